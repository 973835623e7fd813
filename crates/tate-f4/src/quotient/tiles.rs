//! Running many operations as one product of matrices.
//!
//! One operation reads each of its vectors once, and so waits for memory. Operations that read the
//! same vectors can share those loads.

use std::sync::Arc;

use padic::ResidueRing;

use super::evaluate::copy;
use super::listing::{Operation, Register, Start};
use super::program::Program;
use crate::row::is_zero;
use crate::tuning::{OPERATIONS_PER_PRODUCT, SPARSEST_PRODUCT};

/// Gives runs of operations one list of sources, where that adds few zeros to their scalars.
///
/// `columns` has a `None` for each register, before and after.
pub(super) fn share_sources(
    mut operations: &mut [Operation],
    ring: &ResidueRing,
    columns: &mut [Option<usize>],
) {
    let width = ring.width();
    while operations.first().is_some_and(|own| own.action().is_none()) {
        let (mut union, mut count, mut entries) = (Vec::new(), 0, 0);
        for operation in operations.iter().take_while(|own| own.action().is_none()) {
            let sources = operation.sources.iter();
            let new = sources.filter(|&&own| columns[own].is_none()).count();
            entries += operation.sources.len();
            if (union.len() + new) * (count + 1) > SPARSEST_PRODUCT * entries {
                break;
            }
            for &source in &*operation.sources {
                columns[source].get_or_insert_with(|| {
                    union.push(source);
                    union.len() - 1
                });
            }
            count += 1;
        }
        let union: Arc<[Register]> = union.into();
        let (group, later) = operations.split_at_mut(count);
        for operation in group {
            let mut scalars = vec![0; union.len() * width];
            for (&source, scalar) in operation
                .sources
                .iter()
                .zip(operation.scalars.chunks(width))
            {
                let column = columns[source].expect("the union has every source");
                match &mut scalars[column * width..][..width] {
                    entry if is_zero(entry) => copy(scalar, 0, entry, 0, width),
                    entry => ring.add(entry, scalar),
                }
            }
            (operation.sources, operation.scalars) = (Arc::clone(&union), scalars);
        }
        union.iter().for_each(|&source| columns[source] = None);
        operations = later;
    }
}

impl Program<'_> {
    /// As [`evaluate`](Self::evaluate), for residues of one word.
    pub(super) fn evaluate_together(
        &self,
        operations: &[Operation],
        registers: &[&mut [u64]],
        mut results: &mut [&mut [u64]],
    ) {
        let stride = self.stride();
        let groups = operations[..results.len()].chunk_by(|a, b| {
            a.action() == b.action()
                && (Arc::ptr_eq(&a.sources, &b.sources) || a.sources.len() + b.sources.len() == 0)
        });
        for group in groups.flat_map(|group| group.chunks(OPERATIONS_PER_PRODUCT)) {
            let outs;
            (outs, results) = results.split_at_mut(group.len());
            if group.len() < 3 {
                self.evaluate(group, registers, outs, 1);
                continue;
            }
            outs.iter_mut().for_each(|out| out.fill(0));
            let mut outs: Vec<_> = outs.iter_mut().map(|out| &mut out[..stride]).collect();
            let lookups = self.lookups(group, registers);
            let sources = group[0]
                .sources
                .iter()
                .map(|&own| &registers[own][..stride]);
            let entries = (lookups.iter()).map(|&(_, to)| &self.entry(to, registers)[..stride]);
            let rows: Vec<_> = sources.chain(entries).collect();
            let mut scalars = Vec::with_capacity(group.len() * rows.len());
            for (operation, out) in group.iter().zip(&mut outs) {
                scalars.extend_from_slice(&operation.scalars);
                if let Some((vector, _)) = self.begin(operation, registers, out, 1) {
                    scalars.extend(lookups.iter().map(|&(from, _)| vector[from]));
                }
            }
            self.ring.combine_many(&mut outs, &scalars, &rows);
        }
    }

    /// For products by one action: the positions that it takes to the border, with their entries in
    /// the table, but for those where all the factors vanish.
    pub(super) fn lookups(
        &self,
        group: &[Operation],
        registers: &[&mut [u64]],
    ) -> Vec<(usize, Register)> {
        let Some(action) = group[0].action() else {
            return Vec::new();
        };
        let width = self.ring.width();
        let mut lookups = self.layout.actions[action].to_border.clone();
        lookups.retain(|&(from, _)| {
            group.iter().any(|operation| match operation.start {
                Start::Product { factor, .. } => {
                    !is_zero(&registers[factor][from * width..][..width])
                }
                Start::Constant { .. } => false,
            })
        });
        lookups
    }
}
