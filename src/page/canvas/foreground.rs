//! The upper layer: balls, lines, a spreading message, added edges, vertices and their marks.

use reachlab::internal::augment::{LineKind, Mark, Scene};
use reachlab::internal::graph::{Link, VertexId};
use reachlab::internal::job::World;
use reachlab::internal::job::symbols::{self, ADDED, BALL_COLOURS, FAILED, Ink, Shape, WORKING};

use super::camera::interpolate;
use super::frame::Frame;
use super::shading::{self, SHADES};

/// Past this many vertices, balls are shown by the colours of their vertices alone.
const MAX_VERTICES_FOR_BLOBS: usize = 1200;
/// This layer is drawn within one frame, so the message lights no more edges than this.
const MAX_LIT_EDGES: usize = 8000;
/// Below this radius a vertex is a plain square, which is several times quicker to draw.
const MIN_DISC_RADIUS: f64 = 1.5;

/// What a vertex is filled with.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fill {
    Empty,
    Reached,
    Ball(usize),
    /// Ordered so that the worst-placed vertices come last, and lie on top.
    Shade(std::cmp::Reverse<u8>),
}

/// Draws the layer, and returns each vertex's fill.
pub fn draw(frame: &Frame<'_>) -> Vec<Fill> {
    let fills = fills(frame);
    if let Some(scene) = &frame.picture.scene {
        draw_balls(frame, scene);
    }
    if let Some(world) = &frame.picture.world {
        draw_message(frame, world);
    }
    // Among small vertices the lines would be lost underneath; large ones carry their names, and go
    // on top.
    if frame.radius < 6.0 {
        draw_vertices(frame, &fills);
        draw_lines(frame);
    } else {
        draw_lines(frame);
        draw_vertices(frame, &fills);
    }
    draw_marks(frame);
    fills
}

fn fills(frame: &Frame<'_>) -> Vec<Fill> {
    let picture = frame.picture;
    let mut fills = vec![Fill::Empty; frame.pixels.len()];
    if let Some(world) = &picture.world {
        for (fill, hops) in fills.iter_mut().zip(&world.hops) {
            if hops.is_some_and(|hops| f64::from(hops) <= frame.hops_travelled) {
                *fill = Fill::Reached;
            }
        }
    } else if let Some(shading) = &picture.shading {
        for (fill, &shade) in fills.iter_mut().zip(&shading.shades) {
            *fill = Fill::Shade(std::cmp::Reverse(shade));
        }
    } else if let Some(scene) = &picture.scene {
        fill_by_scene(&mut fills, scene);
    }
    fills
}

fn fill_by_scene(fills: &mut [Fill], scene: &Scene) {
    let mut paint = |vertex: VertexId, colour: usize| {
        if let Some(fill) = fills.get_mut(vertex.index()) {
            *fill = Fill::Ball(colour % BALL_COLOURS.len());
        }
    };
    // A vertex in several balls gets the colour of the first, and a centre that of its own.
    for (index, ball) in scene.balls.iter().enumerate().rev() {
        for &member in &ball.members {
            paint(member, index);
        }
    }
    for (index, ball) in scene.balls.iter().enumerate() {
        paint(ball.centre, index);
    }
    if scene.balls.is_empty() {
        for &(vertex, mark) in &scene.marks {
            match mark {
                Mark::Passed => paint(vertex, 0),
                Mark::Chosen => paint(vertex, 1),
                _ => {}
            }
        }
    }
}

/// Draws each ball as one soft blob around its vertices and the edges between them.
fn draw_balls(frame: &Frame<'_>, scene: &Scene) {
    if frame.pixels.len() > MAX_VERTICES_FOR_BLOBS {
        return;
    }
    let pen = frame.pen;
    for (ball, colour) in scene.balls.iter().zip(BALL_COLOURS.iter().cycle()) {
        let mut inside = vec![false; frame.pixels.len()];
        pen.begin();
        for member in ball.members.iter().chain([&ball.centre]) {
            let Some(at) = frame.position(*member) else {
                continue;
            };
            inside[member.index()] = true;
            pen.line(at, [at[0] + 0.1, at[1]]);
        }
        for link in &frame.picture.graph.network.links {
            let (u, v) = (link.u.index(), link.v.index());
            if inside[u] && inside[v] {
                pen.line(frame.pixels[u], frame.pixels[v]);
            }
        }
        pen.stroke(colour, 3.2 * frame.radius + 6.0, 0.2);
    }
}

