//! The force-directed layout. A small graph is untangled by its hop distances, and then settled by springs and
//! charges. A large one is merged into a small one, which is laid out and then unfolded level by level.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::springs::Falloff;
use super::{Point, frame, springs, stress};
use crate::graph::{Adjacency, Graph, VertexId};

/// Up to this many vertices, a graph is small.
const SMALL: usize = 250;
/// Up to this many vertices, a drawing is read edge by edge, and gets more care.
pub(super) const LEGIBLE: usize = 100;
/// The rounds of settling times the vertices, so that a large graph takes fewer rounds.
const SETTLING_WORK: usize = 300_000;

pub fn arrange(graph: &Graph, seed: u64) -> Vec<Point> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let components = graph.components();
    let mut place = vec![0; graph.vertex_count()];
    let drawings = components.iter().map(|members| {
        for (index, member) in members.iter().enumerate() {
            place[member.index()] = index;
        }
        let edges_of = |&u: &VertexId| {
            graph
                .neighbours(u)
                .filter(move |&v| u < v)
                .map(move |v| (u, v))
        };
        let ends: Vec<_> = members
            .iter()
            .flat_map(edges_of)
            .map(|(u, v)| (place[u.index()], place[v.index()]))
            .collect();
        connected(members.len(), &ends, &mut rng)
    });
    frame::pack(&components, drawings.collect())
}

fn connected(count: usize, ends: &[(usize, usize)], rng: &mut impl Rng) -> Vec<Point> {
    if count <= 2 {
        return (0..count).map(|index| [index as f32, 0.0]).collect();
    }
    let mut points = settled(
        count,
        ends,
        if count <= SMALL {
            Falloff::Steep
        } else {
            Falloff::Gentle
        },
        rng,
    );
    frame::to_unit_edges(&mut points, ends.iter().copied());
    if count <= LEGIBLE && ends.len() <= 3 * count {
        for _ in 0..4 {
            springs::clear_edges(&mut points, ends, 0.2);
            frame::spread(&mut points, 0.5);
        }
    }
    frame::spread(&mut points, if count <= SMALL { 0.5 } else { 0.4 });
    frame::level(&mut points);
    points
}

fn settled(
    count: usize,
    ends: &[(usize, usize)],
    falloff: Falloff,
    rng: &mut impl Rng,
) -> Vec<Point> {
    let adjacency = Adjacency::new(count, ends.iter().copied());
    let mut points = if count <= SMALL {
        untangled(&adjacency, rng)
    } else {
        unfolded(&adjacency, ends, rng)
    };
    if count > 2 {
        springs::settle(
            &mut points,
            &adjacency,
            falloff,
            (SETTLING_WORK / count).clamp(20, 160),
        );
    }
    points
}

/// Positions that are about as far apart as their vertices are in hops.
fn untangled(adjacency: &Adjacency, rng: &mut impl Rng) -> Vec<Point> {
    let count = adjacency.vertex_count();
    let hops = |vertex| {
        adjacency
            .hops(vertex)
            .into_iter()
            .map(|hops| hops as f32)
            .collect()
    };
    let mut terms = stress::terms(count, count, hops, Vec::new());
    let starts = (0..if count <= LEGIBLE { 6 } else { 1 }).map(|_| {
        let mut points: Vec<Point> = (0..count).map(|_| [rng.random(), rng.random()]).collect();
        stress::relax(&mut points, &mut terms, 1.0, rng);
        (stress::stress(&points, &terms), points)
    });
    starts
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, points)| points)
        .unwrap_or_default()
}

/// Each vertex near its cluster's place in a layout of the graph of clusters.
fn unfolded(adjacency: &Adjacency, ends: &[(usize, usize)], rng: &mut impl Rng) -> Vec<Point> {
    let (cluster, clusters) = clustered(adjacency);
    let merged = ends
        .iter()
        .map(|&(u, v)| (cluster[u].min(cluster[v]), cluster[u].max(cluster[v])));
    let mut merged: Vec<_> = merged.filter(|(u, v)| u != v).collect();
    merged.sort_unstable();
    merged.dedup();
    let mut places = settled(clusters, &merged, Falloff::Gentle, rng);
    frame::to_unit_edges(&mut places, merged.into_iter());
    let mut near = |place: Point| place.map(|value| 2.0 * value + rng.random_range(-0.5..0.5));
    cluster
        .into_iter()
        .map(|cluster| near(places[cluster]))
        .collect()
}

/// Pairs up neighbours, and adds each vertex that is left over to the smallest cluster beside it.
/// Returns each vertex's cluster and how many there are: at most half as many as vertices.
fn clustered(adjacency: &Adjacency) -> (Vec<usize>, usize) {
    let mut order: Vec<usize> = (0..adjacency.vertex_count()).collect();
    order.sort_by_key(|&vertex| adjacency.degree(vertex));
    let mut cluster = vec![None; order.len()];
    let mut sizes = Vec::new();
    for vertex in order {
        if cluster[vertex].is_some() {
            continue;
        }
        let neighbours = adjacency.arcs(vertex).map(|(neighbour, _)| neighbour);
        let free = neighbours
            .clone()
            .filter(|&neighbour| cluster[neighbour].is_none());
        if let Some(partner) = free.min_by_key(|&neighbour| adjacency.degree(neighbour)) {
            (cluster[vertex], cluster[partner]) = (Some(sizes.len()), Some(sizes.len()));
            sizes.push(2);
        } else if let Some(host) = neighbours
            .filter_map(|neighbour| cluster[neighbour])
            .min_by_key(|&host| sizes[host])
        {
            cluster[vertex] = Some(host);
            sizes[host] += 1;
        }
    }
    (
        cluster.into_iter().map(Option::unwrap_or_default).collect(),
        sizes.len(),
    )
}
