//! What every phase of one run shares.

use padic::{Field, ResidueRing};
use tate_buchberger::Progress;
use tate_series::Algebra;

use crate::meter::Meter;
use crate::monomials::{Level, Monomials};
use crate::policy::{Policy, Tails};
use crate::row::ring_for;
use crate::stop::Result;
use crate::workers::Workers;

pub(crate) struct Workspace<'a, 'b> {
    pub monomials: Monomials,
    pub workers: Workers<'a>,
    pub meter: Meter<'b>,
    /// Pairs of a greater degree are left out.
    pub last_degree: u64,
    /// For progress reports.
    pub level: Level,
    pub degree: u64,
    pub pairs_left: usize,
    has_open_layer: bool,
    field: Field,
    policy: Policy,
}

impl<'a, 'b> Workspace<'a, 'b> {
    pub fn new(algebra: &Algebra, policy: Policy, workers: Workers<'a>, meter: Meter<'b>) -> Self {
        Self {
            monomials: Monomials::new(algebra),
            workers,
            meter,
            policy,
            last_degree: u64::MAX,
            has_open_layer: false,
            level: 0,
            degree: 0,
            pairs_left: 0,
            field: algebra.field().clone(),
        }
    }

    pub fn residue_field(&self) -> Result<ResidueRing> {
        Ok(self.field.residue_ring(1)?)
    }

    /// The ring that holds monic elements to `precision`.
    pub fn ring(&self, precision: Level) -> Result<ResidueRing> {
        ring_for(precision, &self.field, self.monomials.denominator())
    }

    /// Applies the policy to a new layer. The race is on from the first open layer whose tails rise.
    pub fn choose_tails(&mut self, has_table: bool, is_last: bool) -> Tails {
        let is_open = !has_table && !is_last;
        if is_open && self.policy == Policy::Homogeneous && !self.monomials.is_homogenized() {
            return Tails::Absent;
        }
        if is_open {
            self.has_open_layer = true;
            self.meter.start();
        } else if self.policy == Policy::Eager {
            // Its earlier layers are reduced, so no rival has less work left.
            self.meter.stop();
        }
        match self.policy {
            _ if has_table => Tails::SetAside,
            _ if self.monomials.is_homogenized() => Tails::ReducedAtOnce,
            Policy::Postponed if is_open => Tails::Carried,
            _ => Tails::ReducedAtTheEnd,
        }
    }

    /// Reports the shape of the matrix at hand.
    pub fn report(&self, rows: usize, columns: usize) {
        let layer = self.monomials.radii().valuation(self.level);
        let progress = Progress::new(layer, self.degree, self.pairs_left, rows, columns);
        (self.workers).report(&progress.with_open_layer(self.has_open_layer));
    }
}
