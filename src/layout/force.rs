//! The force-directed layout.
//!
//! A small graph is first untangled by minimising the stress of its hop distances, and then settles
//! under springs and charges. A large one is laid out by the multilevel method: neighbours are
//! merged until the graph is small, and its layout is then refined level by level.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::geometry::Point;
use super::springs::{self, Falloff};
use super::{MAX_DETAILED_VERTICES, finishing, stress};
use crate::graph::{Adjacency, Graph};

/// A graph with more vertices than this is coarsened first.
const MAX_SINGLE_LEVEL_VERTICES: usize = 250;
/// The rounds of settling times the vertices, so that a large graph takes fewer rounds.
const SETTLING_WORK: usize = 300_000;
const MIN_SETTLING_ROUNDS: usize = 20;
const MAX_SETTLING_ROUNDS: usize = 160;
/// How many random starts a detailed drawing is untangled from. The best one is kept.
const DETAILED_STARTS: usize = 6;

// The least distances from a vertex to another and to a passing edge, in typical edges.
const SMALL_GRAPH_VERTEX_GAP: f32 = 0.5;
const LARGE_GRAPH_VERTEX_GAP: f32 = 0.4;
const EDGE_GAP: f32 = 0.2;

/// Lays out each component by itself, and packs the drawings together.
pub fn arrange(graph: &Graph, seed: u64) -> Vec<Point> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let components = graph.components();
    let mut index_in_component = vec![0; graph.vertex_count()];
    let mut drawings = Vec::new();
    for members in &components {
        for (index, member) in members.iter().enumerate() {
            index_in_component[member.index()] = index;
        }
        let mut edges = Vec::new();
        for &u in members {
            for v in graph.neighbours(u).filter(|&v| u < v) {
                edges.push((index_in_component[u.index()], index_in_component[v.index()]));
            }
        }
        drawings.push(draw_component(members.len(), &edges, &mut rng));
    }
    finishing::pack(&components, drawings)
}

/// The finished drawing of a connected graph.
fn draw_component(vertex_count: usize, edges: &[(usize, usize)], rng: &mut impl Rng) -> Vec<Point> {
    if vertex_count <= 2 {
        return (0..vertex_count).map(|index| [index as f32, 0.0]).collect();
    }
    let (falloff, vertex_gap) = if vertex_count <= MAX_SINGLE_LEVEL_VERTICES {
        (Falloff::Steep, SMALL_GRAPH_VERTEX_GAP)
    } else {
        (Falloff::Gentle, LARGE_GRAPH_VERTEX_GAP)
    };
    let mut points = settled_positions(vertex_count, edges, falloff, rng);
    finishing::scale_to_unit_edges(&mut points, edges.iter().copied());
    // In a dense graph every vertex is near some edge, wherever it is put.
    let is_sparse = edges.len() <= 3 * vertex_count;
    if vertex_count <= MAX_DETAILED_VERTICES && is_sparse {
        for _ in 0..4 {
            finishing::move_vertices_off_edges(&mut points, edges, EDGE_GAP);
            finishing::separate_vertices(&mut points, vertex_gap);
        }
    }
    finishing::separate_vertices(&mut points, vertex_gap);
    finishing::rotate_to_fit_screen(&mut points);
    points
}

/// Positions of a connected graph in which the forces are in balance.
fn settled_positions(
    vertex_count: usize,
    edges: &[(usize, usize)],
    falloff: Falloff,
    rng: &mut impl Rng,
) -> Vec<Point> {
    let adjacency = Adjacency::new(vertex_count, edges.iter().copied());
    let mut points = if vertex_count <= MAX_SINGLE_LEVEL_VERTICES {
        start_from_hop_distances(&adjacency, rng)
    } else {
        start_from_coarser_graph(&adjacency, edges, rng)
    };
    if vertex_count > 2 {
        let rounds = (SETTLING_WORK / vertex_count).clamp(MIN_SETTLING_ROUNDS, MAX_SETTLING_ROUNDS);
        springs::settle(&mut points, &adjacency, falloff, rounds);
    }
    points
}

