//! Division with quotients, by divisors whose higher digits have higher degrees.

use criterion::{BenchmarkId, Criterion};
use padic::{Field, Prime};
use tate_division::{Quotients, divide};
use tate_series::Algebra;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut criterion = Criterion::default().configure_from_args();
    for digits in [5, 10, 20] {
        let field = Field::padic(Prime::new(5u32)?);
        let algebra = Algebra::builder(field, ["x", "y", "z"])
            .precision(digits)
            .integral(true)
            .build()?;
        let mut divisors = Vec::new();
        for (seed, variable) in (0..).zip(algebra.generators()?) {
            divisors.push(&variable.pow(2)? + &algebra.random(seed, 3, 10)?.shift(1)?);
        }
        let f = algebra.random(3, 6, 50)?;
        criterion.bench_with_input(BenchmarkId::new("divide", digits), &f, |bencher, f| {
            bencher.iter(|| divide(f, &divisors, Quotients::Integral));
        });
    }
    criterion.final_summary();
    Ok(())
}
