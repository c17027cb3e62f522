//! The worst pair of a graph whose reach is too small for plain worlds.
//!
//! A vertex's *leg* is its distance from a central vertex. By the triangle inequality, a pair's
//! distance is at most the sum of its two legs. The longest legs are measured first. Then a
//! best-first search takes the pair with the highest bound, and either tightens that bound by way
//! of a midpoint or, once it can be tightened no further, measures the pair. The search ends when
//! no bound is above the worst pair measured, or when the work runs out. The highest bound that is
//! left gives the lower end of the reach.

use std::collections::{BTreeMap, BinaryHeap};

use super::midpoints::Midpoints;
use super::reach_input::ReachInput;
use super::screening::{CentralRow, Screening};
use crate::graph::{VertexId, sort_farthest_first};
use crate::oracle::distance::heap_key;
use crate::oracle::estimate::{Estimate, RawEstimate};
use crate::oracle::methods::Accuracy;
use crate::oracle::methods::block_solvers::BlockSolvers;
use crate::oracle::methods::rare::RareEstimator;
use crate::oracle::seed::Seed;
use crate::oracle::structure::blocks::Crossing;
use crate::oracle::structure::farthest_pairs::Pair;

/// Legs and pairs are measured to this share of their value, which is enough to rank them.
const RANKING_TOLERANCE: f64 = 0.2;
/// Each of them may take the tries of one reported pair, divided by this.
const PAIR_WORK_DIVISOR: u64 = 100;
/// A block is crossed often enough to need no splitting if that happens in this many of this many
/// plain worlds. Splitting is slow inside a giant component.
const COMMON_HITS: u32 = 50;
const PROBE_WORLDS: usize = 1024;
/// Once no bound exceeds the worst distance by more than this, which is a factor of 2 in proximity,
/// only a little more work is spent.
const ACCEPTABLE_GAP: f64 = 0.7;

/// The pair that looks worst, and the logarithm of a lower end for the reach.
pub fn worst_pair(
    screening: &Screening,
    central: &CentralRow,
    input: ReachInput<'_>,
) -> (Pair, f64) {
    let seed = input.seed.named("rare");
    let work = input.limits.splitting_tries();
    let mut search = RareSearch {
        input,
        work,
        estimates: RoughEstimates {
            solvers: input.solvers,
            estimators: BTreeMap::new(),
            crossings: BTreeMap::new(),
            accuracy: Accuracy {
                tolerance: RANKING_TOLERANCE,
                work: work / PAIR_WORK_DIVISOR,
            },
            tries_spent: 0,
            seed,
        },
        worst: Pair {
            distance: 0.0,
            ..screening.suspects[0].pair
        },
        measured_bound: 0.0,
    };
    for suspect in &screening.suspects {
        search.measure(
            suspect.pair.source,
            suspect.pair.target,
            -suspect.estimate.ln_low,
        );
    }
    let legs = search.measure_legs(central);
    let unmeasured_bound =
        search.best_first(&legs, Midpoints::new(input.solvers, input.limits, seed));
    let greatest_distance = search
        .measured_bound
        .max(unmeasured_bound)
        .max(search.worst.distance);
    (search.worst, (-greatest_distance).max(screening.ln_low))
}

/// What a pair's bound rests on so far. Each kind costs more than the one before, and is tighter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum BoundKind {
    Legs,
    KeptMidpoint,
    BestMidpoint,
}

/// A pair in the search's queue, where the highest bound comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct QueuedPair {
    /// An upper bound on its distance, as a [`heap_key`].
    bound_key: u64,
    kind: BoundKind,
    /// The places of its ends among the sources and among all vertices, by falling leg.
    source_rank: usize,
    target_rank: usize,
}

struct RareSearch<'a> {
    input: ReachInput<'a>,
    /// The tries that one reported pair may take. The search's limits are multiples of this.
    work: u64,
    estimates: RoughEstimates<'a>,
    /// The farthest pair measured so far.
    worst: Pair,
    /// An upper bound on the distances of all the measured pairs.
    measured_bound: f64,
}

