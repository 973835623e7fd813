//! Reduced Gröbner bases, and what they answer alone.

mod convert;
mod geometry;
mod normal_form;

use std::fmt;
use std::sync::{Arc, Mutex};

pub use convert::minimal_basis;
pub use geometry::{MAX_MATRIX_ENTRIES, MAX_STAIRCASE, Matrix};
use padic::Valuation;
use tate_series::{Algebra, Series};
use tate_terms::{Monomial, Term};

use crate::Result;
use crate::lead::Led;
use crate::rows::Reducer;

/// The reduced Gröbner basis of an ideal of `K{X;r}` or `K°{X;r}`. Clones are cheap.
///
/// Over `K°` it is the basis of `I + π^N`, with one element for each minimal leading term. Over `K`
/// it has one element for each minimal leading monomial, of Gauss valuation in `[0, 1)`. Each
/// leading coefficient is a power of `π`, and all other terms are in normal form.
///
/// A basis comes from an algorithm, or from `checked_basis` in `tate-buchberger`.
#[derive(Clone)]
pub struct GroebnerBasis(Arc<Inner>);

struct Inner {
    algebra: Algebra,
    elements: Vec<Series>,
    monomials: Vec<Monomial>,
    valuations: Vec<Valuation>,
    precision: Valuation,
    certified: bool,
    /// Kept between normal forms. A thread that finds it taken builds its own.
    reducer: Mutex<Option<Reducer>>,
}

impl GroebnerBasis {
    /// For algorithms only: `elements` must be an inexact reduced basis, in any order.
    ///
    /// Over `K°`, `precision` is the valuation below which all leading terms are known.
    #[doc(hidden)]
    pub fn assume_reduced(
        algebra: &Algebra,
        mut elements: Vec<Led>,
        precision: Valuation,
        certified: bool,
    ) -> Self {
        elements.sort_by(|a, b| {
            let by_monomial = || {
                algebra
                    .order()
                    .compare(b.monomial.exponents(), a.monomial.exponents())
            };
            a.valuation.cmp(&b.valuation).then_with(by_monomial)
        });
        let known = elements
            .iter()
            .filter_map(|element| element.series.precision());
        let precision = if algebra.is_integral() {
            precision
        } else {
            known.fold(precision, Valuation::min)
        };
        let valuations = elements.iter().map(|element| element.valuation).collect();
        let (elements, monomials) = elements
            .into_iter()
            .map(|led| (led.series, led.monomial))
            .unzip();
        let (algebra, reducer) = (algebra.clone(), Mutex::new(None));
        Self(Arc::new(Inner {
            algebra,
            elements,
            monomials,
            valuations,
            precision,
            certified,
            reducer,
        }))
    }

    /// For algorithms only: the same basis, with or without a proof.
    #[doc(hidden)]
    #[must_use]
    pub fn assume_certified(&self, certified: bool) -> Self {
        Self::assume_reduced(
            self.algebra(),
            self.leds().collect(),
            self.precision(),
            certified,
        )
    }

    /// The basis of the whole algebra.
    pub fn unit_ideal(algebra: &Algebra) -> Result<Self> {
        Self::assume(algebra, &[algebra.one()], true)
    }

    /// Whether the ideal is the whole algebra.
    pub fn is_unit_ideal(&self) -> bool {
        self.valuations() == [Valuation::ZERO] && self.leading_monomials()[0].is_one()
    }

    /// The algebra of the ideal. Its precision is the one that was asked for.
    pub fn algebra(&self) -> &Algebra {
        &self.0.algebra
    }

    /// The elements, by decreasing leading term.
    pub fn elements(&self) -> &[Series] {
        &self.0.elements
    }

    /// The precision to which the whole ideal is known. Some elements may have more.
    ///
    /// It is the algebra's, unless inexact input or a conversion has cost digits.
    pub fn precision(&self) -> Valuation {
        self.0.precision
    }

    /// Whether it is proved that no further element hides beyond the working precision.
    ///
    /// Over `K°` an algorithm always proves it, since the basis only speaks of `I + π^N`.
    pub fn is_certified(&self) -> bool {
        self.0.certified
    }

    /// The leading terms, in the order of the elements.
    pub fn leading_terms(&self) -> Vec<Term> {
        self.leds().map(|element| element.term()).collect()
    }

    /// The leading monomials, in the order of the elements.
    pub fn leading_monomials(&self) -> &[Monomial] {
        &self.0.monomials
    }

    /// The Gauss valuations, in the order of the elements.
    pub fn valuations(&self) -> &[Valuation] {
        &self.0.valuations
    }

    fn leds(&self) -> impl Iterator<Item = Led> {
        let leads = self.0.monomials.iter().zip(&self.0.valuations);
        self.0
            .elements
            .iter()
            .zip(leads)
            .map(|(series, (monomial, &valuation))| Led {
                series: series.clone(),
                monomial: monomial.clone(),
                valuation,
            })
    }
}

impl fmt::Display for GroebnerBasis {
    /// The elements in canonical text, one on each line.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.elements()
            .iter()
            .try_for_each(|element| writeln!(out, "{element}"))
    }
}

impl fmt::Debug for GroebnerBasis {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("GroebnerBasis")
            .field("elements", &self.0.elements)
            .field("precision", &self.0.precision)
            .field("certified", &self.0.certified)
            .finish_non_exhaustive()
    }
}
