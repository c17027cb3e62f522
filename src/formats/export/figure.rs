//! A picture of the graph as plain shapes, which SVG and TikZ then spell out.

use super::geometry::{Curve, Geometry, Point, around, is_free};
use super::overlay::Overlay;
use crate::formats::Project;
use crate::formats::export::graph::ExportGraph;
use crate::formats::export::palette::{ACCENT, Colour, EDGE, INK, LAND, PAPER, QUIET, shade};
use crate::formats::lexical::quoting::excerpt;
use crate::graph::{DEFAULT_ALPHA, VertexId};
use crate::map::{Outline, Shapes};

const WIDTH: f64 = 960.0;
const MARGIN: f64 = 40.0;
const LABEL_SIZE: f64 = 13.0;
/// The map's finest detail.
const GRAIN: f64 = 2.0;
const MOST_LABELS: usize = 150;
/// How many letters of the caption fit on a line.
const CAPTION_LETTERS: usize = 100;

/// What is drawn besides the project.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    /// A sentence or two under the title.
    pub caption: String,
    /// Each vertex's place on the colour scale, from 0 to 1. Empty leaves them plain.
    pub shades: Vec<f64>,
    /// What the colours stand for, then the values at the scale's two ends.
    pub legend: [String; 3],
    pub ringed: Vec<VertexId>,
    pub overlay: Overlay,
}

pub enum Shape {
    /// Rings that are filled together, by the even-odd rule.
    Area {
        rings: Vec<Vec<Point>>,
        colour: Colour,
    },
    Added {
        curve: Curve,
        width: f64,
    },
    Line {
        ends: [Point; 2],
        width: f64,
        colour: Colour,
    },
    /// Straight pieces with round ends. `dash` has the lengths of a dash and of a gap, or zeros.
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
    /// Its place is halfway up its letters, at their start, or in their middle if it is centred.
    Text {
        at: Point,
        text: String,
        size: f64,
        colour: Colour,
        is_centred: bool,
        is_bold: bool,
    },
}

/// Shapes from back to front, with y growing downwards.
pub struct Figure {
    pub size: Point,
    pub shapes: Vec<Shape>,
}

/// A generous guess, since the font is not known.
fn text_width(text: &str, size: f64) -> f64 {
    let share = |letter: char| {
        if letter > '\u{2e7f}' {
            1.05
        } else if letter.is_uppercase() {
            0.74
        } else {
            0.6
        }
    };
    size * text.chars().map(share).sum::<f64>()
}

/// `text` in lines of at most `width` letters, broken between words.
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

