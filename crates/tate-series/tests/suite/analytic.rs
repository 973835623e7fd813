//! Analytic functions of exact input: all the digits, and the right ones.

use padic::{Element, Rational, Valuation};
use quickcheck::TestResult;
use tate_series::Series;

use crate::cases::{Case, algebra, check, eisenstein, laurent, qp, valuation};
use crate::formula::read;

/// `Σ coefficient(k)·u^k` to this precision, by exact products. Each coefficient must be known to
/// cost less than `loss` digits.
fn taylor(
    u: &Series,
    precision: Valuation,
    loss: i64,
    coefficient: impl Fn(u64) -> Element,
) -> Series {
    let (mut sum, mut power) = (u.algebra().zero(), u.algebra().one());
    for k in 0.. {
        if power.is_zero() {
            break;
        }
        sum += power.scale(&coefficient(k)).unwrap();
        power = (power * u)
            .truncate(precision + loss.into())
            .unwrap()
            .lift()
            .unwrap();
    }
    sum.truncate(precision).unwrap()
}

#[test]
fn inverses_and_quotients_have_all_their_digits() {
    fn property(mut case: Case) {
        let (f, g) = (&case.unit(), &case.polynomial((-1).into()));
        for (numerator, denominator, value) in [
            (&case.algebra.one(), f.clone(), f.inverse().unwrap()),
            (&case.algebra.one(), f * f, f.pow(-2).unwrap()),
            (g, f.clone(), g / f),
        ] {
            assert!(value.is_exact() || value.precision() == Some(case.precision()));
            let error = value.lift().unwrap() * &denominator - numerator;
            let needed = case.precision() + denominator.valuation().unwrap();
            assert!(error.valuation().is_none_or(|found| found >= needed));
        }
    }
    check(200, property);
}

#[test]
fn log_matches_its_taylor_series() {
    fn property(mut case: Case) -> TestResult {
        let field = case.algebra.field().clone();
        // Smaller valuations make the naive series too long.
        let e = i64::from(field.ramification_index());
        let least = if case.algebra.variables().len() == 1 && e == 1 {
            case.step()
        } else {
            e.into()
        };
        let u = case.polynomial(least);
        if !case.has_log() || u.is_zero() {
            return TestResult::discard();
        }
        let coefficient = |k: u64| match k {
            0 => field.zero(),
            _ => field.element(-Rational::from_unsigneds(1, k)).unwrap(),
        };
        let loss = if *field.prime().value() < 100 {
            5 * e
        } else {
            0
        };
        assert_eq!(
            (1 - &u).log().unwrap(),
            taylor(&u, case.precision(), loss, coefficient)
        );
        TestResult::passed()
    }
    check(80, property);
}

#[test]
fn log_turns_products_into_sums_at_the_edge_of_its_domain() {
    fn property(mut case: Case) -> TestResult {
        let [f, g] = &[(); 2].map(|()| 1 + case.polynomial(case.step()));
        if !case.has_log() || f.is_one() {
            return TestResult::discard();
        }
        let sum = f.log().unwrap() + g.log().unwrap();
        assert_eq!((f * g).log().unwrap(), sum);
        TestResult::passed()
    }
    check(60, property);
}

#[test]
fn exp_undoes_log() {
    fn property(mut case: Case) -> TestResult {
        let u = case.polynomial(case.exp_start());
        if !case.has_log() || u.is_zero() {
            return TestResult::discard();
        }
        let precision = case.precision() + case.exp_start();
        let exp = u.exp_to(precision).unwrap();
        assert_eq!(
            exp.log_to(precision).unwrap(),
            u.truncate(precision).unwrap()
        );
        assert_eq!(u.exp().unwrap(), exp.truncate(case.precision()).unwrap());
        TestResult::passed()
    }
    check(150, property);
}

#[test]
fn rational_powers_have_all_their_digits() {
    fn property(mut case: Case) -> TestResult {
        let (a, n) = (case.below(4) * 6 - 7, 2 + case.below(3));
        let field = case.algebra.field().clone();
        let (least, loss) = match field.element(n).unwrap().valuation() {
            None => return TestResult::discard(),
            Some(0) => (case.step(), 0),
            Some(loss) => (case.exp_start() + loss.into(), loss),
        };
        let f = 1 + case.polynomial(least);
        let precision = case.precision() + case.exp_start();
        let power = f
            .pow_rational_to(&Rational::from_signeds(a, n), precision)
            .unwrap();
        assert!(f.is_one() || power.precision() == Some(precision));
        assert!(
            (&power - 1)
                .valuation()
                .is_none_or(|v| v >= least - loss.into())
        );
        // The n-th power of a root that is right to M digits is right to M + val(n).
        let precision = precision + loss.into();
        let expected = f
            .truncate(precision)
            .unwrap()
            .pow_rational_to(&a.into(), precision);
        let raised = power
            .lift()
            .unwrap()
            .truncate(precision)
            .unwrap()
            .pow(n)
            .unwrap();
        assert_eq!(raised, expected.unwrap());
        TestResult::passed()
    }
    check(150, property);
}

