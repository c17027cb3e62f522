//! Non-negative numbers with a range far beyond `f64`, for sums and products of tiny probabilities.

use std::f64::consts::LN_2;
use std::ops::{Add, Div, Mul};

/// The proximity at a distance up to this fits in an `f64`, which underflows at a distance of about
/// 708.
pub const SAFE_DISTANCE: f64 = 600.0;

/// What the solvers compute with: `f64` where that cannot underflow, and [`WideFloat`] elsewhere.
pub trait Number:
    Copy + Add<Output = Self> + Mul<Output = Self> + Div<Output = Self> + Send + Sync
{
    const ZERO: Self;
    const ONE: Self;
    fn from_ln(ln: f64) -> Self;
    fn ln(self) -> f64;
    /// This number times an ordinary one.
    fn times(self, factor: f64) -> Self;
    /// The nearest `f64`.
    fn get(self) -> f64;
    fn is_zero(self) -> bool;
}

impl Number for f64 {
    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;

    fn from_ln(ln: f64) -> Self {
        libm::exp(ln)
    }

    fn ln(self) -> f64 {
        libm::log(self)
    }

    #[inline]
    fn times(self, factor: f64) -> Self {
        self * factor
    }

    #[inline]
    fn get(self) -> f64 {
        self
    }

    #[inline]
    fn is_zero(self) -> bool {
        self == 0.0
    }
}

/// `mantissa` · 2^(256 · `scale`), with the mantissa between 2⁻¹²⁸ and 2¹²⁸ unless it is 0.
#[derive(Clone, Copy, Debug)]
pub struct WideFloat {
    mantissa: f64,
    scale: i32,
}

const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// The factor that one unit of `scale` stands for.
const SCALE_FACTOR: f64 = power_of_two(256);
const LN_SCALE_FACTOR: f64 = 256.0 * LN_2;

impl WideFloat {
    /// Brings a mantissa that is at most one scale factor out of range back into range.
    #[inline]
    fn normalised(mantissa: f64, scale: i32) -> Self {
        if mantissa > power_of_two(128) {
            Self {
                mantissa: mantissa / SCALE_FACTOR,
                scale: scale + 1,
            }
        } else if mantissa >= power_of_two(-128) {
            Self { mantissa, scale }
        } else if mantissa > 0.0 {
            Self {
                mantissa: mantissa * SCALE_FACTOR,
                scale: scale - 1,
            }
        } else {
            Self::ZERO
        }
    }
}

impl Number for WideFloat {
    const ZERO: Self = Self {
        mantissa: 0.0,
        scale: i32::MIN / 4,
    };
    const ONE: Self = Self {
        mantissa: 1.0,
        scale: 0,
    };

    fn from_ln(ln: f64) -> Self {
        if ln == f64::NEG_INFINITY {
            return Self::ZERO;
        }
        let scale = libm::round(ln / LN_SCALE_FACTOR);
        Self {
            mantissa: libm::exp(ln - scale * LN_SCALE_FACTOR),
            scale: scale as i32,
        }
    }

    fn ln(self) -> f64 {
        libm::log(self.mantissa) + f64::from(self.scale) * LN_SCALE_FACTOR
    }

    #[inline]
    fn times(self, factor: f64) -> Self {
        Self::normalised(self.mantissa * factor, self.scale)
    }

    #[inline]
    fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    #[inline]
    fn get(self) -> f64 {
        if self.scale == 0 {
            self.mantissa
        } else {
            libm::scalbn(self.mantissa, self.scale.clamp(-8, 8) * 256)
        }
    }
}

impl Add for WideFloat {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) = if self.scale >= other.scale {
            (self, other)
        } else {
            (other, self)
        };
        match large.scale - small.scale {
            0 => Self::normalised(large.mantissa + small.mantissa, large.scale),
            1 => Self::normalised(large.mantissa + small.mantissa / SCALE_FACTOR, large.scale),
            _ => large,
        }
    }
}

impl Mul for WideFloat {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::normalised(self.mantissa * other.mantissa, self.scale + other.scale)
    }
}

impl Div for WideFloat {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        Self::normalised(self.mantissa / other.mantissa, self.scale - other.scale)
    }
}
