//! Witnesses of one edge.

use super::PSEUDOCODE;
use super::reduction::Reduction;
use crate::augment::paper::theorem::{ANY_SET_OF_SOURCES, Constants, ONE_SOURCE, Theorem};
use crate::augment::{Algorithm, AugmentError, Family, Plan, Run};
use crate::graph::Scope;

/// The most vertices whose pairs and edges are all evaluated.
const MAX_VERTICES: usize = 80;

/// Gives every pair one edge that alone lifts it to the target, by the greedy algorithm for Hitting
/// Set.
///
/// As proved, O(k² log n) edges give a reach of at least β* α_min / (12k² (1 + ε)); with one
/// source, O(k log n) edges give β* α_min / ((2k + 2)(1 + ε)). Held to k edges there is no
/// guarantee.
///
/// It evaluates every edge for every pair, once. Past 80 vertices, full budget keeps to 80
/// landmarks, and as proved refuses unless no pair is active. See the appendix "Constant
/// Witnesses".
///
/// ```
/// # use reachlab::internal::augment::example;
/// // A tail and two diamonds: one edge is a witness for all the far pairs.
/// assert_eq!(example("witness-1", "3-2-1-0 0-4-5-7-8 0-6-5-9-8", 1), "3-8");
/// ```
pub static WITNESS_1: Algorithm = Algorithm {
    id: "witness-1",
    name: "One-edge witnesses",
    summary: "Gives each far pair one edge that lifts it, as a hitting set. As proved, it spends \
              O(k² log n) edges.",
    family: Family::Paper,
    pseudocode: PSEUDOCODE,
    has_modes: true,
    takes_costs: false,
    refusal: |_, _| None,
    run,
};

/// The paper's result for one kind of sources. Its lemma builds `witnesses` edges from an optimal
/// plan, and they lift every pair to β* α_min / `divisor`.
struct Bound {
    scope: Scope,
    latex: &'static str,
    edges_needed: &'static str,
    divisor: f64,
    witnesses: f64,
}

fn run(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    let constants = Constants::of(run);
    let k = constants.k;
    let bound = match run.problem.sources().single() {
        // The witnesses are a star from the source to the 2k ends of the optimal plan.
        Some(_) => Bound {
            scope: ONE_SOURCE,
            latex: r"\frac{\beta^*\,\alpha_{\min}}{(2k+2)(1+\varepsilon)}",
            edges_needed: "O(k log n) edges",
            divisor: 2.0 * k + 2.0,
            witnesses: 2.0 * k,
        },
        // The witnesses are a clique on those ends.
        None => Bound {
            scope: ANY_SET_OF_SOURCES,
            latex: r"\frac{\beta^*\,\alpha_{\min}}{12k^2\,(1+\varepsilon)}",
            edges_needed: "O(k² log n) edges",
            divisor: 12.0 * k * k,
            witnesses: k * (2.0 * k - 1.0),
        },
    };
    let reduction = Reduction {
        algorithm_id: WITNESS_1.id,
        witness_size: 1,
        max_vertices: MAX_VERTICES,
        lemma_loss: libm::log(bound.divisor) - constants.ln_alpha_min,
        lemma_witnesses: bound.witnesses,
    };
    let plan = reduction.run(run)?;
    let theorem = Theorem {
        scope: bound.scope,
        latex: bound.latex,
        exponent: 1,
        ln_factor: -reduction.lemma_loss - constants.guessing_loss(),
        edge_limit: reduction.edge_limit(run.problem),
    };
    Ok(theorem.vouch_if_as_proved(plan, run, bound.edges_needed))
}
