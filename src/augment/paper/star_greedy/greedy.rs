//! The greedy star around one hub, for one target.

use super::potential::Potential;
use crate::graph::{Edge, Problem, VertexId};
use crate::oracle::Pair;
use crate::oracle::gain::{Lift, Star};

/// Where active pairs are not listed, this many edges are on offer from the start. Each round weighs the few most
/// promising of them again, and the edges to the few vertices that are then farthest from the hub.
const SHORTLIST: usize = 160;
const WEIGHED: usize = 4;
/// There, a first look at an edge also passes over the vertices that it brings closer by less than this share.
const SLIGHT: f64 = 0.01;

/// What all the runs of one search have in common.
#[derive(Clone, Copy)]
pub struct StarTask<'a> {
    pub problem: &'a Problem,
    /// The active pairs of the highest target, where they are few enough to list.
    pub active: Option<&'a [Pair]>,
    /// The loop ends once Ψ is down to this: ε · ln(1/α_min), or less where all edges are strong.
    pub stop: f64,
    pub as_proved: bool,
}

/// A hub, with what each of its edges would change in the bare graph. No target has a say in that.
pub struct StarGreedy<'a> {
    task: StarTask<'a>,
    bare: Star<'a>,
    offers: Vec<(Edge, Lift)>,
    /// Whether some edges at the hub are not on offer.
    pub shortlisted: bool,
}

pub struct GrownStar<'a> {
    pub star: Star<'a>,
    pub potential: f64,
    /// The most edges that it was allowed.
    pub limit: usize,
}

impl<'a> StarGreedy<'a> {
    pub fn new(task: StarTask<'a>, mut bare: Star<'a>) -> Self {
        let graph = task.problem.graph();
        let mut edges: Vec<Edge> = graph
            .vertex_ids()
            .filter_map(|end| task.problem.candidate(bare.hub(), end))
            .collect();
        edges.sort_by(|a, b| {
            bare.distances()[b.v.index()].total_cmp(&bare.distances()[a.v.index()])
        });
        let shortlisted = task.active.is_none() && edges.len() > SHORTLIST;
        if shortlisted {
            // The squares of the ranks: mostly far vertices, but some from everywhere.
            let rank = |place: usize| {
                place + (edges.len() - SHORTLIST) * place / SHORTLIST * place / SHORTLIST
            };
            edges = (0..SHORTLIST).map(|place| edges[rank(place)]).collect();
        }
        if task.active.is_some_and(<[Pair]>::is_empty) {
            edges.clear();
        }
        let offer = |edge: Edge| {
            let mut lift = bare.lift(&edge);
            if task.active.is_none() {
                lift.retain(|&(v, new)| {
                    bare.distances()[v] - new > SLIGHT * bare.distances()[v].min(1.0)
                });
            }
            (edge, lift)
        };
        let offers = edges.into_iter().map(offer).collect();
        Self {
            task,
            bare,
            offers,
            shortlisted,
        }
    }

    pub fn hub(&self) -> VertexId {
        self.bare.hub()
    }

    /// Adds the edge that lowers Ψ most until Ψ is low enough or the edges run out. `watch` sees each state.
    pub fn grow(
        &self,
        target: f64,
        mut watch: impl FnMut(&Star<'_>, &Potential<'_>),
    ) -> GrownStar<'a> {
        let StarTask {
            problem,
            active,
            stop,
            as_proved,
        } = self.task;
        let measure =
            |star: &Star<'_>| Potential::new(problem.sources(), active, target, star.distances());
        let mut star = self.bare.clone();
        let mut potential = measure(&self.bare);
        // Each edge lowers Ψ by a share of 1/2k, if the guess and the hub are right.
        let proved =
            libm::ceil(2.0 * problem.max_edges() as f64 * libm::log(potential.value / stop))
                as usize;
        let limit = if as_proved {
            proved
        } else {
            problem.max_edges()
        };
        let mut drops: Vec<(f64, &(Edge, Lift))> = self
            .offers
            .iter()
            .map(|offer| (f64::INFINITY, offer))
            .collect();
        watch(&star, &potential);
        while potential.value > stop && star.added().len() < limit {
            // By submodularity an edge gains no more now than it did earlier, so most edges need no second look.
            if active.is_none() || star.added().is_empty() {
                for (drop, (_, lift)) in drops.iter_mut().filter(|(drop, _)| *drop > 0.0) {
                    let now = star.distances();
                    let bare = self.bare.distances();
                    let at_best: Lift = lift
                        .iter()
                        .map(|&(v, new)| (v, (now[v] - bare[v] + new).max(0.0)))
                        .collect();
                    *drop = drop.min(potential.drop_by(&at_best));
                }
            }
            drops.sort_by(|a, b| b.0.total_cmp(&a.0));
            let mut best: (f64, Option<Edge>) = (0.0, None);
            for (place, (drop, (edge, _))) in drops.iter_mut().enumerate() {
                if best.0 >= *drop || (active.is_none() && place >= WEIGHED) {
                    break;
                }
                *drop = potential.drop_by(&star.lift(edge));
                best = if *drop > best.0 {
                    (*drop, Some(*edge))
                } else {
                    best
                };
            }
            for edge in if active.is_none() {
                self.edges_to_outliers(&star)
            } else {
                Vec::new()
            } {
                let drop = potential.drop_by(&star.lift(&edge));
                best = if drop > best.0 {
                    (drop, Some(edge))
                } else {
                    best
                };
            }
            let Some(edge) = best.1 else { break };
            drops.retain(|(_, offer)| offer.0 != edge);
            star.add(edge);
            potential = measure(&star);
            watch(&star, &potential);
        }
        GrownStar {
            star,
            potential: potential.value,
            limit,
        }
    }

    /// The open edges from the hub to the few vertices that are farthest from it.
    fn edges_to_outliers(&self, star: &Star<'_>) -> Vec<Edge> {
        let problem = self.task.problem;
        let distances = star.distances();
        let mut farthest: Vec<Edge> = Vec::new();
        let distance = |edge: &Edge| distances[edge.v.index()];
        for end in problem.graph().vertex_ids() {
            let place = farthest.partition_point(|edge| distance(edge) >= distances[end.index()]);
            if place < WEIGHED
                && let Some(edge) = problem
                    .candidate(star.hub(), end)
                    .filter(|edge| !star.added().contains(edge))
            {
                farthest.insert(place, edge);
                farthest.truncate(WEIGHED);
            }
        }
        farthest
    }
}
