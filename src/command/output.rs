//! `--output`: writing the graph, its tables and its picture.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::PossibleValuesParser;

use super::console::{Failure, emit, tell, with_bar};
use crate::api::explanation::Explained;
use crate::api::export::Exporter;
use crate::formats::Format;
use crate::job::Export;
use crate::{OutputFile, Problem};

pub const HEADING: &str = "Writing files";

pub fn kind_parser() -> PossibleValuesParser {
    PossibleValuesParser::new(Export::all().map(Export::id))
}

#[derive(Args)]
pub struct OutputArguments {
    /// Write the graph with the added edges marked, or a table, a picture or a report, by the extension; repeat it for several
    ///
    /// The graph: .csv .graphml .gexf .gml .dot .json .edges. The whole project: .reachlab.
    /// Tables: .plan.csv .vertices.csv. The picture: .svg .tex. The report: .html. A further .gz compresses it.
    #[arg(short, long, value_name = "FILE", help_heading = HEADING)]
    output: Vec<PathBuf>,
    /// What --output writes [default: by the extension]
    #[arg(long, value_name = "KIND", requires = "output", value_parser = kind_parser(), help_heading = HEADING)]
    to: Option<String>,
}

impl OutputArguments {
    pub fn targets(&self) -> Result<Vec<OutputFile>, Failure> {
        if self.output.iter().any(|path| path == Path::new("-")) {
            return Err(Failure::Said(
                "--output needs a file, since the result goes to standard output".to_owned(),
            ));
        }
        self.output
            .iter()
            .map(|path| target(path, self.to.as_deref(), false))
            .collect()
    }
}

/// Standard output takes CSV, or with `as_json` JSON, unless `to` says otherwise.
pub fn target(path: &Path, to: Option<&str>, as_json: bool) -> Result<OutputFile, Failure> {
    let piped = (path == Path::new("-")).then_some(if as_json { "json" } else { "csv" });
    Ok(OutputFile::new(path, to.or(piped))?)
}

/// Writes the problem with its plan to each target. A file that cannot be written does not hold back the others.
///
/// `words` are those of the command, for a report to show.
pub fn write(
    targets: &[OutputFile],
    problem: &mut Problem,
    explained: Option<Explained>,
    words: &[String],
) -> Result<(), Failure> {
    if targets.is_empty() {
        return Ok(());
    }
    let exporter = with_bar(problem, "", |problem| {
        let report = || {
            let needs = "With the same input, it gives the same plan and the same figures.";
            Ok(explained
                .map_or_else(|| Explained::new(problem), Ok)?
                .for_report(words.to_vec(), needs))
        };
        Exporter::new(
            problem,
            &Vec::from_iter(targets.iter().map(|target| target.kind)),
            report,
        )
    })?;
    let write = |target: &OutputFile| {
        let text = exporter.text(target.kind)?;
        if target.path == Path::new("-") {
            return emit(text.as_bytes());
        }
        target.write(text)?;
        tell("wrote", &target.path.display().to_string());
        let is_edge_table = [Format::CSV, Format::EDGE_LIST]
            .map(Export::Graph)
            .contains(&target.kind);
        if is_edge_table && !problem.network().vertex_attributes.is_empty() {
            tell(
                "note",
                "A table of edges has no room for the vertices' attributes; .vertices.csv and .graphml hold them.",
            );
        }
        Ok(())
    };
    targets.iter().map(write).fold(Ok(()), Result::and)
}
