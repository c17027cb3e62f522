//! WebAssembly's 128-bit instructions.

use std::arch::wasm32::*;
use std::mem::transmute;

use super::{Lanes, Vector, binary};

#[derive(Clone, Copy)]
pub struct TwoVectors([v128; 2]);

macro_rules! both {
    ($operation:ident, $a:ident, $b:ident) => {
        TwoVectors([$operation($a.0[0], $b.0[0]), $operation($a.0[1], $b.0[1])])
    };
}

impl Vector for TwoVectors {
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
        Self([
            u64x2_shl(self.0[0], BITS as u32),
            u64x2_shl(self.0[1], BITS as u32),
        ])
    }
    #[inline(always)]
    fn right64<const BITS: i32>(self) -> Self {
        Self([
            u64x2_shr(self.0[0], BITS as u32),
            u64x2_shr(self.0[1], BITS as u32),
        ])
    }
    #[inline(always)]
    fn count64(self) -> Self {
        let bytes = i8x16_add(i8x16_popcnt(self.0[0]), i8x16_popcnt(self.0[1]));
        let quarters = u32x4_extadd_pairwise_u16x8(u16x8_extadd_pairwise_u8x16(bytes));
        Self([
            v128_and(quarters, u64x2_splat(u32::MAX.into())),
            u64x2_shr(quarters, 32),
        ])
    }
}
