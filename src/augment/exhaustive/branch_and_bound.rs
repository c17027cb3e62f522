//! Finds the plans whose worst distance is below a *bar*, by branch and bound.
//!
//! The caller hears of each plan that passes, or of a larger plan that holds it, since no edge does
//! harm. It then names the next bar. Lowering the bar to each
//! plan's distance finds the optimum. Holding it just above the optimum lists the plans that tie.
//!
//! A node of the search tree is a plan, with the *open* edges that may still be added to it. The node
//! is solved exactly, and each pair that does not yet pass the bar gives a *requirement*: a gain that
//! the edges to come must make between them. `gain_bounds` limits what each edge can add. The search
//! branches on the requirement that the fewest edges can do much for. It takes those edges in order
//! of falling gain, and rules each out for the branches after it, so no plan is visited twice.

use std::sync::Arc;

use super::gain_bounds::{WeakVertex, could_pass, shortfall};
use super::solvers::PlanSolver;
use crate::graph::{Edge, Probability, Problem, VertexId, sort_farthest_first, sort_highest_first};
use crate::oracle::{Metric, Pair, Subgraph, rounding_margin};
use crate::stop;

/// How many pairs that made a plan fail are remembered.
const SUSPECTS: usize = 6;
/// The most weak vertices at a node with one edge to come, and at a node with more. For each, the graph
/// is solved once more, with that vertex merged into the hub.
const MAX_WEAK_VERTICES_FOR_LAST_EDGE: usize = 6;
const MAX_WEAK_VERTICES: usize = 14;
/// Solving this many plans is quicker than bounding them.
const FEW_PLANS: usize = 2;
/// Beyond this distance a proximity is too small for an `f64`, so sums of gains say nothing.
const MAX_DISTANCE_FOR_GAINS: f64 = 600.0;

/// The bar that lets a plan pass if its worst distance is `distance`, up to rounding.
pub fn bar_for_ties(distance: f64) -> f64 {
    (distance + 2.0 * rounding_margin(distance)).max(1e-300)
}

/// Hears of a plan that passed, with its solved graph and its worst pair. It gives the next bar, and
/// a bar of 0 ends the search.
type OnPass<'a, Rows> = &'a mut dyn FnMut(&[Edge], &Rows, Pair) -> f64;

pub struct BranchAndBound<'a, S: PlanSolver> {
    problem: &'a Problem,
    solver: &'a mut S,
    bar: f64,
    on_pass: OnPass<'a, S::Rows>,
    on_progress: Option<&'a mut dyn FnMut(f64, f64)>,
    /// The vertex that the bounds on gains are measured from.
    hub: VertexId,
    /// Pairs that made recent plans fail, the latest first. They are likely to fail the next one too.
    suspects: Vec<(VertexId, VertexId)>,
    solved_count: u64,
    /// No plan in a branch that is still to be visited has a worst distance below this.
    least_unvisited_distance: f64,
}

pub struct SearchResult {
    /// Whether every plan was visited or ruled out before the work ran out.
    pub is_complete: bool,
    pub solved_count: u64,
    /// If a plan has a worst distance below this, the caller has heard of it or of one that holds it.
    pub least_distance: f64,
}

/// The solver has no work left, or a graph is too wide for it. The search ends unfinished.
struct OutOfWork;

#[derive(Clone, Copy)]
struct OpenEdge {
    edge: Edge,
    /// What it takes from the sum to spend; 0 if there is none.
    cost: f64,
}

/// A gain that the edges to come must make between them, for one pair to pass the bar.
struct Requirement {
    /// The pair's distance now.
    distance: f64,
    /// The most that each open edge can add to its proximity.
    gains: Vec<f64>,
}

/// A vertex with its distance to every other.
type VertexRow = (VertexId, Arc<[f64]>);

