//! 256 bits at a time: AVX2 where the processor has it, NEON, wasm's simd128, or plain words.
//!
//! A hot loop is written once, as a [`Kernel`] over any [`Vector`], and [`run`] picks the
//! instructions. Every choice gives the same bits. This is the only module with `unsafe`.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
mod lanes;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;

pub use lanes::{LANES, Lanes};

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
    /// A number in a name is the width, in bits, of the parts that the operation acts on.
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

/// A hot loop. Mark `run`, and all that it calls with a `V`, `#[inline(always)]`, and keep `V` out
/// of closures: only inlined code is compiled with the wider instructions.
pub trait Kernel {
    type Output;
    fn run<V: Vector>(self) -> Self::Output;
}

/// Runs `kernel` with the widest instructions that this processor has.
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt") {
        // SAFETY: the processor has each one's features, as just checked.
        return unsafe {
            if avx2::has_avx512() {
                avx2::run_with_avx512(kernel)
            } else {
                avx2::run(kernel)
            }
        };
    }
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    if std::arch::is_aarch64_feature_detected!("neon") {
        return kernel.run::<neon::TwoVectors>();
    }
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    return kernel.run::<simd128::TwoVectors>();
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    kernel.run::<Lanes>()
}

/// Defines the methods of [`Vector`] that take two vectors, each from one expression.
macro_rules! binary {
    ($($name:ident($a:ident, $b:ident) = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            let $a = self;
            let $b = other;
            $body
        }
    )*};
}

use binary;

#[cfg(test)]
mod tests {
    #[cfg(target_arch = "wasm32")]
    use wasm_bindgen_test::wasm_bindgen_test as test;

    use super::*;
    use crate::oracle::seed::Seed;

    struct EveryOperation(Lanes, Lanes);

    impl Kernel for EveryOperation {
        type Output = ([Lanes; 11], u64, bool);

        #[inline(always)]
        fn run<V: Vector>(self) -> Self::Output {
            let (a, b) = (V::load(&self.0), V::load(&self.1));
            let logic = [
                a.and(b),
                a.or(b),
                a.xor(b),
                a.without(b),
                V::splat(self.0.0[1]),
            ];
            let sums = [
                a.add64(b),
                a.left64::<17>(),
                a.right64::<19>(),
                a.add16(b),
                a.sub16(b),
                a.equal16(b),
            ];
            let all = std::array::from_fn(|index| {
                if index < 5 {
                    logic[index]
                } else {
                    sums[index - 5]
                }
                .lanes()
            });
            (all, a.count64().total(), a.xor(b).is_zero())
        }
    }

    #[test]
    fn the_chosen_instructions_agree_with_plain_words() {
        for case in 0..600 {
            let a = Lanes(std::array::from_fn(|word| {
                Seed::new(case).at(word as u64).bits()
            }));
            let mut b = if case < 300 {
                a
            } else {
                Lanes(a.0.map(|word| Seed::new(word).bits()))
            };
            if case < 256 {
                b.0[case as usize / 64] ^= 1 << (case % 64);
            }
            assert_eq!(
                run(EveryOperation(a, b)),
                EveryOperation(a, b).run::<Lanes>()
            );
        }
    }
}
