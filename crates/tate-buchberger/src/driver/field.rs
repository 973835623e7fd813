//! Bases over `K`: the last layer of a basis over `K°`, at a precision that is high enough.

use padic::Valuation;
use tate_division::lead::{Led, capped};
use tate_division::{GroebnerBasis, height};
use tate_series::Series;

use super::digits::{Verdict, judge};
use super::{Driver, Shifted};
use crate::{Goal, Result};

/// The generators with a known leading term, each scaled to a valuation in `[0, 1)`.
pub(super) struct Generators<'a> {
    pub scaled: Vec<Shifted<'a>>,
    /// The greatest of their valuations.
    pub offset: Valuation,
    /// Whether the others are all exactly zero.
    pub complete: bool,
}

/// What one run of the engine has seen.
pub(super) struct Attempt {
    pub digits: i64,
    /// The valuation of the last layer.
    pub layer: Valuation,
    /// Empty if that layer came too late to leave a digit.
    pub elements: Vec<Led>,
    pub precision: Valuation,
}

pub(super) fn basis(driver: &Driver<'_>, generators: &[Series]) -> Result<GroebnerBasis> {
    let generators = Generators::new(generators);
    let available = generators
        .precisions()
        .flatten()
        .min()
        .map_or(i64::MAX, Valuation::floor);
    let mut digits = (driver.wanted() + generators.offset).ceil();
    let mut certified = generators.complete && generators.scaled.len() <= 1;
    while Valuation::from(available.min(digits)) > generators.offset {
        let attempt = attempt(driver, &generators, available.min(digits))?;
        let Verdict {
            proved,
            next_digits,
        } = judge(driver, &generators, &attempt)?;
        certified = proved;
        if attempt
            .elements
            .iter()
            .any(|element| element.monomial.is_one())
        {
            return Ok(GroebnerBasis::assume(
                driver.algebra,
                &[driver.algebra.one()],
                true,
            )?);
        }
        // With one precision for all, only elements of earlier layers can have more digits.
        let exhausted = attempt.digits == available
            && generators
                .precisions()
                .all(|precision| precision == Some(available.into()))
            && (attempt.precision >= driver.wanted() || attempt.precision == available.into());
        digits = next_digits;
        if digits <= attempt.digits || exhausted {
            return Ok(GroebnerBasis::assume_reduced(
                driver.algebra,
                attempt.elements,
                driver.wanted(),
                proved,
            ));
        }
        if attempt.digits == available {
            digits = (driver.wanted() + generators.offset + attempt.layer).ceil();
            break;
        }
    }
    likely_basis(driver, &generators, digits, certified)
}

fn attempt(driver: &Driver<'_>, generators: &Generators<'_>, digits: i64) -> Result<Attempt> {
    let outcome = driver.run(Goal::Saturated, digits, generators.scaled.iter().copied())?;
    let precision = capped(outcome.precision, digits.into());
    let layer = Valuation::from(digits) - generators.offset - precision;
    let elements = match precision.floor() > 0 {
        true => driver.read(driver.algebra, outcome, precision.min(driver.wanted()))?,
        false => Vec::new(),
    };
    Ok(Attempt {
        digits,
        layer,
        elements,
        precision,
    })
}

/// The basis when the generators run out of digits, with a precision for each element.
///
/// Scaled to one absolute precision, the generators give a basis over `K°` that loses no digit.
/// Each of its elements then keeps its relative precision. Exact generators are given `digits`
/// past their coefficients.
fn likely_basis(
    driver: &Driver<'_>,
    generators: &Generators<'_>,
    digits: i64,
    certified: bool,
) -> Result<GroebnerBasis> {
    let mut enough = digits;
    for (f, _) in &generators.scaled {
        enough = enough.max(digits + height(f)?);
    }
    let precisions: Vec<_> = generators
        .precisions()
        .map(|own| capped(own, enough.into()))
        .collect();
    let most = precisions
        .iter()
        .map(|own| own.ceil())
        .max()
        .unwrap_or(enough);
    let raise = |own: &Valuation| most - own.ceil();
    let common = precisions
        .iter()
        .map(|own| *own + raise(own).into())
        .fold(most.into(), Valuation::min);
    let raised = generators
        .scaled
        .iter()
        .zip(&precisions)
        .map(|(&(f, shift), own)| (f, shift + raise(own)));
    let basis = driver.modulo(common, raised)?.over_field()?;
    let elements = basis
        .elements()
        .iter()
        .cloned()
        .filter_map(Led::new)
        .collect();
    Ok(GroebnerBasis::assume_reduced(
        driver.algebra,
        elements,
        driver.wanted(),
        certified || basis.is_certified(),
    ))
}

impl<'a> Generators<'a> {
    fn new(generators: &'a [Series]) -> Self {
        let mut all = Self {
            scaled: Vec::new(),
            offset: Valuation::ZERO,
            complete: true,
        };
        for f in generators {
            match f.valuation() {
                Some(valuation) => {
                    all.scaled.push((f, -valuation.floor()));
                    all.offset = all.offset.max(valuation - valuation.floor().into());
                }
                None => all.complete &= f.precision().is_none(),
            }
        }
        all
    }

    /// The precisions after scaling.
    fn precisions(&self) -> impl Iterator<Item = Option<Valuation>> {
        self.scaled
            .iter()
            .map(|&(f, shift)| Some(f.precision()? + shift.into()))
    }
}
