//! Ties with a number of edges: the leximin order.
//!
//! Each plan's distances are sorted with the worst first, and the two lists are compared like words
//! in a dictionary. Of two plans with the same reach, the one with fewer pairs at the worst distance
//! wins. If those are as many, the next-worst pair decides, and so on.

use super::block_tree::BlockTree;
use super::{TieBreak, idle_edges, tie_limit, without, worst_pair_with};
use crate::augment::candidates_by_vertex::CandidatesByVertex;
use crate::augment::exhaustive::{BranchAndBound, OracleSolver, PlanSolver, bar_for_ties};
use crate::graph::{Edge, Problem, VertexId, sort_farthest_first};
use crate::oracle::{Metric, Pair, SearchOracle};

/// [`by_local_search`] compares plans on at most about this many pairs. In a larger graph only the
/// pairs of the most remote sources count.
const MAX_COMPARED_PAIRS: usize = 20_000;
/// Up to this many candidates are all tried in the place of each edge.
const MAX_LISTED_CANDIDATES: u64 = 100;
/// Otherwise the edges that are tried are among this many vertices of the worst pairs.
const WEAK_VERTICES_TRIED: usize = 8;
/// The local search can solve at least this many graphs, however large they are.
const MIN_GRAPHS_SOLVED: u64 = 6;

/// The leximin best of the plans whose worst distance is `distance`, which `plan` has and no plan
/// beats, as far as the solver's work allows.
pub fn among_optima<S: PlanSolver>(
    problem: &Problem,
    solver: &mut S,
    plan: Vec<Edge>,
    distance: f64,
) -> TieBreak {
    // At a reach of 1 every pair is at its best already.
    if distance == 0.0 || plan.is_empty() {
        return TieBreak::of(plan);
    }
    let work = solver.work_left();
    let sources = problem.sources().list(problem.graph());
    let mut search = LeximinSearch {
        problem,
        solver,
        sources,
        plan,
    };

    // The ties can be too many to go through, so a local search comes first. Each of the three
    // phases has its own share of the work.
    search.solver.set_work_left(work / 4);
    let positions = search.positions_apart_from_worst_pair();
    search.relocate(&positions);
    search.solver.set_work_left(work / 2);
    search.go_through_ties(distance);
    search.solver.set_work_left(work / 4);
    search.finish()
}

/// `plan`, whose worst pair is `worst`, with its spare edges moved to where they do most. A plan
/// whose edges all raise `worst` has none to spare, and is left as it is. Otherwise, if distances are
/// exact and `rival` is better in the leximin order, the search starts from that.
pub fn by_local_search(
    problem: &Problem,
    oracle: &SearchOracle,
    plan: Vec<Edge>,
    worst: Pair,
    rival: &[Edge],
    work: u64,
) -> TieBreak {
    if worst.distance == 0.0 || positions_apart_from(problem, &plan, worst).is_empty() {
        return TieBreak::of(plan);
    }
    let with_plan = oracle.with_edges(&plan);
    let work = work.max(MIN_GRAPHS_SOLVED * OracleSolver::work_per_graph(&with_plan));
    let sources = remote_sources(problem, &with_plan, worst);
    let mut search = LeximinSearch {
        problem,
        solver: &mut OracleSolver::new(oracle, work),
        sources,
        plan,
    };

    let positions = if with_plan.is_exact() {
        search.take_if_better(rival);
        search.positions_apart_from_worst_pair()
    } else {
        // Sampling noise could make a bad swap look good, so only edges that the reach does not need move.
        search.idle_positions()
    };
    search.relocate(&positions);
    search.solver.set_work_left(work);
    search.finish()
}

