//! Running a program.

use std::borrow::Cow;
use std::mem::{swap, take};

use smallvec::{SmallVec, smallvec};

use super::program::{Operation, Program, Register};
use crate::monomials::Level;
use crate::row::is_zero;
use crate::stop::Result;
use crate::tuning::LEAST_LENGTH_FOR_TILES;
use crate::workers::Workers;

/// The words in a cache line. Vector instructions are slower across two lines.
const LINE: usize = 8;

impl Program<'_> {
    /// The table after `runs` runs.
    pub fn improve(&mut self, table: &[u64], runs: Level, workers: Workers) -> Result<Vec<u64>> {
        self.run(table, runs, 0..self.layout.border.len(), workers)
    }

    /// The registers `outputs`, end to end, after `runs` runs that start from `table`.
    pub fn run(
        &mut self,
        table: &[u64],
        runs: Level,
        outputs: impl ExactSizeIterator<Item = Register>,
        workers: Workers,
    ) -> Result<Vec<u64>> {
        let stride = self.stride();
        let widest = self.stages.iter().map(Vec::len).max().unwrap_or(0);
        let mut memory = take(&mut self.memory);
        // Zeros up to the end of the line cost the kernels less than masks do.
        let words = if self.ring.width() == 1 {
            stride.next_multiple_of(LINE)
        } else {
            stride
        };
        let mut vectors = aligned_vectors(&mut memory, self.registers + widest, words);
        let (registers, results) = vectors.split_at_mut(self.registers);
        for (register, vector) in registers.iter_mut().zip(table.chunks_exact(stride)) {
            register[..stride].copy_from_slice(vector);
        }
        for stage in (0..runs).flat_map(|_| &self.stages) {
            workers.check()?;
            let results = &mut results[..stage.len()];
            let cost = stage.len() * stride * stride / 2;
            let batch = workers.batch(stage.len(), cost);
            workers.chunks(results, batch, cost, |index, results| {
                let operations = &stage[index * batch..];
                // The arms with a constant let the compiler specialise the copies.
                match self.ring.width() {
                    1 if stride >= LEAST_LENGTH_FOR_TILES => {
                        self.evaluate_together(operations, registers, results)
                    }
                    1 => self.evaluate(operations, registers, results, 1),
                    2 => self.evaluate(operations, registers, results, 2),
                    width => self.evaluate(operations, registers, results, width),
                }
            });
            for ((register, _), result) in stage.iter().zip(results) {
                swap(&mut registers[*register], result);
            }
        }
        let mut output = Vec::with_capacity(outputs.len() * stride);
        outputs.for_each(|register| output.extend_from_slice(&registers[register][..stride]));
        self.memory = memory;
        Ok(output)
    }

    /// Fills `results` with the values of the first operations.
    #[inline(always)]
    pub(super) fn evaluate(
        &self,
        operations: &[(Register, Operation)],
        registers: &[&mut [u64]],
        results: &mut [&mut [u64]],
        width: usize,
    ) {
        let register = |index: usize| &*registers[index];
        let sources = operations[..results.len()]
            .iter()
            .map(|entry| entry.1.sources().len());
        let most_rows = sources.fold(self.layout.length, usize::max);
        let mut rows: SmallVec<[&[u64]; 32]> = smallvec![&[][..]; most_rows];
        let mut gathered: SmallVec<[u64; 32]> = smallvec![0; self.stride()];
        let (rows, gathered) = (&mut rows[..], &mut gathered[..]);
        for ((_, operation), result) in operations.iter().zip(results) {
            result.fill(0);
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
                    for (row, &source) in rows.iter_mut().zip(sources) {
                        *row = register(source);
                    }
                    self.ring.combine(result, scalars, &rows[..sources.len()]);
                }
                &Operation::Multiply {
                    source,
                    action,
                    lowered,
                } => {
                    let action = &self.layout.actions[action];
                    let vector = &*self.rescale(register(source), &action.carries, lowered);
                    for &(from, to) in &action.to_standard {
                        copy(vector, from, result, to, width);
                    }
                    // Zeros are overwritten, not skipped: a branch on them would be unpredictable.
                    let mut count = 0;
                    for &(from, to) in &action.to_border {
                        copy(vector, from, gathered, count, width);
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
    pub(super) fn rescale<'v>(
        &self,
        vector: &'v [u64],
        carries: &[usize],
        lowered: bool,
    ) -> Cow<'v, [u64]> {
        if !lowered && carries.is_empty() {
            return Cow::Borrowed(vector);
        }
        let width = self.ring.width();
        let (mut plain, mut carried) = (vector.to_vec(), vector.to_vec());
        match lowered {
            true => self.ring.shift_down(&mut plain, 1),
            false => self.ring.shift_up(&mut carried, 1),
        }
        for &position in carries {
            copy(&carried, position, &mut plain, position, width);
        }
        Cow::Owned(plain)
    }
}

/// Cuts `memory` into `count` vectors of `stride` words, each at the start of a cache line.
fn aligned_vectors(memory: &mut Vec<u64>, count: usize, stride: usize) -> Vec<&mut [u64]> {
    // With an even number of lines, the same entry of all vectors would crowd a few cache sets.
    let padded = (stride.div_ceil(LINE) | 1) * LINE;
    if memory.is_empty() {
        *memory = vec![0; count * padded + LINE];
    }
    let start = memory.as_ptr().align_offset(8 * LINE).min(LINE);
    let lines = memory[start..].chunks_exact_mut(padded).take(count);
    lines.map(|vector| &mut vector[..stride]).collect()
}

/// Copies one residue.
#[inline(always)]
fn copy(source: &[u64], from: usize, target: &mut [u64], to: usize, width: usize) {
    target[to * width..][..width].copy_from_slice(&source[from * width..][..width]);
}
