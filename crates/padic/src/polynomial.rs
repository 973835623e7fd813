//! Polynomials in one variable over a finite field.

use malachite::base::num::logic::traits::BitIterable;

use crate::{Natural, ResidueRing};

/// Arithmetic on vectors of coefficients, by increasing power and without leading zeros, over a
/// residue ring of one digit.
#[derive(Clone, Copy)]
pub(crate) struct Polynomials<'a>(pub(crate) &'a ResidueRing);

impl Polynomials<'_> {
    pub(crate) fn trim(self, mut f: Vec<u64>) -> Vec<u64> {
        let used = f
            .iter()
            .rposition(|&word| word != 0)
            .map_or(0, |last| last + 1);
        f.truncate(used.next_multiple_of(self.0.width()));
        f
    }

    /// The number of coefficients.
    pub(crate) fn length(self, f: &[u64]) -> usize {
        f.len() / self.0.width()
    }

    /// f + X^k·g.
    pub(crate) fn add_shifted(self, mut f: Vec<u64>, g: &[u64], k: usize) -> Vec<u64> {
        let start = k * self.0.width();
        f.resize(f.len().max(start + g.len()), 0);
        self.0.add(&mut f[start..][..g.len()], g);
        self.trim(f)
    }

    pub(crate) fn multiply(self, f: &[u64], g: &[u64]) -> Vec<u64> {
        match (f == self.0.one(), g == self.0.one()) {
            (true, _) => g.to_vec(),
            (_, true) => f.to_vec(),
            _ => self.0.convolve(f, g),
        }
    }

    /// The inverse of a coefficient that is not zero.
    pub(crate) fn inverse(self, coefficient: &[u64]) -> Vec<u64> {
        let mut inverse = coefficient.to_vec();
        self.0.arithmetic().invert(&mut inverse);
        inverse
    }

    /// The quotient and the remainder by a polynomial that is not zero.
    pub(crate) fn divide(self, mut f: Vec<u64>, divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
        let (ring, width) = (self.0, self.0.width());
        let (tail, lead) = divisor.split_at(divisor.len() - width);
        if f.len() < divisor.len() {
            return (Vec::new(), f);
        }
        let mut factor = self.inverse(lead);
        ring.negate(&mut factor);
        for start in (tail.len()..f.len()).step_by(width).rev() {
            let (low, high) = f.split_at_mut(start);
            ring.scale(&mut high[..width], &factor);
            ring.combine(&mut low[start - tail.len()..], &high[..width], &[tail]);
        }
        let mut quotient = f.split_off(tail.len());
        ring.negate(&mut quotient);
        (quotient, self.trim(f))
    }

    /// A greatest common divisor, not always monic.
    pub(crate) fn gcd(self, f: &[u64], g: &[u64]) -> Vec<u64> {
        let (mut f, mut g) = (f.to_vec(), g.to_vec());
        while !g.is_empty() {
            let remainder = self.divide(f, &g).1;
            (f, g) = (g, remainder);
        }
        f
    }

    pub(crate) fn multiply_modulo(self, f: &[u64], g: &[u64], modulus: &[u64]) -> Vec<u64> {
        self.divide(self.multiply(f, g), modulus).1
    }

    pub(crate) fn pow_modulo(self, f: &[u64], exponent: &Natural, modulus: &[u64]) -> Vec<u64> {
        exponent
            .bits()
            .rev()
            .fold(self.0.one().to_vec(), |power, bit| {
                let square = self.multiply_modulo(&power, &power, modulus);
                if bit {
                    self.multiply_modulo(&square, f, modulus)
                } else {
                    square
                }
            })
    }

    /// The polynomial X.
    pub(crate) fn variable(self) -> Vec<u64> {
        self.add_shifted(Vec::new(), self.0.one(), 1)
    }
}
