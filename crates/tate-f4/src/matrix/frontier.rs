//! The monomials of a matrix, as symbolic preprocessing meets them.

use std::collections::BTreeMap;

use crate::monomials::{Id, Monomials, Ticks};

const UNSEEN: Ticks = Ticks::MAX;

pub(super) struct Frontier {
    /// For each monomial of the table, the least valuation that it has in the matrix.
    valuations: Vec<Ticks>,
    pub seen: Vec<Id>,
    waiting: BTreeMap<Ticks, Vec<Id>>,
}

impl Frontier {
    pub fn new(monomials: &Monomials) -> Self {
        Self {
            valuations: vec![UNSEEN; monomials.len()],
            seen: Vec::with_capacity(monomials.len()),
            waiting: BTreeMap::new(),
        }
    }

    /// Makes room for the monomials that the table has gained.
    pub fn follow(&mut self, monomials: &Monomials) {
        self.valuations.resize(monomials.len(), UNSEEN);
    }

    /// Whether meeting this monomial, which may be unknown, would change nothing.
    pub fn has(&self, monomial: Id, valuation: Ticks) -> bool {
        let known = self.valuations.get(monomial.index());
        known.is_some_and(|&known| known <= valuation)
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
