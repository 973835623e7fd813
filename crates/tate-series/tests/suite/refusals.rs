//! What has no answer gets a typed error that says why.

use padic::{Budget, Interrupted};
use tate_series::{Algebra, Error};

use crate::cases::{algebra, eisenstein, laurent, qp, radii};
use crate::formula::{read, try_read};

#[test]
fn outside_its_domain_a_function_names_both_valuations() {
    let ramified = || eisenstein(&qp(3), &[-3, 0, 0, 1]);
    for (field, text, needed, found) in [
        (qp(2), "exp(2*x)", "above 1,", "1"),
        (qp(5), "exp(x)", "above 1/4,", "0"),
        (ramified(), "exp(w*x)", "above 3/2,", "1"),
        (qp(3), "log(2 + x)", "above 0,", "0"),
        (qp(3), "log(x/9)", "above 0,", "-2"),
        (qp(2), "sqrt(1 + 4*x)", "above 2,", "2"),
        (qp(2), "sqrt(5 + 8*x)", "above 2,", "2"),
        (qp(3), "sqrt(1 + x)", "above 0,", "0"),
        (ramified(), "(1 + w^4*x)^(1/3)", "above 9/2,", "4"),
        (qp(3), "1/(9 + 3*x)", "below 1,", "2"),
    ] {
        let message = try_read(&algebra(field, 9, &["0"]), text)
            .unwrap_err()
            .to_string();
        let says_both =
            message.contains(needed) && message.ends_with(&format!("valuation {found}"));
        assert!(says_both, "{text}: {message}");
    }
    let f = read(&algebra(qp(3), 9, &["-1/2"]), "x");
    assert_eq!(
        f.evaluate(&[qp(3).one()]).unwrap_err().to_string(),
        "the series needs x to have valuation at least 1/2, but it has valuation 0"
    );
    assert!(matches!(
        f.restrict(radii(&["0"])),
        Err(Error::OutsideDomain { .. })
    ));
}

#[test]
fn what_divides_by_p_does_not_exist_in_characteristic_p() {
    let algebra = algebra(laurent(&qp(2)), 9, &["0"]);
    for text in ["log(1 + t*x)", "exp(t^5*x)", "sqrt(1 + t^5*x)"] {
        let refusal = try_read(&algebra, text);
        assert!(matches!(refusal, Err(Error::PositiveCharacteristic(_))));
    }
}

#[test]
fn questions_past_the_precision_are_not_guessed() {
    let algebra = algebra(qp(2), 9, &["0"]);
    let unknown = read(&algebra, "O(2^5)");
    let mut refusals = vec![
        unknown.leading_term().err(),
        unknown.is_unit().err(),
        unknown.monic().err(),
        unknown.weierstrass_degree().err(),
        unknown.residue(6).err(),
        read(&algebra, "O(2^-1)")
            .in_algebra(&algebra.integer_ring())
            .err(),
        read(&algebra, "x")
            .evaluate(&[qp(2).big_oh(-1).unwrap()])
            .err(),
    ];
    let formulas = ["1/O(2^5)", "exp(O(2^1))", "log(O(2^0))", "sqrt(1 + O(2^2))"];
    refusals.extend(formulas.map(|text| try_read(&algebra, text).err()));
    for refusal in refusals {
        assert!(
            matches!(refusal, Some(Error::InsufficientPrecision { .. })),
            "{refusal:?}"
        );
    }
    assert!(matches!(
        algebra.zero().leading_term(),
        Err(Error::ZeroSeries(_))
    ));
}

#[test]
fn hopeless_sizes_are_refused_before_the_work() {
    let algebra = algebra(qp(2), 100_000, &["0", "0", "0"]);
    for text in [
        "(x + y + 1)^100000000",
        "(x + y + 1 + O(2^9))^100000000",
        "(x + 1)^1000000",
        "(x + 1)^100000000000000000000000000000",
        "3^7625597484987",
        "3^100000000000000000000000000000",
        "x^4294967296",
        "(x^3000000000 + O(2^9))*x^3000000000",
        "1/(1 + 2*x + 2*y + 2*z)",
        "1/(1 + 2*x)",
        "log(1 + 2*x + 2*y)",
        "exp(4*x + 4*y)",
        "sqrt(1 + 8*x + 8*y)",
        "(2 + 4*x)^(-100000000000000000000000)",
        "x + O(2^1000000000000)",
        "O(2^-1000000000000)",
    ] {
        let message = try_read(&algebra, text).unwrap_err().to_string();
        assert!(message.contains("limit"), "{text}: {message}");
    }
    let too_precise = algebra.with_precision(u32::MAX);
    assert!(matches!(too_precise, Err(Error::InvalidPrecision { .. })));
    assert!(algebra.random(0, 5, usize::MAX).is_err());
    assert!(algebra.one().shift(i64::MIN).is_err());
}

#[test]
fn a_cancelled_budget_stops_the_work() {
    let f = read(&algebra(qp(2), 30, &["0", "0", "0"]), "1 + 2*x + 2*y + 2*z");
    let budget = Budget::unlimited();
    budget.cancel();
    for refusal in budget.scope(|| [f.inverse(), f.log(), f.pow(60)]) {
        assert_eq!(refusal, Err(Error::Interrupted(Interrupted::Cancelled)));
    }
}

#[test]
fn names_that_would_not_read_back_are_refused() {
    for names in [
        ["x", "x"],
        ["x", "t"],
        ["x", ""],
        ["x", "1y"],
        ["x", "<y>"],
        ["x", "O"],
    ] {
        let refusal = Algebra::builder(laurent(&qp(2)), names).build();
        assert!(matches!(refusal, Err(Error::InvalidVariable { .. })));
    }
    assert!(Algebra::builder(qp(2), ["α", "x_1"]).build().is_ok());
}

#[test]
fn series_of_different_algebras_do_not_mix() {
    let f = read(&algebra(qp(2), 9, &["0", "0"]), "x*y + x");
    for other in [
        algebra(qp(3), 9, &["0", "0"]),
        algebra(qp(2), 9, &["0", "1"]),
    ] {
        assert!(matches!(
            f.try_mul(&other.one()),
            Err(Error::AlgebraMismatch { .. })
        ));
    }
    assert!(matches!(
        f.weierstrass_prepare(0),
        Err(Error::NotDistinguished(_))
    ));
    assert!(matches!(f.derivative(2), Err(Error::NoSuchVariable { .. })));
    assert!(matches!(f.evaluate(&[]), Err(Error::Terms(_))));
}
