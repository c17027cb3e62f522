//! `improve`: one algorithm's plan.

use clap::Args;
use serde_json::Value;

use super::console::{Failure, Style, log_notes, print, print_json, with_progress_bar};
use super::flags::IMPROVING;
use super::output::{self, OutputArguments};
use super::setup::{Loaded, ProblemArguments};
use super::{explanation, json, plan_text, sentences};
use crate::api::bindings::curve_notes;
use crate::api::explanation::ExplainedPlan;
use crate::api::{Budget, CurvePoint, Estimate, Plan, Problem};
use crate::explain::verdict;
use crate::text::Notation;

const HEADING: &str = "The report";

#[derive(Args)]
pub struct ImproveArguments {
    #[command(flatten)]
    problem: ProblemArguments<IMPROVING>,
    /// Print the algorithm's steps, whom each edge helps, who gains, and what holds the reach down
    #[arg(long, help_heading = HEADING)]
    explain: bool,
    /// Give, for each added edge, the reach that the plan would have without it
    #[arg(long, help_heading = HEADING)]
    losses: bool,
    /// Give the reach and the ceiling at each budget up to K, or up to C. It starts at 0, or at the
    /// least budget that affords the pins
    #[arg(long, help_heading = HEADING)]
    curve: bool,
    #[command(flatten)]
    output: OutputArguments,
}

pub fn run(arguments: &ImproveArguments, style: Style, words: &[String]) -> Result<(), Failure> {
    // The output files are checked before any long work.
    let files = arguments.output.files()?;
    let Loaded {
        mut problem,
        budget,
        ..
    } = arguments.problem.load()?;
    let answer = with_progress_bar(&mut problem, |problem| {
        Answer::new(problem, budget, arguments)
    })?;
    log_notes(answer.plan.notes());
    let printed = match style {
        Style::Json => print_json(&answer.json(&problem)),
        Style::Text => print(&answer.text(&problem)?),
    };
    // The files are written even if standard output is closed.
    output::write(&files, &mut problem, answer.explained, words).and(printed)
}

/// A plan, with whatever else was asked about it.
struct Answer {
    plan: Plan,
    explained: Option<ExplainedPlan>,
    losses: Option<Vec<Estimate>>,
    curve: Option<Vec<CurvePoint>>,
}

impl Answer {
    fn new(
        problem: &mut Problem,
        budget: Budget,
        asked: &ImproveArguments,
    ) -> Result<Self, Failure> {
        let mut plan = problem.improve(budget)?;
        let explained = (asked.explain.then(|| ExplainedPlan::new(problem))).transpose()?;
        let losses = asked.losses.then(|| problem.losses()).transpose()?;
        let curve = asked.curve.then(|| problem.curve()).transpose()?;

        let outcome = &mut plan.outcome;
        if let Some(explained) = &explained {
            outcome.notes.extend(explained.ceiling_note.clone());
        } else if problem.solver.settings().budget > 0
            && let Some(verdict) = verdict(outcome.before.estimate, outcome.after.estimate)
        {
            let advice = "--explain says why, and what budget would help.";
            outcome.notes.push(format!("{verdict} {advice}"));
        }
        if let Some(curve) = &curve {
            outcome.notes.extend(curve_notes(curve));
        }
        Ok(Self {
            plan,
            explained,
            losses,
            curve,
        })
    }

    fn notation(&self) -> Notation {
        let outcome = &self.plan.outcome;
        sentences::notation([&outcome.before.estimate, &outcome.after.estimate])
    }

    fn json(&self, problem: &Problem) -> Value {
        let mut value = json::plan(&self.plan);
        for (index, reach_without) in self.losses.iter().flatten().enumerate() {
            value["added"][index]["reach_without"] = json::estimate(&reach_without.0);
        }
        if let Some(curve) = &self.curve {
            value["curve"] = curve.iter().map(json::curve_point).collect();
        }
        if let Some(explained) = &self.explained {
            let steps = self.plan.outcome.steps.iter();
            value["explanation"] = explained.json(problem, self.notation());
            value["steps"] = steps.map(|step| step.text.as_str()).collect();
        }
        value
    }

    fn text(&self, problem: &Problem) -> Result<String, Failure> {
        let notation = self.notation();
        let plan = &self.plan;
        let mut sections = Vec::new();
        if self.explained.is_some() && !plan.outcome.steps.is_empty() {
            sections.push(explanation::steps(&plan.outcome.steps));
        }
        let losses = self.losses.as_deref();
        sections.push(plan_text::edges(plan, losses, problem, notation));
        sections.push(plan_text::summary(&plan.outcome, problem, notation)?);
        if let Some(explained) = &self.explained {
            sections.extend(explanation::sections(explained, problem, notation));
        }
        if let Some(curve) = &self.curve {
            sections.push(plan_text::curve(curve, notation));
        }
        Ok(sections.join("\n\n"))
    }
}
