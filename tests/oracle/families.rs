//! Graphs whose proximities have closed forms, and seeded ones that are meant to mislead.

use rand::Rng;
use reachlab::internal::graph::{Graph, GraphData, Link};
use reachlab::internal::oracle::Seed;

use crate::common::*;

/// A graph from edges with their probabilities.
pub fn weighted(edges: &[(usize, usize, f64)]) -> Graph {
    let count = edges
        .iter()
        .map(|edge| edge.0.max(edge.1) + 1)
        .max()
        .unwrap();
    let mut network = GraphData::numbered(count, edges.iter().map(|edge| (edge.0, edge.1)));
    for (Link { probability, .. }, edge) in network.links.iter_mut().zip(edges) {
        *probability = Some(p(edge.2));
    }
    Graph::new(&network, None).unwrap()
}

/// Cliques in a ring, each sharing one vertex with the next.
pub fn ring_of_cliques(cliques: usize, size: usize) -> GraphData {
    let count = cliques * (size - 1);
    let pairs = |first: usize| {
        (0..size).flat_map(move |v| (0..v).map(move |u| (first + u, (first + v) % count)))
    };
    GraphData::numbered(
        count,
        (0..cliques).flat_map(|clique| pairs(clique * (size - 1))),
    )
}

/// Ladders side by side, each joined at one end to vertex 0 and at the other to vertex 1. The
/// number of smallest cuts between those two is exponential in the number of ladders.
pub fn parallel_ladders(ladders: usize, rungs: usize) -> GraphData {
    let mut edges = Vec::new();
    for first in (0..ladders).map(|ladder| 2 + 2 * rungs * ladder) {
        for link in grid(rungs, 2).links {
            edges.push((first + link.u.index(), first + link.v.index()));
        }
        let last = first + 2 * rungs - 1;
        edges.extend([(0, first), (0, first + 1), (1, last - 1), (1, last)]);
    }
    GraphData::numbered(2 + 2 * rungs * ladders, edges)
}

/// A square grid whose rows and columns wrap around.
pub fn torus(side: usize) -> GraphData {
    let edges = |u: usize| {
        [
            (u, u / side * side + (u + 1) % side),
            (u, (u + side) % (side * side)),
        ]
    };
    GraphData::numbered(side * side, (0..side * side).flat_map(edges))
}

/// The chance of each size, from 1 up, for the component of one vertex of a complete graph.
fn component_sizes(size: usize, alpha: f64) -> Vec<f64> {
    let choose = |n: usize, k: usize| {
        (0..k)
            .map(|i| (n - i) as f64 / (i + 1) as f64)
            .product::<f64>()
    };
    // Growing the component one explored vertex at a time involves no subtraction: chances[j] is
    // for j vertices found.
    let mut chances = vec![0.0; size + 1];
    let mut sizes = Vec::new();
    chances[1] = 1.0;
    for explored in 1..=size {
        let mut next = vec![0.0; size + 1];
        for found in explored..=size {
            for new in 0..=size - found {
                let odds = alpha.powi(new as i32) * (1.0 - alpha).powi((size - found - new) as i32);
                next[found + new] += chances[found] * choose(size - found, new) * odds;
            }
        }
        sizes.push(next[explored]);
        chances = next;
    }
    sizes
}

/// The proximity of two vertices of a complete graph.
pub fn clique_proximity(size: usize, alpha: f64) -> f64 {
    component_sizes(size, alpha)
        .iter()
        .zip(0..)
        .map(|(chance, others)| chance * f64::from(others))
        .sum::<f64>()
        / (size - 1) as f64
}

/// One minus that, with all of its digits.
pub fn clique_failure(size: usize, alpha: f64) -> f64 {
    component_sizes(size, alpha)
        .iter()
        .rev()
        .zip(0..)
        .map(|(chance, others)| chance * f64::from(others))
        .sum::<f64>()
        / (size - 1) as f64
}

/// Adds a path of `hops` edges from `from` to `to`, through new vertices from `next` on.
fn add_path(
    edges: &mut Vec<(usize, usize, f64)>,
    next: &mut usize,
    [from, to]: [usize; 2],
    hops: usize,
    alpha: f64,
) {
    let stops: Vec<usize> = [from]
        .into_iter()
        .chain(*next..*next + hops - 1)
        .chain([to])
        .collect();
    *next += hops - 1;
    edges.extend(stops.windows(2).map(|pair| (pair[0], pair[1], alpha)));
}

/// Adds a clique that holds `ends`, with new vertices from `next` on.
fn add_clique(
    edges: &mut Vec<(usize, usize, f64)>,
    next: &mut usize,
    ends: [usize; 2],
    size: usize,
    alpha: f64,
) {
    let members: Vec<usize> = ends.into_iter().chain(*next..*next + size - 2).collect();
    *next += size - 2;
    edges.extend(
        (0..size)
            .flat_map(|v| (0..v).map(move |u| (u, v)))
            .map(|(u, v)| (members[u], members[v], alpha)),
    );
}

