//! One run of `best`, spread over the workers. The core cuts it into parts, and names those that can be worked on.

use std::cell::Cell;
use std::rc::Rc;

use futures::FutureExt;
use futures::future::select_all;
use reachlab::internal::augment::{AugmentOptions, FinishedPart, Outcome, Progress, Replayed};
use reachlab::internal::job::{ProblemData, Request};

use super::{ask_timed, content, cores};

/// Each worker holds its own worlds of the graph, which take hundreds of megabytes beyond this many edges.
/// Such a graph gets two workers, however many cores there are.
const LARGE: usize = 50_000;

/// The same outcome as one worker would give. Dropping the future stops all of its work.
pub async fn improve_in_parts(
    problem_data: ProblemData,
    options: AugmentOptions,
    on_progress: impl Fn(Progress) + 'static,
) -> Result<Outcome, String> {
    let at_once = if problem_data.network.links.len() > LARGE {
        2
    } else {
        cores()
    };
    let replay =
        |finished: &[FinishedPart], asked: Option<String>, listener: Box<dyn Fn(Progress)>| {
            let problem_data = problem_data.clone();
            let options = options.clone();
            let finished = finished.to_vec();
            ask_timed(
                Request::Replay {
                    problem_data,
                    options,
                    finished,
                    asked,
                },
                content!(Replay),
                listener,
            )
            .boxed_local()
        };
    let bar = Rc::new(ProgressBar {
        on_progress,
        shown: Cell::new(0.0),
    });
    let mut finished = Vec::new();
    let mut known = Vec::new();
    let mut started = 0;
    let mut running = Vec::new();
    loop {
        if started == known.len() {
            let latest = Rc::new(Cell::new(None));
            let heard = latest.clone();
            match replay(&finished, None, Box::new(move |news| heard.set(Some(news))))
                .await?
                .0
            {
                Replayed::Outcome(outcome) => return Ok(*outcome),
                Replayed::Wants(mut names) => {
                    names.retain(|name| !known.contains(name));
                    known.extend(names);
                }
                Replayed::Finished(_) => {}
            }
            // A replay that got no further has only old news.
            latest
                .take()
                .filter(|_| started < known.len())
                .into_iter()
                .for_each(|news| bar.show(news, 0.0));
        }
        while running.len() < at_once && started < known.len() {
            running.push(replay(
                &finished,
                Some(known[started].clone()),
                bar.clone().listener(),
            ));
            started += 1;
        }
        let (answer, _, others) = select_all(running).await;
        running = others;
        match answer?.0 {
            Replayed::Finished(part) => finished.push(part),
            _ => {
                return Err(
                    "A part of the work was lost. Your graph and plan are as they were.".to_owned(),
                );
            }
        }
    }
}

/// Each part reports as if the others stood still, so their advances add up.
struct ProgressBar<F> {
    on_progress: F,
    shown: Cell<f64>,
}

impl<F: Fn(Progress) + 'static> ProgressBar<F> {
    fn show(&self, news: Progress, advance: f64) {
        self.shown
            .set((self.shown.get() + advance).max(news.fraction).min(1.0));
        (self.on_progress)(Progress {
            fraction: self.shown.get(),
            ..news
        });
    }

    /// Hears one part.
    fn listener(self: Rc<Self>) -> Box<dyn Fn(Progress)> {
        let last = Cell::new(None);
        Box::new(move |news| {
            let advance = last
                .replace(Some(news.fraction))
                .map_or(0.0, |last| news.fraction - last);
            self.show(news, advance);
        })
    }
}
