//! Names and the numbers of added edges. They never overlap: the important ones are placed first, and win.

use reachlab::internal::augment::LineKind;
use reachlab::internal::graph::VertexId;

use super::camera::Pixel;
use super::curves::Curve;
use super::figures::Fill;
use super::frame::Frame;
use super::shading::is_light;
use super::symbols::Ink;
use crate::state::same_pair;

/// The side of a cell of [`OccupancyGrid`], in pixels.
const CELL: f64 = 3.0;
const MOST_TRIED: usize = 300;
const MOST_KEPT_APART: usize = 12;
/// How many of a class's edges have their count written on them.
const MOST_COUNTED: usize = 6;
const LONGEST_LABEL: usize = 26;
/// Vertices smaller than this are named only if they matter.
const SMALLEST_NAMED: f64 = 6.0;
/// But this few in view are named wherever there is room.
const FEW: usize = 600;
/// How far from its vertex an important name may stand, in pixels beyond the usual, with a line to lead there.
const LEADS: [f64; 5] = [0.0, 14.0, 30.0, 50.0, 80.0];

/// What a cell of the canvas holds, in rising order of how much it minds being written over.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Occupant {
    Free,
    AddedEdge,
    Vertex,
    Text,
}

struct OccupancyGrid {
    columns: usize,
    cells: Vec<Occupant>,
    size: Pixel,
}

impl OccupancyGrid {
    fn new(size: Pixel) -> Self {
        let [columns, rows] = size.map(|length| (length / CELL) as usize + 1);
        Self {
            columns,
            cells: vec![Occupant::Free; columns * rows],
            size,
        }
    }

    fn cells_of(&self, centre: Pixel, half: Pixel) -> impl Iterator<Item = usize> + use<> {
        let cell = |axis: usize, sign: f64| {
            ((centre[axis] + sign * half[axis]).clamp(0.0, self.size[axis]) / CELL) as usize
        };
        let columns = self.columns;
        let left = cell(0, -1.0);
        let right = cell(0, 1.0);
        (cell(1, -1.0)..=cell(1, 1.0))
            .flat_map(move |row| (left..=right).map(move |column| row * columns + column))
    }

    fn fill(&mut self, centre: Pixel, half: Pixel, with: Occupant) {
        self.cells_of(centre, half)
            .for_each(|cell| self.cells[cell] = with);
    }

    /// Takes the first of `spots` at which a box is on the canvas and covers nothing above `over`.
    fn claim(&mut self, spots: &[Pixel], half: Pixel, over: Occupant) -> Option<Pixel> {
        let inside = |spot: Pixel| {
            [0, 1]
                .iter()
                .all(|&axis| (half[axis]..self.size[axis] - half[axis]).contains(&spot[axis]))
        };
        let free = |spot: Pixel| {
            self.cells_of(spot, half)
                .all(|cell| self.cells[cell] <= over)
        };
        let spot = spots
            .iter()
            .copied()
            .find(|&spot| inside(spot) && free(spot))?;
        self.fill(spot, half, Occupant::Text);
        Some(spot)
    }
}

