//! Buchberger's algorithm, the criterion and normal forms, on complete intersections.

use criterion::Criterion;
use padic::{Field, Prime};
use tate_buchberger::{Options, buchberger, satisfies_criterion};
use tate_series::{Algebra, Series};

/// Quadrics modulo π, with cubic higher digits.
fn system(algebra: &Algebra, equations: u64) -> tate_series::Result<Vec<Series>> {
    let equation =
        |seed| Ok(&algebra.random(seed, 2, 20)? + &algebra.random(!seed, 3, 10)?.shift(1)?);
    (0..equations).map(equation).collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut criterion = Criterion::default().configure_from_args();
    let options = Options::new();
    for (name, equations, digits) in [("curve", 2, 10), ("points", 3, 20), ("points", 3, 100)] {
        let field = Field::padic(Prime::new(5u32)?);
        let algebra = Algebra::builder(field, ["x", "y", "z"])
            .precision(digits)
            .integral(true)
            .build()?;
        let generators = system(&algebra, equations)?;
        let basis = buchberger(&algebra, &generators, &options)?;
        let f = algebra.random(9, 6, 50)?;
        let mut group = criterion.benchmark_group(format!("{name}/{digits}"));
        group.bench_function("buchberger", |bencher| {
            bencher.iter(|| buchberger(&algebra, &generators, &options))
        });
        group.bench_function("criterion", |bencher| {
            bencher.iter(|| satisfies_criterion(&algebra, basis.elements(), &options));
        });
        group.bench_function("normal form", |bencher| {
            bencher.iter(|| basis.normal_form(&f))
        });
    }
    criterion.final_summary();
    Ok(())
}
