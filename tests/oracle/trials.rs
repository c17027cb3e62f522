//! Asks one question with many seeds, and counts how often each interval misses the truth.

use std::f64::consts::LN_10;

use reachlab::internal::graph::{Graph, Sources};
use reachlab::internal::oracle::{self, Effort, Estimate, Method, OracleOptions};

use crate::common::*;

/// No kind of interval may miss more often than this.
const MAX_MISS_RATE: f64 = 0.07;

#[derive(Clone, Copy, Debug)]
pub enum Question {
    Pair(usize, usize),
    Row(usize),
    Reach,
    /// Each vertex's least proximity to any other.
    VertexFigures,
}

impl Question {
    fn ask(self, graph: &Graph, options: &OracleOptions) -> Vec<Estimate> {
        match self {
            Self::Pair(u, v) => vec![oracle::proximity(graph, id(u), id(v), options).unwrap()],
            Self::Row(source) => oracle::proximities(graph, id(source), options).unwrap(),
            Self::Reach => vec![
                oracle::reach(graph, &Sources::All, options)
                    .unwrap()
                    .estimate,
            ],
            Self::VertexFigures => {
                oracle::measure(graph, &Sources::All, options)
                    .unwrap()
                    .vertices
            }
        }
    }
}

/// A question whose answer is known.
pub struct Trial {
    pub name: String,
    pub graph: Graph,
    pub question: Question,
    pub options: OracleOptions,
    /// The natural logarithm of each true proximity.
    pub ln_truths: Vec<f64>,
    /// How many seeds the quick test uses.
    pub seeds: u64,
    /// The median interval's ends, as failures or as proximities, may differ by this factor at
    /// most.
    pub max_ratio: f64,
}

/// The natural logarithm of the proximity with this failure.
pub fn ln_of_failure(failure: f64) -> f64 {
    (-failure).ln_1p()
}

impl Trial {
    /// With the exact solver turned off, 20 seeds, and any width allowed.
    pub fn new(name: &str, graph: Graph, question: Question, ln_truths: Vec<f64>) -> Self {
        Self {
            name: format!("{name}, {question:?}"),
            graph,
            question,
            options: by(Method::Sampled),
            ln_truths,
            seeds: 20,
            max_ratio: f64::INFINITY,
        }
    }

    /// The same, with the truth from the exact solver.
    pub fn solved(name: &str, graph: Graph, question: Question) -> Self {
        let truths = question.ask(&graph, &by(Method::Exact));
        Self::new(
            name,
            graph,
            question,
            truths.iter().map(Estimate::ln).collect(),
        )
    }

    pub fn seeds(self, seeds: u64) -> Self {
        Self { seeds, ..self }
    }

    pub fn max_ratio(self, max_ratio: f64) -> Self {
        Self { max_ratio, ..self }
    }

    /// Lets the oracle split the graph into blocks, and solve those that it can.
    pub fn automatic(mut self) -> Self {
        self.options.method = Method::Auto;
        self
    }

    pub fn on_worlds(mut self, worlds: u32) -> Self {
        self.options.worlds = Some(worlds);
        self
    }

    /// Runs `seeds` seeds, and describes what was wrong, if anything. The count of misses may
    /// exceed the limit by `slack` standard errors.
    fn fault(&self, effort: Effort, seeds: u64, slack: f64) -> Option<String> {
        let mut misses = vec![0u32; self.ln_truths.len()];
        let mut ratios = Vec::new();
        for seed in 0..seeds {
            let options = OracleOptions {
                seed,
                effort,
                ..self.options
            };
            let estimates = self.question.ask(&self.graph, &options);
            assert_eq!(estimates.len(), self.ln_truths.len());
            for (entry, estimate) in estimates.iter().enumerate() {
                misses[entry] += u32::from(!holds(estimate, self.ln_truths[entry]));
            }
            ratios.push(estimates.iter().map(ratio_of_ends).fold(1.0, f64::max));
        }
        ratios.sort_by(f64::total_cmp);
        let median_ratio = ratios[ratios.len() / 2];
        let mean_misses = f64::from(misses.iter().sum::<u32>()) / misses.len() as f64;
        let most_misses = f64::from(misses.iter().copied().max().unwrap());
        let summary = format!(
            "{}, {effort:?}: {mean_misses:.1} misses in {seeds} (worst entry {most_misses}), \
             ends {median_ratio:.4e} times apart",
            self.name
        );
        println!("{summary}");

        // The worst of a row's entries gets more room for chance than their mean does.
        let allowed = |slack: f64| {
            let expected = MAX_MISS_RATE * seeds as f64;
            expected + slack * expected.sqrt()
        };
        let is_sound = mean_misses <= allowed(slack) && most_misses <= allowed(slack + 2.0) + 1.0;
        (!is_sound || median_ratio > self.max_ratio).then_some(summary)
    }
}

/// Whether the interval holds the truth, up to the rounding of either.
pub fn holds(estimate: &Estimate, ln_truth: f64) -> bool {
    let (low, high) = estimate.log10_interval();
    let rounding = 1e-11 * ln_truth.abs();
    low * LN_10 <= ln_truth + rounding && ln_truth - rounding <= high * LN_10
}

fn ratio_of_ends(estimate: &Estimate) -> f64 {
    if estimate.is_exact() {
        1.0
    } else if estimate.value() < 0.5 {
        estimate.high() / estimate.low()
    } else {
        estimate.failure_high() / estimate.failure_low()
    }
}

/// Runs each trial with its own few seeds, at quick effort.
#[track_caller]
pub fn check_quickly(trials: &[Trial]) {
    let faults: Vec<String> = trials
        .iter()
        .filter_map(|trial| trial.fault(Effort::Quick, trial.seeds, 1.5))
        .collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

/// Runs each trial with many seeds at every effort. At quick effort there is no room for chance.
#[track_caller]
pub fn check_thoroughly(trials: &[Trial]) {
    let mut faults = Vec::new();
    for trial in trials {
        faults.extend(trial.fault(Effort::Quick, 600, 0.0));
        faults.extend(trial.fault(Effort::Standard, 100, 1.0));
        faults.extend(trial.fault(Effort::Thorough, 30, 2.0));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
