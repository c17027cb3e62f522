//! What the page needs to explain the plan.

use leptos::prelude::*;
use reachlab::internal::explain::{Explanation, Question, Worth, stand_in};
use reachlab::internal::graph::VertexId;
use reachlab::internal::job::Request;
use reachlab::internal::oracle::Reach;

use super::app::App;
use super::numbers::Numbers;
use crate::model::{Pair, same_pair};
use crate::workers::{Query, content};

#[derive(Clone, Copy)]
pub struct Explaining {
    /// The reach without the plan and with it, as the headline shows them, once both are final.
    /// With no plan they are the same.
    pub reaches: Memo<Option<[Reach; 2]>>,
    /// The worst pair before the plan, while the plan is drawn and has another worst pair.
    pub former_pair: Memo<Option<Pair>>,
    /// The position in the plan of the added edge that is picked.
    pub picked_edge: Memo<Option<usize>>,
    pub of_picked_edge: Query<Explanation>,
    /// Whether the vertices are coloured by what they gain from the plan.
    pub colour_by_gain: RwSignal<bool>,
}

pub fn use_explaining() -> Explaining {
    expect_context()
}

impl App {
    /// What a sentence about pairs calls `vertex`, which may stand for all the sources.
    pub fn pair_name(self, vertex: VertexId) -> String {
        stand_in(&self.unbudgeted.read().settings, vertex).unwrap_or_else(|| self.name(vertex))
    }

    /// Whether there is a plan to judge: some edges, or a run that had a budget and added none.
    pub fn has_plan(self) -> bool {
        let has_empty_result =
            || self.outcome.read().is_some() && self.problem.read().settings.budget > 0;
        !self.plan.read().is_empty() || has_empty_result()
    }

    /// The request for these parts of the plan's explanation.
    fn explanation_request(self, question: Question) -> Option<Request> {
        Some(Request::Explain {
            problem_data: self.unbudgeted_data()?,
            added: self.plan.get(),
            options: self.options.get(),
            question,
        })
    }

    /// The answer to `question`, for as long as there is one and no run is going.
    pub fn explanation(
        self,
        question: impl Fn() -> Option<Question> + Send + Sync + 'static,
    ) -> Query<Explanation> {
        let question = Memo::new(move |_| question().filter(|_| !self.is_running.get()));
        let request = move || self.explanation_request(question.get()?);
        Query::deferred(request, content!(*Explain))
    }
}

impl Explaining {
    pub(super) fn new(app: App, numbers: Numbers) -> Self {
        let stage = app.stage;
        let reaches = Memo::new(move |_| {
            let is_refining = app.outcome.read().is_none()
                && (numbers.before.is_busy() || numbers.after.is_busy());
            if is_refining || app.is_running.get() {
                return None;
            }
            numbers.figures.read().fresh_reaches()
        });
        let shows_plan =
            Memo::new(move |_| !app.is_guided() && *stage.added.read() == *app.plan.read());
        let former_pair = Memo::new(move |_| {
            let [before, after] = reaches.get().filter(|_| shows_plan.get())?;
            Some(before.worst_pair).filter(|&pair| !same_pair(pair, after.worst_pair))
        });
        let picked_edge = Memo::new(move |_| {
            let pair = stage.picked_pair().filter(|_| shows_plan.get())?;
            let plan = app.plan.read();
            plan.iter().position(|edge| same_pair(edge.pair(), pair))
        });
        let of_picked_edge = app.explanation(move || {
            let index = picked_edge.get()?;
            Some(Question {
                worths: index..index + 1,
                ..Question::default()
            })
        });
        Self {
            reaches,
            former_pair,
            picked_edge,
            of_picked_edge,
            colour_by_gain: RwSignal::new(false),
        }
    }

    /// What the picked added edge is worth, once that is known.
    pub fn worth(self) -> Option<Worth> {
        self.picked_edge.get()?;
        self.of_picked_edge.fresh()?.worths.first().cloned()
    }
}
