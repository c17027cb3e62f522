//! The figures that follow every edit by themselves.

use leptos::prelude::*;
use reachlab::internal::augment::Ceiling;
use reachlab::internal::graph::{Edge, VertexId};
use reachlab::internal::job::Request;
use reachlab::internal::oracle::{Effort, Estimate, Measurement, OracleOptions, Reach};
use reachlab::internal::text::{Interval, Notation};

use super::{App, Pair, Tool};
use crate::workers::{Query, Task, content, sleep};

/// From this many edges on, a question is slow enough to wait until the pointer rests before asking it.
const LARGE: usize = 2000;

#[derive(Clone, Copy)]
pub struct Numbers {
    app: App,
    /// The graph alone.
    pub before: Query<Measurement>,
    /// The graph with the plan; no value without one.
    pub after: Query<Measurement>,
    /// The graph with the added edges of a step, where those are neither none nor the plan.
    pub midway: Query<Measurement>,
    /// No value while the outcome has one.
    pub ceiling: Query<Ceiling>,
    /// The logarithm of a ceiling that an unfinished search has proved for this problem.
    proved: Memo<Option<f64>>,
    /// The vertex whose proximities colour the graph.
    pub focus: Memo<Option<VertexId>>,
    pub row: Query<Vec<Estimate>>,
    /// The proximity of the picked pair, without and with the added edges on show.
    pub pair: [Query<Estimate>; 2],
}

impl App {
    /// A measurement of the graph with `added`: a quick one at once, and then one at the chosen effort.
    fn measured(self, added: impl Fn() -> Option<Vec<Edge>> + 'static) -> Query<Measurement> {
        let requests = move || {
            let (Some(added), Some(problem_data)) = (added(), self.problem_without_budget()) else {
                return Vec::new();
            };
            let chosen = self.oracle.get();
            let mut oracles = vec![
                OracleOptions {
                    effort: Effort::Quick,
                    ..chosen
                },
                chosen,
            ];
            oracles.dedup();
            let request = |oracle| Request::Measure {
                problem_data: problem_data.clone(),
                added: added.clone(),
                oracle,
            };
            oracles.into_iter().map(request).collect()
        };
        Query::new(requests, content!(Measure))
    }

    /// The proximity of a pair in the graph with some added edges, for as long as `asked` names them.
    pub fn proximity(
        self,
        asked: impl Fn() -> Option<(Pair, Vec<Edge>)> + 'static,
    ) -> Query<Estimate> {
        let request = move || {
            let (pair, added) = asked()?;
            Some(Request::Pair {
                problem_data: self.problem_without_budget()?,
                added,
                pair,
                oracle: self.oracle.get(),
            })
        };
        Query::new(request, content!(Pair))
    }

    pub fn is_large(self) -> bool {
        self.network.with(|network| network.links.len() >= LARGE)
    }
}

fn some_edges(edges: Vec<Edge>) -> Option<Vec<Edge>> {
    (!edges.is_empty()).then_some(edges)
}

impl Numbers {
    pub(super) fn new(app: App) -> Self {
        let stage = app.stage;
        let before = app.measured(|| Some(Vec::new()));
        let of_step = Memo::new(move |_| {
            stage
                .scene
                .get()
                .and_then(|_| some_edges(stage.added.get()))
                .filter(|added| *added != app.plan.get())
        });
        let needs_ceiling =
            Memo::new(move |_| app.outcome.get().is_none() && app.running.with(Option::is_none));
        let ceiling = move || {
            let problem_data = needs_ceiling
                .get()
                .then(|| app.problem_data())?
                .filter(|problem_data| problem_data.settings.budget > 0)?;
            Some(Request::Ceiling {
                problem_data,
                oracle: app.oracle.get(),
            })
        };
        let focus = focus(app);
        let row = move || {
            let source = focus.get()?;
            let oracle = OracleOptions {
                effort: Effort::Quick,
                ..app.oracle.get()
            };
            Some(Request::Row {
                problem_data: app.problem_without_budget()?,
                added: stage.added.get(),
                source,
                oracle,
            })
        };
        let numbers = Self {
            app,
            before,
            after: app.measured(move || some_edges(app.plan.get())),
            midway: app.measured(move || of_step.get()),
            ceiling: Query::patient(ceiling, content!(Ceiling)),
            proved: Memo::new(move |_| {
                let is_settled = app.outcome.get().is_some_and(|outcome| outcome.optimal);
                app.proved
                    .read()
                    .as_ref()
                    .filter(|proved| !is_settled && proved.0 == *app.shared_problem.read())
                    .map(|proved| proved.1)
            }),
            focus,
            row: Query::new(row, content!(Row)),
            pair: [
                app.proximity(move || Some((stage.pair()?, Vec::new()))),
                app.proximity(move || Some((stage.pair()?, some_edges(stage.added.get())?))),
            ],
        };
        // A figure for each vertex means nothing once the vertices are numbered anew.
        let numbering = Memo::new(move |_| app.document.with(|document| document.numbering));
        Effect::new(move || {
            numbering.with(|_| ());
            [numbers.before, numbers.after, numbers.midway]
                .iter()
                .for_each(|query| query.value.set(None));
            numbers.ceiling.value.set(None);
        });
        numbers
    }

