//! Which edges matter to which pairs, from the graph's structure alone.
//!
//! A block is a largest part of the graph that no single vertex disconnects. The proximity of a pair
//! is the product of one factor for each block on the way between them, so no other block matters to
//! it. A new edge merges all the blocks between its own ends. It therefore raises a pair's proximity
//! if and only if those blocks include one of the pair's. This holds however small the gain is, even
//! where no scorer could see it.

use crate::graph::{Edge, Graph, Probability, UnionFind, VertexId};
use crate::oracle::{Blocks, Subgraph};

/// The block-cut tree of a connected graph, rooted at its first vertex.
pub struct BlockTree {
    /// Edges that cannot fail are contracted. This is the vertex that stands for each vertex.
    representative: Vec<usize>,
    /// For each representative but the root, its block on the way to the root.
    steps: Vec<Option<StepToRoot>>,
    block_count: usize,
}

#[derive(Clone, Copy)]
struct StepToRoot {
    block: usize,
    /// The vertex at which the way to the root leaves that block.
    exit: usize,
    /// How many blocks lie between this vertex and the root.
    depth: usize,
}

impl BlockTree {
    /// `None` if the graph is not connected.
    pub fn of(graph: &Graph) -> Option<Self> {
        let vertex_count = graph.vertex_count();
        let mut contracted = UnionFind::new(vertex_count);
        for edge in graph
            .edges()
            .iter()
            .filter(|edge| edge.probability == Probability::SURE)
        {
            contracted.union(edge.u.index(), edge.v.index());
        }
        let representative: Vec<usize> = (0..vertex_count)
            .map(|vertex| contracted.find(vertex))
            .collect();
        let mut edges = Subgraph::of(graph).edges;
        for edge in &mut edges {
            edge.u = representative[edge.u];
            edge.v = representative[edge.v];
        }
        edges.retain(|edge| edge.u != edge.v);
        let blocks = Blocks::new(&Subgraph::new(vertex_count, edges));

        let root = representative[0];
        let mut steps: Vec<Option<StepToRoot>> = vec![None; vertex_count];
        for (block, entry) in blocks.entries(root) {
            let vertices = &blocks.blocks[block].vertices;
            let exit = vertices[entry];
            let depth = steps[exit].map_or(0, |step| step.depth) + 1;
            for &vertex in vertices.iter().filter(|&&vertex| vertex != exit) {
                steps[vertex] = Some(StepToRoot { block, exit, depth });
            }
        }
        let is_connected = representative
            .iter()
            .all(|&vertex| vertex == root || steps[vertex].is_some());
        is_connected.then_some(Self {
            representative,
            steps,
            block_count: blocks.blocks.len(),
        })
    }

    pub fn block_count(&self) -> usize {
        self.block_count
    }

    /// The numbers of the blocks on the way between `u` and `v`, in rising order.
    pub fn blocks_between(&self, u: VertexId, v: VertexId) -> Vec<usize> {
        let depth = |vertex: usize| self.steps[vertex].map_or(0, |step| step.depth);
        let mut deeper = self.representative[u.index()];
        let mut other = self.representative[v.index()];
        let mut blocks = Vec::new();
        while deeper != other {
            if depth(deeper) < depth(other) {
                std::mem::swap(&mut deeper, &mut other);
            }
            let step =
                self.steps[deeper].expect("only the root has no step, and it is never the deeper");
            blocks.push(step.block);
            deeper = step.exit;
        }
        blocks.sort_unstable();
        blocks.dedup();
        blocks
    }

    /// Whether any block between the ends of `edge` is among `blocks`, which are in rising order.
    pub fn touches(&self, edge: &Edge, blocks: &[usize]) -> bool {
        self.blocks_between(edge.u, edge.v)
            .iter()
            .any(|block| blocks.binary_search(block).is_ok())
    }
}
