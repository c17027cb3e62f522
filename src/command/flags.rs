//! The flags that several commands share. Scripts depend on these names.

use std::path::PathBuf;

use crate::graph::Probability;
use crate::oracle::{Effort, Method};
use clap::{Args, ValueEnum};

use super::input::InputArguments;
use super::parsers::{amount, probability, whole};

/// The graph, its probabilities and how to measure it.
#[derive(Args)]
pub struct Model {
    #[command(flatten)]
    pub input: InputArguments,
    /// Every edge's probability, as 0.4 or 40% [default: the file's, else 0.5]
    #[arg(long, value_name = "P", value_parser = probability, allow_negative_numbers = true, help_heading = "The network")]
    pub alpha: Option<Probability>,
    /// In place of --alpha: the probability at which a message gets to this share of the vertices on average, as 50%
    #[arg(long, value_name = "SHARE", value_parser = probability, allow_negative_numbers = true, conflicts_with_all = ["alpha", "faults_per_1000km", "repair_hours"], help_heading = "The network")]
    pub spread: Option<Probability>,
    /// An added edge's probability [default: --alpha, else the median of the edges']
    #[arg(long, value_name = "P", value_parser = probability, allow_negative_numbers = true, help_heading = "The network")]
    pub new_alpha: Option<Probability>,
    /// Give each edge its probability from its length: so many faults a year for each 1,000 km
    #[arg(long = "faults-per-1000km", value_name = "R", value_parser = amount, allow_negative_numbers = true, conflicts_with = "alpha", help_heading = "Lengths and costs")]
    pub faults_per_1000km: Option<f64>,
    /// How long a fault takes to repair [default: 12]
    #[arg(long, value_name = "H", value_parser = amount, allow_negative_numbers = true, conflicts_with = "alpha", help_heading = "Lengths and costs")]
    pub repair_hours: Option<f64>,
    /// The column that holds the edges' lengths [default: by its name, else from latitude and longitude]
    #[arg(long, value_name = "NAME", help_heading = "Lengths and costs")]
    pub length: Option<String>,
    /// Measure the reach from this vertex; repeat it for several [default: every vertex]
    #[arg(
        long = "source",
        value_name = "NAME",
        allow_negative_numbers = true,
        help_heading = "The network"
    )]
    pub sources: Vec<String>,
    /// Count a vertex as reached if any source reaches it [default: the worst source decides]
    #[arg(long, help_heading = "The network")]
    pub any_source: bool,
    /// Keep only the largest connected component
    #[arg(long, help_heading = "The network")]
    pub largest_component: bool,
    /// How to compute probabilities [default: auto]
    #[arg(long, value_enum, help_heading = "Precision")]
    pub method: Option<MethodName>,
    /// How much work to spend, on searching and on intervals [default: standard]
    #[arg(long, value_enum, help_heading = "Precision")]
    pub effort: Option<EffortName>,
    /// Where it samples, draw exactly this many worlds: random outcomes of all the edges
    #[arg(long, value_name = "N", value_parser = whole(1, u32::MAX), help_heading = "Precision")]
    pub worlds: Option<u32>,
    /// The same seed gives the same answer, here and on the page [default: 0]
    #[arg(long, value_name = "S", help_heading = "Precision")]
    pub seed: Option<u64>,
}

/// What `improve` and `compare` have in common.
#[derive(Args)]
pub struct SearchArguments {
    /// How many edges may be added; a saved project has its own
    #[arg(short = 'k', long = "budget", value_name = "K", value_parser = whole(0, u32::MAX), allow_negative_numbers = true, help_heading = "The plan")]
    pub budget: Option<u32>,
    /// The most that the new edges may cost in all: each its cost in --candidates, else its length in km
    #[arg(long, value_name = "C", value_parser = amount, allow_negative_numbers = true, help_heading = "Lengths and costs")]
    pub spend: Option<f64>,
    /// Add no edge that is longer than this
    #[arg(long, value_name = "KM", value_parser = amount, allow_negative_numbers = true, help_heading = "Lengths and costs")]
    pub max_length: Option<f64>,
    /// Insist on the edge between U and V, out of the budget; repeat it for several
    #[arg(long, num_args = 2, value_names = ["U", "V"], allow_negative_numbers = true, help_heading = "The plan")]
    pub pin: Vec<String>,
    /// A table of pairs, each with its probability, km or cost as a new edge; other pairs take --new-alpha
    #[arg(long, value_name = "FILE", help_heading = "The plan")]
    pub candidates: Option<PathBuf>,
    /// Add only pairs from --candidates; the paper's theorems then no longer apply
    #[arg(long, requires = "candidates", help_heading = "The plan")]
    pub only_candidates: bool,
    /// Use the paper's constants to the letter, in place of the full budget
    #[arg(long, help_heading = "The plan")]
    pub as_proved: bool,
    /// The paper's ε: its guesses of the optimum are a factor 1 + ε apart [default: 0.1]
    #[arg(
        long,
        value_name = "E",
        allow_negative_numbers = true,
        help_heading = "The plan"
    )]
    pub epsilon: Option<f64>,
    #[command(flatten)]
    pub model: Model,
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
