//! Running a method: its progress, its best plan so far, and Stop.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use reachlab::internal::augment::{AugmentOptions, Outcome, Progress};
use reachlab::internal::graph::Edge;
use reachlab::internal::job::Request;
use reachlab::internal::oracle::{Effort, Estimate, OracleOptions};
use reachlab::internal::text::{Notation, counted};

use super::{App, Document, SharedProblem, pairs_of};
use crate::shared::Shared;
use crate::workers::{Task, ask, ask_timed, content, improve_in_parts};

/// The id of the box for the reach to aim at, which only that kind of run reads.
const TARGET_FIELD: &str = "target";

/// A run's news is gathered for this long before it is shown. Each frame takes a core away from the run.
const NEWS_DELAY: Duration = Duration::from_millis(250);

/// A run that is still going. Dropping it stops the work.
#[derive(Clone)]
pub struct Running {
    pub stage: String,
    pub fraction: f64,
    /// The best plan so far.
    pub plan: Option<Vec<Edge>>,
    has_unshown_news: bool,
    aim: Aim,
    asked: (SharedProblem, AugmentOptions),
    _task: Arc<Task>,
}

impl Running {
    /// Whether it is a proof that has found nothing to put in the place of `plan`.
    pub(super) fn is_proving(&self, plan: &[Edge]) -> bool {
        let is_in_plan = |edge: &Edge| plan.iter().any(|own| own.id() == edge.id());
        let is_same = |best: &Vec<Edge>| best.len() == plan.len() && best.iter().all(is_in_plan);
        self.aim == Aim::Prove && self.plan.as_ref().is_none_or(is_same)
    }
}

/// What a run is for.
#[derive(Clone, Copy, PartialEq)]
enum Aim {
    Improve,
    /// To solve an example as it opens, within the same step of the history.
    Example,
    /// To get back the steps of a plan that came without them.
    Retrace,
    Target(f64),
    /// To prove the plan optimal, or find the one that is.
    Prove,
}

/// Stops a run whose question has changed under it.
pub(super) fn follow(app: App) {
    Effect::new(move || {
        let now = (app.shared_problem.get(), app.options.get());
        if app
            .running
            .with_untracked(|running| running.as_ref().is_some_and(|running| running.asked != now))
        {
            app.running.set(None);
        }
    });
}

impl App {
    /// Looks for a plan with the chosen method.
    pub fn improve(self) {
        self.run(Aim::Improve);
    }

    /// Looks for the optimum, with the plan as the one to beat.
    pub fn prove(self) {
        self.run(Aim::Prove);
    }

    /// Whether a run is going whose plan is not the document's, and so has no figures yet.
    pub fn is_replacing_plan(self) -> bool {
        self.running
            .read()
            .as_ref()
            .is_some_and(|running| !running.is_proving(&self.plan.read()))
    }

    /// Whether [`App::aim_at`] looks for the cheapest plan, rather than for the fewest edges.
    pub fn aims_by_cost(self) -> bool {
        self.method(&self.options.read().algorithm)
            .is_some_and(|card| card.takes_costs)
            && self.graph.read().costs_matter()
    }

    /// What `plan` costs where that is what a run for a target goes by.
    fn cost_aimed_at(self, plan: &[Edge]) -> Option<f64> {
        untrack(|| {
            self.aims_by_cost()
                .then(|| self.graph.read().cost(&pairs_of(plan)).total.unwrap_or(0.0))
        })
    }

    /// Looks for the least plan that gives a reach of `target`, and sets the budget to match.
    pub fn aim_at(self, target: f64) {
        self.run(Aim::Target(target));
    }

    /// Opens `document` and looks for its plan, as one step of the history.
    pub fn open_solved(self, document: Document) {
        self.open(document);
        self.run(Aim::Example);
    }

    /// Runs the chosen method again for its steps, and leaves the plan as it is.
    pub fn retrace(self) {
        self.run(Aim::Retrace);
    }

