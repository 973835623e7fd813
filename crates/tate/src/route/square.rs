//! Square systems, and the race between the routes that only they can take.

use std::cell::Cell;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use tate_division::engine::{interreduce, with_certificate};
use tate_terms::Staircase;

use super::race::{Rival, Seen, Trial, race, try_for};
use super::saturation::Members;
use super::tuning::{self, FEW_VARIABLES};
use super::{Routed, primitive, solve};
use crate::{
    Algebra, Algorithm, Certificate, GroebnerBasis, Ideal, Monomial, MonomialOrder, Options,
    Result, Route, Series,
};

/// As many exact polynomials as variables, over `K`. A finite staircase proves their basis,
/// whichever route finds it.
pub(super) struct Square {
    pub algorithm: Algorithm,
    /// With the precision of the answer.
    pub algebra: Algebra,
    pub ideal: Ideal,
    /// Kept from one try of exact arithmetic to the next.
    pub is_finite_at_good_prime: OnceLock<bool>,
}

/// How far the winner of a square system's race has come.
enum Win {
    Finished(Routed),
    /// What is left then costs no more than the last layer of the direct route.
    Members(Members),
}

impl Square {
    pub fn new(algorithm: Algorithm, ideal: &Ideal, options: &Options) -> Result<Option<Self>> {
        let (algebra, count) = (ideal.algebra(), ideal.generators().len());
        // Zero is no equation, and would make Bézout's bound 0.
        let has_zero = ideal.generators().iter().any(Series::is_zero);
        let is_square = count > 1 && count == algebra.variables().len() && !has_zero;
        if algebra.is_integral() || !is_square || !ideal.is_polynomial() {
            return Ok(None);
        }
        let precision = options.requested_precision().unwrap_or(algebra.precision());
        Ok(Some(Self {
            algorithm,
            algebra: algebra.with_precision(precision)?,
            ideal: ideal.clone(),
            is_finite_at_good_prime: OnceLock::new(),
        }))
    }

    pub fn race(
        self: &Arc<Self>,
        as_given: impl FnOnce(&Options) -> Result<Routed>,
        options: &Options,
    ) -> Result<Routed> {
        if let Some(time) = self.head_start() {
            if let Trial::Won(exact) = try_for(time, options, |options| self.recognized(options)) {
                let basis = interreduce(&self.algebra, &exact, None)?;
                return self.finish(&basis, Route::PolynomialBasis);
            }
            if let Trial::Won(basis) = try_for(time, options, |options| self.if_layered(options)) {
                return self.reduce(&basis, options);
            }
        }
        let degree = Cell::new(0);
        let rivals = vec![
            self.rival(tuning::saturation, move |system, options| {
                Ok(system.members(&degree, options)?.map(Win::Members))
            }),
            self.rival(tuning::polynomials, |system, options| {
                Ok(system.by_polynomials(options)?.map(Win::Finished))
            }),
            self.rival(tuning::radii, |system, options| {
                Ok(system.by_larger_polydisc(options)?.map(Win::Finished))
            }),
        ];
        let favourite = |options: &Options| as_given(options).map(Win::Finished);
        match race(options, favourite, rivals)? {
            Win::Finished(routed) => Ok(routed),
            Win::Members(members) => self.by_members(members, options),
        }
    }

    fn rival(
        self: &Arc<Self>,
        share: fn(Seen) -> Option<Duration>,
        route: impl Fn(&Self, &Options) -> Result<Option<Win>> + Send + 'static,
    ) -> Rival<Win, crate::Error> {
        let is_small = self.algebra.variables().len() <= FEW_VARIABLES;
        let system = Arc::clone(self);
        let share = move |seen| match is_small {
            true => Some(tuning::small(seen, share(seen)?)),
            false => share(seen),
        };
        Rival::new(share, move |options| route(&system, options))
    }

    pub fn degrees(&self) -> impl Iterator<Item = u64> {
        let degree = |f: &Series| f.monomials().map(|m| m.degree()).max().unwrap_or(0);
        self.ideal.generators().iter().map(degree)
    }

    /// The basis over `K°`, in `degrevlex`, of π and the primitive multiples of `generators`.
    pub fn modulo_pi(
        &self,
        algebra: &Algebra,
        generators: &[Series],
        options: &Options,
    ) -> Result<GroebnerBasis> {
        let graded = algebra.to_builder().order(MonomialOrder::degrevlex());
        let (algebra, engine) = (graded.integral(true).build()?, self.algorithm.engine());
        let generators = primitive(generators)?;
        Ok(solve(engine, &algebra, &generators, 1, options)?)
    }

    pub fn is_finite_modulo_pi(
        &self,
        algebra: &Algebra,
        generators: &[Series],
        options: &Options,
    ) -> Result<bool> {
        let basis = self.modulo_pi(algebra, generators, options)?;
        Ok(self.is_finite(basis.leading_monomials()))
    }

    pub fn is_finite(&self, leads: &[Monomial]) -> bool {
        Staircase::new(leads, self.algebra.variables().len()).is_finite()
    }

    /// A finite `basis` as the direct route gives it: at its precision, and with its proof.
    pub fn finish(&self, basis: &GroebnerBasis, route: Route) -> Result<Routed> {
        let (basis, certificate) = match basis.is_unit_ideal() {
            true => (
                GroebnerBasis::unit_ideal(&self.algebra)?,
                Certificate::UnitIdeal,
            ),
            false => (
                basis.truncate(self.algebra.precision())?,
                Certificate::CompleteIntersection,
            ),
        };
        Ok((with_certificate(&basis, Some(certificate)), route))
    }
}
