//! Plans within a sum to spend. Their number of edges is free, so they have a search of their own.

mod greedy;
mod offers;
mod ruin_and_repair;

use super::narration::Narrator;
use super::plan_status::PlanStatus;
use super::scorer::WORK_PER_SECOND;
use super::searches::{self, Search};
use super::{SearchInput, first_plan};
use crate::augment::join::joining_edges;
use crate::augment::{AugmentError, Parts};
use crate::effort;
use crate::graph::Edge;
pub use greedy::GAIN_PER_COST;
use offers::Offers;
use ruin_and_repair::RuinAndRepair;

/// A graph between these sizes, in vertices, gets the work that the effort allows. Any other gets it in proportion.
const SMALL: f64 = 40.0;
const LARGE: f64 = 400.0;
/// The work grows at most so many times. On larger graphs a move costs so much that the first plan is hardly bettered.
const MOST_GROWTH: f64 = 5.0;
/// The searches stop this many times to report.
const ROUNDS: usize = 6;
/// An edge that lowers the worst distance by less than this share is not worth its cost.
const USELESS: f64 = 5e-4;
/// A plan of more edges than this is not looked through for such.
const MOST_TIDIED: usize = 40;

/// The best plan found.
pub fn search(
    input: SearchInput<'_>,
    parts: Parts<'_>,
    narrator: &mut Narrator<'_>,
) -> Result<Vec<Edge>, AugmentError> {
    let problem = input.problem;
    let effort = input.options.oracle.effort;
    let count = input.problem.graph().vertex_count() as f64;
    let for_sale = Offers::new(input);
    let (start, worst) = parts.one("first", || {
        let components = problem.graph().components();
        let joining = (components.len() > 1)
            .then(|| joining_edges(problem, &components))
            .flatten();
        let start = greedy::buy(
            &for_sale,
            joining.unwrap_or_default(),
            &mut |plan, _, share| {
                narrator
                    .recorder
                    .offer("Buying edges", first_plan::SHARE * share, plan)
            },
        );
        Ok((
            start.clone(),
            input
                .search_oracle
                .with_edges(&start)
                .worst_pair(problem.sources())
                .distance,
        ))
    })?;
    narrator.bought(&start, worst);
    let by_size = (count / SMALL).min(1.0) * (count / LARGE).clamp(1.0, MOST_GROWTH);
    let searches = effort::SPENDING_SEARCHES.at(effort);
    let work = WORK_PER_SECOND * effort::SPENDING_WORK.at(effort) * by_size / searches as f64;
    let anneal = |search: &mut Search<'_>| vec![annealed(&for_sale, &start, work as u64, search)];
    let plan = searches::best_of(input, parts, (&start, searches), narrator, anneal)?;
    parts.one("tidy", || Ok(tidied(input, plan)))
}

/// The best plan that one search finds from `start` with `work`.
fn annealed(
    for_sale: &Offers<'_>,
    start: &[Edge],
    work: u64,
    search: &mut Search<'_>,
) -> Vec<Edge> {
    let status = PlanStatus::of(for_sale.input, start);
    let scorer = for_sale.scorer(&status, start);
    let watch = for_sale.watch(&status, start, scorer.get());
    let mut annealing = RuinAndRepair::new(
        for_sale,
        scorer.get(),
        watch,
        (start, status.worst),
        search.seed,
    );
    let mut best = (start.to_vec(), status.worst);
    for round in 0..ROUNDS {
        let window = [round, round + 1].map(|end| end as f64 / ROUNDS as f64);
        annealing.run(work / ROUNDS as u64, window);
        let plan = annealing.best().to_vec();
        let status = PlanStatus::of(for_sale.input, &plan);
        annealing.watch(for_sale.watch(&status, &plan, scorer.get()));
        search.report(window[1]);
        if status.worst < best.1 {
            search.improved(&plan, status.worst);
            best = (plan, status.worst);
        }
    }
    best.0
}

/// `plan` less the edges that do next to nothing for it, the dearest first.
fn tidied(input: SearchInput<'_>, mut plan: Vec<Edge>) -> Vec<Edge> {
    let worst_with = |plan: &[Edge]| {
        input
            .search_oracle
            .with_edges(plan)
            .worst_pair(input.problem.sources())
            .distance
    };
    let worst = worst_with(&plan);
    let mut dearest = if plan.len() <= MOST_TIDIED {
        plan.clone()
    } else {
        Vec::new()
    };
    dearest.sort_by(|a, b| {
        input
            .problem
            .charge(&[*b])
            .total_cmp(&input.problem.charge(&[*a]))
    });
    for edge in dearest {
        let rest: Vec<Edge> = plan
            .iter()
            .copied()
            .filter(|other| *other != edge)
            .collect();
        if worst_with(&rest) <= worst + USELESS * worst.min(1.0) {
            plan = rest;
        }
    }
    plan
}