    /// Ends the run. Its best plan so far takes the place of the user's only if it is better.
    pub fn stop(self) {
        let Some(running) = self
            .running
            .write()
            .take()
            .filter(|running| running.aim != Aim::Retrace)
        else {
            return;
        };
        let Running {
            aim, asked, plan, ..
        } = running;
        let had = self.plan.get_untracked();
        let Some(found) = plan else {
            let lacking = if let Aim::Target(_) = aim {
                "a plan met the target"
            } else {
                "there was a new plan"
            };
            return self.notify(format!("Stopped before {lacking}. Nothing has changed."));
        };
        let Some(problem_data) = asked.0.problem_data().filter(|_| !had.is_empty()) else {
            return self.keep_stopped(aim, &found);
        };
        // Stop does not wait for this, and the standard effort tells two plans apart well enough.
        let effort = if asked.1.oracle.effort == Effort::Quick {
            Effort::Quick
        } else {
            Effort::Standard
        };
        let oracle = OracleOptions {
            effort,
            ..asked.1.oracle
        };
        let plans = vec![had.clone(), found.clone()];
        wasm_bindgen_futures::spawn_local(async move {
            let has_moved_on = || {
                self.plan.get() != had
                    || self.shared_problem.get() != asked.0
                    || self.running.read().is_some()
            };
            let size = |plan: &[Edge]| self.cost_aimed_at(plan).unwrap_or(plan.len() as f64);
            let is_better = |reaches: &[Estimate]| match aim {
                Aim::Target(target) => size(&found) < size(&had) || reaches[0].low() < target,
                _ if self.plan_cost.read_untracked().is_over => true,
                _ => reaches[1].log10() > reaches[0].log10_interval().1,
            };
            match ask(
                Request::Reaches {
                    problem_data,
                    plans,
                    oracle,
                },
                content!(Reaches),
            )
            .await
            {
                _ if untrack(has_moved_on) => {}
                Ok(reaches) if is_better(&reaches) => self.keep_stopped(aim, &found),
                Ok(_) => self.notify("Stopped. Nothing better had been found, so your plan stays."),
                Err(message) => self.warn(message),
            }
        });
    }

    fn keep_stopped(self, aim: Aim, plan: &[Edge]) {
        let is_aimed = matches!(aim, Aim::Target(_));
        let cost = self.cost_aimed_at(plan);
        self.edit("improve", |document| {
            document.plan = pairs_of(plan);
            document.settings.budget = document.settings.budget.max(plan.len());
            if is_aimed {
                document.settings.set_budget_for(plan.len(), cost);
            }
            document.solved = None;
        });
        self.notify(if is_aimed {
            "Stopped. This is the smallest plan so far that met the target."
        } else {
            "Stopped. This is the best plan that had been found."
        });
    }

    /// What is wrong with a box that this kind of run depends on.
    fn rejection(self, aim: Aim) -> Option<String> {
        let matters =
            |id: &str| aim != Aim::Example && (id != TARGET_FIELD || matches!(aim, Aim::Target(_)));
        self.rejected
            .read_untracked()
            .iter()
            .find(|it| matters(it.0))
            .map(|it| it.1.clone())
    }

