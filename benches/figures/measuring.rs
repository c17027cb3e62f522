//! How fast the oracle is.

use reachlab::internal::oracle::{self, Method, OracleOptions, Sampler, Seed, Subgraph};
use serde_json::json;

use crate::support::plain::PlainSampler;
use crate::support::{SAMPLER_CASES, corpus_table, problem};
use crate::{fastest, report};

/// Seconds per world for the whole row of the file's first vertex.
pub fn sampler() {
    for (name, alpha) in SAMPLER_CASES.into_iter().chain([("email-enron", 0.5)]) {
        let problem = problem(name, alpha, 0);
        let plain = PlainSampler::new(problem.graph());
        let sampler = Sampler::new(&Subgraph::of(problem.graph()));
        // The counts make each timed run last about as long on every network.
        let plain_worlds = 10_000_000 / problem.graph().edges().len();
        let our_worlds = (64 * plain_worlds).next_multiple_of(256);
        report(&json!({
            "part": "sampler",
            "network": name,
            "alpha": alpha,
            "plain": fastest(7, || plain.count(0, plain_worlds as u32, 1)) / plain_worlds as f64,
            "ours": fastest(7, || sampler.count(&[0], our_worlds, Seed::new(1))) / our_worlds as f64,
        }));
    }
}

/// Seconds for each pair whose proximity is known.
pub fn exact() {
    // The columns are the network, α and the two vertices.
    for row in corpus_table("exact.tsv") {
        let problem = problem(&row[0], row[1].parse().expect("a probability"), 0);
        let [u, v] = [2, 3].map(|column| problem.graph().find(&row[column]).expect("a vertex"));
        let options = OracleOptions {
            method: Method::Exact,
            ..OracleOptions::default()
        };
        let seconds = fastest(3, || {
            oracle::proximity(problem.graph(), u, v, &options).expect("an exact answer")
        });
        report(&json!({"part": "exact", "network": row[0], "seconds": seconds}));
    }
}
