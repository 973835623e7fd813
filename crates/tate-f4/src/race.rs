//! A race between the policies.
//!
//! No policy wins everywhere, and a wrong one can lose by a factor of 10,000. So the favourite
//! runs, and pauses now and then to let its rivals try with a fraction of the work that it has
//! done. The answer is canonical: it does not depend on who finishes.

use tate_buchberger::Error;

use crate::meter::Meter;
use crate::policy::{POLICIES, Policy};
use crate::stop::{Result, Stop};
use crate::tuning::{FIRST_PAUSE, HANDICAP, PAUSE_GROWTH, TURN};
use crate::turns::{Turns, Twin};

/// The result of `run` under whichever policy gets there first, or of `twin` if that does.
///
/// With a twin all the work counts. Without one, only that of open layers does.
pub(crate) fn race<T>(
    favourite: Policy,
    run: impl Fn(Policy, Meter) -> Result<T>,
    mut twin: Option<Twin<T>>,
) -> std::result::Result<T, Error> {
    let counts_all = twin.is_some();
    let try_rival = |rival, work| {
        let give_up = &mut |_| Err(Stop::Abandoned);
        // A failure is dropped: the favourite will meet a cancellation too, and may avoid an overflow.
        run(rival, Meter::new(work, counts_all, give_up)).ok()
    };
    let (mut winner, mut rivals_at) = (None, FIRST_PAUSE);
    let mut turns = Turns::new();
    let mut pause = |spent: u64| {
        match twin.as_mut().map(|twin| turns.give(twin, spent)) {
            Some(Ok(result)) => winner = result,
            Some(Err(_)) | None => twin = None,
        }
        if winner.is_none() && spent > rivals_at {
            rivals_at = spent.saturating_mul(PAUSE_GROWTH);
            let mut rivals = POLICIES.into_iter().filter(|&rival| rival != favourite);
            winner = rivals.find_map(|rival| try_rival(rival, spent / HANDICAP));
        }
        match (&winner, &twin) {
            (Some(_), _) => Err(Stop::Abandoned),
            (None, Some(_)) => Ok(spent.saturating_add(TURN)),
            (None, None) => Ok(rivals_at),
        }
    };
    let first_pause = if counts_all { TURN } else { FIRST_PAUSE };
    match run(favourite, Meter::new(first_pause, counts_all, &mut pause)) {
        Ok(result) => Ok(result),
        Err(Stop::Failed(error)) => Err(*error),
        Err(_) => Ok(winner.expect("only a winner stops the favourite")),
    }
}
