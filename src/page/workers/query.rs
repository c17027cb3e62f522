//! An answer that follows the state: when its question changes, the old work stops and new work starts.

use leptos::prelude::*;
use reachlab::internal::job::{Request, Response};

use super::{Content, Task, ask_timed, sleep};
use crate::shared::Shared;

/// How long a request that is in no hurry waits, so that those which are, and further edits, go first.
const YIELD_MS: u64 = 150;

pub struct Query<T: 'static> {
    /// The latest answer. It stays while the next is computed, so check [`Query::stale`].
    pub value: RwSignal<Option<Shared<T>>>,
    pub status: Status,
}

/// How a [`Query`] is getting on.
#[derive(Clone, Copy)]
pub struct Status {
    /// Whether the value answers an earlier question.
    pub stale: RwSignal<bool>,
    /// The share of the work that is done, while there is work.
    pub progress: RwSignal<Option<f64>>,
    pub error: RwSignal<Option<String>>,
}

impl<T> Clone for Query<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Query<T> {}

impl<T: Send + Sync + 'static> Query<T> {
    /// Asks `requests` again whenever a signal that it reads changes.
    ///
    /// Several requests are asked in turn, each answer refining the last. With none, the value is `None`.
    pub fn new<R: IntoIterator<Item = Request>>(
        requests: impl Fn() -> R + 'static,
        read: Content<T>,
    ) -> Self {
        Self::build(requests, read, false)
    }

    /// The same, for what is slow and is not the first thing that the user looks at.
    pub fn patient<R: IntoIterator<Item = Request>>(
        requests: impl Fn() -> R + 'static,
        read: Content<T>,
    ) -> Self {
        Self::build(requests, read, true)
    }

    fn build<R: IntoIterator<Item = Request>>(
        requests: impl Fn() -> R + 'static,
        read: Content<T>,
        patient: bool,
    ) -> Self {
        let value = RwSignal::new(None);
        let requests = Box::new(move || requests().into_iter().collect());
        let keep = Callback::new(move |response: Option<Response>| {
            value.try_set(response.and_then(read).map(Shared::new));
        });
        Self {
            value,
            status: follow(requests, keep, patient),
        }
    }

    /// The answer to the present question, if it has come.
    pub fn fresh(&self) -> Option<Shared<T>> {
        self.value.get().filter(|_| !self.stale())
    }

    pub fn stale(&self) -> bool {
        self.status.stale.get()
    }

    pub fn busy(&self) -> bool {
        self.status.progress.with(Option::is_some)
    }
}

fn follow(
    requests: Box<dyn Fn() -> Vec<Request>>,
    keep: Callback<Option<Response>>,
    patient: bool,
) -> Status {
    let status = Status {
        stale: RwSignal::new(false),
        progress: RwSignal::new(None),
        error: RwSignal::new(None),
    };
    let task = StoredValue::new(None::<Task>);
    Effect::new(move || {
        let requests = requests();
        status.error.set(None);
        status.stale.set(!requests.is_empty());
        status.progress.set((!requests.is_empty()).then_some(0.0));
        if requests.is_empty() {
            keep.run(None);
            return task.set_value(None);
        }
        task.set_value(Some(Task::spawn(async move {
            for (index, request) in requests.into_iter().enumerate() {
                if patient || index > 0 {
                    sleep(YIELD_MS).await;
                }
                let answer = ask_timed(request, Some, move |progress| {
                    status.progress.try_set(Some(progress.fraction));
                });
                let answer = answer.await.map(|(response, _)| response);
                status.error.set(answer.as_ref().err().cloned());
                keep.run(answer.ok());
                status.stale.set(false);
            }
            status.progress.set(None);
        })));
    });
    status
}
