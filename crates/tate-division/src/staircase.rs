//! The monomials that no leading monomial divides.

use padic::Natural;
use tate_terms::{Monomial, Staircase};

use crate::Result;

/// The staircase, unless it has more than `most` monomials.
pub(crate) fn monomials(
    leads: &[Monomial],
    variables: usize,
    most: usize,
) -> Result<Option<Vec<Monomial>>> {
    Ok(Staircase::new(leads, variables).monomials(most)?)
}

/// The size of the staircase if it is finite.
pub(crate) fn size(leads: &[Monomial], variables: usize) -> Result<Option<Natural>> {
    Ok(Staircase::new(leads, variables).size()?)
}
