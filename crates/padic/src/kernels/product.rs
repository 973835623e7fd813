//! Products of dense matrices of one-word residues, tile by tile.
//!
//! A single combination loads a word for each product, and waits for memory. A tile of sums uses
//! each word that it loads several times.

use std::array::from_fn;

use super::simd::Simd;
use super::{Lanes, VectorOf};

/// The rows of the result in a tile.
const HEIGHT: usize = 4;

/// [`Kernel::combine_many`](super::Kernel::combine_many), for lanes whose reduced groups are one
/// vector and whose sums take `batch` products.
#[inline(never)]
pub(super) fn product<L: Lanes>(
    lanes: &L,
    batch: usize,
    outs: &mut [&mut [u64]],
    scalars: &[u64],
    rows: &[&[u64]],
) {
    lanes.simd().run(
        #[inline(always)]
        || {
            if const { L::Simd::GROUPS == 4 } {
                by_tiles::<L, 3>(lanes, batch, outs, scalars, rows)
            } else {
                by_tiles::<L, 1>(lanes, batch, outs, scalars, rows)
            }
        },
    );
}

#[inline(always)]
fn by_tiles<L: Lanes, const GROUPS: usize>(
    lanes: &L,
    batch: usize,
    outs: &mut [&mut [u64]],
    scalars: &[u64],
    rows: &[&[u64]],
) {
    let length = outs.first().map_or(0, |out| out.len());
    let batch = rows.len().div_ceil(rows.len().div_ceil(batch));
    // A few columns of each row, side by side, so that they stay in the first cache.
    let mut panel = vec![[lanes.simd().zero(); GROUPS]; batch];
    let mut group = lanes.buffer();
    for first in (0..rows.len()).step_by(batch) {
        let panel = &mut panel[..batch.min(rows.len() - first)];
        for start in (0..length).step_by(GROUPS * L::COUNT) {
            for (vectors, row) in panel.iter_mut().zip(&rows[first..]) {
                for (index, vector) in vectors.iter_mut().enumerate() {
                    let start = length.min(start + index * L::COUNT);
                    lanes.load(&row[start..], group.as_mut());
                    *vector = group.as_ref()[0];
                }
            }
            for (outs, scalars) in
                (outs.chunks_mut(HEIGHT)).zip(scalars.chunks(HEIGHT * rows.len()))
            {
                // A last tile that is too low computes its last row again, and drops the copies.
                let scalars = from_fn(
                    #[inline(always)]
                    |out| &scalars[out.min(outs.len() - 1) * rows.len() + first..][..panel.len()],
                );
                tile(lanes, outs, start, scalars, panel);
            }
        }
    }
}

#[inline(always)]
fn tile<L: Lanes, const GROUPS: usize>(
    lanes: &L,
    outs: &mut [&mut [u64]],
    start: usize,
    scalars: [&[u64]; HEIGHT],
    panel: &[[VectorOf<L>; GROUPS]],
) {
    let zero = lanes.simd().zero();
    let mut sums = [[[zero; 2]; GROUPS]; HEIGHT];
    let mut factor = [zero; 2];
    for (at, vectors) in panel.iter().enumerate() {
        for out in 0..HEIGHT {
            lanes.splat(&scalars[out][at..=at], &mut factor);
            for index in 0..GROUPS {
                lanes.multiply_add(&mut sums[out][index], &[vectors[index], zero], &factor);
            }
        }
    }
    lanes.splat(&[1], &mut factor);
    // A copy, so that the loop above keeps the sums in registers.
    for (out, sums) in outs.iter_mut().zip(sums) {
        let parts = out[start..].chunks_mut(L::COUNT);
        for (words, mut sum) in parts.zip(sums) {
            let mut old = [zero; 2];
            lanes.load(words, &mut old);
            lanes.multiply_add(&mut sum, &old, &factor);
            lanes.settle(&mut sum);
            lanes.reduce(&mut sum);
            lanes.store(&sum, words);
        }
    }
}
