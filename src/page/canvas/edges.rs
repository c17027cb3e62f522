//! The lower layer: the graph's own edges. A large graph's are drawn a share at a time, over several frames.

use super::frame::Frame;
use super::pen::density;
use super::picture::WEIGHTS;
use super::symbols::{CANDIDATE, FAILED, Ink};

/// How many edges one frame draws.
pub const EDGES_A_FRAME: usize = 7500;
/// Dashes are slow to draw, and cannot be made out in a crowd.
const MOST_DASHED: usize = 500;
/// More edges in view than this are drawn as hairlines.
const CROWD: f64 = 3000.0;

/// How many frames it takes to draw this many edges.
pub fn passes(edges: usize) -> usize {
    edges.div_ceil(EDGES_A_FRAME).max(1)
}

/// The listed pairs, the fainter the more there are. Of a very long table, an even sample is drawn.
fn draw_candidates(frame: &Frame<'_>) {
    let all = &frame.picture.graph.candidates;
    let sample = all
        .iter()
        .step_by(passes(all.len()))
        .filter_map(|&(u, v)| frame.at(u).zip(frame.at(v)));
    let lines: Vec<_> = sample.filter(|&(from, to)| frame.shows(from, to)).collect();
    let opacity = (8.0 / (lines.len() as f64).sqrt()).min(0.75);
    frame.pen.in_paths(&lines, &|| {
        if lines.len() > MOST_DASHED {
            frame
                .pen
                .stroke(frame.pen.ink(CANDIDATE.ink), 0.99 / density(), opacity);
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
    let links = &graph.network.links;
    let failed = usize::from(WEIGHTS) + 1;
    let mut kinds = vec![Vec::new(); failed + 1];
    for index in (pass..links.len()).step_by(passes(links.len())) {
        let from = frame.pixels[links[index].u.index()];
        let to = frame.pixels[links[index].v.index()];
        let works = frame
            .picture
            .world
            .as_ref()
            .is_none_or(|world| world.active[index]);
        if frame.shows(from, to) {
            kinds[if works {
                graph.weights[index].into()
            } else {
                failed
            }]
            .push((from, to));
        }
    }
    // The more edges in view, the fainter each, so that where they crowd shows as depth and not as a blot.
    let in_view = (kinds.iter().map(Vec::len).sum::<usize>() * passes(links.len())) as f64;
    let faintness = libm::pow(5000.0 / in_view.max(1.0), 0.8).min(1.0);
    let fading = if frame.picture.fades_edges() {
        0.5
    } else {
        1.0
    };
    let crowded = in_view > CROWD;
    let hairline = 0.99 / density();
    pen.context
        .set_line_cap(if crowded { "butt" } else { "round" });
    for (kind, lines) in kinds.iter().enumerate() {
        let probability = kind as f64 / f64::from(WEIGHTS);
        // A projector loses thin lines.
        let thinnest = if frame.picture.presenter { 1.0 } else { 0.5 };
        let width = (thinnest + 2.3 * probability) * frame.line_weight();
        pen.in_paths(lines, &|| {
            match (kind == failed, crowded) {
                (true, true) => {}
                (true, false) => pen.stroke_as(FAILED, frame.scale, 0.9),
                // Hairlines are by far the quickest to draw, so a crowd shows its probabilities by darkness.
                (false, true) => pen.stroke(
                    pen.ink(Ink::Edge),
                    hairline,
                    (0.5 + 0.5 * probability) * faintness.max(0.05),
                ),
                (false, false) => pen.stroke(
                    pen.ink(Ink::Edge),
                    width,
                    (0.5 + 0.3 * probability) * fading,
                ),
            }
        });
    }
}
