//! A link as a QR code.

use qrcodegen::QrCodeEcc;
use serde::{Deserialize, Serialize};

use super::Result;

/// The most bytes that any QR code holds.
pub const LONGEST_QR_TEXT: usize = 2953;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct QrCode {
    /// How many modules there are to a side.
    pub size: i32,
    /// The dark modules, as an SVG path with a module to a unit.
    pub path: String,
}

impl QrCode {
    pub fn new(text: &str) -> Result<Self> {
        // A screen is not scratched or stained, so the least error correction will do, and it gives
        // the largest modules.
        let code = qrcodegen::QrCode::encode_binary(text.as_bytes(), QrCodeEcc::Low)?;
        let modules = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
        let path = modules
            .filter(|&(x, y)| code.get_module(x, y))
            .map(|(x, y)| format!("M{x} {y}h1v1h-1z"))
            .collect();
        Ok(Self {
            size: code.size(),
            path,
        })
    }
}
