//! The minimal cuts of a graph, likeliest first.
//!
//! Vertex 0 is the *root*, and a cut's *side* is the part of the graph without the root. The other
//! vertices take *turns*. In its turn, a vertex lists the cuts between itself and the *sinks*,
//! which are the root and all the vertices before it, and then becomes a sink. So every cut comes
//! up once, as in Hao and Orlin's algorithm.
//!
//! Within a turn, Lawler's method finds the cuts in order. Once a cut is found, the remaining ones
//! are split into *branches* by the first of its edges that they lack. One maximum flow gives the
//! likeliest cut of each branch, and the branch with the likeliest of those is explored next.
//!
//! The listing stops at a given chance, or when its work runs out. It then gives each vertex an
//! *allowance*: a chance that its unlisted cuts are not expected to exceed together.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::min_cut::{Constraints, MinCut, Weight, chance_of, weight_of};
use crate::oracle::distance::LEAST_FAILURE;
use crate::oracle::methods::bounds::disjoint_paths_failure;
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;
use crate::stop;

/// Each unexplored branch is allowed this many times the chance of its likeliest cut. This is a
/// rule of thumb: with each further edge, cuts usually become a few times more numerous and far
/// less likely. `row` and `pair` check it where they can.
pub const BRANCH_ALLOWANCE: f64 = 4.0;
/// A turn that runs out of work has *converged* if its next cut is at most this share as likely as
/// its first. Otherwise the cuts that it has found say nothing about the rest.
const CONVERGED_RATIO: f64 = 0.003;
/// A single pair's turn also counts as converged if the likeliest cuts of its waiting branches add
/// up to at most this share of the cuts found. The contraction estimate then checks the rest.
const PAIR_CONVERGED_SHARE: f64 = 0.25;
/// Labels of 64 bits can reliably tell whether a cut of up to this many edges is minimal.
const MAX_LABELLED_EDGES: usize = 40;

/// Down to what share of a vertex's likeliest cut to list. If there are as many cuts as edges, each
/// just too unlikely to be listed, they make up a fifth of the tolerance.
pub fn listing_depth(tolerance: f64, edge_count: usize) -> f64 {
    tolerance / (5 * edge_count.max(40)) as f64
}

pub struct Cut {
    /// The chance that all of its edges fail.
    pub chance: f64,
    /// −ln of that chance, in the whole units that the flows use.
    pub weight: Weight,
    pub edges: Vec<u32>,
    /// The vertices that it parts from the root.
    pub side: Vec<u32>,
}

/// Cuts between the root and all the other vertices. Work is counted in arcs looked at.
pub struct CutList {
    pub cuts: Vec<Cut>,
    /// Each vertex's allowance, which is at most 1.
    pub allowances: Vec<f64>,
    /// For each vertex, whether a turn that concerns it ran out of work before converging. Its
    /// allowance then rests on a sure bound, which may be very loose.
    pub is_cut_short: Vec<bool>,
    pub work: u64,
}

impl CutList {
    /// Every cut with at least this chance, unless that takes more than `work`.
    pub fn down_to(graph: &Subgraph, chance: f64, work: u64) -> Option<Self> {
        let mut lister = Lister::new(graph);
        let limit = weight_of(chance.max(LEAST_FAILURE));
        for vertex in lister.strongest_first() {
            if lister.take_turn(vertex, limit, work).is_some() || lister.flow.work > work {
                return None;
            }
        }
        Some(lister.finish())
    }

