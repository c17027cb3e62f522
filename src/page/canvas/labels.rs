//! The vertices' names. They are placed greedily, the important ones first, and never overlap.

use std::mem;

use reachlab::internal::graph::VertexId;
use reachlab::internal::job::symbols::Ink;

use super::camera::Pixel;
use super::foreground::Fill;
use super::frame::Frame;
use super::occupancy::{CELL_SIZE, OccupancyGrid, Occupant};
use super::shading::is_light;
use super::tags::{self, MAX_AVOIDED_CURVES};

const MAX_IMPORTANT_NAMES: usize = 300;
/// How many marked vertices are named ahead of the ends of added edges.
const MAX_LEADING_MARKS: usize = 12;
const MAX_NAME_LENGTH: usize = 26;
/// Vertices with a smaller radius are named only if they are important, or if few are in view.
const MIN_NAMED_RADIUS: f64 = 6.0;
const MAX_ORDINARY_NAMES: usize = 600;

/// Where a name may stand from its vertex, in order of preference.
const DIRECTIONS: [Pixel; 8] = [
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.0, -1.0],
    [0.0, 1.0],
    [0.9, -0.9],
    [-0.9, 0.9],
    [0.9, 0.9],
    [-0.9, -0.9],
];

/// The attempts to place an important name, in order. Each has the length in pixels of a leader
/// line to the vertex, and what the name may cover. An ordinary name gets only the first.
const ATTEMPTS: [(f64, Occupant); 8] = [
    (0.0, Occupant::Free),
    (0.0, Occupant::AddedEdge),
    (14.0, Occupant::AddedEdge),
    (0.0, Occupant::Vertex),
    (14.0, Occupant::Vertex),
    (30.0, Occupant::Vertex),
    (50.0, Occupant::Vertex),
    (80.0, Occupant::Vertex),
];

#[derive(Clone, Copy, PartialEq)]
enum Importance {
    Ordinary,
    Important,
}

pub fn draw(frame: &Frame<'_>, fills: &[Fill]) {
    let picture = frame.picture;
    let ordinary = ordinary_vertices(frame);
    let grid = &mut occupied_cells(frame, &ordinary);
    let use_important_font = || frame.pen.font(650, 13.0 * frame.scale);

    // With labels off, only the vertex under the pointer is named.
    if !picture.labels {
        use_important_font();
        if let Some(vertex) = picture.hover.filter(|it| it.index() < frame.pixels.len()) {
            write_beside(frame, grid, vertex.index(), Importance::Important);
        }
        return tags::draw(frame, grid);
    }

    let important = important_vertices(frame);
    let mut is_named = vec![false; frame.pixels.len()];
    let mut is_first_visit = |vertex: &&usize| !mem::replace(&mut is_named[**vertex], true);

    // Short names go on the vertices. An important one that is overlapped goes beside its vertex.
    if let Some(font_size) = font_size_on_vertices(frame) {
        frame.pen.font(600, font_size);
        let mut displaced = Vec::new();
        for &vertex in important.iter().chain(&ordinary).filter(is_first_visit) {
            if !write_on_vertex(frame, grid, vertex, fills[vertex]) && important.contains(&vertex) {
                displaced.push(vertex);
            }
        }
        use_important_font();
        for vertex in displaced {
            write_beside(frame, grid, vertex, Importance::Important);
        }
        return tags::draw(frame, grid);
    }

    // Otherwise the important names get the first choice of room, then the tags, then the rest.
    use_important_font();
    for &vertex in important.iter().filter(&mut is_first_visit) {
        write_beside(frame, grid, vertex, Importance::Important);
    }
    tags::draw(frame, grid);
    frame.pen.font(450, 11.5 * frame.scale);
    for &vertex in ordinary
        .iter()
        .filter(is_first_visit)
        .take(MAX_ORDINARY_NAMES)
    {
        write_beside(frame, grid, vertex, Importance::Ordinary);
    }
}

fn is_in_view(frame: &Frame<'_>, vertex: usize) -> bool {
    let position = frame.pixels.get(vertex);
    position.is_some_and(|&position| frame.is_visible(position, position))
}

/// The vertices in view by falling degree, or none if they are both small and many.
fn ordinary_vertices(frame: &Frame<'_>) -> Vec<usize> {
    let by_degree = frame.picture.graph.by_degree.iter().copied();
    let in_view = by_degree.filter(|&vertex| is_in_view(frame, vertex));
    if frame.radius < MIN_NAMED_RADIUS && in_view.clone().nth(MAX_ORDINARY_NAMES).is_some() {
        return Vec::new();
    }
    in_view.collect()
}

