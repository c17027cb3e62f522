//! One pair's proximity, by the best method for each block between the two.

use crate::oracle::answers::estimate::Z;
use crate::oracle::limits::STATES_PER_EDGE;
use crate::oracle::methods::bounds::cut_distances;
use crate::oracle::methods::cuts;
use crate::oracle::methods::exact::{ExactBlock, reduce};
use crate::oracle::methods::rare::RareEstimator;
use crate::oracle::methods::sampled::counts;
use crate::oracle::structure::blocks::{Blocks, Crossing};
use crate::oracle::structure::factor::Factor;
use crate::oracle::structure::subgraph::{LengthEdge, Subgraph};
use crate::oracle::{Estimate, Method, OracleError, OracleOptions, Sampler, Seed, limits};

/// The first worlds drawn, which tell how many are needed.
const PILOT: usize = 8192;
/// With fewer hits than this among them, the rare-event estimator is the cheaper way.
const RARE_HITS: u64 = 24;
/// One in this many of the affordable worlds are drawn to check that estimator.
const CHECK_SHARE: usize = 32;
/// Fewer worlds than this are not worth a draw.
const FEWEST_WORLDS: usize = 2048;

/// A question for the sampler: two vertices of a subgraph.
struct SampledPair {
    subgraph: Subgraph,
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
    let mut product = Estimate::ONE;
    let mut sampled = Vec::new();
    if let Some(limit) = limits::state_limit(options) {
        let limit = (limit as f64 * precision.share) as usize;
        let mut spare = 2 * limit;
        for crossing in crossings {
            let block = &blocks.blocks[crossing.block].subgraph;
            let subgraph = reduce(block, crossing.entry, crossing.exit);
            let (solved, spent) = ExactBlock::new(
                &subgraph,
                limit.min(spare) + STATES_PER_EDGE * subgraph.edges.len(),
            );
            spare =
                spare.saturating_sub(spent.saturating_sub(STATES_PER_EDGE * subgraph.edges.len()));
            match solved {
                Some(solved) => product = product.then(Estimate::of_distance(solved.row(0)[1])),
                None if options.method == Method::Exact => {
                    return Err(OracleError::too_wide(block));
                }
                None => sampled.push(SampledPair {
                    subgraph,
                    source: 0,
                    target: 1,
                }),
            }
        }
    } else if source != target {
        sampled.push(strung_together(blocks, &crossings));
    }
    let parts = sampled.len() as f64;
    let precision = Precision {
        tolerance: precision.tolerance / libm::sqrt(parts),
        share: precision.share / parts,
    };
    let sampled = sampled.iter().enumerate().map(|(index, sampled)| {
        sampled.estimate(product, options, precision, seed.at(index as u64))
    });
    Ok(sampled.fold(product, Estimate::then))
}

/// A sure lower bound on the distance between two vertices of a `subgraph` that is connected but for, at most, `target`.
/// It is exact where that takes no more than `states` states.
pub fn distance_at_least(subgraph: &Subgraph, source: usize, target: usize, states: usize) -> f64 {
    if subgraph.adjacency.degree(target) == 0 {
        return f64::INFINITY;
    }
    let subgraph = reduce(subgraph, source, target);
    let (solved, _) = ExactBlock::new(&subgraph, states + STATES_PER_EDGE * subgraph.edges.len());
    solved.map_or_else(|| cut_distances(&subgraph, 0)[1], |solved| solved.row(0)[1])
}

/// The blocks of `crossings` as one subgraph. No other edge has any bearing on the pair.
fn strung_together(blocks: &Blocks, crossings: &[Crossing]) -> SampledPair {
    let mut edges = Vec::new();
    let mut count = 1;
    let mut joint = 0;
    for crossing in crossings {
        let subgraph = &blocks.blocks[crossing.block].subgraph;
        let place = |vertex: usize| {
            if vertex == crossing.exit {
                joint
            } else {
                count + vertex - usize::from(vertex > crossing.exit)
            }
        };
        edges.extend(subgraph.edges.iter().map(|edge| LengthEdge {
            u: place(edge.u),
            v: place(edge.v),
            ..*edge
        }));
        joint = place(crossing.entry);
        count = count + subgraph.vertex_count() - 1;
    }
    SampledPair {
        subgraph: Subgraph::new(count, edges),
        source: joint,
        target: 0,
    }
}

impl SampledPair {
    /// Its precision is judged on its product with the `exact` part of the pair's proximity.
    fn estimate(
        &self,
        exact: Estimate,
        options: &OracleOptions,
        precision: Precision,
        seed: Seed,
    ) -> Estimate {
        let ends = [self.source, self.target];
        let Precision { tolerance, share } = precision;
        let sampler = Sampler::new(&self.subgraph);
        let draw = |worlds: usize, round: u64| {
            sampler
                .count(&[self.source], worlds, seed.at(round))
                .swap_remove(0)
        };
        if let Some(worlds) = options.worlds {
            let counts = draw(worlds as usize, 0);
            return match counts[self.target] {
                hits if hits > 0 && hits < worlds => Estimate::of_count(hits.into(), worlds.into()),
                _ => counts::estimates(&self.subgraph, self.source, &counts, worlds as usize)
                    [self.target],
            };
        }
        let limit = (limits::worlds(options, self.subgraph.edges.len(), 1) as f64 * share) as usize;
        let mut worlds = PILOT.min(limit.max(FEWEST_WORLDS));
        let mut hits = u64::from(draw(worlds, 0)[self.target]);
        let pilot = exact.then(Estimate::of_count(hits, worlds as u64));
        let mut other = None;
        if hits < RARE_HITS {
            let tries = (limits::tries(options) as f64 * share) as u64;
            let rare = RareEstimator::new(&self.subgraph, seed.named("guide"));
            let rare = rare.both_ways(ends, tolerance, tries, seed.named("rare"));
            // Plain worlds need no guide, so they are a check on it.
            let more = (limit / CHECK_SHARE).max(1);
            hits = hits + u64::from(draw(more, u64::MAX)[self.target]);
            worlds = worlds + more;
            let plain = Estimate::of_count(hits, worlds as u64);
            let contradicts = hits >= RARE_HITS / 4 && plain.widened(1.5).ln_low > rare.ln_high;
            let promises =
                hits >= RARE_HITS && plain.worlds_for(worlds, rare.spread().max(tolerance)) < limit;
            let is_worth_more = promises && rare.spread() > tolerance;
            if !contradicts && !is_worth_more {
                return rare;
            }
        } else if limits::wants_cuts(&pilot, worlds, tolerance, limit) {
            let work = (limits::cut_work(options) as f64 * share) as u64;
            let by_cuts = cuts::pair(
                &self.subgraph,
                ends,
                tolerance,
                exact.failure(),
                work,
                seed.named("cuts"),
            );
            let spread = exact.then(by_cuts).spread();
            if spread <= 1.5 * tolerance
                || spread * spread * by_cuts.failure() * (limit as f64) < Z * Z && spread < 1.0
            {
                return by_cuts;
            }
            other = Some(by_cuts);
        }
        for round in 1.. {
            let whole = exact.then(Estimate::of_count(hits, worlds as u64));
            if whole.spread() <= tolerance || worlds >= limit {
                break;
            }
            let more = whole
                .worlds_for(worlds, tolerance)
                .min(limit)
                .saturating_sub(worlds)
                .max(FEWEST_WORLDS);
            hits += u64::from(draw(more, round)[self.target]);
            worlds += more;
        }
        let plain = Estimate::of_count(hits, worlds as u64);
        other.map_or(plain, |other| other.or_narrower(plain))
    }
}
