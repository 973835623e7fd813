//! Integer polynomials, kept apart from the library so that its faults cannot shape its problems.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::iter::Sum;
use std::ops::{Add, Mul, Sub};

use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Mod, Pow};

/// Non-zero coefficients by exponents. Exponents have no trailing zero, so that polynomials in
/// different numbers of variables mix.
#[derive(Clone, Debug, Default)]
pub struct Polynomial(BTreeMap<Vec<u32>, Integer>);

impl Polynomial {
    pub fn term(coefficient: impl Into<Integer>, exponents: &[u32]) -> Self {
        [(exponents.to_vec(), coefficient.into())]
            .into_iter()
            .collect()
    }

    pub fn constant(value: impl Into<Integer>) -> Self {
        Self::term(value, &[])
    }

    pub fn variable(index: usize) -> Self {
        let mut exponents = vec![0; index + 1];
        exponents[index] = 1;
        Self::term(1, &exponents)
    }

    pub fn terms(&self) -> impl Iterator<Item = (&[u32], &Integer)> {
        self.0.iter().map(|(exponents, c)| (&exponents[..], c))
    }

    pub fn pow(&self, exponent: u32) -> Self {
        (0..exponent).fold(Self::constant(1), |power, _| &power * self)
    }

    pub fn value_at(&self, point: &[Integer]) -> Integer {
        let monomial = |exponents: &[u32]| -> Integer {
            let factors = point.iter().zip(exponents);
            factors.map(|(x, &i)| x.pow(i.into())).product()
        };
        self.terms()
            .map(|(exponents, c)| c * monomial(exponents))
            .sum()
    }

    /// With least non-negative coefficients.
    pub fn modulo(&self, modulus: &Integer) -> Self {
        self.terms()
            .map(|(exponents, c)| (exponents.to_vec(), c.mod_op(modulus)))
            .collect()
    }

    /// The expanded text, by decreasing degree.
    pub fn text(&self, names: &[String]) -> String {
        let mut terms: Vec<_> = self.terms().collect();
        terms.sort_by_key(|&(exponents, _)| Reverse((exponents.iter().sum::<u32>(), exponents)));
        let terms: Vec<String> = terms
            .into_iter()
            .map(|(exponents, coefficient)| term_text(coefficient, exponents, names))
            .collect();
        if terms.is_empty() {
            return "0".into();
        }
        terms.join(" + ").replace("+ -", "- ")
    }
}

fn term_text(coefficient: &Integer, exponents: &[u32], names: &[String]) -> String {
    let powers: Vec<String> = exponents
        .iter()
        .zip(names)
        .filter_map(|(exponent, name)| match exponent {
            0 => None,
            1 => Some(name.clone()),
            _ => Some(format!("{name}^{exponent}")),
        })
        .collect();
    match powers.join("*") {
        monomial if monomial.is_empty() => coefficient.to_string(),
        monomial if *coefficient == 1 => monomial,
        monomial if *coefficient == -1 => format!("-{monomial}"),
        monomial => format!("{coefficient}*{monomial}"),
    }
}

impl FromIterator<(Vec<u32>, Integer)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Vec<u32>, Integer)>>(terms: I) -> Self {
        let mut sum = BTreeMap::<_, Integer>::new();
        for (mut exponents, coefficient) in terms {
            while exponents.pop_if(|exponent| *exponent == 0).is_some() {}
            *sum.entry(exponents).or_default() += coefficient;
        }
        sum.retain(|_, coefficient| *coefficient != 0);
        Self(sum)
    }
}

impl Sum for Polynomial {
    fn sum<I: Iterator<Item = Self>>(summands: I) -> Self {
        summands.flat_map(|summand| summand.0).collect()
    }
}

impl Add for Polynomial {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.0.into_iter().chain(other.0).collect()
    }
}

impl Sub for Polynomial {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -1 * &other
    }
}

impl Mul<&Polynomial> for i32 {
    type Output = Polynomial;

    fn mul(self, polynomial: &Polynomial) -> Polynomial {
        &Polynomial::constant(self) * polynomial
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        let product = |left: &[u32], right: &[u32]| {
            (0..left.len().max(right.len()))
                .map(|k| left.get(k).unwrap_or(&0) + right.get(k).unwrap_or(&0))
                .collect()
        };
        self.terms()
            .flat_map(|(i, a)| other.terms().map(move |(j, b)| (product(i, j), a * b)))
            .collect()
    }
}
