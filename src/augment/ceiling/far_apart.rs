//! The paper's two bounds from vertices that are all far from one another. They are at their best
//! where proximities are tiny, so that a constant factor matters little.
//!
//! # Assumptions and notation
//!
//! The *reach* is the least probability with which a source is connected to a vertex.
//!
//! Edges fail independently, and every vertex is a source. A plan adds at most k edges. p(u, v) is
//! the proximity before the plan, which is the probability that working edges connect u and v. X is
//! a set of vertices with p(x, y) ≤ μ for any two of them.
//!
//! Two standard inequalities are used.
//!
//! - **Harris:** events that working edges can only help are positively correlated. Hence
//!   p(x, t) · p(y, t) ≤ p(x, y) for any vertex t.
//! - **Van den Berg–Kesten (BK):** the probability that x reaches s and t reaches y by two paths
//!   that share no edge is at most p(x, s) · p(t, y).
//!
//! # Claim 1, by edges
//!
//! If X has k + 2 vertices, no plan has a reach above 3^k · μ.
//!
//! 1. Add one edge st, and call a pair of X *raised* if its proximity is now above 3μ. A simple
//!    path from x to y avoids st, or crosses it in one of two directions. By the union bound and
//!    BK, the new proximity is at most μ + p(x, s) · p(t, y) + p(y, s) · p(t, x). So each raised
//!    pair can be put in an order (x, y) with p(x, s) · p(t, y) > μ.
//! 2. Suppose that two raised pairs (x, y) and (x′, y′) had x ≠ x′ and y ≠ y′. Multiplying their
//!    inequalities gives p(x, s) · p(x′, s) · p(y, t) · p(y′, t) > μ². By Harris the left side is
//!    at most p(x, x′) · p(y, y′) ≤ μ², which is a contradiction.
//! 3. So any two raised pairs agree in the first place or in the second, and it follows that all of
//!    them share one vertex. Remove it from X. The others have proximities of at most 3μ.
//! 4. Repeat this for each new edge. Two vertices remain, with proximity at most 3^k · μ. ∎
//!
//! # Claim 2, by endpoints
//!
//! If X has 2k + 2 vertices and k ≥ 1, no plan has a reach above 4k² · μ.
//!
//! 1. By Harris, an endpoint t of a new edge has p(x, t) > √μ for at most one x in X. There are at
//!    most 2k endpoints, so by pigeonhole two vertices x and y of X have proximity at most √μ to
//!    every endpoint.
//! 2. A simple path from x to y either uses no new edge, or enters its first new edge at an
//!    endpoint s and leaves its last at another endpoint t. The parts before s and after t are of
//!    old edges and share none, so by BK such a path works with probability at most √μ · √μ.
//! 3. There are at most 2k(2k − 1) choices of s and t. By the union bound, x and y connect with
//!    probability at most (1 + 2k(2k − 1)) · μ ≤ 4k² · μ. ∎
//!
//! With k = 0 both factors are 1. In the paper's source these are `claim:independent-set-claim` and
//! `thm:strengthened-ball-growing-theorem`.
//!
//! # The code
//!
//! Any X will do. [`Traversal`] chooses it greedily and finds its μ, in terms of the distance
//! −ln p. [`Claim`] holds the size of X and the factor.

use super::inputs::Inputs;
use super::table::Proved;
use crate::graph::VertexId;
use crate::oracle::{Method, OracleOptions, SearchOracle, cut_distances};

/// With more new edges than this, the factors are too large for the bounds to be of use.
const MAX_NEW_EDGES: usize = 64;

pub fn prove_by_edges(inputs: &Inputs<'_>, _ln_to_beat: f64) -> Option<Proved> {
    prove(inputs, Claim::by_edges)
}

pub fn prove_by_endpoints(inputs: &Inputs<'_>, _ln_to_beat: f64) -> Option<Proved> {
    prove(inputs, Claim::by_endpoints)
}

fn prove(inputs: &Inputs<'_>, claim_for: fn(usize) -> Claim) -> Option<Proved> {
    // In a disconnected graph the traversal meets infinite distances, which rank no vertices.
    if inputs.max_new_edges > MAX_NEW_EDGES || inputs.component_count > 1 {
        return None;
    }
    let claim = claim_for(inputs.max_new_edges);
    let traversal = inputs.farthest_first_traversal();
    let separation = traversal.separations.get(claim.vertex_count - 1)?;
    Some(Proved {
        ln: claim.ln_factor - separation,
        weak: traversal.vertices[..claim.vertex_count].to_vec(),
    })
}

/// "If this many vertices have proximities of at most μ, no plan's reach is above factor · μ."
struct Claim {
    vertex_count: usize,
    ln_factor: f64,
}

impl Claim {
    fn by_edges(max_new_edges: usize) -> Self {
        Self {
            vertex_count: max_new_edges + 2,
            ln_factor: max_new_edges as f64 * libm::log(3.0),
        }
    }

    fn by_endpoints(max_new_edges: usize) -> Self {
        let k = max_new_edges as f64;
        Self {
            vertex_count: 2 * max_new_edges + 2,
            ln_factor: libm::log((4.0 * k * k).max(1.0)),
        }
    }
}

/// A farthest-first traversal: each vertex is the farthest from all of those before it.
pub struct Traversal {
    vertices: Vec<VertexId>,
    /// Entry i, for i ≥ 1, is a lower bound on the distance from vertex i to each earlier one. The
    /// entries never rise, so it bounds every distance among vertices 0 to i, and serves as −ln μ.
    separations: Vec<f64>,
}

impl Traversal {
    /// Goes on until both claims have their vertices, or neither could give a ceiling below 1.
    pub fn new(inputs: &Inputs<'_>) -> Self {
        let by_edges = Claim::by_edges(inputs.max_new_edges);
        let by_endpoints = Claim::by_endpoints(inputs.max_new_edges);
        let wanted_count = by_endpoints.vertex_count.min(inputs.graph.vertex_count());
        let useless_separation = by_edges.ln_factor.min(by_endpoints.ln_factor);

        // A sampled distance could be too high, so without exact ones we take sure lower bounds.
        let options = OracleOptions {
            method: Method::Auto,
            ..*inputs.options
        };
        let oracle = SearchOracle::new(inputs.problem.graph(), &options);
        let distances_from = |vertex: usize| {
            if oracle.is_exact() {
                oracle.row(VertexId::new(vertex)).to_vec()
            } else {
                cut_distances(&inputs.graph, vertex)
            }
        };

        // The first vertex is the farthest from a central one, which is not itself chosen.
        let mut distances_to_chosen = distances_from(inputs.graph.likely_hub());
        let mut vertices = Vec::new();
        let mut separations = Vec::new();
        while vertices.len() < wanted_count {
            let (next, separation) = first_maximum(&distances_to_chosen);
            if vertices.is_empty() {
                distances_to_chosen = distances_from(next);
            } else if separation <= useless_separation {
                break;
            } else {
                for (nearest, distance) in distances_to_chosen.iter_mut().zip(distances_from(next))
                {
                    *nearest = nearest.min(distance);
                }
            }
            vertices.push(VertexId::new(next));
            separations.push(separation);
        }
        Self {
            vertices,
            separations,
        }
    }
}

/// The index and the value of the greatest of `values`, which must not be empty.
fn first_maximum(values: &[f64]) -> (usize, f64) {
    let mut best = 0;
    for (index, value) in values.iter().enumerate() {
        if value.total_cmp(&values[best]).is_gt() {
            best = index;
        }
    }
    (best, values[best])
}
