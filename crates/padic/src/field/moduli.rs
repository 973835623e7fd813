//! Irreducible polynomials over F_p: the test, and the default modulus of each degree.

use malachite::base::num::factorization::traits::{Factor, IsPrime};

use crate::integers::write_natural;
use crate::polynomial::Polynomials;
use crate::{Budget, Natural, ResidueRing, Result};

/// The search for a Conway polynomial of composite degree is slow in larger fields.
const CONWAY_CARDINALITY: u64 = 1 << 22;

/// The least degree of an irreducible factor of `f`, or `None` if `f` is irreducible.
pub(super) fn least_factor_degree(prime_field: &ResidueRing, f: &[u64]) -> Result<Option<usize>> {
    let polynomials = Polynomials(prime_field);
    let (mut power, mut minus_x) = (polynomials.variable(), polynomials.variable());
    prime_field.negate(&mut minus_x);
    // X^(p^d) - X is the product of the irreducible polynomials whose degree divides d.
    for degree in 1..=(polynomials.length(f) - 1) / 2 {
        Budget::check_current()?;
        power = polynomials.pow_modulo(&power, prime_field.field().prime().value(), f);
        let common = polynomials.gcd(f, &polynomials.add_shifted(power.clone(), &minus_x, 0));
        if polynomials.length(&common) > 1 {
            return Ok(Some(degree));
        }
    }
    Ok(None)
}

/// The coefficients of the modulus that [`Field::unramified_of_degree`](crate::Field) describes.
pub(super) fn default_modulus(prime_field: &ResidueRing, degree: u32) -> Result<Vec<u64>> {
    let p = u64::try_from(prime_field.field().prime().value()).ok();
    match p.and_then(|p| Some((p, p.checked_pow(degree)?))) {
        Some((p, q)) if q <= CONWAY_CARDINALITY || degree == 1 || degree.is_prime() => {
            conway(prime_field, p, degree)
        }
        _ => least_irreducible(prime_field, degree as usize),
    }
}

/// Steps to the next vector of digits below `base`, low digit first. Returns false after the last.
fn advance(digits: &mut [u64], base: u64) -> bool {
    digits.iter_mut().any(|digit| {
        *digit = (*digit + 1) % base;
        *digit != 0
    })
}

/// The first irreducible polynomial, by greatest coefficient and then from the top coefficient down.
fn least_irreducible(prime_field: &ResidueRing, degree: usize) -> Result<Vec<u64>> {
    let (mut digits, mut base) = (vec![0; degree], 2);
    loop {
        if !advance(&mut digits, base) {
            base += 1;
        }
        if digits[0] == 0 || !digits.contains(&(base - 1)) {
            continue;
        }
        let mut f = vec![0; (degree + 1) * prime_field.width()];
        for (out, &digit) in f
            .chunks_exact_mut(prime_field.width())
            .zip(digits.iter().chain(&[1]))
        {
            write_natural(&Natural::from(digit), out);
        }
        if least_factor_degree(prime_field, &f)?.is_none() {
            return Ok(f);
        }
    }
}

/// The first primitive polynomial, in Conway's order, whose root has for norm in each subfield a
/// root of that subfield's Conway polynomial.
fn conway(prime_field: &ResidueRing, p: u64, degree: u32) -> Result<Vec<u64>> {
    let (polynomials, order) = (Polynomials(prime_field), p.pow(degree) - 1);
    let cofactors: Vec<u64> = order
        .factor()
        .into_iter()
        .map(|(prime, _)| order / prime)
        .collect();
    let mut subfields = Vec::new();
    for divisor in (1..degree)
        .rev()
        .filter(|&divisor| degree.is_multiple_of(divisor))
    {
        subfields.push((
            order / (p.pow(divisor) - 1),
            conway(prime_field, p, divisor)?,
        ));
    }
    // The norm to F_p is the constant digit, so only the others are searched.
    let mut digits = vec![0; degree as usize];
    digits[0] = subfields.last().map_or(1, |(_, linear)| p - linear[0]);
    loop {
        Budget::check_current()?;
        let signed = |(power, &digit): (usize, &u64)| {
            if (degree as usize - power).is_multiple_of(2) {
                digit
            } else {
                (p - digit) % p
            }
        };
        let f: Vec<u64> = digits.iter().enumerate().map(signed).chain([1]).collect();
        let power =
            |exponent: u64| polynomials.pow_modulo(&polynomials.variable(), &exponent.into(), &f);
        let is_compatible = |(exponent, smaller): &(u64, Vec<u64>)| {
            let norm = power(*exponent);
            let step = |value: Vec<u64>, c| {
                polynomials.add_shifted(polynomials.multiply_modulo(&value, &norm, &f), c, 0)
            };
            smaller.chunks(1).rev().fold(Vec::new(), step).is_empty()
        };
        if subfields.iter().all(is_compatible)
            && power(order) == [1]
            && cofactors.iter().all(|&k| power(k) != [1])
        {
            return Ok(f);
        }
        advance(&mut digits[usize::from(degree > 1)..], p);
    }
}
