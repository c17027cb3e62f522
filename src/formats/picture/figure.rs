//! Lays out the picture of a project as plain shapes, which the SVG and TikZ writers then
//! translate.
//!
//! All lengths are in the figure's own units, which are pixels in SVG.

use std::cmp::Reverse;

use super::geometry::{Curve, Geometry, Point, bounding_box, overlaps_none};
use super::overlay::{KeyEntry, Overlay};
use super::palette::{ACCENT, Colour, EDGE, INK, LAND, MUTED, PAPER, shade};
use super::shape::Shape;
use crate::formats::export_graph::ExportGraph;
use crate::formats::lexical::quoting::excerpt;
use crate::formats::project::Project;
use crate::graph::{DEFAULT_ALPHA, VertexId};
use crate::map::{Outline, Placement, Shapes};

const WIDTH: f64 = 960.0;
const MARGIN: f64 = 40.0;
const LABEL_SIZE: f64 = 13.0;
const LEGEND_TEXT_SIZE: f64 = 13.0;
/// The size of the finest detail that the map shows.
const MAP_RESOLUTION: f64 = 2.0;
const MAX_LABELS: usize = 150;
/// The added edges are numbered only if there are at most this many.
const MAX_NUMBERED_EDGES: usize = 60;
/// Labels keep clear of only this many vertices, which bounds the work.
const MAX_AVOIDED_VERTICES: usize = 3000;
/// How many characters of the caption fit on a line.
const CAPTION_WIDTH: usize = 100;

/// What is drawn besides the project.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    /// A sentence or two under the title.
    pub caption: String,
    /// Each vertex's place on the colour scale, from 0 to 1. Empty leaves them plain.
    pub shades: Vec<f64>,
    /// What the colours stand for, then the values at the low and the high end of the scale.
    pub legend: [String; 3],
    /// The vertices that get a ring, which are the worst pair.
    pub ringed: Vec<VertexId>,
    pub overlay: Overlay,
}

/// Shapes from back to front, with y growing downwards.
pub struct Figure {
    pub size: Point,
    pub shapes: Vec<Shape>,
}

/// A generous estimate of a text's width, since the font is not known. East Asian characters are
/// the widest.
fn text_width(text: &str, size: f64) -> f64 {
    let relative_width = |character: char| {
        if character > '\u{2e7f}' {
            1.05
        } else if character.is_uppercase() {
            0.74
        } else {
            0.6
        }
    };
    size * text.chars().map(relative_width).sum::<f64>()
}

/// Breaks `text` between words into lines of at most `width` characters.
fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines
            .last_mut()
            .filter(|line| line.chars().count() + word.chars().count() < width)
        {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.to_owned()),
        }
    }
    lines
}

/// How much a vertex deserves a label. The fields are compared in order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct LabelPriority {
    /// Whether it has a ring or a mark.
    is_marked: bool,
    added_edges: usize,
    existing_edges: usize,
}

/// Where the vertices are drawn, and the space that labels must avoid.
struct Layout {
    points: Vec<Point>,
    /// The radius of a vertex.
    radius: f64,
    /// The bounding boxes of the vertices, and after them those of the numbers and labels so far.
    occupied: Vec<[Point; 2]>,
}

impl Figure {
    pub fn new(project: &Project, picture: &Picture) -> Self {
        let mut figure = Self {
            size: [WIDTH, 0.0],
            shapes: Vec::new(),
        };
        let top = figure.draw_heading(project, picture);
        let Geometry {
            points,
            curves,
            height,
            placement,
        } = Geometry::new(project, [2.0 * MARGIN, top + MARGIN], WIDTH - 4.0 * MARGIN);
        let bottom = top + height + 2.0 * MARGIN;
        if let Some(placement) = placement {
            figure.draw_map(placement, [[0.0, top + 10.0], [WIDTH, bottom - 6.0]]);
        }

        let radius = (70.0 / (points.len() as f64).sqrt()).clamp(1.5, 9.0);
        let avoided = points.iter().take(MAX_AVOIDED_VERTICES);
        let occupied = avoided
            .map(|&point| bounding_box(point, [radius; 2]))
            .collect();
        let mut layout = Layout {
            points,
            radius,
            occupied,
        };
        figure.draw_edges(project, picture, &curves, &layout);
        figure.draw_vertices(picture, &layout);
        if curves.len() <= MAX_NUMBERED_EDGES {
            figure.draw_edge_numbers(&curves, &mut layout);
        }
        figure.draw_labels(project, picture, &mut layout);

        let bottom = figure.draw_legend(project, picture, bottom);
        figure.size[1] = figure.draw_overlay_key(&picture.overlay, bottom);
        figure
    }

    /// Draws the title and the caption, and returns the y below them.
    fn draw_heading(&mut self, project: &Project, picture: &Picture) -> f64 {
        let mut top = 10.0;
        let mut draw_line = |text: &str, size: f64, colour: Colour| {
            if text.is_empty() {
                return;
            }
            let max_characters = (1500.0 / size) as usize;
            self.shapes.push(Shape::Text {
                at: [MARGIN, top + 20.0],
                text: excerpt(text, max_characters),
                size,
                colour,
                is_centred: false,
                is_bold: colour == INK,
            });
            top += 28.0;
        };
        draw_line(&project.title, 20.0, INK);
        for line in wrapped(&picture.caption, CAPTION_WIDTH) {
            draw_line(&line, 15.0, MUTED);
        }
        top
    }

