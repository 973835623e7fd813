//! Symbolic preprocessing: find every multiple of the basis that a reduction can need.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Mutex;

use hashbrown::HashMap;
use padic::{Accumulator, ResidueRing};

use crate::basis::{Basis, Rule};
use crate::monomials::{Id, Monomials, Ticks};
use crate::row::Scaled;
use crate::stop::Result;
use crate::workspace::Workspace;

/// Which terms a matrix reduces.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    /// Terms of this valuation or more vanish.
    pub precision: Ticks,
    /// Every reducible term of valuation below this is removed.
    pub until: Ticks,
    /// Deeper terms get a reducer only if it has at most this degree.
    pub degree: Option<u64>,
}

impl Reach {
    pub fn everything(precision: Ticks) -> Self {
        Self {
            precision,
            until: precision,
            degree: None,
        }
    }

    /// The terms of `valuation`, and the deeper ones where that does not raise the rows' degree.
    pub fn leading(
        valuation: Ticks,
        precision: Ticks,
        rows: &[Scaled],
        monomials: &Monomials,
    ) -> Self {
        Self {
            precision,
            until: valuation + 1,
            degree: rows
                .iter()
                .map(|scaled| scaled.row.degree(monomials))
                .max()
                .filter(|_| crate::knob("ECART", 1) == 1),
        }
    }
}

/// A multiple of a rule that reduces one column.
pub(crate) struct Pivot {
    pub rule: usize,
    pub multiplier: Id,
    pub(super) column: u32,
    /// No term in this column has a smaller valuation.
    pub(super) valuation: Ticks,
    pub(super) entries: Range<usize>,
    pub(super) coefficients: usize,
}

/// How often elimination passes over the pivots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sweeps {
    /// The pivots go by column. Either the matrix is triangular, or only one valuation matters.
    One,
    /// The pivots go by valuation, then by column. A term that lands on an earlier pivot lies
    /// further above that pivot's valuation than the term it came from did above its own. So in
    /// sweep s every term has s ticks of slack, and ever fewer pivots and entries matter.
    Many,
}

/// Rows to reduce, with their reducers. Columns are monomials in decreasing order.
pub(crate) struct Matrix<'a> {
    pub(super) ring: &'a ResidueRing,
    pub(super) rules: &'a [Rule],
    pub(super) reach: Reach,
    pub(super) width: usize,
    pub(super) sweeps: Sweeps,
    pub pivots: Vec<Pivot>,
    pub(super) entries: Vec<u32>,
    /// Shared by all multiples of a rule, up to the multiplier's excess.
    pub(super) coefficients: Vec<Cow<'a, [u64]>>,
    pub(super) rows: Vec<(Vec<u32>, Vec<u64>)>,
    /// The columns in which a remainder can have a term, and their monomials.
    pub(super) remaining: Vec<u32>,
    pub remaining_monomials: Vec<Id>,
    /// Accumulators that earlier blocks have left zero.
    pub(super) spare: Mutex<Vec<Accumulator>>,
}

/// The monomials met so far, each with the least valuation that it can have.
struct Frontier<'a> {
    /// Indexed by monomial, `UNSEEN` outside the matrix.
    valuations: &'a mut Vec<Ticks>,
    seen: Vec<Id>,
    waiting: BTreeMap<Ticks, Vec<Id>>,
}

/// Finding and placing a reducer costs about as much as this many entries.
const PIVOT_OVERHEAD: usize = 32;

const UNSEEN: Ticks = Ticks::MAX;

impl Frontier<'_> {
    fn meet(&mut self, monomials: &[Id], valuation: Ticks) {
        for &monomial in monomials {
            let known = &mut self.valuations[monomial.index()];
            if valuation < *known {
                if *known == UNSEEN {
                    self.seen.push(monomial);
                }
                *known = valuation;
                self.waiting.entry(valuation).or_default().push(monomial);
            }
        }
    }

    /// Least valuation first, so that each monomial is expanded once, with its final valuation.
    fn next(&mut self) -> Option<(Id, Ticks)> {
        loop {
            let mut least = self.waiting.first_entry()?;
            let valuation = *least.key();
            match least.get_mut().pop() {
                Some(id) if self.valuations[id.index()] == valuation => {
                    return Some((id, valuation));
                }
                Some(_) => {}
                None => drop(least.remove()),
            }
        }
    }

    /// The columns in order, and a vector that maps a monomial to its column.
    fn columns(self, workspace: &Workspace) -> (Vec<Id>, Vec<u32>) {
        let columns = workspace.monomials.decreasing(&self.seen);
        let mut positions = vec![0; workspace.monomials.len()];
        for (column, id) in columns.iter().enumerate() {
            positions[id.index()] = column as u32;
        }
        (columns, positions)
    }
}

