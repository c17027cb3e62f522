//! 256 bits at a time: AVX2 where the processor has it, NEON, wasm's simd128, or plain words.
//!
//! A hot loop is written once, as a [`Kernel`] over any [`Vector`], and [`run`] picks the instructions. Every choice
//! gives the same bits. This is the only module with `unsafe`.
#![allow(unsafe_code)]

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
        Self(std::array::from_fn(|word| match count.saturating_sub(64 * word) {
            64.. => u64::MAX,
            bits => (1 << bits) - 1,
        }))
    }

    /// How many bits are set. Inside a [`Kernel`] this takes the processor's own instruction.
    #[inline(always)]
    pub fn count(&self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones() + self.0[2].count_ones() + self.0[3].count_ones()
    }

    #[inline(always)]
    fn zip(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        let (a, b) = (self.0, other.0);
        Self([combine(a[0], b[0]), combine(a[1], b[1]), combine(a[2], b[2]), combine(a[3], b[3])])
    }

    #[inline(always)]
    fn zip16(self, other: Self, combine: impl Fn(u16, u16) -> u16) -> Self {
        self.zip(other, |a, b| {
            let part = |shift: u32| u64::from(combine((a >> shift) as u16, (b >> shift) as u16)) << shift;
            part(0) | part(16) | part(32) | part(48)
        })
    }
}

/// [`Lanes`] in registers.
pub trait Vector: Copy {
    fn load(lanes: &Lanes) -> Self;
    fn lanes(self) -> Lanes;
    /// The same word four times.
    fn splat(word: u64) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    /// The bits of `self` that `other` lacks.
    fn without(self, other: Self) -> Self;
    fn is_zero(self) -> bool;
    fn add64(self, other: Self) -> Self;
    fn left64<const BITS: i32>(self) -> Self;
    fn right64<const BITS: i32>(self) -> Self;
    fn add16(self, other: Self) -> Self;
    fn sub16(self, other: Self) -> Self;
    /// All ones in each 16-bit part where the two agree.
    fn equal16(self, other: Self) -> Self;
    /// The set bits, counted in four words whose sum is the total.
    fn count64(self) -> Self;

    /// The sum of the four words.
    #[inline(always)]
    fn total(self) -> u64 {
        let words = self.lanes().0;
        words[0] + words[1] + words[2] + words[3]
    }
}

/// A hot loop. Mark `run`, and all that it calls with a `V`, `#[inline(always)]`, and keep `V` out of closures:
/// only inlined code is compiled with the wider instructions.
pub trait Kernel {
    type Output;
    fn run<V: Vector>(self) -> Self::Output;
}

/// Runs `kernel` with the widest instructions that this processor has.
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt") {
        // SAFETY: the processor has both features, as just checked.
        return unsafe { avx2::run(kernel) };
    }
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    if std::arch::is_aarch64_feature_detected!("neon") {
        return kernel.run::<neon::Pair>();
    }
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    return kernel.run::<simd128::Pair>();
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    kernel.run::<Lanes>()
}

/// Defines the methods of [`Vector`] that take two vectors, each from one expression.
macro_rules! binary {
    ($($name:ident($a:ident, $b:ident) = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            let ($a, $b) = (self, other);
            $body
        }
    )*};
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

