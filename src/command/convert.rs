//! `convert`: the graph in another format, or as a table or a picture.

use std::path::PathBuf;

use clap::Args;

use super::console::{Failure, Style};
use super::flags::MEASURING;
use super::output::{self, HEADING, kind_parser, output_file};
use super::setup::ProblemArguments;

#[derive(Args)]
pub struct ConvertArguments {
    #[command(flatten)]
    problem: ProblemArguments<MEASURING>,
    /// The file to write, whose extension says what goes in it; or - for standard output
    output: PathBuf,
    /// What to write [default: by the extension]
    #[arg(long, value_name = "KIND", value_parser = kind_parser(), help_heading = HEADING)]
    to: Option<String>,
}

pub fn run(arguments: &ConvertArguments, style: Style, words: &[String]) -> Result<(), Failure> {
    let file = output_file(&arguments.output, arguments.to.as_deref(), style)?;
    let mut problem = arguments.problem.load()?.problem;
    output::write(&[file], &mut problem, None, words)
}
