//! What a step of an algorithm draws over the graph in a picture: balls, lines and marks.

use super::geometry::{Curve, Point};
use super::palette::Colour;
use super::shape::Shape;
use crate::formats::project::Project;
use crate::graph::VertexId;

/// The distance from a line's middle to its control point, as a fraction of its length. The bend
/// keeps the line from hiding an edge.
const BEND: f64 = 0.1;
/// How many straight segments approximate a curve or a circle.
const SEGMENTS: u8 = 24;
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

/// A kind of line or mark that the figure's key explains.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum KeyEntry {
    Mark(Stroke),
    Line(Stroke),
}

impl Stroke {
    /// A line through `points` in this stroke.
    pub(super) fn along(self, points: Vec<Point>) -> Shape {
        Shape::Path {
            points,
            width: self.width,
            colour: self.colour,
            dash: self.dash,
        }
    }

    /// A mark in this stroke, around a disc of this centre and radius.
    pub(super) fn around(self, [x, y]: Point, radius: f64) -> Shape {
        let on_circle = |segment: u8| {
            libm::sincos(std::f64::consts::TAU * f64::from(segment) / f64::from(SEGMENTS)).into()
        };
        let corners: Vec<Point> = if self.corners.is_empty() {
            (0..SEGMENTS).map(on_circle).collect()
        } else {
            self.corners.to_vec()
        };
        let closed = corners.iter().chain(&corners[..1]);
        let points = closed.map(|[right, down]| [x + radius * right, y + radius * down]);
        self.along(points.collect())
    }
}

impl Overlay {
    /// The colour of each vertex that is in a group.
    pub(super) fn fills(&self, count: usize) -> Vec<Option<Colour>> {
        let mut fills = vec![None; count];
        for (members, colour) in &self.groups {
            for member in members {
                fills[member.index()] = Some(*colour);
            }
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
        let mut group_of = vec![None; points.len()];
        for (group, (members, _)) in self.groups.iter().enumerate() {
            for member in members {
                group_of[member.index()] = Some(group);
            }
        }
        let ends = project
            .network
            .links
            .iter()
            .map(|link| [link.u.index(), link.v.index()]);
        let band = |[u, v]: [usize; 2]| {
            let shared_group = group_of[u].filter(|_| group_of[u] == group_of[v])?;
            let (_, colour) = &self.groups[shared_group];
            let colour = colour.map(|channel| (255.0 - TINT * (255.0 - f64::from(channel))) as u8);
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
                (0..=SEGMENTS)
                    .map(|segment| curve.at(f64::from(segment) / f64::from(SEGMENTS)))
                    .collect(),
            )
        })
    }

    /// Each kind of mark and line, once.
    pub(super) fn key(&self) -> Vec<KeyEntry> {
        let marks = self.marks.iter().map(|&(_, stroke)| KeyEntry::Mark(stroke));
        let lines = self
            .lines
            .iter()
            .map(|&(_, _, stroke)| KeyEntry::Line(stroke));
        let mut key = Vec::new();
        for entry in marks.chain(lines) {
            if !key.contains(&entry) {
                key.push(entry);
            }
        }
        key
    }
}
