//! The examples on series in Caruso, Vaccon and Verron's paper.

use tate_series::Error;
use tate_terms::{Monomial, MonomialOrder};

use crate::cases::{algebra, qp, radii, valuation};
use crate::formula::{read, try_read};

#[test]
fn the_first_series_converges_but_is_not_integral() {
    let algebra = algebra(qp(5), 3, &["0"]);
    let f1 = read(&algebra, "1/5 + x/(1 - 5*x)");
    assert_eq!(f1.to_string(), "1/5 + x + 5*x^2 + 25*x^3 + O(5^3)");
    let valuation = valuation("-1");
    let refusal = f1.in_algebra(&algebra.integer_ring());
    assert_eq!(refusal, Err(Error::NotIntegral { valuation }));
}

#[test]
fn the_geometric_series_converges_for_negative_radii_only() {
    let closed = algebra(qp(5), 2, &["0"]);
    let refusal = try_read(&closed, "1/(1 - x)");
    assert!(matches!(refusal, Err(Error::NotAUnit { .. })));
    let inside = read(&closed, "1 - x").restrict(radii(&["-1/2"])).unwrap();
    let f2 = inside.inverse().unwrap();
    assert_eq!(f2.to_string(), "1 + x + x^2 + x^3 + O(5^2)");
    assert!(f2.is_integral());
}

#[test]
fn a_leading_term_collects_all_its_digits() {
    let builder = algebra(qp(3), 5, &["0", "0"]).to_builder();
    let algebra = builder.order(MonomialOrder::lex()).build().unwrap();
    let lead = read(&algebra, "x*y + 3 + 9*x*y").leading_term().unwrap();
    assert_eq!(lead, (qp(3).element(10).unwrap(), Monomial::new(&[1, 1])));
}

#[test]
fn the_demo_adds_inverts_and_takes_a_logarithm() {
    let algebra = algebra(qp(2), 5, &["0", "0"]);
    let (f, g) = (
        read(&algebra, "2*x^2 + 5*x*y^2"),
        read(&algebra, "4 + 2*x^2*y"),
    );
    assert_eq!((f + &g).to_string(), "5*x*y^2 + 2*x^2*y + 2*x^2 + 4");
    assert_eq!(
        (1 + &g).inverse().unwrap().to_string(),
        "13 + 14*x^2*y + 20*x^4*y^2 + 24*x^6*y^3 + 16*x^8*y^4 + O(2^5)"
    );
    assert_eq!(
        (1 + &g).log().unwrap().to_string(),
        "14*x^4*y^2 + 26*x^2*y + 28*x^8*y^4 + 28 + 24*x^6*y^3 + O(2^5)"
    );
}
