//! The minimal cuts of a graph, likeliest first.
//!
//! Vertex 0 is the root, and a cut's *side* is the part without it. The other vertices take turns, and each lists the
//! cuts between itself and all before it (as in Hao and Orlin's algorithm), so every cut comes up once. Within a turn,
//! Lawler's method splits the remaining cuts by the first edge of the last one that they lack.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::min_cut::{Constraints, MinCut, Weight, chance_of, weight_of};
use crate::oracle::methods::wide_float::LEAST_FAILURE;
use crate::oracle::{Seed, Subgraph};
use crate::stop;

/// Each branch that is left unexplored is allowed this many times the chance of its likeliest cut. The cuts behind it
/// grow in number by a few times for each further edge, and fall in chance by far more.
const BRANCH_ALLOWANCE: f64 = 4.0;
/// A turn that runs out of work while its cuts are still this share of its likeliest has told us nothing of the rest.
const CONVERGED: f64 = 0.003;
/// Labels of 64 bits can tell whether a cut of up to this many edges is minimal.
const MOST_LABELLED: usize = 40;

pub struct Cut {
    /// The chance that all of its edges fail.
    pub chance: f64,
    pub weight: Weight,
    pub edges: Vec<u32>,
    pub side: Vec<u32>,
}

pub struct CutList {
    pub cuts: Vec<Cut>,
    /// For each vertex, an allowance for the cuts between it and the root that are not listed; 1 if nothing is known.
    pub unlisted: Vec<f64>,
    pub work: u64,
}

impl CutList {
    /// Every cut with at least this chance, unless that takes more than `work`.
    pub fn down_to(graph: &Subgraph, chance: f64, work: u64) -> Option<Self> {
        let mut lister = Lister::new(graph);
        let limit = weight_of(chance.max(LEAST_FAILURE));
        for vertex in lister.strongest_first() {
            if lister.take_turn(vertex, limit, work) < limit || lister.flow.work > work {
                return None;
            }
        }
        Some(lister.finish())
    }

    /// For each vertex, the cuts between it and the root down to `window` times its likeliest, or times `floor` if that
    /// is more. `None` if even the likeliest take more than `work`.
    pub fn for_row(graph: &Subgraph, window: f64, floor: f64, work: u64) -> Option<Self> {
        let mut lister = Lister::new(graph);
        let mut order = lister.strongest_first();
        let mut lightest = vec![weight_of(floor.max(LEAST_FAILURE)); graph.vertex_count()];
        for &vertex in &order {
            let weight = lister
                .flow
                .solve(vertex, &Constraints::default(), lightest[vertex]);
            if weight <= lightest[vertex] {
                lister
                    .flow
                    .side()
                    .iter()
                    .for_each(|&v| lightest[v as usize] = lightest[v as usize].min(weight));
            }
            lister.flow.is_sink[vertex] = true;
            if lister.flow.work > work {
                return None;
            }
        }
        // A cut is listed in the turn of its side's first vertex, so that one must need it at least as much as any other.
        order.sort_by_key(|&vertex| Reverse(lightest[vertex]));
        lister.flow.is_sink[1..].fill(false);
        for (turn, &vertex) in order.iter().enumerate() {
            // Early turns cost more, because their searches have farther to go.
            let share = (0.5 / (turn + 2) as f64)
                .max(2.0 / (order.len() - turn) as f64)
                .min(1.0);
            let until =
                lister.flow.work + (work.saturating_sub(lister.flow.work) as f64 * share) as u64;
            lister.take_turn(vertex, lightest[vertex] + weight_of(window), until);
            if lister.flow.work > 2 * work {
                return None;
            }
        }
        Some(lister.finish())
    }

    /// The cuts between vertices 0 and 1 down to `window` times the likeliest, as far as `work` allows. Also gives the
    /// weight of the likeliest, and the weight up to which the list is complete.
    pub fn for_pair(graph: &Subgraph, window: f64, work: u64) -> (Self, Weight, Weight) {
        let mut lister = Lister::new(graph);
        let heaviest = weight_of(LEAST_FAILURE);
        let lightest = lister.flow.solve(1, &Constraints::default(), heaviest);
        let complete = lister.take_turn(1, lightest.min(heaviest) + weight_of(window), work);
        (lister.finish(), lightest, complete)
    }
}

struct Lister<'a> {
    graph: &'a Subgraph,
    flow: MinCut<'a>,
    /// Filled when a cut first needs them.
    labels: Vec<u64>,
    cuts: Vec<Cut>,
    unlisted: Vec<f64>,
}

impl<'a> Lister<'a> {
    fn new(graph: &'a Subgraph) -> Self {
        let mut flow = MinCut::new(graph);
        flow.is_sink[0] = true;
        Self {
            graph,
            flow,
            labels: Vec::new(),
            cuts: Vec::new(),
            unlisted: vec![0.0; graph.vertex_count()],
        }
    }

    fn finish(mut self) -> CutList {
        self.unlisted
            .iter_mut()
            .for_each(|allowance| *allowance = allowance.min(1.0));
        CutList {
            cuts: self.cuts,
            unlisted: self.unlisted,
            work: self.flow.work,
        }
    }

