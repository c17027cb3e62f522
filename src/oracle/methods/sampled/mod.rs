//! Plain Monte Carlo sampling, 256 worlds at a time.
//!
//! A *block of worlds* is 256 worlds, held as one bit each. An edge's *mask* has the bits of the
//! worlds in which it works. A *flood* finds, for each vertex, the worlds in which a source reaches
//! it.

mod coins;
pub mod counts;
mod flood;
mod local_flood;
mod sampler;
mod stratified;
mod worlds;

pub use coins::{Coin, draw_masks, toss};
pub use local_flood::LocalFlood;
pub use sampler::Sampler;
pub use stratified::toss_stratified;
pub use worlds::Worlds;

use crate::graph::Scope;

/// Counting worlds would be valid for any model. But this sampler tosses one independent coin for
/// each edge, and floods each edge in both directions. The answers that are built on it also take
/// the least over pairs, and rule pairs out by the triangle inequality.
pub const SCOPE: Scope = Scope::INDEPENDENT_WORST_PAIR;
