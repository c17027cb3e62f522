//! The commands. Scripts depend on these names.

use clap::{Parser, Subcommand};

use crate::convert::ConvertArguments;
use crate::flags::{Model, SearchArguments};
use crate::generate::GenerateArguments;
use crate::improve::ImproveArguments;
use crate::parsers::whole;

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
}
