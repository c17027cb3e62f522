//! How each mark and line of a scene looks. The canvas, the legend and exported pictures all draw
//! from here. No two symbols differ by colour alone.

use crate::augment::{LineKind, Mark, Scene};

/// A colour of the stylesheet.
#[derive(Clone, Copy, PartialEq)]
pub enum Ink {
    Paper,
    Text,
    Muted,
    Edge,
    Accent,
    Signal,
}

impl Ink {
    pub const ALL: [Self; 6] = [
        Self::Paper,
        Self::Text,
        Self::Muted,
        Self::Edge,
        Self::Accent,
        Self::Signal,
    ];

    /// The CSS variable that holds this colour.
    pub fn css(self) -> &'static str {
        match self {
            Self::Paper => "var(--paper)",
            Self::Text => "var(--text)",
            Self::Muted => "var(--muted)",
            Self::Edge => "var(--edge)",
            Self::Accent => "var(--accent)",
            Self::Signal => "var(--signal)",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Line,
    Ring,
    Square,
    Diamond,
    Triangle,
    /// A soft disc behind the vertex.
    Halo,
}

impl Shape {
    /// The corners of a polygon that just holds a disc of radius 1; none for the other shapes.
    pub fn corners(self) -> &'static [[f64; 2]] {
        match self {
            Self::Square => &[[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]],
            Self::Diamond => &[[0.0, -1.35], [1.35, 0.0], [0.0, 1.35], [-1.35, 0.0]],
            Self::Triangle => &[[0.0, -1.7], [1.5, 0.9], [-1.5, 0.9]],
            Self::Line | Self::Ring | Self::Halo => &[],
        }
    }
}

/// How one kind of mark or line is drawn.
#[derive(Clone, Copy, PartialEq)]
pub struct Symbol {
    /// Its entry in the legend.
    pub label: &'static str,
    pub shape: Shape,
    pub ink: Ink,
    pub width: f64,
    /// The lengths of a dash and of a gap; zeros for a solid line.
    pub dash: [f64; 2],
}

const SOLID: [f64; 2] = [0.0; 2];

const fn symbol(label: &'static str, shape: Shape, ink: Ink, width: f64, dash: [f64; 2]) -> Symbol {
    Symbol {
        label,
        shape,
        ink,
        width,
        dash,
    }
}

pub const ADDED: Symbol = symbol("added edge", Shape::Line, Ink::Accent, 3.2, SOLID);
pub const CANDIDATE: Symbol = symbol("listed pair", Shape::Line, Ink::Edge, 1.0, [3.0, 4.0]);
pub const SOURCE: Symbol = symbol("source", Shape::Diamond, Ink::Text, 2.0, SOLID);
pub const TARGET: Symbol = symbol("target", Shape::Square, Ink::Text, 2.0, SOLID);
pub const PICKED: Symbol = symbol("picked", Shape::Ring, Ink::Accent, 3.0, SOLID);
pub const FORMER_WORST: Symbol = symbol(
    "worst pair before",
    Shape::Ring,
    Ink::Muted,
    1.6,
    [2.0, 4.0],
);
pub const LIFTED: Symbol = symbol("pair that it lifts", Shape::Square, Ink::Signal, 2.2, SOLID);
pub const BALL: Symbol = symbol(
    "ball, a colour for each centre",
    Shape::Halo,
    Ink::Signal,
    0.0,
    SOLID,
);
pub const WORKING: Symbol = symbol("carries the message", Shape::Line, Ink::Signal, 3.2, SOLID);
pub const FAILED: Symbol = symbol("failed", Shape::Line, Ink::Edge, 1.5, [1.0, 5.0]);

pub fn of_mark(mark: Mark) -> Symbol {
    match mark {
        Mark::Focus => symbol("in focus", Shape::Halo, Ink::Accent, 0.0, SOLID),
        Mark::Centre => symbol("centre", Shape::Square, Ink::Text, 2.0, SOLID),
        Mark::Hub => symbol("hub", Shape::Diamond, Ink::Accent, 2.5, SOLID),
        Mark::Worst => symbol("worst pair", Shape::Ring, Ink::Text, 2.0, SOLID),
        Mark::Chosen => symbol(
            "smaller colour class",
            Shape::Square,
            Ink::Accent,
            3.5,
            SOLID,
        ),
        Mark::Passed => symbol("larger class", Shape::Ring, Ink::Muted, 1.0, [3.0, 4.0]),
        Mark::Weak => symbol("weak spot", Shape::Triangle, Ink::Text, 1.8, SOLID),
    }
}

pub fn of_line(line: LineKind) -> Symbol {
    match line {
        LineKind::Auxiliary => symbol(
            "neighbouring centres",
            Shape::Line,
            Ink::Text,
            1.5,
            [6.0, 5.0],
        ),
        LineKind::Forest => symbol("spanning forest", Shape::Line, Ink::Text, 2.2, SOLID),
        LineKind::Active => symbol("pair below target", Shape::Line, Ink::Text, 1.5, [1.0, 4.0]),
        LineKind::Covered => symbol("pair now served", Shape::Line, Ink::Signal, 1.6, SOLID),
        LineKind::Witness => symbol("witness", Shape::Line, Ink::Text, 2.0, [9.0, 6.0]),
        LineKind::Dropped => symbol("dropped edge", Shape::Line, Ink::Accent, 2.0, [2.0, 6.0]),
        LineKind::Offered => symbol("edge on offer", Shape::Line, Ink::Accent, 2.6, [7.0, 7.0]),
        LineKind::Route => symbol("route", Shape::Line, Ink::Signal, 5.0, SOLID),
        LineKind::SecondHalf => {
            symbol("its second half", Shape::Line, Ink::Accent, 5.0, [1.0, 8.0])
        }
        LineKind::Working => symbol("works", Shape::Line, Ink::Signal, 4.0, SOLID),
        LineKind::Failed => FAILED,
        LineKind::Bottleneck => {
            symbol("holds the reach down", Shape::Line, Ink::Signal, 4.5, SOLID)
        }
        LineKind::Tallied { .. } => symbol(
            "the class's edges, thicker if more chose them",
            Shape::Line,
            Ink::Accent,
            1.0,
            SOLID,
        ),
    }
}

/// A scene with centres colours the vertices by their balls or their classes, and not by their
/// figures.
pub fn has_centres(scene: &Scene) -> bool {
    scene
        .marks
        .iter()
        .any(|(_, mark)| matches!(mark, Mark::Centre | Mark::Passed))
}

/// The colours of balls, used in turn. They follow Okabe and Ito's palette, which colour-blind
/// people can tell apart, without the colour that resembles the accent.
pub const BALL_COLOURS: [&str; 6] = [
    "#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#3d8fd1", "#d9cc2e",
];
