//! A graph cut at its cut vertices. Proximity multiplies across them, so each block can be solved alone.

use crate::oracle::structure::subgraph::{LengthEdge, Subgraph};

/// A largest part that no single vertex disconnects, or a lone edge.
#[derive(Debug)]
pub struct Block {
    /// The graph's number for each of the block's vertices.
    pub vertices: Vec<usize>,
    /// The graph's number for each of the block's edges.
    pub edge_numbers: Vec<usize>,
    pub subgraph: Subgraph,
}

/// The blocks of a graph, and how they hang together.
#[derive(Debug)]
pub struct Blocks {
    pub blocks: Vec<Block>,
    /// For each vertex, the blocks that hold it and its number in each.
    homes: Vec<Vec<(usize, usize)>>,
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
    pub fn uncut(whole: &Subgraph) -> Self {
        let groups = whole
            .adjacency
            .components()
            .into_iter()
            .filter(|members| members.len() > 1)
            .map(|members| {
                let arcs = members.iter().flat_map(|u| {
                    whole
                        .adjacency
                        .arcs(u.index())
                        .filter(|&(v, _)| u.index() < v)
                });
                arcs.map(|(_, edge)| edge).collect()
            });
        Self::from_groups(whole, groups.collect())
    }

    fn from_groups(whole: &Subgraph, groups: Vec<Vec<usize>>) -> Self {
        let mut homes: Vec<Vec<(usize, usize)>> = vec![Vec::new(); whole.vertex_count()];
        let mut blocks = Vec::with_capacity(groups.len());
        for (number, edge_numbers) in groups.into_iter().enumerate() {
            let mut vertices = Vec::new();
            let mut local = |vertex: usize| match homes[vertex].last() {
                Some(&(block, place)) if block == number => place,
                _ => {
                    homes[vertex].push((number, vertices.len()));
                    vertices.push(vertex);
                    vertices.len() - 1
                }
            };
            let edges = edge_numbers.iter().map(|&number| whole.edges[number]);
            let edges = edges
                .map(|edge| LengthEdge {
                    u: local(edge.u),
                    v: local(edge.v),
                    ..edge
                })
                .collect();
            blocks.push(Block {
                subgraph: Subgraph::new(vertices.len(), edges),
                vertices,
                edge_numbers,
            });
        }
        Self { blocks, homes }
    }

    pub fn vertex_count(&self) -> usize {
        self.homes.len()
    }

    /// Each block that `source` can reach, with its own number for the vertex that leads in. Nearer blocks come first.
    pub fn entries(&self, source: usize) -> Vec<(usize, usize)> {
        let mut entries = self.homes[source].clone();
        let mut next = 0;
        while let Some(&(block, entry)) = entries.get(next) {
            next += 1;
            for (place, &vertex) in self.blocks[block].vertices.iter().enumerate() {
                if place != entry {
                    entries.extend(self.homes[vertex].iter().filter(|home| home.0 != block));
                }
            }
        }
        entries
    }

    /// The blocks between two vertices, from `target` back; `None` if no path joins them.
    pub fn between(&self, source: usize, target: usize) -> Option<Vec<Crossing>> {
        let mut arrival = vec![None; self.homes.len()];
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

/// Hopcroft and Tarjan's depth-first search, with an explicit stack.
fn edges_by_block(whole: &Subgraph) -> Vec<Vec<usize>> {
    struct SearchFrame {
        vertex: usize,
        by_edge: usize,
        next_arc: usize,
        /// How many edges were waiting before the one that led here.
        waiting: usize,
    }
    let mut found_at = vec![0; whole.vertex_count()];
    let mut low = vec![0; whole.vertex_count()];
    let mut clock = 0usize;
    let mut waiting = Vec::new();
    let mut groups = Vec::new();
    for root in 0..whole.vertex_count() {
        if found_at[root] != 0 {
            continue;
        }
        let mut path = vec![SearchFrame {
            vertex: root,
            by_edge: usize::MAX,
            next_arc: 0,
            waiting: 0,
        }];
        while let Some(frame) = path.last_mut() {
            let vertex = frame.vertex;
            if frame.next_arc == 0 {
                clock += 1;
                (found_at[vertex], low[vertex]) = (clock, clock);
            }
            if let Some((neighbour, edge)) = whole.adjacency.arc(vertex, frame.next_arc) {
                frame.next_arc += 1;
                if found_at[neighbour] == 0 {
                    path.push(SearchFrame {
                        vertex: neighbour,
                        by_edge: edge,
                        next_arc: 0,
                        waiting: waiting.len(),
                    });
                    waiting.push(edge);
                } else if edge != frame.by_edge && found_at[neighbour] < found_at[vertex] {
                    low[vertex] = low[vertex].min(found_at[neighbour]);
                    waiting.push(edge);
                }
                continue;
            }
            let start = frame.waiting;
            path.pop();
            if let Some(parent) = path.last().map(|frame| frame.vertex) {
                low[parent] = low[parent].min(low[vertex]);
                if low[vertex] >= found_at[parent] {
                    groups.push(waiting.split_off(start));
                }
            }
        }
    }
    groups
}
