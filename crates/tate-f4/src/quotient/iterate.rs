//! The fixed point by plain iteration: each run gains at least one level.

use super::evaluate::Machine;
use super::program::Program;
use crate::monomials::Level;
use crate::row::ring_for;
use crate::stop::Result;
use crate::tuning::{LANE_BITS, LEAST_COST_TO_HALVE, LEAST_DIGITS_TO_HALVE};

/// The table to `precision`, which the program's ring holds. The early runs use smaller rings.
pub(super) fn fixed_point(
    program: &Program,
    precision: Level,
    machine: &mut Machine,
) -> Result<Vec<u64>> {
    let ring = program.ring.clone();
    let table = match early_precision(program, precision) {
        Some(early) => {
            let small = ring_for(early, ring.field(), program.layout.denominator)?;
            ring.convert(
                &small,
                &fixed_point(&program.convert(&small), early, machine)?,
            )
        }
        None => vec![0; program.stride() * program.layout.border.len()],
    };
    settle(program, table, precision, machine)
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
    program: &Program,
    mut table: Vec<u64>,
    precision: Level,
    machine: &mut Machine,
) -> Result<Vec<u64>> {
    let (mut runs, mut first_known) = (0, None);
    loop {
        let (mut least, mut levels) = (Level::MAX - 1, program.layout.border_levels.iter());
        machine.improve(program, &mut table, 1, |old, new| {
            let own = levels.next();
            if old != new {
                program.ring.subtract(old, new);
                least = least.min(own.map_or(0, |&own| level(program, old, own)));
                old.copy_from_slice(new);
            }
        })?;
        // The change has the level of the old error, and the new error lies at least one further.
        let known = least + 1;
        let missing = (precision - known).max(0);
        // Measuring the change is not free. Skip it for the runs that the gain per run so far
        // shows to be needed anyway.
        let pace = (known - *first_known.get_or_insert(known)) / runs.max(1);
        let unmeasured = (missing / pace.max(1)).min(3 * runs);
        if unmeasured > 0 {
            machine.improve(program, &mut table, unmeasured, |old, new| {
                old.copy_from_slice(new)
            })?;
        }
        if unmeasured == missing {
            return Ok(table);
        }
        runs += unmeasured + 1;
    }
}

/// The level of a vector of the table, counted from that of its border monomial.
fn level(program: &Program, vector: &[u64], (class, own): (usize, Level)) -> Level {
    let Program { ring, layout, .. } = program;
    if layout.denominator == 1 {
        return ring.valuation(vector).into();
    }
    let entries = (vector.chunks(ring.width())).zip(&layout.classes[class].excesses);
    let level = |(value, excess)| Level::from(ring.valuation(value)) * layout.denominator + excess;
    entries.map(level).min().unwrap_or(Level::MAX - 1) - own
}
