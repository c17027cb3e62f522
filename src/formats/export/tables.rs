//! The edge table, the plan and the table of vertices as CSV, and the plain edge list.

use csv::{QuoteStyle, WriterBuilder};

use super::attributes::ExportAttribute;
use crate::formats::Project;
use crate::formats::error::{FormatError, Result};
use crate::formats::export::graph::{ExportGraph, plan_amounts};
use crate::formats::lexical::cell::guard;
use crate::formats::lexical::escape::printable;
use crate::formats::lexical::quoting::quoted;
use crate::formats::table::{EDGES_HEADER, VERTICES_HEADER};

/// A figure for each vertex.
#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    pub name: String,
    pub values: Vec<f64>,
}

fn table(header: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut writer = WriterBuilder::new().from_writer(Vec::new());
    // A spreadsheet set to semicolons or tabs would find a formula inside a bare cell, so such rows are all in quotes.
    let needs_quotes = |row: &[String]| {
        row.iter()
            .any(|cell| cell.contains([';', '\t']) || cell.starts_with(['#', '%', '{']))
    };
    let mut quoting = false;
    for row in std::iter::once(header).chain(rows) {
        if needs_quotes(&row) != quoting {
            quoting = !quoting;
            let style = if quoting {
                QuoteStyle::NonNumeric
            } else {
                QuoteStyle::Necessary
            };
            writer = WriterBuilder::new()
                .quote_style(style)
                .from_writer(writer.into_inner().expect("memory takes all"));
        }
        writer
            .write_record(row)
            .expect("every row is as wide as the header");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("memory takes all")).into_owned()
}

fn text_cell(text: Option<&str>) -> String {
    text.map(|text| guard(&printable(text)).into_owned())
        .unwrap_or_default()
}

fn number_cell(value: Option<f64>) -> String {
    value
        .filter(|value| value.is_finite())
        .map(|value| format!("{value:?}"))
        .unwrap_or_default()
}

fn names<'a>(fixed: &'a str, optional: &[(&'a str, bool)], columns: &'a [Column]) -> Vec<String> {
    let optional = optional
        .iter()
        .filter(|(_, is_used)| *is_used)
        .flat_map(|(names, _)| names.split(','));
    fixed
        .split(',')
        .chain(optional)
        .chain(columns.iter().map(|column| column.name.as_str()))
        .map(str::to_owned)
        .collect()
}

fn attribute_names<'a>(attributes: &'a [ExportAttribute<'_>]) -> impl Iterator<Item = String> + 'a {
    attributes
        .iter()
        .map(|attribute| text_cell(Some(&attribute.name)))
}

fn attribute_cells<'a>(
    attributes: &'a [ExportAttribute<'_>],
    index: Option<usize>,
) -> impl Iterator<Item = String> + 'a {
    attributes
        .iter()
        .map(move |attribute| text_cell(attribute.get(index)))
}

fn figures(columns: &[Column], row: usize) -> impl Iterator<Item = String> {
    columns
        .iter()
        .map(move |column| number_cell(column.values.get(row).copied()))
}

/// A row for each edge, then one without a target for each isolated vertex.
pub(super) fn edges_csv(graph: &ExportGraph<'_>) -> String {
    let has_tries = graph.has_tries();
    let has_labels = graph.has_labels();
    let attributes = graph.edge_attributes(str::to_owned);
    let row = |ends: [Option<usize>; 2], values: [String; 3], link: Option<usize>| {
        let ids = ends.map(|end| text_cell(end.map(|end| graph.id(end))));
        let labels = ends
            .into_iter()
            .filter(|_| has_labels)
            .map(|end| text_cell(end.and_then(|end| graph.label(end))));
        ids.into_iter()
            .chain(values.into_iter().take(2 + usize::from(has_tries)))
            .chain(labels)
            .chain(attribute_cells(&attributes, link))
            .collect()
    };
    let edges = graph.edges().map(|edge| {
        let tries = edge
            .tries
            .map(|tries| tries.to_string())
            .unwrap_or_default();
        row(
            edge.ends.map(Some),
            [
                number_cell(edge.probability),
                edge.is_added.to_string(),
                tries,
            ],
            Some(edge.row),
        )
    });
    let isolated = graph
        .isolated()
        .map(|vertex| row([Some(vertex), None], Default::default(), None));
    let mut header = names(
        EDGES_HEADER,
        &[
            ("tries", has_tries),
            ("source_label,target_label", has_labels),
        ],
        &[],
    );
    header.extend(attribute_names(&attributes));
    table(header, edges.chain(isolated))
}

