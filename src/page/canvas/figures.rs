//! The upper layer: balls, lines, a spreading message, added edges, vertices and their marks.

use reachlab::internal::augment::{LineKind, Mark, Scene};
use reachlab::internal::job::World;

use super::camera::mix;
use super::frame::Frame;
use super::shading::{self, SHADES};
use super::symbols::{self, ADDED, BALL_COLOURS, FAILED, Ink, Shape, WORKING};

/// Past this many vertices, balls are shown by the colours of their vertices alone.
const MOST_FOR_BLOBS: usize = 1200;
/// This layer is drawn within one frame, so the message lights no more edges than this.
const MOST_LIT: usize = 8000;
/// Below this radius a vertex is a plain square, which is several times quicker to draw.
const SMALLEST_DISC: f64 = 1.5;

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
        balls(frame, scene);
    }
    if let Some(world) = &frame.picture.world {
        message(frame, world);
    }
    // Among small vertices the lines would be lost underneath; large ones carry their names, and go on top.
    if frame.radius < 6.0 {
        vertices(frame, &fills);
        lines(frame);
    } else {
        lines(frame);
        vertices(frame, &fills);
    }
    marks(frame);
    fills
}

fn fills(frame: &Frame<'_>) -> Vec<Fill> {
    let picture = frame.picture;
    let mut fills = vec![Fill::Empty; frame.pixels.len()];
    if let Some(world) = &picture.world {
        let reached = |hops: &Option<u32>| hops.is_some_and(|hops| f64::from(hops) <= frame.spread);
        fills
            .iter_mut()
            .zip(&world.hops)
            .filter(|(_, hops)| reached(hops))
            .for_each(|(fill, _)| *fill = Fill::Reached);
    } else if let Some(shading) = &picture.shading {
        fills
            .iter_mut()
            .zip(&shading.shades)
            .for_each(|(fill, &shade)| *fill = Fill::Shade(std::cmp::Reverse(shade)));
    } else if let Some(scene) = &picture.scene {
        let members = scene
            .balls
            .iter()
            .enumerate()
            .rev()
            .flat_map(|(at, ball)| ball.members.iter().map(move |v| (at, v)));
        for (index, member) in
            members.chain(scene.balls.iter().map(|ball| &ball.centre).enumerate())
        {
            if let Some(fill) = fills.get_mut(member.index()) {
                *fill = Fill::Ball(index % BALL_COLOURS.len());
            }
        }
        for (vertex, mark) in scene.marks.iter().filter(|_| scene.balls.is_empty()) {
            if let (Some(fill), Mark::Chosen | Mark::Passed) = (fills.get_mut(vertex.index()), mark)
            {
                *fill = Fill::Ball(usize::from(*mark == Mark::Chosen));
            }
        }
    }
    fills
}

/// Each ball as one soft blob around its vertices and the edges between them.
fn balls(frame: &Frame<'_>, scene: &Scene) {
    if frame.pixels.len() > MOST_FOR_BLOBS {
        return;
    }
    let pen = frame.pen;
    for (ball, colour) in scene.balls.iter().zip(BALL_COLOURS.iter().cycle()) {
        let mut inside = vec![false; frame.pixels.len()];
        pen.begin();
        for member in ball.members.iter().chain([&ball.centre]) {
            let Some(at) = frame.at(*member) else {
                continue;
            };
            inside[member.index()] = true;
            pen.line(at, [at[0] + 0.1, at[1]]);
        }
        let links = frame
            .picture
            .graph
            .network
            .links
            .iter()
            .map(|link| (link.u.index(), link.v.index()));
        links
            .filter(|&(u, v)| inside[u] && inside[v])
            .for_each(|(u, v)| pen.line(frame.pixels[u], frame.pixels[v]));
        pen.stroke(colour, 3.2 * frame.radius + 6.0, 0.2);
    }
}

/// The working edges that the message has got to, each lit as far as it has come.
fn message(frame: &Frame<'_>, world: &World) {
    let links = frame
        .picture
        .graph
        .network
        .links
        .iter()
        .zip(&world.active)
        .filter(|(_, active)| **active);
    let lit = links.filter_map(|(link, _)| {
        let [u, v] =
            [link.u, link.v].map(|end| world.hops[end.index()].map(|hops| (hops, end.index())));
        let (hops, near) = u?.min(v?);
        let (_, far) = u?.max(v?);
        let share = (frame.spread - f64::from(hops)).min(1.0);
        (share > 0.0).then(|| {
            (
                frame.pixels[near],
                mix(frame.pixels[near], frame.pixels[far], share),
            )
        })
    });
    let lit: Vec<_> = lit
        .filter(|&(from, to)| frame.shows(from, to))
        .take(MOST_LIT)
        .collect();
    frame.pen.in_paths(&lit, &|| {
        frame.pen.stroke_as(WORKING, frame.line_weight(), 1.0)
    });
}

