//! The tables that show the answers to be right.

use std::time::Duration;

use anyhow::Result;

use super::table::{Table, megabytes, verdict};
use super::{Bench, Job, Named, Task};
use crate::files;
use crate::process::{Measurement, Time};

const MEMORY_TARGET: f64 = 500.0;

pub fn problems(bench: &mut Bench) -> Result<()> {
    let columns = "problem | time | peak memory | target | digest";
    let mut table = Table::new("Time, memory and digests", columns);
    let digests = files::read_json(&files::root().join("benches/expected.json"))?;
    for named in bench.stored("problems", &[""])? {
        let run = bench.basis(&named)?;
        let memory = megabytes(&run);
        let met = memory < MEMORY_TARGET && matches!(run.time, Time::Seconds(_));

        let expected = &digests[&named.name];
        let digest = match expected["sha256"].as_str() {
            Some(sha256) => {
                let digits = &expected["precision"];
                let check = bench.basis(&named.at_precision(digits.clone()))?;
                let outcome = outcome(bench, &named, check.value("digest"), sha256);
                format!("{outcome} at {digits} digits")
            }
            None => "none recorded".into(),
        };
        table.row(&[
            &named.name,
            &run.time,
            &format!("{memory:.0} MB"),
            &format!("< {MEMORY_TARGET} MB: {}", verdict(met)),
            &digest,
        ]);
    }
    Ok(())
}

pub fn criterion(bench: &mut Bench) -> Result<()> {
    let columns = "problem | criterion | time of the check";
    let mut table = Table::new("Buchberger's criterion at full precision", columns);
    for named in bench.stored("problems", &["cyclic6-p3-n20", "dense4-p5-n400"])? {
        let (outcome, run) = by_criterion(bench, &named, bench.arguments.limit)?;
        table.row(&[&named.name, &outcome, &run.time]);
    }
    Ok(())
}

/// Whether the basis passes Buchberger's criterion and reduces each generator to zero.
pub fn by_criterion(
    bench: &mut Bench,
    named: &Named,
    limit: Duration,
) -> Result<(&'static str, Measurement)> {
    let run = bench.ours(Job::new(Task::Criterion), named, limit)?;
    Ok((outcome(bench, named, run.value("holds"), "true"), run))
}

/// The cell for a result that must be `expected`; a wrong one fails the whole run.
pub fn outcome(
    bench: &mut Bench,
    named: &Named,
    found: Option<&str>,
    expected: &str,
) -> &'static str {
    match found {
        None => "not finished",
        Some(found) if found == expected => "right",
        Some(_) => {
            bench.faults.push(format!("{} is wrong", named.name));
            "**WRONG**"
        }
    }
}
