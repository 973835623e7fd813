//! Tate algebras and their series.
