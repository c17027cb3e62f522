//! What the search minimises.

use super::scorer::Focus;
use crate::graph::{Edge, VertexId};

/// A soft maximum of the distances: each pair beyond the cutoff adds e^(`sharpness` · excess) − 1 to the strain.
#[derive(Clone, Copy)]
pub struct Softness {
    pub focus: Focus,
    pub sharpness: f64,
}

impl Softness {
    pub fn strain(&self, distance: f64) -> f64 {
        if distance > self.focus.cutoff {
            libm::exp((self.sharpness * (distance - self.focus.cutoff)).min(600.0)) - 1.0
        } else {
            0.0
        }
    }
}

/// A plan as the scorer sees it.
#[derive(Clone)]
pub struct Judged {
    pub plan: Vec<Edge>,
    pub strain: f64,
    /// The largest distance, or the cutoff if none is beyond it.
    pub worst: f64,
    /// Vertices of the worst pairs.
    pub bad: Vec<VertexId>,
}
