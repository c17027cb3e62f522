//! Failures with intervals, from a list of cuts.
//!
//! When v is cut off from the root, just one minimal cut that has failed lies nearest to v: the one whose inner ends v
//! still reaches. So v's failure is the sum over cuts of the chance that the cut fails, times the chance that v reaches
//! all of its inner ends inside its side. The first factor is a product, and the second is no rare event, so a few
//! plain worlds measure it. Nothing is counted twice, however weak some of the edges are.

use super::chains::{ChainGraph, Place};
use super::contraction::Contraction;
use super::listing::{Cut, CutList};
use crate::oracle::answers::estimate::wilson;
use crate::oracle::methods::exact::reduce;
use crate::oracle::methods::sampled::{LocalFlood, draw_masks};
use crate::oracle::methods::simd::{LANES, Lanes, Vector};
use crate::oracle::structure::subgraph::failure_at;
use crate::oracle::{Basis, Estimate, Seed, Subgraph};

/// The first blocks of worlds. They settle a failure to 0.5% where cuts seldom overlap.
const FIRST_BLOCKS: usize = 4;
/// The most blocks times edges that are kept: 64 MB.
const MOST_MASKS: usize = 2 << 20;
/// A cut with this share of some vertex's sum is measured on all the worlds, and a lesser one on fewer.
const MAJOR_SHARE: f64 = 0.25;

/// Down to what share of a vertex's likeliest cut to list. As many cuts as there are edges, each just too unlikely to be
/// listed, then make up a fifth of the tolerance.
pub fn window(tolerance: f64, edges: usize) -> f64 {
    tolerance / (5 * edges.max(40)) as f64
}

/// A failure, and how far below and above it the interval reaches.
#[derive(Clone, Copy, Default)]
struct FailureInterval {
    value: f64,
    down: f64,
    up: f64,
}

impl FailureInterval {
    fn estimate(self) -> Estimate {
        let basis = if self.up >= 1.0 {
            Basis::Bounds
        } else {
            Basis::Rare
        };
        Estimate::of_failure(
            self.value,
            self.value - self.down,
            self.value + self.up,
            basis,
        )
    }
}

/// The part of each vertex's failure that some cuts account for.
struct ListedFailure {
    vertices: Vec<FailureInterval>,
    /// For each edge, the part in which that edge works and its ends are cut off.
    with_edge: Vec<f64>,
    work: u64,
}

impl ListedFailure {
    /// Measures `cuts` until the vertices `wanted` are known to `tolerance` of their failure or of `floor`.
    fn measure(
        graph: &Subgraph,
        cuts: &[Cut],
        wanted: &[usize],
        (tolerance, floor): (f64, f64),
        work: u64,
        seed: Seed,
    ) -> Self {
        let first = Self::on_blocks(graph, cuts, wanted, FIRST_BLOCKS, seed.at(0));
        let spread = |failure: &FailureInterval| {
            failure.down.max(failure.up) / failure.value.max(floor).max(f64::MIN_POSITIVE)
        };
        let ratio = wanted
            .iter()
            .map(|&vertex| spread(&first.vertices[vertex]))
            .fold(0.0, f64::max)
            / tolerance;
        let blocks = (FIRST_BLOCKS as f64
            * (1.2 * ratio * ratio).min(work as f64 / first.work as f64))
            as usize;
        let blocks = blocks.min(MOST_MASKS / graph.edges.len().max(1));
        if ratio <= 1.0 || blocks <= FIRST_BLOCKS {
            return first;
        }
        let second = Self::on_blocks(graph, cuts, wanted, blocks, seed.at(1));
        Self {
            work: first.work + second.work,
            ..second
        }
    }

