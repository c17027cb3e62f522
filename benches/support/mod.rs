//! What the benchmarks share: the real networks, and the plain methods that ours are measured
//! against.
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

/// A file from the corpus's `networks` folder. `benches/browser.js` has put them all in
/// `globalThis.corpus`.
#[cfg(target_arch = "wasm32")]
pub fn corpus_file(name: &str) -> String {
    let corpus =
        js_sys::Reflect::get(&js_sys::global(), &"corpus".into()).expect("the corpus is loaded");
    js_sys::Reflect::get(&corpus, &name.into())
        .ok()
        .and_then(|text| text.as_string())
        .expect("the file is loaded")
}

/// The rows of one of the corpus's tables, without the header.
pub fn corpus_table(name: &str) -> Vec<Vec<String>> {
    corpus_file(name)
        .lines()
        .skip(1)
        .map(|line| line.split('\t').map(str::to_owned).collect())
        .collect()
}

fn read_network(name: &str) -> GraphData {
    let name = format!("{name}.edges");
    let file = SourceFile::new(&name, corpus_file(&name).into_bytes());
    let import = read(&[file], &ImportOptions::default()).expect("a readable network");
    import.network
}

/// The problem of adding `k` edges to a network of the corpus. `alpha` is the probability of the
/// added edges, and of all edges unless the network has its own.
pub fn problem(network_name: &str, alpha: f64, k: usize) -> Problem {
    let network = read_network(network_name);
    let new_alpha = Probability::new(alpha).ok();
    let settings = Settings {
        alpha: new_alpha.filter(|_| !network.has_probabilities()),
        new_alpha,
        budget: k,
        ..Settings::default()
    };
    Problem::new(&network, &settings).expect("a valid problem")
}

/// The arguments of [`problem`].
#[derive(Clone, Copy)]
pub struct Case {
    pub network: &'static str,
    pub alpha: f64,
    pub k: usize,
}

impl Case {
    pub const fn new(network: &'static str, alpha: f64, k: usize) -> Self {
        Self { network, alpha, k }
    }

    pub fn problem(self) -> Problem {
        problem(self.network, self.alpha, self.k)
    }
}
