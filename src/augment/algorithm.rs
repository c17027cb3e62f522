//! What an algorithm is given, and what it gives back.

use serde::{Deserialize, Serialize};

use super::{AugmentError, AugmentOptions, Guarantee, Parts, Progress, Step};
use crate::graph::{Edge, Problem};
use crate::oracle::SearchOracle;

/// Where an algorithm comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Family {
    /// `best` and `optimal`.
    Search,
    /// From the paper, with a theorem.
    Paper,
    /// No guarantee.
    Heuristic,
}

/// An entry of the registry.
#[derive(Debug)]
pub struct Algorithm {
    pub id: &'static str,
    pub name: &'static str,
    pub summary: &'static str,
    pub family: Family,
    /// The lines that [`Step::line`] points into. Leading spaces show nesting.
    pub pseudocode: &'static [&'static str],
    /// Whether "as proved" differs from "full budget".
    pub has_modes: bool,
    /// Whether it can keep to a sum to spend. The others only count edges.
    pub takes_costs: bool,
    /// Why the algorithm cannot take a problem, to follow its id in a sentence. It answers at once.
    pub refusal: fn(&Problem, &AugmentOptions) -> Option<String>,
    pub run: fn(&mut Run<'_>) -> Result<Plan, AugmentError>,
}

/// An algorithm's description, as the page receives it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AlgorithmInfo {
    pub id: String,
    pub name: String,
    pub summary: String,
    pub family: Family,
    pub pseudocode: Vec<String>,
    pub has_modes: bool,
    pub takes_costs: bool,
}

impl Algorithm {
    pub fn info(&self) -> AlgorithmInfo {
        AlgorithmInfo {
            id: self.id.to_owned(),
            name: self.name.to_owned(),
            summary: self.summary.to_owned(),
            family: self.family,
            pseudocode: self
                .pseudocode
                .iter()
                .map(|&line| line.to_owned())
                .collect(),
            has_modes: self.has_modes,
            takes_costs: self.takes_costs,
        }
    }
}

/// One call of an algorithm. The graph is connected, the budget is at least 1, and some edge can be added.
/// Only [`Family::Search`] may get a disconnected graph, and then the budget is enough to connect it.
pub struct Run<'a> {
    /// Pinned edges, and those that join components, are already in its graph and paid for.
    pub problem: &'a Problem,
    /// The oracle for the problem's graph.
    pub search_oracle: &'a SearchOracle,
    pub options: &'a AugmentOptions,
    /// Only `best` cuts its work into parts.
    pub parts: Parts<'a>,
    pub progress: &'a mut dyn FnMut(Progress),
}

/// An algorithm's answer, before it is measured.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub added: Vec<Edge>,
    pub steps: Vec<Step>,
    pub guarantee: Option<Guarantee>,
    /// Whether no plan within the budget is better, by exact computation.
    pub optimal: bool,
    /// The logarithm to base e of a ceiling that the run has proved. For an optimal plan it is the optimum.
    pub ln_ceiling: Option<f64>,
    /// The positions in `added` of edges that are there only to lift the next-worst pairs.
    pub tie_breakers: Vec<usize>,
    pub notes: Vec<String>,
}
