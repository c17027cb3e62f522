//! Everything besides the network and the budget that decides an answer.

use std::fmt::Display;
use std::sync::Arc;

use super::following::{Hooks, Listener};
use super::{Progress, Stop};
use crate::formats::SourceFile;
use crate::{Effort, Method};

/// The settings of the command line, by the same names. They are checked when they are used.
///
/// ```
/// use reachlab::{Effort, Network, Options, Stop};
///
/// let stop = Stop::new();
/// let options = Options::new().alpha(0.4).source("a").effort(Effort::Quick).stop_with(&stop);
/// let network = Network::from_edges([("a", "b"), ("b", "c")])?;
/// assert_eq!(reachlab::reach(&network, &options)?.worst_pair(), ("a", "c"));
///
/// stop.stop();
/// assert_eq!(reachlab::reach(&network, &options).unwrap_err().kind(), reachlab::ErrorKind::Stopped);
/// # Ok::<(), reachlab::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) alpha: Option<f64>,
    pub(crate) new_alpha: Option<f64>,
    pub(crate) spread: Option<f64>,
    pub(crate) faults_per_1000km: Option<f64>,
    pub(crate) repair_hours: Option<f64>,
    pub(crate) length: Option<String>,
    pub(crate) max_length: Option<f64>,
    pub(crate) sources: Vec<String>,
    pub(crate) any_source: Option<bool>,
    pub(crate) largest_component: bool,
    pub(crate) pinned: Vec<[String; 2]>,
    pub(crate) candidates: Vec<([String; 2], Option<f64>)>,
    pub(crate) candidate_table: Option<SourceFile>,
    pub(crate) only_candidates: Option<bool>,
    pub(crate) algorithm: Option<String>,
    pub(crate) as_proved: Option<bool>,
    pub(crate) epsilon: Option<f64>,
    pub(crate) effort: Option<Effort>,
    pub(crate) method: Option<Method>,
    pub(crate) worlds: Option<u32>,
    pub(crate) seed: Option<u64>,
    pub(crate) hooks: Hooks,
}

impl Options {
    /// The defaults: each edge's own probability or else 0.5, every vertex a source, `best`, standard effort, seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Every edge's probability, in place of its own.
    pub fn alpha(self, probability: f64) -> Self {
        Self {
            alpha: Some(probability),
            ..self
        }
    }

    /// In place of [`Options::alpha`]: the probability at which a message gets to this share of the vertices on average.
    pub fn spread(self, share: f64) -> Self {
        Self {
            spread: Some(share),
            ..self
        }
    }

    /// An added edge's probability. By default it is [`Options::alpha`], or else the median edge's.
    pub fn new_alpha(self, probability: f64) -> Self {
        Self {
            new_alpha: Some(probability),
            ..self
        }
    }

    /// Gives each edge, old or new, its probability from its length: so many faults a year for each 1,000 km, each of
    /// which takes so many hours to repair.
    pub fn faults(self, per_1000km: f64, repair_hours: f64) -> Self {
        self.faults_per_1000km(per_1000km)
            .repair_hours(repair_hours)
    }

    /// The first half of [`Options::faults`].
    pub fn faults_per_1000km(self, faults: f64) -> Self {
        Self {
            faults_per_1000km: Some(faults),
            ..self
        }
    }

    /// The second half of [`Options::faults`]. It is 12 by default.
    pub fn repair_hours(self, hours: f64) -> Self {
        Self {
            repair_hours: Some(hours),
            ..self
        }
    }

    /// The column or attribute that holds the edges' lengths. By default it is found by its name.
    pub fn length(self, name: impl Into<String>) -> Self {
        Self {
            length: Some(name.into()),
            ..self
        }
    }

    /// Rules out new edges of more than this many km.
    pub fn max_length(self, km: f64) -> Self {
        Self {
            max_length: Some(km),
            ..self
        }
    }

    /// Adds a source. Without any, every vertex is one.
    pub fn source(mut self, name: impl Display) -> Self {
        self.sources.push(name.to_string());
        self
    }

    /// Whether a vertex is reached if any source reaches it. By default the worst source decides.
    pub fn any_source(self, any: bool) -> Self {
        Self {
            any_source: Some(any),
            ..self
        }
    }

    /// Whether to keep only the largest connected component.
    pub fn largest_component(self, only: bool) -> Self {
        Self {
            largest_component: only,
            ..self
        }
    }

    /// Insists on this edge, out of the budget.
    pub fn pin(mut self, u: impl Display, v: impl Display) -> Self {
        self.pinned.push([u.to_string(), v.to_string()]);
        self
    }

    /// Lists a pair that could be added, with its probability as a new edge or `None`.
    pub fn candidate(
        mut self,
        u: impl Display,
        v: impl Display,
        probability: impl Into<Option<f64>>,
    ) -> Self {
        self.candidates
            .push(([u.to_string(), v.to_string()], probability.into()));
        self
    }

    /// Lists the pairs in a file, given by its name and content, each with its `probability`, `km` or `cost`.
    pub fn candidate_table(self, name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            candidate_table: Some(SourceFile::new(name, bytes)),
            ..self
        }
    }

    /// Whether only the listed pairs may be added.
    pub fn only_candidates(self, only: bool) -> Self {
        Self {
            only_candidates: Some(only),
            ..self
        }
    }

    /// The algorithm, by one of the ids that [`algorithms`](crate::algorithms) gives.
    pub fn algorithm(self, id: impl Into<String>) -> Self {
        Self {
            algorithm: Some(id.into()),
            ..self
        }
    }

    /// Whether the paper's algorithms use its constants to the letter, in place of the full budget.
    pub fn as_proved(self, as_proved: bool) -> Self {
        Self {
            as_proved: Some(as_proved),
            ..self
        }
    }

    /// The paper's ε: its guesses of the optimum are a factor 1 + ε apart. It is 0.1 by default.
    pub fn epsilon(self, epsilon: f64) -> Self {
        Self {
            epsilon: Some(epsilon),
            ..self
        }
    }

    /// How much work to spend, on searching and on intervals.
    pub fn effort(self, effort: Effort) -> Self {
        Self {
            effort: Some(effort),
            ..self
        }
    }

    /// Whether probabilities are computed or estimated.
    pub fn method(self, method: Method) -> Self {
        Self {
            method: Some(method),
            ..self
        }
    }

    /// Wherever it samples, it draws exactly this many worlds.
    pub fn worlds(self, count: u32) -> Self {
        Self {
            worlds: Some(count),
            ..self
        }
    }

    /// The same seed gives the same answer, here, on the command line and on the page.
    pub fn seed(self, seed: u64) -> Self {
        Self {
            seed: Some(seed),
            ..self
        }
    }

    /// Has `listener` told how a search is getting on.
    pub fn on_progress(self, listener: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self {
            hooks: Hooks {
                listener: Some(Listener(Arc::new(listener))),
                ..self.hooks
            },
            ..self
        }
    }

    /// Lets `stop` end the work.
    pub fn stop_with(self, stop: &Stop) -> Self {
        Self {
            hooks: Hooks {
                stop: Some(stop.clone()),
                ..self.hooks
            },
            ..self
        }
    }
}
