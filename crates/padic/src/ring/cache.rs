use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Arithmetic, ResidueRing};
use crate::Field;
use crate::kernels::simd::Instructions;

const CAPACITY: usize = 128;

/// The rings that a field built last. They do not hold the field, or it would never be freed.
#[derive(Default)]
pub(crate) struct RingCache(Mutex<VecDeque<Entry>>);

#[derive(Clone)]
struct Entry {
    digits: u32,
    one: Arc<[u64]>,
    arithmetic: Arc<dyn Arithmetic>,
}

impl RingCache {
    pub(crate) fn get(&self, field: &Field, digits: u32) -> ResidueRing {
        let found = self
            .entries()
            .iter()
            .find(|entry| entry.digits == digits)
            .cloned();
        // No lock is held while a ring is built, as that may ask for another.
        let Entry {
            one, arithmetic, ..
        } = found.unwrap_or_else(|| self.insert(field, digits));
        ResidueRing {
            field: field.clone(),
            digits,
            one,
            arithmetic,
        }
    }

    fn insert(&self, field: &Field, digits: u32) -> Entry {
        let ResidueRing {
            one, arithmetic, ..
        } = ResidueRing::new(field, digits, Instructions::chosen());
        let entry = Entry {
            digits,
            one,
            arithmetic,
        };
        let mut entries = self.entries();
        entries.truncate(CAPACITY - 1);
        entries.push_front(entry.clone());
        entry
    }

    fn entries(&self) -> MutexGuard<'_, VecDeque<Entry>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
