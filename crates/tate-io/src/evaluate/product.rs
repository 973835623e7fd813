//! A product of many factors.

use padic::Budget;
use tate_series::Algebra;
use tate_terms::Monomial;

use super::value::{Term, Value};
use crate::Result;

/// The variables and the other single terms are gathered apart, and applied to the rest once.
pub(super) struct Product {
    exponents: Vec<u32>,
    terms: Balanced,
    others: Balanced,
}

impl Product {
    pub fn new(algebra: &Algebra) -> Self {
        Self {
            exponents: vec![0; algebra.variables().len()],
            terms: Balanced::default(),
            others: Balanced::default(),
        }
    }

    pub fn times_variable(&mut self, variable: usize, power: u32) -> Result<()> {
        let exponent = &mut self.exponents[variable];
        *exponent = exponent
            .checked_add(power)
            .ok_or(tate_terms::Error::ExponentOverflow)?;
        Ok(())
    }

    pub fn times(&mut self, factor: Value, algebra: &Algebra) -> Result<()> {
        match factor {
            Value::Term(_) => self.terms.push(factor, algebra),
            _ => self.others.push(factor, algebra),
        }
    }

    pub fn finish(self, algebra: &Algebra) -> Result<Value> {
        let monomial = Monomial::new(&self.exponents);
        let term = match self.terms.finish(algebra)? {
            Some(Value::Term(term)) => Term {
                monomial: term.monomial.checked_mul(&monomial)?,
                ..term
            },
            _ => Term {
                coefficient: algebra.field().one(),
                monomial,
            },
        };
        match self.others.finish(algebra)? {
            Some(others) if term.coefficient.is_one() && term.monomial.is_one() => Ok(others),
            Some(others) => others.multiply(Value::Term(term), algebra),
            None => Ok(Value::Term(term)),
        }
    }
}

/// Multiplies by halves. That is not quadratic, and a hopeless product is seen to be so while its
/// halves are still small.
#[derive(Default)]
struct Balanced {
    /// One partial product for each binary digit 1 of `count`, the longest first.
    partial: Vec<Value>,
    count: usize,
}

impl Balanced {
    fn push(&mut self, mut factor: Value, algebra: &Algebra) -> Result<()> {
        let carries = self.count.trailing_ones() as usize;
        for partial in self.partial.drain(self.partial.len() - carries..).rev() {
            Budget::check_current()?;
            factor = partial.multiply(factor, algebra)?;
        }
        self.partial.push(factor);
        self.count += 1;
        Ok(())
    }

    fn finish(mut self, algebra: &Algebra) -> Result<Option<Value>> {
        let last = self.partial.pop();
        let multiply = |product, partial: Value| partial.multiply(product, algebra);
        last.map(|last| self.partial.into_iter().rev().try_fold(last, multiply))
            .transpose()
    }
}
