//! Polynomials with residues for coefficients, as the engine holds them.

use padic::{Field, ResidueRing};
use tate_series::ResiduePolynomial;

use crate::monomials::{Level, MonomialId, Monomials, ONE};
use crate::stop::Result;

/// Σ c·π^ceil(r·i)·X^i, with distinct monomials in no particular order.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub ring: ResidueRing,
    pub monomials: Vec<MonomialId>,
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
pub(crate) fn ring_for(precision: Level, field: &Field, denominator: Level) -> Result<ResidueRing> {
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
    pub fn from_dense(ring: &ResidueRing, columns: &[MonomialId], dense: &[u64]) -> Self {
        let mut row = Self::zero(ring);
        row.push_dense(columns, dense);
        row
    }

    /// Appends the non-zero entries of a dense vector.
    pub fn push_dense(&mut self, columns: &[MonomialId], dense: &[u64]) {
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

    pub fn push(&mut self, monomial: MonomialId, coefficient: &[u64]) {
        self.monomials.push(monomial);
        match coefficient {
            &[word] => self.coefficients.push(word),
            words => self.coefficients.extend_from_slice(words),
        }
    }

    pub fn terms(&self) -> impl Iterator<Item = (MonomialId, &[u64])> {
        let coefficients = self.coefficients.chunks_exact(self.ring.width());
        self.monomials.iter().copied().zip(coefficients)
    }

    pub fn terms_mut(&mut self) -> impl Iterator<Item = (MonomialId, &mut [u64])> {
        let coefficients = self.coefficients.chunks_exact_mut(self.ring.width());
        self.monomials.iter().copied().zip(coefficients)
    }

    /// The level of each term.
    pub fn levels<'a>(&'a self, monomials: &'a Monomials) -> impl Iterator<Item = Level> + 'a {
        let digit = monomials.denominator();
        self.terms().map(move |(monomial, coefficient)| {
            digit * Level::from(self.ring.valuation(coefficient)) + monomials.excess(monomial)
        })
    }

    /// The greatest monomial among the terms of least level, or 1 for zero.
    pub fn lead(&self, monomials: &Monomials) -> MonomialId {
        let terms = self.levels(monomials).zip(self.monomials.iter().copied());
        let greatest = terms.min_by(|a, b| a.0.cmp(&b.0).then_with(|| monomials.compare(b.1, a.1)));
        greatest.map_or(ONE, |(_, lead)| lead)
    }

    pub fn degree(&self, monomials: &Monomials) -> u64 {
        let degrees = self.monomials.iter().map(|&id| monomials.degree(id));
        degrees.max().unwrap_or(0)
    }

    /// The terms whose monomial and coefficient `keep` accepts.
    pub fn filter(&self, mut keep: impl FnMut(MonomialId, &[u64]) -> bool) -> Self {
        let mut kept = Self::zero(&self.ring);
        kept.reserve(self.len());
        for (monomial, coefficient) in self.terms() {
            if keep(monomial, coefficient) {
                kept.push(monomial, coefficient);
            }
        }
        kept
    }

    /// The non-zero terms of level below `precision`.
    pub fn below(&self, precision: Level, monomials: &Monomials) -> Self {
        let digit = monomials.denominator();
        if precision >= digit * Level::from(self.ring.digits()) {
            return self.filter(|_, coefficient| !is_zero(coefficient));
        }
        let mut levels = self.levels(monomials);
        self.filter(|_, _| levels.next() < Some(precision))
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
    pub offset: Level,
    pub row: Row,
}

impl Scaled {
    /// The row divided by the valuation of its `lead`, whose coefficient is a unit.
    pub fn monic(lead: MonomialId, row: Row, monomials: &Monomials) -> Self {
        let offset = -monomials.excess(lead);
        Self { offset, row }
    }

    /// Drops the terms that vanish at `precision` and moves every common π into the offset.
    /// Returns the level too, or nothing for zero.
    pub fn normalized(&self, precision: Level, monomials: &Monomials) -> Option<(Level, Self)> {
        let mut row = self.row.below(precision - self.offset, monomials);
        let level = row.levels(monomials).min()?;
        let digits = level / monomials.denominator();
        row.ring.shift_down(&mut row.coefficients, digits as u32);
        let offset = self.offset + digits * monomials.denominator();
        Some((self.offset + level, Self { offset, row }))
    }
}
