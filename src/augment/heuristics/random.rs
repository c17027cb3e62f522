//! The baseline that any method should beat.

use super::rounds::ending;
use crate::augment::partial_plan::PartialPlan;
use crate::augment::recorder::StepRecorder;
use crate::augment::{Algorithm, Family, Mark, Plan, Run, Scene};
use crate::graph::{Edge, VertexId};
use crate::oracle::Seed;
use crate::random::below;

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
    let count = run.problem.graph().vertex_count();
    let mut random = Seed::new(run.options.oracle.seed)
        .named("random pairs")
        .rng();
    let mut below = |limit: usize| below(&mut random, limit);
    let mut recorder = StepRecorder::new(run);
    let mut partial_plan = PartialPlan::new(problem);
    // Where most pairs are closed, drawing until one is open would take too long.
    let taken =
        problem.graph().edges().len() as u64 + problem.max_edges().min(u32::MAX as usize) as u64;
    let listing = problem.is_restricted() || problem.candidate_count() <= 2 * taken;
    let mut open: Vec<Edge> = if listing {
        problem.all_candidates().collect()
    } else {
        Vec::new()
    };
    while !partial_plan.is_full() {
        let drawn = if listing {
            Some(open.swap_remove(below(open.len())))
        } else {
            partial_plan.open(VertexId::new(below(count)), VertexId::new(below(count)))
        };
        if let Some(edge) = drawn {
            partial_plan.push(edge);
            let scene = Scene::of(partial_plan.added()).marking([edge.u, edge.v], Mark::Focus);
            recorder.tell(
                1,
                format!("Chance picks {}.", partial_plan.name(&edge)),
                scene,
            );
        }
    }
    let text = ending(&mut recorder, &partial_plan, problem);
    recorder.close(2, text, Scene::of(partial_plan.added()))
}
