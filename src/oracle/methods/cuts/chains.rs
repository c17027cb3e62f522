//! A graph in which each *chain*, a run of edges through vertices of degree 2, is one edge. The
//! vertices at which chains end are *junctions*.

use crate::oracle::structure::subgraph::{Subgraph, SubgraphEdge};

/// Where a vertex lies in a [`ChainGraph`].
#[derive(Clone, Copy, Debug)]
pub enum Place {
    Junction(usize),
    /// On the chain with this number, with its distance along the chain to each of the two ends.
    OnChain {
        chain: usize,
        arms: [f64; 2],
    },
}

pub struct ChainGraph {
    /// Its vertices are the junctions and its edges the chains. It may have loops and parallel
    /// edges.
    pub junctions: Subgraph,
    /// The place of each vertex of the original.
    pub places: Vec<Place>,
}

impl ChainGraph {
    /// The vertices of `kept` are junctions whatever their degree, and the first of them is
    /// junction 0.
    pub fn new(subgraph: &Subgraph, kept: impl IntoIterator<Item = usize>) -> Self {
        let vertex_count = subgraph.vertex_count();
        let mut builder = ChainBuilder {
            subgraph,
            places: vec![None; vertex_count],
            is_walked: vec![false; subgraph.edges.len()],
            junctions: Vec::new(),
            chains: Vec::new(),
        };
        let branching = (0..vertex_count).filter(|&vertex| subgraph.adjacency.degree(vertex) != 2);
        for vertex in kept.into_iter().chain(branching) {
            builder.make_junction(vertex);
        }
        for junction in 0..builder.junctions.len() {
            builder.walk_chains_from(junction);
        }
        // What is left are components that are bare cycles. Each gets one junction.
        for vertex in 0..vertex_count {
            if builder.places[vertex].is_none() {
                builder.make_junction(vertex);
                builder.walk_chains_from(builder.junctions.len() - 1);
            }
        }
        Self {
            junctions: Subgraph::new(builder.junctions.len(), builder.chains),
            places: builder.places.into_iter().flatten().collect(),
        }
    }
}

struct ChainBuilder<'a> {
    subgraph: &'a Subgraph,
    places: Vec<Option<Place>>,
    /// For each edge of the original, whether it is in a chain yet.
    is_walked: Vec<bool>,
    /// The original vertex of each junction.
    junctions: Vec<usize>,
    chains: Vec<SubgraphEdge>,
}

/// A vertex that a walk along a chain has passed through.
struct InnerVertex {
    vertex: usize,
    distance_from_start: f64,
    next_edge: usize,
}

impl ChainBuilder<'_> {
    fn make_junction(&mut self, vertex: usize) {
        if self.places[vertex].is_none() {
            self.places[vertex] = Some(Place::Junction(self.junctions.len()));
            self.junctions.push(vertex);
        }
    }

    /// Adds every chain that starts at this junction and has not been walked from its other end.
    fn walk_chains_from(&mut self, junction: usize) {
        let Subgraph { edges, adjacency } = self.subgraph;
        for (mut vertex, mut edge) in adjacency.arcs(self.junctions[junction]) {
            if self.is_walked[edge] {
                continue;
            }
            let mut inner_vertices = Vec::new();
            let mut distance = 0.0;
            let end = loop {
                self.is_walked[edge] = true;
                distance += edges[edge].distance;
                if let Some(Place::Junction(end)) = self.places[vertex] {
                    break end;
                }
                let (next_vertex, next_edge) = adjacency
                    .arcs(vertex)
                    .find(|&(_, other_edge)| other_edge != edge)
                    .expect("a vertex that is no junction has two edges");
                inner_vertices.push(InnerVertex {
                    vertex,
                    distance_from_start: distance,
                    next_edge,
                });
                vertex = next_vertex;
                edge = next_edge;
            };
            // The second arm is summed from its own end, since subtracting would lose a short one.
            let mut distance_to_end = 0.0;
            for inner in inner_vertices.iter().rev() {
                distance_to_end += edges[inner.next_edge].distance;
                self.places[inner.vertex] = Some(Place::OnChain {
                    chain: self.chains.len(),
                    arms: [inner.distance_from_start, distance_to_end],
                });
            }
            self.chains.push(SubgraphEdge::new(junction, end, distance));
        }
    }
}
