//! The two canvases, the camera, and whatever is in motion between one picture and the next.

use reachlab::internal::augment::LineKind;
use reachlab::internal::layout::Point;

use super::camera::{Camera, Pixel, mix, spacing};
use super::frame::Frame;
use super::pen::Pen;
use super::picture::Picture;
use super::{curves, edges, figures, labels};
use crate::state::{CameraMove, prefers, same_pair};

const TRANSITION_MS: f64 = 450.0;
/// The message takes this long to cross an edge, unless it would then take longer in all than the other figure.
const HOP_MS: f64 = 260.0;
const LONGEST_SPREAD_MS: f64 = 2200.0;
/// A forest with more lines than this bends them all alike, so that those of one centre fan out and do not cross.
const MOST_BENT_APART: usize = 8;
const FAN_BEND: f64 = 0.08;

/// Where a motion began.
struct Transition {
    started: f64,
    camera: Camera,
    points: Vec<Point>,
}

pub struct Viewport {
    lower: Pen,
    upper: Pen,
    size: Pixel,
    covered: f64,
    pub picture: Picture,
    /// Where the vertices and the camera are bound for. A drag moves these, ahead of the document.
    pub points: Vec<Point>,
    pub camera: Camera,
    /// Whether the camera shows the whole graph, and should go on doing so when the window changes.
    fitted: bool,
    spacing: f64,
    /// How each added edge bends.
    pub bends: Vec<f64>,
    /// How each line of the scene does.
    pub line_bends: Vec<f64>,
    transition: Option<Transition>,
    world_shown_at: f64,
    pub pointer: Option<Pixel>,
    /// Where each vertex was last drawn.
    pub pixels: Vec<Pixel>,
    edge_passes_drawn: usize,
    upper_is_current: bool,
    inks_are_current: bool,
}

impl Viewport {
    pub fn new(lower: Pen, upper: Pen) -> Self {
        Self {
            lower,
            upper,
            size: [0.0; 2],
            covered: 0.0,
            picture: Picture::default(),
            points: Vec::new(),
            camera: Camera::fitting(&[], [0.0; 2], 0.0, 1.0),
            fitted: true,
            spacing: 1.0,
            bends: Vec::new(),
            line_bends: Vec::new(),
            transition: None,
            world_shown_at: 0.0,
            pointer: None,
            pixels: Vec::new(),
            edge_passes_drawn: 0,
            upper_is_current: false,
            inks_are_current: false,
        }
    }

    pub fn size(&self) -> Pixel {
        self.size
    }

    pub fn resize(&mut self, size: Pixel, covered: f64) {
        // A legend that changes must not move the graph under a hand that is drawing, unless it would hide a vertex.
        let is_hidden =
            |&point: &Point| self.camera.pixel(point)[1] + self.radius() > size[1] - covered;
        if size == self.size && (covered <= self.covered || !self.points.iter().any(is_hidden)) {
            self.covered = covered;
            return;
        }
        let middles = [self.size, size].map(|size| size.map(|length| length / 2.0));
        self.size = size;
        self.covered = covered;
        self.camera = if self.fitted {
            self.fitting()
        } else {
            self.camera.moved(middles[0], middles[1], 1.0)
        };
        self.redraw_all();
    }

