//! The binary search over guesses that the threshold algorithms share.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::LN_10;

use crate::augment::recorder::{StepRecorder, written_proximity};
use crate::augment::{Chart, Mark, Scene};
use crate::graph::{Edge, Problem, VertexId};
use crate::oracle::SearchOracle;
use crate::text::counted;

/// On a graph of more edges than this, only a few of the plans that a search meets are measured.
const LARGE_GRAPH_EDGES: usize = 1500;
const LARGE_GRAPH_MEASURED_PLANS: usize = 4;
/// Below this distance, a new edge divides a failure by a large factor, so the thresholds worth
/// trying span several powers of ten.
const GEOMETRIC_SPACING_BELOW: f64 = 0.1;
/// The search is the first line of each algorithm's pseudocode.
const SEARCH_LINE: usize = 0;

/// Distances from `start` down towards 0, which are proximities that rise towards 1.
pub struct GuessRange {
    start: f64,
    spacing: Spacing,
    count: u64,
    /// What a guess is called in the steps.
    label: &'static str,
}

enum Spacing {
    /// Each distance is smaller than the last by this much.
    Linear(f64),
    /// Each distance's logarithm is smaller than the last by this much.
    Geometric(f64),
}

/// What came of one guess.
pub struct GuessResult {
    pub added: Vec<Edge>,
    pub works: bool,
    /// What happened, as a clause to follow a colon.
    pub remark: String,
    /// The hub of its star, where the search is over hubs too.
    pub hub: Option<VertexId>,
}

pub struct Trial {
    /// As a distance.
    pub guess: f64,
    pub result: GuessResult,
    /// The reach of its plan, if that was measured.
    pub reach: Option<MeasuredReach>,
    /// A sentence on where the bisection goes from here, or on why this guess was tried besides.
    comment: &'static str,
}

#[derive(Clone, Copy)]
pub struct MeasuredReach {
    pub distance: f64,
    is_exact: bool,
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
            spacing: Spacing::Linear(step),
            count: (distance / step) as u64 + 1,
            label: "Guess of the best reach",
        }
    }

    /// Thresholds from the proximity at `distance` up to 1, as many as take `bisections` trials.
    pub fn of_thresholds(label: &'static str, distance: f64, bisections: u32) -> Self {
        let count: u64 = (1 << bisections) - 1;
        let spacing = if distance > 0.0 && distance < GEOMETRIC_SPACING_BELOW {
            // A second route around a weak spot about squares its failure, and a third cubes it.
            // The range goes a little beyond that, to the power 3.5.
            Spacing::Geometric(-2.5 * libm::log(distance) / count as f64)
        } else {
            Spacing::Linear(distance / count as f64)
        };
        Self {
            start: distance,
            spacing,
            count,
            label,
        }
    }

    /// The distance of the guess with the highest proximity.
    pub fn highest(&self) -> f64 {
        self.guess_at(self.count - 1)
    }

    fn guess_at(&self, index: u64) -> f64 {
        match self.spacing {
            Spacing::Linear(step) => (self.start - index as f64 * step).max(0.0),
            Spacing::Geometric(step) => self.start * libm::exp(-(index as f64 * step)),
        }
    }

    /// Bisects the range. Success need not be monotone: the last guess that works is one whose
    /// successor fails, which is all that the proofs need.
    pub fn bisect(
        &self,
        recorder: &mut StepRecorder<'_>,
        mut attempt: impl FnMut(f64) -> GuessResult,
    ) -> GuessSearch {
        let mut search = GuessSearch {
            label: self.label,
            trials: Vec::new(),
        };
        let expected_trials = f64::from(self.count.ilog2() + 2);
        let mut low = 0;
        let mut high = self.count;
        while low < high {
            let fraction = search.trials.len() as f64 / expected_trials;
            recorder.report("Searching over guesses", fraction);
            let middle = low + (high - low) / 2;
            let guess = self.guess_at(middle);
            let result = attempt(guess);
            if result.works {
                low = middle + 1;
            } else {
                high = middle;
            }
            let comment = match result.works {
                _ if low == high => "That ends the bisection.",
                true => "Try higher.",
                false => "Try lower.",
            };
            search.add(guess, result, comment);
        }
        search
    }
}

impl GuessResult {
    /// Opens the remark with the threshold or target, called `name`, that the guess led to.
    pub fn naming(self, name: &str, distance: f64) -> Self {
        Self {
            remark: format!(
                "the {name} is {}, and {}",
                written_proximity(distance),
                self.remark
            ),
            ..self
        }
    }
}

impl MeasuredReach {
    fn of(problem: &Problem, search_oracle: &SearchOracle, added: &[Edge]) -> Self {
        let with_plan = search_oracle.with_edges(added);
        Self {
            distance: with_plan.worst_pair(problem.sources()).distance,
            is_exact: with_plan.is_exact(),
        }
    }

    fn written(self) -> String {
        let hedge = if self.is_exact { "" } else { "about " };
        format!("{hedge}{}", written_proximity(self.distance))
    }
}

