//! The two canvases, the camera, and whatever is in motion between one picture and the next.

use reachlab::internal::augment::LineKind;
use reachlab::internal::layout::Point;

use super::camera::{Camera, Pixel, interpolate, spacing};
use super::curves::{Connection, choose_bends};
use super::frame::Frame;
use super::pen::Pen;
use super::picture::Picture;
use super::{edges, foreground, labels};
use crate::model::same_pair;
use crate::state::{CameraMove, matches_media};

const TRANSITION_MS: f64 = 450.0;
/// How long the message takes to cross an edge. It goes faster if it would exceed `MAX_SPREAD_MS`.
const HOP_MS: f64 = 260.0;
const MAX_SPREAD_MS: f64 = 2200.0;
/// A forest with more lines than this bends them all alike, so that those of one centre fan out and
/// do not cross.
const MAX_SEPARATELY_BENT_LINES: usize = 8;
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
    /// How many pixels at the foot of the canvas lie under the legend.
    covered_height: f64,
    pub picture: Picture,
    /// Where the vertices and the camera will be once any transition ends. A drag moves these,
    /// ahead of the document.
    pub points: Vec<Point>,
    pub camera: Camera,
    /// Whether the camera shows the whole graph, and should go on doing so when the window changes.
    is_fitted: bool,
    /// The typical distance between neighbouring vertices, in the layout's units.
    spacing: f64,
    /// How each added edge bends.
    pub bends: Vec<f64>,
    /// How each line of the scene bends.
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
            covered_height: 0.0,
            picture: Picture::default(),
            points: Vec::new(),
            camera: Camera::fitting(&[], [0.0; 2], 0.0, 1.0),
            is_fitted: true,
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

    pub fn resize(&mut self, size: Pixel, covered_height: f64) {
        // A legend that changes must not move the graph under a hand that is drawing, unless it
        // would hide a vertex.
        let is_hidden =
            |&point: &Point| self.camera.pixel(point)[1] + self.radius() > size[1] - covered_height;
        if size == self.size
            && (covered_height <= self.covered_height || !self.points.iter().any(is_hidden))
        {
            self.covered_height = covered_height;
            return;
        }
        let middles = [self.size, size].map(|size| size.map(|length| length / 2.0));
        self.size = size;
        self.covered_height = covered_height;
        self.camera = if self.is_fitted {
            self.fitting()
        } else {
            self.camera.moved(middles[0], middles[1], 1.0)
        };
        self.redraw_all();
    }

    /// Takes the next picture, and works out what has to be animated or drawn again.
    pub fn show(&mut self, picture: Picture) {
        let old = std::mem::replace(&mut self.picture, picture);
        let new = self.picture.clone();
        let has_moved = old.positions != new.positions;
        if has_moved || old.document_id != new.document_id {
            self.take_positions(&old);
        }
        if has_moved || old.added != new.added {
            self.bends = self.bends_of_added_edges();
        }
        if has_moved || old.scene != new.scene {
            self.line_bends = self.bends_of_scene_lines();
        }
        if old.world != new.world {
            self.world_shown_at = js_sys::Date::now();
        }
        if old.dark != new.dark {
            self.inks_are_current = false;
        }
        let edges_look_different = old.graph != new.graph
            || old.world != new.world
            || old.map != new.map
            || old.dark != new.dark
            || old.presenter != new.presenter
            || old.fades_edges() != new.fades_edges();
        if edges_look_different {
            self.redraw_all();
        }
        self.redraw_upper();
    }

    /// Moves the vertices to the picture's positions, gliding if they are the same vertices.
    fn take_positions(&mut self, old: &Picture) {
        let positions = self.picture.positions.to_vec();
        let has_same_vertices =
            old.numbering == self.picture.numbering && self.points.len() == positions.len();
        let is_first_layout = old.document_id != self.picture.document_id
            || (self.points.is_empty() && positions.len() > 1);
        self.transition = None;
        if has_same_vertices && self.points != positions {
            self.begin_transition();
        }
        self.points = positions;
        self.spacing = spacing(&self.points);
        if is_first_layout {
            self.camera = self.fitting();
            self.is_fitted = true;
        }
        self.redraw_all();
    }

    fn bends_for(&self, connections: &[Connection]) -> Vec<f64> {
        choose_bends(connections, &self.points, 0.6 * self.spacing)
    }

    fn bends_of_added_edges(&self) -> Vec<f64> {
        let connections = self.picture.added.iter().map(|edge| Connection {
            u: edge.u,
            v: edge.v,
            may_be_straight: false,
        });
        self.bends_for(&connections.collect::<Vec<_>>())
    }

    fn bends_of_scene_lines(&self) -> Vec<f64> {
        let lines = self.picture.lines();
        // What is or could be an added edge bends like one. Other lines are easier to follow
        // straight.
        let connections = lines.iter().map(|&(u, v, kind)| {
            let is_like_added_edge = match kind {
                LineKind::Witness => self
                    .picture
                    .added
                    .iter()
                    .any(|it| same_pair(it.pair(), (u, v))),
                LineKind::Offered | LineKind::Dropped | LineKind::Tallied { .. } => true,
                _ => false,
            };
            Connection {
                u,
                v,
                may_be_straight: !is_like_added_edge,
            }
        });
        let mut bends = self.bends_for(&connections.collect::<Vec<_>>());
        for (bend, &(_, _, kind)) in bends.iter_mut().zip(lines) {
            if kind == LineKind::Forest && lines.len() > MAX_SEPARATELY_BENT_LINES {
                *bend = FAN_BEND;
            } else if kind.follows_an_edge() {
                *bend = 0.0;
            }
        }
        bends
    }

    pub fn move_camera(&mut self, movement: CameraMove) {
        let middle = self.size.map(|length| length / 2.0);
        let whole = self.fitting();
        let outside = |&point: &Point| !self.is_well_inside(self.camera.pixel(point));
        let (camera, is_fitted) = match movement {
            CameraMove::Fit => (whole, true),
            CameraMove::Contain if self.is_fitted && self.points.iter().any(outside) => {
                (whole, true)
            }
            CameraMove::Contain => return,
            CameraMove::Zoom(factor) => (
                self.camera
                    .moved(middle, middle, self.allowed_zoom_factor(factor)),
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
        self.is_fitted = is_fitted;
        self.redraw_all();
    }

    /// Follows a hand that has gone from `from` to `to` and has spread by `factor`.
    pub fn drag_camera(&mut self, from: Pixel, to: Pixel, factor: f64) {
        self.camera = self
            .camera
            .moved(from, to, self.allowed_zoom_factor(factor));
        self.is_fitted = false;
        self.transition = None;
        self.redraw_all();
    }

    /// Limits a change of zoom, so that the graph neither shrinks to a dot nor grows beyond a few
    /// vertices.
    fn allowed_zoom_factor(&self, factor: f64) -> f64 {
        let min_zoom = (self.fitting().zoom / 5.0).min(self.camera.zoom);
        let max_zoom = (600.0 / self.spacing).max(self.camera.zoom);
        (self.camera.zoom * factor).max(min_zoom).min(max_zoom) / self.camera.zoom
    }

    fn fitting(&self) -> Camera {
        Camera::fitting(&self.points, self.size, self.covered_height, self.scale())
    }

    fn is_well_inside(&self, pixel: Pixel) -> bool {
        [0, 1]
            .iter()
            .all(|&axis| pixel[axis] > 16.0 && pixel[axis] < self.size[axis] - 16.0)
    }

    /// A graph that takes several frames to draw shows each change at once.
    fn animates(&self) -> bool {
        self.picture.graph.weights.len() <= edges::EDGES_PER_FRAME
            && !matches_media("(prefers-reduced-motion: reduce)")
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
            self.lower.load_colours();
            self.upper.load_colours();
        }
        let now = js_sys::Date::now();
        let camera = self.advance(now);
        let (hops_travelled, is_spreading) = self.hops_travelled(now);
        let is_laid_out = self.pixels.len() == self.picture.graph.network.vertices.len();
        let frame = |pen| Frame {
            pen,
            picture: &self.picture,
            pixels: &self.pixels,
            bends: &self.bends,
            line_bends: &self.line_bends,
            size: self.size,
            radius: self.radius_at(camera.zoom),
            scale: self.scale(),
            hops_travelled,
            pointer: self.pointer,
        };
        let passes = edges::passes(self.picture.graph.weights.len());
        if self.edge_passes_drawn == 0 {
            self.lower.clear(self.size);
            if let Some(map) = &self.picture.map {
                map.draw(&self.lower, camera, self.size, self.scale());
            }
        }
        if is_laid_out && self.edge_passes_drawn < passes {
            edges::draw(&frame(&self.lower), self.edge_passes_drawn);
        }
        if !self.upper_is_current {
            self.upper.clear(self.size);
            if is_laid_out {
                let frame = frame(&self.upper);
                labels::draw(&frame, &foreground::draw(&frame));
            }
        }
        self.edge_passes_drawn = passes.min(self.edge_passes_drawn + 1);
        self.upper_is_current = !is_spreading;
        self.transition.is_some() || is_spreading || self.edge_passes_drawn < passes
    }

    /// Moves the transition on, works out where each vertex is now, and returns the camera as it is
    /// now.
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
        // This is the smoothstep easing curve.
        let eased = time * time * (3.0 - 2.0 * time);
        let camera = transition.camera.towards(&self.camera, eased);
        let moved = transition.points.iter().zip(&self.points);
        self.pixels = moved
            .map(|(&from, &to)| interpolate(camera.pixel(from), camera.pixel(to), eased))
            .collect();
        self.transition = (time < 1.0).then_some(transition);
        self.redraw_all();
        camera
    }

    /// How many edges a world's message has crossed, and whether it has more to cross.
    fn hops_travelled(&self, now: f64) -> (f64, bool) {
        let Some(world) = self.picture.world.as_ref().filter(|_| self.animates()) else {
            return (f64::INFINITY, false);
        };
        let depth = f64::from(world.hops.iter().flatten().copied().max().unwrap_or(0) + 1);
        let hops_travelled = (now - self.world_shown_at) / HOP_MS.min(MAX_SPREAD_MS / depth);
        (hops_travelled, hops_travelled < depth)
    }
}
