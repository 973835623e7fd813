//! Polynomials with residues for coefficients, as the engine holds them.

use padic::{Field, ResidueRing};
use tate_series::ResiduePolynomial;

use crate::monomials::{Id, Monomials, Ticks};
use crate::stop::Result;

/// Σ c·π^ceil(r·i)·X^i, with distinct monomials in no particular order.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub ring: ResidueRing,
    pub monomials: Vec<Id>,
    pub coefficients: Vec<u64>,
}

#[inline]
pub(crate) fn is_zero(words: &[u64]) -> bool {
    match words {
        &[word] => word == 0,
        words => words.iter().all(|&word| word == 0),
    }
}

/// The ring that holds monic elements to `precision`, whatever their leads' excess.
pub(crate) fn ring_for(precision: Ticks, field: &Field, denominator: Ticks) -> Result<ResidueRing> {
    let digits = (precision + 2 * (denominator - 1)) / denominator;
    Ok(field.residue_ring(digits as u32)?)
}

impl Row {
    pub fn zero(ring: &ResidueRing) -> Self {
        Self {
            ring: ring.clone(),
            monomials: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    /// The non-zero entries of a dense vector.
    pub fn from_dense(ring: &ResidueRing, columns: &[Id], dense: &[u64]) -> Self {
        let mut row = Self::zero(ring);
        row.push_dense(columns, dense);
        row
    }

    /// Appends the non-zero entries of a dense vector.
    pub fn push_dense(&mut self, columns: &[Id], dense: &[u64]) {
        let values = dense.chunks_exact(self.ring.width()).take(columns.len());
        self.reserve(values.clone().filter(|value| !is_zero(value)).count());
        for (&monomial, value) in columns.iter().zip(values) {
            if !is_zero(value) {
                self.push(monomial, value);
            }
        }
    }

    pub fn reserve(&mut self, terms: usize) {
        self.monomials.reserve(terms);
        self.coefficients.reserve(terms * self.ring.width());
    }

    pub fn read(polynomial: &ResiduePolynomial, monomials: &mut Monomials) -> Self {
        let intern = |term| monomials.intern(polynomial.exponents(term));
        Self {
            ring: polynomial.ring().clone(),
            monomials: (0..polynomial.len()).map(intern).collect(),
            coefficients: polynomial.coefficients().to_vec(),
        }
    }

    pub fn write(self, monomials: &Monomials) -> Result<ResiduePolynomial> {
        let exponents = monomials.flat(&self.monomials);
        let variables = monomials.variables();
        Ok(ResiduePolynomial::new(
            self.ring,
            variables,
            exponents,
            self.coefficients,
        )?)
    }

    pub fn len(&self) -> usize {
        self.monomials.len()
    }

    pub fn is_empty(&self) -> bool {
        self.monomials.is_empty()
    }

    pub fn push(&mut self, monomial: Id, coefficient: &[u64]) {
        self.monomials.push(monomial);
        match coefficient {
            &[word] => self.coefficients.push(word),
            words => self.coefficients.extend_from_slice(words),
        }
    }

    pub fn terms(&self) -> impl Iterator<Item = (Id, &[u64])> {
        let coefficients = self.coefficients.chunks_exact(self.ring.width());
        self.monomials.iter().copied().zip(coefficients)
    }

    pub fn terms_mut(&mut self) -> impl Iterator<Item = (Id, &mut [u64])> {
        let coefficients = self.coefficients.chunks_exact_mut(self.ring.width());
        self.monomials.iter().copied().zip(coefficients)
    }

    /// The valuation of each term.
    pub fn valuations<'a>(&'a self, monomials: &'a Monomials) -> impl Iterator<Item = Ticks> + 'a {
        let digit = monomials.denominator();
        self.terms().map(move |(monomial, coefficient)| {
            digit * Ticks::from(self.ring.valuation(coefficient)) + monomials.excess(monomial)
        })
    }

    pub fn degree(&self, monomials: &Monomials) -> u64 {
        let degrees = self.monomials.iter().map(|&id| monomials.degree(id));
        degrees.max().unwrap_or(0)
    }

    /// The terms whose monomial and coefficient `keep` accepts.
    pub fn filter(&self, mut keep: impl FnMut(Id, &[u64]) -> bool) -> Self {
        let mut kept = Self::zero(&self.ring);
        kept.reserve(self.len());
        for (monomial, coefficient) in self.terms() {
            if keep(monomial, coefficient) {
                kept.push(monomial, coefficient);
            }
        }
        kept
    }

    /// The non-zero terms of valuation below `precision`.
    pub fn below(&self, precision: Ticks, monomials: &Monomials) -> Self {
        let digit = monomials.denominator();
        if precision >= digit * Ticks::from(self.ring.digits()) {
            return self.filter(|_, coefficient| !is_zero(coefficient));
        }
        let mut valuations = self.valuations(monomials);
        self.filter(|_, _| valuations.next() < Some(precision))
    }

    pub fn convert(&self, ring: &ResidueRing) -> Self {
        Self {
            ring: ring.clone(),
            monomials: self.monomials.clone(),
            coefficients: ring.convert(&self.ring, &self.coefficients),
        }
    }

    pub fn negated(mut self) -> Self {
        self.ring.negate(&mut self.coefficients);
        self
    }

    pub fn sum(&self, other: &Self) -> Self {
        let mut terms: Vec<_> = self.terms().chain(other.terms()).collect();
        terms.sort_unstable_by_key(|&(monomial, _)| monomial);
        let mut sum = Self::zero(&self.ring);
        sum.reserve(self.len().max(other.len()));
        let mut total = vec![0; self.ring.width()];
        for group in terms.chunk_by(|a, b| a.0 == b.0) {
            total.copy_from_slice(group[0].1);
            if let [_, (_, coefficient)] = group {
                self.ring.add(&mut total, coefficient);
            }
            if !is_zero(&total) {
                sum.push(group[0].0, &total);
            }
        }
        sum
    }
}

/// η^offset·row, where η^D = π: an element of the ideal over K[η], without that field.
#[derive(Clone, Debug)]
pub(crate) struct Scaled {
    pub offset: Ticks,
    pub row: Row,
}

impl Scaled {
    /// The row divided by the valuation of its `lead`, whose coefficient is a unit.
    pub fn monic(lead: Id, row: Row, monomials: &Monomials) -> Self {
        let offset = -monomials.excess(lead);
        Self { offset, row }
    }

    /// Drops the terms that vanish at `precision` and moves every common π into the offset.
    /// Returns the valuation too, or nothing for zero.
    pub fn normalized(&self, precision: Ticks, monomials: &Monomials) -> Option<(Ticks, Self)> {
        let mut row = self.row.below(precision - self.offset, monomials);
        let valuation = row.valuations(monomials).min()?;
        let digits = valuation / monomials.denominator();
        row.ring.shift_down(&mut row.coefficients, digits as u32);
        let offset = self.offset + digits * monomials.denominator();
        Some((self.offset + valuation, Self { offset, row }))
    }
}