impl GuessSearch {
    /// Records one more trial, and returns its position.
    pub fn add(&mut self, guess: f64, result: GuessResult, comment: &'static str) -> usize {
        self.trials.push(Trial {
            guess,
            result,
            reach: None,
            comment,
        });
        self.trials.len() - 1
    }

    /// The position of the highest guess that worked, after a bisection.
    pub fn highest_working(&self) -> Option<usize> {
        self.trials.iter().rposition(|trial| trial.result.works)
    }

    /// The guess of the trial at `position`, if there is one.
    pub fn guess(&self, position: Option<usize>) -> Option<f64> {
        Some(self.trials[position?].guess)
    }

    /// The positions of all trials so far, the latest first.
    pub fn latest_first(&self) -> Vec<usize> {
        (0..self.trials.len()).rev().collect()
    }

    /// Of the trials at `positions`, the one whose plan has the best reach. Plans over the budget
    /// are skipped, and so are all but the first few on a large graph. A tie goes to the earlier of
    /// `positions`.
    pub fn best_plan(
        &mut self,
        problem: &Problem,
        search_oracle: &SearchOracle,
        positions: &[usize],
    ) -> Option<usize> {
        let max_measured = if problem.graph().edges().len() <= LARGE_GRAPH_EDGES {
            usize::MAX
        } else {
            LARGE_GRAPH_MEASURED_PLANS
        };
        // Many guesses give the same plan, which is measured once.
        let mut measured = BTreeMap::new();
        for &position in positions {
            let trial = &mut self.trials[position];
            let added = &trial.result.added;
            let ids: BTreeSet<_> = added.iter().map(Edge::id).collect();
            let may_measure = measured.len() < max_measured || measured.contains_key(&ids);
            if added.len() <= problem.max_edges() && may_measure {
                let measure = || MeasuredReach::of(problem, search_oracle, added);
                trial.reach = Some(*measured.entry(ids).or_insert_with(measure));
            }
        }
        positions
            .iter()
            .filter_map(|&position| Some((position, self.trials[position].reach?.distance)))
            .min_by(|(_, a), (_, b)| a.total_cmp(b))
            .map(|(position, _)| position)
    }

    /// Records the search as one step, with a detail for each trial. `kept` is the trial that the
    /// run goes on with, and `choice` names what that settles, such as "the target 29%".
    pub fn narrate(&self, recorder: &mut StepRecorder<'_>, kept: Option<usize>, choice: &str) {
        let first_step = recorder.step_count();
        for (position, trial) in self.trials.iter().enumerate() {
            let text = trial.sentence(self.label, kept == Some(position));
            let shows_plan = trial.result.works || trial.reach.is_some();
            let scene = Scene::of(if shows_plan { &trial.result.added } else { &[] })
                .marking(trial.result.hub, Mark::Hub)
                .charting(self.chart(position + 1, kept));
            recorder.record_step(SEARCH_LINE, text, scene);
        }
        let kept_trial = kept.map(|kept| &self.trials[kept]);
        let scene = Scene::default()
            .marking(kept_trial.and_then(|trial| trial.result.hub), Mark::Hub)
            .charting(self.chart(self.trials.len(), kept));
        let text = self.summary(kept_trial, choice);
        recorder.fold(first_step, SEARCH_LINE, text, scene);
    }

    /// The chart of the first `count` trials.
    fn chart(&self, count: usize, kept: Option<usize>) -> Chart {
        let point = |trial: &Trial| (-trial.guess / LN_10, trial.result.works);
        Chart::Guesses {
            label: self.label.to_owned(),
            tried: self.trials[..count].iter().map(point).collect(),
            kept: kept.filter(|&kept| kept < count),
        }
    }

    fn summary(&self, kept: Option<&Trial>, choice: &str) -> String {
        let trials = counted(self.trials.len(), "trial");
        let Some(kept) = kept else {
            return format!(
                "None of the search's {trials} works, so the run falls back on {choice}."
            );
        };
        match kept.reach {
            Some(reach) => format!(
                "A search of {trials} keeps {choice}: its plan has the best reach, {}.",
                reach.written()
            ),
            None => format!(
                "The best reach is unknown, so a search of {trials} guesses it. The highest guess \
                 that works, {}, gives {choice}.",
                written_proximity(kept.guess)
            ),
        }
    }
}

impl Trial {
    fn sentence(&self, label: &str, is_kept: bool) -> String {
        let reach = match self.reach {
            Some(reach) => format!(" Its plan has reach {}.", reach.written()),
            None => String::new(),
        };
        let ending = match self.reach {
            _ if !is_kept => self.comment,
            Some(_) => "None that is measured does better, so this one is kept.",
            None => "No higher guess is found to work, so this one is kept.",
        };
        let guess = written_proximity(self.guess);
        format!("{label} {guess}: {}.{reach} {ending}", self.result.remark)
    }
}
