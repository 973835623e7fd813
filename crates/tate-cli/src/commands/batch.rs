//! Many jobs in parallel, with their results in input order.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, mpsc};

use tate::Options;

use crate::failure::{Failure, Result, without_panic};
use crate::session::Session;
use crate::watchdog::{POLL, spawn};

/// Calls `deliver` once for each job, in order, as soon as its turn comes.
///
/// When the budget ends, the results that wait are still delivered, and the others are failures.
pub fn in_order<Job: Send + 'static>(
    jobs: Vec<Job>,
    session: &Arc<Session>,
    work: impl Fn(Job, &Options) -> Result<String> + Send + Sync + 'static,
    mut deliver: impl FnMut(usize, Result<String>) -> Result<()>,
) -> Result<()> {
    let total = jobs.len();
    let workers = session.threads().min(total).max(1);
    let mut options = session.start();
    if workers > 1 {
        options = options.threads(session.threads() / workers);
    }

    let shared = Arc::new((Mutex::new(jobs.into_iter().enumerate()), work, options));
    let (sender, results) = mpsc::channel();
    for _ in 0..workers {
        let (shared, sender, session) = (Arc::clone(&shared), sender.clone(), Arc::clone(session));
        spawn(move || {
            let (queue, work, options) = &*shared;
            while let Some((index, job)) = queue.lock().ok().and_then(|mut queue| queue.next()) {
                let result = without_panic(|| session.budget().scope(|| work(job, options)));
                if sender.send((index, result)).is_err() {
                    break;
                }
            }
        })?;
    }

    let mut waiting = BTreeMap::new();
    let mut stop: Option<Failure> = None;
    for index in 0..total {
        let result = loop {
            if let Some(result) = waiting.remove(&index).or_else(|| stop.clone().map(Err)) {
                break result;
            }
            stop = session.budget().check().err().map(Failure::from);
            waiting.extend(results.recv_timeout(POLL));
            waiting.extend(results.try_iter());
            session.meter().count(index + waiting.len(), total);
        };
        deliver(index, result)?;
    }
    Ok(())
}
