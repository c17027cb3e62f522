//! A graph with each chain, a run of edges through vertices of degree 2, taken as one edge.

use crate::oracle::{LengthEdge, Subgraph};

/// Where a vertex lies in a [`ChainGraph`].
#[derive(Clone, Copy, Debug)]
pub enum Place {
    Junction(usize),
    /// On the chain with this number, with the length of the arm to each of the chain's ends.
    OnChain {
        chain: usize,
        arms: [f64; 2],
    },
}

pub struct ChainGraph {
    /// Its vertices are the junctions and its edges the chains. It may have loops and parallel edges.
    pub junctions: Subgraph,
    /// The place of each vertex of the original.
    pub places: Vec<Place>,
}

impl ChainGraph {
    /// The vertices of `kept` are junctions whatever their degree, and the first of them is junction 0.
    pub fn new(subgraph: &Subgraph, kept: impl IntoIterator<Item = usize>) -> Self {
        let count = subgraph.vertex_count();
        let adjacency = &subgraph.adjacency;
        let mut places = vec![None; count];
        let mut walked = vec![false; subgraph.edges.len()];
        let mut junctions = Vec::new();
        let mut chains = Vec::new();
        let mut inside = Vec::new();
        let promote = |vertex: usize, places: &mut [Option<Place>], junctions: &mut Vec<usize>| {
            if places[vertex].is_none() {
                places[vertex] = Some(Place::Junction(junctions.len()));
                junctions.push(vertex);
            }
        };
        for vertex in kept
            .into_iter()
            .chain((0..count).filter(|&vertex| adjacency.degree(vertex) != 2))
        {
            promote(vertex, &mut places, &mut junctions);
        }
        let mut unplaced = 0..count;
        for junction in 0.. {
            if junction == junctions.len() {
                // What is left are components that are bare cycles.
                let Some(vertex) = unplaced.find(|&vertex| places[vertex].is_none()) else {
                    break;
                };
                promote(vertex, &mut places, &mut junctions);
            }
            for (mut vertex, mut edge) in adjacency.arcs(junctions[junction]) {
                if walked[edge] {
                    continue;
                }
                let mut length = 0.0;
                let end = loop {
                    walked[edge] = true;
                    length += subgraph.edges[edge].length;
                    if let Some(Place::Junction(end)) = places[vertex] {
                        break end;
                    }
                    let onward = adjacency
                        .arcs(vertex)
                        .find(|arc| arc.1 != edge)
                        .expect("it has two edges");
                    inside.push((vertex, length, subgraph.edges[onward.1].length));
                    (vertex, edge) = onward;
                };
                // The second arm is summed from its own end, since a difference would lose a short one.
                let mut beyond = 0.0;
                for (vertex, before, next) in inside.drain(..).rev() {
                    beyond += next;
                    places[vertex] = Some(Place::OnChain {
                        chain: chains.len(),
                        arms: [before, beyond],
                    });
                }
                chains.push(LengthEdge {
                    u: junction,
                    v: end,
                    length,
                });
            }
        }
        Self {
            junctions: Subgraph::new(junctions.len(), chains),
            places: places.into_iter().flatten().collect(),
        }
    }
}
