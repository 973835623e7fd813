//! Bases over `K`: the last layer of a basis over `K°`, at a precision that is high enough.

use padic::Valuation;
use tate_division::GroebnerBasis;
use tate_division::lead::capped;
use tate_series::Series;

use super::Driver;
use super::attempt::Attempt;
use super::generators::Generators;
use crate::Result;

pub(super) fn basis(driver: &Driver<'_>, generators: &[Series]) -> Result<GroebnerBasis> {
    let generators = &Generators::new(generators);
    let available = generators.digits();
    let mut digits = (driver.wanted() + generators.offset).ceil();
    let is_principal = generators.complete && generators.scaled.len() == 1;
    if available <= 0 {
        let basis = likely_basis(driver, generators, digits)?;
        return Ok(basis.assume_certified(is_principal || basis.is_unit_ideal()));
    }
    loop {
        let attempt = Attempt::new(driver, generators, digits.min(available))?;
        if attempt.basis.is_unit_ideal() {
            return Ok(GroebnerBasis::unit_ideal(driver.algebra)?);
        }
        let verdict = attempt.judge()?;
        if verdict.next_digits <= attempt.digits {
            return Ok(attempt.basis.assume_certified(verdict.proved));
        }
        if attempt.digits == available {
            let basis = match attempt.is_best_possible() {
                true => attempt.basis.clone(),
                false => likely_basis(driver, generators, attempt.digits_for_precision())?,
            };
            let proved =
                verdict.proved && basis.leading_monomials() == attempt.basis.leading_monomials();
            return Ok(basis.assume_certified(proved || is_principal || basis.is_unit_ideal()));
        }
        digits = verdict.next_digits;
    }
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
) -> Result<GroebnerBasis> {
    let enough = Valuation::from(digits + generators.height()?);
    let precisions = || generators.precisions().map(|own| capped(own, enough));
    let most = precisions().max().unwrap_or(enough).ceil();
    let mut common = Valuation::from(most);
    let mut raised = Vec::new();
    for (&(f, shift), precision) in generators.scaled.iter().zip(precisions()) {
        let missing = most - precision.ceil();
        raised.push((f, shift + missing));
        common = common.min(precision + missing.into());
    }
    Ok(driver.modulo(common, raised.into_iter())?.over_field()?)
}
