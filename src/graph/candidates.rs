//! The pairs that could be new edges: each one's probability, length and cost.

use std::collections::BTreeMap;

use super::checked::check_pair;
use super::globe::{Globe, MIN_LINK_KM};
use super::lengths::{AmountColumn, link_name};
use super::{
    DEFAULT_ALPHA, Edge, Faults, Graph, GraphData, GraphError, Probability, Settings, VertexId,
};

/// A new edge, with its length and its cost where those are known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Offer {
    pub edge: Edge,
    pub km: Option<f64>,
    /// From the candidates' table, or else its length.
    pub cost: Option<f64>,
}

/// Which pairs may be added besides the listed ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Unlisted {
    None,
    All,
    /// Those whose ends both have a latitude and a longitude, and are not too far apart.
    Placed,
}

#[derive(Debug)]
pub struct Candidates {
    /// By their ends, the lower first.
    listed: BTreeMap<(VertexId, VertexId), Offer>,
    /// The same pairs the other way round.
    reversed: Vec<(VertexId, VertexId)>,
    pub(super) unlisted: Unlisted,
    pub(super) globe: Option<Globe>,
    /// A new edge's probability where nothing else gives it one.
    new_alpha: Probability,
    faults: Option<Faults>,
    pub(super) max_km: f64,
    /// Whether the user has said anything that makes a cheaper plan a better one than a smaller.
    pub(super) costs_matter: bool,
    /// Whether the user allows only the listed pairs.
    only_listed: bool,
    /// Whether the settings ask for lengths or costs, and no candidate has any.
    lacks_lengths: bool,
}

impl Candidates {
    pub(super) fn new(network: &GraphData, settings: &Settings) -> Result<Self, GraphError> {
        let vertices = &network.vertices;
        let columns = &settings.candidate_attributes;
        let globe = Globe::of(&network.vertices);
        settings
            .candidates
            .iter()
            .try_for_each(|link| check_pair(vertices, link.u, link.v))?;
        let faults = settings.faults.filter(|_| settings.new_alpha.is_none());
        let needs_km = faults.is_some() || settings.max_length.is_some();
        // Where lengths or costs count, a pair that is not listed needs positions to get them from.
        let unlisted = match &globe {
            _ if settings.only_candidates => Unlisted::None,
            _ if !needs_km && settings.spend.is_none() => Unlisted::All,
            Some(globe) if globe.holds_every_vertex() && settings.max_length.is_none() => {
                Unlisted::All
            }
            Some(_) => Unlisted::Placed,
            None => Unlisted::None,
        };
        let lengths = AmountColumn::lengths(
            columns,
            settings.length_column.as_deref(),
            &settings.candidates,
            globe.as_ref(),
        );
        let costs = AmountColumn::costs(columns);
        let mut candidates = Self {
            listed: BTreeMap::new(),
            reversed: Vec::new(),
            lacks_lengths: unlisted == Unlisted::None
                && !settings.only_candidates
                && settings.candidates.is_empty(),
            only_listed: settings.only_candidates,
            unlisted,
            globe,
            new_alpha: settings
                .new_alpha
                .or(settings.alpha)
                .unwrap_or_else(|| median_probability(network)),
            faults,
            max_km: settings.max_length.unwrap_or(f64::INFINITY),
            costs_matter: settings.spend.is_some() || settings.faults.is_some() || costs.is_some(),
        };
        // Each listed pair takes its length and cost from the table, or else from the globe.
        for (row, link) in settings.candidates.iter().enumerate() {
            // A column that nothing asks about may hold anything.
            let amount = |amounts: &Option<AmountColumn<'_>>, what| match amounts
                .as_ref()
                .map(|amounts| amounts.get(what, row, link, vertices))
            {
                Some(Err(error)) if settings.needs_lengths_or_costs() => Err(error),
                found => Ok(found.and_then(Result::ok).flatten()),
            };
            let km = amount(&lengths, "length")?
                .or_else(|| candidates.globe.as_ref()?.km(link.u, link.v));
            let cost = amount(&costs, "cost")?.or(km);
            let lacks_km = km.is_none()
                && (settings.max_length.is_some()
                    || faults.is_some() && link.probability.is_none());
            if lacks_km || (cost.is_none() && settings.spend.is_some()) {
                let (what, column) = if lacks_km {
                    ("length", "km")
                } else {
                    ("cost", "cost")
                };
                return Err(GraphError::BadAmount(format!(
                    "the candidate {} has no {what}: give it one in a column \"{column}\", or give its ends a latitude and a longitude",
                    link_name(link, vertices)
                )));
            }
            let probability = link
                .probability
                .unwrap_or_else(|| candidates.probability_at(km))
                .with_tries(link.tries);
            let edge = Edge::new(link.u.min(link.v), link.u.max(link.v), probability);
            candidates
                .listed
                .insert(edge.pair(), Offer { edge, km, cost });
        }
        candidates.reversed = candidates.listed.keys().map(|&(u, v)| (v, u)).collect();
        candidates.reversed.sort();
        let unlisted_have_costs = unlisted == Unlisted::None
            || candidates.globe.is_some()
            || !candidates.listed.is_empty();
        candidates.costs_matter &=
            unlisted_have_costs && candidates.listed.values().all(|offer| offer.cost.is_some());
        Ok(candidates)
    }

