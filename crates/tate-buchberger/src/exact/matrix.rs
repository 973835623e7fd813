//! Symbolic preprocessing: from polynomials to a matrix with a pivot for each reducible monomial.

use std::sync::Arc;

use tate_terms::table::{MonomialId, divides, mask};

use super::Work;
use super::echelon::{Echelon, Row};
use super::polynomial::{Polynomial, Ring};
use super::scalar::Scalar;
use crate::Result;

/// The units of work in meeting, and later sorting, a new column.
const COLUMN_COST: u64 = 24;

/// A matrix in construction. Its columns are numbered as they are met.
pub(super) struct Builder<'a, C> {
    ring: &'a mut Ring,
    basis: &'a [Polynomial<C>],
    columns: hashbrown::HashMap<MonomialId, u32>,
    monomials: Vec<MonomialId>,
    pivots: Vec<Option<Row<C>>>,
    rows: Vec<Row<C>>,
}

/// Rows to reduce, and the pivots to reduce them by. Columns go by decreasing monomial.
pub(super) struct Matrix<C> {
    pub monomials: Vec<MonomialId>,
    pub echelon: Echelon<C>,
    pub rows: Vec<Row<C>>,
}

impl<'a, C: Scalar> Builder<'a, C> {
    pub fn new(ring: &'a mut Ring, basis: &'a [Polynomial<C>]) -> Self {
        Self {
            ring,
            basis,
            columns: hashbrown::HashMap::new(),
            monomials: Vec::new(),
            pivots: Vec::new(),
            rows: Vec::new(),
        }
    }

    /// The number of rows to reduce.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Adds a row to reduce.
    pub fn add_row(&mut self, monomials: &[MonomialId], coefficients: Arc<[C]>) {
        let row = self.row(monomials, coefficients);
        self.rows.push(row);
    }

    /// Adds the multiple of an element that has this lead: as the pivot there, or else as a row.
    pub fn add_multiple(&mut self, index: usize, lead: MonomialId, work: &mut Work) -> Result<()> {
        let (element, table) = (&self.basis[index], &mut self.ring.table);
        work.spend(8 + 3 * element.monomials.len() as u64)?;
        let multiplier = table.quotient(lead, element.lead());
        let mut products = vec![MonomialId::UNKNOWN; element.monomials.len()];
        table.complete_products(multiplier, &element.monomials, &mut products)?;
        let row = self.row(&products, Arc::clone(&element.coefficients));
        match &mut self.pivots[row.columns[0] as usize] {
            Some(_) => self.rows.push(row),
            vacant => *vacant = Some(row),
        }
        Ok(())
    }

    /// Finds the other pivots, and sorts the columns.
    pub fn build(mut self, work: &mut Work) -> Result<Matrix<C>> {
        let lead_mask = |f: &Polynomial<C>| mask(self.ring.table.exponents(f.lead()));
        let masks: Vec<u64> = self.basis.iter().map(lead_mask).collect();
        let mut column = 0;
        while let Some(&id) = self.monomials.get(column) {
            work.spend(COLUMN_COST + masks.len() as u64 / 16)?;
            if self.pivots[column].is_none()
                && let Some(index) = self.reducer(id, &masks)
            {
                self.add_multiple(index, id, work)?;
            }
            column += 1;
        }
        Ok(self.sorted())
    }

    fn reducer(&self, id: MonomialId, masks: &[u64]) -> Option<usize> {
        let table = &self.ring.table;
        let (exponents, own) = (table.exponents(id), mask(table.exponents(id)));
        (masks.iter().zip(self.basis))
            .position(|(mask, f)| mask & !own == 0 && divides(table.exponents(f.lead()), exponents))
    }

    fn row(&mut self, monomials: &[MonomialId], coefficients: Arc<[C]>) -> Row<C> {
        let column = |&id: &MonomialId| {
            *self.columns.entry(id).or_insert_with(|| {
                self.monomials.push(id);
                self.pivots.push(None);
                self.monomials.len() as u32 - 1
            })
        };
        Row {
            columns: monomials.iter().map(column).collect(),
            coefficients,
        }
    }

    fn sorted(mut self) -> Matrix<C> {
        let exponents = self.monomials.iter().flat_map(|&id| self.ring.affine(id));
        let exponents: Vec<u32> = exponents.copied().collect();
        let sorted = match self.ring.table.variables() - 1 {
            0 => vec![0; self.monomials.len()],
            variables => self.ring.order.sorted_indices(&exponents, variables),
        };
        let mut ranks = vec![0; sorted.len()];
        for (rank, &column) in (0..).zip(&sorted) {
            ranks[column as usize] = rank;
        }
        for row in self.pivots.iter_mut().flatten().chain(&mut self.rows) {
            (row.columns.iter_mut()).for_each(|column| *column = ranks[*column as usize]);
        }
        let sorted = sorted.iter().map(|&column| column as usize);
        Matrix {
            monomials: sorted.clone().map(|old| self.monomials[old]).collect(),
            echelon: Echelon::new(sorted.map(|old| self.pivots[old].take()).collect()),
            rows: self.rows,
        }
    }
}

impl<C: Scalar> Matrix<C> {
    pub fn polynomial(&self, row: &Row<C>) -> Polynomial<C> {
        let monomial = |&column: &u32| self.monomials[column as usize];
        Polynomial {
            monomials: row.columns.iter().map(monomial).collect(),
            coefficients: Arc::clone(&row.coefficients),
        }
    }
}
