//! A listing that is ready to run over one ring.

use std::borrow::Cow;
use std::sync::Arc;

use padic::ResidueRing;

use super::layout::Layout;
use super::listing::{Listing, Operation, Register, Stage, Start};
use super::tiles::share_sources;
use crate::tuning::LEAST_LENGTH_FOR_TILES;

#[derive(Clone)]
pub(super) struct Program<'a> {
    pub layout: &'a Layout,
    pub ring: ResidueRing,
    pub stages: Vec<Stage>,
    pub lifetimes: Arc<Lifetimes>,
    /// In a derivative, the table where it was taken. Products look that up, and not the registers.
    pub point: Option<Vec<u64>>,
}

/// When the room of a register can be used again.
pub(super) struct Lifetimes {
    pub registers: usize,
    /// For each stage, the temporaries that it is the last to read.
    pub ends: Vec<Vec<Register>>,
    /// The most vectors in use at once.
    pub peak: usize,
}

impl<'a> Program<'a> {
    pub fn new(layout: &'a Layout, ring: &ResidueRing, mut listing: Listing) -> Self {
        let lifetimes = Arc::new(Lifetimes::new(&listing, layout.border.len()));
        if layout.length >= LEAST_LENGTH_FOR_TILES {
            let mut columns = vec![None; listing.registers];
            (listing.stages.iter_mut()).for_each(|stage| share_sources(stage, ring, &mut columns));
        }
        Self {
            layout,
            ring: ring.clone(),
            stages: listing.stages,
            lifetimes,
            point: None,
        }
    }

    /// The same program at another precision.
    pub fn convert(&self, ring: &ResidueRing) -> Cow<'_, Self> {
        if *ring == self.ring {
            return Cow::Borrowed(self);
        }
        let convert = |residues: &Vec<u64>| ring.convert(&self.ring, residues);
        let operation = |operation: &Operation| Operation {
            start: match &operation.start {
                Start::Constant { positions, values } => Start::Constant {
                    positions: positions.clone(),
                    values: convert(values),
                },
                product => product.clone(),
            },
            sources: Arc::clone(&operation.sources),
            scalars: convert(&operation.scalars),
            ..*operation
        };
        let stage = |stage: &Stage| stage.iter().map(operation).collect();
        let stages = self.stages.iter().map(stage).collect();
        Cow::Owned(self.variant(ring, stages, self.point.as_ref().map(convert)))
    }

    /// A program whose operations read and set the same temporaries as ours.
    pub fn variant(&self, ring: &ResidueRing, stages: Vec<Stage>, point: Option<Vec<u64>>) -> Self {
        Self {
            layout: self.layout,
            ring: ring.clone(),
            stages,
            lifetimes: Arc::clone(&self.lifetimes),
            point,
        }
    }

    /// The vectors of the table that a run sets.
    pub fn updated(&self) -> impl Iterator<Item = Register> {
        let registers = self.stages.iter().flatten().map(|own| own.target);
        registers.filter(|&register| register < self.layout.border.len())
    }

    /// The number of words in a vector.
    pub fn stride(&self) -> usize {
        self.layout.length * self.ring.width()
    }

    /// The products of residues in one run, roughly.
    pub fn cost(&self) -> usize {
        self.cost_over(&self.ring)
    }

    pub fn cost_over(&self, ring: &ResidueRing) -> usize {
        self.lifetimes.registers * (self.layout.length * ring.width()).pow(2) / 2
    }
}

impl Lifetimes {
    /// The first `table` registers live throughout, and so do those that nothing reads.
    fn new(listing: &Listing, table: usize) -> Self {
        let mut is_read = vec![false; listing.registers];
        let mut ends = vec![Vec::new(); listing.stages.len()];
        for (stage, ends) in listing.stages.iter().zip(&mut ends).rev() {
            for operation in stage {
                for input in operation.inputs() {
                    if input >= table && !std::mem::replace(&mut is_read[input], true) {
                        ends.push(input);
                    }
                }
            }
        }
        let (mut live, mut peak) = (table, table);
        for (stage, ends) in listing.stages.iter().zip(&ends) {
            peak = peak.max(live + stage.len());
            live += stage.iter().filter(|own| own.target >= table).count();
            live -= ends.len();
        }
        Self {
            registers: listing.registers,
            ends,
            peak,
        }
    }
}
