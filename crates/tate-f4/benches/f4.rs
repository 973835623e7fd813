//! F4 on complete intersections: a curve, and points at a low and a high precision.

use criterion::Criterion;
use tate_f4::{Algebra, Field, Options, Prime, f4};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut criterion = Criterion::default().configure_from_args();
    let options = Options::new().threads(1);
    let field = Field::padic(Prime::new(5u32)?);
    for (name, equations, digits) in [("curve", 2, 10), ("points", 3, 20), ("points", 3, 100)] {
        let builder = Algebra::builder(field.clone(), ["x", "y", "z"]);
        let algebra = builder.precision(digits).integral(true).build()?;
        // The systems of tate-buchberger's benchmark, so that the two can be compared.
        let mut generators = Vec::new();
        for seed in 0..equations {
            let cubic = algebra.random(!seed, 3, 10)?.shift(1)?;
            generators.push(algebra.random(seed, 2, 20)? + cubic);
        }
        criterion.bench_function(&format!("{name}/{digits}/f4"), |bencher| {
            bencher.iter(|| f4(&algebra, &generators, &options))
        });
    }
    criterion.final_summary();
    Ok(())
}
