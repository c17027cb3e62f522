//! Witnesses of up to three edges.

use super::PSEUDOCODE;
use super::reduction::Reduction;
use crate::augment::optimal::OPTIMAL;
use crate::augment::paper::theorem::{ANY_SET_OF_SOURCES, Constants, Theorem};
use crate::augment::{Algorithm, AugmentError, AugmentOptions, Family, Plan, Run};
use crate::graph::Problem;

const MAX_VERTICES: usize = 40;

/// Gives every pair up to three edges that alone lift it to the target, by the greedy algorithm for
/// Hitting Set.
///
/// As proved, O(k³ log n) edges give a reach of at least β* α_min² / (3k⁴ α_max² (1 + ε)). Held to
/// k edges there is no guarantee. The lemma needs k > 1, so k = 1 is solved by trying every edge.
///
/// The paper lists all O(n⁶) sets of three edges, but the witnesses that its proof builds lie
/// within one triangle, so only those O(n³) are evaluated. It takes 40 vertices. See the appendix
/// "Constant Witnesses".
///
/// ```
/// # use reachlab::internal::augment::example;
/// // Three edges make the path a complete graph.
/// assert_eq!(example("witness-3", "0-1-2-3", 3), "0-2 0-3 1-3");
/// ```
pub static WITNESS_3: Algorithm = Algorithm {
    id: "witness-3",
    name: "Three-edge witnesses",
    summary: "Gives each far pair up to three edges that lift it. As proved, it spends O(k³ log \
              n) edges.",
    family: Family::Paper,
    pseudocode: PSEUDOCODE,
    has_modes: true,
    takes_costs: false,
    refusal,
    run,
};

fn refusal(problem: &Problem, _: &AugmentOptions) -> Option<String> {
    let count = problem.graph().vertex_count();
    (count > MAX_VERTICES).then(|| {
        format!(
            "takes at most {MAX_VERTICES} vertices, and this graph has {count}; witness-1 takes \
             any size"
        )
    })
}

fn run(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    if run.problem.max_edges() == 1 {
        return best_single_edge(run);
    }
    let constants = Constants::of(run);
    let k = constants.k;
    let ln_alpha_ratio = libm::log(constants.alpha_max) - constants.ln_alpha_min;
    // The proof's solution has m = 7k − 6 edges, and any one, two or three of them may be a
    // witness. That makes m(m² + 5)/6 witnesses.
    let m = 7.0 * k - 6.0;
    let reduction = Reduction {
        algorithm_id: WITNESS_3.id,
        witness_size: 3,
        max_vertices: MAX_VERTICES,
        lemma_loss: libm::log(3.0 * k * k * k * k) + 2.0 * ln_alpha_ratio,
        lemma_witnesses: m * (m * m + 5.0) / 6.0,
    };
    let plan = reduction.run(run)?;
    let theorem = Theorem {
        scope: ANY_SET_OF_SOURCES,
        latex: r"\frac{\beta^*\,\alpha_{\min}^2}{3k^4\,\alpha_{\max}^2\,(1+\varepsilon)}",
        exponent: 1,
        ln_factor: -reduction.lemma_loss - constants.guessing_loss(),
        edge_limit: reduction.edge_limit(run.problem),
    };
    Ok(theorem.vouch_if_as_proved(plan, run, "O(k³ log n) edges"))
}

fn best_single_edge(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    let mut plan = (OPTIMAL.run)(run)?;
    // The steps are those of `optimal`, and point to no line of this pseudocode.
    for step in &mut plan.steps {
        step.line = None;
    }
    let note = "The witness lemma needs k > 1, so with one edge every edge was tried in its place.";
    plan.notes.insert(0, note.to_owned());
    // A search that had to sample, or ran out of work, has not proved that its edge gives β*.
    if !plan.optimal {
        return Ok(plan);
    }
    let theorem = Theorem {
        scope: ANY_SET_OF_SOURCES,
        latex: r"\beta^*",
        exponent: 1,
        ln_factor: 0.0,
        edge_limit: 1,
    };
    Ok(theorem.vouch_for(plan, run))
}