pub fn draw(frame: &Frame<'_>, fills: &[Fill]) {
    let picture = frame.picture;
    let mut grid = OccupancyGrid::new(frame.size);
    for curve in
        (0..picture.added.len().min(MOST_KEPT_APART)).filter_map(|index| frame.added(index))
    {
        (0..=120u8).for_each(|step| {
            grid.fill(
                curve.at(f64::from(step) / 120.0),
                [1.0; 2],
                Occupant::AddedEdge,
            )
        });
    }
    let in_view = |&vertex: &usize| frame.shows(frame.pixels[vertex], frame.pixels[vertex]);
    let all_named = frame.radius >= SMALLEST_NAMED
        || (0..frame.pixels.len()).filter(in_view).nth(FEW).is_none();
    let ordinary: Vec<usize> = picture
        .graph
        .by_degree
        .iter()
        .copied()
        .filter(|v| all_named && in_view(v))
        .collect();
    ordinary.iter().for_each(|&vertex| {
        grid.fill(
            frame.pixels[vertex],
            [frame.radius * 0.9; 2],
            Occupant::Vertex,
        )
    });
    for at in picture
        .marks
        .iter()
        .rev()
        .take(MOST_TRIED)
        .filter_map(|mark| frame.at(mark.0))
    {
        grid.fill(at, [frame.mark_radius() * 0.9; 2], Occupant::Vertex);
    }

    if !picture.labels {
        frame.pen.font(650, 13.0 * frame.scale);
        let hover = picture
            .hover
            .map(VertexId::index)
            .filter(|&vertex| vertex < frame.pixels.len());
        hover
            .into_iter()
            .for_each(|vertex| beside(frame, &mut grid, vertex, true));
        return tags(frame, &mut grid);
    }
    let ends = picture.added.iter().flat_map(|edge| [edge.u, edge.v]);
    // Hundreds of marks, such as sources, must not crowd out the plan.
    let marks = || picture.marks.iter().rev().map(|mark| mark.0);
    let marked = picture
        .hover
        .into_iter()
        .chain(marks().take(MOST_KEPT_APART));
    let index = |vertex: VertexId| {
        Some(vertex.index())
            .filter(|&vertex| vertex < frame.pixels.len())
            .filter(in_view)
    };
    let important: Vec<usize> = marked
        .chain(ends)
        .chain(marks())
        .filter_map(index)
        .take(MOST_TRIED)
        .collect();
    let mut named = vec![false; frame.pixels.len()];
    let mut unnamed = |vertex: &&usize| !std::mem::replace(&mut named[**vertex], true);

    if frame.radius >= [8.0, 8.0, 8.0, 11.5, f64::INFINITY][picture.graph.longest_name.min(4)] {
        frame.pen.font(
            600,
            frame.radius
                * if picture.graph.longest_name < 3 {
                    0.98
                } else {
                    0.8
                },
        );
        let all = important.iter().chain(&ordinary).filter(&mut unnamed);
        let hidden: Vec<&usize> = all
            .filter(|&&vertex| !inside(frame, &mut grid, vertex, fills[vertex]))
            .collect();
        frame.pen.font(650, 13.0 * frame.scale);
        hidden
            .into_iter()
            .filter(|vertex| important.contains(vertex))
            .for_each(|&vertex| beside(frame, &mut grid, vertex, true));
        return tags(frame, &mut grid);
    }
    frame.pen.font(650, 13.0 * frame.scale);
    important
        .iter()
        .filter(&mut unnamed)
        .for_each(|&vertex| beside(frame, &mut grid, vertex, true));
    tags(frame, &mut grid);
    frame.pen.font(450, 11.5 * frame.scale);
    ordinary
        .iter()
        .filter(&mut unnamed)
        .take(FEW)
        .for_each(|&vertex| beside(frame, &mut grid, vertex, false));
}

/// Writes the name on the vertex, and says whether there was room.
fn inside(frame: &Frame<'_>, grid: &mut OccupancyGrid, vertex: usize, fill: Fill) -> bool {
    let faded = frame
        .picture
        .shading
        .as_ref()
        .is_some_and(|shading| shading.stale);
    let colour = match fill {
        Fill::Reached => frame.pen.ink(Ink::Paper),
        Fill::Shade(shade) if !faded && !is_light(shade.0) => "#fff",
        Fill::Shade(_) | Fill::Ball(_) if !faded => "#111",
        _ => frame.pen.ink(Ink::Text),
    };
    let spot = grid.claim(
        &[frame.pixels[vertex]],
        [frame.radius * 0.6, frame.radius * 0.45],
        Occupant::Vertex,
    );
    spot.inspect(|&spot| {
        frame.pen.text(
            frame.picture.graph.network.vertices[vertex].name(),
            spot,
            colour,
            false,
        )
    })
    .is_some()
}

