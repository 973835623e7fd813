//! An odd p^N below 2^64.

use std::hint::select_unpredictable;

use malachite::base::num::arithmetic::traits::ModPowerOf2Inverse;

use super::Modulus;

/// A power of p, ready to divide by.
#[derive(Clone, Copy)]
struct Power {
    value: u64,
    /// ⌊(2^64 - 1) / value⌋.
    reciprocal: u64,
    /// The inverse modulo 2^64.
    inverse: u64,
}

impl Power {
    /// Multiplying by the inverse maps the multiples, and so nothing else, onto their quotients.
    #[inline(always)]
    fn divides(self, x: u64) -> bool {
        x.wrapping_mul(self.inverse) <= self.reciprocal
    }

    #[inline(always)]
    fn divide(self, x: u64) -> (u64, u64) {
        let quotient = x.carrying_mul(self.reciprocal, 0).1;
        let rest = x - quotient * self.value;
        (
            quotient + u64::from(rest >= self.value),
            rest.min(rest.wrapping_sub(self.value)),
        )
    }
}

pub(super) struct Word {
    /// p^k for k from 0 to N.
    powers: Vec<Power>,
    modulus: Power,
    /// The leading zero bits of the modulus.
    shift: u32,
    /// ⌊(2^128 - 1) / (modulus << shift)⌋ - 2^64.
    reciprocal: u64,
    /// 2^128, reduced.
    wrap: u64,
}

impl Word {
    pub(super) fn new(p: u64, digits: u32) -> Self {
        let inverse = p.mod_power_of_2_inverse(64).unwrap_or(0);
        let power = |k| Power {
            value: p.pow(k),
            reciprocal: u64::MAX / p.pow(k),
            inverse: inverse.wrapping_pow(k),
        };
        let modulus = power(digits);
        let shift = modulus.value.leading_zeros();
        Self {
            powers: (0..=digits).map(power).collect(),
            modulus,
            shift,
            reciprocal: (u128::MAX / u128::from(modulus.value << shift)) as u64,
            wrap: (u128::MAX % u128::from(modulus.value)) as u64 + 1,
        }
    }

    pub(super) fn digits(&self) -> u32 {
        self.powers.len() as u32 - 1
    }

    #[inline(always)]
    pub(super) fn power_divides(&self, k: u32, x: u64) -> bool {
        self.powers[k as usize].divides(x)
    }

    /// The residue of `low + 2^64·high`, by Möller and Granlund's 2-by-1 division.
    #[inline(always)]
    pub(super) fn remainder(&self, low: u64, mut high: u64) -> u64 {
        if self.shift >= 32 && high == 0 {
            return self.modulus.divide(low).1;
        }
        if high >= self.modulus.value {
            high = self.modulus.divide(high).1;
        }
        let divisor = self.modulus.value << self.shift;
        let x = (u128::from(high) << 64 | u128::from(low)) << (self.shift % 64);
        let guess = ((x >> 64) * u128::from(self.reciprocal)).wrapping_add(x);
        let quotient = ((guess >> 64) as u64).wrapping_add(1);
        let rest = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = select_unpredictable(rest > guess as u64, rest.wrapping_add(divisor), rest);
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    #[inline(always)]
    fn accumulate(&self, sum: &mut [u64], term: u128) {
        let (mut total, wrapped) =
            (u128::from(sum[1]) << 64 | u128::from(sum[0])).overflowing_add(term);
        if wrapped {
            // The wrapped sum is below the term, so this cannot wrap again.
            std::hint::cold_path();
            total = total.wrapping_add(self.wrap.into());
        }
        (sum[0], sum[1]) = (total as u64, (total >> 64) as u64);
    }
}

impl Modulus for Word {
    #[inline(always)]
    fn width(&self) -> usize {
        1
    }

    #[inline(always)]
    fn sum_width(&self) -> usize {
        2
    }

    #[inline(always)]
    fn sum(&self) -> impl AsMut<[u64]> {
        [0; 2]
    }

    #[inline(always)]
    fn add_to_sum(&self, sum: &mut [u64], x: &[u64]) {
        self.accumulate(sum, x[0].into());
    }

    #[inline(always)]
    fn multiply_add(&self, sum: &mut [u64], x: &[u64], y: &[u64]) {
        self.accumulate(sum, u128::from(x[0]) * u128::from(y[0]));
    }

    #[inline(always)]
    fn reduce(&self, sum: &mut [u64], out: &mut [u64]) {
        out[0] = self.remainder(sum[0], sum[1]);
    }

    #[inline(always)]
    fn reduce_long(&self, x: &mut [u64], out: &mut [u64]) {
        let high = x.get(2).map_or(x[1], |&top| self.remainder(x[1], top));
        out[0] = self.remainder(x[0], high);
    }

    #[inline(always)]
    fn add(&self, x: &mut [u64], y: &[u64]) {
        self.subtract(x, &[self.modulus.value.wrapping_sub(y[0])]);
    }

    #[inline(always)]
    fn subtract(&self, x: &mut [u64], y: &[u64]) {
        let correction = select_unpredictable(x[0] < y[0], self.modulus.value, 0);
        x[0] = x[0].wrapping_sub(y[0]).wrapping_add(correction);
    }

    #[inline(always)]
    fn negate(&self, x: &mut [u64]) {
        x[0] = select_unpredictable(x[0] == 0, 0, self.modulus.value.wrapping_sub(x[0]));
    }

    #[inline(always)]
    fn is_unit(&self, x: &[u64]) -> bool {
        !self.power_divides(1, x[0])
    }

    fn power(&self, k: u32, out: &mut [u64]) {
        out[0] = self.powers[k as usize].value;
    }

    #[inline]
    fn valuation(&self, xs: &[u64]) -> u32 {
        let mut least = self.powers.len() - 1;
        for &x in xs {
            if !self.powers[least].divides(x) {
                least = self.powers[1..]
                    .iter()
                    .take_while(|power| power.divides(x))
                    .count();
                if least == 0 {
                    break;
                }
            }
        }
        least as u32
    }

    fn quotients(&self, xs: &mut [u64], k: u32) {
        let power = self.powers[k as usize];
        xs.iter_mut().for_each(|x| *x = power.divide(*x).0);
    }

    #[inline]
    fn remainders(&self, xs: &mut [u64], k: u32) {
        let power = self.powers[k as usize];
        xs.iter_mut().for_each(|x| *x = power.divide(*x).1);
    }
}