    pub fn show(&mut self, picture: Picture) {
        let old = std::mem::replace(&mut self.picture, picture);
        let new = self.picture.clone();
        if old.positions != new.positions || old.origin != new.origin {
            let alike = old.numbering == new.numbering && self.points.len() == new.positions.len();
            self.transition = None;
            if alike && self.points != *new.positions {
                self.begin_transition();
            }
            let first =
                old.origin != new.origin || (self.points.is_empty() && new.positions.len() > 1);
            self.points = new.positions.to_vec();
            self.spacing = spacing(&self.points);
            if first {
                self.camera = self.fitting();
                self.fitted = true;
            }
            self.redraw_all();
        }
        if old.positions != new.positions || old.added != new.added {
            let pairs: Vec<_> = new
                .added
                .iter()
                .map(|edge| (edge.u, edge.v, false))
                .collect();
            self.bends = curves::bends(&pairs, &self.points, 0.6 * self.spacing);
        }
        if old.positions != new.positions || old.scene != new.scene {
            // What is or could be an added edge bends like one. The other lines are easier to follow straight.
            let is_edge = |u, v, kind| match kind {
                LineKind::Witness => new
                    .added
                    .iter()
                    .any(|edge| same_pair((edge.u, edge.v), (u, v))),
                kind => matches!(
                    kind,
                    LineKind::Offered | LineKind::Dropped | LineKind::Tallied { .. }
                ),
            };
            let pairs: Vec<_> = new
                .lines()
                .iter()
                .map(|&(u, v, kind)| (u, v, !is_edge(u, v, kind)))
                .collect();
            let bends = curves::bends(&pairs, &self.points, 0.6 * self.spacing)
                .into_iter()
                .zip(new.lines());
            let bend = |(clearest, &(.., kind)): (f64, &(_, _, LineKind))| match kind {
                LineKind::Forest if pairs.len() > MOST_BENT_APART => FAN_BEND,
                _ if kind.follows_an_edge() => 0.0,
                _ => clearest,
            };
            self.line_bends = bends.map(bend).collect();
        }
        if old.fades_edges() != new.fades_edges() || old.map != new.map {
            self.redraw_all();
        }
        if old.world != new.world {
            self.world_shown_at = js_sys::Date::now();
        }
        self.inks_are_current &= old.dark == new.dark;
        if (old.graph, old.world, old.dark, old.presenter)
            != (new.graph, new.world, new.dark, new.presenter)
        {
            self.redraw_all();
        }
        self.redraw_upper();
    }

    pub fn move_camera(&mut self, movement: CameraMove) {
        let middle = self.size.map(|length| length / 2.0);
        let whole = self.fitting();
        let outside = |&point: &Point| !self.is_well_inside(self.camera.pixel(point));
        let (camera, fitted) = match movement {
            CameraMove::Fit => (whole, true),
            CameraMove::Contain if self.fitted && self.points.iter().any(outside) => (whole, true),
            CameraMove::Contain => return,
            CameraMove::Zoom(factor) => (
                self.camera.moved(middle, middle, self.allowed(factor)),
                false,
            ),
            CameraMove::Reveal(vertex) => {
                let Some(point) = self.points.get(vertex.index()) else {
                    return;
                };
                // In a dense graph, come close enough to tell it from its neighbours.
                let factor = if self.radius() < 3.0 {
                    18.0 / (self.spacing * self.camera.zoom)
                } else {
                    1.0
                };
                if factor <= 1.0 && !outside(point) {
                    return;
                }
                (
                    self.camera
                        .moved(self.camera.pixel(*point), middle, factor.max(1.0)),
                    false,
                )
            }
        };
        self.begin_transition();
        self.camera = camera;
        self.fitted = fitted;
        self.redraw_all();
    }

    /// Follows a hand that has gone from `from` to `to` and has spread by `factor`.
    pub fn drag_camera(&mut self, from: Pixel, to: Pixel, factor: f64) {
        self.camera = self.camera.moved(from, to, self.allowed(factor));
        self.fitted = false;
        self.transition = None;
        self.redraw_all();
    }

    /// As much of a change of zoom as keeps the graph between a speck and a few vertices.
    fn allowed(&self, factor: f64) -> f64 {
        let widest = (self.fitting().zoom / 5.0).min(self.camera.zoom);
        let closest = (600.0 / self.spacing).max(self.camera.zoom);
        (self.camera.zoom * factor).max(widest).min(closest) / self.camera.zoom
    }

    fn fitting(&self) -> Camera {
        Camera::fitting(&self.points, self.size, self.covered, self.scale())
    }

    fn is_well_inside(&self, pixel: Pixel) -> bool {
        [0, 1]
            .iter()
            .all(|&axis| pixel[axis] > 16.0 && pixel[axis] < self.size[axis] - 16.0)
    }

    /// A graph that takes several frames to draw shows each change at once.
    fn animates(&self) -> bool {
        self.picture.graph.weights.len() <= edges::EDGES_A_FRAME
            && !prefers("(prefers-reduced-motion: reduce)")
    }

