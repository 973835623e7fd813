//! The choice of a route to a basis. `docs/routes.md` describes them.

mod order;
mod race;
mod radii;
mod tuning;

use std::cell::Cell;

use tate_buchberger::{Engine, Outcome, Task, groebner_basis_from};

use self::race::race;
use crate::{Algorithm, GroebnerBasis, Ideal, Options, Result, Route};

type SharedEngine = &'static (dyn Engine + Sync);

/// An engine that may solve a task in another order, and remembers whether it did.
pub(crate) struct Router {
    engine: SharedEngine,
    route: Cell<Route>,
}

impl Router {
    /// The basis of `ideal`, and the route that got there first.
    pub fn basis(
        algorithm: Algorithm,
        ideal: &Ideal,
        options: &Options,
    ) -> Result<(GroebnerBasis, Route)> {
        let (engine, algebra) = (algorithm.engine(), ideal.algebra());
        if algorithm == Algorithm::Buchberger {
            let basis = groebner_basis_from(engine, algebra, ideal, options)?;
            return Ok((basis, Route::Direct));
        }
        let as_given = |options: &Options| {
            let route = Cell::new(Route::Direct);
            let router = Self { engine, route };
            let basis = groebner_basis_from(&router, algebra, ideal, options)?;
            Ok((basis, router.route.get()))
        };
        match radii::Enlargement::new(engine, ideal) {
            Some(enlargement) => race(options, enlargement.share(), as_given, move |options| {
                let basis = enlargement.basis(&on_route(options, Route::ChangeOfRadii))?;
                Ok(basis.map(|basis| (basis, Route::ChangeOfRadii)))
            }),
            None => as_given(options),
        }
    }
}

impl Engine for Router {
    fn run(&self, task: &Task<'_>) -> tate_buchberger::Result<Outcome> {
        let (outcome, route) = order::run(self.engine, task)?;
        self.route.set(route);
        Ok(outcome)
    }
}

/// `options`, whose reports name this route.
fn on_route(options: &Options, route: Route) -> Options {
    let outer = options.clone();
    (options.clone()).progress(move |progress| outer.report(&progress.with_route(route)))
}
