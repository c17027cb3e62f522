//! Upper bounds on how much further edges can raise a pair's proximity, from the graph without them.
//!
//! Write p(u, v) for a proximity, and fix any vertex h, the hub. Let Y_u(a) be the chance that u is
//! connected to a but not to h; u is then *stranded* with a. It is the chance that a is connected to
//! u or to h, less the chance that a is connected to h. So one more solved graph gives it for every
//! a: the graph with u and h merged.
//!
//! **A bound for any number of edges.** Let the *exposure* G_u be the sum, over the new edges and both
//! of their ends a, of the edge's probability times Y_u(a). By the union bound, u is stranded in a
//! component that a working new edge touches with chance at most G_u. Now take a world in which the
//! new edges connect u and v, and the old edges do not.
//!
//! 1. The two are in different components, so at least one is not with h. Each of the two components
//!    is touched by a working new edge.
//! 2. Either v is not with h, which has chance at most G_v, or v is with h and u is not.
//! 3. In the second case, given u's component, v must reach h in the rest of the graph. That has
//!    chance at most p(v, h), since the rest is a subgraph whose edges are still independent.
//!
//! So the pair gains at most G_u · p(v, h) + G_v, and likewise with u and v exchanged.
//!
//! **A bound for one edge ab.** The pair gains the edge's probability times the chance that u is with
//! a, v is with b, and u is not with v; plus the same with a and b exchanged. By the same two cases,
//! that chance is at most Y_u(a) · p(v, b) + Y_v(b) · p(u, a).

use std::sync::Arc;

use crate::graph::{Edge, VertexId};
use crate::oracle::{failure_at, rounding_margin};

/// An end of a pair that is not yet close enough.
pub struct WeakVertex {
    pub vertex: VertexId,
    /// Its distance to each vertex.
    pub row: Arc<[f64]>,
    pub proximity_to_hub: f64,
    /// Y at each vertex: the chance of being connected to that vertex but not to the hub.
    stranded_with: Vec<f64>,
}

impl WeakVertex {
    /// `merged_row` is the hub's row in the graph with `vertex` merged into the hub.
    pub fn new(vertex: VertexId, row: Arc<[f64]>, hub_row: &[f64], merged_row: &[f64]) -> Self {
        let stranded_with = (0..row.len())
            .map(|other| {
                let to_hub = hub_row[other];
                let to_either = merged_row[other];
                if to_either == f64::INFINITY {
                    return 0.0;
                }
                // This is e^−to_either − e^−to_hub, made as large as rounding could have left it.
                let rounding_margin = 2e-11 * to_hub.min(1e-3) + 1e-13 * to_hub.min(1e3);
                let relative_difference =
                    failure_at((to_hub - to_either).max(0.0)) + rounding_margin;
                (libm::exp(-to_either) * relative_difference).min(libm::exp(-row[other]))
            })
            .collect();
        Self {
            vertex,
            proximity_to_hub: libm::exp(-hub_row[vertex.index()]),
            row,
            stranded_with,
        }
    }

    /// What `edge` adds to this vertex's exposure G.
    fn exposure(&self, edge: &Edge) -> f64 {
        edge.probability.get()
            * (self.stranded_with[edge.u.index()] + self.stranded_with[edge.v.index()])
    }

    /// The term of `edge` in the bound for any number of edges, on the proximity to `other`.
    pub fn gain_among_others(&self, other: &Self, edge: &Edge) -> f64 {
        self.exposure(edge) * other.proximity_to_hub + other.exposure(edge)
    }

    /// The most that `edge` alone can add to the proximity to `other`.
    pub fn gain_alone(&self, other: &Self, edge: &Edge) -> f64 {
        let (a, b) = edge.ends();
        let with_first_stranded = |first: &Self, second: &Self| {
            first.stranded_with[a] * libm::exp(-second.row[b])
                + first.stranded_with[b] * libm::exp(-second.row[a])
        };
        edge.probability.get()
            * (with_first_stranded(self, other) + with_first_stranded(other, self))
    }
}

/// What the proximity at `distance` must gain to pass the distance `bar`. It errs on the low side by
/// as much as rounding could move a sum of gains.
pub fn shortfall(distance: f64, bar: f64) -> f64 {
    let goal = bar - rounding_margin(bar);
    libm::exp(-goal) * failure_at(distance - goal) * (1.0 - 1e-13)
}

/// Whether `edge` alone might bring u and `v` closer than `bar`, given the rows of the two. This
/// bound needs no merged graph, and is the sharper one where proximities are small.
///
/// Given that u and v are apart, their components are negatively correlated (van den Berg, Häggström
/// and Kahn), and each is smaller than it would otherwise be (Harris). So u is with a, v is with b and
/// u is not with v with chance at most (1 − p(u, v)) · p(u, a) · p(v, b). That event also keeps v from
/// a and u from b, which bounds it a second time.
pub fn could_pass(bar: f64, edge: &Edge, from_u: &[f64], from_v: &[f64], v: VertexId) -> bool {
    // Chances are measured in units of the proximity at the bar, so that none underflows.
    let scaled = |distance: f64| libm::exp(bar - distance);
    let certainty = scaled(0.0);
    let distance = from_u[v.index()];
    let failure = failure_at(distance);
    let through = |a: usize, b: usize| {
        let by_correlation = failure * scaled(from_u[a] + from_v[b]);
        let by_separation = failure_at(from_v[a].min(from_u[b])) * certainty;
        by_correlation.min(by_separation)
    };
    let (a, b) = edge.ends();
    let gain_if_working = (through(a, b) + through(b, a)).min(failure * certainty);
    let probability = edge.probability.get();
    if bar > 1.0 {
        return scaled(distance) + probability * gain_if_working > 1.0 + rounding_margin(bar) / 2.0;
    }
    // Near 1 only failures have enough digits. Their difference is made as low as rounding allows.
    let gain_if_working = gain_if_working / certainty;
    let failure_if_working = (failure - gain_if_working - 8.0 * f64::EPSILON * failure).max(0.0);
    let least_failure = failure_if_working + (1.0 - probability) * gain_if_working;
    least_failure < failure_at(bar - rounding_margin(bar) / 2.0)
}
