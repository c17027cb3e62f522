//! A run of an algorithm: what it asks a worker, and what becomes of its result or of Stop.

use super::document::Document;
use super::pair::pairs_of;
use super::problem::SharedProblem;
use super::shared::Shared;
use crate::augment::{AugmentOptions, BoundKind, Outcome, Progress};
use crate::graph::Edge;
use crate::job::Request;
use crate::oracle::{Effort, Estimate, OracleOptions};
use crate::text::{Notation, counted};

/// What a run is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Aim {
    Improve,
    /// To solve an example as it opens, within the same step of the undo history.
    SolveExample,
    /// To get back the steps of a plan that came without them.
    RecoverSteps,
    /// To find the smallest plan that gives this reach, and set the budget to match.
    Target(f64),
    /// To prove the plan optimal, or find the one that is.
    Prove,
}

/// The lowest ceiling that a search has proved on its way. It outlasts Stop.
#[derive(Clone, Debug, PartialEq)]
pub struct ProvedCeiling {
    /// The only problem for which it holds.
    pub problem: SharedProblem,
    /// Its logarithm to base e.
    pub ln: f64,
}

/// A run that is still going.
#[derive(Clone, Debug)]
pub struct Run {
    /// What is being done, in a few words.
    pub activity: String,
    /// How much of the work is done, from 0 to 1.
    pub fraction: f64,
    /// The best plan so far.
    pub best_plan: Option<Vec<Edge>>,
    aim: Aim,
    problem: SharedProblem,
    options: AugmentOptions,
    /// Whether a run for a target looks for the cheapest plan, and not for the fewest edges.
    minimises_cost: bool,
}

/// What the page does when a run ends.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct RunEnding {
    /// The document with the run's plan, if that plan is taken.
    pub document: Option<Document>,
    /// Whether taking it is a step of its own in the undo history.
    pub is_undo_step: bool,
    /// What to show to the user.
    pub notice: Option<String>,
    /// What a screen reader says.
    pub announcement: Option<String>,
}

/// What follows from pressing Stop.
#[derive(Clone, Debug)]
pub enum StopDecision {
    Settled(Box<RunEnding>),
    /// The run's plan has to be measured against the user's. Give the answer to this request to
    /// [`Run::settle_stop`].
    Compare(Box<Request>),
}

impl RunEnding {
    fn unchanged(notice: &str) -> Self {
        Self {
            notice: Some(notice.to_owned()),
            ..Self::default()
        }
    }
}

impl Run {
    /// Begins a run on `document`, and gives the request that carries it out.
    ///
    /// `takes_costs` says whether the chosen algorithm can keep to a sum. A graph with no vertices
    /// has no run.
    pub fn start(aim: Aim, document: &Document, takes_costs: bool) -> Option<(Self, Request)> {
        let problem = document.problem();
        let mut problem_data = problem.problem_data()?;
        let options = document.options.clone();
        let minimises_cost = matches!(aim, Aim::Target(_)) && takes_costs && problem.costs_matter();
        let request = match aim {
            Aim::Target(target) => {
                // The sum is what is being asked for, so the present one must not limit the search.
                let spend = &mut problem_data.settings.spend;
                *spend = (spend.is_some() && minimises_cost).then_some(f64::MAX);
                Request::Target {
                    problem_data,
                    target,
                    options,
                }
            }
            Aim::Prove => Request::Improve {
                problem_data,
                options: options.for_proving(pairs_of(&problem.allowed_edges(&document.plan))),
            },
            _ => Request::Improve {
                problem_data,
                options,
            },
        };
        let run = Self {
            activity: "Starting".to_owned(),
            fraction: 0.0,
            best_plan: None,
            aim,
            problem,
            options: document.options.clone(),
            minimises_cost,
        };
        Some((run, request))
    }

    /// Whether `document` still asks the question that this run is answering.
    pub fn answers(&self, document: &Document) -> bool {
        self.problem == document.problem() && self.options == document.options
    }

    /// Whether the run is going to take the place of `plan`. Only a proof that has found nothing
    /// better is not.
    pub fn is_replacing(&self, plan: &[Edge]) -> bool {
        let is_in_plan = |edge: &Edge| plan.iter().any(|own| own.id() == edge.id());
        let has_other_plan = self
            .best_plan
            .as_ref()
            .is_some_and(|best| best.len() != plan.len() || !best.iter().all(is_in_plan));
        self.aim != Aim::Prove || has_other_plan
    }

    /// Records `progress`. Returns its ceiling, if that holds for every plan and improves on
    /// `known`.
    pub fn record(
        &mut self,
        progress: Progress,
        known: Option<&ProvedCeiling>,
    ) -> Option<ProvedCeiling> {
        self.activity = progress.stage;
        self.fraction = progress.fraction;
        if progress.plan.is_some() {
            self.best_plan = progress.plan;
        }
        // With pins, the ceiling holds only for the plans that keep them. A run for a target goes
        // through other budgets than the document's.
        if !self.options.pinned.is_empty() || matches!(self.aim, Aim::Target(_)) {
            return None;
        }
        let ln = progress.ln_ceiling?;
        let is_lower = known.is_none_or(|known| known.problem != self.problem || ln < known.ln);
        is_lower.then(|| ProvedCeiling {
            problem: self.problem.clone(),
            ln,
        })
    }