/// The positions of the plan's edges that may make no difference to the pair `worst`, for the
/// caller to test. Every other edge raises that pair, and so the reach needs it.
fn positions_apart_from(problem: &Problem, plan: &[Edge], worst: Pair) -> Vec<usize> {
    let Some(tree) = BlockTree::of(&problem.graph().with_edges(plan)) else {
        return Vec::new();
    };
    let blocks = tree.blocks_between(worst.source, worst.target);
    // An edge that cannot fail is contracted, and lies in no block, so it is always listed.
    (0..plan.len())
        .rev()
        .filter(|&position| !tree.touches(&plan[position], &blocks))
        .collect()
}

/// As many sources as the limit on pairs allows, those that are farthest from the centre first.
fn remote_sources(problem: &Problem, with_plan: &SearchOracle, worst: Pair) -> Vec<VertexId> {
    let graph = problem.graph();
    let from_centre = with_plan.row(with_plan.likely_hub());
    let mut sources = problem.sources().list(graph);
    sort_farthest_first(&mut sources, &from_centre);
    sources.truncate((MAX_COMPARED_PAIRS / graph.vertex_count()).max(1));
    if !sources.contains(&worst.source) && problem.sources().contains(worst.source) {
        sources.push(worst.source);
    }
    sources
}

/// The pairs of some sources with every other vertex, each pair once, the farthest first.
struct SortedPairs(Vec<Pair>);

impl SortedPairs {
    fn of(rows: &impl Metric, sources: &[VertexId], vertex_count: usize) -> Self {
        let mut is_done = vec![false; vertex_count];
        let mut pairs = Vec::new();
        for &source in sources {
            is_done[source.index()] = true;
            for (target, &distance) in rows.row(source).iter().enumerate() {
                if !is_done[target] {
                    pairs.push(Pair {
                        source,
                        target: VertexId::new(target),
                        distance,
                    });
                }
            }
        }
        pairs.sort_by(|a, b| b.distance.total_cmp(&a.distance));
        Self(pairs)
    }

    /// Whether these distances come before `other`'s in the leximin order, by more than rounding.
    fn beats(&self, other: &Self) -> bool {
        for (own, others) in self.0.iter().zip(&other.0) {
            if tie_limit(own.distance) < others.distance {
                return true;
            }
            if tie_limit(others.distance) < own.distance {
                return false;
            }
        }
        false
    }

    /// The first `count` distinct vertices of the pairs.
    fn weakest_vertices(&self, count: usize) -> Vec<VertexId> {
        let mut vertices = Vec::new();
        for vertex in self.0.iter().flat_map(|pair| [pair.source, pair.target]) {
            if vertices.len() < count && !vertices.contains(&vertex) {
                vertices.push(vertex);
            }
        }
        vertices
    }
}

/// A plan that is being improved in the leximin order. A method gives `None` if the work runs out,
/// and then leaves the plan as it was, or better.
struct LeximinSearch<'a, S> {
    problem: &'a Problem,
    solver: &'a mut S,
    /// The sources whose pairs are compared.
    sources: Vec<VertexId>,
    plan: Vec<Edge>,
}

