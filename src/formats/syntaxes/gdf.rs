//! GDF, the format of GUESS: a table of vertices under `nodedef>`, and a table of edges under `edgedef>`.

use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::Occurrences;
use crate::formats::lexical::lines::filled_lines;
use crate::formats::lexical::vocabulary::among;
use crate::formats::raw_graph::RawGraph;
use crate::formats::syntaxes::syntax::Syntax;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("gdf", "GDF", &["gdf"]),
    sniff,
    read,
    write: None,
};

const TYPES: &str = "varchar char text string boolean bool bit int integer tinyint smallint bigint long float double real decimal";
/// Columns past this many are not looked at.
const MAX_COLUMNS: usize = 500;

fn lines(text: &str) -> impl Iterator<Item = (&str, u32)> {
    filled_lines(text).skip_while(|(line, _)| line.starts_with('#'))
}

/// Whether the line opens the table of edges or that of vertices, and its columns.
fn heading(line: &str) -> Option<(bool, &str)> {
    let (keyword, columns) = line.split_at_checked("nodedef>".len())?;
    let is_edges = keyword.eq_ignore_ascii_case("edgedef>");
    (is_edges || keyword.eq_ignore_ascii_case("nodedef>")).then_some((is_edges, columns))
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
        let quoted = text
            .chars()
            .next()
            .filter(|mark| matches!(mark, '"' | '\''))
            .and_then(|mark| {
                let closes = |&at: &usize| {
                    text[at + 1..]
                        .trim_start()
                        .chars()
                        .next()
                        .is_none_or(|next| next == ',')
                        && !text[..at].ends_with('\\')
                };
                let end = text
                    .match_indices(mark)
                    .map(|(at, _)| at)
                    .skip(1)
                    .find(closes)?;
                let once = mark.to_string();
                let twice = format!("{mark}{mark}");
                let escaped = format!("\\{mark}");
                Some((
                    text[1..end].replace(&escaped, &once).replace(&twice, &once),
                    end,
                ))
            });
        let (cell, end) = quoted.unwrap_or_else(|| {
            (
                text.split(',').next().unwrap_or_default().trim().to_owned(),
                0,
            )
        });
        cells.push(cell);
        rest = text[end..].split_once(',').map(|(_, rest)| rest);
    }
    cells
}

/// The name and the default in a definition such as `weight DOUBLE default 0.5`.
fn column(definition: &str) -> (String, String) {
    let words: Vec<&str> = definition.split_whitespace().collect();
    let is_default = |word: &&str| word.eq_ignore_ascii_case("default");
    let is_type = |word: &&str| {
        among(
            &word
                .split('(')
                .next()
                .unwrap_or_default()
                .to_ascii_lowercase(),
            TYPES,
        )
    };
    let end = words
        .iter()
        .skip(1)
        .position(is_default)
        .map_or(words.len(), |place| place + 1);
    let name = &words[..end - usize::from(end > 1 && is_type(&words[end - 1]))];
    let unquoted = |words: &[&str]| words.join(" ").trim_matches(['"', '\'']).to_owned();
    (
        unquoted(name),
        unquoted(words.get(end + 1..).unwrap_or_default()),
    )
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut table = None;
    let mut names = Vec::new();
    let mut misfits = Occurrences::default();
    for (line, place) in lines(text) {
        if let Some((is_edges, definitions)) = heading(line) {
            table = Some(is_edges);
            names = Vec::new();
            raw.declares |= !is_edges;
            // The first column is the id, or the first two the ends, whatever they are called.
            for (name, default) in cells(definitions)
                .iter()
                .skip(1 + usize::from(is_edges))
                .map(|it| column(it))
            {
                if is_edges {
                    raw.fields.set_default(&name, &default)
                } else {
                    raw.vertex_attributes.set_default(&name, &default)
                }
                names.push(name);
            }
            continue;
        }
        let cells = cells(line);
        let has_spare_cells = cells
            .iter()
            .skip(names.len() + 1 + usize::from(table == Some(true)))
            .any(|cell| !cell.is_empty());
        if has_spare_cells
            || cells
                .last()
                .is_some_and(|cell| cell.starts_with('"') && cell.matches('"').count() == 1)
        {
            misfits.add(place);
        }
        match (table, &cells[..]) {
            (Some(false), [id, values @ ..]) if !id.is_empty() => {
                let vertex = raw.declare(id, place)?;
                raw.describe_row(
                    vertex,
                    names.iter().map(String::as_str),
                    values.iter().map(String::as_str),
                );
            }
            (Some(true), [u, v, values @ ..]) if !u.is_empty() && !v.is_empty() => {
                let edge = raw.join(u, v, place)?;
                for (name, value) in names.iter().zip(values) {
                    raw.directed |=
                        name.eq_ignore_ascii_case("directed") && value.eq_ignore_ascii_case("true");
                    raw.fields.set(edge, name, value);
                }
            }
            _ if line.starts_with('#') => {}
            (Some(true), _) => return Err(FormatError::at(place, "an edge needs two vertices")),
            (Some(false), _) => return Err(FormatError::at(place, "the vertex has no name")),
            (None, _) => return Err(FormatError::at(place, "a GDF file starts with nodedef>")),
        }
    }
    if let Some(rows) = misfits.phrase("row") {
        raw.log.doubt(
            None,
            format!(
                "Found {rows} with more cells than columns, or with a quote that is not closed."
            ),
        );
    }
    Ok(())
}