    fn on_blocks(
        graph: &Subgraph,
        cuts: &[Cut],
        wanted: &[usize],
        blocks: usize,
        seed: Seed,
    ) -> Self {
        let count = graph.vertex_count();
        let masks = draw_masks(graph, blocks, seed);
        let mut sums = vec![0.0; count];
        let mut values = vec![0.0; count];
        let mut with_edge = vec![0.0; graph.edges.len()];
        cuts.iter().for_each(|cut| {
            cut.side
                .iter()
                .for_each(|&vertex| sums[vertex as usize] += cut.chance)
        });
        let mut scales = vec![f64::INFINITY; count];
        wanted
            .iter()
            .for_each(|&vertex| scales[vertex] = sums[vertex]);
        let mut flood = LocalFlood::new(count);
        let mut home = vec![usize::MAX; count];
        for (number, cut) in cuts.iter().enumerate().filter(|(_, cut)| cut.chance > 0.0) {
            cut.side
                .iter()
                .for_each(|&vertex| home[vertex as usize] = number);
            let inner_end = |&edge: &u32| {
                let edge = &graph.edges[edge as usize];
                if home[edge.u] == number {
                    edge.u
                } else {
                    edge.v
                }
            };
            let inner: Vec<usize> = cut.edges.iter().map(inner_end).collect();
            let scale = cut
                .side
                .iter()
                .map(|&vertex| scales[vertex as usize])
                .fold(f64::INFINITY, f64::min);
            let used = (libm::ceil(blocks as f64 * cut.chance / (MAJOR_SHARE * scale)) as usize)
                .clamp(1, blocks);
            let each = cut.chance / (used * LANES) as f64;
            for masks in masks.iter().cycle().skip(number % blocks).take(used) {
                let inside = |other: usize, edge: usize| {
                    if home[other] == number {
                        masks[edge]
                    } else {
                        Lanes::NONE
                    }
                };
                flood.run(&graph.adjacency, inner[0], Lanes::ALL, inside);
                let nearest = inner
                    .iter()
                    .fold(Lanes::ALL, |all, &end| all.and(flood.at(end)));
                for (vertex, reached) in flood.reached() {
                    values[vertex] += each * f64::from(reached.and(nearest).count());
                    for (other, edge) in graph
                        .adjacency
                        .arcs(vertex)
                        .filter(|&(_, edge)| graph.edges[edge].u == vertex)
                    {
                        // A loop is met twice.
                        let each = if other == vertex { each / 2.0 } else { each };
                        with_edge[edge] +=
                            each * f64::from(reached.and(nearest).and(inside(other, edge)).count());
                    }
                }
            }
        }
        // Each world gives a share of the sum from 0 to 1, so a coin's interval is wide enough for their mean.
        let worlds = (blocks * LANES) as f64;
        let failure = |(&value, &sum): (&f64, &f64)| {
            let (low, high) = wilson(
                if sum > 0.0 {
                    (value / sum).min(1.0) * worlds
                } else {
                    0.0
                },
                worlds,
            );
            FailureInterval {
                value,
                down: (value - low * sum).max(0.0),
                up: (high * sum - value).max(0.0),
            }
        };
        let work = 3 * flood.work + 4 * (blocks * graph.edges.len()) as u64 + 1;
        Self {
            vertices: values.iter().zip(&sums).map(failure).collect(),
            with_edge,
            work,
        }
    }
}

pub struct CutRow {
    pub estimates: Vec<Estimate>,
    pub work: u64,
}