    fn run(self, aim: Aim) {
        if let Some(fault) = self.rejection(aim) {
            return self.notify(format!("Nothing was started. {fault}"));
        }
        let (shared_problem, options) = self
            .document
            .with_untracked(|now| (now.shared_problem(), now.options.clone()));
        let Some(mut problem_data) = shared_problem.problem_data() else {
            return;
        };
        let request = match aim {
            Aim::Target(target) => {
                // The sum is what is being asked, so the present one must not cap it.
                let by_cost = untrack(|| self.aims_by_cost());
                problem_data.settings.spend = problem_data
                    .settings
                    .spend
                    .filter(|_| by_cost)
                    .map(|_| f64::MAX);
                Request::Target {
                    problem_data,
                    target,
                    options,
                }
            }
            Aim::Prove => Request::Improve {
                problem_data,
                options: options.for_proving(pairs_of(&self.plan.read_untracked())),
            },
            _ => Request::Improve {
                problem_data,
                options,
            },
        };
        if aim != Aim::Example {
            self.drop_warnings();
        }
        let task = Task::spawn(async move {
            let hear = move |progress| self.hear(progress);
            let outcome = match request {
                Request::Improve {
                    problem_data,
                    options,
                } if options.algorithm == AugmentOptions::default().algorithm => {
                    improve_in_parts(problem_data, options, hear).await
                }
                request => ask_timed(request, content!(*Improve), hear)
                    .await
                    .map(|(outcome, _)| outcome),
            };
            match outcome {
                Ok(outcome) => self.finish(aim, outcome),
                Err(message) => self.warn(message),
            }
            self.running.set(None);
        });
        self.stage.rest();
        let asked = self
            .document
            .with_untracked(|now| (now.shared_problem(), now.options.clone()));
        let stage = "Starting".to_owned();
        let has_unshown_news = false;
        let _task = Arc::new(task);
        self.running.set(Some(Running {
            stage,
            fraction: 0.0,
            plan: None,
            has_unshown_news,
            aim,
            asked,
            _task,
        }));
    }

    fn hear(
        self,
        Progress {
            stage,
            fraction,
            plan,
            ln_ceiling,
        }: Progress,
    ) {
        if let Some(running) = self.running.write_untracked().as_mut() {
            if !std::mem::replace(&mut running.has_unshown_news, true) {
                let show = move || {
                    self.running.maybe_update(|now| {
                        now.as_mut()
                            .is_some_and(|it| std::mem::take(&mut it.has_unshown_news))
                    })
                };
                set_timeout(show, NEWS_DELAY);
            }
            (running.stage, running.fraction) = (stage, fraction);
            running.plan = plan.or(running.plan.take());
            // With pins it holds only for the plans that keep them, and a run for a target goes through other budgets.
            let holds = running.asked.1.pinned.is_empty() && !matches!(running.aim, Aim::Target(_));
            let is_lower = |ln: &f64| {
                self.proved
                    .read_untracked()
                    .as_ref()
                    .is_none_or(|old| *ln < old.1 || old.0 != running.asked.0)
            };
            if let Some(ln) = ln_ceiling.filter(|ln| holds && is_lower(ln)) {
                self.proved.set(Some((running.asked.0.clone(), ln)));
            }
        }
    }

    fn finish(self, aim: Aim, outcome: Outcome) {
        if aim == Aim::Retrace
            && self
                .document
                .with_untracked(|now| now.plan != pairs_of(&outcome.added))
        {
            return self.notify("The method chooses other edges, so this plan has no steps. Improve takes its plan.");
        }
        let reaches = [outcome.before.estimate, outcome.after.estimate];
        let notation = Notation::for_reaches(reaches.map(|reach| reach.ln()));
        let [before, after] = reaches.map(|reach| reach.written_as(notation).headline());
        self.announce(format!(
            "{} added. The {} goes from {before} to {after}.",
            counted(outcome.added.len(), "edge"),
            notation.heading().to_lowercase()
        ));
        if aim == Aim::Prove && (outcome.optimal || outcome.best_with_pins) {
            self.notify(
                "Proved: every other plan was ruled out, so none does better than this one.",
            );
        }
        let cost = self.cost_aimed_at(&outcome.added);
        let adopt = |document: &mut Document| {
            if let Aim::Target(_) = aim {
                document.settings.set_budget_for(outcome.added.len(), cost);
            }
            document.adopt(document.options.clone(), Shared::new(outcome));
        };
        if matches!(aim, Aim::Example | Aim::Retrace) {
            self.amend(adopt)
        } else {
            self.edit("improve", adopt)
        }
    }
}
