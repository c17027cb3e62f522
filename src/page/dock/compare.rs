//! Every method on one problem, side by side on several workers.

use std::f64::consts::LN_10;

use futures::StreamExt;
use leptos::prelude::*;
use reachlab::internal::augment::{AlgorithmInfo, AugmentOptions, Outcome};
use reachlab::internal::job::Request;

use super::nothing_yet;
use crate::shared::Shared;
use crate::state::{App, Numbers, SharedProblem, use_app, use_numbers};
use crate::ui::{Axis, button, formula, reading};
use crate::workers::{Task, ask_timed, content, cores};

#[derive(Clone, PartialEq)]
enum RunState {
    Waiting,
    Running,
    /// With the milliseconds that it took.
    Done(Shared<Outcome>, f64),
    Refused(String),
}

/// The table outlives its tab, so that a row's steps can be watched and the table come back to.
#[derive(Clone, Copy)]
struct Table {
    /// The problem and the options, less the method.
    setting: Memo<(SharedProblem, AugmentOptions)>,
    rows: RwSignal<Vec<(AlgorithmInfo, RunState)>>,
    task: RwSignal<Option<Task>>,
}

pub fn provide(app: App) {
    let setting = Memo::new(move |_| {
        (
            app.shared_problem.get(),
            AugmentOptions {
                algorithm: String::new(),
                ..app.options.get()
            },
        )
    });
    let table = Table {
        setting,
        rows: RwSignal::default(),
        task: RwSignal::new(None),
    };
    Effect::new(move || {
        setting.with(|_| ());
        table.task.set(None);
        table.rows.set(Vec::new());
    });
    provide_context(table);
}

impl Table {
    fn options_for(self, card: &AlgorithmInfo) -> AugmentOptions {
        self.setting.get_untracked().1.for_comparing(&card.id)
    }

    /// Runs the methods that have no result yet.
    fn start(self, app: App) {
        if self.rows.read_untracked().is_empty() {
            let cards = app.methods.value.get_untracked().unwrap_or_default();
            let has_sum = app.graph.read_untracked().settings.spend.is_some();
            self.rows.set(
                cards
                    .iter()
                    .filter(|card| card.takes_costs || !has_sum)
                    .map(|card| (card.clone(), RunState::Waiting))
                    .collect(),
            );
        }
        let rows = self
            .rows
            .get_untracked()
            .into_iter()
            .enumerate()
            .filter(|(_, row)| row.1 == RunState::Waiting);
        self.task.set(Some(Task::spawn(async move {
            futures::stream::iter(rows)
                .for_each_concurrent(cores(), |(index, (card, _))| self.fill(index, card))
                .await;
            self.task.set(None);
        })));
    }

    async fn fill(self, index: usize, card: AlgorithmInfo) {
        let Some(problem_data) = self.setting.get_untracked().0.problem_data() else {
            return;
        };
        let set = move |state| self.rows.write().get_mut(index).map(|row| row.1 = state);
        set(RunState::Running);
        let request = Request::Improve {
            problem_data,
            options: self.options_for(&card),
        };
        set(match ask_timed(request, content!(*Improve), |_| {}).await {
            Ok((outcome, milliseconds)) => RunState::Done(Shared::new(outcome), milliseconds),
            Err(reason) => RunState::Refused(reason),
        });
    }

    fn stop(self) {
        self.task.set(None);
        self.rows
            .write()
            .iter_mut()
            .filter(|row| row.1 == RunState::Running)
            .for_each(|row| row.1 = RunState::Waiting);
    }
}

impl RunState {
    fn outcome(&self) -> Option<&Outcome> {
        if let Self::Done(outcome, _) = self {
            Some(outcome)
        } else {
            None
        }
    }

    /// The higher, the nearer the top: results by their reach, then those to come, then refusals.
    fn rank(&self) -> f64 {
        match self {
            Self::Done(outcome, _) => outcome.after.estimate.log10().max(f64::MIN),
            Self::Waiting | Self::Running => f64::MIN,
            Self::Refused(_) => f64::NEG_INFINITY,
        }
    }
}

