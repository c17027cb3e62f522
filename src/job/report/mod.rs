//! The report: one HTML page that needs no other file, to send or to print.

pub(super) mod assumptions;
mod chart;
mod html;

use quick_xml::escape::escape;
use serde::{Deserialize, Serialize};

use self::html::{paragraph, section, table};
use super::Measured;
use crate::augment::Ceiling;
use crate::explain::{Bottlenecks, Comparison, Explanation, groupings, stand_in};
use crate::formats::{FormatError, Project};
use crate::graph::{Edge, Problem, VertexId};
use crate::oracle::{Measurement, Reach};
use crate::text::{Notation, amount, counted};

const STYLE: &str = include_str!("report.css");
/// It forbids scripts and requests, whatever a name in the page might hold.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

/// What a report has besides the project and its measurements.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    pub explanation: Explanation,
    pub ceiling: Ceiling,
    /// The words of the command that repeats the report.
    pub command: Vec<String>,
    /// What that command needs, in a sentence.
    pub command_needs: String,
}

struct Report<'a> {
    project: &'a Project,
    problem: &'a Problem,
    findings: &'a Findings,
    /// The graph alone, and then with the plan if there is one.
    sides: Vec<&'a Measurement>,
    notation: Notation,
}

/// The report on `project`, around its `picture` as SVG.
pub fn write(project: &Project, measured: &Measured, picture: &str) -> Result<String, FormatError> {
    let sides: Vec<&Measurement> = measured.before.iter().chain(&measured.after).collect();
    let wanted = if project.plan.is_empty() { 1 } else { 2 };
    let Some(findings) = measured.findings.as_ref().filter(|_| sides.len() == wanted) else {
        return Err(FormatError::new(
            "a report needs the graph to be measured first",
        ));
    };
    let problem = Problem::new(&project.network, &project.settings)
        .map_err(|error| FormatError::new(error.to_string()))?;
    let notation = measured.notation();
    let report = Report {
        project,
        problem: &problem,
        findings,
        sides,
        notation,
    };
    let title = escape(if project.title.is_empty() {
        "Untitled graph"
    } else {
        &project.title
    });
    let command: Vec<String> = findings.command.iter().map(|word| quoted(word)).collect();
    let body = [
        report.headline(),
        section("Assumptions", assumptions::list(project, &problem)),
        format!(
            "<figure>{}</figure>\n",
            &picture[picture.find("<svg").unwrap_or(0)..]
        ),
        section("The plan", report.plan()),
        section(
            if wanted == 1 {
                "How well each vertex is reached"
            } else {
                "Who gains"
            },
            report.gains(),
        ),
        section("What holds the reach down", report.bottlenecks()),
        section(
            &format!("The {}", notation.bound_heading().to_lowercase()),
            report.ceiling(),
        ),
        section(
            "To repeat this",
            format!(
                "<pre>{}</pre>\n{}",
                escape(command.join(" ")),
                paragraph("small", &findings.command_needs)
            ),
        ),
    ];
    Ok(format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
         <title>{title}: a Reachlab report</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<main>\n\
         <p class=\"small\">A report by Reachlab {}</p>\n<h1>{title}</h1>\n{}</main>\n</body>\n</html>\n",
        env!("CARGO_PKG_VERSION"),
        body.concat()
    ))
}

