//! The primes of the number-theoretic transform, with their roots of unity.

use malachite::base::num::arithmetic::traits::{ModMul, ModPow};

use super::simd::DIGIT_BITS;

/// The k for which (2^18 - k)·2^32 + 1 is a prime that has 3 as a non-residue.
const OFFSETS: [u64; 48] = [
    21, 63, 96, 144, 168, 231, 258, 261, 267, 351, 411, 417, 426, 432, 453, 462, 513, 531, 546,
    576, 687, 741, 762, 789, 828, 882, 894, 918, 939, 987, 1023, 1113, 1122, 1191, 1203, 1218,
    1239, 1272, 1281, 1308, 1329, 1401, 1428, 1443, 1488, 1527, 1584, 1596,
];

/// A prime with roots of unity of order 2^32.
pub(crate) struct FourierPrime {
    value: u64,
    /// For the roots and their inverses: entry j has order 2^(j + 2), and is multiplied by R.
    pub(super) roots: [[u64; 31]; 2],
}

impl FourierPrime {
    /// All of them, from the greatest. Each exceeds 2^49.9.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        OFFSETS.into_iter().map(|offset| {
            let value = (((1 << 18) - offset) << 32) + 1;
            let root = 3.mod_pow(value >> 32, value);
            let roots = [root, root.mod_pow(u64::from(u32::MAX), value)].map(|mut root: u64| {
                let mut powers = [0; 31];
                for power in powers.iter_mut().rev() {
                    *power = times_radix(root, value);
                    root = root.mod_mul(root, value);
                }
                powers
            });
            Self { value, roots }
        })
    }

    pub(crate) fn value(&self) -> u64 {
        self.value
    }
}

/// x·R modulo p, for Montgomery's R = 2^52.
pub(super) fn times_radix(x: u64, p: u64) -> u64 {
    x.mod_mul((1 << DIGIT_BITS) % p, p)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn proths_theorem_proves_each_prime() {
        for p in FourierPrime::all().map(|prime| prime.value) {
            assert_eq!(3.mod_pow(p / 2, p), p - 1);
        }
    }
}