/// Positions that are about as far apart as their vertices are in hops.
fn start_from_hop_distances(adjacency: &Adjacency, rng: &mut impl Rng) -> Vec<Point> {
    let vertex_count = adjacency.vertex_count();
    let hops_from = |vertex| {
        let hops = adjacency.hops(vertex);
        hops.into_iter().map(|count| count as f32).collect()
    };
    let mut terms = stress::all_pair_terms(vertex_count, hops_from);
    let start_count = if vertex_count <= MAX_DETAILED_VERTICES {
        DETAILED_STARTS
    } else {
        1
    };
    let attempts = (0..start_count).map(|_| {
        let mut points: Vec<Point> = (0..vertex_count)
            .map(|_| [rng.random(), rng.random()])
            .collect();
        stress::minimise(&mut points, &mut terms, 1.0, rng);
        (stress::total(&points, &terms), points)
    });
    attempts
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, points)| points)
        .unwrap_or_default()
}

/// Lays out the graph of clusters, and puts each vertex near the position of its cluster.
fn start_from_coarser_graph(
    adjacency: &Adjacency,
    edges: &[(usize, usize)],
    rng: &mut impl Rng,
) -> Vec<Point> {
    let Clustering { cluster_of, count } = Clustering::by_matching(adjacency);
    let mut coarse_edges: Vec<(usize, usize)> = edges
        .iter()
        .map(|&(u, v)| (cluster_of[u], cluster_of[v]))
        .filter(|(a, b)| a != b)
        .map(|(a, b)| (a.min(b), a.max(b)))
        .collect();
    coarse_edges.sort_unstable();
    coarse_edges.dedup();

    let mut coarse_points = settled_positions(count, &coarse_edges, Falloff::Gentle, rng);
    finishing::scale_to_unit_edges(&mut coarse_points, coarse_edges.into_iter());

    // The drawing is doubled to make room, and the jitter parts the members of each cluster.
    let mut jittered = |coordinate: f32| 2.0 * coordinate + rng.random_range(-0.5..0.5);
    cluster_of
        .into_iter()
        .map(|cluster| coarse_points[cluster].map(&mut jittered))
        .collect()
}

/// A partition of a connected graph's vertices into connected clusters of two or more.
struct Clustering {
    cluster_of: Vec<usize>,
    count: usize,
}

impl Clustering {
    /// Matches neighbours greedily, lowest degree first. A vertex that is left over joins the
    /// smallest cluster beside it.
    fn by_matching(adjacency: &Adjacency) -> Self {
        let mut by_degree: Vec<usize> = (0..adjacency.vertex_count()).collect();
        by_degree.sort_by_key(|&vertex| adjacency.degree(vertex));
        let mut cluster_of: Vec<Option<usize>> = vec![None; by_degree.len()];
        let mut sizes = Vec::new();
        for vertex in by_degree {
            if cluster_of[vertex].is_some() {
                continue;
            }
            let neighbours = adjacency.arcs(vertex).map(|(neighbour, _)| neighbour);
            let unmatched = neighbours
                .clone()
                .filter(|&neighbour| cluster_of[neighbour].is_none());
            if let Some(partner) = unmatched.min_by_key(|&neighbour| adjacency.degree(neighbour)) {
                cluster_of[vertex] = Some(sizes.len());
                cluster_of[partner] = Some(sizes.len());
                sizes.push(2);
                continue;
            }
            let adjacent_clusters = neighbours.filter_map(|neighbour| cluster_of[neighbour]);
            if let Some(smallest) = adjacent_clusters.min_by_key(|&cluster| sizes[cluster]) {
                cluster_of[vertex] = Some(smallest);
                sizes[smallest] += 1;
            }
        }
        let cluster_of = cluster_of.into_iter().map(Option::unwrap_or_default);
        Self {
            cluster_of: cluster_of.collect(),
            count: sizes.len(),
        }
    }
}
