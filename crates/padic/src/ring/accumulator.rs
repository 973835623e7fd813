use std::fmt;

/// The storage and kernels behind an [`Accumulator`], which checks the lengths of the slices.
pub(crate) trait Rows: Send + Sync {
    /// Extends the rows with zeros to `columns` columns, which is more than they have.
    fn grow(&mut self, columns: usize);
    fn add_entries(&mut self, lane: usize, columns: &[u32], values: &[u64]);
    fn add_multiple(&mut self, columns: &[u32], values: &[u64], multipliers: &[u64]);
    fn take(&mut self, column: usize, out: &mut [u64]) -> bool;
    fn duplicate(&self) -> Box<dyn Rows>;
}

/// A few dense rows over a [`ResidueRing`](crate::ResidueRing), reduced only when they are read.
///
/// The rows, called lanes, are interleaved, so that one entry of a sparse row updates all of them
/// with a few vector instructions. No number of updates overflows.
///
/// ```
/// # use padic::{Field, Prime};
/// let ring = Field::padic(Prime::new(5u32)?).residue_ring(2)?;
/// let mut row = ring.accumulator(4, 1);
/// row.add_entries(0, &[1, 3], &[7, 1]);
/// row.add_multiple(&[1, 3], &[1, 2], &[18]);
/// let mut entry = [0];
/// assert!(!row.take(1, &mut entry));
/// assert!(row.take(3, &mut entry) && entry == [12]);
/// # Ok::<(), padic::Error>(())
/// ```
///
/// # Panics
///
/// The methods panic if a column or lane is out of range or a length is not as described.
pub struct Accumulator {
    rows: Box<dyn Rows>,
    lanes: usize,
    width: usize,
    columns: usize,
}

impl Accumulator {
    pub(super) fn new(rows: Box<dyn Rows>, lanes: usize, width: usize) -> Self {
        Self {
            rows,
            lanes,
            width,
            columns: 0,
        }
    }

    /// The number of rows.
    #[inline]
    pub fn lanes(&self) -> usize {
        self.lanes
    }

    /// The number of columns.
    #[inline]
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Appends zero columns until there are at least `columns`, in amortized constant time each.
    #[inline]
    pub fn grow(&mut self, columns: usize) {
        if columns > self.columns {
            self.columns = columns;
            self.rows.grow(columns);
        }
    }

    /// Adds the j-th residue of `values` to column `columns[j]` of one row. The columns are distinct.
    #[inline]
    pub fn add_entries(&mut self, lane: usize, columns: &[u32], values: &[u64]) {
        assert!(lane < self.lanes && values.len() == columns.len() * self.width);
        self.rows.add_entries(lane, columns, values);
    }

    /// Adds `multipliers[l]`·`values[j]` to column `columns[j]` of row l, for each j and each lane
    /// l. The columns are distinct.
    #[inline]
    pub fn add_multiple(&mut self, columns: &[u32], values: &[u64], multipliers: &[u64]) {
        assert_eq!(values.len(), columns.len() * self.width);
        assert_eq!(multipliers.len(), self.lanes * self.width);
        self.rows.add_multiple(columns, values, multipliers);
    }

    /// Writes the column to `out`, one residue for each lane, and clears it. Returns false, and
    /// leaves `out` unspecified, if all of them vanish.
    #[inline]
    pub fn take(&mut self, column: usize, out: &mut [u64]) -> bool {
        assert_eq!(out.len(), self.lanes * self.width);
        self.rows.take(column, out)
    }
}

impl Clone for Accumulator {
    fn clone(&self) -> Self {
        Self {
            rows: self.rows.duplicate(),
            ..*self
        }
    }
}

impl fmt::Debug for Accumulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Accumulator")
            .field("lanes", &self.lanes)
            .field("columns", &self.columns)
            .finish_non_exhaustive()
    }
}
