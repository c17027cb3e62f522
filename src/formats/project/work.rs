//! A user's work as plain data.

use serde::{Deserialize, Serialize};

use crate::graph::{Edge, GraphData, Settings, VertexId};

/// All of a user's work.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Project {
    pub title: String,
    pub network: GraphData,
    /// Where each vertex is drawn, with y growing downwards. Empty if there is no layout yet.
    #[serde(with = "crate::packed")]
    pub positions: Vec<[f32; 2]>,
    /// The name of the layout that the user chose, where it is not the one that the network would
    /// get.
    pub layout: Option<String>,
    pub settings: Settings,
    pub search: Search,
    /// The added edges, in order.
    #[serde(with = "crate::packed")]
    pub plan: Vec<Edge>,
    pub challenge: Option<Challenge>,
}

/// The options of a run as plain data. It converts to and from `AugmentOptions` with `into`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Search {
    pub algorithm: String,
    pub as_proved: bool,
    pub epsilon: f64,
    pub pinned: Vec<(VertexId, VertexId)>,
    /// `auto`, `exact` or `sampled`.
    pub method: String,
    /// `quick`, `standard` or `thorough`.
    pub effort: String,
    pub worlds: Option<u32>,
    pub seed: u64,
}

/// These values are what a stored document means by leaving an option out, so they must never
/// change.
impl Default for Search {
    fn default() -> Self {
        Self {
            algorithm: "best".to_owned(),
            as_proved: false,
            epsilon: 0.1,
            pinned: Vec::new(),
            method: "auto".to_owned(),
            effort: "standard".to_owned(),
            worlds: None,
            seed: 0,
        }
    }
}

/// A task that a teacher sets on the project's problem.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Challenge {
    pub prompt: String,
    /// Whether the student is not shown the best plan's edges.
    pub hides_best: bool,
    /// If it is one of the built-in puzzles, the id by which links name that puzzle.
    pub puzzle: Option<String>,
    pub answer: Option<Answer>,
}

/// A student's answer to a challenge.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    /// The student's name, which may be empty.
    pub student: String,
    pub edges: Vec<(VertexId, VertexId)>,
}
