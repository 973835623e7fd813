//! The choice of a route to a basis. `docs/routes.md` describes them.

mod lifting;
mod order;
mod polynomials;
mod race;
mod radii;
mod saturation;
mod square;
#[cfg(test)]
mod tests;
mod tuning;

use std::cell::Cell;
use std::sync::Arc;

use padic::ResidueRing;
use tate_buchberger::{Engine, Goal, Outcome, Task, groebner_basis_from};
use tate_division::engine::{LeadingSeries, capped, reduced_basis, residue_ring};
use tate_series::ResiduePolynomial;

use self::square::Square;
use crate::{Algebra, Algorithm, GroebnerBasis, Ideal, Options, Result, Route, Series};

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

/// The basis has the digits that the run leaves, up to those of `algebra`. Over `K` it is the last
/// layer that they show.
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
