//! Linear independence over the residue field, one vector at a time.

use padic::ResidueRing;

use crate::Result;

/// The rows that are reduced by one another. More make longer sums, and dearer insertions.
const BLOCK: usize = 32;

/// A subspace, in echelon form.
pub(super) struct Span {
    field: ResidueRing,
    /// Each row vanishes at the other pivots of its block, and at those of earlier blocks.
    rows: Vec<Vec<u64>>,
    pivots: Vec<usize>,
}

impl Span {
    pub fn new(field: &ResidueRing) -> Self {
        Self {
            field: field.clone(),
            rows: Vec::new(),
            pivots: Vec::new(),
        }
    }

    /// Adds a vector, and tells whether the subspace grew.
    pub fn insert(&mut self, mut vector: Vec<u64>) -> Result<bool> {
        let (field, width) = (&self.field, self.field.width());
        if self.rows.len() * width == vector.len() {
            return Ok(false);
        }
        let entry = |vector: &[u64], column: usize| vector[column * width..][..width].to_vec();
        for (rows, pivots) in self.rows.chunks(BLOCK).zip(self.pivots.chunks(BLOCK)) {
            let scalars = pivots.iter().flat_map(|&j| &vector[j * width..][..width]);
            let mut scalars: Vec<u64> = scalars.copied().collect();
            field.negate(&mut scalars);
            let rows: Vec<&[u64]> = rows.iter().map(Vec::as_slice).collect();
            field.combine(&mut vector, &scalars, &rows);
        }
        let Some(pivot) = vector.iter().position(|&word| word != 0) else {
            return Ok(false);
        };
        let pivot = pivot / width;
        let mut inverse = entry(&vector, pivot);
        field.invert(&mut inverse)?;
        field.scale(&mut vector, &inverse);
        let block = self.rows.len() / BLOCK * BLOCK;
        for row in &mut self.rows[block..] {
            let mut scalar = entry(row, pivot);
            field.negate(&mut scalar);
            field.combine(row, &scalar, &[&vector]);
        }
        self.rows.push(vector);
        self.pivots.push(pivot);
        Ok(true)
    }
}
