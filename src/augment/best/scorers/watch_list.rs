//! The few vertices whose pairs a scorer computes, and how they are chosen.

use rustc_hash::FxHashSet;

use super::{PlanSummary, Scorer};
use crate::graph::{Edge, Problem, Sources, VertexId, sort_farthest_first};
use crate::oracle::{Pair, SearchOracle};

/// In a graph of up to this many vertices, every vertex is always watched.
const ALWAYS_WHOLE_MAX_VERTICES: usize = 24;
/// A broad list holds every pair in a graph of up to this many vertices.
pub const BROAD_WHOLE_MAX_VERTICES: usize = 80;
/// In a larger graph, a broad list has at most this many sources.
const BROAD_SOURCES: usize = 4;
/// It then has this many of the most remote vertices. Below the given distance there can be far
/// more, because the scorer by cuts takes over, and its pairs are cheap.
const BROAD_VERTICES: usize = 120;
const BROAD_VERTICES_IF_RELIABLE: usize = 3000;
const RELIABLE_MAX_DISTANCE: f64 = 0.025;

/// A watched source and another watched vertex.
#[derive(Clone, Copy)]
pub struct WatchedPair {
    /// Where its two ends stand in the watch list.
    pub positions: [usize; 2],
    pub distance: f64,
}

/// The watched pairs are those of each watched source with each other watched vertex.
#[derive(Clone, Default)]
pub struct WatchList {
    /// The watched sources, and then the other watched vertices.
    vertices: Vec<VertexId>,
    source_count: usize,
    members: FxHashSet<VertexId>,
    /// Whether vertices that are added later are only paired with the sources that it has now.
    are_sources_fixed: bool,
}

impl WatchList {
    /// A list with many vertices from the start. It suits moves that take edges away, which can
    /// leave any vertex weak. To keep the pairs few, a large graph gets only a few sources.
    pub fn broad(
        problem: &Problem,
        scorer: &dyn Scorer,
        plan: &[Edge],
        summary: &PlanSummary,
    ) -> Self {
        let graph = problem.graph();
        let mut remote: Vec<VertexId> = graph
            .vertex_ids()
            .filter(|&vertex| scorer.knows(vertex))
            .collect();
        sort_farthest_first(&mut remote, &summary.hub_row);
        let mut sources = remote.clone();
        sources.retain(|&vertex| problem.sources().contains(vertex));

        let is_large = graph.vertex_count() > BROAD_WHOLE_MAX_VERTICES;
        if is_large {
            sources.truncate(BROAD_SOURCES);
            // By the triangle inequality, all pairs are close if every vertex is close to the hub.
            if *problem.sources() == Sources::All && scorer.knows(summary.hub) {
                sources = vec![summary.hub];
            }
            let is_reliable = summary.worst_distance < RELIABLE_MAX_DISTANCE;
            remote.truncate(if is_reliable {
                BROAD_VERTICES_IF_RELIABLE
            } else {
                BROAD_VERTICES
            });
        }

        let mut list = Self::default();
        list.add(problem, scorer, sources);
        list.are_sources_fixed = is_large;
        list.add(problem, scorer, remote);
        list.add(problem, scorer, ends_of(plan));
        list
    }

    pub fn vertices(&self) -> &[VertexId] {
        &self.vertices
    }

    pub fn sources(&self) -> &[VertexId] {
        &self.vertices[..self.source_count]
    }

    /// Whether any source of the problem can become a watched source.
    pub fn takes_every_source(&self) -> bool {
        !self.are_sources_fixed
    }

    /// Watches those of `vertices` that `scorer` knows.
    pub fn add(
        &mut self,
        problem: &Problem,
        scorer: &dyn Scorer,
        vertices: impl IntoIterator<Item = VertexId>,
    ) {
        for vertex in vertices {
            if !scorer.knows(vertex) || !self.members.insert(vertex) {
                continue;
            }
            if problem.sources().contains(vertex) && !self.are_sources_fixed {
                self.vertices.insert(self.source_count, vertex);
                self.source_count += 1;
            } else {
                self.vertices.push(vertex);
            }
        }
    }

