//! The F4 algorithm over Tate algebras.
