//! Scores a plan by shortest routes, where proximities are too small to sample.
//!
//! A pair's distance is taken to be the length of the shortest route that alternates between old
//! distances and new edges. This leaves out what parallel routes add. That changes a tiny proximity
//! by a small factor, while a shorter route changes it by powers of ten.

use std::sync::Arc;

use super::{PreparedPlan, Scorer, ScoringRequest, WatchedPair, ends_of};
use crate::graph::{Edge, VertexId};
use crate::oracle::SearchOracle;

/// Holds the search oracle of the graph without any plan.
pub struct RouteScorer<'s>(pub &'s SearchOracle);

/// The *stops* of a route are the watched vertices, followed by both ends of each edge of the plan.
struct PreparedRoutes {
    watched_count: usize,
    /// For each stop, its distance to every vertex in the graph without the plan.
    old_rows: Vec<Arc<[f64]>>,
    /// The distance between each two stops, with the plan.
    stop_distances: Vec<Vec<f64>>,
    weak_pairs: Vec<WatchedPair>,
    work: usize,
}

impl Scorer for RouteScorer<'_> {
    fn prepare<'a>(&'a self, request: ScoringRequest<'_, 'a>) -> Box<dyn PreparedPlan + 'a> {
        let oracle = self.0;
        let edges = request.edges();
        let watched = request.watch.vertices();
        let stops: Vec<VertexId> = watched.iter().copied().chain(ends_of(&edges)).collect();
        let old_rows: Vec<Arc<[f64]>> = stops.iter().map(|&stop| oracle.row(stop)).collect();
        let mut stop_distances: Vec<Vec<f64>> = old_rows
            .iter()
            .map(|row| stops.iter().map(|stop| row[stop.index()]).collect())
            .collect();

        // Each edge ab is let in by one step of the Floyd–Warshall algorithm.
        for (number, edge) in edges.iter().enumerate() {
            let a = watched.len() + 2 * number;
            let b = a + 1;
            let edge_distance = edge.probability.distance();
            let from_a = stop_distances[a].clone();
            let from_b = stop_distances[b].clone();
            for row in &mut stop_distances {
                let across_to_b = row[a] + edge_distance;
                let across_to_a = row[b] + edge_distance;
                for ((distance, from_a), from_b) in row.iter_mut().zip(&from_a).zip(&from_b) {
                    *distance = fast_min(
                        *distance,
                        fast_min(across_to_b + from_b, across_to_a + from_a),
                    );
                }
            }
        }
        let weak_pairs = request
            .watch
            .pairs_beyond(request.cutoff, |[u, v]| stop_distances[u][v]);

        // The oracle caches rows, and a move needs about one that is not in the cache.
        let vertex_count = oracle.graph().vertex_count();
        let row_work = if oracle.is_exact() {
            oracle.states() + 4 * vertex_count
        } else {
            100 * oracle.graph().edges().len()
        };
        let table_work = stops.len() * stops.len() * (edges.len() + 16) / 12;
        let work = table_work + 12 * weak_pairs.len() + row_work.min(2000 * vertex_count) / 2;
        Box::new(PreparedRoutes {
            watched_count: watched.len(),
            old_rows,
            stop_distances,
            weak_pairs,
            work,
        })
    }
}

impl PreparedRoutes {
    /// The distance from each watched vertex to `target`, with the plan. The route is direct, or
    /// its last stop is an end of one of the plan's edges.
    fn distances_to(&self, target: VertexId) -> Vec<f64> {
        let direct: Vec<f64> = self
            .old_rows
            .iter()
            .map(|row| row[target.index()])
            .collect();
        let from_plan_ends = &direct[self.watched_count..];
        let shortest_from = |origin: usize| {
            let to_plan_ends = &self.stop_distances[origin][self.watched_count..];
            let routes = to_plan_ends
                .iter()
                .zip(from_plan_ends)
                .map(|(to, from)| to + from);
            routes.fold(direct[origin], fast_min)
        };
        (0..self.watched_count).map(shortest_from).collect()
    }
}

impl PreparedPlan for PreparedRoutes {
    fn weak_pairs(&self) -> Vec<WatchedPair> {
        self.weak_pairs.clone()
    }

    fn try_edge(&mut self, edge: &Edge, visit: &mut dyn FnMut(usize, f64) -> bool) {
        let to_a = self.distances_to(edge.u);
        let to_b = self.distances_to(edge.v);
        let edge_distance = edge.probability.distance();
        let plan_end_count = self.old_rows.len() - self.watched_count;
        self.work += 40 + self.watched_count * (plan_end_count + 8) / 3;
        for (index, pair) in self.weak_pairs.iter().enumerate() {
            self.work += 2;
            let [u, v] = pair.positions;
            let across = edge_distance + fast_min(to_a[u] + to_b[v], to_b[u] + to_a[v]);
            if !visit(index, fast_min(pair.distance, across)) {
                break;
            }
        }
    }

    fn work(&self) -> usize {
        self.work
    }
}

/// The lesser of two numbers. Unlike `f64::min` it ignores NaN, so it compiles to one instruction.
pub fn fast_min<T: PartialOrd>(a: T, b: T) -> T {
    if a < b { a } else { b }
}
