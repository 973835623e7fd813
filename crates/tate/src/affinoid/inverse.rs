//! Units and their inverses.

use super::{Affinoid, AffinoidElement, least_valuation, unsettled};
use crate::{Error, Result, Series, Valuation};

impl AffinoidElement {
    /// Whether the function has no zero. If digits are missing, `true` holds for every lift.
    pub fn is_unit(&self) -> Result<bool> {
        let zeros = self
            .affinoid()
            .quotient(std::slice::from_ref(&self.given))?;
        zeros.is_empty()
    }

    /// The inverse, to the precision of the algebra if the ideal is exact, and this element is the
    /// class of an exact series.
    ///
    /// # Errors
    /// If the function has a zero, or the known digits do not show that it has none.
    pub fn inverse(&self) -> Result<Self> {
        let affinoid = self.affinoid();
        let inverse = || affinoid.inverse(&self.given);
        affinoid.element(&affinoid.ideal.within_budget(inverse)?)
    }
}

impl Affinoid {
    fn inverse(&self, f: &Series) -> Result<Series> {
        if self.is_empty()? {
            return Ok(self.algebra().zero());
        }
        let Some(valuation) = f.valuation().filter(|_| !f.is_constant()) else {
            return Ok(f.inverse()?);
        };
        let (scale, precision) = (valuation.floor(), i64::from(self.algebra().precision()));
        let (unit, wanted) = (f.shift(-scale)?, precision + scale.max(0));
        let mut inverse = self.inverse_at(&unit, wanted)?;
        // The denominators of the inverse cost as many digits, and the first run shows them.
        let missing = wanted - inverse.precision().map_or(wanted, Valuation::floor);
        if missing > 0 {
            inverse = self.inverse_at(&unit, wanted + missing)?;
        }
        let inverse = inverse.shift(-scale)?.truncate(precision.into())?;
        Ok(inverse.in_algebra(self.algebra())?)
    }

    /// The digits of `1/f` that are proved by computing with so many.
    fn inverse_at(&self, f: &Series, digits: i64) -> Result<Series> {
        let digits = u32::try_from(digits).unwrap_or(u32::MAX);
        let algebra = self.algebra().with_precision(digits)?;
        let finer = self.sibling(&algebra, self.ideal.generators_at(digits)?)?;
        let zeros = finer.quotient(std::slice::from_ref(f))?;
        let cofactor = zeros.ideal.lift(&algebra.one())?.and_then(|mut c| c.pop());
        let guess = (finer.ideal).normal_form(&cofactor.ok_or(Error::NotAUnit)?)?;
        let guess = guess.lift()?;
        // With guess·f = 1 - error, the inverse is guess·(1 + error + error² + …).
        let error = finer.element(&algebra.one().try_sub(&guess.try_mul(f)?)?)?;
        let depth = least_valuation(error.series()).unwrap_or(i64::from(digits).into());
        match guess.valuation() {
            Some(valuation) if depth > Valuation::ZERO => Ok(guess.truncate(valuation + depth)?),
            _ => Err(unsettled("its inverse", f.precision().unwrap_or(depth))),
        }
    }
}
