//! The force-directed layout: untangle each component by its hop distances, then let springs and charges settle it.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::stress::{self, Term};
use super::{Point, frame, springs};
use crate::graph::{Adjacency, Graph, VertexId};

/// Up to this many vertices, every pair's distance is heeded.
const ALL_PAIRS: usize = 400;
/// Up to this many vertices, the best of several starts is kept.
const RESTARTED: usize = 100;

pub fn arrange(graph: &Graph, seed: u64) -> Vec<Point> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let components = graph.components();
    let mut place = vec![0; graph.vertex_count()];
    let drawings = components.iter().map(|members| {
        for (index, member) in members.iter().enumerate() {
            place[member.index()] = index;
        }
        let edges_of = |&u: &VertexId| graph.neighbours(u).filter(move |&v| u < v).map(move |v| (u, v));
        let ends: Vec<_> =
            members.iter().flat_map(edges_of).map(|(u, v)| (place[u.index()], place[v.index()])).collect();
        connected(members.len(), &ends, &mut rng)
    });
    frame::pack(&components, drawings.collect())
}

fn connected(count: usize, ends: &[(usize, usize)], rng: &mut impl Rng) -> Vec<Point> {
    if count <= 2 {
        return (0..count).map(|index| [index as f32, 0.0]).collect();
    }
    let adjacency = Adjacency::new(count, ends.iter().copied());
    let rows = if count <= ALL_PAIRS { count } else { (500_000 / count).clamp(12, 100) };
    let hops = |vertex| adjacency.hops(vertex).into_iter().map(|hops| hops as f32).collect();
    let mut terms = stress::terms(count, rows, hops, ends.iter().map(|&(u, v)| Term::new(u, v, 1.0)).collect());
    let starts = (0..if count <= RESTARTED { 6 } else { 1 }).map(|_| {
        let mut points: Vec<Point> = (0..count).map(|_| [rng.random(), rng.random()]).collect();
        stress::relax(&mut points, &mut terms, 1.0, rng);
        (stress::stress(&points, &terms), points)
    });
    let mut points = starts.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, points)| points).unwrap_or_default();
    // Hop distances crowd a graph with hubs; the charges need less time if each vertex starts with room.
    let (low, high) = frame::bounds(&points);
    frame::scale(&mut points, (0.7 * (count as f32).sqrt() / super::between(low, high).1.max(1.0)).max(1.0));
    springs::settle(&mut points, &adjacency);
    frame::level(&mut points);
    frame::to_unit_edges(&mut points, ends.iter().copied());
    frame::spread(&mut points, 0.45);
    points
}
