//! The main loop: one layer after another, by increasing level.

use std::collections::BTreeMap;

use crate::horizon::Horizon;
use crate::layer::{Layer, last_rules};
use crate::lift::Lift;
use crate::monomials::{Level, Monomials};
use crate::residue::learn;
use crate::row::Scaled;
use crate::stop::Result;
use crate::trace::Input;
use crate::workspace::Workspace;

/// A Gröbner basis over K°[η] of the ideal of `generators`, below the level `precision`: the
/// layers that have new leads, in order.
pub(crate) fn complete(
    generators: &[Scaled],
    precision: Level,
    workspace: &mut Workspace,
) -> Result<Vec<Layer>> {
    let mut waiting = Waiting::new(generators, precision, &workspace.monomials);
    let mut horizon = Horizon::new(waiting.len(), precision);
    let mut layers: Vec<Layer> = Vec::new();
    while let Some((level, mut rows)) = waiting.pop_up_to(horizon.last()) {
        let known = last_rules(&layers);
        let inputs = Input::all(&rows, &workspace.monomials);
        let trace = learn(level, known, &inputs, workspace)?;
        if trace.has_new_leads() {
            horizon.observe(level, &trace.leads, &workspace.monomials)?;
            let is_last = level == horizon.last();
            let lift = Lift::new(&trace, known, &inputs, level, precision);
            let layer = lift.run(is_last, workspace)?;
            if is_last {
                layers.push(layer);
                break;
            }
            rows.extend(layer.s_series(workspace)?);
            rows.extend(layer.superseded(known, &mut workspace.monomials)?);
            layers.push(layer);
        }
        // The last layer now reduces all these rows modulo π, so what is left belongs to later ones.
        if let Some(layer) = layers.last() {
            let remainders = layer.reduce_past(level, rows, precision, workspace)?;
            waiting.extend(&remainders, &workspace.monomials);
            debug_assert!(waiting.all_lie_past(level));
        }
    }
    Ok(layers)
}

/// Elements of the ideal that no layer accounts for yet, by level.
struct Waiting {
    precision: Level,
    rows: BTreeMap<Level, Vec<Scaled>>,
}

impl Waiting {
    fn new(rows: &[Scaled], precision: Level, monomials: &Monomials) -> Self {
        let mut waiting = Self {
            precision,
            rows: BTreeMap::new(),
        };
        waiting.extend(rows, monomials);
        waiting
    }

    fn len(&self) -> usize {
        self.rows.values().map(Vec::len).sum()
    }

    fn all_lie_past(&self, level: Level) -> bool {
        self.rows.keys().all(|&other| other > level)
    }

    /// The rows of the least level, unless it is beyond `last`.
    fn pop_up_to(&mut self, last: Level) -> Option<(Level, Vec<Scaled>)> {
        self.rows.pop_first().filter(|&(level, _)| level <= last)
    }

    fn extend(&mut self, rows: &[Scaled], monomials: &Monomials) {
        for scaled in rows {
            if let Some((level, scaled)) = scaled.normalized(self.precision, monomials) {
                self.rows.entry(level).or_default().push(scaled);
            }
        }
    }
}
