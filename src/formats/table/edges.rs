//! Edge lists and edge tables: an edge a row.

use std::borrow::Cow;

use super::dictionary::{entries, is_dictionary};
use super::evidence::ColumnSample;
use super::exported::EDGES_HEADER;
use super::grid::{Grid, Row};
use super::header::{TableHeader, stands_apart};
use super::nominations::{list_mark, listed_names};
use super::{columns, doubts};
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::{Choice, Occurrences};
use crate::formats::lexical::cell::{
    UNCALCULATED, UNCALCULATED_ADVICE, is_date_or_time, is_missing, is_number, number, unguard,
};
use crate::formats::lexical::quoting::{quoted, quoted_list};
use crate::formats::lexical::vocabulary::{Meaning, among, find_twin, is_total, key, meaning};
use crate::formats::raw_graph::{RawGraph, VertexDescription};
use crate::formats::{Format, ImportOptions};

/// An edge table whose columns are known.
struct Table<'a> {
    grid: &'a Grid,
    head: &'a TableHeader,
    ends: [usize; 2],
    /// The columns of the ends' labels.
    labels: [Option<usize>; 2],
    /// The columns that the user chose for them, under the name of the first.
    asked_labels: Option<(String, [usize; 2])>,
    /// The other columns, each with its place among the edges' attributes.
    slots: Vec<(usize, Option<usize>)>,
    is_export: bool,
    /// Whether the ids are whole numbers, some of them written like 12.0 or 1.2e1.
    has_float_ids: bool,
    /// Whether the ids are numbers, so that a word such as `NA` among them is a missing end.
    has_numbered_vertices: bool,
    /// What parts several names in a cell of the second end, and the rows that have them.
    list_mark: Option<char>,
    lists: Occurrences,
    /// Rows that are no edge: of a lone vertex, of no vertex, of totals or notes, with cells to spare.
    lone: Occurrences,
    blank: Occurrences,
    footers: Occurrences,
    overfull: Occurrences,
}

