//! One pair's proximity, by the best method for each block between the two vertices.

use crate::oracle::error::OracleError;
use crate::oracle::estimate::{Estimate, RawEstimate, Z_SCORE};
use crate::oracle::limits::{Limits, MIN_WORLDS};
use crate::oracle::methods::bounds::cut_distances;
use crate::oracle::methods::exact::{ExactBlock, STATES_PER_EDGE, reduce};
use crate::oracle::methods::rare::RareEstimator;
use crate::oracle::methods::sampled::{Sampler, counts};
use crate::oracle::methods::{Accuracy, cuts};
use crate::oracle::seed::Seed;
use crate::oracle::structure::blocks::{Blocks, Crossing};
use crate::oracle::structure::factor::Factor;
use crate::oracle::structure::subgraph::{Subgraph, SubgraphEdge};

/// The worlds that are drawn first, to choose the method and the size of the sample.
const PILOT_WORLDS: usize = 8192;
/// If fewer of them than this connect the pair, splitting is the cheaper way.
const RARE_HITS: u64 = 24;
/// The affordable worlds divided by this are drawn as a check on splitting.
const CHECK_WORLDS_DIVISOR: usize = 32;
/// Plain worlds overrule splitting if their interval, widened by this factor, lies above its own.
const CONTRADICTION_WIDENING: f64 = 1.5;

/// How well a pair is to be known, and what share of the effort's work may go into it.
#[derive(Clone, Copy)]
pub struct Precision {
    pub tolerance: f64,
    pub work_share: f64,
}

/// The proximity of `source` and `target` in the graph that `blocks` was made from.
pub fn proximity(
    blocks: &Blocks,
    [source, target]: [usize; 2],
    limits: &Limits,
    precision: Precision,
    seed: Seed,
) -> Result<RawEstimate, OracleError> {
    let Some(crossings) = blocks.between(source, target) else {
        return Ok(Estimate::ZERO.into());
    };

    // Solve the blocks that the exact solver can take.
    let mut exact_part = RawEstimate::from(Estimate::ONE);
    let mut unsolved = Vec::new();
    if let Some(states) = limits.exact_states() {
        let state_limit = (states as f64 * precision.work_share) as usize;
        // All the blocks together may use twice the limit of one, beyond their free states.
        let mut states_left = 2 * state_limit;
        for crossing in crossings {
            let block = &blocks.blocks[crossing.block].subgraph;
            let subgraph = reduce(block, crossing.entry, crossing.exit);
            let free_states = STATES_PER_EDGE * subgraph.edges.len();
            let (solved, spent) =
                ExactBlock::new(&subgraph, state_limit.min(states_left) + free_states);
            states_left = states_left.saturating_sub(spent.saturating_sub(free_states));
            match solved {
                Some(solved) => {
                    exact_part = exact_part.times(RawEstimate::of_distance(solved.row(0)[1]))
                }
                None if limits.requires_exact() => return Err(OracleError::too_wide(block)),
                None => unsolved.push(UnsolvedPart {
                    subgraph,
                    source: 0,
                    target: 1,
                }),
            }
        }
    } else if source != target {
        unsolved.push(join_blocks(blocks, &crossings));
    }

    // Estimate the others. Their errors are independent, and so add in quadrature.
    let part_count = unsolved.len() as f64;
    let precision = Precision {
        tolerance: precision.tolerance / libm::sqrt(part_count),
        work_share: precision.work_share / part_count,
    };
    let mut product = exact_part;
    for (number, part) in unsolved.iter().enumerate() {
        let estimation = PartEstimation {
            part,
            sampler: Sampler::new(&part.subgraph),
            exact_part,
            limits,
            precision,
            seed: seed.at(number as u64),
        };
        product = product.times(estimation.run());
    }
    Ok(product)
}

