//! A guide that knows dense regions.
//!
//! A dense region is nearly sure to be crossed although no single path through it is likely, so paths alone would lead
//! the particles around it. A few plain worlds show which vertices are often connected to a landmark among them, and
//! each such pair becomes a shortcut. By the triangle inequality, a route over shortcuts is still no nearer than the truth.

use crate::oracle::methods::bounds::route_distances_with;
use crate::oracle::methods::sampled::{LocalFlood, draw_masks};
use crate::oracle::methods::simd::{LANES, Lanes};
use crate::oracle::{Seed, Subgraph};

/// Enough to know a proximity of a half to 5%.
const BLOCKS: usize = 2;
/// A vertex that is connected to a landmark this often gets a shortcut to it, and need not be a landmark itself.
const OFTEN: f64 = 0.2;
/// Landmarks are chosen, the densest places first, until their floods have looked at each edge this many times.
const LOOKS: u64 = 300;

/// For each vertex, the other end and the length of each of its shortcuts.
pub struct Shortcuts(Vec<Vec<(usize, f64)>>);

impl Shortcuts {
    pub fn sample(subgraph: &Subgraph, seed: Seed) -> Self {
        let count = subgraph.vertex_count();
        let masks = draw_masks(subgraph, BLOCKS, seed);
        let worlds = BLOCKS * LANES;
        let degree = |vertex| {
            subgraph
                .adjacency
                .arcs(vertex)
                .map(|arc| 1.0 - subgraph.edges[arc.1].failure())
                .sum()
        };
        let degrees: Vec<f64> = (0..count).map(degree).collect();
        // Where a vertex has under one working edge on average, paths tell the whole story.
        let mut order: Vec<usize> = (0..count).filter(|&vertex| degrees[vertex] > 1.0).collect();
        order.sort_by(|&a, &b| degrees[b].total_cmp(&degrees[a]));
        let mut shortcuts = vec![Vec::new(); count];
        let mut flood = LocalFlood::new(count);
        let mut hits = vec![0; count];
        for landmark in order {
            if flood.work > LOOKS * subgraph.edges.len() as u64 {
                break;
            }
            if shortcuts[landmark]
                .iter()
                .any(|&(_, length)| length < std::f64::consts::LN_2)
            {
                continue;
            }
            let mut touched = Vec::new();
            for masks in &masks {
                flood.run(&subgraph.adjacency, landmark, Lanes::ALL, |_, edge| {
                    masks[edge]
                });
                for (vertex, reached) in flood.reached() {
                    touched.push(vertex);
                    hits[vertex] += reached.count();
                }
            }
            for vertex in touched {
                let share = f64::from(std::mem::take(&mut hits[vertex])) / (worlds + 1) as f64;
                if share >= OFTEN && vertex != landmark {
                    shortcuts[landmark].push((vertex, -libm::log(share)));
                    shortcuts[vertex].push((landmark, -libm::log(share)));
                }
            }
        }
        Self(shortcuts)
    }

    /// A guess at each vertex's distance from `target`.
    pub fn distances(&self, subgraph: &Subgraph, target: usize) -> Vec<f64> {
        route_distances_with(subgraph, &[(target, 0.0)], &self.0)
    }
}
