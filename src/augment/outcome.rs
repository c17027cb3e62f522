//! What goes into a run and what comes out of it.

use serde::{Deserialize, Serialize};

use super::{BoundKind, Ceiling, Step};
use crate::graph::settings::DEFAULT_EPSILON;
use crate::graph::{Edge, GraphError, Problem, Settings, VertexId};
use crate::oracle::{Effort, Estimate, OracleError, OracleOptions, Reach};
use crate::packed::packed_struct;

/// Everything besides the problem that decides a run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AugmentOptions {
    /// An id from the registry.
    pub algorithm: String,
    /// Use the paper's constants to the letter, in place of the full budget.
    pub as_proved: bool,
    /// The paper's ε: the ratio between guesses is 1 + ε.
    pub epsilon: f64,
    /// Edges that the user insists on. They count against the budget and come first in the plan.
    pub pinned: Vec<(VertexId, VertexId)>,
    /// A plan for `optimal` or `best` to beat. The better it is, the sooner a proof is done.
    pub start: Vec<(VertexId, VertexId)>,
    pub oracle: OracleOptions,
}

impl Default for AugmentOptions {
    fn default() -> Self {
        Self {
            algorithm: "best".to_owned(),
            as_proved: false,
            epsilon: DEFAULT_EPSILON,
            pinned: Vec::new(),
            start: Vec::new(),
            oracle: OracleOptions::default(),
        }
    }
}

impl AugmentOptions {
    /// The same for the algorithm with this id, as one of many that run side by side. A long proof is left out.
    pub fn for_comparing(&self, id: &str) -> Self {
        Self {
            algorithm: id.to_owned(),
            ..if id == "optimal" {
                self.at_quick_effort()
            } else {
                self.clone()
            }
        }
    }

    /// The same for a proof that starts from the plan `start`. A proof is worth the standard effort at least.
    pub fn for_proving(&self, start: Vec<(VertexId, VertexId)>) -> Self {
        let effort = if self.oracle.effort == Effort::Quick {
            Effort::Standard
        } else {
            self.oracle.effort
        };
        Self {
            algorithm: "optimal".to_owned(),
            start,
            oracle: OracleOptions {
                effort,
                ..self.oracle
            },
            ..self.clone()
        }
    }

    /// The edges of the plan to beat that are still candidates in `problem`, each once.
    pub(super) fn start_edges(&self, problem: &Problem) -> Vec<Edge> {
        let mut edges: Vec<Edge> = Vec::new();
        for &(u, v) in &self.start {
            if problem.graph().check_vertex(u.max(v)).is_ok()
                && let Some(edge) = problem.candidate(u, v)
                && edges.iter().all(|other| other.id() != edge.id())
            {
                edges.push(edge);
            }
        }
        edges
    }

    /// The same at quick effort.
    pub(super) fn at_quick_effort(&self) -> Self {
        Self {
            oracle: OracleOptions {
                effort: Effort::Quick,
                ..self.oracle
            },
            ..self.clone()
        }
    }
}

/// A report from a run that is still going.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    /// What is being done, in a few words.
    pub stage: String,
    /// How much of the work is done, from 0 to 1.
    pub fraction: f64,
    /// A better plan than any sent before, when there is one.
    #[serde(with = "crate::packed")]
    pub plan: Option<Vec<Edge>>,
    /// The logarithm to base e of a reach that no plan with the pinned edges can beat, where the run has proved one.
    pub ln_ceiling: Option<f64>,
}

impl Progress {
    /// A report with no plan.
    pub fn at(stage: impl Into<String>, fraction: f64) -> Self {
        Self {
            stage: stage.into(),
            fraction,
            plan: None,
            ln_ceiling: None,
        }
    }
}

