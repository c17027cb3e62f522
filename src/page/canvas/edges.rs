//! The lower layer: the graph's own edges. A large graph's are drawn a share at a time, over
//! several frames.

use reachlab::internal::job::symbols::{CANDIDATE, FAILED, Ink};

use super::frame::Frame;
use super::pen::pixel_ratio;
use super::picture::MAX_WEIGHT;

/// How many edges one frame draws.
pub const EDGES_PER_FRAME: usize = 7500;
/// Dashes are slow to draw, and cannot be made out in a crowd.
const MAX_DASHED_LINES: usize = 500;
/// More edges in view than this are drawn as hairlines.
const MAX_FULL_WIDTH_EDGES: f64 = 3000.0;

/// How many frames it takes to draw this many edges.
pub fn passes(edges: usize) -> usize {
    edges.div_ceil(EDGES_PER_FRAME).max(1)
}

/// Draws the listed pairs, more faintly the more there are. Of a very long table, it draws an even
/// sample.
fn draw_candidates(frame: &Frame<'_>) {
    let all = &frame.picture.graph.candidates;
    let sample = all
        .iter()
        .step_by(passes(all.len()))
        .filter_map(|&(u, v)| frame.position(u).zip(frame.position(v)));
    let lines: Vec<_> = sample
        .filter(|&(from, to)| frame.is_visible(from, to))
        .collect();
    let opacity = (8.0 / (lines.len() as f64).sqrt()).min(0.75);
    frame.pen.stroke_in_batches(&lines, &|| {
        if lines.len() > MAX_DASHED_LINES {
            frame
                .pen
                .stroke(frame.pen.ink(CANDIDATE.ink), hairline_width(), opacity);
        } else {
            frame.pen.stroke_as(CANDIDATE, frame.scale, opacity);
        }
    });
}

/// Draws one pass's share of the edges. Each share is spread over the whole graph.
pub fn draw(frame: &Frame<'_>, pass: usize) {
    let pen = frame.pen;
    let graph = &frame.picture.graph;
    if pass == 0 && frame.picture.world.is_none() {
        draw_candidates(frame);
    }

    // Sort this pass's visible edges by how they are stroked.
    let links = &graph.network.links;
    let pass_count = passes(links.len());
    let mut by_weight = vec![Vec::new(); usize::from(MAX_WEIGHT) + 1];
    let mut failed = Vec::new();
    for index in (pass..links.len()).step_by(pass_count) {
        let from = frame.pixels[links[index].u.index()];
        let to = frame.pixels[links[index].v.index()];
        if !frame.is_visible(from, to) {
            continue;
        }
        match &frame.picture.world {
            Some(world) if !world.active[index] => failed.push((from, to)),
            _ => by_weight[usize::from(graph.weights[index])].push((from, to)),
        }
    }

    // The more edges are in view, the fainter each is, so that a crowd shows as depth and not as a
    // blot.
    let drawn_count = by_weight.iter().map(Vec::len).sum::<usize>() + failed.len();
    let visible_count = (drawn_count * pass_count) as f64;
    let crowd_opacity = libm::pow(5000.0 / visible_count.max(1.0), 0.8).clamp(0.05, 1.0);
    let scene_opacity = if frame.picture.fades_edges() {
        0.5
    } else {
        1.0
    };
    let is_crowded = visible_count > MAX_FULL_WIDTH_EDGES;
    // A projector loses thin lines.
    let min_width = if frame.picture.presenter { 1.0 } else { 0.5 };
    pen.context
        .set_line_cap(if is_crowded { "butt" } else { "round" });
    for (weight, lines) in by_weight.iter().enumerate() {
        let probability = weight as f64 / f64::from(MAX_WEIGHT);
        // Hairlines are by far the quickest to draw, so a crowd shows its probabilities by
        // darkness.
        let (width, opacity) = if is_crowded {
            (hairline_width(), (0.5 + 0.5 * probability) * crowd_opacity)
        } else {
            let width = (min_width + 2.3 * probability) * frame.line_weight();
            (width, (0.5 + 0.3 * probability) * scene_opacity)
        };
        pen.stroke_in_batches(lines, &|| pen.stroke(pen.ink(Ink::Edge), width, opacity));
    }
    if !is_crowded {
        pen.stroke_in_batches(&failed, &|| pen.stroke_as(FAILED, frame.scale, 0.9));
    }
}

/// Just under one device pixel, which browsers draw by a faster method.
fn hairline_width() -> f64 {
    0.99 / pixel_ratio()
}
