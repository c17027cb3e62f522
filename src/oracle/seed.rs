//! Independent random streams from one seed.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

/// A seed that can be split by name or by number, so that no two uses share their worlds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Seed(u64);

impl Seed {
    pub fn new(seed: u64) -> Self {
        Self(0).at(seed)
    }

    /// The stream with this number, by SplitMix64's mixing function.
    pub fn at(self, index: u64) -> Self {
        let mut word = (self.0.rotate_left(29) ^ index).wrapping_add(0x9e37_79b9_7f4a_7c15);
        word = (word ^ (word >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        word = (word ^ (word >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        Self(word ^ (word >> 31))
    }

    /// The stream for this purpose.
    pub fn named(self, purpose: &str) -> Self {
        purpose
            .bytes()
            .fold(self, |seed, byte| seed.at(byte.into()))
    }

    pub fn bits(self) -> u64 {
        self.0
    }

    pub fn rng(self) -> Xoshiro256PlusPlus {
        Xoshiro256PlusPlus::seed_from_u64(self.0)
    }
}
