//! The changes that a user can make to the graph and the plan. Each leaves the document consistent.

use super::document::{Document, unique_number};
use super::pair::{Pair, same_pair};
use super::shared::Shared;
use crate::graph::{Link, Probability, Vertex, VertexId};
use crate::layout::Point;

impl Document {
    /// Whether the graph itself has an edge between `pair`.
    pub fn has_link(&self, pair: Pair) -> bool {
        let mut links = self.network.links.iter();
        links.any(|link| same_pair((link.u, link.v), pair))
    }

    pub fn is_planned(&self, pair: Pair) -> bool {
        self.plan.iter().any(|&planned| same_pair(planned, pair))
    }

    pub fn is_pinned(&self, pair: Pair) -> bool {
        let mut pins = self.options.pinned.iter();
        pins.any(|&pinned| same_pair(pinned, pair))
    }

    /// Adds a vertex at `point`. Its name is the first unused number above the count of vertices.
    pub fn add_vertex(&mut self, point: Point) {
        let vertices = &mut self.network.edit().vertices;
        let is_taken = |name: &str| {
            let mut existing = vertices.iter();
            existing.any(|vertex| vertex.id == name || vertex.name() == name)
        };
        let mut number = vertices.len() + 1;
        while is_taken(&number.to_string()) {
            number += 1;
        }
        if self.positions.len() == vertices.len() {
            self.positions.edit().push(point);
        }
        vertices.push(Vertex::new(number.to_string()));
    }

    /// Removes the vertices for which `keep` is false, with everything that names them.
    pub fn keep_vertices(&mut self, keep: impl Fn(VertexId) -> bool) {
        let new_ids = self.network.edit().keep_vertices(&keep);
        let kept_positions = self
            .positions
            .iter()
            .zip(&new_ids)
            .filter(|(_, new_id)| new_id.is_some())
            .map(|(&position, _)| position);
        self.positions = Shared::new(kept_positions.collect());
        self.renumber(&new_ids);
    }

    /// Gives each vertex its entry of `new_ids`, and drops whatever names a vertex that has none.
    pub(super) fn renumber(&mut self, new_ids: &[Option<VertexId>]) {
        let renumber_pairs = |pairs: &mut Vec<Pair>| {
            let renumbered = |&(u, v): &Pair| {
                let new_id = |old: VertexId| *new_ids.get(old.index())?;
                Some((new_id(u)?, new_id(v)?))
            };
            *pairs = pairs.iter().filter_map(renumbered).collect();
        };
        self.settings.renumber(new_ids);
        renumber_pairs(&mut self.options.pinned);
        renumber_pairs(&mut self.plan);
        if let Some(challenge) = &mut self.challenge
            && let Some(answer) = &mut challenge.answer
        {
            renumber_pairs(&mut answer.edges);
        }
        self.numbering = unique_number();
    }

    /// Makes `pair` an edge of the graph itself.
    pub fn add_link(&mut self, pair: Pair) {
        if pair.0 == pair.1 || self.has_link(pair) {
            return;
        }
        self.remove_from_plan(pair);
        let mut link = Link::new(pair.0, pair.1);
        if self.settings.alpha.is_none() {
            link.probability = self.settings.new_alpha;
        }
        self.network.edit().links.push(link);
    }

    /// Removes the edge between `pair`, whether it is the graph's or the plan's.
    pub fn remove_edge(&mut self, pair: Pair) {
        self.remove_from_plan(pair);
        if self.has_link(pair) {
            let unless_removed = |link: Link| (!same_pair((link.u, link.v), pair)).then_some(link);
            self.network.edit().keep_links(&unless_removed);
        }
    }

    /// Gives one edge a probability of its own. The others keep the ones that they have now.
    pub fn set_probability(&mut self, pair: Pair, probability: Probability) {
        // A uniform probability would override the edge's own, so it is copied onto the others.
        let uniform = self.settings.alpha.take();
        self.settings.new_alpha = self.settings.new_alpha.or(uniform);
        for link in &mut self.network.edit().links {
            if same_pair((link.u, link.v), pair) {
                link.probability = Some(probability);
                link.tries = 1;
            } else {
                link.probability = uniform.or(link.probability);
            }
        }
    }

    pub fn toggle_source(&mut self, vertex: VertexId) {
        let sources = &mut self.settings.sources;
        if let Some(index) = sources.iter().position(|&source| source == vertex) {
            sources.remove(index);
        } else {
            sources.push(vertex);
        }
    }

    /// Sets the number of edges that may be added, and cuts a plan that no longer fits.
    pub fn set_budget(&mut self, budget: usize) {
        self.settings.budget = budget;
        self.options.pinned.truncate(budget);
        while self.plan.len() > budget && self.drop_last_unpinned() {}
    }

    /// Puts `pair` in the plan, and in every later one.
    ///
    /// In a full plan it takes the place of the last unpinned edge. If all are pinned, the budget
    /// grows.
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

    /// Drops unpinned edges until the plan is within the sum to spend. If the pins alone cost more,
    /// the sum grows.
    fn pay_for_pins(&mut self) {
        let problem = self.problem();
        while problem.cost(&self.plan).is_over_budget {
            if !self.drop_last_unpinned() {
                self.settings.spend = problem.cost(&self.plan).total;
                break;
            }
        }
    }

    /// Frees later runs to drop `pair`. It stays in the present plan.
    pub fn unpin(&mut self, pair: Pair) {
        let pins = &mut self.options.pinned;
        pins.retain(|&pinned| !same_pair(pinned, pair));
    }

    pub(super) fn remove_from_plan(&mut self, pair: Pair) {
        self.unpin(pair);
        self.plan.retain(|&planned| !same_pair(planned, pair));
    }

    /// Takes `plan`, and raises the budget as far as the plan and its `cost` need.
    pub fn set_plan_raising_budget(&mut self, plan: Vec<Pair>, cost: Option<f64>) {
        self.settings.budget = self.settings.budget.max(plan.len());
        if let (Some(sum), Some(cost)) = (&mut self.settings.spend, cost) {
            *sum = sum.max(cost);
        }
        self.set_plan(plan);
    }

    /// Returns whether there was an unpinned edge to drop.
    fn drop_last_unpinned(&mut self) -> bool {
        let last = self.plan.iter().rposition(|&pair| !self.is_pinned(pair));
        if let Some(index) = last {
            self.plan.remove(index);
        }
        last.is_some()
    }
}
