//! The paper's main algorithm.

mod narration;
mod packing;

use super::guesses::{GuessRange, GuessResult, GuessSearch};
use super::theorem::{Constants, Theorem};
use crate::augment::recorder::{StepRecorder, proximity};
use crate::augment::{Algorithm, AugmentError, Family, Plan, Run};
use crate::graph::Sources;
use crate::text::counted;
use packing::BallPacker;

/// How many thresholds the direct search bisects with, and how many more it sweeps on a small graph.
const HALVINGS: u32 = 8;
const SWEEP: usize = 24;
const SWEEP_UP_TO_EDGES: usize = 300;

/// Packs balls that neighbour each other until they cover the graph, and joins every other centre in a star.
///
/// With every vertex a source, k − 1 edges give a reach of at least β*⁴ α_min⁴ / (4⁴ k⁸ (1 + ε)⁴). With one source, k
/// edges give β*⁴ α_min² / ((2k + 2)(1 + ε))⁴, and with several sources the square of that. Full budget keeps the
/// guarantee, since the proved threshold is among those that it compares.
///
/// Each guess costs a row for each of O(k) centres. See Algorithm 1 and "Generalizing our Algorithms".
///
/// ```
/// # use reachlab::internal::augment::example;
/// // Three legs from 0: the star joins each foot to the middle.
/// assert_eq!(example("ball-packing", "0-1-2-3 0-4-5-6 0-7-8-9", 3), "0-3 0-6 0-9");
/// ```
pub static BALL_PACKING: Algorithm = Algorithm {
    id: "ball-packing",
    name: "Ball packing",
    summary: "Packs neighbouring balls, two-colours their centres, and joins the smaller class in a star.",
    family: Family::Paper,
    pseudocode: &[
        r"search for the threshold $\mu$",
        r"$C \gets$ any one vertex, or the source",
        r"while some vertex has $\mu\,\alpha_{\min} \le P(v,C) < \mu$:",
        "  add it to $C$",
        r"$H \gets$ the graph on $C$ of the pairs with $P \ge \mu\,\alpha_{\min}$",
        r"$F \gets$ a spanning forest of $H$",
        r"$D \gets$ the smaller colour class of $F$, and the source if there is one",
        "add a star on $D$",
        "full budget: join other centres to it while the budget lasts",
    ],
    has_modes: true,
    takes_costs: false,
    refusal: |_, _| None,
    run,
};

fn run(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    let problem = run.problem;
    let search_oracle = run.search_oracle;
    let as_proved = run.options.as_proved;
    let constants = Constants::of(run);
    let budget = problem.max_edges();
    let everyone = *problem.sources() == Sources::All;
    let first = search_oracle.hub(problem.sources());
    let packer = BallPacker {
        problem,
        search_oracle,
        first,
        ln_min: constants.ln_min,
    };
    let farthest = search_oracle.row(first).iter().copied().fold(0.0, f64::max);

    // The proofs' μ_d, as a distance: β′ / 4k² for all sources, and (β′ / (2k + 2))² for one.
    let Constants { k, epsilon, .. } = constants;
    let radius = |guess: f64| {
        if everyone {
            guess + libm::log(4.0 * k * k)
        } else {
            2.0 * (guess + libm::log(2.0 * k + 2.0))
        }
    };
    let guesses = GuessRange::of_optima(
        if everyone {
            search_oracle.worst_pair(&Sources::All).distance
        } else {
            farthest
        },
        epsilon,
    );
    let most_centres = budget.saturating_mul(2).saturating_add(1);
    let mut recorder = StepRecorder::new(run);
    let guessing = guesses.search(&mut recorder, |guess| {
        let trial = attempt(&packer, radius(guess), most_centres, false);
        GuessResult {
            remark: format!(
                "the threshold is {}, and {}",
                proximity(radius(guess)),
                trial.remark
            ),
            ..trial
        }
    });
    // Only sampling error can make every guess fail. One ball then covers the graph.
    let working = guessing.highest_working();
    let proved = working.map_or(farthest, |kept| radius(guessing.trials[kept].guess));

    let (search, kept, radius) = if as_proved {
        (guessing, working, proved)
    } else {
        let (search, kept) = search_directly(&packer, &mut recorder, farthest, proved);
        let radius = kept.map_or(farthest, |kept| search.trials[kept].guess);
        (search, kept, radius)
    };
    search.tell(
        &mut recorder,
        search_oracle,
        kept,
        &format!("the threshold {}", proximity(radius)),
    );
    let plan = packer.narrate(recorder, radius, as_proved);
    Ok(theorem(problem.sources(), constants, budget, as_proved).vouch_for(plan, run))
}

