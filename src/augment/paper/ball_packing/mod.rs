//! The paper's main algorithm.

mod narration;
mod packing;

use super::Mode;
use super::guesses::{GuessRange, GuessResult, GuessSearch};
use super::theorem::{ALL_SOURCES, ANY_SET_OF_SOURCES, Constants, ONE_SOURCE, Theorem};
use crate::augment::recorder::{StepRecorder, written_proximity};
use crate::augment::{Algorithm, AugmentError, Family, Plan, Run};
use crate::graph::{Problem, Sources};
use crate::text::counted;
use packing::BallPacker;

/// How many thresholds the bisection tries at full budget.
const THRESHOLD_BISECTIONS: u32 = 8;
/// On a small graph the range is also cut into this many equal parts, and each boundary is tried.
const SWEEP_PARTS: usize = 24;
const SWEEP_MAX_EDGES: usize = 300;

/// Packs balls that neighbour each other until they cover the graph, and joins every other centre
/// in a star.
///
/// With every vertex a source, k − 1 edges give a reach of at least β*⁴ α_min⁴ / (4⁴ k⁸ (1 + ε)⁴).
/// With one source, k edges give β*⁴ α_min² / ((2k + 2)(1 + ε))⁴, and with several sources the
/// square of that. Full budget keeps the guarantee, since the proved threshold is among those that
/// it compares.
///
/// Each guess costs a row for each of O(k) centres. See Algorithm 1 and "Generalizing our
/// Algorithms".
///
/// ```
/// # use reachlab::internal::augment::example;
/// // Three legs from 0: the star joins each foot to the middle.
/// assert_eq!(example("ball-packing", "0-1-2-3 0-4-5-6 0-7-8-9", 3), "0-3 0-6 0-9");
/// ```
pub static BALL_PACKING: Algorithm = Algorithm {
    id: "ball-packing",
    name: "Ball packing",
    summary: "Packs neighbouring balls, two-colours their centres, and joins the smaller class in \
              a star.",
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
    let mode = Mode::of(run);
    let constants = Constants::of(run);
    let first_centre = search_oracle.hub(problem.sources());
    let packer = BallPacker {
        problem,
        search_oracle,
        first_centre,
        ln_alpha_min: constants.ln_alpha_min,
    };
    // At this radius one ball covers the graph.
    let first_row = search_oracle.row(first_centre);
    let eccentricity = first_row.iter().copied().fold(0.0, f64::max);
    let mut recorder = StepRecorder::new(run);

    // Guess the optimum. With several sources the proof works with the first centre alone.
    let reach = match problem.sources() {
        Sources::All => search_oracle.worst_pair(&Sources::All).distance,
        Sources::Only(_) => eccentricity,
    };
    let radius_for = |guess: f64| proved_radius(problem.sources(), constants.k, guess);
    let max_centres = problem.max_edges().saturating_mul(2).saturating_add(1);
    let mut search =
        GuessRange::of_optima(reach, constants.epsilon).bisect(&mut recorder, |guess| {
            let radius = radius_for(guess);
            attempt(&packer, radius, max_centres, Mode::AsProved).naming("threshold", radius)
        });
    let mut kept = search.highest_working();
    // Only sampling error can make every guess fail.
    let mut radius = search.guess(kept).map_or(eccentricity, radius_for);

    if mode == Mode::FullBudget {
        (search, kept) = search_thresholds(&packer, &mut recorder, eccentricity, radius);
        radius = search.guess(kept).unwrap_or(eccentricity);
    }
    let choice = format!("the threshold {}", written_proximity(radius));
    search.narrate(&mut recorder, kept, &choice);
    let plan = packer.narrate(recorder, radius, mode);
    Ok(theorem(problem, constants, mode).vouch_for(plan, run))
}

/// The proofs' threshold μ_d for the guess β′, both as distances: β′ / 4k² where every vertex is a
/// source, and (β′ / (2k + 2))² otherwise.
fn proved_radius(sources: &Sources, k: f64, guess: f64) -> f64 {
    match sources {
        Sources::All => guess + libm::log(4.0 * k * k),
        Sources::Only(_) => 2.0 * (guess + libm::log(2.0 * k + 2.0)),
    }
}

