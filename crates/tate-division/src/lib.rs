//! Division and normal forms in Tate algebras.
