//! Every algorithm at full budget on real networks: its reach, and its time against that of `best`.
//!
//! `REACHLAB_CORPUS=… cargo bench --bench algorithms` prints the figures of `docs/algorithms.md`, and fails if an
//! algorithm that should keep up with `best` takes more than five times as long.

#[cfg(not(target_arch = "wasm32"))]
mod support;

#[cfg(target_arch = "wasm32")]
fn main() {}

#[cfg(not(target_arch = "wasm32"))]
fn main() {
    use std::time::Instant;

    use reachlab::internal::augment::{ALGORITHMS, AugmentOptions, improve};

    const CASES: [(&str, f64, usize); 3] = [
        ("karate", 0.4, 2),
        ("kdl", 0.9, 10),
        ("power-grid", 0.9, 50),
    ];
    const MOST_TIMES_BEST: f64 = 5.0;

    // One thread and its processor time, where Linux tells it, so that a busy machine says the same as an idle one.
    let began = Instant::now();
    let clock = || {
        let statistics = std::fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
        let nanoseconds = statistics
            .split(' ')
            .next()
            .and_then(|field| field.parse::<f64>().ok());
        nanoseconds.map_or_else(
            || began.elapsed().as_secs_f64(),
            |nanoseconds| nanoseconds / 1e9,
        )
    };
    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .use_current_thread()
        .build_global()
        .expect("the first pool");
    let problems =
        CASES.map(|(name, alpha, budget)| support::problem(&support::network(name), alpha, budget));
    let mut times_of_best = [f64::NAN; 3];
    let mut too_slow = Vec::new();
    let heads = CASES.map(|(name, alpha, budget)| format!("{name}, α {alpha}, k {budget}"));
    println!(
        "| algorithm | {} |\n| --- | --- | --- | --- |",
        heads.join(" | ")
    );
    for algorithm in ALGORITHMS {
        let options = AugmentOptions {
            algorithm: algorithm.id.to_owned(),
            ..AugmentOptions::default()
        };
        let cells: [String; 3] = std::array::from_fn(|case| {
            let start = clock();
            let Ok(outcome) = improve(&problems[case], &options, &mut |_| {}) else {
                return "refuses".to_owned();
            };
            let seconds = clock() - start;
            if algorithm.id == "best" {
                times_of_best[case] = seconds;
            }
            let ratio = seconds / times_of_best[case];
            if CASES[case].0 != "karate" && ratio > MOST_TIMES_BEST {
                too_slow.push((algorithm.id, CASES[case].0, ratio));
            }
            format!(
                "{:.3} in {seconds:.2} s ({ratio:.1}×)",
                outcome.after.estimate.value()
            )
        });
        println!("| `{}` | {} |", algorithm.id, cells.join(" | "));
    }
    assert!(
        too_slow.is_empty(),
        "more than {MOST_TIMES_BEST} times as slow as best: {too_slow:?}"
    );
}
