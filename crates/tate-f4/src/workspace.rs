//! What every phase of one run shares.

use padic::{Field, ResidueRing, Valuation};
use tate_buchberger::Progress;
use tate_series::Algebra;

use crate::monomials::{Monomials, Ticks};
use crate::row::ring_for;
use crate::stop::Result;
use crate::workers::Workers;

pub(crate) struct Workspace<'a, 'b> {
    pub monomials: Monomials,
    pub workers: Workers<'a>,
    pub meter: Meter<'b>,
    /// For progress reports.
    pub layer: Valuation,
    pub degree: u64,
    pub pairs_left: usize,
    field: Field,
}

/// Counts the work of a run, in matrix entries, and pauses it at set amounts.
pub(crate) struct Meter<'a> {
    running: bool,
    spent: u64,
    next_pause: u64,
    /// Given the work done, returns the amount at which to pause again, or ends the run.
    pause: &'a mut dyn FnMut(u64) -> Result<u64>,
}

impl<'a> Meter<'a> {
    pub fn new(next_pause: u64, pause: &'a mut dyn FnMut(u64) -> Result<u64>) -> Self {
        Self {
            running: false,
            spent: 0,
            next_pause,
            pause,
        }
    }

    pub fn start(&mut self) {
        self.running = true;
    }

    pub fn stop(&mut self) {
        self.running = false;
    }

    /// Announces work that is about to be done.
    pub fn spend(&mut self, entries: usize) -> Result<()> {
        if self.running {
            self.spent = self.spent.saturating_add(entries as u64);
            if self.spent > self.next_pause {
                self.next_pause = (self.pause)(self.spent)?;
            }
        }
        Ok(())
    }

    /// As `spend`, for products of residues in a vector kernel.
    pub fn spend_products(&mut self, products: usize) -> Result<()> {
        self.spend(products / 32)
    }
}

impl<'a, 'b> Workspace<'a, 'b> {
    pub fn new(algebra: &Algebra, workers: Workers<'a>, meter: Meter<'b>) -> Self {
        Self {
            monomials: Monomials::new(algebra),
            workers,
            meter,
            layer: Valuation::ZERO,
            degree: 0,
            pairs_left: 0,
            field: algebra.field().clone(),
        }
    }

    pub fn residue_field(&self) -> Result<ResidueRing> {
        Ok(self.field.residue_ring(1)?)
    }

    /// The ring that holds monic elements to `precision`.
    pub fn ring(&self, precision: Ticks) -> Result<ResidueRing> {
        ring_for(precision, &self.field, self.monomials.denominator())
    }

    /// Reports the shape of the matrix at hand.
    pub fn report(&self, rows: usize, columns: usize) {
        let progress = Progress::new(self.layer, self.degree, self.pairs_left, rows, columns);
        self.workers.report(&progress);
    }
}
