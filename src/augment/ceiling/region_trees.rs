//! The bound from the trees that k new edges leave among more than k regions.
//!
//! Counting endpoints needs more than 2k regions before one is sure to get no help. This bound
//! needs only k + 2, so the regions can be larger and harder to escape from.
//!
//! # Assumptions and notation
//!
//! The *reach* is the least probability with which a source is connected to a vertex.
//!
//! Edges fail independently. A plan adds at most k edges, each with probability at most A.
//!
//! Take m disjoint *regions* (sets of vertices) such that no old edge joins two of them, and call
//! all other vertices *the rest*. Unless every vertex is a source, one source must be in the rest.
//! For a vertex a in a region, ψ(a) is the probability that a *escapes*: that working old edges
//! connect it to a vertex outside its region. Each region has a *centre* c with ψ(c) ≤ η. Let
//!
//! ρ(j) = 1 + j · A² + (A − A²) · √j, which rises with j, and let T = m − k.
//!
//! # Claim
//!
//! - If a source is in the rest and T ≥ 1, no plan has a reach above ρ(⌊k / T⌋) · η.
//! - If every vertex is a source and T ≥ 2, no plan has a reach above the greatest value of
//!   ρ(i) · ρ(j) · η² over the whole numbers i ≤ j with i + (T − 1) · j ≤ k.
//!
//! # Proof
//!
//! 1. **At least T trees.** Draw a multigraph with a node for each region, one node for the rest,
//!    and the plan's edges. Call a component a *tree* if it has no cycle or loop and does not hold
//!    the rest. A tree has one edge fewer than it has regions, and any other component has at least
//!    as many edges as regions. So there are at least m − k trees.
//! 2. **Crossing a region.** If a reaches b inside their region and b escapes, then a escapes. The
//!    two events are positively correlated (Harris's inequality), so a reaches b inside the region
//!    with probability at most ψ(a) / ψ(b). We may assume that ψ > 0: otherwise give each vertex an
//!    edge of probability ε to the rest, and let ε tend to 0.
//! 3. **One route through a tree.** Give the tree's regions positive weights W such that each new
//!    edge from s in U to t in V has W(V) / W(U) = ψ(t) / ψ(s). This is possible since there is no
//!    cycle. A simple path from the centre of U that first enters the rest from region V must
//!    follow the tree's d(U, V) edges from U to V, crossing each region on the way, and then escape
//!    from V. These stages use different edges and so are independent. By step 2 the product of
//!    their probabilities telescopes, and is at most η · A^d(U, V) · W(V) / W(U).
//! 4. **The worst centre of a tree.** Let M be the matrix with entries A^d(U, V). By the union
//!    bound over V, the centre of U reaches the rest with probability at most η · (MW)(U) / W(U).
//!    By the Collatz–Wielandt formula, this ratio is at most the spectral radius of M for some U.
//! 5. **The spectral radius.** Let the tree have j edges and the adjacency matrix B, and let J be
//!    all ones. Entry by entry, M ≤ A² · J + (A − A²) · B + (1 − A²) · I. The norm of J is j + 1.
//!    That of B is at most √j, since its eigenvalues come in pairs ±λ and their squares add up to
//!    2j. So the radius is at most ρ(j), and some centre of the tree reaches the rest with
//!    probability at most ρ(j) · η.
//! 6. **With a source in the rest,** a centre must reach the rest to reach the source. By
//!    pigeonhole, the smallest tree has at most ⌊k / T⌋ edges.
//! 7. **With every vertex a source,** take the worst centres of the two smallest trees, which have
//!    i ≤ j edges. Every other tree has at least j, so i + (T − 1) · j ≤ k. The two centres connect
//!    only if both reach the rest. Each of those events depends only on the edges that touch its
//!    own tree, so they are independent. ∎
//!
//! # The code
//!
//! [`ln_tree_factor`] is ln ρ, and [`TreeBound::at`] packs the regions and evaluates the claim. Any
//! packing gives a true bound, so [`prove`] only searches for a good size of region.

use super::inputs::Inputs;
use super::regions::{Packing, WeakSpots};
use super::table::Proved;
use crate::graph::VertexId;
use crate::oracle::Subgraph;

/// How many packings are tried in each of the two phases of the search.
const PACKINGS_PER_PHASE: usize = 150;
/// The second phase asks for escape distances up to this fraction above the best so far.
const MAX_RELATIVE_INCREASE: f64 = 0.12;

