use std::fmt;

use malachite::base::num::arithmetic::traits::{JacobiSymbol, ModPow, Parity, Square};
use malachite::base::num::basic::traits::{One, Two};
use malachite::base::num::factorization::traits::{IsPrime, IsSquare};
use malachite::base::num::logic::traits::{BitIterable, SignificantBits};

use crate::error::excerpt;
use crate::{Error, Natural, Result, limits};

/// A prime number.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime(Natural);

impl Prime {
    /// Checks that `value` is prime and has at most [`limits::PRIME_BITS`] bits.
    ///
    /// Below 2^64 the check is a proof. Above, it is the Baillie-PSW test, which no known
    /// composite passes.
    pub fn new(value: impl Into<Natural>) -> Result<Self> {
        let value = value.into();
        let bits = value.significant_bits();
        if bits > limits::PRIME_BITS {
            return Err(Error::PrimeTooLarge { bits });
        }
        let is_prime = match u64::try_from(&value) {
            Ok(word) => word.is_prime(),
            Err(_) => value.odd() && passes_miller_rabin(&value) && passes_lucas(&value),
        };
        if is_prime {
            Ok(Self(value))
        } else {
            Err(Error::NotPrime(excerpt(&value.to_string())))
        }
    }

    /// The number.
    pub fn value(&self) -> &Natural {
        &self.0
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Writes a non-zero `n` as odd·2^twos.
fn split_twos(n: &Natural) -> (Natural, u64) {
    let twos = n.trailing_zeros().unwrap_or(0);
    (n >> twos, twos)
}

/// The strong test to base 2.
fn passes_miller_rabin(n: &Natural) -> bool {
    let minus_one = n - Natural::ONE;
    let (odd, twos) = split_twos(&minus_one);
    let power = Natural::TWO.mod_pow(odd, n);
    power == 1u32
        || std::iter::successors(Some(power), |x| Some(x.square() % n))
            .take(twos as usize)
            .any(|x| x == minus_one)
}

/// The extra strong Lucas test, with Q = 1 and the least P ≥ 3 such that (P² - 4 | n) = -1.
fn passes_lucas(n: &Natural) -> bool {
    if n.is_square() {
        return false;
    }
    let symbol = |p: u64| Natural::from(p * p - 4).jacobi_symbol(n);
    let Some(p) = (3..).find(|&p| symbol(p) != 1).filter(|&p| symbol(p) == -1) else {
        return false;
    };
    let p = Natural::from(p);
    let (minus_two, minus_p) = (n - Natural::TWO, n - &p);
    let double = |v: &Natural| (v.square() + &minus_two) % n;
    let (odd, twos) = split_twos(&(n + Natural::ONE));
    // The ladder keeps V_k and V_(k+1).
    let (mut v, mut next) = (Natural::TWO, p.clone());
    for bit in odd.bits().rev() {
        let middle = (&v * &next + &minus_p) % n;
        (v, next) = if bit {
            (middle, double(&next))
        } else {
            (double(&v), middle)
        };
    }
    let u_vanishes = (&p * &v) % n == (next << 1u32) % n;
    (u_vanishes && (v == 2u32 || v == minus_two))
        || std::iter::successors(Some(v), |v| Some(double(v)))
            .take(twos as usize - 1)
            .any(|v| v == 0u32)
}
