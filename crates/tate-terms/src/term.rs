use crate::{Error, Monomial, Result};

/// A term up to a unit of `K°`: `π^k·X^i`.
///
/// Its valuation, its rank and what it divides depend on a [`TermMonoid`](crate::TermMonoid).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pi_exponent: i64,
    monomial: Monomial,
}

impl Term {
    /// The term `π^pi_exponent·monomial`.
    pub fn new(pi_exponent: i64, monomial: Monomial) -> Self {
        Self {
            pi_exponent,
            monomial,
        }
    }

    /// The exponent of π, which is the valuation of the coefficient.
    pub fn pi_exponent(&self) -> i64 {
        self.pi_exponent
    }

    /// The monomial `X^i`.
    pub fn monomial(&self) -> &Monomial {
        &self.monomial
    }

    /// The product, unless an exponent overflows.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        let pi_exponent = self.pi_exponent.checked_add(other.pi_exponent);
        Ok(Self::new(
            pi_exponent.ok_or(Error::ValuationTooLarge)?,
            self.monomial.checked_mul(&other.monomial)?,
        ))
    }
}
