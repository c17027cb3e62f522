//! Random numbers that are the same on every platform.

use rand::Rng;

/// A uniform index below `count`. It is drawn as a `u32`, so it does not depend on the width of
/// `usize`.
pub fn random_index(random: &mut impl Rng, count: usize) -> usize {
    random.random_range(0..count as u32) as usize
}
