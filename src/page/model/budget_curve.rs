//! The reach at each budget, prepared for a chart and a table.

use std::ops::RangeInclusive;

use super::figures::ShownReach;
use super::pair::{Pair, pairs_of};

use crate::augment::{Agreement, BoundKind, Ceiling, CurvePoint, cross_check};
use crate::graph::Settings;
use crate::text::{Notation, counted};

/// One budget, with the plan that was found for it.
#[derive(Clone, Debug, PartialEq)]
pub struct CurveRow {
    /// The number of edges, or along a curve by cost the sum to spend.
    pub budget: f64,
    /// The same as text: `3 edges` or `500 km`.
    pub label: String,
    /// Along a curve by cost, what the sum buys: `2 edges for 480 km`.
    pub purchase: Option<String>,
    pub plan: Vec<Pair>,
    pub reach: ShownReach,
    /// The ceiling's logarithm to base e. There is none after a contradiction.
    pub ln_ceiling: Option<f64>,
    /// The ceiling as text, or a word that stands in for it.
    pub ceiling_label: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BudgetCurve {
    pub notation: Notation,
    /// Whether the budgets are sums to spend, and not numbers of edges.
    pub is_by_cost: bool,
    pub is_ceiling_withdrawn: bool,
    /// In order of rising budget.
    pub rows: Vec<CurveRow>,
    /// What the user must know about the curve as a whole.
    pub notes: Vec<String>,
}

impl BudgetCurve {
    /// `is_withdrawn` says that a figure elsewhere on the page has contradicted the ceiling.
    pub fn new(points: &[CurvePoint], settings: &Settings, is_withdrawn: bool) -> Self {
        let notation = Notation::for_reaches(points.iter().map(|point| point.reach.ln()));
        // Every point's ceiling comes from the same bounds, so one contradiction discredits them
        // all.
        let is_withdrawn = is_withdrawn
            || points.iter().any(|point| {
                let agreement = cross_check(point.reach, &ceiling_at(point)).agreement;
                point.ceiling_kind == BoundKind::Withdrawn
                    || (is_within_budget(point) && agreement == Agreement::Contradiction)
            });
        let rows: Vec<CurveRow> = points
            .iter()
            .map(|point| {
                let ceiling = (!is_withdrawn).then(|| ceiling_at(point));
                CurveRow::new(point, ceiling, notation, settings)
            })
            .collect();

        let mut notes = Vec::new();
        if let Some(first) = rows.first().filter(|first| first.budget > 0.0) {
            notes.push(format!(
                "The curve starts at {}, which affords the pinned edges.",
                first.label
            ));
        }
        if is_withdrawn {
            notes.push(Ceiling::withdrawn().reason);
        } else if !points.iter().all(is_within_budget) {
            let bound = notation.bound_heading().to_lowercase();
            notes.push(format!(
                "This method may add more edges than the budget. The {bound} does not apply to \
                 such a plan."
            ));
        }
        Self {
            notation,
            is_by_cost: points.iter().any(|point| point.spend.is_some()),
            is_ceiling_withdrawn: is_withdrawn,
            rows,
            notes,
        }
    }

    /// The rows of the table. Many sums buy the same plan, which is listed under the least of them.
    pub fn table_rows(&self) -> Vec<&CurveRow> {
        let mut rows: Vec<&CurveRow> = self.rows.iter().collect();
        if self.is_by_cost {
            rows.dedup_by(|next, kept| next.plan == kept.plan);
        }
        rows
    }

    /// The budgets that the chart spans. With pins, it starts at the budget that affords them.
    pub fn budget_range(&self) -> RangeInclusive<f64> {
        let first = self.rows.first().map_or(0.0, |row| row.budget);
        let last = self.rows.last().map_or(1.0, |row| row.budget);
        // Where the pins take the whole budget, the single point still needs an axis to stand on.
        if first < last {
            first..=last
        } else {
            0.0..=last
        }
    }
}

impl CurveRow {
    fn new(
        point: &CurvePoint,
        ceiling: Option<Ceiling>,
        notation: Notation,
        settings: &Settings,
    ) -> Self {
        let applicable_ceiling = ceiling.as_ref().filter(|_| is_within_budget(point));
        let reach = match applicable_ceiling {
            Some(ceiling) => ShownReach::checked(point.reach, ceiling, notation),
            None => ShownReach::unbounded(point.reach, notation),
        };
        let is_met = applicable_ceiling.is_some_and(|it| point.reach.meets_ceiling(it.ln));
        let ceiling_label = match &ceiling {
            None => "–".to_owned(),
            // Since it is rounded up, a ceiling that is met would seem to leave room.
            Some(_) if is_met => "reached".to_owned(),
            Some(ceiling) if ceiling.ln == 0.0 => "none known".to_owned(),
            Some(ceiling) => notation.write_at_most(ceiling.ln),
        };
        let edges = counted(point.budget, "edge");
        let purchase = match (point.spend, point.spent) {
            (Some(_), Some(spent)) if point.budget > 0 => {
                Some(format!("{edges} for {}", settings.written_cost(spent)))
            }
            _ => None,
        };
        Self {
            budget: point.spend.unwrap_or(point.budget as f64),
            label: point.spend.map_or(edges, |sum| settings.written_cost(sum)),
            purchase,
            plan: pairs_of(&point.added),
            reach,
            ln_ceiling: ceiling.map(|ceiling| ceiling.ln),
            ceiling_label,
        }
    }
}

/// A point carries only its ceiling's height, which is all that a cross-check reads.
fn ceiling_at(point: &CurvePoint) -> Ceiling {
    Ceiling::by_search(point.ln_ceiling)
}

/// The paper's bicriteria algorithms, run as proved, add more edges than the budget.
fn is_within_budget(point: &CurvePoint) -> bool {
    point.added.len() <= point.budget
}