pub fn read(
    grid: &Grid,
    head: &TableHeader,
    options: &ImportOptions,
    raw: &mut RawGraph,
) -> Result<()> {
    let names = columns::names(grid, head);
    let reading = &mut raw.log.reading;
    (reading.columns, reading.header) = (names.clone(), head.has_header_row());
    reading.sample = grid.sample(head.body);
    let named = columns::named(grid, head, &names);
    let ends = match (&options.ends, named) {
        (Some(asked), _) => columns::asked(&names, asked)?,
        (None, Some(ends)) => ends,
        (None, None) => columns::guess(grid, head, &names, &mut raw.log)?,
    };
    if options.ends.is_none() {
        doubts::check_not_geometry(grid, head, &names, ends)?;
    }
    raw.log.reading.ends = Some(ends);
    let ends = [ends.0, ends.1];
    let companion = |end: usize, word: &str| {
        names
            .iter()
            .position(|name| key(name) == key(&names[end]) + word)
    };
    let labels = ends.map(|end| companion(end, "label"));
    // A pair of columns such as `from_name, to_name` can give the labels too.
    let twins: Vec<(&String, [usize; 2])> = names
        .iter()
        .take(100)
        .enumerate()
        .filter_map(|(column, name)| Some((name, [column, find_twin(name, &names)?])))
        .filter(|(_, pair)| {
            !pair
                .iter()
                .any(|column| ends.contains(column) || labels.contains(&Some(*column)))
        })
        .collect();
    raw.log.reading.labels = twins.iter().map(|(name, _)| (*name).clone()).collect();
    if !twins.is_empty()
        && options.ends.is_none()
        && named.is_some()
        && key(&names[ends[0]]) != "source"
    {
        let [one, other] = ends.map(|end| quoted(&names[end]));
        raw.log.offer(
            Choice::Ends,
            format!("Of several pairs of columns, took {one} and {other} for the ends."),
        );
    }
    let asked_labels = twins
        .into_iter()
        .find(|(name, _)| {
            options
                .label
                .as_deref()
                .is_some_and(|asked| key(asked) == key(name))
        })
        .map(|(name, pair)| (name.clone(), pair));
    // The numbers that R and pandas give their rows are not the user's data.
    let is_row_number = |column: usize| {
        column == 0
            && head.names.first().is_some_and(String::is_empty)
            && ColumnSample::new(grid, head.body, 0).counts_up()
    };
    let others = (0..names.len()).filter(|&column| {
        !ends.contains(&column) && !labels.contains(&Some(column)) && !is_row_number(column)
    });
    let is_export = head.names.join(",").starts_with(EDGES_HEADER);
    let attribute_name = |name| {
        if is_export {
            unguard(name)
        } else {
            Cow::Borrowed(name)
        }
    };
    let slots = others
        .map(|column| (column, raw.fields.slot(&attribute_name(&names[column]))))
        .collect();

    raw.fields.has_too_many |= head.names.len() > names.len();
    let ids = || {
        grid.rows(head.body)
            .flat_map(|row| ends.map(|end| row.cell(end)))
            .filter(|id| !id.is_empty())
    };
    let has_float_ids = !is_export
        && ids().any(|id| id.contains(['.', ',']) || id.contains(['e', 'E']) && id.contains('+'))
        && ids()
            .all(|id| number(id).is_some_and(|value| value.fract() == 0.0 && value.abs() < 1e15));
    let has_numbered_vertices = !is_export
        && ids().any(is_missing)
        && ids().any(is_number)
        && ids().all(|id| is_missing(id) || is_number(id));
    let list_mark = if is_export {
        None
    } else {
        list_mark(grid, head, ends)
    };
    let [lists, lone, blank, footers, overfull] = Default::default();
    let mut table = Table {
        grid,
        head,
        ends,
        labels,
        asked_labels,
        slots,
        is_export,
        has_float_ids,
        has_numbered_vertices,
        list_mark,
        lists,
        lone,
        blank,
        footers,
        overfull,
    };

    (raw.exact_ids, raw.is_edge_table) = (true, !is_export);
    let last_edge = grid
        .rows(head.body)
        .rfind(|row| ends.iter().all(|&end| !row.cell(end).is_empty()));
    let last_line = last_edge.map_or(u32::MAX, |row| row.line);
    let kind = head
        .names
        .iter()
        .position(|name| among(&key(name), "type directed"));
    for row in grid.rows(head.body) {
        table.read_row(row, row.line >= last_line, raw)?;
        raw.directed |= kind.is_some_and(|kind| {
            ["directed", "true"]
                .iter()
                .any(|it| row.cell(kind).eq_ignore_ascii_case(it))
        });
    }
    if raw.edge_count() == 0 && !is_export && options.format.is_none() {
        return Err(
            FormatError::new("no edges were found: no row names two vertices")
                .choose(Choice::Separator),
        );
    }
    if options.ends.is_none() && named.is_some() {
        doubts::doubt_third_end(&names, ends, &mut raw.log);
    }
    let is_guess = named.is_none() || doubts::could_be_intervals(grid, head, &names, ends);
    if options.ends.is_none() && is_guess && options.format != Some(Format::EDGE_LIST) {
        doubts::judge(grid, head, ends, table.lone.count + table.blank.count, raw)?;
    }
    table.report(options, raw);
    Ok(())
}

