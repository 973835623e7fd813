//! Exact arithmetic in characteristic 0.

use malachite::base::num::arithmetic::traits::{ModInverse, ModNeg, Pow};
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::factorization::traits::RemovePower;
use smallvec::SmallVec;

use crate::{Natural, Rational};

pub(crate) type Number = SmallVec<[Rational; 1]>;

pub(super) fn rational_valuation(x: &Rational, p: &Natural) -> Option<i64> {
    let order = |n: &Natural| n.remove_power(p).1 as i64;
    (*x != 0u32).then(|| order(x.numerator_ref()) - order(x.denominator_ref()))
}

pub(super) fn rational_shift(x: Rational, p: &Natural, k: i64) -> Rational {
    let power = || Rational::from(p.pow(k.unsigned_abs()));
    match k {
        _ if k == 0 || x == 0u32 => x,
        1.. => x * power(),
        _ => x / power(),
    }
}

pub(super) fn rational_residue(x: &Rational, modulus: &Natural) -> Natural {
    let mut residue = x.numerator_ref() % modulus;
    if *x.denominator_ref() != 1u32 && residue != 0u32 {
        let inverse = (x.denominator_ref() % modulus).mod_inverse(modulus);
        residue = residue * inverse.expect("the denominator is prime to p") % modulus;
    }
    if *x < 0u32 {
        residue.mod_neg(modulus)
    } else {
        residue
    }
}

pub(super) fn least_rational(x: Rational, p: &Natural, k: i64) -> Rational {
    match rational_valuation(&x, p) {
        Some(v) if v < k => {
            let v = v.min(0);
            let residue = rational_residue(&rational_shift(x, p, -v), &p.pow(k.abs_diff(v)));
            rational_shift(residue.into(), p, v)
        }
        _ => Rational::ZERO,
    }
}
