//! Quotients of Tate algebras, and the maps between them.
