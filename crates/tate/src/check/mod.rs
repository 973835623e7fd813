//! Confirming a stored answer without F4.

mod verdict;

use tate_buchberger::{checked_basis, is_reduced};

use self::verdict::Grounds;
pub use self::verdict::{Fault, Verdict};
use crate::{Algorithm, Answer, Ideal, Options, Result, Series, solve};

/// The first fault of `answer`, or `None` if every digit of it is right. F4 takes no part.
///
/// The basis must be reduced, meet Buchberger's criterion, and reduce each generator to zero. An
/// answer holds no witness of the other inclusion, so Buchberger's algorithm computes the ideal's
/// basis for comparison, and the answers to the questions with it.
///
/// # Errors
/// As [`solve`], for the answer's problem.
pub fn check(answer: &Answer, options: &Options) -> Result<Option<Fault>> {
    Ok(examine(answer, options)?.fault())
}

pub fn examine(answer: &Answer, options: &Options) -> Result<Verdict> {
    let options = options
        .clone()
        .precision(answer.problem().algebra().precision());
    let fault = options
        .current_budget()
        .scope(|| match fault_of_basis(answer, &options)? {
            Some(fault) => Ok::<_, crate::Error>(Some(fault)),
            None => {
                let expected = solve(answer.problem(), Algorithm::Buchberger, &options)?;
                Ok(difference(answer, &expected))
            }
        })?;
    Ok(Verdict {
        fault,
        missing: vec![],
        grounds: Grounds::Basis,
        is_likely: false,
    })
}

/// A fault that the basis shows with no other basis to compare it with.
fn fault_of_basis(answer: &Answer, options: &Options) -> Result<Option<Fault>> {
    let algebra = answer.problem().algebra();
    if !answer.basis().iter().all(Series::is_integral) || !is_reduced(algebra, answer.basis())? {
        return Ok(Some(Fault::NotReduced));
    }
    let ideal = Ideal::from_expressions(algebra, answer.problem().generators())?;
    let mut digits = algebra.precision();
    let mut elements = answer.basis().to_vec();
    if algebra.is_integral() {
        // Past the least precision of a generator, a right answer need not be a whole basis.
        let precisions = ideal.generators().iter().filter_map(Series::precision);
        let known = precisions.fold(digits.into(), |least, known| known.floor().min(least));
        if known == 0 {
            return Ok(None);
        }
        digits = known as u32;
        elements = elements
            .iter()
            .map(|g| g.truncate(known.into()))
            .collect::<tate_series::Result<_>>()?;
    }
    let Some(basis) = checked_basis(algebra, &elements, &options.clone().precision(digits))? else {
        return Ok(Some(Fault::NotGroebner));
    };
    for (index, generator) in ideal.generators().iter().enumerate() {
        if !basis.contains(generator)? {
            return Ok(Some(Fault::GeneratorOutside(index)));
        }
    }
    Ok(None)
}

fn difference(found: &Answer, expected: &Answer) -> Option<Fault> {
    let overclaims = found.certified() == Some(true) && expected.certified() == Some(false);
    (first_difference(found.basis(), expected.basis()).map(Fault::WrongElement))
        .or(overclaims.then_some(Fault::NotCertified))
        .or_else(|| first_difference(found.reduce(), expected.reduce()).map(Fault::WrongNormalForm))
        .or_else(|| {
            first_difference(found.contains(), expected.contains()).map(Fault::WrongMembership)
        })
        .or_else(|| first_difference(found.evaluate(), expected.evaluate()).map(Fault::WrongValue))
}

fn first_difference<T: PartialEq>(found: &[T], expected: &[T]) -> Option<usize> {
    (0..found.len().max(expected.len())).find(|&index| found.get(index) != expected.get(index))
}
