//! The entry: from a task's polynomials to layers, and from layers to its answer.

use padic::Valuation;
use tate_buchberger::{Buchberger, Engine, Goal, Outcome, Task};
use tate_series::ResiduePolynomial;

use crate::basis::Rule;
use crate::canonical::reduced_basis;
use crate::completion::complete;
use crate::homogeneous::{complete_homogenized, last_members};
use crate::layer::{Layer, last_rules};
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

impl F4 {
    /// Members of the task's ideal over `K`, as many as `degree` shows, whatever the goal is.
    ///
    /// They are the last layer of the homogenized generators, as far as it has that degree, with the
    /// precision of [`Outcome::saturated`]. With a low degree they are far cheaper than a basis.
    ///
    /// # Errors
    /// If an exponent overflows, or the budget runs out.
    pub fn members_up_to(&self, degree: u64, task: &Task<'_>) -> tate_buchberger::Result<Outcome> {
        let members = |workspace: &mut Workspace| {
            let (mut generators, left) = monic(task, workspace);
            generators.retain(|scaled| scaled.row.degree(&workspace.monomials) <= degree);
            workspace.last_degree = degree;
            let (level, rows) = last_members(&generators, left, workspace)?;
            saturated(rows, left - level, task, workspace)
        };
        Workers::run(task.options(), |workers| {
            let go_on = &mut |_| Ok(u64::MAX);
            let meter = Meter::new(u64::MAX, false, go_on);
            let policy = Policy::Homogeneous;
            members(&mut Workspace::new(task.algebra(), policy, workers, meter))
                .map_err(Stop::failure)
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
    if task.goal() == Goal::Integral {
        let (generators, precision) = read(task, workspace);
        let layers = layers(&generators, precision, workspace)?;
        let rows = reduced_basis(&layers, task.ring(), workspace)?;
        return Ok(Outcome::integral(write(rows, workspace)?));
    }

    // Over K only the last layer counts.
    let (generators, precision) = monic(task, workspace);
    let layers = layers(&generators, precision, workspace)?;
    let element = |rule: &Rule| rule.element(rule.lead, &mut workspace.monomials);
    let rows = last_rules(&layers)
        .iter()
        .map(element)
        .collect::<Result<_>>()?;
    let level = layers.last().map_or(0, |last| last.level);
    saturated(rows, precision - level, task, workspace)
}

/// The generators, and the levels that are known of them.
fn read(task: &Task, workspace: &mut Workspace) -> (Vec<Scaled>, Level) {
    let precision = Level::from(task.ring().digits()) * workspace.monomials.denominator();
    let read = |generator| Scaled {
        offset: 0,
        row: Row::read(generator, &mut workspace.monomials),
    };
    (task.generators().iter().map(read).collect(), precision)
}

/// As [`read`], with each generator divided by its valuation.
fn monic(task: &Task, workspace: &mut Workspace) -> (Vec<Scaled>, Level) {
    let (generators, precision) = read(task, workspace);
    let (mut monic, mut left) = (Vec::new(), precision);
    for generator in generators {
        if let Some((level, mut scaled)) = generator.normalized(precision, &workspace.monomials) {
            scaled.offset -= level;
            left = left.min(precision - level);
            monic.push(scaled);
        }
    }
    (monic, left)
}

fn saturated(
    rows: Vec<Row>,
    precision: Level,
    task: &Task,
    workspace: &Workspace,
) -> Result<Outcome> {
    let rows = rows
        .into_iter()
        .map(|row| row.convert(task.ring()))
        .collect();
    let precision = Valuation::new(precision, workspace.monomials.denominator())?;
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
