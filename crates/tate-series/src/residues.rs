use padic::ResidueRing;

use crate::{Error, Result};

/// `Σ c·π^ceil(r·i)·X^i` with residues `c`: the flat form that engines read and write.
///
/// The monomials are distinct, and in any order. Whatever the radii, the term with the residue `c`
/// is integral, and known modulo `π^N` when `c` is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ResiduePolynomial {
    ring: ResidueRing,
    variables: usize,
    exponents: Vec<u32>,
    coefficients: Vec<u64>,
}

impl ResiduePolynomial {
    /// The polynomial with these exponent vectors and residues, each lying end to end.
    ///
    /// The caller sees to it that the monomials are distinct and the residues canonical. Zero
    /// residues are allowed.
    ///
    /// # Errors
    /// If the lengths do not agree.
    pub fn new(
        ring: ResidueRing,
        variables: usize,
        exponents: Vec<u32>,
        coefficients: Vec<u64>,
    ) -> Result<Self> {
        let terms = coefficients.len() / ring.width();
        if terms * ring.width() != coefficients.len() {
            return Err(Error::InvalidResidues("a residue is incomplete"));
        }
        if terms.checked_mul(variables) != Some(exponents.len()) || (variables == 0 && terms > 1) {
            return Err(Error::InvalidResidues("each residue needs one monomial"));
        }
        Ok(Self {
            ring,
            variables,
            exponents,
            coefficients,
        })
    }

    /// The polynomial without terms.
    pub fn zero(ring: ResidueRing, variables: usize) -> Self {
        Self {
            ring,
            variables,
            exponents: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    /// The ring of the coefficients.
    #[inline]
    pub fn ring(&self) -> &ResidueRing {
        &self.ring
    }

    /// The number of variables.
    #[inline]
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The number of terms.
    #[inline]
    pub fn len(&self) -> usize {
        self.coefficients.len() / self.ring.width()
    }

    /// Whether there is no term.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The exponents of one term. Panics if there is no such term.
    #[inline]
    pub fn exponents(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.variables..][..self.variables]
    }

    /// The residue of one term. Panics if there is no such term.
    #[inline]
    pub fn coefficient(&self, term: usize) -> &[u64] {
        &self.coefficients[term * self.ring.width()..][..self.ring.width()]
    }

    /// All the residues, end to end.
    #[inline]
    pub fn coefficients(&self) -> &[u64] {
        &self.coefficients
    }

    /// All the exponent vectors, end to end.
    #[inline]
    pub fn all_exponents(&self) -> &[u32] {
        &self.exponents
    }

    /// The exponents and the residue of each term.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], &[u64])> {
        (0..self.len()).map(|term| (self.exponents(term), self.coefficient(term)))
    }

    /// The exponents and the residues, as [`new`](Self::new) takes them.
    pub fn into_parts(self) -> (Vec<u32>, Vec<u64>) {
        (self.exponents, self.coefficients)
    }

    pub(crate) fn push(&mut self, exponents: &[u32], coefficient: &[u64]) {
        self.exponents.extend_from_slice(exponents);
        self.coefficients.extend_from_slice(coefficient);
    }

    /// Changes all the residues at once.
    pub(crate) fn update(&mut self, change: impl FnOnce(&ResidueRing, &mut [u64])) {
        change(&self.ring, &mut self.coefficients);
    }

    /// Changes each residue, given its exponents.
    pub(crate) fn update_each(&mut self, mut change: impl FnMut(&ResidueRing, &[u32], &mut [u64])) {
        let residues = self.coefficients.chunks_exact_mut(self.ring.width());
        for (term, residue) in residues.enumerate() {
            let exponents = &self.exponents[term * self.variables..][..self.variables];
            change(&self.ring, exponents, residue);
        }
    }

    /// Reduces the residues to `ring`, or lifts them there.
    pub(crate) fn convert(&mut self, ring: ResidueRing) {
        if ring.digits() != self.ring.digits() {
            self.coefficients = ring.convert(&self.ring, &self.coefficients);
            self.ring = ring;
        }
    }

    pub(crate) fn remove_zeros(&mut self) {
        let (variables, width) = (self.variables, self.ring.width());
        let mut kept = 0;
        for term in 0..self.len() {
            if self.coefficient(term).iter().all(|&word| word == 0) {
                continue;
            }
            if kept < term {
                let (exponents, words) = (term * variables, term * width);
                (self.exponents).copy_within(exponents..exponents + variables, kept * variables);
                (self.coefficients).copy_within(words..words + width, kept * width);
            }
            kept += 1;
        }
        self.exponents.truncate(kept * variables);
        self.coefficients.truncate(kept * width);
    }
}
