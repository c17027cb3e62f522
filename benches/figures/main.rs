//! The measurements behind `docs/performance.md`, natively or in the browser. Each line of the
//! output is a JSON object.
//!
//! `scripts/bench` runs this in both places and works out the ratios. The arguments name the parts
//! to run. In the browser, `globalThis.part` names one.

mod choosing;
mod measuring;
#[path = "../support/mod.rs"]
mod support;

use serde_json::Value;
use web_time::Instant;

/// A global variable that `benches/browser.js` has set.
#[cfg(target_arch = "wasm32")]
fn global(name: &str) -> wasm_bindgen::JsValue {
    js_sys::Reflect::get(&js_sys::global(), &name.into()).expect("a global")
}

/// Writes one line of the output.
fn report(figures: &Value) {
    #[cfg(not(target_arch = "wasm32"))]
    println!("{figures}");
    #[cfg(target_arch = "wasm32")]
    js_sys::Function::from(global("report"))
        .call1(&js_sys::global(), &figures.to_string().into())
        .expect("benches/browser.js defines it");
}

/// The result of `work` on `threads` threads, and its seconds.
fn timed<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> (T, f64) {
    let started = Instant::now();
    #[cfg(not(target_arch = "wasm32"))]
    let result = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .expect("threads")
        .install(work);
    #[cfg(target_arch = "wasm32")]
    let result = (threads == 1).then(work).expect("a worker has one thread");
    (result, started.elapsed().as_secs_f64())
}

/// The least seconds of `runs` runs on one thread. That run was disturbed the least.
fn fastest<T: Send>(runs: usize, work: impl Fn() -> T + Sync) -> f64 {
    (0..runs)
        .map(|_| timed(1, || std::hint::black_box(work())).1)
        .fold(f64::INFINITY, f64::min)
}

const PARTS: [(&str, fn()); 5] = [
    ("sampler", measuring::sampler),
    ("best", choosing::best),
    ("exact", measuring::exact),
    ("peers", choosing::peers),
    ("baseline", choosing::baseline),
];

fn main() {
    #[cfg(not(target_arch = "wasm32"))]
    let chosen: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    #[cfg(target_arch = "wasm32")]
    let chosen = Vec::from_iter(global("part").as_string());
    for (name, part) in PARTS {
        if chosen.is_empty() || chosen.iter().any(|it| it == name) {
            part();
        }
    }
}
