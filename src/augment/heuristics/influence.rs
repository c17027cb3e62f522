//! The heuristic that helps the vertex of least influence.

use super::shared::{HUB_PSEUDOCODE, choose_hub, explain_stop, farthest_first};
use crate::augment::partial_plan::PartialPlan;
use crate::augment::recorder::{StepRecorder, measured_proximity};
use crate::augment::{Algorithm, Family, Mark, Plan, Run, Scene};
use crate::graph::VertexId;
use crate::oracle::SearchOracle;

/// On a graph of up to this many vertices, every vertex's mean is computed.
const SMALL_GRAPH_VERTICES: usize = 128;
/// On a larger graph, only the means of this many vertices are, those farthest from the hub.
const LARGE_GRAPH_VERTICES_TRIED: usize = 16;

/// The lines of the pseudocode that the steps point to.
const FIND_VERTEX_LINE: usize = 2;
const ADD_EDGE_LINE: usize = 3;
const RETURN_LINE: usize = 4;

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
        HUB_PSEUDOCODE,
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
    let graph = problem.graph();
    let mut recorder = StepRecorder::new(run);
    let mut plan = PartialPlan::new(problem);
    let sources = problem.sources().list(graph);
    let hub = choose_hub(&mut recorder, problem, search_oracle);
    let scene = |plan: &PartialPlan<'_>| Scene::of(plan.added()).marking([hub], Mark::Hub);
    let is_small = graph.vertex_count() <= SMALL_GRAPH_VERTICES;
    while !plan.is_full() {
        let with_plan = search_oracle.with_edges(plan.added());
        // Where only some pairs may be added, another edge can stand in for the one to the hub.
        let mut vertices = farthest_first(&with_plan.row(hub));
        vertices.retain(|&vertex| {
            plan.open(hub, vertex).is_some() || (problem.is_restricted() && vertex != hub)
        });
        if !is_small {
            vertices.truncate(LARGE_GRAPH_VERTICES_TRIED);
        }
        let Some((vertex, distance)) = least_influential(&with_plan, &vertices, &sources) else {
            break;
        };
        let text = format!(
            "{} has the least mean proximity, {}, of those {}.",
            graph.name(vertex),
            measured_proximity(&with_plan, distance),
            if is_small { "left to join" } else { "tried" }
        );
        let focused = |plan: &PartialPlan<'_>| scene(plan).marking([vertex], Mark::Focus);
        recorder.record_step(FIND_VERTEX_LINE, text, focused(&plan));

        let Some(edge) = plan.join(&with_plan, hub, vertex) else {
            break;
        };
        let text = format!("Add {}.", plan.name(&edge));
        recorder.record_step(ADD_EDGE_LINE, text, focused(&plan));
        let fraction = plan.added().len() as f64 / problem.max_edges() as f64;
        recorder.report_plan("Joining outliers to the hub", fraction, plan.added());
    }
    let text = explain_stop(&mut recorder, &plan, problem);
    recorder.finish(RETURN_LINE, text, scene(&plan))
}

/// The one of `vertices` with the least mean proximity to the sources, and that mean as a distance.
/// Among those that are within three standard errors of the least, it takes the first.
fn least_influential(
    search_oracle: &SearchOracle,
    vertices: &[VertexId],
    sources: &[VertexId],
) -> Option<(VertexId, f64)> {
    let distances: Vec<f64> = vertices
        .iter()
        .map(|&vertex| distance_of_mean(vertex, &search_oracle.row(vertex), sources))
        .collect();
    let greatest = distances.iter().copied().fold(0.0, f64::max);
    let tie_threshold = greatest - 3.0 * search_oracle.standard_error(greatest.min(1.0));
    let position = distances.iter().position(|&it| it >= tie_threshold)?;
    Some((vertices[position], distances[position]))
}

/// −ln of the mean proximity of `vertex` to the other sources, of which there is at least one.
fn distance_of_mean(vertex: VertexId, row: &[f64], sources: &[VertexId]) -> f64 {
    let others = sources.iter().filter(|&&source| source != vertex);
    let distances: Vec<f64> = others.map(|source| row[source.index()]).collect();
    // The proximities are divided by the largest, so that their sum cannot underflow.
    let nearest = distances.iter().copied().fold(f64::INFINITY, f64::min);
    let scaled_sum: f64 = distances.iter().map(|it| libm::exp(nearest - it)).sum();
    nearest - libm::log(scaled_sum / distances.len() as f64)
}
