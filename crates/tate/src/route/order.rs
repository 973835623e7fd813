//! The change of order: solve a task in `degrevlex`, and convert its outcome.
//!
//! The layers do not depend on the order, so the outcome is the one that the engine would give.

use std::sync::OnceLock;
use std::time::Duration;

use padic::ResidueRing;
use tate_buchberger::{Goal, Outcome, Result, Task};
use tate_division::engine::residue_ring;
use tate_series::ResiduePolynomial;

use super::race::{Rival, Trial, race, try_for};
use super::tuning::{self, CONVERSION_SECONDS, SMALL_SHARE};
use super::{SharedEngine, lifting, on_route, solve_residues, spare_digits};
use crate::{Algebra, GroebnerBasis, MonomialOrder, Options, Route, Valuation};

type Routed = (Outcome, Route);

/// A basis in `degrevlex`, and the precision of the outcome that it gives.
type Graded = (GroebnerBasis, Valuation);

pub(super) fn run(engine: SharedEngine, task: &Task<'_>) -> Result<Routed> {
    let (algebra, count) = (task.algebra(), task.generators().len());
    let may_be_finite = count >= algebra.variables().len();
    if *algebra.order() == MonomialOrder::degrevlex()
        || count.min(algebra.variables().len()) < 2
        || (algebra.order().is_graded() && !may_be_finite)
        || (spare_digits(algebra) > 0 && task.goal() == Goal::Integral)
    {
        return Ok((engine.run(task)?, Route::Direct));
    }
    let job = Job {
        engine,
        algebra: algebra.clone(),
        ring: task.ring().clone(),
        generators: task.generators().to_vec(),
        goal: task.goal(),
    };
    if !may_be_finite {
        return job.with_infinite_staircase(None, task.options());
    }
    let rival = job.clone();
    let converted = |options: &Options| job.converted(options, task.options());
    let direct = move |options: &Options| rival.direct(options).map(Some);
    race(
        task.options(),
        converted,
        vec![Rival::new(tuning::direct, direct)],
    )
}

/// A task that a rival can keep.
#[derive(Clone)]
struct Job {
    engine: SharedEngine,
    algebra: Algebra,
    ring: ResidueRing,
    generators: Vec<ResiduePolynomial>,
    goal: Goal,
}

impl Job {
    fn direct(&self, options: &Options) -> Result<Routed> {
        let task = Task::new(
            &self.algebra,
            &self.ring,
            &self.generators,
            self.goal,
            options,
        );
        Ok((self.engine.run(&task)?, Route::Direct))
    }

    /// The race that `racing` belongs to ends with the basis in `degrevlex`.
    fn converted(&self, racing: &Options, options: &Options) -> Result<Routed> {
        let Some((basis, precision)) = self.in_degrevlex(racing)? else {
            return self.direct(options);
        };
        let direct = |options: &Options| self.direct(options).map(Some);
        if let Trial::Won(answer) = try_for(head_start(&basis, &self.ring)?, options, direct) {
            return Ok(answer);
        }
        match basis.change_order(self.algebra.order().clone()) {
            Ok(basis) => self.outcome(&basis, precision),
            Err(tate_division::Error::Interrupted(reason)) => Err(reason.into()),
            Err(_) => self.with_infinite_staircase(Some((basis, precision)), options),
        }
    }

    /// The basis in `degrevlex` may be `known`.
    fn with_infinite_staircase(&self, known: Option<Graded>, options: &Options) -> Result<Routed> {
        let (rival, graded) = (
            self.clone(),
            known.map_or_else(OnceLock::new, OnceLock::from),
        );
        let lifted = move |options: &Options| {
            if graded.get().is_none()
                && let Some(found) = rival.in_degrevlex(options)?
            {
                graded.get_or_init(|| found);
            }
            graded
                .get()
                .map_or(Ok(None), |graded| rival.lifted(graded, options))
        };
        let direct = |options: &Options| self.direct(options);
        race(options, direct, vec![Rival::new(tuning::lifting, lifted)])
    }

    /// The outcome, unless it is over `K°` and has several layers.
    fn lifted(
        &self,
        &(ref basis, precision): &Graded,
        options: &Options,
    ) -> Result<Option<Routed>> {
        let is_layered = basis.valuations().iter().any(|&own| own > Valuation::ZERO);
        let is_short = basis.precision().floor() <= 2 * spare_digits(&self.algebra);
        if is_short || (self.goal == Goal::Integral && is_layered) {
            return Ok(None);
        }
        let (target, options) = (
            self.algebra.over_field(),
            on_route(options, Route::ChangeOfOrder),
        );
        let basis = lifting::change_order(
            self.engine,
            &basis.over_field()?,
            &target,
            precision,
            &options,
        )?;
        self.outcome(&basis, precision).map(Some)
    }

    /// `None` if the outcome has no digit.
    fn in_degrevlex(&self, options: &Options) -> Result<Option<Graded>> {
        // Any value of the spare digit will do.
        let spare = spare_digits(&self.algebra);
        let digits = i64::from(self.ring.digits()) + spare;
        let algebra = self.algebra.to_builder().order(MonomialOrder::degrevlex());
        let algebra = algebra
            .integral(self.goal == Goal::Integral)
            .precision(digits as u32);
        let (Ok(algebra), Ok(ring)) = (algebra.build(), residue_ring(&self.algebra, digits)) else {
            return Ok(None);
        };
        let lift = |f: &ResiduePolynomial| {
            let (exponents, coefficients) = (f.all_exponents().to_vec(), f.coefficients());
            let coefficients = ring.convert(f.ring(), coefficients);
            ResiduePolynomial::new(ring.clone(), f.variables(), exponents, coefficients)
        };
        let generators = self.generators.iter().map(lift);
        let generators = generators.collect::<tate_series::Result<Vec<_>>>()?;
        let options = on_route(options, Route::ChangeOfOrder);
        let basis = solve_residues(self.engine, &algebra, &generators, digits, &options)?;
        let precision = basis.precision() - spare.into();
        Ok((precision.floor() > 0).then_some((basis, precision)))
    }

    fn outcome(&self, basis: &GroebnerBasis, precision: Valuation) -> Result<Routed> {
        let elements = basis
            .elements()
            .iter()
            .map(|g| g.to_residues(&self.ring, 0));
        let elements = elements.collect::<tate_series::Result<_>>()?;
        let outcome = match self.goal {
            Goal::Integral => Outcome::integral(elements),
            Goal::Saturated => Outcome::saturated(elements, precision),
        };
        Ok((outcome, Route::ChangeOfOrder))
    }
}

/// A conversion cannot pause, so the direct route gets its share of that time beforehand.
fn head_start(basis: &GroebnerBasis, ring: &ResidueRing) -> Result<Duration> {
    let degree = basis
        .degree()?
        .and_then(|degree| u16::try_from(&degree).ok());
    let work = f64::from(degree.unwrap_or(0)).powi(3) * (ring.width() as f64).powi(2);
    Ok(Duration::from_secs_f64(
        work * CONVERSION_SECONDS * SMALL_SHARE,
    ))
}