/// Packs balls of `radius` and builds the star. That works if the star is within the budget.
fn attempt(packer: &BallPacker<'_>, radius: f64, max_centres: usize, mode: Mode) -> GuessResult {
    let Some(packing) = packer.pack(radius, max_centres, |_, _| {}) else {
        return GuessResult {
            added: Vec::new(),
            works: false,
            remark: format!("covering the graph takes more than {max_centres} centres"),
            hub: None,
        };
    };
    let class = packer.smaller_class(&packing);
    let star = packer.star(&class);
    let star_size = star.added().len();
    let works = star_size <= packer.problem.max_edges();
    let added = match mode {
        Mode::AsProved => star.added().to_vec(),
        Mode::FullBudget => packer.extend_to_budget(star, &packing, &class),
    };

    let balls = counted(packing.cover.centres.len(), "ball");
    let star_edges = match star_size {
        0 => "no new edge".to_owned(),
        _ => counted(star_size, "edge"),
    };
    let ending = match added.len() - star_size {
        _ if !works => ", over the budget".to_owned(),
        0 => String::new(),
        extra => format!(
            ", and the budget pays for {} to other centres",
            counted(extra, "edge")
        ),
    };
    GuessResult {
        added,
        works,
        remark: format!("the graph is covered by {balls}, the star needs {star_edges}{ending}"),
        hub: None,
    }
}

/// Searches the radii up to `eccentricity` directly. Returns the search, and the position of the
/// trial whose plan is best within the budget.
fn search_thresholds(
    packer: &BallPacker<'_>,
    recorder: &mut StepRecorder<'_>,
    eccentricity: f64,
    proved_radius: f64,
) -> (GuessSearch, Option<usize>) {
    let problem = packer.problem;
    // The colour classes can differ in size, so more than 2k + 1 centres may still give k edges.
    let max_centres = problem.max_edges().saturating_mul(4).saturating_add(8);
    let attempt = |radius| attempt(packer, radius, max_centres, Mode::FullBudget);
    let radii = GuessRange::of_thresholds("Threshold", eccentricity, THRESHOLD_BISECTIONS);
    let mut search = radii.bisect(recorder, attempt);

    // The proof's threshold is the first to be measured, so it is measured even on a large graph.
    let comment = "This is the proof's threshold, which is tried to keep its guarantee.";
    search.add(proved_radius, attempt(proved_radius), comment);
    let mut positions = search.latest_first();
    if problem.graph().edges().len() <= SWEEP_MAX_EDGES {
        for part in 1..SWEEP_PARTS {
            let radius = eccentricity * part as f64 / SWEEP_PARTS as f64;
            let comment = "It is one of an evenly spaced sweep.";
            positions.push(search.add(radius, attempt(radius), comment));
        }
    }
    positions.retain(|&position| search.trials[position].result.works);
    let kept = search.best_plan(problem, packer.search_oracle, &positions);
    (search, kept)
}

/// The strongest of the paper's three theorems for these sources.
fn theorem(problem: &Problem, constants: Constants, mode: Mode) -> Theorem {
    let Constants {
        k, ln_alpha_min, ..
    } = constants;
    let budget = problem.max_edges();
    let guessing_loss = constants.guessing_loss();
    let ln_one_source_factor =
        2.0 * ln_alpha_min - 4.0 * (libm::log(2.0 * k + 2.0) + guessing_loss);
    match problem.sources() {
        Sources::All => Theorem {
            scope: ALL_SOURCES,
            latex: r"\frac{(\beta^*)^4\,\alpha_{\min}^4}{4^4\,k^8\,(1+\varepsilon)^4}",
            exponent: 4,
            ln_factor: 4.0 * (ln_alpha_min - libm::log(4.0 * k * k) - guessing_loss),
            // The smaller class of 2k + 1 centres has at most k, and its star has one edge fewer.
            edge_limit: budget - usize::from(mode == Mode::AsProved),
        },
        Sources::Only(listed) if listed.len() == 1 => Theorem {
            scope: ONE_SOURCE,
            latex: r"\frac{(\beta^*)^4\,\alpha_{\min}^2}{(2k+2)^4\,(1+\varepsilon)^4}",
            exponent: 4,
            ln_factor: ln_one_source_factor,
            edge_limit: budget,
        },
        Sources::Only(_) => Theorem {
            scope: ANY_SET_OF_SOURCES,
            latex: r"\frac{(\beta^*)^8\,\alpha_{\min}^4}{(2k+2)^8\,(1+\varepsilon)^8}",
            exponent: 8,
            ln_factor: 2.0 * ln_one_source_factor,
            edge_limit: budget,
        },
    }
}
