//! Computing and keeping the Gröbner basis of an ideal.

use std::collections::BTreeMap;
use std::sync::{MutexGuard, PoisonError};

use tate_buchberger::saturation;
use tate_division::engine::with_certificate;

use super::Ideal;
use super::source::Source;

use crate::{GroebnerBasis, Result, Route};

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
            .find(|(_, basis)| self.accepts(basis))
            .map(|(&at, basis)| (at, basis.clone()));
        // The lock is not held meanwhile, so that a caller never waits on another's budget.
        let basis = match known {
            Some((at, basis)) if at == precision => return Ok(basis),
            Some((_, basis)) => basis.truncate(precision)?,
            None => self.within_budget(|| match self.basis_without_search(precision)? {
                Some(basis) => Ok(basis),
                None => self.certify(self.compute_basis(precision)?),
            })?,
        };
        self.cache().insert(precision, basis.clone());
        Ok(basis)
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
            Some(Source::Derived(derivation)) => return derivation.basis(precision),
            Some(Source::IntegralPart(ideal)) if self.algebra().is_integral() => {
                return self.configure(ideal.clone()).integral_basis(precision);
            }
            _ => {}
        }
        let options = self.options().clone().precision(precision);
        let (basis, route) = crate::route::basis(self.algorithm, self, &options)?;
        *self.last_route() = route;
        Ok(match self.has_likely_generators() {
            true => with_certificate(&basis, None),
            false => basis,
        })
    }

    /// The route that gave the last basis that was computed. It can vary from run to run, as the
    /// time does; the basis cannot.
    pub fn route(&self) -> Route {
        *self.last_route()
    }

    fn last_route(&self) -> MutexGuard<'_, Route> {
        (self.shared.route.lock()).unwrap_or_else(PoisonError::into_inner)
    }
}
