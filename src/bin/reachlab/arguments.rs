//! The commands and their flags. Scripts depend on these names.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use reachlab::internal::graph::Probability;
use reachlab::internal::oracle::{Effort, Method};

use crate::generate::GenerateArguments;
use crate::input::InputArguments;
use crate::output::{ConvertArguments, OutputArguments};

const ABOUT: &str = "\
Find the k new edges that most raise the reach of a network.

Each edge works only with some probability. The proximity of two vertices is the chance that working edges connect them, \
and the reach is the least proximity between a source and any vertex.";

const EXAMPLES: &str = "\
Examples:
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
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), help_heading = "Running")]
    pub threads: Option<u16>,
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

/// The graph, its probabilities and how to measure it.
#[derive(Args)]
pub struct Model {
    #[command(flatten)]
    pub input: InputArguments,
    /// Every edge's probability, as 0.4 or 40% [default: the file's, else 0.5]
    #[arg(long, value_name = "P", allow_negative_numbers = true, help_heading = "The network")]
    pub alpha: Option<Probability>,
    /// An added edge's probability [default: --alpha, else the median of the edges']
    #[arg(long, value_name = "P", allow_negative_numbers = true, help_heading = "The network")]
    pub new_alpha: Option<Probability>,
    /// Measure the reach from this vertex; repeat it for several [default: every vertex]
    #[arg(long = "source", value_name = "NAME", allow_negative_numbers = true, help_heading = "The network")]
    pub sources: Vec<String>,
    /// Keep only the largest connected component
    #[arg(long, help_heading = "The network")]
    pub largest_component: bool,
    /// How to compute probabilities [default: auto]
    #[arg(long, value_enum, help_heading = "Precision")]
    pub method: Option<MethodName>,
    /// How much work to spend, on searching and on intervals [default: standard]
    #[arg(long, value_enum, help_heading = "Precision")]
    pub effort: Option<EffortName>,
    /// Wherever worlds are sampled, draw exactly this many plain ones
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..), help_heading = "Precision")]
    pub worlds: Option<u32>,
    /// The same seed gives the same answer, here and on the page [default: 0]
    #[arg(long, value_name = "S", help_heading = "Precision")]
    pub seed: Option<u64>,
}

/// What `improve` and `compare` have in common.
#[derive(Args)]
pub struct SearchArguments {
    /// How many edges may be added; a saved project has its own
    #[arg(short = 'k', long = "budget", value_name = "K", allow_negative_numbers = true, help_heading = "The plan")]
    pub budget: Option<u32>,
    /// Insist on the edge between U and V, out of the budget; repeat it for several
    #[arg(long, num_args = 2, value_names = ["U", "V"], allow_negative_numbers = true, help_heading = "The plan")]
    pub pin: Vec<String>,
    /// A table of pairs, each with its probability as a new edge; other pairs take --new-alpha
    #[arg(long, value_name = "FILE", help_heading = "The plan")]
    pub candidates: Option<PathBuf>,
    /// Add only pairs from --candidates; the paper's theorems then no longer apply
    #[arg(long, requires = "candidates", help_heading = "The plan")]
    pub only_candidates: bool,
    /// Use the paper's constants to the letter, in place of the full budget
    #[arg(long, help_heading = "The plan")]
    pub as_proved: bool,
    /// The paper's ε: its guesses of the optimum are a factor 1 + ε apart [default: 0.1]
    #[arg(long, value_name = "E", allow_negative_numbers = true, help_heading = "The plan")]
    pub epsilon: Option<f64>,
    #[command(flatten)]
    pub model: Model,
}

#[derive(Args)]
pub struct ImproveArguments {
    /// Which algorithm chooses; `reachlab algorithms` lists them [default: best]
    #[arg(long, value_name = "ID", help_heading = "The plan")]
    pub algorithm: Option<String>,
    /// In place of -k: find the fewest edges that give this reach
    #[arg(long, value_name = "P", conflicts_with = "budget", help_heading = "The plan")]
    pub target: Option<Probability>,
    /// Print the algorithm's steps
    #[arg(long, help_heading = "The report")]
    pub explain: bool,
    /// Give, for each added edge, the reach that the plan would have without it
    #[arg(long, help_heading = "The report")]
    pub losses: bool,
    /// Give the reach and the ceiling at each budget from 0 to K
    #[arg(long, help_heading = "The report")]
    pub curve: bool,
    #[command(flatten)]
    pub search: SearchArguments,
    #[command(flatten)]
    pub output: OutputArguments,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MethodName {
    /// Exact wherever that is cheap, sampled elsewhere
    Auto,
    /// Exact, or a refusal
    Exact,
    /// No exact solver
    Sampled,
}

impl From<MethodName> for Method {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Auto => Self::Auto,
            MethodName::Exact => Self::Exact,
            MethodName::Sampled => Self::Sampled,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum EffortName {
    /// A short search, and intervals of ±5%
    Quick,
    /// Intervals of ±2%
    Standard,
    /// A long search, and intervals of ±0.5%
    Thorough,
}

impl From<EffortName> for Effort {
    fn from(name: EffortName) -> Self {
        match name {
            EffortName::Quick => Self::Quick,
            EffortName::Standard => Self::Standard,
            EffortName::Thorough => Self::Thorough,
        }
    }
}
