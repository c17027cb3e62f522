//! The report: one HTML page that needs no other file, to send or to print.

mod assumptions;
mod chart;
mod html;

use self::html::{paragraph, section, table};
use super::ceiling_check::cross_check_again;
use super::measured::Measured;
use super::{picture, sentences};
use crate::augment::{BoundKind, Ceiling};
use crate::explain::{Bottlenecks, Comparison, Explanation, groupings, stand_in};
use crate::formats::{self, FormatError, Project};
use crate::graph::{Edge, Problem, VertexId};
use crate::oracle::{Measurement, Reach};
use crate::text::{Notation, amount, counted};

struct Report<'a> {
    project: &'a Project,
    problem: Problem,
    explanation: &'a Explanation,
    before: &'a Measurement,
    /// `None` if the plan is empty.
    after: Option<&'a Measurement>,
    /// The reach with the plan, or without it if it is empty, once checked against the ceiling.
    final_reach: Reach,
    ceiling: Ceiling,
    /// What that check has to say, if anything.
    ceiling_note: Option<String>,
    notation: Notation,
}

/// The report on `project`, as HTML.
pub fn write(project: &Project, measured: &Measured) -> Result<String, FormatError> {
    let unmeasured = || FormatError::new("a report needs the graph to be measured first");
    let findings = measured.findings.as_ref().ok_or_else(unmeasured)?;
    let before = measured.before.as_ref().ok_or_else(unmeasured)?;
    let after = measured.after.as_ref();
    if after.is_none() != project.plan.is_empty() {
        return Err(unmeasured());
    }
    let problem = Problem::new(&project.network, &project.settings)
        .map_err(|error| FormatError::new(error.to_string()))?;
    let mut report = Report {
        project,
        problem,
        explanation: &findings.explanation,
        before,
        after,
        final_reach: after.unwrap_or(before).reach,
        ceiling: findings.ceiling.clone(),
        ceiling_note: None,
        notation: measured.notation(),
    };
    report.cross_check_ceiling();

    // The picture needs no caption, since the report's own text says all that it would.
    let svg = formats::svg(project, &picture::uncaptioned(project, measured));
    let gains_heading = match after {
        Some(_) => "Who gains",
        None => "How well each vertex is reached",
    };
    let ceiling_heading = format!("The {}", report.notation.bound_heading().to_lowercase());
    let repeating = html::command(&findings.command) + &paragraph("small", &findings.command_needs);
    let body = [
        report.headline(),
        section("Assumptions", assumptions::list(project, &report.problem)),
        html::figure(&svg),
        section("The plan", report.plan()),
        section(gains_heading, report.gains()),
        section("What holds the reach down", report.bottlenecks()),
        section(&ceiling_heading, report.ceiling()),
        section("To repeat this", repeating),
    ];
    let title = match project.title.as_str() {
        "" => "Untitled graph",
        title => title,
    };
    Ok(html::document(title, &body.concat()))
}

