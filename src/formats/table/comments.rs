//! Separates comments from rows of data whose first name starts with `#` or `%`.

use std::collections::HashSet;

use crate::formats::grid::{Grid, Row};
use crate::formats::lexical::cell::is_number;
use crate::formats::lexical::vocabulary::find_ends;
use crate::formats::report::{ImportLog, Occurrences};

/// Drops comments, the rules of a Markdown table, and the empty margin. The last comment above the
/// data becomes the grid's caption.
pub fn remove(grid: &mut Grid, log: &mut ImportLog) {
    let unmarked_rows = || grid.rows(0).filter(|row| !row.looks_like_comment);
    // If ids are numbers, nothing that starts with `#` is an id. The first row may be a header.
    let has_numeric_ids = unmarked_rows().count() > 0
        && unmarked_rows()
            .skip(1)
            .take(50)
            .all(|row| is_number(row.cell(0)));
    let has_numeric_ids = has_numeric_ids
        && unmarked_rows()
            .next_back()
            .is_some_and(|row| is_number(row.cell(0)));
    let kept = rows_to_keep(grid, has_numeric_ids, log);
    let first = kept.iter().position(|&kept| kept).unwrap_or(0);
    if let Some(row) = first.checked_sub(1).map(|above| grid.row(above)) {
        let names = row
            .cells()
            .map(|cell| cell.trim_start_matches(['#', '%', '/', ' ']));
        let names = names
            .skip_while(|name| name.is_empty())
            .take(100)
            .map(str::to_owned)
            .collect();
        grid.caption = names;
        // KONECT marks a bipartite graph with a first line `% bip`.
        let top = grid.row(0).filled().take(2).collect::<Vec<_>>().join(" ");
        grid.is_bipartite = top
            .strip_prefix('%')
            .is_some_and(|rest| rest.split_whitespace().next() == Some("bip"));
    }
    grid.retain(&kept);
    // Drop comments at the ends of lines.
    if grid.is_space_separated {
        grid.truncate_rows(|column, cell| {
            cell == "#" || cell.starts_with('#') && has_numeric_ids && column >= 2
        });
    }
    grid.drop_margin();
}

/// Whether `row` is a horizontal rule, such as `---|---`.
fn is_rule(row: Row<'_>) -> bool {
    row.filled()
        .all(|cell| cell.len() >= 3 && cell.bytes().all(|byte| b"-:=+".contains(&byte)))
}

/// Whether the `#` or `%` runs straight into a word, as in `#rust`, and the row has a second cell.
fn could_be_edge(row: Row<'_>) -> bool {
    let word = row.cell(0).strip_prefix(['#', '%']);
    row.width() >= 2
        && !row.cell(1).is_empty()
        && word.is_some_and(|word| word.starts_with(char::is_alphanumeric))
}

/// For each row, whether it is data.
fn rows_to_keep(grid: &Grid, has_numeric_ids: bool, log: &mut ImportLog) -> Vec<bool> {
    let first = grid.rows(0).position(|row| !row.looks_like_comment);
    let width = first
        .and_then(|_| grid.rows(0).rfind(|row| !row.looks_like_comment))
        .map(Row::width);
    let has_header = first.is_some_and(|first| find_ends(grid.row(first).cells()).is_some());
    // A name that starts with a comment mark is surely a vertex if it occurs as a second end.
    let marked_names: HashSet<&str> = grid
        .rows(0)
        .filter(|row| !row.looks_like_comment || could_be_edge(*row))
        .map(|row| row.cell(1))
        .filter(|cell| cell.len() > 1 && cell.starts_with(['#', '%']))
        .collect();
    let mut guessed_edges = Occurrences::default();
    let mut guessed_comments = Occurrences::default();
    let mut is_data = |(index, row): (usize, Row<'_>)| {
        if !row.looks_like_comment {
            return !is_rule(row);
        }
        let is_below_first_row = first.is_some_and(|first| index > first);
        // `#,source,target` is a header whose first column numbers the rows.
        if !is_below_first_row
            && row.cell(0) == "#"
            && !grid.is_space_separated
            && Some(row.width()) == width
        {
            return find_ends(row.cells()).is_some();
        }
        let has_fitting_width = width.is_none_or(|width| row.width() == width)
            || is_below_first_row && !grid.is_space_separated;
        if !could_be_edge(row)
            || !has_fitting_width
            || find_ends(row.cells()).is_some() && !is_below_first_row
        {
            return false;
        }
        let is_known_vertex =
            marked_names.contains(row.cell(0)) || marked_names.contains(row.cell(1));
        let is_edge = is_known_vertex
            || !has_numeric_ids
                && (!marked_names.is_empty()
                    || is_below_first_row && has_header && !grid.is_space_separated);
        if is_edge && !is_known_vertex {
            guessed_edges.add(row.line);
        } else if !is_edge && (is_below_first_row || !has_numeric_ids) {
            guessed_comments.add(row.line);
        }
        is_edge
    };
    let kept = grid.rows(0).enumerate().map(&mut is_data).collect();
    if let Some(rows) = guessed_edges.phrase("row") {
        log.note_doubt(
            None,
            format!(
                "Read {rows} starting with # or % as data. A comment needs a space after its mark."
            ),
        );
    }
    if let Some(lines) = guessed_comments.phrase("comment") {
        log.note_doubt(
            None,
            format!(
                "Skipped {lines} that could be an edge. Put quotes around a name that starts \
                with # or %."
            ),
        );
    }
    kept
}