/// Lights the working edges that the message has reached, each as far as the message has come.
fn draw_message(frame: &Frame<'_>, world: &World) {
    let lit_part = |link: &Link| {
        let mut ends = [link.u.index(), link.v.index()];
        ends.sort_by_key(|&end| (world.hops[end], end));
        let [near, far] = ends;
        let share = (frame.hops_travelled - f64::from(world.hops[near]?)).min(1.0);
        let from = frame.pixels[near];
        (share > 0.0).then(|| (from, interpolate(from, frame.pixels[far], share)))
    };
    let links = frame.picture.graph.network.links.iter();
    let lit: Vec<_> = links
        .zip(&world.active)
        .filter(|&(_, &works)| works)
        .filter_map(|(link, _)| lit_part(link))
        .filter(|&(from, to)| frame.is_visible(from, to))
        .take(MAX_LIT_EDGES)
        .collect();
    frame.pen.stroke_in_batches(&lit, &|| {
        frame.pen.stroke_as(WORKING, frame.line_weight(), 1.0)
    });
}

fn draw_lines(frame: &Frame<'_>) {
    draw_scene_lines(frame);
    draw_added_edges(frame);
    draw_unfinished_edge(frame);
}

fn draw_scene_lines(frame: &Frame<'_>) {
    let pen = frame.pen;
    let picture = frame.picture;
    for (index, &(.., kind)) in picture.lines().iter().enumerate() {
        let Some(curve) = frame.line(index) else {
            continue;
        };
        pen.begin();
        pen.curve(curve);
        if kind.follows_an_edge() {
            // It takes the place of the edge under it.
            pen.stroke(pen.ink(Ink::Paper), 4.0 * frame.scale, 1.0);
        }
        let (magnification, opacity) = match kind {
            LineKind::Tallied { count, most } => {
                let share = f64::from(count) / f64::from(most);
                (1.0 + 7.0 * share, 0.3 + 0.6 * share.sqrt())
            }
            _ => (1.0, 0.9),
        };
        pen.stroke_as(symbols::of_line(kind), frame.scale * magnification, opacity);
    }
}

fn draw_added_edges(frame: &Frame<'_>) {
    let pen = frame.pen;
    let picture = frame.picture;
    let is_crowded = picture.added.len() > 8 || frame.radius < 6.0;
    let scale = frame.scale * if is_crowded { 0.65 } else { 1.0 };
    for index in 0..picture.added.len() {
        let Some(curve) = frame.added(index) else {
            continue;
        };
        pen.begin();
        pen.curve(curve);
        // A world lists the added edges after the graph's own.
        let index_in_world = picture.graph.weights.len() + index;
        let world = picture.world.as_ref();
        if world.is_some_and(|world| !world.active[index_in_world]) {
            let failed = symbols::Symbol {
                ink: Ink::Accent,
                ..FAILED
            };
            pen.stroke_as(failed, 1.5 * scale, 1.0);
        } else {
            pen.stroke(pen.ink(Ink::Paper), (ADDED.width + 2.5) * scale, 0.7);
            pen.stroke_as(ADDED, scale, 1.0);
        }
        // A tiny vertex would not show where the edge ends.
        if frame.radius < 3.0 {
            pen.begin();
            for end in [curve.from, curve.to] {
                pen.shape(Shape::Ring, end, 3.5 * frame.scale);
            }
            pen.fill(pen.ink(Ink::Accent), 1.0);
        }
    }
}

