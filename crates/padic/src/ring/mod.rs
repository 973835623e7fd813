//! The residue rings K°/π^N, on flat vectors of words.

mod accumulator;
mod arithmetic;
mod cache;
#[cfg(test)]
mod laws;
mod transfer;

use std::fmt;
use std::sync::Arc;

pub use accumulator::Accumulator;
pub(crate) use accumulator::Rows;
pub(crate) use arithmetic::{Arithmetic, combine_each, pow};
pub(crate) use cache::RingCache;
use smallvec::SmallVec;

use crate::extension::Extension;
use crate::kernels::simd::Instructions;
use crate::{Error, Field, Natural, Result, integers};

/// Room for a few residues, on the stack at ordinary sizes.
pub(crate) type Scratch = SmallVec<[u64; 32]>;

/// The ring K°/π^digits. Clones are cheap.
///
/// A residue is [`width`](Self::width) consecutive words, and a vector of residues is one flat
/// slice. The words are canonical: two residues are equal when their words are, and zero is all
/// zero words. Over Q_p they are the least non-negative representative, low word first.
///
/// # Panics
///
/// The methods on slices panic if a length is not as described. They expect canonical words;
/// other words give meaningless results, but never undefined behaviour.
#[derive(Clone)]
pub struct ResidueRing {
    field: Field,
    digits: u32,
    one: Arc<[u64]>,
    arithmetic: Arc<dyn Arithmetic>,
}

impl ResidueRing {
    /// Builds the ring afresh. [`Field::residue_ring`] is the cached way.
    pub(crate) fn new(field: &Field, digits: u32, instructions: Instructions) -> Self {
        let arithmetic = match field.base() {
            Some(_) if digits > 0 && field.is_binary_series() => {
                integers::carryless(digits, instructions)
            }
            Some(base) if digits > 0 => Arc::new(Extension::new(field, base, digits, instructions)),
            _ => integers::arithmetic(field.prime().value(), digits, instructions),
        };
        let one = (0..arithmetic.width())
            .map(|word| u64::from(word == 0 && digits > 0))
            .collect();
        Self {
            field: field.clone(),
            digits,
            one,
            arithmetic,
        }
    }

    pub(crate) fn arithmetic(&self) -> &dyn Arithmetic {
        &*self.arithmetic
    }

    /// The field K.
    #[inline]
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The N of K°/π^N.
    #[inline]
    pub fn digits(&self) -> u32 {
        self.digits
    }

    /// The number of words in a residue, at least 1.
    #[inline]
    pub fn width(&self) -> usize {
        self.one.len()
    }

    /// The bits of a residue's words, less those that -1 leaves clear at the top: a measure of what a product costs.
    pub fn bits(&self) -> usize {
        let mut greatest = self.one().to_vec();
        self.negate(&mut greatest);
        64 * self.width()
            - greatest
                .last()
                .map_or(0, |word| word.leading_zeros() as usize)
    }

    /// The residue 1.
    #[inline]
    pub fn one(&self) -> &[u64] {
        &self.one
    }

    /// The least valuation among the residues, or [`digits`](Self::digits) if all vanish.
    #[inline]
    pub fn valuation(&self, xs: &[u64]) -> u32 {
        self.arithmetic.valuation(xs)
    }

    /// Whether π does not divide the one residue `x`.
    #[inline]
    pub fn is_unit(&self, x: &[u64]) -> bool {
        assert_eq!(x.len(), self.width());
        self.arithmetic.is_unit(x)
    }

    /// Replaces one unit by its inverse.
    pub fn invert(&self, x: &mut [u64]) -> Result<()> {
        if !self.is_unit(x) {
            return Err(Error::NotAUnit);
        }
        self.arithmetic.invert(x);
        Ok(())
    }

    /// Replaces one residue by its power.
    pub fn pow(&self, x: &mut [u64], exponent: &Natural) {
        assert_eq!(x.len(), self.width());
        if self.digits > 0 {
            pow(self.arithmetic(), x, exponent);
        }
    }

    /// Adds `ys`, of the same length, to `xs`.
    #[inline]
    pub fn add(&self, xs: &mut [u64], ys: &[u64]) {
        assert_eq!(xs.len(), ys.len());
        self.arithmetic.add(xs, ys);
    }