#[component]
pub fn Compare() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let table = expect_context::<Table>();
    let running = Memo::new(move |_| table.task.with(Option::is_some));
    let empty = Memo::new(move |_| table.rows.read().is_empty());
    // On a small graph, opening the tab is asking.
    if untrack(|| empty.get() && !app.is_large() && app.network.read().vertices.len() > 1) {
        table.start(app);
    }
    let waiting = move || {
        table
            .rows
            .read()
            .iter()
            .filter(|row| matches!(row.1, RunState::Waiting | RunState::Running))
            .count()
    };
    let unfinished = Memo::new(move |_| empty.get() || waiting() > 0);
    let action = move || match (running.get(), unfinished.get()) {
        (true, _) => Some(button("", "Stop comparing", move || table.stop())),
        (false, true) => Some(button(
            "primary",
            if empty.get() {
                "Compare all methods"
            } else {
                "Run the rest"
            },
            move || table.start(app),
        )),
        (false, false) => None,
    };
    let summary = move || match (waiting(), table.rows.read().len()) {
        (_, 0) => "Runs every method on this graph, with these settings.".to_owned(),
        (0, _) if app.graph.read().settings.spend.is_some() => {
            "Choose a method to see its plan. The others count edges, and cannot keep to a sum."
                .to_owned()
        }
        (0, _) => "Choose a method to see its plan and its steps.".to_owned(),
        (left, all) => format!("{} of {all} methods done", all - left),
    };
    let rows = move || {
        let mut rows = table.rows.get();
        rows.sort_by(|a, b| b.1.rank().total_cmp(&a.1.rank()));
        let ends = rows.iter().filter_map(|row| row.1.outcome());
        let axis = Axis::in_notation(
            ends.flat_map(|run| {
                [
                    run.before.estimate.log10(),
                    run.after.estimate.log10(),
                    run.ceiling.ln / LN_10,
                ]
            }),
            numbers.notation(),
        );
        rows.iter()
            .map(|(card, state)| row(app, numbers, table, card.clone(), state, &axis))
            .collect_view()
    };
    move || {
        if app.network.read().vertices.len() < 2 {
            return nothing_yet("There is nothing to compare until the graph has two vertices.");
        }
        view! {
            <div class="lead"><p class="small" id="compared" aria-live="polite">{summary}</p>{action}</div>
            <table class="compare" hidden=empty>
                <thead>
                    <tr>
                        <th>"Method"</th>
                        <th colspan="2">{move || numbers.notation().heading()}</th>
                        <th class="number">"Edges"</th>
                        <th class="number" hidden=move || !has_costs(app)>"Cost"</th>
                        <th class="number time">"Time"</th>
                        <th>"Guarantee"</th>
                    </tr>
                </thead>
                <tbody>{rows}</tbody>
            </table>
        }
        .into_any()
    }
}

/// Whether new edges have costs.
fn has_costs(app: App) -> bool {
    app.graph
        .with(|graph| graph.settings.candidates_have_costs() || graph.network.is_on_globe())
}

fn row(
    app: App,
    numbers: Numbers,
    table: Table,
    card: AlgorithmInfo,
    state: &RunState,
    axis: &Axis,
) -> AnyView {
    let name = card.name.clone();
    let (outcome, milliseconds) = match state {
        RunState::Done(outcome, milliseconds) => (outcome.clone(), *milliseconds),
        RunState::Waiting => return remark(name, "Waiting".to_owned()),
        RunState::Running => return remark(name, "Running…".to_owned()),
        RunState::Refused(reason) => return remark(name, reason.clone()),
    };
    let time = if milliseconds < 1000.0 {
        format!("{milliseconds:.0} ms")
    } else {
        format!("{:.1} s", milliseconds / 1000.0)
    };
    let guarantee = match &outcome.guarantee {
        _ if outcome.optimal => "optimal".into_any(),
        _ if outcome.best_with_pins => "the best that keeps your pins".into_any(),
        Some(guarantee) => {
            view! { <span title=guarantee.text.clone()>{formula(&guarantee.latex)}</span> }
                .into_any()
        }
        None => "none".into_any(),
    };
    let [before, after] = [outcome.before, outcome.after]
        .map(|reach| format!("width:{:.1}%", axis.percent(reach.estimate.log10())));
    let reach = outcome.after.estimate;
    let edges = outcome.added.len();
    let own = outcome.clone();
    let cost = outcome
        .spent
        .map(|spent| app.graph.read().settings.written_cost(spent));
    let adopt = move |_| {
        let options = AugmentOptions {
            algorithm: card.id.clone(),
            ..table.setting.get_untracked().1
        };
        app.running.set(None);
        app.stage.rest();
        app.edit("choose a method's plan", |document| {
            document.options = options.clone();
            document.adopt(options, outcome.clone());
        });
    };
    let current = move || (app.outcome.get().as_ref() == Some(&own)).then_some("true");
    view! {
        <tr class="choosable" aria-current=current on:click=adopt>
            <th scope="row"><button class="link">{name}</button></th>
            <td class="bars">
                <div class="meter"><i class="after" style=after></i><i class="before" style=before></i></div>
            </td>
            <td>{move || reading(Some(numbers.capped(reach, edges)), false)}</td>
            <td class="number">{edges}</td>
            <td class="number cost" hidden=!has_costs(app)>{cost}</td>
            <td class="number time">{time}</td>
            <td class="promise">{guarantee}</td>
        </tr>
    }
    .into_any()
}

fn remark(name: String, text: String) -> AnyView {
    view! { <tr><th scope="row">{name}</th><td colspan="6" class="small">{text}</td></tr> }
        .into_any()
}
