//! The greedy rule for a budget of money: buy the edge with the most gain for its cost, and repeat.

mod gain;

use std::collections::BTreeSet;

use super::SearchInput;
use super::scorers::{
    BROAD_WHOLE_MAX_VERTICES, PlanSummary, ScorerChooser, ScoringRequest, WatchList, WorldSlice,
    ends_of,
};
use crate::augment::candidates_by_vertex::CandidatesByVertex;
use crate::augment::recorder::{StepRecorder, written_edges, written_proximity};
use crate::augment::{Algorithm, Family, Mark, Plan, Run, Scene, ties};
use crate::graph::{BudgetKind, Edge, LinkId, Problem, VertexId};
use crate::text::amount;
pub use gain::{GainMeter, cost_above_zero};

/// On a large graph, a round tries edges at one vertex in this many, within the two limits below.
const VERTICES_PER_VERTEX_TRIED: usize = 6;
const MIN_VERTICES_TRIED: usize = 16;
const MAX_VERTICES_TRIED: usize = 600;
/// It tries this many of the cheapest edges at each, and all the short ones at the very weakest.
const CHEAPEST_EDGES_TRIED: usize = 8;
/// This many of the weakest vertices are also offered edges to each other, however long.
const WEAKEST_VERTICES_JOINED: usize = 4;
/// A round on a large graph also buys edges whose value for money is this fraction of the best.
const MIN_RELATIVE_VALUE: f64 = 0.2;

/// Adds the edge that does most for the worst pairs for what it costs, until no edge that helps can
/// be paid for. Without a sum to spend, each edge costs 1.
///
/// There is no guarantee. Each round tries every edge on a small graph, and the edges near weak
/// vertices on a large one.
///
/// ```
/// # use reachlab::internal::augment::example;
/// // Closing the ring does most for the pairs that are far apart on a path.
/// assert_eq!(example("gain-per-cost", "0-1-2-3-4", 1), "0-4");
/// ```
pub static GAIN_PER_COST: Algorithm = Algorithm {
    id: "gain-per-cost",
    name: "Most gain for the cost",
    summary: "Adds the edge that does most for the worst pairs for what it costs, again and again.",
    family: Family::Heuristic,
    pseudocode: &[
        "while an edge that helps can be paid for:",
        "  add the one whose gain for the worst pairs, over its cost, is greatest",
        "return the edges",
    ],
    has_modes: false,
    takes_costs: true,
    refusal: |_, _| None,
    run: |run| Ok(run_with_steps(run)),
};

/// The state of the plan after a round of buying.
pub struct Purchase<'a> {
    pub plan: &'a [Edge],
    /// The edges that this round bought.
    pub bought: &'a [Edge],
    /// How much of the budget is now used, from 0 to 1.
    pub budget_fraction: f64,
}

/// An edge that helps, with its gain for each unit of cost.
struct RatedEdge {
    edge: Edge,
    value: f64,
    /// The indices of the weak pairs that it does much for.
    helped_pairs: Vec<usize>,
}

fn run_with_steps(run: &mut Run<'_>) -> Plan {
    let input = SearchInput::of(run);
    let problem = input.problem;
    let mut recorder = StepRecorder::new(run);
    let mut plan = buy(input, Vec::new(), &mut |purchase| {
        let edges = written_edges(problem.graph(), purchase.bought);
        let text = match problem.max_cost() {
            Some(_) => {
                let cost = amount(problem.cost_against_budget(purchase.bought));
                format!("The best deal for the worst pairs is {edges}, at a cost of {cost}.")
            }
            None => format!("The best deal for the worst pairs is {edges}."),
        };
        recorder.record_step(
            1,
            text,
            Scene::of(purchase.plan).marking(ends_of(purchase.bought), Mark::Focus),
        );
        recorder.report_plan("Buying edges", purchase.budget_fraction, purchase.plan);
    });

    let mut ending = if plan.len() == problem.max_edges() {
        "The budget is spent.".to_owned()
    } else {
        "No edge that is left to be had helps the worst pairs.".to_owned()
    };
    if problem.budget().kind() == BudgetKind::Cost {
        let bought_count = plan.len();
        plan = ties::without_idle_edges(
            problem,
            input.search_oracle,
            plan,
            input.options.oracle.effort,
        )
        .plan;
        if plan.len() < bought_count {
            ending += " Edges that do not raise the reach in the end are not bought.";
        }
    }
    if plan.is_empty() {
        recorder.note(&ending);
    }
    let worst = input.worst_pair_with(&plan);
    let text = format!(
        "{ending} The reach is about {}.",
        written_proximity(worst.distance)
    );
    recorder.finish(
        2,
        text,
        Scene::of(&plan).marking([worst.source, worst.target], Mark::Worst),
    )
}

