//! Cofactors, syzygies and polynomial bases of an ideal.
