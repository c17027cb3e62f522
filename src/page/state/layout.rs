//! Keeps the vertices' positions in step with the chosen layout.

use leptos::prelude::*;
use reachlab::internal::graph::Edge;
use reachlab::internal::job::Request;
use reachlab::internal::layout::Layout;

use super::app::App;
use super::stage::CameraMove;
use crate::model::{Shared, SharedProblem};
use crate::workers::{Task, ask, content};

/// Everything that decides a layout.
#[derive(Clone, PartialEq)]
struct LayoutInput {
    layout: Layout,
    problem: SharedProblem,
    added: Vec<Edge>,
    seed: u64,
}

impl LayoutInput {
    fn into_request(self) -> Option<Request> {
        Some(Request::Layout {
            problem_data: self.problem.problem_data()?,
            added: self.added,
            layout: self.layout,
            seed: self.seed,
        })
    }
}

pub(super) fn keep_up_to_date(app: App) {
    let wanted = Memo::new(move |previous: Option<&Option<LayoutInput>>| {
        let layout = app.document.read().layout;
        let is_laid_out = app.document.read().is_laid_out;
        let input = |added| LayoutInput {
            layout,
            problem: app.unbudgeted.get(),
            added,
            seed: app.oracle.get().seed,
        };
        match layout {
            // The metric changes with every edge and probability, but it need not follow each plan
            // that a run passes through.
            Layout::Metric if is_laid_out && app.is_running.get() => previous.cloned().flatten(),
            Layout::Metric => Some(input(app.stage.added.get())),
            _ if is_laid_out => None,
            _ => Some(input(Vec::new())),
        }
    });
    let task = StoredValue::new(None::<Task>);
    Effect::new(move || {
        let request = wanted.get().and_then(LayoutInput::into_request);
        app.stage.is_laying_out.set(request.is_some());
        task.set_value(request.map(|request| Task::spawn(lay_out(app, request))));
    });
}

async fn lay_out(app: App, request: Request) {
    match ask(request, content!(Layout)).await {
        Ok(positions) => {
            let camera_move = if app.document.read_untracked().is_laid_out {
                CameraMove::Contain
            } else {
                CameraMove::Fit
            };
            app.amend(|document| {
                document.positions = Shared::new(positions);
                document.is_laid_out = true;
            });
            app.stage.move_camera(camera_move);
        }
        Err(message) => app.warn(message),
    }
    app.stage.is_laying_out.set(false);
}
