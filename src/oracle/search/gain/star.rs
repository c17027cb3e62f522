//! The hub's row, as a star grows edge by edge.
//!
//! A new edge from the hub to w helps v in just the worlds where w reaches v and the hub does not. Those components
//! are small, so an edge is weighed by flooding them alone.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::{BLOCKS, TOO_FEW, failure_with_edge, is_reliable, resolved_up_to, summed};
use crate::graph::{Edge, VertexId};
use crate::oracle::methods::sampled::LocalFlood;
use crate::oracle::methods::simd::{LANES, Lanes, Vector};
use crate::oracle::{SearchOracle, Seed, Worlds, failure_at, length_at, rounding};

/// A chained gain is dropped once it is this much farther than the way that the vertex already has.
const NEGLIGIBLE: f64 = 4.0;

/// The vertices that an edge brings closer to the hub, each with its new distance.
pub type Lift = Vec<(usize, f64)>;

#[derive(Clone)]
pub struct Star<'a> {
    search_oracle: &'a SearchOracle,
    hub: VertexId,
    added: Vec<Edge>,
    distances: Vec<f64>,
    weighing: GainMethod<'a>,
}

/// How an edge's gain is found.
#[derive(Clone)]
enum GainMethod<'a> {
    Afresh,
    InWorlds(Box<Sample<'a>>),
    /// From the distances with the star so far, once it has an edge.
    ByDistances(Option<Arc<SearchOracle>>),
}

#[derive(Clone)]
struct Sample<'a> {
    search_oracle: &'a SearchOracle,
    seed: Seed,
    /// For each block and vertex, the worlds in which the hub does not reach it.
    away: Vec<Vec<Lanes>>,
    /// How many those are for each vertex.
    missed: Vec<u32>,
    flood: LocalFlood,
    /// Between uses, these two are blank.
    settled: Vec<bool>,
    counts: Vec<u32>,
}

impl<'a> Star<'a> {
    /// A star with no edges yet. With `solve_afresh`, gains are as exact as the search oracle is, and far dearer.
    pub fn new(
        search_oracle: &'a SearchOracle,
        hub: VertexId,
        solve_afresh: bool,
        seed: Seed,
    ) -> Self {
        let weighing = if solve_afresh {
            GainMethod::Afresh
        } else if is_reliable(search_oracle) {
            GainMethod::ByDistances(None)
        } else {
            GainMethod::InWorlds(Box::new(Sample::new(search_oracle, hub, seed)))
        };
        Self {
            search_oracle,
            hub,
            added: Vec::new(),
            distances: search_oracle.row(hub).to_vec(),
            weighing,
        }
    }

    pub fn hub(&self) -> VertexId {
        self.hub
    }

    pub fn added(&self) -> &[Edge] {
        &self.added
    }

    /// The distance from the hub to each vertex.
    pub fn distances(&self) -> &[f64] {
        &self.distances
    }

    /// What `edge`, whose end `u` is the hub, would change.
    pub fn lift(&mut self, edge: &Edge) -> Lift {
        let lower = |&(vertex, new): &(usize, f64)| new + rounding(new) < self.distances[vertex];
        match &mut self.weighing {
            GainMethod::Afresh => {
                let row = self
                    .search_oracle
                    .with_edges(&[&self.added[..], &[*edge]].concat())
                    .row(self.hub);
                row.iter().copied().enumerate().filter(lower).collect()
            }
            GainMethod::InWorlds(sample) => {
                let mut ways = sample.ways(edge.v.index(), &self.distances);
                let length = edge.probability.length();
                ways.iter_mut().for_each(|(vertex, way)| {
                    *way = summed(self.distances[*vertex], *way + length)
                });
                ways
            }
            GainMethod::ByDistances(current) => {
                let from_end = current.as_deref().unwrap_or(self.search_oracle).row(edge.v);
                let own = 1.0 - edge.probability.get();
                let end = failure_at(self.distances[edge.v.index()]);
                let lifted = |vertex: usize| {
                    let before = failure_at(self.distances[vertex]);
                    let onward = failure_at(from_end[vertex]);
                    let table = [
                        [0.0, before, end],
                        [before, 0.0, onward],
                        [end, onward, 0.0],
                    ];
                    (
                        vertex,
                        length_at(failure_with_edge(|u, v| table[u][v], [0, 1], [0, 2], own)),
                    )
                };
                (0..from_end.len()).map(lifted).filter(lower).collect()
            }
        }
    }

