//! Buchberger's algorithm over Tate algebras.
