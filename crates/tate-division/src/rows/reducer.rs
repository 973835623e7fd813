use hashbrown::HashMap;
use padic::ResidueRing;
use tate_series::{Algebra, ResiduePolynomial};
use tate_terms::Monomial;

use super::Level;
use super::divisor::{Divisor, Divisors};
use super::monomials::{Column, Monomials};
use super::row::{Row, Space};
use super::sweep::{Dividend, Extent};
use super::table::Table;
use crate::{Result, staircase};

/// The work of plain division, in products of residues, before a table is first considered.
const FREE_WORK: u64 = 2000;

/// The most words in a table.
const TABLE_WORDS: usize = 1 << 25;

/// Divides many rows by a growing list of divisors, and remembers what it can between them.
///
/// Long loops poll [`Budget::current`](padic::Budget::current). After an error the reducer must be
/// dropped. Its methods panic on rows or polynomials that were made for another ring or algebra.
#[derive(Clone, Debug)]
pub struct Reducer {
    space: Space,
    divisors: Divisors,
    dividend: Dividend,
    strategy: Strategy,
}

/// Plain division goes on until it has cost as much as a table would, so neither can lose by much.
#[derive(Clone, Debug)]
enum Strategy {
    Undecided,
    Plain,
    PlainFor { work: u64, staircase: Vec<Monomial> },
    Table(Table),
}

