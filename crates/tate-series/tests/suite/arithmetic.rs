use tate_series::{Algebra, Series};
use tate_terms::Monomial;

use crate::cases::{Case, algebra, check, eisenstein, laurent, qp, valuation};
use crate::formula::read;

#[test]
fn exact_polynomials_form_a_commutative_ring() {
    fn property(mut case: Case) {
        let [f, g, h] = &[-1, 0, 1].map(|least| case.polynomial(least.into()));
        assert_eq!(f * (g + h), f * g + h * f);
        assert_eq!((f * g) * h, f * (g * h));
        assert_eq!(f - f, case.algebra.zero());
        assert_eq!(f.pow(5).unwrap(), f * f * f * f * f);
        if let (Ok(a), Ok(b)) = (f.lead(), g.lead()) {
            assert_eq!((f * g).lead().unwrap(), a.checked_mul(&b).unwrap());
        }
    }
    check(100, property);
}

#[test]
fn inexact_arithmetic_truncates_the_exact_one() {
    fn property(mut case: Case) {
        let [f, g] = &[-1, 1].map(|least| case.polynomial(least.into()));
        let (m, n) = (case.valuation(-2, 5), case.valuation(0, 5));
        let (a, b) = (&f.truncate(m).unwrap(), &g.truncate(n).unwrap());
        assert_eq!(a - b, (f - g).truncate(m.min(n)).unwrap());
        assert_eq!(-a, (-f).truncate(m).unwrap());
        let (v, w) = (a.valuation().unwrap_or(m), b.valuation().unwrap_or(n));
        assert_eq!(a * b, (f * g).truncate(Ord::min(v + n, w + m)).unwrap());
        assert_eq!(read(&case.algebra, &a.to_string()), *a);
    }
    check(300, property);
}

/// All the monomials below `side` in each variable, with unit coefficients.
fn full_box(algebra: &Algebra, side: u32, stride: u32, seed: u32) -> Series {
    let variables = algebra.variables().len() as u32;
    let term = |index: u32| {
        let exponents = (0..variables).map(|k| index / side.pow(k) % side * stride);
        let monomial: Monomial = exponents.collect();
        let value = algebra
            .field()
            .element((index + seed).pow(2) * 30 + 1)
            .unwrap();
        let ceiling = algebra.log_radii().ceiling(monomial.exponents());
        (value.shift(ceiling).unwrap(), monomial)
    };
    algebra.series((0..side.pow(variables)).map(term)).unwrap()
}

#[test]
fn dense_products_agree_with_sums_of_small_ones() {
    let cases = [
        (algebra(qp(5), 9, &["0"]), 400),
        (algebra(qp(2), 70, &["0"]), 400),
        (algebra(qp(3), 4, &["1/2"]), 700),
        (algebra(qp(3), 4, &["0", "-1"]), 22),
        (algebra(eisenstein(&qp(3), &[3, 0, 1]), 5, &["0"]), 400),
    ];
    for (algebra, side) in cases {
        let precision = i64::from(algebra.precision()).into();
        let [f, g] = [1, 7].map(|seed| {
            full_box(&algebra, side, 1, seed)
                .truncate(precision)
                .unwrap()
        });
        let terms: Vec<_> = f.terms().collect();
        let parts = terms
            .chunks(40)
            .map(|part| algebra.series(part.to_vec()).unwrap() * &g);
        assert!(algebra.sum(parts).unwrap() == &f * &g, "{algebra}");
    }
}

#[test]
fn sparse_products_of_high_degree_agree_with_exact_ones() {
    let algebra = algebra(qp(3), 6, &["0", "0", "0"]);
    let (f, g) = (
        full_box(&algebra, 3, 1 << 29, 1),
        full_box(&algebra, 4, 1 << 28, 2),
    );
    let truncated = |f: &Series| f.truncate(6.into()).unwrap();
    assert_eq!(truncated(&f) * &g, truncated(&(&f * &g)));
}

#[test]
fn exact_polynomials_print_with_their_signs() {
    let algebra = algebra(qp(3), 5, &["1/2", "0"]);
    for text in ["0", "1", "-1", "-x^2 + x*y - 1/2", "-1/3*y + 3*x^3 - 9"] {
        let f = read(&algebra, text);
        assert_eq!(read(&algebra, &f.to_string()), f);
    }
    assert_eq!(read(&algebra, "1 - y - 3*x").to_string(), "-y + 1 - 3*x");
    let inexact = read(&algebra, "1 - y - 3*x + O(3^(4/3))");
    assert_eq!(inexact.to_string(), "8*y + 1 + 6*x + O(3^(3/2))");
}

#[test]
fn powers_in_characteristic_p_follow_frobenius() {
    let algebra = algebra(laurent(&qp(3)), 5, &["0", "0"]);
    let power = read(&algebra, "(x + t*y + 1)^6561");
    assert_eq!(power, read(&algebra, "x^6561 + t^6561*y^6561 + 1"));
}

#[test]
fn dense_exact_powers_agree_with_repeated_products() {
    let f = read(&algebra(qp(3), 5, &["0"]), "1/2 - x + 3*x^2 + x^3");
    let product = (1..25).fold(f.clone(), |product, _| product * &f);
    assert_eq!(f.pow(25), Ok(product));
}

#[test]
fn huge_powers_that_stay_small_are_computed() {
    let algebra = algebra(qp(2), 5, &["0"]);
    let huge = "1000000000000000000000000000001";
    assert_eq!(read(&algebra, &format!("(-1)^{huge}")).to_string(), "-1");
    let unit = read(&algebra, &format!("(1 + 2*x + O(2^5))^{huge}"));
    assert_eq!(unit.to_string(), "1 + 2*x + O(2^5)");
    let vanishing = read(&algebra, &format!("(1/2 + x)^(-{huge})"));
    assert_eq!(vanishing, algebra.big_oh(valuation("5")).unwrap());
}

#[test]
fn large_exact_products_agree_with_sums_of_small_ones() {
    for field in [qp(5), laurent(&qp(5))] {
        let algebra = algebra(field, 5, &["1/2", "0"]);
        let f = read(&algebra, "(x/3 - 77777*y + 2)^7 - 18446744073709551616");
        for g in ["(x + y - 1/7)^6", "(1 - x*y^1000000)^20"].map(|text| read(&algebra, text)) {
            let parts = f.terms().map(|term| algebra.series([term]).unwrap() * &g);
            assert_eq!(algebra.sum(parts).unwrap(), &f * &g);
        }
    }
}

#[test]
fn wide_graded_products_agree_with_sums_of_small_ones() {
    let ramified = eisenstein(&qp(65521), &[65521, 0, 1]);
    for (field, radii) in [(qp(65521), ["0", "1/3", "0"]), (ramified, ["0", "0", "0"])] {
        let algebra = algebra(field, 21, &radii);
        let graded = |(coefficient, monomial): (padic::Element, Monomial)| {
            (
                coefficient.shift(monomial.degree() as i64).unwrap(),
                monomial,
            )
        };
        let [f, g] =
            [1, 7].map(|seed| full_box(&algebra, 13, 1, seed).truncate(30.into()).unwrap());
        let [f, g] = [-f, g].map(|h| algebra.series(h.terms().map(graded)).unwrap());
        let [f, g] = [f, g].map(|h| h.truncate(valuation("62/3")).unwrap());
        let terms: Vec<_> = f.terms().collect();
        let parts = terms
            .chunks(50)
            .map(|part| algebra.series(part.to_vec()).unwrap() * &g);
        assert!(algebra.sum(parts).unwrap() == &f * &g, "{algebra}");
    }
}
