//! The edits of lengths and costs, which keep a document within its limits.

use reachlab::internal::graph::{Attribute, Faults, OPEN_BUDGET, Problem};

use super::Document;

impl Document {
    /// The faults decide the added edges' probability too.
    pub fn set_faults(&mut self, faults: Option<Faults>) {
        self.settings.new_alpha = self
            .settings
            .new_alpha
            .filter(|_| faults.is_none() || self.settings.faults.is_some());
        self.settings.faults = faults;
    }

    /// A first sum takes the place of the limit on edges, which comes back when the sum goes.
    pub fn set_spend(&mut self, spend: Option<f64>) {
        match (std::mem::replace(&mut self.settings.spend, spend), spend) {
            (None, Some(_)) => self.settings.budget = OPEN_BUDGET,
            (_, None) if self.settings.budget == OPEN_BUDGET => {
                self.settings.budget = self.plan.len().max(1)
            }
            _ => {}
        }
        self.drop_disallowed();
    }

    pub fn set_max_length(&mut self, km: Option<f64>) {
        self.settings.max_length = km;
        self.drop_disallowed();
    }

    /// Gives the link at `row` this length, in the column that lengths come from.
    pub fn set_length(&mut self, row: usize, km: f64) {
        let (column, unit) = self
            .network
            .length_unit(self.settings.length_column.as_deref());
        Attribute::write(
            &mut self.network.edit().link_attributes,
            &column,
            &[(row, km / unit)],
        );
    }

    /// Takes the edges that may no longer be added out of the plan and the pins.
    pub fn drop_disallowed(&mut self) {
        let Ok(problem) = Problem::new(&self.network, &self.settings) else {
            return;
        };
        for pairs in [&mut self.plan, &mut self.options.pinned] {
            pairs.retain(|&(u, v)| problem.candidate(u, v).is_some());
        }
    }

    /// Drops unpinned edges until the plan is within the sum, and raises the sum if the pins alone are not.
    pub(super) fn pay_for_pins(&mut self) {
        let shared_problem = self.shared_problem();
        while shared_problem.cost(&self.plan).is_over {
            if !self.drop_last_unpinned() {
                self.settings.spend = shared_problem.cost(&self.plan).total;
                break;
            }
        }
    }
}
