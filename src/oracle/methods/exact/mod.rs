//! Exact proximities inside one block: series and parallel reductions, then a frontier dynamic
//! programme.
//!
//! The programme decides the edges one by one. The *frontier* is the set of vertices that have both
//! decided and undecided edges. All that the future depends on is how the working edges so far have
//! connected the frontier, so worlds that agree on that are merged into one state.
//!
//! `order` chooses the order of the edges, `diagram` lists the states, and `tables` computes the
//! probabilities over them. The cost is linear in the edges and exponential in the frontier's size.

mod diagram;
mod order;
mod reduce;
mod tables;

pub use reduce::reduce;

use crate::graph::Scope;
use crate::oracle::methods::bounds::route_distances;
use crate::oracle::methods::wide_float::{SAFE_DISTANCE, WideFloat};
use crate::oracle::structure::subgraph::Subgraph;
use diagram::Diagram;
use tables::Tables;

/// The states record only which vertices are connected, and each edge is decided by its own
/// probability. So edges must be undirected and fail independently. The reductions delete vertices,
/// and blocks are solved apart, so vertices must never fail and no risk may span two blocks.
pub const SCOPE: Scope = Scope::INDEPENDENT_WORST_PAIR;

/// A block gets this many states for each of its edges on top of any limit, so that long thin
/// graphs are always exact.
pub const STATES_PER_EDGE: usize = 12;

/// A block made ready for exact rows.
pub enum ExactBlock {
    /// A single edge, with its distance.
    Bridge(f64),
    Plain(Box<Tables<f64>>),
    /// A block in which some proximity might underflow an `f64`.
    Wide(Box<Tables<WideFloat>>),
}

impl ExactBlock {
    /// Solves a connected `subgraph` with at most `state_limit` states. Also gives the states
    /// spent, even when it fails.
    pub fn new(subgraph: &Subgraph, state_limit: usize) -> (Option<Self>, usize) {
        if let [edge] = subgraph.edges[..] {
            return (Some(Self::Bridge(edge.distance)), 0);
        }
        let Some(order) = order::narrow_order(subgraph, state_limit) else {
            return (None, 0);
        };
        let Some(diagram) = Diagram::new(subgraph, &order, state_limit) else {
            return (None, state_limit);
        };
        let spent = diagram.size();
        // Bound the diameter, to choose the type of number. The sum of all edges is usually enough.
        let mut diameter_bound = subgraph.edges.iter().map(|edge| edge.distance).sum::<f64>();
        if diameter_bound >= SAFE_DISTANCE {
            diameter_bound = 2.0
                * route_distances(subgraph, &[(0, 0.0)])
                    .into_iter()
                    .fold(0.0, f64::max);
        }
        let solved = if diameter_bound < SAFE_DISTANCE {
            Self::Plain(Box::new(Tables::new(diagram, diameter_bound)))
        } else {
            Self::Wide(Box::new(Tables::new(diagram, diameter_bound)))
        };
        (Some(solved), spent)
    }

    /// The distance, −ln proximity, from `source` to each vertex.
    pub fn row(&self, source: usize) -> Vec<f64> {
        match self {
            Self::Bridge(distance) => (0..2)
                .map(|end| if end == source { 0.0 } else { *distance })
                .collect(),
            Self::Plain(tables) => tables.row(source),
            Self::Wide(tables) => tables.row(source),
        }
    }
}
