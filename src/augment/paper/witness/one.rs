//! Witnesses of one edge.

use super::PSEUDOCODE;
use super::reduction::{WitnessKind, reduce};
use crate::augment::paper::theorem::{Constants, Theorem};
use crate::augment::{Algorithm, AugmentError, Family, Plan, Run};

/// The most vertices whose pairs and edges are all weighed.
const MOST_VERTICES: usize = 80;

/// Gives every pair one edge that alone lifts it to the target, by the greedy algorithm for Hitting Set.
///
/// As proved, O(k² log n) edges give a reach of at least β* α_min / (12k² (1 + ε)); with one source, O(k log n) edges
/// give β* α_min / ((2k + 2)(1 + ε)). Held to k edges there is no guarantee.
///
/// It weighs every edge against every pair, once. Past 80 vertices, full budget keeps to 80 landmarks, and as proved
/// refuses unless no pair is active. See the appendix "Constant Witnesses".
///
/// ```
/// # use reachlab::internal::augment::example;
/// // A tail and two diamonds: one edge is a witness for all the far pairs.
/// assert_eq!(example("witness-1", "3-2-1-0 0-4-5-7-8 0-6-5-9-8", 1), "3-8");
/// ```
pub static WITNESS_1: Algorithm = Algorithm {
    id: "witness-1",
    name: "One-edge witnesses",
    summary: "Gives each far pair one edge that lifts it, as a hitting set. As proved, it spends O(k² log n) edges.",
    family: Family::Paper,
    pseudocode: PSEUDOCODE,
    has_modes: true,
    takes_costs: false,
    refusal: |_, _| None,
    run,
};

fn run(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    let constants @ Constants { k, ln_min, .. } = Constants::of(run);
    // The witnesses that the proofs build from the optimum: a star from the source to its ends, or a clique on them.
    let (latex, needs, divisor, witnesses) = match run.problem.sources().single() {
        Some(_) => (
            r"\frac{\beta^*\,\alpha_{\min}}{(2k+2)(1+\varepsilon)}",
            "O(k log n) edges",
            2.0 * k + 2.0,
            2.0 * k,
        ),
        None => (
            r"\frac{\beta^*\,\alpha_{\min}}{12k^2\,(1+\varepsilon)}",
            "O(k² log n) edges",
            12.0 * k * k,
            k * (2.0 * k - 1.0),
        ),
    };
    let loss = libm::log(divisor) - ln_min;
    let kind = WitnessKind {
        id: WITNESS_1.id,
        size: 1,
        most_vertices: MOST_VERTICES,
        loss,
        witnesses,
    };
    let (plan, edge_limit) = reduce(run, &kind)?;
    let theorem = Theorem {
        latex,
        exponent: 1,
        ln_factor: -loss - constants.ln_slack(),
        edge_limit,
    };
    Ok(theorem.vouch_if_as_proved(plan, run, needs))
}
