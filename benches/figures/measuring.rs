//! How fast the oracle is.

use reachlab::internal::oracle::{self, Method, OracleOptions, Sampler, Seed, Subgraph};
use serde_json::json;

use crate::support::plain::Plain;
use crate::support::{SAMPLER_CASES, corpus_table, network, problem};
use crate::{fastest, say};

/// Seconds a world for the whole row of the file's first vertex.
pub fn sampler() {
    for (name, alpha) in SAMPLER_CASES.into_iter().chain([("email-enron", 0.5)]) {
        let problem = problem(&network(name), alpha, 0);
        let plain = Plain::new(problem.graph());
        let sampler = Sampler::new(&Subgraph::of(problem.graph()));
        let few = 10_000_000 / problem.graph().edges().len();
        let many = (64 * few).next_multiple_of(256);
        say(&json!({
            "part": "sampler",
            "network": name,
            "alpha": alpha,
            "plain": fastest(7, || plain.count(0, few as u32, 1)) / few as f64,
            "ours": fastest(7, || sampler.count(&[0], many, Seed::new(1))) / many as f64,
        }));
    }
}

/// Seconds for each pair whose proximity is known.
pub fn exact() {
    for row in corpus_table("exact.tsv") {
        let problem = problem(&network(&row[0]), row[1].parse().expect("a probability"), 0);
        let [u, v] = [2, 3].map(|column| problem.graph().find(&row[column]).expect("a vertex"));
        let options = OracleOptions {
            method: Method::Exact,
            ..OracleOptions::default()
        };
        let seconds = fastest(3, || {
            oracle::proximity(problem.graph(), u, v, &options).expect("an exact answer")
        });
        say(&json!({"part": "exact", "network": row[0], "seconds": seconds}));
    }
}
