//! What every phase of one run shares: the monomials, the options and the threads.

use std::sync::{Arc, Mutex};

use padic::{Budget, Field, ResidueRing, Valuation};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use tate_buchberger::{Options, Progress};
use tate_series::Algebra;

use crate::monomials::{Monomials, Ticks};
use crate::row::ring_for;
use crate::stop::Result;

/// Less work than this, in products of residues, is done before another thread would wake.
const WORTH_SHARING: usize = 60_000;

pub(crate) struct Workspace<'a, 'b> {
    pub monomials: Monomials,
    pub workers: Workers<'a>,
    pub meter: Meter<'b>,
    /// The current layer's valuation, for progress reports.
    pub layer: Valuation,
    field: Field,
}

/// Counts the work of a run, in matrix entries, and pauses it at set amounts.
pub(crate) struct Meter<'a> {
    running: bool,
    spent: u64,
    next_pause: u64,
    /// Given the work done, returns the amount at which to pause again, or ends the run.
    pause: &'a mut dyn FnMut(u64) -> Result<u64>,
}

impl<'a> Meter<'a> {
    pub fn new(next_pause: u64, pause: &'a mut dyn FnMut(u64) -> Result<u64>) -> Self {
        Self {
            running: false,
            spent: 0,
            next_pause,
            pause,
        }
    }

    pub fn start(&mut self) {
        self.running = true;
    }

    pub fn stop(&mut self) {
        self.running = false;
    }

    /// Announces work that is about to be done.
    pub fn spend(&mut self, entries: usize) -> Result<()> {
        if self.running {
            self.spent = self.spent.saturating_add(entries as u64);
            if self.spent > self.next_pause {
                self.next_pause = (self.pause)(self.spent)?;
            }
        }
        Ok(())
    }

    /// As `spend`, for products of residues in a vector kernel.
    pub fn spend_products(&mut self, products: usize) -> Result<()> {
        self.spend(products / 32)
    }
}

/// The threads and the budget of a run.
#[derive(Clone, Copy)]
pub(crate) struct Workers<'a> {
    options: &'a Options,
    budget: &'a Budget,
    threads: usize,
}

impl<'a, 'b> Workspace<'a, 'b> {
    pub fn new(algebra: &Algebra, workers: Workers<'a>, meter: Meter<'b>) -> Self {
        Self {
            monomials: Monomials::new(algebra),
            workers,
            meter,
            layer: Valuation::ZERO,
            field: algebra.field().clone(),
        }
    }

    pub fn residue_field(&self) -> Result<ResidueRing> {
        Ok(self.field.residue_ring(1)?)
    }

    /// The ring that holds monic elements to `precision`.
    pub fn ring(&self, precision: Ticks) -> Result<ResidueRing> {
        ring_for(precision, &self.field, self.monomials.denominator())
    }

    pub fn report(&self, degree: u64, pairs_left: usize, rows: usize, columns: usize) {
        let progress = Progress::new(self.layer, degree, pairs_left, rows, columns);
        self.workers.options.report(&progress);
    }
}

impl Workers<'_> {
    /// Runs `work` with as many threads as the options allow.
    pub fn run<T: Send>(options: &Options, work: impl FnOnce(Workers) -> T + Send) -> T {
        let budget = &options.current_budget();
        let with = |threads| {
            budget.scope(|| {
                work(Workers {
                    options,
                    budget,
                    threads,
                })
            })
        };
        match options.thread_count() {
            None => rayon::scope(|_| with(rayon::current_num_threads())),
            Some(threads) => match (threads > 1).then(|| pool(threads)).flatten() {
                Some(pool) => pool.install(|| with(threads)),
                None => with(1),
            },
        }
    }

    /// How many blocks of rows keep the threads busy.
    pub fn wave(self) -> usize {
        if self.threads == 1 {
            1
        } else {
            2 * self.threads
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
            items.par_iter().map(&work).collect()
        } else {
            items.iter().map(work).collect()
        }
    }

    /// Has `work` fill each numbered chunk of `out`, in parallel if `cost` pays for it.
    pub fn fill(
        self,
        out: &mut [u64],
        chunk: usize,
        cost: usize,
        work: impl Fn(usize, &mut [u64]) + Sync,
    ) {
        let fill = |(index, out)| work(index, out);
        if self.shares(out.len() / chunk, cost) {
            out.par_chunks_mut(chunk).enumerate().for_each(fill);
        } else {
            out.chunks_mut(chunk).enumerate().for_each(fill);
        }
    }

    fn shares(self, tasks: usize, cost: usize) -> bool {
        self.threads > 1 && tasks > 1 && cost >= WORTH_SHARING
    }
}

/// The last pool is kept, as starting threads takes longer than solving a small problem.
/// Where the system gives no threads, the caller's own does the work.
fn pool(threads: usize) -> Option<Arc<ThreadPool>> {
    static LAST: Mutex<Option<Arc<ThreadPool>>> = Mutex::new(None);
    let mut last = LAST.lock().ok()?;
    if last.as_ref().map(|pool| pool.current_num_threads()) != Some(threads) {
        let built = ThreadPoolBuilder::new().num_threads(threads).build();
        *last = built.ok().map(Arc::new);
    }
    last.clone()
}
