//! Computing and keeping the Gröbner basis of an ideal.

use std::collections::BTreeMap;
use std::sync::{MutexGuard, PoisonError};

use tate_buchberger::{groebner_basis_with, saturation};

use super::Ideal;
use super::source::Source;
use crate::{GroebnerBasis, Result, Series};

impl Ideal {
    /// The canonical reduced Gröbner basis, at the precision of the algebra.
    ///
    /// # Errors
    /// If the budget ends, or the computation passes a limit. Nothing is cached then.
    pub fn groebner_basis(&self) -> Result<GroebnerBasis> {
        let precision = self.options.requested_precision();
        self.groebner_basis_at(precision.unwrap_or(self.algebra().precision()))
    }

    /// The canonical reduced Gröbner basis modulo `π^precision`, which may exceed the precision of
    /// the algebra. Exact generators give every digit, and inexact ones those that they determine.
    pub fn groebner_basis_at(&self, precision: u32) -> Result<GroebnerBasis> {
        let known = self
            .cache()
            .range(precision..)
            .next()
            .map(|(&at, basis)| (at, basis.clone()));
        // The lock is not held meanwhile, so that a caller never waits on another's budget.
        let basis = match known {
            Some((at, basis)) if at == precision => return Ok(basis),
            Some((_, basis)) => basis.truncate(precision)?,
            None => self.within_budget(|| self.compute_basis(precision))?,
        };
        Ok(self.cache().entry(precision).or_insert(basis).clone())
    }

    /// The basis of `J ∩ K°{X;r}`, for this ideal `J` of `K{X;r}`.
    pub(super) fn integral_basis(&self, precision: u32) -> Result<GroebnerBasis> {
        // Bringing a leading term down to the least valuation costs less than one digit.
        let basis = self.groebner_basis_at(precision.saturating_add(1))?;
        Ok(saturation(&basis)?.truncate(precision)?)
    }

    fn cache(&self) -> MutexGuard<'_, BTreeMap<u32, GroebnerBasis>> {
        self.shared
            .bases
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    fn compute_basis(&self, precision: u32) -> Result<GroebnerBasis> {
        match &self.shared.source {
            Some(Source::IntegralPart(ideal)) if self.algebra().is_integral() => {
                self.configure(ideal.clone()).integral_basis(precision)
            }
            Some(_) if !self.algebra().is_integral() => self.refine_until_stable(precision),
            // No digit is lost over K°, and the engines raise the precision of polynomials.
            Some(_) => self.run_engine(&self.generators_at(precision)?, precision),
            None => self.run_engine(self.generators(), precision),
        }
    }

    /// Over K, dividing by π costs digits of the generators: compute more of them until the basis
    /// is proved, or more digits no longer change it.
    fn refine_until_stable(&self, precision: u32) -> Result<GroebnerBasis> {
        let mut digits = precision;
        let mut previous: Option<GroebnerBasis> = None;
        loop {
            let generators = self.generators_at(digits)?;
            let basis = self.run_engine(&generators, digits)?.truncate(precision)?;
            let is_proved =
                basis.is_certified() && basis.precision() >= i64::from(precision).into();
            if is_proved || previous.is_some_and(|previous| previous.elements() == basis.elements())
            {
                return Ok(basis);
            }
            previous = Some(basis);
            let past_coefficients = self.height()?.saturating_add(u64::from(precision) + 1);
            let next = past_coefficients.max(u64::from(digits + (digits / 4).max(4)));
            digits = u32::try_from(next).unwrap_or(u32::MAX);
        }
    }

    fn run_engine(&self, generators: &[Series], precision: u32) -> Result<GroebnerBasis> {
        let options = self.options.clone().precision(precision);
        Ok(groebner_basis_with(
            self.algorithm.engine(),
            self.algebra(),
            generators,
            &options,
        )?)
    }
}