    /// For each vertex, the cuts between it and the root, down to `depth` times the chance of its
    /// likeliest cut or `depth` times `floor`, whichever is more. The result is `None` if even the
    /// likeliest cuts take more than `work`.
    pub fn for_row(graph: &Subgraph, depth: f64, floor: f64, work: u64) -> Option<Self> {
        let mut lister = Lister::new(graph);
        let mut order = lister.strongest_first();

        // The first pass finds the weight of each vertex's likeliest cut.
        let mut lightest = vec![weight_of(floor.max(LEAST_FAILURE)); graph.vertex_count()];
        for &vertex in &order {
            let weight = lister
                .flow
                .solve(vertex, &Constraints::default(), lightest[vertex]);
            if weight <= lightest[vertex] {
                for &member in lister.flow.side() {
                    lightest[member as usize] = lightest[member as usize].min(weight);
                }
            }
            lister.flow.is_sink[vertex] = true;
            if lister.flow.work > work {
                return None;
            }
        }

        // The second pass lists. A cut comes up in the turn of the first vertex on its side, so the
        // vertices that need the deepest lists must go first.
        order.sort_by_key(|&vertex| Reverse(lightest[vertex]));
        lister.flow.is_sink[1..].fill(false);
        for (turn, &vertex) in order.iter().enumerate() {
            // A turn may use twice an even share of the work that is left. Early turns get more,
            // because their searches have farther to go to find a sink.
            let early_share = 0.5 / (turn + 2) as f64;
            let even_share = 2.0 / (order.len() - turn) as f64;
            let work_left = work.saturating_sub(lister.flow.work) as f64;
            let turn_work = (work_left * early_share.max(even_share).min(1.0)) as u64;
            let limit = lightest[vertex] + weight_of(depth);
            if let Some(unfinished) = lister.take_turn(vertex, limit, lister.flow.work + turn_work)
            {
                lister.allow_for_unfinished(vertex, &unfinished);
            }
            if lister.flow.work > 2 * work {
                return None;
            }
        }
        Some(lister.finish())
    }
}

/// The cuts between vertices 0 and 1.
pub struct PairCuts {
    /// Exactly the minimal cuts with a weight of up to `complete_up_to`.
    pub cuts: Vec<Cut>,
    pub complete_up_to: Weight,
    /// The weight of the likeliest cut, and its chance.
    pub lightest: Weight,
    pub likeliest_chance: f64,
    /// The allowance for the other cuts, or `None` if the listing did not converge.
    pub allowance: Option<f64>,
}

impl PairCuts {
    /// Lists down to `depth` times the chance of the likeliest cut, as far as `work` allows.
    pub fn new(graph: &Subgraph, depth: f64, work: u64) -> Self {
        let mut lister = Lister::new(graph);
        let heaviest = weight_of(LEAST_FAILURE);
        let lightest = lister.flow.solve(1, &Constraints::default(), heaviest);
        let limit = lightest.min(heaviest) + weight_of(depth);
        let unfinished = lister.take_turn(1, limit, work);
        let CutList {
            mut cuts,
            allowances,
            ..
        } = lister.finish();

        let (complete_up_to, allowance) = match unfinished {
            None => (limit, Some(allowances[1])),
            Some(turn) => {
                let is_converged =
                    turn.is_converged || turn.waiting_share() <= PAIR_CONVERGED_SHARE;
                let for_waiting = turn.allowance_factor() * turn.waiting_chance();
                (
                    turn.next_weight - 1,
                    is_converged.then_some(allowances[1] + for_waiting),
                )
            }
        };
        let likeliest_chance = cuts.first().map_or(0.0, |cut| cut.chance);
        // Where the listing stopped among cuts of equal weight, those are all left to the caller.
        cuts.retain(|cut| cut.weight <= complete_up_to);
        Self {
            cuts,
            complete_up_to,
            lightest,
            likeliest_chance,
            allowance,
        }
    }
}

/// The cuts that meet some constraints. Branches are ordered by the weight of their likeliest cut.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Branch {
    weight: Weight,
    constraints: Constraints,
    /// The number, within the turn, of the cut that it was split off from.
    parent: usize,
}

/// A cut that a turn has found, whether or not it is minimal.
struct FoundCut {
    side: Vec<u32>,
    /// The total chance of the likeliest cuts of those of its branches that were never explored.
    waiting_chance: f64,
}

/// What is left of a turn that ran out of work.
struct UnfinishedTurn {
    found: Vec<FoundCut>,
    /// The total chance of the cuts found.
    found_chance: f64,
    /// The weight of the likeliest cut that was not found.
    next_weight: Weight,
    is_converged: bool,
}

impl UnfinishedTurn {
    fn waiting_chance(&self) -> f64 {
        self.found.iter().map(|cut| cut.waiting_chance).sum()
    }

    fn waiting_share(&self) -> f64 {
        self.waiting_chance() / self.found_chance.max(f64::MIN_POSITIVE)
    }