    /// All but the root, the hardest to cut off first. Ties are scattered, so that sinks are soon near every vertex.
    fn strongest_first(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (1..self.graph.vertex_count()).collect();
        order.sort_by_cached_key(|&vertex| {
            let own: Weight = self
                .graph
                .adjacency
                .arcs(vertex)
                .map(|(_, edge)| self.flow.weights[edge])
                .sum();
            (Reverse(own), Seed::new(vertex as u64).bits())
        });
        order
    }

    /// Lists the cuts of up to `limit` between `vertex` and the sinks, and makes it one. It stops early once the work
    /// is past `until`. Gives the weight up to which it has listed them all.
    fn take_turn(&mut self, vertex: usize, limit: Weight, until: u64) -> Weight {
        let mut branches = BinaryHeap::new();
        let mut next = Some(Constraints::default());
        let mut lightest = None;
        let mut complete = limit;
        self.unlisted[vertex] += BRANCH_ALLOWANCE * chance_of(limit);
        while let Some(constraints) = next.take() {
            stop::check();
            let weight = self.flow.solve(vertex, &constraints, limit);
            if weight > limit {
                break;
            }
            let lightest = *lightest.get_or_insert(weight);
            let side = self.flow.side().to_vec();
            let mut boundary = self.flow.boundary();
            // With the strong edges first, a weak one is tried both ways only once the cut is all but decided.
            boundary.sort_by_key(|arc| Reverse(self.flow.weights[arc.edge as usize]));
            let mut branch = constraints;
            let mut beyond = 0.0;
            for &arc in &boundary {
                if self.flow.must_cut(arc) {
                    continue;
                }
                match self.flow.weight_without(arc, limit) {
                    weight if weight <= limit => {
                        let uncut = [&branch.uncut[..], &[arc]].concat();
                        branches.push(Reverse((
                            weight,
                            Constraints {
                                cut: branch.cut.clone(),
                                uncut,
                            },
                        )));
                    }
                    weight => beyond += chance_of(weight),
                }
                self.flow.cut(arc);
                branch.cut.push(arc);
            }
            let edges: Vec<u32> = boundary.iter().map(|arc| arc.edge).collect();
            self.allow(&side, BRANCH_ALLOWANCE * beyond);
            if self.flow.work <= until {
                next = branches.pop().map(|Reverse((_, constraints))| constraints);
            } else if let Some(Reverse((waiting, _))) = branches.peek() {
                let left: f64 = branches
                    .iter()
                    .map(|Reverse((weight, _))| chance_of(*weight))
                    .sum();
                let converged = chance_of(waiting - lightest) <= CONVERGED;
                complete = waiting - 1;
                self.allow(
                    &side,
                    if converged {
                        BRANCH_ALLOWANCE * left
                    } else {
                        1.0
                    },
                );
            }
            if self.is_minimal(&side, &edges) {
                let chance = edges
                    .iter()
                    .map(|&edge| self.graph.edges[edge as usize].failure())
                    .product();
                self.cuts.push(Cut {
                    chance,
                    weight,
                    edges,
                    side,
                });
            }
        }
        self.flow.clear();
        self.flow.is_sink[vertex] = true;
        complete
    }

    fn allow(&mut self, side: &[u32], chance: f64) {
        side.iter()
            .for_each(|&vertex| self.unlisted[vertex as usize] += chance);
        self.flow.work += 4 * side.len() as u64;
    }

    /// Whether both `side` and the rest of the graph are connected: then only all of the labels together cancel.
    ///
    /// A lone vertex or a cut too large to tell is taken to be minimal. If it is not, it adds the product of two
    /// failures, which is negligible beside either.
    fn is_minimal(&mut self, side: &[u32], edges: &[u32]) -> bool {
        if side.len() == 1 || !(2..=MOST_LABELLED).contains(&edges.len()) {
            return true;
        }
        if self.labels.is_empty() {
            self.labels = cycle_labels(self.graph);
        }
        let mut basis: Vec<u64> = Vec::new();
        edges[1..].iter().all(|&edge| {
            let rest = basis
                .iter()
                .fold(self.labels[edge as usize], |rest, &known| {
                    rest.min(rest ^ known)
                });
            basis.push(rest);
            rest != 0
        })
    }
}

/// A label for each edge, such that the labels of a set of edges cancel just when it is a cut (Pritchard and
/// Thurimella): random ones outside a spanning forest, and on each edge of the forest, those of the cycles through it.
fn cycle_labels(graph: &Subgraph) -> Vec<u64> {
    let count = graph.vertex_count();
    let mut labels: Vec<u64> = (0..graph.edges.len())
        .map(|edge| Seed::new(edge as u64).bits())
        .collect();
    let mut seen = vec![false; count];
    let mut done = vec![false; count];
    for root in 0..count {
        if seen[root] {
            continue;
        }
        // Around each vertex the labels must cancel, so an edge to an earlier vertex makes up for all the others.
        for vertex in graph
            .adjacency
            .breadth_first(root, &mut seen)
            .into_iter()
            .rev()
        {
            done[vertex] = true;
            let arcs = graph.adjacency.arcs(vertex);
            if let Some((_, upward)) = arcs.clone().find(|&(other, _)| !done[other]) {
                labels[upward] ^= arcs.fold(0, |sum, (_, edge)| sum ^ labels[edge]);
            }
        }
    }
    labels
}
