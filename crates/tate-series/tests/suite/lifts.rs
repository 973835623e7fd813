//! Each digit claimed for inexact input is right for every lift.

use padic::{Rational, Valuation};
use quickcheck::TestResult;
use tate_series::{Error, Result, Series};
use tate_terms::LogRadii;

use crate::cases::{Case, check};
use crate::seeded::counts_if;

/// Truncates the inputs at random, and compares the result with that on random lifts. The lifts are
/// exact, so their results have the default precision at least. False if too few digits are left to
/// make a claim.
#[must_use]
fn confirm<const N: usize>(
    case: &mut Case,
    inputs: [&Series; N],
    operation: impl Fn([&Series; N]) -> Result<Series>,
) -> bool {
    let known = inputs.map(|f| case.valuation(0, 4) + f.valuation().unwrap_or_default());
    let inexact: [Series; N] = std::array::from_fn(|k| inputs[k].truncate(known[k]).unwrap());
    let vague = inexact.iter().any(Series::is_zero)
        || (&inexact[0] - 1).is_zero()
        || inexact[0].is_constant();
    let claim = match operation(inexact.each_ref()) {
        Err(Error::InsufficientPrecision { .. }) if vague => return false,
        claim => claim.unwrap_or_else(|error| panic!("{inexact:?}: {error}")),
    };
    for _ in 0..3 {
        let lifts: [Series; N] = std::array::from_fn(|k| inputs[k] + case.polynomial(known[k]));
        let truth = operation(lifts.each_ref()).unwrap();
        let difference = &truth - &claim;
        assert!(
            difference.is_zero(),
            "{inexact:?} gives {claim}, but {lifts:?} gives {truth}"
        );
    }
    true
}

#[test]
fn of_ring_operations() {
    fn property(mut case: Case) -> TestResult {
        let [f, g] = &[-1, 0].map(|least| case.polynomial(least.into()));
        counts_if(
            confirm(&mut case, [f, g], |[f, g]| f.try_sub(g))
                && confirm(&mut case, [f, g], |[f, g]| f.try_mul(g))
                && confirm(&mut case, [f], |[f]| f.pow(3))
                && confirm(&mut case, [f], |[f]| f.shift(-2))
                && confirm(&mut case, [f], |[f]| f.derivative(0))
                && !f.is_zero()
                && confirm(&mut case, [f], |[f]| f.monic()),
        )
    }
    check(100, property);
}

#[test]
fn of_inverses() {
    fn property(mut case: Case) -> TestResult {
        let (f, g) = (&case.polynomial(Valuation::ZERO), &case.unit());
        counts_if(
            confirm(&mut case, [g], |[g]| g.inverse())
                && confirm(&mut case, [g], |[g]| g.pow(-2))
                && confirm(&mut case, [f, g], |[f, g]| f.try_div(g)),
        )
    }
    check(60, property);
}

#[test]
fn of_log_and_exp() {
    fn property(mut case: Case) -> TestResult {
        let (u, v) = (
            &case.polynomial(case.step()),
            &case.polynomial(case.exp_start()),
        );
        let g = &case.polynomial(Valuation::ZERO);
        counts_if(
            case.has_log()
                && !u.is_zero()
                && !v.is_zero()
                && confirm(&mut case, [u], |[u]| (1 + u).log())
                && confirm(&mut case, [v], |[v]| v.exp())
                && confirm(&mut case, [v, g], |[v, g]| (1 + v).pow_series(g)),
        )
    }
    check(60, property);
}

#[test]
fn of_roots() {
    fn property(mut case: Case) -> TestResult {
        let n = 2 + case.below(2);
        let least = match case.algebra.field().element(n).unwrap().valuation() {
            None => return TestResult::discard(),
            Some(0) => case.step(),
            Some(loss) => case.exp_start() + loss.into(),
        };
        let (u, c) = (
            &case.polynomial(least),
            case.unit().constant_coefficient().unwrap(),
        );
        let exponent = Rational::from_signeds(-1, n);
        let root = |[u]: [&Series; 1]| (1 + u).scale(&c.pow(n)?)?.nth_root(n as u64);
        counts_if(
            !u.is_zero()
                && confirm(&mut case, [u], |[u]| (1 + u).pow_rational(&exponent))
                && confirm(&mut case, [u], root),
        )
    }
    check(80, property);
}

#[test]
fn of_composition_and_restriction() {
    fn property(mut case: Case) -> TestResult {
        let radii = case.algebra.log_radii().values().to_vec();
        let f = &case.polynomial((-1).into());
        let [g, h] = &[0, radii.len() - 1].map(|k| case.polynomial(-radii[k]));
        let compose = |[f, g, h]: [&Series; 3]| f.compose(&[g.clone(), h.clone()][..radii.len()]);
        let smaller = radii
            .iter()
            .map(|&r| r - Valuation::new(case.below(3), 2).unwrap());
        let smaller = LogRadii::new(smaller.collect()).unwrap();
        counts_if(
            confirm(&mut case, [f], |[f]| f.restrict(smaller.clone()))
                && !g.is_zero()
                && !h.is_zero()
                && confirm(&mut case, [f, g, h], compose),
        )
    }
    check(60, property);
}

#[test]
fn of_weierstrass_division_and_preparation() {
    fn property(mut case: Case) -> TestResult {
        let (f, g) = (
            &crate::structure::distinguished(&mut case),
            &case.polynomial(0.into()),
        );
        counts_if(
            confirm(&mut case, [g, f], |[g, f]| {
                Ok(g.weierstrass_divide(f, 0)?.0)
            }) && confirm(&mut case, [g, f], |[g, f]| {
                Ok(g.weierstrass_divide(f, 0)?.1)
            }) && confirm(&mut case, [f], |[f]| Ok(f.weierstrass_prepare(0)?.0))
                && confirm(&mut case, [f], |[f]| Ok(f.weierstrass_prepare(0)?.1)),
        )
    }
    check(30, property);
}
