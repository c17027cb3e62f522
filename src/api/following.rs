//! The ways to follow the work and to stop it.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Edge, Error, ErrorKind};
use crate::graph::{GraphData, Problem as CheckedProblem};
use crate::{augment, stop};

/// A way to end work from another thread, or from a listener. Clones stop the same work.
///
/// The work then returns [`ErrorKind::Stopped`], mostly within milliseconds. This needs panics to unwind, as they do by
/// default: under `panic = "abort"` the work runs to its end.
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

/// News from a search that is still going.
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

    /// The best plan so far, when there is a new one. It is the one to keep if the search is stopped.
    pub fn plan(&self) -> Option<&[Edge]> {
        self.plan.as_deref()
    }
}

#[derive(Clone)]
pub(crate) struct Listener(pub(crate) Arc<dyn Fn(&Progress) + Send + Sync>);

impl fmt::Debug for Listener {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Listener")
    }
}

/// Whom the work tells of its progress, and what may end it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hooks {
    pub(crate) listener: Option<Listener>,
    pub(super) stop: Option<Stop>,
}

impl Hooks {
    pub(super) fn tell(
        &self,
        news: augment::Progress,
        network: &GraphData,
        checked: &CheckedProblem,
    ) {
        let plan = news
            .plan
            .filter(|_| self.listener.is_some())
            .map(|plan| Edge::all(&plan, network, checked));
        self.pass_on(&Progress {
            stage: news.stage,
            fraction: news.fraction,
            plan,
        });
    }

    /// The same for work whose plans are not the answer.
    pub(super) fn tell_stage(&self, news: augment::Progress) {
        self.pass_on(&Progress {
            stage: news.stage,
            fraction: news.fraction,
            plan: None,
        });
    }

    fn pass_on(&self, progress: &Progress) {
        self.listener
            .iter()
            .for_each(|Listener(listener)| listener(progress));
        stop::check();
    }

    pub(super) fn run<T>(&self, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        let flag = self.stop.as_ref().map(|stop| stop.0.clone());
        stop::stoppable(&flag, work)
            .unwrap_or_else(|| Err(Error::new(ErrorKind::Stopped, "the work was stopped")))
    }
}
