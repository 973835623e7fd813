//! Ideals, which compute their Gröbner basis when a question needs it.

mod basis;
mod membership;
mod operations;
mod proofs;
mod questions;
pub(crate) mod source;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock};

use self::source::Source;
use crate::{Algebra, Algorithm, Expression, GroebnerBasis, Options, Result, Route, Series};

/// An ideal of `K{X;r}` or `K°{X;r}`.
///
/// Its Gröbner basis is computed once, when first needed, and again only for more digits. Clones
/// are cheap and share it. Over `K°`, questions are answered modulo `π^N`, for the precision `N`
/// of the algebra.
///
/// ```
/// use tate::{Algebra, Field, Ideal, Prime, parse_series};
///
/// let algebra = Algebra::builder(Field::padic(Prime::new(3u32)?), ["x"]).precision(4).build()?;
/// let ideal = Ideal::new(&algebra, [parse_series(&algebra, "3x^2 + x + 1")?])?;
///
/// assert_eq!(ideal.groebner_basis()?.elements()[0].to_string(), "x + 76 + O(3^4)");
/// assert!(ideal.contains(&parse_series(&algebra, "(3x^2 + x + 1)/3^100")?)?);
/// # Ok::<(), tate::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ideal {
    shared: Arc<Shared>,
    algorithm: Algorithm,
    options: Options,
}

#[derive(Debug)]
struct Shared {
    algebra: Algebra,
    generators: Vec<Series>,
    /// Where more digits of the generators come from, if they have more.
    source: Option<Source>,
    /// By the precision that was asked for.
    bases: Mutex<BTreeMap<u32, GroebnerBasis>>,
    route: Mutex<Route>,
    over_field: OnceLock<Ideal>,
    polynomials: OnceLock<tate_buchberger::exact::PolynomialIdeal>,
    /// Whether exact arithmetic on the generators is known to be affordable.
    is_tractable: bool,
}

impl Ideal {
    /// The ideal of `algebra` that these series generate.
    ///
    /// # Errors
    /// If one belongs to another algebra, or is not integral and `algebra` is a ring of integers.
    pub fn new(algebra: &Algebra, generators: impl IntoIterator<Item = Series>) -> Result<Self> {
        Self::with_source(algebra, generators, None)
    }

    /// The ideal of `algebra` that these expressions generate.
    ///
    /// Unlike its value, an expression such as `log(1 + 2*x)` is exact: it is evaluated again
    /// whenever the basis needs more digits.
    ///
    /// # Errors
    /// As [`Expression::evaluate`] and [`Ideal::new`].
    pub fn from_expressions(algebra: &Algebra, expressions: &[Expression]) -> Result<Self> {
        let values = source::evaluate(expressions, algebra)?;
        let has_more_digits = source::have_more_digits(expressions, &values, algebra)?;
        let source = has_more_digits.then(|| Source::Expressions(expressions.to_vec()));
        Self::with_source(algebra, values, source)
    }

    /// The ideal of these series, computing as this one does. If it `is_tractable` and they are
    /// polynomials, its basis is always proved.
    pub(crate) fn sibling(
        &self,
        algebra: &Algebra,
        generators: Vec<Series>,
        is_tractable: bool,
    ) -> Result<Self> {
        let mut ideal = Self::new(algebra, generators)?;
        let shared = Arc::get_mut(&mut ideal.shared).expect("a new ideal has no clone");
        shared.is_tractable = is_tractable;
        Ok(self.configure(ideal))
    }

    pub(crate) fn is_tractable(&self) -> bool {
        self.shared.is_tractable
    }

    fn with_source(
        algebra: &Algebra,
        generators: impl IntoIterator<Item = Series>,
        source: Option<Source>,
    ) -> Result<Self> {
        let shared = Shared {
            algebra: algebra.clone(),
            generators: source::convert(generators, algebra)?,
            source,
            bases: Mutex::default(),
            route: Mutex::default(),
            over_field: OnceLock::new(),
            polynomials: OnceLock::new(),
            is_tractable: false,
        };
        Ok(Self {
            shared: Arc::new(shared),
            algorithm: Algorithm::default(),
            options: Options::new(),
        })
    }

    /// Computes with `algorithm` from now on. A basis that is already known is kept.
    #[must_use]
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Computes with these threads, budget and progress reports from now on.
    ///
    /// A precision among them is that of [`groebner_basis`](Self::groebner_basis).
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// The algebra that this is an ideal of.
    pub fn algebra(&self) -> &Algebra {
        &self.shared.algebra
    }

    /// The generators, as they were given.
    pub fn generators(&self) -> &[Series] {
        &self.shared.generators
    }

    /// How this ideal computes.
    pub(crate) fn options(&self) -> &Options {
        &self.options
    }

    /// `other`, computing as this ideal does.
    pub(crate) fn configure(&self, other: Self) -> Self {
        other
            .with_algorithm(self.algorithm)
            .with_options(self.options.clone())
    }

    /// Series arithmetic takes no options, and finds the budget on its thread.
    pub(crate) fn within_budget<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        self.options.current_budget().scope(work)
    }
}
