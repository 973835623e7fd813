//! The commands and their flags.

mod algebra;
mod examples;
mod minus;
mod units;

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, CommandFactory, Parser, Subcommand};
use clap_complete::Shell;
use tate::{Algorithm, PrintMode};

pub use self::algebra::AlgebraFlags;

/// Gröbner bases over Tate algebras
#[derive(Debug, Parser)]
#[command(name = "tate", version, after_help = examples::OVERVIEW)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub shared: SharedFlags,
}

impl Arguments {
    /// Prints the help or a usage error and exits, where the command line calls for it.
    pub fn from_command_line() -> Self {
        Self::parse_from(minus::protect_series(
            Self::command(),
            std::env::args_os().collect(),
        ))
    }
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Compute the reduced Gröbner basis of an ideal
    #[command(after_help = examples::GB)]
    Gb {
        #[command(flatten)]
        ideal: IdealArguments,
        #[command(flatten)]
        print: PrintFlags,
    },
    /// Evaluate expressions as series
    #[command(
        after_help = examples::EVAL,
        mut_arg("generators", |list| list.value_name("EXPRESSION").help("Expressions, a file of them, or - for standard input")),
        mut_arg("file", |file| file.help("Read expressions from a file")),
    )]
    Eval {
        #[command(flatten)]
        expressions: IdealArguments,
        #[command(flatten)]
        print: PrintFlags,
    },
    /// Compute normal forms modulo an ideal
    #[command(after_help = examples::REDUCE)]
    Reduce(Question),
    /// Divide by a list of series, with quotients and remainder
    #[command(
        after_help = examples::DIVIDE,
        mut_arg("generators", |list| list.value_name("DIVISOR").help("Divisors, a file of them, or - for standard input")),
        mut_arg("file", |file| file.help("Read divisors from a file")),
    )]
    Divide {
        #[command(flatten)]
        question: Question,
        /// Divide by the Gröbner basis of the divisors' ideal
        #[arg(long)]
        basis: bool,
    },
    /// Decide whether series belong to an ideal
    #[command(after_help = examples::CONTAINS)]
    Contains(Question),
    /// Show an ideal's leading terms, dimension and degree
    #[command(after_help = examples::INFO)]
    Info {
        #[command(flatten)]
        ideal: IdealArguments,
        /// Print JSON
        #[arg(long, help_heading = "Output")]
        json: bool,
    },
    /// Draw the staircase of an ideal in two variables, as SVG
    #[command(after_help = examples::PLOT)]
    Plot(IdealArguments),
    /// Solve problems written in JSON
    #[command(after_help = examples::RUN)]
    Run(RunArguments),
    /// Confirm stored answers, without F4
    #[command(after_help = examples::CHECK)]
    Check {
        /// Files of answers written with --json, or - for standard input
        #[arg(value_name = "ANSWER")]
        files: Vec<PathBuf>,
    },
    /// Print a script that completes these commands in a shell
    #[command(after_help = examples::COMPLETIONS)]
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: Shell,
    },
}

#[derive(Debug, Args)]
pub struct IdealArguments {
    /// Generators, a file of them, a JSON problem, or - for standard input
    #[arg(value_name = "GENERATOR")]
    pub generators: Vec<String>,
    /// Read generators from a file
    #[arg(short, long, value_name = "FILE")]
    pub file: Vec<PathBuf>,
    #[command(flatten)]
    pub algebra: AlgebraFlags,
}

#[derive(Debug, Args)]
pub struct Question {
    /// A series, or several separated by commas
    pub series: String,
    #[command(flatten)]
    pub ideal: IdealArguments,
    #[command(flatten)]
    pub print: PrintFlags,
}

#[derive(Debug, Args)]
pub struct RunArguments {
    /// Files with one problem, an array of them or JSON Lines; - for standard input
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Give up on a problem after this long, and go on with the others
    #[arg(long, value_name = "TIME", value_parser = units::duration, help_heading = "Computation")]
    pub timeout_each: Option<Duration>,
    #[command(flatten)]
    pub print: PrintFlags,
}

#[derive(Clone, Copy, Debug, Args)]
#[command(next_help_heading = "Output")]
pub struct PrintFlags {
    /// How coefficients are written: canonical (the default), series, terse, val-unit, digits, digits-unicode or bars
    #[arg(
        long,
        visible_alias = "print-mode",
        value_name = "MODE",
        conflicts_with = "json"
    )]
    pub print: Option<PrintMode>,
    /// Print LaTeX
    #[arg(long, conflicts_with = "json")]
    pub latex: bool,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Leave out the line that names the algebra
    #[arg(long)]
    pub quiet: bool,
    /// Also report the time of the computation and the size of the basis
    #[arg(long)]
    pub stats: bool,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Computation")]
pub struct SharedFlags {
    /// f4 or buchberger; the answer is the same
    #[arg(long, global = true, value_name = "NAME", default_value_t)]
    pub algorithm: Algorithm,
    /// Use at most this many threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(0..=1024))]
    pub threads: Option<u16>,
    /// Stop after this long: 90, 1.5s, 10m, 2h
    #[arg(long, global = true, value_name = "TIME", value_parser = units::duration)]
    pub timeout: Option<Duration>,
    /// Stop when the process holds this much memory: 500M, 4G
    #[arg(long, global = true, value_name = "SIZE", value_parser = units::bytes)]
    pub max_memory: Option<u64>,
    /// Write to this file, whole or not at all
    #[arg(
        short,
        long,
        global = true,
        value_name = "FILE",
        help_heading = "Output"
    )]
    pub output: Option<PathBuf>,
}
