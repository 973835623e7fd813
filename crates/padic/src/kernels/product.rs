//! Products of dense matrices of one-word residues, tile by tile.
//!
//! A single combination loads a word for each product, and waits for memory. A tile of sums uses
//! each word that it loads several times.

use std::array::from_fn;
use std::borrow::Cow;

use super::simd::Simd;
use super::{Lanes, VectorOf};

/// The rows of the result in a tile.
const HEIGHT: usize = 4;

/// The panels that are filled together. They fit the second cache.
const PANELS: usize = 16;

/// [`Kernel::combine_many`](super::Kernel::combine_many), for lanes whose reduced groups are one
/// vector and whose sums take `batch` calls of [`Lanes::multiply_add`].
#[inline(never)]
pub(super) fn product<L: Lanes>(
    lanes: &L,
    batch: usize,
    outs: &mut [&mut [u64]],
    scalars: &[u64],
    rows: &[&[u64]],
) {
    let mut scalars = Cow::Borrowed(scalars);
    if const { L::DEPTH == 2 } {
        let mut packed = Vec::with_capacity(outs.len() * rows.len().div_ceil(2));
        for scalars in scalars.chunks(rows.len()) {
            let (pairs, last) = scalars.as_chunks();
            packed.extend(pairs.iter().map(|[low, high]| low | high << 16));
            packed.extend_from_slice(last);
        }
        scalars = Cow::Owned(packed);
    }
    let scalars = &*scalars;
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
    let terms = rows.len().div_ceil(L::DEPTH);
    let batch = terms.div_ceil(terms.div_ceil(batch));
    let columns = GROUPS * L::COUNT;
    let span = length.min(PANELS * columns);
    // A panel has a few columns of each row side by side, so that they stay in the first cache.
    let mut panels = vec![[lanes.simd().zero(); GROUPS]; batch * span.div_ceil(columns)];
    let mut group = lanes.buffer();
    for first in (0..terms).step_by(batch) {
        let count = batch.min(terms - first);
        for left in (0..length).step_by(span.max(1)) {
            let starts = (left..length.min(left + span)).step_by(columns);
            // Memory is fastest when it is read in order, so each row fills many panels.
            for (at, rows) in rows.chunks(L::DEPTH).skip(first).take(count).enumerate() {
                for (panel, start) in panels.chunks_mut(batch).zip(starts.clone()) {
                    for (index, vector) in panel[at].iter_mut().enumerate() {
                        let start = length.min(start + index * L::COUNT);
                        lanes.load(&rows[0][start..], group.as_mut());
                        *vector = group.as_ref()[0];
                        if let (2, [_, second]) = (L::DEPTH, rows) {
                            lanes.load(&second[start..], group.as_mut());
                            *vector = *vector | group.as_ref()[0] << 16;
                        }
                    }
                }
            }
            for (panel, start) in panels.chunks(batch).zip(starts) {
                for (outs, scalars) in (outs.chunks_mut(HEIGHT)).zip(scalars.chunks(HEIGHT * terms))
                {
                    // A last tile that is too low computes its last row again, and drops the copies.
                    let scalars = from_fn(
                        #[inline(always)]
                        |out| &scalars[out.min(outs.len() - 1) * terms + first..][..count],
                    );
                    tile(lanes, outs, start, scalars, &panel[..count]);
                }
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
