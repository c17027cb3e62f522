//! Graphs and problems.
//!
//! A [`GraphData`] and its [`Settings`] are plain data, as read from a file or edited on the
//! page. [`Problem::new`] checks them once, and everything downstream trusts the result.

mod adjacency;
mod attribute;
mod candidates;
mod checked;
mod data;
mod error;
mod faults;
pub mod generators;
mod globe;
mod lengths;
mod problem;
mod ranking;
pub mod settings;
mod sources;
mod union_find;
mod values;

pub use adjacency::Adjacency;
pub use attribute::Attribute;
pub use candidates::{Candidates, Offer};
pub use checked::{Edge, Graph, LinkId};
pub use data::{Coordinates, GraphData, Link, Vertex};
pub use error::GraphError;
pub use faults::Faults;
pub(crate) use globe::great_circle_km;
pub use problem::{
    Budget, BudgetKind, CandidateKind, Demand, DemandKind, FailureModel, Objective, Problem, Scope,
};
pub(crate) use ranking::{sort_farthest_first, sort_highest_first};
pub use settings::{OPEN_BUDGET, Settings};
pub use sources::Sources;
pub(crate) use union_find::UnionFind;
pub(crate) use values::percent_to_fraction;
pub use values::{DEFAULT_ALPHA, Probability, VertexId};
