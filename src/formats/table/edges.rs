//! Reads edge lists and edge tables, which have an edge in each row.

use std::borrow::Cow;

use super::column_sample::ColumnSample;
use super::dictionary::{entries, is_dictionary};
use super::exported::EDGES_HEADER;
use super::header::{TableHeader, stands_apart};
use super::nominations::{list_separator, listed_names};
use super::{columns, end_checks};
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::grid::{Grid, Row};
use crate::formats::lexical::cell::{
    UNCALCULATED, UNCALCULATED_ADVICE, is_date_or_time, is_missing, is_number, parse_number,
    unescape_cell,
};
use crate::formats::lexical::quoting::{quoted, quoted_list};
use crate::formats::lexical::vocabulary::{find_partner, is_in_list, is_total, meaning, name_key};
use crate::formats::options::ImportOptions;
use crate::formats::raw_graph::{RawGraph, VertexDescription};
use crate::formats::report::{Choice, ImportLog, Occurrences, Reading};

/// An edge table whose columns are known.
struct EdgeTable<'a> {
    grid: &'a Grid,
    header: &'a TableHeader,
    ends: [usize; 2],
    labels: LabelColumns,
    /// Each of the other columns, with its slot among the edges' attributes.
    slots: Vec<(usize, Option<usize>)>,
    /// Whether we wrote the table ourselves, so that every row is data and every name is exact.
    is_export: bool,
    id_style: IdStyle,
    /// The character that separates several names in a cell of the second end, if any does.
    list_separator: Option<char>,
    odd_rows: OddRows,
}