impl<'a, S: PlanSolver> BranchAndBound<'a, S> {
    pub fn new(
        problem: &'a Problem,
        solver: &'a mut S,
        bar: f64,
        on_pass: OnPass<'a, S::Rows>,
    ) -> Self {
        Self {
            problem,
            solver,
            bar: bar.min(f64::MAX),
            on_pass,
            on_progress: None,
            hub: VertexId::new(Subgraph::of(problem.graph()).likely_hub()),
            suspects: Vec::new(),
            solved_count: 0,
            least_unvisited_distance: 0.0,
        }
    }

    /// Names a pair that is likely to make plans fail.
    pub fn with_suspect(mut self, pair: Pair) -> Self {
        self.suspects.push((pair.source, pair.target));
        self
    }

    /// `on_progress` hears the fraction of the root's branches that are done, and a distance that no
    /// plan can beat.
    pub fn with_progress(mut self, on_progress: &'a mut dyn FnMut(f64, f64)) -> Self {
        self.on_progress = Some(on_progress);
        self
    }

    pub fn run(mut self) -> SearchResult {
        let problem = self.problem;
        let open = problem.all_candidates().map(|edge| OpenEdge {
            edge,
            cost: problem.cost_against_budget(&[edge]),
        });
        let is_complete = self.visit(&[], open.collect()).is_ok();
        SearchResult {
            is_complete,
            solved_count: self.solved_count,
            least_distance: if is_complete {
                self.bar
            } else {
                self.least_unvisited_distance.min(self.bar)
            },
        }
    }

    fn passes(&self, distance: f64) -> bool {
        distance < self.bar - rounding_margin(self.bar)
    }

    fn solve(&mut self, plan: &[Edge]) -> Result<S::Rows, OutOfWork> {
        stop::check();
        self.solved_count += 1;
        self.solver.solve(plan).ok_or(OutOfWork)
    }

    fn try_plan(&mut self, plan: &[Edge]) -> Result<(), OutOfWork> {
        if self.bar <= 0.0 {
            return Ok(());
        }
        let rows = self.solve(plan)?;
        self.judge(plan, &rows);
        self.solver.release(rows);
        Ok(())
    }

    /// Hands `plan` to the caller if it passes. Its worst pair, or a pair that makes it fail, becomes
    /// the first suspect.
    fn judge(&mut self, plan: &[Edge], rows: &S::Rows) {
        let failing_suspect = self
            .suspects
            .iter()
            .copied()
            .find(|&(u, v)| !self.passes(rows.row(u)[v.index()]));
        let pair = failing_suspect.unwrap_or_else(|| {
            let worst = rows.worst_pair(self.problem.sources());
            if self.passes(worst.distance) {
                self.bar = (self.on_pass)(plan, rows, worst);
            }
            (worst.source, worst.target)
        });
        self.suspects.retain(|&other| other != pair);
        self.suspects.insert(0, pair);
        self.suspects.truncate(SUSPECTS);
    }

    /// Goes through all the plans that add some of the `open` edges to `plan`.
    fn visit(&mut self, plan: &[Edge], mut open: Vec<OpenEdge>) -> Result<(), OutOfWork> {
        if self.bar <= 0.0 {
            return Ok(());
        }
        let problem = self.problem;
        let spent = problem.cost_against_budget(plan);
        open.retain(|open| problem.affords(spent + open.cost));
        if !self.solver.spend(100 + 4 * open.len() as u64) {
            return Err(OutOfWork);
        }
        let costs = open.iter().map(|open| open.cost).collect();
        let edges_to_come = how_many_fit(problem, costs, problem.max_edges() - plan.len(), spent);
        let plan_with = |more: &[OpenEdge]| -> Vec<Edge> {
            plan.iter()
                .copied()
                .chain(more.iter().map(|open| open.edge))
                .collect()
        };

        // No edge does harm, so if all the open edges fit, taking them all is best.
        if edges_to_come == 0 || edges_to_come == open.len() {
            return self.try_plan(&plan_with(&open[..edges_to_come]));
        }
        if edges_to_come > 1 || open.len() > FEW_PLANS {
            let rows = self.solve(plan)?;
            self.judge(plan, &rows);
            let weak_vertices = self.weak_vertices(plan, &rows, &mut open, edges_to_come == 1);
            self.solver.release(rows);
            let weak_vertices = weak_vertices?;
            if edges_to_come > 1 {
                return self.branch(plan, open, &weak_vertices, edges_to_come);
            }
        }
        open.iter()
            .try_for_each(|&last| self.try_plan(&plan_with(&[last])))
    }