    /// Draws the land and the borders that lie between `corners`.
    fn draw_map(&mut self, placement: Placement, corners: [Point; 2]) {
        let Shapes { land, borders } =
            Outline::bundled().within(placement, corners, MAP_RESOLUTION);
        if !land.is_empty() {
            self.shapes.push(Shape::Area {
                rings: land,
                colour: LAND,
            });
        }
        for points in borders {
            self.shapes.push(Shape::Path {
                points,
                width: 1.2,
                colour: PAPER,
                dash: [0.0; 2],
            });
        }
    }

    /// Draws the overlay's bands, the existing edges, the overlay's lines, and the added edges.
    fn draw_edges(
        &mut self,
        project: &Project,
        picture: &Picture,
        added: &[Curve],
        layout: &Layout,
    ) {
        let Layout { points, radius, .. } = layout;
        self.shapes
            .extend(picture.overlay.backgrounds(project, points, *radius));
        let graph = ExportGraph::new(project);
        for edge in graph.edges().filter(|edge| !edge.is_added) {
            let probability = edge.probability.unwrap_or(DEFAULT_ALPHA.get());
            self.shapes.push(Shape::Line {
                ends: edge.ends.map(|end| points[end]),
                width: (0.25 + probability) * (0.3 + radius / 7.0),
                colour: EDGE,
            });
        }
        self.shapes.extend(picture.overlay.curves(points));
        for &curve in added {
            let width = 1.8 + radius / 7.0;
            self.shapes.push(Shape::Added { curve, width });
        }
    }

    /// Draws the vertices, and then the rings and marks around them.
    fn draw_vertices(&mut self, picture: &Picture, layout: &Layout) {
        let points = &layout.points;
        let radius = layout.radius;
        let group_colours = picture.overlay.fills(points.len());
        for (vertex, &centre) in points.iter().enumerate() {
            let own_colour = picture.shades.get(vertex).copied().map_or(MUTED, shade);
            self.shapes.push(Shape::Circle {
                centre,
                radius,
                fill: Some(group_colours[vertex].unwrap_or(own_colour)),
                outline: PAPER,
                width: radius / 7.0,
            });
        }
        for vertex in &picture.ringed {
            if let Some(&centre) = points.get(vertex.index()) {
                self.shapes.push(ring(centre, radius + 4.0));
            }
        }
        for &(vertex, stroke) in &picture.overlay.marks {
            self.shapes
                .push(stroke.around(points[vertex.index()], radius + 3.0));
        }
    }

    /// Numbers the added edges, each at the free spot nearest to its middle.
    fn draw_edge_numbers(&mut self, curves: &[Curve], layout: &mut Layout) {
        let badge_box = |centre| bounding_box(centre, [10.0; 2]);
        for (curve, number) in curves.iter().zip(1..) {
            let spots = [0.5, 0.4, 0.6, 0.3, 0.7].map(|fraction| curve.at(fraction));
            let is_free = |&spot: &Point| overlaps_none(badge_box(spot), &layout.occupied);
            let centre = spots.into_iter().find(is_free).unwrap_or(spots[0]);
            layout.occupied.push(badge_box(centre));

            // The badge is oblong and has a plus sign, so that it is not taken for a vertex. It is
            // a thick stroke with a thinner white one on top.
            let [x, y] = centre;
            let half_length = if number < 10 { 4.0 } else { 7.0 };
            for (width, colour) in [(19.0, ACCENT), (16.0, PAPER)] {
                self.shapes.push(Shape::Path {
                    points: vec![[x - half_length, y], [x + half_length, y]],
                    width,
                    colour,
                    dash: [0.0; 2],
                });
            }
            self.shapes.push(Shape::Text {
                at: centre,
                text: format!("+{number}"),
                size: 11.0,
                colour: INK,
                is_centred: true,
                is_bold: true,
            });
        }
    }