fn attempt(packer: &BallPacker<'_>, radius: f64, most_centres: usize, top_up: bool) -> GuessResult {
    let Some(packing) = packer.pack(radius, most_centres, |_, _| {}) else {
        let remark = format!("covering the graph takes more than {most_centres} centres");
        return GuessResult {
            added: Vec::new(),
            works: false,
            remark,
            hub: None,
        };
    };
    let class = packer.smaller_class(&packing);
    let star = packer.star(&class);
    let works = star.added().len() <= packer.problem.max_edges();
    let balls = counted(packing.parents.len(), "ball");
    let own = star.added().len();
    let added = if top_up {
        packer.topped_up(star, &packing, &class)
    } else {
        star.added().to_vec()
    };
    let needs = if own == 0 {
        "no new edge".to_owned()
    } else {
        counted(own, "edge")
    };
    let rest = match added.len() - own {
        _ if !works => ", over the budget".to_owned(),
        0 => String::new(),
        more => format!(
            ", and the budget pays for {} to other centres",
            counted(more, "edge")
        ),
    };
    let remark = format!("the graph is covered by {balls}, the star needs {needs}{rest}");
    GuessResult {
        added,
        works,
        remark,
        hub: None,
    }
}

/// The search over radii, and the trial whose plan is best within the budget.
fn search_directly(
    packer: &BallPacker<'_>,
    recorder: &mut StepRecorder<'_>,
    farthest: f64,
    proved: f64,
) -> (GuessSearch, Option<usize>) {
    let problem = packer.problem;
    // The colour classes can be lopsided, so more than 2k + 1 centres may still give k edges.
    let most_centres = problem.max_edges().saturating_mul(4).saturating_add(8);
    let attempt = |radius| attempt(packer, radius, most_centres, true);
    let mut search =
        GuessRange::of_thresholds("Threshold", farthest, HALVINGS).search(recorder, attempt);
    search.add(
        proved,
        attempt(proved),
        "This is the proof's threshold, which is tried to keep its guarantee.",
    );
    let mut positions: Vec<usize> = (0..search.trials.len()).rev().collect();
    if problem.graph().edges().len() <= SWEEP_UP_TO_EDGES {
        let radii = (1..SWEEP).map(|step| farthest * step as f64 / SWEEP as f64);
        positions.extend(radii.map(|radius| {
            search.add(
                radius,
                attempt(radius),
                "It is one of an evenly spaced sweep.",
            )
        }));
    }
    positions.retain(|&position| search.trials[position].result.works);
    let kept = search.best_plan(problem, packer.search_oracle, &positions);
    (search, kept)
}

fn theorem(sources: &Sources, constants: Constants, budget: usize, as_proved: bool) -> Theorem {
    let Constants { k, ln_min, .. } = constants;
    let slack = constants.ln_slack();
    let one_source = 2.0 * ln_min - 4.0 * (libm::log(2.0 * k + 2.0) + slack);
    match sources {
        Sources::All => Theorem {
            latex: r"\frac{(\beta^*)^4\,\alpha_{\min}^4}{4^4\,k^8\,(1+\varepsilon)^4}",
            exponent: 4,
            ln_factor: 4.0 * (ln_min - libm::log(4.0 * k * k) - slack),
            edge_limit: budget - usize::from(as_proved),
        },
        Sources::Only(listed) if listed.len() == 1 => Theorem {
            latex: r"\frac{(\beta^*)^4\,\alpha_{\min}^2}{(2k+2)^4\,(1+\varepsilon)^4}",
            exponent: 4,
            ln_factor: one_source,
            edge_limit: budget,
        },
        Sources::Only(_) => Theorem {
            latex: r"\frac{(\beta^*)^8\,\alpha_{\min}^4}{(2k+2)^8\,(1+\varepsilon)^8}",
            exponent: 8,
            ln_factor: 2.0 * one_source,
            edge_limit: budget,
        },
    }
}
