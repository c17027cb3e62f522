//! Decides whether rows of names are an edge list, an adjacency list or SIF.

use std::collections::HashSet;

use super::dictionary::is_dictionary;
use super::header::TableHeader;
use super::sizes;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::grid::{Grid, Row, common_width};
use crate::formats::lexical::cell::{is_number, is_placeholder};
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::{is_in_list, name_key};
use crate::formats::options::ImportOptions;
use crate::formats::report::{Choice, ImportLog};

/// How many rows the evidence is drawn from.
const MAX_SAMPLED_ROWS: usize = 20_000;

/// Returns [`Format::EDGE_LIST`], [`Format::ADJ_LIST`] or [`Format::SIF`].
///
/// Unless the user said whether there is a header, `header` is moved past first lines that only
/// give sizes.
pub fn decide(
    grid: &Grid,
    header: &mut TableHeader,
    hint: Option<Format>,
    options: &ImportOptions,
    log: &mut ImportLog,
) -> Result<Format> {
    if header.names.get(1).is_some_and(|name| {
        is_in_list(
            &name_key(name),
            "neighbours neighbors adjacent adjacency targets friends",
        )
    }) {
        return Ok(Format::ADJ_LIST);
    }
    if !header.names.is_empty() || grid.height() == header.first_data_row {
        return Ok(Format::EDGE_LIST);
    }
    if options.header.is_none() {
        sizes::skip(grid, header, log);
    }

    let rows = grid.rows(header.first_data_row).take(MAX_SAMPLED_ROWS);
    if grid.rows(header.first_data_row).all(|row| row.width() <= 2) {
        let is_multiline = rows.clone().any(|row| is_dictionary(row.cell(1)));
        return Ok(if is_multiline {
            Format::ADJ_LIST
        } else {
            Format::EDGE_LIST
        });
    }
    if is_sif(rows.clone()) {
        return Ok(Format::SIF);
    }
    if grid.is_space_separated {
        check_names_with_spaces(grid, header.first_data_row, log)?;
    }

    // Some rows have more than two cells. Those are either weights or further neighbours.
    decide_by_evidence(grid, header, hint, log)
}

/// Decides between an edge list and an adjacency list, and reports what is doubtful about that.
fn decide_by_evidence(
    grid: &Grid,
    header: &TableHeader,
    hint: Option<Format>,
    log: &mut ImportLog,
) -> Result<Format> {
    let rows = grid.rows(header.first_data_row).take(MAX_SAMPLED_ROWS);
    let evidence = Evidence::new(grid, header.first_data_row);
    if evidence.has_weights {
        return Ok(Format::EDGE_LIST);
    }
    let is_ragged = common_width(grid.rows(header.first_data_row)).is_none();
    let Evidence {
        has_numeric_ids,
        has_unique_firsts,
        ..
    } = evidence;
    let is_list = match (is_ragged, has_numeric_ids) {
        (true, true) => {
            has_unique_firsts
                && (hint != Some(Format::EDGE_LIST) || rows.clone().any(|row| row.width() > 3))
        }
        (true, false) if grid.is_space_separated => {
            has_unique_firsts && (evidence.are_extras_vertices || evidence.are_firsts_listed)
        }
        (true, false) => has_unique_firsts || evidence.are_extras_vertices,
        (false, true) => has_unique_firsts && is_symmetric(rows.clone()),
        // If no row lists any first name, the first names are more likely the ids of edges.
        (false, false) => {
            has_unique_firsts
                && evidence.are_extras_vertices
                && (evidence.is_any_first_listed || rows.len() < 4)
        }
    };
    let is_prose = grid.is_space_separated && !has_numeric_ids && (is_ragged || rows.len() == 1);
    if is_list {
        let text = "Read as an adjacency list: each line is a vertex and then its neighbours.";
        if evidence.is_closed {
            log.note_with_choice(Choice::Format, text);
        } else {
            log.note_doubt(
                Choice::Format,
                format!("{text} The file is ambiguous: it could be edges with attributes."),
            );
        }
        return Ok(Format::ADJ_LIST);
    }
    if is_prose {
        let first_wide_line = grid
            .rows(header.first_data_row)
            .find(|row| row.width() > 2)
            .map_or(1, |row| row.line);
        let message = "this does not look like a graph: the line has more than two names and no \
            weight. If names have spaces, put them in quotes or separate them with commas; if it \
            is an adjacency list, choose that format";
        return Err(FormatError::at(first_wide_line, message).with_choice(Choice::Format));
    }
    if has_numeric_ids && (has_unique_firsts || is_ragged) {
        let text = "The file is ambiguous: it was read as edges with weights, and could be an \
            adjacency list.";
        log.note_doubt(Choice::Format, text);
    } else if !has_numeric_ids {
        log.note_doubt(
            Choice::Format,
            "Read the first two names of each line as an edge, and ignored the words after them.",
        );
    }
    Ok(Format::EDGE_LIST)
}

/// Evidence on what the extras are, which are the cells of a row after its second.
struct Evidence {
    /// Whether the first two cells of every row are numbers.
    has_numeric_ids: bool,
    /// Whether the extras hold values that cannot be vertices.
    has_weights: bool,
    /// Whether no two rows start alike, as in an adjacency list.
    has_unique_firsts: bool,
    /// Whether most extras also occur in the first two columns.
    are_extras_vertices: bool,
    /// Whether at least a third of the first names are listed in another row.
    are_firsts_listed: bool,
    is_any_first_listed: bool,
    /// Whether every name has a row of its own.
    is_closed: bool,
}

