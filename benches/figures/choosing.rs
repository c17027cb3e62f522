//! How good and how fast `best` is.

use reachlab::internal::augment::{AugmentOptions, Outcome, improve};
use reachlab::internal::graph::{Edge, Problem};
use reachlab::internal::oracle::{self, Effort, OracleOptions};
use serde_json::json;

use crate::support::{Case, corpus_table, problem, table};
use crate::{report, timed};

/// No search is given this seed, so plans are judged on worlds that they were not chosen on.
const JUDGING_SEED: u64 = 1_000_003;
/// The table baseline is compared only on networks with at least this many vertices.
const MIN_BASELINE_VERTICES: usize = 750;

/// A whole run and its seconds, as a user waits for it: the search, both measurements and the
/// ceiling.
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

/// The reach of a plan, to within 0.5%.
fn judged_reach(problem: &Problem, plan: &[Edge]) -> f64 {
    let options = OracleOptions {
        effort: Effort::Thorough,
        seed: JUDGING_SEED,
        ..OracleOptions::default()
    };
    let improved = problem.graph().with_edges(plan);
    let reach = oracle::reach(&improved, problem.sources(), &options).expect("a reach");
    reach.estimate.value()
}

/// A problem, with the reach that other methods get on it.
struct PeerResults {
    network: String,
    problem: Problem,
    best_heuristic: f64,
    annealing: Option<f64>,
}

fn peer_results() -> impl Iterator<Item = PeerResults> {
    // The columns are the network, α, k, the reach before, seven heuristics and the annealing.
    corpus_table("peers.tsv").into_iter().map(|row| {
        let alpha = row[1].parse().expect("a probability");
        let k = row[2].parse().expect("a number of edges");
        let number = |cell: &String| cell.parse::<f64>().ok();
        PeerResults {
            network: row[0].clone(),
            problem: problem(&row[0], alpha, k),
            best_heuristic: row[4..11].iter().filter_map(number).fold(0.0, f64::max),
            annealing: row.get(11).and_then(number),
        }
    })
}

/// Seconds at standard effort on one thread and on two. Each is the least of five runs, which
/// alternate so that a busy moment affects both alike. In the browser there is only one thread.
pub fn best() {
    let max_threads = if cfg!(target_arch = "wasm32") { 1 } else { 2 };
    for case in [
        Case::new("lesmis", 0.4, 10),
        Case::new("kdl", 0.9, 10),
        Case::new("euroroad", 0.85, 25),
    ] {
        let problem = case.problem();
        let mut least_seconds = [f64::INFINITY; 2];
        let mut reach = 0.0;
        for _ in 0..5 {
            for threads in 1..=max_threads {
                let (outcome, seconds) = run(&problem, Effort::Standard, threads);
                least_seconds[threads - 1] = seconds.min(least_seconds[threads - 1]);
                reach = outcome.after.estimate.value();
            }
        }
        report(&json!({
            "part": "best",
            "network": case.network,
            "k": case.k,
            "one_thread": least_seconds[0],
            "two_threads": least_seconds[1],
            "reach": reach,
        }));
    }
}

/// Each case at standard effort, on one thread.
pub fn peers() {
    for peers in peer_results() {
        let problem = &peers.problem;
        let (outcome, seconds) = run(problem, Effort::Standard, 1);
        report(&json!({
            "part": "peers",
            "network": peers.network,
            "vertices": problem.graph().vertex_count(),
            "k": problem.max_edges(),
            "heuristic": peers.best_heuristic,
            "annealing": peers.annealing,
            "reach": judged_reach(problem, &outcome.added),
            "ceiling": outcome.ceiling.ln.exp(),
            "seconds": seconds,
        }));
    }
}

/// The table baseline and `best` at quick effort, on one thread.
pub fn baseline() {
    for peers in peer_results() {
        let problem = &peers.problem;
        if problem.graph().vertex_count() < MIN_BASELINE_VERTICES {
            continue;
        }
        let (plan, seconds) = timed(1, || table::bc_chord(problem, 1));
        let (quick, quick_seconds) = run(problem, Effort::Quick, 1);
        report(&json!({
            "part": "baseline",
            "network": peers.network,
            "k": problem.max_edges(),
            "reach": judged_reach(problem, &plan),
            "seconds": seconds,
            "quick_reach": judged_reach(problem, &quick.added),
            "quick_seconds": quick_seconds,
        }));
    }
}
