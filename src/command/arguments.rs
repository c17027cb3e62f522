//! The commands. Scripts depend on these names.

use std::path::PathBuf;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use super::convert::ConvertArguments;
use super::flags::{MEASURING, RUNNING, SEARCHING, SettingFlags};
use super::generate::GenerateArguments;
use super::improve::ImproveArguments;
use super::setup::ProblemArguments;
use crate::graph::settings::{Stage, THREADS, setting_named};

const ABOUT: &str = "\
Find the k new edges that most raise the reach of a network.

Each edge works only with some probability. The proximity of two vertices is the chance that \
working edges connect them, and the reach is the least proximity between a source and any vertex.";

const EXAMPLES: &str = "\
Examples:
  reachlab generate renater -o network.csv
  reachlab reach network.csv --alpha 0.9
  reachlab improve network.csv --alpha 0.9 -k 5 --output better.graphml
  reachlab improve network.csv --alpha 0.9 --target 0.8
  reachlab compare network.csv -k 5 --json

Results go to standard output, notes and progress to standard error. Bad input exits with 2.";

#[derive(Parser)]
#[command(name = "reachlab", version, after_help = EXAMPLES)]
#[command(about = ABOUT.lines().next(), long_about = ABOUT)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print the result as JSON
    #[arg(long, global = true, help_heading = "Running")]
    pub json: bool,
    #[command(flatten)]
    pub running: SettingFlags<RUNNING>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Say how a file was read: its format, its size and anything that was guessed
    Info(ProblemArguments<MEASURING>),
    /// The chance that U is connected to V, or to each vertex
    Proximity {
        #[command(flatten)]
        problem: ProblemArguments<MEASURING>,
        /// A vertex: its id, or its label if that is unique
        #[arg(allow_negative_numbers = true)]
        u: String,
        /// Another vertex [default: each in turn]
        #[arg(allow_negative_numbers = true)]
        v: Option<String>,
    },
    /// The chance that the worst-placed pair is connected
    Reach(ProblemArguments<MEASURING>),
    /// Choose new edges that raise the reach
    Improve(ImproveArguments),
    /// Run every algorithm that applies, side by side
    Compare(ProblemArguments<SEARCHING>),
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

const AFTER_CONVERT_HELP: &str = "\
A picture, a report, a table of vertices and a project also follow the other flags of \
`reachlab reach`.";

/// The whole grammar. `info` and `convert` take every flag of `reach`, and list only those that
/// they have a use for.
pub fn grammar() -> clap::Command {
    let grammar = Arguments::command();
    // A global flag can be hidden in one command only by giving that command a hidden copy.
    let hidden_threads: Vec<clap::Arg> = grammar
        .get_arguments()
        .filter(|flag| flag.get_id() == THREADS.name)
        .map(|flag| flag.clone().hide(true))
        .collect();
    grammar.mut_subcommands(|command| match command.get_name() {
        "info" => {
            hide_settings(command, &[Stage::Weighting, Stage::Measuring]).args(&hidden_threads)
        }
        "convert" => hide_settings(command, &[Stage::Measuring])
            .args(&hidden_threads)
            .after_help(AFTER_CONVERT_HELP),
        _ => command,
    })
}

/// Leaves the settings of these `stages` out of the command's help.
fn hide_settings(command: clap::Command, stages: &[Stage]) -> clap::Command {
    command.mut_args(|flag| {
        let setting = setting_named(flag.get_id().as_str());
        flag.hide(setting.is_some_and(|setting| stages.contains(&setting.stage)))
    })
}
