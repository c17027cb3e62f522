//! The worst pair of a graph whose reach is too small for plain worlds.
//!
//! A pair's distance is at most the sum of its two legs to a central vertex. The far legs are measured first. Then
//! pairs are taken in the order of that bound, given a tighter one by way of their best midpoint, and measured, until
//! the next could not be much worse than the worst so far. Pairs that cross a sampled block between the same two
//! vertices share one estimate.

use std::collections::{BTreeMap, BinaryHeap};

use super::midpoints::Midpoints;
use super::reach_input::ReachInput;
use super::screening::Screening;
use crate::graph::VertexId;
use crate::oracle::methods::block_solvers::BlockSolvers;
use crate::oracle::methods::rare::RareEstimator;
use crate::oracle::structure::blocks::Crossing;
use crate::oracle::{Estimate, Pair, Seed, limits};

/// Legs and pairs are measured to this share of their value, which is enough to rank them.
const ROUGH: f64 = 0.2;
/// Each may take this share of the tries that one reported pair gets.
const EACH: u64 = 100;
/// A crossing that comes up this often in so many plain worlds needs no splitting, which is slow in a giant component.
const PLAIN_HITS: u32 = 50;
const PLAIN_WORLDS: usize = 1024;
/// Once no pair can be this much farther apart than the worst, a factor of 2, only a little work is spent.
const CLOSE: f64 = 0.7;

/// What a pair's bound rests on so far. Each is dearer and tighter than the one before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum BoundKind {
    Legs,
    KnownMidpoint,
    BestMidpoint,
}

/// Rough estimates of pairs, which remember what they have in common.
struct RoughPairs<'a> {
    solvers: &'a BlockSolvers,
    estimators: BTreeMap<usize, RareEstimator<'a>>,
    known: BTreeMap<(usize, usize, usize), Estimate>,
    tries: u64,
    spent: u64,
    seed: Seed,
}

impl RoughPairs<'_> {
    fn estimate(&mut self, source: usize, target: usize) -> Estimate {
        let solvers = self.solvers;
        self.spent += solvers.blocks.vertex_count() as u64 / 2;
        solvers.pair(source, target, |Crossing { block, entry, exit }| {
            *self
                .known
                .entry((block, entry.min(exit), entry.max(exit)))
                .or_insert_with(|| {
                    let subgraph = &solvers.blocks.blocks[block].subgraph;
                    let seed = self.seed.at(block as u64);
                    if let Some((_, sampler)) = solvers.sampled().find(|sampled| sampled.0 == block)
                    {
                        let seed = seed.named("plain").at(entry as u64).at(exit as u64);
                        let hits = sampler.count(&[entry], PLAIN_WORLDS, seed)[0][exit];
                        self.spent += subgraph.edges.len() as u64;
                        if hits >= PLAIN_HITS {
                            return Estimate::of_count(hits.into(), PLAIN_WORLDS as u64);
                        }
                    }
                    let estimator = self
                        .estimators
                        .entry(block)
                        .or_insert_with(|| RareEstimator::new(subgraph, seed));
                    let seed = seed.at(entry as u64).at(exit as u64);
                    let (estimate, spent) =
                        estimator.one_way([entry, exit], ROUGH, self.tries, seed);
                    self.spent += spent;
                    estimate
                })
        })
    }
}

