//! Buffers that pass from one overlay to the next.
//!
//! An overlay lives for one move of a search. If its memory were freed, the allocator would hand it
//! back to the system and fault it in again each time, which costs a fifth of the search's time.

use std::sync::Mutex;

use crate::parallel::locked;

pub struct BufferPool<T>(Mutex<Vec<Vec<T>>>);

impl<T> BufferPool<T> {
    pub fn new() -> Self {
        Self(Mutex::default())
    }

    /// An empty buffer, used before if there is one.
    pub fn take(&self) -> Vec<T> {
        let mut buffer = locked(&self.0).pop().unwrap_or_default();
        buffer.clear();
        buffer
    }

    pub fn keep(&self, buffers: impl Iterator<Item = Vec<T>>) {
        locked(&self.0).extend(buffers);
    }
}