impl Evidence {
    fn new(grid: &Grid, first_row: usize) -> Self {
        let rows = grid.rows(first_row).take(MAX_SAMPLED_ROWS);
        let ids = || rows.clone().flat_map(|row| row.filled().take(2));
        let extras = || {
            rows.clone()
                .flat_map(|row| row.cells().skip(2).take(50))
                .filter(|cell| !cell.is_empty())
        };
        let is_fraction = |cell: &str| is_number(cell) && cell.parse::<i64>().is_err();
        let has_numeric_ids = ids().all(is_number);
        let firsts: HashSet<&str> = rows.clone().map(|row| row.cell(0)).collect();
        let named: HashSet<&str> = ids().collect();
        let are_extras_vertices =
            extras().filter(|cell| named.contains(cell)).count() * 2 > extras().count();
        let is_value = |cell: &str| is_number(cell) || is_placeholder(cell);
        // Fractions are weights, unless this is an adjacency list whose ids are all fractions.
        let has_fractional_ids = || {
            ids().all(is_fraction) && are_extras_vertices && common_width(rows.clone()).is_none()
        };
        let differ_from_ids = (!ids().any(is_number) && extras().any(is_value))
            || (!has_numeric_ids && extras().all(is_value))
            || (has_numeric_ids && !extras().all(is_number));
        let has_weights = extras().any(is_dictionary)
            || (extras().any(is_fraction) && !has_fractional_ids())
            || differ_from_ids
            || rows.clone().any(|row| row.cell(0).is_empty());
        let listed: HashSet<&str> = rows
            .clone()
            .flat_map(|row| {
                row.filled()
                    .take(50)
                    .filter(move |&cell| cell != row.cell(0))
            })
            .collect();
        let are_firsts_listed =
            rows.len() > 1 && firsts.intersection(&listed).count() * 3 >= firsts.len();
        Self {
            has_numeric_ids,
            has_weights,
            has_unique_firsts: firsts.len() == rows.len(),
            are_extras_vertices,
            are_firsts_listed,
            is_any_first_listed: !firsts.is_disjoint(&listed),
            is_closed: listed.is_subset(&firsts),
        }
    }
}

/// Whether each neighbour has a row that lists the vertex back.
fn is_symmetric<'a>(rows: impl Iterator<Item = Row<'a>>) -> bool {
    let arcs: Vec<(&str, &str)> = rows
        .flat_map(|row| row.filled().skip(1).map(move |cell| (row.cell(0), cell)))
        .collect();
    let set: HashSet<&(&str, &str)> = arcs.iter().collect();
    set.len() == arcs.len() && arcs.iter().all(|&(u, v)| u != v && set.contains(&(v, u)))
}

/// Whether the rows are SIF: the second column holds a few words that are never vertices, and the
/// third holds vertices.
fn is_sif<'a>(rows: impl Iterator<Item = Row<'a>> + Clone) -> bool {
    if rows
        .clone()
        .any(|row| row.width() == 2 || is_number(row.cell(1)))
    {
        return false;
    }
    let edges = rows.clone().filter(|row| row.width() > 2);
    let kinds: HashSet<&str> = edges.clone().map(|row| row.cell(1)).collect();
    let sources: HashSet<&str> = rows.map(|row| row.cell(0)).collect();
    let targets: HashSet<&str> = edges
        .clone()
        .flat_map(|row| row.filled().skip(2).take(50))
        .collect();
    let are_kinds_standard = kinds
        .iter()
        .all(|kind| is_in_list(kind, "pp pd pr rc cr gl pm mp interacts activates inhibits"));
    let are_targets_weights = targets
        .iter()
        .all(|cell| is_number(cell) || is_dictionary(cell))
        && !(sources.iter().all(|cell| is_number(cell)) && kinds.len() == 1);
    let are_kinds_few = kinds.len() * 2 <= edges.count() + 1 && !sources.is_disjoint(&targets);
    kinds.is_disjoint(&sources)
        && kinds.is_disjoint(&targets)
        && (are_kinds_standard || are_kinds_few && !are_targets_weights)
}

/// Refuses `New York Boston 0.5` among rows such as `Paris Rome 0.5`. Among rows of its own width
/// it only warns, since the third word may be a column.
fn check_names_with_spaces(grid: &Grid, first_row: usize, log: &mut ImportLog) -> Result<()> {
    let is_value = |cell: &str| is_number(cell) || is_dictionary(cell);
    let weighted = || {
        grid.rows(first_row)
            .filter(|row| row.width() > 2 && is_value(row.cell(row.width() - 1)))
    };
    let has_third_name =
        |row: &Row<'_>| row.width() > 3 && !is_value(row.cell(2)) && !is_placeholder(row.cell(2));
    let Some(suspect) = weighted().find(has_third_name) else {
        return Ok(());
    };
    let is_own_column =
        common_width(weighted()).is_some() && !is_dictionary(suspect.cell(suspect.width() - 1));
    if weighted().count() * 2 <= grid.height() - first_row {
        return Ok(());
    }
    if is_own_column {
        let [u, v, word] = [0, 1, 2].map(|column| quoted(suspect.cell(column)));
        let line = suspect.line;
        let text = format!(
            "Read line {line} as an edge from {u} to {v}, without {word}. A name with spaces \
             needs quotes."
        );
        log.note_doubt(Choice::Separator, text);
        return Ok(());
    }
    let message = "the line has more than two names before its weight. If names have spaces, put \
        them in quotes or separate them with commas or tabs";
    Err(FormatError::at(suspect.line, message).with_choice(Choice::Separator))
}
