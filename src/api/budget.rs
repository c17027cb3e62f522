//! What a plan may spend.

use crate::graph::{OPEN_BUDGET, Settings};

/// What [`improve`](crate::improve) may spend. A plain number converts to [`Budget::edges`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Budget {
    edges: Option<usize>,
    spend: Option<f64>,
    pub(super) target: Option<f64>,
}

impl Budget {
    /// At most this many new edges.
    pub fn edges(count: usize) -> Self {
        Self {
            edges: Some(count),
            ..Self::saved()
        }
    }

    /// New edges that cost at most `sum` in all. An edge costs its length in km, from the places of its ends.
    pub fn spend(sum: f64) -> Self {
        Self::saved().and_spend(sum)
    }

    /// As few edges as will give this reach; or the cheapest, where [`Options::faults`](crate::Options::faults) or a sum to spend is given.
    pub fn target(reach: f64) -> Self {
        Self {
            target: Some(reach),
            ..Self::edges(OPEN_BUDGET)
        }
    }

    /// The budget that a [`Problem`](crate::Problem) has already, from its project or from its latest plan.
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

    pub(crate) fn applied_to(self, settings: Settings) -> Settings {
        let unless_given = if self.spend.is_some() && settings.spend.is_none() {
            OPEN_BUDGET
        } else {
            settings.budget
        };
        Settings {
            budget: self.edges.unwrap_or(unless_given),
            spend: self.spend.or(settings.spend),
            ..settings
        }
    }
}

impl From<usize> for Budget {
    fn from(count: usize) -> Self {
        Self::edges(count)
    }
}

/// The budget that a command's flags or a function's keywords give. A `target` goes before a number of `edges`.
pub fn budget_of(edges: Option<usize>, spend: Option<f64>, target: Option<f64>) -> Budget {
    Budget {
        spend,
        ..target.map_or(
            Budget {
                edges,
                ..Budget::saved()
            },
            Budget::target,
        )
    }
}
