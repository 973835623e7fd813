//! Exact bases against the textbook algorithm.

use padic::Element;
use tate_buchberger::Error;
use tate_buchberger::exact::{ExactBasis, Work};
use tate_series::Series;
use tate_terms::{Monomial, MonomialOrder};

use crate::support::{Ideal, Outcome, algebra, check, list, series};

fn lead(f: &Series, order: &MonomialOrder) -> Option<(Element, Monomial)> {
    (f.terms()).max_by(|a, b| order.compare(a.1.exponents(), b.1.exponents()))
}

/// The multiple of `g` whose leading term is `c·m`.
fn multiple(g: &Series, (c, m): (Element, Monomial), order: &MonomialOrder) -> Option<Series> {
    let (own, monomial) = lead(g, order)?;
    let term = (c.try_div(&own).unwrap(), m.checked_div(&monomial)?);
    Some(g * &g.algebra().series([term]).unwrap())
}

fn remainder(f: &Series, divisors: &[Series], order: &MonomialOrder) -> Series {
    let (mut f, mut remainder) = (f.clone(), f.algebra().zero());
    while let Some(term) = lead(&f, order) {
        let step = (divisors.iter()).find_map(|g| multiple(g, term.clone(), order));
        let step = step.unwrap_or_else(|| {
            let term = f.algebra().series([term]).unwrap();
            remainder = &remainder + &term;
            term
        });
        f = &f - &step;
    }
    remainder
}

fn s_polynomial(f: &Series, g: &Series, order: &MonomialOrder) -> Series {
    let lcm = lead(f, order).unwrap().1.lcm(&lead(g, order).unwrap().1);
    let half = |f| multiple(f, (g.algebra().field().one(), lcm.clone()), order).unwrap();
    &half(f) - &half(g)
}

fn textbook_basis(generators: &[Series], order: &MonomialOrder) -> Vec<Series> {
    let (mut basis, mut waiting) = (Vec::new(), generators.to_vec());
    let degree = |f: &Series| f.monomials().map(|m| m.degree()).max();
    while let Some(next) = (0..waiting.len()).min_by_key(|&index| degree(&waiting[index])) {
        let new = remainder(&waiting.swap_remove(next), &basis, order);
        if !new.is_zero() {
            waiting.extend(basis.iter().map(|g| s_polynomial(&new, g, order)));
            basis.push(new);
        }
    }
    basis
}

#[test]
fn the_basis_and_normal_forms_are_the_textbook_ones() {
    fn property(ideal: Ideal, seed: u64) -> Outcome {
        let ideal = ideal.over_field();
        let (order, work) = (ideal.algebra.order(), &mut Work::unlimited());
        let basis = ExactBasis::new(&ideal.algebra, &ideal.generators, order, work)?;
        let elements = basis.elements()?;
        let graded = MonomialOrder::degrevlex();
        let expected = textbook_basis(&ideal.generators, &graded);
        for (index, g) in elements.iter().enumerate() {
            assert!(remainder(g, &expected, &graded).is_zero());
            let (c, m) = lead(g, order).unwrap();
            assert!(c.is_one() && m == basis.leading_monomials()[index]);
            let others = [&elements[..index], &elements[index + 1..]].concat();
            assert_eq!(remainder(g, &others, order), *g);
            for h in &elements[..index] {
                assert!(remainder(&s_polynomial(g, h, order), &elements, order).is_zero());
            }
        }
        let mut dividends = ideal.generators.clone();
        dividends.extend([ideal.algebra.zero(), ideal.random(seed)]);
        let forms = basis.normal_forms(&dividends, work)?;
        assert!(forms[..forms.len() - 1].iter().all(Series::is_zero));
        for (f, form) in dividends.iter().zip(forms) {
            assert_eq!(form, remainder(f, &elements, order));
        }
        Ok(())
    }
    check(property as fn(_, _) -> _);
}

#[test]
fn long_coefficients_and_planted_zeros_keep_the_textbook_basis() -> Outcome {
    let algebra = algebra(1_000_003, 4, &["0", "0", "0"]);
    let order = MonomialOrder::degrevlex();
    // The second multiple makes the prime that guesses the useful rows an unlucky one.
    for (seed, factor) in crate::seeded::seeds(6).zip([1, 2_147_483_629].into_iter().cycle()) {
        let random = |k| algebra.random(8 * seed + k, 2, 7)?.lift();
        let through_zero = |k| {
            let f = random(k)?;
            f.try_sub(&algebra.constant(f.constant_coefficient()?)?)
        };
        let mut generators = (0..4).map(through_zero).collect::<Result<Vec<_>, _>>()?;
        generators[1] = &generators[0] + &(&generators[1] * i64::from(factor));
        let basis = ExactBasis::new(&algebra, &generators, &order, &mut Work::unlimited())?;
        let (elements, expected) = (basis.elements()?, textbook_basis(&generators, &order));
        for (these, those) in [(&elements, &expected), (&expected, &elements)] {
            assert!(these.iter().all(|g| remainder(g, those, &order).is_zero()));
        }
    }
    Ok(())
}

#[test]
fn a_bound_on_the_work_is_met_at_the_same_step() -> Outcome {
    let algebra = algebra(2, 4, &["0"]);
    let order = MonomialOrder::degrevlex();
    let run = |texts: &[&str], work: &mut Work| {
        ExactBasis::new(&algebra, &list(&algebra, texts), &order, work)
    };
    let (generators, mut work) = (["x + -4", "x^500"], Work::unlimited());
    let basis = run(&generators, &mut work)?;
    assert!(basis.is_unit_ideal());
    assert!(run(&generators, &mut Work::limited(work.spent())).is_ok());
    let short = run(&generators, &mut Work::limited(work.spent() - 1));
    assert_eq!(short.err(), Some(Error::OutOfWork));
    let hopeless = run(&["x + -4", "x^4000000000"], &mut Work::limited(100_000));
    assert_eq!(hopeless.err(), Some(Error::OutOfWork));
    let inexact = basis.contains(&series(&algebra, "x + O(2^3)"), &mut work);
    assert_eq!(inexact, Err(Error::NotPolynomial));
    Ok(())
}
