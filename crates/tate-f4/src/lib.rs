//! The F4 algorithm over Tate algebras.

mod basis;
mod canonical;
mod engine;
mod homogeneous;
mod horizon;
mod layer;
mod layers;
mod lift;
mod matrix;
mod monomials;
mod paper;
mod quotient;
mod replay;
mod residue;
mod row;
mod stop;
mod strategy;
mod workers;
mod workspace;

pub use engine::F4;
pub use padic::{Field, Prime, Valuation};
pub use paper::{symbolic_preprocessing, tate_row_reduction};
pub use tate_buchberger::{Error, Options, Result};
pub use tate_division::GroebnerBasis;
pub use tate_series::{Algebra, Series};
pub use tate_terms::{LogRadii, MonomialOrder};

/// The canonical reduced Gröbner basis of the ideal of `generators` in `algebra`.
///
/// # Errors
///
/// Those of [`tate_buchberger::groebner_basis_with`].
pub fn f4(algebra: &Algebra, generators: &[Series], options: &Options) -> Result<GroebnerBasis> {
    tate_buchberger::groebner_basis_with(&F4, algebra, generators, options)
}

// SCAFFOLD
macro_rules! trace {
    ($($t:tt)*) => { if $crate::knob("TRACE", 0) > 0 { eprintln!("{:9.3} {}", $crate::clock(), format!($($t)*)); } };
}
pub(crate) use trace;
fn clock() -> f64 {
    static START: std::sync::OnceLock<std::time::Instant> = std::sync::OnceLock::new();
    START
        .get_or_init(std::time::Instant::now)
        .elapsed()
        .as_secs_f64()
        * 1e3
}
fn knob(name: &str, default: usize) -> usize {
    static ALL: std::sync::OnceLock<Vec<(String, usize)>> = std::sync::OnceLock::new();
    let all = ALL.get_or_init(|| {
        std::env::vars()
            .filter_map(|(k, v)| Some((k.strip_prefix("K_")?.to_string(), v.parse().ok()?)))
            .collect()
    });
    all.iter().find(|e| e.0 == name).map_or(default, |e| e.1)
}
