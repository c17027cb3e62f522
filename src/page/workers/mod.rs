//! Asking the workers. All computing on graphs happens there, so the page never freezes.
//!
//! [`ask`] is one request, as a future. A [`Query`] is an answer that follows the state by itself.

mod parts;
mod pool;
mod query;
mod task;

use std::rc::Rc;

use futures::channel::oneshot;
use reachlab::internal::augment::Progress;
use reachlab::internal::job::{Request, Response};

pub use parts::improve_in_parts;
pub use pool::cores;
pub use query::{Query, Status};
pub use task::{Task, sleep};

/// A response, or a sentence that says why there is none.
type Answer = Result<Response, String>;

/// Takes the content out of the kind of response that a request has. Write one with [`content`].
type Content<T> = fn(Response) -> Option<T>;

/// `content!(Layout)` takes the positions out of a `Response::Layout`, and `content!(*Slide)` unboxes a slide.
macro_rules! content {
    ($kind:ident) => {
        |response| {
            if let reachlab::internal::job::Response::$kind(content) = response {
                Some(content)
            } else {
                None
            }
        }
    };
    (*$kind:ident) => {
        |response| {
            if let reachlab::internal::job::Response::$kind(content) = response {
                Some(*content)
            } else {
                None
            }
        }
    };
}
pub(crate) use content;

/// Has a worker carry out `request`. An error is a sentence for the user. Dropping the future stops the work.
pub async fn ask<T>(request: Request, content: Content<T>) -> Result<T, String> {
    Ok(ask_timed(request, content, |_| {}).await?.0)
}

/// The same, with news on the way, and with how many milliseconds the worker spent on it.
pub async fn ask_timed<T>(
    request: Request,
    content: Content<T>,
    on_progress: impl Fn(Progress) + 'static,
) -> Result<(T, f64), String> {
    let (answer, milliseconds) = exchange(request, Rc::new(on_progress)).await;
    Ok((
        content(answer?).expect("each request has one kind of response"),
        milliseconds,
    ))
}

async fn exchange(request: Request, on_progress: Rc<dyn Fn(Progress)>) -> (Answer, f64) {
    struct Ticket(u32);
    impl Drop for Ticket {
        fn drop(&mut self) {
            pool::cancel(self.0);
        }
    }
    let (reply, answer) = oneshot::channel();
    let _ticket = Ticket(pool::submit(request, reply, on_progress));
    answer
        .await
        .unwrap_or_else(|_| (Err("The work was stopped.".to_owned()), 0.0))
}
