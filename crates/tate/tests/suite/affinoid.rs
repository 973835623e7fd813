//! Affinoid algebras.
