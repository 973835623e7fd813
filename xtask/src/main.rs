//! Development tasks: fixtures, verification and benchmarks.

fn main() {}
