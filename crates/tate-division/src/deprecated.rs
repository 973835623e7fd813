//! Forwards from the names that [`engine`] replaces.

use padic::Valuation;
use tate_series::{Algebra, Series};

use crate::engine::{self, LeadingSeries};
use crate::{Certificate, GroebnerBasis, Result};

#[doc(hidden)]
#[deprecated(note = "use `engine`")]
pub mod lead {
    pub use crate::engine::{
        LeadingSeries as Led, capped, check_algebra, check_generators, default_precision,
        residue_ring,
    };
}

#[doc(hidden)]
#[deprecated(note = "use `engine`")]
pub mod rows {
    pub use tate_terms::table::{divides, mask};

    pub use crate::engine::{Level, Reducer, Row};
}

/// A flag names no proof, so it counts only over `K°`, where none is needed.
fn certificate(algebra: &Algebra, certified: bool) -> Option<Certificate> {
    (certified && algebra.is_integral()).then_some(Certificate::ModuloPrecision)
}

#[doc(hidden)]
impl GroebnerBasis {
    #[deprecated(note = "use `engine::reduced_basis`")]
    pub fn assume_reduced(
        algebra: &Algebra,
        elements: Vec<LeadingSeries>,
        precision: Valuation,
        certified: bool,
    ) -> Self {
        engine::reduced_basis(
            algebra,
            elements,
            precision,
            certificate(algebra, certified),
        )
    }

    #[deprecated(note = "use `engine::with_certificate`")]
    #[must_use]
    pub fn assume_certified(&self, certified: bool) -> Self {
        let kept = self.certificate().filter(|_| certified);
        engine::with_certificate(self, kept.or(certificate(self.algebra(), certified)))
    }

    #[deprecated(note = "use `engine::interreduce`")]
    pub fn assume(algebra: &Algebra, basis: &[Series], certified: bool) -> Result<Self> {
        engine::interreduce(algebra, basis, certificate(algebra, certified))
    }
}
