//! Division polynomials of the Tate curve y² + xy = x³ + a4(q)·x + a6(q), with q = p·t.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::Pow;

use super::Polynomial;

/// ψ_l(x, t1) and ψ_l(x, t2) modulo p^precision, without the factor ψ_2 when l is even.
pub fn system(l: u32, prime: u64, precision: u32) -> Vec<Polynomial> {
    let modulus = Integer::from(prime).pow(precision.into());
    let a4 = lambert_series(prime, precision, |d| Integer::from(-5) * d.pow(3));
    let a6 = lambert_series(prime, precision, |d| {
        (Integer::from(5) * d.pow(3) + Integer::from(7) * d.pow(5)) / Integer::from(-12)
    });
    let first = division_polynomial(l as usize, &a4, &a6, &modulus);
    let second = first
        .terms()
        .map(|(exponents, coefficient)| {
            let exponent = |index| exponents.get(index).copied().unwrap_or(0);
            (vec![exponent(0), 0, exponent(1)], coefficient.clone())
        })
        .collect();
    vec![first, second]
}

/// Σ weight(d)·q^d/(1 - q^d), up to q^precision.
fn lambert_series(prime: u64, precision: u32, weight: impl Fn(&Integer) -> Integer) -> Polynomial {
    let coefficient = |n: u32| -> Integer {
        let divisors = (1..=n).filter(|&d| n.is_multiple_of(d));
        divisors.map(|d| weight(&d.into())).sum()
    };
    (1..precision)
        .map(|n| {
            (
                vec![0, n],
                coefficient(n) * Integer::from(prime).pow(n.into()),
            )
        })
        .collect()
}

/// By the doubling formulas, on f_n = ψ_n for odd n and ψ_n/ψ_2 for even n.
fn division_polynomial(
    l: usize,
    a4: &Polynomial,
    a6: &Polynomial,
    modulus: &Integer,
) -> Polynomial {
    let constant = Polynomial::constant;
    let product = |factors: &[&Polynomial]| {
        let times = |product: Polynomial, factor: &&_| (&product * *factor).modulo(modulus);
        factors.iter().fold(constant(1), times)
    };
    let in_x = |coefficients: &[Polynomial]| {
        let step = |sum: Polynomial, c: &Polynomial| &sum * &Polynomial::variable(0) + c.clone();
        coefficients.iter().fold(constant(0), step)
    };
    let (b4, b6, b8) = (2 * a4, 4 * a6, a6.clone() - a4 * a4);
    let psi2_fourth = in_x(&[constant(4), constant(1), 2 * &b4, b6.clone()]).pow(2);
    let f3 = in_x(&[constant(3), constant(1), 3 * &b4, 3 * &b6, b8.clone()]);
    let f4 = in_x(&[
        constant(2),
        constant(1),
        5 * &b4,
        10 * &b6,
        10 * &b8,
        b8.clone() - &b4 * &b6,
        &b4 * &b8 - &b6 * &b6,
    ]);

    let mut f = vec![constant(0), constant(1), constant(1), f3, f4];
    for n in 5..=l {
        let m = n / 2;
        f.push(if n.is_multiple_of(2) {
            product(&[&f[m], &f[m + 2], &f[m - 1], &f[m - 1]])
                - product(&[&f[m], &f[m - 2], &f[m + 1], &f[m + 1]])
        } else {
            let upper = product(&[&f[m + 2], &f[m], &f[m], &f[m]]);
            let lower = product(&[&f[m - 1], &f[m + 1], &f[m + 1], &f[m + 1]]);
            match m.is_multiple_of(2) {
                true => product(&[&psi2_fourth, &upper]) - lower,
                false => upper - product(&[&psi2_fourth, &lower]),
            }
        });
    }
    f[l].modulo(modulus)
}
