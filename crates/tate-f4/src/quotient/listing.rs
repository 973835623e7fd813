//! The operations of a straight-line program on vectors over the staircase.

use std::sync::Arc;

use super::layout::Layout;

/// The index of a vector. The first ones are the table: the normal forms of the border.
pub(super) type Register = usize;

/// `target = start + Σ scalars·sources`.
#[derive(Clone)]
pub(super) struct Operation {
    pub target: Register,
    pub start: Start,
    /// Neighbours that share this list run as one product of matrices.
    pub sources: Arc<[Register]>,
    pub scalars: Vec<u64>,
}

#[derive(Clone)]
pub(super) enum Start {
    /// The normal form of a variable times a vector, divided by π if `lowered`.
    Product {
        factor: Register,
        /// An index in the staircase's actions.
        action: usize,
        lowered: bool,
    },
    /// A sparse vector.
    Constant {
        positions: Vec<usize>,
        values: Vec<u64>,
    },
}

impl Operation {
    /// The action of a product.
    pub fn action(&self) -> Option<usize> {
        match self.start {
            Start::Product { action, .. } => Some(action),
            Start::Constant { .. } => None,
        }
    }

    /// The registers that it reads, but for the table that a product looks up.
    pub fn inputs(&self) -> impl Iterator<Item = Register> {
        let factor = match self.start {
            Start::Product { factor, .. } => Some(factor),
            Start::Constant { .. } => None,
        };
        self.sources.iter().copied().chain(factor)
    }
}

/// Operations that do not read each other's results.
pub(super) type Stage = Vec<Operation>;

#[derive(Clone)]
pub(super) struct Listing {
    pub stages: Vec<Stage>,
    pub registers: usize,
}

impl Listing {
    /// Splits off the border vectors that neither `leads` nor any product depends on. The second
    /// listing computes them in one run, once the first has found its fixed point. Temporaries that
    /// nothing reads are dropped, so that each run frees all the room that it takes.
    pub fn split(self, layout: &Layout, leads: impl Iterator<Item = Register>) -> (Self, Self) {
        let Self { stages, registers } = self;
        let mut needed = vec![false; registers];
        let mut acting = vec![false; layout.actions.len()];
        leads.for_each(|register| needed[register] = true);
        let backwards = || stages.iter().flatten().rev();
        (backwards().filter_map(Operation::action)).for_each(|action| acting[action] = true);
        for (action, _) in layout.actions.iter().zip(acting).filter(|pair| pair.1) {
            (action.to_border.iter()).for_each(|&(_, register)| needed[register] = true);
        }
        // The leads read temporaries, and those read the border before it is updated.
        let is_update = |operation: &&Operation| operation.target < layout.border.len();
        let updates = || backwards().filter(is_update);
        let temporaries = backwards().filter(|operation| !is_update(operation));
        for operation in updates().chain(temporaries).chain(updates()) {
            if needed[operation.target] {
                operation.inputs().for_each(|input| needed[input] = true);
            }
        }
        let partition = |mut stage: Stage| {
            stage.retain(|operation| is_update(&operation) || needed[operation.target]);
            stage.into_iter().partition(|own| needed[own.target])
        };
        let (first, second) = stages.into_iter().map(partition).unzip();
        let listing = |mut stages: Vec<Stage>| {
            stages.retain(|stage| !stage.is_empty());
            Self { stages, registers }
        };
        (listing(first), listing(second))
    }
}
