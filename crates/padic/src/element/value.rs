//! The exact value of an element.

use malachite::base::num::arithmetic::traits::{Pow, Reciprocal};
use malachite::base::num::logic::traits::SignificantBits;
use smallvec::smallvec;

use super::Coordinate;
use super::number::{self, Number};
use crate::{Field, Natural, Rational, ResidueRing, Result};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Number(Number),
}

impl Value {
    fn of(x: impl Into<Rational>) -> Self {
        Self::Number(smallvec![x.into()])
    }
    fn get(&self) -> &Rational {
        let Self::Number(x) = self;
        &x[0]
    }
    pub(super) fn from_rational(_: &Field, x: Rational) -> Result<Self> {
        Ok(Self::of(x))
    }
    pub(super) fn zero(_: &Field) -> Self {
        Self::of(0)
    }
    pub(super) fn one(_: &Field) -> Self {
        Self::of(1)
    }
    pub(super) fn is_zero(&self) -> bool {
        *self.get() == 0u32
    }
    pub(super) fn bits(&self, _: &Field) -> u64 {
        self.get().significant_bits()
    }
    pub(super) fn height(&self, field: &Field) -> u64 {
        (self.bits(field) - 1).div_ceil(field.prime().value().significant_bits() - 1)
    }
    pub(super) fn valuation(&self, field: &Field) -> Option<i64> {
        number::rational_valuation(self.get(), field.prime().value())
    }
    pub(super) fn shift(self, field: &Field, k: i64) -> Self {
        Self::of(number::rational_shift(
            self.get().clone(),
            field.prime().value(),
            k,
        ))
    }
    pub(super) fn least_residue(self, field: &Field, k: i64) -> Self {
        Self::of(number::least_rational(
            self.get().clone(),
            field.prime().value(),
            k,
        ))
    }
    pub(super) fn add(&self, _: &Field, other: &Self) -> Self {
        Self::of(self.get() + other.get())
    }
    pub(super) fn multiply(&self, _: &Field, other: &Self) -> Self {
        Self::of(self.get() * other.get())
    }
    pub(super) fn negate(&self, _: &Field) -> Self {
        Self::of(-self.get())
    }
    pub(super) fn inverse(&self, _: &Field) -> Result<Self> {
        Ok(Self::of(self.get().reciprocal()))
    }
    pub(super) fn to_rational(&self, _: &Field) -> Option<Rational> {
        Some(self.get().clone())
    }
    pub(super) fn coordinates(&self, _: &Field) -> Option<Vec<Coordinate>> {
        Some(
            (!self.is_zero())
                .then(|| Coordinate {
                    value: self.get().clone(),
                    residue_power: 0,
                    uniformizer_power: 0,
                })
                .into_iter()
                .collect(),
        )
    }
    pub(super) fn from_residue(_: &ResidueRing, x: &[u64]) -> Self {
        Self::of(Natural::from_limbs_asc(x))
    }
    pub(super) fn write_residue(&self, ring: &ResidueRing, shift: i64, out: &mut [u64]) {
        let p = ring.field().prime().value();
        let x = number::rational_shift(self.get().clone(), p, shift);
        crate::integers::write_natural(
            &number::rational_residue(&x, &p.pow(ring.digits().into())),
            out,
        );
    }
}