    /// Subtracts `ys`, of the same length, from `xs`.
    #[inline]
    pub fn subtract(&self, xs: &mut [u64], ys: &[u64]) {
        assert_eq!(xs.len(), ys.len());
        self.arithmetic.subtract(xs, ys);
    }

    /// Negates each residue.
    #[inline]
    pub fn negate(&self, xs: &mut [u64]) {
        self.arithmetic.negate(xs);
    }

    /// Multiplies each residue by the residue `c`.
    #[inline]
    pub fn scale(&self, xs: &mut [u64], c: &[u64]) {
        assert_eq!(c.len(), self.width());
        self.arithmetic.scale(xs, c);
    }

    /// Multiplies each residue by π^k.
    #[inline]
    pub fn shift_up(&self, xs: &mut [u64], k: u32) {
        if k >= self.digits {
            xs.fill(0);
        } else if k > 0 {
            self.arithmetic.shift_up(xs, k);
        }
    }

    /// Replaces each x by the q with x = r + π^k·q, where r is the least residue of x modulo π^k
    /// and q is least modulo π^(digits - k).
    #[inline]
    pub fn shift_down(&self, xs: &mut [u64], k: u32) {
        if k >= self.digits {
            xs.fill(0);
        } else if k > 0 {
            self.arithmetic.shift_down(xs, k);
        }
    }

    /// Replaces each residue by its least residue modulo π^k: the one with the least non-negative
    /// coordinates on the powers of the generators.
    #[inline]
    pub fn truncate(&self, xs: &mut [u64], k: u32) {
        if k == 0 {
            xs.fill(0);
        } else if k < self.digits {
            self.arithmetic.truncate(xs, k);
        }
    }

    /// Adds Σ `scalars[k]`·`rows[k]` to `out`, with one reduction for each residue of `out`.
    ///
    /// There is one scalar for each row. A row may be shorter than `out`, but not longer.
    pub fn combine(&self, out: &mut [u64], scalars: &[u64], rows: &[&[u64]]) {
        assert_eq!(scalars.len(), rows.len() * self.width());
        let longest = rows.iter().map(|row| row.len()).max().unwrap_or(0);
        self.arithmetic.combine(&mut out[..longest], scalars, rows);
    }

    /// [`combine`](Self::combine) for each of `outs`: adds the product of the matrix `scalars`, which
    /// lies row after row, and the matrix `rows`. All `outs` and `rows` have one length.
    ///
    /// From about eight `outs` on, that is several times as fast as one at a time.
    pub fn combine_many(&self, outs: &mut [&mut [u64]], scalars: &[u64], rows: &[&[u64]]) {
        assert_eq!(scalars.len(), outs.len() * rows.len() * self.width());
        if let Some(length) = rows.first().map(|row| row.len()) {
            assert!(rows.iter().all(|row| row.len() == length));
            assert!(outs.iter().all(|out| out.len() == length));
            self.arithmetic.combine_many(outs, scalars, rows);
        }
    }

    /// The product of two dense polynomials in one variable, in quasi-linear time. It has
    /// one residue fewer than both together, or none if either is empty.
    pub fn convolve(&self, xs: &[u64], ys: &[u64]) -> Vec<u64> {
        if xs.is_empty() || ys.is_empty() {
            return Vec::new();
        }
        self.arithmetic.convolve(xs, ys)
    }

    /// The lanes of the best [`Accumulator`] for a caller with this many rows: 1 for one row.
    pub fn lanes(&self, rows: usize) -> usize {
        self.arithmetic.lanes(rows)
    }

    /// [`lanes(rows)`](Self::lanes) zero rows of `columns` columns.
    pub fn accumulator(&self, columns: usize, rows: usize) -> Accumulator {
        let mut accumulator = Accumulator::new(self.rows(rows), self.lanes(rows), self.width());
        accumulator.grow(columns);
        accumulator
    }

    pub(crate) fn rows(&self, rows: usize) -> Box<dyn Rows> {
        Arc::clone(&self.arithmetic).rows(rows)
    }
}

impl PartialEq for ResidueRing {
    fn eq(&self, other: &Self) -> bool {
        self.digits == other.digits && self.field == other.field
    }
}

impl Eq for ResidueRing {}

impl fmt::Debug for ResidueRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ResidueRing")
            .field("field", &self.field)
            .field("digits", &self.digits)
            .finish()
    }
}
