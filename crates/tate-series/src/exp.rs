//! The exponential.

use padic::Valuation;

use crate::domain::{Domain, Ramification, convergence_bound};
use crate::inverse::doubling_levels;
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

    /// Newton's iteration `g ← g + g·(f - log g)`. It doubles the distance from the precision to
    /// the edge of the domain.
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
        let f = self.cut(target)?;
        let mut g = algebra.one().cut(start.min(target))?;
        (f.try_add(&algebra.one())?).check_expansion(f64::INFINITY, target)?;
        for level in doubling_levels(start, target, edge) {
            g = g.pad(level)?;
            let error = f.try_sub(&g.logarithm(level)?)?;
            g = g.try_add(&g.try_mul(&error)?)?;
        }
        Ok(g.moved_to(algebra))
    }
}
