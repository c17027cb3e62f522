//! Exact proximities inside one block: series and parallel reductions, then a frontier dynamic programme.

mod diagram;
mod order;
mod reduce;
mod tables;

pub use reduce::reduce;

use super::bounds::route_distances;
use super::number::{SAFE_DISTANCE, Tiny};
use super::piece::Piece;
use diagram::Diagram;
use tables::Tables;

/// A block made ready for exact rows.
pub enum Solved {
    /// A lone edge of this length.
    Bridge(f64),
    Plain(Box<Tables<f64>>),
    Remote(Box<Tables<Tiny>>),
}

impl Solved {
    /// Solves a connected `piece` with at most `limit` states. Also gives the states spent, even when it fails.
    pub fn new(piece: &Piece, limit: usize) -> (Option<Self>, usize) {
        if let [span] = piece.spans[..] {
            return (Some(Self::Bridge(span.length)), 0);
        }
        let Some(order) = order::narrow_order(piece, limit) else {
            return (None, 0);
        };
        let Some(diagram) = Diagram::new(piece, &order, limit) else {
            return (None, limit);
        };
        let spent = diagram.size();
        let safe = piece.spans.iter().map(|span| span.length).sum::<f64>() < SAFE_DISTANCE
            || route_distances(piece, &[(0, 0.0)]).iter().all(|&distance| 2.0 * distance < SAFE_DISTANCE);
        let solved = if safe {
            Self::Plain(Box::new(Tables::new(diagram)))
        } else {
            Self::Remote(Box::new(Tables::new(diagram)))
        };
        (Some(solved), spent)
    }

    /// The distance, −ln proximity, from `source` to each vertex.
    pub fn row(&self, source: usize) -> Vec<f64> {
        match self {
            Self::Bridge(length) => (0..2).map(|end| if end == source { 0.0 } else { *length }).collect(),
            Self::Plain(tables) => tables.row(source),
            Self::Remote(tables) => tables.row(source),
        }
    }
}
