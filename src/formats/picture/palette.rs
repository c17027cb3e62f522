//! The colours of exported pictures, as red, green and blue.

pub type Colour = [u8; 3];

pub const INK: Colour = [0x1f, 0x24, 0x2e];
pub const PAPER: Colour = [0xff, 0xff, 0xff];
pub const ACCENT: Colour = [0xbd, 0x3f, 0x0b];
pub const MUTED: Colour = [0x5b, 0x63, 0x70];
pub const EDGE: Colour = [0xa9, 0xb0, 0xba];
pub const LAND: Colour = [0xec, 0xed, 0xef];
/// Nine evenly spaced stops of the viridis scale.
const VIRIDIS: [u32; 9] = [
    0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725,
];

pub fn hex([red, green, blue]: Colour) -> String {
    format!("{red:02X}{green:02X}{blue:02X}")
}

/// The colour at `fraction` of the scale, from 0 to 1, by linear interpolation. The darkest and the
/// lightest ends of viridis are left out.
pub fn shade(fraction: f64) -> Colour {
    let position = (0.06 + 0.91 * fraction.clamp(0.0, 1.0)) * 8.0;
    let [low, high] =
        [position.floor(), position.ceil()].map(|stop| VIRIDIS[stop as usize].to_be_bytes());
    [1, 2, 3].map(|channel| {
        (f64::from(low[channel])
            + position.fract() * (f64::from(high[channel]) - f64::from(low[channel])))
        .round() as u8
    })
}
