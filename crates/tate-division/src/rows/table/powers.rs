//! New entries for a finished table, by squaring where the degree is high.

use super::{Column, Divisors, Entry, Place, Recipe, Space, Table};
use crate::Result;

impl Table {
    /// Makes the entry of a monomial, in a time that is logarithmic in its degree.
    pub(super) fn extend(
        &mut self,
        space: &mut Space,
        divisors: &mut Divisors,
        column: Column,
    ) -> Result<()> {
        if self.places.contains_key(&column) {
            return Ok(());
        }
        // A square takes one entry for each monomial of the staircase, whose degrees are smaller.
        if space.monomials.degree(column)
            > 8 * (self.staircase.len() + space.monomials.variables()) as u64
        {
            let exponents = space.monomials.exponents(column).to_vec();
            let mut partial: Vec<u32> = exponents.iter().map(|exponent| exponent & !1).collect();
            self.square(space, divisors, &partial)?;
            for (variable, &exponent) in exponents.iter().enumerate() {
                partial[variable] = exponent;
                let next = space.monomials.column(&partial);
                self.step(space, divisors, next)?;
            }
        }
        self.step(space, divisors, column)
    }

    /// Makes the entry of a monomial with even exponents, as `NF(h·NF(h))`.
    fn square(
        &mut self,
        space: &mut Space,
        divisors: &mut Divisors,
        exponents: &[u32],
    ) -> Result<()> {
        let column = space.monomials.column(exponents);
        if self.places.contains_key(&column) {
            return Ok(());
        }
        let half: Vec<u32> = exponents.iter().map(|exponent| exponent / 2).collect();
        let half = space.monomials.column(&half);
        self.extend(space, divisors, half)?;

        let one = space.monomials.column(&vec![0; exponents.len()]);
        let products = self
            .staircase
            .iter()
            .map(|&factor| space.monomials.product(factor, half, one));
        let products = products.collect::<Result<Vec<Column>>>()?;
        // In this order each product is one variable away from a known one.
        let mut increasing = products.clone();
        increasing.sort_by_key(|&product| space.monomials.degree(product));
        for product in increasing {
            self.step(space, divisors, product)?;
        }
        let remainder = self.combine(
            space,
            -space.excess(column),
            &products,
            self.remainder(half),
        );
        self.places.insert(column, Place::Entry(self.entries.len()));
        self.entries.push(Entry {
            column,
            recipe: Recipe::Square,
            remainder,
        });
        Ok(())
    }

    /// Makes the entry of a monomial, one variable at a time.
    fn step(&mut self, space: &mut Space, divisors: &mut Divisors, column: Column) -> Result<()> {
        let known = self.entries.len();
        self.plan(space, divisors, column)?;
        (known..self.entries.len())
            .try_for_each(|entry| self.update(space, divisors, entry).map(drop))
    }
}
