//! The tail of one pivot, while its monomials are multiplied out.

use std::ops::Range;

use super::Pivot;
use super::frontier::Frontier;
use crate::basis::Rule;
use crate::monomials::{Id, Monomials, Ticks};
use crate::stop::Result;

pub(super) struct Tail<'a> {
    pivot: &'a Pivot,
    rule: &'a Rule,
    entries: &'a mut [Id],
    /// After a survey: the positions that are new to the frontier, with their valuations.
    news: Option<Vec<(usize, Ticks)>>,
}

impl<'a> Tail<'a> {
    pub fn new(pivot: &'a Pivot, rule: &'a Rule, entries: &'a mut [Id]) -> Self {
        Self {
            pivot,
            rule,
            entries,
            news: None,
        }
    }

    /// The part of `expand` that any thread can do, which is most: few entries are new.
    pub fn survey(&mut self, frontier: &Frontier, monomials: &Monomials) {
        monomials.find_products(
            self.pivot.multiplier,
            &self.rule.tail.monomials,
            self.entries,
        );
        let mut news = Vec::new();
        for (positions, valuation) in self.levels() {
            let new = positions.filter(|&at| !frontier.has(self.entries[at], valuation));
            news.extend(new.map(|at| (at, valuation)));
        }
        self.news = Some(news);
    }

    /// Sets the entries, and has the frontier meet them.
    pub fn expand(mut self, frontier: &mut Frontier, monomials: &mut Monomials) -> Result<()> {
        let (multiplier, factors) = (self.pivot.multiplier, &self.rule.tail.monomials);
        let Some(news) = self.news.take() else {
            monomials.complete_products(multiplier, factors, self.entries)?;
            frontier.follow(monomials);
            for (positions, valuation) in self.levels() {
                frontier.meet(&self.entries[positions], valuation);
            }
            return Ok(());
        };
        frontier.follow(monomials);
        for (at, valuation) in news {
            let entry = &mut self.entries[at..=at];
            if entry == [Id::UNKNOWN] {
                monomials.complete_products(multiplier, &factors[at..], entry)?;
                frontier.follow(monomials);
            }
            frontier.meet(entry, valuation);
        }
        Ok(())
    }

    /// The positions of each valuation.
    fn levels(&self) -> impl Iterator<Item = (Range<usize>, Ticks)> {
        let groups = (self.rule.depths.iter()).take_while(|group| group.1 <= self.entries.len());
        groups.scan(0, |from, &(depth, to)| {
            Some((
                std::mem::replace(from, to)..to,
                self.pivot.valuation + depth,
            ))
        })
    }
}
