//! Witnesses of up to three edges.

use super::PSEUDOCODE;
use super::reduction::{WitnessKind, reduce};
use crate::augment::optimal::OPTIMAL;
use crate::augment::paper::theorem::{Constants, Theorem};
use crate::augment::{Algorithm, AugmentError, AugmentOptions, Family, Plan, Run};
use crate::graph::Problem;

const MOST_VERTICES: usize = 40;

/// Gives every pair up to three edges that alone lift it to the target, by the greedy algorithm for Hitting Set.
///
/// As proved, O(k³ log n) edges give a reach of at least β* α_min² / (3k⁴ α_max² (1 + ε)). Held to k edges there is no
/// guarantee. The lemma needs k > 1, so k = 1 is solved by trying every edge.
///
/// The paper lists all O(n⁶) sets of three edges, but the witnesses that its proof builds lie within one triangle, so
/// only those O(n³) are weighed. It takes 40 vertices. See the appendix "Constant Witnesses".
///
/// ```
/// # use reachlab::internal::augment::example;
/// // Three edges make the path a complete graph.
/// assert_eq!(example("witness-3", "0-1-2-3", 3), "0-2 0-3 1-3");
/// ```
pub static WITNESS_3: Algorithm = Algorithm {
    id: "witness-3",
    name: "Three-edge witnesses",
    summary: "Gives each far pair up to three edges that lift it. As proved, it spends O(k³ log n) edges.",
    family: Family::Paper,
    pseudocode: PSEUDOCODE,
    has_modes: true,
    takes_costs: false,
    refusal,
    run,
};

fn refusal(problem: &Problem, _: &AugmentOptions) -> Option<String> {
    let count = problem.graph().vertex_count();
    (count > MOST_VERTICES).then(|| {
        format!("takes at most {MOST_VERTICES} vertices, and this graph has {count}; witness-1 takes any size")
    })
}

fn run(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    if run.problem.max_edges() == 1 {
        return best_single_edge(run);
    }
    let constants @ Constants {
        k,
        ln_min,
        alpha_max,
        ..
    } = Constants::of(run);
    let loss = libm::log(3.0 * k * k * k * k) + 2.0 * (libm::log(alpha_max) - ln_min);
    // The proof's solution has 7k − 6 edges, and any three or fewer of them may be a witness.
    let edges = 7.0 * k - 6.0;
    let witnesses = edges * (edges * edges + 5.0) / 6.0;
    let (plan, edge_limit) = reduce(
        run,
        &WitnessKind {
            id: WITNESS_3.id,
            size: 3,
            most_vertices: MOST_VERTICES,
            loss,
            witnesses,
        },
    )?;
    let theorem = Theorem {
        latex: r"\frac{\beta^*\,\alpha_{\min}^2}{3k^4\,\alpha_{\max}^2\,(1+\varepsilon)}",
        exponent: 1,
        ln_factor: -loss - constants.ln_slack(),
        edge_limit,
    };
    Ok(theorem.vouch_if_as_proved(plan, run, "O(k³ log n) edges"))
}

fn best_single_edge(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    let mut plan = (OPTIMAL.run)(run)?;
    plan.steps.iter_mut().for_each(|step| step.line = None);
    plan.notes.insert(
        0,
        "The witness lemma needs k > 1, so with one edge every edge was tried in its place."
            .to_owned(),
    );
    Ok(Theorem {
        latex: r"\beta^*",
        exponent: 1,
        ln_factor: 0.0,
        edge_limit: 1,
    }
    .vouch_for(plan, run))
}
