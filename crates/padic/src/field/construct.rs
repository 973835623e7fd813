//! The constructors, which refuse whatever does not define a field of the kind asked for.

use std::sync::Arc;

use super::{Definition, Field, FieldKind, Inner};
use crate::{Element, Error, Prime, Rational, Result};

impl Field {
    /// The field Q_p.
    pub fn padic(prime: Prime) -> Self {
        let definition = Definition {
            prime,
            kind: FieldKind::Padic,
            base: None,
            name: None,
            modulus: vec![],
        };
        Self(Arc::new(Inner {
            definition,
            ramification_index: 1,
            residue_degree: 1,
            rings: Default::default(),
        }))
    }

    /// The extension of Q_p by a root of `modulus`, given by increasing power.
    pub fn unramified(_prime: Prime, _name: &str, _modulus: &[Rational]) -> Result<Self> {
        Err(Error::InvalidField("only Q_p is supported".into()))
    }

    /// The unramified extension of Q_p of this degree, with the default modulus.
    pub fn unramified_of_degree(_prime: Prime, _name: &str, _degree: u32) -> Result<Self> {
        Err(Error::InvalidField("only Q_p is supported".into()))
    }

    /// The extension of `base`, Q_p or unramified, by a root of `modulus`, given by increasing power.
    pub fn eisenstein(_base: &Field, _name: &str, _modulus: &[Element]) -> Result<Self> {
        Err(Error::InvalidField("only Q_p is supported".into()))
    }

    /// F_q((t)), where F_q is the residue field of `base`, which is Q_p or unramified.
    pub fn laurent(_base: &Field, _name: &str) -> Result<Self> {
        Err(Error::InvalidField("only Q_p is supported".into()))
    }
}
