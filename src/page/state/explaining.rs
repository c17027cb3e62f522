//! What the page needs to explain the plan.

use leptos::prelude::*;
use reachlab::internal::explain::{Explanation, Question, Worth, stand_in};
use reachlab::internal::graph::VertexId;
use reachlab::internal::job::Request;
use reachlab::internal::oracle::Reach;

use super::{App, Numbers, Pair, same_pair};
use crate::workers::{Query, content};

#[derive(Clone, Copy)]
pub struct Explaining {
    /// The reach without the plan and with it, once both are final. With no plan they are the same.
    pub reaches: Memo<Option<[Reach; 2]>>,
    /// The worst pair before the plan, while the plan is on show and has another.
    pub former_pair: Memo<Option<Pair>>,
    /// The place in the plan of the added edge that is picked.
    pub picked_edge: Memo<Option<usize>>,
    pub of_picked_edge: Query<Explanation>,
    /// Whether the vertices are coloured by what the plan gains them.
    pub colour_by_gain: RwSignal<bool>,
}

pub fn use_explaining() -> Explaining {
    expect_context()
}

impl App {
    /// What a sentence about pairs calls `vertex`.
    pub fn pair_name(self, vertex: VertexId) -> String {
        stand_in(&self.graph.read().settings, vertex).unwrap_or_else(|| self.name(vertex))
    }

    /// Whether there is a plan to judge: some edges, or a run that had a budget and found none to add.
    pub fn has_plan(self) -> bool {
        !self.plan.read().is_empty()
            || self.outcome.with(Option::is_some) && self.shared_problem.read().settings.budget > 0
    }

    /// The request for these parts of the plan's explanation.
    pub fn explain(self, question: Question) -> Option<Request> {
        Some(Request::Explain {
            problem_data: self.problem_without_budget()?,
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
        let question: Box<dyn Fn() -> Option<Question> + Send + Sync> = Box::new(question);
        self.boxed_explanation(question)
    }

    fn boxed_explanation(
        self,
        question: Box<dyn Fn() -> Option<Question> + Send + Sync>,
    ) -> Query<Explanation> {
        let question =
            Memo::new(move |_| question().filter(|_| self.running.with(Option::is_none)));
        Query::patient(move || self.explain(question.get()?), content!(*Explain))
    }
}

impl Explaining {
    pub(super) fn new(app: App, numbers: Numbers) -> Self {
        let stage = app.stage;
        let reaches = Memo::new(move |_| {
            let is_final = app.outcome.with(Option::is_some)
                || !(numbers.before.busy() || numbers.after.busy());
            let before = numbers
                .reach_before()
                .filter(|_| is_final && app.running.with(Option::is_none))?;
            let after = if app.plan.read().is_empty() {
                before
            } else {
                numbers.reach_after()?
            };
            let estimate = after
                .estimate
                .clamp_to_upper_bound(numbers.ln_ceiling_for(app.plan.read().len()));
            Some([before, Reach { estimate, ..after }])
        });
        let shows_plan =
            Memo::new(move |_| !app.is_guided() && *stage.added.read() == *app.plan.read());
        let former_pair = Memo::new(move |_| {
            let [before, after] = reaches.get().filter(|_| shows_plan.get())?;
            Some(before.worst_pair).filter(|&pair| !same_pair(pair, after.worst_pair))
        });
        let picked_edge = Memo::new(move |_| {
            let pair = stage.pair().filter(|_| shows_plan.get())?;
            app.plan
                .read()
                .iter()
                .position(|edge| same_pair((edge.u, edge.v), pair))
        });
        let question = move || {
            picked_edge.get().map(|index| Question {
                worths: index..index + 1,
                ..Question::default()
            })
        };
        let of_picked_edge = app.explanation(question);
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
