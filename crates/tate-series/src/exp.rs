//! The exponential.

use std::iter::successors;

use padic::Valuation;

use crate::domain::{Domain, Ramification, convergence_bound};
use crate::size::Expansion;
use crate::taylor::Taylor;
use crate::{Error, Result, Series};

impl Series {
    /// The exponential, to the default precision. That of the exact 0 is the exact 1.
    ///
    /// It is as precise as its argument, and costs a little more than a logarithm.
    ///
    /// # Errors
    /// Unless `val(f) > val(p)/(p - 1)`, in characteristic p, and past the
    /// [`limits`](crate::limits).
    pub fn exp(&self) -> Result<Self> {
        self.exp_to(i64::from(self.algebra().precision()).into())
    }

    /// [`exp`](Self::exp) to another precision.
    pub fn exp_to(&self, precision: Valuation) -> Result<Self> {
        self.exponential(self.algebra().level(precision)?)
    }

    pub(crate) fn exponential(&self, target: i64) -> Result<Self> {
        let algebra = self.algebra();
        let edge = Ramification::of(algebra).exp_bound();
        let edge = edge.ok_or(Error::PositiveCharacteristic("exp"))?;
        let domain = Domain {
            function: "exp(f)",
            argument: "f",
            needed: convergence_bound(algebra, 0),
        };
        domain.check(self)?;
        let Some(start) = self.least_level() else {
            return Ok(algebra.one());
        };
        let target = self.relative_level(0, target);
        if start >= target {
            return algebra.one().cut(target);
        }
        let f = self.cut(target)?;
        let expansion = Expansion::of(&f.try_add(&algebra.one())?, f64::INFINITY, target)?;
        let exp = if expansion.is_sparse() {
            let (c, u) = f.split_constant()?;
            c.exponential(target)?
                .try_mul(&Taylor::Exp.sum(&u, target)?)?
        } else {
            newton_exp(&f, start, target, edge)?
        };
        Ok(exp.moved_to(algebra))
    }
}

/// The iteration `g ← g + g·(f - log g)`, from `g = 1`, which is right to the level `start`. Each
/// step doubles the distance from the precision to the `edge` of the domain.
fn newton_exp(f: &Series, start: i64, target: i64, edge: i64) -> Result<Series> {
    let descent = successors(Some(target), |level| Some((level + edge + 1) / 2));
    let levels: Vec<i64> = descent.take_while(|&level| level > start).collect();
    let mut g = f.algebra().one();
    for &level in levels.iter().rev() {
        g = g.pad(level)?;
        let error = f.try_sub(&g.logarithm(level)?)?;
        g = g.try_add(&g.try_mul(&error)?)?;
    }
    Ok(g)
}
