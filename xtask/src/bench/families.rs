//! The tables that show whether the gains are general. Their answers have no digest, so
//! Buchberger's criterion checks them.

use anyhow::Result;
use fastrand::Rng;
use serde_json::Value;
use tate::Problem;

use super::table::{NONE, Ratio, Table};
use super::{Bench, Named, checks};
use crate::families::{Family, Recipe};
use crate::peers::Peer;
use crate::process::Time;

/// Each family, with its size and the range of its precision.
const FRESH: [(Family, u32, std::ops::Range<u32>); 6] = [
    (Family::Dense, 5, 12..30),
    (Family::Curve, 4, 8..14),
    (Family::Surface, 4, 10..20),
    (Family::Katsura, 6, 12..30),
    (Family::Cyclic, 5, 12..30),
    (Family::Tatecurve, 5, 10..16),
];

/// The problems of a folder of `benches`, beside SageMath where it has their algebra.
pub fn added(bench: &mut Bench, folder: &str, title: &str) -> Result<()> {
    let columns = "problem | tate | SageMath | times as fast | criterion";
    let mut table = Table::new(title, columns);
    for mut named in bench.stored(folder, &[""])? {
        // SageMath needs the moduli that the problem leaves to our default.
        let problem = Problem::from_json(&named.problem.to_string())?;
        named.problem = crate::json::parse(&problem.to_json())?;
        row(bench, &mut table, &named, sagemath_for(&named.problem))?;
    }
    Ok(())
}

/// VaPoTe, except over Eisenstein fields, where it raises an error.
fn sagemath_for(problem: &Value) -> Option<Peer> {
    let mut log_radii = problem["log_radii"].as_array().into_iter().flatten();
    match problem["field"]["kind"].as_str() {
        _ if log_radii.any(|radius| radius.to_string().contains('/')) => None,
        Some("laurent") => None,
        Some("eisenstein") => Some(Peer::SageMath("buchberger")),
        _ => Some(Peer::SageMath("vapote")),
    }
}

/// Two members of each family: one at 2 or 3, where the torsion is, and one at a larger prime.
pub fn fresh(bench: &mut Bench) -> Result<()> {
    let seed = bench.arguments.seed;
    let columns = "problem | tate | Singular | times as fast | criterion";
    let mut table = Table::new(
        &format!("Fresh members of each family, seed {seed}"),
        columns,
    );
    let mut draws = Rng::with_seed(seed);
    let mut ratios = Vec::new();
    for (family, size, precisions) in FRESH {
        for primes in [&[2, 3][..], &[5, 7, 11, 13, 17, 101]] {
            let prime = primes[draws.usize(..primes.len())];
            let recipe = Recipe::new(family, size, prime, draws.u32(precisions.clone()), seed);
            let name = recipe.name();
            if bench.selects(&name) {
                let problem = recipe.problem()?;
                ratios.push(row(
                    bench,
                    &mut table,
                    &Named { name, problem },
                    Some(Peer::Singular),
                )?);
            }
        }
    }
    if bench.peers.is_some() && !ratios.is_empty() {
        let label = format!("geometric mean of all {}", ratios.len());
        table.row(&[&label, &"", &"", &Ratio::geometric_mean(&ratios), &""]);
    }
    Ok(())
}

fn row(bench: &mut Bench, table: &mut Table, named: &Named, peer: Option<Peer>) -> Result<Ratio> {
    let limit = bench.short_limit();
    let ours = bench.basis(named)?;
    let criterion = match ours.time {
        Time::Seconds(_) => checks::by_criterion(bench, named, limit)?.0,
        _ => NONE,
    };
    let theirs = match peer {
        Some(peer) => bench.theirs(peer, named, limit)?,
        None => None,
    };
    let ratio = Ratio::against(theirs.as_ref(), &ours);
    table.comparison(
        &named.name,
        [Some(&ours), theirs.as_ref()],
        ratio,
        criterion,
    );
    Ok(ratio)
}
