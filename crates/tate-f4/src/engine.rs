//! The entry: from a task's polynomials to layers, and from layers to its answer.

use padic::Valuation;
use tate_buchberger::{Buchberger, Engine, Goal, Outcome, Task};
use tate_series::ResiduePolynomial;

use crate::canonical::reduced_basis;
use crate::completion::complete;
use crate::homogeneous::complete_homogenized;
use crate::layer::Layer;
use crate::lift::reduce_last;
use crate::meter::Meter;
use crate::monomials::Level;
use crate::policy::{Policy, favourite, suits_buchberger};
use crate::race::race;
use crate::row::{Row, Scaled};
use crate::stop::{Result, Stop};
use crate::workers::Workers;
use crate::workspace::Workspace;

/// The F4 algorithm as an [`Engine`]. [`f4`](crate::f4) is the usual way to run it.
#[derive(Clone, Copy, Debug, Default)]
pub struct F4;

impl Engine for F4 {
    fn run(&self, task: &Task<'_>) -> tate_buchberger::Result<Outcome> {
        Workers::run(task.options(), |workers| {
            let favourite = favourite(task.algebra(), task.generators());
            let mut buchberger = Buchberger.in_turns(task);
            let twin = suits_buchberger(task).then_some(&mut buchberger as _);
            race(
                favourite,
                |policy, meter| solve(task, policy, workers, meter),
                twin,
            )
        })
    }
}

pub(crate) fn solve(
    task: &Task,
    policy: Policy,
    workers: Workers,
    meter: Meter,
) -> Result<Outcome> {
    let workspace = &mut Workspace::new(task.algebra(), policy, workers, meter);
    let read = |generator| Scaled {
        offset: 0,
        row: Row::read(generator, &mut workspace.monomials),
    };
    let generators: Vec<_> = task.generators().iter().map(read).collect();
    let precision = Level::from(task.ring().digits()) * workspace.monomials.denominator();
    if task.goal() == Goal::Integral {
        let layers = layers(&generators, precision, workspace)?;
        let rows = reduced_basis(&layers, task.ring(), workspace)?;
        return Ok(Outcome::integral(write(rows, workspace)?));
    }

    // Over K each generator is divided by its valuation, and only the last layer counts.
    let mut monic = Vec::new();
    let mut left = precision;
    for generator in generators {
        if let Some((level, mut scaled)) = generator.normalized(precision, &workspace.monomials) {
            scaled.offset -= level;
            left = left.min(precision - level);
            monic.push(scaled);
        }
    }
    let mut rows = Vec::new();
    if let Some(last) = layers(&monic, left, workspace)?.last() {
        left -= last.level;
        for rule in &last.basis.rules {
            rows.push(
                rule.element(rule.lead, &mut workspace.monomials)?
                    .convert(task.ring()),
            );
        }
    }
    let precision = Valuation::new(left, workspace.monomials.denominator())?;
    Ok(Outcome::saturated(write(rows, workspace)?, precision))
}

/// The layers below the level `precision`, with the last one reduced.
fn layers(
    generators: &[Scaled],
    precision: Level,
    workspace: &mut Workspace,
) -> Result<Vec<Layer>> {
    let mut layers = match complete(generators, precision, workspace) {
        Err(Stop::Homogenize) => complete_homogenized(generators, precision, workspace),
        result => result,
    }?;
    reduce_last(&mut layers, precision, workspace)?;
    Ok(layers)
}

fn write(rows: Vec<Row>, workspace: &Workspace) -> Result<Vec<ResiduePolynomial>> {
    rows.into_iter()
        .map(|row| row.write(&workspace.monomials))
        .collect()
}
