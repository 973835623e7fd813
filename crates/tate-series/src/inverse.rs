//! Units and their inverses.

use padic::{Rational, Valuation};

use crate::size::Expansion;
use crate::taylor::Taylor;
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
    /// one or two products.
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
        let quotient = if divisor.is_constant() {
            let level = divisor.unit_level()?;
            let inverse = algebra.scalar(divisor.constant_coefficient()?.inverse()?)?;
            self.try_mul(&inverse.cut_if(divisor.known().map(|known| known - 2 * level))?)?
        } else {
            self.divide(divisor, algebra.default_level())?
        };
        Ok(quotient.moved_to(&algebra))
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
        let one = self.algebra().one();
        if self.is_exact() && self.is_constant() {
            return one.try_div(self);
        }
        Ok(one.divide(self, target)?.moved_to(self.algebra()))
    }

    /// The quotient by the unit `f`, to the level `target` at most.
    ///
    /// It is Newton's method as Karp and Markstein arrange it: an inverse `g` of half the precision
    /// gives `q = self·g`, and then all the precision as `q + g·(self - f·q)`.
    pub(crate) fn divide(&self, f: &Self, target: i64) -> Result<Self> {
        let level = f.unit_level()?;
        let Some(own) = self.least_level() else {
            return Ok(self.clone());
        };
        let relative = self.relative_level(own, f.relative_level(level, target - own + level));
        let target = own - level + relative;
        if relative <= 0 {
            return self.algebra().unknown(target);
        }
        let f = f.cut(level + relative)?;
        if f.is_constant() {
            return self.try_div(&f);
        }
        if Expansion::of(&f, f64::INFINITY, relative)?.is_sparse() {
            return self.try_mul(&geometric_series(&f, relative)?);
        }
        let g = f.invert((relative + 1) / 2 - level)?;
        let q = self.try_mul(&g)?.pad(target)?;
        q.try_add(&g.try_mul(&self.try_sub(&f.try_mul(&q)?)?)?)
    }

    /// As many of the `wanted` levels above `level` as are known.
    pub(crate) fn relative_level(&self, level: i64, wanted: i64) -> i64 {
        self.known()
            .map_or(wanted, |known| wanted.min(known - level))
    }
}

/// The inverse of a unit `c + u`, as `(1 + u/c)^-1/c`.
fn geometric_series(f: &Series, relative: i64) -> Result<Series> {
    let (c, u) = f.split_constant()?;
    let (exponent, loss) = (&Rational::from(-1), 0);
    let series = Taylor::Binomial { exponent, loss }.sum(&u.try_div(&c)?, relative)?;
    series.try_div(&c)
}
