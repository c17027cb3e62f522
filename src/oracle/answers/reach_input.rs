//! What every stage of measuring a reach works from.

use crate::graph::Sources;
use crate::oracle::limits::Limits;
use crate::oracle::methods::block_solvers::BlockSolvers;
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;

#[derive(Clone, Copy)]
pub struct ReachInput<'a> {
    /// The graph, which is connected.
    pub whole: &'a Subgraph,
    /// The solvers of its blocks.
    pub solvers: &'a BlockSolvers,
    pub sources: &'a Sources,
    pub limits: &'a Limits,
    pub seed: Seed,
}