impl<'a> Table<'a> {
    fn id(&self, cell: &'a str, side: usize) -> Cow<'a, str> {
        if self.grid.is_bipartite {
            return format!("{}{cell}", ["left ", "right "][side]).into();
        }
        match self.has_float_ids.then(|| number(cell)).flatten() {
            Some(value) => (value as i64).to_string().into(),
            None => unguard(cell),
        }
    }

    fn vertex(&self, row: Row<'a>, side: usize, raw: &mut RawGraph) -> Result<u32> {
        let cell = row.cell(self.ends[side]);
        let vertex = raw.vertex(&self.id(cell, side))?;
        if let Some(label) = self.labels[side].map(|column| row.cell(column)) {
            let mut description = VertexDescription::default();
            description.label(&unguard(label));
            raw.describe(vertex, description);
        }
        if let Some((name, columns)) = &self.asked_labels {
            raw.vertex_attributes
                .set(vertex, name, row.cell(columns[side]));
        }
        Ok(vertex)
    }

    fn read_row(&mut self, row: Row<'a>, is_at_foot: bool, raw: &mut RawGraph) -> Result<()> {
        let cells = self.ends.map(|end| row.cell(end)).map(|cell| {
            if self.has_numbered_vertices && is_missing(cell) {
                ""
            } else {
                cell
            }
        });
        let head = self.head;
        if !self.is_export {
            // A heading that is merged downwards repeats the names of the ends alone.
            let is_header_again = || {
                let header = self.grid.row(head.title);
                let repeats_ends = || {
                    self.ends
                        .iter()
                        .all(|&end| row.cell(end) == header.cell(end))
                        && !row.cells().any(is_number)
                };
                row.cells().eq(header.cells()) || row.line == header.line + 1 && repeats_ends()
            };
            if head.has_header_row()
                && (is_header_again() || raw.vertices.is_empty() && is_units(row))
            {
                self.blank.add(row.line);
                return Ok(());
            }
            if is_at_foot && self.is_footer(row, raw) {
                self.footers.add(row.line);
                return Ok(());
            }
            self.check_row(row)?;
        }
        match cells.map(str::is_empty) {
            [true, true] => self.blank.add(row.line),
            [false, false] => {
                let u = self.vertex(row, 0, raw)?;
                let Some(mark) = self.list_mark.filter(|&mark| cells[1].contains(mark)) else {
                    return self.edge([u, self.vertex(row, 1, raw)?], row, raw);
                };
                self.lists.add(row.line);
                for name in listed_names(cells[1], mark) {
                    self.edge([u, raw.vertex(&self.id(name, 1))?], row, raw)?;
                    raw.check_attributes()?;
                }
            }
            [is_second, _] => {
                let side = usize::from(is_second);
                if self
                    .slots
                    .iter()
                    .any(|&(column, _)| is_number(row.cell(column)))
                {
                    let message = format!("the edge at {} has no other end", quoted(cells[side]));
                    return Err(FormatError::at(row.line, message).choose(Choice::Ends));
                }
                self.vertex(row, side, raw)?;
                self.lone.add(row.line);
            }
        }
        Ok(())
    }

    fn edge(&self, [u, v]: [u32; 2], row: Row<'a>, raw: &mut RawGraph) -> Result<()> {
        let edge = raw.edge(u, v, row.line)?;
        for &(column, slot) in self
            .slots
            .iter()
            .take_while(|(column, _)| *column < row.width())
        {
            match row.cell(column) {
                cell if self.is_export => raw.fields.put(edge, slot, &unguard(cell)),
                cell if is_dictionary(cell) => {
                    entries(cell).for_each(|(name, value)| raw.fields.set(edge, name, value))
                }
                cell => raw.fields.put(edge, slot, cell),
            }
        }
        Ok(())
    }

    /// A row of totals, or a sentence under the table.
    fn is_footer(&self, row: Row<'a>, raw: &RawGraph) -> bool {
        let first = row.filled().next().unwrap_or_default();
        let is_total = is_total(first) && raw.find(first).is_none() && raw.edge_count() > 0;
        let is_edge = self
            .ends
            .iter()
            .any(|&end| raw.find(row.cell(end)).is_some() && !is_number(row.cell(end)));
        let is_sentence =
            row.filled().count() == 1 && (first.contains(": ") || first.split(' ').count() >= 4);
        is_total && !is_edge && row.filled().skip(1).all(is_number)
            || is_sentence && raw.find(first).is_none()
    }

    /// Refuses a row in which the columns may have slipped, or an end that is a spreadsheet's error.
    fn check_row(&mut self, row: Row<'a>) -> Result<()> {
        if self.ends.iter().any(|&end| row.cell(end) == UNCALCULATED) {
            return Err(FormatError::at(
                row.line,
                format!("an end of the edge is {UNCALCULATED_ADVICE}"),
            ));
        }
        if let Some(error) = self
            .ends
            .iter()
            .map(|&end| row.cell(end))
            .find(|cell| is_spreadsheet_error(cell))
        {
            return Err(FormatError::at(
                row.line,
                format!("{} is a spreadsheet error, not a vertex", quoted(error)),
            ));
        }
        let names = &self.head.names;
        let are_all_as_wide = || {
            self.grid
                .rows(self.head.body)
                .take(20)
                .all(|other| other.width() == row.width())
        };
        if !self.head.has_header_row()
            || row.width() <= names.len()
            || is_dictionary(row.cell(row.width() - 1))
        {
            return Ok(());
        }
        let last = names.len() - 1;
        let is_used = self.ends.contains(&last) || meaning(&names[last]) <= Meaning::Weight;
        let is_split_number =
            names.len() > 2 && is_used && !self.ends.contains(&last) && row.cell(last) == "0";
        if is_used && (is_split_number || !are_all_as_wide()) {
            let message = format!(
                "this row has {} cells and the header has {}. A name or a number with the separator in it needs quotes",
                row.width(),
                names.len()
            );
            return Err(FormatError::at(row.line, message).choose(Choice::Separator));
        }
        self.overfull.add(row.line);
        Ok(())
    }

    fn report(&self, options: &ImportOptions, raw: &mut RawGraph) {
        let grid = self.grid;
        let head = self.head;
        let placeholders = raw
            .vertices
            .iter()
            .map(|vertex| &vertex.id)
            .filter(|id| among(id, "NA N/A n/a NaN nan null NULL None -"));
        let placeholders = quoted_list(placeholders);
        let dates: Vec<&String> = raw
            .vertices
            .iter()
            .map(|vertex| &vertex.id)
            .filter(|id| is_date_or_time(id))
            .collect();
        let log = &mut raw.log;
        if !dates.is_empty()
            && dates.len() < raw.vertices.len()
            && log.reading.format.is_some_and(Format::is_workbook)
        {
            log.doubt(
                None,
                format!(
                    "Some ids are dates, which a spreadsheet may have made of names such as SEPT2: {}.",
                    quoted_list(dates)
                ),
            );
        }
        if !placeholders.is_empty() && !self.is_export {
            log.doubt(
                None,
                format!("Read {placeholders} as a vertex, though it may stand for a missing one."),
            );
        }
        if grid.is_bipartite {
            log.tell("The file is marked as bipartite, so \"left 1\" and \"right 1\" are different vertices.");
        }
        if self.has_float_ids {
            log.tell("Read ids such as 12.0 as whole numbers.");
        }
        if let (Some(rows), Some(mark)) = (self.lists.phrase("row"), self.list_mark) {
            log.doubt(
                None,
                format!(
                    "Read {rows} with \"{mark}\" in the second end as an edge to each of the names."
                ),
            );
        }
        if let Some(rows) = self.lone.phrase("row") {
            let text = format!("Read {rows} with only one name as a vertex, not as an edge.");
            if self.is_export {
                log.tell(text)
            } else {
                log.doubt(None, text)
            }
        }
        if let Some(rows) = self.blank.phrase("row") {
            log.tell(format!("Skipped {rows} with no vertex."));
        }
        if let Some(rows) = self.footers.phrase("row") {
            log.doubt(
                None,
                format!("Skipped {rows} of totals or notes under the table."),
            );
        }
        if let Some(rows) = self.overfull.phrase("row") {
            log.doubt(
                Choice::Separator,
                format!("Found {rows} with more cells than the header has names."),
            );
        }
        if head.has_header_row() || options.header.is_some() || grid.height() < head.body + 2 {
            return;
        }
        let first = grid.row(head.body);
        if first.cells().any(|cell| cell.len() > 1)
            && first.width() >= 2
            && head.names.is_empty()
            && !is_dictionary(first.cell(2))
            && stands_apart(grid, head.body)
        {
            let line = first.line;
            let names = quoted_list(first.cells().take(2));
            log.doubt(
                Choice::Header,
                format!("Read line {line} ({names}) as an edge, though it could be a header."),
            );
        }
    }
}

/// A row such as `-, -, (%)` under the header.
fn is_units(row: Row<'_>) -> bool {
    let is_bracketed = |cell: &str| {
        cell.starts_with(['(', '['])
            && cell.ends_with([')', ']'])
            && !cell.contains(char::is_numeric)
    };
    row.filled()
        .all(|cell| matches!(cell, "-" | "–" | "%") || is_bracketed(cell))
}

fn is_spreadsheet_error(cell: &str) -> bool {
    cell.starts_with('#') && among(cell, "#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL!")
}
