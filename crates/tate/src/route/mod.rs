//! The choice of a route to a basis. `docs/routes.md` describes them.

mod lifting;
mod order;
mod polynomials;
mod race;
mod radii;
#[cfg(test)]
mod tests;
mod tuning;

use std::cell::Cell;
use std::sync::Arc;

use tate_buchberger::{Engine, Goal, Outcome, Task, groebner_basis_from};
use tate_division::engine::{
    LeadingSeries, capped, interreduce, reduced_basis, residue_ring, with_certificate,
};
use tate_series::ResiduePolynomial;

use self::race::{Trial, race, try_for};
use crate::{
    Algebra, Algorithm, Certificate, GroebnerBasis, Ideal, Options, Result, Route, Series,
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
        let (first, second) = (Arc::clone(self), Arc::clone(self));
        let larger = move |options: &Options| first.by_larger_polydisc(options);
        let exact = move |options: &Options| second.by_polynomials(options);
        let inexact = |options: &Options| race(options, tuning::radii, as_given, larger);
        race(options, tuning::polynomials, inexact, exact)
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
    let ring = residue_ring(algebra, digits)?;
    let generators = generators
        .iter()
        .map(|f| f.in_algebra(algebra)?.to_residues(&ring, 0));
    let generators = generators.collect::<tate_series::Result<Vec<_>>>()?;
    solve_residues(engine, algebra, &generators, digits, options)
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
