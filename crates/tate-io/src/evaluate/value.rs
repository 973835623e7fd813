//! Intermediate values. A written-out polynomial stays a list of terms until it is complete, which
//! is what makes reading linear.

use padic::{Element, Valuation};
use tate_series::{Algebra, Series};
use tate_terms::Monomial;

use crate::{Result, limits};

pub(super) enum Value {
    Term(Term),
    Sum(Sum),
    Series(Series),
}

/// An exact term.
pub(super) struct Term {
    pub coefficient: Element,
    pub monomial: Monomial,
}

/// Exact terms, whose monomials may repeat, and perhaps an `O()`.
#[derive(Default)]
pub(super) struct Sum {
    terms: Vec<(Element, Monomial)>,
    precision: Option<Valuation>,
    bytes: usize,
}

impl Value {
    pub fn constant(coefficient: Element, algebra: &Algebra) -> Self {
        Self::Term(Term {
            coefficient,
            monomial: Monomial::one(algebra.variables().len()),
        })
    }

    pub fn big_oh(precision: Valuation) -> Self {
        Self::Sum(Sum {
            precision: Some(precision),
            ..Sum::default()
        })
    }

    pub fn negate(self) -> Self {
        match self {
            Self::Term(term) => Self::Term(Term {
                coefficient: -term.coefficient,
                ..term
            }),
            Self::Sum(sum) => Self::Sum(Sum {
                terms: sum
                    .terms
                    .into_iter()
                    .map(|(c, monomial)| (-c, monomial))
                    .collect(),
                ..sum
            }),
            Self::Series(series) => Self::Series(-series),
        }
    }

    pub fn multiply(self, other: Self, algebra: &Algebra) -> Result<Self> {
        Ok(match (self, other) {
            (Self::Term(left), Self::Term(right)) => Self::Term(left.multiply(&right)?),
            (Self::Term(term), Self::Sum(sum)) | (Self::Sum(sum), Self::Term(term)) => {
                Self::Sum(sum.multiply(&term, algebra)?)
            }
            (left, right) => Self::Series(
                left.into_series(algebra)?
                    .try_mul(&right.into_series(algebra)?)?,
            ),
        })
    }

    pub fn into_series(self, algebra: &Algebra) -> Result<Series> {
        Ok(match self {
            Self::Term(term) => algebra.series([(term.coefficient, term.monomial)])?,
            Self::Sum(Sum {
                terms,
                precision: None,
                ..
            }) => algebra.series(terms)?,
            Self::Sum(Sum {
                terms,
                precision: Some(precision),
                ..
            }) => algebra.series(terms)?.truncate(precision)?,
            Self::Series(series) => series,
        })
    }
}

impl Term {
    pub fn multiply(self, other: &Self) -> Result<Self> {
        let coefficient = match self.coefficient {
            left if other.coefficient.is_one() => left,
            left => left.try_mul(&other.coefficient)?,
        };
        Ok(Self {
            coefficient,
            monomial: self.monomial.checked_mul(&other.monomial)?,
        })
    }

    /// The Gauss valuation, unless the term is zero.
    pub fn valuation(&self, algebra: &Algebra) -> Option<Valuation> {
        let radii = algebra.log_radii();
        Some(
            Valuation::from(self.coefficient.valuation()?)
                - radii.valuation(radii.weight(self.monomial.exponents())),
        )
    }
}

impl Sum {
    pub fn add(&mut self, value: Value) -> Result<()> {
        match value {
            Value::Term(term) => self.push(term.coefficient, term.monomial),
            Value::Sum(sum) => self.extend(sum.terms, sum.precision),
            Value::Series(series) => {
                let terms = series
                    .terms()
                    .map(|(c, monomial)| (c.representative(), monomial));
                self.extend(terms, series.precision())
            }
        }
    }

    /// The sum as a value, which is a term if that is all it holds.
    pub fn finish(mut self) -> Value {
        match self.terms.len() {
            1 if self.precision.is_none() => {
                let (coefficient, monomial) = self.terms.remove(0);
                Value::Term(Term {
                    coefficient,
                    monomial,
                })
            }
            _ => Value::Sum(self),
        }
    }

    fn extend(
        &mut self,
        terms: impl IntoIterator<Item = (Element, Monomial)>,
        precision: Option<Valuation>,
    ) -> Result<()> {
        self.precision = self.precision.into_iter().chain(precision).min();
        terms
            .into_iter()
            .try_for_each(|(c, monomial)| self.push(c, monomial))
    }

    fn push(&mut self, coefficient: Element, monomial: Monomial) -> Result<()> {
        // The pieces of one coefficient are neighbours, as in `(1 + 2^2 + 2^3)*x`.
        if let Some((last, _)) = self.terms.last_mut().filter(|last| last.1 == monomial) {
            self.bytes -= bytes(last);
            *last = last.try_add(&coefficient)?;
            self.bytes += bytes(last);
        } else {
            self.bytes += bytes(&coefficient) + size_of_val(monomial.exponents());
            self.terms.push((coefficient, monomial));
        }
        limits::TERMS.check(self.terms.len())?;
        limits::SUM_BYTES.check(self.bytes)
    }

    fn multiply(self, term: &Term, algebra: &Algebra) -> Result<Self> {
        let mut product = Self::default();
        let Some(shift) = term.valuation(algebra) else {
            return Ok(product);
        };
        if let Some(precision) = self.precision {
            product.precision = Some(
                precision
                    .checked_add(shift)
                    .ok_or(tate_terms::Error::ValuationTooLarge)?,
            );
        }
        for (coefficient, monomial) in self.terms {
            let Term {
                coefficient,
                monomial,
            } = Term {
                coefficient,
                monomial,
            }
            .multiply(term)?;
            product.push(coefficient, monomial)?;
        }
        Ok(product)
    }
}

fn bytes(coefficient: &Element) -> usize {
    coefficient.bits() as usize / 8
}