struct LabelColumns {
    /// The columns such as `source_label` and `target_label`.
    own: [Option<usize>; 2],
    /// The pair of columns that the user chose for the labels, with the name of the first.
    chosen: Option<(String, [usize; 2])>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum IdStyle {
    /// Each id is taken as it is written.
    Text,
    /// The ids are whole numbers, and some are written like 12.0 or 1.2e+01.
    WholeFloats,
    /// The ids are numbers, so a word such as `NA` among them is a missing end.
    NumbersWithGaps,
}

/// The rows that were not simply one edge.
#[derive(Default)]
struct OddRows {
    /// Rows with several names in the second end.
    lists: Occurrences,
    /// Rows with only one vertex.
    lone: Occurrences,
    /// Rows with no vertex, such as a repeated header or a row of units.
    blank: Occurrences,
    /// Totals or notes under the table.
    footers: Occurrences,
    /// Rows with more cells than the header has names.
    overfull: Occurrences,
}

pub fn read(
    grid: &Grid,
    header: &TableHeader,
    options: &ImportOptions,
    raw: &mut RawGraph,
) -> Result<()> {
    let names = columns::names(grid, header);
    let reading = &mut raw.log.reading;
    reading.columns = names.clone();
    reading.header = header.has_header_row();
    reading.sample = grid.sample(header.first_data_row);

    // The ends are the user's choice, or named by the header, or else guessed.
    let named_ends = columns::named_ends(grid, header, &names);
    let ends = match (&options.ends, named_ends) {
        (Some(chosen), _) => columns::chosen_ends(&names, chosen)?,
        (None, Some(ends)) => ends,
        (None, None) => columns::guess_ends(grid, header, &names, &mut raw.log)?,
    };
    if options.ends.is_none() {
        end_checks::check_not_geometry(grid, header, &names, ends)?;
    }
    raw.log.reading.ends = Some(ends);
    let ends = [ends.0, ends.1];
    let are_ends_from_header = options.ends.is_none() && named_ends.is_some();

    let labels = LabelColumns::find(&names, ends, options, &mut raw.log.reading);
    let has_other_pairs = !raw.log.reading.labels.is_empty();
    if has_other_pairs && are_ends_from_header && name_key(&names[ends[0]]) != "source" {
        let [one, other] = ends.map(|end| quoted(&names[end]));
        raw.log.note_with_choice(
            Choice::Ends,
            format!("Of several pairs of columns, took {one} and {other} for the ends."),
        );
    }

    let mut table = EdgeTable::new(grid, header, &names, ends, labels, raw);
    table.read_rows(raw)?;
    if raw.edge_count() == 0 && !table.is_export && options.format.is_none() {
        return Err(
            FormatError::new("no edges were found: no row names two vertices")
                .with_choice(Choice::Separator),
        );
    }

    // Check the ends against the graph that they gave.
    if are_ends_from_header {
        end_checks::doubt_third_end(&names, ends, &mut raw.log);
    }
    let is_guess =
        named_ends.is_none() || end_checks::could_be_intervals(grid, header, &names, ends);
    if options.ends.is_none() && is_guess && options.format != Some(Format::EDGE_LIST) {
        let non_edge_rows = table.odd_rows.lone.count + table.odd_rows.blank.count;
        end_checks::check_guessed_ends(grid, header, ends, non_edge_rows, raw)?;
    }
    table.report_ids(raw);
    table.report_rows(&mut raw.log);
    if options.header.is_none() {
        table.doubt_first_row(&mut raw.log);
    }
    Ok(())
}

impl LabelColumns {
    /// Finds the label columns, and lists in `reading` the pairs that the user could choose.
    fn find(
        names: &[String],
        ends: [usize; 2],
        options: &ImportOptions,
        reading: &mut Reading,
    ) -> Self {
        let own = ends.map(|end| {
            let wanted = name_key(&names[end]) + "label";
            names.iter().position(|name| name_key(name) == wanted)
        });
        // Any other pair of columns such as `from_name, to_name` can give the labels too.
        let is_taken = |column: &usize| ends.contains(column) || own.contains(&Some(*column));
        let mut pairs = Vec::new();
        for (column, name) in names.iter().enumerate().take(100) {
            if let Some(partner) = find_partner(name, names)
                && !is_taken(&column)
                && !is_taken(&partner)
            {
                pairs.push((name.clone(), [column, partner]));
            }
        }
        reading.labels = pairs.iter().map(|(name, _)| name.clone()).collect();
        let wanted = options.label.as_deref().map(name_key);
        let chosen = pairs
            .into_iter()
            .find(|(name, _)| Some(name_key(name)) == wanted);
        Self { own, chosen }
    }
}

impl IdStyle {
    fn detect(grid: &Grid, header: &TableHeader, ends: [usize; 2]) -> Self {
        let ids = || {
            grid.rows(header.first_data_row)
                .flat_map(|row| ends.map(|end| row.cell(end)))
                .filter(|id| !id.is_empty())
        };
        let is_float_notation =
            |id: &str| id.contains(['.', ',']) || (id.contains(['e', 'E']) && id.contains('+'));
        let is_whole = |id: &str| {
            parse_number(id).is_some_and(|value| value.fract() == 0.0 && value.abs() < 1e15)
        };
        if ids().any(is_float_notation) && ids().all(is_whole) {
            Self::WholeFloats
        } else if ids().any(is_missing)
            && ids().any(is_number)
            && ids().all(|id| is_missing(id) || is_number(id))
        {
            Self::NumbersWithGaps
        } else {
            Self::Text
        }
    }
}

impl<'a> EdgeTable<'a> {
    /// Prepares to read, and registers the other columns as attributes in `raw`.
    fn new(
        grid: &'a Grid,
        header: &'a TableHeader,
        names: &[String],
        ends: [usize; 2],
        labels: LabelColumns,
        raw: &mut RawGraph,
    ) -> Self {
        let is_export = header.names.join(",").starts_with(EDGES_HEADER);
        // The numbers that R and pandas give their rows are not the user's data.
        let is_row_number = |column: usize| {
            column == 0
                && header.names.first().is_some_and(String::is_empty)
                && ColumnSample::new(grid, header.first_data_row, 0).counts_up()
        };
        let mut slots = Vec::new();
        for (column, name) in names.iter().enumerate() {
            if ends.contains(&column) || labels.own.contains(&Some(column)) || is_row_number(column)
            {
                continue;
            }
            let name = if is_export {
                unescape_cell(name)
            } else {
                name.into()
            };
            slots.push((column, raw.edge_fields.slot(&name)));
        }
        raw.edge_fields.has_too_many |= header.names.len() > names.len();

        let mut table = Self {
            grid,
            header,
            ends,
            labels,
            slots,
            is_export,
            id_style: IdStyle::Text,
            list_separator: None,
            odd_rows: OddRows::default(),
        };
        if !is_export {
            table.id_style = IdStyle::detect(grid, header, ends);
            table.list_separator = list_separator(grid, header, ends);
        }
        table
    }

