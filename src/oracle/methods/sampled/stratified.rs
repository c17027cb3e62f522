//! Worlds for comparing plans: a Latin hypercube in each block.
//!
//! An edge gives the 256 worlds of a block the ranks 0 to 255, and works in those whose rank is
//! under 256 times its probability. So each world on its own has the right distribution, but an
//! edge works in just its share of them, which takes about half of the variance out of a
//! comparison. The worlds are not independent, so nothing that has an interval is measured on them.
//!
//! The ranks are ax + b in the field of 256 elements, where x is the world and a ≠ 0 and b are
//! random. Their eight bits are then eight successive shifts of one maximal-length sequence.

use super::Coin;
use crate::oracle::methods::simd::{self, Kernel, LANES, Lanes, Vector};
use crate::oracle::seed::Seed;

const BITS: usize = LANES.ilog2() as usize;
const PERIOD: usize = LANES - 1;

/// Each shift of the sequence, and the first few again. The last world is x = 0.
static SHIFTS: [Lanes; PERIOD + BITS] = {
    let mut sequence = [1u64; 2 * PERIOD + BITS];
    let mut place = BITS;
    while place < sequence.len() {
        // x⁸ + x⁴ + x³ + x² + 1 is primitive.
        sequence[place] =
            sequence[place - 4] ^ sequence[place - 5] ^ sequence[place - 6] ^ sequence[place - 8];
        place += 1;
    }
    let mut shifts = [Lanes::NONE; PERIOD + BITS];
    let mut cell = 0;
    while cell < shifts.len() * PERIOD {
        let shift = cell / PERIOD;
        let world = cell % PERIOD;
        shifts[shift].0[world / 64] |= sequence[shift + world] << (world % 64);
        cell += 1;
    }
    shifts
};

/// For each coin, the worlds of the block that `seed` names in which it comes up.
pub fn toss_stratified(coins: &[Coin], seed: Seed, masks: &mut [Lanes]) {
    simd::run(StratifiedToss { coins, seed, masks });
}

struct StratifiedToss<'a> {
    coins: &'a [Coin],
    seed: Seed,
    masks: &'a mut [Lanes],
}

impl Kernel for StratifiedToss<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        for ((coin, mask), number) in self.coins.iter().zip(self.masks).zip(0..) {
            let rounding_noise = self.seed.at(2 * number).bits();
            let random = self.seed.at(2 * number + 1).bits();
            // The share of the worlds is rounded up or down at random, so that it is right on
            // average.
            let (sum, is_all) = coin.digits().overflowing_add(rounding_noise >> BITS | 1);
            let share = sum >> (64 - BITS);
            let first = (((random >> 32) * PERIOD as u64) >> 32) as usize;
            // Compare each rank with the share, bit by bit from the least significant.
            let mut rank_is_below = V::splat(0);
            for (bit, shift) in SHIFTS[first..first + BITS].iter().enumerate() {
                let is_zero = V::load(shift).xor(V::splat((random >> bit & 1).wrapping_neg()));
                let share_bit = V::splat((share >> bit & 1).wrapping_neg());
                rank_is_below = rank_is_below
                    .and(is_zero)
                    .or(rank_is_below.or(is_zero).and(share_bit));
            }
            *mask = if is_all {
                Lanes::ALL
            } else {
                rank_is_below.lanes()
            };
        }
    }
}
