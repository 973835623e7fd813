//! A race between the policies.
//!
//! No policy wins everywhere, and a wrong one can lose by a factor of 10,000. So the favourite
//! runs, and pauses now and then to let its rivals try with a fraction of the work that it has
//! done. The answer is canonical: it does not depend on who finishes.

use tate_buchberger::Error;

use crate::meter::Meter;
use crate::policy::{POLICIES, Policy};
use crate::stop::{Result, Stop};
use crate::tuning::{FIRST_PAUSE, HANDICAP, PAUSE_GROWTH};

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
                Err(_) => {}
            }
        }
        Ok(spent.saturating_mul(PAUSE_GROWTH))
    };
    match run(favourite, Meter::new(FIRST_PAUSE, &mut let_rivals_try)) {
        Ok(result) => Ok(result),
        Err(Stop::Failed(error)) => Err(*error),
        Err(_) => Ok(winner.expect("only a winner stops the favourite")),
    }
}
