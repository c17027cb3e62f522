//! The shapes that a figure is made of.

use super::geometry::{Curve, Point};
use super::palette::Colour;

pub enum Shape {
    /// Rings that are filled together, by the even-odd rule.
    Area {
        rings: Vec<Vec<Point>>,
        colour: Colour,
    },
    /// An added edge, in the accent colour.
    Added { curve: Curve, width: f64 },
    Line {
        ends: [Point; 2],
        width: f64,
        colour: Colour,
    },
    /// A polyline with round ends. `dash` has the lengths of a dash and of a gap, or zeros for a
    /// solid line.
    Path {
        points: Vec<Point>,
        width: f64,
        colour: Colour,
        dash: [f64; 2],
    },
    Circle {
        centre: Point,
        radius: f64,
        fill: Option<Colour>,
        outline: Colour,
        width: f64,
    },
    /// `at` is halfway up the letters, and at their start, or in their middle if the text is
    /// centred.
    Text {
        at: Point,
        text: String,
        size: f64,
        colour: Colour,
        is_centred: bool,
        is_bold: bool,
    },
}