impl Figure {
    pub fn new(project: &Project, picture: &Picture) -> Self {
        let mut figure = Self {
            size: [WIDTH, 0.0],
            shapes: Vec::new(),
        };
        let mut top = 10.0;
        let caption = wrapped(&picture.caption, CAPTION_LETTERS)
            .into_iter()
            .map(|line| (line, 15.0, QUIET));
        for (text, size, colour) in [(project.title.clone(), 20.0, INK)]
            .into_iter()
            .chain(caption)
        {
            if !text.is_empty() {
                let text = excerpt(&text, (1500.0 / size) as usize);
                figure.shapes.push(Shape::Text {
                    at: [MARGIN, top + 20.0],
                    text,
                    size,
                    colour,
                    is_centred: false,
                    is_bold: colour == INK,
                });
                top += 28.0;
            }
        }
        let Geometry {
            points,
            curves,
            height,
            placement,
        } = Geometry::new(project, [2.0 * MARGIN, top + MARGIN], WIDTH - 4.0 * MARGIN);
        if let Some(placement) = placement {
            let corners = [
                [0.0, top + 10.0],
                [WIDTH, top + height + 2.0 * MARGIN - 6.0],
            ];
            let Shapes { land, borders } = Outline::bundled().within(placement, corners, GRAIN);
            figure
                .shapes
                .extend((!land.is_empty()).then_some(Shape::Area {
                    rings: land,
                    colour: LAND,
                }));
            let border = |points| Shape::Path {
                points,
                width: 1.2,
                colour: PAPER,
                dash: [0.0; 2],
            };
            figure.shapes.extend(borders.into_iter().map(border));
        }
        let radius = (70.0 / (points.len() as f64).sqrt()).clamp(1.5, 9.0);
        figure
            .shapes
            .extend(picture.overlay.backgrounds(project, &points, radius));
        for edge in ExportGraph::new(project)
            .edges()
            .filter(|edge| !edge.is_added)
        {
            let width =
                (0.25 + edge.probability.unwrap_or(DEFAULT_ALPHA.get())) * (0.3 + radius / 7.0);
            figure.shapes.push(Shape::Line {
                ends: edge.ends.map(|end| points[end]),
                width,
                colour: EDGE,
            });
        }
        figure.shapes.extend(picture.overlay.curves(&points));
        let fills = picture.overlay.fills(points.len());
        figure
            .shapes
            .extend(curves.iter().map(|&curve| Shape::Added {
                curve,
                width: 1.8 + radius / 7.0,
            }));
        for (vertex, &centre) in points.iter().enumerate() {
            let fill = fills[vertex].or(Some(
                picture
                    .shades
                    .get(vertex)
                    .map_or(QUIET, |&share| shade(share)),
            ));
            figure.shapes.push(Shape::Circle {
                centre,
                radius,
                fill,
                outline: PAPER,
                width: radius / 7.0,
            });
        }
        let mut taken: Vec<[Point; 2]> = points
            .iter()
            .take(3000)
            .map(|&point| around(point, [radius; 2]))
            .collect();
        for &centre in picture
            .ringed
            .iter()
            .filter_map(|vertex| points.get(vertex.index()))
        {
            figure.shapes.push(Shape::Circle {
                centre,
                radius: radius + 4.0,
                fill: None,
                outline: INK,
                width: 1.8,
            });
        }
        let marks = picture.overlay.marks.iter();
        figure.shapes.extend(
            marks.map(|&(vertex, stroke)| stroke.around(points[vertex.index()], radius + 3.0)),
        );
        for (curve, number) in curves.iter().zip(1..).filter(|_| curves.len() <= 60) {
            let mut places = [0.5, 0.4, 0.6, 0.3, 0.7]
                .map(|share| curve.at(share))
                .into_iter();
            let centre = places
                .find(|&at| is_free(around(at, [10.0; 2]), &taken))
                .unwrap_or(curve.at(0.5));
            taken.push(around(centre, [10.0; 2]));
            // Oblong and signed, so that it is not taken for a vertex.
            let text = format!("+{number}");
            let half = if number < 10 { 4.0 } else { 7.0 };
            let ends = vec![[centre[0] - half, centre[1]], [centre[0] + half, centre[1]]];
            for (width, colour) in [(19.0, ACCENT), (16.0, PAPER)] {
                figure.shapes.push(Shape::Path {
                    points: ends.clone(),
                    width,
                    colour,
                    dash: [0.0; 2],
                });
            }
            figure.shapes.push(Shape::Text {
                at: centre,
                text,
                size: 11.0,
                colour: INK,
                is_centred: true,
                is_bold: true,
            });
        }
        figure.label(project, picture, &points, radius, taken);
        figure.size[1] = figure.legend(project, picture, top + height + 2.0 * MARGIN);
        figure
    }

