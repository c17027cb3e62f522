//! The changes that a user can make to a document. Each leaves it consistent.

use reachlab::internal::graph::{Link, Probability, Vertex, VertexId};
use reachlab::internal::layout::Point;

use super::document::fresh_stamp;
use super::{Document, Pair, same_pair};
use crate::shared::Shared;

impl Document {
    /// The edge of the graph between these two, if there is one.
    pub fn link(&self, pair: Pair) -> Option<Link> {
        self.network
            .links
            .iter()
            .find(|link| same_pair((link.u, link.v), pair))
            .copied()
    }

    pub fn is_planned(&self, pair: Pair) -> bool {
        self.plan.iter().any(|&planned| same_pair(planned, pair))
    }

    pub fn is_pinned(&self, pair: Pair) -> bool {
        self.options
            .pinned
            .iter()
            .any(|&pinned| same_pair(pinned, pair))
    }

    /// Adds a vertex at `point`, named by the first free number from the count of vertices up.
    pub fn add_vertex(&mut self, point: Point) {
        let vertices = &mut self.network.edit().vertices;
        let mut names = (vertices.len() + 1..).map(|number| number.to_string());
        let name = names.find(|name| {
            vertices
                .iter()
                .all(|vertex| vertex.id != *name && vertex.name() != name)
        });
        if self.positions.len() == vertices.len() {
            self.positions.edit().push(point);
        }
        vertices.extend(name.map(Vertex::new));
    }

    /// Removes the vertices that `keep` turns down, with everything that names them.
    pub fn keep_vertices(&mut self, keep: impl Fn(VertexId) -> bool) {
        let places = self.network.edit().keep_vertices(&keep);
        self.positions = Shared::new(survivors(&self.positions, &places));
        self.renumber(&places);
    }

    /// Follows the vertices to their new `places`, and drops what names one that has none.
    pub(super) fn renumber(&mut self, places: &[Option<VertexId>]) {
        let moved = |&(u, v): &Pair| Some((places[u.index()]?, places[v.index()]?));
        self.settings.renumber(places);
        self.options.pinned = self.options.pinned.iter().filter_map(moved).collect();
        self.plan = self.plan.iter().filter_map(moved).collect();
        if let Some(answer) = self
            .challenge
            .as_mut()
            .and_then(|challenge| challenge.answer.as_mut())
        {
            answer.edges = answer.edges.iter().filter_map(moved).collect();
        }
        self.numbering = fresh_stamp();
    }

    /// Makes `pair` an edge of the graph itself.
    pub fn join(&mut self, pair: Pair) {
        if pair.0 != pair.1 && self.link(pair).is_none() {
            self.unplan(pair);
            let probability = self
                .settings
                .new_alpha
                .filter(|_| self.settings.alpha.is_none());
            self.network.edit().links.push(Link {
                probability,
                ..Link::new(pair.0, pair.1)
            });
        }
    }

    /// Removes the edge between `pair`, whether the graph's or the plan's.
    pub fn part(&mut self, pair: Pair) {
        self.unplan(pair);
        if self.link(pair).is_some() {
            self.network
                .edit()
                .keep_links(&|link| (!same_pair((link.u, link.v), pair)).then_some(link));
        }
    }

    /// Gives one edge a probability of its own. The others keep the ones that they have now.
    pub fn set_probability(&mut self, pair: Pair, probability: Probability) {
        let uniform = self.settings.alpha.take();
        self.settings.new_alpha = self.settings.new_alpha.or(uniform);
        for link in &mut self.network.edit().links {
            if same_pair((link.u, link.v), pair) {
                (link.probability, link.tries) = (Some(probability), 1);
            } else {
                link.probability = uniform.or(link.probability);
            }
        }
    }

    pub fn toggle_source(&mut self, vertex: VertexId) {
        let sources = &mut self.settings.sources;
        match sources.iter().position(|&source| source == vertex) {
            Some(index) => drop(sources.remove(index)),
            None => sources.push(vertex),
        }
    }

    /// Sets the budget, and cuts a plan that no longer fits it.
    pub fn set_budget(&mut self, budget: usize) {
        self.settings.budget = budget;
        self.options.pinned.truncate(budget);
        while self.plan.len() > budget && self.drop_last_unpinned() {}
    }

    /// Puts `pair` in the plan for good. It takes the place of an unpinned edge, or else raises the budget.
    pub fn pin(&mut self, pair: Pair) {
        if self.is_pinned(pair) {
            return;
        }
        if !self.is_planned(pair) {
            if self.plan.len() >= self.settings.budget {
                self.drop_last_unpinned();
            }
            self.plan.push(pair);
        }
        self.options.pinned.push(pair);
        self.settings.budget = self.settings.budget.max(self.options.pinned.len());
        self.pay_for_pins();
    }

    pub fn unpin(&mut self, pair: Pair) {
        self.options
            .pinned
            .retain(|&pinned| !same_pair(pinned, pair));
    }

    /// Takes `pair` out of the plan.
    pub fn unplan(&mut self, pair: Pair) {
        self.unpin(pair);
        self.plan.retain(|&planned| !same_pair(planned, pair));
    }

    pub(super) fn drop_last_unpinned(&mut self) -> bool {
        self.plan
            .iter()
            .rposition(|&pair| !self.is_pinned(pair))
            .map(|index| self.plan.remove(index))
            .is_some()
    }
}

fn survivors<T: Clone>(items: &[T], places: &[Option<VertexId>]) -> Vec<T> {
    items
        .iter()
        .zip(places)
        .filter(|(_, place)| place.is_some())
        .map(|(item, _)| item.clone())
        .collect()
}