/// The row of `source` in the connected `subgraph`, with each failure to `tolerance` of itself or of `floor`, as far as
/// `work` allows. An entry whose cuts are too many to list has only a lower end for its failure.
pub fn row(
    subgraph: &Subgraph,
    source: usize,
    tolerance: f64,
    floor: f64,
    work: u64,
    seed: Seed,
) -> Option<CutRow> {
    let ChainGraph { junctions, places } = ChainGraph::new(subgraph, [source]);
    let list = CutList::for_row(
        &junctions,
        window(tolerance, junctions.edges.len()),
        floor,
        work,
    )?;
    let wanted: Vec<usize> = (0..junctions.vertex_count())
        .filter(|&vertex| list.unlisted[vertex] < 1.0)
        .collect();
    let mut listed = ListedFailure::measure(
        &junctions,
        &list.cuts,
        &wanted,
        (tolerance, floor),
        work,
        seed,
    );
    listed
        .vertices
        .iter_mut()
        .zip(&list.unlisted)
        .for_each(|(failure, unlisted)| failure.up += unlisted);
    let failure = |place: &Place| match *place {
        Place::Junction(junction) => listed.vertices[junction],
        Place::OnChain { chain, arms } => {
            let edge = junctions.edges[chain];
            let both = listed.with_edge[chain];
            let [first, second] = arms.map(failure_at);
            let a = listed.vertices[edge.u];
            let b = listed.vertices[edge.v];
            let broken = edge.failure().max(f64::MIN_POSITIVE);
            // If the chain is broken, the vertex stays with one end, with the other, or with neither.
            let with_a = (1.0 - first) * second / broken;
            let with_b = first * (1.0 - second) / broken;
            let mixed = |a: f64, b: f64, whole: f64| {
                with_a * a + with_b * b + (1.0 - with_a - with_b).max(0.0) * whole
            };
            let up = if a.up.max(b.up) >= 1.0 {
                1.0
            } else {
                mixed(a.up, b.up, a.up.min(b.up))
            };
            let down = mixed(a.down, b.down, a.down.min(b.down));
            FailureInterval {
                value: first * second + mixed(a.value, b.value, both),
                down,
                up,
            }
        }
    };
    let mut estimates: Vec<Estimate> = places
        .iter()
        .map(|place| failure(place).estimate())
        .collect();
    subgraph
        .surely_reached(source)
        .into_iter()
        .for_each(|vertex| estimates[vertex] = Estimate::ONE);
    Some(CutRow {
        estimates,
        work: list.work + listed.work,
    })
}

/// The proximity of two connected vertices, with its failure to `tolerance` of itself or of `floor`, as far as `work`
/// allows. What the listed cuts leave out is estimated too, so it holds however many cuts there are.
pub fn pair(
    subgraph: &Subgraph,
    [source, target]: [usize; 2],
    tolerance: f64,
    floor: f64,
    work: u64,
    seed: Seed,
) -> Estimate {
    if subgraph.surely_reached(source).contains(&target) {
        return Estimate::ONE;
    }
    let graph = reduce(subgraph, source, target);
    let (
        CutList {
            mut cuts, unlisted, ..
        },
        lightest,
        complete,
    ) = CutList::for_pair(&graph, window(tolerance, graph.edges.len()), work / 2);
    let likeliest = cuts.first().map_or(0.0, |cut| cut.chance);
    cuts.retain(|cut| cut.weight <= complete);
    let listed = ListedFailure::measure(
        &graph,
        &cuts,
        &[1],
        (0.7 * tolerance, floor),
        work,
        seed.named("listed"),
    )
    .vertices[1];
    let contraction = Contraction::new(&graph, lightest, complete);
    let (rest, margin) = contraction.estimate(
        listed.value.max(floor),
        0.7 * tolerance,
        work,
        seed.named("unlisted"),
    );
    let value = (listed.value + rest).max(likeliest);
    let allowance = match unlisted[1] {
        // Neither the list nor the runs have found the bulk of the failure.
        1.0 if listed.value + rest < likeliest / 2.0 || margin > value => 1.0,
        1.0 => 0.0,
        // The runs stand in for the allowance as far as they have seen the cuts that it is for.
        allowance => (allowance - 10.0 * rest).max(0.0),
    };
    let down = libm::hypot(
        listed.down,
        rest * -libm::expm1(-margin / rest.max(f64::MIN_POSITIVE)),
    );
    FailureInterval {
        value,
        down: down.min(value - likeliest),
        up: libm::hypot(listed.up, margin) + allowance,
    }
    .estimate()
}
