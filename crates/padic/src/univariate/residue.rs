//! Roots in the residue field, by the method of Cantor and Zassenhaus.

use malachite::base::num::logic::traits::BitIterable;

use super::Polynomial;
use super::division::Divisor;
use crate::integers::write_natural;
use crate::{Natural, ResidueRing, Result};

impl Polynomial {
    /// The roots of the polynomial modulo π, with their multiplicities, in increasing order of
    /// their words. They are residues of one digit. It must not vanish modulo π.
    pub fn residue_roots(&self) -> Result<Vec<(Vec<u64>, usize)>> {
        let field = self.ring.field().ring(1);
        let mut words = self.convert(&field).words;
        let zeros = words.iter().position(|&word| word != 0);
        let zeros = zeros.expect("the polynomial is not zero modulo π") / field.width();
        words.drain(..zeros * field.width());
        let mut roots = Vec::from_iter((zeros > 0).then(|| (vec![0; field.width()], zeros)));

        let mut rest = Self::new(&field, words).monic()?;
        // The product of the T - a over the roots of at least this multiplicity.
        let (mut layer, mut multiplicity) = (rest.split_part()?, 1);
        let mut probes = Probes(0);
        while layer.degree() > 0 {
            rest = Divisor::new(&layer).divide(rest)?.0;
            let next = rest.gcd(&layer)?;
            let mut pieces = vec![layer.divide(&next)?.0];
            while let Some(mut piece) = pieces.pop() {
                if piece.degree() > 1 {
                    let factor = piece.some_roots(&probes.next(&field))?;
                    pieces.extend([piece.divide(&factor)?.0, factor]);
                } else if piece.degree() == 1 {
                    piece.words.truncate(field.width());
                    field.negate(&mut piece.words);
                    roots.push((piece.words, multiplicity));
                }
            }
            (layer, multiplicity) = (next, multiplicity + 1);
        }
        roots.sort();
        Ok(roots)
    }

    /// The gcd of a monic polynomial with `T^q - T`.
    fn split_part(&self) -> Result<Self> {
        if self.degree() <= 1 {
            return Ok(self.clone());
        }
        let zero = vec![0; self.ring.width()];
        let power = self.linear_power(&zero, &self.ring.field().residue_cardinality())?;
        let variable = Self::new(&self.ring, [&zero, self.ring.one()].concat());
        self.gcd(&power.subtract(&variable))
    }

    /// The factor of a split polynomial that has about half of its roots: the `a` for which
    /// `a + probe` is a square, or in characteristic 2 for which `a·probe` has trace zero.
    fn some_roots(&self, probe: &[u64]) -> Result<Self> {
        let (ring, field) = (&self.ring, self.ring.field());
        if *field.prime().value() != 2u32 {
            let power = self.linear_power(probe, &(field.residue_cardinality() >> 1u32))?;
            return self.gcd(&power.subtract(&Self::new(ring, ring.one().to_vec())));
        }
        let (divisor, zero) = (Divisor::new(self), vec![0; ring.width()]);
        let mut power = Self::new(ring, [&zero, probe].concat());
        let mut trace = power.clone();
        for _ in 1..field.residue_degree() {
            power = divisor.multiply(&power, &power)?;
            trace = trace.add(&power);
        }
        self.gcd(&trace)
    }

    /// `(T + constant)^exponent` modulo this polynomial, for a positive exponent.
    fn linear_power(&self, constant: &[u64], exponent: &Natural) -> Result<Self> {
        let divisor = Divisor::new(self);
        let linear = Self::new(&self.ring, [constant, self.ring.one()].concat());
        let mut power = linear.clone();
        for bit in exponent.bits().rev().skip(1) {
            power = divisor.multiply(&power, &power)?;
            if bit {
                power = divisor.multiply(&power, &linear)?;
            }
        }
        Ok(power)
    }
}

/// A fixed sequence of elements of the residue field that is spread over all of it.
struct Probes(u64);

impl Probes {
    fn next(&mut self, ring: &ResidueRing) -> Vec<u64> {
        let field = ring.field();
        let mut element = vec![0; ring.width()];
        let coordinates = element.chunks_mut(ring.width() / field.degree() as usize);
        for coordinate in coordinates.take(field.residue_degree() as usize) {
            // Knuth's linear congruential generator, whose high bits are the good ones.
            self.0 = (self.0.wrapping_mul(6364136223846793005)).wrapping_add(1442695040888963407);
            let digit = Natural::from(self.0 >> 24) % field.prime().value();
            write_natural(&digit, coordinate);
        }
        element
    }
}
