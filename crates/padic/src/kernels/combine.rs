//! Dense rows times scalars, summed in registers.

use std::array::from_fn;

use super::simd::Simd;
use super::{Lanes, VectorOf};

/// The rows summed between two reductions.
pub(super) const BATCH: usize = 256;

/// Rows of so many words do not stay in the cache...
const LONG_ROW: usize = 512;

/// ...and the processor fetches ahead in only so many at once.
const STREAMS: usize = 16;

#[inline(always)]
pub(super) fn combine<L: Lanes>(lanes: &L, out: &mut [u64], scalars: &[u64], rows: &[&[u64]]) {
    let group = L::COUNT * lanes.width();
    let is_long = lanes.width() == 1 && out.len() >= LONG_ROW;
    let batch = if is_long { STREAMS } else { BATCH };
    for (rows, scalars) in rows
        .chunks(batch)
        .zip(scalars.chunks(batch * lanes.width()))
    {
        let mut start = 0;
        while start < out.len() {
            let left = out.len() - start;
            start += if const { groups::<L>() == 4 } && left > 2 * group {
                combine_groups::<L, 4>(lanes, out, start, scalars, rows)
            } else if const { groups::<L>() == 2 } && left > group {
                combine_groups::<L, 2>(lanes, out, start, scalars, rows)
            } else {
                combine_groups::<L, 1>(lanes, out, start, scalars, rows)
            };
        }
    }
}

/// The groups whose sums fit the registers together.
const fn groups<L: Lanes>() -> usize {
    if L::GROUPS < L::Simd::GROUPS {
        L::GROUPS
    } else {
        L::Simd::GROUPS
    }
}

/// Computes `GROUPS` groups of `out` from the word `start` on, and returns their length in words.
#[inline(always)]
fn combine_groups<L: Lanes, const GROUPS: usize>(
    lanes: &L,
    out: &mut [u64],
    start: usize,
    scalars: &[u64],
    rows: &[&[u64]],
) -> usize {
    let group = L::COUNT * lanes.width();
    let mut sums: [L::Buffer; GROUPS] = from_fn(
        #[inline(always)]
        |_| lanes.buffer(),
    );
    for (index, sum) in sums.iter_mut().enumerate() {
        lanes.load(tail(out, start + index * group), sum.as_mut());
    }
    let (mut factor, mut entries) = (lanes.buffer(), lanes.buffer());
    let (factor, entries) = (factor.as_mut(), entries.as_mut());
    for (row, scalar) in rows.iter().zip(scalars.chunks_exact(lanes.width())) {
        lanes.splat(scalar, factor);
        // The first call has a constant length, so its loads need no masks.
        match row.get(start..start + GROUPS * group) {
            Some(words) if const { L::LAZY } => {
                add_row(lanes, &mut sums, &words[..GROUPS * group], factor, entries)
            }
            _ if row.len() > start => add_row(lanes, &mut sums, &row[start..], factor, entries),
            _ => {}
        }
    }
    for (index, sum) in sums.iter_mut().enumerate() {
        lanes.settle(sum.as_mut());
        lanes.reduce(sum.as_mut());
        let first = out.len().min(start + index * group);
        lanes.store(sum.as_ref(), &mut out[first..]);
    }
    GROUPS * group
}

#[inline(always)]
fn add_row<L: Lanes>(
    lanes: &L,
    sums: &mut [L::Buffer],
    words: &[u64],
    factor: &[VectorOf<L>],
    entries: &mut [VectorOf<L>],
) {
    for (index, sum) in sums.iter_mut().enumerate() {
        lanes.load(tail(words, index * L::COUNT * lanes.width()), entries);
        lanes.multiply_add(sum.as_mut(), entries, factor);
        if !L::LAZY {
            lanes.settle(sum.as_mut());
        }
    }
}

#[inline(always)]
pub(super) fn scale<L: Lanes>(lanes: &L, xs: &mut [u64], c: &[u64]) {
    let (mut factor, mut entries) = (lanes.buffer(), lanes.buffer());
    lanes.splat(c, factor.as_mut());
    for words in xs.chunks_mut(L::COUNT * lanes.width()) {
        let mut product = lanes.buffer();
        lanes.load(words, entries.as_mut());
        lanes.multiply_add(product.as_mut(), entries.as_ref(), factor.as_ref());
        lanes.settle(product.as_mut());
        lanes.reduce(product.as_mut());
        lanes.store(product.as_ref(), words);
    }
}

#[inline(always)]
fn tail(words: &[u64], start: usize) -> &[u64] {
    &words[start.min(words.len())..]
}
