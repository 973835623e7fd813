//! The choice of an engine.

use std::fmt;
use std::str::FromStr;

use tate_buchberger::{Buchberger, Engine};

use crate::{Error, Result};

/// How a Gröbner basis is computed. The basis does not depend on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Sparse linear algebra on many pairs at once: the fast one.
    #[default]
    F4,
    /// One pair at a time. It builds no matrix, so it is an independent check of F4.
    Buchberger,
}

impl Algorithm {
    pub(crate) fn engine(self) -> &'static (dyn Engine + Sync) {
        match self {
            Self::F4 => &tate_f4::F4,
            Self::Buchberger => &Buchberger,
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::F4 => "f4",
            Self::Buchberger => "buchberger",
        })
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    /// Reads `f4` or `buchberger`, in any letter case.
    fn from_str(name: &str) -> Result<Self> {
        [Self::F4, Self::Buchberger]
            .into_iter()
            .find(|algorithm| name.trim().eq_ignore_ascii_case(&algorithm.to_string()))
            .ok_or(Error::UnknownAlgorithm)
    }
}
