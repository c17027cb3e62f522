//! Reading the files that a command names.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use reachlab::internal::formats::{
    self, Choice, Format, FormatError, Import, ImportOptions, MAX_BYTES, Mapping, SourceFile,
};
use reachlab::internal::graph::{Link, Network};

use crate::console::{Failure, tell};

const HEADING: &str = "Reading the file";

#[derive(Args)]
pub struct InputArguments {
    /// A graph file, packed or not; a saved project; or - for standard input
    pub file: PathBuf,
    /// A table of the vertices' ids, labels and coordinates
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    vertices: Option<PathBuf>,
    /// The file's format [default: by its content]
    #[arg(long, value_parser = format_parser(), help_heading = HEADING)]
    format: Option<Format>,
    /// A table's two columns of vertices, by name or by number from 1
    #[arg(long, num_args = 2, value_names = ["SOURCE", "TARGET"], help_heading = HEADING)]
    columns: Vec<String>,
    /// The column or attribute that holds the weights
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    weight: Option<String>,
    /// What the weights are [default: probabilities if their name or values say so, else uniform]
    #[arg(long, value_parser = mapping_parser(), help_heading = HEADING)]
    mapping: Option<Mapping>,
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

fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::all().map(Format::id)).try_map(|id| Format::from_id(&id).ok_or("no such format"))
}

fn mapping_parser() -> impl TypedValueParser<Value = Mapping> {
    PossibleValuesParser::new(Mapping::ALL.map(|mapping| PossibleValue::new(mapping.id()).help(mapping.summary())))
        .try_map(|id| Mapping::ALL.into_iter().find(|mapping| mapping.id() == id).ok_or("no such mapping"))
}

fn separator(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().map_err(|_| "give one character, \"tab\" or \"space\""),
    }
}

impl InputArguments {
    /// What to call the graph.
    pub fn title(&self) -> String {
        self.file.file_prefix().filter(|&stem| stem != "-").unwrap_or_default().to_string_lossy().into_owned()
    }

    /// Reads the graph. The caller shows the report, whose notes name the flags that overrule them.
    pub fn read(&self) -> Result<Import, Failure> {
        let files = std::iter::once(&self.file).chain(&self.vertices).map(|path| source_file(path));
        let files = files.collect::<Result<Vec<_>, _>>()?;
        let options = ImportOptions {
            format: self.format,
            ends: self.columns.last_chunk().map(|[source, target]| (source.clone(), target.clone())),
            weight: self.weight.clone(),
            mapping: self.mapping,
            independent_repeats: self.repeats == Repeats::Independent,
            header: (self.header || self.no_header).then_some(self.header),
            separator: self.separator,
            encoding: self.encoding.clone(),
            part: self.part.clone(),
            vertex_table: files.get(1).map(|file| file.name.clone()),
        };
        let explained = |error: FormatError| Failure::Said(format!("{error}{}", hint(error.choice)));
        let mut import = formats::read(&files, &options).map_err(explained)?;
        import.report.notes.iter_mut().for_each(|note| note.text += &hint(note.choice));
        Ok(import)
    }
}

fn hint(choice: Option<Choice>) -> String {
    let flag = choice.map(|choice| match choice {
        Choice::Format => "--format",
        Choice::Ends => "--columns",
        Choice::Weight => "--weight",
        Choice::Mapping => "--mapping",
        Choice::Repeats => "--repeats",
        Choice::Header => "--header and --no-header",
        Choice::Separator => "--separator",
        Choice::Encoding => "--encoding",
        Choice::Part => "--part",
        Choice::VertexTable => "--vertices and --columns",
    });
    flag.map(|flag| format!(" (see {flag})")).unwrap_or_default()
}

/// The pairs in the table at `path`, as links between the vertices of `network`.
pub fn read_candidates(path: &Path, network: &Network) -> Result<Vec<Link>, Failure> {
    let table = formats::read_candidates(&source_file(path)?, network)?;
    table.notes.iter().for_each(|note| tell("note", &format!("{}: {}", path.display(), note.text)));
    Ok(table.links)
}

fn source_file(path: &Path) -> Result<SourceFile, Failure> {
    let is_piped = path == Path::new("-");
    let name = if is_piped { "standard input".to_owned() } else { path.display().to_string() };
    let unreadable = |error: io::Error| Failure::Said(format!("{name} could not be read: {error}"));
    let stream: Box<dyn Read> = if is_piped {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        formats::check_bytes(size).map_err(|error| Failure::Said(format!("{name}: {error}")))?;
        Box::new(file)
    };
    let mut bytes = Vec::new();
    // One byte past the limit is enough for the reader to refuse it.
    stream.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(SourceFile::new(name, bytes))
}
