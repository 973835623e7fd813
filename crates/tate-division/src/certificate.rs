//! The proofs that a basis can carry.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// Why no element of a [`GroebnerBasis`](crate::GroebnerBasis) hides beyond the working precision.
///
/// ```
/// use tate_division::Certificate;
///
/// assert_eq!(Certificate::UnitIdeal.to_string(), "unit-ideal");
/// assert_eq!("hilbert-series".parse(), Ok(Certificate::HilbertSeries));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Certificate {
    /// The basis is over `K°`, where it speaks only of `I + π^N`.
    ModuloPrecision,
    /// The ideal contains a unit.
    UnitIdeal,
    /// At most one generator is not zero.
    Principal,
    /// Each generator is one exact term.
    Monomials,
    /// The codimension is the number of generators, which bounds the depth of the last layer.
    CompleteIntersection,
    /// The leading monomials have the Hilbert series that exact arithmetic gives.
    HilbertSeries,
    /// The basis was computed from certified ones, by steps that lose no element.
    Derived,
    /// The digits gave away a basis over Q, which spans the generators and has no other lead.
    RationalBasis,
}

const NAMES: [(Certificate, &str); 8] = [
    (Certificate::ModuloPrecision, "modulo-precision"),
    (Certificate::UnitIdeal, "unit-ideal"),
    (Certificate::Principal, "principal"),
    (Certificate::Monomials, "monomials"),
    (Certificate::CompleteIntersection, "complete-intersection"),
    (Certificate::HilbertSeries, "hilbert-series"),
    (Certificate::Derived, "derived"),
    (Certificate::RationalBasis, "rational-basis"),
];

impl Certificate {
    /// The name that an answer gives the proof, and that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        NAMES[self as usize].1
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

impl FromStr for Certificate {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let named = NAMES.iter().find(|(_, name)| *name == text);
        Ok(named.ok_or(Error::UnknownCertificate)?.0)
    }
}
