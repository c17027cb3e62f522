//! The measurements that follow every edit by themselves, and the `Figures` that are made of them.

use std::collections::BTreeMap;

use leptos::prelude::*;
use reachlab::internal::augment::Ceiling;
use reachlab::internal::graph::{Edge, VertexId};
use reachlab::internal::job::Request;
use reachlab::internal::oracle::{Effort, Estimate, Measurement, OracleOptions};
use reachlab::internal::text::Notation;

use super::app::App;
use crate::model::{Evidence, Figures, Pair, Tool};
use crate::workers::{Query, Task, content, sleep};

/// How long the pointer must rest on a vertex before its proximities are asked for.
const HOVER_DELAY_MS: u64 = 70;
const LARGE_GRAPH_HOVER_DELAY_MS: u64 = 350;

#[derive(Clone, Copy)]
pub struct Numbers {
    app: App,
    /// The graph alone.
    pub before: Query<Measurement>,
    /// The graph with the plan. It has no value without one.
    pub after: Query<Measurement>,
    /// The graph with the added edges of a step, where those are neither none nor the plan.
    pub at_step: Query<Measurement>,
    /// The ceiling, while there is no outcome to take it from. Show the one in `figures`.
    pub ceiling: Query<Ceiling>,
    /// The reaches of other plans that are on screen, by the view that shows them.
    other_reaches: RwSignal<BTreeMap<&'static str, Vec<Estimate>>>,
    pub evidence: Signal<Evidence>,
    /// The reaches and the ceiling as they are to be shown.
    pub figures: Memo<Figures>,
    notation: Memo<Notation>,
    /// The vertex whose proximities colour the graph.
    pub focus: Memo<Option<VertexId>>,
    /// The proximity of `focus` to each vertex.
    pub from_focus: Query<Vec<Estimate>>,
    /// The proximity of the picked pair in the graph alone.
    pub pair_before: Query<Estimate>,
    /// The same with the added edges that are being drawn.
    pub pair_after: Query<Estimate>,
}

pub fn use_numbers() -> Numbers {
    expect_context()
}

