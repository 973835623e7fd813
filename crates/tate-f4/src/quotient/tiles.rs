//! Running many operations as one product of matrices, for residues of one word.
//!
//! One operation reads each of its vectors once, and so waits for memory. Operations that read the
//! same vectors can share those loads.

use hashbrown::HashMap;

use super::program::{Operation, Program, Register};
use crate::tuning::OPERATIONS_PER_PRODUCT;

impl Program<'_> {
    /// As [`evaluate`](Self::evaluate). It is fastest where like operations are neighbours.
    pub(super) fn evaluate_together(
        &self,
        mut operations: &[(Register, Operation)],
        registers: &[&mut [u64]],
        mut results: &mut [&mut [u64]],
    ) {
        while !results.is_empty() {
            let most = results.len().min(OPERATIONS_PER_PRODUCT);
            let kind = operations[0].1.action();
            let alike = operations[..most]
                .iter()
                .take_while(|entry| entry.1.action() == kind);
            let (group, later) = operations.split_at(alike.count());
            let (outs, rest) = results.split_at_mut(group.len());
            let factors = match kind {
                _ if group.len() < 3 => None,
                Some(action) => Some(self.products(action, group, registers, outs)),
                None => sums(group, outs),
            };
            match factors {
                Some((scalars, sources)) => {
                    let rows: Vec<_> = sources.iter().map(|&source| &*registers[source]).collect();
                    self.ring.combine_many(outs, &scalars, &rows);
                }
                None => self.evaluate(group, registers, outs, 1),
            }
            (operations, results) = (later, rest);
        }
    }

    /// Starts the products by one action. Returns what `outs` still lack: a matrix of scalars, and
    /// the registers that its columns multiply.
    fn products(
        &self,
        action: usize,
        group: &[(Register, Operation)],
        registers: &[&mut [u64]],
        outs: &mut [&mut [u64]],
    ) -> (Vec<u64>, Vec<Register>) {
        let action = &self.layout.actions[action];
        let vector = |(_, operation): &(Register, Operation)| {
            let vector = &*registers[operation.sources()[0]];
            let lowered = matches!(operation, Operation::Multiply { lowered: true, .. });
            self.rescale(vector, &action.carries, lowered)
        };
        let vectors: Vec<_> = group.iter().map(vector).collect();
        let mut used = action.to_border.clone();
        used.retain(|&(from, _)| vectors.iter().any(|vector| vector[from] != 0));
        let mut scalars = Vec::with_capacity(group.len() * used.len());
        for (vector, out) in vectors.iter().zip(outs) {
            out.fill(0);
            (action.to_standard.iter()).for_each(|&(from, to)| out[to] = vector[from]);
            scalars.extend(used.iter().map(|&(from, _)| vector[from]));
        }
        (scalars, used.into_iter().map(|(_, to)| to).collect())
    }
}

/// As [`Program::products`] for sums, unless they have too few sources in common.
fn sums(
    group: &[(Register, Operation)],
    outs: &mut [&mut [u64]],
) -> Option<(Vec<u64>, Vec<Register>)> {
    let all = || group.iter().flat_map(|entry| entry.1.sources());
    let (mut union, mut columns) = (Vec::new(), HashMap::new());
    for &source in all() {
        columns.entry(source).or_insert_with(|| {
            union.push(source);
            union.len() - 1
        });
    }
    if union.len() * group.len() > 4 * all().count() {
        return None;
    }
    let mut matrix = vec![0; group.len() * union.len()];
    for (index, ((_, operation), out)) in group.iter().zip(outs).enumerate() {
        let Operation::Sum {
            positions,
            values,
            sources,
            scalars,
        } = operation
        else {
            unreachable!("an operation without an action is a sum")
        };
        out.fill(0);
        (positions.iter().zip(values)).for_each(|(&position, &value)| out[position] = value);
        for (source, &scalar) in sources.iter().zip(scalars) {
            let entry = &mut matrix[index * union.len() + columns[source]];
            if *entry != 0 {
                // A source that comes twice would need a sum in the ring.
                return None;
            }
            *entry = scalar;
        }
    }
    Some((matrix, union))
}