    fn read_rows(&mut self, raw: &mut RawGraph) -> Result<()> {
        // The ids are normalised as they are read, so they need no merging afterwards.
        raw.has_exact_ids = true;
        raw.is_edge_table = !self.is_export;
        let rows = self.grid.rows(self.header.first_data_row);
        let has_both_ends = |row: &Row<'_>| self.ends.iter().all(|&end| !row.cell(end).is_empty());
        let last_edge_line = rows
            .clone()
            .rfind(has_both_ends)
            .map_or(u32::MAX, |row| row.line);
        // Gephi's tables give each edge's direction in a column.
        let direction_column = self
            .header
            .names
            .iter()
            .position(|name| is_in_list(&name_key(name), "type directed"));
        for row in rows {
            if let Some(cell) = direction_column.map(|column| row.cell(column)) {
                raw.is_directed |=
                    cell.eq_ignore_ascii_case("directed") || cell.eq_ignore_ascii_case("true");
            }
            if self.is_export {
                self.read_row(row, raw)?;
            } else if self.is_part_of_header(row, raw) {
                self.odd_rows.blank.add(row.line);
            } else if row.line >= last_edge_line && self.is_footer(row, raw) {
                self.odd_rows.footers.add(row.line);
            } else {
                self.check_ends(row)?;
                self.check_width(row)?;
                self.read_row(row, raw)?;
            }
        }
        Ok(())
    }

