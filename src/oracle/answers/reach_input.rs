//! What every stage of measuring a reach works from.

use crate::graph::Sources;
use crate::oracle::methods::block_solvers::BlockSolvers;
use crate::oracle::{OracleOptions, Seed, Subgraph};

#[derive(Clone, Copy)]
pub struct ReachInput<'a> {
    /// A connected graph.
    pub whole: &'a Subgraph,
    /// Those of its blocks.
    pub solvers: &'a BlockSolvers,
    pub sources: &'a Sources,
    pub options: &'a OracleOptions,
    pub seed: Seed,
}
