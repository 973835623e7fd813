//! Exact Gaussian elimination on sparse rows.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::Work;
use super::scalar::{Image, Scalar};
use super::tuning::GCD_PRODUCTS;
use crate::Result;

/// A row up to a factor. A pivot is normalized, and its least column is first.
#[derive(Clone)]
pub(super) struct Row<C> {
    pub columns: Vec<u32>,
    pub coefficients: Arc<[C]>,
}

/// At most one pivot for each column.
pub(super) struct Echelon<C> {
    pivots: Vec<Option<Row<C>>>,
    /// The columns without a pivot.
    free: usize,
    /// The row being reduced, and the columns in which it has an entry.
    entries: Vec<Option<C>>,
    live: BinaryHeap<Reverse<u32>>,
}

impl<C: Scalar> Echelon<C> {
    pub fn new(pivots: Vec<Option<Row<C>>>) -> Self {
        Self {
            free: pivots.iter().filter(|pivot| pivot.is_none()).count(),
            // One more column, which never has a pivot, can follow the factor of a row.
            entries: vec![None; pivots.len() + 1],
            live: BinaryHeap::new(),
            pivots,
        }
    }

    pub fn pivot(&self, column: u32) -> &Row<C> {
        let pivot = self.pivots[column as usize].as_ref();
        pivot.expect("the column has a pivot")
    }

    /// Makes the remainder of `row` a pivot and returns its column, unless it is zero.
    pub fn insert(&mut self, row: &Row<C>, work: &mut Work) -> Result<Option<u32>> {
        if self.free == 0 {
            return Ok(None);
        }
        let remainder = self.reduce(row, work)?;
        let Some(&column) = remainder.columns.first() else {
            return Ok(None);
        };
        self.pivots[column as usize] = Some(remainder);
        self.free -= 1;
        Ok(Some(column))
    }

    /// Reduces the tails of the pivots of these columns, which it sorts by increasing monomial.
    pub fn back_substitute(&mut self, columns: &mut [u32], work: &mut Work) -> Result<()> {
        columns.sort_unstable_by_key(|&column| Reverse(column));
        for &column in &*columns {
            let has_pivot = |&column: &u32| self.pivots[column as usize].is_some();
            if self.pivot(column).columns[1..].iter().any(has_pivot)
                && let Some(row) = self.pivots[column as usize].take()
            {
                self.pivots[column as usize] = Some(self.reduce(&row, work)?);
            }
        }
        Ok(())
    }

    /// The normalized remainder of a row, by increasing column.
    pub fn reduce(&mut self, row: &Row<C>, work: &mut Work) -> Result<Row<C>> {
        work.spend(8 + 2 * C::WEIGHT * row.columns.len() as u64)?;
        for (&column, c) in row.columns.iter().zip(&*row.coefficients) {
            self.entries[column as usize] = Some(c.clone());
            self.live.push(Reverse(column));
        }
        let (mut columns, mut done) = (Vec::new(), Vec::new());
        while let Some(Reverse(column)) = self.live.pop() {
            let entry = self.entries[column as usize].take();
            let Some(c) = entry.filter(|c| !c.is_zero()) else {
                continue;
            };
            if self
                .pivots
                .get(column as usize)
                .is_some_and(Option::is_some)
            {
                work.spend(self.eliminate(column, c, &mut done)?)?;
            } else {
                columns.push(column);
                done.push(c);
            }
        }
        normalize(&mut done, work)?;
        Ok(Row {
            columns,
            coefficients: done.into(),
        })
    }

    /// Cancels the entry `c` of a column by its pivot, and returns the work.
    fn eliminate(&mut self, column: u32, c: C, done: &mut [C]) -> Result<u64> {
        let pivot = self.pivots[column as usize].as_ref();
        let pivot = pivot.expect("the column has a pivot");
        let lead = &pivot.coefficients[0];
        let gcd_products = GCD_PRODUCTS.min(lead.words());
        let mut cost = 3 + gcd_products * C::cost(c.words(), lead.words());
        let (factor, multiplier) = c.cancel(lead);
        if let Some(factor) = factor {
            let mut scale = |c: &mut C| {
                cost += C::cost(c.words(), factor.words());
                c.scale(&factor)
            };
            done.iter_mut().try_for_each(&mut scale)?;
            for &Reverse(column) in &self.live {
                (self.entries[column as usize].iter_mut()).try_for_each(&mut scale)?;
            }
        }
        let words = multiplier.words();
        for (&column, c) in pivot.columns[1..].iter().zip(&pivot.coefficients[1..]) {
            let entry = &mut self.entries[column as usize];
            if entry.is_none() {
                self.live.push(Reverse(column));
            }
            cost += C::cost(words, c.words());
            C::subtract_product(entry, &multiplier, c)?;
        }
        Ok(cost)
    }

    /// For each row, a guess at whether it is independent of the pivots and the rows before it.
    /// The guess is made modulo a prime, and only where long coefficients make it worth while.
    pub fn likely_useful(&self, rows: &[Row<C>], work: &mut Work) -> Result<Vec<bool>> {
        let is_long = |row: &Row<C>| row.coefficients[0].words() > 1;
        let mut useful = vec![true; rows.len()];
        if rows.len() < 2 || !rows.iter().any(is_long) {
            return Ok(useful);
        }
        // The multiples of one element share its coefficients.
        let mut images = hashbrown::HashMap::new();
        let mut image = |row: &Row<C>| {
            let known = images.entry(row.coefficients.as_ptr());
            let coefficients = known.or_insert_with(|| monic_image(&row.coefficients));
            Some(Row {
                columns: row.columns.clone(),
                coefficients: coefficients.clone()?,
            })
        };
        let pivots = self.pivots.iter().map(|pivot| image(pivot.as_ref()?));
        let mut echelon = Echelon::new(pivots.collect());
        for (row, useful) in rows.iter().zip(&mut useful) {
            if let Some(row) = image(row) {
                *useful = echelon.insert(&row, work)?.is_some();
            }
        }
        Ok(useful)
    }
}

/// Replaces a row, which may be empty, by its simplest multiple.
pub(super) fn normalize<C: Scalar>(row: &mut [C], work: &mut Work) -> Result<()> {
    let Some(words) = row.iter().map(C::words).max() else {
        return Ok(());
    };
    work.spend((GCD_PRODUCTS + row.len() as u64) * C::cost(words, words))?;
    C::normalize(row)
}

fn monic_image<C: Scalar>(row: &[C]) -> Option<Arc<[Image]>> {
    let mut image: Vec<Image> = row.iter().map(C::image).collect::<Option<_>>()?;
    (!image[0].is_zero() && Image::normalize(&mut image).is_ok()).then(|| image.into())
}
