//! The default algorithm: a starting plan, simulated annealing from it, and a choice among ties.
//!
//! | part | job |
//! | --- | --- |
//! | `starting_plan` | Takes the best plan of the simpler algorithms. |
//! | `restarts` | Runs several independent searches and picks the winner on fresh worlds. |
//! | `stages` | One search: a run of the annealing for each scorer that suits the graph. |
//! | `annealing` | The one search engine, with its objective, schedule and watch list. |
//! | `moves` | The ways to change a plan: one set for a number of edges, one for a sum to spend. |
//! | `scorers` | The ways to compute distances quickly while a move is tried. |
//! | `star`, `greedy` | Two constructions that give the annealing a good place to start. |
//!
//! `docs/best.md` has the whole method with a worked example.

mod annealing;
mod greedy;
mod input;
mod moves;
mod narration;
mod restarts;
mod scorers;
mod stages;
mod star;
mod starting_plan;
mod workload;

use super::ties::{self, TieBreak};
use super::{Algorithm, AugmentError, Family, Plan, Run, exhaustive};
use crate::effort;
use crate::oracle::Method;
pub use greedy::GAIN_PER_COST;
use input::SearchInput;
use narration::Narrator;
use stages::Stages;

/// Takes the best plan of the paper's k-edge algorithms and the heuristics, and improves it by
/// simulated annealing over all edges, not only stars. The plans of a few independent searches are
/// compared on fresh worlds. A small problem is searched exhaustively instead.
///
/// It has the guarantee of the paper's algorithm with the strongest bound here, since that plan is
/// among those compared; with sampled proximities this holds up to their noise. Where the search
/// was exhaustive, the plan is optimal. Within a sum to spend it starts from `gain-per-cost` and has
/// no guarantee.
///
/// It costs the starting algorithms, then an amount of work that grows with k and the effort.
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

fn run(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    let input = SearchInput::of(run);
    let graph = input.problem.graph();
    let effort = input.options.oracle.effort;
    let parts = run.parts;
    let mut narrator = Narrator::new(run);

    if let Some((ties, distance)) = parts.one("proof", || Ok(proved_optimum(input)))? {
        return Ok(Plan {
            optimal: true,
            ln_ceiling: Some(-distance),
            ..ties.annotate(graph, narrator.finish_with_proof(&ties.plan))
        });
    }

    let start = starting_plan::choose(input, parts, &mut narrator)?;
    let stages = Stages::new(input, &start.plan);
    let (winner, worst) = restarts::best_of(&stages, parts, &mut narrator)?;
    // The searches compare plans by their worst pair alone, so the start may tie with the winner.
    let ties = parts.one("ties", || {
        Ok(ties::by_local_search(
            input.problem,
            input.search_oracle,
            winner.clone(),
            worst,
            &start.plan,
            effort,
        ))
    })?;
    Ok(Plan {
        guarantee: start.guarantee,
        ..ties.annotate(graph, narrator.finish_with_search(&winner, &ties.plan))
    })
}

/// The optimum and its worst distance, if the problem is small enough to rule out every other plan.
fn proved_optimum(input: SearchInput<'_>) -> Option<(TieBreak, f64)> {
    let oracle = input.options.oracle;
    if oracle.method == Method::Sampled {
        return None;
    }
    let work = effort::EXHAUSTIVE_WORK.at(oracle.effort);
    let optimum = exhaustive::solve(input.problem, &[], work)?;
    let ties = ties::among_optima(input.problem, &optimum, work);
    Some((ties, optimum.distance))
}
