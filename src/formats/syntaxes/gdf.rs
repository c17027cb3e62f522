//! GDF, the format of GUESS: a table of vertices under `nodedef>`, and a table of edges under
//! `edgedef>`.

use super::syntax::Syntax;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::lines::filled_lines;
use crate::formats::lexical::vocabulary::is_in_list;
use crate::formats::raw_graph::RawGraph;
use crate::formats::report::Occurrences;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("gdf", "GDF", &["gdf"]),
    sniff,
    read,
    write: None,
};

const COLUMN_TYPES: &str = "varchar char text string boolean bool bit int integer tinyint \
    smallint bigint long float double real decimal";
/// Columns past this many are not looked at.
const MAX_COLUMNS: usize = 500;

fn lines(text: &str) -> impl Iterator<Item = (&str, u32)> {
    filled_lines(text).skip_while(|(line, _)| line.starts_with('#'))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Table {
    Vertices,
    Edges,
}

impl Table {
    /// The first column is the id, or the first two are the ends, whatever they are called.
    fn id_columns(self) -> usize {
        match self {
            Self::Vertices => 1,
            Self::Edges => 2,
        }
    }
}

/// The table that `line` opens, and the definitions of its columns.
fn heading(line: &str) -> Option<(Table, &str)> {
    let (keyword, columns) = line.split_at_checked("nodedef>".len())?;
    match keyword.to_ascii_lowercase().as_str() {
        "nodedef>" => Some((Table::Vertices, columns)),
        "edgedef>" => Some((Table::Edges, columns)),
        _ => None,
    }
}

fn sniff(text: &str) -> bool {
    lines(text)
        .next()
        .is_some_and(|(line, _)| heading(line).is_some())
}

/// The cells of a line. One in single or double quotes may hold commas.
fn cells(line: &str) -> Vec<String> {
    let mut cells = Vec::new();
    let mut rest = Some(line);
    while let Some(text) = rest
        .map(str::trim_start)
        .filter(|_| cells.len() < MAX_COLUMNS)
    {
        let (cell, end) = quoted_cell(text).unwrap_or_else(|| {
            let plain = text.split(',').next().unwrap_or_default();
            (plain.trim().to_owned(), 0)
        });
        cells.push(cell);
        rest = text[end..].split_once(',').map(|(_, rest)| rest);
    }
    cells
}

/// The content of the quoted cell that `text` starts with, and the position of its closing quote.
fn quoted_cell(text: &str) -> Option<(String, usize)> {
    let quote = text
        .chars()
        .next()
        .filter(|first| matches!(first, '"' | '\''))?;
    let closes_cell = |&at: &usize| {
        let after = text[at + 1..].trim_start();
        (after.is_empty() || after.starts_with(',')) && !text[..at].ends_with('\\')
    };
    let mut later_quotes = text.match_indices(quote).map(|(at, _)| at).skip(1);
    let end = later_quotes.find(closes_cell)?;
    let plain = quote.to_string();
    let content = text[1..end]
        .replace(&format!("\\{quote}"), &plain)
        .replace(&plain.repeat(2), &plain);
    Some((content, end))
}

/// The name and the default in a definition such as `weight DOUBLE default 0.5`.
fn parse_column(definition: &str) -> (String, String) {
    let words: Vec<&str> = definition.split_whitespace().collect();
    let is_default = |word: &&str| word.eq_ignore_ascii_case("default");
    let is_type = |word: &&str| {
        let without_size = word.split('(').next().unwrap_or_default();
        is_in_list(&without_size.to_ascii_lowercase(), COLUMN_TYPES)
    };
    let end = words
        .iter()
        .skip(1)
        .position(is_default)
        .map_or(words.len(), |position| position + 1);
    let has_type = end > 1 && is_type(&words[end - 1]);
    let name = &words[..if has_type { end - 1 } else { end }];
    let unquoted = |words: &[&str]| words.join(" ").trim_matches(['"', '\'']).to_owned();
    (
        unquoted(name),
        unquoted(words.get(end + 1..).unwrap_or_default()),
    )
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut table = None;
    let mut names = Vec::new();
    let mut malformed_rows = Occurrences::default();
    for (line, line_number) in lines(text) {
        if let Some((opened, definitions)) = heading(line) {
            table = Some(opened);
            raw.expects_declarations |= opened == Table::Vertices;
            names.clear();
            for definition in cells(definitions).iter().skip(opened.id_columns()) {
                let (name, default) = parse_column(definition);
                match opened {
                    Table::Vertices => raw.vertex_attributes.set_default(&name, &default),
                    Table::Edges => raw.edge_fields.set_default(&name, &default),
                }
                names.push(name);
            }
            continue;
        }

        let cells = cells(line);
        let column_count = table.map_or(1, Table::id_columns) + names.len();
        let has_spare_cells = cells.iter().skip(column_count).any(|cell| !cell.is_empty());
        let has_open_quote = cells
            .last()
            .is_some_and(|cell| cell.starts_with('"') && cell.matches('"').count() == 1);
        if has_spare_cells || has_open_quote {
            malformed_rows.add(line_number);
        }
        match (table, &cells[..]) {
            (Some(Table::Vertices), [id, values @ ..]) if !id.is_empty() => {
                let vertex = raw.declare(id, line_number)?;
                raw.describe_row(
                    vertex,
                    names.iter().map(String::as_str),
                    values.iter().map(String::as_str),
                );
            }
            (Some(Table::Edges), [u, v, values @ ..]) if !u.is_empty() && !v.is_empty() => {
                let edge = raw.add_edge_by_ids(u, v, line_number)?;
                for (name, value) in names.iter().zip(values) {
                    raw.is_directed |=
                        name.eq_ignore_ascii_case("directed") && value.eq_ignore_ascii_case("true");
                    raw.edge_fields.set(edge, name, value);
                }
            }
            _ if line.starts_with('#') => {}
            (Some(Table::Edges), _) => {
                return Err(FormatError::at(line_number, "an edge needs two vertices"));
            }
            (Some(Table::Vertices), _) => {
                return Err(FormatError::at(line_number, "the vertex has no name"));
            }
            (None, _) => {
                return Err(FormatError::at(
                    line_number,
                    "a GDF file starts with nodedef>",
                ));
            }
        }
    }
    if let Some(rows) = malformed_rows.phrase("row") {
        raw.log.note_doubt(
            None,
            format!(
                "Found {rows} with more cells than columns, or with a quote that is not closed."
            ),
        );
    }
    Ok(())
}
