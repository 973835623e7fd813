//! Operations on series, repeated with more digits until the answer has enough.

use std::sync::{Mutex, MutexGuard, PoisonError};

use padic::Budget;
use tate_buchberger::precision::{Refinable, Step, raise_digits};

use super::{colon, elimination, radical};
use crate::{Error, ErrorKind, GroebnerBasis, Ideal, Result, Series, Valuation};

/// An answer that is not proved is followed for at least this many digits past the precision.
const LEAST_MARGIN: i64 = 4;

/// An operation whose result is an ideal.
#[derive(Debug)]
pub(super) enum Operation {
    Intersection,
    Colon,
    Saturation,
    Radical,
    /// Of the variables at these indices, in increasing order.
    Elimination(Vec<usize>),
}

/// How an ideal was made from others, so that it can be made again with more digits.
#[derive(Debug)]
pub(crate) struct Derivation {
    operation: Operation,
    inputs: Vec<Ideal>,
    /// The basis for the greatest precision asked so far.
    best: Mutex<GroebnerBasis>,
}

impl Operation {
    /// The result on these ideals. It computes as the first one does.
    pub fn on(self, inputs: &[&Ideal]) -> Result<Ideal> {
        let first = inputs[0];
        let inputs: Vec<_> = (inputs.iter().map(|&input| first.configure(input.clone()))).collect();
        let basis = self.basis(&inputs, first.algebra().precision())?;
        let algebra = basis.algebra().clone();
        let derivation = Derivation {
            operation: self,
            inputs,
            best: Mutex::new(basis),
        };
        Ok(first.configure(Ideal::derived(&algebra, derivation)?))
    }

    fn basis(&self, inputs: &[Ideal], precision: u32) -> Result<GroebnerBasis> {
        let basis = settle(inputs, precision, |digits| {
            let basis = match self {
                Self::Intersection => colon::intersection(&inputs[0], &inputs[1], digits),
                Self::Colon => colon::colon(&inputs[0], &inputs[1], digits),
                Self::Saturation => colon::saturation(&inputs[0], &inputs[1], digits),
                Self::Radical => radical::radical(&inputs[0], digits),
                Self::Elimination(dropped) => elimination::eliminate(&inputs[0], dropped, digits),
            }?;
            Ok(Estimate {
                precision: basis.precision(),
                is_proved: basis.is_certified(),
                value: basis,
            })
        })?;
        Ok(basis.truncate(precision)?)
    }
}

impl Derivation {
    pub(crate) fn basis(&self, precision: u32) -> Result<GroebnerBasis> {
        let best = self.best().clone();
        if precision <= best.algebra().precision() {
            return Ok(best.truncate(precision)?);
        }
        // The budget of the first computation may have ended long ago.
        let renew = |input: &Ideal| {
            let options = input.options().clone().budget(Budget::current());
            input.clone().with_options(options)
        };
        let inputs: Vec<_> = self.inputs.iter().map(renew).collect();
        let basis = self.operation.basis(&inputs, precision)?;
        *self.best() = basis.clone();
        Ok(basis)
    }

    pub(crate) fn is_proved(&self) -> bool {
        self.best().is_certified()
    }

    pub(crate) fn height(&self) -> Result<u64> {
        height(&self.inputs)
    }

    fn best(&self) -> MutexGuard<'_, GroebnerBasis> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// What an operation finds from so many digits of its input.
pub(super) struct Estimate<T> {
    pub value: T,
    pub precision: Valuation,
    /// Whether no further digit can change the rank of the map whose kernel this is.
    pub is_proved: bool,
}

/// The value of `attempt` with enough digits to leave `precision`, or with all that the inputs
/// have. Without a proof it must leave a margin too, past the coefficients of the inputs.
pub(super) fn settle<T>(
    inputs: &[Ideal],
    precision: u32,
    attempt: impl Fn(u32) -> Result<Estimate<T>>,
) -> Result<T> {
    let wanted = i64::from(precision);
    let height = height(inputs)?.min(u32::MAX.into()) as i64;
    let margin = (height + 1).max(wanted / 4).max(LEAST_MARGIN);
    let mut last_shortage = i64::MAX;
    raise_digits(wanted, |digits| {
        let estimate = match attempt(u32::try_from(digits).unwrap_or(u32::MAX)) {
            Err(error) if error.kind() != ErrorKind::Precision => return Err(error),
            estimate => estimate,
        };
        let shortage = estimate.as_ref().map_or(digits, |estimate| {
            wanted + margin * i64::from(!estimate.is_proved) - estimate.precision.floor()
        });
        // Each digit usually gains one. Where it gains much less, doubling gets there sooner.
        let is_slow = shortage > last_shortage / 2;
        let next = digits
            + if is_slow {
                shortage.max(digits / 2)
            } else {
                shortage
            };
        last_shortage = shortage;
        if shortage > 0 && known_digits(inputs, next)? > known_digits(inputs, digits)? {
            return Ok(Step::Retry(next));
        }
        Ok::<_, Error>(Step::Done(estimate?.value))
    })
}

/// The least relative precision of a generator when so many digits are asked, up to that many.
pub(super) fn known_digits(inputs: &[Ideal], digits: i64) -> Result<Valuation> {
    let mut known = Valuation::from(digits);
    for input in inputs {
        let generators = input.at(u32::try_from(digits).unwrap_or(u32::MAX))?;
        let visible = generators.iter().filter(|f| f.valuation().is_some());
        known = (visible.filter_map(Series::relative_precision)).fold(known, Valuation::min);
    }
    Ok(known)
}

fn height(inputs: &[Ideal]) -> Result<u64> {
    (inputs.iter()).try_fold(0, |most, input| Ok(input.height()?.max(most)))
}
