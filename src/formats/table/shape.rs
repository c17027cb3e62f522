//! Tells an edge list from the other things that rows of names can be.

use std::collections::HashSet;

use super::dictionary::is_dictionary;
use super::grid::{Grid, Row, common_width};
use super::header::TableHeader;
use super::sizes;
use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::{Choice, ImportLog};
use crate::formats::lexical::cell::{is_number, is_placeholder};
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::{among, key};

/// How many rows the evidence is drawn from.
const SAMPLE: usize = 20_000;

/// [`Format::EDGE_LIST`], [`Format::ADJ_LIST`] or [`Format::SIF`].
///
/// With `may_skip`, `head` loses a first line that only gives sizes.
pub fn decide(
    grid: &Grid,
    head: &mut TableHeader,
    hint: Option<Format>,
    may_skip: bool,
    log: &mut ImportLog,
) -> Result<Format> {
    if head.names.get(1).is_some_and(|name| {
        among(
            &key(name),
            "neighbours neighbors adjacent adjacency targets friends",
        )
    }) {
        return Ok(Format::ADJ_LIST);
    }
    if !head.names.is_empty() || grid.height() == head.body {
        return Ok(Format::EDGE_LIST);
    }
    if may_skip {
        sizes::skip(grid, head, log);
    }
    let rows = grid.rows(head.body).take(SAMPLE);
    if grid.rows(head.body).all(|row| row.width() <= 2) {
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
    if grid.is_spaced {
        check_split_names(grid, head.body, log)?;
    }
    let evidence = Evidence::new(grid, head.body);
    if evidence.has_weights {
        return Ok(Format::EDGE_LIST);
    }
    let is_ragged = common_width(grid.rows(head.body)).is_none();
    let Evidence {
        has_numeric_ids,
        has_unique_heads,
        are_extras_vertices,
        ..
    } = evidence;
    let is_list = match (is_ragged, has_numeric_ids) {
        (true, true) => {
            has_unique_heads
                && (hint != Some(Format::EDGE_LIST) || rows.clone().any(|row| row.width() > 3))
        }
        (true, false) if grid.is_spaced => {
            has_unique_heads && (are_extras_vertices || evidence.are_heads_listed)
        }
        (true, false) => has_unique_heads || are_extras_vertices,
        (false, true) => has_unique_heads && is_symmetric(rows.clone()),
        // First names that no row lists are the edges' own.
        (false, false) => {
            has_unique_heads
                && are_extras_vertices
                && (evidence.is_any_head_listed || rows.len() < 4)
        }
    };
    let is_prose = grid.is_spaced && !has_numeric_ids && (is_ragged || rows.len() == 1);
    if is_list {
        let text = "Read as an adjacency list: each line is a vertex and then its neighbours.";
        if evidence.is_closed {
            log.offer(Choice::Format, text);
        } else {
            log.doubt(
                Choice::Format,
                format!("{text} The file is ambiguous: it could be edges with attributes."),
            );
        }
        return Ok(Format::ADJ_LIST);
    }
    if is_prose {
        let wide = grid
            .rows(head.body)
            .find(|row| row.width() > 2)
            .map_or(1, |row| row.line);
        let message = "this does not look like a graph: the line has more than two names and no weight. If names have \
                       spaces, put them in quotes or part them with commas; if it is an adjacency list, choose that format";
        return Err(FormatError::at(wide, message).choose(Choice::Format));
    }
    if has_numeric_ids && (has_unique_heads || is_ragged) {
        let text = "The file is ambiguous: it was read as edges with weights, and could be an adjacency list.";
        log.doubt(Choice::Format, text);
    } else if !has_numeric_ids {
        log.doubt(
            Choice::Format,
            "Read the first two names of each line as an edge, and ignored the words after them.",
        );
    }
    Ok(Format::EDGE_LIST)
}

/// What the cells after the second say.
struct Evidence {
    has_numeric_ids: bool,
    /// Whether they hold values that cannot be vertices.
    has_weights: bool,
    /// Whether no two rows start alike, as in an adjacency list.
    has_unique_heads: bool,
    /// Whether most are seen in the first two columns too.
    are_extras_vertices: bool,
    /// Whether a fair share of the rows start with a name that another row lists.
    are_heads_listed: bool,
    is_any_head_listed: bool,
    /// Whether every name has a row of its own.
    is_closed: bool,
}

impl Evidence {
    fn new(grid: &Grid, body: usize) -> Self {
        let rows = grid.rows(body).take(SAMPLE);
        let ids = || rows.clone().flat_map(|row| row.filled().take(2));
        let extras = || {
            rows.clone()
                .flat_map(|row| row.cells().skip(2).take(50))
                .filter(|cell| !cell.is_empty())
        };
        let is_fraction = |cell: &str| is_number(cell) && cell.parse::<i64>().is_err();
        let has_numeric_ids = ids().all(is_number);
        let heads: HashSet<&str> = rows.clone().map(|row| row.cell(0)).collect();
        let named: HashSet<&str> = ids().collect();
        let are_extras_vertices =
            extras().filter(|cell| named.contains(cell)).count() * 2 > extras().count();
        let is_value = |cell: &str| is_number(cell) || is_placeholder(cell);
        let has_weights = extras().any(is_dictionary)
            || extras().any(is_fraction)
                && !(ids().all(is_fraction)
                    && are_extras_vertices
                    && common_width(rows.clone()).is_none())
            || !ids().any(is_number) && extras().any(is_value)
            || !has_numeric_ids && extras().all(is_value)
            || has_numeric_ids && !extras().all(is_number)
            || rows.clone().any(|row| row.cell(0).is_empty());
        let listed: HashSet<&str> = rows
            .clone()
            .flat_map(|row| {
                row.filled()
                    .take(50)
                    .filter(move |&cell| cell != row.cell(0))
            })
            .collect();
        let are_heads_listed =
            rows.len() > 1 && heads.intersection(&listed).count() * 3 >= heads.len();
        Self {
            has_numeric_ids,
            has_weights,
            has_unique_heads: heads.len() == rows.len(),
            are_extras_vertices,
            are_heads_listed,
            is_any_head_listed: !heads.is_disjoint(&listed),
            is_closed: listed.is_subset(&heads),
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

/// Whether the second column holds a few words that are never vertices, and the third holds vertices.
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
    let is_known = kinds
        .iter()
        .all(|kind| among(kind, "pp pd pr rc cr gl pm mp interacts activates inhibits"));
    let are_targets_weights = targets
        .iter()
        .all(|cell| is_number(cell) || is_dictionary(cell))
        && !(sources.iter().all(|cell| is_number(cell)) && kinds.len() == 1);
    let is_few = kinds.len() * 2 <= edges.count() + 1 && !sources.is_disjoint(&targets);
    kinds.is_disjoint(&sources)
        && kinds.is_disjoint(&targets)
        && (is_known || is_few && !are_targets_weights)
}

/// Refuses `New York Boston 0.5` among rows such as `Paris Rome 0.5`, and doubts it among rows like itself.
fn check_split_names(grid: &Grid, body: usize, log: &mut ImportLog) -> Result<()> {
    let is_value = |cell: &str| is_number(cell) || is_dictionary(cell);
    let weighted = || {
        grid.rows(body)
            .filter(|row| row.width() > 2 && is_value(row.cell(row.width() - 1)))
    };
    let is_odd =
        |row: &Row<'_>| row.width() > 3 && !is_value(row.cell(2)) && !is_placeholder(row.cell(2));
    let Some(odd) = weighted().find(is_odd) else {
        return Ok(());
    };
    let is_own_column =
        common_width(weighted()).is_some() && !is_dictionary(odd.cell(odd.width() - 1));
    if weighted().count() * 2 <= grid.height() - body {
        return Ok(());
    }
    if is_own_column {
        let [u, v, word] = [0, 1, 2].map(|column| quoted(odd.cell(column)));
        let line = odd.line;
        let text = format!(
            "Read line {line} as an edge from {u} to {v}, without {word}. A name with spaces needs quotes."
        );
        log.doubt(Choice::Separator, text);
        return Ok(());
    }
    let message = "the line has more than two names before its weight. If names have spaces, put them in quotes or part \
                   them with commas or tabs";
    Err(FormatError::at(odd.line, message).choose(Choice::Separator))
}
