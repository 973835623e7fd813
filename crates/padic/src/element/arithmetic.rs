//! The field operations. Each result carries every digit that its operands determine.

use std::ops::{Add, Mul, Neg, Sub};

use super::{Element, check_exponent};
use crate::{Budget, Error, Result, limits};

impl Element {
    /// The sum. Fails across fields and past the [`limits`].
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.field.check_same(&other.field)?;
        let sum = Self::exact(&self.field, self.value.add(&self.field, &other.value)?);
        sum.known_to(least(self.precision, other.precision))
    }

    /// The difference. Fails across fields and past the [`limits`].
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.try_add(&-other)
    }

    /// The product. Fails across fields and past the [`limits`].
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.field.check_same(&other.field)?;
        if self.bits() + other.bits() > 2 * limits::EXACT_BITS {
            return Err(Error::NumberTooLarge);
        }
        let error = |x: &Self, y: &Self| Some(x.precision? + y.least_valuation()?);
        let product = Self::exact(&self.field, self.value.multiply(&self.field, &other.value)?);
        product.known_to(least(error(self, other), error(other, self)))
    }

    /// The quotient. Fails like [`inverse`](Self::inverse) and [`try_mul`](Self::try_mul).
    pub fn try_div(&self, other: &Self) -> Result<Self> {
        self.try_mul(&other.inverse()?)
    }

    /// The inverse, exact if the element is. Fails if no digit is known to be non-zero.
    pub fn inverse(&self) -> Result<Self> {
        match (self.valuation(), self.precision) {
            (None, None) => Err(Error::DivisionByZero),
            (None, Some(precision)) => Err(Error::InsufficientPrecision { precision }),
            (Some(_), None) => {
                Self::exact(&self.field, self.value.inverse(&self.field)?).within_limits()
            }
            (Some(valuation), Some(precision)) => {
                let ring = self
                    .field
                    .ring(self.field.check_digits(precision.abs_diff(valuation))?);
                let mut unit = ring.residue(self, -valuation)?;
                ring.invert(&mut unit)?;
                ring.lift(&unit, -valuation)
                    .truncate(precision - 2 * valuation)
            }
        }
    }

    /// The power, with the relative precision of the element. The power 0 is the exact 1.
    ///
    /// Fails past the [`limits`], and like [`inverse`](Self::inverse) if `exponent` is negative.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        let base = if exponent < 0 {
            self.inverse()?
        } else {
            self.clone()
        };
        let exponent = exponent.unsigned_abs();
        let valuation = base.least_valuation().unwrap_or(0);
        check_exponent(
            valuation.saturating_mul((exponent / 2) as i64),
            self.field.bits_per_digit(),
        )?;
        let mut power = self.field.one();
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            Budget::check_current()?;
            // Each squaring still to come doubles the size, so a hopeless power fails early.
            let size = if power.is_exact() { power.bits() } else { 0 };
            if size > limits::EXACT_BITS >> 8 && size > limits::EXACT_BITS >> bit {
                return Err(Error::NumberTooLarge);
            }
            power = power.try_mul(&power)?;
            if exponent >> bit & 1 == 1 {
                power = power.try_mul(&base)?;
            }
        }
        Ok(power)
    }
}

/// The smaller of two precisions, where `None` is infinite.
fn least(left: Option<i64>, right: Option<i64>) -> Option<i64> {
    left.into_iter().chain(right).min()
}

impl Neg for &Element {
    type Output = Element;

    fn neg(self) -> Element {
        Element::new(&self.field, self.value.negate(&self.field), self.precision)
    }
}

impl Neg for Element {
    type Output = Element;

    fn neg(self) -> Element {
        -&self
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $fallible:ident) => {
        operator!($trait, $method, $fallible, Element, Element);
        operator!($trait, $method, $fallible, Element, &Element);
        operator!($trait, $method, $fallible, &Element, Element);
        operator!($trait, $method, $fallible, &Element, &Element);
    };
    ($trait:ident, $method:ident, $fallible:ident, $left:ty, $right:ty) => {
        #[doc = concat!("Panics where [`Element::", stringify!($fallible), "`] fails.")]
        impl $trait<$right> for $left {
            type Output = Element;

            fn $method(self, other: $right) -> Element {
                self.$fallible(&other)
                    .unwrap_or_else(|error| panic!("{error}"))
            }
        }
    };
}

operator!(Add, add, try_add);
operator!(Sub, sub, try_sub);
operator!(Mul, mul, try_mul);
