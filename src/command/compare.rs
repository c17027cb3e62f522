//! `compare` and `algorithms`: all the algorithms at once.

use std::time::Instant;

use crate::ErrorKind;
use crate::augment::{ALGORITHMS, Outcome};
use crate::graph::Problem as CheckedProblem;
use crate::text::amount;
use serde_json::{Value, json};

use super::console::{Failure, print, print_json, tell, with_bar};
use super::flags::SearchArguments;
use super::json;
use super::sentences::{self, described};
use super::table::{row, table};

pub fn list(as_json: bool) -> Result<(), Failure> {
    let cards: Vec<_> = ALGORITHMS
        .iter()
        .map(|algorithm| algorithm.info())
        .collect();
    if as_json {
        let cards = cards
            .iter()
            .map(|card| json!({"id": card.id, "name": card.name, "summary": card.summary}));
        return print_json(&json!({"algorithms": cards.collect::<Value>()}));
    }
    print(&table(cards.iter().map(|card| row![card.id, card.summary])))
}

pub fn run(arguments: &SearchArguments, as_json: bool) -> Result<(), Failure> {
    let problem = arguments.model.read(&arguments.options()?)?;
    let budget = arguments.budget(None);
    let mut results: Vec<(Outcome, f64)> = Vec::new();
    let mut skipped: Vec<(&str, String)> = Vec::new();
    for id in crate::algorithms() {
        let started = Instant::now();
        match with_bar(
            &mut problem.for_comparing(id),
            &format!("{id}: "),
            |problem| problem.improve(budget),
        ) {
            Ok(plan) => results.push((plan.outcome, started.elapsed().as_secs_f64())),
            Err(error) if error.kind() == ErrorKind::Refused => {
                skipped.push((id, error.to_string()))
            }
            Err(error) => return Err(error.into()),
        }
    }
    let checked = CheckedProblem::new(
        problem.network(),
        &budget.applied_to(problem.problem_data.settings.clone()),
    )?;
    results.sort_by(|a, b| {
        b.0.after
            .estimate
            .log10()
            .total_cmp(&a.0.after.estimate.log10())
    });
    let Some((first, _)) = results.first() else {
        return Err(Failure::Said(skipped.swap_remove(0).1));
    };
    // What every algorithm says is about the checked, such as why its reach stays 0.
    let is_shared = |note: &&String| {
        results
            .iter()
            .all(|(outcome, _)| outcome.notes.contains(note))
    };
    first
        .notes
        .iter()
        .filter(is_shared)
        .for_each(|note| tell("note", note));
    let ceiling = results
        .iter()
        .map(|(outcome, _)| outcome.ceiling.ln)
        .fold(0.0, f64::min);
    if as_json {
        let result = |(outcome, seconds): &(Outcome, f64)| {
            let mut value = json::outcome(&problem, &checked, outcome);
            value["seconds"] = json!(seconds);
            value
        };
        return print_json(&json!({
            "before": json::estimate(&first.before.estimate),
            "ceiling": libm::exp(ceiling),
            "ceiling_failure": json::failure(ceiling),
            "results": results.iter().map(result).collect::<Value>(),
            "skipped": skipped.iter().map(|(id, reason)| json!({"algorithm": id, "reason": reason})).collect::<Value>(),
        }));
    }
    skipped
        .iter()
        .for_each(|(_, reason)| tell("skipped", reason));
    let notation = sentences::notation([&first.before.estimate, &first.after.estimate]);
    let by_cost = checked.costs_matter();
    let rows = results.iter().map(|(outcome, seconds)| {
        let guarantee = if outcome.optimal {
            "optimal"
        } else if outcome.best_with_pins {
            "best with your pins"
        } else if outcome.guarantee.is_some() {
            "yes"
        } else {
            "none"
        };
        row![
            outcome.algorithm,
            outcome.after.estimate.written_as(notation),
            outcome.added.len(),
            outcome
                .spent
                .filter(|_| by_cost)
                .map(amount)
                .unwrap_or_default(),
            format!("{seconds:.2} s"),
            guarantee
        ]
    });
    let ceiling = sentences::ceiling(ceiling, &first.after.estimate, notation);
    let facts = table([
        row![
            format!("{} before", notation.heading()),
            described(&first.before.estimate, notation)
        ],
        row![notation.bound_heading(), ceiling],
    ]);
    let heading = row![
        "Algorithm",
        notation.heading(),
        "Edges",
        if by_cost { "Cost" } else { "" },
        "Time",
        "Guarantee"
    ];
    print(&format!(
        "{facts}\n\n{}",
        table([heading].into_iter().chain(rows))
    ))
}
