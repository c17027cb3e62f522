//! One pair's proximity, by the best method for each block between the two.

use super::blocks::{Blocks, Crossing};
use super::bounds::cut_distances;
use super::exact::{Solved, reduce};
use super::factor::Factor;
use super::limits::STATES_PER_EDGE;
use super::piece::{Piece, Span};
use super::rare::split;
use super::{Estimate, Method, OracleError, OracleOptions, Sampler, Seed, counted, limits};

/// The first worlds drawn, which tell how many are needed.
const PILOT: usize = 8192;
/// With fewer hits than this among them, the rare-event estimator is the cheaper way.
const RARE_HITS: u64 = 24;

/// A question for the sampler: two vertices of a piece.
struct Hard {
    piece: Piece,
    source: usize,
    target: usize,
}

/// How well a pair is to be known, and what share of the options' work may go into it.
#[derive(Clone, Copy)]
pub struct Precision {
    pub tolerance: f64,
    pub share: f64,
}

/// The proximity of `source` and `target` in the graph that `blocks` is cut from.
pub fn proximity(
    blocks: &Blocks,
    (source, target): (usize, usize),
    options: &OracleOptions,
    precision: Precision,
    seed: Seed,
) -> Result<Estimate, OracleError> {
    let Some(crossings) = blocks.between(source, target) else {
        return Ok(Estimate::ZERO);
    };
    let (mut product, mut hard) = (Estimate::ONE, Vec::new());
    if let Some(limit) = limits::state_limit(options) {
        let limit = (limit as f64 * precision.share) as usize;
        let mut spare = 2 * limit;
        for crossing in crossings {
            let block = &blocks.blocks[crossing.block].piece;
            let piece = reduce(block, crossing.entry, crossing.exit);
            let (solved, spent) = Solved::new(&piece, limit.min(spare) + STATES_PER_EDGE * piece.spans.len());
            spare = spare.saturating_sub(spent.saturating_sub(STATES_PER_EDGE * piece.spans.len()));
            match solved {
                Some(solved) => product = product.then(Estimate::of_distance(solved.row(0)[1])),
                None if options.method == Method::Exact => return Err(OracleError::too_wide(block)),
                None => hard.push(Hard { piece, source: 0, target: 1 }),
            }
        }
    } else if source != target {
        hard.push(strung_together(blocks, &crossings));
    }
    let parts = hard.len() as f64;
    let precision = Precision { tolerance: precision.tolerance / libm::sqrt(parts), share: precision.share / parts };
    let sampled = hard.iter().enumerate().map(|(index, hard)| hard.estimate(options, precision, seed.at(index as u64)));
    Ok(sampled.fold(product, Estimate::then))
}

/// A sure lower bound on the distance between two vertices of a `piece` that is connected but for, at most, `target`.
/// It is exact where that takes no more than `states` states.
pub fn distance_at_least(piece: &Piece, source: usize, target: usize, states: usize) -> f64 {
    if piece.adjacency.degree(target) == 0 {
        return f64::INFINITY;
    }
    let piece = reduce(piece, source, target);
    let (solved, _) = Solved::new(&piece, states + STATES_PER_EDGE * piece.spans.len());
    solved.map_or_else(|| cut_distances(&piece, 0)[1], |solved| solved.row(0)[1])
}

/// The blocks of `crossings` as one piece. No other edge has any bearing on the pair.
fn strung_together(blocks: &Blocks, crossings: &[Crossing]) -> Hard {
    let (mut spans, mut count, mut joint) = (Vec::new(), 1, 0);
    for crossing in crossings {
        let piece = &blocks.blocks[crossing.block].piece;
        let place = |vertex: usize| {
            if vertex == crossing.exit { joint } else { count + vertex - usize::from(vertex > crossing.exit) }
        };
        spans.extend(piece.spans.iter().map(|span| Span { u: place(span.u), v: place(span.v), ..*span }));
        (joint, count) = (place(crossing.entry), count + piece.vertex_count() - 1);
    }
    Hard { piece: Piece::new(count, spans), source: joint, target: 0 }
}

impl Hard {
    fn estimate(&self, options: &OracleOptions, precision: Precision, seed: Seed) -> Estimate {
        let sampler = Sampler::new(&self.piece);
        let draw = |worlds: usize, round: u64| sampler.count(&[self.source], worlds, seed.at(round)).swap_remove(0);
        if let Some(worlds) = options.worlds {
            let counts = draw(worlds as usize, 0);
            return match counts[self.target] {
                0 => counted::estimates(&self.piece, self.source, &counts, worlds as usize)[self.target],
                hits => Estimate::of_count(hits.into(), worlds.into()),
            };
        }
        let limit = (limits::worlds(options, self.piece.spans.len(), 1) as f64 * precision.share) as usize;
        let mut worlds = PILOT.min(limit.max(2048));
        let mut hits = u64::from(draw(worlds, 0)[self.target]);
        if hits < RARE_HITS {
            let tries = (limits::tries(options) as f64 * precision.share) as u64;
            return split(&self.piece, self.source, self.target, precision.tolerance, tries, seed.named("rare"));
        }
        for round in 1.. {
            let estimate = Estimate::of_count(hits, worlds as u64);
            if estimate.spread() <= precision.tolerance || worlds >= limit {
                break;
            }
            let more = estimate.worlds_for(worlds, precision.tolerance).min(limit).saturating_sub(worlds).max(2048);
            hits += u64::from(draw(more, round)[self.target]);
            worlds += more;
        }
        Estimate::of_count(hits, worlds as u64)
    }
}
