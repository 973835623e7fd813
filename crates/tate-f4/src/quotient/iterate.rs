//! The fixed point by plain iteration: each run gains at least one level.

use super::program::Program;
use crate::monomials::Level;
use crate::row::ring_for;
use crate::stop::Result;
use crate::tuning::{LANE_BITS, LEAST_COST_TO_HALVE, LEAST_DIGITS_TO_HALVE};
use crate::workers::Workers;

/// The table to `precision`, which the program's ring holds. The early runs use smaller rings.
pub(super) fn fixed_point(
    program: &mut Program,
    precision: Level,
    workers: Workers,
) -> Result<Vec<u64>> {
    let ring = program.ring.clone();
    let table = match early_precision(program, precision) {
        Some(early) => {
            let small = ring_for(early, ring.field(), program.layout.denominator)?;
            ring.convert(
                &small,
                &fixed_point(&mut program.convert(&small), early, workers)?,
            )
        }
        None => vec![0; program.stride() * program.layout.border.len()],
    };
    settle(program, table, precision, workers)
}

/// The precision of the next smaller ring, if that saves more than converting to it costs.
fn early_precision(program: &Program, precision: Level) -> Option<Level> {
    let (digits, bits) = (program.ring.digits(), program.ring.bits());
    if program.ring.width() > 1 {
        return (digits >= LEAST_DIGITS_TO_HALVE).then_some(precision / 2);
    }
    let lane = LANE_BITS.into_iter().find(|&lane| lane < bits)?;
    let fitting = Level::from(digits) * lane as Level / bits as Level;
    let denominator = program.layout.denominator;
    // With fractional radii a ring has a digit more than its precision.
    let early = (fitting - Level::from(denominator > 1)) * denominator;
    (program.cost() >= LEAST_COST_TO_HALVE && (2..precision).contains(&early)).then_some(early)
}

/// Runs the program from `table` until that is provably right to `precision`.
pub(super) fn settle(
    program: &mut Program,
    mut table: Vec<u64>,
    precision: Level,
    workers: Workers,
) -> Result<Vec<u64>> {
    let (mut runs, mut first_known) = (0, None);
    loop {
        let improved = program.improve(&table, 1, workers)?;
        program.ring.subtract(&mut table, &improved);
        // The change has the level of the old error, and the new error lies at least one further.
        let known = least_level(program, &table) + 1;
        let missing = (precision - known).max(0);
        // Measuring the change is not free. Skip it for the runs that the gain per run so far
        // shows to be needed anyway.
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

/// The least level in a table, each vector's being counted from its border monomial's.
fn least_level(program: &Program, table: &[u64]) -> Level {
    let Program { ring, layout, .. } = program;
    if layout.denominator == 1 {
        return ring.valuation(table).into();
    }
    let mut least = Level::MAX - 1;
    for (vector, &(class, own)) in table.chunks(program.stride()).zip(&layout.border_levels) {
        for (value, excess) in vector
            .chunks(ring.width())
            .zip(&layout.classes[class].excesses)
        {
            let digits = Level::from(ring.valuation(value));
            least = least.min(digits * layout.denominator + excess - own);
        }
    }
    least
}
