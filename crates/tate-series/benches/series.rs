//! Products and analytic functions of series.

use criterion::Criterion;
use padic::{Field, Prime};
use tate_series::{Algebra, Series};
use tate_terms::Monomial;

fn algebra(p: u32, precision: u32, variables: usize) -> Algebra {
    let field = Field::padic(Prime::new(p).unwrap());
    let builder = Algebra::builder(field, &["x", "y", "z"][..variables]);
    builder.precision(precision).build().unwrap()
}

/// Every monomial up to `degree`, with a random coefficient of valuation `slope` times its degree.
fn dense(algebra: &Algebra, degree: u32, slope: i64, seed: u64) -> Series {
    let (side, variables) = (degree + 1, algebra.variables().len() as u32);
    let monomial = |index: u32| (0..variables).map(|k| index / side.pow(k) % side).collect();
    let monomials = (0..side.pow(variables)).map(monomial);
    let monomials = monomials.filter(|monomial: &Monomial| monomial.degree() <= u64::from(degree));
    let terms = monomials.zip(seed << 32..).map(|(monomial, seed)| {
        let random = algebra.integer_ring().random(seed, 0, 1).unwrap();
        let unit = random.constant_coefficient().unwrap().shift(1).unwrap() + algebra.field().one();
        (
            unit.shift(slope * monomial.degree() as i64).unwrap(),
            monomial,
        )
    });
    let precision = i64::from(algebra.precision()).into();
    algebra.series(terms).unwrap().truncate(precision).unwrap()
}

/// Results of about 5,000 terms in three variables.
fn dense_series(criterion: &mut Criterion) {
    for p in [3, 5, 65521] {
        let algebra = algebra(p, 30, 3);
        let [f, g] = &[1, 2].map(|seed| dense(&algebra, 29, 1, seed));
        let [a, b] = &[1, 2].map(|seed| dense(&algebra, 15, 0, seed));
        let small = &(f - 1);
        let mut group = criterion.benchmark_group(format!("dense/p{p}"));
        group.bench_function("product", |bench| bench.iter(|| f * g));
        group.bench_function("product of units", |bench| bench.iter(|| a * b));
        group.bench_function("inverse", |bench| bench.iter(|| f.inverse().unwrap()));
        group.bench_function("log", |bench| bench.iter(|| f.log().unwrap()));
        group.bench_function("exp", |bench| bench.iter(|| small.exp().unwrap()));
        group.bench_function("sqrt", |bench| bench.iter(|| f.sqrt().unwrap()));
    }
}

fn long_products(criterion: &mut Criterion) {
    for (variables, degree) in [(1, 10_000), (2, 150)] {
        let algebra = algebra(5, 20, variables);
        let [f, g] = &[1, 2].map(|seed| dense(&algebra, degree, 0, seed));
        let name = format!("long product/{variables} variables");
        criterion.bench_function(&name, |bench| bench.iter(|| f * g));
    }
}

fn exact_polynomials(criterion: &mut Criterion) {
    let algebra = algebra(2, 20, 2);
    let [x, y] = &[0, 1].map(|index| algebra.variable(index).unwrap());
    let (f, g) = (&(2 * x * x + 5 * x * y * y), &(4 + 2 * x * x * y));
    let mut group = criterion.benchmark_group("exact");
    group.bench_function("sum", |bench| bench.iter(|| f + g));
    group.bench_function("product", |bench| bench.iter(|| f * g));
    group.bench_function("power", |bench| {
        bench.iter(|| (x + y + 1).pow(100).unwrap())
    });
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    dense_series(&mut criterion);
    long_products(&mut criterion);
    exact_polynomials(&mut criterion);
    criterion.final_summary();
}