/// A sure lower bound on the distance between two vertices. It is exact if that takes no more than
/// about `states` states. `subgraph` must be connected, except that `target` may have no edges.
pub fn distance_at_least(subgraph: &Subgraph, source: usize, target: usize, states: usize) -> f64 {
    if subgraph.adjacency.degree(target) == 0 {
        return f64::INFINITY;
    }
    let subgraph = reduce(subgraph, source, target);
    let (solved, _) = ExactBlock::new(&subgraph, states + STATES_PER_EDGE * subgraph.edges.len());
    match solved {
        Some(solved) => solved.row(0)[1],
        None => cut_distances(&subgraph, 0)[1],
    }
}

/// A factor of the pair's proximity that is left to the estimators: two vertices of a subgraph.
struct UnsolvedPart {
    subgraph: Subgraph,
    source: usize,
    target: usize,
}

/// The blocks of `crossings` as one subgraph. No other edge has any bearing on the pair.
fn join_blocks(blocks: &Blocks, crossings: &[Crossing]) -> UnsolvedPart {
    // The crossings run from the target back, so each block's exit is the last one's entry.
    let mut edges = Vec::new();
    let mut vertex_count = 1;
    let mut last_entry = 0;
    for crossing in crossings {
        let block = &blocks.blocks[crossing.block].subgraph;
        let new_number = |vertex: usize| {
            if vertex == crossing.exit {
                last_entry
            } else {
                vertex_count + vertex - usize::from(vertex > crossing.exit)
            }
        };
        for edge in &block.edges {
            edges.push(SubgraphEdge::new(
                new_number(edge.u),
                new_number(edge.v),
                edge.distance,
            ));
        }
        last_entry = new_number(crossing.entry);
        vertex_count += block.vertex_count() - 1;
    }
    UnsolvedPart {
        subgraph: Subgraph::new(vertex_count, edges),
        source: last_entry,
        target: 0,
    }
}

/// In how many plain worlds a pair was connected.
#[derive(Clone, Copy, Default)]
struct Tally {
    hits: u64,
    worlds: usize,
}

impl Tally {
    fn estimate(self) -> Estimate {
        Estimate::of_count(self.hits, self.worlds as u64)
    }
}

/// The work on one [`UnsolvedPart`].
struct PartEstimation<'a> {
    part: &'a UnsolvedPart,
    sampler: Sampler,
    /// The product over the solved blocks. Precision is judged with this factor included.
    exact_part: RawEstimate,
    limits: &'a Limits,
    precision: Precision,
    seed: Seed,
}

