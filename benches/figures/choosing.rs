//! How good and how fast `best` is.

use reachlab::internal::augment::{AugmentOptions, Outcome, improve};
use reachlab::internal::graph::{Edge, Problem};
use reachlab::internal::oracle::{self, Effort, OracleOptions};
use serde_json::json;

use crate::support::{corpus_table, network, problem, table};
use crate::{say, timed};

/// A whole run, as a user waits for it: the search, both measurements and the ceiling.
fn run(problem: &Problem, effort: Effort, threads: usize) -> (Outcome, f64) {
    let options = AugmentOptions {
        oracle: OracleOptions {
            effort,
            ..OracleOptions::default()
        },
        ..AugmentOptions::default()
    };
    timed(threads, || {
        improve(problem, &options, &mut |_| {}).expect("a plan")
    })
}

/// The reach of a plan to ±0.5%, on worlds that no search has seen.
fn judged(problem: &Problem, plan: &[Edge]) -> f64 {
    let options = OracleOptions {
        effort: Effort::Thorough,
        seed: 1_000_003,
        ..OracleOptions::default()
    };
    oracle::reach(
        &problem.graph().with_edges(plan),
        problem.sources(),
        &options,
    )
    .expect("a reach")
    .estimate
    .value()
}

/// The rows of the table of other methods' results, each with its problem.
fn cases() -> impl Iterator<Item = (Vec<String>, Problem)> {
    corpus_table("peers.tsv").into_iter().map(|row| {
        let problem = problem(
            &network(&row[0]),
            row[1].parse().expect("a probability"),
            row[2].parse().expect("a budget"),
        );
        (row, problem)
    })
}

/// Seconds at standard effort, for comparing the browser and two threads with one: the least of five runs each, in turns.
pub fn best() {
    for (name, alpha, budget) in [
        ("lesmis", 0.4, 10),
        ("kdl", 0.9, 10),
        ("euroroad", 0.85, 25),
    ] {
        let problem = problem(&network(name), alpha, budget);
        let mut least = [f64::INFINITY; 2];
        let mut reach = 0.0;
        for threads in (0..5).flat_map(|_| 1..=if cfg!(target_arch = "wasm32") { 1 } else { 2 }) {
            let (outcome, seconds) = run(&problem, Effort::Standard, threads);
            least[threads - 1] = seconds.min(least[threads - 1]);
            reach = outcome.after.estimate.value();
        }
        say(
            &json!({"part": "best", "network": name, "k": budget, "one": least[0], "two": least[1], "reach": reach}),
        );
    }
}

/// Each case at standard effort, on one thread.
pub fn peers() {
    for (row, problem) in cases() {
        let (outcome, seconds) = run(&problem, Effort::Standard, 1);
        let number = |cell: &String| cell.parse::<f64>().ok();
        say(&json!({
            "part": "peers",
            "network": row[0],
            "vertices": problem.graph().vertex_count(),
            "k": problem.max_edges(),
            "heuristic": row[4..11].iter().filter_map(number).fold(0.0, f64::max),
            "annealing": row.get(11).and_then(number),
            "reach": judged(&problem, &outcome.added),
            "ceiling": outcome.ceiling.ln.exp(),
            "seconds": seconds,
        }));
    }
}

/// The table baseline and quick effort, on one thread, on the cases of 750 vertices and more.
pub fn baseline() {
    for (row, problem) in cases().filter(|(_, problem)| problem.graph().vertex_count() >= 750) {
        let (plan, seconds) = timed(1, || table::bc_chord(&problem, 1));
        let (quick, quick_seconds) = run(&problem, Effort::Quick, 1);
        say(&json!({
            "part": "baseline",
            "network": row[0],
            "k": problem.max_edges(),
            "reach": judged(&problem, &plan),
            "seconds": seconds,
            "quick_reach": judged(&problem, &quick.added),
            "quick_seconds": quick_seconds,
        }));
    }
}