#[test]
fn other_units_have_roots_when_their_constant_term_has() {
    for (field, radius, text, root) in [
        (qp(7), "0", "(2 + 7*x)^2", "2 + 7*x"),
        (qp(3), "1/2", "(3 + 9*x)^2", "3 + 9*x"),
        (qp(2), "0", "(1/4 + 2*x)^2", "1/4 + 2*x"),
        (laurent(&qp(5)), "0", "(2*t + t^2*x)^2", "2*t + t^2*x"),
    ] {
        let algebra = algebra(field, 6, &[radius]);
        let expected = read(&algebra, root).truncate(6.into()).unwrap();
        assert_eq!(read(&algebra, text).sqrt().unwrap(), expected);
        let cube = read(&algebra, &format!("({text})^(-3/2)"));
        assert_eq!(cube, read(&algebra, &format!("({root})^(-3)")));
    }
}

#[test]
fn a_padic_exponent_is_the_limit_of_integers() {
    for (field, text) in [
        (qp(2), "1 + 2*x"),
        (eisenstein(&qp(2), &[2, 0, 1]), "1 + w*x + w^3"),
        (laurent(&qp(2)), "1 + t*x + t^2"),
    ] {
        let f = read(&algebra(field, 9, &["0"]), text);
        for digits in 0..9 {
            let exponent = qp(2).element(11).unwrap().truncate(digits).unwrap();
            let power = f.pow_padic(&exponent).unwrap();
            assert!(power.precision() >= Some((digits + 1).into()));
            for lift in [11, 11 + (1 << digits), 11 - (3 << digits)] {
                let near = f.truncate(9.into()).unwrap().pow(lift).unwrap();
                assert!(power.agrees_with(&near).unwrap(), "{text} to {exponent}");
            }
        }
    }
}

#[test]
fn a_series_can_be_an_exponent() {
    let algebra = algebra(qp(3), 6, &["0", "0"]);
    let (f, g) = (read(&algebra, "1 + 9*x"), read(&algebra, "y/3 + x"));
    let power = f.pow_series(&g).unwrap();
    assert_eq!(power.precision(), Some(valuation("6")));
    let point = [2, 3].map(|c| qp(3).element(c).unwrap());
    let expected = qp(3).element(19 * 19 * 19).unwrap().truncate(6);
    assert_eq!(power.evaluate(&point).unwrap(), expected.unwrap());
}

#[test]
fn constants_have_logarithms_at_high_precision() {
    for field in [qp(2), qp(65521), eisenstein(&qp(2), &[2, 0, 0, 0, 0, 1])] {
        let algebra = algebra(field, 500, &[]);
        let pi = algebra.one().shift(1).unwrap();
        let (a, b) = (1 + &pi, 1 - pi.pow(3).unwrap());
        let sum = a.log().unwrap() + b.log().unwrap();
        assert_eq!((a * b).log().unwrap(), sum);
        assert!(sum.precision() == Some(500.into()) && !sum.is_zero());
    }
}

#[test]
fn sparse_arguments_agree_with_dense_ones() {
    // A factor or a summand that cancels again makes the argument dense, which changes the method.
    for (field, precision, radii, u) in [
        (qp(2), 96, ["0", "0"], "8*x + 24*y + 16"),
        (qp(3), 38, ["1/2", "-1/3"], "9*x + 3*y - 9"),
        (
            eisenstein(&qp(3), &[3, 0, 1]),
            66,
            ["0", "0"],
            "w^2*x + 2*w^2*y + w^4",
        ),
    ] {
        let algebra = algebra(field, precision, &radii);
        let (u, v) = (
            &read(&algebra, u),
            &read(&algebra, "6^12*(1 + x*y + y + x)^2"),
        );
        let (f, g) = (&(1 + u), &(1 + v));
        assert!(f.inverse().unwrap() == (f * g).inverse().unwrap() * g);
        assert!(u.exp().unwrap() == (u + v).exp().unwrap() * (-v).exp().unwrap());
        assert!(f.sqrt().unwrap() * g == (f * g * g).sqrt().unwrap());
    }
    let algebra = algebra(laurent(&qp(3)), 40, &["0", "0"]);
    let f = read(&algebra, "1 + t*x + t*y + t^2");
    assert!(f.sqrt().unwrap().pow(2).unwrap() == f.truncate(40.into()).unwrap());
}
