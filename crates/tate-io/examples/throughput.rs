//! Times the reading and printing of one long series: `cargo run --release --example throughput 1000000`.

use std::error::Error;
use std::time::Instant;

use tate_io::{Document, PrintMode, parse_series, print};
use tate_series::Algebra;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let terms: u64 = arguments
        .next()
        .map_or(Ok(100_000), |count| count.parse())?;
    let mode: PrintMode = arguments
        .next()
        .map_or(Ok(PrintMode::Canonical), |name| name.parse())?;
    let algebra = Algebra::from_json(r#"{"field": {"p": 5}, "variables": "x, y, z"}"#)?;

    let term = |k: u64| {
        let coefficient = k.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 18;
        format!(
            "{coefficient}*x^{}*y^{}*z^{} + ",
            k % 100,
            k / 100 % 100,
            k / 10_000
        )
    };
    let series = parse_series(
        &algebra,
        &((0..terms).map(term).collect::<String>() + "O(5^20)"),
    )?;

    let start = Instant::now();
    let text = print(&series, mode);
    let printing = start.elapsed();
    let read = parse_series(&algebra, &text)?;
    let reading = start.elapsed() - printing;
    assert_eq!(read, series);
    println!(
        "{terms} terms, {mode}, {} bytes: printed in {printing:.2?}, read in {reading:.2?}",
        text.len()
    );
    Ok(())
}
