//! A graph laid out for fast floods.

use std::collections::VecDeque;

use super::coins::{Coin, Toss, toss};
use super::flood::{CountReached, FloodFromKnown, Scratch, Sweep, SweepOrder};
use crate::graph::Adjacency;
use crate::oracle::methods::simd::{self, LANES, Lanes};
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;
use crate::{parallel, stop};

/// Each layer's edges are cut into this many runs, and a sweep takes one edge from each in turn.
const INTERLEAVED_RUNS: usize = 6;

/// A graph renumbered so that a sweep over its edges runs outwards from a hub.
///
/// A vertex's *place* is its new number. Floods are indexed by place, and masks by an edge's
/// position in the sweep. The trees that hang from the graph come last, since one pass in and one
/// pass out settle them.
#[derive(Debug)]
pub struct Sampler {
    /// Each vertex's place.
    places: Vec<u32>,
    hub: usize,
    /// For each edge in sweep order, its number in the subgraph and its coin.
    edge_numbers: Vec<u32>,
    coins: Vec<Coin>,
    sweep_order: SweepOrder,
}

impl Sampler {
    pub fn new(subgraph: &Subgraph) -> Self {
        let count = subgraph.vertex_count();
        // Order the vertices: the core breadth first from the hub, and then the trees outwards.
        let peeled = peel_trees(&subgraph.adjacency);
        let mut seen = vec![false; count];
        for &vertex in &peeled {
            seen[vertex] = true;
        }
        let hub = subgraph.likely_hub();
        let mut order = Vec::with_capacity(count);
        for start in std::iter::once(hub).chain(0..count) {
            if !seen[start] {
                order.extend(subgraph.adjacency.breadth_first(start, &mut seen));
            }
        }
        let core_vertices = order.len() as u32;
        order.extend(peeled.iter().rev());
        let mut places = vec![0; count];
        for (place, &vertex) in order.iter().enumerate() {
            places[vertex] = place as u32;
        }
        // Order the edges by the place of their later end.
        let mut edge_numbers = Vec::new();
        let mut ends = Vec::new();
        for &vertex in &order {
            for (neighbour, edge) in subgraph
                .adjacency
                .arcs(vertex)
                .filter(|&(other, _)| places[other] < places[vertex])
            {
                edge_numbers.push(edge as u32);
                ends.push([places[neighbour], places[vertex]]);
            }
        }
        let core_edges = ends.partition_point(|ends| ends[1] < core_vertices);
        for part in [0..core_edges, core_edges..ends.len()] {
            interleave(&mut ends[part.clone()], &mut edge_numbers[part]);
        }
        Self {
            places,
            hub,
            coins: edge_numbers
                .iter()
                .map(|&edge| Coin::of_distance(subgraph.edges[edge as usize].distance))
                .collect(),
            edge_numbers,
            sweep_order: SweepOrder {
                core_edges,
                adjacency: Adjacency::new(
                    count,
                    ends.iter().map(|&[u, v]| (u as usize, v as usize)),
                ),
                ends,
            },
        }
    }

    pub fn vertex_count(&self) -> usize {
        self.places.len()
    }

    pub fn edge_count(&self) -> usize {
        self.coins.len()
    }

    /// A well-connected vertex, whose flood is the best start for [`Sampler::flood_near`].
    pub fn hub(&self) -> usize {
        self.hub
    }

    /// Where floods hold `vertex`.
    pub fn place(&self, vertex: usize) -> usize {
        self.places[vertex] as usize
    }

    /// The neighbours of each place, with edges numbered in sweep order.
    pub fn adjacency(&self) -> &Adjacency {
        &self.sweep_order.adjacency
    }

