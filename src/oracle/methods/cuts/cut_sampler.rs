//! A pair's failure by sampling from all of its cuts: the coverage method of Karp and Luby.
//!
//! Vertices 0 and 1 are apart exactly when the component of vertex 1 is some set T without vertex
//! 0. So the failure is the sum over all such T of
//!
//! P(every edge that leaves T fails) · P(T is connected by its own edges).
//!
//! [`Elimination`] sums the first factor and draws T in proportion to it. We then draw the edges
//! inside T, and count a hit if they connect it. The failure is the total times the share of hits.
//!
//! Each draw scores between 0 and 1, so Wilson's interval holds whatever the graph. If the total is
//! a loose bound, there are few hits and the interval is wide. It is never misleadingly narrow.

use rand::Rng;

use super::elimination::{Elimination, FAR, NEAR};
use super::failure_interval::FailureInterval;
use crate::graph::UnionFind;
use crate::oracle::estimate::wilson;
use crate::oracle::methods::Accuracy;
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;
use crate::{parallel, stop};

/// Draws are made in groups of this size, each with its own seed, which threads can share.
const DRAWS_PER_GROUP: usize = 64;
/// The groups that are drawn first. If all of them hit, the failure is known to 0.5%.
const FIRST_GROUPS: usize = 16;
/// The fewest groups, however little work there is.
const MIN_GROUPS: usize = 2;
/// A draw costs about as much as looking at this many arcs, for each vertex and each edge.
const WORK_PER_ELEMENT: u64 = 4;
/// The total is computed in logarithms, and may be off by this share.
const ROUNDING_MARGIN: f64 = 1e-9;

/// The failure of vertices 0 and 1 of `graph`, to a share `accuracy.tolerance` of itself or of
/// `floor`. `elimination` must be over the assignments around the target.
pub fn sample_cuts(
    graph: &Subgraph,
    elimination: &Elimination,
    accuracy: Accuracy,
    floor: f64,
    seed: Seed,
) -> FailureInterval {
    let sampler = CutSampler {
        graph,
        elimination,
        failures: graph.edges.iter().map(|edge| edge.failure()).collect(),
    };
    let elements = (graph.edges.len() + graph.vertex_count()) as u64;
    let group_work = WORK_PER_ELEMENT * elements * DRAWS_PER_GROUP as u64;
    let max_groups = ((accuracy.work / group_work) as usize).max(MIN_GROUPS);

    let mut hits = 0.0;
    let mut groups = 0;
    loop {
        // Double the sample each time.
        let more = groups.max(FIRST_GROUPS).min(max_groups - groups);
        let scores = parallel::map(more, |group| {
            sampler.score_group(seed.at((groups + group) as u64))
        });
        hits += scores.iter().sum::<f64>();
        groups += more;

        let draws = (groups * DRAWS_PER_GROUP) as f64;
        let (low, high) = wilson(hits, draws);
        let failure_at_share =
            |share: f64| libm::exp(elimination.ln_total + libm::log(share)).min(1.0);
        let value = if hits > 0.0 {
            failure_at_share(hits / draws)
        } else {
            0.0
        };
        let lowest = if hits > 0.0 {
            failure_at_share(low)
        } else {
            0.0
        };
        let failure = FailureInterval {
            value,
            below: value - lowest,
            above: failure_at_share(high) * (1.0 + ROUNDING_MARGIN) - value,
            allowance: 0.0,
        };
        if failure.relative_margin(floor) <= accuracy.tolerance || groups >= max_groups {
            return failure;
        }
    }
}

struct CutSampler<'a> {
    graph: &'a Subgraph,
    elimination: &'a Elimination,
    /// Each edge's chance of failing.
    failures: Vec<f64>,
}

impl CutSampler<'_> {
    /// The sum of the importance weights of the hits in one group of draws.
    fn score_group(&self, seed: Seed) -> f64 {
        stop::check();
        let mut random = seed.rng();
        let mut sides = vec![NEAR; self.graph.vertex_count()];
        let mut score = 0.0;
        for _ in 0..DRAWS_PER_GROUP {
            let weight = self.elimination.draw(&mut random, &mut sides);
            if weight > 0.0 && self.is_far_side_connected(&sides, &mut random) {
                score += weight;
            }
        }
        score
    }

    /// Draws the edges within the far side, and tells whether those that work connect it.
    fn is_far_side_connected(&self, sides: &[usize], random: &mut impl Rng) -> bool {
        let is_anchored = &self.elimination.is_anchored;
        let mut components = UnionFind::new(sides.len());
        let mut far_vertices = 0;
        let mut merges = 0;
        let mut arcs = Vec::new();
        for vertex in (0..sides.len()).filter(|&vertex| sides[vertex] == FAR) {
            far_vertices += 1;
            // Each edge is drawn once: at its anchored end if it has one, or else at its later end.
            let is_drawn_here =
                |other: usize| is_anchored[vertex] || (!is_anchored[other] && other < vertex);
            arcs.clear();
            arcs.extend(
                self.graph
                    .adjacency
                    .arcs(vertex)
                    .filter(|&(other, _)| sides[other] == FAR && is_drawn_here(other)),
            );

            // An anchored vertex's weight already has the chance that one of these edges works, so
            // they are drawn on that condition: first which is the first to work, then the others.
            let mut undecided = &arcs[..];
            if is_anchored[vertex] && !arcs.is_empty() {
                let first = self.first_working(&arcs, random.random());
                merges += usize::from(components.union(vertex, arcs[first].0));
                undecided = &arcs[first + 1..];
            }
            for &(other, edge) in undecided {
                if random.random::<f64>() >= self.failures[edge] {
                    merges += usize::from(components.union(vertex, other));
                }
            }
        }
        merges + 1 == far_vertices
    }

    /// The place of the first of `arcs` that works, given that one does, for a `uniform` in [0, 1).
    fn first_working(&self, arcs: &[(usize, usize)], uniform: f64) -> usize {
        let all_fail: f64 = arcs.iter().map(|&(_, edge)| self.failures[edge]).product();
        let quantile = uniform * (1.0 - all_fail);
        let mut all_so_far_fail = 1.0;
        for (place, &(_, edge)) in arcs.iter().enumerate() {
            all_so_far_fail *= self.failures[edge];
            if quantile < 1.0 - all_so_far_fail {
                return place;
            }
        }
        arcs.len() - 1
    }
}
