//! Ctrl-C and `SIGTERM`.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

#[derive(Default)]
pub struct Signals {
    interrupted: Arc<AtomicBool>,
    terminated: Arc<AtomicBool>,
}

impl Signals {
    /// Notes the signals from now on. One whose handler cannot be set still ends the process.
    pub fn catch() -> Self {
        let signals = Self::default();
        // A shell starts a background job with Ctrl-C ignored, and `ctrlc` then declines. Its handler
        // runs on a thread, which is too late for a run that is about to end, so the flag is set too.
        let interrupted = Arc::clone(&signals.interrupted);
        if ctrlc::try_set_handler(move || interrupted.store(true, Relaxed)).is_ok() {
            let _ = flag::register(SIGINT, Arc::clone(&signals.interrupted));
        }
        let _ = flag::register(SIGTERM, Arc::clone(&signals.terminated));
        signals
    }

    pub fn ask_to_stop(&self) -> bool {
        self.interrupted.load(Relaxed) || self.terminated.load(Relaxed)
    }

    /// A shell ends its loop only if the command died of the signal, whatever its exit code.
    pub fn die_if_interrupted(&self) {
        if self.interrupted.load(Relaxed) {
            let _ = low_level::emulate_default_handler(SIGINT);
        }
    }
}
