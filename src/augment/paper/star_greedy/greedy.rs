//! The greedy star around one hub, for one target.
//!
//! The drop in the potential Ψ is submodular, so this is Minoux's lazy greedy algorithm: each edge
//! keeps an upper bound on its drop, and is evaluated again only while that bound could win.

use super::potential::Potential;
use crate::augment::paper::Mode;
use crate::graph::{Edge, Problem, VertexId};
use crate::oracle::Pair;
use crate::oracle::gain::{Lift, Star};

/// Where the active pairs are too many to list, only this many edges are candidates from the start.
const SHORTLIST_SIZE: usize = 160;
/// There, each round evaluates this many of the most promising candidates, and the edges to as many
/// of the vertices that are then farthest from the hub.
const EVALUATIONS_PER_ROUND: usize = 4;
/// There, an edge's bound also ignores the vertices that it brings closer by less than this
/// fraction.
const NEGLIGIBLE_LIFT: f64 = 0.01;

/// What all the runs of one search have in common.
#[derive(Clone, Copy)]
pub struct StarTask<'a> {
    pub problem: &'a Problem,
    /// The active pairs of the highest target, where they are few enough to list.
    pub active: Option<&'a [Pair]>,
    /// The loop ends once Ψ is down to this: ε · ln(1/α_min), or less where all edges are strong.
    pub stopping_potential: f64,
    pub mode: Mode,
}

/// A hub and its candidate edges. It does not depend on the target, so one serves many guesses.
pub struct StarGreedy<'a> {
    task: StarTask<'a>,
    empty_star: Star<'a>,
    candidates: Vec<Candidate>,
    /// Whether some edges at the hub are not among the candidates.
    pub is_shortlisted: bool,
}

struct Candidate {
    edge: Edge,
    /// What the edge would change if it were the star's first.
    first_lift: Lift,
}

/// A candidate in the lazy greedy's queue.
struct Queued<'a> {
    candidate: &'a Candidate,
    /// An upper bound on how much it would lower Ψ now.
    max_drop: f64,
}

pub struct GrownStar<'a> {
    pub star: Star<'a>,
    pub potential: f64,
    /// The most edges that it was allowed.
    pub edge_limit: usize,
}

impl<'a> StarGreedy<'a> {
    pub fn new(task: StarTask<'a>, mut empty_star: Star<'a>) -> Self {
        let ends = task.problem.graph().vertex_ids();
        let mut edges: Vec<Edge> = ends
            .filter_map(|end| task.problem.candidate(empty_star.hub(), end))
            .collect();
        let distances = empty_star.distances();
        edges.sort_by(|a, b| distances[b.v.index()].total_cmp(&distances[a.v.index()]));
        let is_shortlisted = task.active.is_none() && edges.len() > SHORTLIST_SIZE;
        if is_shortlisted {
            edges = shortlist(&edges);
        }
        if task.active.is_some_and(<[Pair]>::is_empty) {
            edges.clear();
        }
        let mut candidates = Vec::new();
        for edge in edges {
            let mut first_lift = empty_star.lift(&edge);
            if task.active.is_none() {
                first_lift.retain(|&(vertex, new_distance)| {
                    let old_distance = empty_star.distances()[vertex];
                    old_distance - new_distance > NEGLIGIBLE_LIFT * old_distance.min(1.0)
                });
            }
            candidates.push(Candidate { edge, first_lift });
        }
        Self {
            task,
            empty_star,
            candidates,
            is_shortlisted,
        }
    }

    pub fn hub(&self) -> VertexId {
        self.empty_star.hub()
    }

