//! What a step of an algorithm draws over the graph in a picture: balls, lines and marks.

use super::figure::Shape;
use super::geometry::{Curve, Point};
use super::palette::Colour;
use crate::formats::Project;
use crate::graph::VertexId;

/// How far a line's control point stands off its middle, as a share of its length, so that it hides no edge.
const BEND: f64 = 0.1;
/// How many straight pieces stand for a curve or a circle.
const PIECES: u8 = 24;
/// How much of a ball's colour its background has. The rest is white.
const TINT: f64 = 0.25;

/// How a line or a mark is drawn, and what the key calls it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub label: &'static str,
    pub colour: [u8; 3],
    pub width: f64,
    /// The lengths of a dash and of a gap; zeros for a solid line.
    pub dash: [f64; 2],
    /// For a mark, the corners of a polygon around a disc of radius 1; none for a ring.
    pub corners: &'static [[f64; 2]],
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Overlay {
    /// Groups of vertices, each with its colour.
    pub groups: Vec<(Vec<VertexId>, [u8; 3])>,
    pub lines: Vec<(VertexId, VertexId, Stroke)>,
    pub marks: Vec<(VertexId, Stroke)>,
}

impl Stroke {
    pub(super) fn along(self, points: Vec<Point>) -> Shape {
        Shape::Path {
            points,
            width: self.width,
            colour: self.colour,
            dash: self.dash,
        }
    }

    pub(super) fn around(self, [x, y]: Point, radius: f64) -> Shape {
        let on_circle = |piece: u8| {
            libm::sincos(std::f64::consts::TAU * f64::from(piece) / f64::from(PIECES)).into()
        };
        let corners: Vec<Point> = if self.corners.is_empty() {
            (0..PIECES).map(on_circle).collect()
        } else {
            self.corners.to_vec()
        };
        self.along(
            corners
                .iter()
                .chain(&corners[..1])
                .map(|[right, down]| [x + radius * right, y + radius * down])
                .collect(),
        )
    }
}

impl Overlay {
    /// The colour of each vertex that is in a group.
    pub(super) fn fills(&self, count: usize) -> Vec<Option<Colour>> {
        let mut fills = vec![None; count];
        for (members, colour) in &self.groups {
            members
                .iter()
                .for_each(|member| fills[member.index()] = Some(*colour));
        }
        fills
    }

    /// A pale band along the edges inside each group, to go under the graph.
    pub(super) fn backgrounds(
        &self,
        project: &Project,
        points: &[Point],
        radius: f64,
    ) -> Vec<Shape> {
        let mut group = vec![None; points.len()];
        for (number, (members, _)) in self.groups.iter().enumerate() {
            members
                .iter()
                .for_each(|member| group[member.index()] = Some(number));
        }
        let ends = project
            .network
            .links
            .iter()
            .map(|link| [link.u.index(), link.v.index()]);
        let band = |[u, v]: [usize; 2]| {
            let colour = self.groups[group[u].filter(|_| group[u] == group[v])?].1;
            let colour = colour.map(|part| (255.0 - TINT * (255.0 - f64::from(part))) as u8);
            Some(Shape::Path {
                points: vec![points[u], points[v]],
                width: 3.2 * radius + 4.0,
                colour,
                dash: [0.0; 2],
            })
        };
        ends.filter_map(band).collect()
    }

    pub(super) fn curves<'a>(&'a self, points: &'a [Point]) -> impl Iterator<Item = Shape> + 'a {
        self.lines.iter().map(|&(u, v, stroke)| {
            let curve = Curve::bent(points[u.index()], points[v.index()], BEND);
            stroke.along(
                (0..=PIECES)
                    .map(|piece| curve.at(f64::from(piece) / f64::from(PIECES)))
                    .collect(),
            )
        })
    }

    /// Each kind of line and mark once, and whether it is a mark.
    pub(super) fn key(&self) -> Vec<(Stroke, bool)> {
        let mut key = Vec::new();
        for entry in self
            .marks
            .iter()
            .map(|mark| (mark.1, true))
            .chain(self.lines.iter().map(|line| (line.2, false)))
        {
            if !key.contains(&entry) {
                key.push(entry);
            }
        }
        key
    }
}
