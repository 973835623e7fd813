//! Reduced echelon form of dense rows, with only units for pivots.

use padic::ResidueRing;

use crate::monomials::{Id, Monomials, Ticks};
use crate::row::is_zero;
use crate::stop::Result;

/// Rows that each have a 1 in their own pivot column and a 0 in the others'.
/// A row may run on past the last column, to keep account of the operations.
pub(crate) struct Echelon<'a> {
    ring: &'a ResidueRing,
    columns: &'a [Id],
    rows: Vec<(usize, Vec<u64>)>,
}

impl<'a> Echelon<'a> {
    pub fn new(ring: &'a ResidueRing, columns: &'a [Id]) -> Self {
        Self {
            ring,
            columns,
            rows: Vec::new(),
        }
    }

    /// Clears the pivot columns of `row`.
    pub fn reduce(&self, row: &mut [u64]) {
        let width = self.ring.width();
        let mut scalars = Vec::new();
        let mut sources = Vec::new();
        for (pivot, source) in &self.rows {
            let entry = &row[pivot * width..][..width];
            if !is_zero(entry) {
                scalars.extend_from_slice(entry);
                sources.push(source.as_slice());
            }
        }
        if !sources.is_empty() {
            self.ring.negate(&mut scalars);
            self.ring.combine(row, &scalars, &sources);
        }
    }

    /// Adds `row`, whose terms have valuation at least `level` (less than a digit), unless
    /// reduction leaves it no term of just that valuation. Says whether it was added.
    pub fn insert(
        &mut self,
        mut row: Vec<u64>,
        level: Ticks,
        monomials: &Monomials,
    ) -> Result<bool> {
        let width = self.ring.width();
        self.reduce(&mut row);
        let mut entries = self.columns.iter().zip(row.chunks_exact(width));
        let Some(pivot) = entries.position(|(&monomial, entry)| {
            !is_zero(entry) && monomials.excess(monomial) == level && self.ring.is_unit(entry)
        }) else {
            return Ok(false);
        };
        let mut scalar = row[pivot * width..][..width].to_vec();
        self.ring.invert(&mut scalar)?;
        self.ring.scale(&mut row, &scalar);
        let start = row.iter().position(|&word| word != 0).unwrap_or(0) / width * width;
        for (_, other) in &mut self.rows {
            scalar.copy_from_slice(&other[pivot * width..][..width]);
            if !is_zero(&scalar) {
                self.ring.negate(&mut scalar);
                self.ring
                    .combine(&mut other[start..], &scalar, &[&row[start..]]);
            }
        }
        self.rows.push((pivot, row));
        Ok(true)
    }

    /// Each row with its pivot column, from the left: a lead never divides a later one.
    pub fn into_rows(mut self) -> Vec<(usize, Vec<u64>)> {
        self.rows.sort_unstable_by_key(|&(pivot, _)| pivot);
        self.rows
    }
}
