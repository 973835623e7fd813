//! The monomials that no leading monomial divides.

use padic::{Budget, Natural};
use tate_terms::Monomial;

use crate::Result;
use crate::rows::{divides, mask};

/// Whether some power of each variable is among the leads.
fn is_finite(leads: &[Monomial], variables: usize) -> bool {
    let is_power =
        |lead: &Monomial, variable: usize| u64::from(lead.exponents()[variable]) == lead.degree();
    (0..variables).all(|variable| leads.iter().any(|lead| is_power(lead, variable)))
}

/// The staircase, unless it has more than `most` monomials.
pub(crate) fn monomials(
    leads: &[Monomial],
    variables: usize,
    most: usize,
) -> Result<Option<Vec<Monomial>>> {
    if !is_finite(leads, variables) {
        return Ok(None);
    }
    let masks: Vec<u64> = leads.iter().map(|lead| mask(lead.exponents())).collect();
    let is_standard = |exponents: &[u32]| {
        let own = mask(exponents);
        let mut leads = leads.iter().zip(&masks);
        !leads.any(|(lead, mask)| mask & !own == 0 && divides(lead.exponents(), exponents))
    };
    let mut staircase = vec![Monomial::one(variables)];
    staircase.retain(|one| is_standard(one.exponents()));
    let mut next = 0;
    while let Some(monomial) = staircase.get(next) {
        Budget::check_current()?;
        let mut exponents = monomial.exponents().to_vec();
        // Raising only the last variable present, or a later one, reaches each monomial once.
        for variable in exponents
            .iter()
            .rposition(|&exponent| exponent > 0)
            .unwrap_or(0)..variables
        {
            exponents[variable] += 1;
            if is_standard(&exponents) {
                staircase.push(Monomial::new(&exponents));
            }
            exponents[variable] -= 1;
        }
        if staircase.len() > most {
            return Ok(None);
        }
        next += 1;
    }
    Ok(Some(staircase))
}

/// The size of the staircase if it is finite, counted by boxes.
pub(crate) fn size(leads: &[Monomial], variables: usize) -> Result<Option<Natural>> {
    if !is_finite(leads, variables) {
        return Ok(None);
    }
    let mut size = Natural::from(0u32);
    let mut slices = vec![(
        variables,
        Natural::from(1u32),
        leads.iter().collect::<Vec<_>>(),
    )];
    while let Some((free, thickness, mut leads)) = slices.pop() {
        Budget::check_current()?;
        if leads.iter().any(|lead| {
            lead.exponents()[..free]
                .iter()
                .all(|&exponent| exponent == 0)
        }) {
            continue;
        }
        let Some(variable) = free.checked_sub(1) else {
            size += thickness;
            continue;
        };
        // Between two exponents of the last free variable, the same leads can divide.
        leads.sort_by_key(|lead| lead.exponents()[variable]);
        let mut start = 0;
        for (count, lead) in leads.iter().enumerate() {
            let end = lead.exponents()[variable];
            if end > start {
                slices.push((
                    variable,
                    &thickness * Natural::from(end - start),
                    leads[..count].to_vec(),
                ));
                start = end;
            }
        }
    }
    Ok(Some(size))
}
