//! Polynomials in one variable over a residue ring.
