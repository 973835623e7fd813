//! Kernels of maps from the algebra to a space of finite dimension, by linear algebra.

use std::collections::{HashMap, HashSet};

use padic::{Budget, ResidueMatrix, ResidueRing};
use tate_division::engine::{LeadingSeries, reduced_basis};
use tate_series::ResiduePolynomial;

use super::{too_few_digits, with_digits};
use crate::{Algebra, FiniteQuotient, GroebnerBasis, Monomial, Result, Series};

/// Past this degree, dense matrices cost more than a basis of the graph.
const MAX_DEGREE: u32 = 2048;

/// The quotient, if it is small enough for dense matrices.
pub(super) fn small_quotient(basis: &GroebnerBasis) -> Result<Option<FiniteQuotient>> {
    let is_small = basis.degree()?.is_some_and(|degree| degree <= MAX_DEGREE);
    Ok(is_small.then(|| basis.quotient()).transpose()?)
}

/// The coordinates in a quotient of the products of one integral series by the `π^ceil(r·m)·X^m`.
pub(super) struct Multiples<'a> {
    quotient: &'a FiniteQuotient,
    series: Series,
    known: HashMap<Monomial, Vec<u64>>,
}

impl<'a> Multiples<'a> {
    pub fn new(quotient: &'a FiniteQuotient, series: Series) -> Self {
        Self {
            quotient,
            series,
            known: HashMap::new(),
        }
    }

    pub fn of_one(quotient: &'a FiniteQuotient) -> Self {
        Self::new(quotient, quotient.algebra().one())
    }

    /// The coordinates for `m`, in a ring with no more digits than that of the quotient.
    pub fn at(&mut self, m: &Monomial, ring: &ResidueRing) -> Result<Vec<u64>> {
        let algebra = self.quotient.algebra();
        // With fractional radii, a step by a matrix would have to divide by π, and lose a digit.
        let has_steps = algebra.log_radii().denominator() == 1;
        let (mut start, mut steps) = (m.clone(), Vec::new());
        while !self.known.contains_key(&start) {
            let mut exponents = start.exponents().to_vec();
            // The matrix of the last variable is the cheapest.
            match exponents
                .iter()
                .rposition(|&exponent| exponent > 0 && has_steps)
            {
                Some(variable) => {
                    exponents[variable] -= 1;
                    steps.push((
                        variable,
                        std::mem::replace(&mut start, Monomial::new(&exponents)),
                    ));
                }
                None => {
                    let product = self.series.try_mul(&least_term(algebra, &start)?)?;
                    (self.known).insert(start.clone(), self.quotient.coordinates(&product)?);
                }
            }
        }
        for (variable, next) in steps.into_iter().rev() {
            Budget::check_current()?;
            let image = (self.quotient.multiplication(variable)?).apply(&self.known[&start]);
            self.known.insert(next.clone(), image);
            start = next;
        }
        Ok(ring.convert(self.quotient.ring(), &self.known[m]))
    }
}

/// `π^ceil(r·m)·X^m`.
pub(super) fn least_term(algebra: &Algebra, m: &Monomial) -> Result<Series> {
    let power = (algebra.field().one()).shift(algebra.log_radii().ceiling(m.exponents()))?;
    Ok(algebra.series([(power, m.clone())])?)
}

/// The basis of an ideal that is the kernel of a linear map of rank at most `bound`, and its rank.
/// `image` gives the image of a [`least_term`]. The basis loses as many digits as the greatest
/// elementary divisor of the map has.
pub(super) fn kernel(
    algebra: &Algebra,
    ring: &ResidueRing,
    bound: usize,
    mut image: impl FnMut(&Monomial) -> Result<Vec<u64>>,
) -> Result<(GroebnerBasis, usize)> {
    if bound == 0 {
        let algebra = with_digits(algebra, ring.digits().into())?;
        return Ok((GroebnerBasis::unit_ideal(&algebra)?, 0));
    }
    let radii = algebra.log_radii();
    let mut leads = Vec::new();
    let mut columns = vec![Monomial::one(algebra.variables().len())];
    extend(&mut columns, &leads, bound)?;
    loop {
        // In increasing term order, the pivots are the least terms that are independent modulo π.
        columns.extend_from_slice(&leads);
        columns.sort_by(|a, b| {
            let (a, b) = (a.exponents(), b.exponents());
            (radii.excess(b).cmp(&radii.excess(a))).then_with(|| algebra.order().compare(a, b))
        });
        let words = columns.iter().map(&mut image).collect::<Result<Vec<_>>>()?;
        let length = words[0].len() / ring.width();
        let matrix = ResidueMatrix::from_words(ring, columns.len(), length, words.concat());
        let echelon = matrix.transpose().echelon(ring.digits())?;

        leads.extend(
            echelon
                .free_columns()
                .into_iter()
                .map(|free| columns[free].clone()),
        );
        leads = minimal(leads)?;
        let pivots = echelon.pivots().iter().map(|&pivot| columns[pivot].clone());
        let mut standard: Vec<_> = pivots.filter(|m| is_standard(m, &leads)).collect();
        let rank = standard.len();
        extend(&mut standard, &leads, bound)?;
        if standard.len() > rank {
            columns = standard;
            continue;
        }
        if rank < echelon.pivots().len() {
            // A relation that held to every digit has turned out to be false.
            return Err(too_few_digits(0));
        }
        let (relations, ring) = (echelon.basis().transpose(), echelon.basis().ring());
        let algebra = with_digits(algebra, ring.digits().into())?;
        let precision = i64::from(ring.digits()).into();
        let mut elements = Vec::new();
        for (column, lead) in (columns.iter().enumerate()).filter(|(_, m)| leads.contains(m)) {
            let mut coefficients = relations.row(column).to_vec();
            ring.negate(&mut coefficients);
            coefficients.extend_from_slice(ring.one());
            let exponents = standard.iter().chain([lead]).flat_map(Monomial::exponents);
            let (variables, exponents) = (radii.variables(), exponents.copied().collect());
            let element = ResiduePolynomial::new(ring.clone(), variables, exponents, coefficients)?;
            elements.extend(LeadingSeries::new(
                algebra.from_residues(element, 0, precision)?,
            ));
        }
        return Ok((reduced_basis(&algebra, elements, precision, None), rank));
    }
}

/// Adds the neighbours that no lead divides, then theirs, until there are more than `bound` in all.
fn extend(monomials: &mut Vec<Monomial>, leads: &[Monomial], bound: usize) -> Result<()> {
    let mut seen: HashSet<_> = monomials.iter().cloned().collect();
    let mut done = 0;
    while done < monomials.len() && (done == 0 || monomials.len() <= bound) {
        for index in std::mem::replace(&mut done, monomials.len())..done {
            Budget::check_current()?;
            for variable in 0..monomials[index].exponents().len() {
                let mut exponents = monomials[index].exponents().to_vec();
                exponents[variable] += 1;
                let next = Monomial::new(&exponents);
                if seen.insert(next.clone()) && is_standard(&next, leads) {
                    monomials.push(next);
                }
            }
        }
    }
    Ok(())
}

fn minimal(mut monomials: Vec<Monomial>) -> Result<Vec<Monomial>> {
    monomials.sort_by_key(Monomial::degree);
    let mut kept = Vec::new();
    for m in monomials {
        Budget::check_current()?;
        if is_standard(&m, &kept) {
            kept.push(m);
        }
    }
    Ok(kept)
}

fn is_standard(m: &Monomial, leads: &[Monomial]) -> bool {
    !leads.iter().any(|lead| lead.divides(m))
}
