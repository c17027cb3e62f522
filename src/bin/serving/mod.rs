//! What both web workers do: take requests from the page, and post progress and answers.

use reachlab::internal::augment::Progress;
use reachlab::internal::job::{FromWorker, JobError, Response, ToWorker, from_message, to_message};
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

/// The least time between two reports of progress that carry no new plan.
const PROGRESS_INTERVAL_MS: f64 = 50.0;

type Answer = Result<Response, JobError>;

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// An error thrown here reaches the page as a crash of the worker, and the page starts another.
fn post(report: &FromWorker) {
    let (message, buffers) = to_message(report);
    scope()
        .post_message_with_transfer(&message, &buffers)
        .expect_throw("a report could not be sent");
}

fn run_and_report(id: u32, run: impl FnOnce(&mut dyn FnMut(Progress)) -> Answer) {
    let started = js_sys::Date::now();
    let mut last_report = f64::NEG_INFINITY;
    let answer = run(&mut |progress| {
        let now = js_sys::Date::now();
        if progress.plan.is_some() || now - last_report >= PROGRESS_INTERVAL_MS {
            last_report = now;
            post(&FromWorker::Progress(id, progress));
        }
    });
    post(&FromWorker::Done(id, answer, js_sys::Date::now() - started));
}

/// Answers each of the page's messages with `run`, which is given a listener for its progress.
pub fn serve<R: DeserializeOwned>(
    mut run: impl FnMut(ToWorker<R>, &mut dyn FnMut(Progress)) -> Answer + 'static,
) {
    // A panic becomes an error with its message, so the page can tell it from running out of
    // memory, which traps.
    std::panic::set_hook(Box::new(|panic| {
        wasm_bindgen::throw_str(&format!("panic: {panic}"))
    }));
    let on_message = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let message: ToWorker<R> =
            from_message(event.data()).expect_throw("a request could not be read");
        run_and_report(message.id, |progress| run(message, progress));
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    post(&FromWorker::Ready);
}
