//! The rings Z/p^N.

use std::sync::Arc;

use malachite::base::num::arithmetic::traits::{ModInverse, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::RemovePower;

use crate::Natural;
use crate::ring::{Arithmetic, Rows};

pub(crate) fn arithmetic(p: &Natural, digits: u32) -> Arc<dyn Arithmetic> {
    let modulus = p.pow(digits.into());
    let width = (&modulus - Natural::ONE).as_limbs_asc().len().max(1);
    Arc::new(Plain {
        p: p.clone(),
        digits,
        modulus,
        width,
    })
}

pub(crate) fn write_natural(x: &Natural, out: &mut [u64]) {
    let (low, high) = out.split_at_mut(x.as_limbs_asc().len());
    low.copy_from_slice(x.as_limbs_asc());
    high.fill(0);
}

struct Plain {
    p: Natural,
    digits: u32,
    modulus: Natural,
    width: usize,
}

impl Plain {
    fn read(&self, xs: &[u64]) -> impl Iterator<Item = Natural> {
        xs.chunks_exact(self.width).map(Natural::from_limbs_asc)
    }
    fn map(&self, xs: &mut [u64], f: impl Fn(usize, Natural) -> Natural) {
        for (i, x) in xs.chunks_exact_mut(self.width).enumerate() {
            write_natural(&(f(i, Natural::from_limbs_asc(x)) % &self.modulus), x);
        }
    }
    fn at(&self, xs: &[u64], i: usize) -> Natural {
        xs.get(i * self.width..(i + 1) * self.width)
            .map_or(Natural::ZERO, Natural::from_limbs_asc)
    }
}

impl Arithmetic for Plain {
    fn width(&self) -> usize {
        self.width
    }
    fn valuation(&self, xs: &[u64]) -> u32 {
        self.read(xs)
            .filter(|x| *x != 0u32)
            .map(|x| x.remove_power(&self.p).1 as u32)
            .min()
            .unwrap_or(self.digits)
    }
    fn is_unit(&self, x: &[u64]) -> bool {
        self.at(x, 0) % &self.p != 0u32
    }
    fn invert(&self, x: &mut [u64]) {
        self.map(x, |_, x| x.mod_inverse(&self.modulus).unwrap_or_default())
    }
    fn add(&self, xs: &mut [u64], ys: &[u64]) {
        self.map(xs, |i, x| x + self.at(ys, i))
    }
    fn subtract(&self, xs: &mut [u64], ys: &[u64]) {
        self.map(xs, |i, x| x + &self.modulus - self.at(ys, i))
    }
    fn negate(&self, xs: &mut [u64]) {
        self.map(xs, |_, x| &self.modulus - x)
    }
    fn scale(&self, xs: &mut [u64], c: &[u64]) {
        self.map(xs, |_, x| x * self.at(c, 0))
    }
    fn shift_up(&self, xs: &mut [u64], k: u32) {
        let c = (&self.p).pow(k.into());
        self.map(xs, |_, x| x * &c)
    }
    fn shift_down(&self, xs: &mut [u64], k: u32) {
        let c = (&self.p).pow(k.into());
        self.map(xs, |_, x| x / &c)
    }
    fn truncate(&self, xs: &mut [u64], k: u32) {
        let c = (&self.p).pow(k.into());
        self.map(xs, |_, x| x % &c)
    }
    fn combine(&self, out: &mut [u64], scalars: &[u64], rows: &[&[u64]]) {
        self.map(out, |i, x| {
            self.read(scalars)
                .zip(rows)
                .fold(x, |x, (c, row)| x + c * self.at(row, i))
        })
    }
    fn convolve(&self, xs: &[u64], ys: &[u64]) -> Vec<u64> {
        let slot = 2 * self.width + 1;
        let pack = |xs: &[u64]| {
            Natural::from_owned_limbs_asc(
                xs.chunks(self.width)
                    .flat_map(|x| x.iter().copied().chain(std::iter::repeat(0)).take(slot))
                    .collect(),
            )
        };
        let mut out = vec![0; xs.len() + ys.len() - self.width];
        let mut product = (pack(xs) * pack(ys)).into_limbs_asc();
        product.resize(out.len() / self.width * slot, 0);
        self.map(&mut out, |i, _| {
            Natural::from_limbs_asc(&product[i * slot..][..slot])
        });
        out
    }
    fn lanes(&self, rows: usize) -> usize {
        if rows > 1 { 8 } else { 1 }
    }
    fn rows(self: Arc<Self>, rows: usize) -> Box<dyn Rows> {
        Box::new(PlainRows {
            lanes: self.lanes(rows),
            ring: self,
            sums: Vec::new(),
        })
    }
}

#[derive(Clone)]
struct PlainRows {
    ring: Arc<Plain>,
    lanes: usize,
    sums: Vec<Natural>,
}

impl Rows for PlainRows {
    fn grow(&mut self, columns: usize) {
        self.sums.resize(columns * self.lanes, Natural::ZERO)
    }
    fn add_entries(&mut self, lane: usize, columns: &[u32], values: &[u64]) {
        for (&column, x) in columns.iter().zip(self.ring.read(values)) {
            self.sums[column as usize * self.lanes + lane] += x
        }
    }
    fn add_multiple(&mut self, columns: &[u32], values: &[u64], multipliers: &[u64]) {
        for (lane, c) in self
            .ring
            .read(multipliers)
            .enumerate()
            .filter(|(_, c)| *c != 0u32)
        {
            for (&column, x) in columns.iter().zip(self.ring.read(values)) {
                self.sums[column as usize * self.lanes + lane] += x * &c
            }
        }
    }
    fn take(&mut self, column: usize, out: &mut [u64]) -> bool {
        for (lane, x) in out.chunks_exact_mut(self.ring.width).enumerate() {
            write_natural(
                &(std::mem::take(&mut self.sums[column * self.lanes + lane]) % &self.ring.modulus),
                x,
            );
        }
        out.iter().any(|&word| word != 0)
    }
    fn duplicate(&self) -> Box<dyn Rows> {
        Box::new(self.clone())
    }
}
