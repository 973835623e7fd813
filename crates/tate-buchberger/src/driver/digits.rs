//! When a basis over `K` is good enough, and how many digits to try next.

use malachite::base::num::logic::traits::SignificantBits;
use padic::Valuation;
use tate_division::height;
use tate_division::lead::Led;
use tate_terms::Monomial;

use super::Driver;
use super::field::{Attempt, Generators};
use super::proof::last_possible_layer;
use crate::{Result, codimension};

/// Without a proof, the search goes deeper while the basis has at most this many bits in all...
const CHEAP_BITS: i64 = 1 << 13;

/// ...and, in positive dimension, a division should take at most this many steps.
const CHEAP_STEPS: i64 = 1 << 20;

pub(super) struct Verdict {
    /// No layer was missed.
    pub proved: bool,
    /// The attempt is final if it had so many.
    pub next_digits: i64,
}

pub(super) fn judge(
    driver: &Driver<'_>,
    generators: &Generators<'_>,
    attempt: &Attempt,
) -> Result<Verdict> {
    let for_precision = (driver.wanted() + generators.offset + attempt.layer).ceil();
    if attempt.precision.floor() <= 0 {
        return Ok(Verdict {
            proved: false,
            next_digits: for_precision,
        });
    }
    let leads: Vec<Monomial> = attempt
        .elements
        .iter()
        .map(|element| element.monomial.clone())
        .collect();
    let codimension = codimension(&leads, driver.variables())?;
    let is_term = |&(f, _): &super::Shifted<'_>| f.precision().is_none() && f.len() == 1;
    let for_proof = if codimension == Some(generators.scaled.len()) {
        digits_of_proof(driver, generators, attempt.layer, for_precision)?
    } else if codimension.is_none() || generators.scaled.iter().all(is_term) {
        0
    } else {
        let is_finite = codimension == Some(driver.variables());
        let next_digits =
            digits_without_proof(driver, generators, attempt, for_precision, is_finite)?;
        return Ok(Verdict {
            proved: false,
            next_digits,
        });
    };
    let proved = generators.complete && for_proof <= attempt.digits;
    Ok(Verdict {
        proved,
        next_digits: for_precision.max(for_proof),
    })
}

/// The digits that show every layer of a complete intersection.
fn digits_of_proof(
    driver: &Driver<'_>,
    generators: &Generators<'_>,
    layer: Valuation,
    free: i64,
) -> Result<i64> {
    let count = generators.scaled.len();
    let digits = |first| (generators.offset + last_possible_layer(count, first, layer)).floor() + 1;
    if digits(1) <= free {
        return Ok(digits(1));
    }
    // One more run, modulo π, is cheaper than the digits that its codimension saves.
    let residue = driver.modulo(
        driver.algebra.log_radii().valuation(1),
        generators.scaled.iter().copied(),
    )?;
    Ok(digits(
        codimension(residue.leading_monomials(), driver.variables())?
            .unwrap_or(count)
            .max(1),
    ))
}

/// Goes past the coefficients, and twice as deep as the last layer; then as deep as an element
/// can be expected to hide, while that is cheap.
fn digits_without_proof(
    driver: &Driver<'_>,
    generators: &Generators<'_>,
    attempt: &Attempt,
    for_precision: i64,
    is_finite: bool,
) -> Result<i64> {
    let shape = Shape::of(driver, generators, attempt.layer)?;
    let stable = (generators.offset + attempt.layer * 2).floor() + 1;
    let required = (for_precision + shape.height).max(stable);
    let terms: usize = attempt
        .elements
        .iter()
        .map(|element| element.series.len())
        .sum();
    let bits = driver
        .algebra
        .field()
        .residue_cardinality()
        .significant_bits() as i64;
    // Going by doubling lets a new layer, or longer tails, end the search before it is costly.
    let mut cheap = shape
        .depth
        .min(CHEAP_BITS / bits / terms.max(1) as i64)
        .min(2 * attempt.digits);
    while !is_finite && cheap > required && shape.steps(cheap) > CHEAP_STEPS {
        cheap = cheap * 3 / 4;
    }
    let most = i64::from(driver.algebra.field().max_digits());
    Ok(required.max(cheap).min(most).max(for_precision))
}

/// The size of a system.
struct Shape {
    height: i64,
    /// The height times a product of degrees, as for a resultant: `(x - 2, x^40)` contains `2^40`.
    depth: i64,
    /// By how much one digit of a division can raise the degree.
    ecart: i64,
    variables: u32,
}

impl Shape {
    fn of(driver: &Driver<'_>, generators: &Generators<'_>, layer: Valuation) -> Result<Self> {
        let variables = driver.variables();
        let (mut greatest, mut ecart, mut degrees) = (0, 0, Vec::new());
        for element in generators
            .scaled
            .iter()
            .filter_map(|&(f, _)| Led::new(f.clone()))
        {
            let degree = element
                .series
                .terms()
                .map(|(_, monomial)| monomial.degree())
                .max()
                .unwrap_or(0);
            greatest = greatest.max(height(&element.series)?);
            // Past the first layer, a leading term can have any degree.
            let lead = if layer == Valuation::ZERO {
                element.monomial.degree()
            } else {
                0
            };
            ecart = ecart.max((degree - lead) as i64);
            degrees.push(degree.max(1) as i64);
        }
        degrees.sort_unstable();
        let depth = degrees
            .iter()
            .rev()
            .take(variables)
            .fold(greatest + 1, |depth, &degree| depth.saturating_mul(degree));
        Ok(Self {
            height: greatest,
            depth,
            ecart: ecart.saturating_mul(driver.algebra.log_radii().denominator().into()),
            variables: variables as u32,
        })
    }

    /// Each digit may visit every monomial again.
    fn steps(&self, digits: i64) -> i64 {
        (1 + digits.saturating_mul(self.ecart))
            .saturating_pow(self.variables)
            .saturating_mul(digits)
    }
}
