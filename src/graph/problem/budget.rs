//! The limits on a plan: how many edges it may have, and what they may cost.

/// A sum of costs may exceed the limit by this fraction, so that floating-point rounding never
/// rules a plan out.
const COST_TOLERANCE: f64 = 1e-12;

/// The limits that a plan must keep to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Budget {
    /// The paper's k.
    pub max_edges: usize,
    /// The sum to spend, if there is one.
    pub max_cost: Option<f64>,
}

/// Which limits a budget sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BudgetKind {
    /// Only the number of edges is limited.
    EdgeCount,
    /// The total cost is limited, and perhaps the number of edges too.
    Cost,
}

impl Budget {
    pub fn kind(self) -> BudgetKind {
        match self.max_cost {
            Some(_) => BudgetKind::Cost,
            None => BudgetKind::EdgeCount,
        }
    }

    /// Whether a plan with this total cost is within the sum to spend.
    pub fn affords(self, cost: f64) -> bool {
        self.max_cost
            .is_none_or(|max_cost| cost <= max_cost * (1.0 + COST_TOLERANCE))
    }

    /// What is left after buying `edge_count` edges for `cost` in all. Half of the tolerance is
    /// carried along, so that buying a plan in two steps is no stricter than buying it in one.
    pub(super) fn after_spending(self, edge_count: usize, cost: f64) -> Self {
        let remainder =
            |max_cost: f64| (max_cost - cost + COST_TOLERANCE * max_cost / 2.0).max(0.0);
        Self {
            max_edges: self.max_edges.saturating_sub(edge_count),
            max_cost: self.max_cost.map(remainder),
        }
    }

    /// How many edges fit within both limits if each costs `cost`.
    pub(super) fn most_edges_costing(self, cost: f64) -> usize {
        match self.max_cost {
            Some(max_cost) if cost > 0.0 => self
                .max_edges
                .min((max_cost * (1.0 + COST_TOLERANCE) / cost) as usize),
            _ => self.max_edges,
        }
    }
}
