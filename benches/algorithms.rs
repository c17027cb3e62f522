//! Every algorithm at full budget on real networks: its reach, and its time against that of `best`.
//!
//! `REACHLAB_CORPUS=… cargo bench --bench algorithms` prints the figures of `docs/algorithms.md`.
//! It fails if an algorithm takes more than five times as long as `best` on a large network.

#[cfg(not(target_arch = "wasm32"))]
mod support;

fn main() {
    #[cfg(not(target_arch = "wasm32"))]
    native::compare_algorithms();
}

#[cfg(not(target_arch = "wasm32"))]
mod native {
    use std::sync::LazyLock;
    use std::time::Instant;

    use reachlab::internal::augment::{ALGORITHMS, AugmentOptions, improve};

    use crate::support::Case;

    const CASES: [Case; 3] = [
        Case::new("karate", 0.4, 2),
        Case::new("kdl", 0.9, 10),
        Case::new("power-grid", 0.9, 50),
    ];
    const MAX_TIME_RATIO: f64 = 5.0;
    /// On a smaller network the exhaustive algorithms do not refuse, and they may take long.
    const MIN_VERTICES_FOR_TIME_LIMIT: usize = 100;

    /// This thread's processor time on Linux, which does not depend on how busy the machine is.
    /// Elsewhere it is the time on the clock.
    fn seconds_so_far() -> f64 {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        let statistics = std::fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
        match statistics.split(' ').next().map(str::parse::<f64>) {
            Some(Ok(nanoseconds)) => nanoseconds / 1e9,
            _ => START.elapsed().as_secs_f64(),
        }
    }

    pub fn compare_algorithms() {
        rayon::ThreadPoolBuilder::new()
            .num_threads(1)
            .use_current_thread()
            .build_global()
            .expect("no pool has been built yet");
        let headings =
            CASES.map(|case| format!("{}, α {}, k {}", case.network, case.alpha, case.k));
        println!("| algorithm | {} |", headings.join(" | "));
        println!("| --- | --- | --- | --- |");

        let problems = CASES.map(Case::problem);
        // `best` is the first of the algorithms, so its times are known before they are needed.
        let mut seconds_of_best = [f64::NAN; CASES.len()];
        let mut too_slow = Vec::new();
        for algorithm in ALGORITHMS {
            let options = AugmentOptions {
                algorithm: algorithm.id.to_owned(),
                ..AugmentOptions::default()
            };
            let mut cells = Vec::new();
            for (index, problem) in problems.iter().enumerate() {
                let start = seconds_so_far();
                let Ok(outcome) = improve(problem, &options, &mut |_| {}) else {
                    cells.push("refuses".to_owned());
                    continue;
                };
                let seconds = seconds_so_far() - start;
                if algorithm.id == "best" {
                    seconds_of_best[index] = seconds;
                }
                let ratio = seconds / seconds_of_best[index];
                let is_large = problem.graph().vertex_count() >= MIN_VERTICES_FOR_TIME_LIMIT;
                if is_large && ratio > MAX_TIME_RATIO {
                    too_slow.push((algorithm.id, CASES[index].network, ratio));
                }
                let reach = outcome.after.estimate.value();
                cells.push(format!("{reach:.3} in {seconds:.2} s ({ratio:.1}×)"));
            }
            println!("| `{}` | {} |", algorithm.id, cells.join(" | "));
        }
        assert!(
            too_slow.is_empty(),
            "more than {MAX_TIME_RATIO} times as slow as best: {too_slow:?}"
        );
    }
}
