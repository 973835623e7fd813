//! From a layer's run modulo π to its basis at full precision.

use padic::ResidueRing;
use tate_terms::Staircase;

use crate::basis::{Basis, Rule};
use crate::layer::Layer;
use crate::monomials::{Level, Monomials};
use crate::policy::Tails;
use crate::quotient::{Grading, Layout, Quotient};
use crate::replay::replay;
use crate::stop::Result;
use crate::trace::{Input, Trace};
use crate::tuning::{LARGEST_STAIRCASE, LARGEST_TABLE};
use crate::workspace::Workspace;

/// The layer at `level` that `inputs` add to `known`, of which `trace` has the leads.
pub(crate) struct Lift<'a> {
    trace: &'a Trace,
    known: &'a [Rule],
    inputs: &'a [Input],
    level: Level,
    /// The levels that are known of an element once it is divided by `η^level`.
    relative_precision: Level,
}

impl<'a> Lift<'a> {
    pub fn new(
        trace: &'a Trace,
        known: &'a [Rule],
        inputs: &'a [Input],
        level: Level,
        precision: Level,
    ) -> Self {
        Self {
            trace,
            known,
            inputs,
            level,
            relative_precision: precision - level,
        }
    }

    /// The layer at full precision. Its tails are reduced if it is the last or has a table.
    pub fn run(self, is_last: bool, workspace: &mut Workspace) -> Result<Layer> {
        let ring = &workspace.ring(self.relative_precision)?;
        let target = (ring, self.relative_precision);
        let layout = self.layout(ring, &mut workspace.monomials)?;
        let tails = workspace.choose_tails(layout.is_some(), is_last);
        let mut quotient = None;
        let rules = if self.trace.leads.is_unit() {
            vec![Rule::one(ring, &workspace.monomials)]
        } else {
            let replayed = replay(
                self.trace,
                self.known,
                self.inputs,
                target,
                tails,
                workspace,
            )?;
            if let Some(layout) = layout.filter(|_| !replayed.is_whole()) {
                let leads: Vec<_> = replayed.rules.iter().map(|(rule, _)| rule.lead).collect();
                let table = quotient.insert(Quotient::new(layout, replayed, target, workspace)?);
                let settled = |lead| table.rule(lead, &workspace.monomials);
                leads.into_iter().map(settled).collect()
            } else {
                replayed.rules.into_iter().map(|(rule, _)| rule).collect()
            }
        };
        let minimal = self.trace.leads.minimal();
        Ok(Layer {
            level: self.level,
            basis: Basis::of(ring, rules, &workspace.monomials),
            inherited: minimal.filter(|lead| lead.0 < self.known.len()).count(),
            is_reduced: tails != Tails::Carried,
            quotient,
        })
    }

    /// The layout of a table of normal forms, if the staircase is small enough for one.
    fn layout(&self, ring: &ResidueRing, monomials: &mut Monomials) -> Result<Option<Layout>> {
        let leads = (self.trace.leads.minimal()).map(|(_, lead)| monomials.exponents(lead));
        let standard = Staircase::new(leads, monomials.variables()).monomials(LARGEST_STAIRCASE)?;
        let Some(standard) = standard.filter(|list| !list.is_empty() && monomials.variables() > 0)
        else {
            return Ok(None);
        };
        let grading = Grading::of(self.known, self.inputs, monomials);
        let layout = Layout::new(&standard, grading, monomials)?;
        Ok((layout.table_size() * ring.width() <= LARGEST_TABLE).then_some(layout))
    }
}

/// Makes sure that the tails of the last layer of a Gröbner basis are reduced.
pub(crate) fn reduce_last(
    layers: &mut [Layer],
    precision: Level,
    workspace: &mut Workspace,
) -> Result<()> {
    if let Some(last) = layers.last_mut().filter(|layer| !layer.is_reduced) {
        let trace = Trace {
            steps: Vec::new(),
            leads: last.basis.leads.clone(),
        };
        let lift = Lift::new(&trace, &last.basis.rules, &[], last.level, precision);
        *last = Layer {
            inherited: last.inherited,
            ..lift.run(true, workspace)?
        };
    }
    Ok(())
}
