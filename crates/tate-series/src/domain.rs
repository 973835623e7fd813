//! Where the analytic functions converge.

use padic::{FieldKind, Natural, Valuation};

use crate::{Algebra, Error, Result, Series};

/// How `p` acts on the levels of an algebra.
#[derive(Clone, Copy)]
pub(crate) struct Ramification {
    /// `p`, or a stand-in for a larger prime that is still beyond every level and degree.
    pub(crate) prime: i128,
    /// The level of `p`: `None` in characteristic p.
    pub(crate) level: Option<i64>,
}

impl Ramification {
    pub(crate) fn of(algebra: &Algebra) -> Self {
        let field = algebra.field();
        let level = i64::from(field.ramification_index()) * algebra.digit();
        Self {
            prime: u64::try_from(field.prime().value())
                .unwrap_or(u64::MAX)
                .into(),
            level: (field.kind() != FieldKind::Laurent).then_some(level),
        }
    }

    /// The level of `p`, which `function` divides by.
    pub(crate) fn require_level(self, function: &'static str) -> Result<i64> {
        self.level.ok_or(Error::PositiveCharacteristic(function))
    }

    /// The greatest level at which `exp` diverges: that of `val(p)/(p - 1)`, rounded down.
    pub(crate) fn exp_bound(self) -> Option<i64> {
        Some((i128::from(self.level?) / (self.prime - 1)) as i64)
    }

    /// A lower bound on the level of `(1 + u)^p - 1`, for `u` at this positive level.
    pub(crate) fn after_power(self, level: i64) -> i64 {
        let frobenius = (i128::from(level) * self.prime).min(1 << 61) as i64;
        self.level.map_or(frobenius, |p| frobenius.min(level + p))
    }
}

/// `val(p)·(powers + 1/(p - 1))`, for messages. A prime too large for that fraction gives 0 for its
/// second part, which no valuation of a term can tell from it.
pub(crate) fn convergence_bound(algebra: &Algebra, powers: i64) -> Valuation {
    let field = algebra.field();
    let e = i64::from(field.ramification_index());
    let predecessor = u32::try_from(&(field.prime().value() - Natural::from(1_u32))).ok();
    let radius = predecessor.and_then(|p| Valuation::new(e, p.into()).ok());
    Valuation::from(e * powers) + radius.unwrap_or_default()
}

/// A condition `val(argument) > needed` of some function.
pub(crate) struct Domain {
    pub(crate) function: &'static str,
    pub(crate) argument: &'static str,
    pub(crate) needed: Valuation,
}

impl Domain {
    /// Fails unless every lift of `series` meets the condition.
    pub(crate) fn check(&self, series: &Series) -> Result<()> {
        let Some(level) = series.least_level() else {
            return Ok(());
        };
        let found = series.algebra().valuation(level);
        if found > self.needed {
            Ok(())
        } else if series.is_zero() {
            Err(series.unsettled(level, "whether the function converges"))
        } else {
            Err(Error::OutsideDomain {
                function: self.function,
                argument: self.argument.into(),
                needed: self.needed,
                strict: true,
                found,
            })
        }
    }
}
