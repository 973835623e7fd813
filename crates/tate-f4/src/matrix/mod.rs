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
use crate::monomials::{Level, MonomialId, Monomials};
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
    pub remaining_monomials: Vec<MonomialId>,
    /// Accumulators that earlier blocks have left zero.
    spare: Mutex<Vec<Accumulator>>,
}

/// A multiple of a rule that reduces one column.
pub(crate) struct Pivot {
    pub rule: usize,
    pub multiplier: MonomialId,
    lead: MonomialId,
    column: u32,
    /// No term in this column has a smaller level.
    level: Level,
    entries: Range<usize>,
    coefficients: usize,
}

/// Which terms a matrix reduces.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    /// Terms of this level or more vanish.
    pub precision: Level,
    /// Every reducible term of level below this is removed.
    pub until: Level,
    /// Deeper terms get a reducer only if it has at most this degree.
    pub degree: Option<u64>,
}

impl Reach {
    pub fn everything(precision: Level) -> Self {
        Self {
            precision,
            until: precision,
            degree: None,
        }
    }

    /// The terms of `level`, and the deeper ones where that does not raise the rows' degree.
    pub fn leading(level: Level, precision: Level, rows: &[Scaled], monomials: &Monomials) -> Self {
        Self {
            precision,
            until: level + 1,
            degree: rows.iter().map(|scaled| scaled.row.degree(monomials)).max(),
        }
    }
}

/// How often elimination passes over the pivots.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sweeps {
    /// The pivots go by column. Either the matrix is triangular, or only one level matters.
    One,
    /// The pivots go by level, then by column. A term's *slack* is its level less that of its
    /// column's pivot. A term can return to an earlier pivot only by gaining slack. So in sweep s
    /// every term has a slack of at least s, and ever fewer pivots and entries matter.
    Many,
}