/// The added edges in order, with their lengths, their costs and the running total where there are any.
pub fn plan_csv(project: &Project) -> String {
    let graph = ExportGraph::new(project);
    let has_labels = graph.has_labels();
    let column = |(name, amounts): (&str, Vec<Option<f64>>)| {
        let values = amounts
            .iter()
            .map(|amount| amount.unwrap_or(f64::NAN))
            .collect();
        amounts.iter().any(Option::is_some).then(|| Column {
            name: name.to_owned(),
            values,
        })
    };
    let amounts: Vec<Column> = plan_amounts(project)
        .into_iter()
        .filter_map(column)
        .collect();
    let rows = graph
        .edges()
        .filter(|edge| edge.is_added)
        .enumerate()
        .map(|(index, edge)| {
            let [source, target] = edge.ends.map(|end| text_cell(Some(graph.id(end))));
            let labels = edge
                .ends
                .into_iter()
                .filter(|_| has_labels)
                .map(|end| text_cell(graph.label(end)));
            let fixed = [
                source,
                target,
                number_cell(edge.probability),
                (index + 1).to_string(),
            ];
            fixed
                .into_iter()
                .chain(labels)
                .chain(figures(&amounts, index))
                .collect()
        });
    table(
        names(
            "source,target,probability,order",
            &[("source_label,target_label", has_labels)],
            &amounts,
        ),
        rows,
    )
}

/// A row for each vertex, with `columns` after its own facts. It reads back as a vertex table.
pub fn vertices_csv(project: &Project, columns: &[Column]) -> String {
    let graph = ExportGraph::new(project);
    let mut degrees = vec![[0_usize; 2]; project.network.vertices.len()];
    graph.edges().for_each(|edge| {
        edge.ends
            .iter()
            .for_each(|&end| degrees[end][usize::from(edge.is_added)] += 1)
    });
    let optional = [
        ("x,y", graph.has_points()),
        ("latitude,longitude", graph.has_degrees()),
    ];
    let mut attributes = graph.vertex_attributes(str::to_owned);
    // Figures from an earlier export give way to those of this one.
    attributes.retain(|attribute| columns.iter().all(|column| column.name != attribute.name));
    for attribute in attributes
        .iter_mut()
        .filter(|it| VERTICES_HEADER.split(',').any(|name| name == it.name))
    {
        attribute.name += "_in_file";
    }
    let rows = graph.vertices().enumerate().map(|(index, vertex)| {
        let pairs = [vertex.point, vertex.degrees]
            .into_iter()
            .zip(optional)
            .filter(|(_, (_, is_used))| *is_used);
        let places =
            pairs.flat_map(|(pair, _)| [0, 1].map(|axis| number_cell(pair.map(|pair| pair[axis]))));
        let texts = [Some(vertex.id), vertex.label].map(text_cell);
        texts
            .into_iter()
            .chain(degrees[index].map(|it| it.to_string()))
            .chain(places)
            .chain(figures(columns, index))
            .chain(attribute_cells(&attributes, Some(index)))
            .collect()
    });
    table(
        names(VERTICES_HEADER, &optional, columns)
            .into_iter()
            .chain(attribute_names(&attributes))
            .collect(),
        rows,
    )
}

/// `u v probability` lines with the edges' attributes after them, which can carry only plain ids.
pub(super) fn edge_list(graph: &ExportGraph<'_>) -> Result<String> {
    let is_plain = |id: &str| {
        id.starts_with(char::is_alphanumeric)
            && id
                .chars()
                .all(|it| it.is_alphanumeric() || "_-".contains(it))
    };
    let refusal = |what: String| {
        FormatError::new(format!(
            "an edge list cannot hold {what}; write CSV or GraphML"
        ))
    };
    if let Some(vertex) = graph.vertices().find(|vertex| !is_plain(vertex.id)) {
        return Err(refusal(format!("the id {}", quoted(vertex.id))));
    }
    if graph.has_tries() || graph.isolated().next().is_some() {
        return Err(refusal("isolated vertices or counts of tries".to_owned()));
    }
    let has_probabilities = graph.edges().any(|edge| edge.probability.is_some());
    let attributes =
        graph.edge_attributes(|name| name.replace(|letter: char| !letter.is_alphanumeric(), "_"));
    let fixed = ["#", "source", "target", "probability"]
        .into_iter()
        .take(3 + usize::from(has_probabilities));
    let mut text = fixed
        .chain(attributes.iter().map(|it| it.name.as_str()))
        .collect::<Vec<_>>()
        .join(" ")
        + "\n";
    let mut is_in_plan = false;
    for edge in graph.edges() {
        if edge.is_added && !std::mem::replace(&mut is_in_plan, true) {
            text.push_str("# added\n");
        }
        let [source, target] = edge.ends.map(|end| graph.id(end));
        let probability = has_probabilities.then(|| number_cell(edge.probability));
        let mut values: Vec<String> = probability
            .into_iter()
            .chain(
                attributes
                    .iter()
                    .map(|it| it.get(edge.row).unwrap_or_default().to_owned()),
            )
            .collect();
        while values.pop_if(|value| value.is_empty()).is_some() {}
        text.extend([source, " ", target]);
        values
            .iter()
            .for_each(|value| text.extend([" ", &word(value)]));
        text.push('\n');
    }
    Ok(text)
}

/// `value` as one word of an edge list.
fn word(value: &str) -> String {
    if !value.is_empty()
        && value
            .chars()
            .all(|letter| letter.is_alphanumeric() || "_-+.".contains(letter))
    {
        return value.to_owned();
    }
    // The space keeps a last backslash off the closing quote, and is trimmed on reading.
    let gap = if value.ends_with('\\') { " " } else { "" };
    format!(
        "\"{}{gap}\"",
        printable(value)
            .replace(['\n', '\t'], " ")
            .replace('"', "\\\"")
    )
}
