//! Products of polynomials over Z/p^N from their images modulo a few Fourier primes.

use malachite::base::num::arithmetic::traits::{CeilingLogBase2, ModInverse, ModNeg};
use malachite::base::num::basic::traits::One;

use super::Modulus;
use super::limbs::write_natural;
use super::ring::IntegerRing;
use crate::Natural;
use crate::kernels::fourier_prime::FourierPrime;
use crate::kernels::transform::Factors;

/// Primes p_i with product M, and what it takes to go from a number below M/2, known modulo each, to
/// its residue: x = Σ y_i·M/p_i - t·M, where y_i = x/(M/p_i) modulo p_i and t = ⌊Σ y_i/p_i⌋.
pub(super) struct ResidueSystem {
    /// Each p_i with the inverse of M/p_i.
    primes: Vec<(FourierPrime, u64)>,
    /// The residues of the M/p_i, and then of -M.
    weights: Vec<u64>,
}

impl ResidueSystem {
    /// The fewest primes for numbers up to `bound`, if there are enough.
    pub(super) fn new(bound: &Natural, modulus: &Natural, width: usize) -> Option<Self> {
        let (mut primes, mut product, mut all) = (Vec::new(), Natural::ONE, FourierPrime::all());
        while product <= bound << 1u32 {
            let prime = all.next()?;
            product *= Natural::from(prime.value());
            primes.push(prime);
        }
        let mut weights = vec![0; (primes.len() + 1) * width];
        let mut outs = weights.chunks_exact_mut(width);
        let with_inverse = |(prime, out): (FourierPrime, _)| {
            let value = Natural::from(prime.value());
            let cofactor = &product / &value;
            write_natural(&(&cofactor % modulus), out);
            Some((
                prime,
                u64::try_from(&(cofactor % &value).mod_inverse(value)?).ok()?,
            ))
        };
        let primes = primes
            .into_iter()
            .zip(&mut outs)
            .map(with_inverse)
            .collect::<Option<_>>()?;
        write_natural(&(product % modulus).mod_neg(modulus), outs.next()?);
        Some(Self { primes, weights })
    }

    /// The product modulo X^size - 1, without its leading zeros.
    pub(super) fn convolve<M: Modulus>(
        &self,
        ring: &IntegerRing<M>,
        xs: &[u64],
        ys: &[u64],
        size: usize,
    ) -> Vec<u64> {
        let (modulus, width) = (&ring.modulus, ring.modulus.width());
        let factors = Factors {
            xs,
            ys,
            width,
            bits: ring.value.ceiling_log_base_2(),
        };
        let image = |(prime, scale): &(FourierPrime, u64)| {
            let reciprocal = ((1u128 << 74) / u128::from(prime.value())) as u64;
            (
                prime.convolve(ring.instructions, factors, *scale, size),
                reciprocal,
            )
        };
        let images: Vec<_> = self.primes.iter().map(image).collect();
        let (weights, excess) = self.weights.split_at(images.len() * width);
        let mut product = vec![0; images[0].0.len() * width];
        for (index, out) in product.chunks_exact_mut(width).enumerate() {
            // Σ y_i/p_i in units of 2^-56. The quarter makes up for rounding down.
            let (mut sum, mut fraction) = (modulus.sum(), 1 << 54);
            for ((image, reciprocal), weight) in images.iter().zip(weights.chunks_exact(width)) {
                fraction += (image[index] >> 18) * reciprocal;
                modulus.multiply_add(sum.as_mut(), weight, &[image[index]]);
            }
            modulus.multiply_add(sum.as_mut(), excess, &[fraction >> 56]);
            modulus.reduce(sum.as_mut(), out);
        }
        product
    }
}
