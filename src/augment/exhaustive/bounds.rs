//! How much further edges can raise a pair's proximity, from rows of the graph without them.
//!
//! Fix a hub h, and let Y_u(a) be the chance that u reaches a but not h. It is the chance that a reaches u or h, less
//! the chance that it reaches h, so one more row gives it: that of h in the graph with u and h merged.
//!
//! **Any edges.** Let G_u be the sum, over the new edges and both of their ends a, of the edge's probability times
//! Y_u(a). A pair that is apart, and is connected by the new edges, has an end that does not reach h, and a working new
//! edge touches that end's component. Either v is such an end, which has chance at most G_v, or else v reaches h and u
//! is one. Given u's component, v reaches h in what is left with chance at most p(v, h). So the pair gains at most
//! G_u · p(v, h) + G_v, and likewise with u and v exchanged.
//!
//! **One edge ab.** The pair gains its probability times the chance that u reaches a, v reaches b, and u does not reach
//! v; or the same with a and b exchanged. By the same two cases, that chance is at most Y_u(a) · p(v, b) + Y_v(b) · p(u, a).

use std::sync::Arc;

use crate::graph::{Edge, VertexId};
use crate::oracle::{failure_at, rounding};

/// A vertex of a pair that is not yet close enough.
pub struct WeakVertex {
    pub vertex: VertexId,
    pub row: Arc<[f64]>,
    /// Its proximity to the hub.
    pub to_hub: f64,
    /// Y at each vertex.
    stranded: Vec<f64>,
}

impl WeakVertex {
    /// From its own `row`, the hub's, and the hub's with the two `merged`.
    pub fn new(vertex: VertexId, row: Arc<[f64]>, hub_row: &[f64], merged: &[f64]) -> Self {
        let stranded = |((&own, &before), &after): ((&f64, &f64), &f64)| {
            // The difference is taken to be as large as the solver's rounding could have left it.
            let noise = 2e-11 * before.min(1e-3) + 1e-13 * before.min(1e3);
            let more = if after == f64::INFINITY {
                0.0
            } else {
                libm::exp(-after) * (failure_at((before - after).max(0.0)) + noise)
            };
            more.min(libm::exp(-own))
        };
        let stranded = row.iter().zip(hub_row).zip(merged).map(stranded).collect();
        Self {
            vertex,
            to_hub: libm::exp(-hub_row[vertex.index()]),
            row,
            stranded,
        }
    }

    /// What `edge` adds to its G.
    pub fn exposure(&self, edge: &Edge) -> f64 {
        edge.probability.get() * (self.stranded[edge.u.index()] + self.stranded[edge.v.index()])
    }

    /// The most that `edge` alone can add to its proximity to `other`.
    pub fn gain(&self, other: &Self, edge: &Edge) -> f64 {
        let (a, b) = edge.ends();
        let way = |from: &Self, to: &Self| {
            from.stranded[a] * libm::exp(-to.row[b]) + from.stranded[b] * libm::exp(-to.row[a])
        };
        edge.probability.get() * (way(self, other) + way(other, self))
    }
}

/// What the proximity at `distance` must gain to beat the one at `best`, less a hair for rounding in the sums.
pub fn shortfall(distance: f64, best: f64) -> f64 {
    let goal = best - rounding(best);
    libm::exp(-goal) * failure_at(distance - goal) * (1.0 - 1e-13)
}

/// Whether `edge` might bring a pair closer than `best`, given only the rows of its ends, the second of which is `v`.
/// It is the sharper bound where proximities are small.
///
/// Given u ≁ v, their components are negatively correlated (van den Berg, Häggström and Kahn), and each is smaller
/// than it would otherwise be (Harris). Proximities are taken relative to the best plan's, so that none underflows.
pub fn could_beat(best: f64, edge: &Edge, from_u: &[f64], from_v: &[f64], v: VertexId) -> bool {
    let relative = |distance: f64| libm::exp(best - distance);
    let apart = failure_at;
    let now = from_u[v.index()];
    let (a, b) = edge.ends();
    let through = |a: usize, b: usize| {
        let both_near = apart(now) * relative(from_u[a] + from_v[b]);
        both_near.min(apart(from_v[a].min(from_u[b])) * relative(0.0))
    };
    let gain = (through(a, b) + through(b, a)).min(apart(now) * relative(0.0));
    if best > 1.0 {
        return relative(now) + edge.probability.get() * gain > 1.0 + rounding(best) / 2.0;
    }
    // Near 1 the failures are compared, and the difference of two is taken to be as low as rounding could have left it.
    let before = apart(now);
    let gain = gain / relative(0.0);
    let after = (before - gain - 8.0 * f64::EPSILON * before).max(0.0)
        + (1.0 - edge.probability.get()) * gain;
    after < apart(best - rounding(best) / 2.0)
}
