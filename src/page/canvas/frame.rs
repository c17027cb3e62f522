//! One frame: a picture as the camera sees it.

use reachlab::internal::graph::VertexId;

use super::camera::Pixel;
use super::curves::Curve;
use super::pen::Pen;
use super::picture::Picture;

pub struct Frame<'a> {
    pub pen: &'a Pen,
    pub picture: &'a Picture,
    /// Where each vertex is.
    pub pixels: &'a [Pixel],
    /// How each added edge bends.
    pub bends: &'a [f64],
    /// How each line of the scene bends.
    pub line_bends: &'a [f64],
    pub size: Pixel,
    /// A vertex's radius.
    pub radius: f64,
    /// How much larger than usual type and strokes are.
    pub scale: f64,
    /// How many edges the message of a world has crossed by now.
    pub hops_travelled: f64,
    pub pointer: Option<Pixel>,
}

impl Frame<'_> {
    /// Where `vertex` is. A scene may name one that an edit has just removed.
    pub fn position(&self, vertex: VertexId) -> Option<Pixel> {
        self.pixels.get(vertex.index()).copied()
    }

    /// The added edge at this index.
    pub fn added(&self, index: usize) -> Option<Curve> {
        let edge = self.picture.added[index];
        Some(Curve::new(
            self.position(edge.u)?,
            self.position(edge.v)?,
            self.bends.get(index).copied(),
        ))
    }

    /// The scene's line at this index.
    pub fn line(&self, index: usize) -> Option<Curve> {
        let (u, v, _) = self.picture.lines()[index];
        Some(Curve::new(
            self.position(u)?,
            self.position(v)?,
            self.line_bends.get(index).copied(),
        ))
    }

    /// Whether the box between two points touches the canvas.
    pub fn is_visible(&self, a: Pixel, b: Pixel) -> bool {
        let within = |axis: usize| {
            a[axis].max(b[axis]) > -self.radius
                && a[axis].min(b[axis]) < self.size[axis] + self.radius
        };
        within(0) && within(1)
    }

    /// How heavy lines should be beside vertices of this size: 1 beside full-sized ones.
    pub fn line_weight(&self) -> f64 {
        (self.radius / 10.0).clamp(0.5, 1.2) * self.scale.sqrt()
    }

    /// The radius of a symbol around a vertex.
    pub fn mark_radius(&self) -> f64 {
        self.radius.max(3.0) + 4.0 * self.scale
    }
}
