//! The user's choices that turn a network into a problem, unchecked.

use serde::{Deserialize, Serialize};

use crate::graph::{Attribute, Faults, Link, Probability, VertexId};

/// A budget of edges that stands for no limit. It is used where a sum to spend or a target decides
/// how many edges a plan has.
pub const OPEN_BUDGET: usize = u32::MAX as usize;

/// The settings that define a problem. Those that only steer the search are in `AugmentOptions`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    /// Every edge's probability. With `None`, each edge keeps its own, or else takes
    /// [`DEFAULT_ALPHA`](crate::graph::DEFAULT_ALPHA).
    pub alpha: Option<Probability>,
    /// An added edge's probability. `None` takes `alpha`, or else the median of the edges'.
    pub new_alpha: Option<Probability>,
    /// An empty list makes every vertex a source.
    #[serde(with = "crate::packed")]
    pub sources: Vec<VertexId>,
    /// How many edges may be added.
    pub budget: usize,
    /// Pairs that could be added, each with its own probability or else `new_alpha`.
    #[serde(with = "crate::packed")]
    pub candidates: Vec<Link>,
    /// Whether only `candidates` may be added.
    pub only_candidates: bool,
    /// The other columns of the candidates' table, by position in `candidates`. The candidates'
    /// lengths and costs are read from them.
    #[serde(with = "crate::packed")]
    pub candidate_attributes: Vec<Attribute>,
    /// Whether a vertex is reached if any source reaches it. Otherwise the worst source decides.
    pub any_source: bool,
    /// The column of the edges' lengths. With `None`, it is found by its name.
    pub length_column: Option<String>,
    /// Gives each edge, old or new, a probability from its length. That takes the place of `alpha`
    /// and of the file's probabilities.
    pub faults: Option<Faults>,
    /// The most that a plan may cost.
    pub spend: Option<f64>,
    /// The greatest length of a new edge, in km.
    pub max_length: Option<f64>,
}

impl Settings {
    /// Renumbers the vertices, where `new_ids` has the new id of each old vertex. A source or a
    /// candidate is dropped if its vertex has none.
    pub fn renumber(&mut self, new_ids: &[Option<VertexId>]) {
        let mut kept_rows = Vec::new();
        let mut kept_candidates = Vec::new();
        for (row, link) in self.candidates.iter().enumerate() {
            if let (Some(u), Some(v)) = (new_ids[link.u.index()], new_ids[link.v.index()]) {
                kept_rows.push(row);
                kept_candidates.push(Link { u, v, ..*link });
            }
        }
        self.candidates = kept_candidates;
        self.candidate_attributes = Attribute::select(&self.candidate_attributes, &kept_rows);
        self.sources = self
            .sources
            .iter()
            .filter_map(|source| new_ids[source.index()])
            .collect();
    }

    /// Sets the budget to exactly what one plan takes: its `cost` if that is given, and otherwise
    /// its number of `edges`.
    pub fn set_budget_for(&mut self, edges: usize, cost: Option<f64>) {
        self.budget = if cost.is_some() { OPEN_BUDGET } else { edges };
        self.spend = cost;
    }

    /// Whether several sources count as one.
    pub fn merges_sources(&self) -> bool {
        self.any_source && self.sources.len() > 1
    }

    /// The same settings without merging the sources, so that the graph has only its own edges.
    /// This is for questions in which the sources play no part.
    pub fn unmerged(self) -> Self {
        Self {
            any_source: false,
            ..self
        }
    }

    /// The ends of a worst pair that a picture should mark. The source is left out where it only
    /// stands for all the merged sources.
    pub fn ends_to_mark(
        &self,
        (source, target): (VertexId, VertexId),
    ) -> impl Iterator<Item = VertexId> + use<> {
        let source = (!self.merges_sources()).then_some(source);
        source.into_iter().chain([target])
    }

    /// Whether any setting needs the edges' lengths or costs.
    pub fn needs_lengths_or_costs(&self) -> bool {
        self.faults.is_some()
            || self.spend.is_some()
            || self.max_length.is_some()
            || self.length_column.is_some()
    }
}
