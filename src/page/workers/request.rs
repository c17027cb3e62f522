//! One request to a worker, as a future.

use std::rc::Rc;

use futures::channel::oneshot;
use reachlab::internal::augment::Progress;
use reachlab::internal::job::{Request, Response};

use super::pool::{self, Timed};

/// Takes the content out of the kind of response that a request has. Write one with [`content`].
pub type Content<T> = fn(Response) -> Option<T>;

/// `content!(Layout)` takes the positions out of a `Response::Layout`. With a star, as in
/// `content!(*Slide)`, it also unboxes the content.
macro_rules! content {
    ($kind:ident) => {
        |response| match response {
            reachlab::internal::job::Response::$kind(content) => Some(content),
            _ => None,
        }
    };
    (*$kind:ident) => {
        |response| match response {
            reachlab::internal::job::Response::$kind(content) => Some(*content),
            _ => None,
        }
    };
}
pub(crate) use content;

/// Cancels the job with this id when it is dropped.
struct CancelOnDrop(u32);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        pool::cancel(self.0);
    }
}

/// Has a worker carry out `request`. An error is a sentence for the user.
///
/// Dropping the future stops the work.
pub async fn ask<T>(request: Request, content: Content<T>) -> Result<T, String> {
    let answer = ask_with_progress(request, content, |_| {}).await?;
    Ok(answer.value)
}

/// Like [`ask`], but it also reports progress, and how long the worker took.
pub async fn ask_with_progress<T>(
    request: Request,
    content: Content<T>,
    on_progress: impl Fn(Progress) + 'static,
) -> Result<Timed<T>, String> {
    let (sender, receiver) = oneshot::channel();
    let _cancel = CancelOnDrop(pool::submit(request, sender, Rc::new(on_progress)));
    let response = receiver.await.map_err(|_| "The work was stopped.")??;
    Ok(Timed {
        value: content(response.value).expect("each request has one kind of response"),
        milliseconds: response.milliseconds,
    })
}
