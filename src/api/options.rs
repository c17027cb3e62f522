//! Everything besides the network and the budget that decides an answer.

use std::fmt::Display;

use super::progress::{Hooks, Listener, Progress, Stop};
use crate::effort::Effort;
use crate::formats::SourceFile;
use crate::graph::settings::{self, GivenSettings, Setting, Value};
use crate::job::{effort_word, method_word};
use crate::oracle::Method;

/// The settings of the command line, by the same names. They are checked when they are used.
///
/// [`spread`](Self::spread), [`faults`](Self::faults) and [`alpha`](Self::alpha) each give all the
/// edges their probabilities. If several are set, the first in that order is used, and
/// [`Problem::warnings`](crate::Problem::warnings) says so.
///
/// ```
/// use reachlab::{Effort, ErrorKind, Network, Options, Stop};
///
/// let stop = Stop::new();
/// let options = Options::new().alpha(0.4).source("a").effort(Effort::Quick).stop_with(&stop);
/// let network = Network::from_edges([("a", "b"), ("b", "c")])?;
/// assert_eq!(reachlab::reach(&network, &options)?.worst_pair(), ("a", "c"));
///
/// stop.stop();
/// assert_eq!(reachlab::reach(&network, &options).unwrap_err().kind(), ErrorKind::Stopped);
/// # Ok::<(), reachlab::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(super) given: GivenSettings,
    pub(super) candidates: Vec<ListedCandidate>,
    pub(super) candidate_table: Option<SourceFile>,
    pub(super) hooks: Hooks,
}

/// A pair from [`Options::candidate`].
#[derive(Clone, Debug)]
pub(super) struct ListedCandidate {
    pub(super) ends: [String; 2],
    pub(super) probability: Option<f64>,
}

impl Options {
    /// The defaults: each edge's own probability or else 0.5, every vertex a source, the algorithm
    /// `best`, standard effort and seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    fn with(mut self, setting: &Setting, value: Value) -> Self {
        self.given.set(setting, value);
        self
    }

    /// Every edge's probability, in place of its own.
    pub fn alpha(self, probability: f64) -> Self {
        self.with(&settings::ALPHA, Value::Number(probability))
    }

    /// In place of [`Options::alpha`]: the probability at which a message gets to this share of
    /// the vertices on average.
    pub fn spread(self, share: f64) -> Self {
        self.with(&settings::SPREAD, Value::Number(share))
    }

    /// An added edge's probability. By default it is [`Options::alpha`], or else the median edge's.
    pub fn new_alpha(self, probability: f64) -> Self {
        self.with(&settings::NEW_ALPHA, Value::Number(probability))
    }

    /// Gives each edge, old or new, its probability from its length: so many faults a year for
    /// each 1,000 km, each of which takes so many hours to repair.
    pub fn faults(self, per_1000km: f64, repair_hours: f64) -> Self {
        self.faults_per_1000km(per_1000km)
            .repair_hours(repair_hours)
    }

    /// The first half of [`Options::faults`].
    pub fn faults_per_1000km(self, faults: f64) -> Self {
        self.with(&settings::FAULTS_PER_1000KM, Value::Number(faults))
    }

    /// The second half of [`Options::faults`]. It is 12 by default.
    pub fn repair_hours(self, hours: f64) -> Self {
        self.with(&settings::REPAIR_HOURS, Value::Number(hours))
    }

    /// The column or attribute that holds the edges' lengths. By default it is found by its name.
    pub fn length(self, name: impl Into<String>) -> Self {
        self.with(&settings::LENGTH, Value::Text(name.into()))
    }

    /// Rules out new edges of more than this many km.
    pub fn max_length(self, km: f64) -> Self {
        self.with(&settings::MAX_LENGTH, Value::Number(km))
    }

    /// Adds a source. Without any, every vertex is one.
    pub fn source(mut self, name: impl Display) -> Self {
        let mut names = match self.given.take(&settings::SOURCE) {
            Some(Value::Vertices(names)) => names,
            _ => Vec::new(),
        };
        names.push(name.to_string());
        self.with(&settings::SOURCE, Value::Vertices(names))
    }

    /// Whether a vertex is reached if any source reaches it. By default the worst source decides.
    pub fn any_source(self, any: bool) -> Self {
        self.with(&settings::ANY_SOURCE, Value::Switch(any))
    }

    /// Whether to keep only the largest connected component.
    pub fn largest_component(self, only: bool) -> Self {
        self.with(&settings::LARGEST_COMPONENT, Value::Switch(only))
    }

    /// Adds an edge that the plan must have. It counts against the budget.
    pub fn pin(mut self, u: impl Display, v: impl Display) -> Self {
        let mut pairs = match self.given.take(&settings::PIN) {
            Some(Value::Pairs(pairs)) => pairs,
            _ => Vec::new(),
        };
        pairs.push([u.to_string(), v.to_string()]);
        self.with(&settings::PIN, Value::Pairs(pairs))
    }

    /// Lists a pair that could be added, with its probability as a new edge or `None`.
    pub fn candidate(
        mut self,
        u: impl Display,
        v: impl Display,
        probability: impl Into<Option<f64>>,
    ) -> Self {
        self.candidates.push(ListedCandidate {
            ends: [u.to_string(), v.to_string()],
            probability: probability.into(),
        });
        self
    }

    /// Lists the pairs in a file, which is given by its name and content. Each pair may have a
    /// `probability`, `km` or `cost`.
    pub fn candidate_table(mut self, name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        self.candidate_table = Some(SourceFile::new(name, bytes));
        self
    }

    /// Whether only the listed pairs may be added.
    pub fn only_candidates(self, only: bool) -> Self {
        self.with(&settings::ONLY_CANDIDATES, Value::Switch(only))
    }

    /// The algorithm, by one of the ids that [`algorithms`](crate::algorithms) gives.
    pub fn algorithm(self, id: impl Into<String>) -> Self {
        self.with(&settings::ALGORITHM, Value::Text(id.into()))
    }

    /// Whether the paper's algorithms use its constants to the letter, in place of the full budget.
    pub fn as_proved(self, as_proved: bool) -> Self {
        self.with(&settings::AS_PROVED, Value::Switch(as_proved))
    }

    /// The paper's ε: its guesses of the optimum are a factor 1 + ε apart. It is 0.1 by default.
    pub fn epsilon(self, epsilon: f64) -> Self {
        self.with(&settings::EPSILON, Value::Number(epsilon))
    }

    /// How much work to spend, on searching and on intervals.
    pub fn effort(self, effort: Effort) -> Self {
        let word = effort_word(effort).to_owned();
        self.with(&settings::EFFORT, Value::Text(word))
    }

    /// Whether probabilities are computed or estimated.
    pub fn method(self, method: Method) -> Self {
        let word = method_word(method).to_owned();
        self.with(&settings::METHOD, Value::Text(word))
    }

    /// Wherever it samples, it draws exactly this many worlds.
    pub fn worlds(self, count: u32) -> Self {
        self.with(&settings::WORLDS, Value::Whole(count.into()))
    }

    /// The same seed gives the same answer, here, on the command line and on the page.
    pub fn seed(self, seed: u64) -> Self {
        self.with(&settings::SEED, Value::Whole(seed))
    }

    /// Calls `listener` from time to time during a search.
    pub fn on_progress(mut self, listener: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.hooks.listener = Some(Listener::new(listener));
        self
    }

    /// Lets `stop` end the work.
    pub fn stop_with(mut self, stop: &Stop) -> Self {
        self.hooks.stop = Some(stop.clone());
        self
    }
}
