//! Decides which two columns of an edge table hold the vertices.

use std::collections::HashSet;

use super::column_sample::ColumnSample;
use super::header::TableHeader;
use crate::formats::error::{FormatError, Result};
use crate::formats::grid::Grid;
use crate::formats::lexical::cell::{is_date_or_time, is_missing};
use crate::formats::lexical::quoting::{quoted, quoted_list};
use crate::formats::lexical::vocabulary::{Meaning, find_ends, is_in_list, meaning, name_key};
use crate::formats::report::{Choice, ImportLog};

/// Columns past this many are not looked at.
const MAX_COLUMNS: usize = 400;

/// Columns past this many are not considered for the ends.
const MAX_CANDIDATES: usize = 16;
/// From this overlap on, two columns seem to draw on the same vertices.
const CONVINCING_OVERLAP: f64 = 0.2;
/// An overlap below this can arise by chance.
pub const CHANCE_OVERLAP: f64 = 0.05;
/// With fewer rows than this, a table's shape is too little evidence.
pub const MIN_EVIDENCE_ROWS: usize = 4;
/// With fewer different values than this, two columns of weights may overlap by chance.
const MIN_EVIDENCE_NAMES: usize = 12;
/// The numbers that could be years.
const YEARS: std::ops::Range<u32> = 1000..2200;
/// The names of a column that numbers the rows. The leading space makes the empty name one of them.
pub const ROW_NUMBER_NAMES: &str =
    " id index no nr row edge edgeid unnamed0 link linkid line lineid branch fid objectid";

/// A distinct name for each column: the header's, or else `column 3` or the like.
pub fn names(grid: &Grid, header: &TableHeader) -> Vec<String> {
    let width = grid
        .rows(header.first_data_row)
        .map(|row| row.width())
        .max()
        .unwrap_or(0)
        .max(header.names.len());
    let mut seen = HashSet::new();
    let name = |column: usize| match header
        .names
        .get(column)
        .filter(|name| !name.is_empty() && seen.insert(*name))
    {
        Some(name) => name.clone(),
        None => format!("column {}", column + 1),
    };
    (0..width.clamp(2, MAX_COLUMNS)).map(name).collect()
}

/// The two columns that the user gave, by name or by number.
pub fn chosen_ends(names: &[String], (first, second): &(String, String)) -> Result<(usize, usize)> {
    let ends_error = |message: String| FormatError::new(message).with_choice(Choice::Ends);
    let find = |wanted: &String| {
        let by_key = || {
            names
                .iter()
                .position(|name| name_key(name) == name_key(wanted))
        };
        let by_number = || {
            wanted
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&column| column < names.len())
        };
        let found = names
            .iter()
            .position(|name| name == wanted)
            .or_else(by_key)
            .or_else(by_number);
        found.ok_or_else(|| {
            ends_error(format!(
                "there is no column {}; the columns are {}",
                quoted(wanted),
                quoted_list(names)
            ))
        })
    };
    let ends = (find(first)?, find(second)?);
    if ends.0 == ends.1 {
        Err(ends_error(
            "the two ends of an edge need two different columns".to_owned(),
        ))
    } else {
        Ok(ends)
    }
}

