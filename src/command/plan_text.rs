//! A plan as tables of text: its edges, its figures and its curve by budget.

use super::console::Failure;
use super::sentences;
use super::table::{row, table};
use crate::api::{CurvePoint, Estimate, Plan, Problem};
use crate::augment::{BoundKind, Outcome};
use crate::oracle::Reach;
use crate::text::{Notation, amount, chance};

/// The added edges, each with the reach without it if `losses` are given.
pub fn edges(
    plan: &Plan,
    losses: Option<&[Estimate]>,
    problem: &Problem,
    notation: Notation,
) -> String {
    let added = plan.added();
    if added.is_empty() {
        return "No edge is added.".to_owned();
    }
    let shows_km = added.iter().any(|edge| edge.km().is_some());
    let shows_costs = added.iter().any(|edge| edge.cost() != edge.km());

    let mut heading = row!["Add", "From", "To", "Probability"];
    heading.extend(shows_km.then(|| "km".to_owned()));
    heading.extend(shows_costs.then(|| "Cost".to_owned()));
    heading.extend(losses.map(|_| format!("{} without it", notation.heading())));
    // The last column has no heading, and marks the tie-breakers.
    heading.push(String::new());

    let mut rows = vec![heading];
    let written = |number: Option<f64>| number.map(amount).unwrap_or_default();
    for (index, (edge, core)) in added.iter().zip(&plan.outcome.added).enumerate() {
        let probability = chance(libm::log(edge.probability()));
        let [from, to] = [core.u, core.v].map(|end| problem.name(end));
        let mut cells = row![index + 1, from, to, probability];
        cells.extend(shows_km.then(|| written(edge.km())));
        cells.extend(shows_costs.then(|| written(edge.cost())));
        cells.extend(losses.map(|losses| losses[index].0.written_as(notation).to_string()));
        let is_tie_breaker = plan.tie_breakers().contains(&index);
        cells.push(if is_tie_breaker { "tie-breaker" } else { "" }.to_owned());
        rows.push(cells);
    }

    let mut text = table(rows);
    if !plan.tie_breakers().is_empty() {
        let gain = match notation {
            Notation::Failure => "lower the failure",
            _ => "raise the reach",
        };
        text += &format!("\nA tie-breaker does not {gain}. It helps the next-worst pairs.");
    }
    text
}

/// What was spent, the reach before and after, the ceiling and the guarantee.
pub fn summary(
    outcome: &Outcome,
    problem: &Problem,
    notation: Notation,
) -> Result<String, Failure> {
    let checked = problem.solver.problem()?;
    let mut rows = Vec::new();
    if let Some(spent) = outcome.spent.filter(|_| checked.costs_matter()) {
        let mut text = amount(spent);
        if let Some(sum) = checked.max_cost().filter(|&sum| sum > spent) {
            text += &format!(" of {}", amount(sum));
        }
        rows.push(row!["Spent", text]);
    }

    let claim = if outcome.optimal {
        "; this plan is optimal"
    } else if outcome.best_with_pins {
        "; this plan is the best that keeps your pins"
    } else {
        ""
    };
    rows.push(row!["Algorithm", format!("{}{claim}", outcome.algorithm)]);
    for (when, reach) in [("before", &outcome.before), ("after", &outcome.after)] {
        let label = format!("{} {when}", notation.heading());
        rows.push(row![label, reach_with_pair(reach, problem, notation)]);
    }

    let ceiling = &outcome.ceiling;
    let is_within_budget = checked.fits(&outcome.added);
    let bounded_reach = is_within_budget.then_some(&outcome.after.estimate);
    let bound = sentences::ceiling(ceiling, bounded_reach, notation);
    rows.push(row![notation.bound_heading(), bound]);
    if ceiling.kind != BoundKind::Withdrawn {
        rows.push(row!["", ceiling.reason]);
        if !is_within_budget {
            let caveat = "This plan is over the budget, so it may do better than that.";
            rows.push(row!["", caveat]);
        }
    }
    if let Some(guarantee) = &outcome.guarantee {
        rows.push(row!["Guarantee", guarantee.text]);
    }
    Ok(table(rows))
}

fn reach_with_pair(reach: &Reach, problem: &Problem, notation: Notation) -> String {
    let figure = sentences::described(&reach.estimate, notation);
    let pair = sentences::worst_pair(problem, reach.worst_pair);
    format!("{figure}; worst pair {pair}")
}

/// The reach and the ceiling at each budget.
pub fn curve(curve: &[CurvePoint], notation: Notation) -> String {
    let mut rows = vec![row!["Budget", notation.heading(), notation.bound_heading()]];
    for point in curve {
        let reach = &point.core.reach;
        let ln_ceiling = point.core.ln_ceiling;
        let mut figure = reach.written_as(notation);
        let bounded_reach = point.is_within_budget().then_some(reach);
        if bounded_reach.is_some() {
            figure = figure.under(ln_ceiling);
        }
        let bound = if point.is_ceiling_withdrawn() {
            "withdrawn".to_owned()
        } else {
            sentences::bound(ln_ceiling, bounded_reach, notation)
        };
        rows.push(row![point.written_budget(), figure, bound]);
    }
    table(rows)
}
