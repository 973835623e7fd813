//! The choice of a route to a basis. `docs/routes.md` describes them.

mod lifting;
mod order;
mod polynomials;
mod race;
mod radii;
mod saturation;
#[cfg(test)]
mod tests;
mod tuning;

use std::cell::Cell;
use std::sync::atomic::AtomicU64;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use padic::ResidueRing;
use tate_buchberger::{Engine, Goal, Outcome, Task, groebner_basis_from};
use tate_division::engine::{
    LeadingSeries, capped, interreduce, reduced_basis, residue_ring, with_certificate,
};
use tate_series::ResiduePolynomial;
use tate_terms::Staircase;

use self::race::{Rival, Seen, Trial, race, try_for};
use self::saturation::Members;
use self::tuning::FEW_VARIABLES;
use crate::{
    Algebra, Algorithm, Certificate, GroebnerBasis, Ideal, Monomial, MonomialOrder, Options,
    Result, Route, Series,
};

type SharedEngine = &'static (dyn Engine + Sync);

/// A basis, and the route that gave it.
type Routed = (GroebnerBasis, Route);

/// The basis of `ideal` at the precision of `options`, by the route that gets there first.
pub(crate) fn basis(algorithm: Algorithm, ideal: &Ideal, options: &Options) -> Result<Routed> {
    let router = Router::new(algorithm);
    let as_given = |options: &Options| {
        let basis = groebner_basis_from(&router, ideal.algebra(), ideal, options)?;
        Ok((basis, router.route.get()))
    };
    let Some(system) = Square::new(algorithm, ideal, options)?.map(Arc::new) else {
        return as_given(options);
    };
    let found = match algorithm {
        Algorithm::Buchberger => as_given(options)?,
        _ => system.race(as_given, options)?,
    };
    if found.0.is_certified() {
        return Ok(found);
    }
    // A rival may prove more. The answer must not depend on whether it had the time to.
    for rival in [Square::by_larger_polydisc, Square::by_polynomials] {
        match rival(&system, options) {
            Ok(Some(proved)) => return Ok(proved),
            Err(error @ crate::Error::Interrupted(_)) => return Err(error),
            Ok(None) | Err(_) => {}
        }
    }
    Ok(found)
}

/// An engine that may solve a task in another order, and remembers whether it did.
struct Router {
    algorithm: Algorithm,
    route: Cell<Route>,
}

impl Router {
    fn new(algorithm: Algorithm) -> Self {
        let route = Cell::new(Route::Direct);
        Self { algorithm, route }
    }
}

impl Engine for Router {
    fn run(&self, task: &Task<'_>) -> tate_buchberger::Result<Outcome> {
        let engine = self.algorithm.engine();
        let (outcome, route) = match self.algorithm {
            Algorithm::Buchberger => (engine.run(task)?, Route::Direct),
            _ => order::run(engine, task)?,
        };
        self.route.set(route);
        Ok(outcome)
    }
}

/// As many exact polynomials as variables, over `K`. A finite staircase proves their basis,
/// whichever route finds it.
struct Square {
    algorithm: Algorithm,
    /// With the precision of the answer.
    algebra: Algebra,
    ideal: Ideal,
    /// Kept from one try of exact arithmetic to the next.
    is_finite_at_good_prime: OnceLock<bool>,
}

/// How far the winner of a square system's race has come.
enum Lead {
    Finished(Routed),
    /// What is left then costs no more than the last layer of the direct route.
    Members(Members),
}