    fn probability_at(&self, km: Option<f64>) -> Probability {
        self.faults
            .zip(km)
            .map_or(self.new_alpha, |(faults, km)| faults.probability(km))
    }

    /// What the pair would be as a new edge, whether or not it is allowed to be that long.
    pub(super) fn quote(&self, u: VertexId, v: VertexId) -> Option<Offer> {
        if let Some(offer) = self.listed.get(&(u.min(v), u.max(v))) {
            return Some(Offer {
                edge: Edge { u, v, ..offer.edge },
                ..*offer
            });
        }
        let km = self.globe.as_ref().and_then(|globe| globe.km(u, v));
        let is_allowed =
            self.unlisted == Unlisted::All || (self.unlisted == Unlisted::Placed && km.is_some());
        is_allowed.then(|| Offer {
            edge: Edge::new(u, v, self.probability_at(km)),
            km,
            cost: km,
        })
    }

    pub(super) fn is_short_enough(&self, offer: &Offer) -> bool {
        offer.km.is_none_or(|km| km <= self.max_km)
    }

    /// Whether the settings ask for the lengths or costs of new edges, and nothing gives any.
    pub(crate) fn lack_lengths(&self) -> bool {
        self.lacks_lengths
    }

    /// How many pairs the user allows that cannot be added all the same, because they need a length or
    /// a cost and have none. Those are the pairs that are not listed and have an end with no position.
    /// Edges of `graph` do not count.
    pub(super) fn count_unmeasured_pairs(&self, graph: &Graph, needs_cost: bool) -> u64 {
        if self.only_listed || (self.unlisted == Unlisted::All && !needs_cost) {
            return 0;
        }
        let is_measured = |u, v| {
            self.globe
                .as_ref()
                .is_some_and(|globe| globe.km(u, v).is_some())
        };
        let pairs_among = |count: usize| count as u64 * (count as u64).saturating_sub(1) / 2;
        let placed_count = graph
            .vertex_ids()
            .filter(|&vertex| is_measured(vertex, vertex))
            .count();
        let unlisted_edges = graph
            .edges()
            .iter()
            .map(Edge::pair)
            .filter(|&(u, v)| !self.is_listed(u, v));
        let accounted_for = self.listed.keys().copied().chain(unlisted_edges);
        let accounted_count = accounted_for.filter(|&(u, v)| !is_measured(u, v)).count() as u64;
        pairs_among(graph.vertex_count()) - pairs_among(placed_count) - accounted_count
    }

    /// Whether the length of a pair that is not listed decides its probability, or whether it is allowed.
    pub(crate) fn depend_on_length(&self) -> bool {
        self.unlisted == Unlisted::Placed
            || (self.unlisted == Unlisted::All && self.faults.is_some())
    }

    /// The highest probability of a pair that is not listed; `None` where only listed pairs may be added.
    pub(crate) fn best_unlisted(&self) -> Option<Probability> {
        (self.unlisted != Unlisted::None).then(|| self.probability_at(Some(MIN_LINK_KM)))
    }

    /// The pairs from the table that are short enough. Some may be edges already.
    pub fn listed(&self) -> impl Iterator<Item = Edge> + Clone + '_ {
        self.listed
            .values()
            .filter(|offer| self.is_short_enough(offer))
            .map(|offer| offer.edge)
    }

    /// The vertices that the table pairs with `vertex`.
    pub(super) fn listed_with(&self, vertex: VertexId) -> impl Iterator<Item = VertexId> + '_ {
        let first = (vertex, VertexId::new(0));
        let own = move |pair: &&(VertexId, VertexId)| pair.0 == vertex;
        let lower = self.reversed[self.reversed.partition_point(|pair| *pair < first)..]
            .iter()
            .take_while(own);
        lower
            .chain(
                self.listed
                    .range(first..)
                    .map(|entry| entry.0)
                    .take_while(own),
            )
            .map(|pair| pair.1)
    }

    pub(crate) fn is_listed(&self, u: VertexId, v: VertexId) -> bool {
        self.listed.contains_key(&(u.min(v), u.max(v)))
    }

    /// Bounds on the probabilities on offer, unless nothing is.
    pub fn range(&self) -> Option<(f64, f64)> {
        let best = self.best_unlisted();
        let worst = best.map(|_| {
            self.probability_at(
                self.globe
                    .as_ref()
                    .map(|globe| globe.diameter_bound_km().min(self.max_km)),
            )
        });
        let all = self
            .listed()
            .map(|edge| edge.probability)
            .chain(best)
            .chain(worst)
            .map(Probability::get);
        Some((all.clone().reduce(f64::min)?, all.reduce(f64::max)?))
    }
}

/// The median probability of one try of a link; the lower one of an even count.
fn median_probability(network: &GraphData) -> Probability {
    let mut all: Vec<Probability> = network
        .links
        .iter()
        .map(|link| link.probability.unwrap_or(DEFAULT_ALPHA))
        .collect();
    if all.is_empty() {
        return DEFAULT_ALPHA;
    }
    let middle = (all.len() - 1) / 2;
    *all.select_nth_unstable_by(middle, |a, b| a.get().total_cmp(&b.get()))
        .1
}
