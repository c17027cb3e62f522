//! NEON, for 64-bit ARM.
//!
//! SAFETY, for every block below: `super::run` checks for NEON before it names `TwoVectors`; and
//! each transmute is between plain bits of one size.

use std::arch::aarch64::*;
use std::mem::transmute;

use super::{Lanes, Vector, binary};

#[derive(Clone, Copy)]
pub struct TwoVectors([uint64x2_t; 2]);

macro_rules! both {
    ($operation:ident, $a:ident, $b:ident) => {
        TwoVectors(unsafe { [$operation($a.0[0], $b.0[0]), $operation($a.0[1], $b.0[1])] })
    };
}

macro_rules! both16 {
    ($operation:ident, $a:ident, $b:ident) => {
        TwoVectors([0, 1].map(|half| unsafe {
            vreinterpretq_u64_u16($operation(
                vreinterpretq_u16_u64($a.0[half]),
                vreinterpretq_u16_u64($b.0[half]),
            ))
        }))
    };
}

impl Vector for TwoVectors {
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
        Self(self.0.map(|half| unsafe {
            vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(vcntq_u8(vreinterpretq_u8_u64(
                half,
            )))))
        }))
    }
}
