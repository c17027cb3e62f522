//! Where the globe lies in a drawing.
//!
//! On each axis, a line is fitted from the vertices' degrees to their drawn positions. The fit is
//! robust, so it holds for a stored drawing, and after vertices have been pushed apart, dragged,
//! added or removed.

use super::Projection;
use crate::graph::Vertex;

/// A vertex that is farther than this from the line, in typical edges, is an outlier. It counts the
/// same however far off it is.
const OUTLIER_RESIDUAL: f64 = 0.15;
/// A drawing is a map only if most vertices are nearer than this to their true places.
const MAX_MEDIAN_RESIDUAL: f64 = 0.75;
/// The lines that are tried pass through two of this many samples.
const PROPOSING_SAMPLES: usize = 16;
/// Each line is scored on this many samples.
const SCORING_SAMPLES: usize = 200;
/// Removing vertices moves the mean latitude, so a degree's shape may be off by up to this factor.
const MAX_SLOPE_RATIO: f64 = 1.5;
/// A line replaces an earlier one only if it scores better by more than rounding could explain.
const ROUNDING_MARGIN: f64 = 1e-4;

/// A place is drawn at `scale · (longitude, −latitude) + offset`, axis by axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    pub scale: [f64; 2],
    pub offset: [f64; 2],
}

/// A vertex on one axis: its longitude or its negated latitude, and where it is drawn.
#[derive(Clone, Copy)]
struct Sample {
    degrees: f64,
    drawn: f64,
}

/// A linear map from degrees to drawn positions.
#[derive(Clone, Copy)]
struct Line {
    slope: f64,
    intercept: f64,
}

impl Line {
    fn residual(self, sample: Sample) -> f64 {
        (self.slope * sample.degrees + self.intercept - sample.drawn).abs()
    }
}

impl Placement {
    /// The placement that fits the drawing, or `None` unless most of the vertices that are on the
    /// globe are drawn as on a map.
    pub fn fit(vertices: &[Vertex], positions: &[[f32; 2]]) -> Option<Self> {
        let projection = Projection::for_vertices(vertices);
        let samples_of = |(vertex, position): (&Vertex, &[f32; 2])| {
            let [longitude, latitude] = vertex.longitude_and_latitude()?;
            let degrees = [projection.unwrapped(longitude), -latitude];
            Some([0, 1].map(|axis| Sample {
                degrees: degrees[axis],
                drawn: f64::from(position[axis]),
            }))
        };
        let placed: Vec<[Sample; 2]> = vertices
            .iter()
            .zip(positions)
            .filter_map(samples_of)
            .collect();
        let by_axis = [0, 1].map(|axis| {
            let mut samples: Vec<Sample> = placed.iter().map(|vertex| vertex[axis]).collect();
            samples.sort_by(|a, b| a.degrees.total_cmp(&b.degrees));
            samples
        });

        // The axis on which the vertices spread more is fitted first. The other may have too little
        // spread to give a slope, so the projection's shape says what slope to expect there.
        let degree_size = [projection.longitude_scale, 1.0];
        let spread = |axis: usize| {
            let degrees = by_axis[axis].last()?.degrees - by_axis[axis].first()?.degrees;
            Some(degrees * degree_size[axis])
        };
        let long_axis = usize::from(spread(1)? > spread(0)?);
        let short_axis = 1 - long_axis;
        let long_line = fit_line(&by_axis[long_axis], None)?;
        let expected_slope = long_line.slope * degree_size[short_axis] / degree_size[long_axis];
        let mut lines = [long_line; 2];
        lines[short_axis] = fit_line(&by_axis[short_axis], Some(expected_slope))?;

        let is_in_place = |vertex: &&[Sample; 2]| {
            (0..2).all(|axis| lines[axis].residual(vertex[axis]) < MAX_MEDIAN_RESIDUAL)
        };
        let in_place_count = placed.iter().filter(is_in_place).count();
        (2 * in_place_count > placed.len()).then(|| Self {
            scale: lines.map(|line| line.slope),
            offset: lines.map(|line| line.intercept),
        })
    }

    /// The placement once the drawing is magnified by `factor` and then moved by `shift`.
    pub fn transformed(self, factor: f64, shift: [f64; 2]) -> Self {
        Self {
            scale: self.scale.map(|scale| scale * factor),
            offset: [0, 1].map(|axis| self.offset[axis] * factor + shift[axis]),
        }
    }
}

/// Up to `count` of `samples`, evenly spaced, including the first and the last.
fn evenly_spaced(samples: &[Sample], count: usize) -> Vec<Sample> {
    let count = count.min(samples.len());
    (0..count)
        .map(|index| samples[index * (samples.len() - 1) / (count - 1).max(1)])
        .collect()
}

/// The rising line that passes closest to most of `samples`, which are sorted by their degrees. Its
/// slope is near `expected_slope`, if that is given.
///
/// The method is sample consensus, as in RANSAC, but with evenly spaced samples for random ones.
fn fit_line(samples: &[Sample], expected_slope: Option<f64>) -> Option<Line> {
    let proposing = evenly_spaced(samples, PROPOSING_SAMPLES);
    let scoring = evenly_spaced(samples, SCORING_SAMPLES);
    let is_plausible = |slope: &f64| {
        let is_near =
            |expected: f64| (1.0 / MAX_SLOPE_RATIO..MAX_SLOPE_RATIO).contains(&(slope / expected));
        slope.is_finite() && *slope > 0.0 && expected_slope.is_none_or(is_near)
    };
    let mut best_line = None;
    let mut least_error = f64::INFINITY;
    for (index, anchor) in proposing.iter().enumerate() {
        // The farthest sample comes first, since it gives the most accurate slope.
        let others = proposing[index + 1..].iter().rev();
        let slopes =
            others.map(|other| (other.drawn - anchor.drawn) / (other.degrees - anchor.degrees));
        let slopes = expected_slope.into_iter().chain(slopes);
        for slope in slopes.filter(is_plausible) {
            let intercept = anchor.drawn - slope * anchor.degrees;
            let line = Line { slope, intercept };
            let error: f64 = scoring
                .iter()
                .map(|&sample| line.residual(sample).min(OUTLIER_RESIDUAL))
                .sum();
            if error < least_error - ROUNDING_MARGIN {
                least_error = error;
                best_line = Some(line);
            }
        }
    }
    best_line
}
