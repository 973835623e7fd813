use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

/// Numbers distinct exponent vectors in the order of their first appearance.
pub(crate) struct MonomialTable {
    variables: usize,
    exponents: Vec<u32>,
    positions: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl MonomialTable {
    pub(crate) fn new(variables: usize) -> Self {
        Self {
            variables,
            exponents: Vec::new(),
            positions: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.positions.len()
    }

    /// Makes room for `total` vectors in all.
    pub(crate) fn reserve(&mut self, total: usize) {
        let stored = |&at: &u32| &self.exponents[at as usize * self.variables..][..self.variables];
        let rehash = |at: &u32| self.hasher.hash_one(stored(at));
        let more = total.saturating_sub(self.positions.len());
        self.positions.reserve(more, rehash);
    }

    /// The number of this vector, which is the former [`len`](Self::len) if it is new.
    #[inline]
    pub(crate) fn insert(&mut self, vector: &[u32]) -> usize {
        let stored = |&at: &u32| &self.exponents[at as usize * self.variables..][..self.variables];
        let hash = self.hasher.hash_one(vector);
        if let Some(&position) = self.positions.find(hash, |at| stored(at).iter().eq(vector)) {
            return position as usize;
        }
        let position = self.positions.len();
        let rehash = |at: &u32| self.hasher.hash_one(stored(at));
        self.positions.insert_unique(hash, position as u32, rehash);
        self.exponents.extend_from_slice(vector);
        position
    }

    /// All the vectors, end to end.
    pub(crate) fn into_exponents(self) -> Vec<u32> {
        self.exponents
    }
}
