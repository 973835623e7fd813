//! The work of a run. It is counted, not timed, so that a run can be repeated.

use crate::stop::Result;
use crate::tuning::LOOKUP_COST;

/// Counts the work of a run, in matrix entries, and pauses it at set amounts.
pub(crate) struct Meter<'a> {
    /// Whether it runs from the start, and never stops.
    counts_all: bool,
    running: bool,
    spent: u64,
    /// The work while it was not running, which a rival has to do too.
    shared: u64,
    next_pause: u64,
    /// Given the work done, returns the amount at which to pause again, or ends the run.
    pause: &'a mut dyn FnMut(u64) -> Result<u64>,
}

impl<'a> Meter<'a> {
    pub fn new(
        next_pause: u64,
        counts_all: bool,
        pause: &'a mut dyn FnMut(u64) -> Result<u64>,
    ) -> Self {
        Self {
            counts_all,
            running: counts_all,
            spent: 0,
            shared: 0,
            next_pause,
            pause,
        }
    }

    pub fn start(&mut self) {
        self.running = true;
    }

    pub fn stop(&mut self) {
        self.running = self.counts_all;
    }

    /// Announces work that is about to be done.
    pub fn spend(&mut self, entries: usize) -> Result<()> {
        if !self.running {
            self.shared = self.shared.saturating_add(entries as u64);
            return Ok(());
        }
        self.spent = self.spent.saturating_add(entries as u64);
        if self.spent > self.next_pause.max(self.shared) {
            self.next_pause = (self.pause)(self.spent)?;
        }
        Ok(())
    }

    /// As `spend`, for products of residues in a vector kernel.
    pub fn spend_products(&mut self, products: usize) -> Result<()> {
        self.spend(products / LOOKUP_COST)
    }
}