    /// Decides what the finished run's `outcome` does to `document`.
    pub fn finish(&self, outcome: Outcome, document: &Document) -> RunEnding {
        if !self.answers(document) {
            return RunEnding::default();
        }
        if self.aim == Aim::RecoverSteps && document.plan != pairs_of(&outcome.added) {
            return RunEnding::unchanged(
                "The method chooses other edges, so this plan has no steps. Improve takes its plan.",
            );
        }
        let notice = proof_notice(&outcome).filter(|_| self.aim == Aim::Prove);
        let announcement = announcement(&outcome);
        let mut document = document.clone();
        self.set_budget_for_target(&mut document, &outcome.added);
        document.adopt(Shared::new(outcome));
        RunEnding {
            document: Some(document),
            is_undo_step: !matches!(self.aim, Aim::SolveExample | Aim::RecoverSteps),
            notice: notice.map(str::to_owned),
            announcement: Some(announcement),
        }
    }

    /// Decides what Stop does. The best plan so far replaces the user's only if it is better.
    pub fn stop(&self, document: &Document) -> StopDecision {
        let settled = |ending| StopDecision::Settled(Box::new(ending));
        if self.aim == Aim::RecoverSteps {
            return settled(RunEnding::default());
        }
        let Some(found) = &self.best_plan else {
            return settled(RunEnding::unchanged(match self.aim {
                Aim::Target(_) => "Stopped before a plan met the target. Nothing has changed.",
                _ => "Stopped before there was a new plan. Nothing has changed.",
            }));
        };
        let own_plan = self.problem.allowed_edges(&document.plan);
        let problem_data = match self.problem.problem_data() {
            Some(problem_data) if !own_plan.is_empty() => problem_data,
            _ => return settled(self.take_stopped_plan(found, document)),
        };
        // The standard effort tells two plans apart well enough, and the user is waiting.
        let effort = match self.options.oracle.effort {
            Effort::Quick => Effort::Quick,
            _ => Effort::Standard,
        };
        StopDecision::Compare(Box::new(Request::Reaches {
            problem_data,
            plans: vec![own_plan, found.clone()],
            oracle: OracleOptions {
                effort,
                ..self.options.oracle
            },
        }))
    }

    /// Chooses between the user's plan and the stopped run's, given their `reaches` in that order.
    ///
    /// `at_stop` is the document as it was when Stop was pressed. If the user has changed the plan
    /// or the problem since, the comparison is stale and nothing happens.
    pub fn settle_stop(
        &self,
        reaches: &[Estimate],
        at_stop: &Document,
        document: &Document,
    ) -> RunEnding {
        let (Some(found), [own_reach, found_reach]) = (&self.best_plan, reaches) else {
            return RunEnding::default();
        };
        if document.plan != at_stop.plan || document.problem() != self.problem {
            return RunEnding::default();
        }
        let is_better = match self.aim {
            Aim::Target(target) => {
                let own_plan = self.problem.allowed_edges(&document.plan);
                let size = |plan: &[Edge]| self.minimised_cost(plan).unwrap_or(plan.len() as f64);
                size(found) < size(&own_plan) || own_reach.low() < target
            }
            _ => {
                let (_, own_high) = own_reach.log10_interval();
                self.problem.cost(&document.plan).is_over_budget || found_reach.log10() > own_high
            }
        };
        if is_better {
            self.take_stopped_plan(found, document)
        } else {
            RunEnding::unchanged("Stopped. Nothing better had been found, so your plan stays.")
        }
    }

    fn take_stopped_plan(&self, plan: &[Edge], document: &Document) -> RunEnding {
        let mut document = document.clone();
        document.set_plan_raising_budget(pairs_of(plan), None);
        self.set_budget_for_target(&mut document, plan);
        let notice = match self.aim {
            Aim::Target(_) if self.minimises_cost => {
                "Stopped. This is the cheapest plan so far that met the target."
            }
            Aim::Target(_) => "Stopped. This is the smallest plan so far that met the target.",
            _ => "Stopped. This is the best plan that had been found.",
        };
        RunEnding {
            document: Some(document),
            is_undo_step: true,
            notice: Some(notice.to_owned()),
            announcement: None,
        }
    }

    /// After a run for a target, makes the budget what `plan` takes.
    fn set_budget_for_target(&self, document: &mut Document, plan: &[Edge]) {
        if let Aim::Target(_) = self.aim {
            let cost = self.minimised_cost(plan);
            document.settings.set_budget_for(plan.len(), cost);
        }
    }

    /// What `plan` costs, if cost is what this run minimises.
    fn minimised_cost(&self, plan: &[Edge]) -> Option<f64> {
        if !self.minimises_cost {
            return None;
        }
        // The present sum plays no part, and must not round the total.
        let cost = self.problem.without_budget().cost(&pairs_of(plan));
        Some(cost.total.unwrap_or(0.0))
    }
}

/// Says what a finished proof has shown, if anything.
fn proof_notice(outcome: &Outcome) -> Option<&'static str> {
    if outcome.ceiling.kind == BoundKind::Withdrawn {
        None
    } else if outcome.optimal {
        Some("Proved: every other plan was ruled out, so none does better than this one.")
    } else if outcome.best_with_pins {
        Some("Proved: no other plan that keeps your pins does better than this one.")
    } else {
        None
    }
}

fn announcement(outcome: &Outcome) -> String {
    let reaches = [outcome.before.estimate, outcome.after.estimate];
    let notation = Notation::for_reaches(reaches.map(|reach| reach.ln()));
    let [before, after] = reaches.map(|reach| reach.written_as(notation).headline());
    format!(
        "{} added. The {} goes from {before} to {after}.",
        counted(outcome.added.len(), "edge"),
        notation.heading().to_lowercase()
    )
}
