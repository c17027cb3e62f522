//! The plain rule for a budget of money.

use super::offers::{Appraisal, Horizon, Offers, WATCHED_WHOLE, level};
use crate::augment::best::SearchInput;
use crate::augment::best::plan_status::PlanStatus;
use crate::augment::recorder::{StepRecorder, listed, proximity};
use crate::augment::{Algorithm, Family, Mark, Plan, Run, Scene};
use crate::graph::{Edge, VertexId};
use crate::text::amount;

/// On a large graph, each round weighs edges at this share of the vertices, within these limits, and this many at each.
const WEIGHED_SHARE: usize = 6;
const WEIGHED: (usize, usize) = (16, 600);
const OFFERS_EACH: usize = 8;
/// So many of the neediest are also offered edges to each other, however long.
const JOINED: usize = 4;
/// A round then buys all that help different pairs and are at least this share as good a deal as the best.
const GOOD_DEAL: f64 = 0.2;

/// Adds the edge that does most for the worst pairs for what it costs, until none that helps can be paid for. Without
/// costs, each edge costs 1.
///
/// There is no guarantee. Each round weighs every edge on a small graph, and those near weak vertices on a large one.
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
    run: |run| Ok(run_alone(run)),
};

fn run_alone(run: &mut Run<'_>) -> Plan {
    let input = SearchInput {
        problem: run.problem,
        search_oracle: run.search_oracle,
        options: run.options,
    };
    let problem = run.problem;
    let mut recorder = StepRecorder::new(run);
    let plan = buy(&Offers::new(input), Vec::new(), &mut |plan, new, share| {
        let new = &plan[plan.len() - new..];
        let cost = problem
            .max_cost()
            .map(|_| format!(", at a cost of {}", amount(problem.charge(new))));
        let text = format!(
            "The best deal for the worst pairs is {}{}.",
            listed(problem.graph(), new),
            cost.unwrap_or_default()
        );
        recorder.tell(
            1,
            text,
            Scene::of(plan).marking(new.iter().flat_map(|edge| [edge.u, edge.v]), Mark::Focus),
        );
        recorder.offer("Buying edges", share, plan);
    });
    let worst = input
        .search_oracle
        .with_edges(&plan)
        .worst_pair(problem.sources());
    let ending = if plan.len() == problem.max_edges() {
        "The budget is spent."
    } else {
        "No edge that is left to be had helps the worst pairs."
    };
    if plan.is_empty() {
        recorder.note(ending);
    }
    let text = format!("{ending} The reach is about {}.", proximity(worst.distance));
    recorder.close(
        2,
        text,
        Scene::of(&plan).marking([worst.source, worst.target], Mark::Worst),
    )
}

/// Adds to `plan` round by round. `tell` hears the plan, how many of its last edges are new, and the share spent.
pub fn buy(
    for_sale: &Offers<'_>,
    mut plan: Vec<Edge>,
    tell: &mut dyn FnMut(&[Edge], usize, f64),
) -> Vec<Edge> {
    let problem = for_sale.problem();
    let count = for_sale.problem().graph().vertex_count();
    while plan.len() < problem.max_edges() {
        let status = PlanStatus::of(for_sale.input, &plan);
        let spent = problem.charge(&plan);
        let scorer = for_sale.scorer(&status, &plan);
        let watch = for_sale.watch(&status, &plan, scorer.get());
        let watched = |&source: &VertexId| {
            if source == status.hub {
                status.row.iter().copied().fold(0.0, f64::max)
            } else {
                status.worst
            }
        };
        let worst = watch
            .vertices
            .first()
            .filter(|_| watch.sources == 1)
            .map_or(status.worst, watched);
        let mut appraisal =
            Appraisal::new(scorer.get(), &watch, &plan, Horizon::around(level(worst)));
        let mut edges = shortlist(for_sale, &appraisal.needy(), status.hub);
        let taken: std::collections::BTreeSet<_> = plan.iter().map(Edge::id).collect();
        edges.retain(|edge| {
            let is_known = scorer.get().knows(edge.u) && scorer.get().knows(edge.v);
            is_known
                && !taken.contains(&edge.id())
                && problem.affords(spent + problem.charge(&[*edge]))
        });
        let weigh = |edge: Edge| {
            let mut helped = Vec::new();
            (
                appraisal.gain(&edge, |pair| helped.push(pair)) / for_sale.price(&edge),
                edge,
                helped,
            )
        };
        let mut deals: Vec<(f64, Edge, Vec<usize>)> = edges
            .into_iter()
            .map(weigh)
            .filter(|deal| deal.0 > 0.0)
            .collect();
        deals.sort_by(|a, b| b.0.total_cmp(&a.0));
        let Some(&(best, ..)) = deals.first() else {
            break;
        };
        let before = plan.len();
        let mut is_helped = vec![false; appraisal.pairs.len()];
        let mut spent = spent;
        for (ratio, edge, helped) in deals.into_iter().take(if count <= WATCHED_WHOLE {
            1
        } else {
            usize::MAX
        }) {
            let cost = problem.charge(&[edge]);
            let is_apart = !helped.is_empty() && helped.iter().all(|&pair| !is_helped[pair]);
            if plan.len() == before
                || (ratio >= GOOD_DEAL * best
                    && is_apart
                    && plan.len() < problem.max_edges()
                    && problem.affords(spent + cost))
            {
                helped.into_iter().for_each(|pair| is_helped[pair] = true);
                plan.push(edge);
                spent += cost;
            }
        }
        let by_cost = problem
            .max_cost()
            .map_or(0.0, |spend| spent / spend.max(f64::MIN_POSITIVE));
        tell(
            &plan,
            plan.len() - before,
            by_cost.max(plan.len() as f64 / problem.max_edges() as f64),
        );
    }
    plan
}

/// The edges that are weighed, each once: all on a small graph, and otherwise those at the `needy` vertices.
fn shortlist(for_sale: &Offers<'_>, needy: &[VertexId], hub: VertexId) -> Vec<Edge> {
    let problem = for_sale.problem();
    let count = for_sale.problem().graph().vertex_count();
    if count <= WATCHED_WHOLE {
        return problem.all_candidates().collect();
    }
    let most = (count / WEIGHED_SHARE).clamp(WEIGHED.0, WEIGHED.1);
    // The neediest, and then some of all the others, since the cheap way out of a weak region may be at its rim.
    let chosen = needy.iter().take(most / 2).chain(
        needy
            .iter()
            .skip(most / 2)
            .step_by(2 * needy.len() / most + 1),
    );
    let mut edges = Vec::new();
    for (rank, &vertex) in chosen.enumerate() {
        let near = for_sale.near.at(vertex).iter().take(if rank < WEIGHED.0 {
            usize::MAX
        } else {
            OFFERS_EACH
        });
        let far = needy
            .iter()
            .take(if rank < JOINED { JOINED } else { 0 })
            .chain([&hub])
            .filter_map(|&other| problem.candidate(vertex, other));
        edges.extend(near.map(|offer| offer.edge).chain(far));
    }
    edges.sort_by_key(Edge::id);
    edges.dedup_by_key(|edge| edge.id());
    edges
}
