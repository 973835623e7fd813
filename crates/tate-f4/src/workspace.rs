//! What every phase of one run shares: the monomials, the options and the threads.

use std::sync::{Arc, Mutex};

use padic::{Budget, Valuation};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use tate_buchberger::{Options, Progress, Result};

use crate::monomials::Monomials;

/// Less work than this, in products of residues, is done before another thread would wake.
const WORTH_SHARING: usize = 60_000;

pub(crate) struct Workspace<'a> {
    pub monomials: Monomials,
    pub workers: Workers<'a>,
    /// The current layer's valuation, for progress reports.
    pub layer: Valuation,
}

/// The threads and the budget of a run.
#[derive(Clone, Copy)]
pub(crate) struct Workers<'a> {
    options: &'a Options,
    budget: &'a Budget,
    threads: usize,
}

impl Workspace<'_> {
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
        if self.threads > 1 && items.len() > 1 && cost >= WORTH_SHARING {
            items.par_iter().map(&work).collect()
        } else {
            items.iter().map(work).collect()
        }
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