/// Guesses the ends from the columns' contents, where their names do not identify them.
pub fn guess_ends(
    grid: &Grid,
    header: &TableHeader,
    names: &[String],
    log: &mut ImportLog,
) -> Result<(usize, usize)> {
    if header.names.is_empty()
        && names.len() == 2
        && grid
            .rows(header.first_data_row)
            .any(|row| row.filled().count() == 2)
    {
        return Ok((0, 1));
    }
    let samples: Vec<_> = (0..names.len().min(MAX_CANDIDATES))
        .map(|column| ColumnSample::new(grid, header.first_data_row, column))
        .collect();
    let used: Vec<usize> = (0..samples.len())
        .filter(|&column| samples[column].len() > 0)
        .collect();
    let candidates = candidate_columns(&samples, &used, header);
    if candidates.len() < 2 {
        if used.is_empty() {
            return Ok((0, 1));
        }
        let (columns_found, choice) = if header.names.is_empty() {
            ("only one".to_owned(), Choice::Separator)
        } else {
            (
                quoted_list(used.iter().map(|&column| &names[column])),
                Choice::Ends,
            )
        };
        let message = format!(
            "an edge table needs two columns of vertices, and this one has {columns_found}"
        );
        return Err(FormatError::new(message).with_choice(choice));
    }

    let column_title = |column: usize| {
        if header.names.is_empty() {
            names[column].clone()
        } else {
            quoted(&names[column])
        }
    };
    let (first, second) = best_pair(&samples, &candidates, !header.names.is_empty());
    if let [leading, second, third, ..] = candidates[..]
        && first == leading
        && let Some(reason) = reason_to_skip_first(&samples, [leading, second, third])
    {
        log.reading.ends = Some((second, third));
        let [leading, second, third] = [leading, second, third].map(column_title);
        let message = format!("{leading} {reason}, and the ends may be {second} and {third}");
        return Err(FormatError::ambiguous(Choice::Ends, message));
    }

    // Report the guess, unless it is the obvious one.
    let text = format!(
        "Took {} and {} for the two ends of each edge.",
        column_title(first),
        column_title(second)
    );
    // A header with only one of the usual names suggests a table of something else.
    let lacks_an_end = !samples[first].shares_names(&samples[second])
        && names
            .iter()
            .any(|name| is_in_list(&name_key(name), "source target from to id"));
    let could_be_row_numbers =
        used.len() > 2 && samples[first].counts_up() && samples[first].len() > MIN_EVIDENCE_NAMES;
    if header.names.is_empty() {
        if (first, second) != (0, 1) {
            log.note_doubt(Choice::Ends, text);
        }
    } else if candidates.len() == 2 && !lacks_an_end && !could_be_row_numbers {
        log.note_with_choice(Choice::Ends, text);
    } else {
        log.note_doubt(Choice::Ends, text);
    }
    Ok((first, second))
}

