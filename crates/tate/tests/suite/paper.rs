#[expect(dead_code, reason = "the example's main only prints")]
#[path = "../../examples/paper.rs"]
mod example;

#[test]
fn the_demo_prints_the_digits_of_the_paper() {
    let expected = "\
A = Q_2{x, y}
Ao = Q_2{x, y}°
f + g = ...00101*x*y^2 + ...000010*x^2*y + ...000010*x^2 + ...0000100
1/(1 + g) = ...01101 + ...01110*x^2*y + ...10100*x^4*y^2 + ...11000*x^6*y^3 + ...10000*x^8*y^4 + O(2^5 * <x, y>)
log(1 + g) = ...01110*x^4*y^2 + ...11010*x^2*y + ...11100*x^8*y^4 + ...11100 + ...11000*x^6*y^3 + O(2^5 * <x, y>)
basis of J = (f, g):
  ...0001*x^3 + ...1011*y + O(2^4 * <x, y>)
  ...00001*x^2*y + ...00010 + O(2^5 * <x, y>)
  ...0001*y^2 + ...1010*x + O(2^4 * <x, y>)
a*f + b*g in J: true
log(1 + g) in J: true
basis of Jo = (f, g):
  ...00001*x*y^2 + ...11010*x^2 + O(2^5 * <x, y>)
  ...000010*x^2*y + ...000100 + O(2^6 * <x, y>)
  ...000100*x^3 + ...101100*y + O(2^6 * <x, y>)
  ...000100*y^2 + ...101000*x + O(2^6 * <x, y>)
g/2 in Jo: false";
    assert_eq!(example::demo().unwrap().join("\n"), expected);
}
