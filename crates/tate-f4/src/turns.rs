//! Buchberger's algorithm in F4's race. It goes on where it stopped, so it can have many short turns.
//!
//! The two count their work too differently to compare it, so the clock shares out the turns.

use std::time::{Duration, Instant};

use tate_buchberger::Result;

use crate::tuning::{EARLY_SHARE, EARLY_TURNS, ENTRY_NANOSECONDS, HANDICAP, HEAD_START};

/// Another algorithm, which goes on until its work since the start has reached the given amount.
pub(crate) type Twin<'a, T> = &'a mut dyn FnMut(u64) -> Result<Option<T>>;

/// What the twin has had so far.
pub(crate) struct Turns {
    start: Instant,
    time: Duration,
    work: u64,
}

impl Turns {
    pub fn new() -> Self {
        Self {
            start: Instant::now(),
            time: Duration::ZERO,
            work: 0,
        }
    }

    /// Runs the twin until it has had its share, now that F4 has announced so many `entries`.
    pub fn give<T>(&mut self, twin: Twin<T>, entries: u64) -> Result<Option<T>> {
        let announced = Duration::from_nanos(entries.saturating_mul(ENTRY_NANOSECONDS));
        let own = announced.max(self.start.elapsed().saturating_sub(self.time));
        let early = own.saturating_sub(HEAD_START).min(EARLY_TURNS) * EARLY_SHARE;
        let share = early + own.saturating_sub(EARLY_TURNS) / HANDICAP as u32;
        while self.time < share {
            let start = Instant::now();
            self.work += self.work / 8 + 16;
            if let Some(result) = twin(self.work)? {
                return Ok(Some(result));
            }
            self.time += start.elapsed();
        }
        Ok(None)
    }
}