impl App {
    /// Measures the graph with `added`: quickly at first, and then at the chosen effort.
    fn measurement(self, added: impl Fn() -> Option<Vec<Edge>> + 'static) -> Query<Measurement> {
        let requests = move || {
            let (Some(added), Some(problem_data)) = (added(), self.unbudgeted_data()) else {
                return Vec::new();
            };
            let chosen = self.oracle.get();
            let mut oracles = vec![at_quick_effort(chosen), chosen];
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

    /// The proximity of a pair with some added edges, for as long as `question` gives both.
    pub fn proximity(
        self,
        question: impl Fn() -> Option<(Pair, Vec<Edge>)> + 'static,
    ) -> Query<Estimate> {
        let request = move || {
            let (pair, added) = question()?;
            Some(Request::Pair {
                problem_data: self.unbudgeted_data()?,
                added,
                pair,
                oracle: self.oracle.get(),
            })
        };
        Query::new(request, content!(Pair))
    }
}

impl Numbers {
    pub(super) fn new(app: App) -> Self {
        let stage = app.stage;
        let before = app.measurement(|| Some(Vec::new()));
        let after = app.measurement(move || non_empty(app.plan.get()));
        let edges_of_step = Memo::new(move |_| {
            stage.scene.get()?;
            non_empty(stage.added.get()).filter(|added| *added != app.plan.get())
        });
        let at_step = app.measurement(move || edges_of_step.get());
        let ceiling = ceiling_query(app);

        let other_reaches = RwSignal::new(BTreeMap::<_, Vec<Estimate>>::new());
        let evidence = Signal::derive(move || {
            let problem = app.problem.get();
            let edge_count = app.plan.read().len();
            let is_affordable = !app.plan_cost.read().is_over_budget;
            Evidence {
                has_plan: edge_count > 0,
                plan_fits: edge_count <= problem.settings.budget && is_affordable,
                problem,
                outcome: app.outcome.get(),
                before: before.latest(|measurement| Some(measurement.reach)),
                after: after.latest(|measurement| Some(measurement.reach)),
                ceiling: ceiling.fresh().map(|ceiling| (*ceiling).clone()),
                proved: app.proved.get(),
                other_reaches: other_reaches.read().values().flatten().copied().collect(),
            }
        });
        let figures = Memo::new(move |_| Figures::new(&evidence.get()));

        // A figure for each vertex means nothing once the vertices have been renumbered.
        let numbering = Memo::new(move |_| app.document.read().numbering);
        Effect::new(move || {
            numbering.with(|_| ());
            for query in [before, after, at_step] {
                query.value.set(None);
            }
            ceiling.value.set(None);
        });

        let focus = focused_vertex(app);
        let focus_request = move || {
            Some(Request::Row {
                source: focus.get()?,
                problem_data: app.unbudgeted_data()?,
                added: stage.added.get(),
                oracle: at_quick_effort(app.oracle.get()),
            })
        };
        let pair_with_edges = move || Some((stage.picked_pair()?, non_empty(stage.added.get())?));
        Self {
            app,
            before,
            after,
            at_step,
            ceiling,
            other_reaches,
            evidence,
            figures,
            notation: Memo::new(move |_| figures.read().notation),
            focus,
            from_focus: Query::new(focus_request, content!(Row)),
            pair_before: app.proximity(move || Some((stage.picked_pair()?, Vec::new()))),
            pair_after: app.proximity(pair_with_edges),
        }
    }

    /// The one notation for the reach before and after, and for every figure that stands with them.
    pub fn notation(self) -> Notation {
        self.notation.get()
    }

    /// Chooses the wording that suits the notation.
    pub fn in_notation<T>(self, for_reach: T, for_failure: T) -> T {
        match self.notation() {
            Notation::Failure => for_failure,
            _ => for_reach,
        }
    }

    /// Holds the ceiling against `reaches` too, for as long as the calling view is on the page.
    ///
    /// They must be of plans within the budget. If one contradicts the ceiling, the whole page
    /// withdraws it.
    pub fn check_against_ceiling(
        self,
        view_name: &'static str,
        reaches: impl Fn() -> Vec<Estimate> + 'static,
    ) {
        Effect::new(move || {
            let reaches = reaches();
            self.other_reaches.maybe_update(|all| {
                all.insert(view_name, reaches.clone()).unwrap_or_default() != reaches
            });
        });
        on_cleanup(move || {
            self.other_reaches.write().remove(view_name);
        });
    }

    /// The measurements before and after, each with its reach as `figures` shows it. One that is
    /// from before the last edit is left out.
    pub fn measurements(self, figures: &Figures) -> [Option<Measurement>; 2] {
        let sides = [
            (self.before, figures.reach_before()),
            (self.after, figures.reach_after()),
        ];
        sides.map(|(query, reach)| {
            let mut measurement = (*query.fresh()?).clone();
            measurement.reach = reach?;
            Some(measurement)
        })
    }

    /// The measurement that goes with the added edges that are being drawn.
    pub fn shown_measurement(self) -> Query<Measurement> {
        let added = self.app.stage.added.get();
        if added.is_empty() || self.app.is_replacing_plan.get() {
            self.before
        } else if added == self.app.plan.get() {
            self.after
        } else {
            self.at_step
        }
    }

    /// The worst pair with the added edges that are being drawn, once it is known.
    pub fn worst_pair(self) -> Option<Pair> {
        let app = self.app;
        let shows_unmeasured_plan = match &*app.running.read() {
            Some(running) => running.run.best_plan.is_some(),
            None => false,
        };
        if shows_unmeasured_plan && app.is_replacing_plan.get() {
            return None;
        }
        let added = app.stage.added.get();
        let reach = match app.outcome.get() {
            Some(outcome) if added.is_empty() => outcome.before,
            Some(outcome) if added == outcome.added => outcome.after,
            _ => self.shown_measurement().fresh()?.reach,
        };
        Some(reach.worst_pair).filter(|(u, v)| u != v)
    }
}

fn non_empty(edges: Vec<Edge>) -> Option<Vec<Edge>> {
    (!edges.is_empty()).then_some(edges)
}

fn at_quick_effort(oracle: OracleOptions) -> OracleOptions {
    OracleOptions {
        effort: Effort::Quick,
        ..oracle
    }
}

/// Computes the ceiling whenever no run has given one or is about to.
fn ceiling_query(app: App) -> Query<Ceiling> {
    let is_needed = Memo::new(move |_| app.outcome.get().is_none() && !app.is_running.get());
    let request = move || {
        if !is_needed.get() || app.problem.read().settings.budget == 0 {
            return None;
        }
        Some(Request::Ceiling {
            problem_data: app.problem_data()?,
            oracle: app.oracle.get(),
        })
    };
    Query::deferred(request, content!(Ceiling))
}

/// The first picked vertex, or else the one on which the pointer has come to rest.
fn focused_vertex(app: App) -> Memo<Option<VertexId>> {
    let stage = app.stage;
    let rested_on = RwSignal::new(None);
    // The effect keeps its task until it runs again, so each move of the pointer restarts the wait.
    Effect::new(move |_: Option<Task>| {
        let hover = stage.hover.get();
        let delay_ms = if untrack(|| app.is_large()) {
            LARGE_GRAPH_HOVER_DELAY_MS
        } else {
            HOVER_DELAY_MS
        };
        Task::spawn(async move {
            sleep(delay_ms).await;
            rested_on.set(hover);
        })
    });
    Memo::new(move |_| {
        let is_exploring = stage.tool.get() == Tool::Explore && stage.on_tap.read().is_none();
        let shows_proximities = stage.show_answers.get() && stage.worlds.read().is_none();
        let vertex = stage.picked.read().first().copied().or(rested_on.get())?;
        let exists = vertex.index() < app.network.read().vertices.len();
        (is_exploring && shows_proximities && exists).then_some(vertex)
    })
}
