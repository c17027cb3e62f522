//! Which edges a problem allows to be added, and at what length and cost.

use super::Problem;
use crate::graph::candidates::Unlisted;
use crate::graph::{Edge, Offer, VertexId};

impl Problem {
    /// Whether some pairs may not be added. The paper's theorems then do not apply.
    pub fn is_restricted(&self) -> bool {
        self.candidates.unlisted != Unlisted::All
    }

    /// What the pair would be as a new edge, even if it is an edge already or is too long.
    pub fn offer_ignoring_limits(&self, u: VertexId, v: VertexId) -> Option<Offer> {
        self.candidates.quote(u, v)
    }

    /// The new edge between `u` and `v` with its length and cost, unless it is a loop, exists
    /// already or is not allowed.
    pub fn offer(&self, u: VertexId, v: VertexId) -> Option<Offer> {
        if u == v || self.graph.has_edge(u, v) {
            return None;
        }
        let offer = self.offer_ignoring_limits(u, v)?;
        let can_be_bought = self.max_cost().is_none() || offer.cost.is_some();
        (can_be_bought && self.candidates.is_short_enough(&offer)).then_some(offer)
    }

    /// The same without its length and cost.
    pub fn candidate(&self, u: VertexId, v: VertexId) -> Option<Edge> {
        self.offer(u, v).map(|offer| offer.edge)
    }

    /// New edges from `vertex` to vertices that are `wanted`, the cheapest first. These are all
    /// the listed pairs, and the pairs with the `count` nearest other vertices.
    ///
    /// Where pairs have lengths, no omitted pair is shorter or cheaper than the last of those
    /// nearest ones.
    pub(crate) fn offers_at(
        &self,
        vertex: VertexId,
        count: usize,
        wanted: impl Fn(VertexId) -> bool,
    ) -> Vec<Offer> {
        let candidates = &*self.candidates;
        let is_unlisted_partner = |other| {
            wanted(other)
                && !self.graph.has_edge(vertex, other)
                && !candidates.is_listed(vertex, other)
        };
        let nearest = match &candidates.globe {
            Some(globe) if candidates.unlisted != Unlisted::None => {
                globe.nearest(vertex, count, candidates.max_km, is_unlisted_partner)
            }
            _ => Vec::new(),
        };
        let listed = candidates.listed_with(vertex).filter(|&it| wanted(it));
        let mut offers: Vec<Offer> = listed
            .chain(nearest)
            .filter_map(|other| self.offer(vertex, other))
            .collect();
        let cost = |offer: &Offer| offer.cost.unwrap_or(f64::INFINITY);
        offers.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
        offers
    }

    /// The cheapest new edge, if any has a cost.
    pub(crate) fn cheapest(&self) -> Option<Offer> {
        *self.cheapest.get_or_init(|| {
            let cheapest_at = |vertex| self.offers_at(vertex, 1, |_| true).first().copied();
            let offers = self.graph.vertex_ids().filter_map(cheapest_at);
            let priced = offers.filter_map(|offer| Some((offer.cost?, offer)));
            let (_, cheapest) = priced.min_by(|(a, _), (b, _)| a.total_cmp(b))?;
            Some(cheapest)
        })
    }

    /// Every edge that could be added, in order of its ends. There may be n²/2 of them.
    pub fn all_candidates(&self) -> Box<dyn Iterator<Item = Edge> + '_> {
        let vertices = self.graph.vertex_ids();
        Box::new(vertices.flat_map(|u| self.candidates_to_higher_vertices(u)))
    }

    /// The edges that could be added from `u` to a vertex with a higher id, in order.
    fn candidates_to_higher_vertices(&self, u: VertexId) -> Box<dyn Iterator<Item = Edge> + '_> {
        if !self.is_restricted() {
            let higher = self.graph.vertex_ids().skip(u.index() + 1);
            return Box::new(higher.filter_map(move |v| self.candidate(u, v)));
        }
        let offers = self.offers_at(u, usize::MAX, |v| v > u);
        let mut edges: Vec<Edge> = offers.iter().map(|offer| offer.edge).collect();
        edges.sort_by_key(Edge::id);
        Box::new(edges.into_iter())
    }

    /// How many pairs the user allows that cannot be added, for want of a cost or a length.
    pub(crate) fn unmeasured_pair_count(&self) -> u64 {
        self.candidates()
            .count_unmeasured_pairs(self.graph(), self.max_cost().is_some())
    }

    /// How many edges could be added, whatever they cost.
    pub(crate) fn candidate_count(&self) -> u64 {
        if self.is_restricted() {
            let count = || self.all_candidates().count() as u64;
            return *self.candidate_count.get_or_init(count);
        }
        let vertex_count = self.graph.vertex_count() as u64;
        let pair_count = vertex_count * (vertex_count - 1) / 2;
        pair_count - self.graph.edges().len() as u64
    }

    /// The paper's α_min and α_max, over existing edges and candidates alike.
    pub fn probability_range(&self) -> (f64, f64) {
        let existing = self.graph.edges().iter().map(|it| it.probability.get());
        existing
            .map(|probability| (probability, probability))
            .chain(self.candidates.range())
            .reduce(|(least, most), (low, high)| (least.min(low), most.max(high)))
            .unwrap_or((1.0, 1.0))
    }
}
