//! The command line: a thin shell around the library's API.

mod arguments;
mod compare;
mod console;
mod convert;
mod explanation;
mod flags;
mod generate;
mod improve;
mod input;
mod json;
mod manual;
mod measure;
mod output;
mod plan_text;
mod sentences;
mod setup;
mod source;
mod spelling;
mod table;

use std::ffi::OsString;

use clap::FromArgMatches;

use crate::graph::settings::THREADS;
use arguments::{Arguments, Command};
use console::{Failure, Style};

const EXIT_BAD_INPUT: u8 = 2;

/// Runs the command with these words, the first of which is its own name, and gives its exit code.
/// It sets up the process's global thread pool, so it can run only once.
pub fn run_command(mut words: Vec<OsString>) -> u8 {
    // Help and reports show the same name, however the program was started.
    if let Some(name) = words.first_mut() {
        *name = "reachlab".into();
    }
    let matches = arguments::grammar().get_matches_from(&words);
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let words: Vec<String> = words
        .iter()
        .map(|word| word.to_string_lossy().into_owned())
        .collect();
    match run(arguments, &words) {
        Ok(()) | Err(Failure::ClosedPipe) => 0,
        Err(Failure::Message(message)) => {
            console::log("error", &message);
            EXIT_BAD_INPUT
        }
    }
}

fn run(arguments: Arguments, words: &[String]) -> Result<(), Failure> {
    start_threads(arguments.running.given.whole(&THREADS))?;
    let style = if arguments.json {
        Style::Json
    } else {
        Style::Text
    };
    match arguments.command {
        Command::Info(problem) => measure::info(&problem, style),
        Command::Proximity { problem, u, v } => {
            measure::proximity(&problem, &u, v.as_deref(), style)
        }
        Command::Reach(problem) => measure::reach(&problem, style),
        Command::Improve(arguments) => improve::run(&arguments, style, words),
        Command::Compare(problem) => compare::run(&problem, style),
        Command::Convert(arguments) => convert::run(&arguments, style, words),
        Command::Generate(arguments) => generate::run(arguments, style, words),
        Command::Algorithms => compare::list_algorithms(style),
        Command::Completions { shell } => manual::completions(arguments::grammar(), shell),
        Command::Man { folder } => manual::man(arguments::grammar(), folder.as_deref()),
    }
}

/// Starts `count` threads, or else one for each core.
fn start_threads(count: Option<u64>) -> Result<(), Failure> {
    // This thread joins the pool. Outside it, it would be put to sleep and woken for each small
    // batch of work.
    rayon::ThreadPoolBuilder::new()
        .num_threads(count.unwrap_or(0) as usize)
        .use_current_thread()
        .build_global()
        .map_err(|error| Failure::Message(format!("the threads could not be started: {error}")))
}
