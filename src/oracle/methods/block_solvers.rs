//! A graph's blocks, each either solved exactly or made ready for sampling, and rows put together
//! from them.

use std::sync::Arc;

use super::exact::{ExactBlock, STATES_PER_EDGE};
use super::sampled::Sampler;
use crate::oracle::structure::blocks::{Block, Blocks, Crossing};
use crate::oracle::structure::factor::Factor;
use crate::oracle::structure::row_cache::RowCache;
use crate::oracle::structure::subgraph::Subgraph;
use crate::stop;

/// Every block gets this many states on top of any limit, so that small blocks are always exact.
const STATES_PER_BLOCK: usize = 2000;

enum BlockSolver {
    Exact(ExactBlock),
    Sampled(Arc<Sampler>),
}

pub struct BlockSolvers {
    pub blocks: Blocks,
    solvers: Vec<BlockSolver>,
    /// The rows inside exact blocks, by block and entry vertex.
    exact_rows: RowCache<(usize, usize), f64>,
    /// The states of the largest exact block, which is what a fresh row costs at most.
    pub most_states: usize,
}

impl BlockSolvers {
    /// Solves each block that needs about `state_limit` states or fewer. With `None`, the graph is
    /// not split into blocks and nothing is solved.
    pub fn new(whole: &Subgraph, state_limit: Option<usize>) -> Self {
        Self::skipping(whole, state_limit, &[])
    }

    /// The same, with no attempt on a block that holds one of `unsolvable_edges`, which are sorted.
    pub fn skipping(
        whole: &Subgraph,
        state_limit: Option<usize>,
        unsolvable_edges: &[usize],
    ) -> Self {
        let blocks = match state_limit {
            Some(_) => Blocks::new(whole),
            None => Blocks::from_components(whole),
        };
        let is_unsolvable = |block: &Block| {
            block
                .edge_numbers
                .iter()
                .any(|edge| unsolvable_edges.binary_search(edge).is_ok())
        };
        // All the blocks together may use twice the limit of one, beyond their free states.
        let mut states_left = 2 * state_limit.unwrap_or(0);
        let mut most_states = 0;
        let mut solvers = Vec::with_capacity(blocks.blocks.len());
        for block in &blocks.blocks {
            let subgraph = &block.subgraph;
            if let Some(limit) = state_limit
                && !is_unsolvable(block)
            {
                let free_states = STATES_PER_EDGE * subgraph.edges.len() + STATES_PER_BLOCK;
                let (solved, spent) =
                    ExactBlock::new(subgraph, limit.min(states_left) + free_states);
                states_left = states_left.saturating_sub(spent.saturating_sub(free_states));
                if let Some(solved) = solved {
                    most_states = most_states.max(spent);
                    solvers.push(BlockSolver::Exact(solved));
                    continue;
                }
            }
            solvers.push(BlockSolver::Sampled(Arc::new(Sampler::new(subgraph))));
        }
        Self {
            blocks,
            solvers,
            exact_rows: RowCache::default(),
            most_states,
        }
    }

    /// The subgraph of the block with this number.
    pub fn subgraph(&self, block: usize) -> &Subgraph {
        &self.blocks.blocks[block].subgraph
    }

    /// How many edges the sampled blocks have in all.
    pub fn sampled_edge_count(&self) -> usize {
        self.sampled()
            .map(|(_, sampler)| sampler.edge_count())
            .sum()
    }

    /// The blocks that must be sampled, each with its number.
    pub fn sampled(&self) -> impl Iterator<Item = (usize, &Arc<Sampler>)> {
        self.solvers
            .iter()
            .enumerate()
            .filter_map(|(block, solver)| match solver {
                BlockSolver::Sampled(sampler) => Some((block, sampler)),
                BlockSolver::Exact(_) => None,
            })
    }

    /// One edge of each sampled block, sorted. Adding edges never makes such a block solvable.
    pub fn unsolvable_edges(&self) -> Vec<usize> {
        let mut edges: Vec<usize> = self
            .sampled()
            .map(|(block, _)| self.blocks.blocks[block].edge_numbers[0])
            .collect();
        edges.sort_unstable();
        edges
    }

    pub fn is_exact(&self) -> bool {
        self.sampled().next().is_none()
    }

    /// The proximity of two connected vertices. `sampled(crossing)` gives it across a sampled
    /// block.
    pub fn pair<T: Factor>(
        &self,
        source: usize,
        target: usize,
        mut sampled: impl FnMut(Crossing) -> T,
    ) -> T {
        let across = |crossing: Crossing| match &self.solvers[crossing.block] {
            BlockSolver::Exact(solved) => {
                let inside = self.exact_rows.get((crossing.block, crossing.entry), || {
                    solved.row(crossing.entry)
                });
                T::of_distance(inside[crossing.exit])
            }
            BlockSolver::Sampled(_) => sampled(crossing),
        };
        self.blocks
            .between(source, target)
            .into_iter()
            .flatten()
            .map(across)
            .fold(T::of_distance(0.0), T::times)
    }

    /// The distances from `source`, where every block is solved.
    pub fn exact_row(&self, source: usize) -> Vec<f64> {
        self.row(source, |_, _| unreachable!("every block is solved"))
    }

    /// The row of `source`. `sampled(block, entry)` gives a sampled block's own row.
    pub fn row<T: Factor>(
        &self,
        source: usize,
        mut sampled: impl FnMut(usize, usize) -> Arc<[T]>,
    ) -> Vec<T> {
        stop::check();
        let mut row = vec![T::of_distance(f64::INFINITY); self.blocks.vertex_count()];
        row[source] = T::of_distance(0.0);
        for (block, entry) in self.blocks.entries(source) {
            let vertices = &self.blocks.blocks[block].vertices;
            let to_entry = row[vertices[entry]];
            let mut extend = |inside: &dyn Fn(usize) -> T| {
                for (place, &vertex) in vertices
                    .iter()
                    .enumerate()
                    .filter(|(place, _)| *place != entry)
                {
                    row[vertex] = to_entry.times(inside(place));
                }
            };
            match &self.solvers[block] {
                BlockSolver::Exact(ExactBlock::Bridge(distance)) => {
                    extend(&|_| T::of_distance(*distance))
                }
                BlockSolver::Exact(solved) => {
                    let inside = self.exact_rows.get((block, entry), || solved.row(entry));
                    extend(&|place| T::of_distance(inside[place]));
                }
                BlockSolver::Sampled(_) => {
                    let inside = sampled(block, entry);
                    extend(&|place| inside[place]);
                }
            }
        }
        row
    }
}
