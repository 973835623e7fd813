//! Monomials, orders, log-radii and terms of Tate algebras.