    /// The reach without the plan. A run's own figure is preferred, being what the command line prints.
    pub fn reach_before(self) -> Option<Reach> {
        self.app
            .outcome
            .get()
            .map(|outcome| outcome.before)
            .or_else(|| Some(self.before.value.get()?.reach))
    }

    /// The reach with the plan, if there is a plan or a run.
    pub fn reach_after(self) -> Option<Reach> {
        self.app
            .outcome
            .get()
            .map(|outcome| outcome.after)
            .or_else(|| Some(self.after.value.get()?.reach))
    }

    /// The ceiling for the present budget, once it is known.
    pub fn ceiling(self) -> Option<Ceiling> {
        let of_run = self
            .app
            .outcome
            .get()
            .map(|outcome| outcome.ceiling.clone());
        let known = of_run.or_else(|| self.ceiling.fresh().map(|ceiling| (*ceiling).clone()))?;
        Some(
            self.proved
                .get()
                .filter(|&ln| ln < known.ln)
                .map_or(known, Ceiling::by_search),
        )
    }

    /// Whether no plan within the budget does better: a run has proved it, or the plan's exact reach meets the ceiling.
    pub fn is_optimal(self) -> bool {
        let outcome = self.app.outcome.get();
        let reach = outcome
            .as_ref()
            .map(|outcome| outcome.after)
            .or_else(|| Some(self.after.fresh()?.reach));
        let meets_ceiling = reach
            .zip(self.ceiling())
            .is_some_and(|(reach, ceiling)| reach.estimate.meets_ceiling(ceiling.ln));
        outcome.is_some_and(|outcome| outcome.optimal)
            || meets_ceiling && self.fits(self.app.plan.read().len())
    }

    /// Whether a plan of this many edges is within the budget, and the open plan within the sum to spend if it has any.
    pub fn fits(self, edges: usize) -> bool {
        let is_paid_for = edges == 0 || !self.app.plan_cost.read().is_over;
        is_paid_for && edges <= self.app.shared_problem.read().settings.budget
    }

    /// The one notation for the reach before and after, and for every figure that stands with them.
    pub fn notation(self) -> Notation {
        Notation::for_reaches(
            [self.reach_before(), self.reach_after()]
                .into_iter()
                .flatten()
                .map(|reach| reach.estimate.ln()),
        )
    }

    /// The logarithm of the ceiling that holds for a plan of this many edges: 0 unless it [fits](Self::fits).
    pub fn ln_ceiling_for(self, edges: usize) -> f64 {
        self.ceiling()
            .filter(|_| self.fits(edges))
            .map_or(0.0, |ceiling| ceiling.ln)
    }

    /// The reach of such a plan, ready to be written under that ceiling.
    pub fn capped(self, reach: Estimate, edges: usize) -> Interval {
        reach
            .written_as(self.notation())
            .under(self.ln_ceiling_for(edges))
    }

    /// The figures that are on the page, before and after, unless they are from before the last edit.
    pub fn measurements(self) -> [Option<Measurement>; 2] {
        let shown = |query: Query<Measurement>, reach: Option<Reach>, edges: usize| {
            let reach = Reach {
                estimate: reach?
                    .estimate
                    .clamp_to_upper_bound(self.ln_ceiling_for(edges)),
                ..reach?
            };
            Some(Measurement {
                reach,
                ..(*query.fresh()?).clone()
            })
        };
        [
            shown(self.before, self.reach_before(), 0),
            shown(self.after, self.reach_after(), self.app.plan.read().len()),
        ]
    }

    /// The measurement that goes with the added edges on show.
    pub fn on_show(self) -> Query<Measurement> {
        let added = self.app.stage.added.get();
        if added.is_empty() || self.app.is_replacing_plan() {
            self.before
        } else if added == self.app.plan.get() {
            self.after
        } else {
            self.midway
        }
    }

    /// The worst pair with the added edges on show, once it is known.
    pub fn worst_pair(self) -> Option<Pair> {
        let added = self.app.stage.added.get();
        let has_found = self
            .app
            .running
            .with(|running| running.as_ref().is_some_and(|run| run.plan.is_some()));
        let reach = match self.app.outcome.get() {
            _ if has_found && self.app.is_replacing_plan() => None,
            Some(outcome) if added.is_empty() => Some(outcome.before),
            Some(outcome) if added == outcome.added => Some(outcome.after),
            _ => self.on_show().fresh().map(|measurement| measurement.reach),
        };
        reach.map(|reach| reach.worst_pair).filter(|(u, v)| u != v)
    }
}

/// The first picked vertex, or else the one that the pointer has come to rest on.
fn focus(app: App) -> Memo<Option<VertexId>> {
    let stage = app.stage;
    let rested = RwSignal::new(None);
    Effect::new(move |_: Option<Task>| {
        let hover = stage.hover.get();
        let wait = if untrack(|| app.is_large()) { 350 } else { 70 };
        Task::spawn(async move {
            sleep(wait).await;
            rested.set(hover);
        })
    });
    Memo::new(move |_| {
        let exploring = stage.tool.get() == Tool::Explore && stage.on_tap.with(Option::is_none);
        let plain = stage.show_answers.get() && stage.flipped.with(Option::is_none);
        let vertex = stage
            .picked
            .with(|picked| picked.first().copied())
            .or(rested.get());
        vertex.filter(|vertex| {
            exploring && plain && vertex.index() < app.network.read().vertices.len()
        })
    })
}
