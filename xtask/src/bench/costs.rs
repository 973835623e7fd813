//! The tables that compare this program with itself.

use anyhow::Result;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{FloorLogBase, PowerOf2};

use super::table::{NONE, Ratio, Table, cost};
use super::{Bench, Job, Program, Task, checks};
use crate::families::FieldKind;

pub fn threads(bench: &mut Bench) -> Result<()> {
    let columns = "problem | one thread | two threads | times as fast | target | bytes";
    let mut table = Table::new("Threads", columns);
    for named in bench.stored("problems", &["katsura10", "dense7"])? {
        let threaded = Program::Ours(Job::new(Task::Basis).with_threads(2));
        let [one, two] = bench.in_turns([(Program::basis(), &named), (threaded, &named)])?;
        let ratio = Ratio::of(one.time, two.time);
        let bytes = match one.value("digest") {
            Some(digest) => checks::outcome(bench, &named, two.value("digest"), digest),
            None => NONE,
        };
        let costs = [Some(&one), Some(&two)].map(cost);
        table.row(&[
            &named.name,
            &costs[0],
            &costs[1],
            &ratio,
            &ratio.at_least(1.6),
            &bytes,
        ]);
    }
    Ok(())
}

pub fn precision(bench: &mut Bench) -> Result<()> {
    let columns = "problem | digits | tate | times the row above | target";
    let mut table = Table::new("Precision", columns);
    for named in bench.stored("problems", &["dense4-p5-n400"])? {
        let mut above = None;
        for digits in [40, 400, 4000] {
            let run = bench.basis(&named.at_precision(digits))?;
            let ratio = above.map_or(Ratio::Unknown, |above| Ratio::of(run.time, above));
            let target = above.map_or(NONE.into(), |_| ratio.at_most(60.0));
            table.row(&[&named.name, &digits, &cost(Some(&run)), &ratio, &target]);
            above = Some(run.time);
        }
    }
    Ok(())
}

pub fn widths(bench: &mut Bench) -> Result<()> {
    let columns = "problem | p^N crosses | N below | N above | below | above | ratio";
    let mut table = Table::new("Word boundaries", columns);
    // Polynomial input with a unit lead, so that one more digit changes only the kernel.
    for named in bench.stored("problems", &["katsura7-p7-n20"])? {
        for bits in [32, 52, 64, 128, 192, 256] {
            let digits = Natural::power_of_2(bits).floor_log_base(&Natural::from(7u32));
            let sides = [digits, digits + 1].map(|digits| named.at_precision(digits));
            let [below, above] = bench
                .in_turns(sides.each_ref().map(|side| (Program::basis(), side)))?
                .map(|run| run.time);
            let (boundary, ratio) = (format!("2^{bits}"), Ratio::of(above, below));
            table.row(&[
                &named.name,
                &boundary,
                &digits,
                &(digits + 1),
                &below,
                &above,
                &ratio,
            ]);
        }
    }
    Ok(())
}

pub fn extensions(bench: &mut Bench) -> Result<()> {
    let columns = "problem | field | over Q_5 | over it | times the cost | target";
    let mut table = Table::new("Extensions of degree 2, at 20 digits in base 5", columns);
    for named in bench.stored("problems", &["dense5-p5-n20"])? {
        for (field, kind, digits) in [
            ("unramified", FieldKind::Unramified, 20),
            ("Eisenstein", FieldKind::Eisenstein, 40),
        ] {
            let mut extended = named.at_precision(digits);
            extended.problem["field"] = kind.json(5);
            let [base, run] =
                bench.in_turns([&named, &extended].map(|side| (Program::basis(), side)))?;
            let ratio = Ratio::of(run.time, base.time);
            let costs = [Some(&base), Some(&run)].map(cost);
            table.row(&[
                &named.name,
                &field,
                &costs[0],
                &costs[1],
                &ratio,
                &ratio.at_most(6.0),
            ]);
        }
    }
    Ok(())
}
