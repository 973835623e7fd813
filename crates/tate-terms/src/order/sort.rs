//! Sorting many monomials at once.
//!
//! Every order compares the products with the rows of some matrix. On bounded exponents those
//! products are the digits of one integer, which is again linear in the exponents.

use std::ops::Range;

use super::{Kind, MonomialOrder};

/// Below this many monomials, preparing keys costs more than it saves.
const FEW: usize = 24;

impl MonomialOrder {
    /// The positions of the exponent vectors in `exponents`, greatest monomial first.
    ///
    /// The vectors lie end to end, each of length `variables`. Equal ones keep their order. Without
    /// variables the answer is empty.
    ///
    /// # Panics
    /// If there are 2^32 vectors or more, and maybe if the order is for other variables.
    pub fn sorted_indices(&self, exponents: &[u32], variables: usize) -> Vec<u32> {
        let count = exponents.len().checked_div(variables).unwrap_or(0);
        let indices = 0..u32::try_from(count).expect("fewer than 2^32 monomials");
        if count >= FEW
            && let Some(packing) = Packing::new(self, exponents, variables)
            && let Some(sorted) = packing.sort(exponents, indices.clone())
        {
            return sorted;
        }
        let vector = |index: u32| &exponents[index as usize * variables..][..variables];
        let mut indices: Vec<u32> = indices.collect();
        indices.sort_by(|&a, &b| self.compare(vector(b), vector(a)));
        indices
    }
}

/// The key `offset + Σ multipliers[k]·i_k`, which lies in `0..range` and falls as `X^i` grows.
/// Negative multipliers wrap around.
struct Packing {
    greatest_exponents: Vec<u32>,
    multipliers: Vec<u128>,
    offset: u128,
    range: u128,
}

impl Packing {
    /// `None` if the keys do not fit in 128 bits.
    fn new(order: &MonomialOrder, exponents: &[u32], variables: usize) -> Option<Self> {
        let mut greatest_exponents = vec![0; variables];
        for vector in exponents.chunks_exact(variables) {
            for (greatest, &exponent) in greatest_exponents.iter_mut().zip(vector) {
                *greatest = exponent.max(*greatest);
            }
        }
        let mut packing = Self {
            greatest_exponents,
            multipliers: vec![0; variables],
            offset: 0,
            range: 1,
        };
        packing.prepend_order(order, 0..variables)?;
        Some(packing)
    }

    /// Adds the rows of `order` as leading digits, from its last row to its first.
    fn prepend_order(&mut self, order: &MonomialOrder, variables: Range<usize>) -> Option<()> {
        let Range { start, end } = variables;
        // Once the degree is known, one exponent follows from the others.
        match &order.0 {
            Kind::Lex => self.prepend_each(variables.rev(), 1),
            Kind::InvLex => self.prepend_each(variables, 1),
            Kind::DegLex | Kind::WeightedLex(_) => self.prepend_each((start..end - 1).rev(), 1),
            Kind::DegNegLex => self.prepend_each((start..end - 1).rev(), -1),
            Kind::DegRevLex | Kind::WeightedRevLex(_) => self.prepend_each(start + 1..end, -1),
            Kind::Matrix(rows) => (rows.iter().rev())
                .try_for_each(|row| self.prepend_row((start..).zip(row.iter().copied()))),
            Kind::Blocks(blocks) => {
                let mut end = end;
                blocks.iter().rev().try_for_each(|(order, length)| {
                    end -= length;
                    self.prepend_order(order, end..end + length)
                })
            }
        }?;
        match &order.0 {
            Kind::DegLex | Kind::DegRevLex | Kind::DegNegLex => {
                self.prepend_row((start..end).map(|variable| (variable, 1)))
            }
            Kind::WeightedLex(weights) | Kind::WeightedRevLex(weights) => {
                self.prepend_row((start..).zip(weights.iter().copied()))
            }
            _ => Some(()),
        }
    }

    fn prepend_each(
        &mut self,
        mut variables: impl Iterator<Item = usize>,
        sign: i32,
    ) -> Option<()> {
        variables.try_for_each(|variable| self.prepend_row([(variable, sign)]))
    }

    fn prepend_row(&mut self, row: impl IntoIterator<Item = (usize, i32)>) -> Option<()> {
        let mut base = 1;
        for (variable, weight) in row {
            let greatest = self.greatest_exponents[variable];
            let span = u128::from(weight.unsigned_abs()) * u128::from(greatest);
            base += span;
            let step = self.range.wrapping_mul(weight as u128);
            self.multipliers[variable] = self.multipliers[variable].wrapping_sub(step);
            if weight > 0 {
                self.offset = self.offset.wrapping_add(self.range.wrapping_mul(span));
            }
        }
        self.range = self.range.checked_mul(base)?;
        Some(())
    }

    /// Sorts keys that carry their index in the low bits; `None` if there is no room for it.
    fn sort(&self, exponents: &[u32], indices: Range<u32>) -> Option<Vec<u32>> {
        let shift = indices.end.ilog2() + 1;
        let mask = u32::MAX >> (32 - shift);
        let vectors = exponents.chunks_exact(self.multipliers.len());
        let keys = vectors.zip(indices).map(|(vector, index)| {
            let pairs = self.multipliers.iter().zip(vector);
            let parts = pairs.map(|(multiplier, &e)| multiplier.wrapping_mul(u128::from(e)));
            parts.fold(self.offset, u128::wrapping_add) << shift | u128::from(index)
        });
        match self.range.ilog2() + 1 + shift {
            ..=64 => Some(sort_keys(keys.map(|key| key as u64), |k| k as u32 & mask)),
            65..=128 => Some(sort_keys(keys, |key| key as u32 & mask)),
            _ => None,
        }
    }
}

fn sort_keys<K: Ord>(keys: impl Iterator<Item = K>, index: impl Fn(K) -> u32) -> Vec<u32> {
    let mut keys: Vec<K> = keys.collect();
    keys.sort_unstable();
    keys.into_iter().map(index).collect()
}
