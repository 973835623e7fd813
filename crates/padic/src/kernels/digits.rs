//! Moduli of any size, as k digits of 52 bits with eight residues side by side.
//!
//! A sum has 2k digits. The twelve spare bits of each word take the carries of many products, and
//! once they are settled the last word holds all the excess. Modulo a power of 2 the upper k digits
//! are never computed.

use malachite::base::num::arithmetic::traits::{CeilingLogBase2, ModPowerOf2Inverse, PowerOf2};

use super::shape::Shape;
use super::simd::{DIGIT_BITS, DIGIT_MASK, Simd, Vector};
use super::{Headroom, Lanes};
use crate::Natural;

/// The modulus m is a power of 2 if `BINARY`, and odd otherwise.
pub(super) struct Digits<S: Simd, K: Shape, const BINARY: bool> {
    simd: S,
    shape: K,
    bits: u64,
    /// The digits of m, or of the mask m - 1 if `BINARY`.
    modulus: K::Buffer<S::Vector>,
    /// R² modulo m, for Montgomery's R = 2^(52·(k + 1)).
    radix_squared: K::Buffer<S::Vector>,
    /// -1/m modulo 2^52.
    inverse: u64,
}

impl<S: Simd, K: Shape, const BINARY: bool> Digits<S, K, BINARY> {
    pub(super) fn new(simd: S, shape: K, modulus: &Natural) -> Self {
        let spread = |x: Natural| {
            let mut buffer = shape.buffer(simd.zero());
            for (index, vector) in buffer.as_mut().iter_mut().enumerate() {
                *vector = simd.splat(digit(x.as_limbs_asc(), index));
            }
            buffer
        };
        let radix_bits = u64::from(DIGIT_BITS) * (shape.digits() as u64 + 1);
        let inverse = (modulus.as_limbs_asc()[0] | 1)
            .mod_power_of_2_inverse(64)
            .unwrap_or(0);
        Self {
            simd,
            shape,
            bits: modulus.ceiling_log_base_2(),
            modulus: spread(modulus - Natural::from(BINARY)),
            radix_squared: spread(Natural::power_of_2(2 * radix_bits) % modulus),
            inverse: inverse.wrapping_neg() & DIGIT_MASK,
        }
    }

    /// Cuts the residues, of which `word(i)` gives the i-th words, into digits.
    #[inline(always)]
    fn split(&self, group: &mut [S::Vector], word: impl Fn(usize) -> S::Vector) {
        let (digits, mask) = (self.shape.digits(), self.simd.splat(DIGIT_MASK));
        let mut current = word(0);
        for (index, digit) in group[..digits].iter_mut().enumerate() {
            let (source, offset) = position(index);
            *digit = current >> offset;
            if offset + DIGIT_BITS >= 64 && source + 1 < self.shape.width() {
                current = word(source + 1);
                *digit = *digit | current << (64 - offset);
            }
            if index + 1 < digits {
                *digit = *digit & mask;
            }
        }
    }

    /// Divides by R, multiplies by R² and divides by R again.
    #[inline(always)]
    fn reduce_odd(&self, sum: &mut [S::Vector]) {
        let sum = &mut sum[..2 * self.shape.digits()];
        self.divide_by_radix(sum);
        let mut product = self.buffer();
        self.multiply_add(product.as_mut(), sum, self.radix_squared.as_ref());
        self.divide_by_radix(product.as_mut());
        sum.copy_from_slice(product.as_ref());
    }

    /// One copy of the long reductions serves every caller.
    #[inline(never)]
    fn reduce_apart(&self, sum: &mut [S::Vector]) {
        self.simd.run(
            #[inline(always)]
            || self.reduce_odd(sum),
        );
    }

