//! The size of a residue, known when compiling or only when running.

use smallvec::{SmallVec, smallvec};

use super::simd::Vector;

/// The number of digits, and of words, in a residue.
pub(super) trait Shape: Copy + Send + Sync + 'static {
    type Buffer<V: Vector>: AsRef<[V]> + AsMut<[V]> + Send + Sync;

    /// The number of digits if it is known when compiling.
    const DIGITS: Option<usize>;

    fn digits(self) -> usize;
    fn width(self) -> usize;
    /// Twice as many vectors as digits.
    fn buffer<V: Vector>(self, zero: V) -> Self::Buffer<V>;
}

#[derive(Clone, Copy)]
pub(super) struct Unrolled<const DIGITS: usize, const WIDTH: usize>;

pub(super) struct Doubled<V, const DIGITS: usize>([[V; DIGITS]; 2]);

impl<V, const DIGITS: usize> AsRef<[V]> for Doubled<V, DIGITS> {
    #[inline(always)]
    fn as_ref(&self) -> &[V] {
        self.0.as_flattened()
    }
}

impl<V, const DIGITS: usize> AsMut<[V]> for Doubled<V, DIGITS> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [V] {
        self.0.as_flattened_mut()
    }
}

impl<const DIGITS: usize, const WIDTH: usize> Shape for Unrolled<DIGITS, WIDTH> {
    type Buffer<V: Vector> = Doubled<V, DIGITS>;

    const DIGITS: Option<usize> = Some(DIGITS);

    #[inline(always)]
    fn digits(self) -> usize {
        DIGITS
    }

    #[inline(always)]
    fn width(self) -> usize {
        WIDTH
    }

    #[inline(always)]
    fn buffer<V: Vector>(self, zero: V) -> Self::Buffer<V> {
        Doubled([[zero; DIGITS]; 2])
    }
}

#[derive(Clone, Copy)]
pub(super) struct Looped {
    pub(super) digits: usize,
    pub(super) width: usize,
}

impl Shape for Looped {
    type Buffer<V: Vector> = SmallVec<[V; 20]>;

    const DIGITS: Option<usize> = None;

    #[inline(always)]
    fn digits(self) -> usize {
        self.digits
    }

    #[inline(always)]
    fn width(self) -> usize {
        self.width
    }

    #[inline(always)]
    fn buffer<V: Vector>(self, zero: V) -> Self::Buffer<V> {
        smallvec![zero; 2 * self.digits]
    }
}
