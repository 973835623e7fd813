//! From a layer's run modulo π to its basis at full precision.

use padic::ResidueRing;

use crate::basis::{Basis, Rule};
use crate::layer::Layer;
use crate::monomials::Ticks;
use crate::quotient::{Grading, Quotient, Staircase};
use crate::replay::{Tails, replay};
use crate::stop::Result;
use crate::trace::{Input, Trace};
use crate::workspace::Workspace;

/// A larger staircase is left to sparse matrices, and so is one whose table has more words.
const LARGEST_STAIRCASE: usize = 1 << 12;
const LARGEST_TABLE: usize = 1 << 24;

pub(crate) struct Lift {
    trace: Trace,
    valuation: Ticks,
    /// What is known of an element after dividing it by the valuation.
    precision: Ticks,
    ring: ResidueRing,
    staircase: Option<Staircase>,
}

impl Lift {
    pub fn new(
        trace: Trace,
        grading: Grading,
        valuation: Ticks,
        precision: Ticks,
        workspace: &mut Workspace,
    ) -> Result<Self> {
        let ring = workspace.ring(precision - valuation)?;
        let staircase = Staircase::new(
            &trace.leads,
            grading,
            LARGEST_STAIRCASE,
            &mut workspace.monomials,
        )?
        .filter(|staircase| staircase.table_size() * ring.width() <= LARGEST_TABLE);
        Ok(Self {
            trace,
            valuation,
            precision: precision - valuation,
            ring,
            staircase,
        })
    }

    /// The lift that only reduces the tails of `layer`.
    pub fn without_steps(
        layer: &Layer,
        precision: Ticks,
        workspace: &mut Workspace,
    ) -> Result<Self> {
        let trace = Trace {
            steps: Vec::new(),
            leads: layer.basis.leads.clone(),
        };
        let grading = Grading::of(&layer.basis.rules, &[], &workspace.monomials);
        Self::new(trace, grading, layer.valuation, precision, workspace)
    }

    /// Whether the staircase is small enough for a table of normal forms.
    pub fn is_finite(&self) -> bool {
        self.staircase.is_some()
    }

    /// The layer that `inputs` add to `known`. Its tails are reduced, unless that is postponed.
    pub fn run(
        self,
        known: &[Rule],
        inputs: &[Input],
        postpone: bool,
        workspace: &mut Workspace,
    ) -> Result<Layer> {
        let inherited = self
            .trace
            .leads
            .minimal()
            .filter(|lead| lead.0 < known.len())
            .count();
        let tails = match self.staircase {
            Some(_) => Tails::SetAside,
            None if workspace.monomials.is_homogenized() => Tails::ReducedAtOnce,
            None if postpone => Tails::Carried,
            None => Tails::ReducedAtTheEnd,
        };
        let mut quotient = None;
        let rules = if self.trace.leads.is_unit() {
            vec![Rule::one(&self.ring, &workspace.monomials)]
        } else {
            let target = (&self.ring, self.precision);
            let replayed = replay(&self.trace, known, inputs, target, tails, workspace)?;
            let overflows = replayed
                .rules
                .iter()
                .any(|(_, overflow)| overflow.is_some());
            if let Some(staircase) = self.staircase.filter(|_| overflows) {
                let table =
                    quotient.insert(Quotient::new(staircase, &replayed, target, workspace)?);
                let settled = |(rule, _): &(Rule, _)| table.rule(rule.lead, &workspace.monomials);
                replayed.rules.iter().map(settled).collect()
            } else {
                replayed.rules.into_iter().map(|(rule, _)| rule).collect()
            }
        };
        Ok(Layer {
            valuation: self.valuation,
            basis: Basis::of(&self.ring, rules, &workspace.monomials),
            inherited,
            is_reduced: tails != Tails::Carried,
            quotient,
        })
    }
}
