//! The seed and the count of every property test in the workspace.
//!
//! `TATE_SEED` chooses the random cases, and `TATE_TEST_SCALE` multiplies their number. The other
//! crates include this file by its path, since a crate of its own would stand outside the chain.

#![allow(dead_code, reason = "each suite uses a part")]

use std::env;
use std::str::FromStr;

use quickcheck::{Gen, QuickCheck, TestResult, Testable};

/// Checks `property` on [`count`]`(cases)` arguments, whose lists are shorter than `size`.
///
/// A discarded case does not count, and a property that discards nearly all of them fails.
pub fn check(size: usize, cases: u64, property: impl Testable) {
    let cases = count(cases);
    QuickCheck::new()
        .rng(generator(size, 0))
        .tests(cases)
        .min_tests_passed(cases)
        .max_tests(20 * cases + 100)
        .quickcheck(property);
}

/// The result of a property whose assertions held. A case that reached none is drawn again.
pub fn counts_if(checked: bool) -> TestResult {
    match checked {
        true => TestResult::passed(),
        false => TestResult::discard(),
    }
}

/// A source of random values. Different streams give different values.
pub fn generator(size: usize, stream: u64) -> Gen {
    Gen::from_size_and_seed(size, seed() ^ (stream << 32))
}

/// [`count`]`(cases)` seeds for a loop. They are below 2^40, so that a test may multiply them.
pub fn seeds(cases: u64) -> impl Iterator<Item = u64> {
    let first = seed().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 25;
    first..first + count(cases)
}

/// So many cases times `TATE_TEST_SCALE`, rounded up.
pub fn count(cases: u64) -> u64 {
    let scale: f64 = variable("TATE_TEST_SCALE", 1.0);
    assert!(scale > 0.0, "TATE_TEST_SCALE must be positive");
    (cases as f64 * scale).ceil() as u64
}

fn seed() -> u64 {
    let seed = variable("TATE_SEED", 2019);
    // The harness shows this line only when the test fails.
    println!("TATE_SEED={seed}");
    seed
}

fn variable<T: FromStr>(name: &str, default: T) -> T {
    env::var(name).map_or(default, |text| {
        let number = text.parse();
        number.unwrap_or_else(|_| panic!("{name} must be a number, not `{text}`"))
    })
}
