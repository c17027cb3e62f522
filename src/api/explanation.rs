//! A plan, measured and explained.

use serde_json::{Value, json};

use super::error::Error;
use super::json;
use super::problem::Problem;
use crate::augment::{Ceiling, cross_check};
use crate::explain::{Comparison, Explanation, Group, Question, Summary, Worth, groupings};
use crate::graph::Edge;
use crate::job::{Findings, Measured};
use crate::oracle::Measurement;
use crate::text::Notation;

impl Problem {
    /// Whom each edge of the plan helps, who gains, and what holds the reach down, as JSON. It is
    /// the `explanation` of the command line's `improve --explain --json`, with the algorithm's
    /// `steps` in it.
    ///
    /// # Errors
    ///
    /// As for [`Problem::reach`].
    pub fn explain(&self) -> Result<String, Error> {
        let explained = ExplainedPlan::new(self)?;
        let measurements = [&explained.before].into_iter().chain(&explained.after);
        let notation = Notation::for_reaches(measurements.map(|it| it.reach.estimate.ln()));
        let mut value = explained.json(self, notation.or_decimal());
        let steps = self.outcome.iter().flat_map(|outcome| &outcome.steps);
        value["steps"] = steps.map(|step| step.text.as_str()).collect();
        Ok(value.to_string())
    }
}

/// A problem's plan with everything that `--explain` and the report say about it.
pub struct ExplainedPlan {
    pub added: Vec<Edge>,
    before: Measurement,
    /// `None` if the plan is empty.
    after: Option<Measurement>,
    ceiling: Ceiling,
    /// Says that the reach was lowered to the ceiling here, or that the ceiling was withdrawn.
    pub ceiling_note: Option<String>,
    pub explanation: Explanation,
}

impl ExplainedPlan {
    pub fn new(problem: &Problem) -> Result<Self, Error> {
        let solver = &problem.solver;
        let options = &problem.options;
        let added = problem.plan()?;
        let (mut before, mut after) = problem.measure(&added)?;

        // The plan of a run keeps that run's figures, so that the same reach is shown everywhere.
        let mut ceiling = match &problem.outcome {
            Some(outcome) => {
                before.reach = outcome.before;
                if let Some(after) = &mut after {
                    after.reach = outcome.after;
                }
                outcome.ceiling.clone()
            }
            None => problem.run(|_| solver.ceiling(&options.oracle))?,
        };

        // The ceiling binds the plan only if the plan is within the budget.
        let final_reach = &mut after.as_mut().unwrap_or(&mut before).reach;
        let mut ceiling_note = None;
        if solver.problem()?.fits(&added) {
            let checked = cross_check(final_reach.estimate, &ceiling);
            final_reach.estimate = checked.reach;
            ceiling = checked.ceiling;
            ceiling_note = checked.note;
        }
        let final_reach = *final_reach;

        // A run that could have added edges and added none has a plan to explain too.
        let could_add = problem.outcome.is_some() && solver.settings().budget > 0;
        let question = Question::whole([before.reach, final_reach], could_add || !added.is_empty());
        let explanation =
            problem.run(|progress| solver.explain(&added, options, &question, progress))?;
        Ok(Self {
            added,
            before,
            after,
            ceiling,
            ceiling_note,
            explanation,
        })
    }

    /// All that a report shows. `command` repeats the report, given what `command_needs` says.
    pub fn for_report(self, command: Vec<String>, command_needs: &str) -> Measured {
        Measured {
            before: Some(self.before),
            after: self.after,
            step: None,
            findings: Some(Findings {
                explanation: self.explanation,
                ceiling: self.ceiling,
                command,
                command_needs: command_needs.to_owned(),
            }),
        }
    }

    /// Each vertex's figure before and after the plan.
    pub fn comparison(&self, problem: &Problem) -> Comparison<'_> {
        Comparison::new(&self.before, self.after.as_ref(), problem.solver.settings())
    }

    /// Why the plan does not help, if it does not.
    pub fn no_gain_text(&self, notation: Notation) -> Option<String> {
        let no_gain = self.explanation.no_gain.as_ref()?;
        Some(no_gain.text(self.added.len(), notation))
    }

    /// Scripts depend on these keys.
    pub fn json(&self, problem: &Problem, notation: Notation) -> Value {
        let worths = self.explanation.worths.iter();
        let edges = Value::from_iter(worths.map(|worth| worth_json(worth, problem, notation)));

        let comparison = self.comparison(problem);
        let mut gains = vec![group_json(&comparison, None, &comparison.everyone())];
        for grouping in groupings(problem.network()) {
            for group in &grouping.groups {
                gains.push(group_json(&comparison, Some(&grouping.attribute), group));
            }
        }

        let ranked = self
            .explanation
            .bottlenecks
            .iter()
            .flat_map(|it| &it.ranked);
        let bottlenecks = Value::from_iter(ranked.map(|bottleneck| {
            json!({
                "source": problem.id(bottleneck.edge.u),
                "target": problem.id(bottleneck.edge.v),
                "without": json::estimate(&bottleneck.without),
            })
        }));

        let no_gain = self.explanation.no_gain.as_ref().map(|no_gain| {
            let budget = no_gain.remedy.as_ref().map(|remedy| remedy.added.len());
            json!({"text": self.no_gain_text(notation), "budget": budget})
        });
        json!({
            "edges": edges,
            "gains": gains,
            "bottlenecks": bottlenecks,
            "no_gain": no_gain,
            "notes": self.ceiling_note.as_slice(),
        })
    }
}

fn worth_json(worth: &Worth, problem: &Problem, notation: Notation) -> Value {
    let helped = Value::from_iter(worth.helped.iter().map(|&vertex| problem.id(vertex)));
    json!({
        "sentence": worth.sentence(&|vertex| problem.name_in_pair(vertex), notation),
        "helped": helped,
        "helped_count": worth.helped_count,
        "pair": [problem.id(worth.pair.0), problem.id(worth.pair.1)],
        "without": json::estimate(&worth.without),
        "with": json::estimate(&worth.with),
        "raises_reach": worth.raises_reach,
    })
}

/// `attribute` is the one whose value defines the group, or `None` for the group of all vertices.
fn group_json(comparison: &Comparison<'_>, attribute: Option<&str>, group: &Group) -> Value {
    let summaries = comparison.summaries(group);
    json!({
        "attribute": attribute,
        "value": attribute.map(|_| &group.name),
        "vertices": comparison.size(group),
        "before": summaries.first().map(summary_json),
        "after": summaries.last().map(summary_json),
    })
}

fn summary_json(summary: &Summary) -> Value {
    json!({
        "least": json::estimate(&summary.least),
        "median": libm::exp(summary.median),
        "mean": libm::exp(summary.mean),
        "median_failure": json::failure(summary.median),
        "mean_failure": json::failure(summary.mean),
    })
}
