//! How many edges a given reach takes, or what it costs.

mod budgets;

use super::ceiling::ceiling;
use super::improve::solve;
use super::{AugmentError, AugmentOptions, Outcome, Progress};
use crate::graph::Problem;
use crate::oracle::rounding;
use crate::text::percent;
use budgets::Budgets;

struct TargetSearch<'a> {
    budgets: &'a Budgets<'a>,
    /// The target's logarithm to base e, less a hair for rounding.
    goal: f64,
    progress: &'a mut dyn FnMut(Progress),
    tries: u32,
    /// The smallest plan whose estimate meets the target while its interval's safe end does not.
    probable: Option<Outcome>,
    /// The size of the smallest plan that is sure to meet it.
    least_met: f64,
}

impl TargetSearch<'_> {
    fn is_possible(&self, budget: usize, options: &AugmentOptions) -> bool {
        ceiling(&self.budgets.at(budget), &options.oracle).ln >= self.goal
    }

    /// The plan for `budget`, if its estimate meets the target.
    fn attempt(
        &mut self,
        budget: usize,
        options: &AugmentOptions,
    ) -> Result<Option<Outcome>, AugmentError> {
        if !self.is_possible(budget, options) {
            return Ok(None);
        }
        self.tries += 1;
        let news = Progress::at(
            format!("Trying {}", self.budgets.said(self.budgets.size_at(budget))),
            1.0 - 4.0 / (f64::from(self.tries) + 4.0),
        );
        (self.progress)(news.clone());
        let mut outcome = solve(
            super::algorithm(&options.algorithm)?,
            &self.budgets.at(budget),
            options,
            super::Parts::Here,
            &mut |_| {},
        )?;
        let is_met = outcome.after.estimate.ln_low >= self.goal;
        outcome.target_met = Some(is_met);
        if is_met && self.budgets.size(&outcome) < self.least_met {
            self.least_met = self.budgets.size(&outcome);
            (self.progress)(Progress {
                plan: Some(outcome.added.clone()),
                ..news
            });
        }
        Ok((outcome.after.estimate.ln >= self.goal).then_some(outcome))
    }

    /// The plan for `budget`, if the safe end of its interval meets the target.
    fn surely(
        &mut self,
        budget: usize,
        options: &AugmentOptions,
    ) -> Result<Option<Outcome>, AugmentError> {
        let Some(outcome) = self.attempt(budget, options)? else {
            return Ok(None);
        };
        if outcome.target_met == Some(true) {
            return Ok(Some(outcome));
        }
        if self
            .probable
            .as_ref()
            .is_none_or(|probable| self.budgets.size(&outcome) < self.budgets.size(probable))
        {
            self.probable = Some(outcome);
        }
        Ok(None)
    }

    /// What to say of a plan of `size`, within the budget `high`, that surely meets the target as it is `written`.
    fn notes(
        &self,
        size: f64,
        high: usize,
        options: &AugmentOptions,
        written: &str,
    ) -> Vec<String> {
        let budgets = self.budgets;
        let fewest = (0..=high)
            .collect::<Vec<_>>()
            .partition_point(|&budget| !self.is_possible(budget, options));
        // Every budget below this one is ruled out, which for a sum leaves those between the two.
        let (least, kind) = match budgets {
            Budgets::Edges(_) => (fewest as f64, "smallest"),
            Budgets::Spending { .. } => (budgets.size_at(fewest.saturating_sub(1)), "cheapest"),
        };
        let proof = match (least >= size, options.pinned.is_empty()) {
            (true, _) => "No smaller plan can.".to_owned(),
            (false, unpinned) => format!(
                "By the ceiling, any plan needs at least {}{}.",
                budgets.said(least),
                if unpinned { "" } else { ", pinned or not" }
            ),
        };
        let mut notes = vec![format!(
            "The {kind} plan found that reaches {written} has {}. {proof}",
            budgets.said(size)
        )];
        notes.extend(self.probable.iter().map(|probable| budgets.size(probable)).filter(|&other| other < size).map(
            |other| {
                format!(
                    "A plan with {} probably does too, but the target lies inside its interval.",
                    budgets.said(other)
                )
            },
        ));
        notes
    }
}

/// The smallest plan found whose reach is surely at least `target`, whatever the problem's budget of edges; or failing
/// that, one that probably is. Where costs matter it is the cheapest, within the problem's sum if it has one.
pub fn meet_target(
    problem: &Problem,
    target: f64,
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Outcome, AugmentError> {
    if !(target > 0.0 && target <= 1.0) {
        return Err(AugmentError::BadOption(format!(
            "the target must be above 0 and at most 1, not {target}"
        )));
    }
    let ln = libm::log(target);
    // The target and the edges' probabilities are themselves rounded to the nearest double.
    let goal = ln - rounding(ln) - (4.0 * f64::EPSILON).min(-ln / 100.0);
    let budgets = Budgets::new(problem, options);
    let mut search = TargetSearch {
        budgets: &budgets,
        goal,
        progress,
        tries: 0,
        probable: None,
        least_met: f64::INFINITY,
    };
    let written = percent(ln);
    let quick = options.quickly();
    let (first, last) = budgets.range(options);
    let not_found = || {
        AugmentError::BadOption(format!(
            "no plan of up to {} was found that reaches {written}",
            budgets.said(budgets.size_at(last))
        ))
    };
    if !search.is_possible(last, options) {
        return Err(not_found());
    }
    // Every budget below `low` has failed, and `high` has worked.
    let mut low = first;
    let mut high = first;
    while search.attempt(high, &quick)?.is_none() && high < last {
        low = high + 1;
        high = budgets.doubled(high).min(last);
    }
    while low < high {
        let middle = (low + high) / 2;
        match search.attempt(middle, &quick)? {
            Some(outcome) => high = budgets.needed(&outcome, middle),
            None => low = middle + 1,
        }
    }
    // The quick searches only say where to look: the answer comes from the effort that was asked for.
    let mut best = search.surely(high, options)?;
    let mut stride = 1;
    while best.is_none() && high < last {
        low = high + 1;
        high = (high + stride).min(last);
        stride = 2 * stride;
        best = search.surely(high, options)?;
    }
    let Some(mut best) = best else {
        let mut probable = search.probable.ok_or_else(not_found)?;
        let note = format!(
            "This plan probably reaches {written}, but the target lies inside its interval, and no plan was found that surely does."
        );
        probable.notes.insert(0, note);
        return Ok(probable);
    };
    high = budgets.needed(&best, high);
    while high > if stride == 1 { first } else { low } {
        let next = if stride == 1 {
            high - 1
        } else {
            (low + high) / 2
        };
        match search.surely(next, options)? {
            Some(smaller) => (high, best) = (budgets.needed(&smaller, next), smaller),
            None if stride == 1 => break,
            None => low = next + 1,
        }
    }
    let notes = search.notes(budgets.size(&best), high, options, &written);
    best.notes.splice(0..0, notes);
    Ok(best)
}
