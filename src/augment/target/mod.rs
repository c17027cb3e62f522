//! How many edges a given reach takes, or what it costs.
//!
//! Quick searches find the right size of budget by doubling and then bisection. Searches with the
//! effort that was asked for then settle it. A plan counts as meeting the target only if the lower end
//! of its interval does.

mod ladder;
mod least_budget;

use super::improve::solve;
use super::prepared_run::error_naming_left_out_pairs;
use super::registry::algorithm;
use super::{AugmentError, AugmentOptions, LeastBudget, Outcome, Parts, Progress};
use crate::graph::Problem;
use crate::graph::settings::TARGET;
use crate::oracle::rounding_margin;
use crate::text::percent;
use ladder::Ladder;
use least_budget::Goal;

/// The smallest plan found whose reach is surely at least `target`, whatever the problem's budget of
/// edges; or failing that, one that probably is. Where costs matter it is the cheapest plan found,
/// within the problem's sum if it has one.
pub fn meet_target(
    problem: &Problem,
    target: f64,
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Outcome, AugmentError> {
    TARGET
        .check_number(target)
        .map_err(|error| AugmentError::BadOption(error.to_string()))?;
    let ln_target = libm::log(target);
    // The target and the edges' probabilities were themselves rounded to the nearest double.
    let input_rounding = (4.0 * f64::EPSILON).min(-ln_target / 100.0);
    let ladder = Ladder::new(problem, options);
    let (first_rung, last_rung) = ladder.range(options.pinned.len());
    let mut search = TargetSearch {
        ladder: &ladder,
        first_rung,
        last_rung,
        goal: Goal {
            ln: ln_target - rounding_margin(ln_target) - input_rounding,
            options: &options.oracle,
        },
        options,
        progress,
        attempt_count: 0,
        smallest_probable: None,
        smallest_sure_size: f64::INFINITY,
    };
    let written_target = percent(ln_target);

    let sure = if search.goal.is_above_ceiling(&ladder.problem_at(last_rung)) {
        None
    } else {
        let likely_rung = search.locate_quickly()?;
        search.smallest_sure_plan(likely_rung)?
    };
    let is_sure = sure.is_some();
    let Some(mut outcome) = sure.or_else(|| search.smallest_probable.take()) else {
        let largest = ladder.describe(ladder.size_at(last_rung));
        let message = format!("no plan of up to {largest} was found that reaches {written_target}");
        return Err(error_naming_left_out_pairs(
            &ladder.problem_at(last_rung),
            message,
        ));
    };

    let least = match ladder {
        Ladder::Edges(_) => search.goal.least_edges(problem, outcome.added.len()),
        Ladder::Sums { .. } => search.goal.least_cost(problem, ladder.size_of(&outcome)),
    };
    outcome.least_budget = Some(least);
    let notes = if is_sure {
        search.notes_on_sure_plan(ladder.size_of(&outcome), least, &written_target)
    } else {
        vec![format!(
            "This plan probably reaches {written_target}, but the target lies inside its interval, \
             and no plan was found that surely does."
        )]
    };
    outcome.notes.splice(0..0, notes);
    Ok(outcome)
}

struct TargetSearch<'a> {
    ladder: &'a Ladder<'a>,
    first_rung: usize,
    last_rung: usize,
    goal: Goal<'a>,
    options: &'a AugmentOptions,
    progress: &'a mut dyn FnMut(Progress),
    attempt_count: u32,
    /// The smallest plan whose estimate meets the target while the lower end of its interval does not.
    smallest_probable: Option<Outcome>,
    /// The size of the smallest plan so far that is sure to meet it.
    smallest_sure_size: f64,
}

