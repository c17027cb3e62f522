//! Where the globe lies in a drawing.
//!
//! It is worked out from the positions themselves, so it holds for a stored drawing, and after vertices have been nudged
//! apart, dragged, added or removed.

use super::Projection;
use crate::graph::Vertex;

/// A vertex that is farther than this from its place, in typical edges, has been moved and has no say.
const MOVED: f64 = 0.15;
/// Half of the vertices must be within this of their places, or the drawing is no map.
const ASTRAY: f64 = 0.75;
/// How many vertices propose a scale, pair by pair, and how many judge each proposal.
const PROPOSERS: usize = 16;
const JUDGES: usize = 200;
/// Removing vertices moves the mean latitude, so the shape of a degree may be off by up to this factor.
const STRETCH: f64 = 1.5;

/// A place is drawn at `scale · (longitude, −latitude) + offset`, axis by axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    pub scale: [f64; 2],
    pub offset: [f64; 2],
}

impl Placement {
    /// `None` unless most of the vertices that are on the globe are drawn as on a map.
    pub fn fitting(vertices: &[Vertex], positions: &[[f32; 2]]) -> Option<Self> {
        let projection = Projection::suiting(vertices);
        let placed = vertices
            .iter()
            .zip(positions)
            .filter_map(|(vertex, position)| {
                let [longitude, latitude] = vertex.degrees()?;
                Some([
                    (projection.unwrapped(longitude), f64::from(position[0])),
                    (-latitude, f64::from(position[1])),
                ])
            });
        let axes = [0, 1].map(|axis| {
            let mut pairs: Vec<(f64, f64)> = placed.clone().map(|both| both[axis]).collect();
            pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
            pairs
        });
        let widths = [projection.squeeze, 1.0];
        let span =
            |axis: usize| Some((axes[axis].last()?.0 - axes[axis].first()?.0) * widths[axis]);
        let long = usize::from(span(1)? > span(0)?);
        let mut lines = [line_through(&axes[long], None)?; 2];
        lines[1 - long] = line_through(
            &axes[1 - long],
            Some(lines[long].0 * widths[1 - long] / widths[long]),
        )?;
        let is_near =
            |both: &[(f64, f64); 2]| (0..2).all(|axis| miss(lines[axis], both[axis]) < ASTRAY);
        (2 * placed.filter(is_near).count() > axes[0].len()).then(|| Self {
            scale: lines.map(|line| line.0),
            offset: lines.map(|line| line.1),
        })
    }

    /// The same once the drawing is magnified by `factor` and then moved by `shift`.
    pub fn transformed(self, factor: f64, shift: [f64; 2]) -> Self {
        Self {
            scale: self.scale.map(|scale| scale * factor),
            offset: [0, 1].map(|axis| self.offset[axis] * factor + shift[axis]),
        }
    }
}

fn miss((slope, intercept): (f64, f64), (x, y): (f64, f64)) -> f64 {
    (slope * x + intercept - y).abs()
}

/// Up to `count` of `points`, evenly spaced, with the first and the last.
fn sample(points: &[(f64, f64)], count: usize) -> Vec<(f64, f64)> {
    let count = count.min(points.len());
    (0..count)
        .map(|index| points[index * (points.len() - 1) / (count - 1).max(1)])
        .collect()
}

/// The slope and the intercept of the rising line that passes closest to most of `points`, which are in order. It is
/// found by sample consensus. The slope is near `expected`, if that is given.
fn line_through(points: &[(f64, f64)], expected: Option<f64>) -> Option<(f64, f64)> {
    let proposers = sample(points, PROPOSERS);
    let judges = sample(points, JUDGES);
    let is_likely = |slope: &f64| {
        slope.is_finite()
            && *slope > 0.0
            && expected.is_none_or(|it| (1.0 / STRETCH..STRETCH).contains(&(slope / it)))
    };
    let mut best: Option<(f64, (f64, f64))> = None;
    for (index, &(x, y)) in proposers.iter().enumerate() {
        let slopes = proposers[index + 1..]
            .iter()
            .rev()
            .map(|other| (other.1 - y) / (other.0 - x));
        for slope in expected.into_iter().chain(slopes).filter(is_likely) {
            let line = (slope, y - slope * x);
            let misses: f64 = judges
                .iter()
                .map(|&point| miss(line, point).min(MOVED))
                .sum();
            // Rounding alone must not overrule an earlier proposal.
            if best.is_none_or(|best| misses < best.0 - 1e-4) {
                best = Some((misses, line));
            }
        }
    }
    best.map(|best| best.1)
}