    /// For each edge in sweep order, its number in the subgraph.
    pub fn edge_numbers(&self) -> impl Iterator<Item = usize> + '_ {
        self.edge_numbers.iter().map(|&edge| edge as usize)
    }

    pub fn scratch(&self) -> Scratch {
        Scratch::new(&self.sweep_order)
    }

    /// Draws block number `block` of the worlds that `seed` names.
    pub fn draw(&self, toss: Toss, seed: Seed, block: usize, masks: &mut [Lanes]) {
        toss(&self.coins, seed.at(block as u64), masks);
    }

    /// Finds the worlds in which each place is connected to `source`.
    pub fn flood(
        &self,
        masks: &[Lanes],
        source: usize,
        reached: &mut [Lanes],
        scratch: &mut Scratch,
    ) {
        reached.fill(Lanes::NONE);
        reached[self.place(source)] = Lanes::ALL;
        simd::run(Sweep {
            sweep_order: &self.sweep_order,
            masks,
            reached,
            scratch,
        });
    }

    /// The same as [`Sampler::flood`], and faster, given the `known` flood of a well-connected
    /// vertex.
    pub fn flood_near(
        &self,
        masks: &[Lanes],
        known: &[Lanes],
        source: usize,
        reached: &mut [Lanes],
        scratch: &mut Scratch,
    ) {
        simd::run(FloodFromKnown {
            sweep_order: &self.sweep_order,
            masks,
            known,
            source: self.place(source),
            reached,
            scratch,
        });
    }

    /// Adds the `counted` worlds of a flood to `counts`, which is also by place.
    pub fn tally(reached: &[Lanes], counted: Lanes, counts: &mut [u32]) {
        simd::run(CountReached {
            reached,
            counted,
            counts,
        });
    }

    /// Adds up `parts`, which are by place, and gives the sums by vertex.
    pub fn by_vertex<'a>(&self, parts: impl Iterator<Item = &'a [u32]>) -> Vec<u32> {
        let mut sums = vec![0; self.vertex_count()];
        for part in parts {
            for (sum, &place) in sums.iter_mut().zip(&self.places) {
                *sum += part[place as usize];
            }
        }
        sums
    }

    /// For each of `sources`, in how many of `worlds` fresh worlds it reaches each vertex. No world
    /// is kept. Put the best-connected source first: the other floods start from its result.
    pub fn count(&self, sources: &[usize], worlds: usize, seed: Seed) -> Vec<Vec<u32>> {
        let parts = parallel::map_ranges(worlds.div_ceil(LANES), |blocks| {
            let mut counts = vec![vec![0; self.vertex_count()]; sources.len()];
            let mut masks = vec![Lanes::NONE; self.edge_count()];
            let mut first = vec![Lanes::NONE; self.vertex_count()];
            let mut other = Vec::new();
            let mut scratch = self.scratch();
            for block in blocks {
                stop::check();
                self.draw(toss, seed, block, &mut masks);
                let counted = Lanes::first(worlds - block * LANES);
                self.flood(&masks, sources[0], &mut first, &mut scratch);
                Self::tally(&first, counted, &mut counts[0]);
                for (&source, counts) in sources.iter().zip(&mut counts).skip(1) {
                    other.resize(first.len(), Lanes::NONE);
                    self.flood_near(&masks, &first, source, &mut other, &mut scratch);
                    Self::tally(&other, counted, counts);
                }
            }
            counts
        });
        (0..sources.len())
            .map(|row| self.by_vertex(parts.iter().map(|part| &part[row][..])))
            .collect()
    }
}

/// Reorders edges within each layer of the breadth-first order so that those in a row seldom share
/// an end. A sweep would otherwise wait at each edge for the last one's result.
fn interleave(ends: &mut [[u32; 2]], edge_numbers: &mut [u32]) {
    let mut layers: Vec<Vec<([u32; 2], u32)>> = Vec::new();
    let mut numbers = edge_numbers.iter().copied();
    for into_one_vertex in ends.chunk_by(|a, b| a[1] == b[1]) {
        // A new layer begins with a vertex that only the last layer leads to.
        let is_beyond = |layer: &Vec<([u32; 2], u32)>| {
            into_one_vertex.iter().all(|edge| edge[0] >= layer[0].0[1])
        };
        if layers.last().is_none_or(is_beyond) {
            layers.push(Vec::new());
        }
        let last = layers.len() - 1;
        layers[last].extend(into_one_vertex.iter().copied().zip(&mut numbers));
    }
    let in_turns = layers.iter().flat_map(|layer| {
        let stride = layer.len().div_ceil(INTERLEAVED_RUNS);
        (0..stride).flat_map(move |first| layer[first..].iter().step_by(stride))
    });
    for (position, &(edge_ends, number)) in in_turns.enumerate() {
        ends[position] = edge_ends;
        edge_numbers[position] = number;
    }
}

/// The vertices that are removed when leaves are deleted repeatedly, in that order. A tree keeps
/// its last vertex.
fn peel_trees(adjacency: &Adjacency) -> Vec<usize> {
    let mut degrees: Vec<usize> = (0..adjacency.vertex_count())
        .map(|vertex| adjacency.degree(vertex))
        .collect();
    let mut leaves: VecDeque<usize> = (0..degrees.len())
        .filter(|&vertex| degrees[vertex] == 1)
        .collect();
    let mut peeled = Vec::new();
    while let Some(leaf) = leaves.pop_front() {
        if degrees[leaf] != 1 {
            continue;
        }
        degrees[leaf] = 0;
        peeled.push(leaf);
        for (neighbour, _) in adjacency.arcs(leaf) {
            degrees[neighbour] = degrees[neighbour].saturating_sub(1);
            if degrees[neighbour] == 1 {
                leaves.push_back(neighbour);
            }
        }
    }
    peeled
}
