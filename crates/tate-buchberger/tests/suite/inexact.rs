//! Generators that end in `O(π^M)`.

use padic::Valuation;
use quickcheck::TestResult;
use tate_series::Series;

use crate::support::{Ideal, Outcome, algebra, basis, check, texts};

/// The generators with precisions from 1 to 6, or exact.
fn blur(ideal: &Ideal, seed: u64) -> Ideal {
    let blur = |(f, byte): (&Series, u8)| match i64::from(byte % 7) {
        0 => f.clone(),
        digits => f.truncate(digits.into()).unwrap(),
    };
    let bytes = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15).to_be_bytes();
    Ideal {
        algebra: ideal.algebra.clone(),
        generators: ideal.generators.iter().zip(bytes).map(blur).collect(),
    }
}

fn random_lift(ideal: &Ideal, seed: u64) -> Ideal {
    let lift = |(f, seed): (&Series, u64)| match f.precision() {
        Some(precision) => {
            &f.lift().unwrap() + &ideal.random(seed).shift(precision.ceil()).unwrap()
        }
        None => f.clone(),
    };
    Ideal {
        algebra: ideal.algebra.clone(),
        generators: ideal.generators.iter().zip(seed * 8..).map(lift).collect(),
    }
}

#[test]
fn over_the_integers_every_digit_is_right_for_every_lift() {
    fn property(ideal: Ideal, seed: u64) -> Outcome {
        let ideal = blur(&ideal.integral(), seed);
        let (basis, f) = (ideal.basis(), ideal.random(seed));
        let wanted = Valuation::from(i64::from(ideal.algebra.precision()));
        let least = ideal
            .generators
            .iter()
            .filter_map(Series::precision)
            .fold(wanted, Valuation::min);
        assert!(least <= basis.precision() && basis.precision() <= wanted);
        for lift in (0..4).map(|seed| random_lift(&ideal, seed).basis()) {
            let seen = lift
                .valuations()
                .partition_point(|&valuation| valuation < basis.precision());
            assert_eq!(basis.leading_terms(), lift.leading_terms()[..seen]);
            for (shown, actual) in basis.elements().iter().zip(lift.elements()) {
                assert!(shown.agrees_with(actual)?, "{shown} against {actual}");
                assert!((Some(least)..=Some(wanted)).contains(&shown.precision()));
            }
            assert!(basis.normal_form(&f)?.agrees_with(&lift.normal_form(&f)?)?);
        }
        Ok(())
    }
    check(property as fn(_, _) -> _);
}

#[test]
fn over_the_field_every_digit_is_right_for_the_lifts_with_those_leads() {
    fn property(ideal: Ideal, seed: u64) -> Outcome<TestResult> {
        let ideal = blur(&ideal.over_field(), seed);
        let (basis, f) = (ideal.basis(), ideal.random(seed).shift(-1)?);
        let mut compared = false;
        for lift in (0..2).map(|seed| random_lift(&ideal, seed).basis()) {
            if lift.leading_terms() != basis.leading_terms() {
                assert!(!basis.is_certified());
                continue;
            }
            for (shown, actual) in basis.elements().iter().zip(lift.elements()) {
                assert!(shown.agrees_with(actual)?, "{shown} against {actual}");
            }
            assert!(basis.normal_form(&f)?.agrees_with(&lift.normal_form(&f)?)?);
            compared = true;
        }
        Ok(crate::seeded::counts_if(compared))
    }
    check(property as fn(_, _) -> _);
}

#[test]
fn precise_generators_keep_their_digits_beside_vague_ones() {
    let plane = algebra(2, 6, &["0", "0"]);
    let integral = |generators| texts(basis(&plane.integer_ring(), generators).elements());
    assert_eq!(
        integral(&["x + O(2^2)", "8*y"]),
        ["x + O(2^2)", "8*y + O(2^6)"]
    );
    assert_eq!(
        integral(&["x + O(2^2)", "y + 4*x"]),
        ["x + O(2^2)", "y + O(2^4)"]
    );
    let over_field = |generators| texts(basis(&plane, generators).elements());
    assert_eq!(
        over_field(&["1/4*x + O(2^1)", "8*y + 8"]),
        ["x + O(2^3)", "y + 1 + O(2^6)"]
    );
    assert_eq!(over_field(&["x", "x + 2^12", "y + O(2^3)"]), ["1 + O(2^6)"]);
}

#[test]
fn digits_that_a_lift_could_reduce_are_not_shown() {
    let plane = algebra(2, 6, &["0", "0"]).integer_ring();
    // One lift contains 4, and then its basis has y + 1.
    for vague in ["x + O(2^2)", "O(2^2)"] {
        let basis = basis(&plane, &["x + O(2^2)", vague, "y + 9"]);
        assert_eq!(texts(basis.elements()), ["x + O(2^2)", "y + 1 + O(2^3)"]);
        assert_eq!(basis.precision(), 2.into());
    }
}

#[test]
fn a_fractional_precision_is_kept() {
    let line = algebra(3, 6, &["1/2"]);
    for algebra in [line.integer_ring(), line] {
        let basis = basis(&algebra, &["3*x^2 + 82 + 81*x + O(3^(7/2))"]);
        assert_eq!(texts(basis.elements()), ["3*x^2 + 1 + O(3^(7/2))"]);
    }
}
