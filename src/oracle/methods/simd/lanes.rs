//! A bit for each world of a block, in plain words. They are the reference for the other
//! instruction sets.

use super::{Vector, binary};

/// How many worlds a block holds.
pub const LANES: usize = 256;

/// One bit for each world of a block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(32))]
pub struct Lanes(pub [u64; 4]);

impl Lanes {
    pub const NONE: Self = Self([0; 4]);
    pub const ALL: Self = Self([u64::MAX; 4]);

    /// The first `count` worlds.
    pub fn first(count: usize) -> Self {
        Self(std::array::from_fn(|word| {
            match count.saturating_sub(64 * word) {
                64.. => u64::MAX,
                bits => (1 << bits) - 1,
            }
        }))
    }

    /// How many bits are set. Inside a [`Kernel`] this takes the processor's own instruction.
    #[inline(always)]
    pub fn count(&self) -> u32 {
        self.0[0].count_ones()
            + self.0[1].count_ones()
            + self.0[2].count_ones()
            + self.0[3].count_ones()
    }

    #[inline(always)]
    fn zip(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        let (a, b) = (self.0, other.0);
        Self([
            combine(a[0], b[0]),
            combine(a[1], b[1]),
            combine(a[2], b[2]),
            combine(a[3], b[3]),
        ])
    }

    #[inline(always)]
    fn zip16(self, other: Self, combine: impl Fn(u16, u16) -> u16) -> Self {
        self.zip(other, |a, b| {
            let part =
                |shift: u32| u64::from(combine((a >> shift) as u16, (b >> shift) as u16)) << shift;
            part(0) | part(16) | part(32) | part(48)
        })
    }
}

impl Vector for Lanes {
    binary! {
        and(a, b) = a.zip(b, |a, b| a & b);
        or(a, b) = a.zip(b, |a, b| a | b);
        xor(a, b) = a.zip(b, |a, b| a ^ b);
        without(a, b) = a.zip(b, |a, b| a & !b);
        add64(a, b) = a.zip(b, u64::wrapping_add);
        add16(a, b) = a.zip16(b, u16::wrapping_add);
        sub16(a, b) = a.zip16(b, u16::wrapping_sub);
        equal16(a, b) = a.zip16(b, |a, b| if a == b { u16::MAX } else { 0 });
    }
    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        *lanes
    }
    #[inline(always)]
    fn lanes(self) -> Lanes {
        self
    }
    #[inline(always)]
    fn splat(word: u64) -> Self {
        Self([word; 4])
    }
    #[inline(always)]
    fn is_zero(self) -> bool {
        self.0[0] | self.0[1] | self.0[2] | self.0[3] == 0
    }
    #[inline(always)]
    fn left64<const BITS: i32>(self) -> Self {
        self.zip(self, |word, _| word << BITS)
    }
    #[inline(always)]
    fn right64<const BITS: i32>(self) -> Self {
        self.zip(self, |word, _| word >> BITS)
    }
    #[inline(always)]
    fn count64(self) -> Self {
        self.zip(self, |word, _| word.count_ones().into())
    }
}