impl<S: PlanSolver> LeximinSearch<'_, S> {
    fn sorted_pairs(&mut self, plan: &[Edge]) -> Option<SortedPairs> {
        crate::stop::check();
        let rows = self.solver.solve(plan)?;
        let pairs = SortedPairs::of(&rows, &self.sources, self.problem.graph().vertex_count());
        self.solver.release(rows);
        self.solver.spend(10 * pairs.0.len() as u64);
        Some(pairs)
    }

    fn worst_pair(&mut self) -> Option<Pair> {
        worst_pair_with(self.problem, self.solver, &self.plan)
    }

    fn positions_apart_from_worst_pair(&mut self) -> Vec<usize> {
        self.worst_pair().map_or(Vec::new(), |worst| {
            positions_apart_from(self.problem, &self.plan, worst)
        })
    }

    /// The positions of edges that can all be removed without lowering the reach.
    fn idle_positions(&mut self) -> Vec<usize> {
        let Some(worst) = self.worst_pair() else {
            return Vec::new();
        };
        let positions = positions_apart_from(self.problem, &self.plan, worst);
        idle_edges(
            self.problem,
            self.solver,
            &self.plan,
            &positions,
            tie_limit(worst.distance),
        )
        .positions
    }

    /// Takes `other` as the plan unless it lowers the reach, and says whether it did. The sorted pairs
    /// may be those of a few sources only, so they cannot tell.
    fn take_if_reach_holds(&mut self, other: &[Edge]) -> Option<bool> {
        let limit = tie_limit(self.worst_pair()?.distance);
        let holds = worst_pair_with(self.problem, self.solver, other)?.distance <= limit;
        if holds {
            self.plan = other.to_vec();
        }
        Some(holds)
    }

    fn take_if_better(&mut self, other: &[Edge]) -> Option<bool> {
        let own_pairs = self.sorted_pairs(&self.plan.clone())?;
        Some(self.sorted_pairs(other)?.beats(&own_pairs) && self.take_if_reach_holds(other)?)
    }

    /// Moves each edge at `positions` to the best other place, again and again until none moves.
    fn relocate(&mut self, positions: &[usize]) -> Option<()> {
        let near_candidates = CandidatesByVertex::of(self.problem);
        let mut tries_without_change = 0;
        for &position in positions.iter().cycle() {
            let mut best_pairs = self.sorted_pairs(&self.plan.clone())?;
            let mut changed = self.plan.clone();
            tries_without_change += 1;
            for edge in self.places_for(position, &near_candidates)? {
                changed[position] = edge;
                let pairs = self.sorted_pairs(&changed)?;
                if pairs.beats(&best_pairs) && self.take_if_reach_holds(&changed)? {
                    best_pairs = pairs;
                    tries_without_change = 1;
                }
            }
            if tries_without_change == positions.len() {
                break;
            }
        }
        Some(())
    }

    /// The edges to try in the place of the one at `position`.
    fn places_for(
        &mut self,
        position: usize,
        near_candidates: &CandidatesByVertex<'_>,
    ) -> Option<Vec<Edge>> {
        let problem = self.problem;
        let mut edges: Vec<Edge> = Vec::new();
        if problem.candidate_count() <= MAX_LISTED_CANDIDATES {
            edges.extend(problem.all_candidates());
        } else {
            let old = self.plan[position];
            let mut vertices = self
                .sorted_pairs(&without(&self.plan, &[position]))?
                .weakest_vertices(WEAK_VERTICES_TRIED);
            vertices.extend([old.u, old.v]);
            for (count, &vertex) in vertices.iter().enumerate() {
                edges.extend(
                    vertices[..count]
                        .iter()
                        .filter_map(|&other| problem.candidate(other, vertex)),
                );
                edges.extend(
                    near_candidates
                        .at(vertex)
                        .iter()
                        .take(WEAK_VERTICES_TRIED)
                        .map(|offer| offer.edge),
                );
            }
        }
        edges.retain(|edge| self.plan.iter().all(|other| other.id() != edge.id()));
        Some(edges)
    }

    /// Compares the plan with every other of its size whose worst distance is `distance`.
    fn go_through_ties(&mut self, distance: f64) -> Option<()> {
        let mut best_pairs = self.sorted_pairs(&self.plan.clone())?;
        let bar = bar_for_ties(distance);
        let vertex_count = self.problem.graph().vertex_count();
        let mut keep_if_better = |plan: &[Edge], rows: &S::Rows, _| {
            if plan.len() == self.plan.len() {
                let pairs = SortedPairs::of(rows, &self.sources, vertex_count);
                if pairs.beats(&best_pairs) {
                    best_pairs = pairs;
                    self.plan = plan.to_vec();
                }
            }
            bar
        };
        BranchAndBound::new(self.problem, self.solver, bar, &mut keep_if_better).run();
        Some(())
    }

    fn finish(mut self) -> TieBreak {
        let mut tie_breakers = self.idle_positions();
        tie_breakers.sort_unstable();
        TieBreak {
            tie_breakers,
            ..TieBreak::of(self.plan)
        }
    }
}
