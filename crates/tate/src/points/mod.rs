//! The zeros of an ideal in the polydisc.