/// Two routes from vertex 0 to vertex 1. One has `lead` weak edges, with a chain of cliques in its
/// middle. The other is a path of `beside` weak edges. Also gives the proximity of 0 and 1.
pub fn cliques_beside_a_path(
    lead: usize,
    cliques: usize,
    size: usize,
    beside: usize,
    weak: f64,
    dense: f64,
) -> (Graph, f64) {
    let mut edges = Vec::new();
    let mut next = cliques + 3;
    add_path(&mut edges, &mut next, [0, 2], lead.div_ceil(2), weak);
    for joint in 2..cliques + 2 {
        add_clique(&mut edges, &mut next, [joint, joint + 1], size, dense);
    }
    add_path(&mut edges, &mut next, [cliques + 2, 1], lead / 2, weak);
    add_path(&mut edges, &mut next, [0, 1], beside, weak);
    let through = weak.powi(lead as i32) * clique_proximity(size, dense).powi(cliques as i32);
    let around = weak.powi(beside as i32);
    (weighted(&edges), through + around - through * around)
}

/// A number from 10^−`low` down to 10^−`high`, evenly in its logarithm.
fn log_uniform(random: &mut dyn rand::RngCore, low: f64, high: f64) -> f64 {
    10f64.powf(-random.random_range(low..high))
}

/// A ring with chords between near vertices, which keeps it narrow enough for the exact solver to
/// give the truth.
fn chorded_ring(
    random: &mut impl Rng,
    count: usize,
    mut alpha: impl FnMut(&mut dyn rand::RngCore) -> f64,
) -> Vec<(usize, usize, f64)> {
    let mut edges = Vec::new();
    for u in 0..count {
        for step in 1..=3 {
            if step == 1 || random.random_bool(0.45) {
                edges.push((u, (u + step) % count, alpha(random)));
            }
        }
    }
    edges
}

/// The families of [`misleading`], in the order of their numbers.
pub const MISLEADING: [&str; 6] = [
    "rare, with dense regions beside thin routes",
    "reliable, with dense regions beside thin routes",
    "a hidden weak vertex",
    "failures that differ by a million",
    "probabilities that differ by a million",
    "a few weak edges among strong ones",
];

/// A graph of the family with this number, which the exact solver can take.
pub fn misleading(family: usize, seed: u64) -> Graph {
    let random = &mut Seed::new(seed).at(family as u64).rng();
    let size = |random: &mut dyn rand::RngCore, low: u32, high: u32| {
        random.random_range(low..=high) as usize
    };
    let count = size(random, 12, 30);
    let mut edges = Vec::new();
    let mut next = 6;
    match family {
        0 => {
            let lead = size(random, 2, 9);
            let cliques = size(random, 2, 5);
            let weak = random.random_range(0.02..0.2);
            return cliques_beside_a_path(lead, cliques, 7, lead + size(random, 0, 2), weak, 0.6).0;
        }
        1 => {
            let dense = 1.0 - log_uniform(random, 0.5, 2.0);
            let thin = 1.0 - log_uniform(random, 2.0, 7.0);
            add_clique(&mut edges, &mut next, [0, 1], 7, dense);
            add_clique(&mut edges, &mut next, [2, 3], 7, dense);
            add_clique(&mut edges, &mut next, [4, 5], 6, 1.0 - (1.0 - dense) / 10.0);
            for ends in [[0, 2], [1, 3], [3, 4], [5, 0]] {
                add_path(&mut edges, &mut next, ends, size(random, 1, 12), thin);
            }
        }
        2 => {
            let strong = log_uniform(random, 2.0, 5.5);
            edges = chorded_ring(random, count, |_| 1.0 - strong);
            // It has more edges than any other, and they are weak.
            edges
                .extend((0..7).map(|u| (u, count, 1.0 - (30.0 * strong * strong).powf(1.0 / 7.0))));
        }
        3 => {
            let least = log_uniform(random, 7.0, 11.0);
            edges = chorded_ring(random, count, |random| {
                1.0 - least / log_uniform(random, 0.0, 6.0)
            });
        }
        4 => {
            edges = chorded_ring(random, count, |random| {
                0.9 * log_uniform(random, 0.0, 6.0)
                    .sqrt()
                    .powi(size(random, 1, 2) as i32)
            })
        }
        _ => {
            let strong = log_uniform(random, 2.0, 8.0);
            edges = chorded_ring(random, count, |random| {
                if random.random_bool(0.2) {
                    random.random_range(0.05..0.95)
                } else {
                    1.0 - strong
                }
            });
        }
    }
    weighted(&edges)
}
