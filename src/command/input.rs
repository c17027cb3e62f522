//! The flags that say how the graph is read.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Args, ValueEnum};

use super::console::Failure;
use super::source::source_file;
use super::table::table;
use crate::api::reading::with_hint;
use crate::api::{Error, Network, ReadOptions};
use crate::formats::{Choice, Format, FormatError, ImportOptions, Mapping, Report};

/// An error shows at most this many columns of a table that could not be read.
const MAX_SHOWN_COLUMNS: usize = 8;
const HEADING: &str = "Reading the file";

#[derive(Args)]
pub struct InputArguments {
    /// A graph file, compressed or not; a saved project; or - for standard input
    file: PathBuf,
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
    /// What the weights are [default: probabilities if their name and values allow it, else
    /// uniform]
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
    /// What separates a table's cells: a character, "tab" or "space"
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

fn number(text: &str) -> Result<f64, &'static str> {
    text.parse().map_err(|_| "give a number")
}

fn separator(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text
            .parse()
            .map_err(|_| "give one character, \"tab\" or \"space\""),
    }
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
    /// Reads the graph, and gives the report on how it was read.
    pub fn read(&self) -> Result<(Network, Report), Failure> {
        let file = source_file(&self.file)?;
        let import = self.read_options()?.import(file, describe_error)?;
        let report = import.report.clone();
        let name = self.file.to_string_lossy();
        let name = if name == "-" { "" } else { &name };
        Ok((Network::from_import(import, name), report))
    }

    fn read_options(&self) -> Result<ReadOptions, Failure> {
        let ends = self.columns.last_chunk();
        Ok(ReadOptions {
            format: self.format.clone(),
            mapping: self.mapping.clone(),
            vertices: self.vertices.as_deref().map(source_file).transpose()?,
            others: ImportOptions {
                ends: ends.map(|[source, target]| (source.clone(), target.clone())),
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
        })
    }
}

/// The reader's error. Where it is unclear how a table is to be read, its first rows and the flags
/// to try are added.
fn describe_error(error: FormatError) -> Error {
    let is_about_structure = matches!(
        error.choice,
        Some(Choice::Ends | Choice::Format | Choice::Separator)
    );
    if error.reading.sample.is_empty() || !(error.is_ambiguous || is_about_structure) {
        return with_hint(error);
    }
    let first_rows = first_rows(&error);
    let flags_to_try = flags_to_try(&error);
    let message = with_hint(error);
    Error::input(format!("{message}\n\n{first_rows}\n\n{flags_to_try}"))
}

fn first_rows(error: &FormatError) -> String {
    let reading = &error.reading;
    let mut text = match reading.format {
        Some(format) => format!("Read as {}, it starts:", format.name()),
        None => "It starts:".to_owned(),
    };
    let heading = Some(&reading.columns).filter(|names| !names.is_empty());
    let rows = heading.into_iter().chain(&reading.sample);
    let shown = rows.map(|row| row.iter().take(MAX_SHOWN_COLUMNS).cloned().collect());
    for line in table(shown).lines() {
        text += &format!("\n  {line}");
    }
    text
}

fn flags_to_try(error: &FormatError) -> String {
    let mut text = "Try:\n".to_owned();
    if error.reading.columns.len() > 1 {
        let (source, target) = error.reading.ends.unwrap_or((0, 1));
        let numbers = format!("{} {}", source + 1, target + 1);
        text += &format!("  --columns {numbers}       to name the ends; these are the likeliest\n");
    }
    text += "  --separator CHAR    if the cells are split wrongly\n";
    text + "  --format FORMAT     if it is an adjlist, a matrix or another format"
}
