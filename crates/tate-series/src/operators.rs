//! `+ - * /` on series, for formulas whose operands are known to fit together.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::Series;

macro_rules! operator {
    ($trait:ident, $method:ident, $assign_trait:ident, $assign:ident, $fallible:ident) => {
        operator!(@binary $trait, $method, $fallible, Series, Series);
        operator!(@binary $trait, $method, $fallible, Series, &Series);
        operator!(@binary $trait, $method, $fallible, &Series, Series);
        operator!(@binary $trait, $method, $fallible, &Series, &Series);
        operator!(@integer $trait, $method, Series);
        operator!(@integer $trait, $method, &Series);

        impl<T> $assign_trait<T> for Series
        where
            for<'a> &'a Series: $trait<T, Output = Series>,
        {
            fn $assign(&mut self, other: T) {
                *self = (&*self).$method(other);
            }
        }
    };
    (@binary $trait:ident, $method:ident, $fallible:ident, $left:ty, $right:ty) => {
        #[doc = concat!("Panics where [`Series::", stringify!($fallible), "`] fails.")]
        impl $trait<$right> for $left {
            type Output = Series;

            #[track_caller]
            fn $method(self, other: $right) -> Series {
                or_panic(self.$fallible(&other))
            }
        }
    };
    (@integer $trait:ident, $method:ident, $series:ty) => {
        impl $trait<i64> for $series {
            type Output = Series;

            #[track_caller]
            fn $method(self, other: i64) -> Series {
                let other = integer_like(&self, other);
                self.$method(other)
            }
        }

        impl $trait<$series> for i64 {
            type Output = Series;

            #[track_caller]
            fn $method(self, other: $series) -> Series {
                integer_like(&other, self).$method(other)
            }
        }
    };
}

operator!(Add, add, AddAssign, add_assign, try_add);
operator!(Sub, sub, SubAssign, sub_assign, try_sub);
operator!(Mul, mul, MulAssign, mul_assign, try_mul);
operator!(Div, div, DivAssign, div_assign, try_div);

impl Neg for &Series {
    type Output = Series;

    fn neg(self) -> Series {
        self.negated()
    }
}

impl Neg for Series {
    type Output = Series;

    fn neg(self) -> Series {
        self.negated()
    }
}

#[track_caller]
fn integer_like(series: &Series, value: i64) -> Series {
    let algebra = series.algebra();
    let element = algebra.field().element(value).map_err(Into::into);
    or_panic(element.and_then(|element| algebra.constant(element)))
}

#[track_caller]
fn or_panic(result: crate::Result<Series>) -> Series {
    match result {
        Ok(series) => series,
        Err(error) => panic!("{error}"),
    }
}
