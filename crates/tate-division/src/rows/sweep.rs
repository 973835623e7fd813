//! The paper's division, on a dense row of unreduced residues.

use padic::{Accumulator, Budget};

use super::Level;
use super::divisor::{Divisor, Divisors};
use super::monomials::Column;
use super::queue::Queue;
use super::row::{Row, Space};
use crate::Result;

/// The cost of looking at a term, in products of residues.
const VISIT_COST: u64 = 16;

/// The series being divided.
#[derive(Clone, Debug)]
pub(super) struct Dividend {
    sum: Accumulator,
    queue: Queue,
    /// The products of residues computed so far.
    pub work: u64,
}

/// Is told the divisor, the monomial and the coefficient of each step.
pub(super) type Witness<'a> = &'a mut dyn FnMut(usize, Column, &[u64]);

/// Where a division stops.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub until: Level,
    pub work: u64,
}

impl Extent {
    pub fn below(until: Level) -> Self {
        Self {
            until,
            work: u64::MAX,
        }
    }
}

impl Dividend {
    pub fn new(space: &Space) -> Self {
        Self {
            sum: space.ring.accumulator(0, 1),
            queue: Queue::default(),
            work: 0,
        }
    }

    pub fn add(&mut self, space: &Space, row: &Row) {
        self.grow(space);
        self.sum.add_entries(0, &row.columns, &row.coefficients);
        for (&column, &level) in row.columns.iter().zip(&row.levels) {
            self.queue.schedule(space, column, level);
        }
    }

    /// Rewrites the greatest reducible term, again and again, within `extent`.
    pub fn sweep(
        &mut self,
        space: &mut Space,
        divisors: &mut Divisors,
        extent: Extent,
        witness: Witness<'_>,
    ) -> Result<()> {
        let mut coefficient = vec![0; space.ring.width()];
        let mut low = coefficient.clone();
        while self.work <= extent.work
            && let Some((level, column)) = self.queue.pop(space, extent.until)
        {
            self.work += VISIT_COST;
            let Some(index) = divisors.choose(space, column) else {
                self.queue.leave_for_good(column);
                continue;
            };
            if !self.sum.take(column as usize, &mut coefficient) {
                continue;
            }
            let offset = level % space.denominator;
            if split(
                space,
                &divisors.list[index],
                column,
                offset,
                &mut coefficient,
                &mut low,
            ) {
                self.sum.add_entries(0, &[column], &low);
                self.queue.leave(column);
            }
            let actual = space.level(&coefficient, offset);
            if actual >= space.limit {
                continue;
            }
            if actual > level {
                self.sum.add_entries(0, &[column], &coefficient);
                self.queue.schedule(space, column, actual);
                continue;
            }
            witness(index, column, &coefficient);
            let mut products = divisors.take_products(column);
            let divisor = &mut divisors.list[index];
            self.add_tail(space, divisor, (level, column), &coefficient, &mut products)?;
            divisors.remember_products(column, products);
        }
        Ok(())
    }

    /// Adds what `divisor` rewrites one term to. `products` are the first monomials of that, if any
    /// are known, and are completed.
    pub fn add_tail(
        &mut self,
        space: &mut Space,
        divisor: &mut Divisor,
        (level, column): (Level, Column),
        coefficient: &[u64],
        products: &mut Vec<Column>,
    ) -> Result<()> {
        Budget::check_current()?;
        let terms = divisor
            .tail
            .levels
            .partition_point(|tail| level + tail < space.limit);
        for &factor in &divisor.tail.columns[products.len().min(terms)..terms] {
            products.push(space.monomials.product(factor, column, divisor.lead)?);
        }
        self.grow(space);
        let (levels, residues) = divisor.carry(space, level % space.denominator);
        self.sum.add_multiple(
            &products[..terms],
            &residues[..terms * space.ring.width()],
            coefficient,
        );
        for (&product, tail) in products[..terms].iter().zip(levels) {
            self.queue.schedule(space, product, level + tail);
        }
        self.work += terms as u64;
        Ok(())
    }

    /// Takes out what is left.
    pub fn take(&mut self, space: &Space, class: Level) -> Row {
        let mut columns = self.queue.drain();
        let mut coefficient = vec![0; space.ring.width()];
        let mut coefficients = Vec::new();
        columns.retain(|&column| {
            let present = self.sum.take(column as usize, &mut coefficient);
            if present {
                coefficients.extend_from_slice(&coefficient);
            }
            present
        });
        space.row(class, &columns, &coefficients)
    }

    fn grow(&mut self, space: &Space) {
        self.sum.grow(space.monomials.len());
        self.queue.grow(space.monomials.len());
    }
}

/// Moves to `low` the digits of `coefficient` that `divisor` cannot reduce. False if there is none.
pub(super) fn split(
    space: &Space,
    divisor: &Divisor,
    column: Column,
    offset: Level,
    coefficient: &mut [u64],
    low: &mut [u64],
) -> bool {
    if divisor.level <= offset {
        return false;
    }
    let digits = space.digits(divisor.level - offset + space.denominator - 1);
    let shift = space.shift
        + space
            .algebra
            .log_radii()
            .ceiling(space.monomials.exponents(column));
    low.copy_from_slice(coefficient);
    space.ring.truncate_shifted(low, digits, shift);
    space.ring.subtract(coefficient, low);
    low.iter().any(|&word| word != 0)
}
