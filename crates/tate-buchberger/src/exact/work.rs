//! Work that is counted, so that a bound on it ends a computation at the same step on any machine.

use padic::Budget;
use tate_series::Series;

use super::tuning::{BASE_WORK, WORK_PER_TERM};
use crate::{Error, Options, Result};

/// The budget is polled once in so many units.
const POLL_INTERVAL: u64 = 1 << 12;

/// A count of work, with or without a bound. A unit is about one product of two words added to a
/// sparse row, or 10 ns. The count also polls [`Budget::current`].
#[derive(Clone, Debug)]
pub struct Work {
    spent: u64,
    bound: u64,
    next_poll: u64,
}

impl Work {
    /// A count that only the budget ends.
    pub fn unlimited() -> Self {
        Self::limited(u64::MAX)
    }

    /// A count that fails with [`Error::OutOfWork`] past so many units.
    pub fn limited(units: u64) -> Self {
        Self {
            spent: 0,
            bound: units,
            next_poll: 0,
        }
    }

    /// What one proof is allowed: no bound if the options [ask for it](Options::prove), and else
    /// one that grows with the terms of the `series` that it is about.
    pub fn for_proof<'a>(series: impl IntoIterator<Item = &'a Series>, options: &Options) -> Self {
        let terms: usize = series.into_iter().map(Series::len).sum();
        match options.proves() {
            true => Self::unlimited(),
            false => Self::limited(BASE_WORK + WORK_PER_TERM * terms as u64),
        }
    }

    /// The result of `proof`, or `None` if the count has a bound and the proof passes it, or passes
    /// a limit on coefficients or exponents.
    ///
    /// # Errors
    /// If the budget ends, or as `proof` if the count has no bound.
    pub fn attempt<T>(&mut self, proof: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        match proof(self) {
            Err(error) if self.bound < u64::MAX && !matches!(error, Error::Interrupted(_)) => {
                Ok(None)
            }
            result => result.map(Some),
        }
    }

    /// As [`attempt`](Self::attempt), with at most so many of the units that are left.
    pub(super) fn attempt_within<T>(
        &mut self,
        units: u64,
        proof: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let mut part = Self::limited(units.min(self.left()));
        let result = part.attempt(proof)?;
        self.spend(part.spent.min(part.bound))?;
        Ok(result)
    }

    /// The units counted so far.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub(super) fn left(&self) -> u64 {
        self.bound.saturating_sub(self.spent)
    }

    #[inline]
    pub(super) fn spend(&mut self, units: u64) -> Result<()> {
        self.spent = self.spent.saturating_add(units);
        if self.spent > self.bound {
            return Err(Error::OutOfWork);
        }
        if self.spent >= self.next_poll {
            self.next_poll = self.spent.saturating_add(POLL_INTERVAL);
            Budget::check_current()?;
        }
        Ok(())
    }
}
