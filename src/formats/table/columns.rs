//! Decides which two columns of an edge table hold the vertices.

use std::collections::HashSet;

use super::evidence::ColumnSample;
use super::grid::Grid;
use super::header::TableHeader;
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::{Choice, ImportLog};
use crate::formats::lexical::cell::{is_date_or_time, is_missing};
use crate::formats::lexical::quoting::{quoted, quoted_list};
use crate::formats::lexical::vocabulary::{Meaning, among, find_ends, key, meaning};

/// Columns past this many are not looked at.
const MAX_COLUMNS: usize = 400;

/// Columns past this many are not considered for the ends.
const MAX_CANDIDATES: usize = 16;
/// The overlap of two columns from which they seem to draw on the same vertices, and the one below which they do not.
const CONVINCING_OVERLAP: f64 = 0.2;
pub const CHANCE_OVERLAP: f64 = 0.05;
/// With fewer rows than this, a table's shape says too little to hold against it.
pub const TELLING_ROWS: usize = 4;
/// With fewer different values than this, two columns of weights may well agree.
const TELLING_NAMES: usize = 12;
const YEARS: std::ops::Range<u32> = 1000..2200;
/// The names of a column that numbers the rows. The first is the empty one.
pub const ROW_NUMBERS: &str =
    " id index no nr row edge edgeid unnamed0 link linkid line lineid branch fid objectid";

/// A name for each column, all different.
pub fn names(grid: &Grid, head: &TableHeader) -> Vec<String> {
    let width = grid
        .rows(head.body)
        .map(|row| row.width())
        .max()
        .unwrap_or(0)
        .max(head.names.len());
    let mut seen = HashSet::new();
    let name = |column: usize| match head
        .names
        .get(column)
        .filter(|name| !name.is_empty() && seen.insert(*name))
    {
        Some(name) => name.clone(),
        None => format!("column {}", column + 1),
    };
    (0..width.clamp(2, MAX_COLUMNS)).map(name).collect()
}

/// The columns that the user named.
pub fn asked(names: &[String], (first, second): &(String, String)) -> Result<(usize, usize)> {
    let fault = |message: String| FormatError::new(message).choose(Choice::Ends);
    let find = |wanted: &String| {
        let by_key = || names.iter().position(|name| key(name) == key(wanted));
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
            fault(format!(
                "there is no column {}; the columns are {}",
                quoted(wanted),
                quoted_list(names)
            ))
        })
    };
    let ends = (find(first)?, find(second)?);
    if ends.0 == ends.1 {
        Err(fault(
            "the two ends of an edge need two different columns".to_owned(),
        ))
    } else {
        Ok(ends)
    }
}

/// The likeliest columns, where their names do not tell, or name the start and the end of a period.
pub fn guess(
    grid: &Grid,
    head: &TableHeader,
    names: &[String],
    log: &mut ImportLog,
) -> Result<(usize, usize)> {
    if head.names.is_empty()
        && names.len() == 2
        && grid.rows(head.body).any(|row| row.filled().count() == 2)
    {
        return Ok((0, 1));
    }
    let samples: Vec<_> = (0..names.len().min(MAX_CANDIDATES))
        .map(|column| ColumnSample::new(grid, head.body, column))
        .collect();
    let name = |column: usize| head.names.get(column).map(String::as_str);
    let is_weight = |column: usize| {
        name(column).is_some_and(|name| meaning(name) <= Meaning::Weight)
            && samples[column].is_numeric_with_gaps()
    };
    let is_quantity = |column: usize| {
        name(column).is_some_and(|name| meaning(name) == Meaning::Quantity)
            && samples[column].is_numeric()
    };
    let is_index = |column: usize| {
        column == 0
            && name(0).is_some_and(|name| among(&key(name), ROW_NUMBERS))
            && samples[0].is_unique()
    };
    let is_time = |column: usize| {
        let is_end_too = |other: usize| {
            other != column && column + other == 1 && samples[other].shares_names(&samples[column])
        };
        samples[column].holds_times() && !(0..2).any(is_end_too)
            || head
                .ends
                .is_some_and(|ends| [ends.0, ends.1].contains(&column))
    };
    let used: Vec<usize> = (0..samples.len())
        .filter(|&column| samples[column].len() > 0)
        .collect();
    let mut open: Vec<usize> = used
        .iter()
        .copied()
        .filter(|&column| !is_weight(column))
        .collect();
    for unlikely in [
        &|column: usize| samples[column].has_fractions(),
        &is_quantity as &dyn Fn(usize) -> bool,
        &is_time,
        &is_index,
    ] {
        let rest: Vec<usize> = open
            .iter()
            .copied()
            .filter(|&column| !unlikely(column))
            .collect();
        if rest.len() >= 2 {
            open = rest;
        }
    }
    if open.len() < 2 {
        if used.is_empty() {
            return Ok((0, 1));
        }
        let (found, choice) = if head.names.is_empty() {
            ("only one".to_owned(), Choice::Separator)
        } else {
            (quoted_list(used.iter().map(|&it| &names[it])), Choice::Ends)
        };
        let message =
            format!("an edge table needs two columns of vertices, and this one has {found}");
        return Err(FormatError::new(message).choose(choice));
    }
    let title = |column: usize| {
        if head.names.is_empty() {
            names[column].clone()
        } else {
            quoted(&names[column])
        }
    };
    let (first, second) = best_pair(&samples, &open, !head.names.is_empty());
    if let [counter, second, third, ..] = open[..]
        && first == counter
        && let Some(reason) = rival_reading(&samples, [counter, second, third])
    {
        log.reading.ends = Some((second, third));
        let [counter, second, third] = [counter, second, third].map(title);
        let message = format!("{counter} {reason}, and the ends may be {second} and {third}");
        return Err(FormatError::ambiguous(Choice::Ends, message));
    }
    let text = format!(
        "Took {} and {} for the two ends of each edge.",
        title(first),
        title(second)
    );
    let lacks_an_end = !samples[first].shares_names(&samples[second])
        && names
            .iter()
            .any(|name| among(&key(name), "source target from to id"));
    match head.names.is_empty() {
        true if (first, second) == (0, 1) => {}
        false
            if open.len() == 2
                && !lacks_an_end
                && !(used.len() > 2
                    && samples[first].counts_up()
                    && samples[first].len() > TELLING_NAMES) =>
        {
            log.offer(Choice::Ends, text)
        }
        _ => log.doubt(Choice::Ends, text),
    }
    Ok((first, second))
}