/// Those of the `used` columns that could hold vertices.
fn candidate_columns(
    samples: &[ColumnSample<'_>],
    used: &[usize],
    header: &TableHeader,
) -> Vec<usize> {
    let name = |column: usize| header.names.get(column).map(String::as_str);
    let is_weight = |column: usize| {
        name(column).is_some_and(|name| meaning(name).is_chance_or_weight())
            && samples[column].is_numeric_with_gaps()
    };
    let is_quantity = |column: usize| {
        name(column).is_some_and(|name| meaning(name) == Meaning::Quantity)
            && samples[column].is_numeric()
    };
    let is_index = |column: usize| {
        column == 0
            && name(0).is_some_and(|name| is_in_list(&name_key(name), ROW_NUMBER_NAMES))
            && samples[0].is_unique()
    };
    let is_time = |column: usize| {
        // If the first two columns share their values, they are vertices that only look like times.
        let is_shared_with_other_end =
            column < 2 && samples[1 - column].shares_names(&samples[column]);
        // If the header names two ends and we are guessing anyway, those hold a period.
        let bounds_a_period = header
            .ends
            .is_some_and(|(start, end)| column == start || column == end);
        (samples[column].holds_times() && !is_shared_with_other_end) || bounds_a_period
    };
    let has_fractions = |column: usize| samples[column].has_fractions();

    // A weight is never an end. The other tests apply only as long as they leave two columns.
    let mut candidates = used.to_vec();
    candidates.retain(|&column| !is_weight(column));
    let unlikely_tests: [&dyn Fn(usize) -> bool; 4] =
        [&has_fractions, &is_quantity, &is_time, &is_index];
    for is_unlikely in unlikely_tests {
        let mut rest = candidates.clone();
        rest.retain(|&column| !is_unlikely(column));
        if rest.len() >= 2 {
            candidates = rest;
        }
    }
    candidates
}

/// The first two of the `candidates`, unless they share no names and another pair does.
fn best_pair(
    samples: &[ColumnSample<'_>],
    candidates: &[usize],
    has_names: bool,
) -> (usize, usize) {
    let first = candidates[0];
    let second = candidates[1];
    let overlap = |&(a, b): &(usize, usize)| samples[a].overlap(&samples[b]);
    let first_pair_overlap = overlap(&(first, second));
    let is_unlike_an_end = |column: usize| {
        samples[column].is_unique()
            || samples[column].is_non_decreasing()
            || samples[column].holds_categories()
    };
    let is_plausible = |pair: &(usize, usize)| {
        let skips_first_column = pair.0 == second && is_unlike_an_end(first);
        let has_enough_rows = samples[pair.0].len() >= MIN_EVIDENCE_ROWS;
        if samples[pair.0].is_numeric() || samples[pair.1].is_numeric() {
            // Small whole numbers agree by chance, so they need a reason to pass over the first
            // columns.
            let skips_words =
                pair.0 == first && samples[second].has_no_numbers() && has_enough_rows;
            let skips_both_columns =
                has_names && has_enough_rows && is_unlike_an_end(first) && is_unlike_an_end(second);
            let [a, b] = [pair.0, pair.1].map(|column| samples[column].distinct());
            overlap(pair) >= CONVINCING_OVERLAP
                && 2 * a.min(b) >= a.max(b)
                && (skips_first_column || skips_words || skips_both_columns)
        } else if has_names {
            overlap(pair) > 0.0
        } else {
            overlap(pair) >= CONVINCING_OVERLAP && (is_unlike_an_end(first) || pair.0 == first)
        }
    };
    if first_pair_overlap >= CHANCE_OVERLAP
        || samples[first].shares_names(&samples[second]) && !samples[first].is_numeric()
    {
        return (first, second);
    }
    let mut pairs = candidates
        .iter()
        .enumerate()
        .flat_map(|(index, &a)| candidates[index + 1..].iter().map(move |&b| (a, b)))
        .filter(is_plausible);
    pairs
        .clone()
        .find(|pair| overlap(pair) >= CONVINCING_OVERLAP)
        .or_else(|| pairs.next())
        .unwrap_or((first, second))
}

/// Why the first of three columns may be no end, if the other two overlap much more with each other
/// than with it.
fn reason_to_skip_first(samples: &[ColumnSample<'_>], columns: [usize; 3]) -> Option<&'static str> {
    let [first, second, third] = columns.map(|column| &samples[column]);
    let overlap_margin = second.overlap(third) - first.overlap(second).max(first.overlap(third));
    if first.counts_up()
        && first.len() > MIN_EVIDENCE_ROWS
        && second.overlap(third) >= first.overlap(second) + CONVINCING_OVERLAP
    {
        Some("only counts up, so it may number the rows")
    } else {
        let is_clear =
            overlap_margin >= 2.0 * CONVINCING_OVERLAP && third.distinct() >= MIN_EVIDENCE_NAMES;
        is_clear.then_some("shares few names with the others, so it may be a layer or a time")
    }
}

/// The columns that the header names as the ends, passing over pairs such as `start` and `end` that
/// hold times.
pub fn named_ends(grid: &Grid, header: &TableHeader, names: &[String]) -> Option<(usize, usize)> {
    let mut remaining = names.to_vec();
    let mut ends = header.ends;
    // A pair is passed over only while two more columns are left.
    for _ in 1..names.len() / 2 {
        let (first, second) = ends?;
        if name_key(&names[first]) == "source" || !holds_periods(grid, header, [first, second]) {
            break;
        }
        remaining[first].clear();
        remaining[second].clear();
        ends = find_ends(remaining.iter().map(String::as_str)).map(|(ends, _)| ends);
    }
    ends
}

/// Whether `columns` hold the start and end of a period in every row. Dates and times are enough.
/// Years could be ids, so they count only under a name such as `start`, and if two other columns
/// share names.
fn holds_periods(grid: &Grid, header: &TableHeader, columns: [usize; 2]) -> bool {
    let rows = || {
        grid.rows(header.first_data_row)
            .map(|row| columns.map(|column| row.cell(column)))
    };
    let is_year = |cell: &str| cell.parse().is_ok_and(|year: u32| YEARS.contains(&year));
    let are_times = |[start, end]: [&str; 2]| {
        is_date_or_time(start) && (is_date_or_time(end) || end.is_empty() || is_missing(end))
    };
    let are_years = |[start, end]: [&str; 2]| {
        is_year(start) && (is_year(end) && start <= end || end.is_empty() || is_missing(end))
    };
    let has_other_ends = || {
        let others =
            (0..header.names.len().min(MAX_CANDIDATES)).filter(|column| !columns.contains(column));
        let samples: Vec<_> = others
            .map(|column| ColumnSample::new(grid, header.first_data_row, column))
            .filter(|sample| !sample.holds_categories())
            .collect();
        samples
            .windows(2)
            .any(|pair| pair[0].overlap(&pair[1]) >= CONVINCING_OVERLAP)
    };
    let is_named_as_period = || {
        is_in_list(
            &name_key(&header.names[columns[0]]),
            "start from startyear fromyear",
        )
    };
    rows().len() > 0
        && (rows().all(are_times)
            || rows().all(are_years) && is_named_as_period() && has_other_ends())
}