    /// Watches the ends of the plan's edges, which become weak if their edge is moved, and all the
    /// vertices of a very small graph.
    pub fn add_plan_and_small_graph(
        &mut self,
        problem: &Problem,
        scorer: &dyn Scorer,
        plan: &[Edge],
    ) {
        self.add(problem, scorer, ends_of(plan));
        if problem.graph().vertex_count() <= ALWAYS_WHOLE_MAX_VERTICES {
            self.add(problem, scorer, problem.graph().vertex_ids());
        }
    }

    /// Watches vertices that are more than `cutoff` from a source in the graph of `with_plan`, whose
    /// `far_pairs` are given with the worst first. A larger plan can serve more of them, and gets more.
    pub fn add_weak_vertices(
        &mut self,
        problem: &Problem,
        scorer: &dyn Scorer,
        with_plan: &SearchOracle,
        far_pairs: &[Pair],
        cutoff: f64,
    ) {
        let graph = with_plan.graph();
        let plan_size = graph.edges().len() - problem.graph().edges().len();
        let weak_pairs = far_pairs
            .iter()
            .filter(|pair| pair.distance >= cutoff)
            .take(6 + plan_size / 2);
        self.add(
            problem,
            scorer,
            weak_pairs.flat_map(|pair| [pair.source, pair.target]),
        );

        // One vertex can stand for a whole weak region: the one that is farther from an end of the
        // worst pair than any of its neighbours.
        let worst = far_pairs[0];
        let mut origins = vec![worst.source];
        if *problem.sources() == Sources::All {
            origins.push(worst.target);
        }
        for origin in origins {
            let row = with_plan.row(origin);
            let is_local_maximum = |vertex: VertexId| {
                graph
                    .neighbours(vertex)
                    .all(|other| row[other.index()] <= row[vertex.index()])
            };
            let mut maxima: Vec<VertexId> = graph
                .vertex_ids()
                .filter(|&vertex| row[vertex.index()] > cutoff && is_local_maximum(vertex))
                .collect();
            sort_farthest_first(&mut maxima, &row);
            maxima.truncate(8 + plan_size);
            self.add(problem, scorer, maxima);
        }
    }

    /// The watched pairs that are more than `cutoff` apart, the farthest first. `distance` is given
    /// the positions of a pair's ends.
    pub fn pairs_beyond(
        &self,
        cutoff: f64,
        mut distance: impl FnMut([usize; 2]) -> f64,
    ) -> Vec<WatchedPair> {
        let mut pairs = Vec::new();
        for source in 0..self.source_count {
            for other in source + 1..self.vertices.len() {
                let positions = [source, other];
                let distance = distance(positions);
                if distance > cutoff {
                    pairs.push(WatchedPair {
                        positions,
                        distance,
                    });
                }
            }
        }
        pairs.sort_by(|a, b| b.distance.total_cmp(&a.distance));
        pairs
    }

    pub fn ends(&self, pair: &WatchedPair) -> [VertexId; 2] {
        pair.positions.map(|position| self.vertices[position])
    }

    /// The first `count` distinct vertices of `pairs`.
    pub fn first_vertices_of(&self, pairs: &[WatchedPair], count: usize) -> Vec<VertexId> {
        let mut vertices = Vec::new();
        for vertex in pairs.iter().flat_map(|pair| self.ends(pair)) {
            if vertices.len() == count {
                break;
            }
            if !vertices.contains(&vertex) {
                vertices.push(vertex);
            }
        }
        vertices
    }
}

/// Both ends of each edge.
pub fn ends_of(plan: &[Edge]) -> impl Iterator<Item = VertexId> + '_ {
    plan.iter().flat_map(|edge| [edge.u, edge.v])
}
