//! Straight-line programs on vectors over the staircase, and their evaluation.

use padic::ResidueRing;
use tate_buchberger::Result;

use super::staircase::{Place, Staircase};
use crate::row::is_zero;
use crate::workspace::Workers;

/// The index of a vector. The first ones are the normal forms of the border.
pub(super) type Register = usize;

#[derive(Clone)]
pub(super) enum Operation {
    /// The normal form of a variable times a vector, divided by π if `lowered`.
    Multiply {
        source: Register,
        variable: usize,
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

pub(super) struct Program<'a> {
    pub staircase: &'a Staircase,
    pub ring: ResidueRing,
    /// The operations of a stage read only earlier stages and the border.
    pub stages: Vec<Vec<(Register, Operation)>>,
    /// The new value of each border vector, which may read the new values before it.
    pub updates: Vec<Operation>,
}

impl Program<'_> {
    /// The same program at another precision.
    pub fn convert(&self, ring: &ResidueRing) -> Self {
        let convert = |operation: &Operation| {
            let mut operation = operation.clone();
            if let Operation::Sum {
                values, scalars, ..
            } = &mut operation
            {
                *values = ring.convert(&self.ring, values);
                *scalars = ring.convert(&self.ring, scalars);
            }
            operation
        };
        let stage = |stage: &Vec<(Register, Operation)>| {
            (stage
                .iter()
                .map(|(register, operation)| (*register, convert(operation))))
            .collect()
        };
        Self {
            staircase: self.staircase,
            ring: ring.clone(),
            stages: self.stages.iter().map(stage).collect(),
            updates: self.updates.iter().map(convert).collect(),
        }
    }

    /// The number of words in a vector.
    pub fn stride(&self) -> usize {
        self.staircase.standard.len() * self.ring.width()
    }

    /// Every register, starting from the border's vectors laid end to end.
    pub fn run(&self, table: &[u64], workers: Workers) -> Result<Vec<Vec<u64>>> {
        let mut registers: Vec<_> = table.chunks(self.stride()).map(<[u64]>::to_vec).collect();
        let temporaries: usize = self.stages.iter().map(Vec::len).sum();
        registers.resize(registers.len() + temporaries, Vec::new());
        for stage in &self.stages {
            workers.check()?;
            let cost = stage.len() * self.stride() * self.stride() / 2;
            let values = workers.map(stage, cost, |(_, operation)| {
                self.evaluate(operation, &registers)
            });
            for (&(register, _), value) in stage.iter().zip(values) {
                registers[register] = value;
            }
        }
        for (register, operation) in self.updates.iter().enumerate() {
            if register % 64 == 0 {
                workers.check()?;
            }
            registers[register] = self.evaluate(operation, &registers);
        }
        Ok(registers)
    }

    /// The table after one run. It is a contraction, and its fixed point is the true table.
    pub fn improve(&self, table: &[u64], workers: Workers) -> Result<Vec<u64>> {
        Ok(self.run(table, workers)?[..self.updates.len()].concat())
    }

    fn evaluate(&self, operation: &Operation, registers: &[Vec<u64>]) -> Vec<u64> {
        let width = self.ring.width();
        let mut result = vec![0; self.stride()];
        match operation {
            &Operation::Multiply {
                source,
                variable,
                lowered,
            } => self.multiply(
                &registers[source],
                variable,
                lowered,
                registers,
                &mut result,
            ),
            Operation::Sum {
                positions,
                values,
                sources,
                scalars,
            } => {
                for (position, value) in positions.iter().zip(values.chunks_exact(width)) {
                    result[position * width..][..width].copy_from_slice(value);
                }
                let rows: Vec<_> = sources.iter().map(|&at| registers[at].as_slice()).collect();
                self.ring.combine(&mut result, scalars, &rows);
            }
        }
        result
    }

    fn multiply(
        &self,
        vector: &[u64],
        variable: usize,
        lowered: bool,
        border: &[Vec<u64>],
        result: &mut [u64],
    ) {
        let width = self.ring.width();
        let products = &self.staircase.products[variable];
        let mut scalars = Vec::with_capacity(vector.len());
        let mut rows = Vec::with_capacity(products.len());
        for (&(place, carries), value) in products.iter().zip(vector.chunks_exact(width)) {
            if is_zero(value) {
                continue;
            }
            let target = match place {
                Place::Standard(position) => &mut result[position * width..][..width],
                Place::Border(register) => {
                    rows.push(border[register].as_slice());
                    let end = scalars.len();
                    scalars.resize(end + width, 0);
                    &mut scalars[end..]
                }
            };
            match value {
                &[word] => target[0] = word,
                words => target.copy_from_slice(words),
            }
            match (carries, lowered) {
                (true, false) => self.ring.shift_up(target, 1),
                (false, true) => self.ring.shift_down(target, 1),
                _ => {}
            }
        }
        self.ring.combine(result, &scalars, &rows);
    }
}
