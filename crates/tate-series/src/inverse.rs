//! Units and their inverses.

use std::iter::successors;

use padic::Valuation;

use crate::construct::least;
use crate::{Error, Result, Series};

impl Series {
    /// Whether the series has an inverse in its algebra: its leading term is a constant, which over
    /// `K°` has valuation 0.
    ///
    /// # Errors
    /// For `O(π^M)`, unless the algebra is `K°{X;r}` and `M` is positive.
    pub fn is_unit(&self) -> Result<bool> {
        match self.least_level() {
            None => Ok(false),
            Some(level) if level > 0 && self.algebra().is_integral() => Ok(false),
            Some(_) => Ok(self.leading_monomial()?.is_one()),
        }
    }

    /// The inverse of a unit, to the default precision. That of an exact constant is exact.
    ///
    /// A series of valuation `v` known to `M` has an inverse known to `M - 2v`. The cost is that of
    /// about two products.
    ///
    /// # Errors
    /// Unless the series [`is_unit`](Self::is_unit), and past the [`limits`](crate::limits).
    pub fn inverse(&self) -> Result<Self> {
        self.inverse_to(i64::from(self.algebra().precision()).into())
    }

    /// [`inverse`](Self::inverse) to another precision.
    pub fn inverse_to(&self, precision: Valuation) -> Result<Self> {
        let algebra = self.algebra();
        let level = self.unit_level()?;
        if level > 0 && algebra.is_integral() {
            let valuation = algebra.valuation(-level);
            return Err(Error::NotIntegral { valuation });
        }
        self.invert(algebra.level(precision)?)
    }

    /// The quotient by a unit of `K{X;r}`, to the default precision. The quotient by a constant is a
    /// product, so it keeps all the precision, and an exact polynomial stays exact.
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        let algebra = self.algebra().join(divisor.algebra())?;
        let level = divisor.unit_level()?;
        let Some(own) = self.least_level() else {
            return Ok(algebra.zero());
        };
        let target = match divisor.known() {
            Some(known) if divisor.is_constant() => own + known - 2 * level,
            _ => algebra.default_level(),
        };
        let target = least(Some(target), self.known().map(|known| known - level));
        let inverse = divisor.invert(target.unwrap_or_default() - own)?;
        Ok(self.try_mul(&inverse)?.moved_to(&algebra))
    }

    /// The level of a unit of `K{X;r}`, or why the series is none.
    pub(crate) fn unit_level(&self) -> Result<i64> {
        if self.is_exact() && self.is_zero() {
            return Err(padic::Error::DivisionByZero.into());
        }
        let (lead, level) = self.require_lead("inverse")?;
        if self.degree_at(lead) == 0 {
            return Ok(level);
        }
        let constant = self.constant_coefficient()?.valuation();
        Err(Error::NotAUnit {
            constant: constant.map(Valuation::from),
            others: self.algebra().valuation(level),
        })
    }

    /// The inverse over `K`, to the level `target` at most.
    pub(crate) fn invert(&self, target: i64) -> Result<Self> {
        let (algebra, level) = (self.algebra(), self.unit_level()?);
        if self.is_exact() && self.is_constant() {
            return algebra.scalar(self.constant_coefficient()?.inverse()?);
        }
        let relative = self.relative_level(level, target + level);
        if relative <= 0 {
            return algebra.unknown(target);
        }
        let shift = -level / algebra.digit();
        let unit = self.cut(level + relative)?.shift(shift)?;
        unit.check_expansion(f64::INFINITY, relative)?;
        Ok(newton_inverse(&unit, relative)?
            .shift(shift)?
            .moved_to(algebra))
    }

    /// As many of the `wanted` levels above `level` as are known.
    pub(crate) fn relative_level(&self, level: i64, wanted: i64) -> i64 {
        self.known()
            .map_or(wanted, |known| wanted.min(known - level))
    }
}

/// The inverse of a unit of valuation 0 by `g ← g + g·(1 - f·g)`, which doubles the precision.
fn newton_inverse(f: &Series, target: i64) -> Result<Series> {
    let algebra = f.algebra();
    let variable_terms = (0..f.len()).filter(|&term| f.degree_at(term) > 0);
    let start = variable_terms
        .map(|term| f.level_at(term))
        .fold(target, i64::min);
    let mut g = algebra
        .scalar(f.constant_coefficient()?.inverse()?)?
        .cut(start)?;
    for level in doubling_levels(start, target, 0) {
        g = g.pad(level)?;
        let error = algebra.one().try_sub(&f.try_mul(&g)?)?;
        g = g.try_add(&g.try_mul(&error)?)?;
    }
    Ok(g)
}

/// The levels of an iteration that goes from `m` to `2m - loss`, after `start` and up to `target`.
/// `start` must exceed `loss`.
pub(crate) fn doubling_levels(start: i64, target: i64, loss: i64) -> Vec<i64> {
    let descent = successors(Some(target), |level| Some((level + loss + 1) / 2));
    let mut levels: Vec<i64> = descent.take_while(|&level| level > start).collect();
    levels.reverse();
    levels
}