/// The hovered and marked vertices and the ends of added edges, the most important first.
fn important_vertices(frame: &Frame<'_>) -> Vec<usize> {
    let picture = frame.picture;
    let marked = picture.marks.iter().rev().map(|&(vertex, _)| vertex);
    let ends = picture.added.iter().flat_map(|edge| [edge.u, edge.v]);
    // Hundreds of marks, such as sources, must not crowd out the plan.
    picture
        .hover
        .into_iter()
        .chain(marked.clone().take(MAX_LEADING_MARKS))
        .chain(ends)
        .chain(marked)
        .map(VertexId::index)
        .filter(|&vertex| is_in_view(frame, vertex))
        .take(MAX_IMPORTANT_NAMES)
        .collect()
}

/// A grid with the added edges, the `ordinary` vertices and the marks filled in.
fn occupied_cells(frame: &Frame<'_>, ordinary: &[usize]) -> OccupancyGrid {
    const POINTS_PER_CURVE: u8 = 120;
    let picture = frame.picture;
    let mut grid = OccupancyGrid::new(frame.size);
    let avoided_count = picture.added.len().min(MAX_AVOIDED_CURVES);
    for curve in (0..avoided_count).filter_map(|index| frame.added(index)) {
        for step in 0..=POINTS_PER_CURVE {
            let point = curve.at(f64::from(step) / f64::from(POINTS_PER_CURVE));
            grid.fill(point, [1.0; 2], Occupant::AddedEdge);
        }
    }
    for &vertex in ordinary {
        grid.fill(
            frame.pixels[vertex],
            [frame.radius * 0.9; 2],
            Occupant::Vertex,
        );
    }
    for &(vertex, _) in picture.marks.iter().rev().take(MAX_IMPORTANT_NAMES) {
        if let Some(position) = frame.position(vertex) {
            grid.fill(position, [frame.mark_radius() * 0.9; 2], Occupant::Vertex);
        }
    }
    grid
}

/// The size of type at which every name fits on its vertex, if there is a legible one.
fn font_size_on_vertices(frame: &Frame<'_>) -> Option<f64> {
    match frame.picture.graph.longest_name {
        0..=2 if frame.radius >= 8.0 => Some(0.98 * frame.radius),
        3 if frame.radius >= 11.5 => Some(0.8 * frame.radius),
        _ => None,
    }
}

/// Returns whether there was room.
fn write_on_vertex(frame: &Frame<'_>, grid: &mut OccupancyGrid, vertex: usize, fill: Fill) -> bool {
    let half_size = [frame.radius * 0.6, frame.radius * 0.45];
    let Some(spot) = grid.claim(&[frame.pixels[vertex]], half_size, Occupant::Vertex) else {
        return false;
    };
    let is_faded = frame.picture.shading.as_ref().is_some_and(|it| it.is_stale);
    let colour = match fill {
        Fill::Reached => frame.pen.ink(Ink::Paper),
        Fill::Shade(shade) if !is_faded && !is_light(shade.0) => "#fff",
        Fill::Shade(_) | Fill::Ball(_) if !is_faded => "#111",
        _ => frame.pen.ink(Ink::Text),
    };
    let name = frame.picture.graph.network.vertices[vertex].name();
    frame.pen.text(name, spot, colour);
    true
}

fn write_beside(
    frame: &Frame<'_>,
    grid: &mut OccupancyGrid,
    vertex: usize,
    importance: Importance,
) {
    let pen = frame.pen;
    let picture = frame.picture;
    let name = picture.graph.network.vertices[vertex].name();
    let text = match name.char_indices().nth(MAX_NAME_LENGTH) {
        Some((cut, _)) => format!("{}…", &name[..cut]),
        None => name.to_owned(),
    };
    let half_size = [pen.text_width(&text) / 2.0 + 2.0, 7.0 * frame.scale];
    let (attempts, ink) = match importance {
        Importance::Important => (&ATTEMPTS[..], Ink::Text),
        Importance::Ordinary => (&ATTEMPTS[..1], Ink::Muted),
    };
    let mut ringed = picture.marks.iter().map(|&(it, _)| it).chain(picture.hover);
    let is_ringed = importance == Importance::Important && ringed.any(|it| it.index() == vertex);
    let outer_radius = if is_ringed {
        frame.mark_radius() + 2.0
    } else {
        frame.radius
    };

    let centre = frame.pixels[vertex];
    let placement = attempts.iter().find_map(|&(leader_length, may_cover)| {
        let gap = CELL_SIZE + outer_radius + leader_length;
        let spots = DIRECTIONS.map(|direction| {
            [0, 1].map(|axis| centre[axis] + direction[axis] * (gap + half_size[axis]))
        });
        Some((grid.claim(&spots, half_size, may_cover)?, leader_length))
    });
    let Some((spot, leader_length)) = placement else {
        return;
    };
    if leader_length > 0.0 {
        let nearest_point_of_name = [0, 1].map(|axis| {
            centre[axis].clamp(spot[axis] - half_size[axis], spot[axis] + half_size[axis])
        });
        pen.begin();
        pen.line(centre, nearest_point_of_name);
        pen.stroke(pen.ink(Ink::Text), frame.scale, 0.7);
    }
    pen.text_with_halo(&text, spot, pen.ink(ink));
}
