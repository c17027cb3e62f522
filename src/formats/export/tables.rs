//! Writes the edge table, the plan and the table of vertices as CSV, and the plain edge list.

use csv::{QuoteStyle, WriterBuilder};

use crate::formats::error::{FormatError, Result};
use crate::formats::export_graph::attributes::ExportAttribute;
use crate::formats::export_graph::{ExportGraph, PlanAmounts};
use crate::formats::lexical::cell::escape_cell;
use crate::formats::lexical::escape::printable;
use crate::formats::lexical::quoting::quoted;
use crate::formats::project::Project;
use crate::formats::table::{EDGES_HEADER, VERTICES_HEADER};

const LABELS_HEADER: &str = "source_label,target_label";

/// A named column of numbers, with one for each row.
#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    pub name: String,
    pub values: Vec<f64>,
}

fn csv_text(header: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut writer = WriterBuilder::new().from_writer(Vec::new());
    // A spreadsheet that splits at semicolons or tabs could find a formula inside an unquoted cell,
    // so a row with those has all its text in quotes. So does one that a reader could take for a
    // comment or a dictionary.
    let needs_quotes = |row: &[String]| {
        row.iter()
            .any(|cell| cell.contains([';', '\t']) || cell.starts_with(['#', '%', '{']))
    };
    let mut quoting = false;
    for row in std::iter::once(header).chain(rows) {
        // The quote style is fixed when a writer is built, so changing it takes a new writer.
        if needs_quotes(&row) != quoting {
            quoting = !quoting;
            let style = if quoting {
                QuoteStyle::NonNumeric
            } else {
                QuoteStyle::Necessary
            };
            writer = WriterBuilder::new()
                .quote_style(style)
                .from_writer(writer.into_inner().expect("writing to memory cannot fail"));
        }
        writer
            .write_record(row)
            .expect("every row is as wide as the header");
    }
    let bytes = writer.into_inner().expect("writing to memory cannot fail");
    String::from_utf8_lossy(&bytes).into_owned()
}

fn text_cell(text: Option<&str>) -> String {
    text.map(|text| escape_cell(&printable(text)).into_owned())
        .unwrap_or_default()
}

fn number_cell(value: Option<f64>) -> String {
    value
        .filter(|value| value.is_finite())
        .map(|value| format!("{value:?}"))
        .unwrap_or_default()
}

/// Splits a header that is written with commas.
fn header_cells(names: &str) -> Vec<String> {
    names.split(',').map(str::to_owned).collect()
}

fn attribute_names<'a>(attributes: &'a [ExportAttribute<'_>]) -> impl Iterator<Item = String> + 'a {
    attributes
        .iter()
        .map(|attribute| text_cell(Some(&attribute.name)))
}

fn attribute_cells<'a>(
    attributes: &'a [ExportAttribute<'_>],
    index: usize,
) -> impl Iterator<Item = String> + 'a {
    attributes
        .iter()
        .map(move |attribute| text_cell(attribute.get(index)))
}

fn column_cells(columns: &[Column], row: usize) -> impl Iterator<Item = String> {
    columns
        .iter()
        .map(move |column| number_cell(column.values.get(row).copied()))
}

/// A row for each edge, then one without a target for each isolated vertex.
pub(super) fn edges_csv(graph: &ExportGraph<'_>) -> String {
    let has_tries = graph.has_tries();
    let has_labels = graph.has_labels();
    let attributes = graph.edge_attributes(str::to_owned);
    let mut header = header_cells(EDGES_HEADER);
    if has_tries {
        header.push("tries".to_owned());
    }
    let label_column = header.len();
    if has_labels {
        header.extend(header_cells(LABELS_HEADER));
    }
    header.extend(attribute_names(&attributes));

    let edge_rows = graph.edges().map(|edge| {
        let mut row = Vec::from(edge.ends.map(|end| text_cell(Some(graph.id(end)))));
        row.push(number_cell(edge.probability));
        row.push(edge.is_added.to_string());
        if has_tries {
            row.push(
                edge.tries
                    .map(|tries| tries.to_string())
                    .unwrap_or_default(),
            );
        }
        if has_labels {
            row.extend(edge.ends.map(|end| text_cell(graph.label(end))));
        }
        row.extend(attribute_cells(&attributes, edge.row));
        row
    });
    let width = header.len();
    let isolated_rows = graph.isolated().map(|vertex| {
        let mut row = vec![String::new(); width];
        row[0] = text_cell(Some(graph.id(vertex)));
        if has_labels {
            row[label_column] = text_cell(graph.label(vertex));
        }
        row
    });
    csv_text(header, edge_rows.chain(isolated_rows))
}

