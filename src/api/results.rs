//! The answers.

use std::fmt;

use crate::augment::{self, Outcome};
use crate::graph::{self, GraphData, Problem as CheckedProblem};
use crate::oracle;

/// A probability, exact or with its 95% interval. It displays with only the digits that are known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate(pub(crate) oracle::Estimate);

impl Estimate {
    /// The best guess. Below 10⁻³⁰⁸ it underflows to 0: use [`Estimate::log10`] there.
    pub fn value(&self) -> f64 {
        self.0.value()
    }

    /// The lower end of the interval.
    pub fn low(&self) -> f64 {
        self.0.low()
    }

    /// The upper end of the interval.
    pub fn high(&self) -> f64 {
        self.0.high()
    }

    /// 1 less the value, with all its digits however close to 1 that is.
    pub fn failure(&self) -> f64 {
        self.0.failure()
    }

    /// The lower end of the failure's interval.
    pub fn failure_low(&self) -> f64 {
        self.0.failure_low()
    }

    /// The upper end of the failure's interval.
    pub fn failure_high(&self) -> f64 {
        self.0.failure_high()
    }

    /// The value's logarithm to base 10; −∞ for exactly 0.
    pub fn log10(&self) -> f64 {
        self.0.log10()
    }

    /// Whether it was computed rather than estimated.
    pub fn is_exact(&self) -> bool {
        self.0.is_exact()
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// The least proximity between a source and any vertex, and a pair that has it.
#[derive(Clone, Debug, PartialEq)]
pub struct Reach {
    pub(crate) core: oracle::Reach,
    worst_pair: [String; 2],
}

impl Reach {
    pub(super) fn new(core: oracle::Reach, network: &GraphData) -> Self {
        Self {
            core,
            worst_pair: [core.worst_pair.0, core.worst_pair.1]
                .map(|end| network.vertices[end.index()].id.clone()),
        }
    }

    /// The reach itself.
    pub fn estimate(&self) -> Estimate {
        Estimate(self.core.estimate)
    }

    /// The ids of a source and a vertex. Where any source will do, the first source stands for them all.
    pub fn worst_pair(&self) -> (&str, &str) {
        (&self.worst_pair[0], &self.worst_pair[1])
    }
}

/// A new edge.
#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    ends: [String; 2],
    probability: f64,
    km: Option<f64>,
    cost: Option<f64>,
}

impl Edge {
    pub(super) fn all(
        plan: &[graph::Edge],
        network: &GraphData,
        checked: &CheckedProblem,
    ) -> Vec<Self> {
        let one = |edge: &graph::Edge| {
            let (km, cost) = checked
                .quote(edge.u, edge.v)
                .map_or((None, None), |offer| (offer.km, offer.cost));
            Self {
                ends: [edge.u, edge.v].map(|end| network.vertices[end.index()].id.clone()),
                probability: edge.probability.get(),
                km,
                cost,
            }
        };
        plan.iter().map(one).collect()
    }

    /// The ids of its ends.
    pub fn ends(&self) -> (&str, &str) {
        (&self.ends[0], &self.ends[1])
    }

    /// The chance that it works.
    pub fn probability(&self) -> f64 {
        self.probability
    }

    /// Its length, if that is known.
    pub fn km(&self) -> Option<f64> {
        self.km
    }

    /// Its cost, if that is known.
    pub fn cost(&self) -> Option<f64> {
        self.cost
    }
}

/// The edges that [`improve`](crate::improve) chose, and what is known of them.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub(crate) outcome: Outcome,
    added: Vec<Edge>,
    before: Reach,
    after: Reach,
}

impl Plan {
    pub(super) fn new(outcome: Outcome, network: &GraphData, checked: &CheckedProblem) -> Self {
        let [before, after] =
            [outcome.before, outcome.after].map(|reach| Reach::new(reach, network));
        Self {
            added: Edge::all(&outcome.added, network, checked),
            before,
            after,
            outcome,
        }
    }

    /// The id of the algorithm that chose it.
    pub fn algorithm(&self) -> &str {
        &self.outcome.algorithm
    }

    /// The new edges, the pinned ones first.
    pub fn added(&self) -> &[Edge] {
        &self.added
    }

    /// The reach without them.
    pub fn before(&self) -> &Reach {
        &self.before
    }

    /// The reach with them, measured on worlds that had no part in choosing them.
    pub fn after(&self) -> &Reach {
        &self.after
    }

    /// A reach that no plan within the budget can beat. It is proved, and rests on no sampling.
    pub fn ceiling(&self) -> Estimate {
        Estimate(oracle::Estimate::exactly(self.outcome.ceiling.ln))
    }

    /// Why the ceiling holds, in a sentence.
    pub fn ceiling_reason(&self) -> &str {
        &self.outcome.ceiling.reason
    }

    /// Whether it is proved that no plan within the budget does better, pinned edges or not.
    pub fn is_optimal(&self) -> bool {
        self.outcome.optimal
    }

    /// Whether there are pinned edges, and it is proved that no plan that keeps them does better.
    pub fn is_best_with_pins(&self) -> bool {
        self.outcome.best_with_pins
    }

    /// What the algorithm's theorem promises for this network and budget, in a sentence, if it has one that applies.
    pub fn guarantee(&self) -> Option<&str> {
        self.outcome
            .guarantee
            .as_ref()
            .map(|guarantee| guarantee.text.as_str())
    }

    /// For a [`Budget::target`](crate::Budget::target): whether the safe end of the interval meets it, and not only the value.
    pub fn target_met(&self) -> Option<bool> {
        self.outcome.target_met
    }

    /// What the new edges cost, if each has a cost.
    pub fn spent(&self) -> Option<f64> {
        self.outcome.spent
    }

    /// What the user should know, a sentence each: why nothing was added, or what was cut short.
    pub fn notes(&self) -> &[String] {
        &self.outcome.notes
    }
}

/// What one budget buys, along [`Problem::curve`](crate::Problem::curve).
#[derive(Clone, Debug, PartialEq)]
pub struct CurvePoint {
    pub(crate) core: augment::CurvePoint,
    added: Vec<Edge>,
}

impl CurvePoint {
    pub(super) fn new(
        core: augment::CurvePoint,
        network: &GraphData,
        checked: &CheckedProblem,
    ) -> Self {
        Self {
            added: Edge::all(&core.added, network, checked),
            core,
        }
    }

    /// The budget in edges; along a curve by cost, the edges that the plan has.
    pub fn edges(&self) -> usize {
        self.core.budget
    }

    /// Along a curve by cost, the sum that may be spent.
    pub fn spend(&self) -> Option<f64> {
        self.core.spend
    }

    /// The plan for this budget.
    pub fn added(&self) -> &[Edge] {
        &self.added
    }

    /// The reach with it.
    pub fn reach(&self) -> Estimate {
        Estimate(self.core.reach)
    }

    /// A reach that no plan within this budget can beat.
    pub fn ceiling(&self) -> Estimate {
        Estimate(oracle::Estimate::exactly(self.core.ln_ceiling))
    }
}
