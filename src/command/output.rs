//! `--output`: writing the graph, its tables and its picture.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::PossibleValuesParser;

use super::console::{Failure, Style, log, print_bytes, with_progress_bar};
use crate::api::explanation::ExplainedPlan;
use crate::api::export::Exporter;
use crate::api::{Error, OutputFile, Problem};
use crate::formats::Format;
use crate::job::{Export, Measured};

pub const HEADING: &str = "Writing files";

pub fn kind_parser() -> PossibleValuesParser {
    PossibleValuesParser::new(Export::all().map(Export::id))
}

#[derive(Args)]
pub struct OutputArguments {
    /// Write the graph with the added edges marked, or a table, a picture or a report, by the
    /// extension. Repeat it for several
    ///
    /// The graph: .csv .graphml .gexf .gml .dot .json .edges. The whole project: .reachlab.
    /// Tables: .plan.csv .vertices.csv. The picture: .svg .tex. The report: .html. A further .gz
    /// compresses it.
    #[arg(short, long, value_name = "FILE", help_heading = HEADING)]
    output: Vec<PathBuf>,
    /// What --output writes [default: by the extension]
    #[arg(long, value_name = "KIND", value_parser = kind_parser())]
    #[arg(requires = "output", help_heading = HEADING)]
    to: Option<String>,
}

impl OutputArguments {
    /// The files to write, checked.
    pub fn files(&self) -> Result<Vec<OutputFile>, Failure> {
        if self.output.iter().any(|path| is_standard_output(path)) {
            let message = "--output needs a file, since the result goes to standard output";
            return Err(Failure::Message(message.to_owned()));
        }
        let to = self.to.as_deref();
        let files = self
            .output
            .iter()
            .map(|path| Ok(OutputFile::new(path, to)?));
        files.collect()
    }
}

fn is_standard_output(path: &Path) -> bool {
    path == Path::new("-")
}

/// The file at `path`, which may be standard output. That takes CSV or JSON according to `style`,
/// unless `to` names another kind.
pub fn output_file(path: &Path, to: Option<&str>, style: Style) -> Result<OutputFile, Failure> {
    let default_kind = is_standard_output(path).then_some(match style {
        Style::Json => "json",
        Style::Text => "csv",
    });
    Ok(OutputFile::new(path, to.or(default_kind))?)
}

/// Writes the problem with its plan to each of `files`. One that cannot be written does not hold
/// back the others, and the first such failure is returned.
///
/// A report shows the command's `words`, and uses `explained` if that has been worked out already.
pub fn write(
    files: &[OutputFile],
    problem: &mut Problem,
    explained: Option<ExplainedPlan>,
    words: &[String],
) -> Result<(), Failure> {
    if files.is_empty() {
        return Ok(());
    }
    let kinds = Vec::from_iter(files.iter().map(|file| file.kind));
    let mut ceiling_note = None;
    let exporter = with_progress_bar(problem, |problem| {
        let measure_for_report = || -> Result<Measured, Error> {
            let explained = match explained {
                Some(explained) => explained,
                None => {
                    let explained = ExplainedPlan::new(problem)?;
                    ceiling_note.clone_from(&explained.ceiling_note);
                    explained
                }
            };
            let needs = "With the same input, it gives the same plan and the same figures.";
            Ok(explained.for_report(words.to_vec(), needs))
        };
        Exporter::new(problem, &kinds, measure_for_report)
    })?;
    if let Some(note) = ceiling_note {
        log("note", &note);
    }
    let results = Vec::from_iter(files.iter().map(|file| write_one(file, &exporter, problem)));
    results.into_iter().collect()
}

fn write_one(file: &OutputFile, exporter: &Exporter, problem: &Problem) -> Result<(), Failure> {
    let text = exporter.text(file.kind)?;
    if is_standard_output(&file.path) {
        return print_bytes(text.as_bytes());
    }
    file.write(text)?;
    log("wrote", &file.path.display().to_string());
    let edge_tables = [Format::CSV, Format::EDGE_LIST].map(Export::Graph);
    if edge_tables.contains(&file.kind) && !problem.network().vertex_attributes.is_empty() {
        let note = "A table of edges has no room for the vertices' attributes; .vertices.csv and \
                    .graphml hold them.";
        log("note", note);
    }
    Ok(())
}
