//! A cache of rows that takes a bounded amount of memory.

use std::hash::Hash;
use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use crate::parallel::locked;

/// When the rows take more bytes than this, the cache is emptied.
const CAPACITY_BYTES: usize = 48 << 20;

pub struct RowCache<K, T>(Mutex<Rows<K, T>>);

struct Rows<K, T> {
    by_key: FxHashMap<K, Arc<[T]>>,
    bytes: usize,
}

impl<K, T> Default for RowCache<K, T> {
    fn default() -> Self {
        Self(Mutex::new(Rows {
            by_key: FxHashMap::default(),
            bytes: 0,
        }))
    }
}

impl<K: Hash + Eq, T> RowCache<K, T> {
    /// The row for `key`. No lock is held while `compute` runs, so it may use other threads.
    pub fn get(&self, key: K, compute: impl FnOnce() -> Vec<T>) -> Arc<[T]> {
        if let Some(row) = locked(&self.0).by_key.get(&key) {
            return row.clone();
        }
        let row: Arc<[T]> = compute().into();
        let mut rows = locked(&self.0);
        if rows.bytes > CAPACITY_BYTES {
            rows.by_key.clear();
            rows.bytes = 0;
        }
        rows.bytes += size_of_val(&*row);
        rows.by_key.insert(key, row.clone());
        row
    }
}