/// Draws the edge that the user is making, from its first end to the pointer.
fn draw_unfinished_edge(frame: &Frame<'_>) {
    let position = |vertex: Option<VertexId>| frame.position(vertex?);
    let first_end = position(frame.picture.joining);
    let loose_end = position(frame.picture.hover).or(frame.pointer);
    if let (Some(from), Some(to)) = (first_end, loose_end) {
        let dashed = symbols::Symbol {
            dash: [4.0, 6.0],
            width: 2.0,
            ..ADDED
        };
        frame.pen.begin();
        frame.pen.line(from, to);
        frame.pen.stroke_as(dashed, frame.scale, 0.8);
    }
}

fn draw_vertices(frame: &Frame<'_>, fills: &[Fill]) {
    let pen = frame.pen;
    let radius = frame.radius;
    let is_stale = frame
        .picture
        .shading
        .as_ref()
        .is_some_and(|shading| shading.is_stale);
    let shown = fills
        .iter()
        .zip(frame.pixels)
        .filter(|&(_, &at)| frame.is_visible(at, at));
    let mut shown: Vec<_> = shown.map(|(&fill, &at)| (fill, at)).collect();
    // Sorting groups the vertices by colour, which is then set once for each group.
    shown.sort_by_key(|&(fill, _)| fill);
    let palette: Vec<String> = (0..SHADES).map(shading::colour).collect();
    for same_fill in shown.chunk_by(|a, b| a.0 == b.0) {
        let colour = match same_fill[0].0 {
            Fill::Empty => pen.ink(if radius < 3.0 { Ink::Edge } else { Ink::Paper }),
            Fill::Reached => pen.ink(Ink::Signal),
            Fill::Ball(index) => BALL_COLOURS[index],
            Fill::Shade(shade) => &palette[usize::from(shade.0)],
        };
        let opacity = if is_stale { 0.45 } else { 1.0 };
        if radius < MIN_DISC_RADIUS {
            pen.context.set_global_alpha(opacity);
            pen.context.set_fill_style_str(colour);
            for (_, [x, y]) in same_fill {
                pen.context
                    .fill_rect(x - radius, y - radius, 2.0 * radius, 2.0 * radius);
            }
            continue;
        }
        for (_, at) in same_fill {
            pen.begin();
            pen.shape(Shape::Ring, *at, radius);
            if is_stale && radius >= 3.0 {
                pen.fill(pen.ink(Ink::Paper), 1.0);
            }
            pen.fill(colour, opacity);
            if radius >= 3.0 {
                pen.stroke(
                    pen.ink(Ink::Text),
                    frame.scale,
                    if same_fill[0].0 == Fill::Empty {
                        0.6
                    } else {
                        0.35
                    },
                );
            }
        }
    }
}

fn draw_marks(frame: &Frame<'_>) {
    let pen = frame.pen;
    let marks = &frame.picture.marks;
    // Each further symbol on a vertex goes around the last.
    let mut symbols_drawn = rustc_hash::FxHashMap::default();
    for &(vertex, symbol) in marks {
        let Some(at) = frame.position(vertex) else {
            continue;
        };
        pen.begin();
        if symbol.shape == Shape::Halo {
            pen.shape(Shape::Ring, at, frame.radius + 8.0 * frame.scale);
            pen.stroke(pen.ink(symbol.ink), 16.0 * frame.scale, 0.25);
            continue;
        }
        let layer: &mut f64 = symbols_drawn.entry(vertex).or_default();
        pen.shape(
            symbol.shape,
            at,
            frame.mark_radius() + *layer * 5.0 * frame.scale,
        );
        pen.stroke(pen.ink(Ink::Paper), (symbol.width + 2.0) * frame.scale, 0.6);
        pen.stroke_as(symbol, frame.scale, 1.0);
        *layer += 1.0;
    }
    if let Some(at) = frame
        .picture
        .hover
        .and_then(|vertex| frame.position(vertex))
    {
        pen.begin();
        pen.shape(Shape::Ring, at, frame.radius.max(3.0) + 1.0);
        pen.stroke(pen.ink(Ink::Accent), 2.5 * frame.scale, 1.0);
    }
}
