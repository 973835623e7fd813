//! `cargo xtask bench`: one Markdown table for each section.

mod checks;
mod comparisons;
mod costs;
mod families;
mod job;
mod measure;
mod table;

use std::collections::HashMap;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use serde_json::Value;

use crate::files;
use crate::peers::Peers;
use crate::process::{Measurement, parse_seconds};
pub use job::Job;
use job::Task;
use measure::Program;

/// What to time, and against what.
#[derive(Args)]
pub struct Arguments {
    /// The tables to print [default: all]
    #[arg(value_enum)]
    sections: Vec<Section>,
    /// Only the problems whose names contain one of these
    #[arg(long, value_name = "TEXT", value_delimiter = ',')]
    only: Vec<String>,
    /// The seconds allowed to one computation
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = parse_seconds)]
    limit: Duration,
    /// The same for the peers and the checks in the tables that have no target
    #[arg(long, value_name = "SECONDS", default_value = "4", value_parser = parse_seconds)]
    short_limit: Duration,
    /// Time this program alone
    #[arg(long, conflicts_with = "install")]
    no_peers: bool,
    /// Install the peers into .peers if they are not there (1.5 GB)
    #[arg(long)]
    install: bool,
    /// The seed of the fresh members of the families
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Section {
    /// Our time, peak memory and digest on each problem
    Problems,
    /// Against Singular's std over Z/p^N
    Singular,
    /// Against SageMath's VaPoTe
    Vapote,
    /// Called from SageMath, against VaPoTe
    Bridge,
    /// Against msolve modulo p
    Msolve,
    /// Two threads against one
    Threads,
    /// 40, 400 and 4,000 digits
    Precision,
    /// The cost on each side of each word boundary
    Widths,
    /// Product, inverse, log and exp, against SageMath
    Series,
    /// Extensions of degree 2 against Q_p
    Extensions,
    /// One problem over each kind of field
    Fields,
    /// Problems over K
    Rational,
    /// Problems with rational log-radii
    Radii,
    /// Fresh members of each family, against Singular
    Fresh,
    /// Buchberger's criterion where the digest is at a lower precision
    Criterion,
}

/// A problem and its name.
#[derive(Clone)]
struct Named {
    name: String,
    problem: Value,
}

impl Named {
    fn at_precision(&self, digits: impl Into<Value>) -> Self {
        let mut changed = self.clone();
        changed.problem["precision"] = digits.into();
        changed
    }
}

/// The state of one run.
struct Bench<'a> {
    arguments: &'a Arguments,
    peers: Option<Peers>,
    /// By program and problem, since several tables show the same peer.
    measured: HashMap<(String, String), Measurement>,
    /// Wrong answers and failures. A missed target is none.
    faults: Vec<String>,
}

/// Prints the tables, and fails if an answer is wrong.
pub fn run(arguments: &Arguments) -> Result<()> {
    let wanted = !arguments.no_peers && (arguments.install || Peers::are_set_up());
    let peers = wanted.then(|| Peers::find(arguments.install)).transpose()?;
    match &peers {
        Some(peers) => println!("Peers: {}.", peers.versions()?),
        None => println!("Without the peers; `--install` fetches them."),
    }
    println!("Computation only, on one thread unless said; best of several runs.");
    println!("`> T` is a time limit that was reached, and counts as that time.");

    let mut bench = Bench {
        arguments,
        peers,
        measured: HashMap::new(),
        faults: Vec::new(),
    };
    let sections = match arguments.sections.as_slice() {
        [] => Section::value_variants(),
        chosen => chosen,
    };
    for section in sections {
        match section {
            Section::Problems => checks::problems(&mut bench),
            Section::Singular => comparisons::singular(&mut bench),
            Section::Vapote => comparisons::vapote(&mut bench),
            Section::Bridge => comparisons::bridge(&mut bench),
            Section::Msolve => comparisons::msolve(&mut bench),
            Section::Threads => costs::threads(&mut bench),
            Section::Precision => costs::precision(&mut bench),
            Section::Widths => costs::widths(&mut bench),
            Section::Series => comparisons::series(&mut bench),
            Section::Extensions => costs::extensions(&mut bench),
            Section::Fields => families::added(&mut bench, "fields", "Each kind of field"),
            Section::Rational => families::added(&mut bench, "rational", "Over K"),
            Section::Radii => families::added(&mut bench, "radii", "Rational log-radii"),
            Section::Fresh => families::fresh(&mut bench),
            Section::Criterion => checks::criterion(&mut bench),
        }?;
    }
    ensure!(
        !bench.measured.is_empty(),
        "nothing to time: no problem matches, or these sections need the peers"
    );
    ensure!(bench.faults.is_empty(), "{}", bench.faults.join("; "));
    Ok(())
}

impl Bench<'_> {
    fn selects(&self, name: &str) -> bool {
        let only = &self.arguments.only;
        only.is_empty() || only.iter().any(|text| name.contains(text))
    }

    fn short_limit(&self) -> Duration {
        self.arguments.short_limit.min(self.arguments.limit)
    }

    /// The selected problems of a folder of `benches` whose names contain one of `texts`.
    fn stored(&self, folder: &str, texts: &[&str]) -> Result<Vec<Named>> {
        let folder = files::root().join("benches").join(folder);
        let mut problems = Vec::new();
        for file in files::json_files(&folder)? {
            let name = file.with_extension("").display().to_string();
            if self.selects(&name) && texts.iter().any(|text| name.contains(text)) {
                let problem = files::read_json(&folder.join(file))?;
                problems.push(Named { name, problem });
            }
        }
        Ok(problems)
    }
}
