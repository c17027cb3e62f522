//! Gonzalez's farthest-first traversal followed by a star, which `farthest-first` and `k-center`
//! share.

use super::cover::Cover;
use super::wording::star_sentence;
use crate::augment::partial_plan::PartialPlan;
use crate::augment::recorder::{StepRecorder, measured_proximity, proximity_at_least};
use crate::augment::{Mark, Plan, Run, Scene};
use crate::graph::Sources;
use crate::text::counted;

/// The lines of the two algorithms' pseudocode that the steps point to.
const FIRST_CENTRE_LINE: usize = 0;
const NEXT_CENTRE_LINE: usize = 2;
const COVERED_LINE: usize = 3;
const STAR_LINE: usize = 4;

/// Traverses from the most central vertex, and joins that vertex to each of the other centres.
///
/// It takes `centre_count` centres. With `None`, it takes as many as make the star spend the
/// budget.
pub fn star_on_farthest_centres(run: &mut Run<'_>, centre_count: Option<usize>) -> Plan {
    let problem = run.problem;
    let search_oracle = run.search_oracle;
    let graph = problem.graph();
    let mut recorder = StepRecorder::new(run);
    let mut star = PartialPlan::new(problem);

    let hub = search_oracle.hub(&Sources::All);
    let hub_name = graph.name(hub);
    let mut cover = Cover::new(search_oracle, hub);
    let interim_scene =
        |cover: &Cover<'_>| cover.interim_scene(f64::INFINITY).marking([hub], Mark::Hub);
    let text = format!("Any vertex may be the first centre. Take {hub_name}, the most central.");
    recorder.record_step(FIRST_CENTRE_LINE, text, interim_scene(&cover));

    let wants_more = |cover: &Cover<'_>, star: &PartialPlan<'_>| match centre_count {
        Some(count) => cover.centres.len() < count,
        None => !star.is_full(),
    };
    while wants_more(&cover, &star)
        && let Some((farthest, distance)) = cover.farthest()
    {
        cover.add(farthest);
        star.join(search_oracle, hub, farthest);
        let text = format!(
            "{} has the least proximity to the centres, {} at best, so it becomes one.",
            graph.name(farthest),
            measured_proximity(search_oracle, distance)
        );
        let scene = interim_scene(&cover).marking([farthest], Mark::Focus);
        recorder.record_step(NEXT_CENTRE_LINE, text, scene);
        let expected_count = centre_count.unwrap_or(problem.max_edges());
        let fraction = cover.centres.len() as f64 / expected_count as f64;
        recorder.report("Choosing centres", fraction);
    }

    let covered = cover.scene(f64::INFINITY).marking([hub], Mark::Hub);
    let text = format!(
        "With {}, every vertex has proximity {} or more to one.",
        counted(cover.centres.len(), "centre"),
        proximity_at_least(search_oracle, cover.radius())
    );
    recorder.record_step(COVERED_LINE, text, covered.clone());
    if star.added().is_empty() {
        recorder.note(format!(
            "Nothing is added: {hub_name} already has an edge to every other centre."
        ));
    }
    let text = star_sentence(graph, hub, cover.centres.len() - 1, star.added());
    let added = star.added().to_vec();
    recorder.finish(STAR_LINE, text, Scene { added, ..covered })
}
