//! The cost of each kernel for each size of modulus, with both sides of every boundary.
//!
//! Throughput is in products of residues, or in residues for `take` and `convolve`.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, Throughput};
use padic::{Field, Natural, Prime, Rational, ResidueRing};

const COLUMNS: usize = 256;
const BOUNDARIES: [u64; 7] = [9, 32, 52, 64, 128, 192, 256];

fn padic(p: u64) -> Field {
    Field::padic(Prime::new(p).unwrap())
}

fn rings() -> Vec<(String, ResidueRing)> {
    let mut rings = Vec::new();
    let mut add = |name: String, field: Field, digits| {
        rings.push((name, field.residue_ring(digits).unwrap()))
    };
    let powers = [
        (3, 1),
        (65521, 1),
        (2, 32),
        (2, 64),
        (2, 128),
        (5, 20),
        (7, 20),
        (5, 40),
        (57637, 12),
        (5, 400),
        (5, 4000),
    ];
    for (p, digits) in powers {
        add(format!("{p}^{digits}"), padic(p), digits);
    }
    for bits in BOUNDARIES {
        let power = Natural::from(1u32) << bits;
        let below = (1u32..).find_map(|k| Prime::new(&power - Natural::from(k)).ok());
        let above = (1u32..).find_map(|k| Prime::new(&power + Natural::from(k)).ok());
        add(format!("{bits} bits"), Field::padic(below.unwrap()), 1);
        add(
            format!("{} bits", bits + 1),
            Field::padic(above.unwrap()),
            1,
        );
    }
    let base = padic(5);
    let modulus = [-5, 0, 1].map(|c| base.element(c).unwrap());
    let unramified = Field::unramified(base.prime().clone(), "a", &[2, 4, 1].map(Rational::from));
    add("5^20 unramified".into(), unramified.unwrap(), 20);
    add(
        "5^20 eisenstein".into(),
        Field::eisenstein(&base, "w", &modulus).unwrap(),
        40,
    );
    add("F_5 t^20".into(), Field::laurent(&base, "t").unwrap(), 20);
    add(
        "F_2 t^32".into(),
        Field::laurent(&padic(2), "t").unwrap(),
        32,
    );
    rings
}

/// Residues of full size: the powers of a quotient of generators.
fn vector(ring: &ResidueRing, length: usize) -> Vec<u64> {
    let field = ring.field();
    let sum = field
        .generators()
        .into_iter()
        .fold(field.element(1_000_003).unwrap(), |sum, (_, x)| sum + x);
    let ratio = ring.residue(&sum.inverse().unwrap(), 0).unwrap();
    let mut power = ratio.clone();
    let mut next = || {
        ring.scale(&mut power, &ratio);
        power.clone()
    };
    (0..length).flat_map(|_| next()).collect()
}

fn kernels(criterion: &mut Criterion) {
    for (name, ring) in rings() {
        let mut group = criterion.benchmark_group(name);
        let values = vector(&ring, COLUMNS);
        let columns: Vec<u32> = (0..COLUMNS as u32)
            .map(|column| column * 37 % COLUMNS as u32)
            .collect();

        for (label, rows) in [("one row", 1), ("block", 16)] {
            let mut accumulator = ring.accumulator(COLUMNS, rows);
            let multipliers = vector(&ring, accumulator.lanes());
            let mut out = multipliers.clone();
            group.throughput(Throughput::Elements((COLUMNS * accumulator.lanes()) as u64));
            group.bench_function(format!("add_multiple, {label}"), |bencher| {
                bencher.iter(|| accumulator.add_multiple(&columns, &values, &multipliers));
            });
            group.bench_function(format!("add_multiple and take, {label}"), |bencher| {
                bencher.iter(|| {
                    accumulator.add_multiple(&columns, &values, &multipliers);
                    (0..COLUMNS)
                        .filter(|&column| accumulator.take(column, &mut out))
                        .count()
                });
            });
        }

        let (scalars, rows, mut out) = (vector(&ring, 64), vec![&values[..]; 64], values.clone());
        group.throughput(Throughput::Elements(64 * COLUMNS as u64));
        group.bench_function("combine", |bencher| {
            bencher.iter(|| ring.combine(&mut out, &scalars, &rows))
        });

        let long = values.repeat(16);
        group.throughput(Throughput::Elements(16 * COLUMNS as u64));
        group.bench_function("convolve", |bencher| {
            bencher.iter(|| ring.convolve(black_box(&long), &long))
        });
    }
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(250))
        .configure_from_args();
    kernels(&mut criterion);
    criterion.final_summary();
}
