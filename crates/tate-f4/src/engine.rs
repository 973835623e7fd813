//! The entry: from a task's polynomials to layers, and from layers to its answer.

use padic::Valuation;
use tate_buchberger::{Engine, Goal, Outcome, Result, Task};
use tate_series::ResiduePolynomial;

use crate::canonical::reduced_basis;
use crate::monomials::{Monomials, Ticks};
use crate::row::{Row, Scaled};
use crate::strategy::layers;
use crate::workspace::{Workers, Workspace};

/// The F4 algorithm as an [`Engine`]. [`f4`](crate::f4) is the usual way to run it.
#[derive(Clone, Copy, Debug, Default)]
pub struct F4;

impl Engine for F4 {
    fn run(&self, task: &Task<'_>) -> Result<Outcome> {
        Workers::run(task.options(), |workers| {
            crate::trace!("start");
            let mut workspace = Workspace {
                monomials: Monomials::new(task.algebra()),
                workers,
                layer: Valuation::ZERO,
            };
            let read = |generator| Scaled {
                offset: 0,
                row: Row::read(generator, &mut workspace.monomials),
            };
            let generators: Vec<_> = task.generators().iter().map(read).collect();
            let precision = Ticks::from(task.ring().digits()) * workspace.monomials.denominator();
            let outcome = match task.goal() {
                Goal::Saturated => last_layer(&generators, precision, task, &mut workspace),
                Goal::Integral => {
                    let all = layers(&generators, task.ring().field(), precision, &mut workspace)?;
                    let rows = reduced_basis(&all, task.ring(), &mut workspace)?;
                    Ok(Outcome::integral(write(rows, &workspace.monomials)?))
                }
            };
            crate::trace!("end");
            outcome
        })
    }
}

fn last_layer(
    generators: &[Scaled],
    precision: Ticks,
    task: &Task<'_>,
    workspace: &mut Workspace,
) -> Result<Outcome> {
    let mut monic = Vec::new();
    let mut left = precision;
    for generator in generators {
        if let Some((valuation, mut scaled)) = generator.normalized(precision, &workspace.monomials)
        {
            scaled.offset -= valuation;
            left = left.min(precision - valuation);
            monic.push(scaled);
        }
    }
    let layers = layers(&monic, task.ring().field(), left, workspace)?;
    let monomials = &mut workspace.monomials;
    let mut rows = Vec::new();
    if let Some(last) = layers.last() {
        left -= last.valuation;
        for rule in &last.basis.rules {
            rows.push(rule.element(rule.lead, monomials)?.convert(task.ring()));
        }
    }
    let precision = Valuation::new(left, monomials.denominator())?;
    Ok(Outcome::saturated(write(rows, monomials)?, precision))
}

fn write(rows: Vec<Row>, monomials: &Monomials) -> Result<Vec<ResiduePolynomial>> {
    rows.into_iter().map(|row| row.write(monomials)).collect()
}
