//! The commands. Scripts depend on these names.

use std::path::PathBuf;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use super::convert::ConvertArguments;
use super::flags::{Model, SearchArguments};
use super::generate::GenerateArguments;
use super::improve::ImproveArguments;
use super::parsers::whole;

const ABOUT: &str = "\
Find the k new edges that most raise the reach of a network.

Each edge works only with some probability. The proximity of two vertices is the chance that working edges connect them, \
and the reach is the least proximity between a source and any vertex.";

const EXAMPLES: &str = "\
Examples:
  reachlab generate renater -o network.csv
  reachlab reach network.csv --alpha 0.9
  reachlab improve network.csv --alpha 0.9 -k 5 --output better.graphml
  reachlab improve network.csv --alpha 0.9 --target 0.8
  reachlab compare network.csv -k 5 --json

Results go to standard output, notes and progress to standard error. Bad input exits with 2.";

#[derive(Parser)]
#[command(name = "reachlab", version, about = ABOUT.lines().next(), long_about = ABOUT, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print the result as JSON
    #[arg(long, global = true, help_heading = "Running")]
    pub json: bool,
    /// How many threads to use; the result does not depend on it [default: one a core]
    #[arg(long, global = true, value_name = "N", value_parser = whole(1, 1024), help_heading = "Running")]
    pub threads: Option<u32>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Say how a file was read: its format, its size and anything that was guessed
    Info {
        #[command(flatten)]
        model: Model,
    },
    /// The chance that U is connected to V, or to each vertex
    Proximity {
        #[command(flatten)]
        model: Model,
        /// A vertex: its id, or its label if that is unique
        #[arg(allow_negative_numbers = true)]
        u: String,
        /// Another vertex [default: each in turn]
        #[arg(allow_negative_numbers = true)]
        v: Option<String>,
    },
    /// The chance that the worst-placed pair is connected
    Reach {
        #[command(flatten)]
        model: Model,
    },
    /// Choose new edges that raise the reach
    Improve(ImproveArguments),
    /// Run every algorithm that applies, side by side
    Compare(SearchArguments),
    /// Write a graph in another format, or as a table or a picture
    Convert(ConvertArguments),
    /// Make an example network, a random graph or one of the paper's constructions
    Generate(GenerateArguments),
    /// List the algorithms
    Algorithms,
    /// Print the script that completes commands and flags in a shell
    Completions {
        /// Which shell
        shell: Shell,
    },
    /// Print the man page, or write it and one for each command to a folder
    Man {
        /// The folder, which is made if it is missing
        folder: Option<PathBuf>,
    },
}

/// The flags, by their fields' names, that say how to measure a graph and not what it is.
const OF_MEASURING: [&str; 7] = [
    "new_alpha",
    "sources",
    "any_source",
    "method",
    "effort",
    "worlds",
    "seed",
];
/// Those that give the edges their probabilities.
const OF_PROBABILITIES: [&str; 5] = [
    "alpha",
    "spread",
    "faults_per_1000km",
    "repair_hours",
    "length",
];

const CONVERT_ALSO: &str = "A picture, a report, a table of vertices and a project also follow the other flags of `reachlab reach`.";

/// The whole grammar. `info` and `convert` take every flag of `reach`, and list only those that they have a use for.
pub fn grammar() -> clap::Command {
    let hide = |command: clap::Command, ids: &[&str]| {
        command.mut_args(|arg| {
            if ids.contains(&arg.get_id().as_str()) {
                arg.hide(true)
            } else {
                arg
            }
        })
    };
    let whole = Arguments::command();
    // A command's own copy of a global flag takes that flag's place.
    let threads = whole
        .get_arguments()
        .filter(|arg| arg.get_id() == "threads")
        .map(|arg| arg.clone().hide(true));
    let threads = Vec::from_iter(threads);
    whole.mut_subcommands(|command| match command.get_name() {
        "info" => hide(hide(command, &OF_MEASURING), &OF_PROBABILITIES).args(&threads),
        "convert" => hide(command, &OF_MEASURING)
            .args(&threads)
            .after_help(CONVERT_ALSO),
        _ => command,
    })
}

/// The library's `text`, with each option that it names in backticks spelled as its flag.
pub fn with_flags(text: &str) -> String {
    if !text.contains('`') {
        return text.to_owned();
    }
    let whole = Arguments::command();
    let flags = whole
        .get_subcommands()
        .flat_map(clap::Command::get_arguments)
        .filter_map(clap::Arg::get_long);
    let text = text
        .replace("`k`", "-k")
        .replace("`header`", "--header or --no-header");
    flags.fold(text, |text, flag| {
        text.replace(
            &format!("`{}`", flag.replace('-', "_")),
            &format!("--{flag}"),
        )
    })
}
