//! A plan, measured and explained.

use serde_json::{Value, json};

use super::problem::answer;
use super::{Error, Problem, json};
use crate::augment::Ceiling;
use crate::explain::{
    Comparison, Explanation, Group, Question, Summary, Worth, groupings, stand_in,
};
use crate::graph::{Edge, VertexId};
use crate::job::{Findings, Measured, Request};
use crate::oracle::Measurement;
use crate::text::Notation;

impl Problem {
    /// Whom each edge of the plan helps, who gains, and what holds the reach down, as JSON. It is the `explanation` of the
    /// command line's `improve --explain --json`, with the algorithm's `steps` in it.
    ///
    /// # Errors
    ///
    /// As for [`Problem::reach`].
    pub fn explain(&self) -> Result<String, Error> {
        let explained = Explained::new(self)?;
        let reaches = [&explained.before]
            .into_iter()
            .chain(&explained.after)
            .map(|side| side.reach.estimate.ln());
        let mut value = explained.json(self, Notation::for_reaches(reaches).or_decimal());
        value["steps"] = self
            .outcome
            .iter()
            .flat_map(|outcome| &outcome.steps)
            .map(|step| step.text.as_str())
            .collect();
        Ok(value.to_string())
    }
}

pub struct Explained {
    pub added: Vec<Edge>,
    before: Measurement,
    after: Option<Measurement>,
    ceiling: Ceiling,
    pub explanation: Explanation,
}

pub fn pair_name(problem: &Problem, vertex: VertexId) -> String {
    stand_in(&problem.problem_data.settings, vertex).unwrap_or_else(|| problem.name(vertex))
}

impl Explained {
    /// If the plan is that of a run, that run's own figures are the ones that are given.
    pub fn new(problem: &Problem) -> Result<Self, Error> {
        let added = problem.plan()?;
        let outcome = problem.outcome.as_ref();
        let (mut before, mut after) = problem.measure(&added)?;
        let problem_data = problem.problem_data.clone();
        let options = problem.options.clone();
        let ceiling = match outcome {
            Some(outcome) => outcome.ceiling.clone(),
            None => answer!(
                problem,
                Ceiling,
                Request::Ceiling {
                    problem_data: problem_data.clone(),
                    oracle: options.oracle
                }
            ),
        };
        before.reach = outcome.map_or(before.reach, |outcome| outcome.before);
        if let Some(Measurement { reach, .. }) = &mut after {
            let ln_ceiling = if problem_data.problem()?.fits(&added) {
                ceiling.ln
            } else {
                0.0
            };
            reach.estimate = reach.estimate.clamp_to_upper_bound(ln_ceiling);
            *reach = outcome.map_or(*reach, |outcome| outcome.after);
        }
        let has_plan = !added.is_empty() || outcome.is_some() && problem_data.settings.budget > 0;
        let question = Question::whole(
            [before.reach, after.as_ref().unwrap_or(&before).reach],
            has_plan,
        );
        let explanation = *answer!(
            problem,
            Explain,
            Request::Explain {
                problem_data,
                added: added.clone(),
                options,
                question
            }
        );
        Ok(Self {
            added,
            before,
            after,
            ceiling,
            explanation,
        })
    }

    /// All that a report shows. `command` repeats it, given what `needs` says.
    pub fn for_report(self, command: Vec<String>, needs: &str) -> Measured {
        let Self {
            before,
            after,
            ceiling,
            explanation,
            ..
        } = self;
        let findings = Some(Findings {
            explanation,
            ceiling,
            command,
            command_needs: needs.to_owned(),
        });
        Measured {
            before: Some(before),
            after,
            step: None,
            findings,
        }
    }

    pub fn comparison(&self, problem: &Problem) -> Comparison<'_> {
        Comparison::new(
            &self.before,
            self.after.as_ref(),
            &problem.problem_data.settings,
        )
    }

    pub fn no_gain(&self, notation: Notation) -> Option<String> {
        Some(
            self.explanation
                .no_gain
                .as_ref()?
                .text(self.added.len(), notation),
        )
    }

    pub fn json(&self, problem: &Problem, notation: Notation) -> Value {
        let worth = |worth: &Worth| {
            json!({
                "sentence": worth.sentence(&|vertex| pair_name(problem, vertex), notation),
                "helped": worth.helped.iter().map(|&vertex| problem.id(vertex)).collect::<Value>(),
                "helped_count": worth.helped_count,
                "pair": [problem.id(worth.pair.0), problem.id(worth.pair.1)],
                "without": json::estimate(&worth.without),
                "with": json::estimate(&worth.with),
                "raises_reach": worth.raises_reach,
            })
        };
        let comparison = self.comparison(problem);
        let summary = |Summary {
                           least,
                           median,
                           mean,
                           ..
                       }: &Summary| {
            json!({
                "least": json::estimate(least),
                "median": libm::exp(*median),
                "mean": libm::exp(*mean),
                "median_failure": json::failure(*median),
                "mean_failure": json::failure(*mean),
            })
        };
        let group = |attribute: Option<&str>, group: &Group| {
            let sides = comparison.summaries(group);
            json!({
                "attribute": attribute,
                "value": attribute.map(|_| &group.name),
                "vertices": comparison.size(group),
                "before": sides.first().map(summary),
                "after": sides.last().map(summary),
            })
        };
        let mut gains = vec![group(None, &comparison.everyone())];
        for grouping in groupings(&problem.problem_data.network) {
            gains.extend(
                grouping
                    .groups
                    .iter()
                    .map(|it| group(Some(&grouping.attribute), it)),
            );
        }
        let ranked = self.explanation.bottlenecks.iter().flat_map(|bottlenecks| &bottlenecks.ranked).map(|it| {
            json!({"source": problem.id(it.edge.u), "target": problem.id(it.edge.v), "without": json::estimate(&it.without)})
        });
        let no_gain = self.explanation.no_gain.as_ref().map(|no_gain| {
            json!({"text": self.no_gain(notation), "budget": no_gain.remedy.as_ref().map(|remedy| remedy.added.len())})
        });
        json!({
            "edges": self.explanation.worths.iter().map(worth).collect::<Value>(),
            "gains": gains,
            "bottlenecks": ranked.collect::<Value>(),
            "no_gain": no_gain,
        })
    }
}
