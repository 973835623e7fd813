//! Affinoid algebras: the quotients of Tate algebras, and the maps between them.

mod bounded;
mod domains;
mod element;
mod inverse;
mod morphism;
mod smooth;

use std::fmt;

pub use self::element::AffinoidElement;
pub use self::morphism::Morphism;
use crate::{Algebra, Error, Ideal, LogRadii, Natural, Result, Series, Valuation};

/// The quotient `K{X;r}/I`: the functions on the zeros of `I` in the polydisc. Clones are cheap.
///
/// It computes with the algorithm and the options of its ideal, and so does all that is made of it.
///
/// ```
/// use tate::{Affinoid, Algebra, Field, Ideal, Prime, parse_series};
///
/// let plane = Algebra::builder(Field::padic(Prime::new(3u32)?), ["x", "y"]).precision(4).build()?;
/// let series = |text| parse_series(&plane, text);
/// let annulus = Affinoid::new(Ideal::new(&plane, [series("x*y - 9")?])?)?;
///
/// assert_eq!((annulus.dimension()?, annulus.is_smooth()?), (Some(1), true));
/// assert_eq!(annulus.element(&series("x^2*y")?)?.to_string(), "9*x + O(3^4)");
/// // Of the zeros 3 and 27, only the first has 0 ≤ val(x) ≤ 2.
/// assert_eq!(annulus.quotient(&[series("(x - 3)*(x - 27)")?])?.degree()?, Some(1u32.into()));
/// # Ok::<(), tate::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Affinoid {
    ideal: Ideal,
}

impl Affinoid {
    /// The quotient by `ideal`. Nothing is computed yet.
    ///
    /// # Errors
    /// If it is an ideal of a ring of integers.
    pub fn new(ideal: Ideal) -> Result<Self> {
        match ideal.algebra().is_integral() {
            true => Err(Error::NeedsField("an affinoid algebra")),
            false => Ok(Self { ideal }),
        }
    }

    /// The ideal `I`.
    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    /// The Tate algebra `K{X;r}`.
    pub fn algebra(&self) -> &Algebra {
        self.ideal.algebra()
    }

    /// The class of `f`. A series that is already in normal form stays as it is, and so stays exact.
    ///
    /// # Errors
    /// If `f` is no series of the Tate algebra, or as [`Ideal::normal_form`].
    pub fn element(&self, f: &Series) -> Result<AffinoidElement> {
        let (f, basis) = (f.in_algebra(self.algebra())?, self.ideal.groebner_basis()?);
        let leads = basis.leading_monomials();
        let is_reducible = (f.monomials()).any(|m| leads.iter().any(|lead| lead.divides(&m)));
        let series = match is_reducible {
            true => self.ideal.normal_form(&f)?,
            false => f.clone(),
        };
        Ok(AffinoidElement::new(self.clone(), series, f))
    }

    /// The quotient by more equations: the functions on their common zeros.
    pub fn quotient(&self, equations: &[Series]) -> Result<Self> {
        let more = Ideal::new(self.algebra(), equations.iter().cloned())?;
        Self::new(self.ideal.sum(&more)?)
    }

    /// The Krull dimension, or `None` for the zero ring, which has no points.
    pub fn dimension(&self) -> Result<Option<usize>> {
        self.ideal.dimension()
    }

    /// The number of points with their multiplicities, or `None` if it is infinite.
    pub fn degree(&self) -> Result<Option<Natural>> {
        self.ideal.degree()
    }

    fn is_empty(&self) -> Result<bool> {
        Ok(self.ideal.groebner_basis()?.is_unit_ideal())
    }

    /// The quotient of another algebra, which computes as this one does.
    fn sibling(&self, algebra: &Algebra, relations: Vec<Series>) -> Result<Self> {
        Self::new(self.ideal.configure(Ideal::new(algebra, relations)?))
    }

    fn variables(&self) -> Result<Vec<Series>> {
        let variables = 0..self.algebra().variables().len();
        variables.map(|k| Ok(self.algebra().variable(k)?)).collect()
    }

    fn check_same(&self, other: &Self) -> Result<()> {
        match self == other {
            true => Ok(()),
            false => Err(Error::DifferentAffinoids),
        }
    }
}

impl PartialEq for Affinoid {
    /// Whether they are written alike: with compatible algebras, and the same generators.
    fn eq(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.ideal.generators(), other.ideal.generators());
        self.algebra().is_compatible(other.algebra())
            && (std::ptr::eq(ours, theirs) || ours == theirs)
    }
}

impl fmt::Display for Affinoid {
    /// Such as `Q_3{x, y}/(x*y - 9)`.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let relations = self.ideal.generators().iter().map(Series::to_string);
        let relations = relations.collect::<Vec<_>>().join(", ");
        write!(out, "{}/({relations})", self.algebra())
    }
}

/// A valuation that every lift of `f` reaches, or `None` for the exact 0.
fn least_valuation(f: &Series) -> Option<Valuation> {
    f.valuation().or(f.precision())
}

fn unsettled(question: &'static str, precision: Valuation) -> Error {
    Error::Series(tate_series::Error::InsufficientPrecision {
        question,
        precision,
    })
}

/// The value of an exact polynomial at series of `target`, however large they are.
fn polynomial_at(f: &Series, point: &[Series], target: &Algebra) -> Result<Series> {
    if point.is_empty() {
        return Ok(f.embed(target, &[])?);
    }
    let radius = |x| least_valuation(x).map_or(Valuation::ZERO, |least| (-least.floor()).into());
    let radii = LogRadii::new(point.iter().map(radius).collect())?;
    let polydisc = f.algebra().to_builder().log_radii(radii).build()?;
    let places: Vec<_> = (0..point.len()).collect();
    Ok(f.embed(&polydisc, &places)?.compose(point)?)
}
