use std::sync::Arc;

use malachite::base::num::logic::traits::BitIterable;

use super::{Rows, Scratch};
use crate::Natural;

/// The operations of one residue ring, as [`ResidueRing`](super::ResidueRing) describes them.
///
/// That wrapper has dealt with the trivial cases: shifts and truncations have 0 < k < digits,
/// only units are inverted, and the factors of a convolution are not empty.
pub(crate) trait Arithmetic: Send + Sync {
    fn width(&self) -> usize;
    fn valuation(&self, xs: &[u64]) -> u32;
    fn is_unit(&self, x: &[u64]) -> bool;
    fn invert(&self, x: &mut [u64]);
    fn add(&self, xs: &mut [u64], ys: &[u64]);
    fn subtract(&self, xs: &mut [u64], ys: &[u64]);
    fn negate(&self, xs: &mut [u64]);
    fn scale(&self, xs: &mut [u64], c: &[u64]);
    fn shift_up(&self, xs: &mut [u64], k: u32);
    fn shift_down(&self, xs: &mut [u64], k: u32);
    fn truncate(&self, xs: &mut [u64], k: u32);
    fn combine(&self, out: &mut [u64], scalars: &[u64], rows: &[&[u64]]);
    /// There is at least one row, and all rows and outs have one length.
    fn combine_many(&self, outs: &mut [&mut [u64]], scalars: &[u64], rows: &[&[u64]]) {
        combine_each(self, outs, scalars, rows);
    }
    fn convolve(&self, xs: &[u64], ys: &[u64]) -> Vec<u64>;
    fn lanes(&self, rows: usize) -> usize;
    /// `self.lanes(rows)` rows of no columns.
    fn rows(self: Arc<Self>, rows: usize) -> Box<dyn Rows>;
}

/// [`Arithmetic::combine_many`], one combination after another.
pub(crate) fn combine_each(
    ring: &(impl Arithmetic + ?Sized),
    outs: &mut [&mut [u64]],
    scalars: &[u64],
    rows: &[&[u64]],
) {
    for (out, scalars) in outs
        .iter_mut()
        .zip(scalars.chunks(rows.len() * ring.width()))
    {
        ring.combine(out, scalars, rows);
    }
}

/// Replaces one residue, of a ring that is not zero, by its power.
pub(crate) fn pow(ring: &dyn Arithmetic, x: &mut [u64], exponent: &Natural) {
    if *exponent == 0u32 {
        x.fill(0);
        x[0] = 1;
    }
    let (base, mut copy) = (Scratch::from_slice(x), Scratch::from_slice(x));
    for bit in exponent.bits().rev().skip(1) {
        copy.copy_from_slice(x);
        ring.scale(x, &copy);
        if bit {
            ring.scale(x, &base);
        }
    }
}
