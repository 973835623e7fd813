//! The zeros of ideals.
