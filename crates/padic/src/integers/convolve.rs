//! Products of dense polynomials over Z/p^N.

use malachite::base::num::arithmetic::traits::CeilingLogBase2;

use super::Modulus;
use super::ring::IntegerRing;
use crate::Natural;
use crate::kernels::transform::MIN_SIZE;
use crate::ring::Arithmetic;

pub(super) fn convolve<M: Modulus>(ring: &IntegerRing<M>, xs: &[u64], ys: &[u64]) -> Vec<u64> {
    let (short, long) = if xs.len() <= ys.len() {
        (xs, ys)
    } else {
        (ys, xs)
    };
    let terms = short.len() / ring.width();
    if terms <= 4 || (ring.kernel().is_some() && (terms <= 10 || short.len() <= 128)) {
        return schoolbook(ring, short, long);
    }
    let Some(system) = ring.residue_system(terms) else {
        return kronecker(ring, short, long);
    };
    let length = short.len() + long.len() - ring.width();
    let size = (length / ring.width()).next_power_of_two().max(MIN_SIZE);
    let half = size / 2 * ring.width();
    if size == MIN_SIZE || long.len() > half || length - half > half / 4 {
        return system.convolve(ring, short, long, size);
    }
    // Just past a power of 2, the few coefficients that wrap around are told apart from those they
    // land on by a small product of the first coefficients.
    let mut product = system.convolve(ring, short, long, size / 2);
    let wrapped = length - half;
    let first = &convolve(ring, &short[..wrapped], &long[..wrapped])[..wrapped];
    product.extend_from_within(..wrapped);
    ring.subtract(&mut product[half..], first);
    product[..wrapped].copy_from_slice(first);
    product
}

/// One linear combination of the shifts of the longer factor.
pub(super) fn schoolbook(ring: &dyn Arithmetic, xs: &[u64], ys: &[u64]) -> Vec<u64> {
    let (short, long) = if xs.len() <= ys.len() {
        (xs, ys)
    } else {
        (ys, xs)
    };
    let padding = short.len() - ring.width();
    let mut padded = vec![0; padding];
    padded.extend_from_slice(long);
    let shifts = (0..=padding).rev().step_by(ring.width());
    let rows: Vec<_> = shifts.map(|start| &padded[start..]).collect();
    let mut product = vec![0; padded.len()];
    ring.combine(&mut product, short, &rows);
    product
}

/// One product of integers, with a field of bits for each coefficient.
fn kronecker<M: Modulus>(ring: &IntegerRing<M>, short: &[u64], long: &[u64]) -> Vec<u64> {
    let (modulus, width) = (&ring.modulus, ring.width());
    let bits =
        (2 * ring.value.ceiling_log_base_2() + (short.len() / width).ceiling_log_base_2()) as usize;
    let packed = (pack(short, width, bits) * pack(long, width, bits)).into_limbs_asc();
    let mut product = vec![0; short.len() + long.len() - width];
    let mut room = vec![0; bits.div_ceil(64).max(modulus.sum_width())];
    for (index, x) in product.chunks_exact_mut(width).enumerate() {
        unpack(&packed, index * bits, bits, &mut room);
        modulus.reduce_long(&mut room, x);
    }
    product
}

fn pack(xs: &[u64], width: usize, bits: usize) -> Natural {
    let mut packed = vec![0; (xs.len() / width * bits) / 64 + width + 1];
    for (index, x) in xs.chunks_exact(width).enumerate() {
        let (start, shift) = (index * bits / 64, index * bits % 64);
        for (offset, &word) in x.iter().enumerate() {
            packed[start + offset] |= word << shift;
            packed[start + offset + 1] |= word >> 1 >> (63 - shift);
        }
    }
    Natural::from_owned_limbs_asc(packed)
}

/// Reads `bits` bits from the bit `start` on.
fn unpack(packed: &[u64], start: usize, bits: usize, out: &mut [u64]) {
    let at = |index: usize| packed.get(start / 64 + index).copied().unwrap_or(0);
    for (index, word) in out.iter_mut().enumerate() {
        let mask = !u64::MAX.unbounded_shl(bits.saturating_sub(64 * index) as u32);
        *word = (at(index) >> (start % 64) | at(index + 1) << 1 << (63 - start % 64)) & mask;
    }
}
