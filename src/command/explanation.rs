//! `--explain` as text: whom each edge helps, who gains, and what holds the reach down.

use super::table::{row, table};
use crate::Problem;
use crate::api::explanation::{Explained, pair_name};
use crate::explain::{Bottlenecks, groupings};
use crate::graph::Edge;
use crate::text::Notation;

/// The parts of the text, each with its heading.
pub fn text(explained: &Explained, problem: &Problem, notation: Notation) -> Vec<String> {
    let name = |vertex| pair_name(problem, vertex);
    let ends = |edge: &Edge| format!("{} – {}", problem.name(edge.u), problem.name(edge.v));
    let mut parts = Vec::from_iter(explained.no_gain(notation));
    let worths = explained
        .explanation
        .worths
        .iter()
        .zip(&explained.added)
        .zip(1..);
    let worths = table(worths.map(|((worth, edge), number): (_, u32)| {
        row![number, ends(edge), worth.sentence(&name, notation)]
    }));
    parts.extend((!worths.is_empty()).then(|| format!("Why each edge\n{worths}")));

    let comparison = explained.comparison(problem);
    let groupings = groupings(&problem.problem_data.network);
    let shown = groupings
        .iter()
        .map(Some)
        .chain(groupings.is_empty().then_some(None));
    let tables: Vec<String> = shown
        .map(|by| table(comparison.table(by, notation).into_iter().map(Vec::from)))
        .collect();
    parts.push(format!(
        "Who gains\n{}\n{}",
        comparison.meaning(notation),
        tables.join("\n\n")
    ));

    parts.extend(explained.explanation.bottlenecks.iter().map(|bottlenecks| {
        let heading = (!bottlenecks.ranked.is_empty())
            .then(|| row!["Rank", "Edge", Bottlenecks::heading(notation)]);
        let ranked = bottlenecks
            .ranked
            .iter()
            .zip(1u32..)
            .map(|(it, rank)| row![rank, ends(&it.edge), it.figure(notation)]);
        let sentence = bottlenecks.sentence(&name, notation);
        let ranked = table(heading.into_iter().chain(ranked));
        format!("What holds the reach down\n{sentence}\n{ranked}")
            .trim_end()
            .to_owned()
    }));
    parts
}
