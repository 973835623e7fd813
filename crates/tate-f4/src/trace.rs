//! What a run modulo π hands to the replay: where each useful row came from.

use hashbrown::HashMap;

use crate::basis::{Basis, Leads};
use crate::monomials::{Id, LOOKUP_COST, Monomials};
use crate::row::{Row, Scaled};
use crate::stop::Result;
use crate::workspace::Workspace;

/// A generator of a layer, whose leading coefficient is a unit.
pub(crate) struct Input {
    pub lead: Id,
    pub row: Row,
}

impl Input {
    /// `row` has a unit coefficient.
    pub fn new(row: Row, monomials: &Monomials) -> Self {
        let terms = row.valuations(monomials).zip(row.monomials.iter().copied());
        let greatest = terms.min_by(|a, b| a.0.cmp(&b.0).then_with(|| monomials.compare(b.1, a.1)));
        let lead = greatest.map_or(Id::ONE, |(_, lead)| lead);
        Self { lead, row }
    }
}

/// Where a row of a matrix comes from.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Source {
    Input(usize),
    /// The multiple of a rule with this leading monomial.
    Multiple {
        lead: Id,
        rule: usize,
    },
}

impl Source {
    pub fn lead(self, inputs: &[Input]) -> Id {
        match self {
            Self::Input(index) => inputs[index].lead,
            Self::Multiple { lead, .. } => lead,
        }
    }

    /// The row of each source. Threads draft them, and then the table takes the new monomials.
    pub fn rows(
        sources: &[Self],
        inputs: &[Input],
        basis: &Basis,
        workspace: &mut Workspace,
    ) -> Result<Vec<Scaled>> {
        let (monomials, mut terms) = (&mut workspace.monomials, 0);
        let with_multiplier = |&source: &Self| match source {
            Self::Input(_) => (source, Id::ONE),
            Self::Multiple { lead, rule } => {
                terms += basis.rules[rule].tail.len();
                (source, monomials.quotient(lead, basis.rules[rule].lead))
            }
        };
        let sources: Vec<_> = sources.iter().map(with_multiplier).collect();
        let draft = |&(source, multiplier): &(Self, Id)| {
            let row = match source {
                Self::Input(index) => inputs[index].row.clone(),
                Self::Multiple { lead, rule } => {
                    basis.rules[rule].draft(lead, multiplier, monomials)
                }
            };
            Scaled::monic(source.lead(inputs), row, monomials)
        };
        let mut rows = workspace.workers.map(&sources, terms * LOOKUP_COST, draft);
        for (&(source, multiplier), Scaled { row, .. }) in sources.iter().zip(&mut rows) {
            if let Self::Multiple { rule, .. } = source {
                let factors = &basis.rules[rule].tail.monomials;
                monomials.complete_products(multiplier, factors, &mut row.monomials)?;
            }
        }
        Ok(rows)
    }
}

/// One matrix of F4.
pub(crate) struct Step {
    /// For each lcm, the rule whose multiple is the pivot. The other halves of its pairs are rows.
    pub pivots: HashMap<Id, usize>,
    pub rows: Vec<Source>,
}

/// The steps that found new elements, each with only the rows that did.
pub(crate) struct Trace {
    pub steps: Vec<Step>,
    pub leads: Leads,
}
