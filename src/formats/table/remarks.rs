//! Tells comments from rows whose first name starts with `#` or `%`.

use std::collections::HashSet;

use super::grid::{Grid, Row};
use crate::formats::import::report::{ImportLog, Occurrences};
use crate::formats::lexical::cell::is_number;
use crate::formats::lexical::vocabulary::find_ends;

/// Drops comments, the rules of a Markdown table, and the empty margin.
pub fn tidy(grid: &mut Grid, log: &mut ImportLog) {
    let plain = || grid.rows(0).filter(|row| !row.is_remark);
    let has_numeric_ids =
        plain().count() > 0 && plain().skip(1).take(50).all(|row| is_number(row.cell(0)));
    let has_numeric_ids = has_numeric_ids
        && plain()
            .next_back()
            .is_some_and(|row| is_number(row.cell(0)));
    let kept = keep(grid, has_numeric_ids, log);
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
        let top = grid.row(0).filled().take(2).collect::<Vec<_>>().join(" ");
        grid.is_bipartite = top
            .strip_prefix('%')
            .is_some_and(|rest| rest.split_whitespace().next() == Some("bip"));
    }
    grid.retain(&kept);
    if grid.is_spaced {
        grid.truncate_rows(|column, cell| {
            cell == "#" || cell.starts_with('#') && has_numeric_ids && column >= 2
        });
    }
    grid.drop_margin();
}

fn is_rule(row: Row<'_>) -> bool {
    row.filled()
        .all(|cell| cell.len() >= 3 && cell.bytes().all(|byte| b"-:=+".contains(&byte)))
}

/// Whether the mark runs straight into a word, as in `#rust`, and the row has a second cell.
fn could_be_edge(row: Row<'_>) -> bool {
    let word = row.cell(0).strip_prefix(['#', '%']);
    row.width() >= 2
        && !row.cell(1).is_empty()
        && word.is_some_and(|word| word.starts_with(char::is_alphanumeric))
}

fn keep(grid: &Grid, has_numeric_ids: bool, log: &mut ImportLog) -> Vec<bool> {
    let first = grid.rows(0).position(|row| !row.is_remark);
    let width = first
        .and_then(|_| grid.rows(0).rfind(|row| !row.is_remark))
        .map(Row::width);
    let has_header = first.is_some_and(|first| find_ends(grid.row(first).cells()).is_some());
    let is_marked = |cell: &&str| cell.len() > 1 && cell.starts_with(['#', '%']);
    let marked: HashSet<&str> = match grid.rows(0).any(|row| row.is_remark && could_be_edge(row)) {
        true => grid
            .rows(0)
            .filter(|row| !row.is_remark || could_be_edge(*row))
            .map(|row| row.cell(1))
            .filter(is_marked)
            .collect(),
        false => HashSet::new(),
    };
    let [mut as_edges, mut as_comments] = [Occurrences::default(); 2];
    let mut decide = |(index, row): (usize, Row<'_>)| {
        if !row.is_remark {
            return !is_rule(row);
        }
        let is_inside = first.is_some_and(|first| index > first);
        // `#,source,target` is a header whose first column numbers the rows.
        if !is_inside && row.cell(0) == "#" && !grid.is_spaced && Some(row.width()) == width {
            return find_ends(row.cells()).is_some();
        }
        let has_shape =
            width.is_none_or(|width| row.width() == width) || is_inside && !grid.is_spaced;
        if !could_be_edge(row) || !has_shape || find_ends(row.cells()).is_some() && !is_inside {
            return false;
        }
        let is_known = marked.contains(row.cell(0)) || marked.contains(row.cell(1));
        let is_edge = is_known
            || !has_numeric_ids
                && (!marked.is_empty() || is_inside && has_header && !grid.is_spaced);
        if is_edge && !is_known {
            as_edges.add(row.line);
        } else if !is_edge && (is_inside || !has_numeric_ids) {
            as_comments.add(row.line);
        }
        is_edge
    };
    let kept = grid.rows(0).enumerate().map(&mut decide).collect();
    if let Some(rows) = as_edges.phrase("row") {
        log.doubt(
            None,
            format!(
                "Read {rows} starting with # or % as data. A comment needs a space after its mark."
            ),
        );
    }
    if let Some(lines) = as_comments.phrase("comment") {
        log.doubt(
            None,
            format!("Skipped {lines} that could be an edge. Put quotes round a name that starts with # or %."),
        );
    }
    kept
}
