//! The user's choices that turn a network into a problem, unchecked.

use serde::{Deserialize, Serialize};

use super::lengths::Amounts;
use super::{Attribute, Faults, Link, Offer, Probability, VertexId};
use crate::text::{amount, counted};

/// As a budget of edges: no limit, where what they cost sets one.
pub const OPEN_BUDGET: usize = u32::MAX as usize;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    /// Every edge's probability. `None` keeps each edge's own, or else [`super::DEFAULT_ALPHA`].
    pub alpha: Option<Probability>,
    /// An added edge's probability. `None` takes `alpha`, or else the median of the edges'.
    pub new_alpha: Option<Probability>,
    /// Empty means every vertex.
    #[serde(with = "crate::packed")]
    pub sources: Vec<VertexId>,
    /// How many edges may be added.
    pub budget: usize,
    /// Pairs that could be added, each with its own probability or else `new_alpha`.
    #[serde(with = "crate::packed")]
    pub candidates: Vec<Link>,
    /// Whether only `candidates` may be added.
    pub only_candidates: bool,
    /// The other columns of the candidates' table, by position in `candidates`. Lengths and costs come from them.
    #[serde(with = "crate::packed")]
    pub candidate_attributes: Vec<Attribute>,
    /// Whether a vertex is reached if any source reaches it. Otherwise the worst source decides.
    pub any_source: bool,
    /// The column of the edges' lengths. `None` finds it by its name.
    pub length_column: Option<String>,
    /// Gives each edge, old or new, its probability from its length, in place of `alpha` and the file's.
    pub faults: Option<Faults>,
    /// The most that a plan may cost.
    pub spend: Option<f64>,
    /// No new edge is longer than this, in km.
    pub max_length: Option<f64>,
}

impl Settings {
    /// Follows the vertices to their new `places`, and drops the sources and candidates that have none.
    pub fn renumber(&mut self, places: &[Option<VertexId>]) {
        let moved = |(row, link): (usize, &Link)| {
            Some((
                row,
                Link {
                    u: places[link.u.index()]?,
                    v: places[link.v.index()]?,
                    ..*link
                },
            ))
        };
        let (rows, candidates): (Vec<usize>, Vec<Link>) =
            self.candidates.iter().enumerate().filter_map(moved).unzip();
        self.candidates = candidates;
        self.candidate_attributes = Attribute::select(&self.candidate_attributes, &rows);
        self.sources = self
            .sources
            .iter()
            .filter_map(|source| places[source.index()])
            .collect();
    }

    /// Makes the budget what a plan of this many edges takes: its `cost` where that is what counts, and else its edges.
    pub fn set_budget_for(&mut self, edges: usize, cost: Option<f64>) {
        self.budget = cost.map_or(edges, |_| OPEN_BUDGET);
        self.spend = cost;
    }

    /// Whether several sources count as one.
    pub fn merges_sources(&self) -> bool {
        self.any_source && self.sources.len() > 1
    }

    /// The same with the graph's own edges alone, for a question in which the sources play no part.
    pub fn unmerged(self) -> Self {
        Self {
            any_source: false,
            ..self
        }
    }

    /// The ends of a worst pair, but for one that only stands for all the sources.
    pub fn ends_to_mark(
        &self,
        (source, target): (VertexId, VertexId),
    ) -> impl Iterator<Item = VertexId> + use<> {
        [source, target]
            .into_iter()
            .skip(usize::from(self.merges_sources()))
    }

    /// Whether a new edge costs its length, for want of a column of costs.
    pub fn costs_are_km(&self) -> bool {
        Amounts::costs(&self.candidate_attributes).is_none()
    }

    /// Whether the candidates' table has costs, or lengths to stand for them.
    pub fn candidates_have_costs(&self) -> bool {
        !self.costs_are_km()
            || Amounts::lengths(
                &self.candidate_attributes,
                self.length_column.as_deref(),
                &[],
                None,
            )
            .is_some()
    }

    /// A cost with its unit, where that is known: `420 km`.
    pub fn written_cost(&self, cost: f64) -> String {
        format!(
            "{}{}",
            amount(cost),
            if self.costs_are_km() { " km" } else { "" }
        )
    }

    /// `218 km`, `costs 40` or both, as far as they are known.
    pub fn written_offer(&self, offer: &Offer) -> Option<String> {
        let km = offer.km.map(|km| format!("{} km", amount(km)));
        let cost = offer
            .cost
            .filter(|_| !self.costs_are_km())
            .map(|cost| format!("costs {}", amount(cost)));
        km.into_iter()
            .chain(cost)
            .reduce(|km, cost| format!("{km}, {cost}"))
    }

    /// What a plan may have: `3 edges`, `up to 500 km` or `3 edges within a cost of 40`.
    pub fn written_budget(&self) -> String {
        let edges = (self.budget != OPEN_BUDGET).then(|| counted(self.budget, "edge"));
        match (
            edges,
            self.spend.map(|sum| self.written_cost(sum)),
            self.costs_are_km(),
        ) {
            (edges, None, _) => edges.unwrap_or_else(|| "any number of edges".to_owned()),
            (None, Some(sum), true) => format!("up to {sum}"),
            (Some(edges), Some(sum), true) => format!("{edges} within {sum}"),
            (edges, Some(sum), false) => format!(
                "{} within a cost of {sum}",
                edges.as_deref().unwrap_or("edges")
            ),
        }
    }

    /// Where the message comes from in a vertex's own figure, to follow "from" in a sentence.
    pub fn written_origin(&self) -> &'static str {
        match &self.sources[..] {
            [first, rest @ ..] if rest.iter().all(|other| other == first) => "the source",
            _ if self.merges_sources() => "the sources",
            _ => "the source that is worst for it",
        }
    }

    /// Whether any of them needs lengths or costs.
    pub fn is_planning(&self) -> bool {
        self.faults.is_some()
            || self.spend.is_some()
            || self.max_length.is_some()
            || self.length_column.is_some()
    }
}
