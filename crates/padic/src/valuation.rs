use std::cmp::Ordering;
use std::fmt;
use std::num::{IntErrorKind, ParseIntError};
use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};
use std::str::FromStr;

use malachite::base::num::arithmetic::traits::Gcd;

use crate::error::excerpt;
use crate::{Error, Rational, Result};

/// A rational number with 64-bit parts: a Gauss valuation, a precision or a log-radius.
///
/// The operators panic on overflow, in every build. The `checked_` methods report it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Valuation {
    numerator: i64,
    /// Positive and prime to the numerator.
    denominator: i64,
}

impl Valuation {
    /// The valuation of a unit.
    pub const ZERO: Self = Self {
        numerator: 0,
        denominator: 1,
    };
    /// The valuation of the uniformizer.
    pub const ONE: Self = Self {
        numerator: 1,
        denominator: 1,
    };

    /// The fraction in lowest terms. Fails on a zero denominator.
    pub fn new(numerator: i64, denominator: i64) -> Result<Self> {
        let sign = i128::from(denominator.signum());
        if sign == 0 {
            return Err(Error::InvalidValuation(format!(
                "{numerator}/0 has a zero denominator"
            )));
        }
        Self::reduced(sign * i128::from(numerator), sign * i128::from(denominator))
            .ok_or_else(|| too_large(&format!("{numerator}/{denominator}")))
    }

    #[inline]
    fn reduced(mut numerator: i128, mut denominator: i128) -> Option<Self> {
        if denominator != 1 {
            let common = numerator.unsigned_abs().gcd(denominator.unsigned_abs()) as i128;
            numerator /= common;
            denominator /= common;
        }
        Some(Self {
            numerator: numerator.try_into().ok()?,
            denominator: denominator.try_into().ok()?,
        })
    }

    /// The numerator, in lowest terms.
    pub fn numerator(self) -> i64 {
        self.numerator
    }

    /// The positive denominator, in lowest terms.
    pub fn denominator(self) -> i64 {
        self.denominator
    }

    /// Whether the denominator is 1.
    pub fn is_integer(self) -> bool {
        self.denominator == 1
    }

    /// The greatest integer not above the value.
    #[inline]
    pub fn floor(self) -> i64 {
        if self.is_integer() {
            self.numerator
        } else {
            self.numerator.div_euclid(self.denominator)
        }
    }

    /// The least integer not below the value.
    #[inline]
    pub fn ceil(self) -> i64 {
        self.floor() + i64::from(!self.is_integer())
    }

    /// Both numerators over the product of the denominators, and that product.
    #[inline]
    fn align(self, other: Self) -> (i128, i128, i128) {
        let (left, right) = (i128::from(self.denominator), i128::from(other.denominator));
        (
            i128::from(self.numerator) * right,
            i128::from(other.numerator) * left,
            left * right,
        )
    }

    /// The sum, unless it overflows.
    #[inline]
    pub fn checked_add(self, other: Self) -> Option<Self> {
        let (left, right, denominator) = self.align(other);
        Self::reduced(left + right, denominator)
    }

    /// The difference, unless it overflows.
    #[inline]
    pub fn checked_sub(self, other: Self) -> Option<Self> {
        let (left, right, denominator) = self.align(other);
        Self::reduced(left - right, denominator)
    }

    /// The multiple, unless it overflows.
    #[inline]
    pub fn checked_mul(self, factor: i64) -> Option<Self> {
        Self::reduced(
            i128::from(self.numerator) * i128::from(factor),
            self.denominator.into(),
        )
    }

    /// The quotient, unless `divisor` is zero or it overflows.
    pub fn checked_div(self, divisor: i64) -> Option<Self> {
        let numerator = i128::from(self.numerator) * i128::from(divisor.signum());
        let denominator = i128::from(self.denominator) * i128::from(divisor).abs();
        (divisor != 0).then(|| Self::reduced(numerator, denominator))?
    }
}

fn too_large(text: &str) -> Error {
    Error::InvalidValuation(format!("{} does not fit in 64 bits", excerpt(text)))
}

impl Default for Valuation {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for Valuation {
    #[inline]
    fn from(numerator: i64) -> Self {
        Self {
            numerator,
            denominator: 1,
        }
    }
}

impl From<Valuation> for Rational {
    fn from(value: Valuation) -> Self {
        Self::from_signeds(value.numerator, value.denominator)
    }
}

impl TryFrom<&Rational> for Valuation {
    type Error = Error;

    fn try_from(value: &Rational) -> Result<Self> {
        match (
            i64::try_from(value.numerator_ref()),
            i64::try_from(value.denominator_ref()),
        ) {
            (Ok(size), Ok(denominator)) => {
                Self::new(if *value < 0 { -size } else { size }, denominator)
            }
            _ => Err(too_large("the fraction")),
        }
    }
}

impl Ord for Valuation {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let (left, right, _) = self.align(*other);
        left.cmp(&right)
    }
}

impl PartialOrd for Valuation {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Add for Valuation {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.checked_add(other).expect("valuation overflow")
    }
}

impl Sub for Valuation {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.checked_sub(other).expect("valuation overflow")
    }
}

impl Mul<i64> for Valuation {
    type Output = Self;

    #[inline]
    fn mul(self, factor: i64) -> Self {
        self.checked_mul(factor).expect("valuation overflow")
    }
}

impl Neg for Valuation {
    type Output = Self;

    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

impl AddAssign for Valuation {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Valuation {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl fmt::Display for Valuation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.denominator {
            1 => fmt::Display::fmt(&self.numerator, f),
            denominator => f.pad(&format!("{}/{denominator}", self.numerator)),
        }
    }
}

impl fmt::Debug for Valuation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Valuation {
    type Err = Error;

    /// Reads an integer or a fraction, such as `-3` or `9/2`.
    fn from_str(text: &str) -> Result<Self> {
        let explain = |error: ParseIntError| match error.kind() {
            IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => too_large(text),
            _ => Error::InvalidValuation(format!(
                "{:?} is not an integer or a fraction such as 9/2",
                excerpt(text)
            )),
        };
        let part = |part: &str| part.trim().parse().map_err(explain);
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        Self::new(part(numerator)?, part(denominator)?)
    }
}
