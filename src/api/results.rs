//! The answers as public types, which name vertices by their ids.

use std::fmt;

use super::json;
use crate::augment::{self, LeastBudget, Outcome};
use crate::graph::{self, GraphData, Problem as CheckedProblem};
use crate::oracle;
use crate::text::amount;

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

    /// 1 minus the value, with all its digits however close to 1 that is.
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

    /// The ids of a source and a vertex. Where any source will do, the first source stands for
    /// them all.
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
    /// The edges of `plan`, each with the length and cost that `checked` gives it.
    pub(super) fn list(
        plan: &[graph::Edge],
        network: &GraphData,
        checked: &CheckedProblem,
    ) -> Vec<Self> {
        let public = |edge: &graph::Edge| {
            let offer = checked.offer_ignoring_limits(edge.u, edge.v);
            Self {
                ends: [edge.u, edge.v].map(|end| network.vertices[end.index()].id.clone()),
                probability: edge.probability.get(),
                km: offer.and_then(|offer| offer.km),
                cost: offer.and_then(|offer| offer.cost),
            }
        };
        plan.iter().map(public).collect()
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
        Self {
            added: Edge::list(&outcome.added, network, checked),
            before: Reach::new(outcome.before, network),
            after: Reach::new(outcome.after, network),
            outcome,
        }
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub(super) fn set_reach_after(&mut self, estimate: oracle::Estimate) {
        self.outcome.after.estimate = estimate;
        self.after.core.estimate = estimate;
    }

    /// The id of the algorithm that chose it.
    pub fn algorithm(&self) -> &str {
        &self.outcome.algorithm
    }

    /// The new edges, the pinned ones first.
    pub fn added(&self) -> &[Edge] {
        &self.added
    }

    /// The positions in [`Plan::added`] of the edges that do not raise the reach. They use up spare
    /// budget to lift the next-worst pairs.
    pub fn tie_breakers(&self) -> &[usize] {
        &self.outcome.tie_breakers
    }

    /// The reach without the new edges.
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

    /// The argument behind the ceiling, as a word such as `complete_search`. Later releases may
    /// have more. If it is `withdrawn`, the measured reach contradicted the ceiling that was
    /// computed, which is a fault in Reachlab, and [`Plan::ceiling`] is 1.
    pub fn ceiling_kind(&self) -> String {
        json::bound_kind(self.outcome.ceiling.kind)
    }

    /// Why the ceiling holds, in a sentence.
    pub fn ceiling_reason(&self) -> &str {
        &self.outcome.ceiling.reason
    }

    /// Whether it is proved that no plan within the budget does better, pinned edges or not.
    pub fn is_optimal(&self) -> bool {
        self.outcome.optimal
    }

    /// Whether there are pinned edges, and it is proved that no plan that keeps them does
    /// better.
    pub fn is_best_with_pins(&self) -> bool {
        self.outcome.best_with_pins
    }

    /// What the algorithm's theorem promises for this network and budget, in a sentence, if it has
    /// one that applies.
    pub fn guarantee(&self) -> Option<&str> {
        self.outcome
            .guarantee
            .as_ref()
            .map(|guarantee| guarantee.text.as_str())
    }

    /// For a [`Budget::target`](crate::Budget::target): whether the lower end of the interval
    /// meets it, and not only the value.
    pub fn target_met(&self) -> Option<bool> {
        self.outcome.target_met
    }

    /// For a target that is sought with the fewest edges: it is proved that no plan with fewer
    /// edges than this meets it, whether or not that plan keeps the pins.
    pub fn least_edges(&self) -> Option<usize> {
        match self.outcome.least_budget? {
            LeastBudget::Edges(count) => Some(count),
            LeastBudget::Cost(_) => None,
        }
    }

    /// For a target that is sought at the least cost: it is proved that no plan that costs less
    /// than this meets it, whether or not that plan keeps the pins.
    pub fn least_cost(&self) -> Option<f64> {
        match self.outcome.least_budget? {
            LeastBudget::Cost(cost) => Some(cost),
            LeastBudget::Edges(_) => None,
        }
    }

    /// What the new edges cost, if each has a cost.
    pub fn spent(&self) -> Option<f64> {
        self.outcome.spent
    }

    /// What the user should know, a sentence each: why nothing was added, or what was cut
    /// short.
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
            added: Edge::list(&core.added, network, checked),
            core,
        }
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn is_ceiling_withdrawn(&self) -> bool {
        self.core.ceiling_kind == augment::BoundKind::Withdrawn
    }

    /// Some of the paper's algorithms go over the budget, and the ceiling then does not bind them.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn is_within_budget(&self) -> bool {
        self.added.len() <= self.edges()
    }

    /// The budget as a number: the sum to spend if there is one, and else the edges.
    pub(crate) fn written_budget(&self) -> String {
        self.spend()
            .map_or_else(|| self.edges().to_string(), amount)
    }

    /// What the cross-check of the reach against the ceiling has to say, if anything.
    pub(super) fn note(&self) -> Option<String> {
        let note = self.core.note.as_ref()?;
        Some(format!("At a budget of {}: {note}", self.written_budget()))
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
