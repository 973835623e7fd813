//! The accumulator of an extension: that of the base ring, with a column for each coordinate of an
//! unreduced product. The relation is applied only when a column is taken.

use std::sync::Arc;

use super::{Extension, is_zero, transpose};
use crate::ring::Rows;

/// The coordinates handled at a time, so that their columns stay in the first cache.
const BLOCK: usize = 64;

pub(super) struct Unreduced {
    ring: Arc<Extension>,
    base: Box<dyn Rows>,
    lanes: usize,
    /// False only for columns that are zero.
    touched: Vec<bool>,
    /// For each coordinate, its value in each lane.
    planes: Vec<u64>,
    spread: Spread,
}

/// The non-zero coordinates of some entries as entries over the base ring, by increasing power.
#[derive(Clone, Default)]
struct Spread {
    columns: Vec<u32>,
    values: Vec<u64>,
    /// Where the coordinates of each power end.
    ends: Vec<usize>,
}

impl Spread {
    fn fill(&mut self, ring: &Extension, columns: &[u32], values: &[u64]) {
        // The first arm is the common one, and compiles without inner loops.
        match ring.base().width() {
            1 => self.fill_by(1, ring, columns, values),
            step => self.fill_by(step, ring, columns, values),
        }
    }

    #[inline(always)]
    fn fill_by(&mut self, step: usize, ring: &Extension, columns: &[u32], values: &[u64]) {
        let (degree, slots) = (ring.quotient.degree, ring.quotient.slots() as u32);
        if self.values.len() < values.len() {
            self.values.resize(values.len(), 0);
            self.columns.resize(columns.len() * degree, 0);
        }
        self.ends.clear();
        let mut count = 0;
        for power in 0..degree {
            for (index, &column) in columns.iter().enumerate() {
                let value = &values[(index * degree + power) * step..][..step];
                self.columns[count] = column * slots + power as u32;
                self.values[count * step..][..step].copy_from_slice(value);
                count += usize::from(!is_zero(value));
            }
            self.ends.push(count);
        }
    }
}

impl Unreduced {
    pub(super) fn new(ring: Arc<Extension>, rows: usize) -> Self {
        let lanes = ring.base().lanes(rows);
        Self {
            base: ring.base().rows(rows),
            lanes,
            touched: Vec::new(),
            planes: vec![0; lanes * ring.quotient.width()],
            spread: Spread::default(),
            ring,
        }
    }

    fn touch(&mut self, columns: &[u32]) {
        columns
            .iter()
            .for_each(|&column| self.touched[column as usize] = true);
    }

    /// Moves the coordinates past the degree, from the top down, onto the lower ones.
    fn apply_relation(&mut self, first: usize) {
        let quotient = &self.ring.quotient;
        let Some(relation) = &quotient.relation else {
            return;
        };
        let top = &mut self.planes[..self.lanes * quotient.base.width()];
        self.spread
            .columns
            .resize(self.spread.columns.len().max(quotient.degree), 0);
        let columns = &mut self.spread.columns[..quotient.degree];
        for slot in (first + quotient.degree..first + quotient.slots()).rev() {
            if self.base.take(slot, top) {
                (columns.iter_mut().zip(slot - quotient.degree..))
                    .for_each(|(column, lower)| *column = lower as u32);
                self.base.add_multiple(columns, relation, top);
            }
        }
    }
}

impl Rows for Unreduced {
    fn grow(&mut self, columns: usize) {
        let slots = columns * self.ring.quotient.slots();
        assert!(u32::try_from(slots).is_ok(), "too many columns");
        self.base.grow(slots);
        self.touched.resize(columns, false);
    }

    fn add_entries(&mut self, lane: usize, columns: &[u32], values: &[u64]) {
        self.touch(columns);
        self.spread.fill(&self.ring, columns, values);
        let count = self.spread.ends[self.ring.quotient.degree - 1];
        let values = &self.spread.values[..count * self.ring.base().width()];
        self.base
            .add_entries(lane, &self.spread.columns[..count], values);
    }

    fn add_multiple(&mut self, columns: &[u32], values: &[u64], multipliers: &[u64]) {
        self.touch(columns);
        let (quotient, spread) = (&self.ring.quotient, &mut self.spread);
        let (degree, step) = (quotient.degree, quotient.base.width());
        transpose(multipliers, &mut self.planes, degree, step);
        let block = BLOCK.div_ceil(degree).max(8);
        for (columns, values) in columns
            .chunks(block)
            .zip(values.chunks(block * quotient.width()))
        {
            spread.fill(&self.ring, columns, values);
            let mut applied = 0;
            for (power, plane) in self.planes.chunks_exact(self.lanes * step).enumerate() {
                if is_zero(plane) {
                    continue;
                }
                // Products that land past the last slot are zero.
                let count = spread.ends[(quotient.slots() - power).min(degree) - 1];
                let columns = &mut spread.columns[..count];
                columns
                    .iter_mut()
                    .for_each(|column| *column += (power - applied) as u32);
                applied = power;
                self.base
                    .add_multiple(columns, &spread.values[..count * step], plane);
            }
        }
    }

    fn take(&mut self, column: usize, out: &mut [u64]) -> bool {
        if !std::mem::take(&mut self.touched[column]) {
            return false;
        }
        let first = column * self.ring.quotient.slots();
        self.apply_relation(first);
        let base = self.ring.base();
        let plane = self.lanes * base.width();
        for (power, plane) in self.planes.chunks_exact_mut(plane).enumerate() {
            if !self.base.take(first + power, plane) {
                plane.fill(0);
            }
        }
        if let Some(short) = self.ring.first_short_coordinate() {
            base.truncate(&mut self.planes[short * plane..], base.digits() - 1);
        }
        if is_zero(&self.planes) {
            return false;
        }
        transpose(&self.planes, out, self.lanes, base.width());
        true
    }

    fn duplicate(&self) -> Box<dyn Rows> {
        Box::new(Self {
            ring: Arc::clone(&self.ring),
            base: self.base.duplicate(),
            lanes: self.lanes,
            touched: self.touched.clone(),
            planes: self.planes.clone(),
            spread: Spread::default(),
        })
    }
}
