//! Random numbers that are the same on every platform.

use rand::Rng;

/// A number below `count`, drawn alike whatever the width of `usize`.
pub fn below(random: &mut impl Rng, count: usize) -> usize {
    random.random_range(0..count as u32) as usize
}
