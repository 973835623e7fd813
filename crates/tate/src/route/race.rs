//! Two routes to one answer, on one thread: the favourite pauses now and then to let its rival try.
//!
//! The favourite is never started again, so a rival with a small share of the time costs little.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::tuning::{FIRST_PAUSE, PAUSE_GROWTH};
use crate::{Options, Progress, Valuation};

/// The time that a rival gets, from the favourite's time so far and the layers that it has begun.
/// With `None` the rival waits.
pub(super) type Share = fn(Duration, u32) -> Option<Duration>;

/// The answer of `favourite`, or of `rival` if that gets one first with its `share` of the time.
///
/// A rival that returns `None` or fails is not tried again, unless its time ran out.
pub(super) fn race<T: Send + 'static, E>(
    options: &Options,
    share: Share,
    favourite: impl FnOnce(&Options) -> Result<T, E>,
    rival: impl Fn(&Options) -> Result<Option<T>, E> + Send + Sync + 'static,
) -> Result<T, E> {
    let (outer, budget) = (options.clone(), options.current_budget().child());
    let outer = outer.budget(options.current_budget());
    let winner = Arc::new(Mutex::new(None));
    let watch = Mutex::new(Watch {
        start: Instant::now(),
        next_pause: FIRST_PAUSE,
        layers: 1,
        layer: Valuation::ZERO,
    });
    let pause = {
        let (winner, budget) = (Arc::clone(&winner), budget.clone());
        move |progress: &Progress| {
            outer.report(progress);
            let Ok(mut watch) = watch.try_lock() else {
                return;
            };
            let spent = watch.observe(progress);
            if let Some(time) = share(spent, watch.layers).filter(|_| spent >= watch.next_pause) {
                watch.next_pause = Duration::MAX;
                match try_for(time, &outer, &rival) {
                    Trial::Won(answer) => {
                        *winner.lock().unwrap_or_else(PoisonError::into_inner) = Some(answer);
                        budget.cancel();
                    }
                    Trial::OutOfTime => {
                        (watch.start, watch.next_pause) =
                            (Instant::now() - spent, spent * PAUSE_GROWTH);
                    }
                    Trial::GaveUp => {}
                }
            }
        }
    };
    let answer = favourite(&options.clone().budget(budget).progress(pause));
    let mut winner = winner.lock().unwrap_or_else(PoisonError::into_inner);
    winner.take().map_or(answer, Ok)
}

/// What has been seen of the favourite.
struct Watch {
    /// When it would have started had it never paused.
    start: Instant,
    next_pause: Duration,
    layers: u32,
    /// The deepest so far.
    layer: Valuation,
}

impl Watch {
    /// Returns the favourite's time so far.
    fn observe(&mut self, progress: &Progress) -> Duration {
        if progress.layer() > self.layer {
            (self.layer, self.layers) = (progress.layer(), self.layers + 1);
        }
        self.start.elapsed()
    }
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
