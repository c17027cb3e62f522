//! The likeliest cut between a vertex and a set of sinks, by maximum flow (Edmonds and Karp).
//!
//! An edge's capacity is its *weight*, −ln of its failure, so the minimum cut is the likeliest one.
//! Searches start at the vertex and stop at the first sink, so they stay local once there are many.

use crate::oracle::structure::subgraph::{Subgraph, SubgraphEdge};

/// −ln of a chance, in whole units, so that flows add up exactly.
pub type Weight = i64;

/// The weight of a factor of e in the chance. Finer units would only make more augmenting paths.
const WEIGHT_PER_NAT: f64 = 256.0;
/// The weight of an edge that cannot fail.
pub const UNCUTTABLE: Weight = 1 << 36;

/// The weight of an event with this chance.
pub fn weight_of(chance: f64) -> Weight {
    if chance > 0.0 {
        libm::round(-WEIGHT_PER_NAT * libm::log(chance)) as Weight
    } else {
        UNCUTTABLE
    }
}

/// The inverse of [`weight_of`].
pub fn chance_of(weight: Weight) -> f64 {
    libm::exp(-weight as f64 / WEIGHT_PER_NAT)
}

/// An edge's weight. It is at least 1, so that even a very weak edge carries some flow.
pub fn edge_weight(edge: &SubgraphEdge) -> Weight {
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
    /// Arcs that must lead out of the cut's side.
    pub cut: Vec<Arc>,
    /// Arcs that must not.
    pub uncut: Vec<Arc>,
}

/// A flow network that finds minimum cuts under [`Constraints`].
///
/// An arc is forced into the cut by making its inner end a source and its outer end a sink. It is
/// kept out by making its capacity infinite. Neither invalidates a flow, so the flow for one cut is
/// a starting point for its branches.
pub struct MinCut<'a> {
    graph: &'a Subgraph,
    pub weights: Vec<Weight>,
    /// The vertices that no side may hold.
    pub is_sink: Vec<bool>,
    /// How many arcs have been looked at.
    pub work: u64,
    /// The value of the current flow.
    flow: Weight,
    /// The vertex itself, and the inner ends of the arcs that must be cut.
    sources: Vec<u32>,
    /// The outer ends of those arcs, where they were not sinks before.
    temporary_sinks: Vec<u32>,
    /// What each edge can still carry towards each of its ends.
    residual: Vec<[Weight; 2]>,
    /// Each change to that, as the edge and its earlier values.
    undo_log: Vec<(u32, [Weight; 2])>,
    /// Searches are numbered, so that these marks never need clearing.
    visits: Vec<Visit>,
    search: u32,
    /// The vertices that the last search reached, in order.
    queue: Vec<u32>,
}

/// The last breadth-first search that reached a vertex, and the edge by which it did.
#[derive(Clone, Copy, Default)]
struct Visit {
    search: u32,
    edge: u32,
}

/// Stands for the edge by which a search came to a source.
const NO_EDGE: u32 = u32::MAX;

impl<'a> MinCut<'a> {
    pub fn new(graph: &'a Subgraph) -> Self {
        let weights: Vec<Weight> = graph.edges.iter().map(edge_weight).collect();
        let vertex_count = graph.vertex_count();
        Self {
            graph,
            residual: weights.iter().map(|&weight| [weight; 2]).collect(),
            work: 20 * weights.len() as u64,
            weights,
            is_sink: vec![false; vertex_count],
            flow: 0,
            sources: Vec::new(),
            temporary_sinks: Vec::new(),
            undo_log: Vec::new(),
            visits: vec![Visit::default(); vertex_count],
            search: 0,
            queue: Vec::new(),
        }
    }

    /// The weight of the lightest cut between `source` and the sinks. Once that is sure to be above
    /// `limit`, it gives some lower bound above `limit` instead.
    pub fn solve(&mut self, source: usize, constraints: &Constraints, limit: Weight) -> Weight {
        self.clear();
        self.sources.push(source as u32);
        for &arc in &constraints.cut {
            self.cut(arc);
        }
        for &arc in &constraints.uncut {
            self.make_uncuttable(arc);
        }
        self.augment(limit);
        self.flow
    }

