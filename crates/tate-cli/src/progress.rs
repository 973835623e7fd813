//! One line on a terminal that says where a long computation stands.

use std::fmt::Write;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressState, ProgressStyle};
use tate::{Options, Progress};

/// A shorter computation shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

/// Draws on standard error, and only if that is a terminal.
pub struct Meter {
    bar: ProgressBar,
    latest: Arc<Mutex<Option<Progress>>>,
}

impl Meter {
    pub fn new() -> Self {
        let latest = Arc::<Mutex<Option<Progress>>>::default();
        let shown = Arc::clone(&latest);
        let style = ProgressStyle::with_template("{status}").expect("the template is well formed");
        let style = style.with_key(
            "status",
            move |state: &ProgressState, out: &mut dyn Write| {
                if state.elapsed() >= PATIENCE {
                    let progress = *shown.lock().unwrap_or_else(PoisonError::into_inner);
                    let _ = out.write_str(&status(state, progress));
                }
            },
        );
        Self {
            bar: ProgressBar::no_length().with_style(style),
            latest,
        }
    }

    /// Starts the clock, and adds the reports to `options`.
    pub fn follow(&self, options: Options) -> Options {
        if self.bar.is_hidden() {
            return options;
        }
        self.bar.reset_elapsed();
        self.bar.enable_steady_tick(TICK);
        let latest = Arc::clone(&self.latest);
        options.progress(move |progress| {
            *latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(*progress);
        })
    }

    /// Shows how many of several problems are finished.
    pub fn count(&self, finished: usize, total: usize) {
        self.bar.set_length(total as u64);
        self.bar.set_position(finished as u64);
    }

    /// Lifts the line while `write` uses the terminal.
    pub fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        if self.bar.is_hidden() {
            write()
        } else {
            self.bar.suspend(write)
        }
    }

    pub fn clear(&self) {
        self.bar.finish_and_clear();
    }
}

fn status(state: &ProgressState, progress: Option<Progress>) -> String {
    let mut parts = vec![format!("{:.1} s", state.elapsed().as_secs_f64())];
    if let Some(total) = state.len().filter(|&total| total > 1) {
        parts.push(format!("{} of {total} done", state.pos()));
    }
    if let Some(progress) = progress {
        parts.push(format!("route {}", progress.route()));
        parts.push(format!("layer {}", progress.layer()));
        parts.push(format!("degree {}", progress.degree()));
        parts.push(format!("{} pairs left", progress.pairs_left()));
        if progress.rows() > 0 {
            parts.push(format!(
                "matrix {} × {}",
                progress.rows(),
                progress.columns()
            ));
        }
    }
    parts.join(", ")
}