/// The first two of the `open` columns, unless another pair draws on the same names and they do not.
fn best_pair(samples: &[ColumnSample<'_>], open: &[usize], has_names: bool) -> (usize, usize) {
    let first = open[0];
    let second = open[1];
    let overlap = |&(a, b): &(usize, usize)| samples[a].overlap(&samples[b]);
    let own = overlap(&(first, second));
    let is_no_end = |column: usize| {
        samples[column].is_unique()
            || samples[column].never_falls()
            || samples[column].holds_kinds()
    };
    let is_plausible = |pair: &(usize, usize)| {
        let is_beside = pair.0 == second && is_no_end(first);
        let is_telling = samples[pair.0].len() >= TELLING_ROWS;
        if samples[pair.0].is_numeric() || samples[pair.1].is_numeric() {
            // Small whole numbers agree by chance, so they need a reason to pass over the first columns.
            let skips_words = pair.0 == first && samples[second].has_no_numbers() && is_telling;
            let follows_no_ends = has_names && is_telling && is_no_end(first) && is_no_end(second);
            let [a, b] = [pair.0, pair.1].map(|column| samples[column].distinct());
            overlap(pair) >= CONVINCING_OVERLAP
                && 2 * a.min(b) >= a.max(b)
                && (is_beside || skips_words || follows_no_ends)
        } else if has_names {
            overlap(pair) > 0.0
        } else {
            overlap(pair) >= CONVINCING_OVERLAP && (is_no_end(first) || pair.0 == first)
        }
    };
    if own >= CHANCE_OVERLAP
        || samples[first].shares_names(&samples[second]) && !samples[first].is_numeric()
    {
        return (first, second);
    }
    let mut pairs = open
        .iter()
        .enumerate()
        .flat_map(|(place, &a)| open[place + 1..].iter().map(move |&b| (a, b)))
        .filter(is_plausible);
    pairs
        .clone()
        .find(|pair| overlap(pair) >= CONVINCING_OVERLAP)
        .or_else(|| pairs.next())
        .unwrap_or((first, second))
}

/// What the first column may be, if the next two agree with each other much better than with it.
fn rival_reading(samples: &[ColumnSample<'_>], columns: [usize; 3]) -> Option<&'static str> {
    let [first, second, third] = columns.map(|column| &samples[column]);
    let lead = second.overlap(third) - first.overlap(second).max(first.overlap(third));
    if first.counts_up()
        && first.len() > TELLING_ROWS
        && second.overlap(third) >= first.overlap(second) + CONVINCING_OVERLAP
    {
        Some("only counts up, so it may number the rows")
    } else {
        let is_clear = lead >= 2.0 * CONVINCING_OVERLAP && third.distinct() >= TELLING_NAMES;
        is_clear.then_some("shares few names with the others, so it may be a layer or a time")
    }
}

/// The columns that the header names as the ends, passing over pairs such as `start` and `end` that hold times.
pub fn named(grid: &Grid, head: &TableHeader, names: &[String]) -> Option<(usize, usize)> {
    let mut open = names.to_vec();
    let mut ends = head.ends;
    // Two more columns have to be left.
    for _ in 1..names.len() / 2 {
        let (first, second) = ends?;
        if key(&names[first]) == "source" || !holds_periods(grid, head, [first, second]) {
            break;
        }
        (open[first], open[second]) = Default::default();
        ends = find_ends(open.iter().map(String::as_str)).map(|(ends, _)| ends);
    }
    ends
}

/// Whether each row has two dates or times in `columns`; or two years in order, beside columns that share names.
fn holds_periods(grid: &Grid, head: &TableHeader, columns: [usize; 2]) -> bool {
    let rows = || {
        grid.rows(head.body)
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
            (0..head.names.len().min(MAX_CANDIDATES)).filter(|column| !columns.contains(column));
        let samples: Vec<_> = others
            .map(|column| ColumnSample::new(grid, head.body, column))
            .filter(|it| !it.holds_kinds())
            .collect();
        samples
            .windows(2)
            .any(|pair| pair[0].overlap(&pair[1]) >= CONVINCING_OVERLAP)
    };
    let is_period = || {
        among(
            &key(&head.names[columns[0]]),
            "start from startyear fromyear",
        )
    };
    rows().len() > 0
        && (rows().all(are_times) || rows().all(are_years) && is_period() && has_other_ends())
}
