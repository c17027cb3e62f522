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
mod parsers;
mod sentences;
mod setup;
mod source;
mod table;

use std::ffi::OsString;

use clap::FromArgMatches;

use arguments::{Arguments, Command};
use console::Failure;

/// Runs the command with these words, the first of which is its own name, and gives its exit code. It takes over the
/// process's threads, so it can run only once.
pub fn run_command(mut words: Vec<OsString>) -> u8 {
    words
        .iter_mut()
        .take(1)
        .for_each(|name| *name = "reachlab".into());
    let parsed = arguments::grammar()
        .try_get_matches_from(&words)
        .and_then(|it| Arguments::from_arg_matches(&it));
    let arguments = parsed.unwrap_or_else(|error| error.exit());
    let words: Vec<String> = words
        .iter()
        .map(|word| word.to_string_lossy().into_owned())
        .collect();
    match run(arguments, &words) {
        Ok(()) | Err(Failure::ClosedPipe) => 0,
        Err(Failure::Said(message)) => {
            console::tell("error", &message);
            2
        }
    }
}

fn run(
    Arguments {
        command,
        threads,
        json,
    }: Arguments,
    words: &[String],
) -> Result<(), Failure> {
    // This thread works too. Outside the pool it would be put to sleep and woken for each small batch.
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads.unwrap_or(0) as usize)
        .use_current_thread();
    pool.build_global()
        .map_err(|error| Failure::Said(format!("the threads could not be started: {error}")))?;
    match command {
        Command::Info { model } => measure::info(&model, json),
        Command::Proximity { model, u, v } => measure::proximity(&model, &u, v.as_deref(), json),
        Command::Reach { model } => measure::reach(&model, json),
        Command::Improve(arguments) => improve::run(&arguments, json, words),
        Command::Compare(arguments) => compare::run(&arguments, json),
        Command::Convert(arguments) => convert::run(&arguments, json, words),
        Command::Generate(arguments) => generate::run(arguments, json, words),
        Command::Algorithms => compare::list(json),
        Command::Completions { shell } => manual::completions(shell),
        Command::Man { folder } => manual::man(folder.as_deref()),
    }
}
