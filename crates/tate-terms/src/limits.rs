//! The sizes beyond which this crate returns an error.
//!
//! Together they keep every Gauss valuation, times the denominator of the radii, inside an `i64`.

/// The greatest exponent of a variable.
pub const MAX_EXPONENT: u32 = u32::MAX;

/// The greatest common denominator `D` of the log-radii.
pub const MAX_DENOMINATOR: u32 = 1 << 20;

/// The greatest value of `D·(|r_1| + … + |r_n|)`.
pub const MAX_RADII_NORM: u64 = 1 << 28;

/// The greatest absolute value of a valuation, a precision or an exponent of π given as input.
pub const MAX_VALUATION: i64 = 1 << 40;

/// The most variables in a matrix order.
pub const MAX_MATRIX_COLUMNS: usize = 100;

/// The most steps in the search for a skeleton: about one for each monomial met.
pub const MAX_SKELETON_STEPS: usize = 1 << 22;
