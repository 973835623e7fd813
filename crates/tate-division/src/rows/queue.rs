//! The terms that a division has yet to look at.

use std::collections::BTreeMap;

use super::Level;
use super::monomials::Column;
use super::row::Space;

const IDLE: Level = Level::MAX;
const IRREDUCIBLE: Level = Level::MIN;

/// Hands out monomials by increasing level, then by decreasing order, which is the term order.
///
/// The level of a monomial is a lower bound, since its coefficient is read only when it is due.
#[derive(Clone, Debug, Default)]
pub(super) struct Queue {
    due: Vec<Level>,
    /// A binary heap of the monomials due at `level`.
    heap: Vec<Column>,
    level: Level,
    later: BTreeMap<Level, Vec<Column>>,
    /// Monomials that are in neither `heap` nor `later`, but may have a coefficient.
    left: Vec<Column>,
}

impl Queue {
    pub fn grow(&mut self, columns: usize) {
        self.due.resize(columns, IDLE);
    }

    /// Notes that a term at `level` was added to this monomial.
    #[inline]
    pub fn schedule(&mut self, space: &Space, column: Column, level: Level) {
        let due = &mut self.due[column as usize];
        if level < *due {
            *due = level;
            self.push(space, column, level);
        }
    }

    fn push(&mut self, space: &Space, column: Column, level: Level) {
        if level != self.level {
            return self.later.entry(level).or_default().push(column);
        }
        self.heap.push(column);
        self.sift_up(space, self.heap.len() - 1, column);
    }

    /// The greatest term due below the level `until`.
    pub fn pop(&mut self, space: &Space, until: Level) -> Option<(Level, Column)> {
        loop {
            if self.level < until
                && let Some(column) = self.pop_heap(space)
            {
                self.due[column as usize] = IDLE;
                return Some((self.level, column));
            }
            let next = self
                .later
                .first_entry()
                .filter(|next| *next.key() < until)?;
            let (level, columns) = next.remove_entry();
            self.level = level;
            for column in columns {
                // The entry is stale if the monomial was moved to a lower level.
                if self.due[column as usize] == level {
                    self.due[column as usize] = level - 1;
                    self.push(space, column, level);
                }
            }
        }
    }

    fn pop_heap(&mut self, space: &Space) -> Option<Column> {
        let last = self.heap.pop()?;
        let Some(&greatest) = self.heap.first() else {
            return Some(last);
        };
        let mut hole = 0;
        while let Some(&left) = self.heap.get(2 * hole + 1) {
            let right = self.heap.get(2 * hole + 2);
            let go_right = right.is_some_and(|&right| space.compare(right, left).is_gt());
            let child = 2 * hole + 1 + usize::from(go_right);
            self.heap[hole] = self.heap[child];
            hole = child;
        }
        self.sift_up(space, hole, last);
        Some(greatest)
    }

    fn sift_up(&mut self, space: &Space, mut hole: usize, column: Column) {
        while hole > 0 && space.compare(column, self.heap[(hole - 1) / 2]).is_gt() {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = column;
    }

    /// Notes that some digits of this monomial stay in the remainder.
    pub fn leave(&mut self, column: Column) {
        self.left.push(column);
    }

    /// Leaves this monomial in the remainder, whatever is added to it.
    pub fn leave_for_good(&mut self, column: Column) {
        self.due[column as usize] = IRREDUCIBLE;
        self.leave(column);
    }

    /// Empties the queue, and lists every monomial that may have a coefficient, some twice.
    pub fn drain(&mut self) -> Vec<Column> {
        let mut columns = std::mem::take(&mut self.left);
        columns.append(&mut self.heap);
        columns.extend(std::mem::take(&mut self.later).into_values().flatten());
        for &column in &columns {
            self.due[column as usize] = IDLE;
        }
        self.level = 0;
        columns
    }
}