fn beside(frame: &Frame<'_>, grid: &mut OccupancyGrid, vertex: usize, important: bool) {
    let name = frame.picture.graph.network.vertices[vertex].name();
    let text = name
        .char_indices()
        .nth(LONGEST_LABEL)
        .map_or(name.to_owned(), |(cut, _)| format!("{}…", &name[..cut]));
    let half = [frame.pen.text_width(&text) / 2.0 + 2.0, 7.0 * frame.scale];
    let mut standing_out = frame
        .picture
        .marks
        .iter()
        .map(|mark| mark.0)
        .chain(frame.picture.hover);
    let marked = important && standing_out.any(|other| other.index() == vertex);
    let gap = CELL
        + if marked {
            frame.mark_radius() + 2.0
        } else {
            frame.radius
        };
    let [x, y] = frame.pixels[vertex];
    let ways = [
        [1.0, 0.0],
        [-1.0, 0.0],
        [0.0, -1.0],
        [0.0, 1.0],
        [0.9, -0.9],
        [-0.9, 0.9],
        [0.9, 0.9],
        [-0.9, -0.9],
    ];
    let mut place = |lead: f64, over: Occupant| {
        let at = |[right, down]: Pixel| {
            [
                x + right * (gap + lead + half[0]),
                y + down * (gap + lead + half[1]),
            ]
        };
        grid.claim(&ways.map(at), half, over)
            .map(|spot| (spot, lead))
    };
    let near = place(0.0, Occupant::Free)
        .or_else(|| important.then(|| place(0.0, Occupant::AddedEdge))?);
    let farther = || {
        let mut tries = [Occupant::AddedEdge, Occupant::Vertex]
            .into_iter()
            .flat_map(|over| LEADS[..2].iter().map(move |&lead| (lead, over)));
        tries
            .find_map(|(lead, over)| place(lead, over))
            .or_else(|| {
                LEADS[2..]
                    .iter()
                    .find_map(|&lead| place(lead, Occupant::Vertex))
            })
    };
    let Some((spot, lead)) = near.or_else(|| important.then(farther)?) else {
        return;
    };
    if lead > 0.0 {
        let edge =
            [0, 1].map(|axis| [x, y][axis].clamp(spot[axis] - half[axis], spot[axis] + half[axis]));
        frame.pen.begin();
        frame.pen.line([x, y], edge);
        frame.pen.stroke(frame.pen.ink(Ink::Text), frame.scale, 0.7);
    }
    frame.pen.text(
        &text,
        spot,
        frame
            .pen
            .ink(if important { Ink::Text } else { Ink::Muted }),
        true,
    );
}

/// A tag on each added edge with its number, and on the commonest edges of a class with their count.
fn tags(frame: &Frame<'_>, grid: &mut OccupancyGrid) {
    let picture = frame.picture;
    frame.pen.font(700, 11.0 * frame.scale);
    let added: Vec<_> = (0..picture.added.len())
        .map(|index| frame.added(index))
        .collect();
    for (index, edge) in picture.added.iter().enumerate() {
        let is_pinned = picture
            .pinned
            .iter()
            .any(|&pinned| same_pair(pinned, (edge.u, edge.v)));
        tag(
            frame,
            grid,
            &added,
            index,
            &format!("+{}", index + 1),
            is_pinned,
        );
    }
    let counts = picture
        .lines()
        .iter()
        .take(MOST_COUNTED)
        .map_while(|line| match line.2 {
            LineKind::Tallied { count, .. } => Some(count).filter(|&count| count > 1),
            _ => None,
        });
    let counts: Vec<u32> = counts.collect();
    let tallied: Vec<_> = (0..counts.len()).map(|index| frame.line(index)).collect();
    for (index, count) in counts.iter().enumerate() {
        tag(frame, grid, &tallied, index, &format!("{count}×"), false);
    }
}

/// Writes `text` somewhere along one of `curves`. The tag is filled, oblong and signed, so that it is not taken for
/// a vertex.
fn tag(
    frame: &Frame<'_>,
    grid: &mut OccupancyGrid,
    curves: &[Option<Curve>],
    index: usize,
    text: &str,
    square: bool,
) {
    let (pen, Some(curve)) = (frame.pen, curves[index]) else {
        return;
    };
    let half = [
        pen.text_width(text) / 2.0 + 4.5 * frame.scale,
        7.5 * frame.scale,
    ];
    let spots = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82].map(|share| curve.at(share));
    // Where two curves cross, a tag could be either's.
    let others = || {
        curves
            .iter()
            .enumerate()
            .take(MOST_KEPT_APART)
            .filter(|other| other.0 != index)
            .filter_map(|other| *other.1)
    };
    let alone: Vec<Pixel> = spots
        .into_iter()
        .filter(|&spot| others().all(|other| other.distance_to(spot) > 1.5 * half[0]))
        .collect();
    let choices = [
        (&alone[..], Occupant::AddedEdge),
        (&spots, Occupant::AddedEdge),
        (&spots, Occupant::Vertex),
    ];
    let Some([x, y]) = choices
        .into_iter()
        .find_map(|(spots, over)| grid.claim(spots, half, over))
    else {
        return;
    };
    let length = if square { half[0] } else { half[0] - half[1] };
    pen.begin();
    pen.line([x - length, y], [x + length, y]);
    pen.context
        .set_line_cap(if square { "butt" } else { "round" });
    pen.stroke(pen.ink(Ink::Accent), 2.0 * half[1], 1.0);
    pen.context.set_line_cap("round");
    pen.text(text, [x, y], pen.ink(Ink::Paper), false);
}
