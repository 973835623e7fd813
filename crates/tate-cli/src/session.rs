//! What every command works with: its limits, its output and its progress line.

use std::fmt::Display;
use std::io::{self, Write};
use std::num::NonZero;
use std::sync::OnceLock;
use std::thread;

use tate::{Algorithm, Budget, Options};

use crate::arguments::SharedFlags;
use crate::failure::{Failure, Result};
use crate::output::Output;
use crate::progress::Meter;

pub struct Session {
    algorithm: Algorithm,
    /// 0 stands for one on each core.
    threads: usize,
    prove: bool,
    budget: Budget,
    output: Output,
    meter: Meter,
    /// What to try if a limit stops the run.
    hint: OnceLock<&'static str>,
}

impl Session {
    pub fn new(flags: SharedFlags) -> Self {
        let mut budget = Budget::unlimited();
        if let Some(timeout) = flags.timeout {
            budget = budget.with_timeout(timeout);
        }
        if let Some(bytes) = flags.max_memory {
            budget = budget.with_memory_limit(bytes);
        }
        Self {
            algorithm: flags.algorithm,
            threads: flags.threads.map_or(0, usize::from),
            prove: flags.prove,
            budget,
            output: Output::new(flags.output),
            meter: Meter::new(),
            hint: OnceLock::new(),
        }
    }

    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    pub fn threads(&self) -> usize {
        match self.threads {
            0 => thread::available_parallelism().map_or(1, NonZero::get),
            threads => threads,
        }
    }

    pub fn proves(&self) -> bool {
        self.prove
    }

    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    pub fn output(&self) -> &Output {
        &self.output
    }

    pub fn meter(&self) -> &Meter {
        &self.meter
    }

    /// The options for a computation that starts now, once the input is read.
    pub fn start(&self) -> Options {
        let options = Options::new()
            .threads(self.threads)
            .budget(self.budget.clone());
        self.meter.follow(options)
    }

    pub fn print(&self, text: &str) -> Result<()> {
        match self.output.is_terminal() {
            true => self.meter.suspend(|| self.output.write(text)),
            false => self.output.write(text),
        }
    }

    /// Reports a failure that does not end the run.
    pub fn warn(&self, failure: &Failure) {
        self.meter.suspend(|| failure.report());
    }

    /// Says on standard error what qualifies an answer, so that the output stays as scripts read it.
    pub fn remark(&self, label: &str, remark: impl Display) {
        self.meter
            .suspend(|| drop(writeln!(io::stderr(), "{label}: {remark}")));
    }

    /// Keeps `hint` for the case that a limit stops the run, which may end without its work.
    pub fn prepare_hint(&self, hint: &'static str) {
        let _ = self.hint.set(hint);
    }

    /// Reports the failure that ends the run.
    pub fn report(&self, failure: &Failure) {
        failure.report();
        if let Some(hint) = self.hint.get().filter(|_| failure.is_limit) {
            self.remark("hint", hint);
        }
    }

    /// Completes the output.
    pub fn finish(&self) -> Result<()> {
        self.meter.clear();
        self.output.commit()
    }

    /// Leaves no trace of unfinished work, on the disk or on the terminal.
    pub fn abandon(&self) {
        self.output.discard();
        self.meter.clear();
    }
}
