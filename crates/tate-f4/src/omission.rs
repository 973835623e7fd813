//! The record of what the replay left out of its rows.

use padic::ResidueRing;

use crate::basis::Rule;
use crate::monomials::MonomialId;
use crate::row::{Row, is_zero};

/// The minimal elements of a layer. Each is its rule plus its omission, if it has one.
pub(crate) struct Replayed {
    pub rules: Vec<(Rule, Option<OmissionId>)>,
    pub omissions: Omissions,
}

impl Replayed {
    /// Whether the rules alone are the elements.
    pub fn is_whole(&self) -> bool {
        self.rules.iter().all(|(_, omission)| omission.is_none())
    }
}

/// An index in [`Omissions`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct OmissionId(pub usize);

/// What a row lacks to lie in the ideal: some terms, plus multiples of earlier omissions.
/// It vanishes modulo π, so knowing the quotient to k digits gives its normal form to k + 1.
pub(crate) struct Omission {
    pub terms: Row,
    pub multiples: Vec<(OmissionId, MonomialId)>,
    pub scalars: Vec<u64>,
}

impl Omission {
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

    pub fn add(&mut self, earlier: OmissionId, multiplier: MonomialId, scalar: &[u64]) {
        if !is_zero(scalar) {
            self.multiples.push((earlier, multiplier));
            self.scalars.extend_from_slice(scalar);
        }
    }
}

/// Omissions in the order in which they arose, each with the lead of its row.
#[derive(Default)]
pub(crate) struct Omissions(pub Vec<(Omission, MonomialId)>);

impl Omissions {
    /// Records `omission` unless it is zero. `lead` matters only if it gets multiplied.
    pub fn keep(&mut self, omission: Omission, lead: MonomialId) -> Option<OmissionId> {
        if omission.terms.is_empty() && omission.multiples.is_empty() {
            return None;
        }
        self.0.push((omission, lead));
        Some(OmissionId(self.0.len() - 1))
    }
}