impl PartEstimation<'_> {
    fn run(&self) -> RawEstimate {
        if let Some(worlds) = self.limits.fixed_worlds() {
            return self.on_fixed_worlds(worlds);
        }
        let tolerance = self.precision.tolerance;
        let max_worlds = self.max_worlds();
        let mut tally = Tally::default();
        self.add_worlds(&mut tally, PILOT_WORLDS.min(max_worlds.max(MIN_WORLDS)), 0);

        // Near 0 and near 1, a special estimator is tried first.
        let pilot = self.with_exact_part(tally.estimate().into());
        let mut by_cuts = None;
        if tally.hits < RARE_HITS && self.limits.may_use_splitting {
            if let Some(estimate) = self.by_splitting(&mut tally) {
                return estimate;
            }
        } else if self
            .limits
            .prefers_cuts(&pilot, tally.worlds, tolerance, max_worlds)
        {
            let estimate = self.by_cuts();
            let margin = self.with_exact_part(estimate).relative_margin();
            // A count of f failures has a relative margin of z / √f.
            let expected_failures = estimate.finish().failure() * max_worlds as f64;
            let beats_worlds =
                margin < 1.0 && margin * margin * expected_failures < Z_SCORE * Z_SCORE;
            if margin <= 1.5 * tolerance || beats_worlds {
                return estimate;
            }
            by_cuts = Some(estimate);
        }

        // Draw plain worlds until the interval is narrow enough.
        for round in 1.. {
            let so_far = self.with_exact_part(tally.estimate().into());
            if so_far.relative_margin() <= tolerance || tally.worlds >= max_worlds {
                break;
            }
            let wanted = so_far
                .worlds_needed(tally.worlds, tolerance)
                .min(max_worlds);
            let more = wanted.saturating_sub(tally.worlds).max(MIN_WORLDS);
            self.add_worlds(&mut tally, more, round);
        }
        if tally.hits == 0 {
            // Only without splitting. A connected pair must not get 0, so the bounds stand in.
            return self.on_fixed_worlds(tally.worlds);
        }
        let by_worlds = tally.estimate().into();
        by_cuts.map_or(by_worlds, |by_cuts| by_cuts.or_narrower(by_worlds))
    }

    /// The count over exactly `worlds` worlds, helped by sure bounds if it is all or nothing.
    fn on_fixed_worlds(&self, worlds: usize) -> RawEstimate {
        let UnsolvedPart {
            subgraph,
            source,
            target,
        } = self.part;
        let counts = self.count(worlds, 0);
        let hits = counts[*target];
        if hits > 0 && (hits as usize) < worlds {
            Estimate::of_count(hits.into(), worlds as u64).into()
        } else {
            counts::estimates(subgraph, *source, &counts, worlds)[*target]
        }
    }

    /// The estimate by splitting, unless plain worlds contradict it or would do better. The worlds
    /// that are drawn to find that out are added to `tally`.
    fn by_splitting(&self, tally: &mut Tally) -> Option<RawEstimate> {
        let accuracy = self.accuracy(self.limits.splitting_tries());
        let estimator = RareEstimator::new(&self.part.subgraph, self.seed.named("guide"));
        let estimate = estimator.both_ways(self.ends(), accuracy, self.seed.named("rare"));
        let by_splitting = estimate.finish();

        // Plain worlds need no guide, so they are a check on it.
        let max_worlds = self.max_worlds();
        self.add_worlds(tally, (max_worlds / CHECK_WORLDS_DIVISOR).max(1), u64::MAX);
        let by_worlds = tally.estimate();
        let is_contradicted = tally.hits >= RARE_HITS / 4
            && by_worlds.widened(CONTRADICTION_WIDENING).ln_low > by_splitting.ln_high;
        let margin = by_splitting.relative_margin();
        let worlds_would_do_better = margin > accuracy.tolerance
            && tally.hits >= RARE_HITS
            && by_worlds.worlds_needed(tally.worlds, margin) < max_worlds;
        (!is_contradicted && !worlds_would_do_better).then_some(estimate)
    }

    fn by_cuts(&self) -> RawEstimate {
        let accuracy = self.accuracy(self.limits.cut_work());
        let floor = self.exact_part.finish().failure();
        cuts::pair(
            &self.part.subgraph,
            self.ends(),
            accuracy,
            floor,
            self.seed.named("cuts"),
        )
    }

    fn ends(&self) -> [usize; 2] {
        [self.part.source, self.part.target]
    }

    /// This part's tolerance, and its share of `full_work`.
    fn accuracy(&self, full_work: u64) -> Accuracy {
        Accuracy {
            tolerance: self.precision.tolerance,
            work: (full_work as f64 * self.precision.work_share) as u64,
        }
    }

    fn max_worlds(&self) -> usize {
        let full = self.limits.max_worlds(self.part.subgraph.edges.len(), 1);
        (full as f64 * self.precision.work_share) as usize
    }

    fn with_exact_part(&self, estimate: RawEstimate) -> Estimate {
        self.exact_part.times(estimate).finish()
    }

    /// In how many of `worlds` worlds the source reaches each vertex. Each round has its own
    /// worlds.
    fn count(&self, worlds: usize, round: u64) -> Vec<u32> {
        self.sampler
            .count(&[self.part.source], worlds, self.seed.at(round))
            .swap_remove(0)
    }

    fn add_worlds(&self, tally: &mut Tally, worlds: usize, round: u64) {
        tally.hits += u64::from(self.count(worlds, round)[self.part.target]);
        tally.worlds += worlds;
    }
}