/// `word` as a POSIX shell takes it for one word.
fn quoted(word: &str) -> String {
    let is_plain = !word.is_empty()
        && word
            .chars()
            .all(|sign| sign.is_alphanumeric() || "-_./=%,:+@".contains(sign));
    if is_plain {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

impl Report<'_> {
    fn name(&self, vertex: VertexId) -> String {
        self.project.network.vertices[vertex.index()]
            .name()
            .to_owned()
    }

    fn pair_name(&self, vertex: VertexId) -> String {
        stand_in(&self.project.settings, vertex).unwrap_or_else(|| self.name(vertex))
    }

    fn ends(&self, edge: &Edge) -> String {
        format!("{} – {}", self.name(edge.u), self.name(edge.v))
    }

    fn headline(&self) -> String {
        let plan = format!("with {}", counted(self.project.plan.len(), "added edge"));
        let whens = if self.sides.len() == 1 {
            ["now", ""]
        } else {
            ["before", &plan]
        };
        let side = |(side, when): (&&Measurement, &str)| {
            let Reach {
                estimate,
                worst_pair: (u, v),
            } = side.reach;
            let reach = estimate.written_as(self.notation);
            let in_words = match reach
                .availability()
                .filter(|_| self.notation == Notation::Failure)
            {
                Some([nines, downtime]) => Some(format!("{nines}, down {downtime}")),
                None => reach.odds(),
            };
            let facts = [
                Some(reach.range()),
                in_words,
                Some(format!(
                    "Worst pair: {} and {}",
                    self.pair_name(u),
                    self.name(v)
                )),
            ];
            format!(
                "<div>{}{}{}</div>\n",
                paragraph("small", &format!("{} {when}", self.notation.heading())),
                paragraph("big", &reach.headline()),
                facts
                    .iter()
                    .flatten()
                    .map(|fact| paragraph("small", fact))
                    .collect::<String>()
            )
        };
        let sides: String = self.sides.iter().zip(whens).map(side).collect();
        let meaning = assumptions::meaning(self.project, self.notation);
        let meaning = paragraph(
            "",
            &format!("Each edge works only some of the time. {meaning}"),
        );
        format!(
            "{meaning}<div class=\"headline\">\n{sides}</div>\n{}",
            self.no_gain().unwrap_or_default()
        )
    }

    fn no_gain(&self) -> Option<String> {
        let no_gain = self.findings.explanation.no_gain.as_ref()?;
        Some(paragraph(
            "note",
            &no_gain.text(self.project.plan.len(), self.notation),
        ))
    }

    fn plan(&self) -> String {
        let plan = &self.project.plan;
        let worths = &self.findings.explanation.worths;
        if plan.is_empty() {
            return paragraph("", "No edge is added.");
        }
        let mut rows = vec![["", "Edge", "Probability", "What it is worth"].map(str::to_owned)];
        rows.extend(plan.iter().enumerate().map(|(index, edge)| {
            let is_pinned = self
                .project
                .search
                .pinned
                .iter()
                .any(|&(u, v)| (u.min(v), u.max(v)) == edge.pair());
            let worth = worths
                .get(index)
                .map(|worth| worth.sentence(&|vertex| self.pair_name(vertex), self.notation));
            let offer = self.problem.quote(edge.u, edge.v);
            let km = offer
                .and_then(|offer| offer.km)
                .map(|km| format!(", {} km", amount(km)));
            let cost = offer
                .and_then(|it| it.cost.filter(|_| it.cost != it.km))
                .map(|it| format!(", cost {}", amount(it)));
            [
                format!("+{}", index + 1),
                self.ends(edge)
                    + &km.unwrap_or_default()
                    + &cost.unwrap_or_default()
                    + if is_pinned { " (pinned)" } else { "" },
                assumptions::probability(edge.probability.get()),
                worth.unwrap_or_default(),
            ]
        }));
        let which = if worths.len() < plan.len() {
            format!("of the first {}", worths.len())
        } else {
            "edge".to_owned()
        };
        let total = self
            .problem
            .cost(plan)
            .map(|sum| format!("In all: {}. ", self.project.settings.written_cost(sum)));
        let total = total.unwrap_or_default();
        paragraph(
            "small",
            &format!("{total}Each {which} is judged by taking it out and keeping the others."),
        ) + &table("plan", &rows)
    }

    fn gains(&self) -> String {
        let comparison = Comparison::new(
            self.sides[0],
            self.sides.get(1).copied(),
            &self.project.settings,
        );
        let groupings = groupings(&self.project.network);
        let tables = match groupings.len() {
            0 => table("figures", &comparison.table(None, self.notation)),
            _ => groupings
                .iter()
                .map(|it| table("figures", &comparison.table(Some(it), self.notation)))
                .collect(),
        };
        let chart = chart::svg(&comparison.curves(&comparison.everyone()), self.notation);
        paragraph("small", &comparison.meaning(self.notation)) + &chart + &tables
    }

    fn bottlenecks(&self) -> String {
        let Some(bottlenecks) = &self.findings.explanation.bottlenecks else {
            return String::new();
        };
        let sentence = paragraph(
            "",
            &bottlenecks.sentence(&|vertex| self.pair_name(vertex), self.notation),
        );
        let mut rows = vec![
            [
                "",
                "Edge",
                "Probability",
                Bottlenecks::heading(self.notation),
            ]
            .map(str::to_owned),
        ];
        rows.extend(
            bottlenecks
                .ranked
                .iter()
                .zip(1..)
                .map(|(it, rank): (_, u32)| {
                    let probability = assumptions::probability(it.edge.probability.get());
                    [
                        rank.to_string(),
                        self.ends(&it.edge),
                        probability,
                        it.figure(self.notation),
                    ]
                }),
        );
        if rows.len() == 1 {
            sentence
        } else {
            sentence + &table("figures", &rows)
        }
    }

    fn ceiling(&self) -> String {
        let Ceiling { ln, reason, .. } = &self.findings.ceiling;
        let budget = self.project.settings.budget;
        if budget == 0 {
            return String::new();
        }
        let edges = self.project.settings.written_budget();
        let bound = self.notation.write_at_most(*ln);
        let is_met = self
            .sides
            .get(1)
            .is_some_and(|after| after.reach.estimate.meets_ceiling(*ln));
        let claim = match self.notation {
            _ if is_met && self.problem.fits(&self.project.plan) => {
                format!("No plan of {edges} does better than this one.")
            }
            Notation::Failure => format!("No plan of {edges} fails less than {bound}."),
            _ => format!("No plan of {edges} has a reach above {bound}."),
        };
        paragraph("", &claim) + &paragraph("small", reason)
    }
}
