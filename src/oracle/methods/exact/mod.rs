//! Exact proximities inside one block: series and parallel reductions, then a frontier dynamic programme.

mod diagram;
mod order;
mod reduce;
mod tables;

pub use reduce::reduce;

use crate::oracle::methods::bounds::route_distances;
use crate::oracle::methods::wide_float::{SAFE_DISTANCE, WideFloat};
use crate::oracle::structure::subgraph::Subgraph;
use diagram::Diagram;
use tables::Tables;

/// A block made ready for exact rows.
pub enum ExactBlock {
    /// A lone edge of this length.
    Bridge(f64),
    Plain(Box<Tables<f64>>),
    Remote(Box<Tables<WideFloat>>),
}

impl ExactBlock {
    /// Solves a connected `subgraph` with at most `limit` states. Also gives the states spent, even when it fails.
    pub fn new(subgraph: &Subgraph, limit: usize) -> (Option<Self>, usize) {
        if let [edge] = subgraph.edges[..] {
            return (Some(Self::Bridge(edge.length)), 0);
        }
        let Some(order) = order::narrow_order(subgraph, limit) else {
            return (None, 0);
        };
        let Some(diagram) = Diagram::new(subgraph, &order, limit) else {
            return (None, limit);
        };
        let spent = diagram.size();
        // No two vertices are farther apart than this.
        let mut widest = subgraph.edges.iter().map(|edge| edge.length).sum::<f64>();
        if widest >= SAFE_DISTANCE {
            widest = 2.0
                * route_distances(subgraph, &[(0, 0.0)])
                    .into_iter()
                    .fold(0.0, f64::max);
        }
        let solved = if widest < SAFE_DISTANCE {
            Self::Plain(Box::new(Tables::new(diagram, widest < 1.0)))
        } else {
            Self::Remote(Box::new(Tables::new(diagram, false)))
        };
        (Some(solved), spent)
    }

    /// The distance, −ln proximity, from `source` to each vertex.
    pub fn row(&self, source: usize) -> Vec<f64> {
        match self {
            Self::Bridge(length) => (0..2)
                .map(|end| if end == source { 0.0 } else { *length })
                .collect(),
            Self::Plain(tables) => tables.row(source),
            Self::Remote(tables) => tables.row(source),
        }
    }
}
