//! The oracle against enumeration, closed forms and another solver's values.

mod bipartite;
#[path = "../common/mod.rs"]
mod common;
mod corpus;
mod coverage;
mod exact;
mod families;
mod many_cuts;
mod near_bounds;
mod rare;
mod reliable;
mod sampler;
mod text;
mod trials;