/// A theorem's promise, with this problem's numbers put in. If edges were pinned, or added to join
/// components, β* is the optimum among the plans that include those edges.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Guarantee {
    /// The bound in the paper's symbols, as LaTeX.
    pub latex: String,
    /// The bound as a sentence, with the numbers.
    pub text: String,
    /// The reach is at least 10^`log10_factor` · β*^`exponent`, where β* is the optimum.
    pub exponent: f64,
    pub log10_factor: f64,
    /// The most edges that the theorem may spend.
    pub edge_limit: usize,
}

impl Guarantee {
    /// The logarithm to base 10 of the promised reach, given that of the optimum.
    pub fn log10_floor(&self, log10_optimum: f64) -> f64 {
        self.log10_factor + self.exponent * log10_optimum
    }
}

/// What any plan needs if it is to reach a target. It is proved, and holds whether or not the plan keeps the pins.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum LeastBudget {
    /// No plan with fewer edges reaches the target.
    Edges(usize),
    /// No plan that costs less reaches the target.
    Cost(f64),
}

/// A finished run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub algorithm: String,
    /// The plan, pinned edges first.
    #[serde(with = "crate::packed")]
    pub added: Vec<Edge>,
    /// What the plan costs, where all of its edges have a cost.
    pub spent: Option<f64>,
    pub before: Reach,
    /// Measured on worlds that had no part in choosing the plan.
    pub after: Reach,
    pub ceiling: Ceiling,
    /// Whether it is proved that no plan within the budget does better.
    pub optimal: bool,
    /// Whether it is proved that no plan that keeps the pinned edges does better. It is set only where there are some.
    pub best_with_pins: bool,
    /// Where the run aimed at a reach: whether the safe end of the interval meets it, and not only the estimate.
    pub target_met: Option<bool>,
    /// Where the run aimed at a reach: the least budget that any plan needs for it.
    pub least_budget: Option<LeastBudget>,
    /// The places in `added` of the edges that do not raise the reach, and are there only to lift the next-worst pairs.
    pub tie_breakers: Vec<usize>,
    pub guarantee: Option<Guarantee>,
    /// What the user should know: why nothing was added, why there is no guarantee, what was cut short.
    pub notes: Vec<String>,
    #[serde(with = "crate::packed")]
    pub steps: Vec<Step>,
}

impl Outcome {
    /// Makes the budget of `settings` what this plan takes, after a search for a target on their `problem`.
    pub fn set_budget_in(&self, settings: &mut Settings, problem: &Problem) {
        let by_cost = problem.costs_matter()
            && super::algorithm(&self.algorithm).is_ok_and(|algorithm| algorithm.takes_costs);
        settings.set_budget_for(self.added.len(), self.spent.filter(|_| by_cost));
    }
}

/// Why a run gave no plan.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum AugmentError {
    #[error("there is no algorithm \"{id}\"; choose one of {known}")]
    UnknownAlgorithm { id: String, known: String },
    /// The algorithm does not suit these sources, or the problem is past its size limit.
    #[error("{algorithm} {reason}")]
    Refused {
        algorithm: &'static str,
        reason: String,
    },
    /// An option that makes no sense, with the reason.
    #[error("{0}")]
    BadOption(String),
    /// A replay has come to a part that is still to be worked on. It never leaves `parts::replay`.
    #[error("the run is not finished")]
    Unfinished,
    #[error(transparent)]
    Graph(#[from] GraphError),
    #[error(transparent)]
    Oracle(#[from] OracleError),
}

/// What one budget buys.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CurvePoint {
    /// In edges; along a curve by cost, the edges that the plan has.
    pub budget: usize,
    /// Along a curve by cost, the sum that this point may spend.
    pub spend: Option<f64>,
    pub spent: Option<f64>,
    #[serde(with = "crate::packed")]
    pub added: Vec<Edge>,
    pub reach: Estimate,
    /// The ceiling's logarithm to base e.
    pub ln_ceiling: f64,
    pub ceiling_kind: BoundKind,
    /// Says that the reach was lowered to the ceiling, or that the ceiling was withdrawn.
    pub note: Option<String>,
}

packed_struct!(Guarantee {
    latex,
    text,
    exponent,
    log10_factor,
    edge_limit
});
