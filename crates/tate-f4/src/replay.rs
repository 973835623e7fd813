//! The useful rows of the run modulo π, again at full precision.

use hashbrown::HashMap;
use padic::ResidueRing;

use crate::basis::{Basis, Rule};
use crate::matrix::{Echelon, Matrix, Reach, Remainder};
use crate::monomials::{Id, Monomials, Ticks};
use crate::quotient::{Overflow, OverflowId, Overflows};
use crate::row::{Row, Scaled};
use crate::stop::Result;
use crate::trace::{Input, Source, Step, Trace};
use crate::workspace::Workspace;

/// What becomes of the terms that are greater, as monomials, than their row's lead.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tails {
    /// They stay in the rows, and are reduced only where that raises no degree.
    Carried,
    /// They are carried, and then the finished basis is reduced by itself.
    ReducedAtTheEnd,
    /// Each step reduces them.
    ReducedAtOnce,
    /// They leave the rows, so that every matrix stays triangular and as small as modulo π.
    /// What was left out is recorded, to be settled in the finite quotient.
    SetAside,
}

/// The minimal elements of a layer. Each is its rule plus its overflow, if it has one.
pub(crate) struct Replayed {
    pub rules: Vec<(Rule, Option<OverflowId>)>,
    pub overflows: Overflows,
}

struct Replay {
    tails: Tails,
    precision: Ticks,
    basis: Basis,
    overflow_of_rule: Vec<Option<OverflowId>>,
    overflows: Overflows,
}

/// A row's own overflow, and the monomial that multiplies it.
type Owed = Option<(OverflowId, Id)>;

/// A dense remainder, and its overflow.
type Reduced = (Vec<u64>, Option<OverflowId>);

/// Follows `trace` over `ring`, and reduces the tails of the minimal elements.
pub(crate) fn replay(
    trace: &Trace,
    known: &[Rule],
    inputs: &[Input],
    (ring, precision): (&ResidueRing, Ticks),
    tails: Tails,
    workspace: &mut Workspace,
) -> Result<Replayed> {
    let mut replay = Replay {
        tails,
        precision,
        basis: Basis::new(ring),
        overflow_of_rule: Vec::new(),
        overflows: Overflows::default(),
    };
    let monomials = &workspace.monomials;
    for rule in known {
        let tail = rule.tail.convert(ring).negated();
        replay.insert(rule.lead, tail, Overflow::new(ring), monomials);
    }
    let (inputs, overflow_of_input): (Vec<_>, Vec<_>) = (inputs.iter())
        .map(|&Input { lead, ref row }| {
            let (row, overflow) =
                replay.split(lead, row.convert(ring), Overflow::new(ring), monomials);
            (Input { lead, row }, overflow)
        })
        .unzip();
    for step in &trace.steps {
        replay.step(step, &inputs, &overflow_of_input, workspace)?;
    }
    replay.reduce_tails(workspace)
}

impl Replay {
    fn step(
        &mut self,
        step: &Step,
        inputs: &[Input],
        overflow_of_input: &[Option<OverflowId>],
        workspace: &mut Workspace,
    ) -> Result<()> {
        let rows = Source::rows(&step.rows, inputs, &self.basis, workspace)?;
        let mut owed = Vec::new();
        for &source in &step.rows {
            let monomials = &mut workspace.monomials;
            owed.push(match source {
                Source::Input(index) => overflow_of_input[index].map(|id| (id, Id::ONE)),
                Source::Multiple { lead, rule } => self.overflow_of_rule[rule]
                    .map(|id| (id, monomials.quotient(lead, self.basis.rules[rule].lead))),
            });
        }
        let reach = match self.tails {
            Tails::SetAside | Tails::ReducedAtOnce => Reach::everything(self.precision),
            Tails::Carried | Tails::ReducedAtTheEnd => {
                Reach::leading(0, self.precision, &rows, &workspace.monomials)
            }
        };
        let (columns, remainders) = self.reduce(rows, &owed, &step.pivots, reach, workspace)?;

        // Each row is followed by its share of the remainders that have an overflow.
        let (ring, monomials) = (self.basis.ring.clone(), &workspace.monomials);
        let width = ring.width();
        let owing: Vec<_> = remainders
            .iter()
            .filter_map(|remainder| remainder.1)
            .collect();
        let mut echelon = Echelon::new(&ring, &columns, workspace.workers);
        let mut shares = (columns.len()..).map(|share| share * width);
        for (source, (mut values, overflow)) in step.rows.iter().zip(remainders) {
            values.resize((columns.len() + owing.len()) * width, 0);
            if let Some(at) = overflow.and_then(|_| shares.next()) {
                values[at..][..width].copy_from_slice(ring.one());
            }
            let useful =
                echelon.insert(values, monomials.excess(source.lead(inputs)), monomials)?;
            debug_assert!(useful, "modulo π the replay is the run that it follows");
        }
        for (pivot, mut values) in echelon.into_rows() {
            values[pivot * width..][..width].fill(0);
            let mut overflow = Overflow::new(&ring);
            overflow.reserve(owing.len());
            for (&id, share) in owing
                .iter()
                .zip(values[columns.len() * width..].chunks(width))
            {
                overflow.add(id, Id::ONE, share);
            }
            let tail = Row::from_dense(&ring, &columns, &values);
            self.insert(columns[pivot], tail, overflow, monomials);
        }
        Ok(())
    }