/// The scene's lines, added edges, and the edge that is being drawn.
fn lines(frame: &Frame<'_>) {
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
        let (magnified, opacity) = match kind {
            LineKind::Tallied { count, most } => {
                let share = f64::from(count) / f64::from(most);
                (1.0 + 7.0 * share, 0.3 + 0.6 * share.sqrt())
            }
            _ => (1.0, 0.9),
        };
        pen.stroke_as(symbols::of_line(kind), frame.scale * magnified, opacity);
    }
    let scale = frame.scale
        * if picture.added.len() > 8 || frame.radius < 6.0 {
            0.65
        } else {
            1.0
        };
    for index in 0..picture.added.len() {
        let Some(curve) = frame.added(index) else {
            continue;
        };
        pen.begin();
        pen.curve(curve);
        if picture
            .world
            .as_ref()
            .is_some_and(|world| !world.active[picture.graph.weights.len() + index])
        {
            pen.stroke_as(
                symbols::Symbol {
                    ink: Ink::Accent,
                    ..FAILED
                },
                1.5 * scale,
                1.0,
            );
        } else {
            pen.stroke(pen.ink(Ink::Paper), (ADDED.width + 2.5) * scale, 0.7);
            pen.stroke_as(ADDED, scale, 1.0);
        }
        // A speck of a vertex would not show where the edge ends.
        if frame.radius < 3.0 {
            pen.begin();
            [curve.from, curve.to]
                .into_iter()
                .for_each(|end| pen.shape(Shape::Ring, end, 3.5 * frame.scale));
            pen.fill(pen.ink(Ink::Accent), 1.0);
        }
    }
    let loose_end = picture
        .hover
        .and_then(|hover| frame.at(hover))
        .or(frame.pointer);
    if let Some((from, to)) = picture
        .joining
        .and_then(|vertex| frame.at(vertex))
        .zip(loose_end)
    {
        pen.begin();
        pen.line(from, to);
        pen.stroke_as(
            symbols::Symbol {
                dash: [4.0, 6.0],
                width: 2.0,
                ..ADDED
            },
            frame.scale,
            0.8,
        );
    }
}

fn vertices(frame: &Frame<'_>, fills: &[Fill]) {
    let pen = frame.pen;
    let radius = frame.radius;
    let stale = frame
        .picture
        .shading
        .as_ref()
        .is_some_and(|shading| shading.stale);
    let shown = fills
        .iter()
        .zip(frame.pixels)
        .filter(|&(_, &at)| frame.shows(at, at));
    let mut shown: Vec<_> = shown.map(|(&fill, &at)| (fill, at)).collect();
    shown.sort_by_key(|&(fill, _)| fill);
    let scale: Vec<String> = (0..SHADES).map(shading::colour).collect();
    for alike in shown.chunk_by(|a, b| a.0 == b.0) {
        let colour = match alike[0].0 {
            Fill::Empty => pen.ink(if radius < 3.0 { Ink::Edge } else { Ink::Paper }),
            Fill::Reached => pen.ink(Ink::Signal),
            Fill::Ball(index) => BALL_COLOURS[index],
            Fill::Shade(shade) => &scale[usize::from(shade.0)],
        };
        let opacity = if stale { 0.45 } else { 1.0 };
        if radius < SMALLEST_DISC {
            pen.context.set_global_alpha(opacity);
            pen.context.set_fill_style_str(colour);
            alike.iter().for_each(|(_, [x, y])| {
                pen.context
                    .fill_rect(x - radius, y - radius, 2.0 * radius, 2.0 * radius)
            });
            continue;
        }
        for (_, at) in alike {
            pen.begin();
            pen.shape(Shape::Ring, *at, radius);
            if stale && radius >= 3.0 {
                pen.fill(pen.ink(Ink::Paper), 1.0);
            }
            pen.fill(colour, opacity);
            if radius >= 3.0 {
                pen.stroke(
                    pen.ink(Ink::Text),
                    frame.scale,
                    if alike[0].0 == Fill::Empty { 0.6 } else { 0.35 },
                );
            }
        }
    }
}

fn marks(frame: &Frame<'_>) {
    let pen = frame.pen;
    let marks = &frame.picture.marks;
    // Each further symbol on a vertex goes around the last.
    let mut worn = rustc_hash::FxHashMap::default();
    for &(vertex, symbol) in marks {
        let Some(at) = frame.at(vertex) else { continue };
        pen.begin();
        if symbol.shape == Shape::Halo {
            pen.shape(Shape::Ring, at, frame.radius + 8.0 * frame.scale);
            pen.stroke(pen.ink(symbol.ink), 16.0 * frame.scale, 0.25);
            continue;
        }
        let layer: &mut f64 = worn.entry(vertex).or_default();
        pen.shape(
            symbol.shape,
            at,
            frame.mark_radius() + *layer * 5.0 * frame.scale,
        );
        pen.stroke(pen.ink(Ink::Paper), (symbol.width + 2.0) * frame.scale, 0.6);
        pen.stroke_as(symbol, frame.scale, 1.0);
        *layer += 1.0;
    }
    if let Some(at) = frame.picture.hover.and_then(|vertex| frame.at(vertex)) {
        pen.begin();
        pen.shape(Shape::Ring, at, frame.radius.max(3.0) + 1.0);
        pen.stroke(pen.ink(Ink::Accent), 2.5 * frame.scale, 1.0);
    }
}
