//! The hub's row, as a star grows edge by edge.
//!
//! A new edge from the hub to w helps v in just the worlds where w reaches v and the hub does not.
//! Those components are small, so an edge is weighed by flooding them alone.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::{
    MAX_WORLD_BLOCKS, MIN_COUNT, add_proximities, failure_with_edge, is_reliable,
    max_resolved_distance,
};
use crate::graph::{Edge, VertexId};
use crate::oracle::distance::{distance_at, failure_at, heap_key, rounding_margin};
use crate::oracle::methods::sampled::{LocalFlood, Worlds};
use crate::oracle::methods::simd::{LANES, Lanes, Vector};
use crate::oracle::search::search_oracle::SearchOracle;
use crate::oracle::seed::Seed;

/// A new route is ignored once its distance exceeds the vertex's present distance by this much.
const NEGLIGIBLE_DETOUR: f64 = 4.0;

/// The vertices that an edge brings closer to the hub, each with its new distance.
pub type Lift = Vec<(usize, f64)>;

#[derive(Clone)]
pub struct Star<'a> {
    search_oracle: &'a SearchOracle,
    hub: VertexId,
    added: Vec<Edge>,
    distances: Vec<f64>,
    gain_method: GainMethod<'a>,
}

/// How an edge's gain is found.
#[derive(Clone)]
enum GainMethod<'a> {
    /// By solving the graph again with the edge.
    Afresh,
    /// By counting the worlds in which the edge helps.
    InWorlds(Box<Sample<'a>>),
    /// From the distances with the star so far, once it has an edge.
    ByDistances(Option<Arc<SearchOracle>>),
}

#[derive(Clone)]
struct Sample<'a> {
    search_oracle: &'a SearchOracle,
    seed: Seed,
    /// For each block and vertex, the worlds in which the hub does not reach it.
    unreached: Vec<Vec<Lanes>>,
    /// How many those are for each vertex.
    unreached_counts: Vec<u32>,
    flood: LocalFlood,
    /// Scratch space for each vertex. Both are reset after each use.
    settled: Vec<bool>,
    counts: Vec<u32>,
}

