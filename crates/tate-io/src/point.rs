//! The zeros of an ideal, as an answer lists them.

use std::fmt;

use padic::{Element, Valuation};

/// A zero with its coordinates in K, or a cluster of zeros that the input does not separate.
///
/// ```
/// let field = padic::Field::padic(padic::Prime::new(7u32)?);
/// let x = tate_io::parse_element(&field, "43/7 + O(7^6)", 6)?;
/// let point = tate_io::Point::new(vec![x], 2, true);
/// assert_eq!(point.coordinates()[0].valuation(), Some(-1));
/// # Ok::<(), tate_io::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Point {
    coordinates: Vec<Element>,
    multiplicity: usize,
    proved: bool,
}

impl Point {
    /// A zero if it is `proved`, and else a cluster.
    pub fn new(coordinates: Vec<Element>, multiplicity: usize, proved: bool) -> Self {
        Self {
            coordinates,
            multiplicity,
            proved,
        }
    }

    /// One for each variable. Those of a cluster have the digits that all its zeros share.
    pub fn coordinates(&self) -> &[Element] {
        &self.coordinates
    }

    /// For a cluster, the number of zeros in its disc, whether or not they lie in K.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Whether this is one zero in K of this multiplicity, for every lift of the input.
    ///
    /// It is not for a cluster, nor where a lift may have fewer zeros, as it may if there are more
    /// inexact equations than variables.
    pub fn is_proved(&self) -> bool {
        self.proved
    }
}

/// Such as `(3 + O(7^2), O(7^2))`.
impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let coordinates: Vec<_> = self.coordinates.iter().map(Element::to_string).collect();
        write!(out, "({})", coordinates.join(", "))
    }
}

/// The zeros, over an algebraic closure, whose coordinates have the same valuations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValuationCount {
    of: Vec<Option<Valuation>>,
    at_least: Vec<Valuation>,
    count: usize,
    proved: bool,
}

impl ValuationCount {
    /// So many zeros. Each variable has its valuation and `true`, or a lower bound and `false`.
    pub fn new(
        valuations: impl IntoIterator<Item = (Valuation, bool)>,
        count: usize,
        proved: bool,
    ) -> Self {
        let entry = |(bound, is_reached): (_, bool)| (is_reached.then_some(bound), bound);
        let (of, at_least) = valuations.into_iter().map(entry).unzip();
        Self {
            of,
            at_least,
            count,
            proved,
        }
    }

    /// One for each variable; `None` if it is the precision or more, or if only a bound is known.
    pub fn of(&self) -> Vec<Option<Valuation>> {
        self.of.clone()
    }

    /// For each variable the valuation, or else its lower bound.
    pub fn at_least(&self) -> &[Valuation] {
        &self.at_least
    }

    /// The number of zeros, with their multiplicities.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Whether the count is proved, and each `None` stands for the precision or more.
    pub fn is_proved(&self) -> bool {
        self.proved
    }
}
