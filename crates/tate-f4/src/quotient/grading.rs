//! The degree modulo a period, where all the generators of a layer are homogeneous for it.
//!
//! Homogeneous systems, even or odd ones, and those with a cyclic symmetry have such a grading.
//! Their normal forms are zero outside one grade, so the table keeps that grade alone.

use malachite::base::num::arithmetic::traits::Gcd;

use crate::basis::Rule;
use crate::monomials::{MonomialId, Monomials};
use crate::trace::Input;

#[derive(Clone, Copy)]
pub(crate) struct Grading {
    /// Zero if the degree itself is a grading.
    period: u64,
}

impl Grading {
    /// The finest one for which `known` and `inputs` are homogeneous.
    pub fn of(known: &[Rule], inputs: &[Input], monomials: &Monomials) -> Self {
        let rules = known.iter().map(|rule| (rule.lead, &rule.tail));
        let mut period = 0u64;
        for (lead, row) in rules.chain(inputs.iter().map(|input| (input.lead, &input.row))) {
            for &monomial in &row.monomials {
                period = period.gcd(monomials.degree(lead).abs_diff(monomials.degree(monomial)));
                if period == 1 {
                    return Self { period };
                }
            }
        }
        Self { period }
    }

    pub fn grade(self, monomial: MonomialId, monomials: &Monomials) -> u64 {
        let degree = monomials.degree(monomial);
        degree.checked_rem(self.period).unwrap_or(degree)
    }
}
