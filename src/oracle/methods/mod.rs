//! The ways to compute proximities, each suited to its own kind of graph or range of values.

pub mod block_solvers;
pub mod bounds;
pub mod cuts;
pub mod exact;
pub mod rare;
mod runs;
pub mod sampled;
pub mod simd;
pub mod wide_float;
pub mod windows;

/// When an estimator stops: once its interval is narrow enough, or once its work is spent.
#[derive(Clone, Copy)]
pub struct Accuracy {
    /// The half-width to aim for, as a share of the proximity or of its failure, whichever is
    /// smaller.
    pub tolerance: f64,
    /// In the estimator's own unit: tries for splitting, and arcs looked at for cuts.
    pub work: u64,
}
