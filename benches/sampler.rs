//! The bit-parallel sampler beside a plain search, on one thread. Each finds a source's whole row,
//! and is measured in worlds a second.

#[cfg(not(target_arch = "wasm32"))]
mod support;

#[cfg(not(target_arch = "wasm32"))]
fn main() {
    use criterion::{Criterion, Throughput};
    use reachlab::internal::oracle::{Sampler, Seed, Subgraph};
    use support::plain::PlainSampler;

    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build_global()
        .expect("one thread");
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    for (name, alpha) in support::SAMPLER_CASES {
        let problem = support::problem(name, alpha, 0);
        let plain = PlainSampler::new(problem.graph());
        let sampler = Sampler::new(&Subgraph::of(problem.graph()));
        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::Elements(256));
        group.bench_function("plain", |bencher| bencher.iter(|| plain.count(0, 256, 1)));
        group.throughput(Throughput::Elements(8192));
        group.bench_function("bit-parallel", |bencher| {
            bencher.iter(|| sampler.count(&[0], 8192, Seed::new(1)))
        });
        group.finish();
    }
    criterion.final_summary();
}

/// Criterion does not run in the browser; the `figures` benchmark does.
#[cfg(target_arch = "wasm32")]
fn main() {}
