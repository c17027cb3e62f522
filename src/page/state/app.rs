//! The handle on the state, and what is derived from the document.

use leptos::prelude::*;
use reachlab::internal::augment::{AlgorithmInfo, AugmentOptions, Outcome};
use reachlab::internal::graph::{Edge, GraphData, VertexId};
use reachlab::internal::job::{ProblemData, Request};
use reachlab::internal::oracle::OracleOptions;

use super::preferences::Preferences;
use super::stage::Stage;
use crate::model::{
    Document, History, Notices, Pair, PlanCost, ProvedCeiling, Run, Shared, SharedProblem,
};
use crate::workers::{Query, Task, content};

/// From this many edges on, a graph is slow enough that optional work waits to be asked for.
const LARGE_GRAPH_EDGES: usize = 2000;

/// A handle on all the state. It is `Copy`; get it with [`use_app`].
#[derive(Clone, Copy)]
pub struct App {
    /// Read it freely, and write it through [`App::edit`].
    pub document: RwSignal<Document>,
    pub history: RwSignal<History>,
    pub network: Memo<Shared<GraphData>>,
    pub problem: Memo<SharedProblem>,
    /// The problem with a budget of 0. What depends only on this outlasts a change of budget.
    pub unbudgeted: Memo<SharedProblem>,
    pub options: Memo<AugmentOptions>,
    pub oracle: Memo<OracleOptions>,
    /// The plan, with the probabilities that the settings give its edges.
    pub plan: Memo<Vec<Edge>>,
    pub plan_cost: Memo<PlanCost>,
    /// Whether edges have lengths or costs, so that the settings for those are of use.
    pub has_lengths: Memo<bool>,
    pub proved: RwSignal<Option<ProvedCeiling>>,
    /// The outcome of the run that made the plan, while it still describes it.
    pub outcome: Memo<Option<Shared<Outcome>>>,
    pub running: RwSignal<Option<Running>>,
    pub is_running: Memo<bool>,
    /// Whether a run is going whose plan is not the document's, and so has no figures yet.
    pub is_replacing_plan: Memo<bool>,
    pub stage: Stage,
    /// The catalogue of algorithms, which the page calls methods.
    pub methods: Query<Vec<AlgorithmInfo>>,
    pub preferences: Preferences,
    pub notices: RwSignal<Notices>,
    pub field_errors: RwSignal<Vec<FieldError>>,
    /// What a screen reader should say next.
    pub announcement: RwSignal<String>,
    /// The dialog that is open over the page.
    pub dialog: RwSignal<Option<ViewFn>>,
    /// A lesson or a challenge. It takes the place of the side panel, the dock and the tools.
    pub guide: RwSignal<Option<ViewFn>>,
}

/// A run with its work. Dropping it stops the work.
pub struct Running {
    pub run: Run,
    /// Whether the views are already due to be told of the run's latest progress.
    pub(super) is_update_scheduled: bool,
    pub(super) _task: Task,
}

/// A box that shows a value that was refused.
#[derive(Clone)]
pub struct FieldError {
    pub field_id: String,
    pub message: String,
}

pub fn use_app() -> App {
    expect_context()
}

impl App {
    pub(super) fn new() -> Self {
        let document = RwSignal::new(Document::default());
        let problem = Memo::new(move |_| document.read().problem());
        let unbudgeted = Memo::new(move |_| problem.read().without_budget());
        let planned_pairs = Memo::new(move |_| document.read().plan.clone());
        let plan = Memo::new(move |_| unbudgeted.read().allowed_edges(&planned_pairs.read()));
        let network = Memo::new(move |_| document.read().network.clone());
        let outcome = Memo::new(move |_| document.read().outcome());
        let running = RwSignal::new(None::<Running>);
        let is_replacing_plan = Memo::new(move |_| match &*running.read() {
            Some(running) => running.run.is_replacing(&plan.read()),
            None => false,
        });
        let plan_so_far = Memo::new(move |_| {
            if !is_replacing_plan.get() {
                return None;
            }
            running.read().as_ref()?.run.best_plan.clone()
        });
        Self {
            document,
            history: RwSignal::default(),
            network,
            problem,
            unbudgeted,
            options: Memo::new(move |_| document.read().options.clone()),
            oracle: Memo::new(move |_| document.read().options.oracle),
            plan,
            plan_cost: Memo::new(move |_| problem.read().cost(&planned_pairs.read())),
            has_lengths: Memo::new(move |_| unbudgeted.read().has_lengths()),
            proved: RwSignal::new(None),
            outcome,
            running,
            is_running: Memo::new(move |_| running.read().is_some()),
            is_replacing_plan,
            stage: Stage::new(document, plan, outcome, plan_so_far),
            methods: Query::new(|| [Request::Catalogue], content!(Catalogue)),
            preferences: Preferences::new(),
            notices: RwSignal::default(),
            field_errors: RwSignal::default(),
            announcement: RwSignal::default(),
            dialog: RwSignal::new(None),
            guide: RwSignal::new(None),
        }
    }

    /// The problem to send to a worker, unless the graph has no vertices.
    pub fn problem_data(self) -> Option<ProblemData> {
        self.problem.read().problem_data()
    }

    /// The same with a budget of 0, so that the answer outlasts a change of budget.
    pub fn unbudgeted_data(self) -> Option<ProblemData> {
        self.unbudgeted.read().problem_data()
    }

    pub fn is_large(self) -> bool {
        self.network.read().links.len() >= LARGE_GRAPH_EDGES
    }

    /// The name of `vertex`, or nothing if an edit has just removed it.
    pub fn name(self, vertex: VertexId) -> String {
        let network = self.network.read();
        let vertex = network.vertices.get(vertex.index());
        vertex.map_or("", |vertex| vertex.name()).to_owned()
    }

    /// `12 and 17`.
    pub fn names(self, (u, v): Pair) -> String {
        format!("{} and {}", self.name(u), self.name(v))
    }

    /// `12 – 17`.
    pub fn edge_name(self, (u, v): Pair) -> String {
        format!("{} – {}", self.name(u), self.name(v))
    }

    /// The description of the method with this id, once the catalogue has arrived.
    pub fn method(self, id: &str) -> Option<AlgorithmInfo> {
        let methods = self.methods.value.get()?;
        methods.iter().find(|method| method.id == id).cloned()
    }

    pub fn show_dialog<V: IntoView + 'static>(
        self,
        dialog: impl Fn() -> V + Send + Sync + 'static,
    ) {
        let view = ViewFn::from(move || dialog().into_any());
        self.dialog.set(Some(view));
    }

    /// Whether a lesson or a challenge is open. Otherwise the page is in the sandbox.
    pub fn is_guided(self) -> bool {
        self.guide.read().is_some()
    }
}
