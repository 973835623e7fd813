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

/// 2·Σ (-1)^j·x_j^d = 1 for d from 2 to n + 1.
pub fn reimer(n: usize) -> Vec<Polynomial> {
    let term = |j: usize, d| [2, -2][j % 2] * &Polynomial::variable(j).pow(d);
    (2..n as u32 + 2)
        .map(|d| (0..n).map(|j| term(j, d)).sum::<Polynomial>() - Polynomial::constant(1))
        .collect()
}

/// Morgan's model of an economy.
pub fn eco(n: usize) -> Vec<Polynomial> {
    let x = Polynomial::variable;
    let cubic = |k: usize| {
        let products: Polynomial = (k..n - 1).map(|j| &x(j - k) * &x(j)).sum();
        &(products + x(k - 1)) * &x(n - 1) - Polynomial::constant(k)
    };
    let linear = (0..n - 1).map(x).sum::<Polynomial>() + Polynomial::constant(1);
    (1..n).map(cubic).chain([linear]).collect()
}

/// Noonburg's neural network: 10·x_i·Σ x_j² - 11·x_i + 10 = 0, with the sum over j ≠ i.
pub fn noon(n: usize) -> Vec<Polynomial> {
    let x = Polynomial::variable;
    let cubic = |i: usize| {
        let squares: Polynomial = (0..n).filter(|&j| j != i).map(|j| x(j).pow(2)).sum();
        10 * &(&x(i) * &squares) - 11 * &x(i) + Polynomial::constant(10)
    };
    (0..n).map(cubic).collect()
}
