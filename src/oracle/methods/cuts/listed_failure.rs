//! The part of each vertex's failure that a list of cuts accounts for.
//!
//! When v is cut off from the root, several minimal cuts may have failed, but just one of them lies
//! nearest to v. It is the one whose inner ends, which are its edges' ends on v's side, v still
//! reaches. So v's failure is the sum over cuts of
//!
//! P(the cut fails) · P(v reaches all of the cut's inner ends within its side).
//!
//! The first factor is a product. The second is not a rare event, so a few plain worlds measure it.
//! No world is counted twice, however weak some of the edges are.

use super::failure_interval::FailureInterval;
use super::listing::Cut;
use crate::oracle::estimate::wilson;
use crate::oracle::methods::Accuracy;
use crate::oracle::methods::sampled::{LocalFlood, draw_masks};
use crate::oracle::methods::simd::{LANES, Lanes, Vector};
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;

/// The blocks of worlds that are drawn first. They give a failure to 0.5% if cuts seldom overlap.
const FIRST_BLOCKS: usize = 4;
/// The most masks that are kept, one for each block and edge. They take 64 MB.
const MAX_MASKS: usize = 2 << 20;
/// A cut with this share of some vertex's sum is measured on all the worlds. A less likely cut is
/// measured on proportionally fewer.
const FULL_SAMPLE_SHARE: f64 = 0.25;

pub struct ListedFailure {
    pub vertices: Vec<FailureInterval>,
    /// For each edge, the chance that it works and that a listed cut parts it from the root.
    pub with_working_edge: Vec<f64>,
    /// In arcs looked at.
    pub work: u64,
}

/// For each vertex, the plain sum of the chances of the `cuts` that part it from the root.
pub fn chance_sums(cuts: &[Cut], vertex_count: usize) -> Vec<f64> {
    let mut sums = vec![0.0; vertex_count];
    for cut in cuts {
        for &vertex in &cut.side {
            sums[vertex as usize] += cut.chance;
        }
    }
    sums
}

impl ListedFailure {
    /// Measures `cuts` until each of the `wanted` vertices is known to a share `accuracy.tolerance`
    /// of its failure or of `floor`, whichever is larger.
    pub fn measure(
        graph: &Subgraph,
        cuts: &[Cut],
        wanted: &[usize],
        accuracy: Accuracy,
        floor: f64,
        seed: Seed,
    ) -> Self {
        let pilot = Self::on_blocks(graph, cuts, wanted, FIRST_BLOCKS, seed.at(0));
        let widest_margin = wanted
            .iter()
            .map(|&vertex| pilot.vertices[vertex].relative_margin(floor))
            .fold(0.0, f64::max);
        // The margin falls with the square root of the sample size.
        let excess = widest_margin / accuracy.tolerance;
        let needed_growth = 1.2 * excess * excess;
        let affordable_growth = accuracy.work as f64 / pilot.work as f64;
        let blocks = (FIRST_BLOCKS as f64 * needed_growth.min(affordable_growth)) as usize;
        let blocks = blocks.min(MAX_MASKS / graph.edges.len().max(1));
        if excess <= 1.0 || blocks <= FIRST_BLOCKS {
            return pilot;
        }
        let mut measured = Self::on_blocks(graph, cuts, wanted, blocks, seed.at(1));
        measured.work += pilot.work;
        measured
    }

    /// Measures `cuts` on `blocks` blocks of fresh worlds.
    fn on_blocks(
        graph: &Subgraph,
        cuts: &[Cut],
        wanted: &[usize],
        blocks: usize,
        seed: Seed,
    ) -> Self {
        let vertex_count = graph.vertex_count();
        let masks_by_block = draw_masks(graph, blocks, seed);
        let sums = chance_sums(cuts, vertex_count);
        let mut wanted_sums = vec![f64::INFINITY; vertex_count];
        for &vertex in wanted {
            wanted_sums[vertex] = sums[vertex];
        }

        let mut failures = vec![0.0; vertex_count];
        let mut with_working_edge = vec![0.0; graph.edges.len()];
        let mut flood = LocalFlood::new(vertex_count);
        // For each vertex, the last cut that had it on its side.
        let mut last_cut = vec![usize::MAX; vertex_count];
        for (number, cut) in cuts.iter().enumerate().filter(|(_, cut)| cut.chance > 0.0) {
            let mut least_sum = f64::INFINITY;
            for &vertex in &cut.side {
                last_cut[vertex as usize] = number;
                least_sum = least_sum.min(wanted_sums[vertex as usize]);
            }
            let is_inside = |vertex: usize| last_cut[vertex] == number;
            let inner_ends: Vec<usize> = cut
                .edges
                .iter()
                .map(|&edge| graph.edges[edge as usize])
                .map(|edge| if is_inside(edge.u) { edge.u } else { edge.v })
                .collect();

            // Cuts that use fewer blocks start at different ones, so that their errors differ.
            let deserved_blocks = blocks as f64 * cut.chance / (FULL_SAMPLE_SHARE * least_sum);
            let used_blocks = (libm::ceil(deserved_blocks) as usize).clamp(1, blocks);
            let chance_per_world = cut.chance / (used_blocks * LANES) as f64;
            for masks in masks_by_block
                .iter()
                .cycle()
                .skip(number % blocks)
                .take(used_blocks)
            {
                let works_inside = |other: usize, edge: usize| {
                    if is_inside(other) {
                        masks[edge]
                    } else {
                        Lanes::NONE
                    }
                };
                flood.run(&graph.adjacency, inner_ends[0], Lanes::ALL, works_inside);
                let ends_connected = inner_ends
                    .iter()
                    .fold(Lanes::ALL, |worlds, &end| worlds.and(flood.at(end)));
                for (vertex, reached) in flood.reached() {
                    let is_nearest_cut = reached.and(ends_connected);
                    failures[vertex] += chance_per_world * f64::from(is_nearest_cut.count());
                    for (other, edge) in graph.adjacency.arcs(vertex) {
                        // Count each edge from its first end. A loop is met twice there.
                        if graph.edges[edge].u == vertex {
                            let share = if other == vertex { 0.5 } else { 1.0 };
                            let worlds = is_nearest_cut.and(works_inside(other, edge)).count();
                            with_working_edge[edge] += share * chance_per_world * f64::from(worlds);
                        }
                    }
                }
            }
        }

        let worlds = (blocks * LANES) as f64;
        Self {
            vertices: failures
                .into_iter()
                .zip(sums)
                .map(|(failure, sum)| with_interval(failure, sum, worlds))
                .collect(),
            with_working_edge,
            work: 3 * flood.work + 4 * (blocks * graph.edges.len()) as u64 + 1,
        }
    }
}

/// Each world gives between 0 and `sum`, so Wilson's interval is wide enough for their mean.
fn with_interval(value: f64, sum: f64, worlds: f64) -> FailureInterval {
    let share = if sum > 0.0 {
        (value / sum).min(1.0)
    } else {
        0.0
    };
    let (low, high) = wilson(share * worlds, worlds);
    FailureInterval {
        value,
        below: (value - low * sum).max(0.0),
        above: (high * sum - value).max(0.0),
        allowance: 0.0,
    }
}
