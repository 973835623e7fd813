//! A finite staircase, its border, and where each variable takes each standard monomial.

use hashbrown::HashMap;

use crate::basis::Leads;
use crate::monomials::{Id, Monomials, Ticks};
use crate::stop::Result;

#[derive(Clone, Copy)]
pub(super) enum Place {
    Standard(usize),
    Border(usize),
}

/// Where one variable takes the standard monomials, as pairs of positions.
#[derive(Default)]
pub(super) struct Action {
    pub to_standard: Vec<(usize, usize)>,
    pub to_border: Vec<(usize, usize)>,
    /// The standard monomials whose product with the variable gains a factor π.
    pub carries: Vec<usize>,
}

pub(crate) struct Staircase {
    pub(super) standard: Vec<Id>,
    /// The reducible products of a variable and a standard monomial, in increasing order.
    pub(super) border: Vec<Id>,
    pub(super) places: HashMap<Id, Place>,
    pub(super) variables: Vec<Id>,
    pub(super) actions: Vec<Action>,
    pub(super) denominator: Ticks,
    pub(super) standard_excesses: Vec<Ticks>,
    pub(super) border_excesses: Vec<Ticks>,
}

impl Staircase {
    /// The staircase of `leads`, if it has between one and `limit` monomials.
    pub fn new(leads: &Leads, limit: usize, monomials: &mut Monomials) -> Result<Option<Self>> {
        let is_power = |variable: usize, lead: Id| {
            u64::from(monomials.exponents(lead)[variable]) == monomials.degree(lead)
        };
        let bounded = |variable| leads.minimal().any(|(_, lead)| is_power(variable, lead));
        if leads.is_unit() || monomials.variables() == 0 || !(0..monomials.variables()).all(bounded)
        {
            return Ok(None);
        }
        let variables: Vec<_> = (0..monomials.variables())
            .map(|variable| monomials.variable(variable))
            .collect();
        let mut standard = vec![Id::ONE];
        let mut border = Vec::new();
        let mut places = HashMap::from([(Id::ONE, Place::Standard(0))]);
        let mut products = Vec::new();
        while let Some(&monomial) = standard.get(products.len() / variables.len()) {
            if standard.len() > limit {
                return Ok(None);
            }
            let start = products.len();
            products.extend(monomials.products(monomial, &variables)?);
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

        let action = |(at, &variable): (usize, &Id)| {
            let mut action = Action::default();
            for (from, product) in products[at..].iter().step_by(variables.len()).enumerate() {
                match places[product] {
                    Place::Standard(to) => action.to_standard.push((from, to)),
                    Place::Border(to) => action.to_border.push((from, to)),
                }
                if monomials.carries(standard[from], variable) {
                    action.carries.push(from);
                }
            }
            action
        };
        let excesses = |ids: &[Id]| ids.iter().map(|&id| monomials.excess(id)).collect();
        Ok(Some(Self {
            actions: variables.iter().enumerate().map(action).collect(),
            denominator: monomials.denominator(),
            standard_excesses: excesses(&standard),
            border_excesses: excesses(&border),
            standard,
            border,
            places,
            variables,
        }))
    }

    /// The position of a minimal lead in the border.
    pub(super) fn border_index(&self, lead: Id) -> usize {
        match self.places[&lead] {
            Place::Border(index) => index,
            Place::Standard(_) => unreachable!("a lead is not standard"),
        }
    }

    /// The number of residues in the table of the border's normal forms.
    pub fn table_size(&self) -> usize {
        self.standard.len() * self.border.len()
    }
}
