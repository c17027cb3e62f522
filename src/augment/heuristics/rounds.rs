//! The loop of most heuristics: find the farthest pair, add an edge or two for it, and repeat.

use super::shared::{choose_hub, explain_stop, farthest_first};
use crate::augment::partial_plan::PartialPlan;
use crate::augment::recorder::{StepRecorder, measured_proximity, name_in_pair};
use crate::augment::{Chart, Mark, Plan, Run, Scene};
use crate::graph::{Edge, Problem, VertexId, sort_farthest_first};
use crate::oracle::{Hops, Metric, Pair, SearchOracle};
use crate::text::{counted, joined_with_and};

/// When the farthest pair cannot be joined, the next is sought in the rows of this many sources.
const FALLBACK_ROWS: usize = 32;

/// The lines of the pseudocode that the steps point to, counted from the start of the loop.
const FIND_PAIR_LINE: usize = 1;
const ADD_EDGE_LINE: usize = 2;
const RETURN_LINE: usize = 3;

/// The distance by which a pair is the farthest.
#[derive(Clone, Copy, PartialEq)]
pub enum Distance {
    /// −ln proximity.
    Proximity,
    Hops,
}

/// What to add for the farthest pair.
#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    /// The edge between its ends.
    Chord,
    /// An edge from the hub to the end that is farther from the hub.
    OneToHub,
    /// An edge from the hub to each end.
    BothToHub,
}

/// The graph with the edges so far, and its farthest pair.
struct Round {
    metric: Box<dyn Metric>,
    farthest: Pair,
    /// That pair and how far apart it is, in words.
    description: String,
}

impl Round {
    fn new(problem: &Problem, bare: &SearchOracle, added: &[Edge], distance: Distance) -> Self {
        let graph = problem.graph();
        match distance {
            Distance::Proximity => {
                let search_oracle = bare.with_edges(added);
                let farthest = search_oracle.worst_pair(problem.sources());
                let description = format!(
                    "{} and {}, with proximity {}",
                    name_in_pair(problem, farthest.source),
                    graph.name(farthest.target),
                    measured_proximity(&search_oracle, farthest.distance)
                );
                Self {
                    metric: Box::new(search_oracle),
                    farthest,
                    description,
                }
            }
            Distance::Hops => {
                let hops = Hops(graph.with_edges(added));
                let farthest = hops.worst_pair(problem.sources());
                let description = format!(
                    "{} and {}, {} apart",
                    graph.name(farthest.source),
                    graph.name(farthest.target),
                    counted(farthest.distance as usize, "hop")
                );
                Self {
                    metric: Box::new(hops),
                    farthest,
                    description,
                }
            }
        }
    }

    fn ends(&self) -> [VertexId; 2] {
        [self.farthest.source, self.farthest.target]
    }
}

/// Spends the budget round by round.
pub fn join_farthest_pairs(run: &mut Run<'_>, distance: Distance, rule: Rule) -> Plan {
    let problem = run.problem;
    let search_oracle = run.search_oracle;
    let mut recorder = StepRecorder::new(run);
    let mut plan = PartialPlan::new(problem);
    let hub = (rule != Rule::Chord).then(|| choose_hub(&mut recorder, problem, search_oracle));
    let loop_line = usize::from(hub.is_some());
    let mut farthest_distances = Vec::new();
    loop {
        let round = Round::new(problem, search_oracle, plan.added(), distance);
        farthest_distances.push(round.farthest.distance);
        let scene_of = |added: &[Edge]| {
            Scene::of(added)
                .marking(hub, Mark::Hub)
                .charting(chart(distance, &farthest_distances))
        };
        let scene = scene_of(plan.added()).marking(round.ends(), Mark::Worst);

        let size_before = plan.added().len();
        match hub {
            _ if plan.is_full() => {}
            None => add_chord(&mut plan, problem, &round),
            Some(hub) => add_spokes(&mut plan, problem, &round, hub, rule),
        }
        let new_edges = &plan.added()[size_before..];
        if new_edges.is_empty() {
            let stop = explain_stop(&mut recorder, &plan, problem);
            let text = format!("{stop} The farthest pair is now {}.", round.description);
            return recorder.finish(loop_line + RETURN_LINE, text, scene);
        }

        let text = format!("The farthest pair is {}.", round.description);
        recorder.record_step(loop_line + FIND_PAIR_LINE, text, scene);
        let text = addition_sentence(&plan, new_edges, round.ends(), hub);
        let new_ends = new_edges.iter().flat_map(|edge| [edge.u, edge.v]);
        let scene =
            scene_of(plan.added()).marking(new_ends.filter(|&end| Some(end) != hub), Mark::Focus);
        recorder.record_step(loop_line + ADD_EDGE_LINE, text, scene);
        let fraction = plan.added().len() as f64 / problem.max_edges() as f64;
        recorder.report_plan("Joining far pairs", fraction, plan.added());
    }
}

