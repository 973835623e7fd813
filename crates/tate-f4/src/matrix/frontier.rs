//! The monomials of a matrix, as symbolic preprocessing meets them.

use std::collections::BTreeMap;

use crate::monomials::{Level, MonomialId, Monomials};

const UNSEEN: Level = Level::MAX;

pub(super) struct Frontier {
    /// For each monomial of the table, the least level that it has in the matrix.
    levels: Vec<Level>,
    pub seen: Vec<MonomialId>,
    waiting: BTreeMap<Level, Vec<MonomialId>>,
}

impl Frontier {
    pub fn new(monomials: &Monomials) -> Self {
        Self {
            levels: vec![UNSEEN; monomials.len()],
            seen: Vec::with_capacity(monomials.len()),
            waiting: BTreeMap::new(),
        }
    }

    /// Makes room for the monomials that the table has gained.
    pub fn follow(&mut self, monomials: &Monomials) {
        self.levels.resize(monomials.len(), UNSEEN);
    }

    /// Whether meeting this monomial, which may be unknown, would change nothing.
    pub fn has(&self, monomial: MonomialId, level: Level) -> bool {
        let known = self.levels.get(monomial.index());
        known.is_some_and(|&known| known <= level)
    }

    pub fn meet(&mut self, monomials: &[MonomialId], level: Level) {
        for &monomial in monomials {
            let known = &mut self.levels[monomial.index()];
            if level < *known {
                if *known == UNSEEN {
                    self.seen.push(monomial);
                }
                *known = level;
                self.waiting.entry(level).or_default().push(monomial);
            }
        }
    }

    /// Up to `count` waiting monomials of the least level. No reducer lowers a level, so
    /// each monomial comes out once, with its final one.
    pub fn pop(&mut self, count: usize) -> Option<(Level, Vec<MonomialId>)> {
        let mut least = self.waiting.first_entry()?;
        let level = *least.key();
        let mut batch = match least.get().len().checked_sub(count + 1) {
            Some(last_left) => least.get_mut().split_off(last_left + 1),
            None => least.remove(),
        };
        batch.retain(|monomial| self.levels[monomial.index()] == level);
        Some((level, batch))
    }
}
