//! The tables with a target against a peer.

use std::time::Duration;

use anyhow::Result;

use super::table::{NONE, Ratio, Table, cost};
use super::{Bench, Job, Named, Program, Task};
use crate::families;
use crate::peers::Peer;
use crate::process::Time;

const VAPOTE: Peer = Peer::SageMath("vapote");
const SERIES_TARGET: f64 = 200.0;
/// A peer that needs fewer seconds takes turns with us.
const QUICK_PEER: f64 = 0.2;

/// The selected problems for a table that means nothing without its peer.
fn with_peers(bench: &Bench, texts: &[&str]) -> Result<Vec<Named>> {
    bench.stored("problems", if bench.peers.is_some() { texts } else { &[] })
}

/// Prints how many times as fast as `peer` we are on a problem.
fn speed_up(
    bench: &mut Bench,
    table: &mut Table,
    peer: Peer,
    named: &Named,
    target: f64,
) -> Result<Ratio> {
    let mut ours = bench.basis(named)?;
    let mut theirs = bench.theirs(peer, named, bench.arguments.limit)?;
    if let Some(theirs) = &mut theirs
        && matches!(theirs.time, Time::Seconds(..QUICK_PEER))
    {
        [ours, *theirs] =
            bench.in_turns([(Program::basis(), named), (Program::Theirs(peer), named)])?;
    }
    let ratio = Ratio::against(theirs.as_ref(), &ours);
    table.comparison(
        &named.name,
        [Some(&ours), theirs.as_ref()],
        ratio,
        &ratio.at_least(target),
    );
    Ok(ratio)
}

fn mean_row(table: &mut Table, of: &str, ratios: &[Ratio], target: f64) {
    if !ratios.is_empty() {
        let mean = Ratio::geometric_mean(ratios);
        let label = format!("geometric mean of {of}{}", ratios.len());
        table.row(&[&label, &"", &"", &mean, &mean.at_least(target)]);
    }
}

pub fn singular(bench: &mut Bench) -> Result<()> {
    let columns = "problem | tate | Singular | times as fast | target";
    let mut table = Table::new("Singular's `std` over Z/p^N", columns);
    let (mut all, mut finished) = (Vec::new(), Vec::new());
    for named in with_peers(bench, &[""])? {
        let is_cyclic6 = named.name.starts_with("cyclic6");
        let target = if is_cyclic6 { 3.0 } else { 10.0 };
        let ratio = speed_up(bench, &mut table, Peer::Singular, &named, target)?;
        all.push(ratio);
        if !is_cyclic6 && !matches!(ratio, Ratio::Above(_)) {
            finished.push(ratio);
        }
    }
    mean_row(&mut table, "all ", &all, 300.0);
    mean_row(
        &mut table,
        "those that Singular finishes, cyclic6 aside: ",
        &finished,
        30.0,
    );
    Ok(())
}

pub fn vapote(bench: &mut Bench) -> Result<()> {
    let columns = "problem | tate | VaPoTe | times as fast | target";
    let mut table = Table::new("SageMath's VaPoTe", columns);
    let ratios = with_peers(bench, &["-l5-", "-l7-"])?
        .iter()
        .map(|named| speed_up(bench, &mut table, VAPOTE, named, 300.0))
        .collect::<Result<Vec<_>>>()?;
    mean_row(&mut table, "all ", &ratios, 1000.0);
    Ok(())
}

pub fn bridge(bench: &mut Bench) -> Result<()> {
    let columns = "problem | `tate.sage` | VaPoTe | times as fast | target";
    let mut table = Table::new("Called from SageMath, conversions included", columns);
    let limit = bench.arguments.limit;
    for named in with_peers(bench, &["tatecurve-p11-l5-n12"])? {
        if let Some(peers) = &bench.peers {
            peers.build_bridge()?;
        }
        let ours = bench.theirs(Peer::SageMath("bridge"), &named, limit)?;
        let theirs = bench.theirs(VAPOTE, &named, limit)?;
        let ratio =
            (ours.as_ref()).map_or(Ratio::Unknown, |ours| Ratio::against(theirs.as_ref(), ours));
        table.comparison(
            &named.name,
            [ours.as_ref(), theirs.as_ref()],
            ratio,
            &ratio.at_least(100.0),
        );
    }
    Ok(())
}

pub fn msolve(bench: &mut Bench) -> Result<()> {
    let columns = "problem | tate, all digits | msolve, one digit | times its time | target";
    let mut table = Table::new("msolve modulo p", columns);
    for named in with_peers(bench, &["p65521"])? {
        let sides = [Program::basis(), Program::Theirs(Peer::Msolve)];
        let [ours, theirs] = bench.in_turns(sides.map(|program| (program, &named)))?;
        let ratio = Ratio::of(ours.time, theirs.time);
        table.comparison(
            &named.name,
            [Some(&ours), Some(&theirs)],
            ratio,
            &ratio.at_most(1.5),
        );
    }
    Ok(())
}

pub fn series(bench: &mut Bench) -> Result<()> {
    let columns = "operation | terms | tate | SageMath | times as fast | target";
    let mut table = Table::new("Dense series over Z_5 in three variables", columns);
    let limit = bench.arguments.limit;
    // There are 4,960 monomials of degree below 30. A term of degree d has valuation d, except in
    // the polynomials; log and exp divide by 5, so they reach that degree with fewer digits.
    let flat: fn(u32) -> u32 = |_| 0;
    let falling: fn(u32) -> u32 = |degree| degree.max(1);
    for (name, task, operation, digits, degrees, valuation) in [
        (
            "product of polynomials",
            Task::Product,
            "product",
            20,
            &[14, 15][..],
            flat,
        ),
        (
            "product of series",
            Task::Product,
            "product",
            30,
            &[29, 29],
            falling,
        ),
        ("inverse", Task::Inverse, "inverse", 30, &[29], falling),
        ("log", Task::Log, "log", 30, &[29], falling),
        ("exp", Task::Exp, "exp", 26, &[25], falling),
    ] {
        if !bench.selects(name) {
            continue;
        }
        let mut problem = families::dense_series(5, digits, degrees, valuation);
        if operation != "exp" {
            for series in problem["evaluate"].as_array_mut().into_iter().flatten() {
                *series = format!("1 + {}", series.as_str().unwrap_or_default()).into();
            }
        }
        let name = format!("{name}, {digits} digits");
        let named = Named { name, problem };
        let ours = bench.ours(Job::new(task), &named, limit)?;
        // SageMath takes minutes here, so it is stopped at twice the target.
        let patience = match ours.time {
            Time::Seconds(seconds) => {
                Duration::from_secs((2.0 * SERIES_TARGET * seconds).ceil() as u64)
            }
            _ => limit,
        };
        let patience = patience.clamp(bench.short_limit(), limit);
        let theirs = bench.theirs(Peer::SageMath(operation), &named, patience)?;
        let ratio = Ratio::against(theirs.as_ref(), &ours);
        let target = theirs
            .as_ref()
            .map_or(NONE.into(), |_| ratio.at_least(SERIES_TARGET));
        let terms = ours.value("terms").unwrap_or(NONE);
        let costs = [Some(&ours), theirs.as_ref()].map(cost);
        table.row(&[&named.name, &terms, &costs[0], &costs[1], &ratio, &target]);
    }
    Ok(())
}