impl Square {
    fn new(algorithm: Algorithm, ideal: &Ideal, options: &Options) -> Result<Option<Self>> {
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

    fn race(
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
        let degree = AtomicU64::new(0);
        let rivals = vec![
            self.rival(tuning::saturation, move |system, options| {
                Ok(system.members(&degree, options)?.map(Lead::Members))
            }),
            self.rival(tuning::polynomials, |system, options| {
                Ok(system.by_polynomials(options)?.map(Lead::Finished))
            }),
            self.rival(tuning::radii, |system, options| {
                Ok(system.by_larger_polydisc(options)?.map(Lead::Finished))
            }),
        ];
        match race(
            options,
            |options| as_given(options).map(Lead::Finished),
            rivals,
        )? {
            Lead::Finished(routed) => Ok(routed),
            Lead::Members(members) => self.by_members(members, options),
        }
    }

    fn rival(
        self: &Arc<Self>,
        share: fn(Seen) -> Option<Duration>,
        route: impl Fn(&Self, &Options) -> Result<Option<Lead>> + Send + 'static,
    ) -> Rival<Lead, crate::Error> {
        let is_small = self.algebra.variables().len() <= FEW_VARIABLES;
        let system = Arc::clone(self);
        Rival::new(
            move |seen| {
                share(seen).map(|time| {
                    if is_small {
                        tuning::small(seen, time)
                    } else {
                        time
                    }
                })
            },
            move |options| route(&system, options),
        )
    }

    fn degrees(&self) -> impl Iterator<Item = u64> {
        let degree = |f: &Series| f.monomials().map(|m| m.degree()).max().unwrap_or(0);
        self.ideal.generators().iter().map(degree)
    }

    /// The basis over `K°`, in `degrevlex`, of π and the primitive multiples of `generators`.
    fn modulo_pi(
        &self,
        algebra: &Algebra,
        generators: &[Series],
        options: &Options,
    ) -> Result<GroebnerBasis> {
        let graded = algebra.to_builder().order(MonomialOrder::degrevlex());
        let (algebra, engine) = (graded.integral(true).build()?, self.algorithm.engine());
        Ok(solve(
            engine,
            &algebra,
            &primitive(generators)?,
            1,
            options,
        )?)
    }

    fn is_finite_modulo_pi(
        &self,
        algebra: &Algebra,
        generators: &[Series],
        options: &Options,
    ) -> Result<bool> {
        let basis = self.modulo_pi(algebra, generators, options)?;
        Ok(self.is_finite(basis.leading_monomials()))
    }

    fn is_finite(&self, leads: &[Monomial]) -> bool {
        Staircase::new(leads, self.algebra.variables().len()).is_finite()
    }

    /// A finite `basis` as the direct route gives it: at its precision, and with its proof.
    fn finish(&self, basis: &GroebnerBasis, route: Route) -> Result<Routed> {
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

/// One run of an engine on integral series, whose unknown digits count as zeros.
fn solve(
    engine: &dyn Engine,
    algebra: &Algebra,
    generators: &[Series],
    digits: i64,
    options: &Options,
) -> tate_buchberger::Result<GroebnerBasis> {
    let generators = residues(algebra, generators, &residue_ring(algebra, digits)?)?;
    solve_residues(engine, algebra, &generators, digits, options)
}

fn residues(
    algebra: &Algebra,
    series: &[Series],
    ring: &ResidueRing,
) -> tate_series::Result<Vec<ResiduePolynomial>> {
    let residues = |f: &Series| f.in_algebra(algebra)?.to_residues(ring, 0);
    series.iter().map(residues).collect()
}

/// The multiples with valuations in `[0, 1)`.
fn primitive(series: &[Series]) -> tate_series::Result<Vec<Series>> {
    let scaled = |f: &Series| f.shift(-f.valuation().unwrap_or_default().floor());
    series.iter().map(scaled).collect()
}

/// The basis has the digits that the run leaves, up to those of `algebra`. Over `K` it is the last layer that they show.
fn solve_residues(
    engine: &dyn Engine,
    algebra: &Algebra,
    generators: &[ResiduePolynomial],
    digits: i64,
    options: &Options,
) -> tate_buchberger::Result<GroebnerBasis> {
    let ring = residue_ring(algebra, digits)?;
    let goal = match algebra.is_integral() {
        true => Goal::Integral,
        false => Goal::Saturated,
    };
    let task = Task::new(algebra, &ring, generators, goal, options);
    let (elements, precision) = engine.run(&task)?.into_parts();
    let precision = capped(precision, digits.min(algebra.precision().into()).into());
    let mut series = Vec::with_capacity(elements.len());
    for element in elements {
        series.extend(LeadingSeries::new(
            algebra.from_residues(element, 0, precision)?,
        ));
    }
    Ok(reduced_basis(algebra, series, precision, None))
}

/// The digit that a route may lose to leading terms of fractional valuation.
fn spare_digits(algebra: &Algebra) -> i64 {
    i64::from(algebra.log_radii().denominator() > 1)
}

/// `options`, whose reports name this route.
fn on_route(options: &Options, route: Route) -> Options {
    let outer = options.clone();
    (options.clone()).progress(move |progress| outer.report(&progress.with_route(route)))
}
