//! The blocks (biconnected components) of a graph. Proximity multiplies across a cut vertex, so
//! each block can be solved alone.

use super::subgraph::{Subgraph, SubgraphEdge};

/// A maximal subgraph that no single vertex disconnects, or a bridge.
#[derive(Debug)]
pub struct Block {
    /// The graph's number for each of the block's vertices.
    pub vertices: Vec<usize>,
    /// The graph's number for each of the block's edges.
    pub edge_numbers: Vec<usize>,
    pub subgraph: Subgraph,
}

/// The blocks of a graph, and the cut vertices that join them.
#[derive(Debug)]
pub struct Blocks {
    pub blocks: Vec<Block>,
    /// For each vertex, the blocks that hold it and its number in each.
    memberships: Vec<Vec<(usize, usize)>>,
}

/// How a walk from a source passes through one block.
#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    pub block: usize,
    /// The block's own numbers for where the walk comes in and goes out.
    pub entry: usize,
    pub exit: usize,
}

impl Blocks {
    pub fn new(whole: &Subgraph) -> Self {
        Self::from_groups(whole, edges_by_block(whole))
    }

    /// Each connected component as if it were one block.
    pub fn from_components(whole: &Subgraph) -> Self {
        let mut groups = Vec::new();
        for members in whole.adjacency.components() {
            let mut edges = Vec::new();
            for u in members.iter().map(|member| member.index()) {
                let to_later_vertices = whole.adjacency.arcs(u).filter(|&(v, _)| u < v);
                edges.extend(to_later_vertices.map(|(_, edge)| edge));
            }
            if members.len() > 1 {
                groups.push(edges);
            }
        }
        Self::from_groups(whole, groups)
    }

    /// Makes a block of each group of edge numbers.
    fn from_groups(whole: &Subgraph, groups: Vec<Vec<usize>>) -> Self {
        let mut memberships: Vec<Vec<(usize, usize)>> = vec![Vec::new(); whole.vertex_count()];
        let mut blocks = Vec::with_capacity(groups.len());
        for (number, edge_numbers) in groups.into_iter().enumerate() {
            let mut vertices = Vec::new();
            let mut number_in_block = |vertex: usize| match memberships[vertex].last() {
                Some(&(block, place)) if block == number => place,
                _ => {
                    memberships[vertex].push((number, vertices.len()));
                    vertices.push(vertex);
                    vertices.len() - 1
                }
            };
            let edges = edge_numbers.iter().map(|&number| whole.edges[number]);
            let edges = edges
                .map(|edge| SubgraphEdge {
                    u: number_in_block(edge.u),
                    v: number_in_block(edge.v),
                    ..edge
                })
                .collect();
            blocks.push(Block {
                subgraph: Subgraph::new(vertices.len(), edges),
                vertices,
                edge_numbers,
            });
        }
        Self {
            blocks,
            memberships,
        }
    }

    pub fn vertex_count(&self) -> usize {
        self.memberships.len()
    }

    /// Each block that `source` can reach, with its own number for the vertex that leads in. Nearer
    /// blocks come first.
    pub fn entries(&self, source: usize) -> Vec<(usize, usize)> {
        let mut entries = self.memberships[source].clone();
        let mut next = 0;
        while let Some(&(block, entry)) = entries.get(next) {
            next += 1;
            for (place, &vertex) in self.blocks[block].vertices.iter().enumerate() {
                if place != entry {
                    entries.extend(
                        self.memberships[vertex]
                            .iter()
                            .filter(|membership| membership.0 != block),
                    );
                }
            }
        }
        entries
    }

    /// The blocks between two vertices, from `target` back; `None` if no path joins them.
    pub fn between(&self, source: usize, target: usize) -> Option<Vec<Crossing>> {
        let mut arrival = vec![None; self.memberships.len()];
        for (block, entry) in self.entries(source) {
            for (exit, &vertex) in self.blocks[block]
                .vertices
                .iter()
                .enumerate()
                .filter(|(exit, _)| *exit != entry)
            {
                arrival[vertex] = Some(Crossing { block, entry, exit });
            }
        }
        let mut crossings = Vec::new();
        let mut vertex = target;
        while vertex != source {
            let crossing = arrival[vertex]?;
            vertex = self.blocks[crossing.block].vertices[crossing.entry];
            crossings.push(crossing);
        }
        Some(crossings)
    }
}

/// The edge numbers of each block, by Hopcroft and Tarjan's depth-first search with an explicit
/// stack.
fn edges_by_block(whole: &Subgraph) -> Vec<Vec<usize>> {
    struct SearchFrame {
        vertex: usize,
        parent_edge: usize,
        next_arc: usize,
        /// The height of the edge stack before the edge that led here was pushed.
        edge_stack_start: usize,
    }
    // Discovery times start at 1, so 0 means that the vertex has not been visited.
    let mut discovery_time = vec![0; whole.vertex_count()];
    let mut low_link = vec![0; whole.vertex_count()];
    let mut clock = 0usize;
    let mut edge_stack = Vec::new();
    let mut groups = Vec::new();
    for root in 0..whole.vertex_count() {
        if discovery_time[root] != 0 {
            continue;
        }
        let mut path = vec![SearchFrame {
            vertex: root,
            parent_edge: usize::MAX,
            next_arc: 0,
            edge_stack_start: 0,
        }];
        while let Some(frame) = path.last_mut() {
            let vertex = frame.vertex;
            if frame.next_arc == 0 {
                clock += 1;
                (discovery_time[vertex], low_link[vertex]) = (clock, clock);
            }
            if let Some((neighbour, edge)) = whole.adjacency.arc(vertex, frame.next_arc) {
                frame.next_arc += 1;
                if discovery_time[neighbour] == 0 {
                    path.push(SearchFrame {
                        vertex: neighbour,
                        parent_edge: edge,
                        next_arc: 0,
                        edge_stack_start: edge_stack.len(),
                    });
                    edge_stack.push(edge);
                } else if edge != frame.parent_edge
                    && discovery_time[neighbour] < discovery_time[vertex]
                {
                    low_link[vertex] = low_link[vertex].min(discovery_time[neighbour]);
                    edge_stack.push(edge);
                }
                continue;
            }
            // The vertex is finished. If nothing below it leads above its parent, its edges close a
            // block.
            let start = frame.edge_stack_start;
            path.pop();
            if let Some(parent) = path.last().map(|frame| frame.vertex) {
                low_link[parent] = low_link[parent].min(low_link[vertex]);
                if low_link[vertex] >= discovery_time[parent] {
                    groups.push(edge_stack.split_off(start));
                }
            }
        }
    }
    groups
}
