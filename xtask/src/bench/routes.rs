//! The tables of stored problems, each checked, and timed beside the baseline.

use anyhow::Result;

use super::table::{Ratio, Row, Table};
use super::{Bench, Named, Program};
use crate::process::Measurement;

pub fn problems(bench: &mut Bench) -> Result<()> {
    let problems = bench.stored("problems", &[""])?;
    table(bench, "Research systems", &problems, no_more)
}

pub fn lex(bench: &mut Bench) -> Result<()> {
    let problems = bench.stored("hard", &["lex-"])?;
    table(bench, "Lex order", &problems, |bench, named, ours, row| {
        let [graded] = bench.time([(Program::Tate, &named.with("order", "degrevlex"))])?;
        let row = row.time("in degrevlex", &graded);
        Ok(row.ratio("times that", ours, &graded))
    })
}

pub fn lexcurve(bench: &mut Bench) -> Result<()> {
    let problems = bench.stored("hard", &["lexcurve-"])?;
    table(
        bench,
        "A curve in lex",
        &problems,
        |bench, named, _, row| {
            let twins = [Program::Buchberger, Program::BaselineBuchberger];
            let [ours, baseline] = bench.time(twins.map(|program| (program, named)))?;
            let row = row.time("Buchberger", &ours);
            Ok(row.time("the baseline's Buchberger", &baseline))
        },
    )
}

pub fn radii(bench: &mut Bench) -> Result<()> {
    let problems = bench.stored("hard", &["radii-"])?;
    table(bench, "Unequal radii", &problems, no_more)
}

pub fn layers(bench: &mut Bench) -> Result<()> {
    let problems = bench.stored("hard", &["layers-"])?;
    table(bench, "Many layers", &problems, no_more)
}

pub fn staircase(bench: &mut Bench) -> Result<()> {
    let problems = bench.stored("hard", &["staircase-"])?;
    table(bench, "Large staircases", &problems, |_, _, ours, row| {
        let ratio = Ratio::of_amounts(ours.number("peak"), ours.number("bytes"));
        Ok(row.cell("memory over the answer's size", ratio))
    })
}

fn no_more(_: &mut Bench, _: &Named, _: &Measurement, row: Row) -> Result<Row> {
    Ok(row)
}

/// `more` adds the cells that are particular to a family.
fn table(
    bench: &mut Bench,
    title: &str,
    problems: &[Named],
    more: fn(&mut Bench, &Named, &Measurement, Row) -> Result<Row>,
) -> Result<()> {
    let (mut table, mut ratios) = (Table::new(title), Vec::new());
    for named in problems {
        let [ours, baseline] = bench.time([(Program::Tate, named), (Program::Baseline, named)])?;
        bench.same(named, [&ours, &baseline], "basis.digest");
        ratios.push(Ratio::of(baseline.time, ours.time));
        let row = Row::new(&named.name).result("route", &ours, "route");
        let row = more(bench, named, &ours, row.cost("tate", &ours))?;
        let row = row.against("baseline", &baseline, &ours);
        table.print(row.cell("checked by", bench.check(named, &ours)?));
    }
    table.print_mean(&ratios);
    Ok(())
}
