//! The fixed point by Newton's method, for many digits.
//!
//! If x is right to k digits, the correction π^k·d that gives 2k satisfies d = r + Φ'(x)·d, where
//! Φ is the program. That linear equation is solved by halving the digits until they fit a word.
//! The derivative is a finite difference, which is exact to as many digits as its step has, so
//! the program itself is all that is ever run.

use padic::{ResidueMatrix, ResidueRing};

use super::iterate::{fixed_point, settle};
use super::program::Program;
use crate::monomials::Level;
use crate::row::{is_zero, ring_for};
use crate::stop::Result;
use crate::tuning::{
    BITS_AT_THE_BOTTOM, LANE_BITS, LEAST_COST_TO_HALVE, LEAST_DIGITS_FOR_COSTLY_NEWTON,
    LEAST_DIGITS_FOR_NEWTON, LEAST_WIDTH_FOR_NEWTON, MOST_BITS_INVERTED, MOST_UNKNOWNS_INVERTED,
};
use crate::workers::Workers;

/// The table to `precision`, which the program's ring holds.
pub(super) fn solve(program: &mut Program, precision: Level, workers: Workers) -> Result<Vec<u64>> {
    let table = approximate(program, precision, workers)?;
    match pays(program) {
        // Newton's method only makes the guess: the proof is that a plain run leaves it in place.
        true => settle(program, table, precision, workers),
        false => Ok(table),
    }
}

/// The products of words that [`solve`] will take, roughly.
pub(super) fn cost(program: &Program) -> usize {
    let (digits, width) = (program.ring.digits() as usize, program.ring.width());
    // Newton's method makes a few runs at full width, and about two a digit on single words.
    let runs = if pays(program) {
        4 + 2 * digits / width.pow(2)
    } else {
        digits
    };
    program.cost().saturating_mul(runs)
}

fn pays(program: &Program) -> bool {
    let (digits, width) = (program.ring.digits(), program.ring.width());
    let is_costly = program.cost() >= LEAST_COST_TO_HALVE && program.layout.denominator == 1;
    (digits >= LEAST_DIGITS_FOR_NEWTON && width >= LEAST_WIDTH_FOR_NEWTON)
        || (is_costly
            && digits >= LEAST_DIGITS_FOR_COSTLY_NEWTON
            && program.ring.bits() > LANE_BITS[0])
}

fn approximate(program: &mut Program, precision: Level, workers: Workers) -> Result<Vec<u64>> {
    let (ring, denominator) = (&program.ring.clone(), program.layout.denominator);
    if !pays(program) {
        return fixed_point(program, precision, workers);
    }
    // Under fractional radii a vector's entries count from levels up to two digits apart.
    let guard = if denominator == 1 { 0 } else { 2 };
    let known = (precision + 1) / 2 + 3 * Level::from(guard) * denominator;
    let half = ring_for(known, ring.field(), denominator)?;
    let mut table = ring.convert(
        &half,
        &approximate(&mut program.convert(&half), known, workers)?,
    );

    let mut residual = program.improve(&table, 1, workers)?;
    ring.subtract(&mut residual, &table);
    let missing = ring.digits() - ring.valuation(&residual);
    if missing > 0 {
        let mut derivative =
            Derivative::new(program, &table, (missing + 2 * guard, guard), 1, workers)?;
        derivative.correct(ring, &mut table, residual, workers)?;
    }
    Ok(table)
}

/// Φ'(x) to the digits of `ring`.
struct Derivative<'a> {
    ring: ResidueRing,
    guard: u32,
    /// With twice the digits: Φ, x and Φ(x).
    program: Program<'a>,
    point: Vec<u64>,
    image: Vec<u64>,
    half: Option<Box<Derivative<'a>>>,
    /// In place of `half`: the words where the unknowns start, and the inverse of 1 - Φ'(x) on them.
    inverse: Option<(Vec<usize>, ResidueMatrix)>,
}

