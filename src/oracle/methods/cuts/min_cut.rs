//! The likeliest cut between a vertex and a set, by augmenting paths (Edmonds and Karp).
//!
//! An edge's weight is −ln of its failure, so the likeliest cut is the lightest. Searches start at the vertex and stop
//! at the set, so they stay local once the set is large.

use crate::oracle::{LengthEdge, Subgraph};

/// −ln of a chance, in whole units, so that flows add up exactly.
pub type Weight = i64;

/// Units for each factor of e. Finer ones would only make more augmenting paths.
const UNITS: f64 = 256.0;
/// The weight of an edge that cannot fail.
pub const UNCUTTABLE: Weight = 1 << 36;

pub fn weight_of(chance: f64) -> Weight {
    if chance > 0.0 {
        libm::round(-UNITS * libm::log(chance)) as Weight
    } else {
        UNCUTTABLE
    }
}

pub fn chance_of(weight: Weight) -> f64 {
    libm::exp(-weight as f64 / UNITS)
}

/// At least 1, so that every edge connects its ends.
pub fn edge_weight(edge: &LengthEdge) -> Weight {
    weight_of(edge.failure()).max(1)
}

/// An edge, and which of its ends (0 for `u`, 1 for `v`) it is taken towards.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arc {
    pub edge: u32,
    towards: u8,
}

/// What is already decided about the cut that is sought.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Constraints {
    /// Arcs that leave its side.
    pub cut: Vec<Arc>,
    /// Arcs that do not.
    pub uncut: Vec<Arc>,
}

/// Every constraint only raises a capacity, so the flow for one cut is a start for the next.
pub struct MinCut<'a> {
    graph: &'a Subgraph,
    pub weights: Vec<Weight>,
    /// The vertices that no side may hold.
    pub is_sink: Vec<bool>,
    /// How many arcs have been looked at.
    pub work: u64,
    flow: Weight,
    /// The inner ends of the arcs that are cut, and the outer ones that were no sinks before.
    sources: Vec<u32>,
    more_sinks: Vec<u32>,
    /// What each edge can still carry towards each of its ends, and what that was before each change.
    room: Vec<[Weight; 2]>,
    history: Vec<(u32, [Weight; 2])>,
    /// For each vertex, the last search that met it, and the edge by which it did.
    met: Vec<(u32, u32)>,
    search: u32,
    queue: Vec<u32>,
}

/// Stands for the edge by which a search came to a source.
const NO_EDGE: u32 = u32::MAX;

impl<'a> MinCut<'a> {
    pub fn new(graph: &'a Subgraph) -> Self {
        let weights: Vec<Weight> = graph.edges.iter().map(edge_weight).collect();
        let count = graph.vertex_count();
        Self {
            graph,
            room: weights.iter().map(|&weight| [weight; 2]).collect(),
            work: 20 * weights.len() as u64,
            weights,
            is_sink: vec![false; count],
            flow: 0,
            sources: Vec::new(),
            more_sinks: Vec::new(),
            history: Vec::new(),
            met: vec![(0, 0); count],
            search: 0,
            queue: Vec::new(),
        }
    }

    /// The weight of the lightest cut between `source` and the sinks. Once that is sure to be above `limit`, it gives
    /// some lower bound above `limit` instead.
    pub fn solve(&mut self, source: usize, constraints: &Constraints, limit: Weight) -> Weight {
        self.clear();
        self.sources.push(source as u32);
        constraints.cut.iter().for_each(|&arc| self.cut(arc));
        constraints.uncut.iter().for_each(|&arc| self.widen(arc));
        self.augment(limit);
        self.flow
    }

    /// Forgets the last cut's flow and constraints.
    pub fn clear(&mut self) {
        self.undo_to(0);
        self.more_sinks
            .drain(..)
            .for_each(|vertex| self.is_sink[vertex as usize] = false);
        self.sources.clear();
        self.flow = 0;
    }

    /// What [`MinCut::solve`] would have given with `arc` uncut as well.
    pub fn weight_without(&mut self, arc: Arc, limit: Weight) -> Weight {
        let mark = self.history.len();
        let flow = self.flow;
        self.widen(arc);
        self.augment(limit);
        self.undo_to(mark);
        std::mem::replace(&mut self.flow, flow)
    }

