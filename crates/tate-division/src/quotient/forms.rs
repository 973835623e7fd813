//! The coordinates of monomials in a finite quotient.

use hashbrown::HashMap;
use padic::{Budget, ResidueMatrix};
use tate_series::Series;
use tate_terms::Monomial;

use super::{FiniteQuotient, predecessors, times_variable};
use crate::Result;

/// The coordinates of each `e_m` that was asked for.
///
/// With fractional radii their last digit may be wrong, but that error does not grow with `m`.
pub(super) struct Forms<'a> {
    quotient: &'a FiniteQuotient,
    elements: HashMap<&'a Monomial, &'a Series>,
    known: HashMap<Monomial, Vec<u64>>,
    /// For each variable, the positions of the standard monomials that it keeps standard, and of
    /// their products.
    moves: Vec<Vec<(usize, usize)>>,
}

impl<'a> Forms<'a> {
    pub fn new(quotient: &'a FiniteQuotient) -> Self {
        let basis = &quotient.basis;
        let moves = |variable| {
            let product =
                |(from, m)| Some((from, quotient.position(&times_variable(m, variable))?));
            quotient
                .monomials()
                .iter()
                .enumerate()
                .filter_map(product)
                .collect()
        };
        Self {
            moves: (0..basis.algebra().variables().len()).map(moves).collect(),
            quotient,
            elements: (basis.leading_monomials().iter().zip(basis.elements())).collect(),
            known: HashMap::new(),
        }
    }

    /// One row for each monomial.
    pub fn matrix(&mut self, monomials: &[Monomial]) -> Result<ResidueMatrix> {
        let (ring, degree) = (self.quotient.ring(), self.quotient.degree());
        let mut matrix = ResidueMatrix::zero(ring, monomials.len(), degree);
        for (row, monomial) in monomials.iter().enumerate() {
            matrix.row_mut(row).copy_from_slice(self.get(monomial)?);
        }
        Ok(matrix)
    }

    pub fn get(&mut self, monomial: &Monomial) -> Result<&[u64]> {
        let (mut start, mut variables) = (monomial.clone(), Vec::new());
        while !self.known.contains_key(&start) {
            if let Some(form) = self.read(&start)? {
                self.known.insert(start.clone(), form);
            } else {
                let (variable, predecessor) = self.cheapest_predecessor(&start)?;
                variables.push(variable);
                start = predecessor;
            }
        }
        for &variable in variables.iter().rev() {
            Budget::check_current()?;
            let form = self.step(&start, variable)?;
            start = times_variable(&start, variable);
            self.known.insert(start.clone(), form);
        }
        Ok(&self.known[monomial])
    }

    /// The form of a monomial that is standard or leading.
    fn read(&self, monomial: &Monomial) -> Result<Option<Vec<u64>>> {
        let ring = self.quotient.ring();
        if let Some(position) = self.quotient.position(monomial) {
            let mut form = vec![0; self.quotient.degree() * ring.width()];
            form[position * ring.width()..][..ring.width()].copy_from_slice(ring.one());
            return Ok(Some(form));
        }
        let Some(element) = self.elements.get(monomial) else {
            return Ok(None);
        };
        let mut form = self.quotient.read(element, Some(monomial))?;
        ring.negate(&mut form);
        Ok(Some(form))
    }

    /// Best of all, one that is known, and whose variable needs no table.
    fn cheapest_predecessor(&self, monomial: &Monomial) -> Result<(usize, Monomial)> {
        let mut choices = Vec::new();
        for (variable, predecessor) in predecessors(monomial) {
            let needs_table = self.quotient.free_border(variable)?.is_none();
            let cost = (!self.known.contains_key(&predecessor), needs_table);
            choices.push((cost, (variable, predecessor)));
        }
        let cheapest = choices.into_iter().min_by_key(|choice| choice.0);
        Ok(cheapest.expect("1 is standard or leading").1)
    }

    /// The form of a known monomial times a variable.
    fn step(&self, monomial: &Monomial, variable: usize) -> Result<Vec<u64>> {
        let (ring, radii) = (self.quotient.ring(), self.quotient.algebra().log_radii());
        let mut form = self.known[monomial].clone();
        if radii.values()[variable].denominator() > 1 {
            let gain = |m: &Monomial| {
                radii.ceiling(times_variable(m, variable).exponents())
                    - radii.ceiling(m.exponents())
            };
            let (own, entries) = (gain(monomial), form.chunks_exact_mut(ring.width()));
            for (standard, entry) in self.quotient.monomials().iter().zip(entries) {
                // A normal form has at least the valuation of its monomial, so this division is exact.
                match own - gain(standard) {
                    -1 => ring.shift_down(entry, 1),
                    digits => ring.shift_up(entry, digits as u32),
                }
            }
        }
        // Most rows of the border are unit vectors, and need no product.
        let (width, mut moved) = (ring.width(), vec![0; form.len()]);
        for &(from, to) in &self.moves[variable] {
            moved[to * width..][..width].swap_with_slice(&mut form[from * width..][..width]);
        }
        ring.add(&mut moved, &self.quotient.border(variable)?.apply(&form));
        Ok(moved)
    }
}
