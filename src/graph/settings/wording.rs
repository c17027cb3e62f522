//! A problem's costs, budget and sources in words, for the page and the reports.

use super::data::{OPEN_BUDGET, Settings};
use crate::graph::Offer;
use crate::graph::lengths::AmountColumn;
use crate::text::{amount, counted};

impl Settings {
    /// Whether a new edge costs its length, because the candidates have no column of costs.
    pub fn costs_are_km(&self) -> bool {
        AmountColumn::costs(&self.candidate_attributes).is_none()
    }

    /// Whether the candidates' table has costs, or lengths to stand for them.
    pub fn candidates_have_costs(&self) -> bool {
        let length_column = self.length_column.as_deref();
        !self.costs_are_km()
            || AmountColumn::lengths(&self.candidate_attributes, length_column, &[], None).is_some()
    }

    /// A cost with its unit, where that is known: `420 km`.
    pub fn written_cost(&self, cost: f64) -> String {
        let unit = if self.costs_are_km() { " km" } else { "" };
        format!("{}{unit}", amount(cost))
    }

    /// `218 km`, `costs 40` or both, as far as they are known.
    pub fn written_offer(&self, offer: &Offer) -> Option<String> {
        let cost = offer.cost.filter(|_| !self.costs_are_km());
        match (offer.km.map(amount), cost.map(amount)) {
            (Some(km), Some(cost)) => Some(format!("{km} km, costs {cost}")),
            (Some(km), None) => Some(format!("{km} km")),
            (None, Some(cost)) => Some(format!("costs {cost}")),
            (None, None) => None,
        }
    }

    /// What a plan may have: `3 edges`, `up to 500 km` or `3 edges within a cost of 40`.
    pub fn written_budget(&self) -> String {
        let edges = (self.budget != OPEN_BUDGET).then(|| counted(self.budget, "edge"));
        let Some(sum) = self.spend.map(|sum| self.written_cost(sum)) else {
            return edges.unwrap_or_else(|| "any number of edges".to_owned());
        };
        match edges {
            Some(edges) if self.costs_are_km() => format!("{edges} within {sum}"),
            Some(edges) => format!("{edges} within a cost of {sum}"),
            None if self.costs_are_km() => format!("up to {sum}"),
            None => format!("edges within a cost of {sum}"),
        }
    }

    /// The source that a vertex's own figure is measured from, as words to follow "from".
    pub fn written_origin(&self) -> &'static str {
        match &self.sources[..] {
            [first, rest @ ..] if rest.iter().all(|other| other == first) => "the source",
            _ if self.merges_sources() => "the sources",
            _ => "the source that is worst for it",
        }
    }
}
