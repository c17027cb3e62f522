//! What the heuristics share: the choice of the hub, and the reason why a loop has stopped.

use crate::augment::partial_plan::PartialPlan;
use crate::augment::recorder::{StepRecorder, measured_proximity, name_in_pair};
use crate::augment::{Mark, Scene};
use crate::graph::{Problem, VertexId, sort_farthest_first};
use crate::oracle::SearchOracle;
use crate::text::counted;

/// The first line of pseudocode of each heuristic that has a hub.
pub const HUB_PSEUDOCODE: &str = r"$h \gets$ the hub: the source whose worst proximity is highest";

/// Picks the hub, and records that as a step of the first line.
pub fn choose_hub(
    recorder: &mut StepRecorder<'_>,
    problem: &Problem,
    search_oracle: &SearchOracle,
) -> VertexId {
    let hub = search_oracle.hub(problem.sources());
    let eccentricity = search_oracle.row(hub).iter().copied().fold(0.0, f64::max);
    let worst = measured_proximity(search_oracle, eccentricity);
    let name = problem.graph().name(hub);
    let text = match problem.sources().single() {
        Some(_) => format!(
            "The hub is {name}. The worst proximity of any vertex to {} is {worst}.",
            name_in_pair(problem, hub)
        ),
        // On a large graph the search for the hub does not try every source.
        None => format!(
            "The hub is {name}: its worst proximity, {worst}, is the best found for any source."
        ),
    };
    recorder.record_step(0, text, Scene::default().marking([hub], Mark::Hub));
    hub
}

/// A sentence on why the loop has stopped. If it stopped short of the budget, that is a note too.
pub fn explain_stop(
    recorder: &mut StepRecorder<'_>,
    plan: &PartialPlan<'_>,
    problem: &Problem,
) -> String {
    if plan.added().len() == problem.max_edges() {
        return "The budget is spent.".to_owned();
    }
    let text = format!(
        "After {}, every edge that this rule could add is there already.",
        counted(plan.added().len(), "edge")
    );
    recorder.note(&text);
    text
}

/// All vertices, in falling order of their distance in `row`.
pub fn farthest_first(row: &[f64]) -> Vec<VertexId> {
    let mut vertices: Vec<VertexId> = (0..row.len()).map(VertexId::new).collect();
    sort_farthest_first(&mut vertices, row);
    vertices
}
