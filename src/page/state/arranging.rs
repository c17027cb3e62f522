//! Keeps the positions in step with the chosen layout.

use leptos::prelude::*;
use reachlab::internal::job::Request;
use reachlab::internal::layout::Layout;

use super::{App, CameraMove};
use crate::shared::Shared;
use crate::workers::{Task, ask, content};

pub(super) fn follow(app: App) {
    let wanted = Memo::new(move |previous: Option<&Option<_>>| {
        let (layout, arranged) = app
            .document
            .with(|document| (document.layout, document.arranged));
        let seed = app.oracle.get().seed;
        match layout {
            // The metric changes with every edge and probability, but need not chase a run's passing plans.
            Layout::Metric if arranged && app.running.with(Option::is_some) => {
                previous.cloned().flatten()
            }
            Layout::Metric => Some((layout, app.graph.get(), app.stage.added.get(), seed)),
            _ => (!arranged).then(|| (layout, app.graph.get(), Vec::new(), seed)),
        }
    });
    let task = StoredValue::new(None::<Task>);
    Effect::new(move || {
        let request = wanted.get().and_then(|(layout, graph, added, seed)| {
            Some(Request::Layout {
                problem_data: graph.problem_data()?,
                added,
                layout,
                seed,
            })
        });
        app.stage.arranging.set(request.is_some());
        task.set_value(request.map(|request| Task::spawn(arrange(app, request))));
    });
}

async fn arrange(app: App, request: Request) {
    match ask(request, content!(Layout)).await {
        Ok(points) => {
            let first = !app.document.with_untracked(|document| document.arranged);
            app.amend(|document| {
                (document.positions, document.arranged) = (Shared::new(points), true)
            });
            app.stage.move_camera(if first {
                CameraMove::Fit
            } else {
                CameraMove::Contain
            });
        }
        Err(message) => app.warn(message),
    }
    app.stage.arranging.set(false);
}
