//! The monomials of a matrix, as symbolic preprocessing meets them.

use std::collections::BTreeMap;

use crate::monomials::{Id, Monomials, Ticks};

const UNSEEN: Ticks = Ticks::MAX;

#[derive(Default)]
pub(super) struct Frontier {
    /// For each monomial of the table, the least valuation that it has in the matrix.
    valuations: Vec<Ticks>,
    pub seen: Vec<Id>,
    waiting: BTreeMap<Ticks, Vec<Id>>,
}

impl Frontier {
    /// Makes room for the monomials that the table has gained.
    pub fn follow(&mut self, monomials: &Monomials) {
        self.valuations.resize(monomials.len(), UNSEEN);
    }

    pub fn meet(&mut self, monomials: &[Id], valuation: Ticks) {
        for &monomial in monomials {
            let known = &mut self.valuations[monomial.index()];
            if valuation < *known {
                if *known == UNSEEN {
                    self.seen.push(monomial);
                }
                *known = valuation;
                self.waiting.entry(valuation).or_default().push(monomial);
            }
        }
    }

    /// Up to `count` waiting monomials of the least valuation. No reducer lowers a valuation, so
    /// each monomial comes out once, with its final one.
    pub fn pop(&mut self, count: usize) -> Option<(Ticks, Vec<Id>)> {
        let mut least = self.waiting.first_entry()?;
        let valuation = *least.key();
        let mut batch = match least.get().len().checked_sub(count + 1) {
            Some(last_left) => least.get_mut().split_off(last_left + 1),
            None => least.remove(),
        };
        batch.retain(|monomial| self.valuations[monomial.index()] == valuation);
        Some((valuation, batch))
    }
}
