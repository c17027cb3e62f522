//! Runs every method on one problem, side by side on several workers.

use futures::StreamExt;
use leptos::prelude::*;
use reachlab::internal::augment::{AlgorithmInfo, AugmentOptions, Outcome};
use reachlab::internal::job::Request;

use crate::model::{Shared, SharedProblem};
use crate::state::App;
use crate::workers::{Task, ask_with_progress, content, cores};

#[derive(Clone, PartialEq)]
pub enum RunState {
    Waiting,
    Running,
    Done {
        outcome: Shared<Outcome>,
        milliseconds: f64,
    },
    Refused(String),
}

#[derive(Clone)]
pub struct Entry {
    pub method: AlgorithmInfo,
    pub state: RunState,
}

/// What every method is asked.
#[derive(Clone, PartialEq)]
struct Question {
    problem: SharedProblem,
    /// The algorithm in these is blank, so that choosing a method keeps the results.
    options: AugmentOptions,
}

/// The results outlive their tab, so that the user can watch one method's steps and come back.
#[derive(Clone, Copy)]
pub struct Comparison {
    question: Memo<Question>,
    pub entries: RwSignal<Vec<Entry>>,
    task: RwSignal<Option<Task>>,
}

impl RunState {
    pub fn outcome(&self) -> Option<&Outcome> {
        match self {
            Self::Done { outcome, .. } => Some(outcome),
            _ => None,
        }
    }

    pub fn is_pending(&self) -> bool {
        matches!(self, Self::Waiting | Self::Running)
    }

    /// Higher ranks are listed first: results by their reach, then those to come, then refusals.
    pub fn rank(&self) -> f64 {
        match self {
            Self::Done { outcome, .. } => outcome.after.estimate.log10().max(f64::MIN),
            Self::Waiting | Self::Running => f64::MIN,
            Self::Refused(_) => f64::NEG_INFINITY,
        }
    }
}

impl Comparison {
    /// An empty comparison, which is emptied again whenever the question changes.
    pub fn new(app: App) -> Self {
        let question = Memo::new(move |_| Question {
            problem: app.problem.get(),
            options: AugmentOptions {
                algorithm: String::new(),
                ..app.options.get()
            },
        });
        let comparison = Self {
            question,
            entries: RwSignal::default(),
            task: RwSignal::new(None),
        };
        Effect::new(move || {
            question.with(|_| ());
            comparison.task.set(None);
            comparison.entries.set(Vec::new());
        });
        comparison
    }

    pub fn is_running(self) -> bool {
        self.task.read().is_some()
    }

    /// Runs the methods that have no result yet.
    pub fn start(self, app: App) {
        if self.entries.read_untracked().is_empty() {
            let methods = app.methods.value.get_untracked().unwrap_or_default();
            let has_sum = app.problem.read_untracked().settings.spend.is_some();
            let suitable = methods.iter().filter(|it| it.takes_costs || !has_sum);
            let entries = suitable.map(|method| Entry {
                method: method.clone(),
                state: RunState::Waiting,
            });
            self.entries.set(entries.collect());
        }
        let entries = self.entries.get_untracked().into_iter().enumerate();
        let waiting = entries.filter(|(_, entry)| entry.state == RunState::Waiting);
        self.task.set(Some(Task::spawn(async move {
            futures::stream::iter(waiting)
                .for_each_concurrent(cores(), |(index, entry)| self.run(index, entry.method))
                .await;
            self.task.set(None);
        })));
    }

    async fn run(self, index: usize, method: AlgorithmInfo) {
        let question = self.question.get_untracked();
        let Some(problem_data) = question.problem.problem_data() else {
            return;
        };
        self.set_state(index, RunState::Running);
        let request = Request::Improve {
            problem_data,
            options: question.options.for_comparing(&method.id),
        };
        let state = match ask_with_progress(request, content!(*Improve), |_| {}).await {
            Ok(answer) => RunState::Done {
                outcome: Shared::new(answer.value),
                milliseconds: answer.milliseconds,
            },
            Err(reason) => RunState::Refused(reason),
        };
        self.set_state(index, state);
    }

    fn set_state(self, index: usize, state: RunState) {
        if let Some(entry) = self.entries.write().get_mut(index) {
            entry.state = state;
        }
    }

    pub fn stop(self) {
        self.task.set(None);
        for entry in self.entries.write().iter_mut() {
            if entry.state == RunState::Running {
                entry.state = RunState::Waiting;
            }
        }
    }
}
