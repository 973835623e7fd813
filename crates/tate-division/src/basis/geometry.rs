//! What the leading terms say about the quotient.

use hashbrown::HashMap;
use padic::{Element, Natural, Valuation};
use tate_terms::Monomial;

use super::GroebnerBasis;
use crate::{Error, Result, codimension, staircase};

/// The most monomials in a [staircase](GroebnerBasis::staircase).
pub const MAX_STAIRCASE: usize = 1 << 22;

/// The most entries in all [multiplication matrices](GroebnerBasis::multiplication_matrices).
pub const MAX_MATRIX_ENTRIES: usize = 1 << 24;

/// A square matrix, row by row.
pub type Matrix = Vec<Vec<Element>>;

/// For an ideal `I` of `K°{X;r}`, these speak of `I[1/π]`, as far as the basis shows it.
impl GroebnerBasis {
    /// The Krull dimension of the quotient, or `None` for the unit ideal.
    pub fn dimension(&self) -> Result<Option<usize>> {
        let variables = self.algebra().variables().len();
        let codimension = codimension(self.leading_monomials(), variables)?;
        Ok(codimension.map(|codimension| variables - codimension))
    }

    /// The dimension of the quotient as a vector space over `K`, or `None` if it is infinite.
    pub fn degree(&self) -> Result<Option<Natural>> {
        staircase::size(self.leading_monomials(), self.algebra().variables().len())
    }

    /// The monomials that no leading monomial divides, in increasing order: a basis of the quotient.
    ///
    /// # Errors
    /// If there are infinitely many, or more than [`MAX_STAIRCASE`].
    pub fn staircase(&self) -> Result<Vec<Monomial>> {
        self.staircase_up_to(MAX_STAIRCASE)
    }

    /// For each variable `x`, the matrix of the product by `x` on the [staircase](Self::staircase):
    /// column `j` holds the normal form of `x` times the `j`-th monomial.
    ///
    /// # Errors
    /// If the staircase is infinite, or there would be more than [`MAX_MATRIX_ENTRIES`].
    pub fn multiplication_matrices(&self) -> Result<Vec<Matrix>> {
        let variables = self.algebra().variables().len();
        let staircase = self.staircase_up_to((MAX_MATRIX_ENTRIES / variables.max(1)).isqrt())?;
        let basis = self.over_field()?;
        (0..variables)
            .map(|variable| basis.multiplication_matrix(variable, &staircase))
            .collect()
    }

    fn multiplication_matrix(&self, variable: usize, staircase: &[Monomial]) -> Result<Matrix> {
        let (algebra, radii) = (self.algebra(), self.algebra().log_radii());
        let mut matrix = vec![Vec::with_capacity(staircase.len()); staircase.len()];
        for monomial in staircase {
            let mut exponents = monomial.exponents().to_vec();
            exponents[variable] += 1;
            let product = algebra.series([(algebra.field().one(), Monomial::new(&exponents))])?;
            let column = self.normal_form(&product)?;
            let precision = column.precision().unwrap_or(self.precision());
            let mut entries: HashMap<_, _> =
                column.terms().map(|(c, monomial)| (monomial, c)).collect();
            for (row, monomial) in matrix.iter_mut().zip(staircase) {
                let digits =
                    (precision + radii.valuation(radii.weight(monomial.exponents()))).ceil();
                row.push(
                    entries
                        .remove(monomial)
                        .map_or_else(|| algebra.field().big_oh(digits), Ok)?,
                );
            }
        }
        Ok(matrix)
    }

    fn staircase_up_to(&self, most: usize) -> Result<Vec<Monomial>> {
        let size = self.degree()?.ok_or(Error::InfiniteStaircase)?;
        let variables = self.algebra().variables().len();
        let listed = match size <= most {
            true => staircase::monomials(self.leading_monomials(), variables, most)?,
            false => None,
        };
        let mut staircase = listed.ok_or(Error::StaircaseTooLarge { size })?;
        staircase.sort_by(|a, b| self.algebra().order().compare(a.exponents(), b.exponents()));
        Ok(staircase)
    }

    /// Whether `π·f ∈ I` implies `f ∈ I`, as far as the basis shows. Over `K` it always does.
    pub fn is_saturated(&self) -> Result<bool> {
        if !self.algebra().is_integral() {
            return Ok(true);
        }
        let radii = self.algebra().log_radii();
        let leads = || self.leading_monomials().iter().zip(self.valuations());
        // Every integral term with a leading monomial must be a leading term.
        for (lead, &valuation) in leads().filter(|(_, valuation)| **valuation > Valuation::ZERO) {
            for cofactor in radii.skeleton(-valuation)? {
                let monomial = lead.checked_mul(cofactor.monomial())?;
                let least = radii.valuation(radii.excess(monomial.exponents()).into());
                if !leads().any(|(other, &needed)| needed <= least && other.divides(&monomial)) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
