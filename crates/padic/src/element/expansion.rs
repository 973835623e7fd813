//! An element taken apart: its coordinates and its π-adic digits.

use malachite::base::num::basic::traits::Zero;
use malachite::base::num::conversion::traits::Digits;

use super::Element;
use crate::{FieldKind, Natural, Rational, Result};

/// A term c·a^i·π^j of an element, where a generates the residue field and π is the generator of
/// an Eisenstein or Laurent field. A generator that the field lacks has the power 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coordinate {
    pub(super) value: Rational,
    pub(super) residue_power: u32,
    pub(super) uniformizer_power: i64,
}

impl Coordinate {
    /// The non-zero c. In characteristic p it is an integer below p.
    pub fn value(&self) -> &Rational {
        &self.value
    }

    /// The power i of a.
    pub fn residue_power(&self) -> u32 {
        self.residue_power
    }

    /// The power j of π.
    pub fn uniformizer_power(&self) -> i64 {
        self.uniformizer_power
    }
}

impl Element {
    /// The terms of the [`representative`](Self::representative), by increasing power of π, then
    /// of a. `None` only for an exact element of F_q((t)) that has infinitely many.
    pub fn coordinates(&self) -> Option<Vec<Coordinate>> {
        self.value.coordinates(&self.field)
    }

    /// The [`representative`](Self::representative), if it lies in Q or in F_p.
    pub fn to_rational(&self) -> Option<Rational> {
        self.value.to_rational(&self.field)
    }

    /// The digits d_k of the expansion Σ d_k·π^k, from k = the valuation up to, and without,
    /// the smaller of `end` and the precision.
    ///
    /// Each digit is [`residue_degree`](crate::Field::residue_degree) consecutive numbers below p:
    /// its coordinates on the powers of a.
    pub fn digits(&self, end: i64) -> Result<Vec<Natural>> {
        let end = self.precision.map_or(end, |precision| precision.min(end));
        let Some(start) = self.valuation().filter(|&start| start < end) else {
            return Ok(Vec::new());
        };
        let count = self.field.check_digits(end.abs_diff(start))?;
        let ring = self.field.ring(count);
        let residue = ring.residue(self, -start)?;
        debug_assert_eq!(self.field.kind(), FieldKind::Padic);
        let mut digits =
            Natural::from_owned_limbs_asc(residue).to_digits_asc(self.field.prime().value());
        digits.resize(count as usize, Natural::ZERO);
        Ok(digits)
    }
}
