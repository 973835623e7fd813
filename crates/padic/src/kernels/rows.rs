//! The accumulator whose rows are the lanes of vectors.

use std::array::from_fn;
use std::sync::Arc;

use super::combine::BATCH;
use super::simd::{Simd, Vector};
use super::{Lanes, VectorOf};
use crate::ring::Rows;

/// Each column is `GROUPS` sums.
pub(super) struct Interleaved<L: Lanes, const GROUPS: usize> {
    lanes: Arc<L>,
    sums: Vec<VectorOf<L>>,
    /// The updates left before some sum could overflow.
    room: u64,
    /// The updates since all sums were settled that have not settled their own.
    unsettled: usize,
}

impl<L: Lanes, const GROUPS: usize> Interleaved<L, GROUPS> {
    pub(super) fn new(lanes: Arc<L>) -> Self {
        Self {
            room: lanes.headroom().updates,
            lanes,
            sums: Vec::new(),
            unsettled: 0,
        }
    }

    #[inline]
    fn count_update(&mut self) {
        if self.room == 0 || self.unsettled == BATCH {
            self.make_room();
        }
        self.room -= 1;
    }

    #[cold]
    fn make_room(&mut self) {
        let (lanes, headroom) = (&*self.lanes, self.lanes.headroom());
        let crowded = lanes.simd().splat(headroom.crowded);
        lanes.simd().run(
            #[inline(always)]
            || {
                for sum in self.sums.chunks_exact_mut(lanes.vectors()) {
                    lanes.settle(sum);
                    if !(sum[lanes.vectors() - 1] & crowded).is_zero() {
                        lanes.reduce(sum);
                    }
                }
            },
        );
        (self.room, self.unsettled) = (headroom.updates, 0);
    }
}

impl<L: Lanes, const GROUPS: usize> Rows for Interleaved<L, GROUPS> {
    fn grow(&mut self, columns: usize) {
        let simd = self.lanes.simd();
        let length = columns * GROUPS * self.lanes.vectors();
        self.sums.resize(length, simd.zero());
    }

    fn add_entries(&mut self, lane: usize, columns: &[u32], values: &[u64]) {
        self.count_update();
        let (lanes, vectors) = (&*self.lanes, self.lanes.vectors());
        for (&column, value) in columns.iter().zip(values.chunks_exact(lanes.width())) {
            let group = column as usize * GROUPS + lane / L::COUNT;
            lanes.add_to_lane(
                &mut self.sums[group * vectors..][..vectors],
                lane % L::COUNT,
                value,
            );
        }
    }

    fn add_multiple(&mut self, columns: &[u32], values: &[u64], multipliers: &[u64]) {
        self.count_update();
        let (lanes, sums) = (&*self.lanes, &mut self.sums[..]);
        // A long row pays its share of settling all the sums now and then.
        let is_lazy = L::LAZY
            && lanes.vectors() > 1
            && columns.len() * GROUPS * lanes.vectors() * BATCH > 4 * sums.len();
        self.unsettled += usize::from(is_lazy);
        lanes.simd().run(
            #[inline(always)]
            move || add_multiple::<L, GROUPS>(lanes, sums, columns, values, multipliers, is_lazy),
        );
    }

    fn take(&mut self, column: usize, out: &mut [u64]) -> bool {
        let lanes = &*self.lanes;
        let length = GROUPS * lanes.vectors();
        let sums = &mut self.sums[column * length..][..length];
        lanes.simd().run(
            #[inline(always)]
            move || take::<L, GROUPS>(lanes, sums, out),
        )
    }

    fn duplicate(&self) -> Box<dyn Rows> {
        Box::new(Self {
            lanes: Arc::clone(&self.lanes),
            sums: self.sums.clone(),
            ..*self
        })
    }
}

#[inline(always)]
fn add_multiple<L: Lanes, const GROUPS: usize>(
    lanes: &L,
    sums: &mut [VectorOf<L>],
    columns: &[u32],
    values: &[u64],
    multipliers: &[u64],
    is_lazy: bool,
) {
    let (vectors, group) = (lanes.vectors(), L::COUNT * lanes.width());
    let mut factors: [L::Buffer; GROUPS] = from_fn(
        #[inline(always)]
        |_| lanes.buffer(),
    );
    for (index, factor) in factors.iter_mut().enumerate() {
        lanes.load(&multipliers[index * group..][..group], factor.as_mut());
    }
    let mut entry = lanes.buffer();
    for (&column, value) in columns.iter().zip(values.chunks_exact(lanes.width())) {
        let start = column as usize * GROUPS * vectors;
        let sums = &mut sums[start..start + GROUPS * vectors];
        lanes.splat(value, entry.as_mut());
        for (index, factor) in factors.iter().enumerate() {
            let sum = &mut sums[index * vectors..][..vectors];
            lanes.multiply_add(sum, factor.as_ref(), entry.as_ref());
            if !is_lazy {
                lanes.settle(sum);
            }
        }
    }
}

#[inline(always)]
fn take<L: Lanes, const GROUPS: usize>(
    lanes: &L,
    sums: &mut [VectorOf<L>],
    out: &mut [u64],
) -> bool {
    let (vectors, group) = (lanes.vectors(), L::COUNT * lanes.width());
    let sums = &mut sums[..GROUPS * vectors];
    if all_zero(lanes.simd(), sums) {
        return false;
    }
    for index in 0..GROUPS {
        let sum = &mut sums[index * vectors..][..vectors];
        lanes.settle(sum);
        lanes.reduce(sum);
        lanes.store(sum, &mut out[index * group..][..group]);
    }
    let vanishes = all_zero(lanes.simd(), sums);
    sums.fill(lanes.simd().zero());
    !vanishes
}

#[inline(always)]
fn all_zero<S: Simd>(simd: S, vectors: &[S::Vector]) -> bool {
    let mut any = simd.zero();
    for &vector in vectors {
        any = any | vector;
    }
    any.is_zero()
}