    fn begin_transition(&mut self) {
        if self.animates() && self.transition.is_none() {
            self.transition = Some(Transition {
                started: js_sys::Date::now(),
                camera: self.camera,
                points: self.points.clone(),
            });
        }
    }

    pub fn redraw_all(&mut self) {
        self.edge_passes_drawn = 0;
        self.redraw_upper();
    }

    pub fn redraw_upper(&mut self) {
        self.upper_is_current = false;
    }

    fn scale(&self) -> f64 {
        if self.picture.presenter { 1.45 } else { 1.0 }
    }

    fn radius_at(&self, zoom: f64) -> f64 {
        let room = self.spacing * zoom;
        let largest = if self.picture.graph.longest_name > 3 {
            9.0
        } else {
            13.0
        };
        let smallest = if self.points.len() > 10_000 { 0.7 } else { 1.5 };
        (0.4 * room).clamp(smallest, largest * self.scale())
    }

    pub fn radius(&self) -> f64 {
        self.radius_at(self.camera.zoom)
    }

    /// Draws what is out of date. Returns whether another frame is needed.
    pub fn paint(&mut self) -> bool {
        if !std::mem::replace(&mut self.inks_are_current, true) {
            self.lower.refill();
            self.upper.refill();
        }
        let now = js_sys::Date::now();
        let camera = self.advance(now);
        let (spread, spreading) = self.spread(now);
        let laid_out = self.pixels.len() == self.picture.graph.network.vertices.len();
        let frame = |pen| Frame {
            pen,
            picture: &self.picture,
            pixels: &self.pixels,
            bends: &self.bends,
            line_bends: &self.line_bends,
            size: self.size,
            radius: self.radius_at(camera.zoom),
            scale: self.scale(),
            spread,
            pointer: self.pointer,
        };
        let passes = edges::passes(self.picture.graph.weights.len());
        if self.edge_passes_drawn == 0 {
            self.lower.clear(self.size);
            self.picture
                .map
                .iter()
                .for_each(|map| map.draw(&self.lower, camera, self.size, self.scale()));
        }
        if laid_out && self.edge_passes_drawn < passes {
            edges::draw(&frame(&self.lower), self.edge_passes_drawn);
        }
        if !self.upper_is_current {
            self.upper.clear(self.size);
            if laid_out {
                let frame = frame(&self.upper);
                labels::draw(&frame, &figures::draw(&frame));
            }
        }
        self.edge_passes_drawn = passes.min(self.edge_passes_drawn + 1);
        self.upper_is_current = !spreading;
        self.transition.is_some() || spreading || self.edge_passes_drawn < passes
    }

    /// Moves the transition on, works out where each vertex is now, and returns the camera as it is now.
    fn advance(&mut self, now: f64) -> Camera {
        let Some(transition) = self.transition.take() else {
            self.pixels = self
                .points
                .iter()
                .map(|&point| self.camera.pixel(point))
                .collect();
            return self.camera;
        };
        let time = ((now - transition.started) / TRANSITION_MS).clamp(0.0, 1.0);
        let eased = time * time * (3.0 - 2.0 * time);
        let camera = transition.camera.towards(&self.camera, eased);
        let moved = transition.points.iter().zip(&self.points);
        self.pixels = moved
            .map(|(&from, &to)| mix(camera.pixel(from), camera.pixel(to), eased))
            .collect();
        self.transition = (time < 1.0).then_some(transition);
        self.redraw_all();
        camera
    }

    /// How many edges a world's message has crossed, and whether it has more to cross.
    fn spread(&self, now: f64) -> (f64, bool) {
        let Some(world) = self.picture.world.as_ref().filter(|_| self.animates()) else {
            return (f64::INFINITY, false);
        };
        let depth = f64::from(world.hops.iter().flatten().copied().max().unwrap_or(0) + 1);
        let spread = (now - self.world_shown_at) / HOP_MS.min(LONGEST_SPREAD_MS / depth);
        (spread, spread < depth)
    }
}
