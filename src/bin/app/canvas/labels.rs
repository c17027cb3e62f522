//! Names and the numbers of added edges. They never overlap: the important ones are placed first, and win.

use reachlab::internal::graph::VertexId;

use super::camera::Pixel;
use super::figures::Fill;
use super::frame::Frame;
use super::shading::is_light;
use super::symbols::{Ink, Shape};
use crate::state::same_pair;

/// The side of a cell of [`Room`], in pixels.
const CELL: f64 = 3.0;
const MOST_TRIED: usize = 300;
const MOST_KEPT_APART: usize = 12;
const LONGEST_LABEL: usize = 26;
/// Vertices smaller than this are named only if they matter.
const SMALLEST_NAMED: f64 = 6.0;
/// But this few in view are always named.
const FEW: usize = 100;

/// What a cell of the canvas holds, in rising order of how much it minds being written over.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Use {
    Free,
    AddedEdge,
    Vertex,
    Text,
}

struct Room {
    columns: usize,
    cells: Vec<Use>,
    size: Pixel,
}

impl Room {
    fn new(size: Pixel) -> Self {
        let [columns, rows] = size.map(|length| (length / CELL) as usize + 1);
        Self { columns, cells: vec![Use::Free; columns * rows], size }
    }

    fn cells_of(&self, centre: Pixel, half: Pixel) -> impl Iterator<Item = usize> + use<> {
        let cell =
            |axis: usize, sign: f64| ((centre[axis] + sign * half[axis]).clamp(0.0, self.size[axis]) / CELL) as usize;
        let (columns, left, right) = (self.columns, cell(0, -1.0), cell(0, 1.0));
        (cell(1, -1.0)..=cell(1, 1.0)).flat_map(move |row| (left..=right).map(move |column| row * columns + column))
    }

    fn fill(&mut self, centre: Pixel, half: Pixel, with: Use) {
        self.cells_of(centre, half).for_each(|cell| self.cells[cell] = with);
    }

    /// Takes the first of `spots` at which a box is on the canvas and covers nothing above `over`.
    fn claim(&mut self, spots: &[Pixel], half: Pixel, over: Use) -> Option<Pixel> {
        let inside =
            |spot: Pixel| [0, 1].iter().all(|&axis| (half[axis]..self.size[axis] - half[axis]).contains(&spot[axis]));
        let free = |spot: Pixel| self.cells_of(spot, half).all(|cell| self.cells[cell] <= over);
        let spot = spots.iter().copied().find(|&spot| inside(spot) && free(spot))?;
        self.fill(spot, half, Use::Text);
        Some(spot)
    }
}

pub fn draw(frame: &Frame<'_>, fills: &[Fill]) {
    let picture = frame.picture;
    let mut room = Room::new(frame.size);
    for bow in (0..picture.added.len().min(MOST_KEPT_APART)).filter_map(|index| frame.added(index)) {
        (0..=120u8).for_each(|step| room.fill(bow.at(f64::from(step) / 120.0), [1.0; 2], Use::AddedEdge));
    }
    let in_view = |&vertex: &usize| frame.shows(frame.pixels[vertex], frame.pixels[vertex]);
    let all_named = frame.radius >= SMALLEST_NAMED || (0..frame.pixels.len()).filter(in_view).nth(FEW).is_none();
    let ordinary: Vec<usize> = picture.outline.by_degree.iter().copied().filter(|v| all_named && in_view(v)).collect();
    ordinary.iter().for_each(|&vertex| room.fill(frame.pixels[vertex], [frame.radius * 0.9; 2], Use::Vertex));
    for at in picture.marks.iter().rev().take(MOST_TRIED).filter_map(|mark| frame.at(mark.0)) {
        room.fill(at, [frame.mark_radius() * 0.9; 2], Use::Vertex);
    }

    let ends = picture.added.iter().flat_map(|edge| [edge.u, edge.v]).filter(|_| all_named || picture.added.len() <= 5);
    let marked = picture.hover.into_iter().chain(picture.marks.iter().rev().map(|mark| mark.0));
    let index = |vertex: VertexId| Some(vertex.index()).filter(|&vertex| vertex < frame.pixels.len()).filter(in_view);
    let important: Vec<usize> = marked.chain(ends).filter_map(index).take(MOST_TRIED).collect();
    let mut named = vec![false; frame.pixels.len()];
    let mut unnamed = |vertex: &&usize| !std::mem::replace(&mut named[**vertex], true);

    if frame.radius >= [8.0, 8.0, 8.0, 11.5, f64::INFINITY][picture.outline.longest_name.min(4)] {
        frame.pen.font(600, frame.radius * if picture.outline.longest_name < 3 { 0.98 } else { 0.8 });
        important.iter().chain(&ordinary).filter(&mut unnamed).for_each(|&v| inside(frame, &mut room, v, fills[v]));
        return badges(frame, &mut room);
    }
    frame.pen.font(650, 13.0 * frame.scale);
    important.iter().filter(&mut unnamed).for_each(|&vertex| beside(frame, &mut room, vertex, true));
    badges(frame, &mut room);
    frame.pen.font(450, 11.5 * frame.scale);
    ordinary.iter().filter(&mut unnamed).take(MOST_TRIED).for_each(|&vertex| beside(frame, &mut room, vertex, false));
}

