//! The loop that the heuristics share: find a far pair, join it somehow, and look again.

use crate::augment::draft::Draft;
use crate::augment::story::{Story, proximity};
use crate::augment::{Chart, Mark, Plan, Run, Scene};
use crate::graph::{Edge, Instance, VertexId, counted};
use crate::oracle::{Hops, Metric, Pair, Survey};

/// When the farthest pair cannot be joined, the next is sought in this many rows.
const SPARE_ROWS: usize = 32;

/// What "far" means.
#[derive(Clone, Copy, PartialEq)]
pub enum Far {
    InProximity,
    InHops,
}

/// What to do with the farthest pair.
#[derive(Clone, Copy, PartialEq)]
pub enum Join {
    Chord,
    OneToHub,
    BothToHub,
}

/// Spends the budget round by round. The pseudocode has four lines, after one that picks the hub if there is one.
pub fn repeat(run: &mut Run<'_>, far: Far, join: Join) -> Plan {
    let (instance, survey, graph) = (run.instance, run.survey, run.instance.graph());
    let (mut story, mut draft, mut history) = (Story::new(run), Draft::new(instance), Vec::new());
    let hub = (join != Join::Chord).then(|| tell_hub(&mut story, instance, survey));
    let first_line = usize::from(hub.is_some());
    loop {
        let metric: Box<dyn Metric> = match far {
            Far::InProximity => Box::new(survey.with_edges(draft.added())),
            Far::InHops => Box::new(Hops(graph.with_edges(draft.added()))),
        };
        let worst = metric.worst_pair(instance.sources());
        let (ends, [source, target]) =
            ([worst.source, worst.target], [worst.source, worst.target].map(|v| graph.name(v)));
        let (label, value, apart) = match far {
            Far::InProximity => {
                ("Reach", libm::exp(-worst.distance), format!("with proximity {}", proximity(worst.distance)))
            }
            Far::InHops => ("Hops", worst.distance, format!("{} apart", counted(worst.distance as usize, "hop"))),
        };
        history.push(value);
        let chart = Chart::Series { label: label.to_owned(), values: history.clone(), goal: None };
        let scene = |draft: &Draft<'_>| Scene::of(draft.added()).marking(hub, Mark::Hub).charting(chart.clone());
        let (found, spent) = (scene(&draft).marking(ends, Mark::Worst), draft.added().len());
        match hub {
            _ if draft.is_full() => {}
            None => chord(&mut draft, instance, &*metric, worst),
            Some(hub) => spokes(&mut draft, instance, &*metric, hub, ends, join),
        }
        let new: &[Edge] = &draft.added()[spent..];
        if new.is_empty() {
            let text = format!(
                "{} The farthest pair is now {source} and {target}, {apart}.",
                ending(&mut story, &draft, instance)
            );
            return story.close(first_line + 3, text, found);
        }
        let text = format!("The farthest pair is {source} and {target}, {apart}.");
        story.tell(first_line + 1, text, found);
        let names: Vec<String> = new.iter().map(|edge| draft.name(edge)).collect();
        let touched = |end: &VertexId| Some(*end) == hub || new.iter().any(|edge| [edge.u, edge.v].contains(end));
        let as_planned = if hub.is_some() {
            ends.iter().any(|end| Some(*end) != hub && touched(end))
        } else {
            ends.iter().all(touched)
        };
        let lead = if as_planned { "Add" } else { "That edge exists or may not be added, so add the next best:" };
        let focus = new.iter().flat_map(|edge| [edge.u, edge.v]).filter(|&end| Some(end) != hub);
        story.tell(
            first_line + 2,
            format!("{lead} {}.", names.join(" and ")),
            scene(&draft).marking(focus, Mark::Focus),
        );
        story.offer("Joining far pairs", draft.added().len() as f64 / instance.budget() as f64, draft.added());
    }
}

/// Picks the hub, as line 0.
pub fn tell_hub(story: &mut Story<'_>, instance: &Instance, survey: &Survey) -> VertexId {
    let hub = survey.hub(instance.sources());
    let worst = proximity(survey.row(hub).iter().copied().fold(0.0, f64::max));
    let text =
        format!("The hub is {}: no source has a better worst proximity than its {worst}.", instance.graph().name(hub));
    story.tell(0, text, Scene::default().marking([hub], Mark::Hub));
    hub
}

/// Why the loop has stopped. If that is short of the budget, it goes into the notes too.
pub fn ending(story: &mut Story<'_>, draft: &Draft<'_>, instance: &Instance) -> String {
    if draft.added().len() == instance.budget() {
        return "The budget is spent.".to_owned();
    }
    let text = format!(
        "After {}, every edge that this rule could add is there already.",
        counted(draft.added().len(), "edge")
    );
    story.note(&text);
    text
}

/// The vertices, farthest first.
pub fn by_distance(row: &[f64]) -> Vec<VertexId> {
    let mut vertices: Vec<VertexId> = (0..row.len()).map(VertexId::new).collect();
    vertices.sort_by(|a, b| row[b.index()].total_cmp(&row[a.index()]));
    vertices
}

/// Joins the farthest pair, or else the farthest that is open.
fn chord(draft: &mut Draft<'_>, instance: &Instance, metric: &dyn Metric, worst: Pair) {
    if draft.join(metric, worst.source, worst.target).is_some() {
        return;
    }
    let mut sources = by_distance(&metric.row(worst.target));
    sources.retain(|&source| instance.sources().contains(source));
    let farthest_open = |&source: &VertexId| {
        let row = metric.row(source);
        by_distance(&row).into_iter().find_map(|target| Some((row[target.index()], draft.open(source, target)?)))
    };
    let open = sources.iter().filter_map(farthest_open).take(SPARE_ROWS).min_by(|a, b| b.0.total_cmp(&a.0));
    if let Some((_, edge)) = open {
        draft.push(edge);
    }
}

/// Joins one or both of `ends` to the hub, the farther first; or else the farthest vertex that is open.
fn spokes(
    draft: &mut Draft<'_>,
    instance: &Instance,
    metric: &dyn Metric,
    hub: VertexId,
    mut ends: [VertexId; 2],
    join: Join,
) {
    let (row, spent) = (metric.row(hub), draft.added().len());
    ends.sort_by(|a, b| row[b.index()].total_cmp(&row[a.index()]));
    let allowed = instance.budget().min(spent + if join == Join::BothToHub { 2 } else { 1 });
    for end in ends {
        if draft.added().len() < allowed {
            draft.join(metric, hub, end);
        }
    }
    if draft.added().len() == spent {
        by_distance(&row).into_iter().find_map(|vertex| draft.join(metric, hub, vertex));
    }
}
