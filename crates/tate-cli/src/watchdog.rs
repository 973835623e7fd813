//! Stopping on time, whatever the work is doing.
//!
//! The library polls its budget, but one product of huge numbers, a read from a silent pipe or a
//! write to a full one polls nothing. So the work has a thread of its own, and the main thread
//! ends the process if that thread does not stop by itself.

use std::process::ExitCode;
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use tate::Interrupted;

use crate::arguments::SharedFlags;
use crate::failure::{Code, Failure, Result, without_panic};
use crate::session::Session;
use crate::signals::Signals;

/// How often a waiting thread looks at the budget.
pub const POLL: Duration = Duration::from_millis(10);

/// How long the work has to write out what it has finished.
const GRACE: Duration = Duration::from_millis(250);

/// Shorter, because work that does not stop goes on allocating.
const MEMORY_GRACE: Duration = Duration::from_millis(40);

/// What a main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Runs `work` within the limits of `flags`, and reports how it ended.
pub fn supervise(
    flags: SharedFlags,
    work: impl FnOnce(&Arc<Session>) -> Result<()> + Send + 'static,
) -> ExitCode {
    let session = Arc::new(Session::new(flags));
    let signals = Signals::catch();
    let outcome = watch(&session, &signals, work);
    let code = outcome.map_or_else(|failure| give_up(session, failure), |()| ExitCode::SUCCESS);
    signals.die_if_interrupted();
    code
}

fn give_up(session: Arc<Session>, failure: Failure) -> ExitCode {
    let code = failure.code;
    // Standard error and the disk can block too.
    let (done, finished) = mpsc::channel();
    let last_words = failure.clone();
    let farewell = spawn(move || {
        session.abandon();
        session.report(&last_words);
        let _ = done.send(());
    });
    match farewell {
        Ok(()) => drop(finished.recv_timeout(GRACE)),
        Err(_) => failure.report(),
    }
    ExitCode::from(code as u8)
}

fn watch(
    session: &Arc<Session>,
    signals: &Signals,
    work: impl FnOnce(&Arc<Session>) -> Result<()> + Send + 'static,
) -> Result<()> {
    let (done, finished) = mpsc::channel();
    let own = Arc::clone(session);
    spawn(move || drop(done.send(without_panic(|| own.budget().scope(|| work(&own))))))?;
    loop {
        match finished.recv_timeout(POLL) {
            Err(RecvTimeoutError::Timeout) => {}
            outcome => return outcome.map_err(|error| Failure::new(Code::Internal, error))?,
        }
        if signals.ask_to_stop() {
            session.budget().cancel();
        }
        if let Err(reason) = session.budget().check() {
            let grace = if reason == Interrupted::Memory {
                MEMORY_GRACE
            } else {
                GRACE
            };
            return finished
                .recv_timeout(grace)
                .unwrap_or_else(|_| Err(reason.into()));
        }
    }
}

/// Starts a thread that nothing joins, so that the process can end while it runs.
pub fn spawn(work: impl FnOnce() + Send + 'static) -> Result<()> {
    match thread::Builder::new().stack_size(STACK_BYTES).spawn(work) {
        Ok(_) => Ok(()),
        Err(error) => Err(Failure::new(
            Code::Memory,
            format_args!("cannot start a thread: {error}"),
        )),
    }
}