/// SAFETY, for every block below: `Wide` is private and is named only in `run`, whose caller has checked for AVX2;
/// and it has the size of `Lanes`, with any bits valid in both.
#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Kernel, Lanes, Vector};

    #[derive(Clone, Copy)]
    struct Wide(__m256i);

    #[target_feature(enable = "avx2,popcnt")]
    pub fn run<K: Kernel>(kernel: K) -> K::Output {
        kernel.run::<Wide>()
    }

    impl Vector for Wide {
        binary! {
            and(a, b) = Self(unsafe { _mm256_and_si256(a.0, b.0) });
            or(a, b) = Self(unsafe { _mm256_or_si256(a.0, b.0) });
            xor(a, b) = Self(unsafe { _mm256_xor_si256(a.0, b.0) });
            without(a, b) = Self(unsafe { _mm256_andnot_si256(b.0, a.0) });
            add64(a, b) = Self(unsafe { _mm256_add_epi64(a.0, b.0) });
            add16(a, b) = Self(unsafe { _mm256_add_epi16(a.0, b.0) });
            sub16(a, b) = Self(unsafe { _mm256_sub_epi16(a.0, b.0) });
            equal16(a, b) = Self(unsafe { _mm256_cmpeq_epi16(a.0, b.0) });
        }
        #[inline(always)]
        fn load(lanes: &Lanes) -> Self {
            Self(unsafe { transmute::<Lanes, __m256i>(*lanes) })
        }
        #[inline(always)]
        fn lanes(self) -> Lanes {
            unsafe { transmute::<__m256i, Lanes>(self.0) }
        }
        #[inline(always)]
        fn splat(word: u64) -> Self {
            Self(unsafe { _mm256_set1_epi64x(word as i64) })
        }
        #[inline(always)]
        fn is_zero(self) -> bool {
            unsafe { _mm256_testz_si256(self.0, self.0) == 1 }
        }
        #[inline(always)]
        fn left64<const BITS: i32>(self) -> Self {
            Self(unsafe { _mm256_slli_epi64::<BITS>(self.0) })
        }
        #[inline(always)]
        fn right64<const BITS: i32>(self) -> Self {
            Self(unsafe { _mm256_srli_epi64::<BITS>(self.0) })
        }
        #[inline(always)]
        fn count64(self) -> Self {
            // Each half byte looks its count up in a table.
            let (low, high) = (0x0302_0201_0201_0100, 0x0403_0302_0302_0201);
            let (table, halves) = (Self::load(&Lanes([low, high, low, high])), Self::splat(0x0f0f_0f0f_0f0f_0f0f));
            unsafe {
                let lower = _mm256_shuffle_epi8(table.0, self.and(halves).0);
                let upper = _mm256_shuffle_epi8(table.0, self.right64::<4>().and(halves).0);
                Self(_mm256_sad_epu8(_mm256_add_epi8(lower, upper), _mm256_setzero_si256()))
            }
        }
    }
}

