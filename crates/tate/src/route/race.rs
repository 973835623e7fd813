//! Routes to one answer, on one thread: the favourite pauses now and then to let its rivals try.
//!
//! The favourite is never started again, so a rival with a small share of the time costs little.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::tuning::{FIRST_PAUSE, PAUSE_GROWTH};
use crate::{Options, Progress, Valuation};

/// What has been seen of the favourite.
#[derive(Clone, Copy)]
pub(super) struct Seen {
    /// Without its pauses.
    pub time: Duration,
    /// Those that it has begun, or knows to come.
    pub layers: u32,
}

/// A route that is not tried again once it returns `None` or fails, unless its time ran out.
pub(super) struct Rival<T, E> {
    /// The time of a try. With `None` the rival waits.
    share: Box<dyn Fn(Seen) -> Option<Duration> + Send>,
    run: Run<T, E>,
    next_try: Duration,
}

type Run<T, E> = Box<dyn Fn(&Options) -> Result<Option<T>, E> + Send>;

impl<T, E> Rival<T, E> {
    pub fn new(
        share: impl Fn(Seen) -> Option<Duration> + Send + 'static,
        run: impl Fn(&Options) -> Result<Option<T>, E> + Send + 'static,
    ) -> Self {
        Self {
            share: Box::new(share),
            run: Box::new(run),
            next_try: FIRST_PAUSE,
        }
    }
}

/// The answer of `favourite`, or of the rival that gets one first.
pub(super) fn race<T: Send + 'static, E: 'static>(
    options: &Options,
    favourite: impl FnOnce(&Options) -> Result<T, E>,
    rivals: Vec<Rival<T, E>>,
) -> Result<T, E> {
    let (outer, budget) = (options.clone(), options.current_budget().child());
    let outer = outer.budget(options.current_budget());
    let watch = Arc::new(Mutex::new(Watch {
        start: Instant::now(),
        layers: 1,
        layer: Valuation::ZERO,
        rivals,
        winner: None,
    }));
    let pause = {
        let (watch, budget) = (Arc::clone(&watch), budget.clone());
        move |progress: &Progress| {
            outer.report(progress);
            if let Ok(mut watch) = watch.try_lock()
                && watch.winner.is_none()
            {
                watch.winner = watch.pause(progress, &outer);
                if watch.winner.is_some() {
                    budget.cancel();
                }
            }
        }
    };
    let answer = favourite(&options.clone().budget(budget).progress(pause));
    let mut watch = watch.lock().unwrap_or_else(PoisonError::into_inner);
    watch.winner.take().map_or(answer, Ok)
}

struct Watch<T, E> {
    /// When the favourite would have started had it never paused.
    start: Instant,
    layers: u32,
    /// The deepest so far.
    layer: Valuation,
    rivals: Vec<Rival<T, E>>,
    winner: Option<T>,
}

impl<T, E> Watch<T, E> {
    /// Lets each rival try whose turn has come.
    fn pause(&mut self, progress: &Progress, options: &Options) -> Option<T> {
        if progress.layer() > self.layer {
            (self.layer, self.layers) = (progress.layer(), self.layers + 1);
        }
        let seen = Seen {
            time: self.start.elapsed(),
            layers: self.layers.max(1 + u32::from(progress.has_open_layer())),
        };
        for rival in &mut self.rivals {
            if let Some(time) = (rival.share)(seen).filter(|_| seen.time >= rival.next_try) {
                rival.next_try = match try_for(time, options, &rival.run) {
                    Trial::Won(answer) => return Some(answer),
                    Trial::OutOfTime => seen.time * PAUSE_GROWTH,
                    Trial::GaveUp => Duration::MAX,
                };
                self.start = Instant::now() - seen.time;
            }
        }
        None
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