impl RareSearch<'_> {
    /// Estimates a pair whose distance is known to be at most `bound`.
    fn measure(&mut self, source: VertexId, target: VertexId, bound: f64) {
        let estimate = self.estimates.pair(source.index(), target.index());
        self.measured_bound = self.measured_bound.max(bound.min(-estimate.ln_low));
        let distance = -estimate.ln;
        if distance > self.worst.distance {
            self.worst = Pair {
                source,
                target,
                distance,
            };
        }
    }

    /// An upper bound on each vertex's leg. Long legs that the central row knows only roughly are
    /// estimated again, as long as they could be part of a pair that matters.
    fn measure_legs(&mut self, central: &CentralRow) -> Vec<f64> {
        let mut legs: Vec<f64> = central.row.iter().map(|entry| -entry.ln_low).collect();
        let mut longest = 0.0f64;
        for vertex in by_falling_leg(&legs).into_iter().map(VertexId::index) {
            let pair_bound = legs[vertex] + longest.max(legs[vertex]);
            let is_short_enough =
                longest > 0.0 && pair_bound <= self.worst.distance + ACCEPTABLE_GAP;
            if is_short_enough || self.estimates.tries_spent > self.work / 2 {
                break;
            }
            if central.row[vertex].relative_margin() > 2.0 * RANKING_TOLERANCE {
                let estimate = self.estimates.pair(vertex, central.centre);
                legs[vertex] = legs[vertex].min(-estimate.ln_low);
            }
            longest = longest.max(legs[vertex]);
        }
        legs
    }

    /// Runs the best-first search. Returns an upper bound on the distances of the unmeasured pairs.
    fn best_first(&mut self, legs: &[f64], mut midpoints: Midpoints<'_>) -> f64 {
        let targets = by_falling_leg(legs);
        let mut sources = targets.clone();
        sources.retain(|&vertex| self.input.sources.contains(vertex));
        let bounded_by_legs = |source_rank: usize, target_rank: usize| {
            let source_leg = legs[sources.get(source_rank)?.index()];
            let target_leg = legs[targets.get(target_rank)?.index()];
            Some(QueuedPair {
                bound_key: heap_key(source_leg + target_leg),
                kind: BoundKind::Legs,
                source_rank,
                target_rank,
            })
        };

        let mut queue = BinaryHeap::from_iter(bounded_by_legs(0, 0));
        while let Some(queued) = queue.pop() {
            let bound = f64::from_bits(queued.bound_key);
            let work_limit = if bound > self.worst.distance + ACCEPTABLE_GAP {
                3 * self.work / 2
            } else {
                self.work / 8
            };
            let tries_spent = self.estimates.tries_spent + midpoints.tries_spent();
            if bound <= self.worst.distance || tries_spent > work_limit {
                return bound;
            }

            // Pairs enter the queue lazily. Each brings in those that follow it in the order of
            // legs.
            if queued.kind == BoundKind::Legs {
                queue.extend(bounded_by_legs(queued.source_rank, queued.target_rank + 1));
                if queued.target_rank == 0 {
                    queue.extend(bounded_by_legs(queued.source_rank + 1, 0));
                }
            }
            let source = sources[queued.source_rank];
            let target = targets[queued.target_rank];
            // A pair of two sources comes up in both orders, and only one is kept.
            if source == target || (source > target && self.input.sources.contains(target)) {
                continue;
            }

            let by_kept = midpoints.bound_by_kept(source.index(), target.index());
            let (tighter, kind) = match queued.kind {
                BoundKind::Legs => (by_kept, BoundKind::KeptMidpoint),
                // A midpoint that was kept since this pair was queued has lowered its bound.
                kind if by_kept < bound => (by_kept, kind),
                BoundKind::KeptMidpoint => (
                    midpoints.bound_by_best(source.index(), target.index()),
                    BoundKind::BestMidpoint,
                ),
                BoundKind::BestMidpoint => {
                    self.measure(source, target, bound);
                    continue;
                }
            };
            queue.push(QueuedPair {
                bound_key: heap_key(bound.min(tighter)),
                kind,
                ..queued
            });
        }
        0.0
    }
}

/// All the vertices, the one with the longest leg first.
fn by_falling_leg(legs: &[f64]) -> Vec<VertexId> {
    let mut vertices: Vec<VertexId> = (0..legs.len()).map(VertexId::new).collect();
    sort_farthest_first(&mut vertices, legs);
    vertices
}

/// Rough estimates of pairs. Pairs that cross a sampled block between the same two vertices share
/// one estimate of that crossing.
struct RoughEstimates<'a> {
    solvers: &'a BlockSolvers,
    /// By block.
    estimators: BTreeMap<usize, RareEstimator<'a>>,
    /// By block and by the crossing's two ends, in rising order.
    crossings: BTreeMap<(usize, [usize; 2]), RawEstimate>,
    accuracy: Accuracy,
    tries_spent: u64,
    seed: Seed,
}

impl RoughEstimates<'_> {
    fn pair(&mut self, source: usize, target: usize) -> Estimate {
        let solvers = self.solvers;
        // Finding the blocks between the two takes a pass over the vertices.
        self.tries_spent += solvers.blocks.vertex_count() as u64 / 2;
        let across = |crossing: Crossing| {
            let Crossing { block, entry, exit } = crossing;
            let key = (block, [entry.min(exit), entry.max(exit)]);
            if let Some(&known) = self.crossings.get(&key) {
                return known;
            }
            let estimate = self.estimate_crossing(crossing);
            self.crossings.insert(key, estimate);
            estimate
        };
        solvers.pair(source, target, across).finish()
    }

    fn estimate_crossing(&mut self, Crossing { block, entry, exit }: Crossing) -> RawEstimate {
        let subgraph = self.solvers.subgraph(block);
        let block_seed = self.seed.at(block as u64);
        if let Some((_, sampler)) = self.solvers.sampled().find(|&(other, _)| other == block) {
            let seed = block_seed.named("plain").at(entry as u64).at(exit as u64);
            let hits = sampler.count(&[entry], PROBE_WORLDS, seed)[0][exit];
            self.tries_spent += subgraph.edges.len() as u64;
            if hits >= COMMON_HITS {
                return Estimate::of_count(hits.into(), PROBE_WORLDS as u64).into();
            }
        }
        let estimator = self
            .estimators
            .entry(block)
            .or_insert_with(|| RareEstimator::new(subgraph, block_seed));
        let seed = block_seed.at(entry as u64).at(exit as u64);
        let (estimate, tries) = estimator.one_way([entry, exit], self.accuracy, seed);
        self.tries_spent += tries;
        estimate
    }
}
