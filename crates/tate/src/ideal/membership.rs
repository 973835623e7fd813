//! Membership and inclusion, and how many digits they take over K.

use super::Ideal;
use crate::{Result, Series};

/// Past what is required, a member is tried with more digits while the basis has so many in all.
const CHEAP_DIGITS: u64 = 4096;

impl Ideal {
    /// Whether `f` is a member. Over `K°` that is meant modulo `π^N`.
    ///
    /// Over K, `true` means that the normal form vanishes to `N` digits past the denominators and
    /// the coefficients of `f` and of the generators, however large they are.
    ///
    /// # Errors
    /// If `f` belongs to another algebra, or as [`groebner_basis`](Self::groebner_basis).
    pub fn contains(&self, f: &Series) -> Result<bool> {
        self.contains_generators(&Self::new(&self.algebra().over_field(), [f.clone()])?)
    }

    /// Whether `other` [`contains`](Self::contains) each generator of this ideal.
    ///
    /// # Errors
    /// If the two are ideals of different algebras.
    pub fn is_subset(&self, other: &Self) -> Result<bool> {
        self.check_same_algebra(other)?;
        self.configure(other.clone()).contains_generators(self)
    }

    /// Whether each ideal is a [subset](Self::is_subset) of the other.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.is_subset(other)? && self.configure(other.clone()).is_subset(self)?)
    }

    pub(crate) fn contains_generators(&self, other: &Self) -> Result<bool> {
        self.within_budget(|| {
            let precision = self.algebra().precision();
            // One digit left in a remainder settles it, so more are computed only for members.
            if !self.reduces_to_zero(other, precision)? {
                return Ok(false);
            }
            if self.algebra().is_integral() || other.generators().is_empty() {
                return Ok(true);
            }
            self.reduces_to_zero(other, self.digits_to_decide(other)?)
        })
    }

    fn reduces_to_zero(&self, other: &Self, digits: u32) -> Result<bool> {
        let basis = self.groebner_basis_at(digits)?;
        for f in other.generators_at(digits)? {
            if !basis.contains(&f)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn digits_to_decide(&self, other: &Self) -> Result<u32> {
        let precision = self.algebra().precision();
        let height = self.height()?.max(other.height()?);
        let digits = height.saturating_add(precision.into());
        let polynomials = other.generators().iter().filter(|f| f.is_exact());
        let degree = polynomials.map(total_degree).max().unwrap_or(0);
        // A power raises small coefficients too: x^40 is 2^40 modulo x - 2.
        let depth = digits.saturating_add(height.saturating_mul(degree));
        let digits = digits.max(depth.min(self.cheap_digits()?));
        Ok(u32::try_from(digits).unwrap_or(u32::MAX))
    }

    /// If a tail has a higher degree than its lead, each digit makes divisions longer: none is cheap.
    fn cheap_digits(&self) -> Result<u64> {
        let basis = self.groebner_basis_at(self.algebra().precision())?;
        let is_graded = |f: &Series| {
            f.leading_monomial()
                .is_ok_and(|lead| lead.degree() == total_degree(f))
        };
        let mut series = self
            .generators()
            .iter()
            .chain(basis.elements())
            .filter(|f| !f.is_zero());
        let terms: usize = basis.elements().iter().map(Series::len).sum();
        Ok(
            match self.shared.source.is_none() && series.all(is_graded) {
                true => CHEAP_DIGITS / terms.max(1) as u64,
                false => 0,
            },
        )
    }
}

fn total_degree(f: &Series) -> u64 {
    f.monomials()
        .map(|monomial| monomial.degree())
        .max()
        .unwrap_or(0)
}