    /// Names as many vertices as fit without overlap: the ringed ones, the plan's, then those with most edges.
    fn label(
        &mut self,
        project: &Project,
        picture: &Picture,
        points: &[Point],
        radius: f64,
        mut taken: Vec<[Point; 2]>,
    ) {
        let mut weights = vec![0_u64; points.len()];
        ExportGraph::new(project).edges().for_each(|edge| {
            edge.ends
                .iter()
                .for_each(|&end| weights[end] += if edge.is_added { 1 << 32 } else { 1 })
        });
        picture
            .ringed
            .iter()
            .chain(picture.overlay.marks.iter().map(|mark| &mark.0))
            .filter(|vertex| vertex.index() < points.len())
            .for_each(|vertex| weights[vertex.index()] |= 1 << 62);
        let mut order: Vec<usize> = (0..points.len()).collect();
        order.sort_by_key(|&vertex| std::cmp::Reverse(weights[vertex]));
        for vertex in order.into_iter().take(MOST_LABELS) {
            let is_bold = weights[vertex] >= 1 << 32;
            if !is_bold && points.len() > 4 * MOST_LABELS {
                break;
            }
            let text = excerpt(project.network.vertices[vertex].name(), 24);
            let half = [text_width(&text, LABEL_SIZE) / 2.0, LABEL_SIZE / 2.0];
            let gap = radius + if weights[vertex] >= 1 << 62 { 7.0 } else { 3.0 };
            let beside = |side: Point| {
                [0, 1].map(|axis| points[vertex][axis] + side[axis] * (gap + half[axis]))
            };
            let sides = [[0.0, -1.0], [1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]].map(beside);
            let mut inside = sides
                .into_iter()
                .filter(|at| at[0] > half[0] && at[0] + half[0] < WIDTH);
            let crowded = || {
                inside
                    .clone()
                    .find(|&at| is_free(around(at, half), &taken[points.len().min(3000)..]))
                    .filter(|_| is_bold)
            };
            let fallback = crowded();
            if let Some(at) = inside
                .find(|&at| is_free(around(at, half), &taken))
                .or(fallback)
            {
                taken.push(around(at, half));
                self.shapes.push(Shape::Text {
                    at,
                    text,
                    size: LABEL_SIZE,
                    colour: INK,
                    is_centred: true,
                    is_bold,
                });
            }
        }
    }

    /// Draws the key under `top`, and gives the figure's height.
    fn legend(&mut self, project: &Project, picture: &Picture, top: f64) -> f64 {
        let (mut x, y) = (MARGIN, top + 14.0);
        let write = |shapes: &mut Vec<Shape>, x: &mut f64, text: &str, gap: f64| {
            let text = excerpt(text, 70);
            let width = text_width(&text, 13.0) * if text.contains('%') { 1.1 } else { 0.9 };
            shapes.push(Shape::Text {
                at: [*x, y],
                text,
                size: 13.0,
                colour: QUIET,
                is_centred: false,
                is_bold: false,
            });
            *x += width + gap;
        };
        if !project.plan.is_empty() {
            self.shapes.push(Shape::Line {
                ends: [[x, y], [x + 26.0, y]],
                width: 3.5,
                colour: ACCENT,
            });
            x += 34.0;
            write(&mut self.shapes, &mut x, "Added edge", 26.0);
        }
        if !picture.ringed.is_empty() {
            self.shapes.push(Shape::Circle {
                centre: [x + 7.0, y],
                radius: 7.0,
                fill: None,
                outline: INK,
                width: 1.8,
            });
            x += 22.0;
            write(&mut self.shapes, &mut x, "Worst pair", 26.0);
        }
        if !picture.shades.is_empty() {
            let [title, low, high] = &picture.legend;
            write(&mut self.shapes, &mut x, low, 10.0);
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
            write(&mut self.shapes, &mut x, high, 14.0);
            write(&mut self.shapes, &mut x, title, 0.0);
        }
        let top = if x > MARGIN { y + 28.0 } else { top };
        let key = picture.overlay.key();
        let (mut x, y) = (MARGIN, top + 6.0);
        for &(stroke, is_mark) in &key {
            self.shapes.push(if is_mark {
                stroke.around([x + 13.0, y], 6.0)
            } else {
                stroke.along(vec![[x, y], [x + 26.0, y]])
            });
            let text = stroke.label.to_owned();
            self.shapes.push(Shape::Text {
                at: [x + 34.0, y],
                text,
                size: 13.0,
                colour: QUIET,
                is_centred: false,
                is_bold: false,
            });
            x += 54.0 + 0.9 * text_width(stroke.label, 13.0);
        }
        if key.is_empty() { top } else { y + 28.0 }
    }
}
