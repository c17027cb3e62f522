//! Which edges work in which worlds.

use crate::oracle::methods::simd::{self, Kernel, Lanes, Vector};
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;

/// A probability as 48 binary digits, most significant first. All ones stand for certainty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Coin(u64);

impl Coin {
    const SURE: Self = Self(u64::MAX);

    /// The coin of an edge that works with probability e^−`distance`.
    pub fn of_distance(distance: f64) -> Self {
        const ONE: u64 = 1 << 48;
        match libm::round(libm::exp(-distance) * ONE as f64) as u64 {
            ONE.. => Self::SURE,
            digits => Self(digits << 16),
        }
    }

    /// The probability times 2⁶⁴, less 1 for certainty.
    pub fn digits(self) -> u64 {
        self.0
    }
}

/// A way to fill in the worlds of one block in which each coin comes up.
pub type Toss = fn(&[Coin], Seed, &mut [Lanes]);

/// Tosses each coin once in each world of the block that `seed` names.
pub fn toss(coins: &[Coin], seed: Seed, masks: &mut [Lanes]) {
    simd::run(IndependentToss { coins, seed, masks });
}

/// For each of `blocks` blocks of worlds, the worlds in which each edge of `subgraph` works.
pub fn draw_masks(subgraph: &Subgraph, blocks: usize, seed: Seed) -> Vec<Vec<Lanes>> {
    let coins: Vec<Coin> = subgraph
        .edges
        .iter()
        .map(|edge| Coin::of_distance(edge.distance))
        .collect();
    let mut masks = vec![vec![Lanes::NONE; coins.len()]; blocks];
    for (block, masks) in masks.iter_mut().enumerate() {
        toss(&coins, seed.at(block as u64), masks);
    }
    masks
}

struct IndependentToss<'a> {
    coins: &'a [Coin],
    seed: Seed,
    masks: &'a mut [Lanes],
}

/// Each coin has random words of its own for this many digits, which leaves two worlds of a block
/// undecided on average.
const OWN_DIGITS: usize = 7;
/// This many coins in a row share the random words for the next digits.
const COINS_PER_SHARED_WORD: usize = 4;
/// How many digits those are. After them, nineteen coins in twenty are decided in every world.
const SHARED_DIGITS: usize = 6;
/// A binary digit, repeated for all worlds.
const DIGIT_MASK: &[Lanes; 2] = &[Lanes::NONE, Lanes::ALL];

impl Kernel for IndependentToss<'_> {
    type Output = ();

    /// Each world stops at a random digit, the first with chance 1/2, the second with 1/4 and so
    /// on, and the edge works if that digit is a one. A shared word serves each world for one coin
    /// only, so all tosses are independent.
    #[inline(always)]
    fn run<V: Vector>(self) {
        let mut random = Xoshiro::<V>::new(self.seed);
        let none = V::splat(0);
        // The last coin's first digits, each repeated for all worlds. They are kept because most
        // graphs have one probability for all edges.
        let mut last_coin = Coin(0);
        let mut digit_masks = [Lanes::NONE; OWN_DIGITS + SHARED_DIGITS];
        // The shared words, the worlds that stop at one of them, and those that a coin has used.
        let mut shared = [none; SHARED_DIGITS];
        let mut shared_stops = none;
        let mut used = none;
        let mut sharers = COINS_PER_SHARED_WORD;
        for (&coin, mask) in self.coins.iter().zip(self.masks) {
            if coin == Coin::SURE {
                *mask = Lanes::ALL;
                continue;
            }
            // A coin with few digits, such as 1/2, needs only that many words.
            if coin.0 << OWN_DIGITS == 0 {
                *mask = random.finish(coin.0, V::splat(u64::MAX)).lanes();
                continue;
            }
            if coin != last_coin {
                last_coin = coin;
                digit_masks =
                    std::array::from_fn(|digit| DIGIT_MASK[(coin.0 << digit >> 63) as usize]);
            }
            if sharers == COINS_PER_SHARED_WORD {
                shared_stops = none;
                used = none;
                sharers = 0;
                for word in &mut shared {
                    *word = random.next();
                    shared_stops = shared_stops.or(*word);
                }
            }
            // The digits go from the last to the first, since an earlier stop overrides a later
            // one.
            let mut works = none;
            let mut stops = none;
            for digit in (0..SHARED_DIGITS).rev() {
                works = works
                    .without(shared[digit])
                    .or(shared[digit].and(V::load(&digit_masks[OWN_DIGITS + digit])));
            }
            works = works.without(used);
            for digit in (0..OWN_DIGITS).rev() {
                let word = random.next();
                works = works
                    .without(word)
                    .or(word.and(V::load(&digit_masks[digit])));
                stops = stops.or(word);
            }
            // Finish the few worlds that are still undecided with fresh words.
            let undecided = V::splat(u64::MAX).without(stops);
            if !undecided.without(shared_stops.without(used)).is_zero() {
                let unserved = undecided.and(used);
                let unstopped = undecided.without(used).without(shared_stops);
                works = works.or(random.finish(coin.0 << OWN_DIGITS, unserved));
                works = works.or(random.finish(coin.0 << (OWN_DIGITS + SHARED_DIGITS), unstopped));
            }
            *mask = works.lanes();
            used = used.or(undecided);
            sharers += 1;
        }
    }
}

/// Four xoshiro256+ generators side by side (Blackman and Vigna).
struct Xoshiro<V>([V; 4]);

impl<V: Vector> Xoshiro<V> {
    #[inline(always)]
    fn new(seed: Seed) -> Self {
        let words = |row: u64| Lanes([0, 1, 2, 3].map(|column| seed.at(4 * row + column).bits()));
        Self([
            V::load(&words(0)),
            V::load(&words(1)),
            V::load(&words(2)),
            V::load(&words(3)),
        ])
    }

    #[inline(always)]
    fn next(&mut self) -> V {
        let [a, b, c, d] = self.0;
        let mixed_c = c.xor(a);
        let mixed_d = d.xor(b);
        let rotated = mixed_d.left64::<45>().or(mixed_d.right64::<19>());
        self.0 = [
            a.xor(mixed_d),
            b.xor(mixed_c),
            mixed_c.xor(b.left64::<17>()),
            rotated,
        ];
        a.add64(d)
    }

    /// Those of the `undecided` worlds in which a coin with these `digits` comes up.
    #[inline(always)]
    fn finish(&mut self, mut digits: u64, mut undecided: V) -> V {
        let mut works = V::splat(0);
        while digits != 0 && !undecided.is_zero() {
            let stops = undecided.and(self.next());
            works = works.or(stops.and(V::load(&DIGIT_MASK[(digits >> 63) as usize])));
            undecided = undecided.xor(stops);
            digits <<= 1;
        }
        works
    }
}
