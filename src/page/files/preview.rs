//! The first rows of a file, and the first edges of the graph that it gives.

use leptos::prelude::*;
use reachlab::internal::formats::{Import, Reading};
use reachlab::internal::graph::{Link, VertexId};
use reachlab::internal::text::percent;

use super::notes::notes;

const MAX_EDGES_SHOWN: usize = 4;
const MAX_COLUMNS_SHOWN: usize = 40;

/// A table in which the columns at `highlighted` stand out.
fn table(
    label: &'static str,
    headings: Vec<String>,
    rows: Vec<Vec<String>>,
    highlighted: &[usize],
) -> AnyView {
    let heading =
        |(column, text)| view! { <th class:used=highlighted.contains(&column)>{text}</th> };
    let cell = |(column, text)| view! { <td class:used=highlighted.contains(&column)>{text}</td> };
    let row = |cells: Vec<String>| {
        view! { <tr>{cells.into_iter().enumerate().map(cell).collect_view()}</tr> }
    };
    let headings = headings.into_iter().enumerate().map(heading).collect_view();
    let rows = rows.into_iter().map(row).collect_view();
    view! {
        <div class="sample" tabindex="0" role="group" aria-label=label>
            <table><thead><tr>{headings}</tr></thead><tbody>{rows}</tbody></table>
        </div>
    }
    .into_any()
}

pub fn sample(reading: &Reading) -> AnyView {
    if reading.columns.is_empty() {
        let lines: Vec<String> = reading.sample.iter().map(|row| row.join("\t")).collect();
        return view! {
            <pre class="sample" tabindex="0" role="group" aria-label="The file's first lines">
                {lines.join("\n")}
            </pre>
        }
        .into_any();
    }
    let mut used_columns = reading.ends.map_or(Vec::new(), |(u, v)| vec![u, v]);
    let is_weight = |name| Some(name) == reading.weight.as_ref();
    used_columns.extend(reading.columns.iter().position(is_weight));
    let headings: Vec<String> = reading
        .columns
        .iter()
        .take(MAX_COLUMNS_SHOWN)
        .cloned()
        .collect();
    let mut rows = reading.sample.clone();
    for row in &mut rows {
        row.resize(headings.len(), String::new());
    }
    table("The file's first rows", headings, rows, &used_columns)
}

pub fn graph(import: &Import) -> AnyView {
    let network = &import.network;
    let name = |end: VertexId| network.vertices[end.index()].name().to_owned();
    let row = |link: &Link| {
        let mut probability = match link.probability {
            Some(probability) => percent(probability.get().ln()),
            None => "The uniform one".to_owned(),
        };
        if link.tries > 1 {
            probability += &format!(", {} tries", link.tries);
        }
        vec![name(link.u), name(link.v), probability]
    };
    let headings = ["One end", "Other end", "Probability"].map(str::to_owned);
    let rows = network
        .links
        .iter()
        .take(MAX_EDGES_SHOWN)
        .map(row)
        .collect();
    let edges = table("The first edges", headings.into(), rows, &[]);
    let report = &import.report;
    view! { <p><b>{report.summary()}</b></p>{notes(&report.notes)}{edges} }.into_any()
}