impl<'a> Star<'a> {
    /// A star with no edges yet. With `solve_afresh`, gains are as exact as the search oracle is,
    /// and cost far more.
    pub fn new(
        search_oracle: &'a SearchOracle,
        hub: VertexId,
        solve_afresh: bool,
        seed: Seed,
    ) -> Self {
        let gain_method = if solve_afresh {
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
            gain_method,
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
        let is_closer =
            |&(vertex, new): &(usize, f64)| new + rounding_margin(new) < self.distances[vertex];
        match &mut self.gain_method {
            GainMethod::Afresh => {
                let row = self
                    .search_oracle
                    .with_edges(&[&self.added[..], &[*edge]].concat())
                    .row(self.hub);
                row.iter().copied().enumerate().filter(is_closer).collect()
            }
            GainMethod::InWorlds(sample) => {
                let mut routes = sample.new_routes(edge.v.index(), &self.distances);
                let edge_distance = edge.probability.distance();
                for (vertex, route) in &mut routes {
                    *route = add_proximities(self.distances[*vertex], *route + edge_distance);
                }
                routes
            }
            GainMethod::ByDistances(current) => {
                let from_end = current.as_deref().unwrap_or(self.search_oracle).row(edge.v);
                let edge_failure = 1.0 - edge.probability.get();
                let end = failure_at(self.distances[edge.v.index()]);
                let lifted = |vertex: usize| {
                    let before = failure_at(self.distances[vertex]);
                    let onward = failure_at(from_end[vertex]);
                    // The failures among the hub, the vertex and the edge's end.
                    let table = [
                        [0.0, before, end],
                        [before, 0.0, onward],
                        [end, onward, 0.0],
                    ];
                    (
                        vertex,
                        distance_at(failure_with_edge(
                            |u, v| table[u][v],
                            [0, 1],
                            [0, 2],
                            edge_failure,
                        )),
                    )
                };
                (0..from_end.len()).map(lifted).filter(is_closer).collect()
            }
        }
    }

    pub fn add(&mut self, edge: Edge) {
        for (vertex, distance) in self.lift(&edge) {
            self.distances[vertex] = distance;
        }
        self.added.push(edge);
        match &mut self.gain_method {
            GainMethod::Afresh => {}
            GainMethod::InWorlds(sample) => sample.add_edge(&edge),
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
        let unreached: Vec<Vec<Lanes>> =
            (0..search_oracle.worlds().blocks().min(MAX_WORLD_BLOCKS / 2))
                .map(block)
                .collect();
        let count = graph.vertex_count();
        let unreached_counts = (0..count)
            .map(|vertex| unreached.iter().map(|block| block[vertex].count()).sum())
            .collect();
        Self {
            search_oracle,
            seed,
            unreached,
            unreached_counts,
            flood: LocalFlood::new(count),
            settled: vec![false; count],
            counts: vec![0; count],
        }
    }

    /// Each vertex that `start` reaches in some of the worlds `among` of `block`, with those
    /// worlds.
    fn flood(&mut self, block: usize, start: usize, among: Lanes) -> Vec<(usize, Lanes)> {
        let worlds = self.search_oracle.worlds();
        let adjacency = self.search_oracle.graph().adjacency();
        self.flood
            .run(adjacency, start, among, |_, edge| worlds.mask(block, edge));
        self.flood.reached().collect()
    }

    /// For each vertex where it matters, −ln of the chance that `end` reaches it and the hub does
    /// not.
    fn new_routes(&mut self, end: usize, distances: &[f64]) -> Lift {
        let mut touched = Vec::new();
        for block in 0..self.unreached.len() {
            for (vertex, lanes) in self.flood(block, end, self.unreached[block][end]) {
                if self.counts[vertex] == 0 && vertex != end {
                    touched.push(vertex);
                }
                self.counts[vertex] += lanes.count();
            }
        }
        // Trust a count if it is large, or if the vertex is so near that a small gain is
        // immaterial.
        let resolved = max_resolved_distance(self.unreached.len() * LANES);
        let route = |vertex: usize, share: f64| {
            (vertex, -libm::log(share * -libm::expm1(-distances[vertex])))
        };
        let mut routes = vec![route(end, 1.0)];
        self.counts[end] = 0;
        for vertex in touched {
            let count = std::mem::take(&mut self.counts[vertex]);
            if count >= MIN_COUNT || distances[vertex] <= resolved {
                routes.push(route(
                    vertex,
                    f64::from(count) / f64::from(self.unreached_counts[vertex]),
                ));
            }
        }
        self.extend_routes(&mut routes, |vertex, route| {
            distances[vertex] > resolved && route < distances[vertex] + NEGLIGIBLE_DETOUR
        });
        routes
    }

    /// Extends `routes` along most probable paths, to the vertices that `is_wanted` accepts.
    fn extend_routes(&mut self, routes: &mut Lift, is_wanted: impl Fn(usize, f64) -> bool) {
        let graph = self.search_oracle.graph();
        let settled = &mut self.settled;
        for &(vertex, _) in routes.iter() {
            settled[vertex] = true;
        }
        // Dijkstra's algorithm, starting from all the vertices that already have a route.
        let mut heap = BinaryHeap::new();
        let mut next = 0;
        loop {
            for &(vertex, route) in &routes[next..] {
                for (neighbour, edge) in graph.adjacency().arcs(vertex) {
                    if !settled[neighbour] && is_wanted(neighbour, route) {
                        let route = route + graph.edges()[edge].probability.distance();
                        heap.push(Reverse((heap_key(route), neighbour)));
                    }
                }
            }
            next = routes.len();
            let Some(Reverse((route, vertex))) = heap.pop() else {
                break;
            };
            if !std::mem::replace(&mut settled[vertex], true) {
                routes.push((vertex, f64::from_bits(route)));
            }
        }
        for &(vertex, _) in routes.iter() {
            settled[vertex] = false;
        }
    }

    /// Records the worlds in which the hub reaches more vertices through `edge`.
    fn add_edge(&mut self, edge: &Edge) {
        let end = edge.v.index();
        for (block, works) in Worlds::new_edge_masks(edge, self.unreached.len(), self.seed)
            .into_iter()
            .enumerate()
        {
            for (vertex, lanes) in self.flood(block, end, self.unreached[block][end].and(works)) {
                self.unreached[block][vertex] = self.unreached[block][vertex].without(lanes);
                self.unreached_counts[vertex] -= lanes.count();
            }
        }
    }
}
