//! Exact polynomials in `X` and one more variable `h`, which makes them homogeneous or is absent.

use std::cmp::Ordering;
use std::sync::Arc;

use padic::Element;
use tate_series::{Algebra, Series};
use tate_terms::table::{MonomialId, MonomialTable, divides, mask};
use tate_terms::{Monomial, MonomialOrder};

use super::Work;
use super::scalar::Coefficient;
use crate::Result;

/// The units of work in reading or writing a term of one word.
const TERM_COST: u64 = 32;

/// A polynomial up to a factor. Its leading term is first.
#[derive(Clone, Debug)]
pub(super) struct Polynomial<C> {
    pub monomials: Vec<MonomialId>,
    pub coefficients: Arc<[C]>,
}

impl<C> Polynomial<C> {
    pub fn lead(&self) -> MonomialId {
        self.monomials[0]
    }
}

/// What gives polynomials their meaning.
#[derive(Clone, Debug)]
pub(super) struct Ring {
    pub table: MonomialTable,
    /// It compares the parts in `X`. Two monomials of one polynomial never differ in `h` alone.
    pub order: MonomialOrder,
}

impl Ring {
    pub fn new(variables: usize, order: MonomialOrder) -> Self {
        let table = MonomialTable::new(variables + 1);
        Self { table, order }
    }

    /// The exponents of `X`.
    pub fn affine(&self, id: MonomialId) -> &[u32] {
        &self.table.exponents(id)[..self.table.variables() - 1]
    }

    pub fn compare(&self, a: MonomialId, b: MonomialId) -> Ordering {
        self.order.compare(self.affine(a), self.affine(b))
    }

    /// The monomials and coefficients of an exact series.
    pub fn read(&mut self, f: &Series, work: &mut Work) -> Result<(Vec<MonomialId>, Vec<Element>)> {
        work.spend(TERM_COST * f.len() as u64)?;
        let term = |(c, m): (Element, Monomial)| (self.intern(m.exponents(), 0), c);
        Ok(f.terms().map(term).unzip())
    }

    /// The exact series of these terms over `denominator`, with 1 for `h`.
    pub fn write<C: Coefficient>(
        &self,
        algebra: &Algebra,
        (monomials, coefficients): (&[MonomialId], &[C]),
        denominator: &C,
        work: &mut Work,
    ) -> Result<Series> {
        let mut terms = Vec::with_capacity(monomials.len());
        for (&id, c) in monomials.iter().zip(coefficients) {
            work.spend(TERM_COST + 8 * C::cost(c.words(), denominator.words()))?;
            let monomial = Monomial::new(self.affine(id));
            terms.push((c.over(denominator, algebra.field())?, monomial));
        }
        Ok(algebra.series(terms)?)
    }

    /// The normalized homogeneous polynomial of some non-zero terms in `X`.
    pub fn homogenize<C: Coefficient>(
        &mut self,
        mut monomials: Vec<MonomialId>,
        mut coefficients: Vec<C>,
    ) -> Result<Polynomial<C>> {
        let positions = 0..monomials.len();
        let lead = positions.max_by(|&a, &b| self.compare(monomials[a], monomials[b]));
        monomials.swap(0, lead.unwrap_or(0));
        coefficients.swap(0, lead.unwrap_or(0));
        C::normalize(&mut coefficients)?;
        let degrees = monomials.iter().map(|&id| self.table.degree(id));
        let degree = u32::try_from(degrees.max().unwrap_or(0))
            .map_err(|_| tate_terms::Error::ExponentOverflow)?;
        for id in &mut monomials {
            *id = self.with_h(*id, degree - self.table.degree(*id) as u32);
        }
        Ok(Polynomial {
            monomials,
            coefficients: coefficients.into(),
        })
    }

    /// Sets `h` to 1.
    pub fn dehomogenize<C>(&mut self, f: &mut Polynomial<C>) {
        for id in &mut f.monomials {
            *id = self.with_h(*id, 0);
        }
    }

    fn with_h(&mut self, id: MonomialId, power: u32) -> MonomialId {
        match self.table.exponents(id).last() == Some(&power) {
            true => id,
            false => self.intern(Monomial::new(self.affine(id)).exponents(), power),
        }
    }

    fn intern(&mut self, affine: &[u32], power: u32) -> MonomialId {
        let monomial: Monomial = affine.iter().copied().chain([power]).collect();
        self.table.intern(monomial.exponents())
    }
}

/// The positions of the monomials that no other one divides; of equal ones, the first.
pub(super) fn minimal_positions(leads: &[&[u32]], work: &mut Work) -> Result<Vec<usize>> {
    let mut positions: Vec<usize> = (0..leads.len()).collect();
    positions.sort_by_cached_key(|&index| Monomial::new(leads[index]).degree());
    let mut kept: Vec<(usize, u64)> = Vec::new();
    for index in positions {
        work.spend(1 + kept.len() as u64 / 8)?;
        let own = mask(leads[index]);
        let is_divisor =
            |&(other, mask): &(usize, u64)| mask & !own == 0 && divides(leads[other], leads[index]);
        if !kept.iter().any(is_divisor) {
            kept.push((index, own));
        }
    }
    Ok(kept.into_iter().map(|(index, _)| index).collect())
}