    fn reduce_tails(mut self, workspace: &mut Workspace) -> Result<Replayed> {
        let (mut leads, mut rows, mut owed) = (Vec::new(), Vec::new(), Vec::new());
        for (index, lead) in self.basis.leads.minimal() {
            let tail = self.basis.rules[index].tail.clone().negated();
            leads.push(lead);
            rows.push(Scaled::monic(lead, tail, &workspace.monomials));
            owed.push(self.overflow_of_rule[index].map(|id| (id, Id::ONE)));
        }
        let reach = match self.tails {
            Tails::Carried => Reach::leading(0, self.precision, &rows, &workspace.monomials),
            _ => Reach::everything(self.precision),
        };
        let (columns, remainders) = self.reduce(rows, &owed, &HashMap::new(), reach, workspace)?;
        let monomials = &workspace.monomials;
        let reduced: Vec<_> = leads.into_iter().zip(remainders).collect();
        let cost = 20 * reduced.len() * columns.len();
        let rules = workspace
            .workers
            .map(&reduced, cost, |(lead, (values, overflow))| {
                let tail = Row::from_dense(&self.basis.ring, &columns, values);
                let tail = tail.below(self.precision + monomials.excess(*lead), monomials);
                (Rule::new(*lead, tail.negated(), monomials), *overflow)
            });
        Ok(Replayed {
            rules,
            overflows: self.overflows,
        })
    }

    /// The remainders of `rows`, dense over the returned monomials.
    fn reduce(
        &mut self,
        rows: Vec<Scaled>,
        owed: &[Owed],
        pivots: &HashMap<Id, usize>,
        reach: Reach,
        workspace: &mut Workspace,
    ) -> Result<(Vec<Id>, Vec<Reduced>)> {
        let ring = &self.basis.ring;
        let matrix = Matrix::preprocess(rows, &self.basis, pivots, reach, workspace)?;
        let record = self.overflow_of_rule.iter().any(Option::is_some);
        let account = |index: usize, mut remainder: Remainder| {
            let mut overflow = Overflow::new(ring);
            if let Some((id, multiplier)) = owed[index] {
                overflow.add(id, multiplier, ring.one());
            }
            overflow.reserve(remainder.pivots.len());
            ring.negate(&mut remainder.multipliers);
            let scalars = remainder.multipliers.chunks(ring.width());
            for (&pivot, scalar) in remainder.pivots.iter().zip(scalars) {
                let pivot = &matrix.pivots[pivot as usize];
                if let Some(id) = self.overflow_of_rule[pivot.rule] {
                    overflow.add(id, pivot.multiplier, scalar);
                }
            }
            (remainder.values, overflow)
        };
        let remainders = matrix.eliminate(0..owed.len(), record, workspace.workers, account)?;
        let keep = |(values, overflow)| (values, self.overflows.keep(overflow, Id::ONE));
        let remainders = remainders.into_iter().map(keep).collect();
        Ok((matrix.remaining_monomials, remainders))
    }

    /// Adds the element `lead + tail + overflow` to the basis.
    fn insert(&mut self, lead: Id, tail: Row, overflow: Overflow, monomials: &Monomials) {
        let (tail, overflow) = self.split(lead, tail, overflow, monomials);
        self.basis
            .insert(Rule::new(lead, tail.negated(), monomials), monomials);
        self.overflow_of_rule.push(overflow);
    }

    /// Moves the terms that are set aside from `row` to `overflow`.
    fn split(
        &mut self,
        lead: Id,
        row: Row,
        mut overflow: Overflow,
        monomials: &Monomials,
    ) -> (Row, Option<OverflowId>) {
        let mut row = row.below(self.precision + monomials.excess(lead), monomials);
        if self.tails == Tails::SetAside {
            overflow.terms.reserve(row.len() / 2);
            row = row.filter(|monomial, coefficient| {
                let above = monomials.compare(monomial, lead).is_gt();
                if above {
                    overflow.terms.push(monomial, coefficient);
                }
                !above
            });
        }
        (row, self.overflows.keep(overflow, lead))
    }
}
