//! AVX2, for x86-64.
//!
//! SAFETY, for every block below: `Wide` is private and is named only in the two `run`s, whose
//! caller has checked for AVX2; and it has the size of `Lanes`, with any bits valid in both.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Kernel, Lanes, Vector, binary};

#[derive(Clone, Copy)]
struct Wide(__m256i);

#[target_feature(enable = "avx2,popcnt")]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Wide>()
}

/// The same vectors, where the compiler may use AVX-512's three-way logic, rotations, bit counts
/// and 32 registers.
#[target_feature(enable = "avx2,popcnt,avx512f,avx512vl,avx512bw,avx512vpopcntdq")]
pub fn run_with_avx512<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Wide>()
}

pub fn has_avx512() -> bool {
    is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vpopcntdq")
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
        let low = 0x0302_0201_0201_0100;
        let high = 0x0403_0302_0302_0201;
        let table = Self::load(&Lanes([low, high, low, high]));
        let halves = Self::splat(0x0f0f_0f0f_0f0f_0f0f);
        unsafe {
            let lower = _mm256_shuffle_epi8(table.0, self.and(halves).0);
            let upper = _mm256_shuffle_epi8(table.0, self.right64::<4>().and(halves).0);
            Self(_mm256_sad_epu8(
                _mm256_add_epi8(lower, upper),
                _mm256_setzero_si256(),
            ))
        }
    }
}
