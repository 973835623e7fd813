//! Running a program.

use smallvec::SmallVec;

use super::program::{Operation, Program, Register};
use crate::monomials::Ticks;
use crate::row::is_zero;
use crate::stop::Result;
use crate::workers::Workers;

impl Program<'_> {
    /// Every register, end to end, after `runs` runs that start from `table`.
    pub fn run(&mut self, table: &[u64], runs: Ticks, workers: Workers) -> Result<&[u64]> {
        let stride = self.stride();
        let widest = self.stages.iter().map(Vec::len).max().unwrap_or(0);
        let mut memory = std::mem::take(&mut self.memory);
        memory.resize((self.registers + widest) * stride, 0);
        memory[..table.len()].copy_from_slice(table);
        let (registers, results) = memory.split_at_mut(self.registers * stride);
        for stage in (0..runs).flat_map(|_| &self.stages) {
            workers.check()?;
            let results = &mut results[..stage.len() * stride];
            let cost = stage.len() * stride * stride / 2;
            let batch = workers.batch(stage.len(), cost);
            workers.chunks(results, batch * stride, cost, |index, results| {
                // The first arm lets the compiler specialise the copies for one word.
                match self.ring.width() {
                    1 => self.evaluate(&stage[index * batch..], registers, results, 1),
                    width => self.evaluate(&stage[index * batch..], registers, results, width),
                }
            });
            for ((register, _), result) in stage.iter().zip(results.chunks_exact(stride)) {
                registers[register * stride..][..stride].copy_from_slice(result);
            }
        }
        self.memory = memory;
        Ok(&self.memory)
    }

    /// The table after `runs` runs.
    pub fn improve(&mut self, table: &[u64], runs: Ticks, workers: Workers) -> Result<Vec<u64>> {
        Ok(self.run(table, runs, workers)?[..table.len()].to_vec())
    }

    /// Fills `results` with the values of the first operations.
    #[inline(always)]
    fn evaluate(
        &self,
        operations: &[(Register, Operation)],
        registers: &[u64],
        results: &mut [u64],
        width: usize,
    ) {
        let stride = self.stride();
        let register = |index: usize| &registers[index * stride..][..stride];
        let mut rows = vec![&[][..]; self.staircase.standard.len()];
        let mut gathered = vec![0; stride];
        results.fill(0);
        for ((_, operation), result) in operations.iter().zip(results.chunks_exact_mut(stride)) {
            match operation {
                Operation::Sum {
                    positions,
                    values,
                    sources,
                    scalars,
                } => {
                    for (index, &position) in positions.iter().enumerate() {
                        copy(values, index, result, position, width);
                    }
                    let rows: SmallVec<[_; 64]> =
                        sources.iter().map(|&source| register(source)).collect();
                    self.ring.combine(result, scalars, &rows);
                }
                &Operation::Multiply {
                    source,
                    variable,
                    lowered,
                } => {
                    let action = &self.staircase.actions[variable];
                    let mut vector = register(source);
                    let rescaled;
                    if lowered || !action.carries.is_empty() {
                        rescaled = self.rescale(vector, &action.carries, lowered);
                        vector = &rescaled;
                    }
                    for &(from, to) in &action.to_standard {
                        copy(vector, from, result, to, width);
                    }
                    // Zeros are overwritten, not skipped: a branch on them would be unpredictable.
                    let mut count = 0;
                    for &(from, to) in &action.to_border {
                        copy(vector, from, &mut gathered, count, width);
                        rows[count] = register(to);
                        count += usize::from(!is_zero(&vector[from * width..][..width]));
                    }
                    if count > 0 {
                        self.ring
                            .combine(result, &gathered[..count * width], &rows[..count]);
                    }
                }
            }
        }
    }

    /// Multiplies the entries at `carries` by π, and divides them all by π if `lowered`.
    fn rescale(&self, vector: &[u64], carries: &[usize], lowered: bool) -> Vec<u64> {
        let width = self.ring.width();
        let (mut plain, mut carried) = (vector.to_vec(), vector.to_vec());
        match lowered {
            true => self.ring.shift_down(&mut plain, 1),
            false => self.ring.shift_up(&mut carried, 1),
        }
        for &position in carries {
            copy(&carried, position, &mut plain, position, width);
        }
        plain
    }
}

/// Copies one residue.
#[inline(always)]
fn copy(source: &[u64], from: usize, target: &mut [u64], to: usize, width: usize) {
    target[to * width..][..width].copy_from_slice(&source[from * width..][..width]);
}