    /// The ends of the pairs that fall farthest short of the bar. If only one edge is to come, this
    /// also drops the `open` edges that cannot lift those pairs alone.
    fn weak_vertices(
        &mut self,
        plan: &[Edge],
        rows: &S::Rows,
        open: &mut Vec<OpenEdge>,
        is_last_edge: bool,
    ) -> Result<Vec<WeakVertex>, OutOfWork> {
        let hub_row = rows.row(self.hub);
        let max_count = if is_last_edge {
            MAX_WEAK_VERTICES_FOR_LAST_EDGE
        } else {
            MAX_WEAK_VERTICES
        };
        let remote = self.remote_vertices(rows, &hub_row, max_count);
        let failing_pairs = self.failing_pairs(&remote);

        // First the bound that needs no further graph to be solved.
        if is_last_edge {
            for &(_, [u, v]) in failing_pairs.iter().take(SUSPECTS) {
                let ((_, from_u), (second_end, from_v)) = (&remote[u], &remote[v]);
                self.solver.spend(10 * open.len() as u64);
                open.retain(|open| could_pass(self.bar, &open.edge, from_u, from_v, *second_end));
            }
        }
        if self.bar >= MAX_DISTANCE_FOR_GAINS {
            return Ok(Vec::new());
        }

        let mut weak: Vec<Option<WeakVertex>> = remote.iter().map(|_| None).collect();
        for (distance, ends) in failing_pairs {
            let new_ends: Vec<usize> = ends
                .into_iter()
                .filter(|&end| weak[end].is_none())
                .collect();
            if is_last_edge && open.len() <= FEW_PLANS * new_ends.len() {
                // Solving the few plans that are left costs less than this pair's bound would.
                continue;
            }
            for end in new_ends {
                let (vertex, row) = remote[end].clone();
                let merged_row = if vertex == self.hub {
                    hub_row.clone()
                } else {
                    self.merged_row(plan, vertex)?
                };
                weak[end] = Some(WeakVertex::new(vertex, row, &hub_row, &merged_row));
            }
            if is_last_edge && let [Some(u), Some(v)] = ends.map(|end| weak[end].as_ref()) {
                self.solver.spend(10 * open.len() as u64);
                open.retain(|open| u.gain_alone(v, &open.edge) > shortfall(distance, self.bar));
            }
        }
        Ok(weak.into_iter().flatten().collect())
    }

    /// The ends of the first suspect and then the vertices farthest from the hub, `count` in all.
    fn remote_vertices(&self, rows: &S::Rows, hub_row: &[f64], count: usize) -> Vec<VertexRow> {
        let mut by_remoteness: Vec<VertexId> = self.problem.graph().vertex_ids().collect();
        sort_farthest_first(&mut by_remoteness, hub_row);
        let (first, second) = self.suspects[0];
        let mut remote: Vec<VertexRow> = Vec::new();
        for vertex in [first, second].into_iter().chain(by_remoteness) {
            if remote.len() < count && remote.iter().all(|(other, _)| *other != vertex) {
                remote.push((vertex, rows.row(vertex)));
            }
        }
        remote
    }

