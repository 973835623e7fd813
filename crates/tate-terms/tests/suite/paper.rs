//! The examples on terms in Caruso, Vaccon and Verron's paper.

use crate::{monoid, radii, term, valuation};

#[test]
fn terms_are_ordered_by_valuation_then_by_monomial() {
    let terms = monoid(&["0", "0"]);
    let decreasing = [
        term(0, &[1, 2]),
        term(0, &[1, 1]),
        term(0, &[1, 0]),
        term(0, &[0, 1]),
        term(0, &[0, 0]),
        term(1, &[1, 2]),
        term(1, &[0, 0]),
        term(2, &[1, 2]),
    ];
    assert!(decreasing.is_sorted_by(|a, b| terms.compare(a, b).unwrap().is_gt()));
}

#[test]
fn p_divides_x_over_the_field_only() {
    let (p, x) = (term(1, &[0]), term(0, &[1]));
    let generators = [x.clone(), p.clone()];
    assert_eq!(monoid(&["0"]).skeleton(&generators).unwrap(), [p]);
    let integral = monoid(&["0"]).integral();
    assert_eq!(integral.skeleton(&generators).unwrap(), generators);
}

#[test]
fn the_integral_multiples_of_x_need_two_generators_at_radius_one_half() {
    let x = term(0, &[1]);
    let cofactors = radii(&["1/2"]).skeleton(valuation("1/2")).unwrap();
    let multiples = cofactors.iter().map(|t| t.checked_mul(&x).unwrap());
    assert_eq!(Vec::from_iter(multiples), [term(1, &[1]), term(1, &[2])]);
}

#[test]
fn gcd_and_lcm_go_coordinate_by_coordinate_at_radius_zero() {
    let terms = monoid(&["0", "0"]).integral();
    let (a, b) = (term(3, &[2, 1]), term(1, &[1, 4]));
    assert_eq!(terms.gcd(&a, &b).unwrap(), Some(term(1, &[1, 1])));
    assert_eq!(terms.lcm(&a, &b).unwrap(), Some(term(3, &[2, 4])));
}

#[test]
fn pi_x_and_pi_y_have_no_integral_gcd_at_radii_one_half() {
    let terms = monoid(&["1/2", "1/2"]);
    let (a, b) = (term(1, &[1, 0]), term(1, &[0, 1]));
    assert_eq!(terms.gcd(&a, &b).unwrap(), Some(term(0, &[0, 0])));
    let terms = terms.integral();
    assert_eq!(terms.gcd(&a, &b).unwrap(), None);
    assert_eq!(
        terms.minimal_common_multiples(&a, &b).unwrap(),
        [term(2, &[2, 1]), term(2, &[1, 2]), term(2, &[1, 1])]
    );
}
