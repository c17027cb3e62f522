//! A corner of a file, and of the graph that it gives.

use leptos::prelude::*;
use reachlab::internal::formats::{Import, Reading};
use reachlab::internal::graph::{Link, VertexId};
use reachlab::internal::text::percent;

use super::notes::notes;

const EDGES_SHOWN: usize = 4;

/// A table, with the columns at `marked` picked out.
fn table(
    label: &'static str,
    heads: Vec<String>,
    rows: Vec<Vec<String>>,
    marked: &[usize],
) -> AnyView {
    let heads = heads
        .into_iter()
        .enumerate()
        .map(|(column, head)| view! { <th class:used=marked.contains(&column)>{head}</th> });
    let row = |cells: Vec<String>| {
        let cells = cells
            .into_iter()
            .enumerate()
            .map(|(column, cell)| view! { <td class:used=marked.contains(&column)>{cell}</td> });
        view! { <tr>{cells.collect_view()}</tr> }
    };
    let heads = heads.collect_view();
    let rows = rows.into_iter().map(row).collect_view();
    view! { <div class="sample" tabindex="0" role="group" aria-label=label><table><thead><tr>{heads}</tr></thead><tbody>{rows}</tbody></table></div> }.into_any()
}

pub fn sample(reading: &Reading) -> AnyView {
    let weight = reading
        .columns
        .iter()
        .position(|name| Some(name) == reading.weight.as_ref());
    let marked: Vec<usize> = reading
        .ends
        .into_iter()
        .flat_map(<[usize; 2]>::from)
        .chain(weight)
        .collect();
    if reading.columns.is_empty() {
        let lines: Vec<String> = reading.sample.iter().map(|row| row.join("\t")).collect();
        return view! { <pre class="sample" tabindex="0" role="group" aria-label="The file's first lines">{lines.join("\n")}</pre> }.into_any();
    }
    let heads = Vec::from_iter(reading.columns.iter().take(40).cloned());
    let mut rows = reading.sample.clone();
    rows.iter_mut()
        .for_each(|row| row.resize(heads.len(), String::new()));
    table("The file's first rows", heads, rows, &marked)
}

pub fn graph(
    Import {
        network, report, ..
    }: &Import,
) -> AnyView {
    let name = |end: VertexId| network.vertices[end.index()].name().to_owned();
    let row = |link: &Link| {
        let each = link
            .probability
            .map_or("The uniform one".to_owned(), |probability| {
                percent(probability.get().ln())
            });
        vec![
            name(link.u),
            name(link.v),
            if link.tries > 1 {
                format!("{each}, {} tries", link.tries)
            } else {
                each
            },
        ]
    };
    let heads = ["One end", "Other end", "Probability"]
        .map(str::to_owned)
        .into();
    let edges = table(
        "The first edges",
        heads,
        network.links.iter().take(EDGES_SHOWN).map(row).collect(),
        &[],
    );
    view! { <p><b>{report.summary()}</b></p>{notes(&report.notes)}{edges} }.into_any()
}
