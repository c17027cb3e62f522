//! `--explain` as text: the steps, whom each edge helps, who gains, and what holds the reach down.

use super::table::{row, table};
use crate::api::Problem;
use crate::api::explanation::ExplainedPlan;
use crate::augment::{Step, step_numbers};
use crate::explain::{Bottlenecks, groupings};
use crate::graph::Edge;
use crate::text::Notation;

/// The algorithm's steps, numbered.
pub fn steps(steps: &[Step]) -> String {
    let numbered = steps.iter().zip(step_numbers(steps));
    table(numbered.map(|(step, number)| row![format!("{number}."), step.text]))
}

/// The sections that follow the plan, each with its heading.
pub fn sections(explained: &ExplainedPlan, problem: &Problem, notation: Notation) -> Vec<String> {
    let mut sections = Vec::from_iter(explained.no_gain_text(notation));
    if !explained.explanation.worths.is_empty() {
        sections.push(why_each_edge(explained, problem, notation));
    }
    sections.push(who_gains(explained, problem, notation));
    if let Some(bottlenecks) = &explained.explanation.bottlenecks {
        sections.push(what_holds_it_down(bottlenecks, problem, notation));
    }
    sections
}

fn edge_name(edge: &Edge, problem: &Problem) -> String {
    format!("{} – {}", problem.name(edge.u), problem.name(edge.v))
}

fn why_each_edge(explained: &ExplainedPlan, problem: &Problem, notation: Notation) -> String {
    let worths = explained.explanation.worths.iter().zip(&explained.added);
    let rows = worths.enumerate().map(|(index, (worth, edge))| {
        let sentence = worth.sentence(&|vertex| problem.name_in_pair(vertex), notation);
        row![index + 1, edge_name(edge, problem), sentence]
    });
    format!("Why each edge\n{}", table(rows))
}

/// One table for each attribute that groups the vertices, or else one for all of them.
fn who_gains(explained: &ExplainedPlan, problem: &Problem, notation: Notation) -> String {
    let comparison = explained.comparison(problem);
    let groupings = groupings(problem.network());
    let table_by = |grouping| {
        table(
            comparison
                .table(grouping, notation)
                .into_iter()
                .map(Vec::from),
        )
    };
    let tables = if groupings.is_empty() {
        table_by(None)
    } else {
        Vec::from_iter(groupings.iter().map(Some).map(table_by)).join("\n\n")
    };
    format!("Who gains\n{}\n{tables}", comparison.meaning(notation))
}

fn what_holds_it_down(bottlenecks: &Bottlenecks, problem: &Problem, notation: Notation) -> String {
    let sentence = bottlenecks.sentence(&|vertex| problem.name_in_pair(vertex), notation);
    let introduction = format!("What holds the reach down\n{sentence}");
    if bottlenecks.ranked.is_empty() {
        return introduction;
    }
    let mut rows = vec![row!["Rank", "Edge", Bottlenecks::heading(notation)]];
    for (index, bottleneck) in bottlenecks.ranked.iter().enumerate() {
        let edge = edge_name(&bottleneck.edge, problem);
        rows.push(row![index + 1, edge, bottleneck.figure(notation)]);
    }
    format!("{introduction}\n{}", table(rows))
}
