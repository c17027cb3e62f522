//! The heuristic that helps the vertex of least influence.

use super::rounds::{HUB_LINE, by_distance, ending, tell_hub};
use crate::augment::partial_plan::PartialPlan;
use crate::augment::recorder::{StepRecorder, proximity};
use crate::augment::{Algorithm, Family, Mark, Plan, Run, Scene};
use crate::graph::VertexId;

/// Up to this many vertices, every one's mean is computed. Beyond, only those of the few farthest from the hub.
const ALL_UP_TO: usize = 128;
const FARTHEST: usize = 16;

/// Joins the vertex whose mean proximity to the sources is least to the hub.
///
/// There is no guarantee. Each round costs a row for each vertex tried.
///
/// ```
/// # use reachlab::internal::augment::example;
/// // The tip of the tail reaches fewer vertices than the tip of the diamonds does.
/// assert_eq!(example("infl", "3-2-1-0 0-4-5-7-8 0-6-5-9-8", 1), "0-3");
/// ```
pub static INFLUENCE: Algorithm = Algorithm {
    id: "infl",
    name: "Least influential to the hub",
    summary: "Joins the vertex of least mean proximity to a central hub.",
    family: Family::Heuristic,
    pseudocode: &[
        HUB_LINE,
        "while the budget is not spent:",
        r"  $v \gets$ the vertex of least mean proximity to the sources",
        "  join $v$ to $h$",
        "return the edges",
    ],
    has_modes: false,
    takes_costs: false,
    refusal: |_, _| None,
    run: |run| Ok(influence(run)),
};

fn influence(run: &mut Run<'_>) -> Plan {
    let problem = run.problem;
    let search_oracle = run.search_oracle;
    let graph = run.problem.graph();
    let mut recorder = StepRecorder::new(run);
    let mut partial_plan = PartialPlan::new(problem);
    let sources = problem.sources().list(graph);
    let hub = tell_hub(&mut recorder, problem, search_oracle);
    let scene =
        |partial_plan: &PartialPlan<'_>| Scene::of(partial_plan.added()).marking([hub], Mark::Hub);
    while !partial_plan.is_full() {
        let now = search_oracle.with_edges(partial_plan.added());
        let joinable = |&vertex: &VertexId| {
            partial_plan.open(hub, vertex).is_some() || (problem.is_restricted() && vertex != hub)
        };
        let tried = if graph.vertex_count() <= ALL_UP_TO {
            ALL_UP_TO
        } else {
            FARTHEST
        };
        let outliers = by_distance(&now.row(hub))
            .into_iter()
            .filter(joinable)
            .take(tried);
        let means: Vec<_> = outliers
            .map(|vertex| (vertex, mean_distance(vertex, &now.row(vertex), &sources)))
            .collect();
        // Among those that sampling cannot tell from the least, the farthest from the hub is taken.
        let least = means.iter().map(|entry| entry.1).fold(0.0, f64::max);
        let tied = least - 3.0 * now.noise(least.min(1.0));
        let Some((vertex, mean)) = means.into_iter().find(|entry| entry.1 >= tied) else {
            break;
        };
        let text = format!(
            "{} has the least mean proximity, {}, of those left to join.",
            graph.name(vertex),
            proximity(mean)
        );
        recorder.tell(2, text, scene(&partial_plan).marking([vertex], Mark::Focus));
        let Some(edge) = partial_plan.join(&now, hub, vertex) else {
            break;
        };
        recorder.tell(
            3,
            format!("Add {}.", partial_plan.name(&edge)),
            scene(&partial_plan).marking([vertex], Mark::Focus),
        );
        recorder.offer(
            "Joining outliers to the hub",
            partial_plan.added().len() as f64 / problem.max_edges() as f64,
            partial_plan.added(),
        );
    }
    let text = ending(&mut recorder, &partial_plan, problem);
    recorder.close(4, text, scene(&partial_plan))
}

/// −ln of the mean proximity of `vertex` to the other sources, of which there is at least one.
fn mean_distance(vertex: VertexId, row: &[f64], sources: &[VertexId]) -> f64 {
    let others = || {
        sources
            .iter()
            .filter(|&&source| source != vertex)
            .map(|source| row[source.index()])
    };
    let nearest = others().fold(f64::INFINITY, f64::min);
    nearest
        - libm::log(
            others()
                .map(|distance| libm::exp(nearest - distance))
                .sum::<f64>()
                / others().count() as f64,
        )
}
