//! The table of hashed monomials. Rows hold indices into it, never exponents.

use std::cmp::Ordering;

use hashbrown::HashTable;
use tate_series::Algebra;
use tate_terms::{LogRadii, Monomial, MonomialOrder};

use crate::stop::Result;

/// A valuation in units of 1/D, where D is the common denominator of the log-radii.
pub(crate) type Ticks = i64;

/// A monomial, as its index in [`Monomials`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Id(u32);

impl Id {
    pub const ONE: Id = Id(0);
    /// Stands for a product that has not been looked up.
    pub const UNKNOWN: Id = Id(u32::MAX);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Looking up a monomial costs about as much as this many products in a vector kernel.
pub(crate) const LOOKUP_COST: usize = 32;

/// Narrower fields in a packed key would overflow at once.
const LEAST_PACKED_BITS: usize = 4;

/// Every monomial met so far.
///
/// A monomial's key is linear in its exponents, so the key of a product is a sum. While all
/// exponents are below `packed_below` the key is the exponents packed side by side, and equal keys
/// mean equal monomials.
pub(crate) struct Monomials {
    variables: usize,
    /// The number of the algebra's own variables, which come first.
    affine: usize,
    order: MonomialOrder,
    radii: LogRadii,
    weights: Vec<u64>,
    packed_below: u64,
    largest_exponent: u32,
    lookup: HashTable<(u64, Id)>,
    exponents: Vec<u32>,
    keys: Vec<u64>,
    degrees: Vec<u64>,
    excesses: Vec<u32>,
    scratch: Vec<u32>,
}

fn spread(key: u64) -> u64 {
    let product = u128::from(key) * 0x9E37_79B9_7F4A_7C15;
    (product >> 64) as u64 ^ product as u64
}

impl Monomials {
    pub fn new(algebra: &Algebra) -> Self {
        let variables = algebra.variables().len();
        Self::with(algebra.order(), algebra.log_radii(), variables, variables)
    }

    /// An empty table with one more variable, which has log-radius 0 and only breaks ties.
    pub fn homogenized(&self) -> Self {
        Self::with(&self.order, &self.radii, self.affine, self.affine + 1)
    }

