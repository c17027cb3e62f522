//! A guide for splitting that takes dense regions into account.
//!
//! A dense region is nearly sure to be crossed, although no single path through it is likely. A
//! guide made from paths alone would therefore lead the particles around it. So a few plain worlds
//! are drawn, and each vertex that they often connect to a *landmark* vertex gets a shortcut to it.
//! By the triangle inequality, a route over shortcuts is no shorter than the true distance, apart
//! from the noise in those worlds.

use std::f64::consts::LN_2;

use crate::graph::sort_highest_first;
use crate::oracle::methods::bounds::{Shortcut, route_distances_with};
use crate::oracle::methods::sampled::{LocalFlood, draw_masks};
use crate::oracle::methods::simd::{LANES, Lanes};
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;

/// Blocks of 256 worlds. Two give a proximity of one half with a standard error of 5%.
const WORLD_BLOCKS: usize = 2;
/// A vertex gets a shortcut to a landmark if their proximity is at least this.
const LEAST_SHORTCUT_PROXIMITY: f64 = 0.2;
/// Landmarks are added until their floods have looked at this many arcs for each edge of the graph.
const FLOOD_WORK_PER_EDGE: u64 = 300;

/// The shortcuts at each vertex.
pub struct Shortcuts(Vec<Vec<Shortcut>>);

impl Shortcuts {
    pub fn sample(subgraph: &Subgraph, seed: Seed) -> Self {
        let vertex_count = subgraph.vertex_count();
        let masks_by_block = draw_masks(subgraph, WORLD_BLOCKS, seed);
        // Counting one extra world keeps every shortcut's distance above 0.
        let worlds = (WORLD_BLOCKS * LANES + 1) as f64;

        // Try the densest places first. Where a vertex has under one working edge on average,
        // single paths describe it well enough.
        let degrees = subgraph.expected_degrees();
        let mut landmarks: Vec<usize> = (0..vertex_count)
            .filter(|&vertex| degrees[vertex] > 1.0)
            .collect();
        sort_highest_first(&mut landmarks, &degrees);

        let mut shortcuts: Vec<Vec<Shortcut>> = vec![Vec::new(); vertex_count];
        let mut flood = LocalFlood::new(vertex_count);
        let mut hits = vec![0; vertex_count];
        for landmark in landmarks {
            if flood.work > FLOOD_WORK_PER_EDGE * subgraph.edges.len() as u64 {
                break;
            }
            // A vertex that is usually connected to an earlier landmark would add nothing new.
            if shortcuts[landmark]
                .iter()
                .any(|shortcut| shortcut.distance < LN_2)
            {
                continue;
            }
            let mut reached_vertices = Vec::new();
            for masks in &masks_by_block {
                flood.run(&subgraph.adjacency, landmark, Lanes::ALL, |_, edge| {
                    masks[edge]
                });
                for (vertex, reached) in flood.reached() {
                    reached_vertices.push(vertex);
                    hits[vertex] += reached.count();
                }
            }
            for vertex in reached_vertices {
                // Taking the count resets it, so a vertex that is listed twice gets one shortcut.
                let proximity = f64::from(std::mem::take(&mut hits[vertex])) / worlds;
                if proximity >= LEAST_SHORTCUT_PROXIMITY && vertex != landmark {
                    let distance = -libm::log(proximity);
                    shortcuts[landmark].push(Shortcut {
                        to: vertex,
                        distance,
                    });
                    shortcuts[vertex].push(Shortcut {
                        to: landmark,
                        distance,
                    });
                }
            }
        }
        Self(shortcuts)
    }

    /// The guide: a guess at each vertex's distance from `target`.
    pub fn distances(&self, subgraph: &Subgraph, target: usize) -> Vec<f64> {
        route_distances_with(subgraph, &[(target, 0.0)], &self.0)
    }
}
