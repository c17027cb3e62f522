//! `compare` and `algorithms`: all the algorithms at once.

use serde_json::{Value, json};

use super::console::{Failure, Style, log, log_notes, print, print_json, with_progress_bar};
use super::flags::SEARCHING;
use super::json;
use super::sentences;
use super::setup::{Loaded, ProblemArguments};
use super::table::{row, table};
use crate::api::comparison::Comparison;
use crate::augment::{ALGORITHMS, Outcome};
use crate::text::amount;

pub fn list_algorithms(style: Style) -> Result<(), Failure> {
    let algorithms = ALGORITHMS.iter().map(|algorithm| algorithm.info());
    if style == Style::Text {
        return print(&table(algorithms.map(|it| row![it.id, it.summary])));
    }
    let entries = algorithms.map(|it| json!({"id": it.id, "name": it.name, "summary": it.summary}));
    print_json(&json!({"algorithms": Value::from_iter(entries)}))
}

pub fn run(arguments: &ProblemArguments<SEARCHING>, style: Style) -> Result<(), Failure> {
    let Loaded {
        mut problem,
        budget,
        ..
    } = arguments.load()?;
    let comparison = with_progress_bar(&mut problem, |problem| Comparison::new(problem, budget))?;
    log_notes(&comparison.notes);
    if style == Style::Json {
        return print_json(&as_json(&comparison));
    }
    for (_, reason) in &comparison.skipped {
        log("skipped", reason);
    }
    print(&as_text(&comparison)?)
}

fn as_json(comparison: &Comparison) -> Value {
    let results = comparison.runs.iter().map(|run| {
        let mut value = json::plan(&run.plan);
        value["seconds"] = json!(run.seconds);
        value
    });
    let skipped = comparison.skipped.iter();
    let skipped = skipped.map(|(id, reason)| json!({"algorithm": id, "reason": reason}));
    let ceiling = &comparison.ceiling;
    json!({
        "before": json::estimate(&comparison.runs[0].plan.outcome.before.estimate),
        "ceiling": libm::exp(ceiling.ln),
        "ceiling_failure": json::failure(ceiling.ln),
        "ceiling_kind": json::bound_kind(ceiling.kind),
        "results": Value::from_iter(results),
        "skipped": Value::from_iter(skipped),
    })
}

fn as_text(comparison: &Comparison) -> Result<String, Failure> {
    let best = &comparison.runs[0].plan.outcome;
    let checked = comparison.runs[0].problem.solver.problem()?;
    let notation = sentences::notation([&best.before.estimate, &best.after.estimate]);

    let mut outcomes = comparison.runs.iter().map(|run| &run.plan.outcome);
    let best_within_budget = outcomes.find(|outcome| checked.fits(&outcome.added));
    let bounded_reach = best_within_budget.map(|outcome| &outcome.after.estimate);
    let facts = table([
        row![
            format!("{} before", notation.heading()),
            sentences::described(&best.before.estimate, notation)
        ],
        row![
            notation.bound_heading(),
            sentences::ceiling(&comparison.ceiling, bounded_reach, notation)
        ],
    ]);

    let shows_costs = checked.costs_matter();
    let mut rows = vec![row![
        "Algorithm",
        notation.heading(),
        "Edges",
        if shows_costs { "Cost" } else { "" },
        "Time",
        "Guarantee"
    ]];
    for run in &comparison.runs {
        let outcome = &run.plan.outcome;
        let cost = outcome.spent.filter(|_| shows_costs).map(amount);
        rows.push(row![
            outcome.algorithm,
            outcome.after.estimate.written_as(notation),
            outcome.added.len(),
            cost.unwrap_or_default(),
            format!("{:.2} s", run.seconds),
            guarantee(outcome)
        ]);
    }
    Ok(format!("{facts}\n\n{}", table(rows)))
}

fn guarantee(outcome: &Outcome) -> &'static str {
    if outcome.optimal {
        "optimal"
    } else if outcome.best_with_pins {
        "best with your pins"
    } else if outcome.guarantee.is_some() {
        "yes"
    } else {
        "none"
    }
}
