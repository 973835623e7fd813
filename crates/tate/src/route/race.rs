//! Two routes to one answer, on one thread: the favourite pauses now and then to let its rival try.
//!
//! The favourite is never started again, so a rival with a small share of the time costs little.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::tuning::{FIRST_PAUSE, PAUSE_GROWTH};
use crate::Options;

/// The answer of `favourite`, or of `rival` if that gets one first with this `share` of the time.
///
/// A rival that returns `None` or fails is not tried again, unless its time ran out.
pub(super) fn race<T: Send + 'static, E>(
    options: &Options,
    share: f64,
    favourite: impl FnOnce(&Options) -> Result<T, E>,
    rival: impl Fn(&Options) -> Result<Option<T>, E> + Send + Sync + 'static,
) -> Result<T, E> {
    let (outer, budget) = (options.clone(), options.current_budget().child());
    let outer = outer.budget(options.current_budget());
    let winner = Arc::new(Mutex::new(None));
    let (start, next_pause) = (Instant::now(), Mutex::new(Some(FIRST_PAUSE)));
    let pause = {
        let (winner, budget) = (Arc::clone(&winner), budget.clone());
        move |progress: &_| {
            outer.report(progress);
            let elapsed = start.elapsed();
            if let Ok(mut next) = next_pause.try_lock()
                && next.is_some_and(|next| next <= elapsed)
            {
                *next = None;
                match try_for(elapsed.mul_f64(share), &outer, &rival) {
                    Trial::Won(answer) => {
                        *winner.lock().unwrap_or_else(PoisonError::into_inner) = Some(answer);
                        budget.cancel();
                    }
                    Trial::OutOfTime => *next = Some(elapsed * PAUSE_GROWTH),
                    Trial::GaveUp => {}
                }
            }
        }
    };
    let answer = favourite(&options.clone().budget(budget).progress(pause));
    let mut winner = winner.lock().unwrap_or_else(PoisonError::into_inner);
    winner.take().map_or(answer, Ok)
}

pub(super) enum Trial<T> {
    Won(T),
    OutOfTime,
    GaveUp,
}

/// Runs a rival for at most so long. If the caller's budget ends, the favourite will notice too.
pub(super) fn try_for<T, E>(
    time: Duration,
    options: &Options,
    rival: impl Fn(&Options) -> Result<Option<T>, E>,
) -> Trial<T> {
    let budget = options.current_budget().child().with_timeout(time);
    match budget.scope(|| rival(&options.clone().budget(budget.clone()))) {
        Ok(Some(answer)) => Trial::Won(answer),
        Err(_) if budget.check().is_err() => Trial::OutOfTime,
        Ok(None) | Err(_) => Trial::GaveUp,
    }
}