    pub fn add(&mut self, edge: Edge) {
        for (vertex, distance) in self.lift(&edge) {
            self.distances[vertex] = distance;
        }
        self.added.push(edge);
        match &mut self.weighing {
            GainMethod::Afresh => {}
            GainMethod::InWorlds(sample) => sample.join(&edge),
            GainMethod::ByDistances(current) => {
                let with_star =
                    current.insert(Arc::new(self.search_oracle.with_edges(&self.added)));
                self.distances = with_star.row(self.hub).to_vec();
            }
        }
    }
}

impl<'a> Sample<'a> {
    fn new(search_oracle: &'a SearchOracle, hub: VertexId, seed: Seed) -> Self {
        let reached = search_oracle.worlds().reached(hub);
        let graph = search_oracle.graph();
        let block = |block: usize| {
            graph
                .vertex_ids()
                .map(|v| Lanes::ALL.without(reached.of(v)[block]))
                .collect()
        };
        let away: Vec<Vec<Lanes>> = (0..search_oracle.worlds().blocks().min(BLOCKS / 2))
            .map(block)
            .collect();
        let count = graph.vertex_count();
        let missed = (0..count)
            .map(|vertex| away.iter().map(|block| block[vertex].count()).sum())
            .collect();
        Self {
            search_oracle,
            seed,
            away,
            missed,
            flood: LocalFlood::new(count),
            settled: vec![false; count],
            counts: vec![0; count],
        }
    }

    /// Each vertex that `start` reaches in some of the worlds `among` of `block`, with those worlds.
    fn flood(&mut self, block: usize, start: usize, among: Lanes) -> Vec<(usize, Lanes)> {
        let worlds = self.search_oracle.worlds();
        let adjacency = self.search_oracle.graph().adjacency();
        self.flood
            .run(adjacency, start, among, |_, edge| worlds.mask(block, edge));
        self.flood.reached().collect()
    }

    /// For each vertex where it matters, −ln of the chance that `end` reaches it and the hub does not.
    fn ways(&mut self, end: usize, distances: &[f64]) -> Lift {
        let mut touched = Vec::new();
        for block in 0..self.away.len() {
            for (vertex, lanes) in self.flood(block, end, self.away[block][end]) {
                if self.counts[vertex] == 0 && vertex != end {
                    touched.push(vertex);
                }
                self.counts[vertex] += lanes.count();
            }
        }
        let resolved = resolved_up_to(self.away.len() * LANES);
        let way = |vertex: usize, share: f64| {
            (vertex, -libm::log(share * -libm::expm1(-distances[vertex])))
        };
        let mut ways = vec![way(end, 1.0)];
        self.counts[end] = 0;
        for vertex in touched {
            let count = std::mem::take(&mut self.counts[vertex]);
            if count >= TOO_FEW || distances[vertex] <= resolved {
                ways.push(way(
                    vertex,
                    f64::from(count) / f64::from(self.missed[vertex]),
                ));
            }
        }
        self.chain(&mut ways, |vertex, way| {
            distances[vertex] > resolved && way < distances[vertex] + NEGLIGIBLE
        });
        ways
    }

    /// Extends `ways` along most probable paths, to the vertices that are `worth` it.
    fn chain(&mut self, ways: &mut Lift, worth: impl Fn(usize, f64) -> bool) {
        let graph = self.search_oracle.graph();
        let settled = &mut self.settled;
        ways.iter().for_each(|&(vertex, _)| settled[vertex] = true);
        // Distances are not negative, so their bits sort as they do.
        let mut heap = BinaryHeap::new();
        let mut next = 0;
        loop {
            for &(vertex, way) in &ways[next..] {
                for (neighbour, edge) in graph.adjacency().arcs(vertex) {
                    if !settled[neighbour] && worth(neighbour, way) {
                        let way = way + graph.edges()[edge].probability.length();
                        heap.push(Reverse((way.abs().to_bits(), neighbour)));
                    }
                }
            }
            next = ways.len();
            let Some(Reverse((way, vertex))) = heap.pop() else {
                break;
            };
            if !std::mem::replace(&mut settled[vertex], true) {
                ways.push((vertex, f64::from_bits(way)));
            }
        }
        ways.iter().for_each(|&(vertex, _)| settled[vertex] = false);
    }

    fn join(&mut self, edge: &Edge) {
        let end = edge.v.index();
        for (block, works) in Worlds::new_edge_masks(edge, self.away.len(), self.seed)
            .into_iter()
            .enumerate()
        {
            for (vertex, lanes) in self.flood(block, end, self.away[block][end].and(works)) {
                self.away[block][vertex] = self.away[block][vertex].without(lanes);
                self.missed[vertex] -= lanes.count();
            }
        }
    }
}
