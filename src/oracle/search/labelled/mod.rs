//! Worlds kept as component labels, on which a plan can be judged without searching the graph
//! again.
//!
//! Adding an edge only merges two components of a world, so a plan is a short list of renamings.
//! And one further edge ab connects u and v in just those worlds where u is with a and v is with b,
//! or the other way round.

mod buffer_pool;
mod labels;
mod overlay;
mod renaming;
mod tile;
mod trial;

pub use labels::Labels;
pub use overlay::PlanOverlay;
pub use trial::EdgeTrials;
