//! What a plan may spend.

use crate::graph::OPEN_BUDGET;
use crate::graph::settings::{GivenSettings, MAX_EDGES, SPEND, TARGET};
use crate::job::Solver;

/// What [`improve`](crate::improve) may spend. A plain number converts to [`Budget::edges`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Budget {
    edges: Option<usize>,
    spend: Option<f64>,
    pub(super) target: Option<f64>,
}

impl Budget {
    /// At most this many new edges.
    #[allow(
        clippy::unnecessary_min_or_max,
        reason = "it has an effect where usize has 64 bits"
    )]
    pub fn edges(count: usize) -> Self {
        Self {
            edges: Some(count.min(OPEN_BUDGET)),
            ..Self::saved()
        }
    }

    /// New edges that cost at most `sum` in all. An edge costs what the table of candidates says,
    /// or else its length in km.
    pub fn spend(sum: f64) -> Self {
        Self::saved().and_spend(sum)
    }

    /// As few edges as are found to give this reach. Where the candidates have costs, or
    /// [`Options::faults`](crate::Options::faults) or a sum to spend is given, it is the cheapest
    /// plan that is sought.
    pub fn target(reach: f64) -> Self {
        Self {
            target: Some(reach),
            ..Self::edges(OPEN_BUDGET)
        }
    }

    /// The budget that a [`Problem`](crate::Problem) has already, from its project or from its
    /// latest plan.
    pub fn saved() -> Self {
        Self {
            edges: None,
            spend: None,
            target: None,
        }
    }

    /// The same, at a cost of at most `sum`.
    #[must_use]
    pub fn and_spend(self, sum: f64) -> Self {
        Self {
            spend: Some(sum),
            ..self
        }
    }

    /// Takes the settings that make up a budget out of `given`.
    pub(super) fn take_from(given: &mut GivenSettings) -> Self {
        let mut budget = match (given.number(&TARGET), given.whole(&MAX_EDGES)) {
            (Some(reach), _) => Self::target(reach),
            (None, Some(count)) => Self::edges(count.try_into().unwrap_or(OPEN_BUDGET)),
            (None, None) => Self::saved(),
        };
        budget.spend = given.number(&SPEND);
        for setting in [&TARGET, &MAX_EDGES, &SPEND] {
            given.take(setting);
        }
        budget
    }

    /// The solver's problem with this budget. A limit that is not set here stays as it was, except
    /// that a first sum to spend replaces the limit on the number of edges.
    pub(super) fn applied_to(self, solver: &Solver) -> Solver {
        let current = solver.settings();
        let is_first_sum = self.spend.is_some() && current.spend.is_none();
        let max_edges = match self.edges {
            Some(count) => count,
            None if is_first_sum => OPEN_BUDGET,
            None => current.budget,
        };
        solver.with_budget(max_edges, self.spend.or(current.spend))
    }
}

impl From<usize> for Budget {
    fn from(count: usize) -> Self {
        Self::edges(count)
    }
}
