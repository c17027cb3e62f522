//! An answer that follows the state. When its question changes, the old work stops and new work
//! starts, so an answer to an old question never arrives.

use leptos::prelude::*;
use reachlab::internal::augment::Progress;
use reachlab::internal::job::{Request, Response};

use super::request::{Content, ask_with_progress};
use super::task::{Task, sleep};
use crate::model::{Latest, Shared};

/// How long a deferred request waits, so that urgent requests and further edits go first.
const DEFERRAL_MS: u64 = 150;

pub struct Query<T: 'static> {
    /// The latest answer. It stays while the next is computed, so check [`Query::is_stale`].
    pub value: RwSignal<Option<Shared<T>>>,
    pub status: Status,
}

/// How far a [`Query`] has got.
#[derive(Clone, Copy)]
pub struct Status {
    /// Whether the present question has still to be answered.
    pub is_stale: RwSignal<bool>,
    /// The share of the work that is done, while there is work.
    pub progress: RwSignal<Option<f64>>,
    pub error: RwSignal<Option<String>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Priority {
    Urgent,
    Deferred,
}

// A derived `Copy` would require `T` to be `Copy` too.
impl<T> Clone for Query<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Query<T> {}

impl<T: Send + Sync + 'static> Query<T> {
    /// Asks `requests` again whenever a signal that it reads changes.
    ///
    /// Several requests are asked in turn, and each answer refines the last. With none, the value
    /// is `None`.
    pub fn new<R: IntoIterator<Item = Request>>(
        requests: impl Fn() -> R + 'static,
        content: Content<T>,
    ) -> Self {
        Self::with_priority(requests, content, Priority::Urgent)
    }

    /// Like [`Query::new`], for work that is slow and is not the first thing that the user looks
    /// at.
    pub fn deferred<R: IntoIterator<Item = Request>>(
        requests: impl Fn() -> R + 'static,
        content: Content<T>,
    ) -> Self {
        Self::with_priority(requests, content, Priority::Deferred)
    }

    fn with_priority<R: IntoIterator<Item = Request>>(
        requests: impl Fn() -> R + 'static,
        content: Content<T>,
        priority: Priority,
    ) -> Self {
        let value = RwSignal::new(None);
        let requests = Box::new(move || requests().into_iter().collect());
        let store = Callback::new(move |response: Option<Response>| {
            value.try_set(response.and_then(content).map(Shared::new));
        });
        Self {
            value,
            status: ask_on_every_change(requests, store, priority),
        }
    }

    /// The answer to the present question, if it has arrived.
    pub fn fresh(&self) -> Option<Shared<T>> {
        self.value.get().filter(|_| !self.is_stale())
    }

    /// A `part` of the latest answer, with whether that answers the present question.
    pub fn latest<U>(&self, part: impl FnOnce(&T) -> Option<U>) -> Latest<U> {
        let part = self.value.get().and_then(|value| part(&value));
        if self.is_stale() {
            Latest::Stale(part)
        } else {
            part.map_or(Latest::Absent, Latest::Fresh)
        }
    }

    pub fn is_stale(&self) -> bool {
        self.status.is_stale.get()
    }

    /// Whether any work is left, including the refining of an answer that is already fresh.
    pub fn is_busy(&self) -> bool {
        self.status.progress.read().is_some()
    }
}

fn ask_on_every_change(
    requests: Box<dyn Fn() -> Vec<Request>>,
    store: Callback<Option<Response>>,
    priority: Priority,
) -> Status {
    let status = Status {
        is_stale: RwSignal::new(false),
        progress: RwSignal::new(None),
        error: RwSignal::new(None),
    };
    // Replacing the task drops the old one, which cancels its request.
    let task = StoredValue::new(None::<Task>);
    Effect::new(move || {
        let requests = requests();
        let has_work = !requests.is_empty();
        status.error.set(None);
        status.is_stale.set(has_work);
        status.progress.set(has_work.then_some(0.0));
        if has_work {
            let work = ask_in_turn(requests, store, status, priority);
            task.set_value(Some(Task::spawn(work)));
        } else {
            store.run(None);
            task.set_value(None);
        }
    });
    status
}

async fn ask_in_turn(
    requests: Vec<Request>,
    store: Callback<Option<Response>>,
    status: Status,
    priority: Priority,
) {
    let on_progress = move |progress: Progress| {
        status.progress.try_set(Some(progress.fraction));
    };
    for (index, request) in requests.into_iter().enumerate() {
        let is_refinement = index > 0;
        if priority == Priority::Deferred || is_refinement {
            sleep(DEFERRAL_MS).await;
        }
        let answer = ask_with_progress(request, Some, on_progress).await;
        status.error.set(answer.as_ref().err().cloned());
        store.run(answer.ok().map(|answer| answer.value));
        status.is_stale.set(false);
    }
    status.progress.set(None);
}
