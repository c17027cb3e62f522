//! Following the progress of the work, and stopping it.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::error::{Error, ErrorKind};
use super::results::Edge;
use crate::{augment, stop};

/// A way to end work from another thread, or from a listener. Clones stop the same work.
///
/// The work then returns [`ErrorKind::Stopped`], mostly within milliseconds. This needs panics to
/// unwind, as they do by default: under `panic = "abort"` the work runs to its end.
#[derive(Clone, Debug, Default)]
pub struct Stop(Arc<AtomicBool>);

impl Stop {
    /// One that has not been used.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends all work that has it in its options, now and later.
    pub fn stop(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// The state of a search that is still going.
#[derive(Clone, Debug)]
pub struct Progress {
    stage: String,
    fraction: f64,
    plan: Option<Vec<Edge>>,
}

impl Progress {
    /// What is being done, in a few words.
    pub fn stage(&self) -> &str {
        &self.stage
    }

    /// How much of the work is done, from 0 to 1.
    pub fn fraction(&self) -> f64 {
        self.fraction
    }

    /// The best plan so far, when there is a new one. It is the one to keep if the search is
    /// stopped.
    pub fn plan(&self) -> Option<&[Edge]> {
        self.plan.as_deref()
    }
}

/// The caller's function that receives progress.
#[derive(Clone)]
pub(crate) struct Listener(Arc<dyn Fn(&Progress) + Send + Sync>);

impl Listener {
    pub(crate) fn new(function: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self(Arc::new(function))
    }
}

impl fmt::Debug for Listener {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Listener")
    }
}

/// Where the work reports its progress, and what may end it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hooks {
    pub(crate) listener: Option<Listener>,
    pub(super) stop: Option<Stop>,
}

impl Hooks {
    /// Passes `progress` on to the listener with this `plan`, and then stops if asked to.
    pub(super) fn report(&self, progress: augment::Progress, plan: Option<Vec<Edge>>) {
        if let Some(Listener(listener)) = &self.listener {
            listener(&Progress {
                stage: progress.stage,
                fraction: progress.fraction,
                plan,
            });
        }
        stop::check();
    }

    /// Announces the part numbered `index` of `count` equal parts of the work, and gives hooks
    /// that report its progress as a fraction of the whole.
    #[cfg(not(target_arch = "wasm32"))]
    pub(super) fn for_part(&self, title: &'static str, index: usize, count: usize) -> Self {
        let listener = self.listener.clone().map(|Listener(listener)| {
            let report = move |stage: &str, fraction: f64| {
                listener(&Progress {
                    stage: format!("{title}: {stage}"),
                    fraction: (index as f64 + fraction) / count as f64,
                    plan: None,
                });
            };
            report("Starting", 0.0);
            Listener::new(move |progress| report(progress.stage(), progress.fraction()))
        });
        Self {
            listener,
            stop: self.stop.clone(),
        }
    }

    /// The result of `work`, or an error if it is stopped first.
    pub(super) fn run<T>(&self, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        let flag = self.stop.as_ref().map(|stop| stop.0.clone());
        stop::stoppable(&flag, work)
            .unwrap_or_else(|| Err(Error::new(ErrorKind::Stopped, "the work was stopped")))
    }
}