impl<'a> Matrix<'a> {
    /// Closes `rows`, which are over the basis's ring, under reducers. `chosen` fixes the rule for
    /// some monomials; the others take the basis's own choice.
    pub fn preprocess(
        rows: Vec<Scaled>,
        basis: &'a Basis,
        chosen: &HashMap<Id, usize>,
        reach: Reach,
        workspace: &mut Workspace,
    ) -> Result<Self> {
        let monomials = &mut workspace.monomials;
        let mut valuations = vec![UNSEEN; monomials.len()];
        let mut frontier = Frontier {
            valuations: &mut valuations,
            seen: Vec::new(),
            waiting: BTreeMap::new(),
        };
        for Scaled { offset, row } in &rows {
            if reach.precision == 1 {
                frontier.meet(&row.monomials, 0);
                continue;
            }
            for (id, valuation) in row.monomials.iter().zip(row.valuations(monomials)) {
                frontier.meet(&[*id], offset + valuation);
            }
        }

        let mut pivots = Vec::new();
        let mut leads = Vec::new();
        let mut entries = Vec::new();
        let mut coefficients = Vec::new();
        let mut shared = HashMap::new();
        while let Some((monomial, valuation)) = frontier.next() {
            let optional = valuation >= reach.until;
            if valuation >= reach.precision || (optional && reach.degree.is_none()) {
                break;
            }
            let chosen = chosen.get(&monomial).copied();
            let Some(index) = chosen.or_else(|| basis.leads.divisor(monomial, monomials)) else {
                continue;
            };
            let rule = &basis.rules[index];
            let degree = monomials.degree(monomial) - monomials.degree(rule.lead) + rule.degree;
            if optional && Some(degree) > reach.degree {
                continue;
            }
            if pivots.len() % 256 == 0 {
                workspace.workers.check()?;
            }
            let multiplier = monomials.quotient(monomial, rule.lead);
            let start = entries.len();
            let length = rule.terms_within(reach.precision - valuation);
            workspace.meter.spend(length + PIVOT_OVERHEAD)?;
            monomials.products(multiplier, &rule.tail.monomials[..length], &mut entries)?;
            frontier.valuations.resize(monomials.len(), UNSEEN);
            let mut from = 0;
            for &(depth, to) in rule.depths.iter().take_while(|group| group.1 <= length) {
                frontier.meet(&entries[start + from..start + to], valuation + depth);
                from = to;
            }
            let share = shared.entry((index, monomials.excess(multiplier)));
            let share = share.or_insert_with(|| {
                coefficients.push(rule.coefficients_times(multiplier, monomials));
                coefficients.len() - 1
            });
            leads.push(monomial);
            pivots.push(Pivot {
                rule: index,
                multiplier,
                column: 0,
                valuation,
                entries: start..entries.len(),
                coefficients: *share,
            });
        }

        let (columns, positions) = frontier.columns(workspace);
        let place = |ids: Vec<Id>| -> Vec<u32> {
            ids.into_iter().map(|id| positions[id.index()]).collect()
        };
        let mut cleared = vec![false; columns.len()];
        for (pivot, column) in pivots.iter_mut().zip(place(leads)) {
            pivot.column = column;
            cleared[column as usize] = true;
        }
        let rises = pivots.iter().any(|pivot| basis.rules[pivot.rule].rises);
        let sweeps = match pivots.first() {
            Some(first) if rises && first.valuation + 1 < reach.until => Sweeps::Many,
            _ => Sweeps::One,
        };
        let mut products = entries.len();
        match sweeps {
            Sweeps::One => pivots.sort_unstable_by_key(|pivot| pivot.column),
            Sweeps::Many => {
                pivots.sort_unstable_by_key(|pivot| (pivot.valuation, pivot.column));
                let digits = |pivot: &Pivot| {
                    (reach.until - pivot.valuation).max(0) / workspace.monomials.denominator()
                };
                products += pivots
                    .iter()
                    .map(|pivot| pivot.entries.len() * digits(pivot) as usize / 2)
                    .sum::<usize>();
            }
        }
        let lanes = rows.len().next_multiple_of(basis.ring.lanes(rows.len()));
        workspace
            .meter
            .spend_products(products.saturating_mul(lanes * basis.ring.width().pow(2)))?;
        workspace.report(rows.len() + pivots.len(), columns.len());
        // Terms that rise can come back to a column after its last sweep.
        let revisited = rises && reach.until < reach.precision;
        let remaining: Vec<u32> = (0..columns.len() as u32)
            .filter(|&column| revisited || !cleared[column as usize])
            .collect();
        let placed = |Scaled { row, .. }| (place(row.monomials), row.coefficients);
        Ok(Self {
            ring: &basis.ring,
            rules: &basis.rules,
            reach,
            sweeps,
            width: columns.len(),
            pivots,
            entries: place(entries),
            coefficients,
            rows: rows.into_iter().map(placed).collect(),
            remaining_monomials: remaining.iter().map(|&at| columns[at as usize]).collect(),
            remaining,
            spare: Mutex::default(),
        })
    }
}
