//! The two subroutines of F4 as the paper states them, on series.
//!
//! [`f4`](crate::f4) runs the same two phases layer by layer on residues. These are for reading,
//! experimenting, and checking it.

use std::collections::HashSet;

use padic::{Budget, Valuation};
use tate_buchberger::Result;
use tate_series::{Algebra, Series};
use tate_terms::{Term, TermMonoid};

/// The rows of the matrix that reduces `pairs` by `basis`, modulo the algebra's precision.
///
/// First come the two halves of each pair, multiplied up to each minimal common multiple of their
/// leading terms. Then, for each monomial that any row has, comes a multiple of the basis that
/// reduces its greatest term, if there is one.
///
/// # Errors
///
/// If a series is of another algebra, or a member of a pair has no leading term.
pub fn symbolic_preprocessing(
    algebra: &Algebra,
    pairs: &[(Series, Series)],
    basis: &[Series],
) -> Result<Vec<Series>> {
    let monoid = algebra.term_monoid();
    let precision = Valuation::from(i64::from(algebra.precision()));
    let multiple = |factor: &Term, series: &Series| -> Result<Series> {
        let factor = algebra.over_field().term(factor)?;
        Ok(factor
            .try_mul(series)?
            .truncate(precision)?
            .in_algebra(algebra)?)
    };

    let mut rows = Vec::new();
    for (first, second) in pairs {
        for common in monoid.minimal_common_multiples(&first.lead()?, &second.lead()?)? {
            for half in [first, second] {
                if let Some(factor) = monoid.quotient(&common, &half.lead()?)? {
                    rows.push(multiple(&factor, half)?);
                }
            }
        }
    }
    let mut waiting: Vec<Term> = rows.iter().flat_map(terms).collect();
    let mut done = HashSet::new();
    while let Some(index) = greatest(&monoid, &waiting)? {
        let term = waiting.swap_remove(index);
        done.insert(term.monomial().clone());
        let mut reducers = Vec::new();
        for element in basis.iter().filter(|element| !element.is_empty()) {
            reducers.extend(monoid.quotient(&term, &element.lead()?)?.zip(Some(element)));
        }
        if let Some((factor, element)) = reducers
            .iter()
            .min_by_key(|pair| pair.0.monomial().degree())
        {
            let row = multiple(factor, element)?;
            waiting.extend(terms(&row));
            rows.push(row);
        }
        waiting.retain(|term| !done.contains(term.monomial()));
    }
    Ok(rows)
}

/// The non-zero rows of the Tate echelon form of `rows`, by decreasing leading term.
///
/// Each pivot is the greatest term left in the matrix, so every multiplier is integral and exact,
/// and no row ends less precise than the least precise of `rows`.
///
/// # Errors
///
/// If the rows are of different algebras.
pub fn tate_row_reduction(rows: &[Series]) -> Result<Vec<Series>> {
    let mut rows = rows.to_vec();
    let mut echelon = Vec::new();
    let Some(monoid) = rows.first().map(|row| row.algebra().term_monoid()) else {
        return Ok(echelon);
    };
    loop {
        rows.retain(|row| !row.is_empty());
        let leads = rows
            .iter()
            .map(Series::lead)
            .collect::<tate_series::Result<Vec<_>>>()?;
        let Some(index) = greatest(&monoid, &leads)? else {
            return Ok(echelon);
        };
        let pivot = rows.swap_remove(index);
        let (coefficient, monomial) = pivot.leading_term()?;
        let inverse = coefficient.representative().inverse()?;
        for row in &mut rows {
            let multiplier = row
                .coefficient(&monomial)?
                .representative()
                .try_mul(&inverse)?;
            *row = row.try_sub(&pivot.scale(&multiplier)?)?;
        }
        echelon.push(pivot);
    }
}

fn terms(series: &Series) -> impl Iterator<Item = Term> {
    (series.terms())
        .filter_map(|(coefficient, monomial)| Some(Term::new(coefficient.valuation()?, monomial)))
}

fn greatest(monoid: &TermMonoid, terms: &[Term]) -> Result<Option<usize>> {
    Budget::check_current()?;
    let mut best = 0;
    for (index, term) in terms.iter().enumerate() {
        if monoid.compare(term, &terms[best])?.is_gt() {
            best = index;
        }
    }
    Ok((!terms.is_empty()).then_some(best))
}
