//! The bound from the trees that k edges leave among more than k regions. It needs fewer regions than counting ends
//! does, so they can be larger.
//!
//! Take m regions that no old edge joins, each of whose centres gets out with chance at most e. Let the new edges join
//! regions to each other and to the rest of the graph. At least m − k groups of regions are then trees with no new edge
//! to the rest, and in each of them some centre gets out with chance at most ρ(j) · e, where j is its number of edges:
//!
//! Let ψ(a) be the chance that a gets out of its own region. Inside a region, a reaches b with chance at most
//! ψ(a)/ψ(b), by Harris's inequality. Weigh the tree's regions so that each new edge from s in U to t in V has
//! W(V)/W(U) = ψ(t)/ψ(s). The way out of U's centre through V then has chance at most e · A^d(U, V) · W(V)/W(U), where A is
//! the best probability on offer and d counts new edges. For some U the sum over V is at most the spectral radius of the
//! matrix A^d (Collatz and Wielandt). That matrix is nowhere above A²·J + (A − A²)·T + (1 − A²)·I, where J is all ones
//! and T the tree's adjacency matrix, so ρ(j) = 1 + j·A² + (A − A²)·√j will do.
//!
//! Two such centres connect only if both get out, and those events rest on different edges. Where not every vertex
//! is a source, the regions leave one source out, and one tree is enough.

use super::at_best;
use super::packing::Packing;
use super::regions::WeakSpots;
use crate::augment::Ceiling;
use crate::graph::{Problem, VertexId};
use crate::oracle::Subgraph;
use crate::text::counted;

/// How many packings are tried over all sizes of region, and again just above the best of those.
const PACKINGS: usize = 150;
/// The second tries ask for up to this share more distance.
const RISE: f64 = 0.12;

pub fn bound(problem: &Problem, whole: &Subgraph, spots: &WeakSpots) -> Option<Ceiling> {
    let &WeakSpots {
        source, ref levels, ..
    } = spots;
    let budget = problem.most_affordable_edges();
    let best = problem.candidates().range()?.1;
    let ln_radius = |edges: usize| {
        libm::log1p(edges as f64 * best * best + (best - best * best) * libm::sqrt(edges as f64))
    };
    let at_level = |level: f64| {
        let (centres, level) = pack(whole, spots, level);
        let trees = centres
            .len()
            .checked_sub(budget)
            .filter(|&trees| trees > usize::from(source.is_none()))?;
        // The plan does best where the smallest trees are as large as can be.
        let two_smallest = |second: usize| {
            ln_radius(second) + ln_radius(second.min(budget - (trees - 1) * second))
        };
        let ln = match source {
            Some(_) => ln_radius(budget / trees) - level,
            None => {
                (0..=budget / (trees - 1))
                    .map(two_smallest)
                    .fold(0.0, f64::max)
                    - 2.0 * level
            }
        };
        Some((ln, centres, level))
    };
    let tried = levels
        .iter()
        .copied()
        .step_by(levels.len().div_ceil(PACKINGS).max(1));
    let mut lowest = tried
        .filter_map(at_level)
        .min_by(|a, b| a.0.total_cmp(&b.0))?;
    for attempt in (1..=PACKINGS).rev() {
        let rise = RISE * attempt as f64 / PACKINGS as f64;
        lowest = at_level(lowest.2 * (1.0 + rise * rise / RISE))
            .filter(|other| other.0 < lowest.0)
            .unwrap_or(lowest);
    }
    let (ln, centres, _) = lowest;
    let reason = format!(
        "A message has few ways out of each of {} separate weak spots. {} must leave some of them with no new way out, \
         except to one another, so some pair {}.",
        centres.len(),
        counted(budget, "edge"),
        at_best(ln)
    );
    (ln < 0.0 && budget > 0).then_some(Ceiling {
        kind: super::BoundKind::Forest,
        ln,
        reason,
        weak: centres,
    })
}

/// The centres of regions that are at least `level` hard to leave, that no edge joins, and that `source` is not in;
/// and how hard the easiest is.
fn pack(whole: &Subgraph, spots: &WeakSpots, level: f64) -> (Vec<VertexId>, f64) {
    let mut packing = Packing::apart(whole, spots.source);
    packing.extend(&spots.shuffled_at(level));
    let centres = packing
        .regions
        .iter()
        .map(|(nested, _)| VertexId::new(nested.members[0]))
        .collect();
    (
        centres,
        packing
            .regions
            .iter()
            .map(|(_, ring)| ring.distance)
            .fold(f64::MAX, f64::min),
    )
}
