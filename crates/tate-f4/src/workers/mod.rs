//! The threads of a run, and its budget.

mod standby;

use std::sync::{Arc, LazyLock, Mutex};

use padic::Budget;
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use tate_buchberger::{Options, Progress};

use self::standby::Standby;
use crate::stop::Result;

/// Less work than this, in products of residues, is done before another thread has fetched it.
/// The tests share far less, so that small problems take the threads' paths too.
const WORTH_SHARING: usize = if cfg!(test) { 500 } else { 150_000 };

/// More would only wait for each other.
const MOST_THREADS_PER_CORE: usize = 4;

#[derive(Clone, Copy)]
pub(crate) struct Workers<'a> {
    options: &'a Options,
    budget: &'a Budget,
    threads: usize,
    /// Only in a pool of our own: the threads of the caller's have other work.
    standby: Option<&'a Standby>,
}

impl Workers<'_> {
    /// Runs `work` with as many threads as the options allow.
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
        if options.thread_count().is_none() && rayon::current_thread_index().is_some() {
            // The caller has a pool, and a second one would compete with it.
            return with(rayon::current_num_threads(), None);
        }
        static CORES: LazyLock<usize> =
            LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
        let threads = options
            .thread_count()
            .unwrap_or(*CORES)
            .min(MOST_THREADS_PER_CORE * *CORES);
        match (threads > 1).then(|| pool(threads)).flatten() {
            Some(pool) => pool.install(|| with(threads, Some(&Standby::default()))),
            None => with(1, None),
        }
    }

    pub fn report(self, progress: &Progress) {
        self.options.report(progress);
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
            items.par_iter().with_max_len(batch).map(&work).collect()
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
                .for_each(work);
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
            rayon::join(first, second)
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

/// The last pool is kept, as starting threads takes longer than solving a small problem.
/// Where the system gives no threads, the caller's own does the work.
fn pool(threads: usize) -> Option<Arc<ThreadPool>> {
    static LAST: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);
    let process = std::process::id();
    let mut last = LAST.try_lock().ok()?;
    // A forked child has its parent's pool without the threads: it can neither use nor drop it.
    std::mem::forget(last.take_if(|(owner, _)| *owner != process));
    if last
        .as_ref()
        .is_none_or(|(_, pool)| pool.current_num_threads() != threads)
    {
        let built = ThreadPoolBuilder::new().num_threads(threads).build().ok()?;
        *last = Some((process, Arc::new(built)));
    }
    last.as_ref().map(|(_, pool)| Arc::clone(pool))
}
