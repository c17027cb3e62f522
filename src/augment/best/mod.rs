//! The default algorithm.

mod anneal;
mod context;
mod first_plan;
mod moves;
mod narration;
mod plan_status;
mod proposer;
mod scorer;
mod searches;
mod soft_max;
mod spending;
mod stages;
mod star;

use super::{Algorithm, AugmentError, AugmentOptions, Family, Plan, Run};
use crate::effort;
use crate::graph::Problem;
use crate::oracle::{OracleOptions, SearchOracle, Seed};
use narration::Narrator;
pub use spending::GAIN_PER_COST;
use stages::Stages;

/// Takes the best plan of the paper's k-edge algorithms and the heuristics, and improves it by local search over all
/// edges, not only stars. The plans of a few independent searches are compared on fresh worlds. A small problem is searched exhaustively.
///
/// It has the guarantee of the paper's algorithm with the strongest bound here, since that plan is among those compared;
/// with sampled proximities, up to their noise. Where the search was exhaustive, the plan is optimal.
///
/// Within a sum to spend it starts from `gain-per-cost`, has moves that change the number of edges, and has no guarantee.
///
/// It costs the starting algorithms, then an amount of work that grows with k and the effort. See `docs/best.md`.
///
/// ```
/// # use reachlab::internal::augment::example;
/// // A tail and two diamonds: the best edge joins their tips.
/// assert_eq!(example("best", "3-2-1-0 0-4-5-7-8 0-6-5-9-8", 1), "3-8");
/// ```
pub static BEST: Algorithm = Algorithm {
    id: "best",
    name: "Best",
    summary: "Starts from the best of the other methods' plans and improves it by local search.",
    family: Family::Search,
    pseudocode: &[
        "if there are few enough plans: try them all, and return the best",
        "run the paper's $k$-edge algorithms and the heuristics",
        r"$S \gets$ the best of their plans",
        "in each of a few independent searches, repeat until the work is spent:",
        "  take an edge out of $S$, and put it back where it helps the worst pairs most",
        "return the finalist that does best on fresh worlds",
    ],
    has_modes: false,
    takes_costs: true,
    refusal: |_, _| None,
    run,
};

/// Vertices × k of a classroom problem. A smaller one has fewer plans to go through, and gets less work.
const CLASSROOM_SIZE: f64 = 300.0;
/// Each world costs as much as this many edges, however small the graph.
const OVERHEAD_EDGES: usize = 200;

/// A [`Run`] less its progress, which the narrator holds.
#[derive(Clone, Copy)]
struct SearchInput<'a> {
    problem: &'a Problem,
    search_oracle: &'a SearchOracle,
    options: &'a AugmentOptions,
}

impl SearchInput<'_> {
    /// The share of the effort's work that the problem gets.
    fn work_share(&self) -> f64 {
        let edges = if self.problem.max_cost().is_some() {
            self.problem.most_affordable_edges()
        } else {
            self.problem.max_edges()
        };
        (edges as f64 * self.problem.graph().vertex_count() as f64 / CLASSROOM_SIZE).min(1.0)
    }

    /// A search oracle on other worlds, named for their `purpose`, and on as many more as the graph's size allows.
    /// It solves blocks of up to `states` states.
    fn finer_oracle(&self, purpose: &str, states: usize) -> SearchOracle {
        let graph = self.problem.graph();
        let oracle = self.options.oracle;
        let edge_worlds = self.work_share() * effort::FINER_EDGE_WORLDS.at(oracle.effort) as f64;
        let affordable = edge_worlds as usize / (graph.edges().len() + OVERHEAD_EDGES);
        let worlds = oracle.worlds.or(Some(
            affordable.max(effort::SEARCH_WORLDS.at(oracle.effort)) as u32,
        ));
        let seed = Seed::new(oracle.seed).named(purpose).bits();
        SearchOracle::solving(
            graph,
            &OracleOptions {
                seed,
                worlds,
                ..oracle
            },
            states,
        )
    }
}

fn run(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    let input = SearchInput {
        problem: run.problem,
        search_oracle: run.search_oracle,
        options: run.options,
    };
    let parts = run.parts;
    let mut narrator = Narrator::new(run);
    if let Some(added) = parts.one("proof", || Ok(first_plan::exhaustive(input)))? {
        return Ok(Plan {
            optimal: true,
            ..narrator.exhausted(&added)
        });
    }
    if input.problem.max_cost().is_some() {
        let plan = spending::search(input, parts, &mut narrator)?;
        return Ok(narrator.ending(&plan));
    }
    let (start, guarantee) = first_plan::best_start(input, parts, &mut narrator)?;
    let stages = Stages::new(input, &start);
    let plan = searches::best_of(
        input,
        parts,
        (&start, stages.searches()),
        &mut narrator,
        |it| stages.search(it),
    )?;
    Ok(Plan {
        guarantee,
        ..narrator.ending(&plan)
    })
}
