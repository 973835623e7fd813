//! The three phases of one F4 step: build the matrix, eliminate with the known pivots, and put
//! what is left in echelon form.

mod echelon;
mod eliminate;
mod preprocess;

pub(crate) use echelon::Echelon;
pub(crate) use eliminate::Remainder;
pub(crate) use preprocess::{Matrix, Reach};
