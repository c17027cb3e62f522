//! Which edges work in which worlds.

use crate::oracle::Seed;
use crate::oracle::simd::{self, Kernel, Lanes, Vector};

/// A probability as 48 binary digits, most significant first. All ones stand for certainty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Coin(u64);

impl Coin {
    const SURE: Self = Self(u64::MAX);

    /// The coin of an edge that works with probability e^−`length`.
    pub fn of_length(length: f64) -> Self {
        const ONE: u64 = 1 << 48;
        match libm::round(libm::exp(-length) * ONE as f64) as u64 {
            ONE.. => Self::SURE,
            digits => Self(digits << 16),
        }
    }
}

/// Tosses each coin once in each world of the block that `seed` names.
pub fn toss(coins: &[Coin], seed: Seed, masks: &mut [Lanes]) {
    simd::run(Toss { coins, seed, masks });
}

struct Toss<'a> {
    coins: &'a [Coin],
    seed: Seed,
    masks: &'a mut [Lanes],
}

/// After this many digits, nine blocks in ten have no undecided world left.
const UNCHECKED_DIGITS: u32 = 11;

impl Kernel for Toss<'_> {
    type Output = ();

    /// Each world stops at a random digit, the first with chance 1/2, the second with 1/4 and so on, and the edge works
    /// if that digit is a one.
    #[inline(always)]
    fn run<V: Vector>(self) {
        let mut random = Xoshiro::<V>::new(self.seed);
        for (&coin, mask) in self.coins.iter().zip(self.masks) {
            if coin == Coin::SURE {
                *mask = Lanes::ALL;
                continue;
            }
            let (mut digits, mut undecided, mut works) = (coin.0, V::splat(u64::MAX), V::splat(0));
            let mut batch = UNCHECKED_DIGITS.min(64 - digits.trailing_zeros());
            while digits != 0 && !undecided.is_zero() {
                for _ in 0..batch {
                    let stops = undecided.and(random.next());
                    undecided = undecided.xor(stops);
                    if digits >> 63 == 1 {
                        works = works.or(stops);
                    }
                    digits <<= 1;
                }
                batch = 3;
            }
            *mask = works.lanes();
        }
    }
}

/// Four xoshiro256+ generators side by side (Blackman and Vigna).
struct Xoshiro<V>([V; 4]);

impl<V: Vector> Xoshiro<V> {
    #[inline(always)]
    fn new(seed: Seed) -> Self {
        let words = |row: u64| Lanes([0, 1, 2, 3].map(|column| seed.at(4 * row + column).bits()));
        Self([V::load(&words(0)), V::load(&words(1)), V::load(&words(2)), V::load(&words(3))])
    }

    #[inline(always)]
    fn next(&mut self) -> V {
        let [a, b, c, d] = self.0;
        let (mixed_c, mixed_d) = (c.xor(a), d.xor(b));
        let turned = mixed_d.left64::<45>().or(mixed_d.right64::<19>());
        self.0 = [a.xor(mixed_d), b.xor(mixed_c), mixed_c.xor(b.left64::<17>()), turned];
        a.add64(d)
    }
}