    /// Replaces a sum x < m·R by the reduced x/R.
    #[inline(always)]
    fn divide_by_radix(&self, sum: &mut [S::Vector]) {
        let (simd, digits) = (self.simd, self.shape.digits());
        let (zero, mask) = (simd.zero(), simd.splat(DIGIT_MASK));
        let modulus = &self.modulus.as_ref()[..digits];
        let mut top = zero;
        for step in 0..digits + 1 {
            let (product, _) =
                Vector::multiply_add_digits(zero, zero, sum[step] & mask, simd.splat(self.inverse));
            let above = if step < digits {
                sum[step + digits]
            } else {
                zero
            };
            top = add_row(
                &mut sum[step..step + digits],
                above,
                modulus,
                product & mask,
            );
            if step < digits {
                sum[step + digits] = top;
            }
            let carry = sum[step] >> DIGIT_BITS;
            match sum.get_mut(step + 1) {
                Some(next) => *next = *next + carry,
                None => top = top + carry,
            }
        }
        // The quotient is below 2m. It goes to the lower half, and less m to the upper.
        let (low, high) = sum.split_at_mut(digits);
        let (mut carry, mut borrow) = (zero, zero);
        for index in 0..digits - 1 {
            let digit = high[index + 1] + carry;
            let difference = (digit & mask) - modulus[index] - borrow;
            (low[index], high[index]) = (digit & mask, difference & mask);
            (carry, borrow) = (digit >> DIGIT_BITS, difference >> 63);
        }
        low[digits - 1] = top + carry;
        let difference = low[digits - 1] - modulus[digits - 1] - borrow;
        high[digits - 1] = difference;
        for index in 0..digits {
            (low[index], high[index]) = (difference.select(low[index], high[index]), zero);
        }
    }
}

impl<S: Simd, K: Shape, const BINARY: bool> Lanes for Digits<S, K, BINARY> {
    type Simd = S;
    type Buffer = K::Buffer<S::Vector>;

    const GROUPS: usize = match K::DIGITS {
        Some(1) => 4,
        Some(2) => 2,
        _ => 1,
    };
    // A product adds less than 3k·2^52 to a digit, and 3·5·BATCH < 2^12.
    const LAZY: bool = K::DIGITS.is_some();

    #[inline(always)]
    fn simd(&self) -> S {
        self.simd
    }

    #[inline(always)]
    fn buffer(&self) -> Self::Buffer {
        self.shape.buffer(self.simd.zero())
    }

    #[inline(always)]
    fn width(&self) -> usize {
        self.shape.width()
    }

    #[inline(always)]
    fn vectors(&self) -> usize {
        if BINARY {
            self.shape.digits()
        } else {
            2 * self.shape.digits()
        }
    }

    #[inline(always)]
    fn load(&self, words: &[u64], group: &mut [S::Vector]) {
        self.split(
            group,
            #[inline(always)]
            |index| self.simd.load_strided(words, self.width(), index),
        );
    }

    #[inline(always)]
    fn splat(&self, residue: &[u64], group: &mut [S::Vector]) {
        self.split(
            group,
            #[inline(always)]
            |index| self.simd.splat(residue[index]),
        );
    }

    #[inline(always)]
    fn store(&self, group: &[S::Vector], words: &mut [u64]) {
        let (digits, width) = (self.shape.digits(), self.width());
        for index in 0..width {
            let (first, offset) = (
                64 * index / DIGIT_BITS as usize,
                (64 * index) as u32 % DIGIT_BITS,
            );
            let mut word = group[first] >> offset;
            for next in 1..3 {
                let shift = next as u32 * DIGIT_BITS - offset;
                if first + next < digits && shift < 64 {
                    word = word | group[first + next] << shift;
                }
            }
            if width == 1 {
                return word.store(words);
            }
            for (residue, &word) in words.chunks_exact_mut(width).zip(word.words()) {
                residue[index] = word;
            }
        }
    }

    #[inline(always)]
    fn multiply_add(&self, sum: &mut [S::Vector], a: &[S::Vector], b: &[S::Vector]) {
        let digits = self.shape.digits();
        let paired = if K::DIGITS.is_none() && !BINARY {
            digits / 2 * 2
        } else {
            0
        };
        for (index, &pair) in b[..paired].as_chunks::<2>().0.iter().enumerate() {
            // Long residues are often small numbers, or zero.
            if !(pair[0] | pair[1]).is_zero() {
                add_two_rows(
                    &mut sum[2 * index..][..digits + 2],
                    &a[..digits],
                    pair,
                    self.simd.zero(),
                );
            }
        }
        for (index, &digit) in (paired..digits).zip(&b[paired..digits]) {
            if BINARY {
                add_row(&mut sum[index..digits], self.simd.zero(), a, digit);
            } else {
                let above = sum[index + digits];
                sum[index + digits] = add_row(&mut sum[index..index + digits], above, a, digit);
            }
        }
    }

