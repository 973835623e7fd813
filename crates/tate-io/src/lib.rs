//! Expressions, print modes and JSON documents for Tate algebras.