    fn with(order: &MonomialOrder, radii: &LogRadii, affine: usize, variables: usize) -> Self {
        let bits = (64 / variables.max(1)).min(32);
        let packed = bits >= LEAST_PACKED_BITS;
        let weight = |variable: usize| match packed {
            true => 1 << (bits * variable),
            false => spread(spread(variable as u64 + 1)) | 1,
        };
        let mut table = Self {
            variables,
            affine,
            order: order.clone(),
            radii: radii.clone(),
            weights: (0..variables).map(weight).collect(),
            packed_below: if packed { 1 << bits } else { 0 },
            largest_exponent: 0,
            lookup: HashTable::with_capacity(256),
            exponents: Vec::new(),
            keys: Vec::new(),
            degrees: Vec::new(),
            excesses: Vec::new(),
            scratch: Vec::new(),
        };
        table.intern(&vec![0; variables]);
        table
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn radii(&self) -> &LogRadii {
        &self.radii
    }

    pub fn is_homogenized(&self) -> bool {
        self.variables > self.affine
    }

    /// Whether a polynomial's lead modulo π has its greatest degree.
    pub fn is_graded(&self) -> bool {
        self.is_homogenized() || self.order.is_graded()
    }

    /// The number of ticks in one digit.
    pub fn denominator(&self) -> Ticks {
        self.radii.denominator().into()
    }

    pub fn exponents(&self, id: Id) -> &[u32] {
        &self.exponents[id.index() * self.variables..][..self.variables]
    }

    /// The monomial of the algebra, without a homogenizing variable.
    pub fn monomial(&self, id: Id) -> Monomial {
        Monomial::new(&self.exponents(id)[..self.affine])
    }

    pub fn degree(&self, id: Id) -> u64 {
        self.degrees[id.index()]
    }

    /// The valuation of the term with this monomial and the stored coefficient 1; below one digit.
    pub fn excess(&self, id: Id) -> Ticks {
        self.excesses[id.index()].into()
    }

    /// Whether the product of the two stored monomials is π times the stored product.
    pub fn carries(&self, a: Id, b: Id) -> bool {
        self.excess(a) + self.excess(b) >= self.denominator()
    }

    /// Bits that a monomial shares with all its multiples.
    pub fn mask(&self, id: Id) -> u64 {
        let bits = (64 / self.variables.max(1)).clamp(1, 32);
        let field = |(variable, &exponent): (usize, &u32)| {
            ((1u64 << exponent.min(bits as u32)) - 1) << (variable * bits % 64)
        };
        let fields = self.exponents(id).iter().enumerate().map(field);
        fields.fold(0, |mask, field| mask | field)
    }

    pub fn divides(&self, a: Id, b: Id) -> bool {
        (self.exponents(a).iter().zip(self.exponents(b))).all(|(a, b)| a <= b)
    }

    pub fn compare(&self, a: Id, b: Id) -> Ordering {
        let (a, a_extra) = self.exponents(a).split_at(self.affine);
        let (b, b_extra) = self.exponents(b).split_at(self.affine);
        self.order.compare(a, b).then_with(|| a_extra.cmp(b_extra))
    }

    /// The same monomials, the greatest first.
    pub fn decreasing(&self, ids: &[Id]) -> Vec<Id> {
        if ids.len() < 2 || self.is_homogenized() {
            let mut sorted = ids.to_vec();
            sorted.sort_unstable_by(|&a, &b| self.compare(b, a));
            return sorted;
        }
        let indices = self.order.sorted_indices(&self.flat(ids), self.variables);
        indices.into_iter().map(|at| ids[at as usize]).collect()
    }

    /// The exponents of the monomials, one after another.
    pub fn flat(&self, ids: &[Id]) -> Vec<u32> {
        let mut flat = Vec::with_capacity(ids.len() * self.variables);
        for &id in ids {
            flat.extend_from_slice(self.exponents(id));
        }
        flat
    }

    pub fn intern(&mut self, exponents: &[u32]) -> Id {
        let weighted = exponents.iter().zip(&self.weights);
        let key = weighted.fold(0u64, |key, (&exponent, weight)| {
            key.wrapping_add(weight.wrapping_mul(exponent.into()))
        });
        let same = |&(other, id): &(u64, Id)| other == key && self.exponents(id) == exponents;
        if let Some(&(_, id)) = self.lookup.find(spread(key), same) {
            return id;
        }
        let id = Id(self.keys.len() as u32);
        self.lookup
            .insert_unique(spread(key), (key, id), |&(key, _)| spread(key));
        self.exponents.extend_from_slice(exponents);
        self.keys.push(key);
        self.degrees
            .push(exponents.iter().map(|&e| u64::from(e)).sum());
        self.excesses
            .push(self.radii.excess(&exponents[..self.affine]));
        let largest = exponents.iter().copied().max().unwrap_or(0);
        self.largest_exponent = self.largest_exponent.max(largest);
        id
    }

    pub fn variable(&mut self, variable: usize) -> Id {
        let mut exponents = vec![0; self.variables];
        exponents[variable] = 1;
        self.intern(&exponents)
    }

    /// `a / b`, where `b` divides `a`.
    pub fn quotient(&mut self, a: Id, b: Id) -> Id {
        debug_assert!(self.divides(b, a));
        self.intern_pointwise(a, b, |a, b| a - b)
    }

    #[inline(never)]
    pub fn product(&mut self, a: Id, b: Id) -> Result<Id> {
        let mut exponents = self.exponents(a).iter().zip(self.exponents(b));
        if exponents.any(|(a, &b)| a.checked_add(b).is_none()) {
            return Err(tate_terms::Error::ExponentOverflow.into());
        }
        Ok(self.intern_pointwise(a, b, |a, b| a + b))
    }

    /// The product of `multiplier` with each of `factors`.
    pub fn products(&mut self, multiplier: Id, factors: &[Id]) -> Result<Vec<Id>> {
        let mut products = vec![Id::UNKNOWN; factors.len()];
        self.complete_products(multiplier, factors, &mut products)?;
        Ok(products)
    }

    /// Sets those of `products` that the table has.
    pub fn find_products(&self, multiplier: Id, factors: &[Id], products: &mut [Id]) {
        let keys_decide = self.keys_decide(multiplier);
        for (&factor, product) in factors.iter().zip(products) {
            *product = self
                .find_product(multiplier, factor, keys_decide)
                .unwrap_or(Id::UNKNOWN);
        }
    }

    /// Sets those of `products` that are still unknown.
    pub fn complete_products(
        &mut self,
        multiplier: Id,
        factors: &[Id],
        products: &mut [Id],
    ) -> Result<()> {
        let keys_decide = self.keys_decide(multiplier);
        for (&factor, product) in factors.iter().zip(products) {
            if *product == Id::UNKNOWN {
                *product = match self.find_product(multiplier, factor, keys_decide) {
                    Some(id) => id,
                    None => self.product(multiplier, factor)?,
                };
            }
        }
        Ok(())
    }

    /// Whether the products of `multiplier` with the whole table still have packed keys.
    fn keys_decide(&self, multiplier: Id) -> bool {
        let largest = self.exponents(multiplier).iter().copied().max();
        u64::from(largest.unwrap_or(0)) + u64::from(self.largest_exponent) < self.packed_below
    }

    /// The hot loop of preprocessing. After a collision of keys it may miss a known product.
    #[inline(always)]
    fn find_product(&self, a: Id, b: Id, keys_decide: bool) -> Option<Id> {
        let key = self.keys[a.index()].wrapping_add(self.keys[b.index()]);
        let &(_, id) = self.lookup.find(spread(key), |entry| entry.0 == key)?;
        (keys_decide || self.is_product(id, a, b)).then_some(id)
    }

    fn is_product(&self, product: Id, a: Id, b: Id) -> bool {
        let factors = self.exponents(a).iter().zip(self.exponents(b));
        let sums = factors.map(|(&a, &b)| u64::from(a) + u64::from(b));
        sums.eq(self.exponents(product).iter().map(|&e| u64::from(e)))
    }

    fn intern_pointwise(&mut self, a: Id, b: Id, operation: impl Fn(u32, u32) -> u32) -> Id {
        let mut exponents = std::mem::take(&mut self.scratch);
        exponents.clear();
        let pairs = self.exponents(a).iter().zip(self.exponents(b));
        exponents.extend(pairs.map(|(&a, &b)| operation(a, b)));
        let id = self.intern(&exponents);
        self.scratch = exponents;
        id
    }
}
