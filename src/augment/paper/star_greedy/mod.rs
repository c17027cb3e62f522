//! The greedy algorithm on stars, where gains are submodular.

mod greedy;
mod narration;
mod potential;
mod search;

use super::active::{active_pairs, no_active_pair_note};
use super::guesses::GuessRange;
use super::theorem::{ANY_SET_OF_SOURCES, Constants, Theorem};
use super::{Mode, with_rounding_margin};
use crate::augment::recorder::StepRecorder;
use crate::augment::{Algorithm, AugmentError, Family, Plan, Run};
use crate::oracle::gain::is_cheap_to_solve;
use crate::oracle::{Pair, Seed};
use greedy::StarTask;
use narration::{empty_star_note, narrate};
use search::{Choice, StarSearch};

/// As proved, it takes at most this many active pairs, and this many vertices if any pair is
/// active.
const MAX_ACTIVE_PAIRS: usize = 20_000;
const MAX_VERTICES_AS_PROVED: usize = 1000;
/// At full budget, the active pairs are listed on a graph of up to this many vertices.
const MAX_VERTICES_FOR_LISTING: usize = 64;
/// On a graph of up to this many vertices, the graph is solved afresh with each edge. Beyond that,
/// an edge's gain is estimated.
const MAX_VERTICES_SOLVED_AS_PROVED: usize = 100;
const MAX_VERTICES_SOLVED_AT_FULL_BUDGET: usize = 24;
/// An edge whose distance −ln p is below this works more than 99% of the time.
const STRONG_EDGE_DISTANCE: f64 = 0.01;

/// Grows a star from one hub, each time by the edge that most lowers a potential Ψ, until every
/// pair is near the target by way of the hub.
///
/// As proved, O(k log n) edges give a reach of at least β* α_min^(2+ε) / (12k² (1 + ε)), for any
/// sources. Held to k edges there is no guarantee.
///
/// Each guess evaluates every edge at the hub once, and a few more for each edge added. See
/// Algorithm 2.
///
/// ```
/// # use reachlab::internal::augment::example;
/// // The hub need not be central: here it is an end of the path.
/// assert_eq!(example("star-greedy", "0-1-2-3-4", 1), "0-4");
/// ```
pub static STAR_GREEDY: Algorithm = Algorithm {
    id: "star-greedy",
    name: "Star greedy",
    summary: "Grows a star by the edge that most lowers a potential. As proved, it spends O(k log \
              n) edges.",
    family: Family::Paper,
    pseudocode: &[
        r"search for the target $\beta'$ and the hub $u$",
        r"$A \gets$ the active pairs: those with $P(i,j) < \beta'$",
        r"$\Psi \gets \sum_{(i,j) \in A} \max(0,\ \ln \beta' - \ln P(i,u) - \ln P(u,j))$",
        r"while $\Psi > \varepsilon \ln(1/\alpha_{\min})$:",
        r"  add the edge at $u$ that lowers $\Psi$ most",
        "return the star",
    ],
    has_modes: true,
    takes_costs: false,
    refusal: |_, _| None,
    run,
};

fn run(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    let problem = run.problem;
    let search_oracle = run.search_oracle;
    let mode = Mode::of(run);
    let constants = Constants::of(run);
    let Constants {
        k,
        ln_alpha_min,
        epsilon,
        ..
    } = constants;
    // The star lemma's factor, α_min² / 12k², as a distance.
    let lemma_loss = libm::log(12.0 * k * k) - 2.0 * ln_alpha_min;
    let reach = search_oracle.worst_pair(problem.sources()).distance;
    let guesses = GuessRange::of_optima(reach, epsilon);

    let active = list_active_pairs(run, guesses.highest() + lemma_loss)?;
    let task = StarTask {
        problem,
        active: active.as_deref(),
        stopping_potential: stopping_potential(constants, mode),
        mode,
    };
    let max_vertices_solved = match mode {
        Mode::AsProved => MAX_VERTICES_SOLVED_AS_PROVED,
        Mode::FullBudget => MAX_VERTICES_SOLVED_AT_FULL_BUDGET,
    };
    let solves_afresh =
        problem.graph().vertex_count() <= max_vertices_solved && is_cheap_to_solve(search_oracle);
    let seed = Seed::new(run.options.oracle.seed).named("star");
    let search = StarSearch::new(task, search_oracle, solves_afresh, seed);

    // Search for the target and the hub, and then grow their star once more to record its steps.
    let mut recorder = StepRecorder::new(run);
    let Choice { greedy, target } = match mode {
        Mode::AsProved => search.as_proved(&mut recorder, &guesses, lemma_loss, reach),
        Mode::FullBudget => search.at_full_budget(&mut recorder, reach),
    };
    let (mut plan, grown) = narrate(recorder, task, &greedy, target);
    if mode == Mode::AsProved && plan.added.is_empty() {
        plan.notes.push(if with_rounding_margin(target) >= reach {
            no_active_pair_note(search_oracle, target, reach)
        } else {
            empty_star_note(task, grown.potential)
        });
    } else if mode == Mode::AsProved && !solves_afresh {
        let note = "The gain of each edge was estimated from sampled worlds, where the proof \
                    assumes exact ones.";
        plan.notes.push(note.to_owned());
    }

    let theorem = Theorem {
        scope: ANY_SET_OF_SOURCES,
        latex: r"\frac{\beta^*\,\alpha_{\min}^{2+\varepsilon}}{12k^2\,(1+\varepsilon)}",
        exponent: 1,
        ln_factor: epsilon * ln_alpha_min - lemma_loss - constants.guessing_loss(),
        edge_limit: grown.edge_limit,
    };
    Ok(theorem.vouch_if_as_proved(plan, run, "O(k log n) edges"))
}

/// The pairs that any target of the run can make active, or `None` if every pair is to count as
/// active. `highest_proved_target` is the distance of the highest target of a run as proved.
fn list_active_pairs(
    run: &Run<'_>,
    highest_proved_target: f64,
) -> Result<Option<Vec<Pair>>, AugmentError> {
    let vertex_count = run.problem.graph().vertex_count();
    let below =
        |target, limit| active_pairs(run.search_oracle, run.problem.sources(), target, limit);
    match Mode::of(run) {
        Mode::AsProved => match below(highest_proved_target, MAX_ACTIVE_PAIRS) {
            Some(pairs) if pairs.is_empty() || vertex_count <= MAX_VERTICES_AS_PROVED => {
                Ok(Some(pairs))
            }
            _ => Err(AugmentError::Refused {
                algorithm: STAR_GREEDY.id,
                reason: format!(
                    "as proved takes at most {MAX_ACTIVE_PAIRS} active pairs on \
                     {MAX_VERTICES_AS_PROVED} vertices, and this graph has more; at full budget \
                     it takes any size"
                ),
            }),
        },
        Mode::FullBudget if vertex_count <= MAX_VERTICES_FOR_LISTING => Ok(below(0.0, usize::MAX)),
        Mode::FullBudget => Ok(None),
    }
}

/// The potential at which the loop ends: the paper's ε · ln(1/α_min), or less at full budget.
fn stopping_potential(constants: Constants, mode: Mode) -> f64 {
    let weakest_edge_distance = -constants.ln_alpha_min;
    let as_proved = constants.epsilon * weakest_edge_distance;
    if mode == Mode::AsProved || weakest_edge_distance >= STRONG_EDGE_DISTANCE {
        return as_proved;
    }
    // Near a reach of 1 the targets lie powers of ten below one edge's distance, and the search
    // must still distinguish them.
    as_proved * (weakest_edge_distance * weakest_edge_distance)
}