impl Report<'_> {
    /// A ceiling says nothing about a plan that is over the budget.
    fn is_within_budget(&self) -> bool {
        self.problem.fits(&self.project.plan)
    }

    fn cross_check_ceiling(&mut self) {
        if self.is_within_budget() {
            let checked = cross_check_again(self.final_reach.estimate, &self.ceiling);
            self.final_reach.estimate = checked.reach;
            self.ceiling = checked.ceiling;
            self.ceiling_note = checked.note;
        }
    }

    fn name(&self, vertex: VertexId) -> String {
        self.problem.graph().name(vertex).to_owned()
    }

    /// The vertex's name in a sentence about pairs, where one source may stand for them all.
    fn name_in_pair(&self, vertex: VertexId) -> String {
        stand_in(&self.project.settings, vertex).unwrap_or_else(|| self.name(vertex))
    }

    fn edge_name(&self, edge: &Edge) -> String {
        format!("{} – {}", self.name(edge.u), self.name(edge.v))
    }

    /// What the reach means, its value before and after, and why the plan does not help if so.
    fn headline(&self) -> String {
        let definition = sentences::definition(self.project, self.notation);
        let introduction = format!("Each edge works only some of the time. {definition}");
        let edge_count = self.project.plan.len();
        let cards = if self.after.is_some() {
            let with_plan = format!("with {}", counted(edge_count, "added edge"));
            self.reach_card(self.before.reach, "before")
                + &self.reach_card(self.final_reach, &with_plan)
        } else {
            self.reach_card(self.final_reach, "now")
        };
        let mut html = paragraph("", &introduction);
        html += &format!("<div class=\"headline\">\n{cards}</div>\n");
        if let Some(no_gain) = &self.explanation.no_gain {
            html += &paragraph("note", &no_gain.text(edge_count, self.notation));
        }
        html
    }

    /// One reach in large type, with its interval and its worst pair.
    fn reach_card(&self, reach: Reach, when: &str) -> String {
        let written = reach.estimate.written_as(self.notation);
        let in_words = match written.availability() {
            Some([nines, downtime]) if self.notation == Notation::Failure => {
                Some(format!("{nines}, down {downtime}"))
            }
            _ => written.odds(),
        };
        let (source, target) = reach.worst_pair;
        let source = self.name_in_pair(source);
        let target = self.name(target);

        let mut html = paragraph("small", &format!("{} {when}", self.notation.heading()));
        html += &paragraph("big", &written.headline());
        html += &paragraph("small", &written.range());
        html.extend(in_words.map(|words| paragraph("small", &words)));
        html += &paragraph("small", &format!("Worst pair: {source} and {target}"));
        format!("<div>{html}</div>\n")
    }

    fn plan(&self) -> String {
        let plan = &self.project.plan;
        if plan.is_empty() {
            return paragraph("", "No edge is added.");
        }
        let worths = &self.explanation.worths;
        let name = |vertex| self.name_in_pair(vertex);
        let mut rows = vec![["", "Edge", "Probability", "What it is worth"].map(str::to_owned)];
        for (index, edge) in plan.iter().enumerate() {
            let worth = worths.get(index);
            let sentence = worth.map(|worth| worth.sentence(&name, self.notation));
            rows.push([
                format!("+{}", index + 1),
                self.added_edge(edge),
                sentences::probability(edge.probability.get()),
                sentence.unwrap_or_default(),
            ]);
        }

        let total = match self.problem.cost(plan) {
            Some(sum) => format!("In all: {}. ", self.project.settings.written_cost(sum)),
            None => String::new(),
        };
        let subject = if worths.len() < plan.len() {
            format!("Each of the first {}", worths.len())
        } else {
            "Each edge".to_owned()
        };
        let method = format!("{total}{subject} is judged by taking it out and keeping the others.");
        paragraph("small", &method) + &table("plan", &rows)
    }

    /// `Oslo – Riga, 840 km, cost 70 (pinned)`, as far as each part applies.
    fn added_edge(&self, edge: &Edge) -> String {
        let mut text = self.edge_name(edge);
        if let Some(offer) = self.problem.offer_ignoring_limits(edge.u, edge.v) {
            text.extend(offer.km.map(|km| format!(", {} km", amount(km))));
            let cost = offer.cost.filter(|_| offer.cost != offer.km);
            text.extend(cost.map(|cost| format!(", cost {}", amount(cost))));
        }
        let mut pins = self.project.search.pinned.iter();
        if pins.any(|&(u, v)| (u.min(v), u.max(v)) == edge.pair()) {
            text += " (pinned)";
        }
        text
    }

    fn gains(&self) -> String {
        let comparison = Comparison::new(self.before, self.after, &self.project.settings);
        let mut html = paragraph("small", &comparison.meaning(self.notation));
        html += &chart::svg(&comparison.curves(&comparison.everyone()), self.notation);
        let groupings = groupings(&self.project.network);
        if groupings.is_empty() {
            html += &table("figures", &comparison.table(None, self.notation));
        }
        for grouping in &groupings {
            html += &table("figures", &comparison.table(Some(grouping), self.notation));
        }
        html
    }

    fn bottlenecks(&self) -> String {
        let Some(bottlenecks) = &self.explanation.bottlenecks else {
            return String::new();
        };
        let name = |vertex| self.name_in_pair(vertex);
        let sentence = paragraph("", &bottlenecks.sentence(&name, self.notation));
        if bottlenecks.ranked.is_empty() {
            return sentence;
        }
        let figure_heading = Bottlenecks::heading(self.notation);
        let mut rows = vec![["", "Edge", "Probability", figure_heading].map(str::to_owned)];
        for (index, bottleneck) in bottlenecks.ranked.iter().enumerate() {
            rows.push([
                (index + 1).to_string(),
                self.edge_name(&bottleneck.edge),
                sentences::probability(bottleneck.edge.probability.get()),
                bottleneck.figure(self.notation),
            ]);
        }
        sentence + &table("figures", &rows)
    }

    fn ceiling(&self) -> String {
        let ceiling = &self.ceiling;
        if ceiling.kind == BoundKind::Withdrawn {
            return paragraph("note", &ceiling.reason);
        }
        let note = self.ceiling_note.as_ref();
        let note = note.map(|note| paragraph("note", note)).unwrap_or_default();
        if self.project.settings.budget == 0 {
            return note;
        }
        let budget = self.project.settings.written_budget();
        let bound = self.notation.write_at_most(ceiling.ln);
        let is_attained = self.after.is_some()
            && self.is_within_budget()
            && self.final_reach.estimate.meets_ceiling(ceiling.ln);
        let mut claim = if is_attained {
            format!("No plan of {budget} does better than this one.")
        } else if self.notation == Notation::Failure {
            format!("No plan of {budget} fails less than {bound}.")
        } else {
            format!("No plan of {budget} has a reach above {bound}.")
        };
        if !self.is_within_budget() {
            claim += " This plan is over that budget, so it may do better.";
        }
        paragraph("", &claim) + &paragraph("small", &ceiling.reason) + &note
    }
}
