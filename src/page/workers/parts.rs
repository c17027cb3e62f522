//! Spreads one run of `best` over the workers.
//!
//! The core cuts the run into parts. A worker replays the run with the parts that are finished,
//! and answers with the outcome or with the names of the parts that can be worked on next.

use std::cell::Cell;
use std::rc::Rc;

use futures::FutureExt;
use futures::future::select_all;
use reachlab::internal::augment::{AugmentOptions, FinishedPart, Outcome, Progress, Replayed};
use reachlab::internal::job::{ProblemData, Request};

use super::pool::cores;
use super::request::{ask_with_progress, content};

/// Each worker holds its own worlds, which take hundreds of megabytes beyond this many edges. Such
/// a graph gets two workers, however many cores there are.
const HUGE_GRAPH_EDGES: usize = 50_000;

/// Gives the same outcome as one worker would. Dropping the future stops all of its work.
pub async fn improve_in_parts(
    problem_data: ProblemData,
    options: AugmentOptions,
    on_progress: impl Fn(Progress) + 'static,
) -> Result<Outcome, String> {
    let max_workers = if problem_data.network.links.len() > HUGE_GRAPH_EDGES {
        2
    } else {
        cores()
    };
    let replay_request = |finished: &[FinishedPart], part: Option<String>| Request::Replay {
        problem_data: problem_data.clone(),
        options: options.clone(),
        finished: finished.to_vec(),
        asked: part,
    };
    let total = Rc::new(TotalProgress {
        on_progress,
        fraction: Cell::new(0.0),
    });
    let mut finished = Vec::new();
    let mut part_names = Vec::new();
    let mut started_count = 0;
    let mut running = Vec::new();
    loop {
        // When every known part has been started, ask which ones are wanted next.
        if started_count == part_names.len() {
            let latest_progress = Rc::new(Cell::new(None));
            let slot = latest_progress.clone();
            let keep_latest = move |progress| slot.set(Some(progress));
            let request = replay_request(&finished, None);
            let replayed = ask_with_progress(request, content!(Replay), keep_latest).await?;
            match replayed.value {
                Replayed::Outcome(outcome) => return Ok(*outcome),
                Replayed::Wants(mut names) => {
                    names.retain(|name| !part_names.contains(name));
                    part_names.extend(names);
                }
                Replayed::Finished(_) => {}
            }
            // A replay that got no further only repeats old progress.
            if let Some(progress) = latest_progress.take()
                && started_count < part_names.len()
            {
                total.report(progress, 0.0);
            }
        }

        // Fill the free workers, and wait for any one part to finish.
        while running.len() < max_workers && started_count < part_names.len() {
            let request = replay_request(&finished, Some(part_names[started_count].clone()));
            let listener = total.clone().part_listener();
            running.push(ask_with_progress(request, content!(Replay), listener).boxed_local());
            started_count += 1;
        }
        let (answer, _, still_running) = select_all(running).await;
        running = still_running;
        let Replayed::Finished(part) = answer?.value else {
            return Err(
                "A part of the work was lost. Your graph and plan are as they were.".into(),
            );
        };
        finished.push(part);
    }
}

/// The progress of the whole run. Each part reports as if the others stood still, so their
/// advances add up.
struct TotalProgress<F> {
    on_progress: F,
    fraction: Cell<f64>,
}

impl<F: Fn(Progress) + 'static> TotalProgress<F> {
    fn report(&self, progress: Progress, advance: f64) {
        let advanced = self.fraction.get() + advance;
        let fraction = advanced.max(progress.fraction).min(1.0);
        self.fraction.set(fraction);
        (self.on_progress)(Progress {
            fraction,
            ..progress
        });
    }

    /// A listener for the progress of one part.
    fn part_listener(self: Rc<Self>) -> impl Fn(Progress) + 'static {
        let last_fraction = Cell::new(None);
        move |progress| {
            let last = last_fraction.replace(Some(progress.fraction));
            let advance = last.map_or(0.0, |last| progress.fraction - last);
            self.report(progress, advance);
        }
    }
}
