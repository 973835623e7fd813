//! Gröbner bases over Tate algebras.