    /// Greedily labels as many vertices as fit without overlap, in order of [`LabelPriority`].
    fn draw_labels(&mut self, project: &Project, picture: &Picture, layout: &mut Layout) {
        let vertex_count = layout.points.len();
        let priorities = label_priorities(project, picture);
        let mut order: Vec<usize> = (0..vertex_count).collect();
        order.sort_by_key(|&vertex| Reverse(priorities[vertex]));
        for vertex in order.into_iter().take(MAX_LABELS) {
            let priority = priorities[vertex];
            let is_important = priority.is_marked || priority.added_edges > 0;
            if !is_important && vertex_count > 4 * MAX_LABELS {
                break;
            }
            let text = excerpt(project.network.vertices[vertex].name(), 24);
            let half_size = [text_width(&text, LABEL_SIZE) / 2.0, LABEL_SIZE / 2.0];

            // Try above, right, below and left, as long as the label stays inside the figure.
            let centre = layout.points[vertex];
            let gap = layout.radius + if priority.is_marked { 7.0 } else { 3.0 };
            let beside = |direction: Point| {
                [0, 1].map(|axis| centre[axis] + direction[axis] * (gap + half_size[axis]))
            };
            let spots = [[0.0, -1.0], [1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]].map(beside);
            let free_spot = |occupied: &[[Point; 2]]| {
                spots
                    .into_iter()
                    .filter(|[x, _]| *x > half_size[0] && x + half_size[0] < WIDTH)
                    .find(|&spot| overlaps_none(bounding_box(spot, half_size), occupied))
            };
            let mut spot = free_spot(&layout.occupied);
            if spot.is_none() && is_important {
                // An important label may cover vertices, but no other text.
                spot = free_spot(&layout.occupied[vertex_count.min(MAX_AVOIDED_VERTICES)..]);
            }
            if let Some(at) = spot {
                layout.occupied.push(bounding_box(at, half_size));
                self.shapes.push(Shape::Text {
                    at,
                    text,
                    size: LABEL_SIZE,
                    colour: INK,
                    is_centred: true,
                    is_bold: is_important,
                });
            }
        }
    }

    /// Draws a row under `top` that explains the added edges, the rings and the colour scale. It
    /// returns the y below the row.
    fn draw_legend(&mut self, project: &Project, picture: &Picture, top: f64) -> f64 {
        let mut x = MARGIN;
        let y = top + 14.0;
        if !project.plan.is_empty() {
            self.shapes.push(Shape::Line {
                ends: [[x, y], [x + 26.0, y]],
                width: 3.5,
                colour: ACCENT,
            });
            x += 34.0;
            x += self.draw_legend_text([x, y], "Added edge") + 26.0;
        }
        if !picture.ringed.is_empty() {
            self.shapes.push(ring([x + 7.0, y], 7.0));
            x += 22.0;
            x += self.draw_legend_text([x, y], "Worst pair") + 26.0;
        }
        if !picture.shades.is_empty() {
            let [title, low, high] = &picture.legend;
            x += self.draw_legend_text([x, y], low) + 10.0;
            for step in 0..24 {
                let ends = [[x, y], [x + 4.5, y]];
                self.shapes.push(Shape::Line {
                    ends,
                    width: 10.0,
                    colour: shade(f64::from(step) / 23.0),
                });
                x += 4.0;
            }
            x += 8.0;
            x += self.draw_legend_text([x, y], high) + 14.0;
            x += self.draw_legend_text([x, y], title);
        }
        if x > MARGIN { y + 28.0 } else { top }
    }

    /// Draws a text of the legend, and returns its estimated width.
    fn draw_legend_text(&mut self, at: Point, text: &str) -> f64 {
        let text = excerpt(text, 70);
        let correction = if text.contains('%') { 1.1 } else { 0.9 };
        let width = text_width(&text, LEGEND_TEXT_SIZE) * correction;
        self.shapes.push(legend_text(at, text));
        width
    }

    /// Draws a row under `top` that explains the overlay's lines and marks. It returns the y below
    /// the row.
    fn draw_overlay_key(&mut self, overlay: &Overlay, top: f64) -> f64 {
        let entries = overlay.key();
        let mut x = MARGIN;
        let y = top + 6.0;
        for &entry in &entries {
            let (sample, label) = match entry {
                KeyEntry::Mark(stroke) => (stroke.around([x + 13.0, y], 6.0), stroke.label),
                KeyEntry::Line(stroke) => (stroke.along(vec![[x, y], [x + 26.0, y]]), stroke.label),
            };
            self.shapes.push(sample);
            self.shapes
                .push(legend_text([x + 34.0, y], label.to_owned()));
            x += 54.0 + 0.9 * text_width(label, LEGEND_TEXT_SIZE);
        }
        if entries.is_empty() { top } else { y + 28.0 }
    }
}

fn label_priorities(project: &Project, picture: &Picture) -> Vec<LabelPriority> {
    let mut priorities = vec![LabelPriority::default(); project.network.vertices.len()];
    for edge in ExportGraph::new(project).edges() {
        for end in edge.ends {
            if edge.is_added {
                priorities[end].added_edges += 1;
            } else {
                priorities[end].existing_edges += 1;
            }
        }
    }
    let marked = picture.overlay.marks.iter().map(|(vertex, _)| vertex);
    for vertex in picture.ringed.iter().chain(marked) {
        if let Some(priority) = priorities.get_mut(vertex.index()) {
            priority.is_marked = true;
        }
    }
    priorities
}

fn ring(centre: Point, radius: f64) -> Shape {
    Shape::Circle {
        centre,
        radius,
        fill: None,
        outline: INK,
        width: 1.8,
    }
}

fn legend_text(at: Point, text: String) -> Shape {
    Shape::Text {
        at,
        text,
        size: LEGEND_TEXT_SIZE,
        colour: MUTED,
        is_centred: false,
        is_bold: false,
    }
}