    /// What each waiting branch is allowed, as a multiple of the chance of its likeliest cut.
    ///
    /// The waiting branches are often independent changes to a cut, which can be combined. If their
    /// chances add up to a share s of the cuts found, all the combinations add up to about eˢ − 1.
    fn allowance_factor(&self) -> f64 {
        let share = self.waiting_share().max(f64::MIN_POSITIVE);
        (BRANCH_ALLOWANCE * (libm::expm1(share) / share)).min(f64::MAX)
    }
}

struct Lister<'a> {
    graph: &'a Subgraph,
    flow: MinCut<'a>,
    /// The result of [`cycle_labels`], computed when a cut first needs it.
    labels: Vec<u64>,
    cuts: Vec<Cut>,
    allowances: Vec<f64>,
    is_cut_short: Vec<bool>,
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
            allowances: vec![0.0; graph.vertex_count()],
            is_cut_short: vec![false; graph.vertex_count()],
        }
    }

    fn finish(self) -> CutList {
        CutList {
            cuts: self.cuts,
            allowances: self.allowances.iter().map(|sum| sum.min(1.0)).collect(),
            is_cut_short: self.is_cut_short,
            work: self.flow.work,
        }
    }

    /// All the vertices but the root, the hardest to isolate first. Ties are shuffled, so that
    /// every vertex soon has a sink nearby.
    fn strongest_first(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (1..self.graph.vertex_count()).collect();
        order.sort_by_cached_key(|&vertex| {
            let arcs = self.graph.adjacency.arcs(vertex);
            let isolation_weight: Weight = arcs.map(|(_, edge)| self.flow.weights[edge]).sum();
            (Reverse(isolation_weight), Seed::new(vertex as u64).bits())
        });
        order
    }

    /// Lists the cuts with a weight of up to `limit` between `vertex` and the sinks, and then makes
    /// it a sink. If the total work passes `work_limit` first, it stops and returns what is left.
    fn take_turn(
        &mut self,
        vertex: usize,
        limit: Weight,
        work_limit: u64,
    ) -> Option<UnfinishedTurn> {
        let mut branches = BinaryHeap::new();
        let mut found = Vec::new();
        let mut found_chance = 0.0;
        let mut first_weight = None;
        // This covers a vertex that has no cut within the limit.
        self.allowances[vertex] += BRANCH_ALLOWANCE * chance_of(limit);

        let mut constraints = Constraints::default();
        loop {
            stop::check();
            let weight = self.flow.solve(vertex, &constraints, limit);
            if weight > limit {
                break;
            }
            first_weight.get_or_insert(weight);
            let side = self.flow.side().to_vec();
            let (edges, pruned_chance) =
                self.split_branch(constraints, limit, found.len(), &mut branches);
            self.allow(&side, BRANCH_ALLOWANCE * pruned_chance);
            if self.is_minimal(&side, &edges) {
                let chance = edges
                    .iter()
                    .map(|&edge| self.graph.edges[edge as usize].failure())
                    .product();
                self.cuts.push(Cut {
                    chance,
                    weight,
                    edges,
                    side: side.clone(),
                });
            }
            found_chance += chance_of(weight);
            found.push(FoundCut {
                side,
                waiting_chance: 0.0,
            });

            if self.flow.work > work_limit {
                break;
            }
            match branches.pop() {
                Some(Reverse(branch)) => constraints = branch.constraints,
                None => break,
            }
        }
        self.flow.clear();
        self.flow.is_sink[vertex] = true;

        let next_weight = branches.peek()?.0.weight;
        for Reverse(branch) in branches {
            found[branch.parent].waiting_chance += chance_of(branch.weight);
        }
        let is_converged = chance_of(next_weight - first_weight?) <= CONVERGED_RATIO;
        Some(UnfinishedTurn {
            found,
            found_chance,
            next_weight,
            is_converged,
        })
    }

    /// Lawler's step, for the cut that the flow has just found under `constraints`. Branch i holds
    /// the cuts that have this cut's first i − 1 edges but not its i-th. Those within `limit` are
    /// added to `branches`.
    ///
    /// Returns the cut's edges, and the total chance of the likeliest cuts of the other branches.
    fn split_branch(
        &mut self,
        mut constraints: Constraints,
        limit: Weight,
        parent: usize,
        branches: &mut BinaryHeap<Reverse<Branch>>,
    ) -> (Vec<u32>, f64) {
        let mut boundary = self.flow.boundary();
        // With the strong edges first, a weak one is tried both ways only once the rest of the cut
        // is fixed.
        boundary.sort_by_key(|arc| Reverse(self.flow.weights[arc.edge as usize]));
        let mut pruned_chance = 0.0;
        for &arc in &boundary {
            if self.flow.must_cut(arc) {
                continue;
            }
            let weight = self.flow.weight_without(arc, limit);
            if weight <= limit {
                let mut constraints = constraints.clone();
                constraints.uncut.push(arc);
                branches.push(Reverse(Branch {
                    weight,
                    constraints,
                    parent,
                }));
            } else {
                pruned_chance += chance_of(weight);
            }
            self.flow.cut(arc);
            constraints.cut.push(arc);
        }
        (boundary.iter().map(|arc| arc.edge).collect(), pruned_chance)
    }

    /// Adds allowances for the branches that the turn of `vertex` never explored. A branch's cuts
    /// are taken to concern the vertices on the side of the cut that it was split off from.
    fn allow_for_unfinished(&mut self, vertex: usize, turn: &UnfinishedTurn) {
        if turn.is_converged {
            let factor = turn.allowance_factor();
            for cut in &turn.found {
                for &member in &cut.side {
                    self.allowances[member as usize] += factor * cut.waiting_chance;
                }
            }
            return;
        }
        // Every cut of this turn parts the vertex from the earlier sinks, and that has a sure
        // bound.
        self.flow.is_sink[vertex] = false;
        let bound = disjoint_paths_failure(self.graph, vertex, &self.flow.is_sink);
        self.flow.is_sink[vertex] = true;
        let mut members: Vec<u32> = turn
            .found
            .iter()
            .flat_map(|cut| &cut.side)
            .copied()
            .collect();
        members.sort_unstable();
        members.dedup();
        self.allow(&members, bound);
        for member in members {
            self.is_cut_short[member as usize] = true;
        }
    }

    /// Adds `chance` to the allowance of each of `vertices`.
    fn allow(&mut self, vertices: &[u32], chance: f64) {
        for &vertex in vertices {
            self.allowances[vertex as usize] += chance;
        }
        self.flow.work += 4 * vertices.len() as u64;
    }

    /// Whether no smaller cut lies within this one. The labels of a cut's edges cancel, so it is
    /// minimal exactly when the labels of all but one of its edges are linearly independent.
    ///
    /// A lone vertex, or a cut too large for the labels, is taken to be minimal. If it is not, it
    /// adds the product of two failures, which is negligible beside either.
    fn is_minimal(&mut self, side: &[u32], edges: &[u32]) -> bool {
        if side.len() == 1 || !(2..=MAX_LABELLED_EDGES).contains(&edges.len()) {
            return true;
        }
        if self.labels.is_empty() {
            self.labels = cycle_labels(self.graph);
        }
        // Gaussian elimination over GF(2).
        let mut basis: Vec<u64> = Vec::new();
        for &edge in &edges[1..] {
            let label = self.labels[edge as usize];
            let remainder = basis
                .iter()
                .fold(label, |rest, &known| rest.min(rest ^ known));
            if remainder == 0 {
                return false;
            }
            basis.push(remainder);
        }
        true
    }
}

/// A label for each edge, such that the labels of a set of edges XOR to 0 just when it is a cut,
/// but for a tiny chance (Pritchard and Thurimella's cycle space sampling). Edges outside a
/// spanning forest get random labels. Each edge of the forest gets the XOR of the cycles through
/// it.
fn cycle_labels(graph: &Subgraph) -> Vec<u64> {
    let vertex_count = graph.vertex_count();
    let mut labels: Vec<u64> = (0..graph.edges.len())
        .map(|edge| Seed::new(edge as u64).bits())
        .collect();
    let mut seen = vec![false; vertex_count];
    let mut done = vec![false; vertex_count];
    for root in 0..vertex_count {
        if seen[root] {
            continue;
        }
        // The labels around each vertex must cancel. Going from the leaves up, its edge to an
        // earlier vertex is set to make that so.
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
