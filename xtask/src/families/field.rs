//! One field of each kind for a given prime.
//!
//! The generators of a field are written as further variables, after those of the algebra.

use clap::ValueEnum;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Pow;
use serde_json::{Value, json};

use super::Polynomial;

/// A kind of field. Each step of an extension has degree 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum FieldKind {
    /// Q_p
    Padic,
    /// Q_p(a), unramified
    Unramified,
    /// Q_p(w) with w² = p
    Eisenstein,
    /// Q_p(a, w)
    Tower,
    /// F_p((t))
    Laurent,
    /// F_p(a)((t))
    LaurentExtension,
}

impl FieldKind {
    /// The names of the generators; the uniformizer, when it is not p, comes last.
    pub(super) fn generators(self) -> &'static [&'static str] {
        match self {
            Self::Padic => &[],
            Self::Unramified => &["a"],
            Self::Eisenstein => &["w"],
            Self::Tower => &["a", "w"],
            Self::Laurent => &["t"],
            Self::LaurentExtension => &["a", "t"],
        }
    }

    /// The value of a problem's `field` key.
    pub fn json(self, prime: u64) -> Value {
        let over_unramified = |kind: Self| {
            let mut field = kind.json(prime);
            field["base"] = Self::Unramified.json(prime);
            field
        };
        match self {
            Self::Padic => json!({"p": prime}),
            Self::Unramified => {
                json!({"p": prime, "kind": "unramified", "generator": "a", "degree": 2})
            }
            Self::Eisenstein => {
                let modulus = format!("w^2 - {prime}");
                json!({"p": prime, "kind": "eisenstein", "generator": "w", "modulus": modulus})
            }
            Self::Tower => over_unramified(Self::Eisenstein),
            Self::Laurent => json!({"p": prime, "kind": "laurent", "generator": "t"}),
            Self::LaurentExtension => over_unramified(Self::Laurent),
        }
    }

    /// π^k, in an algebra with so many variables.
    pub(super) fn uniformizer_power(self, prime: u64, variables: usize, k: u32) -> Polynomial {
        let of_prime = |k: u32| Polynomial::constant(Integer::from(prime).pow(k.into()));
        let of_generator = |k| Polynomial::variable(variables + self.generators().len() - 1).pow(k);
        match self {
            Self::Padic | Self::Unramified => of_prime(k),
            Self::Eisenstein | Self::Tower => &of_prime(k / 2) * &of_generator(k % 2),
            Self::Laurent | Self::LaurentExtension => of_generator(k),
        }
    }

    /// Lifts of a basis of the residue field over F_p.
    pub(super) fn residue_basis(self, variables: usize) -> Vec<Polynomial> {
        let mut basis = vec![Polynomial::constant(1)];
        if self.generators().contains(&"a") {
            basis.push(Polynomial::variable(variables));
        }
        basis
    }
}