    /// Forgets the last cut's flow and constraints.
    pub fn clear(&mut self) {
        self.undo_to(0);
        for vertex in self.temporary_sinks.drain(..) {
            self.is_sink[vertex as usize] = false;
        }
        self.sources.clear();
        self.flow = 0;
    }

    /// What [`MinCut::solve`] would have given with `arc` uncut as well.
    pub fn weight_without(&mut self, arc: Arc, limit: Weight) -> Weight {
        let mark = self.undo_log.len();
        let flow = self.flow;
        self.make_uncuttable(arc);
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
            self.temporary_sinks.push(outer as u32);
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
        arcs.filter(|&(other, _)| self.visits[other].search != self.search)
            .map(|(other, edge)| self.arc(edge, other))
            .collect()
    }

    fn arc(&self, edge: usize, to: usize) -> Arc {
        Arc {
            edge: edge as u32,
            towards: u8::from(self.graph.edges[edge].v == to),
        }
    }

    /// The vertex that `arc` leaves, and the one that it enters.
    fn ends(&self, arc: Arc) -> [usize; 2] {
        let edge = &self.graph.edges[arc.edge as usize];
        if arc.towards == 1 {
            [edge.u, edge.v]
        } else {
            [edge.v, edge.u]
        }
    }

    fn residual(&self, arc: Arc) -> Weight {
        self.residual[arc.edge as usize][usize::from(arc.towards)]
    }

    fn add_to_residual(&mut self, arc: Arc, forward: Weight, back: Weight) {
        let residual = &mut self.residual[arc.edge as usize];
        self.undo_log.push((arc.edge, *residual));
        residual[usize::from(arc.towards)] += forward;
        residual[usize::from(1 - arc.towards)] += back;
        self.work += 2;
    }

    fn make_uncuttable(&mut self, arc: Arc) {
        self.add_to_residual(arc, UNCUTTABLE, 0);
    }

    /// Undoes all but the first `mark` changes.
    fn undo_to(&mut self, mark: usize) {
        for (edge, residual) in self.undo_log.drain(mark..).rev() {
            self.residual[edge as usize] = residual;
        }
    }

    /// The arc by which the last search came to `vertex`, unless that is a source.
    fn arrival_arc(&self, vertex: usize) -> Option<Arc> {
        Some(self.visits[vertex].edge)
            .filter(|&edge| edge != NO_EDGE)
            .map(|edge| self.arc(edge as usize, vertex))
    }

    /// Pushes flow along shortest paths, until there is none or the flow is above `limit`.
    fn augment(&mut self, limit: Weight) {
        while self.flow <= limit
            && let Some(sink) = self.nearest_sink()
        {
            let path = std::iter::successors(self.arrival_arc(sink), |&arc| {
                self.arrival_arc(self.ends(arc)[0])
            });
            let bottleneck = path
                .map(|arc| self.residual(arc))
                .fold(UNCUTTABLE, Weight::min);
            let mut vertex = sink;
            while let Some(arc) = self.arrival_arc(vertex) {
                self.add_to_residual(arc, -bottleneck, bottleneck);
                vertex = self.ends(arc)[0];
            }
            self.flow += bottleneck;
        }
    }

    /// Searches breadth first from the sources, along arcs with spare capacity.
    fn nearest_sink(&mut self) -> Option<usize> {
        self.search += 1;
        self.queue.clone_from(&self.sources);
        for &source in &self.sources {
            self.visits[source as usize] = Visit {
                search: self.search,
                edge: NO_EDGE,
            };
        }
        self.work += 4 + self.sources.len() as u64;
        let mut next = 0;
        while let Some(&vertex) = self.queue.get(next) {
            next += 1;
            for (other, edge) in self.graph.adjacency.arcs(vertex as usize) {
                self.work += 1;
                if self.visits[other].search == self.search
                    || self.residual(self.arc(edge, other)) == 0
                {
                    continue;
                }
                self.visits[other] = Visit {
                    search: self.search,
                    edge: edge as u32,
                };
                if self.is_sink[other] {
                    return Some(other);
                }
                self.queue.push(other as u32);
            }
        }
        None
    }
}
