//! Carries out a `Run` on the workers, and shows its progress.

use std::mem;
use std::time::Duration;

use leptos::prelude::*;
use reachlab::internal::augment::{AugmentOptions, Outcome, Progress};
use reachlab::internal::job::Request;
use wasm_bindgen_futures::spawn_local;

use super::app::{App, FieldError, Running};
use crate::model::{Aim, Document, NoticeKind, Run, RunEnding, StopDecision};
use crate::workers::{Task, ask, ask_with_progress, content, improve_in_parts};

/// The id of the box for the reach to aim at, which only a run for a target reads.
pub const TARGET_FIELD: &str = "target";

/// Progress is gathered for this long before it is shown, since drawing takes a core from the run.
const PROGRESS_DELAY: Duration = Duration::from_millis(250);

/// Stops a run as soon as an edit changes its question.
pub(super) fn stop_outdated_runs(app: App) {
    Effect::new(move || {
        let document = app.document.read();
        let is_outdated = match &*app.running.read_untracked() {
            Some(running) => !running.run.answers(&document),
            None => false,
        };
        if is_outdated {
            app.running.set(None);
        }
    });
}

impl App {
    /// Opens `document` and looks for its plan, as one step of the history.
    pub fn open_and_solve(self, document: Document) {
        self.open(document);
        self.start_run(Aim::SolveExample);
    }

    /// Whether the chosen method can keep to a sum.
    pub fn method_takes_costs(self) -> bool {
        let method = self.method(&self.options.read().algorithm);
        method.is_some_and(|method| method.takes_costs)
    }

    pub fn start_run(self, aim: Aim) {
        if let Some(error) = self.blocking_field_error(aim) {
            return self.notify(format!("Nothing was started. {}", error.message));
        }
        let takes_costs = untrack(|| self.method_takes_costs());
        let Some((run, request)) = Run::start(aim, &self.document.read_untracked(), takes_costs)
        else {
            return;
        };
        if aim != Aim::SolveExample {
            self.dismiss_all(NoticeKind::Warning);
        }
        let started = run.clone();
        let task = Task::spawn(async move {
            match self.solve(request).await {
                Ok(outcome) => {
                    let ending = started.finish(outcome, &self.document.read_untracked());
                    self.end_run(ending);
                }
                Err(message) => self.warn(message),
            }
            self.running.set(None);
        });
        self.stage.reset();
        self.running.set(Some(Running {
            run,
            is_update_scheduled: false,
            _task: task,
        }));
    }

    /// Ends the run at once. Its best plan so far replaces the user's only if it is better.
    pub fn stop_run(self) {
        let Some(Running { run, .. }) = self.running.write().take() else {
            return;
        };
        let at_stop = self.document.get_untracked();
        let request = match run.stop(&at_stop) {
            StopDecision::Settled(ending) => return self.end_run(*ending),
            StopDecision::Compare(request) => *request,
        };
        spawn_local(async move {
            match ask(request, content!(Reaches)).await {
                _ if self.is_running.get_untracked() => {}
                Ok(reaches) => {
                    let document = self.document.get_untracked();
                    self.end_run(run.settle_stop(&reaches, &at_stop, &document));
                }
                Err(message) => self.warn(message),
            }
        });
    }

    /// The first refused value in a box that this kind of run depends on.
    fn blocking_field_error(self, aim: Aim) -> Option<FieldError> {
        let blocks = |error: &&FieldError| match aim {
            Aim::SolveExample => false,
            Aim::Target(_) => true,
            _ => error.field_id != TARGET_FIELD,
        };
        let errors = self.field_errors.read_untracked();
        errors.iter().find(blocks).cloned()
    }

    async fn solve(self, request: Request) -> Result<Outcome, String> {
        let on_progress = move |progress| self.record_progress(progress);
        match request {
            // Only the default algorithm can be spread over several workers.
            Request::Improve {
                problem_data,
                options,
            } if options.algorithm == AugmentOptions::default().algorithm => {
                improve_in_parts(problem_data, options, on_progress).await
            }
            request => {
                let answer = ask_with_progress(request, content!(*Improve), on_progress).await?;
                Ok(answer.value)
            }
        }
    }

    fn record_progress(self, progress: Progress) {
        let mut running = self.running.write_untracked();
        let Some(running) = running.as_mut() else {
            return;
        };
        let known = self.proved.get_untracked();
        if let Some(lower) = running.run.record(progress, known.as_ref()) {
            self.proved.set(Some(lower));
        }
        if !mem::replace(&mut running.is_update_scheduled, true) {
            set_timeout(move || self.show_progress(), PROGRESS_DELAY);
        }
    }

    fn show_progress(self) {
        self.running.maybe_update(|running| match running {
            Some(running) => mem::take(&mut running.is_update_scheduled),
            None => false,
        });
    }

    fn end_run(self, ending: RunEnding) {
        match ending.document {
            Some(document) if ending.is_undo_step => self.commit("improve", document),
            Some(document) => self.amend(|open| *open = document),
            None => {}
        }
        if let Some(notice) = ending.notice {
            self.notify(notice);
        }
        if let Some(announcement) = ending.announcement {
            self.announce(announcement);
        }
    }
}
