//! Builds a star, for a graph in which proximities fade with every step.
//!
//! There a new edge serves only the vertices near its ends, and the best plan is close to a solution
//! of the k-centre problem: a hub, and k centres joined to it, that bring every vertex as near to the
//! hub as possible. Moving one edge at a time gets stuck on that problem, so it has a search of its
//! own in `weighted_cover`. That search considers only some *clients*, the vertices that have been
//! seen to be badly served. This file alternates between running it and looking for new clients.

mod weighted_cover;

use rand::seq::SliceRandom;

use super::SearchInput;
use crate::graph::{BudgetKind, Edge, Problem, VertexId, sort_farthest_first};
use crate::oracle::{SearchOracle, Seed};
use weighted_cover::WeightedCover;

/// Proximities fade if a typical vertex is at least this far from a well-connected one. Otherwise one
/// end serves nearly every vertex, and k-centre is a poor model.
const MIN_MEDIAN_DISTANCE: f64 = 1.0;
/// The limit on k² × vertices, which is what the first choice of centres costs.
const MAX_SETUP_WORK: u64 = 200_000_000;
/// How many times new clients are added and the centres improved.
const ROUNDS: usize = 24;
/// The most vertices that may become centres. A larger graph gets a random choice of them.
const MAX_SITES: usize = 3000;
/// The fraction of the work that may go on computing the clients' rows of distances.
const ROW_WORK_FRACTION: f64 = 0.6;
/// A second route that is this much longer than the first adds too little to compute.
const NEGLIGIBLE_EXTRA_DISTANCE: f64 = 8.0;

pub struct Star {
    pub edges: Vec<Edge>,
    /// The vertices that are farthest from the hub, the farthest first.
    pub worst_served: Vec<VertexId>,
}

/// How well a choice of centres serves the graph.
struct Service {
    /// The hub, and then the other centres.
    centres: Vec<VertexId>,
    /// The largest distance from any vertex to the hub.
    radius: f64,
    /// The vertices that are no nearer to the hub than any of their neighbours, the farthest first.
    worst_served: Vec<VertexId>,
}

/// Whether proximities fade here, the budget is a number of edges that is small beside the graph,
/// and any pair may be joined.
pub fn applies(input: SearchInput<'_>) -> bool {
    let problem = input.problem;
    let vertex_count = problem.graph().vertex_count();
    let edge_count = problem.max_edges();
    problem.budget().kind() == BudgetKind::EdgeCount
        && edge_count <= vertex_count / 4
        && (edge_count as u64).pow(2) * vertex_count as u64 <= MAX_SETUP_WORK
        && !problem.is_restricted()
        && input.search_oracle.median_distance() >= MIN_MEDIAN_DISTANCE
}

/// The best star that is found from a first guess at its `hub`, or `None` if it cannot be built.
pub fn search(
    problem: &Problem,
    oracle: &SearchOracle,
    hub: VertexId,
    work: u64,
    seed: Seed,
) -> Option<Star> {
    let mut random = seed.rng();
    let (_, edge_probability) = problem.candidates().range()?;
    let edge_distance = -libm::log(edge_probability);
    let service_of = |centres: Vec<VertexId>| Service::of(oracle, centres, edge_distance);

    // The first centres come from farthest-first traversal.
    let mut centres = vec![hub];
    while centres.len() <= problem.max_edges() {
        let worst_served = service_of(centres.clone()).worst_served;
        centres.push(
            worst_served
                .into_iter()
                .find(|vertex| !centres.contains(vertex))?,
        );
    }
    let centre_count = centres.len();
    let mut others: Vec<VertexId> = problem
        .graph()
        .vertex_ids()
        .filter(|vertex| !centres.contains(vertex))
        .collect();
    others.shuffle(&mut random);
    let sites: Vec<VertexId> = centres
        .iter()
        .chain(others.iter().take(MAX_SITES))
        .copied()
        .collect();
    let is_hub_fixed = problem.sources().single().is_some();
    let mut cover = WeightedCover::new(
        sites.len(),
        centre_count,
        is_hub_fixed,
        edge_probability as f32,
        random,
    );

    let work_per_round = ((1.0 - ROW_WORK_FRACTION) * work as f64) as usize / ROUNDS;
    let mut rows_left = (ROW_WORK_FRACTION * work as f64) as usize / oracle.row_work();
    let mut clients: Vec<VertexId> = Vec::new();
    let mut best = service_of(centres);
    let mut worst_served = best.worst_served.clone();
    for _ in 0..ROUNDS {
        // The vertices that the last centres served worst become clients. Each costs a row, and so
        // does about every second centre, when the new centres are measured below.
        worst_served.retain(|vertex| !clients.contains(vertex));
        worst_served.truncate((centre_count + 4).min(rows_left / 6 + 2));
        rows_left = rows_left.saturating_sub(worst_served.len() + centre_count / 2);
        for &client in &worst_served {
            let row = oracle.row(client);
            cover.add_client(sites.iter().map(|site| row[site.index()] as f32));
        }
        clients.append(&mut worst_served);

        let chosen_sites = cover.improve(best.radius.min(1e6), work_per_round);
        let service = service_of(chosen_sites.into_iter().map(|site| sites[site]).collect());
        worst_served.clone_from(&service.worst_served);
        if service.radius < best.radius {
            best = service;
        }
    }
    best.into_star(problem)
}

impl Service {
    /// A vertex's proximity to the hub is taken to be the sum over its routes: the direct one, and one
    /// by way of each centre and that centre's new edge.
    fn of(oracle: &SearchOracle, centres: Vec<VertexId>, edge_distance: f64) -> Self {
        let graph = oracle.graph();
        let mut to_hub = oracle.row(centres[0]).to_vec();
        for &centre in &centres[1..] {
            for (distance, to_centre) in to_hub.iter_mut().zip(&*oracle.row(centre)) {
                let shorter = distance.min(to_centre + edge_distance);
                let longer = distance.max(to_centre + edge_distance);
                *distance = if longer - shorter < NEGLIGIBLE_EXTRA_DISTANCE {
                    shorter - libm::log1p(libm::exp(shorter - longer))
                } else {
                    shorter
                };
            }
        }
        let is_local_maximum = |vertex: &VertexId| {
            graph
                .neighbours(*vertex)
                .all(|other| to_hub[other.index()] <= to_hub[vertex.index()])
        };
        let mut worst_served: Vec<VertexId> = graph.vertex_ids().filter(is_local_maximum).collect();
        sort_farthest_first(&mut worst_served, &to_hub);
        Self {
            centres,
            radius: to_hub[worst_served[0].index()],
            worst_served,
        }
    }

    fn into_star(mut self, problem: &Problem) -> Option<Star> {
        self.worst_served.truncate(3 * self.centres.len());
        let hub = self.centres[0];
        let mut edges: Vec<Edge> = Vec::new();
        for &centre in &self.centres[1..] {
            // A centre that already has an edge to the hub gives way to a neighbour, or to a weak vertex.
            let substitutes = problem
                .graph()
                .neighbours(centre)
                .chain(self.worst_served.iter().copied());
            let mut spokes = [centre]
                .into_iter()
                .chain(substitutes)
                .filter_map(|end| problem.candidate(hub, end));
            let spoke = spokes.find(|spoke| !edges.contains(spoke))?;
            edges.push(spoke);
        }
        Some(Star {
            edges,
            worst_served: self.worst_served,
        })
    }
}
