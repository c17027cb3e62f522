//! Every algorithm on one problem, for `compare` on the command line and in Python.

use std::time::Instant;

use super::budget::Budget;
use super::error::{Error, ErrorKind};
use super::problem::Problem;
use super::results::Plan;
use crate::augment::{ALGORITHMS, Agreement, BoundKind, Ceiling, cross_check};
use crate::job::cross_check_again;
use crate::oracle::Estimate;

/// One algorithm's plan in a [`Comparison`].
pub struct AlgorithmRun {
    /// The problem with this algorithm and its plan.
    pub problem: Problem,
    /// Its reach has been checked against the ceilings of all the runs.
    pub plan: Plan,
    /// How long the run took.
    pub seconds: f64,
}

/// The plans of all the algorithms that apply to a problem.
pub struct Comparison {
    /// At least one, with the highest reach first.
    pub runs: Vec<AlgorithmRun>,
    /// The id of each other algorithm, with why it does not apply.
    pub skipped: Vec<(&'static str, String)>,
    /// The lowest of the plans' ceilings. It holds for every plan within the budget.
    pub ceiling: Ceiling,
    /// The notes that all the plans share, and those from checking each plan against the ceiling.
    pub notes: Vec<String>,
}

impl Comparison {
    /// Runs each algorithm in turn. It is an error if none applies.
    pub fn new(problem: &Problem, budget: Budget) -> Result<Self, Error> {
        let mut runs = Vec::new();
        let mut skipped = Vec::new();
        for (index, algorithm) in ALGORITHMS.iter().enumerate() {
            let mut own = problem.for_comparing(algorithm.id);
            own.hooks = problem
                .hooks
                .for_part(algorithm.id, index, ALGORITHMS.len());
            let started = Instant::now();
            match own.improve(budget) {
                Ok(plan) => runs.push(AlgorithmRun {
                    problem: own,
                    plan,
                    seconds: started.elapsed().as_secs_f64(),
                }),
                Err(error) if error.kind() == ErrorKind::Refused => {
                    skipped.push((algorithm.id, error.to_string()));
                }
                Err(error) => return Err(error),
            }
        }
        if runs.is_empty() {
            let (_, reason) = skipped.swap_remove(0);
            return Err(Error::new(ErrorKind::Refused, reason));
        }

        let mut notes = shared_notes(&runs);
        let ceiling = cross_check_all(&mut runs, &mut notes);
        runs.sort_by(|a, b| b.reach().ln().total_cmp(&a.reach().ln()));
        Ok(Self {
            runs,
            skipped,
            ceiling,
            notes,
        })
    }
}

impl AlgorithmRun {
    fn reach(&self) -> Estimate {
        self.plan.outcome.after.estimate
    }

    /// Some of the paper's algorithms go over the budget, and the ceiling then does not bind them.
    fn is_within_budget(&self) -> bool {
        let checked = self.problem.solver.problem();
        checked.is_ok_and(|checked| checked.fits(&self.plan.outcome.added))
    }
}

/// A note that every algorithm gives is about the problem itself, such as why its reach stays 0.
fn shared_notes(runs: &[AlgorithmRun]) -> Vec<String> {
    let is_shared = |note: &&String| runs.iter().all(|run| run.plan.notes().contains(note));
    let first_notes = runs[0].plan.notes().iter();
    first_notes.filter(is_shared).cloned().collect()
}

/// Checks each plan's reach against the ceilings of all the runs, and returns the lowest ceiling
/// that stands. A run has only checked its own.
fn cross_check_all(runs: &mut [AlgorithmRun], notes: &mut Vec<String>) -> Ceiling {
    // Withdraw each ceiling that some plan contradicts, and any claim of optimality with it.
    let bound_runs = runs.iter().filter(|run| run.is_within_budget());
    let reaches: Vec<Estimate> = bound_runs.map(AlgorithmRun::reach).collect();
    for run in runs.iter_mut() {
        let outcome = &mut run.plan.outcome;
        let contradicts = |&reach: &Estimate| {
            cross_check(reach, &outcome.ceiling).agreement == Agreement::Contradiction
        };
        if reaches.iter().any(contradicts) {
            outcome.ceiling = Ceiling::withdrawn();
            outcome.optimal = false;
            outcome.notes.push(outcome.ceiling.reason.clone());
        }
        if outcome.ceiling.kind == BoundKind::Withdrawn && !notes.contains(&outcome.ceiling.reason)
        {
            notes.push(outcome.ceiling.reason.clone());
        }
    }

    // Lower each estimate that is above the lowest remaining ceiling only by its own error.
    let ceilings = runs.iter().map(|run| &run.plan.outcome.ceiling);
    let lowest = ceilings.min_by(|a, b| a.ln.total_cmp(&b.ln));
    let lowest = lowest.cloned().unwrap_or_else(Ceiling::withdrawn);
    for run in runs.iter_mut().filter(|run| run.is_within_budget()) {
        let checked = cross_check_again(run.reach(), &lowest);
        run.plan.set_reach_after(checked.reach);
        if let Some(note) = checked.note {
            notes.push(format!("{}: {note}", run.plan.algorithm()));
            if checked.agreement != Agreement::Consistent {
                run.plan.outcome.notes.push(note);
            }
        }
    }
    lowest
}