    #[inline(always)]
    fn settle(&self, sum: &mut [S::Vector]) {
        let last = self.vectors() - 1;
        let mut carry = self.simd.zero();
        for digit in &mut sum[..last] {
            let total = *digit + carry;
            (*digit, carry) = (total & self.simd.splat(DIGIT_MASK), total >> DIGIT_BITS);
        }
        sum[last] = sum[last] + carry;
    }

    #[inline(always)]
    fn add_to_lane(&self, sum: &mut [S::Vector], lane: usize, residue: &[u64]) {
        let last = self.vectors() - 1;
        let mut carry = 0;
        for (index, vector) in sum[..last + 1].iter_mut().enumerate() {
            let word = &mut vector.words_mut()[lane];
            let total = word.wrapping_add(digit(&residue[..self.width()], index) + carry);
            (*word, carry) = (
                if index < last {
                    total & DIGIT_MASK
                } else {
                    total
                },
                total >> DIGIT_BITS,
            );
        }
    }

    #[inline(always)]
    fn reduce(&self, sum: &mut [S::Vector]) {
        let sum = &mut sum[..self.vectors()];
        if BINARY {
            for (digit, &mask) in sum.iter_mut().zip(self.modulus.as_ref()) {
                *digit = *digit & mask;
            }
            return;
        }
        if const { matches!(K::DIGITS, Some(1)) } {
            self.reduce_odd(sum);
        } else {
            self.reduce_apart(sum);
        }
    }

    fn headroom(&self) -> Headroom {
        if BINARY {
            return Headroom::UNLIMITED;
        }
        // An update adds less than 2^(2·bits), and the last digit stays below 2^63 + 2^62.
        let below_last = u64::from(DIGIT_BITS) * (self.vectors() as u64 - 1);
        Headroom {
            crowded: 3 << 62,
            updates: 1 << (below_last + 63 - 2 * self.bits).min(40),
        }
    }
}

/// Adds a·b to the digits `sum`, and returns `above` plus the part that falls just past them.
#[inline(always)]
fn add_row<V: Vector>(sum: &mut [V], above: V, a: &[V], b: V) -> V {
    let (last, a) = (sum.len() - 1, &a[..sum.len()]);
    let mut current = sum[0];
    for index in 0..last {
        (sum[index], current) = V::multiply_add_digits(current, sum[index + 1], a[index], b);
    }
    (sum[last], current) = V::multiply_add_digits(current, above, a[last], b);
    current
}

/// Adds a·(b_0 + 2^52·b_1) to two more digits than `a` has, with half the stores of two rows.
#[inline(always)]
fn add_two_rows<V: Vector>(sum: &mut [V], a: &[V], b: [V; 2], zero: V) {
    let (body, top) = sum.split_at_mut(a.len());
    let (mut previous, mut pending) = (zero, zero);
    for (digit, &a) in body.iter_mut().zip(a) {
        let (low, high) = V::multiply_add_digits(*digit, zero, a, b[0]);
        let (low, high) = V::multiply_add_digits(low, high, previous, b[1]);
        (*digit, previous, pending) = (low + pending, a, high);
    }
    (top[0], top[1]) = V::multiply_add_digits(top[0] + pending, top[1], previous, b[1]);
}

/// The word and the bit at which a digit starts.
#[inline(always)]
fn position(digit: usize) -> (usize, u32) {
    let bit = digit * DIGIT_BITS as usize;
    (bit / 64, bit as u32 % 64)
}

#[inline(always)]
fn digit(words: &[u64], index: usize) -> u64 {
    let (word, offset) = position(index);
    let at = |word: usize| u128::from(words.get(word).copied().unwrap_or(0));
    ((at(word + 1) << 64 | at(word)) >> offset) as u64 & DIGIT_MASK
}