impl TargetSearch<'_> {
    /// The lowest rung at which a quick search seems to meet the target, or else the last rung.
    fn locate_quickly(&mut self) -> Result<usize, AugmentError> {
        let quick = self.options.at_quick_effort();
        // Every rung below `low` has failed, and `high` has worked or is the last.
        let mut low = self.first_rung;
        let mut high = self.first_rung;
        while self.attempt(high, &quick)?.is_none() && high < self.last_rung {
            low = high + 1;
            high = self.ladder.doubled(high).min(self.last_rung);
        }
        while low < high {
            let middle = (low + high) / 2;
            match self.attempt(middle, &quick)? {
                Some(outcome) => high = self.ladder.rung_needed(&outcome, middle),
                None => low = middle + 1,
            }
        }
        Ok(high)
    }

    /// The smallest plan found that surely meets the target, by searches at `likely_rung` and near it.
    fn smallest_sure_plan(&mut self, likely_rung: usize) -> Result<Option<Outcome>, AugmentError> {
        // Climb in growing strides until a plan is sure. Every rung below `low` counts as failed.
        let mut low = self.first_rung;
        let mut high = likely_rung;
        let mut stride = 1;
        let mut best = loop {
            if let Some(outcome) = self.sure_attempt(high)? {
                break outcome;
            }
            if high >= self.last_rung {
                return Ok(None);
            }
            low = high + 1;
            high = (high + stride).min(self.last_rung);
            stride *= 2;
        };

        // Come down again: by bisection after a climb, and otherwise one rung at a time until one fails.
        let has_climbed = stride > 1;
        high = self.ladder.rung_needed(&best, high);
        while low < high {
            let rung = if has_climbed {
                (low + high) / 2
            } else {
                high - 1
            };
            match self.sure_attempt(rung)? {
                Some(smaller) => {
                    high = self.ladder.rung_needed(&smaller, rung);
                    best = smaller;
                }
                None => low = rung + 1,
            }
        }
        Ok(Some(best))
    }

    /// The plan for `rung`, if its estimate meets the target.
    fn attempt(
        &mut self,
        rung: usize,
        options: &AugmentOptions,
    ) -> Result<Option<Outcome>, AugmentError> {
        let problem = self.ladder.problem_at(rung);
        if (Goal {
            options: &options.oracle,
            ..self.goal
        })
        .is_above_ceiling(&problem)
        {
            return Ok(None);
        }
        // The number of attempts is not known in advance, so the bar only approaches its end.
        self.attempt_count += 1;
        let stage = format!("Trying {}", self.ladder.describe(self.ladder.size_at(rung)));
        let update = Progress::at(stage, 1.0 - 4.0 / (f64::from(self.attempt_count) + 4.0));
        (self.progress)(update.clone());

        let mut outcome = solve(
            algorithm(&options.algorithm)?,
            &problem,
            options,
            Parts::Here,
            &mut |_| {},
        )?;
        let is_sure = outcome.after.estimate.ln_low >= self.goal.ln;
        outcome.target_met = Some(is_sure);
        let size = self.ladder.size_of(&outcome);
        if is_sure && size < self.smallest_sure_size {
            self.smallest_sure_size = size;
            (self.progress)(Progress {
                plan: Some(outcome.added.clone()),
                ..update
            });
        }
        Ok((outcome.after.estimate.ln >= self.goal.ln).then_some(outcome))
    }

    /// The plan for `rung` at the full effort, if the lower end of its interval meets the target.
    fn sure_attempt(&mut self, rung: usize) -> Result<Option<Outcome>, AugmentError> {
        let Some(outcome) = self.attempt(rung, self.options)? else {
            return Ok(None);
        };
        if outcome.target_met == Some(true) {
            return Ok(Some(outcome));
        }
        let size = self.ladder.size_of(&outcome);
        if self
            .smallest_probable
            .as_ref()
            .is_none_or(|probable| size < self.ladder.size_of(probable))
        {
            self.smallest_probable = Some(outcome);
        }
        Ok(None)
    }

    /// What to say of a plan of `size` that surely meets the target, given the `least` that any needs.
    fn notes_on_sure_plan(
        &self,
        size: f64,
        least: LeastBudget,
        written_target: &str,
    ) -> Vec<String> {
        let (least_size, superlative, comparative) = match least {
            LeastBudget::Edges(count) => (count as f64, "smallest", "smaller"),
            LeastBudget::Cost(cost) => (cost, "cheapest", "cheaper"),
        };
        let pins = if self.options.pinned.is_empty() {
            ""
        } else {
            ", pinned or not"
        };
        let proof = if least_size >= size {
            format!(" No {comparative} plan can.")
        } else if least_size > 0.0 {
            format!(
                " Any plan needs at least {}{pins}.",
                self.ladder.describe(rounded_down(least_size))
            )
        } else {
            String::new()
        };
        let found = self.ladder.describe(size);
        let mut notes = vec![format!(
            "The {superlative} plan found that reaches {written_target} has {found}.{proof}"
        )];
        let probable_size = self
            .smallest_probable
            .as_ref()
            .map(|probable| self.ladder.size_of(probable));
        if let Some(probable_size) = probable_size.filter(|&probable_size| probable_size < size) {
            notes.push(format!(
                "A plan with {} probably does too, but the target lies inside its interval.",
                self.ladder.describe(probable_size)
            ));
        }
        notes
    }
}

/// A positive `size` cut to the digits that are written, so that writing it cannot round a bound up.
fn rounded_down(size: f64) -> f64 {
    let scale = libm::exp10((2.0 - libm::floor(libm::log10(size))).max(0.0));
    libm::floor(size * scale * (1.0 + 4.0 * f64::EPSILON)) / scale
}