/// SAFETY, for every block below: `run` checks for NEON before it names `Pair`; and each transmute is between plain
/// bits of one size.
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon {
    use std::arch::aarch64::*;
    use std::mem::transmute;

    use super::{Lanes, Vector};

    #[derive(Clone, Copy)]
    pub struct Pair([uint64x2_t; 2]);

    macro_rules! both {
        ($operation:ident, $a:ident, $b:ident) => {
            Pair(unsafe { [$operation($a.0[0], $b.0[0]), $operation($a.0[1], $b.0[1])] })
        };
    }

    macro_rules! both16 {
        ($operation:ident, $a:ident, $b:ident) => {
            Pair([0, 1].map(|half| unsafe {
                vreinterpretq_u64_u16($operation(vreinterpretq_u16_u64($a.0[half]), vreinterpretq_u16_u64($b.0[half])))
            }))
        };
    }

    impl Vector for Pair {
        binary! {
            and(a, b) = both!(vandq_u64, a, b);
            or(a, b) = both!(vorrq_u64, a, b);
            xor(a, b) = both!(veorq_u64, a, b);
            without(a, b) = both!(vbicq_u64, a, b);
            add64(a, b) = both!(vaddq_u64, a, b);
            add16(a, b) = both16!(vaddq_u16, a, b);
            sub16(a, b) = both16!(vsubq_u16, a, b);
            equal16(a, b) = both16!(vceqq_u16, a, b);
        }
        #[inline(always)]
        fn load(lanes: &Lanes) -> Self {
            Self(unsafe { transmute::<Lanes, [uint64x2_t; 2]>(*lanes) })
        }
        #[inline(always)]
        fn lanes(self) -> Lanes {
            unsafe { transmute::<[uint64x2_t; 2], Lanes>(self.0) }
        }
        #[inline(always)]
        fn splat(word: u64) -> Self {
            Self([unsafe { vdupq_n_u64(word) }; 2])
        }
        #[inline(always)]
        fn is_zero(self) -> bool {
            unsafe { vmaxvq_u32(vreinterpretq_u32_u64(vorrq_u64(self.0[0], self.0[1]))) == 0 }
        }
        #[inline(always)]
        fn left64<const BITS: i32>(self) -> Self {
            Self(self.0.map(|half| unsafe { vshlq_n_u64::<BITS>(half) }))
        }
        #[inline(always)]
        fn right64<const BITS: i32>(self) -> Self {
            Self(self.0.map(|half| unsafe { vshrq_n_u64::<BITS>(half) }))
        }
        #[inline(always)]
        fn count64(self) -> Self {
            Self(
                self.0
                    .map(|half| unsafe { vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(vcntq_u8(vreinterpretq_u8_u64(half))))) }),
            )
        }
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128 {
    use std::arch::wasm32::*;
    use std::mem::transmute;

    use super::{Lanes, Vector};

    #[derive(Clone, Copy)]
    pub struct Pair([v128; 2]);

    macro_rules! both {
        ($operation:ident, $a:ident, $b:ident) => {
            Pair([$operation($a.0[0], $b.0[0]), $operation($a.0[1], $b.0[1])])
        };
    }

    impl Vector for Pair {
        binary! {
            and(a, b) = both!(v128_and, a, b);
            or(a, b) = both!(v128_or, a, b);
            xor(a, b) = both!(v128_xor, a, b);
            without(a, b) = both!(v128_andnot, a, b);
            add64(a, b) = both!(i64x2_add, a, b);
            add16(a, b) = both!(i16x8_add, a, b);
            sub16(a, b) = both!(i16x8_sub, a, b);
            equal16(a, b) = both!(i16x8_eq, a, b);
        }
        #[inline(always)]
        fn load(lanes: &Lanes) -> Self {
            // SAFETY: both types are 32 bytes in which any bits are valid.
            Self(unsafe { transmute::<Lanes, [v128; 2]>(*lanes) })
        }
        #[inline(always)]
        fn lanes(self) -> Lanes {
            // SAFETY: as in `load`.
            unsafe { transmute::<[v128; 2], Lanes>(self.0) }
        }
        #[inline(always)]
        fn splat(word: u64) -> Self {
            Self([u64x2_splat(word); 2])
        }
        #[inline(always)]
        fn is_zero(self) -> bool {
            !v128_any_true(v128_or(self.0[0], self.0[1]))
        }
        #[inline(always)]
        fn left64<const BITS: i32>(self) -> Self {
            Self([u64x2_shl(self.0[0], BITS as u32), u64x2_shl(self.0[1], BITS as u32)])
        }
        #[inline(always)]
        fn right64<const BITS: i32>(self) -> Self {
            Self([u64x2_shr(self.0[0], BITS as u32), u64x2_shr(self.0[1], BITS as u32)])
        }
        #[inline(always)]
        fn count64(self) -> Self {
            let bytes = i8x16_add(i8x16_popcnt(self.0[0]), i8x16_popcnt(self.0[1]));
            let quarters = u32x4_extadd_pairwise_u16x8(u16x8_extadd_pairwise_u8x16(bytes));
            Self([v128_and(quarters, u64x2_splat(u32::MAX.into())), u64x2_shr(quarters, 32)])
        }
    }
}

#[cfg(test)]
mod tests {
    #[cfg(target_arch = "wasm32")]
    use wasm_bindgen_test::wasm_bindgen_test as test;

    use super::*;
    use crate::oracle::Seed;

    struct EveryOperation(Lanes, Lanes);

    impl Kernel for EveryOperation {
        type Output = ([Lanes; 11], u64, bool);

        #[inline(always)]
        fn run<V: Vector>(self) -> Self::Output {
            let (a, b) = (V::load(&self.0), V::load(&self.1));
            let logic = [a.and(b), a.or(b), a.xor(b), a.without(b), V::splat(self.0.0[1])];
            let sums = [a.add64(b), a.left64::<17>(), a.right64::<19>(), a.add16(b), a.sub16(b), a.equal16(b)];
            let all = std::array::from_fn(|index| if index < 5 { logic[index] } else { sums[index - 5] }.lanes());
            (all, a.count64().total(), a.xor(b).is_zero())
        }
    }

    #[test]
    fn the_chosen_instructions_agree_with_plain_words() {
        for case in 0..600 {
            let a = Lanes(std::array::from_fn(|word| Seed::new(case).at(word as u64).bits()));
            let mut b = if case < 300 { a } else { Lanes(a.0.map(|word| Seed::new(word).bits())) };
            if case < 256 {
                b.0[case as usize / 64] ^= 1 << (case % 64);
            }
            assert_eq!(run(EveryOperation(a, b)), EveryOperation(a, b).run::<Lanes>());
        }
    }
}
