//! The loop that the heuristics share: find a far pair, join it somehow, and look again.

use crate::augment::partial_plan::PartialPlan;
use crate::augment::recorder::{StepRecorder, proximity};
use crate::augment::{Chart, Mark, Plan, Run, Scene};
use crate::graph::{Edge, Problem, VertexId};
use crate::oracle::{Hops, Metric, Pair, SearchOracle};
use crate::text::counted;

/// When the farthest pair cannot be joined, the next is sought in this many rows.
const SPARE_ROWS: usize = 32;

/// The line of pseudocode that [`tell_hub`] plays.
pub const HUB_LINE: &str = r"$h \gets$ the hub: the source whose worst proximity is highest";

/// What "far" means.
#[derive(Clone, Copy, PartialEq)]
pub enum FarBy {
    Proximity,
    Hops,
}

/// What to do with the farthest pair.
#[derive(Clone, Copy, PartialEq)]
pub enum Join {
    Chord,
    OneToHub,
    BothToHub,
}

/// Spends the budget round by round. The pseudocode has four lines, after one that picks the hub if there is one.
pub fn repeat(run: &mut Run<'_>, far: FarBy, join: Join) -> Plan {
    let problem = run.problem;
    let search_oracle = run.search_oracle;
    let graph = run.problem.graph();
    let mut recorder = StepRecorder::new(run);
    let mut partial_plan = PartialPlan::new(problem);
    let mut history = Vec::new();
    let hub = (join != Join::Chord).then(|| tell_hub(&mut recorder, problem, search_oracle));
    let first_line = usize::from(hub.is_some());
    loop {
        let metric: Box<dyn Metric> = match far {
            FarBy::Proximity => Box::new(search_oracle.with_edges(partial_plan.added())),
            FarBy::Hops => Box::new(Hops(graph.with_edges(partial_plan.added()))),
        };
        let worst = metric.worst_pair(problem.sources());
        let ends = [worst.source, worst.target];
        let [source, target] = [worst.source, worst.target].map(|v| graph.name(v));
        let (label, value, apart) = match far {
            FarBy::Proximity => (
                "Reach",
                libm::exp(-worst.distance),
                format!("with proximity {}", proximity(worst.distance)),
            ),
            FarBy::Hops => (
                "Hops",
                worst.distance,
                format!("{} apart", counted(worst.distance as usize, "hop")),
            ),
        };
        history.push(value);
        let chart = Chart::Series {
            label: label.to_owned(),
            values: history.clone(),
            goal: None,
        };
        let scene = |partial_plan: &PartialPlan<'_>| {
            Scene::of(partial_plan.added())
                .marking(hub, Mark::Hub)
                .charting(chart.clone())
        };
        let found = scene(&partial_plan).marking(ends, Mark::Worst);
        let spent = partial_plan.added().len();
        match hub {
            _ if partial_plan.is_full() => {}
            None => chord(&mut partial_plan, problem, &*metric, worst),
            Some(hub) => spokes(&mut partial_plan, problem, &*metric, hub, ends, join),
        }
        let new: &[Edge] = &partial_plan.added()[spent..];
        if new.is_empty() {
            let text = format!(
                "{} The farthest pair is now {source} and {target}, {apart}.",
                ending(&mut recorder, &partial_plan, problem)
            );
            return recorder.close(first_line + 3, text, found);
        }
        let text = format!("The farthest pair is {source} and {target}, {apart}.");
        recorder.tell(first_line + 1, text, found);
        let names: Vec<String> = new.iter().map(|edge| partial_plan.name(edge)).collect();
        let touched = |end: &VertexId| {
            Some(*end) == hub || new.iter().any(|edge| [edge.u, edge.v].contains(end))
        };
        let as_planned = if hub.is_some() {
            ends.iter().any(|end| Some(*end) != hub && touched(end))
        } else {
            ends.iter().all(touched)
        };
        let lead = if as_planned {
            "Add"
        } else {
            "That edge exists or may not be added, so add the next best:"
        };
        let focus = new
            .iter()
            .flat_map(|edge| [edge.u, edge.v])
            .filter(|&end| Some(end) != hub);
        recorder.tell(
            first_line + 2,
            format!("{lead} {}.", names.join(" and ")),
            scene(&partial_plan).marking(focus, Mark::Focus),
        );
        recorder.offer(
            "Joining far pairs",
            partial_plan.added().len() as f64 / problem.max_edges() as f64,
            partial_plan.added(),
        );
    }
}

/// Picks the hub, as line 0.
pub fn tell_hub(
    recorder: &mut StepRecorder<'_>,
    problem: &Problem,
    search_oracle: &SearchOracle,
) -> VertexId {
    let hub = search_oracle.hub(problem.sources());
    let worst = proximity(search_oracle.row(hub).iter().copied().fold(0.0, f64::max));
    let text = format!(
        "The hub is {}: no source has a better worst proximity than its {worst}.",
        problem.graph().name(hub)
    );
    recorder.tell(0, text, Scene::default().marking([hub], Mark::Hub));
    hub
}

/// Why the loop has stopped. If that is short of the budget, it goes into the notes too.
pub fn ending(
    recorder: &mut StepRecorder<'_>,
    partial_plan: &PartialPlan<'_>,
    problem: &Problem,
) -> String {
    if partial_plan.added().len() == problem.max_edges() {
        return "The budget is spent.".to_owned();
    }
    let text = format!(
        "After {}, every edge that this rule could add is there already.",
        counted(partial_plan.added().len(), "edge")
    );
    recorder.note(&text);
    text
}

/// The vertices, farthest first.
pub fn by_distance(row: &[f64]) -> Vec<VertexId> {
    let mut vertices: Vec<VertexId> = (0..row.len()).map(VertexId::new).collect();
    vertices.sort_by(|a, b| row[b.index()].total_cmp(&row[a.index()]));
    vertices
}

/// Joins the farthest pair, or else the farthest that is open.
fn chord(partial_plan: &mut PartialPlan<'_>, problem: &Problem, metric: &dyn Metric, worst: Pair) {
    if partial_plan
        .join(metric, worst.source, worst.target)
        .is_some()
    {
        return;
    }
    let mut sources = by_distance(&metric.row(worst.target));
    sources.retain(|&source| problem.sources().contains(source));
    let farthest_open = |&source: &VertexId| {
        let row = metric.row(source);
        by_distance(&row)
            .into_iter()
            .find_map(|target| Some((row[target.index()], partial_plan.open(source, target)?)))
    };
    let open = sources
        .iter()
        .filter_map(farthest_open)
        .take(SPARE_ROWS)
        .min_by(|a, b| b.0.total_cmp(&a.0));
    if let Some((_, edge)) = open {
        partial_plan.push(edge);
    }
}

/// Joins one or both of `ends` to the hub, the farther first; or else the farthest vertex that is open.
fn spokes(
    partial_plan: &mut PartialPlan<'_>,
    problem: &Problem,
    metric: &dyn Metric,
    hub: VertexId,
    mut ends: [VertexId; 2],
    join: Join,
) {
    let row = metric.row(hub);
    let spent = partial_plan.added().len();
    ends.sort_by(|a, b| row[b.index()].total_cmp(&row[a.index()]));
    let allowed = problem
        .max_edges()
        .min(spent + if join == Join::BothToHub { 2 } else { 1 });
    for end in ends {
        if partial_plan.added().len() < allowed {
            partial_plan.join(metric, hub, end);
        }
    }
    if partial_plan.added().len() == spent {
        by_distance(&row)
            .into_iter()
            .find_map(|vertex| partial_plan.join(metric, hub, vertex));
    }
}
