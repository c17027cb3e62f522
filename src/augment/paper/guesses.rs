//! The binary search over guesses that the threshold algorithms share.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::LN_10;

use crate::augment::recorder::{StepRecorder, proximity};
use crate::augment::{Chart, Mark, Scene};
use crate::graph::{Edge, Problem, VertexId};
use crate::oracle::SearchOracle;
use crate::text::counted;

/// On a graph of more edges than this, only a few of the plans that a search meets are measured.
const MEASURE_ALL_UP_TO: usize = 1500;
const MEASURED: usize = 4;

/// Below this distance, an edge divides a failure rather than taking a part off it, so thresholds span powers of ten.
const SELDOM: f64 = 0.1;

/// Distances from `start` down towards 0, that is, proximities that rise towards 1.
pub struct GuessRange {
    start: f64,
    step: f64,
    /// Whether `step` is in the logarithm of the distance.
    is_geometric: bool,
    guesses: u64,
    label: &'static str,
}

/// What came of one guess.
pub struct GuessResult {
    pub added: Vec<Edge>,
    pub works: bool,
    /// What happened, to follow a colon.
    pub remark: String,
    /// The middle of its star, where the search is over hubs too.
    pub hub: Option<VertexId>,
}

pub struct Trial {
    /// As a distance.
    pub guess: f64,
    pub result: GuessResult,
    /// The reach of its plan as a distance, if that was measured.
    pub reach: Option<f64>,
    /// Where the bisection goes from it, or why it was tried besides.
    aside: &'static str,
}

/// Every guess that a run has tried, in order. The plan comes from one of them.
pub struct GuessSearch {
    label: &'static str,
    pub trials: Vec<Trial>,
}

impl GuessRange {
    /// The paper's guesses of the optimum: β(G) · (1 + ε)^i up to 1, where `distance` is −ln β(G).
    pub fn of_optima(distance: f64, epsilon: f64) -> Self {
        let step = libm::log1p(epsilon);
        Self {
            start: distance,
            step,
            is_geometric: false,
            guesses: (distance / step) as u64 + 1,
            label: "Guess of the best reach",
        }
    }

    /// Thresholds to search directly, from the proximity at `distance` up to 1, in `halvings` guesses.
    pub fn of_thresholds(label: &'static str, distance: f64, halvings: u32) -> Self {
        let guesses = (1 << halvings) - 1;
        // Going round a weak spot about squares its failure, and a second way round cubes it.
        let is_geometric = distance > 0.0 && distance < SELDOM;
        let span = if is_geometric {
            -2.5 * libm::log(distance)
        } else {
            distance
        };
        Self {
            start: distance,
            step: span / guesses as f64,
            is_geometric,
            guesses,
            label,
        }
    }

    /// The distance of the highest guess.
    pub fn top(&self) -> f64 {
        self.guess_at(self.guesses - 1)
    }

    fn guess_at(&self, index: u64) -> f64 {
        let fallen = index as f64 * self.step;
        if self.is_geometric {
            self.start * libm::exp(-fallen)
        } else {
            (self.start - fallen).max(0.0)
        }
    }

    /// Bisects. Success need not be monotone: the last guess that works is one whose successor fails, which is all
    /// that the proofs need.
    pub fn search(
        &self,
        recorder: &mut StepRecorder<'_>,
        mut attempt: impl FnMut(f64) -> GuessResult,
    ) -> GuessSearch {
        let mut low = 0;
        let mut high = self.guesses;
        let mut search = GuessSearch {
            label: self.label,
            trials: Vec::new(),
        };
        while low < high {
            recorder.report(
                "Searching over guesses",
                search.trials.len() as f64 / f64::from(self.guesses.ilog2() + 2),
            );
            let middle = low + (high - low) / 2;
            let result = attempt(self.guess_at(middle));
            (low, high) = if result.works {
                (middle + 1, high)
            } else {
                (low, middle)
            };
            let aside = match (low < high, result.works) {
                (false, _) => "That ends the bisection.",
                (true, true) => "Try higher.",
                (true, false) => "Try lower.",
            };
            search.add(self.guess_at(middle), result, aside);
        }
        search
    }
}

