//! `improve`: one algorithm's plan.

use std::f64::consts::LN_10;

use crate::augment::{CurvePoint, Outcome};
use crate::explain::verdict;
use crate::graph::{Probability, Problem as CheckedProblem};
use crate::oracle::{Estimate, Reach};
use crate::text::{Notation, amount, chance};
use clap::Args;
use serde_json::{Value, json};

use super::console::{Failure, print, print_json, tell, with_bar};
use super::explanation;
use super::flags::SearchArguments;
use super::json;
use super::output::{self, OutputArguments};
use super::parsers::probability;
use super::sentences::{self, described};
use super::table::{row, table};
use crate::api::explanation::Explained;
use crate::{Options, Problem};

#[derive(Args)]
pub struct ImproveArguments {
    /// Which algorithm chooses; `reachlab algorithms` lists them [default: best]
    #[arg(long, value_name = "ID", help_heading = "The plan")]
    algorithm: Option<String>,
    /// In place of -k: find the fewest edges that give this reach, or the cheapest where costs are known
    #[arg(long, value_name = "P", value_parser = probability, conflicts_with = "budget", help_heading = "The plan")]
    target: Option<Probability>,
    /// Print the algorithm's steps, whom each edge helps, who gains, and what holds the reach down
    #[arg(long, help_heading = "The report")]
    explain: bool,
    /// Give, for each added edge, the reach that the plan would have without it
    #[arg(long, help_heading = "The report")]
    losses: bool,
    /// Give the reach and the ceiling at each budget from 0 to K, or to C
    #[arg(long, help_heading = "The report")]
    curve: bool,
    #[command(flatten)]
    search: SearchArguments,
    #[command(flatten)]
    output: OutputArguments,
}

/// A plan, with what else was asked about it.
struct Improvement {
    checked: CheckedProblem,
    outcome: Outcome,
    losses: Option<Vec<Estimate>>,
    curve: Option<Vec<CurvePoint>>,
    explained: Option<Explained>,
}

pub fn run(arguments: &ImproveArguments, as_json: bool, words: &[String]) -> Result<(), Failure> {
    let targets = arguments.output.targets()?;
    let ImproveArguments {
        search, explain, ..
    } = arguments;
    let mut problem = search.model.read(&Options {
        algorithm: arguments.algorithm.clone(),
        ..search.options()?
    })?;
    let mut improvement = with_bar(&mut problem, "", |problem| -> Result<_, Failure> {
        Ok(Improvement {
            outcome: problem.improve(search.budget(arguments.target))?.outcome,
            checked: problem.problem_data.problem()?,
            explained: explain.then(|| Explained::new(problem)).transpose()?,
            losses: arguments
                .losses
                .then(|| problem.losses())
                .transpose()?
                .map(|all| all.iter().map(|it| it.0).collect()),
            curve: arguments
                .curve
                .then(|| problem.curve())
                .transpose()?
                .map(|all| all.into_iter().map(|it| it.core).collect()),
        })
    })?;
    let Outcome {
        before,
        after,
        notes,
        ..
    } = &mut improvement.outcome;
    let futile = verdict(before.estimate, after.estimate)
        .filter(|_| problem.problem_data.settings.budget > 0 && !explain);
    notes.extend(
        futile.map(|verdict| format!("{verdict} --explain says why, and what budget would.")),
    );
    improvement
        .outcome
        .notes
        .iter()
        .for_each(|note| tell("note", note));
    let printed = if as_json {
        print_json(&improvement.json(&problem))
    } else {
        print(&improvement.text(&problem))
    };
    output::write(&targets, &mut problem, improvement.explained, words).and(printed)
}

impl Improvement {
    fn json(&self, problem: &Problem) -> Value {
        let mut value = json::outcome(problem, &self.checked, &self.outcome);
        for (index, without) in self.losses.iter().flatten().enumerate() {
            value["added"][index]["reach_without"] = json::estimate(without);
        }
        if let Some(curve) = &self.curve {
            let point = |point: &CurvePoint| {
                json!({
                    "k": point.budget,
                    "spend": point.spend,
                    "spent": point.spent,
                    "reach": json::estimate(&point.reach),
                    "ceiling": libm::exp(point.ln_ceiling),
                    "ceiling_log10": point.ln_ceiling / LN_10,
                    "ceiling_failure": json::failure(point.ln_ceiling),
                    "added": json::edges(problem, &self.checked, &point.added),
                })
            };
            value["curve"] = curve.iter().map(point).collect();
        }
        if let Some(explained) = &self.explained {
            value["explanation"] = explained.json(problem, self.notation());
            value["steps"] = self
                .outcome
                .steps
                .iter()
                .map(|step| step.text.as_str())
                .collect();
        }
        value
    }

