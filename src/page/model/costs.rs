//! The edits of lengths, costs and allowed pairs.

use super::document::Document;
use crate::graph::{Attribute, Faults, OPEN_BUDGET, Problem};

impl Document {
    /// Sets the fault model that gives each edge its probability from its length.
    pub fn set_faults(&mut self, faults: Option<Faults>) {
        // When the model is switched on, it decides the added edges' probability too.
        if faults.is_some() && self.settings.faults.is_none() {
            self.settings.new_alpha = None;
        }
        self.settings.faults = faults;
    }

    /// Sets the sum to spend. A first sum lifts the limit on edges, which returns when the sum
    /// goes.
    pub fn set_spend(&mut self, spend: Option<f64>) {
        if spend.is_some() && self.settings.spend.is_none() {
            self.settings.budget = OPEN_BUDGET;
        } else if spend.is_none() && self.settings.budget == OPEN_BUDGET {
            self.settings.budget = self.plan.len().max(1);
        }
        self.settings.spend = spend;
        self.drop_disallowed_edges();
    }

    /// Sets the length of the link at `index`, in the column that lengths come from.
    pub fn set_length(&mut self, index: usize, km: f64) {
        let length_column = self.settings.length_column.as_deref();
        let (column, km_per_unit) = self.network.length_unit(length_column);
        let attributes = &mut self.network.edit().link_attributes;
        Attribute::set_amounts(attributes, &column, &[(index, km / km_per_unit)]);
    }

    /// Takes the edges that may no longer be added out of the plan and the pins.
    pub fn drop_disallowed_edges(&mut self) {
        let Ok(problem) = Problem::new(&self.network, &self.settings) else {
            return;
        };
        for pairs in [&mut self.plan, &mut self.options.pinned] {
            pairs.retain(|&(u, v)| problem.candidate(u, v).is_some());
        }
    }
}