impl GuessSearch {
    /// Records one more trial, and returns its position.
    pub fn add(&mut self, guess: f64, result: GuessResult, aside: &'static str) -> usize {
        self.trials.push(Trial {
            guess,
            result,
            reach: None,
            aside,
        });
        self.trials.len() - 1
    }

    /// The position of the highest guess that worked, after a bisection.
    pub fn highest_working(&self) -> Option<usize> {
        self.trials.iter().rposition(|trial| trial.result.works)
    }

    /// Of the trials at `positions`, the one whose plan has the best reach. Plans over the budget are passed over, and
    /// so, on a large graph, are all but the first few. A tie goes to the earlier of `positions`.
    pub fn best_plan(
        &mut self,
        problem: &Problem,
        search_oracle: &SearchOracle,
        positions: &[usize],
    ) -> Option<usize> {
        let most = if problem.graph().edges().len() <= MEASURE_ALL_UP_TO {
            usize::MAX
        } else {
            MEASURED
        };
        let mut measured = BTreeMap::new();
        for &position in positions {
            let trial = &mut self.trials[position];
            let added = &trial.result.added;
            let keys: BTreeSet<_> = added.iter().map(Edge::id).collect();
            if added.len() <= problem.max_edges()
                && (measured.len() < most || measured.contains_key(&keys))
            {
                let reach = || {
                    search_oracle
                        .with_edges(added)
                        .worst_pair(problem.sources())
                        .distance
                };
                trial.reach = Some(*measured.entry(keys).or_insert_with(reach));
            }
        }
        let reaches = positions
            .iter()
            .filter_map(|&position| Some((position, self.trials[position].reach?)));
        reaches
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(position, _)| position)
    }

    /// Tells the search as one step, on line 0, with a detail for each trial. `kept` is the trial that the run goes
    /// on with, and `choice` names what that settles, such as "the target 29%".
    pub fn tell(
        &self,
        recorder: &mut StepRecorder<'_>,
        search_oracle: &SearchOracle,
        kept: Option<usize>,
        choice: &str,
    ) {
        let about = if search_oracle.is_exact() {
            ""
        } else {
            "about "
        };
        let chart = |count: usize| Chart::Guesses {
            label: self.label.to_owned(),
            tried: self.trials[..count]
                .iter()
                .map(|trial| (-trial.guess / LN_10, trial.result.works))
                .collect(),
            kept: kept.filter(|&kept| kept < count),
        };
        let first = recorder.position();
        for (
            position,
            Trial {
                guess,
                result,
                reach,
                aside,
            },
        ) in self.trials.iter().enumerate()
        {
            let measured =
                reach.map(|reach| format!(" Its plan has reach {about}{}.", proximity(reach)));
            let ending = match (kept == Some(position), reach) {
                (true, Some(_)) => "None that is measured does better, so this one is kept.",
                (true, None) => "No higher guess is found to work, so this one is kept.",
                (false, _) => aside,
            };
            let text = format!(
                "{} {}: {}.{} {ending}",
                self.label,
                proximity(*guess),
                result.remark,
                measured.unwrap_or_default()
            );
            let scene = Scene::of(if result.works || reach.is_some() {
                &result.added
            } else {
                &[]
            });
            recorder.tell(
                0,
                text,
                scene
                    .marking(result.hub, Mark::Hub)
                    .charting(chart(position + 1)),
            );
        }
        let tries = counted(self.trials.len(), "trial");
        let kept = kept.map(|kept| &self.trials[kept]);
        let text = match kept {
            Some(Trial {
                reach: Some(reach), ..
            }) => {
                format!(
                    "A search of {tries} keeps {choice}: its plan has the best reach, {about}{}.",
                    proximity(*reach)
                )
            }
            Some(Trial { guess, .. }) => format!(
                "The best reach is unknown, so a search of {tries} guesses it. The highest guess that works, {}, gives {choice}.",
                proximity(*guess)
            ),
            None => {
                format!("None of the search's {tries} works, so the run falls back on {choice}.")
            }
        };
        let hub = kept.and_then(|trial| trial.result.hub);
        recorder.fold(
            first,
            0,
            text,
            Scene::default()
                .marking(hub, Mark::Hub)
                .charting(chart(self.trials.len())),
        );
    }
}