    /// Adds the constraint that `arc` is cut.
    pub fn cut(&mut self, arc: Arc) {
        let [inner, outer] = self.ends(arc);
        if !self.sources.contains(&(inner as u32)) {
            self.sources.push(inner as u32);
        }
        if !std::mem::replace(&mut self.is_sink[outer], true) {
            self.more_sinks.push(outer as u32);
        }
    }

    /// Whether the constraints leave `arc` no choice but to be cut.
    pub fn must_cut(&self, arc: Arc) -> bool {
        let [inner, outer] = self.ends(arc);
        self.is_sink[outer] && self.sources.contains(&(inner as u32))
    }

    /// The source's side of the cut that [`MinCut::solve`] has just found within its limit.
    pub fn side(&self) -> &[u32] {
        &self.queue
    }

    /// The arcs that leave that side.
    pub fn boundary(&self) -> Vec<Arc> {
        let arcs = self
            .queue
            .iter()
            .flat_map(|&vertex| self.graph.adjacency.arcs(vertex as usize));
        arcs.filter(|&(other, _)| self.met[other].0 != self.search)
            .map(|(other, edge)| self.arc(edge, other))
            .collect()
    }

    fn arc(&self, edge: usize, to: usize) -> Arc {
        Arc {
            edge: edge as u32,
            towards: u8::from(self.graph.edges[edge].v == to),
        }
    }

    fn ends(&self, arc: Arc) -> [usize; 2] {
        let edge = &self.graph.edges[arc.edge as usize];
        if arc.towards == 1 {
            [edge.u, edge.v]
        } else {
            [edge.v, edge.u]
        }
    }

    fn room(&self, arc: Arc) -> Weight {
        self.room[arc.edge as usize][usize::from(arc.towards)]
    }

    fn change(&mut self, arc: Arc, forward: Weight, back: Weight) {
        let room = &mut self.room[arc.edge as usize];
        self.history.push((arc.edge, *room));
        room[usize::from(arc.towards)] += forward;
        room[usize::from(1 - arc.towards)] += back;
        self.work += 2;
    }

    fn widen(&mut self, arc: Arc) {
        self.change(arc, UNCUTTABLE, 0);
    }

    fn undo_to(&mut self, mark: usize) {
        self.history
            .drain(mark..)
            .rev()
            .for_each(|(edge, room)| self.room[edge as usize] = room);
    }

    /// The arc by which the last search came to `vertex`, unless that is a source.
    fn arrival(&self, vertex: usize) -> Option<Arc> {
        Some(self.met[vertex].1)
            .filter(|&edge| edge != NO_EDGE)
            .map(|edge| self.arc(edge as usize, vertex))
    }

    fn augment(&mut self, limit: Weight) {
        while self.flow <= limit
            && let Some(sink) = self.nearest_sink()
        {
            let path =
                std::iter::successors(self.arrival(sink), |&arc| self.arrival(self.ends(arc)[0]));
            let amount = path.map(|arc| self.room(arc)).fold(UNCUTTABLE, Weight::min);
            let mut vertex = sink;
            while let Some(arc) = self.arrival(vertex) {
                self.change(arc, -amount, amount);
                vertex = self.ends(arc)[0];
            }
            self.flow += amount;
        }
    }

    fn nearest_sink(&mut self) -> Option<usize> {
        self.search += 1;
        self.queue.clone_from(&self.sources);
        self.sources
            .iter()
            .for_each(|&source| self.met[source as usize] = (self.search, NO_EDGE));
        self.work += 4 + self.sources.len() as u64;
        let mut next = 0;
        while let Some(&vertex) = self.queue.get(next) {
            next += 1;
            for (other, edge) in self.graph.adjacency.arcs(vertex as usize) {
                self.work += 1;
                if self.met[other].0 == self.search || self.room(self.arc(edge, other)) == 0 {
                    continue;
                }
                self.met[other] = (self.search, edge as u32);
                if self.is_sink[other] {
                    return Some(other);
                }
                self.queue.push(other as u32);
            }
        }
        None
    }
}