fn chart(distance: Distance, farthest_distances: &[f64]) -> Chart {
    match distance {
        Distance::Proximity => Chart::of_reaches(farthest_distances),
        Distance::Hops => Chart::Series {
            label: "Hops".to_owned(),
            values: farthest_distances.to_vec(),
            goal: None,
        },
    }
}

/// Names the `new_edges`, and says so if they stand in for what the rule asks for these `ends`.
fn addition_sentence(
    plan: &PartialPlan<'_>,
    new_edges: &[Edge],
    ends: [VertexId; 2],
    hub: Option<VertexId>,
) -> String {
    let has_new_edge = |end: VertexId| new_edges.iter().any(|edge| edge.u == end || edge.v == end);
    let follows_rule = match hub {
        Some(hub) => ends.into_iter().any(|end| end != hub && has_new_edge(end)),
        None => ends.into_iter().all(has_new_edge),
    };
    let names: Vec<String> = new_edges.iter().map(|edge| plan.name(edge)).collect();
    let names = joined_with_and(&names);
    if follows_rule {
        format!("Add {names}.")
    } else {
        format!("That edge exists or may not be added, so add the next best: {names}.")
    }
}

/// Joins the farthest pair, or else the farthest pair found that may still be joined.
fn add_chord(plan: &mut PartialPlan<'_>, problem: &Problem, round: &Round) {
    let metric = &*round.metric;
    let [source, target] = round.ends();
    if plan.join(metric, source, target).is_some() {
        return;
    }
    let mut sources = farthest_first(&metric.row(target));
    sources.retain(|&source| problem.sources().contains(source));
    let longest_chord_from = |&source: &VertexId| {
        let row = metric.row(source);
        let mut targets = farthest_first(&row).into_iter();
        targets.find_map(|target| Some((plan.open(source, target)?, row[target.index()])))
    };
    let longest = sources
        .iter()
        .filter_map(longest_chord_from)
        .take(FALLBACK_ROWS)
        .min_by(|(_, a), (_, b)| b.total_cmp(a));
    if let Some((edge, _)) = longest {
        plan.push(edge);
    }
}

/// Joins one or both ends of the farthest pair to the hub, the farther one first. If neither may be
/// joined, it joins the farthest vertex that may.
fn add_spokes(
    plan: &mut PartialPlan<'_>,
    problem: &Problem,
    round: &Round,
    hub: VertexId,
    rule: Rule,
) {
    let metric = &*round.metric;
    let row = metric.row(hub);
    let size_before = plan.added().len();
    let spoke_count = if rule == Rule::BothToHub { 2 } else { 1 };
    let max_size = problem.max_edges().min(size_before + spoke_count);
    let mut ends = round.ends();
    sort_farthest_first(&mut ends, &row);
    for end in ends {
        if plan.added().len() < max_size {
            plan.join(metric, hub, end);
        }
    }
    if plan.added().len() == size_before {
        for vertex in farthest_first(&row) {
            if plan.join(metric, hub, vertex).is_some() {
                break;
            }
        }
    }
}
