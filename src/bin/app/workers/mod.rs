//! Asking the workers. All computing on graphs happens there, so the page never freezes.
//!
//! [`ask`] is one request, as a future. A [`Query`] is an answer that follows the state by itself.

mod pool;
mod query;

use std::rc::Rc;

use futures::channel::oneshot;
use futures::future::{AbortHandle, abortable};
use reachlab::internal::augment::Progress;
use reachlab::internal::job::{Request, Response};

pub use pool::cores;
pub use query::{Query, Status};

/// A response, or a sentence that says why there is none.
pub type Answer = Result<Response, String>;

/// Has a worker carry out `request`. Dropping the future stops the work.
pub async fn ask(request: Request) -> Answer {
    ask_with_progress(request, |_| {}).await
}

/// The same as [`ask`], with news on the way.
pub async fn ask_with_progress(request: Request, on_progress: impl Fn(Progress) + 'static) -> Answer {
    ask_timed(request, on_progress).await.0
}

/// The same again, with how many milliseconds the worker spent on it.
pub async fn ask_timed(request: Request, on_progress: impl Fn(Progress) + 'static) -> (Answer, f64) {
    struct Ticket(u32);
    impl Drop for Ticket {
        fn drop(&mut self) {
            pool::cancel(self.0);
        }
    }
    let (reply, answer) = oneshot::channel();
    let _ticket = Ticket(pool::submit(request, reply, Rc::new(on_progress)));
    answer.await.unwrap_or_else(|_| (Err("The work was stopped.".to_owned()), 0.0))
}

/// A running future that is stopped when this is dropped.
pub struct Task(AbortHandle);

impl Task {
    pub fn spawn(work: impl Future<Output = ()> + 'static) -> Self {
        let (work, handle) = abortable(work);
        wasm_bindgen_futures::spawn_local(async { work.await.unwrap_or_default() });
        Self(handle)
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.0.abort();
    }
}

/// Waits for this many milliseconds.
pub async fn sleep(milliseconds: u64) {
    let (wake, woken) = oneshot::channel();
    let ring = move || wake.send(()).unwrap_or_default();
    leptos::prelude::set_timeout(ring, std::time::Duration::from_millis(milliseconds));
    woken.await.unwrap_or_default();
}