    /// The id of the vertex that `cell` names. `side` is 0 for the first end and 1 for the second.
    fn id(&self, cell: &'a str, side: usize) -> Cow<'a, str> {
        if self.grid.is_bipartite {
            return format!("{}{cell}", ["left ", "right "][side]).into();
        }
        if self.id_style == IdStyle::WholeFloats
            && let Some(value) = parse_number(cell)
        {
            return (value as i64).to_string().into();
        }
        unescape_cell(cell)
    }

    /// Adds the vertex at one end of `row`, with its label.
    fn add_end(&self, row: Row<'a>, side: usize, raw: &mut RawGraph) -> Result<u32> {
        let cell = row.cell(self.ends[side]);
        let vertex = raw.add_vertex(&self.id(cell, side))?;
        if let Some(label) = self.labels.own[side].map(|column| row.cell(column)) {
            let mut description = VertexDescription::default();
            description.set_label(&unescape_cell(label));
            raw.describe(vertex, description);
        }
        if let Some((name, columns)) = &self.labels.chosen {
            raw.vertex_attributes
                .set(vertex, name, row.cell(columns[side]));
        }
        Ok(vertex)
    }

    fn read_row(&mut self, row: Row<'a>, raw: &mut RawGraph) -> Result<()> {
        let cells = self.ends.map(|end| match row.cell(end) {
            cell if self.id_style == IdStyle::NumbersWithGaps && is_missing(cell) => "",
            cell => cell,
        });
        match cells {
            ["", ""] => self.odd_rows.blank.add(row.line),
            [_, ""] => self.read_lone_vertex(row, 0, raw)?,
            ["", _] => self.read_lone_vertex(row, 1, raw)?,
            [_, second] => {
                let u = self.add_end(row, 0, raw)?;
                if let Some(separator) = self.list_separator
                    && second.contains(separator)
                {
                    self.odd_rows.lists.add(row.line);
                    for name in listed_names(second, separator) {
                        let v = raw.add_vertex(&self.id(name, 1))?;
                        self.add_edge([u, v], row, raw)?;
                        raw.check_attributes()?;
                    }
                } else {
                    let v = self.add_end(row, 1, raw)?;
                    self.add_edge([u, v], row, raw)?;
                }
            }
        }
        Ok(())
    }

    /// Reads a row with only one end as a vertex. If the row also has a number, it was meant as an
    /// edge, and is an error.
    fn read_lone_vertex(&mut self, row: Row<'a>, side: usize, raw: &mut RawGraph) -> Result<()> {
        if self
            .slots
            .iter()
            .any(|&(column, _)| is_number(row.cell(column)))
        {
            let name = quoted(row.cell(self.ends[side]));
            let message = format!("the edge at {name} has no other end");
            return Err(FormatError::at(row.line, message).with_choice(Choice::Ends));
        }
        self.add_end(row, side, raw)?;
        self.odd_rows.lone.add(row.line);
        Ok(())
    }

    /// Lists an edge with the attributes in `row`.
    fn add_edge(&self, [u, v]: [u32; 2], row: Row<'a>, raw: &mut RawGraph) -> Result<()> {
        let edge = raw.add_edge(u, v, row.line)?;
        for &(column, slot) in self
            .slots
            .iter()
            .take_while(|(column, _)| *column < row.width())
        {
            match row.cell(column) {
                cell if self.is_export => {
                    raw.edge_fields
                        .set_by_slot(edge, slot, &unescape_cell(cell))
                }
                cell if is_dictionary(cell) => {
                    entries(cell).for_each(|(name, value)| raw.edge_fields.set(edge, name, value))
                }
                cell => raw.edge_fields.set_by_slot(edge, slot, cell),
            }
        }
        Ok(())
    }

    /// Whether `row` repeats the header, or gives the units under it.
    fn is_part_of_header(&self, row: Row<'a>, raw: &RawGraph) -> bool {
        if !self.header.has_header_row() {
            return false;
        }
        let header_row = self.grid.row(self.header.title_rows);
        // In a sheet, headings that are merged downwards repeat the names of the ends alone.
        let is_merged_heading = row.line == header_row.line + 1
            && self
                .ends
                .iter()
                .all(|&end| row.cell(end) == header_row.cell(end))
            && !row.cells().any(is_number);
        row.cells().eq(header_row.cells())
            || is_merged_heading
            || (raw.vertices.is_empty() && is_units(row))
    }

    /// Whether `row`, at the foot of the table, holds totals or a sentence.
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

    /// Refuses an end that is a spreadsheet's error or an uncalculated formula.
    fn check_ends(&self, row: Row<'a>) -> Result<()> {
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
        Ok(())
    }

    /// Refuses a row that is wider than the header, if its columns may have slipped so that an end
    /// or a weight is wrong. Any other such row is only counted.
    fn check_width(&mut self, row: Row<'a>) -> Result<()> {
        let names = &self.header.names;
        let are_all_as_wide = || {
            self.grid
                .rows(self.header.first_data_row)
                .take(20)
                .all(|other| other.width() == row.width())
        };
        if !self.header.has_header_row()
            || row.width() <= names.len()
            || is_dictionary(row.cell(row.width() - 1))
        {
            return Ok(());
        }
        let last = names.len() - 1;
        let is_last_used = self.ends.contains(&last) || meaning(&names[last]).is_chance_or_weight();
        // An unquoted `0,5` splits into a weight of 0 and one more cell.
        let is_split_number =
            names.len() > 2 && !self.ends.contains(&last) && row.cell(last) == "0";
        if is_last_used && (is_split_number || !are_all_as_wide()) {
            let message = format!(
                "this row has {} cells and the header has {}. A name or a number with the \
                 separator in it needs quotes",
                row.width(),
                names.len()
            );
            return Err(FormatError::at(row.line, message).with_choice(Choice::Separator));
        }
        self.odd_rows.overfull.add(row.line);
        Ok(())
    }

    /// Reports ids that were changed, or that may not be what the user meant.
    fn report_ids(&self, raw: &mut RawGraph) {
        let ids = raw.vertices.iter().map(|vertex| &vertex.id);
        let is_placeholder = |id: &&String| is_in_list(id, "NA N/A n/a NaN nan null NULL None -");
        let placeholders = quoted_list(ids.clone().filter(is_placeholder));
        let dates: Vec<&String> = ids.filter(|id| is_date_or_time(id)).collect();
        let log = &mut raw.log;
        if !dates.is_empty()
            && dates.len() < raw.vertices.len()
            && log.reading.format.is_some_and(Format::is_workbook)
        {
            log.note_doubt(
                None,
                format!(
                    "Some ids are dates, which a spreadsheet may have made of names such as \
                     SEPT2: {}.",
                    quoted_list(dates)
                ),
            );
        }
        if !placeholders.is_empty() && !self.is_export {
            log.note_doubt(
                None,
                format!("Read {placeholders} as a vertex, though it may stand for a missing one."),
            );
        }
        if self.grid.is_bipartite {
            log.note(
                "The file is marked as bipartite, so \"left 1\" and \"right 1\" are \
                different vertices.",
            );
        }
        if self.id_style == IdStyle::WholeFloats {
            log.note("Read ids such as 12.0 as whole numbers.");
        }
    }

    fn report_rows(&self, log: &mut ImportLog) {
        let OddRows {
            lists,
            lone,
            blank,
            footers,
            overfull,
        } = self.odd_rows;
        if let (Some(rows), Some(mark)) = (lists.phrase("row"), self.list_separator) {
            log.note_doubt(
                None,
                format!(
                    "Read {rows} with \"{mark}\" in the second end as an edge to each of the names."
                ),
            );
        }
        if let Some(rows) = lone.phrase("row") {
            let text = format!("Read {rows} with only one name as a vertex, not as an edge.");
            if self.is_export {
                log.note(text)
            } else {
                log.note_doubt(None, text)
            }
        }
        if let Some(rows) = blank.phrase("row") {
            log.note(format!("Skipped {rows} with no vertex."));
        }
        if let Some(rows) = footers.phrase("row") {
            log.note_doubt(
                None,
                format!("Skipped {rows} of totals or notes under the table."),
            );
        }
        if let Some(rows) = overfull.phrase("row") {
            log.note_doubt(
                Choice::Separator,
                format!("Found {rows} with more cells than the header has names."),
            );
        }
    }

    /// Warns if the first row was read as an edge but could be a header of unknown words.
    fn doubt_first_row(&self, log: &mut ImportLog) {
        let Self { grid, header, .. } = self;
        if header.has_header_row() || grid.height() < header.first_data_row + 2 {
            return;
        }
        let first = grid.row(header.first_data_row);
        if first.cells().any(|cell| cell.len() > 1)
            && first.width() >= 2
            && header.names.is_empty()
            && !is_dictionary(first.cell(2))
            && stands_apart(grid, header.first_data_row)
        {
            let line = first.line;
            let names = quoted_list(first.cells().take(2));
            log.note_doubt(
                Choice::Header,
                format!("Read line {line} ({names}) as an edge, though it could be a header."),
            );
        }
    }
}

/// Whether `row` gives units, as `-, -, (%)` does.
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
    cell.starts_with('#') && is_in_list(cell, "#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL!")
}