    /// Adds the edge that lowers Ψ most, until Ψ is low enough or the edges run out. `on_state`
    /// sees the empty star, and the star after each edge.
    pub fn grow(
        &self,
        target: f64,
        mut on_state: impl FnMut(&Star<'_>, &Potential<'_>),
    ) -> GrownStar<'a> {
        let task = self.task;
        let sources = task.problem.sources();
        let mut star = self.empty_star.clone();
        let mut potential = Potential::new(sources, task.active, target, star.distances());
        let edge_limit = self.edge_limit(potential.value);
        let unbounded = |candidate| Queued {
            candidate,
            max_drop: f64::INFINITY,
        };
        let mut queue: Vec<Queued<'_>> = self.candidates.iter().map(unbounded).collect();
        on_state(&star, &potential);
        while potential.value > task.stopping_potential && star.added().len() < edge_limit {
            if task.active.is_none() || star.added().is_empty() {
                self.tighten_bounds(&mut queue, &star, &potential);
            }
            let Some(edge) = self.best_edge(&mut queue, &mut star, &potential) else {
                break;
            };
            queue.retain(|queued| queued.candidate.edge != edge);
            star.add(edge);
            potential = Potential::new(sources, task.active, target, star.distances());
            on_state(&star, &potential);
        }
        GrownStar {
            star,
            potential: potential.value,
            edge_limit,
        }
    }

    fn edge_limit(&self, first_potential: f64) -> usize {
        let k = self.task.problem.max_edges();
        match self.task.mode {
            // If the guess and the hub are right, each edge lowers Ψ by a fraction 1/2k of it.
            Mode::AsProved => {
                let ln_ratio = libm::log(first_potential / self.task.stopping_potential);
                libm::ceil(2.0 * k as f64 * ln_ratio) as usize
            }
            Mode::FullBudget => k,
        }
    }

    /// Lowers the bounds without asking the oracle. By submodularity, an edge brings no vertex
    /// closer by more than it would have as the star's first edge.
    fn tighten_bounds(&self, queue: &mut [Queued<'_>], star: &Star<'_>, potential: &Potential<'_>) {
        let now = star.distances();
        let at_first = self.empty_star.distances();
        let least_distance = |&(vertex, lifted): &(usize, f64)| {
            (vertex, (now[vertex] - at_first[vertex] + lifted).max(0.0))
        };
        for queued in queue.iter_mut().filter(|queued| queued.max_drop > 0.0) {
            let first_lift = &queued.candidate.first_lift;
            let best_case: Lift = first_lift.iter().map(least_distance).collect();
            queued.max_drop = queued.max_drop.min(potential.drop_by(&best_case));
        }
    }

    /// The edge that lowers Ψ most, of those that are evaluated, or `None` if none lowers it.
    fn best_edge(
        &self,
        queue: &mut [Queued<'_>],
        star: &mut Star<'_>,
        potential: &Potential<'_>,
    ) -> Option<Edge> {
        let (max_evaluations, extra_edges) = match self.task.active {
            Some(_) => (usize::MAX, Vec::new()),
            None => (EVALUATIONS_PER_ROUND, self.edges_to_outliers(star)),
        };
        let mut best_edge = None;
        let mut best_drop = 0.0;
        queue.sort_by(|a, b| b.max_drop.total_cmp(&a.max_drop));
        for queued in queue.iter_mut().take(max_evaluations) {
            if best_drop >= queued.max_drop {
                break;
            }
            queued.max_drop = potential.drop_by(&star.lift(&queued.candidate.edge));
            if queued.max_drop > best_drop {
                best_drop = queued.max_drop;
                best_edge = Some(queued.candidate.edge);
            }
        }
        for edge in extra_edges {
            let drop = potential.drop_by(&star.lift(&edge));
            if drop > best_drop {
                best_drop = drop;
                best_edge = Some(edge);
            }
        }
        best_edge
    }

    /// The edges that may still be added from the hub to the few vertices farthest from it.
    fn edges_to_outliers(&self, star: &Star<'_>) -> Vec<Edge> {
        let problem = self.task.problem;
        let distance = |vertex: VertexId| star.distances()[vertex.index()];
        let mut farthest: Vec<Edge> = Vec::new();
        for end in problem.graph().vertex_ids() {
            let rank = farthest.partition_point(|edge| distance(edge.v) >= distance(end));
            if rank < EVALUATIONS_PER_ROUND
                && let Some(edge) = problem.candidate(star.hub(), end)
                && !star.added().contains(&edge)
            {
                farthest.insert(rank, edge);
                farthest.truncate(EVALUATIONS_PER_ROUND);
            }
        }
        farthest
    }
}

/// Picks from `edges`, which come the farthest first, at ranks that grow quadratically. That gives
/// mostly edges to far vertices, but some to every part of the graph.
fn shortlist(edges: &[Edge]) -> Vec<Edge> {
    let skipped = edges.len() - SHORTLIST_SIZE;
    let rank = |place: usize| place + skipped * place / SHORTLIST_SIZE * place / SHORTLIST_SIZE;
    (0..SHORTLIST_SIZE)
        .map(|place| edges[rank(place)])
        .collect()
}
