//! Generators that no finite series holds, but that can be computed to any precision.

use std::borrow::Cow;
use std::sync::Arc;

use tate_buchberger::precision::Refinable;
use tate_division::engine::check_generators;

use super::Ideal;
use crate::operations::{Derivation, power_products};
use crate::{Algebra, Error, Expression, Result, Series};

/// How the generators of an ideal were made.
#[derive(Clone, Debug)]
pub(super) enum Source {
    Expressions(Vec<Expression>),
    Sum(Ideal, Ideal),
    Product(Ideal, Ideal),
    /// The basis of `J ∩ K°{X;r}`, for this ideal `J` of `K{X;r}`.
    IntegralPart(Ideal),
    Power(Ideal, u32),
    /// The basis that an operation on series gives.
    Derived(Arc<Derivation>),
}

impl Source {
    /// The generators, computed at the precision of `algebra`.
    pub(super) fn generators(&self, algebra: &Algebra) -> Result<Vec<Series>> {
        match self {
            Self::Expressions(expressions) => convert(evaluate(expressions, algebra)?, algebra),
            Self::Sum(left, right) => {
                Ok([left.generators_in(algebra)?, right.generators_in(algebra)?].concat())
            }
            Self::Product(left, right) => {
                let (left, right) = (left.generators_in(algebra)?, right.generators_in(algebra)?);
                let pairs = left.iter().flat_map(|f| right.iter().map(move |g| (f, g)));
                pairs.map(|(f, g)| Ok(f.try_mul(g)?)).collect()
            }
            Self::IntegralPart(ideal) => {
                let basis = ideal.integral_basis(algebra.precision())?;
                convert(basis.elements().iter().cloned(), algebra)
            }
            Self::Power(ideal, exponent) => {
                power_products(algebra, &ideal.generators_in(algebra)?, *exponent)
            }
            Self::Derived(derivation) => {
                let basis = derivation.basis(algebra.precision())?;
                convert(basis.elements().iter().cloned(), algebra)
            }
        }
    }

    /// The number of digits in the largest coefficient that went into the generators.
    fn height(&self, algebra: &Algebra) -> Result<u64> {
        match self {
            Self::Expressions(expressions) => expressions.iter().try_fold(0, |most, expression| {
                Ok(expression.height(algebra)?.max(most))
            }),
            Self::Sum(left, right) => Ok(left.height()?.max(right.height()?)),
            Self::Product(left, right) => Ok(left.height()?.saturating_add(right.height()?)),
            Self::IntegralPart(ideal) => ideal.height(),
            Self::Power(ideal, exponent) => Ok(ideal.height()?.saturating_mul((*exponent).into())),
            Self::Derived(derivation) => derivation.height(),
        }
    }
}

impl Ideal {
    /// The ideal that an operation has found, with its basis for generators.
    pub(crate) fn derived(algebra: &Algebra, derivation: Derivation) -> Result<Self> {
        let source = Source::Derived(Arc::new(derivation));
        Self::with_source(algebra, source.generators(algebra)?, Some(source))
    }

    /// Whether the generators come from an operation that is not proved. No basis of them is then.
    pub(crate) fn has_likely_generators(&self) -> bool {
        match &self.shared.source {
            Some(Source::Derived(derivation)) => !derivation.is_proved(),
            Some(Source::Sum(left, right) | Source::Product(left, right)) => {
                left.has_likely_generators() || right.has_likely_generators()
            }
            Some(Source::Power(ideal, _) | Source::IntegralPart(ideal)) => {
                ideal.has_likely_generators()
            }
            _ => false,
        }
    }

    /// The generators, with so many digits if they can have them.
    pub(crate) fn generators_at(&self, precision: u32) -> Result<Vec<Series>> {
        self.generators_in(&self.algebra().with_precision(precision)?)
    }

    fn generators_in(&self, algebra: &Algebra) -> Result<Vec<Series>> {
        match &self.shared.source {
            Some(source) if algebra.precision() > self.algebra().precision() => {
                source.generators(algebra)
            }
            _ => convert(self.generators().iter().cloned(), algebra),
        }
    }
}

impl Refinable for Ideal {
    type Error = Error;

    fn at(&self, digits: u32) -> Result<Cow<'_, [Series]>> {
        match self.has_more_digits() && digits > self.algebra().precision() {
            true => self.generators_at(digits).map(Cow::Owned),
            false => Ok(Cow::Borrowed(self.generators())),
        }
    }

    fn has_more_digits(&self) -> bool {
        self.shared.source.is_some()
    }

    fn height(&self) -> Result<u64> {
        match &self.shared.source {
            Some(source) => source.height(self.algebra()),
            None => Ok(self.generators().height()?),
        }
    }
}

/// Whether some value is cut off by the precision of `algebra`, rather than by its own `O()`.
pub(super) fn have_more_digits(
    expressions: &[Expression],
    values: &[Series],
    algebra: &Algebra,
) -> Result<bool> {
    let Ok(finer) = algebra.with_precision(algebra.precision() + 1) else {
        return Ok(false);
    };
    for (expression, value) in expressions
        .iter()
        .zip(values)
        .filter(|(_, value)| !value.is_exact())
    {
        if expression.is_exact() || expression.evaluate(&finer)?.precision() > value.precision() {
            return Ok(true);
        }
    }
    Ok(false)
}

pub(super) fn evaluate(expressions: &[Expression], algebra: &Algebra) -> Result<Vec<Series>> {
    expressions
        .iter()
        .map(|expression| Ok(expression.evaluate(algebra)?))
        .collect()
}

pub(super) fn convert(
    series: impl IntoIterator<Item = Series>,
    algebra: &Algebra,
) -> Result<Vec<Series>> {
    let series: Vec<_> = series.into_iter().collect();
    check_generators(algebra, &series)?;
    series.iter().map(|f| Ok(f.in_algebra(algebra)?)).collect()
}