/// The pair that looks worst, and a lower end for the reach as a logarithm. `central` is the row of `centre`.
pub fn worst_pair(
    screening: &Screening,
    (centre, central): &(usize, Vec<Estimate>),
    ReachInput {
        solvers,
        sources,
        options,
        seed,
        ..
    }: ReachInput<'_>,
) -> (Pair, f64) {
    let work = limits::tries(options);
    let seed = seed.named("rare");
    let mut pairs = RoughPairs {
        solvers,
        estimators: BTreeMap::new(),
        known: BTreeMap::new(),
        tries: work / EACH,
        spent: 0,
        seed,
    };
    let mut worst = Pair {
        distance: 0.0,
        ..screening.suspects[0].0
    };
    let mut at_most = 0.0f64;
    let mut measure = |pairs: &mut RoughPairs<'_>,
                       worst: &mut Pair,
                       source: VertexId,
                       target: VertexId,
                       bound: f64| {
        let estimate = pairs.estimate(source.index(), target.index());
        at_most = at_most.max(bound.min(-estimate.ln_low));
        if -estimate.ln > worst.distance {
            *worst = Pair {
                source,
                target,
                distance: -estimate.ln,
            };
        }
    };
    for (pair, known) in &screening.suspects {
        measure(
            &mut pairs,
            &mut worst,
            pair.source,
            pair.target,
            -known.ln_low,
        );
    }
    let mut legs: Vec<f64> = central.iter().map(|entry| -entry.ln_low).collect();
    let by_leg = |mut vertices: Vec<VertexId>, legs: &[f64]| {
        vertices.sort_by(|a, b| legs[b.index()].total_cmp(&legs[a.index()]));
        vertices
    };
    let everyone: Vec<VertexId> = (0..legs.len()).map(VertexId::new).collect();
    let listed: Vec<VertexId> = everyone
        .iter()
        .copied()
        .filter(|&vertex| sources.contains(vertex))
        .collect();
    let mut longest = 0.0f64;
    for vertex in by_leg(everyone.clone(), &legs)
        .into_iter()
        .map(VertexId::index)
    {
        if pairs.spent > work / 2
            || (longest > 0.0 && legs[vertex] + longest.max(legs[vertex]) <= worst.distance + CLOSE)
        {
            break;
        }
        if central[vertex].spread() > 2.0 * ROUGH {
            legs[vertex] = legs[vertex].min(-pairs.estimate(vertex, *centre).ln_low);
        }
        longest = longest.max(legs[vertex]);
    }
    let sources_by_leg = by_leg(listed, &legs);
    let targets = by_leg(everyone, &legs);
    let mut midpoints = Midpoints::new(solvers, options, seed);
    // Distances are not negative, so their bits sort as they do.
    let entry = |from: usize, to: usize| {
        let bound = legs[sources_by_leg.get(from)?.index()] + legs[targets.get(to)?.index()];
        Some((bound.abs().to_bits(), BoundKind::Legs, from, to))
    };
    let mut queue = BinaryHeap::from_iter(entry(0, 0));
    while let Some(&(bound, kind, from, to)) = queue.peek() {
        let bound = f64::from_bits(bound);
        let source = sources_by_leg[from];
        let target = targets[to];
        let allowed = if bound > worst.distance + CLOSE {
            3 * work / 2
        } else {
            work / 8
        };
        if bound <= worst.distance || pairs.spent + midpoints.spent.get() > allowed {
            break;
        }
        queue.pop();
        if kind == BoundKind::Legs {
            queue.extend(
                entry(from, to + 1)
                    .into_iter()
                    .chain(entry(from + 1, 0).filter(|_| to == 0)),
            );
        }
        let (u, v) = (source.index(), target.index());
        // Where both are sources, the pair comes up in either order.
        if u == v || (u > v && sources.contains(target)) {
            continue;
        }
        let by_known = midpoints.by_known(u, v);
        let (tighter, kind) = match kind {
            BoundKind::Legs => (by_known, BoundKind::KnownMidpoint),
            _ if by_known < bound => (by_known, kind),
            BoundKind::KnownMidpoint => (midpoints.by_best(u, v), BoundKind::BestMidpoint),
            BoundKind::BestMidpoint => {
                measure(&mut pairs, &mut worst, source, target, bound);
                continue;
            }
        };
        queue.push((bound.min(tighter).abs().to_bits(), kind, from, to));
    }
    let unmeasured = queue.peek().map_or(0.0, |next| f64::from_bits(next.0));
    (
        worst,
        (-at_most.max(unmeasured).max(worst.distance)).max(screening.rest_low),
    )
}