impl<'a> Derivative<'a> {
    /// For so many calls of [`solve`](Self::solve).
    fn new(
        program: &Program<'a>,
        point: &[u64],
        (digits, guard): (u32, u32),
        calls: usize,
        workers: Workers,
    ) -> Result<Self> {
        let field = program.ring.field();
        let bits = digits as usize * 64 * program.ring.width() / program.ring.digits() as usize;
        let mut double = program.convert(&field.residue_ring(2 * digits + guard)?);
        let point = double.ring.convert(&program.ring, point);
        let half = digits.div_ceil(2) + 2 * guard;
        let unknowns = program.updated().count() * program.layout.length;
        let is_inverted = guard == 0
            && bits <= MOST_BITS_INVERTED
            && unknowns <= calls.min(MOST_UNKNOWNS_INVERTED);
        let half = match !is_inverted && bits > BITS_AT_THE_BOTTOM && half + guard < digits {
            true => Some(Box::new(Self::new(
                &double,
                &point,
                (half, guard),
                2 * calls,
                workers,
            )?)),
            false => None,
        };
        let mut derivative = Self {
            ring: field.residue_ring(digits)?,
            guard,
            image: double.improve(&point, 1, workers)?,
            program: double,
            point,
            half,
            inverse: None,
        };
        if is_inverted {
            derivative.invert(workers)?;
        }
        Ok(derivative)
    }

    fn invert(&mut self, workers: Workers) -> Result<()> {
        let (ring, layout) = (&self.ring.clone(), self.program.layout);
        let entries = |register| register * layout.length..(register + 1) * layout.length;
        let entries = self.program.updated().flat_map(entries);
        let starts: Vec<_> = entries.map(|entry| entry * ring.width()).collect();
        let zero = vec![0; layout.table_size() * ring.width()];
        let mut rows = Vec::new();
        for &start in &starts {
            let mut unit = zero.clone();
            unit[start..][..ring.width()].copy_from_slice(ring.one());
            rows.extend(gather(
                &self.residual(&zero, &unit, workers)?,
                &starts,
                ring,
            ));
        }
        ring.negate(&mut rows);
        let matrix = ResidueMatrix::from_words(ring, starts.len(), starts.len(), rows);
        // Φ is a contraction, so this is the identity modulo π.
        self.inverse = Some((starts, matrix.inverse()?));
        Ok(())
    }

    /// Adds to `solution`, over `ring`, the correction that its `residual` calls for.
    fn correct(
        &mut self,
        ring: &ResidueRing,
        solution: &mut [u64],
        mut residual: Vec<u64>,
        workers: Workers,
    ) -> Result<()> {
        let valuation = ring.valuation(&residual);
        if valuation < ring.digits() {
            let shift = valuation.saturating_sub(self.guard);
            ring.shift_down(&mut residual, shift);
            let correction = self.solve(&self.ring.convert(ring, &residual), workers)?;
            let mut correction = ring.convert(&self.ring, &correction);
            ring.shift_up(&mut correction, shift);
            ring.add(solution, &correction);
        }
        Ok(())
    }

    /// The d with d = right + Φ'(x)·d.
    fn solve(&mut self, right: &[u64], workers: Workers) -> Result<Vec<u64>> {
        let mut solution = vec![0; right.len()];
        if let Some((starts, inverse)) = &self.inverse {
            let values = inverse.apply(&gather(right, starts, &self.ring));
            for (&start, value) in starts.iter().zip(values.chunks(self.ring.width())) {
                solution[start..][..value.len()].copy_from_slice(value);
            }
            return Ok(solution);
        }
        let mut residual = right.to_vec();
        // Each half gives half the digits. At the bottom each round gives a level.
        let rounds = match self.half {
            Some(_) => 2,
            None => Level::from(self.ring.digits()) * self.program.layout.denominator,
        };
        for round in 0..rounds {
            if round > 0 {
                residual = self.residual(right, &solution, workers)?;
            }
            match &mut self.half {
                _ if is_zero(&residual) => break,
                Some(half) => half.correct(&self.ring, &mut solution, residual.clone(), workers)?,
                None => self.ring.add(&mut solution, &residual),
            }
        }
        Ok(solution)
    }

    /// right + Φ'(x)·guess - guess.
    fn residual(&mut self, right: &[u64], guess: &[u64], workers: Workers) -> Result<Vec<u64>> {
        let double = &self.program.ring.clone();
        let step = self.ring.digits() + self.guard;
        let mut moved = double.convert(&self.ring, guess);
        double.shift_up(&mut moved, step);
        double.add(&mut moved, &self.point);
        let mut difference = self.program.improve(&moved, 1, workers)?;
        double.subtract(&mut difference, &self.image);
        double.shift_down(&mut difference, step);
        let mut residual = self.ring.convert(double, &difference);
        self.ring.add(&mut residual, right);
        self.ring.subtract(&mut residual, guess);
        Ok(residual)
    }
}

fn gather(table: &[u64], starts: &[usize], ring: &ResidueRing) -> Vec<u64> {
    let residues = starts.iter().map(|&start| &table[start..][..ring.width()]);
    residues.flatten().copied().collect()
}
