//! Dense polynomials with uniformly random digits.

use fastrand::Rng;

use super::{FieldKind, Polynomial};

/// A seeded source of polynomials over K°/π^precision.
pub struct Sampler {
    field: FieldKind,
    prime: u64,
    precision: u32,
    digits: Rng,
}

impl Sampler {
    pub fn new(field: FieldKind, prime: u64, precision: u32, seed: u64) -> Self {
        Self {
            field,
            prime,
            precision,
            digits: Rng::with_seed(seed),
        }
    }

    /// Every monomial up to `degree`; one of degree d has random digits from `valuation(d)` on.
    pub fn polynomial(
        &mut self,
        variables: usize,
        degree: u32,
        valuation: impl Fn(u32) -> u32,
    ) -> Polynomial {
        let term = |exponents: Vec<u32>| {
            let coefficient = self.coefficient(variables, valuation(exponents.iter().sum()));
            &coefficient * &Polynomial::term(1, &exponents)
        };
        monomials(variables, degree).into_iter().map(term).sum()
    }

    fn coefficient(&mut self, variables: usize, valuation: u32) -> Polynomial {
        let basis = self.field.residue_basis(variables);
        let mut summands = Vec::new();
        for k in valuation..self.precision {
            let power = self.field.uniformizer_power(self.prime, variables, k);
            for unit in &basis {
                let digit = Polynomial::constant(self.digits.u64(..self.prime));
                summands.push(&(&digit * unit) * &power);
            }
        }
        summands.into_iter().sum()
    }
}

/// The exponents of total degree at most `degree`.
fn monomials(variables: usize, degree: u32) -> Vec<Vec<u32>> {
    if variables == 0 {
        return vec![Vec::new()];
    }
    (0..=degree)
        .flat_map(|last| {
            let heads = monomials(variables - 1, degree - last).into_iter();
            heads.map(move |head| [head, vec![last]].concat())
        })
        .collect()
}