fn inside(frame: &Frame<'_>, room: &mut Room, vertex: usize, fill: Fill) {
    let faded = frame.picture.shading.as_ref().is_some_and(|shading| shading.stale);
    let colour = match fill {
        Fill::Reached => frame.pen.ink(Ink::Paper),
        Fill::Shade(shade) if !faded && !is_light(shade.0) => "#fff",
        Fill::Shade(_) | Fill::Ball(_) if !faded => "#111",
        _ => frame.pen.ink(Ink::Text),
    };
    if let Some(spot) = room.claim(&[frame.pixels[vertex]], [frame.radius * 0.6, frame.radius * 0.45], Use::Vertex) {
        frame.pen.text(frame.picture.outline.network.vertices[vertex].name(), spot, colour, false);
    }
}

fn beside(frame: &Frame<'_>, room: &mut Room, vertex: usize, important: bool) {
    let name = frame.picture.outline.network.vertices[vertex].name();
    let text = name.char_indices().nth(LONGEST_LABEL).map_or(name.to_owned(), |(cut, _)| format!("{}…", &name[..cut]));
    let half = [frame.pen.text_width(&text) / 2.0 + 2.0, 7.0 * frame.scale];
    let mut standing_out = frame.picture.marks.iter().map(|mark| mark.0).chain(frame.picture.hover);
    let marked = important && standing_out.any(|other| other.index() == vertex);
    let gap = CELL + if marked { frame.mark_radius() + 2.0 } else { frame.radius };
    let [x, y] = frame.pixels[vertex];
    let ways = [[1.0, 0.0], [-1.0, 0.0], [0.0, -1.0], [0.0, 1.0], [0.9, -0.9], [-0.9, 0.9], [0.9, 0.9], [-0.9, -0.9]];
    let spots = ways.map(|[right, down]: Pixel| [x + right * (gap + half[0]), y + down * (gap + half[1])]);
    let spot = [Use::Free, Use::AddedEdge, Use::Vertex]
        .into_iter()
        .take(1 + usize::from(important) + usize::from(marked))
        .find_map(|over| room.claim(&spots, half, over));
    if let Some(spot) = spot {
        frame.pen.text(&text, spot, frame.pen.ink(if important { Ink::Text } else { Ink::Muted }), true);
    }
}

/// The number of each added edge, somewhere along it: in a ring, or in a square if it is pinned.
fn badges(frame: &Frame<'_>, room: &mut Room) {
    let (pen, picture) = (frame.pen, frame.picture);
    let radius = frame.scale * if picture.added.len() > 99 { 11.0 } else { 8.0 };
    pen.font(700, 10.5 * frame.scale);
    for (index, edge) in picture.added.iter().enumerate() {
        let Some(bow) = frame.added(index) else { continue };
        let spots = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82].map(|share| bow.at(share));
        // Where two added edges cross, a number could be either's.
        let others = || {
            (0..picture.added.len().min(MOST_KEPT_APART))
                .filter(|&other| other != index)
                .filter_map(|other| frame.added(other))
        };
        let alone: Vec<Pixel> =
            spots.into_iter().filter(|&spot| others().all(|other| other.distance_to(spot) > 2.0 * radius)).collect();
        let choices = [(&alone[..], Use::AddedEdge), (&spots, Use::AddedEdge), (&spots, Use::Vertex)];
        let Some(spot) = choices.into_iter().find_map(|(spots, over)| room.claim(spots, [radius + 1.0; 2], over))
        else {
            continue;
        };
        pen.begin();
        if picture.pinned.iter().any(|&pinned| same_pair(pinned, (edge.u, edge.v))) {
            pen.shape(Shape::Square, spot, radius * 0.9);
        } else {
            pen.shape(Shape::Ring, spot, radius);
        }
        // Hollow, so that it is not taken for a vertex.
        pen.fill(pen.ink(Ink::Paper), 1.0);
        pen.stroke(pen.ink(Ink::Accent), 1.5 * frame.scale, 1.0);
        pen.text(&(index + 1).to_string(), spot, pen.ink(Ink::Accent), false);
    }
}
