//! A graph's blocks, each either solved exactly or made ready for sampling, and rows put together from them.

use std::sync::Arc;

use crate::oracle::limits::STATES_PER_EDGE;
use crate::oracle::methods::exact::ExactBlock;
use crate::oracle::methods::sampled::Sampler;
use crate::oracle::structure::blocks::{Block, Blocks, Crossing};
use crate::oracle::structure::factor::Factor;
use crate::oracle::structure::row_cache::RowCache;
use crate::oracle::structure::subgraph::Subgraph;
use crate::stop;

enum BlockSolver {
    Exact(ExactBlock),
    Sampled(Arc<Sampler>),
}

pub struct BlockSolvers {
    pub blocks: Blocks,
    solvers: Vec<BlockSolver>,
    exact_rows: RowCache<(usize, usize), f64>,
    /// The states of the largest exact block, which is what a fresh row costs at most.
    pub largest: usize,
}

impl BlockSolvers {
    /// Solves each block that needs about `limit` states or fewer. Without a limit, nothing is cut and nothing solved.
    pub fn new(whole: &Subgraph, limit: Option<usize>) -> Self {
        Self::sparing(whole, limit, &[])
    }

    /// The same, with no attempt on a block that has one of the `hopeless` edges, which are given in order.
    pub fn sparing(whole: &Subgraph, limit: Option<usize>, hopeless: &[usize]) -> Self {
        let blocks = if limit.is_some() {
            Blocks::new(whole)
        } else {
            Blocks::uncut(whole)
        };
        let mut spare = 2 * limit.unwrap_or(0);
        let mut largest = 0;
        let mut solve = |Block {
                             subgraph,
                             edge_numbers,
                             ..
                         }: &Block| {
            if edge_numbers
                .iter()
                .any(|edge| hopeless.binary_search(edge).is_ok())
            {
                return None;
            }
            let allowance = STATES_PER_EDGE * subgraph.edges.len() + 2000;
            let (solved, spent) = ExactBlock::new(subgraph, limit?.min(spare) + allowance);
            spare = spare.saturating_sub(spent.saturating_sub(allowance));
            largest = largest.max(if solved.is_some() { spent } else { 0 });
            solved
        };
        let solver = |subgraph: &Subgraph, solved: Option<ExactBlock>| {
            solved.map_or_else(
                || BlockSolver::Sampled(Arc::new(Sampler::new(subgraph))),
                BlockSolver::Exact,
            )
        };
        let solvers = blocks
            .blocks
            .iter()
            .map(|block| solver(&block.subgraph, solve(block)))
            .collect();
        Self {
            blocks,
            solvers,
            exact_rows: RowCache::default(),
            largest,
        }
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

    /// An edge of each of those blocks, in order. More edges will not make such a block solvable.
    pub fn hopeless_edges(&self) -> Vec<usize> {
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

    /// The proximity of two connected vertices. `sampled(crossing)` gives it across a sampled block.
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
            .fold(T::of_distance(0.0), T::then)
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
            let so_far = row[vertices[entry]];
            let mut extend = |inside: &dyn Fn(usize) -> T| {
                for (place, &vertex) in vertices
                    .iter()
                    .enumerate()
                    .filter(|(place, _)| *place != entry)
                {
                    row[vertex] = so_far.then(inside(place));
                }
            };
            match &self.solvers[block] {
                BlockSolver::Exact(ExactBlock::Bridge(length)) => {
                    extend(&|_| T::of_distance(*length))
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
