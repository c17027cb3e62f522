//! The flags that say how the graph is read.

use std::path::PathBuf;

use crate::api::reading::with_hint;
use crate::formats::{Choice, Format, FormatError, ImportOptions, Mapping, Reading, Report};
use crate::{Error, Network, ReadOptions};
use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Args, ValueEnum};
use unicode_width::UnicodeWidthStr;

use super::console::Failure;
use super::parsers::{number, separator};
use super::source::source_file;

const HEADING: &str = "Reading the file";

#[derive(Args)]
pub struct InputArguments {
    /// A graph file, packed or not; a saved project; or - for standard input
    pub file: PathBuf,
    /// A table of the vertices' ids, labels, coordinates and other attributes
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    vertices: Option<PathBuf>,
    /// The file's format [default: by its content]
    #[arg(long, value_parser = format_parser(), help_heading = HEADING)]
    format: Option<String>,
    /// A table's two columns of vertices, by name or by number from 1
    #[arg(long, num_args = 2, value_names = ["SOURCE", "TARGET"], help_heading = HEADING)]
    columns: Vec<String>,
    /// The column or attribute that holds the weights
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    weight: Option<String>,
    /// What the weights are [default: probabilities if their name and values allow it, else uniform]
    #[arg(long, value_parser = mapping_parser(), help_heading = HEADING)]
    mapping: Option<String>,
    /// Divide the weights by this number to get the probabilities
    #[arg(long, value_name = "N", value_parser = number, help_heading = HEADING)]
    divide_by: Option<f64>,
    /// The column or attribute that holds the vertices' labels
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    label: Option<String>,
    /// What a repeated edge counts as
    #[arg(long, value_enum, default_value = "once", help_heading = HEADING)]
    repeats: Repeats,
    /// A table's first row names its columns
    #[arg(long, help_heading = HEADING)]
    header: bool,
    /// A table's first row is data
    #[arg(long, conflicts_with = "header", help_heading = HEADING)]
    no_header: bool,
    /// What parts a table's cells: a character, "tab" or "space"
    #[arg(long, value_name = "CHAR", value_parser = separator, help_heading = HEADING)]
    separator: Option<char>,
    /// The text's encoding, such as windows-1252 or shift_jis
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    encoding: Option<String>,
    /// The sheet of a workbook, or the member of an archive, that holds the edges
    #[arg(long, visible_alias = "sheet", value_name = "NAME", help_heading = HEADING)]
    part: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Repeats {
    /// One edge
    Once,
    /// Independent links, any of which is enough
    Independent,
}

fn format_parser() -> PossibleValuesParser {
    PossibleValuesParser::new(Format::all().map(Format::id))
}

fn mapping_parser() -> PossibleValuesParser {
    PossibleValuesParser::new(
        Mapping::ALL.map(|mapping| PossibleValue::new(mapping.id()).help(mapping.summary())),
    )
}

impl InputArguments {
    /// Reads the graph, and gives the account of how.
    pub fn read(&self) -> Result<(Network, Report), Failure> {
        let file = source_file(&self.file)?;
        let options = ReadOptions {
            format: self.format.clone(),
            mapping: self.mapping.clone(),
            vertices: self.vertices.as_deref().map(source_file).transpose()?,
            others: ImportOptions {
                ends: self
                    .columns
                    .last_chunk()
                    .map(|[source, target]| (source.clone(), target.clone())),
                weight: self.weight.clone(),
                divisor: self.divide_by,
                label: self.label.clone(),
                independent_repeats: self.repeats == Repeats::Independent,
                header: (self.header || self.no_header).then_some(self.header),
                separator: self.separator,
                encoding: self.encoding.clone(),
                part: self.part.clone(),
                ..ImportOptions::default()
            },
        };
        let import = options.import(file, |error| {
            let ways_on = ways_on(&error);
            Error::input(format!("{}{ways_on}", with_hint(error)))
        })?;
        let report = import.report.clone();
        let name = self.file.to_string_lossy();
        Ok((
            Network::of(import, if name == "-" { "" } else { &name }),
            report,
        ))
    }
}

/// Where it is unclear how a table is to be read: its first rows, and the flags to try.
fn ways_on(error: &FormatError) -> String {
    const SHOWN_COLUMNS: usize = 8;
    let Reading {
        format,
        columns,
        sample,
        ends,
        ..
    } = &*error.reading;
    if sample.is_empty()
        || !error.is_ambiguous
            && !matches!(
                error.choice,
                Some(Choice::Ends | Choice::Format | Choice::Separator)
            )
    {
        return String::new();
    }
    let rows: Vec<&Vec<String>> = std::iter::once(columns)
        .filter(|names| !names.is_empty())
        .chain(sample)
        .collect();
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.width())
            .max()
            .unwrap_or(0)
    };
    let mut text = format.map_or("\n\nIt starts:\n".to_owned(), |format| {
        format!("\n\nRead as {}, it starts:\n", format.name())
    });
    for row in &rows {
        let padded = row
            .iter()
            .take(SHOWN_COLUMNS)
            .enumerate()
            .map(|(column, cell)| format!("{cell}{}", " ".repeat(width(column) - cell.width())));
        text += &format!("  {}\n", padded.collect::<Vec<_>>().join("  ").trim_end());
    }
    text += "\nTry:";
    if columns.len() > 1 {
        let (source, target) = ends.unwrap_or((0, 1));
        text += &format!(
            "\n  --columns {} {}       to name the ends; these are the likeliest",
            source + 1,
            target + 1
        );
    }
    text + "\n  --separator CHAR    if the cells are parted wrongly\n  --format FORMAT     if it is an adjlist, a matrix or another format"
}
