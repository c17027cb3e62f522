//! The page's state. Views read it and call its methods; they own none of it.
//!
//! The [`Document`] is the user's work, and changes only through [`App::edit`] and its kin. Everything else follows
//! from it by itself: the [`Numbers`], the layout, and what the [`Stage`] shows.

mod arranging;
mod costs;
mod document;
mod edits;
mod explaining;
mod history;
mod notices;
mod numbers;
mod preferences;
mod rereading;
mod shared_problem;
mod solving;
mod stage;
mod tools;

use leptos::prelude::*;
use reachlab::internal::augment::{AlgorithmInfo, AugmentOptions, Outcome};
use reachlab::internal::graph::{Edge, GraphData, VertexId};
use reachlab::internal::job::{ProblemData, Request};
use reachlab::internal::oracle::OracleOptions;

pub use document::{Document, Pair, degrees, pairs_of, same_pair};
pub use explaining::use_explaining;
pub use notices::Notice;
pub use numbers::Numbers;
pub use preferences::prefers;
pub use shared_problem::SharedProblem;
pub use solving::Running;
pub use stage::{CameraMove, Flipped, Stage};
pub use tools::{Target, Tool};

use crate::shared::Shared;
use crate::workers::{Query, content};

/// A handle on all the state. It is `Copy`; get it with [`use_app`].
#[derive(Clone, Copy)]
pub struct App {
    /// Read it freely; write it through [`App::edit`].
    pub document: RwSignal<Document>,
    pub history: RwSignal<history::History>,
    pub network: Memo<Shared<GraphData>>,
    pub shared_problem: Memo<SharedProblem>,
    /// The problem with a budget of 0, for what does not depend on the budget.
    pub graph: Memo<SharedProblem>,
    pub options: Memo<AugmentOptions>,
    pub oracle: Memo<OracleOptions>,
    /// The plan, with the probabilities that the settings give its edges.
    pub plan: Memo<Vec<Edge>>,
    /// Whether edges have lengths or costs, so that the settings for those are of use.
    pub has_lengths: Memo<bool>,
    pub plan_cost: Memo<shared_problem::PlanCost>,
    /// The logarithm of the lowest ceiling that a search has proved, and for which problem. It outlasts Stop.
    pub proved: RwSignal<Option<(SharedProblem, f64)>>,
    /// The run that made the plan, while it still describes it.
    pub outcome: Memo<Option<Shared<Outcome>>>,
    pub running: RwSignal<Option<Running>>,
    pub stage: Stage,
    pub methods: Query<Vec<AlgorithmInfo>>,
    pub preferences: preferences::Preferences,
    pub notices: RwSignal<Vec<Notice>>,
    /// The id of each box that shows a value that was turned down, and why it was.
    pub rejected: RwSignal<Vec<(&'static str, String)>>,
    /// What a screen reader should say next.
    pub announcement: RwSignal<String>,
    /// A dialog over the page.
    pub dialog: RwSignal<Option<ViewFn>>,
    /// A lesson or a challenge, which takes the place of the side panel, the dock and the editing tools.
    pub guide: RwSignal<Option<ViewFn>>,
}

pub fn use_app() -> App {
    expect_context()
}

pub fn use_numbers() -> Numbers {
    expect_context()
}

/// Makes the state, and offers it to every view below.
pub fn provide() -> App {
    let document = RwSignal::new(Document::default());
    let network = Memo::new(move |_| document.with(|document| document.network.clone()));
    let shared_problem = Memo::new(move |_| document.with(Document::shared_problem));
    let graph = Memo::new(move |_| {
        let mut graph = shared_problem.get();
        (graph.settings.budget, graph.settings.spend) = (0, graph.settings.spend.map(|_| 0.0));
        graph
    });
    let pairs = Memo::new(move |_| document.with(|document| document.plan.clone()));
    let plan = Memo::new(move |_| graph.with(|graph| graph.priced(&pairs.read())));
    let outcome = Memo::new(move |_| document.with(Document::outcome));
    let running = RwSignal::new(None);
    let app = App {
        document,
        history: RwSignal::default(),
        network,
        shared_problem,
        graph,
        options: Memo::new(move |_| document.with(|document| document.options.clone())),
        oracle: Memo::new(move |_| document.with(|document| document.options.oracle)),
        plan,
        has_lengths: Memo::new(move |_| graph.with(SharedProblem::has_lengths)),
        plan_cost: Memo::new(move |_| shared_problem.read().cost(&pairs.read())),
        proved: RwSignal::new(None),
        outcome,
        running,
        stage: Stage::new(document, network, plan, outcome, running),
        methods: Query::new(|| [Request::Catalogue], content!(Catalogue)),
        preferences: preferences::Preferences::new(),
        notices: RwSignal::default(),
        rejected: RwSignal::default(),
        announcement: RwSignal::default(),
        dialog: RwSignal::new(None),
        guide: RwSignal::new(None),
    };
    provide_context(app);
    arranging::follow(app);
    solving::follow(app);
    let numbers = Numbers::new(app);
    provide_context(numbers);
    provide_context(explaining::Explaining::new(app, numbers));
    app
}

impl App {
    /// The problem to send to a worker, unless the sheet is blank.
    pub fn problem_data(self) -> Option<ProblemData> {
        self.shared_problem.with(SharedProblem::problem_data)
    }

    /// The same with a budget of 0, so that an answer outlasts a change of budget.
    pub fn problem_without_budget(self) -> Option<ProblemData> {
        self.graph.with(SharedProblem::problem_data)
    }

    /// What to call `vertex`; nothing, if it is gone.
    pub fn name(self, vertex: VertexId) -> String {
        self.network.with(|network| {
            network
                .vertices
                .get(vertex.index())
                .map_or("", |vertex| vertex.name())
                .to_owned()
        })
    }

    /// `12 and 17`.
    pub fn names(self, (u, v): Pair) -> String {
        format!("{} and {}", self.name(u), self.name(v))
    }

    /// The description of the method with this id, once the catalogue has come.
    pub fn method(self, id: &str) -> Option<AlgorithmInfo> {
        self.methods
            .value
            .get()?
            .iter()
            .find(|card| card.id == id)
            .cloned()
    }

    pub fn show_dialog<V: IntoView + 'static>(
        self,
        dialog: impl Fn() -> V + Send + Sync + 'static,
    ) {
        self.dialog
            .set(Some(ViewFn::from(move || dialog().into_any())));
    }

    pub fn is_guided(self) -> bool {
        self.guide.with(Option::is_some)
    }
}
