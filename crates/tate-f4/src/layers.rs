//! The main loop: one layer after another, by increasing valuation.

use std::collections::BTreeMap;

use padic::Valuation;

use crate::homogeneous;
use crate::horizon::Horizon;
use crate::layer::Layer;
use crate::lift::Lift;
use crate::matrix::Reach;
use crate::monomials::{Monomials, Ticks};
use crate::quotient::Grading;
use crate::residue::learn;
use crate::row::Scaled;
use crate::stop::Result;
use crate::strategy::Policy;
use crate::trace::Input;
use crate::workspace::Workspace;

/// Elements of the ideal that no layer accounts for yet, by valuation.
pub(crate) struct Waiting {
    precision: Ticks,
    pub rows: BTreeMap<Ticks, Vec<Scaled>>,
}

impl Waiting {
    pub fn new(rows: &[Scaled], precision: Ticks, monomials: &Monomials) -> Self {
        let mut waiting = Self {
            precision,
            rows: BTreeMap::new(),
        };
        waiting.extend(rows, monomials);
        waiting
    }

    fn extend(&mut self, rows: &[Scaled], monomials: &Monomials) {
        for scaled in rows {
            if let Some((valuation, scaled)) = scaled.normalized(self.precision, monomials) {
                self.rows.entry(valuation).or_default().push(scaled);
            }
        }
    }
}

/// A Gröbner basis over K°[η] of the ideal of `generators`, below the valuation `precision`: the
/// layers that have new leads, in order. The last one is reduced.
pub(crate) fn layers(
    generators: &[Scaled],
    precision: Ticks,
    policy: Policy,
    workspace: &mut Workspace,
) -> Result<Vec<Layer>> {
    let mut waiting = Waiting::new(generators, precision, &workspace.monomials);
    let mut horizon = Horizon::new(waiting.rows.values().map(Vec::len).sum(), precision);
    let mut layers: Vec<Layer> = Vec::new();
    while let Some((valuation, mut rows)) = waiting.rows.pop_first() {
        if valuation > horizon.last() {
            break;
        }
        workspace.layer = Valuation::new(valuation, workspace.monomials.denominator())?;
        let known = layers.last().map_or(&[][..], |layer| &layer.basis.rules);
        let input = |scaled: &Scaled| Input::new(scaled.row.clone(), &workspace.monomials);
        let inputs: Vec<_> = rows.iter().map(input).collect();
        let trace = learn(known, &inputs, workspace)?;

        if !trace.steps.is_empty() {
            horizon.observe(valuation, &trace.leads, &workspace.monomials)?;
            let is_last = valuation == horizon.last();
            let grading = Grading::of(known, &inputs, &workspace.monomials);
            let lift = Lift::new(trace, grading, valuation, precision, workspace)?;
            let is_open = !is_last && !lift.is_finite();
            if is_open {
                workspace.meter.start();
            } else if policy == Policy::Eager {
                // From here on no rival has less to do.
                workspace.meter.stop();
            }
            if is_open && policy == Policy::Homogeneous && !workspace.monomials.is_homogenized() {
                return homogeneous::layers(generators, precision, workspace);
            }
            let postpone = is_open && policy == Policy::Postponed;
            let layer = lift.run(known, &inputs, postpone, workspace)?;
            if is_last {
                layers.push(layer);
                break;
            }
            rows.extend(layer.s_series(workspace)?);
            rows.extend(layer.superseded(known, &mut workspace.monomials)?);
            layers.push(layer);
        }

        // All these rows vanish modulo π, so what is left of them belongs to later layers.
        if let Some(layer) = layers.last() {
            let reach = match layer.is_reduced {
                true => Reach::everything(precision),
                false => Reach::leading(valuation, precision, &rows, &workspace.monomials),
            };
            let remainders = layer.reduce(rows, reach, workspace)?;
            waiting.extend(&remainders, &workspace.monomials);
        }
    }
    reduce_last(layers, precision, workspace)
}

/// Makes sure that the last layer of a Gröbner basis is reduced.
pub(crate) fn reduce_last(
    mut layers: Vec<Layer>,
    precision: Ticks,
    workspace: &mut Workspace,
) -> Result<Vec<Layer>> {
    if let Some(last) = layers.pop_if(|layer| !layer.is_reduced) {
        let lift = Lift::without_steps(&last, precision, workspace)?;
        let mut reduced = lift.run(&last.basis.rules, &[], false, workspace)?;
        reduced.inherited = last.inherited;
        layers.push(reduced);
    }
    Ok(layers)
}
