//! Numbered monomials, and quick tests of divisibility.

use hashbrown::HashTable;

use crate::Result;

/// The number of a monomial.
pub(crate) type Column = u32;

/// Whether the monomial with exponents `divisor` divides the one with exponents `multiple`.
#[inline]
pub fn divides(divisor: &[u32], multiple: &[u32]) -> bool {
    divisor.iter().zip(multiple).all(|(low, high)| low <= high)
}

/// A summary of a monomial whose bits are also set for each of its multiples.
///
/// The mask of an lcm is the union of the masks.
#[inline]
pub fn mask(exponents: &[u32]) -> u64 {
    let bits = (64 / exponents.len().max(1)).clamp(1, 32);
    let unary = |exponent: u32| (1u64 << exponent.min(bits as u32)) - 1;
    let fields = exponents.iter().enumerate();
    fields.fold(0, |mask, (variable, &exponent)| {
        mask | unary(exponent) << (variable * bits % 64)
    })
}

/// Numbers monomials in order of appearance.
#[derive(Clone, Debug)]
pub(crate) struct Monomials {
    /// The hash is linear in the exponents, so that of a product is a sum.
    weights: Vec<u64>,
    exponents: Vec<u32>,
    hashes: Vec<u64>,
    table: HashTable<Column>,
    scratch: Vec<u32>,
}

impl Monomials {
    pub fn new(variables: usize) -> Self {
        Self {
            weights: (1..=variables as u64)
                .map(|seed| scramble(scramble(seed)))
                .collect(),
            exponents: Vec::new(),
            hashes: Vec::new(),
            table: HashTable::new(),
            scratch: vec![0; variables],
        }
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    pub fn variables(&self) -> usize {
        self.weights.len()
    }

    #[inline]
    pub fn exponents(&self, column: Column) -> &[u32] {
        &self.exponents[column as usize * self.variables()..][..self.variables()]
    }

    pub fn degree(&self, column: Column) -> u64 {
        self.exponents(column)
            .iter()
            .map(|&exponent| u64::from(exponent))
            .sum()
    }

    pub fn column(&mut self, exponents: &[u32]) -> Column {
        self.scratch.copy_from_slice(exponents);
        let terms = self.weights.iter().zip(exponents);
        let hash = terms.fold(0u64, |sum, (weight, &exponent)| {
            sum.wrapping_add(weight.wrapping_mul(exponent.into()))
        });
        self.number_scratch(hash)
    }

    /// `factor·multiple/divisor`, where `divisor` divides `multiple`.
    #[inline]
    pub fn product(&mut self, factor: Column, multiple: Column, divisor: Column) -> Result<Column> {
        let variables = self.variables();
        let [a, b, c] = [factor, multiple, divisor]
            .map(|column| &self.exponents[column as usize * variables..][..variables]);
        let mut overflow = false;
        for (((out, a), b), c) in self.scratch.iter_mut().zip(a).zip(b).zip(c) {
            let (sum, carry) = a.overflowing_add(b - c);
            *out = sum;
            overflow |= carry;
        }
        if overflow {
            return Err(tate_terms::Error::ExponentOverflow.into());
        }
        let [a, b, c] = [factor, multiple, divisor].map(|column| self.hashes[column as usize]);
        Ok(self.number_scratch(a.wrapping_add(b).wrapping_sub(c)))
    }

    #[inline]
    fn number_scratch(&mut self, hash: u64) -> Column {
        let is_scratch = |&column: &Column| {
            self.hashes[column as usize] == hash && self.exponents(column) == self.scratch
        };
        if let Some(&column) = self.table.find(scramble(hash), is_scratch) {
            return column;
        }
        let column = self.len() as Column;
        self.exponents.extend_from_slice(&self.scratch);
        self.hashes.push(hash);
        let rehash = |&column: &Column| scramble(self.hashes[column as usize]);
        self.table.insert_unique(scramble(hash), column, rehash);
        column
    }
}

#[inline]
fn scramble(word: u64) -> u64 {
    let mixed = (word ^ word >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed ^ mixed >> 29
}
