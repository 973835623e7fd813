//! The change of order: solve a task in `degrevlex`, and convert its outcome.
//!
//! The layers do not depend on the order, so the outcome is the one that the engine would give.

use std::time::Duration;

use tate_buchberger::{Goal, Outcome, Result, Task};
use tate_division::engine::{LeadingSeries, reduced_basis, residue_ring};
use tate_series::ResiduePolynomial;

use super::race::{Trial, race, try_for};
use super::tuning::{CONVERSION_SECONDS, SMALL_SHARE};
use super::{SharedEngine, on_route};
use crate::{GroebnerBasis, MonomialOrder, Options, Route, Valuation};

pub(super) fn run(engine: SharedEngine, task: &Task<'_>) -> Result<(Outcome, Route)> {
    let (algebra, ring, goal) = (task.algebra().clone(), task.ring().clone(), task.goal());
    let variables = algebra.variables().len();
    let is_fractional = algebra.log_radii().denominator() > 1;
    if *algebra.order() == MonomialOrder::degrevlex()
        || !(2..=task.generators().len()).contains(&variables)
        || (is_fractional && goal == Goal::Integral)
    {
        return Ok((engine.run(task)?, Route::Direct));
    }
    let generators = task.generators().to_vec();
    let direct = move |options: &Options| {
        let outcome = engine.run(&Task::new(&algebra, &ring, &generators, goal, options))?;
        Ok(Some((outcome, Route::Direct)))
    };
    let rival = direct.clone();
    let converted = |options: &Options| {
        let basis = in_degrevlex(engine, task, &on_route(options, Route::ChangeOfOrder))?;
        if let Some((basis, precision)) = basis {
            if let Trial::Won(answer) = try_for(head_start(&basis, task)?, task.options(), &direct)
            {
                return Ok(answer);
            }
            match basis.change_order(task.algebra().order().clone()) {
                Ok(basis) => return Ok((outcome(&basis, task, precision)?, Route::ChangeOfOrder)),
                Err(tate_division::Error::Interrupted(reason)) => return Err(reason.into()),
                // The staircase is infinite or too large.
                Err(_) => {}
            }
        }
        Ok((engine.run(task)?, Route::Direct))
    };
    race(task.options(), SMALL_SHARE, converted, rival)
}

/// The basis in `degrevlex`, and the precision of the task's outcome; or `None` if it has no digit.
fn in_degrevlex(
    engine: SharedEngine,
    task: &Task<'_>,
    options: &Options,
) -> Result<Option<(GroebnerBasis, Valuation)>> {
    let algebra = task
        .algebra()
        .to_builder()
        .order(MonomialOrder::degrevlex());
    let algebra = algebra.integral(task.goal() == Goal::Integral).build()?;
    // With fractional radii the conversion costs part of a digit. Any digit will do for one more.
    let spare = i64::from(algebra.log_radii().denominator() > 1);
    let digits = i64::from(task.ring().digits()) + spare;
    let Ok(ring) = residue_ring(&algebra, digits) else {
        return Ok(None);
    };
    let lift = |f: &ResiduePolynomial| {
        let coefficients = ring.convert(f.ring(), f.coefficients());
        ResiduePolynomial::new(
            ring.clone(),
            f.variables(),
            f.all_exponents().to_vec(),
            coefficients,
        )
    };
    let generators = task.generators().iter().map(lift);
    let generators = generators.collect::<tate_series::Result<Vec<_>>>()?;
    let outcome = engine.run(&Task::new(
        &algebra,
        &ring,
        &generators,
        task.goal(),
        options,
    ))?;

    let (elements, precision) = outcome.into_parts();
    let precision = precision.unwrap_or(digits.into());
    if precision.floor() <= spare {
        return Ok(None);
    }
    let mut series = Vec::with_capacity(elements.len());
    for element in elements {
        series.extend(LeadingSeries::new(
            algebra.from_residues(element, 0, precision)?,
        ));
    }
    let basis = reduced_basis(&algebra, series, precision, None);
    Ok(Some((basis, precision - spare.into())))
}

/// A conversion cannot pause, so the direct route gets its share of that time beforehand.
fn head_start(basis: &GroebnerBasis, task: &Task<'_>) -> Result<Duration> {
    let degree = basis
        .degree()?
        .and_then(|degree| u16::try_from(&degree).ok());
    let work = f64::from(degree.unwrap_or(0)).powi(3) * (task.ring().width() as f64).powi(2);
    Ok(Duration::from_secs_f64(
        work * CONVERSION_SECONDS * SMALL_SHARE,
    ))
}

fn outcome(basis: &GroebnerBasis, task: &Task<'_>, precision: Valuation) -> Result<Outcome> {
    let elements = basis
        .elements()
        .iter()
        .map(|g| g.to_residues(task.ring(), 0));
    let elements = elements.collect::<tate_series::Result<_>>()?;
    Ok(match task.goal() {
        Goal::Integral => Outcome::integral(elements),
        Goal::Saturated => Outcome::saturated(elements, precision),
    })
}
