//! The threads of a run, and its budget.

mod pools;
mod standby;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use padic::Budget;
use rayon::prelude::*;
use tate_buchberger::{Options, Progress};

use self::standby::Standby;
use crate::stop::Result;
use crate::tuning::WORTH_SHARING;

/// The runs in progress that were called from a rayon pool and left their threads to it.
static GUESTS: AtomicUsize = AtomicUsize::new(0);

/// Counts as one of [`GUESTS`] while it lives.
struct Guest;

impl Drop for Guest {
    fn drop(&mut self) {
        GUESTS.fetch_sub(1, Relaxed);
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Workers<'a> {
    options: &'a Options,
    budget: &'a Budget,
    threads: usize,
    /// Absent on one thread.
    standby: Option<&'a Standby>,
}

impl Workers<'_> {
    /// Runs `work` with as many threads as the options allow, which no other run shares. On each of
    /// them the run's budget is the current one.
    pub fn run<T: Send>(options: &Options, work: impl FnOnce(Workers) -> T + Send) -> T {
        let budget = &options.current_budget();
        let with = |threads, standby: Option<&Standby>| {
            budget.scope(|| {
                work(Workers {
                    options,
                    budget,
                    threads,
                    standby,
                })
            })
        };
        let (threads, _guest) = match rayon::current_thread_index() {
            // The caller's pool says how many threads it wants, and may have other runs to feed.
            Some(_) if options.thread_count().is_none() => {
                let guests = GUESTS.fetch_add(1, Relaxed) + 1;
                (rayon::current_num_threads() / guests, Some(Guest))
            }
            _ => (options.threads_to_use(), None),
        };
        if threads <= 1 {
            return with(1, None);
        }
        pools::with_pool(threads, |pool| match pool {
            Some(pool) => pools::install(pool, || with(threads, Some(&Standby::default()))),
            None => with(1, None),
        })
    }

    pub fn report(self, progress: &Progress) {
        self.options.report(progress);
    }

    pub fn threads(self) -> usize {
        self.threads
    }

    /// How many tasks keep the threads busy.
    pub fn wave(self) -> usize {
        if self.threads == 1 {
            1
        } else {
            4 * self.threads
        }
    }

    /// Fails once the run is cancelled or past a limit.
    pub fn check(self) -> Result<()> {
        Ok(self.budget.check()?)
    }

    /// Maps `items` in order, in parallel if `cost` (in products of residues) pays for it.
    pub fn map<T: Sync, U: Send>(
        self,
        items: &[T],
        cost: usize,
        work: impl Fn(&T) -> U + Sync,
    ) -> Vec<U> {
        if self.shares(items.len(), cost) {
            self.call_threads();
            let batch = (items.len() / (4 * self.wave())).max(1);
            let work = |item| self.budget.scope(|| work(item));
            items.par_iter().with_max_len(batch).map(work).collect()
        } else {
            items.iter().map(work).collect()
        }
    }

    /// Has `work` change each numbered chunk of `items`, in parallel if `cost` pays for it.
    pub fn chunks<T: Send>(
        self,
        items: &mut [T],
        size: usize,
        cost: usize,
        work: impl Fn(usize, &mut [T]) + Sync,
    ) {
        let work = |(index, chunk)| work(index, chunk);
        if self.shares(items.len().div_ceil(size), cost) {
            self.call_threads();
            items
                .par_chunks_mut(size)
                .with_max_len(1)
                .enumerate()
                .for_each(|chunk| self.budget.scope(|| work(chunk)));
        } else {
            items.chunks_mut(size).enumerate().for_each(work);
        }
    }

    /// Has `work` change each of many small `items`, in batches if `cost` pays for threads.
    pub fn for_each<T: Send>(self, items: &mut [T], cost: usize, work: impl Fn(&mut T) + Sync) {
        let batch = self.batch(items.len(), cost);
        self.chunks(items, batch, cost, |_, items| {
            items.iter_mut().for_each(&work)
        });
    }

    /// Runs both, at once if `cost` pays for it.
    pub fn join<A: Send, B: Send>(
        self,
        cost: usize,
        first: impl FnOnce() -> A + Send,
        second: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        if self.shares(2, cost) {
            self.call_threads();
            rayon::join(first, || self.budget.scope(second))
        } else {
            (first(), second())
        }
    }

    /// How many of `count` small tasks to hand to a thread at once.
    pub fn batch(self, count: usize, cost: usize) -> usize {
        match self.shares(count, cost) {
            true => count.div_ceil(self.wave()),
            false => count.max(1),
        }
    }

    /// Whether `tasks` of this total cost are worth sharing out.
    pub fn shares(self, tasks: usize, cost: usize) -> bool {
        self.threads > 1 && tasks > 1 && cost >= WORTH_SHARING
    }

    fn call_threads(self) {
        if let Some(standby) = self.standby {
            standby.call();
        }
    }
}
