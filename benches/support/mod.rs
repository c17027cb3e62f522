//! What the benchmarks share: the real networks, and the plain methods that ours are measured against.
#![allow(dead_code, reason = "each benchmark uses its own part")]

pub mod plain;
pub mod table;

use reachlab::internal::formats::{ImportOptions, SourceFile, read};
use reachlab::internal::graph::{GraphData, Probability, Problem, Settings};

/// The networks and probabilities that the sampler is timed on.
pub const SAMPLER_CASES: [(&str, f64); 3] = [("kdl", 0.9), ("ca-grqc", 0.6), ("power-grid", 0.9)];

/// A file from the corpus's `networks` folder.
#[cfg(not(target_arch = "wasm32"))]
pub fn corpus_file(name: &str) -> String {
    let folder = std::env::var("REACHLAB_CORPUS")
        .expect("REACHLAB_CORPUS must name the folder that holds networks/");
    std::fs::read_to_string(format!("{folder}/networks/{name}"))
        .unwrap_or_else(|error| panic!("{name}: {error}"))
}

/// A file from the corpus's `networks` folder, which the page that runs the benchmark has put in `globalThis.corpus`.
#[cfg(target_arch = "wasm32")]
pub fn corpus_file(name: &str) -> String {
    let corpus =
        js_sys::Reflect::get(&js_sys::global(), &"corpus".into()).expect("the corpus is loaded");
    js_sys::Reflect::get(&corpus, &name.into())
        .ok()
        .and_then(|text| text.as_string())
        .expect("the file is loaded")
}

/// The rows of one of the corpus's tables, less the header.
pub fn corpus_table(name: &str) -> Vec<Vec<String>> {
    corpus_file(name)
        .lines()
        .skip(1)
        .map(|line| line.split('\t').map(str::to_owned).collect())
        .collect()
}

pub fn network(name: &str) -> GraphData {
    let name = format!("{name}.edges");
    read(
        &[SourceFile::new(&name, corpus_file(&name).into_bytes())],
        &ImportOptions::default(),
    )
    .expect("a readable network")
    .network
}

/// `alpha` is the added edges' probability, and every edge's unless the network has its own.
pub fn problem(network: &GraphData, alpha: f64, budget: usize) -> Problem {
    let new_alpha = Probability::new(alpha).ok();
    let settings = Settings {
        alpha: new_alpha.filter(|_| !network.has_probabilities()),
        new_alpha,
        budget,
        ..Settings::default()
    };
    Problem::new(network, &settings).expect("a valid problem")
}
