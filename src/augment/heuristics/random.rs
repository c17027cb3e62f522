//! The baseline that any method should beat.

use super::shared::explain_stop;
use crate::augment::partial_plan::PartialPlan;
use crate::augment::recorder::StepRecorder;
use crate::augment::{Algorithm, Family, Mark, Plan, Run, Scene};
use crate::graph::{Edge, VertexId};
use crate::oracle::Seed;
use crate::random::random_index;

/// The lines of the pseudocode that the steps point to.
const ADD_EDGE_LINE: usize = 1;
const RETURN_LINE: usize = 2;

/// Joins pairs drawn uniformly from those that may be added.
///
/// There is no guarantee. It asks the oracle nothing.
///
/// ```
/// # use reachlab::internal::augment::example;
/// // A square lacks only its diagonals.
/// assert_eq!(example("random", "0-1-2-3-0", 2), "0-2 1-3");
/// ```
pub static RANDOM: Algorithm = Algorithm {
    id: "random",
    name: "Random pairs",
    summary: "Joins pairs drawn at random: the baseline to beat.",
    family: Family::Heuristic,
    pseudocode: &[
        "while the budget is not spent:",
        "  add a random edge that the graph lacks",
        "return the edges",
    ],
    has_modes: false,
    takes_costs: false,
    refusal: |_, _| None,
    run: |run| Ok(random(run)),
};

fn random(run: &mut Run<'_>) -> Plan {
    let problem = run.problem;
    let vertex_count = problem.graph().vertex_count();
    let seed = Seed::new(run.options.oracle.seed).named("random pairs");
    let mut generator = seed.rng();
    let mut recorder = StepRecorder::new(run);
    let mut plan = PartialPlan::new(problem);

    // Rejection sampling would take too long where most pairs may not be added. There the
    // candidates are listed, and drawn without replacement.
    let budget = problem.max_edges().min(u32::MAX as usize) as u64;
    let final_edge_count = problem.graph().edges().len() as u64 + budget;
    let has_few_candidates =
        problem.is_restricted() || problem.candidate_count() <= 2 * final_edge_count;
    let mut remaining: Option<Vec<Edge>> =
        has_few_candidates.then(|| problem.all_candidates().collect());
    while !plan.is_full() {
        let drawn = match &mut remaining {
            Some(edges) => Some(edges.swap_remove(random_index(&mut generator, edges.len()))),
            None => {
                let u = VertexId::new(random_index(&mut generator, vertex_count));
                let v = VertexId::new(random_index(&mut generator, vertex_count));
                plan.open(u, v)
            }
        };
        if let Some(edge) = drawn {
            plan.push(edge);
            let text = format!("Chance picks {}.", plan.name(&edge));
            let scene = Scene::of(plan.added()).marking([edge.u, edge.v], Mark::Focus);
            recorder.record_step(ADD_EDGE_LINE, text, scene);
        }
    }
    let text = explain_stop(&mut recorder, &plan, problem);
    recorder.finish(RETURN_LINE, text, Scene::of(plan.added()))
}
