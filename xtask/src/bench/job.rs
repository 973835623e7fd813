//! One of our computations, timed in a process of its own.

use std::env;
use std::io;
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use clap::{Args, ValueEnum};
use serde_json::Value;
use sha2::{Digest, Sha256};
use tate::buchberger::satisfies_criterion;
use tate::{Ideal, Options, Problem, Series, Valuation};

use crate::process::{self, Measurement};

/// What to compute from the problem.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Task {
    /// The basis by F4; prints its `digest`.
    Basis,
    /// The check of that basis; prints whether it `holds`.
    Criterion,
    // The rest act on the series under `evaluate`, and print the `terms` of the result.
    Product,
    Inverse,
    Log,
    Exp,
}

/// A task and its number of threads.
#[derive(Args, Clone, Copy, Debug)]
pub struct Job {
    task: Task,
    threads: usize,
}

impl Job {
    pub fn new(task: Task) -> Self {
        Self { task, threads: 1 }
    }

    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Has a child process [`run`](Self::run) the job.
    pub fn measure(self, problem: &Value, limit: Duration) -> Result<Measurement> {
        let (task, threads) = (
            format!("{:?}", self.task).to_lowercase(),
            self.threads.to_string(),
        );
        let mut command = Command::new(env::current_exe()?);
        command
            .args(["measure", &task, &threads])
            .env("RAYON_NUM_THREADS", &threads);
        process::measure(command, problem.to_string(), limit)
    }

    /// Times the job on the problem on standard input.
    pub fn run(self) -> Result<()> {
        let problem = Problem::from_json(&io::read_to_string(io::stdin())?)?;
        let algebra = problem.algebra();
        let options = Options::default().threads(self.threads);
        let generators = (problem.generators().iter())
            .map(|generator| Ok(generator.evaluate(algebra)?.in_algebra(algebra)?))
            .collect::<Result<Vec<Series>>>()?;
        let precision = Valuation::from(i64::from(algebra.precision()));
        let operands = (problem.evaluate().iter())
            .map(|series| Ok(series.evaluate(algebra)?.truncate(precision)?))
            .collect::<Result<Vec<Series>>>()?;
        let operand = |index: usize| operands.get(index).context("an operand is missing");
        // A new ideal each time, since an ideal keeps its basis.
        let basis = || {
            let ideal = Ideal::new(algebra, generators.clone())?;
            Ok(ideal.with_options(options.clone()).groebner_basis()?)
        };

        let series = match self.task {
            Task::Basis => {
                println!("digest {}", digest(repeat(basis)?.elements()));
                return Ok(());
            }
            Task::Criterion => {
                let basis = basis()?;
                println!("ready");
                let holds = once(|| {
                    let mut holds = satisfies_criterion(algebra, basis.elements(), &options)?;
                    for generator in &generators {
                        holds &= basis.contains(generator)?;
                    }
                    Ok(holds)
                })?;
                println!("holds {}", holds.0);
                return Ok(());
            }
            Task::Product => repeat(|| Ok(operand(0)?.try_mul(operand(1)?)?))?,
            Task::Inverse => repeat(|| Ok(operand(0)?.inverse()?))?,
            Task::Log => repeat(|| Ok(operand(0)?.log()?))?,
            Task::Exp => repeat(|| Ok(operand(0)?.exp()?))?,
        };
        println!("terms {}", series.terms().count());
        Ok(())
    }
}

/// The result and its seconds, which are also printed.
fn once<T>(compute: impl Fn() -> Result<T>) -> Result<(T, f64)> {
    let start = Instant::now();
    let result = compute()?;
    let seconds = start.elapsed().as_secs_f64();
    println!("time {seconds}");
    Ok((result, seconds))
}

/// Each result is dropped before the next run, so that the peak memory is that of one.
fn repeat<T>(compute: impl Fn() -> Result<T>) -> Result<T> {
    println!("ready");
    let (mut runs, mut spent) = (0, 0.0);
    loop {
        let (result, seconds) = once(&compute)?;
        (runs, spent) = (runs + 1, spent + seconds);
        if !process::run_again(runs, spent) {
            return Ok(result);
        }
    }
}

/// The SHA-256 of the canonical text, with a newline after each element.
fn digest(basis: &[Series]) -> String {
    let mut hasher = Sha256::new();
    for element in basis {
        hasher.update(format!("{element}\n"));
    }
    hasher
        .finalize()
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}
