//! The fixed point by plain iteration: each run gains at least one tick.

use super::program::Program;
use crate::monomials::Ticks;
use crate::row::ring_for;
use crate::stop::Result;
use crate::workers::Workers;

/// On fewer digits, or in a cheaper program, a smaller ring saves less than converting to it costs.
const LEAST_DIGITS_TO_HALVE: u32 = 16;
const LEAST_COST_TO_HALVE: usize = 1 << 17;

/// The table to `precision`, which the program's ring holds. The early runs use smaller rings.
pub(super) fn fixed_point(
    program: &mut Program,
    precision: Ticks,
    workers: Workers,
) -> Result<Vec<u64>> {
    let ring = program.ring.clone();
    let is_cheap = ring.width() == 1 && program.cost() < LEAST_COST_TO_HALVE;
    let table = if is_cheap || ring.digits() < LEAST_DIGITS_TO_HALVE {
        vec![0; program.stride() * program.staircase.border.len()]
    } else {
        let half = ring_for(precision / 2, ring.field(), program.staircase.denominator)?;
        ring.convert(
            &half,
            &fixed_point(&mut program.convert(&half), precision / 2, workers)?,
        )
    };
    settle(program, table, precision, workers)
}

/// Runs the program from `table` until that is provably right to `precision`.
pub(super) fn settle(
    program: &mut Program,
    mut table: Vec<u64>,
    precision: Ticks,
    workers: Workers,
) -> Result<Vec<u64>> {
    let (mut runs, mut first_known) = (0, None);
    loop {
        let improved = program.improve(&table, 1, workers)?;
        program.ring.subtract(&mut table, &improved);
        // A contraction moves a point by as much as its error, and the new error is smaller.
        let known = valuation(program, &table) + 1;
        let missing = (precision - known).max(0);
        // Measuring costs too, so skip it for as long as the pace so far says there is work.
        let pace = (known - *first_known.get_or_insert(known)) / runs.max(1);
        let unmeasured = (missing / pace.max(1)).min(3 * runs);
        table = match unmeasured {
            0 => improved,
            _ => program.improve(&improved, unmeasured, workers)?,
        };
        if unmeasured == missing {
            return Ok(table);
        }
        runs += unmeasured + 1;
    }
}

/// The least valuation in a table, each vector's being counted from its border monomial's.
fn valuation(program: &Program, table: &[u64]) -> Ticks {
    let Program {
        ring, staircase, ..
    } = program;
    if staircase.denominator == 1 {
        return ring.valuation(table).into();
    }
    let mut least = Ticks::MAX - 1;
    for (vector, &(class, level)) in table.chunks(program.stride()).zip(&staircase.border_levels) {
        for (value, excess) in vector
            .chunks(ring.width())
            .zip(&staircase.classes[class].excesses)
        {
            let digits = Ticks::from(ring.valuation(value));
            least = least.min(digits * staircase.denominator + excess - level);
        }
    }
    least
}
