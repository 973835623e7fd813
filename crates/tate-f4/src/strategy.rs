//! The strategy: what to do with the higher digits while the staircase is infinite and later
//! layers may follow. Every other layer has one best treatment.
//!
//! No policy wins everywhere, and a wrong one can lose by a factor of 10,000. So the favourite
//! runs, and pauses now and then to let its rivals try with a fraction of the work that it has
//! done. The answer is canonical: it does not depend on who finishes.

use tate_buchberger::Error;
use tate_series::{Algebra, ResiduePolynomial};

use crate::monomials::Monomials;
use crate::row::{Row, Scaled};
use crate::stop::{Result, Stop};
use crate::trace::Input;
use crate::workspace::Meter;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Policy {
    /// Reduce every digit after each layer. Rows stay short, but a matrix has about N^n columns.
    Eager,
    /// Reduce higher digits only where that raises no degree, until the last or a finite layer.
    Postponed,
    /// Homogenize, so that no reduction raises a degree, at the price of a larger basis.
    Homogeneous,
}

pub(crate) const POLICIES: [Policy; 3] = [Policy::Postponed, Policy::Eager, Policy::Homogeneous];

/// The favourite's work, in matrix entries, at its first pause: some milliseconds.
const FIRST_PAUSE: u64 = 1 << 21;
const PAUSE_GROWTH: u64 = 4;
/// Each rival may do this many times less work than the favourite has.
const HANDICAP: u64 = 8;

/// Up to this many variables, closing a matrix under all digits is affordable.
const FEW_VARIABLES: usize = 3;
/// Generators whose tails exceed their leads by more degrees than this behave like series.
const POLYNOMIAL_ECART: u64 = 2;
/// The same where equations outnumber variables: the staircase then closes before tails grow long.
const OVERDETERMINED_ECART: u64 = 6;

pub(crate) fn favourite(algebra: &Algebra, generators: &[ResiduePolynomial]) -> Policy {
    let variables = algebra.variables().len();
    let is_overdetermined = generators.len() > variables;
    if variables <= FEW_VARIABLES && !is_overdetermined {
        return Policy::Eager;
    }
    let mut monomials = Monomials::new(algebra);
    let ecart = |generator| {
        let row = Row::read(generator, &mut monomials);
        let (_, Scaled { row, .. }) = Scaled { offset: 0, row }.normalized(i64::MAX, &monomials)?;
        let Input { lead, row } = Input::new(row, &monomials);
        Some(row.degree(&monomials) - monomials.degree(lead))
    };
    match generators.iter().filter_map(ecart).max().unwrap_or(0) {
        0 => Policy::Homogeneous,
        1..=POLYNOMIAL_ECART => Policy::Postponed,
        ecart if is_overdetermined && ecart <= OVERDETERMINED_ECART => Policy::Postponed,
        _ => Policy::Eager,
    }
}

/// The result of `run` under whichever policy gets there first.
pub(crate) fn race<T>(
    favourite: Policy,
    run: impl Fn(Policy, Meter) -> Result<T>,
) -> std::result::Result<T, Error> {
    let mut winner = None;
    let mut let_rivals_try = |spent: u64| {
        for rival in POLICIES.into_iter().filter(|&rival| rival != favourite) {
            match run(
                rival,
                Meter::new(spent / HANDICAP, &mut |_| Err(Stop::Abandoned)),
            ) {
                Ok(result) => {
                    winner = Some(result);
                    return Err(Stop::Abandoned);
                }
                // The favourite will meet a cancellation too, and may not meet an overflow.
                Err(Stop::Abandoned | Stop::Failed(_)) => {}
            }
        }
        Ok(spent.saturating_mul(PAUSE_GROWTH))
    };
    match run(favourite, Meter::new(FIRST_PAUSE, &mut let_rivals_try)) {
        Ok(result) => Ok(result),
        Err(Stop::Failed(error)) => Err(*error),
        Err(Stop::Abandoned) => Ok(winner.expect("only a winner stops the favourite")),
    }
}