    /// The pairs among `vertices` that count and do not pass the bar, the farthest first. Each is its
    /// distance and the positions of its ends.
    fn failing_pairs(&self, vertices: &[VertexRow]) -> Vec<(f64, [usize; 2])> {
        let mut pairs = Vec::new();
        for (second, (v, _)) in vertices.iter().enumerate() {
            for (first, (u, from_u)) in vertices[..second].iter().enumerate() {
                let distance = from_u[v.index()];
                if self.fails(*u, *v, distance) {
                    pairs.push((distance, [first, second]));
                }
            }
        }
        pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
        pairs
    }

    /// Whether `u` and `v` must be connected, and their `distance` does not pass the bar.
    fn fails(&self, u: VertexId, v: VertexId, distance: f64) -> bool {
        let sources = self.problem.sources();
        u != v && (sources.contains(u) || sources.contains(v)) && !self.passes(distance)
    }

    /// The hub's row in the graph with `plan`, and with `vertex` merged into the hub.
    fn merged_row(&mut self, plan: &[Edge], vertex: VertexId) -> Result<Arc<[f64]>, OutOfWork> {
        let merging_edge = Edge::new(vertex, self.hub, Probability::SURE);
        let rows = self.solve(&[plan, &[merging_edge]].concat())?;
        let row = rows.row(self.hub);
        self.solver.release(rows);
        Ok(row)
    }

    /// Each failing pair gives two requirements, since the bound is not symmetric in its ends.
    fn requirements(&self, weak_vertices: &[WeakVertex], open: &[OpenEdge]) -> Vec<Requirement> {
        let mut requirements = Vec::new();
        for u in weak_vertices {
            for v in weak_vertices {
                let distance = u.row[v.vertex.index()];
                if self.fails(u.vertex, v.vertex, distance) {
                    let gains = open
                        .iter()
                        .map(|open| u.gain_among_others(v, &open.edge))
                        .collect();
                    requirements.push(Requirement { distance, gains });
                }
            }
        }
        requirements
    }

    /// Tries each edge that could come next, where two or more are to come.
    fn branch(
        &mut self,
        plan: &[Edge],
        mut open: Vec<OpenEdge>,
        weak_vertices: &[WeakVertex],
        edges_to_come: usize,
    ) -> Result<(), OutOfWork> {
        let money = self
            .problem
            .max_cost()
            .map(|max_cost| max_cost - self.problem.cost_against_budget(plan));

        // Some edge of a passing plan makes at least an equal share of each requirement. The hardest
        // requirement has the fewest such edges, and the open edges are sorted by their gain for it.
        let mut requirements = self.requirements(weak_vertices, &open);
        let hardest = (0..requirements.len()).min_by_key(|&index| {
            let Requirement { distance, gains } = &requirements[index];
            let equal_share = shortfall(*distance, self.bar) / edges_to_come as f64;
            gains.iter().filter(|&&gain| gain > equal_share).count()
        });
        if let Some(hardest) = hardest {
            let gains = &requirements[hardest].gains;
            let mut order: Vec<usize> = (0..open.len()).collect();
            sort_highest_first(&mut order, gains);
            open = order.iter().map(|&position| open[position]).collect();
            for requirement in &mut requirements {
                requirement.gains = order
                    .iter()
                    .map(|&position| requirement.gains[position])
                    .collect();
            }
        }

        // Branch number i takes open edge i and none before it. Once the edges from i on cannot meet
        // the hardest requirement, neither can those of any later branch.
        let max_gain_from = |requirement: &Requirement, first: usize| {
            max_gain(
                &requirement.gains[first..],
                &open[first..],
                edges_to_come,
                money,
            )
        };
        let could_meet_hardest = |bar: f64, first: usize| {
            let hardest = hardest.map(|index| &requirements[index]);
            hardest.is_none_or(|requirement| {
                max_gain_from(requirement, first) > shortfall(requirement.distance, bar)
            })
        };
        let positions: Vec<usize> = (0..open.len()).collect();
        let branch_count = positions.partition_point(|&first| could_meet_hardest(self.bar, first));
        let max_gain_after_two: Vec<f64> = requirements
            .iter()
            .map(|requirement| max_gain(&requirement.gains, &open, edges_to_come - 2, money))
            .collect();

        for next in 0..branch_count {
            // The bar may have fallen since the branches were counted.
            if !could_meet_hardest(self.bar, next) {
                break;
            }
            if plan.is_empty() {
                let max_reach = requirements
                    .iter()
                    .map(|requirement| {
                        libm::exp(-requirement.distance) + max_gain_from(requirement, next)
                    })
                    .fold(1.0, f64::min);
                self.report_progress(next as f64 / branch_count as f64, max_reach);
            }

            // A later edge stays open only if it, the next edge and the best others could meet every
            // requirement together.
            let still_needed: Vec<f64> = requirements
                .iter()
                .map(|requirement| {
                    shortfall(requirement.distance, self.bar) - requirement.gains[next]
                })
                .collect();
            let could_be_used = |&other: &usize| {
                (0..requirements.len()).all(|index| {
                    requirements[index].gains[other] + max_gain_after_two[index]
                        > still_needed[index]
                })
            };
            let still_open: Vec<OpenEdge> = (next + 1..open.len())
                .filter(could_be_used)
                .map(|other| open[other])
                .collect();
            self.solver.spend((open.len() + requirements.len()) as u64);
            if !still_open.is_empty() || still_needed.iter().all(|&needed| needed < 0.0) {
                self.visit(&[plan, &[open[next].edge]].concat(), still_open)?;
            }
        }
        Ok(())
    }