    fn text(&self, problem: &Problem) -> String {
        let mut parts = Vec::new();
        if self.explained.is_some() {
            let numbered = self
                .outcome
                .steps
                .iter()
                .zip(crate::augment::step_numbers(&self.outcome.steps));
            let steps = numbered.map(|(step, number)| row![format!("{number}."), step.text]);
            parts.push(table(steps));
        }
        parts.extend([self.plan(problem), self.summary(problem)]);
        parts.extend(
            self.explained
                .iter()
                .flat_map(|it| explanation::text(it, problem, self.notation())),
        );
        if let Some(curve) = &self.curve {
            let notation = self.notation();
            let points = curve.iter().map(
                |CurvePoint {
                     budget,
                     spend,
                     reach,
                     ln_ceiling,
                     ..
                 }| {
                    row![
                        spend.map_or(budget.to_string(), amount),
                        reach.written_as(notation).under(*ln_ceiling),
                        sentences::ceiling(*ln_ceiling, reach, notation)
                    ]
                },
            );
            parts.push(table(
                [row!["Budget", notation.heading(), notation.bound_heading()]]
                    .into_iter()
                    .chain(points),
            ));
        }
        parts.retain(|part| !part.is_empty());
        parts.join("\n\n")
    }

    fn notation(&self) -> Notation {
        sentences::notation([&self.outcome.before.estimate, &self.outcome.after.estimate])
    }

    fn plan(&self, problem: &Problem) -> String {
        if self.outcome.added.is_empty() {
            return "No edge is added.".to_owned();
        }
        let notation = self.notation();
        let offers: Vec<_> = self
            .outcome
            .added
            .iter()
            .filter_map(|edge| self.checked.quote(edge.u, edge.v))
            .collect();
        let has_km = offers.iter().any(|offer| offer.km.is_some());
        let has_costs = offers.iter().any(|offer| offer.cost != offer.km);
        let without = self
            .losses
            .as_ref()
            .map(|_| format!("{} without it", notation.heading()));
        let heading = row![
            "Add",
            "From",
            "To",
            "Probability",
            if has_km { "km" } else { "" },
            if has_costs { "Cost" } else { "" },
            without.unwrap_or_default()
        ];
        let edges = self.outcome.added.iter().enumerate().map(|(index, edge)| {
            let without = self.losses.as_ref().map_or_else(String::new, |losses| {
                losses[index].written_as(notation).to_string()
            });
            let [km, cost] = [offers[index].km, offers[index].cost.filter(|_| has_costs)]
                .map(|it| it.map(amount).unwrap_or_default());
            row![
                index + 1,
                problem.name(edge.u),
                problem.name(edge.v),
                chance(libm::log(edge.probability.get())),
                km,
                cost,
                without
            ]
        });
        table([heading].into_iter().chain(edges))
    }

    fn summary(&self, problem: &Problem) -> String {
        let Outcome {
            algorithm,
            before,
            after,
            ceiling,
            optimal,
            best_with_pins,
            guarantee,
            ..
        } = &self.outcome;
        let notation = self.notation();
        let claim = match (optimal, best_with_pins) {
            (true, _) => "; this plan is optimal",
            (_, true) => "; this plan is the best that keeps your pins",
            _ => "",
        };
        let reach = |Reach {
                         estimate,
                         worst_pair,
                     }: &Reach| {
            format!(
                "{}; worst pair {}",
                described(estimate, notation),
                sentences::worst_pair(problem, *worst_pair)
            )
        };
        let rows = [
            row!["Algorithm", format!("{algorithm}{claim}")],
            row![format!("{} before", notation.heading()), reach(before)],
            row![format!("{} after", notation.heading()), reach(after)],
            row![
                notation.bound_heading(),
                sentences::ceiling(ceiling.ln, &after.estimate, notation)
            ],
            row!["", ceiling.reason],
        ];
        let spent = self
            .outcome
            .spent
            .filter(|_| self.checked.costs_matter())
            .map(|spent| {
                let of = self
                    .checked
                    .max_cost()
                    .filter(|&sum| sum > spent)
                    .map(|sum| format!(" of {}", amount(sum)));
                row![
                    "Spent",
                    format!("{}{}", amount(spent), of.unwrap_or_default())
                ]
            });
        table(
            spent.into_iter().chain(rows).chain(
                guarantee
                    .iter()
                    .map(|guarantee| row!["Guarantee", guarantee.text]),
            ),
        )
    }
}
