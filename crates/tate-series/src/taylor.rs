//! Taylor series of arguments with few terms.
//!
//! Newton's iteration multiplies dense approximations, however sparse the argument. When the powers
//! of the argument hardly overlap, adding them up takes time linear in the result instead.

use padic::{Field, Rational};

use crate::add::RunningSum;
use crate::domain::Ramification;
use crate::{Result, Series};

/// A function of `u`, by the ratio of its consecutive Taylor coefficients.
#[derive(Clone, Copy)]
pub(crate) enum Taylor<'a> {
    /// `exp(u)`.
    Exp,
    /// `(1 + u)^exponent`, where `loss` is the level of the denominator of the exponent.
    Binomial { exponent: &'a Rational, loss: i64 },
}

impl Taylor<'_> {
    /// The function of `u`, which lies in its domain, to the level `target`.
    pub(crate) fn sum(self, u: &Series, target: i64) -> Result<Series> {
        let (algebra, field) = (u.algebra(), u.algebra().field());
        let ramification = Ramification::of(algebra);
        let u = u.pad(target + self.loss(ramification, 1))?;
        let step = u.least_level().unwrap_or(target);
        // The coefficients are computed in Q_p, where they exist in characteristic p too.
        let qp = Field::padic(field.prime().clone());
        let mut coefficient = qp.one().truncate(algebra.digits_to(target))?;
        let (mut power, mut sum) = (algebra.one(), RunningSum::new(algebra.one()));
        for k in (1..).take_while(|&k| k * step - self.loss(ramification, k) < target) {
            coefficient = coefficient.try_mul(&qp.element(self.ratio(k))?)?;
            power = power
                .try_mul(&u)?
                .cut(target + self.loss(ramification, k))?;
            let scalar = field.element(coefficient.to_rational().unwrap_or_default())?;
            sum.add(power.scale(&scalar)?)?;
        }
        sum.finish()?.cut(target)
    }

    fn ratio(self, k: i64) -> Rational {
        match self {
            Self::Exp => Rational::from_signeds(1, k),
            Self::Binomial { exponent, .. } => {
                (exponent - Rational::from(k - 1)) / Rational::from(k)
            }
        }
    }

    /// A bound on the level of the denominator of coefficient `k`. Its steps are at most the level
    /// of an argument in the domain.
    fn loss(self, ramification: Ramification, k: i64) -> i64 {
        let p_level = i128::from(ramification.level.unwrap_or(0));
        let factorial = (i128::from(k - 1) * p_level / (ramification.prime - 1)) as i64;
        match self {
            Self::Exp => factorial,
            Self::Binomial { loss: 0, .. } => 0,
            Self::Binomial { loss, .. } => k * loss + factorial,
        }
    }
}

impl Series {
    /// The constant term and the other terms.
    pub(crate) fn split_constant(&self) -> Result<(Self, Self)> {
        let constant = self.algebra().scalar(self.constant_coefficient()?)?;
        let others = self.try_sub(&constant)?;
        Ok((constant, others))
    }
}
