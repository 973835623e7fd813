//! A finite staircase, its border, and where each variable takes each standard monomial.

use hashbrown::HashMap;
use tate_buchberger::Result;

use crate::basis::Leads;
use crate::monomials::{Id, Monomials, Ticks};

#[derive(Clone, Copy)]
pub(super) enum Place {
    Standard(usize),
    Border(usize),
}

pub(crate) struct Staircase {
    pub(super) standard: Vec<Id>,
    /// The reducible products of a variable and a standard monomial, in increasing order.
    pub(super) border: Vec<Id>,
    pub(super) places: HashMap<Id, Place>,
    pub(super) variables: Vec<Id>,
    /// For each variable and standard monomial: their product, and whether it carries a π.
    pub(super) products: Vec<Vec<(Place, bool)>>,
    pub(super) denominator: Ticks,
    pub(super) standard_excesses: Vec<Ticks>,
    pub(super) border_excesses: Vec<Ticks>,
}

impl Staircase {
    /// The staircase of `leads`, a proper ideal, if it has at most `limit` monomials.
    pub fn new(leads: &Leads, limit: usize, monomials: &mut Monomials) -> Result<Option<Self>> {
        let is_power = |variable: usize, lead: Id| {
            u64::from(monomials.exponents(lead)[variable]) == monomials.degree(lead)
        };
        let bounded = |variable| leads.minimal().any(|(_, lead)| is_power(variable, lead));
        if !(0..monomials.variables()).all(bounded) {
            return Ok(None);
        }
        let variables: Vec<_> = (0..monomials.variables())
            .map(|variable| monomials.variable(variable))
            .collect();
        let mut standard = vec![Id::ONE];
        let mut border = Vec::new();
        let mut places = HashMap::from([(Id::ONE, Place::Standard(0))]);
        let mut products = Vec::new();
        while let Some(&monomial) = standard.get(products.len() / variables.len().max(1)) {
            if standard.len() > limit || variables.is_empty() {
                return Ok(None);
            }
            let start = products.len();
            monomials.products(monomial, &variables, &mut products)?;
            for &product in &products[start..] {
                places.entry(product).or_insert_with(|| {
                    let reducible = leads.divisor(product, monomials).is_some();
                    if reducible {
                        &mut border
                    } else {
                        &mut standard
                    }
                    .push(product);
                    Place::Standard(standard.len() - 1)
                });
            }
        }
        let mut border = monomials.decreasing(&border);
        border.reverse();
        places.extend(border.iter().copied().zip((0..).map(Place::Border)));

        let times = |(at, &variable): (usize, &Id)| {
            let products = products[at..].iter().step_by(variables.len());
            (standard.iter().zip(products))
                .map(|(&factor, product)| (places[product], monomials.carries(factor, variable)))
                .collect()
        };
        let excesses = |ids: &[Id]| ids.iter().map(|&id| monomials.excess(id)).collect();
        Ok(Some(Self {
            products: variables.iter().enumerate().map(times).collect(),
            denominator: monomials.denominator(),
            standard_excesses: excesses(&standard),
            border_excesses: excesses(&border),
            standard,
            border,
            places,
            variables,
        }))
    }

    /// The number of residues in the table of the border's normal forms.
    pub fn table_size(&self) -> usize {
        self.standard.len() * self.border.len()
    }
}