    /// Notes that no plan in the root's remaining branches has a reach above `max_reach`.
    fn report_progress(&mut self, fraction_done: f64, max_reach: f64) {
        // The sum was rounded as a proximity, so near 1 its error is absolute.
        self.least_unvisited_distance = (-libm::log(max_reach) - 1e-14).max(0.0);
        if let Some(on_progress) = &mut self.on_progress {
            on_progress(fraction_done, self.least_unvisited_distance.min(self.bar));
        }
    }
}

/// How many of the edges with these `costs` can be bought once `spent` is gone, up to `max_count`.
pub fn how_many_fit(
    problem: &Problem,
    mut costs: Vec<f64>,
    max_count: usize,
    mut spent: f64,
) -> usize {
    costs.sort_by(f64::total_cmp);
    let still_fits = |cost: &f64| {
        spent += cost;
        problem.affords(spent)
    };
    costs
        .into_iter()
        .take(max_count)
        .take_while(still_fits)
        .count()
}

/// An upper bound on the sum of the `gains` of at most `count` of the `open` edges that cost at most
/// `money`. It is the lesser of the `count` largest gains and the fractional knapsack's value.
fn max_gain(gains: &[f64], open: &[OpenEdge], count: usize, money: Option<f64>) -> f64 {
    let mut largest = gains.to_vec();
    if count < largest.len() {
        largest.select_nth_unstable_by(count, |a, b| b.total_cmp(a));
    }
    let by_count = largest.iter().take(count).sum();
    let Some(mut money) = money else {
        return by_count;
    };

    let mut items: Vec<(f64, f64)> = gains
        .iter()
        .zip(open)
        .map(|(&gain, open)| (gain, open.cost.max(f64::MIN_POSITIVE)))
        .collect();
    items.sort_by(|(gain_a, cost_a), (gain_b, cost_b)| {
        (gain_b / cost_b).total_cmp(&(gain_a / cost_a))
    });
    // The margin covers rounding, and the least cost that free edges were given above.
    money += 1e-9 * money.abs() + items.len() as f64 * f64::MIN_POSITIVE;
    let mut by_money = 0.0;
    for (gain, cost) in items {
        let fraction = (money / cost).clamp(0.0, 1.0);
        money -= fraction * cost;
        by_money += fraction * gain;
    }
    by_money.min(by_count)
}
