//! A finite staircase, its border, and where each variable takes each standard monomial.

use hashbrown::HashMap;
use tate_terms::Monomial;

use super::grading::Grading;
use crate::monomials::{Level, MonomialId, Monomials};
use crate::stop::Result;

#[derive(Clone, Copy)]
pub(super) enum Place {
    /// The position within the monomial's class.
    Standard(usize),
    Border(usize),
}

/// Where one variable takes the standard monomials of one class, as pairs of positions.
#[derive(Clone, Default)]
pub(super) struct Action {
    pub to_standard: Vec<(usize, usize)>,
    pub to_border: Vec<(usize, usize)>,
    /// The standard monomials whose product with the variable gains a factor π.
    pub carries: Vec<usize>,
}

/// The standard monomials of one grade. A normal form stays within one class.
#[derive(Clone, Default)]
pub(super) struct Class {
    pub standard: Vec<MonomialId>,
    pub excesses: Vec<Level>,
}

pub(crate) struct Layout {
    grading: Grading,
    /// By grade. The last one is empty, and stands for all higher grades too.
    pub(super) classes: Vec<Class>,
    /// The size of the largest class, which is the length of every vector.
    pub(super) length: usize,
    /// The reducible products of a variable and a standard monomial, in increasing order.
    pub(super) border: Vec<MonomialId>,
    /// The class and the excess of each border monomial.
    pub(super) border_levels: Vec<(usize, Level)>,
    pub(super) places: HashMap<MonomialId, Place>,
    pub(super) variables: Vec<MonomialId>,
    /// By class, then by variable.
    pub(super) actions: Vec<Action>,
    pub(super) denominator: Level,
}

impl Layout {
    /// The layout of a staircase with these monomials.
    pub fn new(standard: &[Monomial], grading: Grading, monomials: &mut Monomials) -> Result<Self> {
        let variables: Vec<_> = (0..monomials.variables())
            .map(|variable| monomials.variable(variable))
            .collect();
        let standard: Vec<_> = (standard.iter())
            .map(|monomial| monomials.intern(monomial.exponents()))
            .collect();
        let mut products = Vec::with_capacity(standard.len() * variables.len());
        for &monomial in &standard {
            products.extend(monomials.products(monomial, &variables)?);
        }
        // The true positions are set below.
        let mut places: HashMap<_, _> = (standard.iter())
            .map(|&monomial| (monomial, Place::Standard(0)))
            .collect();
        let mut border = products.clone();
        border.retain(|&product| places.insert(product, Place::Border(0)).is_none());
        let mut border = monomials.decreasing(&border);
        border.reverse();
        places.extend(border.iter().copied().zip((0..).map(Place::Border)));

        let mut layout = Self {
            grading,
            classes: Vec::new(),
            length: 0,
            border,
            border_levels: Vec::new(),
            places,
            variables,
            actions: Vec::new(),
            denominator: monomials.denominator(),
        };
        layout.classify(&standard, monomials);
        layout.record_actions(&standard, &products, monomials);
        Ok(layout)
    }

    fn classify(&mut self, standard: &[MonomialId], monomials: &Monomials) {
        for &monomial in standard {
            let grade = self.grading.grade(monomial, monomials) as usize;
            if self.classes.len() < grade + 2 {
                self.classes.resize(grade + 2, Class::default());
            }
            let class = &mut self.classes[grade];
            (self.places).insert(monomial, Place::Standard(class.standard.len()));
            class.standard.push(monomial);
            class.excesses.push(monomials.excess(monomial));
            self.length = self.length.max(class.standard.len());
        }
        let level = |&monomial| (self.class(monomial, monomials), monomials.excess(monomial));
        self.border_levels = self.border.iter().map(level).collect();
    }

    /// `products` has, for each standard monomial, its product with each variable.
    fn record_actions(
        &mut self,
        standard: &[MonomialId],
        products: &[MonomialId],
        monomials: &Monomials,
    ) {
        self.actions = vec![Action::default(); self.classes.len() * self.variables.len()];

        for (&monomial, products) in standard.iter().zip(products.chunks(self.variables.len())) {
            let class = self.class(monomial, monomials);
            let Place::Standard(from) = self.places[&monomial] else {
                unreachable!("`classify` has placed every standard monomial")
            };
            let actions = &mut self.actions[class * self.variables.len()..];
            for ((action, product), &variable) in
                actions.iter_mut().zip(products).zip(&self.variables)
            {
                match self.places[product] {
                    Place::Standard(to) => action.to_standard.push((from, to)),
                    Place::Border(to) => action.to_border.push((from, to)),
                }
                if monomials.carries(monomial, variable) {
                    action.carries.push(from);
                }
            }
        }
    }

    /// The class in which the normal form of any monomial lies.
    pub(super) fn class(&self, monomial: MonomialId, monomials: &Monomials) -> usize {
        let last = self.classes.len() as u64 - 1;
        self.grading.grade(monomial, monomials).min(last) as usize
    }

    /// The index of the action of a variable on the class of `monomial`.
    pub(super) fn action(
        &self,
        monomial: MonomialId,
        variable: usize,
        monomials: &Monomials,
    ) -> usize {
        self.class(monomial, monomials) * self.variables.len() + variable
    }

    /// The position of a minimal lead in the border.
    pub(super) fn border_index(&self, lead: MonomialId) -> usize {
        match self.places[&lead] {
            Place::Border(index) => index,
            Place::Standard(_) => unreachable!("a lead is not standard"),
        }
    }

    /// The number of residues in the table of the border's normal forms.
    pub fn table_size(&self) -> usize {
        self.length * self.border.len()
    }
}
