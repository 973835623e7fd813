use std::fmt;
use std::sync::Arc;

use padic::{Field, Valuation};
use tate_terms::{LogRadii, MonomialOrder, TermMonoid};

use crate::error::excerpt;
use crate::limits::MAX_PRECISION;
use crate::{AlgebraBuilder, Error, Result};

/// A Tate algebra `K{X;r}`, or its ring of integers `K°{X;r}`, with a term order and a default
/// precision. Clones are cheap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Algebra {
    structure: Arc<Structure>,
    precision: u32,
    integral: bool,
}

/// What compatible algebras share.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Structure {
    field: Field,
    variables: Vec<String>,
    terms: TermMonoid,
}

impl Algebra {
    /// Starts an algebra over `field` with these variables, of which the first is the greatest.
    pub fn builder(
        field: Field,
        variables: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> AlgebraBuilder {
        let names = variables.into_iter().map(|name| name.as_ref().to_owned());
        AlgebraBuilder::new(field, names.collect())
    }

    pub(crate) fn new(field: Field, variables: Vec<String>, terms: TermMonoid) -> Self {
        let structure = Structure {
            field,
            variables,
            terms,
        };
        Self {
            structure: Arc::new(structure),
            precision: 1,
            integral: false,
        }
    }

    /// A builder that holds the settings of this algebra, to change some of them.
    pub fn to_builder(&self) -> AlgebraBuilder {
        Self::builder(self.field().clone(), self.variables())
            .precision(self.precision)
            .log_radii(self.log_radii().clone())
            .order(self.order().clone())
            .integral(self.integral)
    }

    /// The field `K`.
    pub fn field(&self) -> &Field {
        &self.structure.field
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.structure.variables
    }

    /// The log-radii `r`.
    pub fn log_radii(&self) -> &LogRadii {
        self.structure.terms.log_radii()
    }

    /// The monomial order that breaks ties in valuation.
    pub fn order(&self) -> &MonomialOrder {
        self.structure.terms.order()
    }

    /// The default precision `N`: a result that is no polynomial is given modulo `O(π^N)`.
    pub fn precision(&self) -> u32 {
        self.precision
    }

    /// Whether this is `K°{X;r}`.
    pub fn is_integral(&self) -> bool {
        self.integral
    }

    /// The monoid of terms, over `K` or `K°` as this algebra is.
    pub fn term_monoid(&self) -> TermMonoid {
        let terms = self.structure.terms.clone();
        if self.integral {
            terms.integral()
        } else {
            terms
        }
    }

    /// `K°{X;r}`: the series of valuation at least 0.
    #[must_use]
    pub fn integer_ring(&self) -> Self {
        self.with_integral(true)
    }

    /// `K{X;r}`.
    #[must_use]
    pub fn over_field(&self) -> Self {
        self.with_integral(false)
    }

    /// The same algebra with another default precision.
    ///
    /// # Errors
    /// If `precision` is 0 or beyond [`MAX_PRECISION`].
    pub fn with_precision(&self, precision: u32) -> Result<Self> {
        let limit = MAX_PRECISION.min(self.field().max_digits() / 2);
        if !(1..=limit).contains(&precision) {
            return Err(Error::InvalidPrecision { precision, limit });
        }
        Ok(Self {
            precision,
            ..self.clone()
        })
    }

    /// Whether the algebras differ at most in default precision and in being over `K` or `K°`.
    /// Series of compatible algebras can be added, multiplied and compared.
    pub fn is_compatible(&self, other: &Self) -> bool {
        self.structure == other.structure
    }

    pub(crate) fn with_integral(&self, integral: bool) -> Self {
        Self {
            integral,
            ..self.clone()
        }
    }

    /// Where a result on series of both algebras lies: this one, over `K` if either is.
    pub(crate) fn join(&self, other: &Self) -> Result<Self> {
        if !self.is_compatible(other) {
            return Err(self.mismatch(other));
        }
        Ok(self.with_integral(self.integral && other.integral))
    }

    pub(crate) fn mismatch(&self, other: &Self) -> Error {
        let describe = |algebra: &Self| excerpt(&format!("{algebra} ({})", algebra.order()));
        Error::AlgebraMismatch {
            expected: describe(self),
            found: describe(other),
        }
    }

    /// The number of variables.
    pub(crate) fn arity(&self) -> usize {
        self.variables().len()
    }

    pub(crate) fn check_variable(&self, index: usize) -> Result<()> {
        let variables = self.arity();
        if index >= variables {
            return Err(Error::NoSuchVariable { index, variables });
        }
        Ok(())
    }

    /// The level of π: the denominator `D` of the radii.
    pub(crate) fn digit(&self) -> i64 {
        self.log_radii().denominator().into()
    }

    /// `ceil(level/D)`.
    pub(crate) fn digits_to(&self, level: i64) -> i64 {
        -(-level).div_euclid(self.digit())
    }

    pub(crate) fn level(&self, valuation: Valuation) -> Result<i64> {
        Ok(self.log_radii().level(valuation)?)
    }

    pub(crate) fn valuation(&self, level: i64) -> Valuation {
        self.log_radii().valuation(level)
    }

    /// The level of the default precision.
    pub(crate) fn default_level(&self) -> i64 {
        i64::from(self.precision) * self.digit()
    }
}

impl fmt::Display for Algebra {
    /// As in the paper: `Q_2{x, y}`, or `Q_3{x, y; 1/2, 0}°` with radii and over `K°`.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{{{}", self.field(), self.variables().join(", "))?;
        if !self.log_radii().is_zero() {
            write!(out, "; {}", self.log_radii())?;
        }
        out.write_str(if self.integral { "}°" } else { "}" })
    }
}