impl Reducer {
    /// No divisor yet, and coefficients in `ring`.
    pub fn new(algebra: &Algebra, ring: &ResidueRing) -> Self {
        let denominator = Level::from(algebra.log_radii().denominator());
        let space = Space {
            algebra: algebra.clone(),
            ring: ring.clone(),
            denominator,
            limit: denominator * Level::from(ring.digits()),
            shift: 0,
            monomials: Monomials::new(algebra.variables().len()),
        };
        let dividend = Dividend::new(&space);
        Self {
            space,
            divisors: Divisors::default(),
            dividend,
            strategy: Strategy::Undecided,
        }
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &ResidueRing {
        &self.space.ring
    }

    /// The level from which terms count as zero.
    pub fn limit(&self) -> Level {
        self.space.limit
    }

    /// Makes the terms at this level or beyond count as zero, as do those that vanish in the ring.
    pub fn set_limit(&mut self, limit: Level) {
        self.space.limit = limit.min(self.space.capacity());
    }

    /// Makes remainders canonical for rows that stand for their product by `π^shift`.
    pub(crate) fn set_shift(&mut self, shift: i64) {
        self.space.shift = shift;
    }

    /// How many monomials have been met.
    pub(crate) fn monomials(&self) -> usize {
        self.space.monomials.len()
    }

    /// The row of a polynomial.
    pub fn read(&mut self, polynomial: &ResiduePolynomial) -> Row {
        let column = |term| self.space.monomials.column(polynomial.exponents(term));
        let columns: Vec<Column> = (0..polynomial.len()).map(column).collect();
        self.space.row(0, &columns, polynomial.coefficients())
    }

    /// The polynomial of a row that lies over `K`.
    pub fn write(&self, row: Row) -> Result<ResiduePolynomial> {
        debug_assert_eq!(self.space.class(&row) % self.space.denominator, 0);
        self.space.polynomial(&row.columns, row.coefficients)
    }

    /// The exponents of the leading monomial, unless the row is zero.
    pub fn lead(&self, row: &Row) -> Option<&[u32]> {
        row.columns
            .first()
            .map(|&column| self.space.monomials.exponents(column))
    }

    /// The greatest degree among the terms of least level.
    pub fn degree(&self, row: &Row) -> u64 {
        let greatest = &row.columns[..row.levels.partition_point(|&level| level == row.levels[0])];
        greatest
            .iter()
            .map(|&column| self.space.monomials.degree(column))
            .max()
            .unwrap_or(0)
    }

    /// Divides a row by `η^by`.
    ///
    /// # Panics
    /// Unless `by` lies between zero and the level of the row.
    pub fn lower(&self, row: &mut Row, by: Level) {
        assert!(by >= 0 && row.level().is_none_or(|level| by <= level));
        self.space.lower(row, by);
    }

    /// Adds a divisor for the terms at `level` or beyond. Divisors are numbered in order.
    ///
    /// Over `K°` that is the level of the row, and over `K` it is zero.
    ///
    /// # Panics
    /// If the row is zero.
    pub fn insert(&mut self, row: Row, level: Level) -> Result<()> {
        let divisor = Divisor::new(&self.space, row, level)?;
        self.divisors.push(&self.space, divisor);
        self.strategy = Strategy::Undecided;
        self.dividend.work = 0;
        Ok(())
    }

    /// The difference of the multiples of two divisors whose leading term is `η^level·Y^multiple`.
    ///
    /// # Panics
    /// Unless both leading monomials divide `multiple`.
    pub fn cancel(&mut self, divisors: [usize; 2], multiple: &[u32], level: Level) -> Result<Row> {
        let Self {
            space, dividend, ..
        } = self;
        let column = space.monomials.column(multiple);
        let mut coefficient = space.power(level);
        for index in divisors {
            let divisor = &mut self.divisors.list[index];
            assert!(super::divides(
                space.monomials.exponents(divisor.lead),
                multiple
            ));
            space.ring.negate(&mut coefficient);
            dividend.add_tail(
                space,
                divisor,
                (level, column),
                &coefficient,
                &mut Vec::new(),
            )?;
        }
        Ok(dividend.take(space, level - space.excess(column)))
    }

    /// The term `t = η^level·Y^monomial` plus the remainder of `-t`.
    ///
    /// When the divisors are a Gröbner basis and one of them divides `t`, that is the one element
    /// of the ideal with leading term `t` whose other terms are in normal form.
    pub fn reduced_element(&mut self, monomial: &[u32], level: Level) -> Result<Row> {
        let column = self.space.monomials.column(monomial);
        let class = level - self.space.excess(column);
        let term = self.space.row(class, &[column], &self.space.power(level));
        let mut opposite = term.clone();
        self.space.ring.negate(&mut opposite.coefficients);
        let remainder = self.reduce(&opposite)?;
        self.dividend.add(&self.space, &term);
        self.dividend.add(&self.space, &remainder);
        Ok(self.dividend.take(&self.space, class))
    }

    /// Reduces the terms below the level `until`, and carries the others along.
    pub fn reduce_below(&mut self, row: &Row, until: Level) -> Result<Row> {
        self.sweep(
            row,
            Extent {
                until,
                work: u64::MAX,
            },
        )
    }

    /// The remainder of a row: no digit of it is divisible by a leading term.
    pub fn reduce(&mut self, row: &Row) -> Result<Row> {
        loop {
            let work = match &self.strategy {
                Strategy::Undecided => FREE_WORK,
                Strategy::Plain => u64::MAX,
                Strategy::PlainFor { work, .. } => *work,
                Strategy::Table(_) => break,
            };
            let remainder = self.sweep(
                row,
                Extent {
                    until: self.space.limit,
                    work,
                },
            )?;
            if self.dividend.work <= work {
                return Ok(remainder);
            }
            self.strategy = self.next_strategy()?;
        }
        let row = self.reduce_below(row, self.last_level())?;
        match &mut self.strategy {
            Strategy::Table(table) => table.reduce(&mut self.space, &mut self.divisors, row),
            _ => unreachable!("the loop ends on a table"),
        }
    }

    /// The remainder of a row over `K`, and for each divisor `π·q`, where `q` is the quotient by
    /// the divisor that was inserted. Those must have had a valuation in `[0, 1)`.
    pub(crate) fn divide(&mut self, row: &Row) -> Result<(Vec<ResiduePolynomial>, Row)> {
        let Self {
            space,
            divisors,
            dividend,
            ..
        } = self;
        let ring = space.ring.clone();
        let mut steps: Vec<HashMap<Column, Vec<u64>>> = vec![HashMap::new(); divisors.list.len()];
        dividend.add(space, row);
        let extent = Extent {
            until: space.limit,
            work: u64::MAX,
        };
        dividend.sweep(
            space,
            divisors,
            extent,
            &mut |index, column, coefficient| {
                let sum = steps[index]
                    .entry(column)
                    .or_insert_with(|| vec![0; ring.width()]);
                ring.add(sum, coefficient);
            },
        )?;
        let remainder = dividend.take(space, 0);

        let one = space
            .monomials
            .column(&vec![0; space.monomials.variables()]);
        let mut quotients = Vec::new();
        for (divisor, steps) in divisors.list.iter().zip(steps) {
            let (mut columns, mut coefficients) = (Vec::new(), Vec::new());
            for (column, mut coefficient) in steps {
                columns.push(space.monomials.product(one, column, divisor.lead)?);
                ring.shift_up(
                    &mut coefficient,
                    u32::from(space.excess(column) >= space.excess(divisor.lead)),
                );
                coefficients.append(&mut coefficient);
            }
            ring.scale(&mut coefficients, &divisor.inverse);
            quotients.push(space.polynomial(&columns, coefficients)?);
        }
        Ok((quotients, remainder))
    }

    /// The least level at which a row has a reducible digit.
    pub(crate) fn first_reducible(&mut self, row: &Row) -> Option<Level> {
        let (space, width) = (&self.space, self.space.ring.width());
        let mut low = vec![0; width];
        let terms = row
            .columns
            .iter()
            .zip(&row.levels)
            .zip(row.coefficients.chunks_exact(width));
        let reducible = terms.filter_map(|((&column, &level), coefficient)| {
            let index = self.divisors.choose(space, column)?;
            let (mut high, offset) = (coefficient.to_vec(), level % space.denominator);
            super::sweep::split(
                space,
                &self.divisors.list[index],
                column,
                offset,
                &mut high,
                &mut low,
            );
            Some(space.level(&high, offset))
        });
        reducible.min().filter(|&level| level < space.limit)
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

    fn last_level(&self) -> Level {
        self.divisors
            .list
            .iter()
            .map(|divisor| divisor.level)
            .max()
            .unwrap_or(0)
    }

    fn next_strategy(&mut self) -> Result<Strategy> {
        let levels = self.space.capacity() - self.last_level();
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
        let climbs = divisors.list.iter().any(|divisor| {
            divisor
                .tail
                .columns
                .iter()
                .any(|&column| space.compare(column, divisor.lead).is_gt())
        });
        let passes = if climbs {
            u64::from(space.digits(levels)) + 2
        } else {
            2
        };
        let size = staircase.len() as u64;
        // About half of the neighbours are off the staircase, and dense rows are cheaper.
        let work = passes.saturating_mul(variables as u64 * size * size * (size + 32) / 32);
        Ok(Strategy::PlainFor { work, staircase })
    }
}
