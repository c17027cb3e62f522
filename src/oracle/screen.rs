//! Choosing the pair that looks worst, and a lower end that holds for all the others.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::atlas::Atlas;
use super::extremes::{self, Extremes, Pair};
use super::fresh::{FreshRows, hard_edges};
use super::levels::Levels;
use super::memo::Memo;
use super::piece::Piece;
use super::sampled::Worlds;
use super::simd::LANES;
use super::{Estimate, OracleOptions, Seed, counted, limits};
use crate::graph::{Sources, VertexId};

/// The pilot rules a pair out only on intervals this much wider than 95% ones: about three standard errors.
const CAUTION: f64 = 1.5;
/// A pair whose interval is wider than this share of its value has not been resolved by plain worlds.
const UNRESOLVED: f64 = 0.12;

/// What the worlds that choose have to say.
pub struct Screening {
    /// The pair that looks worst. Where worlds cannot tell, several, the likeliest first.
    pub suspects: Vec<(Pair, Estimate)>,
    /// The least lower end, as a logarithm, over all pairs but several suspects.
    pub rest_low: f64,
    pub levels: Vec<Estimate>,
}

impl Screening {
    pub fn new(atlas: &Atlas, whole: &Piece, sources: &Sources, options: &OracleOptions, seed: Seed) -> Self {
        let edges = hard_edges(atlas);
        let (found, pilot_worlds, worst) = pilot(atlas, whole, sources, options, seed.named("pilot"));
        let contenders = found.examined.iter().filter(|(_, pair)| pair.distance > found.threshold).map(|entry| entry.0);
        // Both ends of the farthest pairs are needed for the vertices' own figures.
        let ends = found.examined.iter().take(3).flat_map(|(_, pair)| [pair.source.index(), pair.target.index()]);
        let ends = ends.filter(|&end| sources.contains(VertexId::new(end)));
        let mut origins: Vec<usize> =
            contenders.chain(ends).chain((!found.open.is_empty()).then_some(found.centre)).collect();
        origins.sort_unstable();
        origins.dedup();
        let needed = worst.worlds_for(pilot_worlds, 0.6 * limits::tolerance(options));
        let affordable = limits::worlds(options, edges, origins.len());
        let worlds = match options.worlds {
            Some(worlds) => worlds as usize,
            // When even all that can be afforded would not resolve the pair, it is not worth drawing.
            None if worst.ln_high < -libm::log(affordable as f64) || worst.ln < -libm::log(affordable as f64) - 4.0 => {
                pilot_worlds
            }
            None => needed.min(affordable).max(pilot_worlds),
        };
        let rows = FreshRows::draw(atlas, &origins, worlds, seed.named("choose"));
        Self::from_rows(&rows, &origins, &found.open, whole.vertex_count(), sources, options)
    }

    fn from_rows(
        rows: &FreshRows<'_>,
        origins: &[usize],
        open: &[usize],
        count: usize,
        sources: &Sources,
        options: &OracleOptions,
    ) -> Self {
        let most = options.effort.pick(4, 12, 48);
        let is_source: Vec<bool> = (0..count).map(|vertex| sources.contains(VertexId::new(vertex))).collect();
        let (mut levels, mut at_most) = (Levels::new(count, sources), vec![f64::INFINITY; count]);
        // Each row's worst pairs with their rank in it, and the lowest end of all that were left out.
        let (mut ranked, mut rest_low) = (Vec::new(), 0.0f64);
        for &origin in origins {
            let row = rows.row(origin);
            levels.see(origin, &row);
            extremes::tighten(
                &mut at_most,
                open,
                &is_source,
                &row.iter().map(|entry| -entry.ln_low).collect::<Vec<_>>(),
            );
            let mut partners: Vec<usize> =
                (0..count).filter(|&other| other != origin && (is_source[origin] || is_source[other])).collect();
            partners.sort_by(|&a, &b| row[a].ln.total_cmp(&row[b].ln));
            rest_low = partners.iter().skip(most).fold(rest_low, |low, &other| low.min(row[other].ln_low));
            for (rank, &other) in partners.iter().take(most).enumerate() {
                let (source, target) = if is_source[origin] { (origin, other) } else { (other, origin) };
                let pair =
                    Pair { source: VertexId::new(source), target: VertexId::new(target), distance: -row[other].ln };
                ranked.push((rank, pair, row[other]));
            }
        }
        rest_low = open.iter().fold(rest_low, |low, &vertex| low.min(-at_most[vertex]));
        ranked.sort_by(|a, b| a.2.ln.total_cmp(&b.2.ln));
        let resolved = ranked[0].2.spread() <= UNRESOLVED || options.worlds.is_some();
        let mut suspects: Vec<(Pair, Estimate)> = Vec::new();
        if resolved {
            rest_low = ranked.iter().fold(rest_low, |low, entry| low.min(entry.2.ln_low));
            suspects.push((ranked[0].1, ranked[0].2));
        } else {
            // Each row's worst pair comes before any row's second, so that the suspects are not all from one corner.
            ranked.sort_by_key(|entry| entry.0.min(1));
            let key = |pair: &Pair| (pair.source.min(pair.target), pair.source.max(pair.target));
            for (_, pair, estimate) in ranked {
                if suspects.iter().any(|(other, _)| key(other) == key(&pair)) {
                    continue;
                }
                if suspects.len() < most {
                    suspects.push((pair, estimate));
                } else {
                    rest_low = rest_low.min(estimate.ln_low);
                }
            }
        }
        Self { suspects, rest_low, levels: levels.least }
    }
}

/// Searches a small kept sample, on cautious distances. Gives its size too, and the estimate of its worst pair.
fn pilot(
    atlas: &Atlas,
    whole: &Piece,
    sources: &Sources,
    options: &OracleOptions,
    seed: Seed,
) -> (Extremes, usize, Estimate) {
    let edges = hard_edges(atlas);
    let blocks = limits::affordable_blocks(options.effort.pick(2048, 8192, 32_768), edges);
    let piece = |block: usize| &atlas.blocks.blocks[block].piece;
    let draw = |(block, _)| (block, Worlds::draw(piece(block), blocks, seed.at(block as u64)));
    let samples: FxHashMap<usize, Worlds> = atlas.hard().map(draw).collect();
    let (block_rows, rows) = (Memo::default(), Memo::default());
    let hard = |block: usize, entry: usize| {
        block_rows.get((block, entry), || {
            counted::estimates(piece(block), entry, &samples[&block].counts(entry), blocks * LANES)
        })
    };
    let row_of = |origin: usize| rows.get(origin, || atlas.row(origin, hard));
    let entry = |origin: usize, pair: &Pair| row_of(origin)[pair.source.index() + pair.target.index() - origin];
    let cautious =
        |origin: usize| -> Arc<[f64]> { row_of(origin).iter().map(|entry| -entry.widened(CAUTION).ln_low).collect() };
    let threshold = |origin: usize, pair: &Pair| -entry(origin, pair).widened(CAUTION).ln_high;
    let least = options.effort.pick(12, 32, 128);
    let limit = (least * 4000 / whole.spans.len()).clamp(least, 8 * least);
    let found = extremes::search(whole.vertex_count(), sources, whole.busiest(), limit, cautious, threshold);
    let worst = entry(found.examined[0].0, &found.examined[0].1);
    (found, blocks * LANES, worst)
}
