//! The exponents that an axis shows.

use std::collections::BTreeSet;

/// Up to this exponent every one is shown.
const DENSE: u64 = 20;

/// Increasing exponents from 0, drawn at equal distances. A long run without a corner is cut out.
pub struct Axis(Vec<u64>);

impl Axis {
    /// An axis that reaches one step past each of `corners`.
    pub fn new(corners: impl Iterator<Item = u32>) -> Self {
        let mut ticks: BTreeSet<u64> = corners.map(u64::from).chain([0]).collect();
        let end = ticks.last().map_or(0, |last| last + 1).max(2);
        ticks.insert(end);
        if end <= DENSE {
            ticks.extend(0..end);
        }
        Self(ticks.into_iter().collect())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Each place with its exponent.
    pub fn ticks(&self) -> impl Iterator<Item = (usize, u64)> {
        self.0.iter().copied().enumerate()
    }

    pub fn place(&self, exponent: u32) -> usize {
        self.0.partition_point(|&tick| tick < u64::from(exponent))
    }

    /// The places after which exponents are left out.
    pub fn breaks(&self) -> impl Iterator<Item = usize> {
        (1..self.len())
            .filter(|&place| self.0[place] > self.0[place - 1] + 1)
            .map(|place| place - 1)
    }
}
