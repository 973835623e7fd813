//! Proofs that no layer lies beyond some valuation, so that the rows that wait there are zero.

use tate_buchberger::codimension;

use crate::basis::Leads;
use crate::monomials::{Monomials, Ticks};
use crate::stop::Result;

/// Let m generators have codimension c in their first layer, and codimension m from L ticks later.
/// Then no layer comes more than L·max(1, m - c) ticks after the first. L = 0 is the case of a
/// regular sequence.
pub(crate) struct Horizon {
    generators: usize,
    /// The valuation and the codimension of the first layer.
    first: Option<(Ticks, usize)>,
    last: Ticks,
}

impl Horizon {
    pub fn new(generators: usize, precision: Ticks) -> Self {
        Self {
            generators,
            first: None,
            last: precision - 1,
        }
    }

    /// The greatest valuation that a layer can have.
    pub fn last(&self) -> Ticks {
        self.last
    }

    /// Takes the leads of the next layer into account.
    pub fn observe(
        &mut self,
        valuation: Ticks,
        leads: &Leads,
        monomials: &Monomials,
    ) -> Result<()> {
        let leads: Vec<_> = leads
            .minimal()
            .map(|(_, lead)| monomials.monomial(lead))
            .collect();
        let variables = monomials.variables() - usize::from(monomials.is_homogenized());
        let Some(codimension) = codimension(&leads, variables)? else {
            self.last = valuation;
            return Ok(());
        };
        let (start, initial) = *self.first.get_or_insert((valuation, codimension));
        if codimension == self.generators {
            let factor = (codimension - initial).max(1) as Ticks;
            self.last = self
                .last
                .min(start.saturating_add((valuation - start).saturating_mul(factor)));
        }
        Ok(())
    }
}