pub fn prove(inputs: &Inputs<'_>, _ln_to_beat: f64) -> Option<Proved> {
    // With no new edge, counting endpoints proves about as much.
    if inputs.max_new_edges == 0 {
        return None;
    }
    let weak_spots = inputs.weak_spots()?;
    let bound = TreeBound {
        graph: &inputs.graph,
        weak_spots,
        max_new_edges: inputs.max_new_edges,
        max_new_probability: inputs.max_new_probability()?,
    };

    // First try escape distances from the whole range that the regions have.
    let distances = &weak_spots.escape_distances;
    let stride = distances.len().div_ceil(PACKINGS_PER_PHASE).max(1);
    let mut best = distances
        .iter()
        .step_by(stride)
        .filter_map(|&distance| bound.at(distance))
        .min_by(|a, b| a.ln.total_cmp(&b.ln))?;

    // Then ask for a little more than the best packing has, by ever smaller amounts. The distance
    // seeds the order in which regions are packed, so each attempt also tries another order.
    for attempt in (1..=PACKINGS_PER_PHASE).rev() {
        let linear = MAX_RELATIVE_INCREASE * attempt as f64 / PACKINGS_PER_PHASE as f64;
        let increase = linear * linear / MAX_RELATIVE_INCREASE;
        let other = bound.at(best.least_escape_distance * (1.0 + increase));
        if let Some(better) = other.filter(|other| other.ln < best.ln) {
            best = better;
        }
    }
    Some(Proved {
        ln: best.ln,
        weak: best.centres,
    })
}

struct TreeBound<'a> {
    graph: &'a Subgraph,
    weak_spots: &'a WeakSpots,
    /// k.
    max_new_edges: usize,
    /// A.
    max_new_probability: f64,
}

/// The claim for one packing of regions.
struct Attempt {
    /// The logarithm of the bound on the reach.
    ln: f64,
    centres: Vec<VertexId>,
    /// −ln η.
    least_escape_distance: f64,
}

impl TreeBound<'_> {
    /// The bound from regions whose centres have at least this escape distance, −ln ψ. It is `None`
    /// if too few such regions fit into the graph.
    fn at(&self, min_escape_distance: f64) -> Option<Attempt> {
        let mut packing = Packing::separated(self.graph, self.weak_spots.source);
        packing.add_all_that_fit(&self.weak_spots.shuffled_regions(min_escape_distance));
        let regions = packing.regions();
        let least_escape_distance = regions
            .iter()
            .map(|region| region.escape_distance())
            .fold(f64::MAX, f64::min);

        // Step 1, and then step 6 or step 7.
        let tree_count = regions.len().checked_sub(self.max_new_edges)?;
        let ln = match self.weak_spots.source {
            Some(_) if tree_count >= 1 => self.ln_smallest_tree(tree_count) - least_escape_distance,
            None if tree_count >= 2 => {
                self.ln_two_smallest_trees(tree_count) - 2.0 * least_escape_distance
            }
            _ => return None,
        };
        Some(Attempt {
            ln,
            centres: regions.iter().map(|region| region.centre()).collect(),
            least_escape_distance,
        })
    }

    /// The most that ln ρ can be for the smallest tree.
    fn ln_smallest_tree(&self, tree_count: usize) -> f64 {
        ln_tree_factor(self.max_new_edges / tree_count, self.max_new_probability)
    }

    /// The most that ln ρ(i) + ln ρ(j) can be for the two smallest trees.
    fn ln_two_smallest_trees(&self, tree_count: usize) -> f64 {
        let mut greatest = 0.0f64;
        for j in 0..=self.max_new_edges / (tree_count - 1) {
            let i = j.min(self.max_new_edges - (tree_count - 1) * j);
            let ln_factors = ln_tree_factor(j, self.max_new_probability)
                + ln_tree_factor(i, self.max_new_probability);
            greatest = greatest.max(ln_factors);
        }
        greatest
    }
}

/// ln ρ(j) for a tree of j edges that each have at most this `probability`.
fn ln_tree_factor(edge_count: usize, probability: f64) -> f64 {
    let j = edge_count as f64;
    let from_all_ones = j * probability * probability;
    let from_adjacency = (probability - probability * probability) * libm::sqrt(j);
    libm::log1p(from_all_ones + from_adjacency)
}
