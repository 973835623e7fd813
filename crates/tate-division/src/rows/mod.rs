//! Division on flat residues, for engines. Most callers want [`divide`](crate::divide) instead.
//!
//! Let `D` be the denominator of the radii, `η^D = π`, and `Y` the variables scaled by powers of
//! `η` to valuation zero. The *level* of a term is `D` times its Gauss valuation. A [`Row`] is a
//! series over `K` times a power of `η`: each of its terms is `c·η^ε·Y^m`, where `c` is a residue
//! and `ε`, in `0..D`, follows from `m`. Such series are stable under division, so `K[η]` is never
//! built. With integer radii `η = π` and `ε = 0`.

mod divisor;
mod queue;
mod quotients;
mod reducer;
mod row;
mod strategy;
mod sweep;
mod table;
mod tuning;

pub use reducer::Reducer;
pub use row::Row;
pub use tate_terms::Level;
pub use tate_terms::table::{divides, mask};
