//! `best`: the default algorithm.
//!
//! It takes the best plan of the paper's k-edge algorithms and the heuristics, and improves it by local search over
//! all edges, not only stars. The finalists are compared on fresh worlds. A small instance is searched exhaustively.
//!
//! **Guarantee.** That of the paper's algorithm with the strongest bound here, since its plan is among those compared;
//! with sampled proximities, up to their noise. Where the search was exhaustive, the plan is optimal.
//!
//! **Cost.** The starting algorithms, then a fixed amount of work that grows with k and the effort.
//!
//! **Reference.** `docs/best.md`.
//!
//! ```
//! use reachlab::internal::augment::{AugmentOptions, improve};
//! use reachlab::internal::graph::{Instance, Network, Settings};
//!
//! // 0 - 1 - 2 - 3 - 4: the best new edge closes the ring.
//! let path = Network::numbered(5, (0..4).map(|u| (u, u + 1)));
//! let instance = Instance::new(&path, &Settings { budget: 1, ..Settings::default() })?;
//! let outcome = improve(&instance, &AugmentOptions::default(), &mut |_| {})?;
//! assert_eq!(outcome.added[0].ends(), (0, 4));
//! assert!(outcome.optimal);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod anneal;
mod scorer;
mod stages;
mod starts;
mod story;
mod visit;

use super::{Algorithm, AugmentError, Family, Plan, Run};
use crate::graph::Edge;
use crate::oracle::{OracleOptions, Seed, Survey};
use crate::parallel;
use story::Story;

pub static BEST: Algorithm = Algorithm {
    id: "best",
    name: "Best",
    summary: "Starts from the best of the other methods' plans and improves it by local search.",
    family: Family::Search,
    pseudocode: &[
        "if there are few enough plans: try them all, and return the best",
        "run the paper's k-edge algorithms and the heuristics",
        "S ← the best of their plans",
        "repeat until the work is spent:",
        "  take an edge out of S, and put it back where it helps the worst pairs most",
        "return the finalist that does best on fresh worlds",
    ],
    has_modes: false,
    refusal: |_, _| None,
    run,
};

/// How many of the search's plans go on to the comparison on fresh worlds.
const FINALISTS: usize = 2;

fn run(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    let mut story = Story::new(run.instance.graph());
    if let Some(added) = starts::exhaustive(run) {
        return Ok(Plan { steps: story.exhausted(&added), added, optimal: true, ..Plan::default() });
    }
    let start = starts::best_start(run, &mut story)?;
    let mut finalists = stages::search(run, &start.added, &mut story);
    finalists.truncate(FINALISTS);
    finalists.push(start.added.clone());
    finalists.dedup();
    let added = finalists[winner(run, &finalists)].clone();
    Ok(Plan { steps: story.ending(&added, finalists.len()), added, ..start })
}

/// The finalist that does best on fresh worlds. They come in the search's order, which settles what is within noise.
fn winner(run: &Run<'_>, finalists: &[Vec<Edge>]) -> usize {
    if finalists.len() == 1 {
        return 0;
    }
    let seed = Seed::new(run.options.oracle.seed).named("finalists").bits();
    let fresh = Survey::new(run.instance.graph(), &OracleOptions { seed, ..run.options.oracle });
    let judged = parallel::map(finalists.len(), |index| {
        let survey = fresh.with_edges(&finalists[index]);
        let distance = survey.worst_pair(run.instance.sources()).distance;
        (index, distance + if index == 0 { 0.0 } else { survey.noise(distance) })
    });
    judged.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
}
