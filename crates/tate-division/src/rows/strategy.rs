//! Remainders, by plain division or from a table.

use tate_terms::Monomial;

use super::divisor::Divisor;
use super::sweep::Extent;
use super::table::Table;
use super::{Level, Reducer, Row};
use crate::{Result, staircase};

/// The work of plain division, in products of residues, before a table is first considered.
const FREE_WORK: u64 = 2000;

/// The most words in a table.
const TABLE_WORDS: usize = 1 << 25;

/// Plain division goes on until it has cost as much as a table would, so neither can lose by much.
#[derive(Clone, Debug)]
pub(super) enum Strategy {
    Undecided,
    Plain,
    PlainFor { work: u64, staircase: Vec<Monomial> },
    Table(Table),
}

impl Reducer {
    /// The remainder of a row: no digit of it is divisible by a leading term.
    pub fn reduce(&mut self, row: &Row) -> Result<Row> {
        self.reduce_below(row, self.space.limit)
    }

    /// Reduces the terms below the level `until`, and the others too if that comes for free.
    pub fn reduce_below(&mut self, row: &Row, until: Level) -> Result<Row> {
        if until <= self.last_level + 1 && until < self.space.limit {
            return self.sweep(row, Extent::below(until));
        }
        loop {
            let work = match &self.strategy {
                Strategy::Undecided => FREE_WORK,
                Strategy::Plain => u64::MAX,
                Strategy::PlainFor { work, .. } => *work,
                Strategy::Table(_) => break,
            };
            let remainder = self.sweep(row, Extent { until, work })?;
            if self.dividend.work <= work {
                return Ok(remainder);
            }
            self.strategy = self.next_strategy()?;
        }
        let row = self.sweep(row, Extent::below(self.last_level))?;
        match &mut self.strategy {
            Strategy::Table(table) => table.reduce(&mut self.space, &mut self.divisors, row),
            _ => unreachable!("the loop ends on a table"),
        }
    }

    fn sweep(&mut self, row: &Row, extent: Extent) -> Result<Row> {
        let Self {
            space,
            divisors,
            dividend,
            ..
        } = self;
        dividend.add(space, row);
        dividend.sweep(space, divisors, extent, &mut |_, _, _| {})?;
        Ok(dividend.take(space, space.class(row)))
    }

    fn next_strategy(&mut self) -> Result<Strategy> {
        let levels = self.space.capacity() - self.last_level;
        let Self {
            space, divisors, ..
        } = self;
        if let Strategy::PlainFor { staircase, .. } = &self.strategy {
            return Table::new(space, divisors, staircase, levels).map(Strategy::Table);
        }
        let variables = space.monomials.variables();
        let lead = |divisor: &Divisor| Monomial::new(space.monomials.exponents(divisor.lead));
        let leads: Vec<Monomial> = divisors.list.iter().map(lead).collect();
        let most = (TABLE_WORDS / space.ring.width() / variables.max(1)).isqrt();
        let Some(staircase) = staircase::monomials(&leads, variables, most)?.filter(|_| levels > 0)
        else {
            return Ok(Strategy::Plain);
        };
        let passes = (levels / divisors.least_climb(space).unwrap_or(levels)) as u64 + 1;
        let size = staircase.len() as u64;
        // About half of the neighbours are off the staircase, and dense rows are cheaper.
        let work = passes.saturating_mul(variables as u64 * size * size * (size + 32) / 32);
        Ok(Strategy::PlainFor { work, staircase })
    }
}
