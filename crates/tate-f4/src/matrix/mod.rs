//! The three phases of one F4 step: build the matrix, eliminate with the known pivots, and put
//! what is left in echelon form.

mod echelon;
mod eliminate;
mod frontier;
mod preprocess;
mod tail;

pub(crate) use echelon::Echelon;
pub(crate) use eliminate::Remainder;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Mutex;

use padic::Accumulator;

use crate::basis::Basis;
use crate::monomials::{Id, Monomials, Ticks};
use crate::row::Scaled;

/// Rows to reduce, with their reducers. Columns are monomials in decreasing order.
pub(crate) struct Matrix<'a> {
    basis: &'a Basis,
    reach: Reach,
    sweeps: Sweeps,
    columns: usize,
    pub pivots: Vec<Pivot>,
    /// The columns of all pivots' tails.
    entries: Vec<u32>,
    /// Shared by all multiples of a rule, up to the multiplier's excess.
    coefficients: Vec<Cow<'a, [u64]>>,
    rows: Vec<(Vec<u32>, Vec<u64>)>,
    /// The columns in which a remainder can have a term, and their monomials.
    remaining: Vec<u32>,
    pub remaining_monomials: Vec<Id>,
    /// Accumulators that earlier blocks have left zero.
    spare: Mutex<Vec<Accumulator>>,
}

/// A multiple of a rule that reduces one column.
pub(crate) struct Pivot {
    pub rule: usize,
    pub multiplier: Id,
    lead: Id,
    column: u32,
    /// No term in this column has a smaller valuation.
    valuation: Ticks,
    entries: Range<usize>,
    coefficients: usize,
}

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
            degree: rows.iter().map(|scaled| scaled.row.degree(monomials)).max(),
        }
    }
}

/// How often elimination passes over the pivots.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sweeps {
    /// The pivots go by column. Either the matrix is triangular, or only one valuation matters.
    One,
    /// The pivots go by valuation, then by column. A term that lands on an earlier pivot lies
    /// further above that pivot's valuation than the term it came from did above its own. So in
    /// sweep s every term has s ticks of slack, and ever fewer pivots and entries matter.
    Many,
}
