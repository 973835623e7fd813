//! The classic systems with small integer coefficients.

use super::Polynomial;

/// Σ x_|j|·x_|m-j| = x_m for m < n, and Σ x_|j| = 1, with j from -n to n.
pub fn katsura(n: usize) -> Vec<Polynomial> {
    let n = n as isize;
    let x = |index: isize| match index.abs() <= n {
        true => Polynomial::variable(index.unsigned_abs()),
        false => Polynomial::default(),
    };
    let quadric = |m| (-n..=n).map(|j| &x(j) * &x(m - j)).sum::<Polynomial>() - x(m);
    let linear = (-n..=n).map(x).sum::<Polynomial>() - Polynomial::constant(1);
    (0..n).map(quadric).chain([linear]).collect()
}

/// The cyclic sums of products of d consecutive variables vanish for d < n; the full product is 1.
pub fn cyclic(n: usize) -> Vec<Polynomial> {
    let product = |start: usize, length: usize| {
        (start..start + length).fold(Polynomial::constant(1), |product, index| {
            &product * &Polynomial::variable(index % n)
        })
    };
    (1..n)
        .map(|length| (0..n).map(|start| product(start, length)).sum())
        .chain([product(0, n) - Polynomial::constant(1)])
        .collect()
}
