//! The record of what the replay left out of its rows.

use padic::ResidueRing;

use crate::monomials::Id;
use crate::row::{Row, is_zero};

/// An index in [`Overflows`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct OverflowId(pub(super) usize);

/// What a row lacks to lie in the ideal: some terms, plus multiples of earlier overflows.
/// It vanishes modulo π, so knowing the quotient to k digits gives its normal form to k + 1.
pub(crate) struct Overflow {
    pub terms: Row,
    pub(super) multiples: Vec<(OverflowId, Id)>,
    pub(super) scalars: Vec<u64>,
}

impl Overflow {
    pub fn new(ring: &ResidueRing) -> Self {
        Self {
            terms: Row::zero(ring),
            multiples: Vec::new(),
            scalars: Vec::new(),
        }
    }

    pub fn reserve(&mut self, multiples: usize) {
        self.multiples.reserve(multiples);
        self.scalars.reserve(multiples * self.terms.ring.width());
    }

    pub fn add(&mut self, earlier: OverflowId, multiplier: Id, scalar: &[u64]) {
        if !is_zero(scalar) {
            self.multiples.push((earlier, multiplier));
            self.scalars.extend_from_slice(scalar);
        }
    }
}

/// Overflows in the order in which they arose, each with the lead of its row.
#[derive(Default)]
pub(crate) struct Overflows(pub(super) Vec<(Overflow, Id)>);

impl Overflows {
    /// Records `overflow` unless it is zero. `lead` matters only if it gets multiplied.
    pub fn keep(&mut self, overflow: Overflow, lead: Id) -> Option<OverflowId> {
        if overflow.terms.is_empty() && overflow.multiples.is_empty() {
            return None;
        }
        self.0.push((overflow, lead));
        Some(OverflowId(self.0.len() - 1))
    }
}