/// Adds edges to `plan` in rounds, and calls `report` after each round.
pub fn buy(
    input: SearchInput<'_>,
    mut plan: Vec<Edge>,
    report: &mut dyn FnMut(Purchase<'_>),
) -> Vec<Edge> {
    let problem = input.problem;
    let chooser = ScorerChooser::new(input);
    let candidates = CandidatesByVertex::of(problem);
    while plan.len() < problem.max_edges() {
        let rated = rate_edges(input, &chooser, &candidates, &plan);
        if rated.is_empty() {
            break;
        }
        let old_size = plan.len();
        buy_best(problem, rated, &mut plan);
        let by_count = plan.len() as f64 / problem.max_edges() as f64;
        let by_cost = problem.max_cost().map_or(0.0, |max_cost| {
            problem.cost_against_budget(&plan) / max_cost.max(f64::MIN_POSITIVE)
        });
        report(Purchase {
            plan: &plan,
            bought: &plan[old_size..],
            budget_fraction: by_cost.max(by_count),
        });
    }
    plan
}

/// The affordable edges that would help `plan`, the best value for money first.
fn rate_edges(
    input: SearchInput<'_>,
    chooser: &ScorerChooser<'_>,
    candidates: &CandidatesByVertex<'_>,
    plan: &[Edge],
) -> Vec<RatedEdge> {
    let problem = input.problem;
    let summary = PlanSummary::of(input, plan);
    let chosen = chooser.choose(plan, &summary, &[], input.seed().named("labels"));
    let scorer = chosen.get();
    let watch = WatchList::broad(problem, scorer, plan, &summary);
    let worst_watched = if watch.sources() == [summary.hub] {
        summary.hub_row.iter().copied().fold(0.0, f64::max)
    } else {
        summary.worst_distance
    };
    let cutoff = gain::greedy_cutoff(worst_watched);
    let request = ScoringRequest {
        plan,
        held_out: None,
        watch: &watch,
        cutoff,
        worlds: WorldSlice::ALL,
    };
    let mut meter = GainMeter::new(scorer.prepare(request), &watch, cutoff);

    let spent = problem.cost_against_budget(plan);
    let taken: BTreeSet<LinkId> = plan.iter().map(Edge::id).collect();
    let mut rated = Vec::new();
    for edge in shortlist(
        problem,
        candidates,
        &meter.vertices_by_penalty(),
        summary.hub,
    ) {
        let is_known = scorer.knows(edge.u) && scorer.knows(edge.v);
        if !is_known
            || taken.contains(&edge.id())
            || !problem.affords(spent + problem.cost_against_budget(&[edge]))
        {
            continue;
        }
        let mut helped_pairs = Vec::new();
        let value =
            meter.gain(&edge, |index| helped_pairs.push(index)) / cost_above_zero(problem, &edge);
        if value > 0.0 {
            rated.push(RatedEdge {
                edge,
                value,
                helped_pairs,
            });
        }
    }
    rated.sort_by(|a, b| b.value.total_cmp(&a.value));
    rated
}

/// Buys the first of the `rated` edges. Rating is slow on a large graph, so there it also buys the
/// other good edges that help different pairs, whose gains do not depend on each other.
fn buy_best(problem: &Problem, rated: Vec<RatedEdge>, plan: &mut Vec<Edge>) {
    plan.push(rated[0].edge);
    if problem.graph().vertex_count() <= BROAD_WHOLE_MAX_VERTICES {
        return;
    }
    let least_value = MIN_RELATIVE_VALUE * rated[0].value;
    let mut helped: BTreeSet<usize> = rated[0].helped_pairs.iter().copied().collect();
    let mut spent = problem.cost_against_budget(plan);
    for other in rated[1..]
        .iter()
        .take_while(|other| other.value >= least_value)
    {
        let cost = problem.cost_against_budget(&[other.edge]);
        let helps_other_pairs = !other.helped_pairs.is_empty()
            && other
                .helped_pairs
                .iter()
                .all(|index| !helped.contains(index));
        if helps_other_pairs && plan.len() < problem.max_edges() && problem.affords(spent + cost) {
            helped.extend(&other.helped_pairs);
            plan.push(other.edge);
            spent += cost;
        }
    }
}

/// The edges to rate, each once: all of them on a small graph, and otherwise some at the weak
/// vertices, which are given with the weakest first.
fn shortlist(
    problem: &Problem,
    candidates: &CandidatesByVertex<'_>,
    weak_vertices: &[VertexId],
    hub: VertexId,
) -> Vec<Edge> {
    let vertex_count = problem.graph().vertex_count();
    if vertex_count <= BROAD_WHOLE_MAX_VERTICES {
        return problem.all_candidates().collect();
    }
    // Half are the weakest vertices. The rest are spread over all the other weak ones, since the
    // cheap way out of a weak region may be at its rim.
    let tried_count =
        (vertex_count / VERTICES_PER_VERTEX_TRIED).clamp(MIN_VERTICES_TRIED, MAX_VERTICES_TRIED);
    let weakest = weak_vertices.iter().take(tried_count / 2);
    let spread = weak_vertices
        .iter()
        .skip(tried_count / 2)
        .step_by(2 * weak_vertices.len() / tried_count + 1);
    let mut edges = Vec::new();
    for (rank, &vertex) in weakest.chain(spread).enumerate() {
        let offer_count = if rank < MIN_VERTICES_TRIED {
            usize::MAX
        } else {
            CHEAPEST_EDGES_TRIED
        };
        edges.extend(
            candidates
                .at(vertex)
                .iter()
                .take(offer_count)
                .map(|offer| offer.edge),
        );
        let partner_count = if rank < WEAKEST_VERTICES_JOINED {
            WEAKEST_VERTICES_JOINED
        } else {
            0
        };
        let partners = weak_vertices.iter().take(partner_count).chain([&hub]);
        edges.extend(partners.filter_map(|&partner| problem.candidate(vertex, partner)));
    }
    edges.sort_by_key(Edge::id);
    edges.dedup_by_key(|edge| edge.id());
    edges
}
