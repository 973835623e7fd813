//! The digits of a root that Newton's method cannot give, because p divides the order.
//!
//! Changing digit i of y changes y^n first at one level, and there F_p-linearly. So each digit
//! solves a small linear system, which has at most p solutions.

use super::power;
use crate::{Budget, Natural, ResidueRing, Result};

pub(super) struct Search<'a> {
    ring: &'a ResidueRing,
    unit: &'a [u64],
    n: u64,
    count: u32,
    /// The prime if it may divide n, and otherwise a number that does not.
    p: u64,
}

impl<'a> Search<'a> {
    pub(super) fn new(ring: &'a ResidueRing, unit: &'a [u64], n: u64, count: u32) -> Self {
        let p = u64::try_from(ring.field().prime().value()).unwrap_or(0);
        Self {
            ring,
            unit,
            n,
            count,
            p,
        }
    }

    /// The least continuation to `count` digits of the `known` digits of `root`.
    pub(super) fn extend(&self, root: Vec<u64>, known: u32) -> Result<Option<Vec<u64>>> {
        Budget::check_current()?;
        let (ring, level) = (self.ring, self.level(known));
        let error = self.error(&root);
        if ring.valuation(&error) < level.min(ring.digits()) {
            return Ok(None);
        }
        if known == self.count || level >= ring.digits() {
            return Ok(Some(root));
        }
        let degree = ring.field().residue_degree() as usize;
        let changes = (0..degree).map(|index| {
            let coordinates: Vec<_> = (0..degree).map(|i| u64::from(i == index)).collect();
            let mut change = error.clone();
            ring.subtract(
                &mut change,
                &self.error(&self.with_digit(&root, known, &coordinates)),
            );
            self.digit(change, level)
        });
        for digit in solve(changes.collect(), self.digit(error.clone(), level), self.p) {
            if let Some(found) = self.extend(self.with_digit(&root, known, &digit), known + 1)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// The first level of y^n that digit `index` of y can change.
    fn level(&self, index: u32) -> u32 {
        let (mut level, mut n) = (u64::from(index), self.n);
        while n.is_multiple_of(self.p) {
            level = level
                .saturating_mul(self.p)
                .min(level + u64::from(self.ring.field().ramification_index()));
            n /= self.p;
        }
        level as u32
    }

    /// unit - y^n.
    fn error(&self, y: &[u64]) -> Vec<u64> {
        let mut error = self.unit.to_vec();
        self.ring
            .subtract(&mut error, &power(self.ring, y, &Natural::from(self.n)));
        error
    }

    /// The coordinates of the digit at `level` of a multiple of π^level. Here each is one word.
    fn digit(&self, mut x: Vec<u64>, level: u32) -> Vec<u64> {
        let field = self.ring.field();
        self.ring.shift_down(&mut x, level);
        field.ring(1).convert(self.ring, &x)[..field.residue_degree() as usize].to_vec()
    }

    fn with_digit(&self, y: &[u64], index: u32, coordinates: &[u64]) -> Vec<u64> {
        let residue_field = self.ring.field().ring(1);
        let mut digit = coordinates.to_vec();
        digit.resize(residue_field.width(), 0);
        let mut sum = self.ring.convert(&residue_field, &digit);
        self.ring.shift_up(&mut sum, index);
        self.ring.add(&mut sum, y);
        sum
    }
}

/// All d with Σ d_i·images_i = target modulo a small p, the least first. The kernel is at most a line.
fn solve(images: Vec<Vec<u64>>, target: Vec<u64>, p: u64) -> Vec<Vec<u64>> {
    let size = target.len();
    let add =
        |x: &[u64], y: &[u64]| -> Vec<u64> { x.iter().zip(y).map(|(x, y)| (x + y) % p).collect() };
    // A row is an image followed by its preimage.
    let mut pivots: Vec<(usize, Vec<u64>)> = Vec::new();
    let reduce = |pivots: &[(usize, Vec<u64>)], mut row: Vec<u64>| {
        for (column, pivot) in pivots {
            while row[*column] != 0 {
                row = add(&row, pivot);
            }
        }
        row
    };
    let mut kernel = vec![0; size];
    for (index, mut row) in images.into_iter().enumerate() {
        row.extend((0..size).map(|i| u64::from(i == index)));
        let row = reduce(&pivots, row);
        match row[..size].iter().position(|&c| c != 0) {
            Some(column) => pivots.push((column, row)),
            None => kernel = row[size..].to_vec(),
        }
    }
    let row = reduce(
        &pivots,
        target
            .iter()
            .map(|c| (p - c) % p)
            .chain(vec![0; size])
            .collect(),
    );
    if row[..size].iter().any(|&c| c != 0) {
        return Vec::new();
    }
    let solutions = std::iter::successors(Some(row[size..].to_vec()), |d| Some(add(d, &kernel)));
    let mut solutions: Vec<_> = solutions.take(p as usize).collect();
    solutions.sort_by(|d, e| d.iter().rev().cmp(e.iter().rev()));
    solutions.dedup();
    solutions
}
