//! Straight-line programs on vectors over the staircase.

use padic::ResidueRing;

use super::layout::Layout;

/// The index of a vector. The first ones are the table: the normal forms of the border.
pub(super) type Register = usize;

#[derive(Clone)]
pub(super) enum Operation {
    /// The normal form of a variable times a vector, divided by π if `lowered`.
    Multiply {
        source: Register,
        /// An index in the staircase's actions.
        action: usize,
        lowered: bool,
    },
    /// A sparse constant vector plus a combination of vectors.
    Sum {
        positions: Vec<usize>,
        values: Vec<u64>,
        sources: Vec<Register>,
        scalars: Vec<u64>,
    },
}

impl Operation {
    /// The action of a product.
    pub fn action(&self) -> Option<usize> {
        match self {
            Self::Multiply { action, .. } => Some(*action),
            Self::Sum { .. } => None,
        }
    }

    pub fn sources(&self) -> &[Register] {
        match self {
            Self::Multiply { source, .. } => std::slice::from_ref(source),
            Self::Sum { sources, .. } => sources,
        }
    }
}

/// Operations that do not read each other's results, each with the register that it sets.
pub(super) type Stage = Vec<(Register, Operation)>;

pub(super) struct Program<'a> {
    pub layout: &'a Layout,
    pub ring: ResidueRing,
    pub stages: Vec<Stage>,
    /// Room for the registers and the results of one stage, kept between runs.
    pub memory: Vec<u64>,
    pub registers: usize,
}

impl<'a> Program<'a> {
    pub fn new(
        layout: &'a Layout,
        ring: &ResidueRing,
        stages: Vec<Stage>,
        registers: usize,
    ) -> Self {
        Self {
            layout,
            ring: ring.clone(),
            stages,
            memory: Vec::new(),
            registers,
        }
    }

    /// The same program at another precision.
    pub fn convert(&self, ring: &ResidueRing) -> Self {
        let mut stages = self.stages.clone();
        for (_, operation) in stages.iter_mut().flatten() {
            if let Operation::Sum {
                values, scalars, ..
            } = operation
            {
                *values = ring.convert(&self.ring, values);
                *scalars = ring.convert(&self.ring, scalars);
            }
        }
        Self::new(self.layout, ring, stages, self.registers)
    }

    /// Splits off the border vectors that neither `leads` nor any product depends on. The second
    /// program computes them in one run, once the first has found its fixed point.
    pub fn split(self, leads: impl Iterator<Item = Register>) -> (Self, Self) {
        let mut needed = vec![false; self.registers];
        let mut acting = vec![false; self.layout.actions.len()];
        leads.for_each(|register| needed[register] = true);
        for (_, operation) in self.stages.iter().flatten() {
            if let &Operation::Multiply { action, .. } = operation {
                acting[action] = true;
            }
        }
        for (action, _) in self.layout.actions.iter().zip(acting).filter(|pair| pair.1) {
            action
                .to_border
                .iter()
                .for_each(|&(_, register)| needed[register] = true);
        }
        // Temporaries read the border before it is updated, so they go first.
        let border = self.layout.border.len();
        let backwards = || self.stages.iter().flatten().rev();
        let temporaries = backwards().filter(|entry| entry.0 >= border);
        for (register, operation) in temporaries.chain(backwards().filter(|entry| entry.0 < border))
        {
            if *register >= border || needed[*register] {
                needed[*register] = true;
                operation
                    .sources()
                    .iter()
                    .for_each(|&source| needed[source] = true);
            }
        }
        let partition = |stage: Stage| stage.into_iter().partition(|entry| needed[entry.0]);
        let (first, second) = self.stages.into_iter().map(partition).unzip();
        let program = |mut stages: Vec<Stage>| {
            stages.retain(|stage| !stage.is_empty());
            Self::new(self.layout, &self.ring, stages, self.registers)
        };
        (program(first), program(second))
    }

    /// The vectors of the table that a run sets.
    pub fn updated(&self) -> impl Iterator<Item = Register> {
        let registers = self.stages.iter().flatten().map(|entry| entry.0);
        registers.filter(|&register| register < self.layout.border.len())
    }

    /// The number of words in a vector.
    pub fn stride(&self) -> usize {
        self.layout.length * self.ring.width()
    }

    /// The products of residues in one run, roughly.
    pub fn cost(&self) -> usize {
        self.registers * self.stride() * self.stride() / 2
    }
}
