//! What the search minimises.

use super::scorer::Focus;
use crate::graph::{Edge, VertexId};

/// A soft maximum of the distances: each pair beyond the cutoff adds e^(`sharpness` · excess) − 1 to the penalty.
#[derive(Clone, Copy)]
pub struct SoftMax {
    pub focus: Focus,
    pub sharpness: f64,
}

impl SoftMax {
    pub fn penalty(&self, distance: f64) -> f64 {
        if distance > self.focus.cutoff {
            rough_exp((self.sharpness * (distance - self.focus.cutoff)).min(600.0)) - 1.0
        } else {
            0.0
        }
    }
}

/// e^`x` for `x` from 0 to 700, to one part in 5,000. It rises without a break, and is the same on every platform.
fn rough_exp(x: f64) -> f64 {
    let doublings = x * std::f64::consts::LOG2_E;
    let whole = doublings as i32;
    let part = doublings - f64::from(whole);
    f64::from_bits(((1023 + whole) as u64) << 52)
        * (1.0 + part * (0.6955 + part * (0.2262 + part * 0.0783)))
}

/// A plan as the scorer sees it.
#[derive(Clone)]
pub struct ScoredPlan {
    pub plan: Vec<Edge>,
    pub penalty: f64,
    /// The largest distance, or the cutoff if none is beyond it.
    pub worst: f64,
    /// Vertices of the worst pairs.
    pub bad: Vec<VertexId>,
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_rough_exponential_is_close_and_rises() {
        let mut last = 0.0;
        for x in (0..60_000).map(|step| f64::from(step) / 100.0) {
            let value = super::rough_exp(x);
            assert!(
                (value / x.exp() - 1.0).abs() < 2e-4 && value > last,
                "at {x}"
            );
            last = value;
        }
    }
}