/// The added edges in order, with their lengths, their costs and the running total where there are
/// any.
pub fn plan_csv(project: &Project) -> String {
    let graph = ExportGraph::new(project);
    let has_labels = graph.has_labels();
    let PlanAmounts { km, cost, spent } = PlanAmounts::new(project);
    let mut amount_columns = Vec::new();
    for (name, amounts) in [("km", km), ("cost", cost), ("spent", spent)] {
        if amounts.iter().any(Option::is_some) {
            // A NaN is written as an empty cell.
            let values = amounts.iter().map(|amount| amount.unwrap_or(f64::NAN));
            amount_columns.push(Column {
                name: name.to_owned(),
                values: values.collect(),
            });
        }
    }
    let mut header = header_cells("source,target,probability,order");
    if has_labels {
        header.extend(header_cells(LABELS_HEADER));
    }
    header.extend(amount_columns.iter().map(|column| column.name.clone()));

    let added = graph.edges().filter(|edge| edge.is_added);
    let rows = added.enumerate().map(|(index, edge)| {
        let mut row = Vec::from(edge.ends.map(|end| text_cell(Some(graph.id(end)))));
        row.push(number_cell(edge.probability));
        row.push((index + 1).to_string());
        if has_labels {
            row.extend(edge.ends.map(|end| text_cell(graph.label(end))));
        }
        row.extend(column_cells(&amount_columns, index));
        row
    });
    csv_text(header, rows)
}

/// A row for each vertex: its id, label, degrees and coordinates, then `columns`, then its
/// attributes. It reads back as a vertex table.
pub fn vertices_csv(project: &Project, columns: &[Column]) -> String {
    let graph = ExportGraph::new(project);
    let has_points = graph.has_points();
    let has_degrees = graph.has_degrees();
    // For each vertex, the number of its existing edges and of its added edges.
    let mut edge_counts = vec![[0_usize; 2]; project.network.vertices.len()];
    for edge in graph.edges() {
        for end in edge.ends {
            edge_counts[end][usize::from(edge.is_added)] += 1;
        }
    }

    let mut attributes = graph.vertex_attributes(str::to_owned);
    // Figures from an earlier export give way to those of this one.
    attributes.retain(|attribute| columns.iter().all(|column| column.name != attribute.name));
    for attribute in &mut attributes {
        if VERTICES_HEADER
            .split(',')
            .any(|name| name == attribute.name)
        {
            attribute.name += "_in_file";
        }
    }

    let mut header = header_cells(VERTICES_HEADER);
    if has_points {
        header.extend(header_cells("x,y"));
    }
    if has_degrees {
        header.extend(header_cells("latitude,longitude"));
    }
    header.extend(columns.iter().map(|column| column.name.clone()));
    header.extend(attribute_names(&attributes));

    let pair_cells =
        |pair: Option<[f64; 2]>| [0, 1].map(|axis| number_cell(pair.map(|pair| pair[axis])));
    let rows = graph.vertices().enumerate().map(|(index, vertex)| {
        let mut row = vec![text_cell(Some(vertex.id)), text_cell(vertex.label)];
        row.extend(edge_counts[index].map(|count| count.to_string()));
        if has_points {
            row.extend(pair_cells(vertex.point));
        }
        if has_degrees {
            row.extend(pair_cells(vertex.degrees));
        }
        row.extend(column_cells(columns, index));
        row.extend(attribute_cells(&attributes, index));
        row
    });
    csv_text(header, rows)
}

/// A line `u v probability` for each edge, followed by its attributes. It is refused unless every
/// id is a plain word.
pub(super) fn edge_list(graph: &ExportGraph<'_>) -> Result<String> {
    let is_plain = |id: &str| {
        id.starts_with(char::is_alphanumeric)
            && id
                .chars()
                .all(|character| character.is_alphanumeric() || "_-".contains(character))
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
    let attributes = graph
        .edge_attributes(|name| name.replace(|character: char| !character.is_alphanumeric(), "_"));
    let mut header = vec!["#", "source", "target"];
    if has_probabilities {
        header.push("probability");
    }
    header.extend(attributes.iter().map(|attribute| attribute.name.as_str()));
    let mut text = header.join(" ") + "\n";

    let mut is_in_plan = false;
    for edge in graph.edges() {
        if edge.is_added && !is_in_plan {
            text.push_str("# added\n");
            is_in_plan = true;
        }
        let mut values = Vec::new();
        if has_probabilities {
            values.push(number_cell(edge.probability));
        }
        for attribute in &attributes {
            values.push(attribute.get(edge.row).unwrap_or_default().to_owned());
        }
        while values.last().is_some_and(String::is_empty) {
            values.pop();
        }
        let [source, target] = edge.ends.map(|end| graph.id(end));
        text.extend([source, " ", target]);
        for value in &values {
            text.extend([" ", &edge_list_word(value)]);
        }
        text.push('\n');
    }
    Ok(text)
}

/// `value` as one word of an edge list, in quotes unless it is plain.
fn edge_list_word(value: &str) -> String {
    if !value.is_empty()
        && value
            .chars()
            .all(|character| character.is_alphanumeric() || "_-+.".contains(character))
    {
        return value.to_owned();
    }
    // A space keeps a final backslash from escaping the closing quote, and is trimmed on reading.
    let gap = if value.ends_with('\\') { " " } else { "" };
    format!(
        "\"{}{gap}\"",
        printable(value)
            .replace(['\n', '\t'], " ")
            .replace('"', "\\\"")
    )
}
