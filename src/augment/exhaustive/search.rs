//! The search tree. A node is a plan, with the edges that may still be added to it.
//!
//! Each node is solved, and the pairs that do not yet beat the best plan each demand a gain of the edges to come (see
//! `bounds`). Edges that cannot be part of meeting every demand are dropped. The search then branches on the demand that
//! fewest edges can do much for, takes those in falling order, and rules each out for the branches after it.

use super::bounds::{WeakVertex, could_beat, shortfall};
use super::solvers::PlanSolver;
use crate::augment::partial_plan::PartialPlan;
use crate::graph::{Edge, Probability, Problem, VertexId};
use crate::oracle::{Metric, Pair, Subgraph, rounding};
use crate::stop;

/// How many pairs that sank a plan are remembered.
const SUSPECTS: usize = 6;
/// The most weak vertices at a node with one edge to come, and with more. Each costs a solved graph.
const MOST_WEAK: [usize; 2] = [6, 14];
/// This many plans are solved sooner than bounded.
const FEW_PLANS: usize = 2;
/// Beyond this distance a proximity is too small for a double, so sums of gains say nothing.
const FARTHEST: f64 = 600.0;

/// What a search knows when it ends.
pub struct Proof {
    /// Each plan that beat all before it, with its worst pair. The last is the best.
    pub records: Vec<(Vec<Edge>, Pair)>,
    /// How many graphs were solved.
    pub solved: u64,
    /// Whether every other plan is ruled out.
    pub is_complete: bool,
    /// No plan's worst pair is closer than this.
    pub least_distance: f64,
}

pub enum ProofEvent<'a> {
    Better(&'a [Edge]),
    /// The share of the first node's branches that are done, and the distance that no plan can beat.
    Proved(f64, f64),
}

/// An edge that may still be added, and its charge against the sum to spend.
type Open = (Edge, f64);

/// A gain that the edges to come must make between them.
struct Demand {
    distance: f64,
    /// The most that each open edge can add to it.
    gains: Vec<f64>,
}

struct PlanSearch<'a, S> {
    problem: &'a Problem,
    solver: &'a mut S,
    tell: &'a mut dyn FnMut(ProofEvent<'_>),
    hub: VertexId,
    proof: Proof,
    /// The distance of the best plan so far.
    best: f64,
    suspects: Vec<(VertexId, VertexId)>,
}

/// Looks for a plan that beats `start`, until all are ruled out or the `solver` gives up.
pub fn search<S: PlanSolver>(
    problem: &Problem,
    start: &[Edge],
    solver: &mut S,
    tell: &mut dyn FnMut(ProofEvent<'_>),
) -> Proof {
    let open = problem
        .all_candidates()
        .map(|edge| (edge, problem.charge(&[edge])))
        .collect();
    let proof = Proof {
        records: Vec::new(),
        solved: 0,
        is_complete: false,
        least_distance: 0.0,
    };
    let hub = VertexId::new(Subgraph::of(problem.graph()).busiest());
    let mut search = PlanSearch {
        problem,
        solver,
        tell,
        hub,
        proof,
        best: f64::MAX,
        suspects: Vec::new(),
    };
    let finished = search
        .completed(start)
        .and_then(|first| search.try_plan(&first))
        .and_then(|()| search.visit(&[], open));
    let least_distance = if finished.is_some() {
        search.best
    } else {
        search.proof.least_distance.min(search.best)
    };
    Proof {
        is_complete: finished.is_some(),
        least_distance,
        ..search.proof
    }
}

/// How many of the edges with these `costs` fit beside `spent`, up to `most`.
pub fn how_many_fit(problem: &Problem, mut costs: Vec<f64>, most: usize, mut spent: f64) -> usize {
    costs.sort_by(f64::total_cmp);
    let fits = |cost: &&f64| {
        spent += **cost;
        problem.affords(spent)
    };
    costs.iter().take(most).take_while(fits).count()
}

/// The most that `count` of the `open` edges can gain for `money`, if parts of edges could be bought.
fn most_gain(gains: &[f64], open: &[Open], count: usize, mut money: Option<f64>) -> f64 {
    let mut sorted = gains.to_vec();
    if count < sorted.len() {
        sorted.select_nth_unstable_by(count, |a, b| b.total_cmp(a));
    }
    let by_count = sorted.iter().take(count).sum();
    let Some(money) = &mut money else {
        return by_count;
    };
    let mut deals: Vec<(f64, f64)> = gains
        .iter()
        .zip(open)
        .map(|(&gain, open)| (gain, open.1.max(f64::MIN_POSITIVE)))
        .collect();
    deals.sort_by(|a, b| (b.0 / b.1).total_cmp(&(a.0 / a.1)));
    *money += 1e-9 * money.abs() + deals.len() as f64 * f64::MIN_POSITIVE;
    let bought = deals.iter().map(|&(gain, cost)| {
        let share = (*money / cost).clamp(0.0, 1.0);
        *money -= share * cost;
        share * gain
    });
    bought.sum::<f64>().min(by_count)
}

impl<S: PlanSolver> PlanSearch<'_, S> {
    fn solve(&mut self, plan: &[Edge]) -> Option<S::Rows> {
        stop::check();
        self.proof.solved += 1;
        self.solver.rows(plan)
    }

    /// `start`, and then the worst pair again and again: a good first plan prunes the rest.
    fn completed(&mut self, start: &[Edge]) -> Option<Vec<Edge>> {
        let mut plan = PartialPlan::new(self.problem);
        for &edge in start {
            if self.problem.fits(&[plan.added(), &[edge]].concat()) {
                plan.push(edge);
            }
        }
        while !plan.is_full() && self.problem.max_cost().is_none() {
            let rows = self.solve(plan.added())?;
            let worst = rows.worst_pair(self.problem.sources());
            let joined = plan.join(&rows, worst.source, worst.target);
            self.solver.done(rows);
            if joined.is_none() {
                // No edge does harm, so the rest of the budget goes on any.
                let Some(edge) = self.problem.all_candidates().find(|edge| !plan.has(edge)) else {
                    break;
                };
                plan.push(edge);
            }
        }
        Some(plan.added().to_vec())
    }

    fn try_plan(&mut self, plan: &[Edge]) -> Option<()> {
        let rows = self.solve(plan)?;
        self.judge(plan, &rows);
        self.solver.done(rows);
        Some(())
    }

    fn beats_best(&self, distance: f64) -> bool {
        distance < self.best - rounding(self.best)
    }

    /// Keeps `plan` if it is the best so far. Its worst pair, or one that sinks it, becomes the first suspect.
    fn judge(&mut self, plan: &[Edge], rows: &S::Rows) {
        let sinks = |&(u, v): &(VertexId, VertexId)| !self.beats_best(rows.row(u)[v.index()]);
        let pair = self
            .suspects
            .iter()
            .copied()
            .find(sinks)
            .unwrap_or_else(|| {
                let worst = rows.worst_pair(self.problem.sources());
                if self.beats_best(worst.distance) || self.proof.records.is_empty() {
                    self.best = worst.distance.min(f64::MAX);
                    self.proof.records.push((plan.to_vec(), worst));
                    (self.tell)(ProofEvent::Better(plan));
                }
                (worst.source, worst.target)
            });
        self.suspects.retain(|&other| other != pair);
        self.suspects.insert(0, pair);
        self.suspects.truncate(SUSPECTS);
    }

    /// Rules out, or finds the best of, all the plans that add some of `open` to `plan`.
    fn visit(&mut self, plan: &[Edge], mut open: Vec<Open>) -> Option<()> {
        let problem = self.problem;
        let spent = self.problem.charge(plan);
        open.retain(|open| problem.affords(spent + open.1));
        let room = how_many_fit(
            problem,
            open.iter().map(|open| open.1).collect(),
            problem.max_edges() - plan.len(),
            spent,
        );
        if self.best <= 0.0 || !self.solver.spend(100 + 4 * open.len() as u64) {
            return (self.best <= 0.0).then_some(());
        }
        let with = |more: &[Open]| {
            plan.iter()
                .copied()
                .chain(more.iter().map(|open| open.0))
                .collect::<Vec<Edge>>()
        };
        if room == 0 || room == open.len() {
            return self.try_plan(&with(&open[..room]));
        }
        if room > 1 || open.len() > FEW_PLANS {
            let rows = self.solve(plan)?;
            self.judge(plan, &rows);
            let weak = self.weak_vertices(plan, &rows, &mut open, room);
            self.solver.done(rows);
            if room > 1 {
                return self.branch(plan, open, &weak?, room);
            }
            weak?;
        }
        open.iter()
            .try_for_each(|&last| self.try_plan(&with(&[last])))
    }

    /// The vertices of the pairs that fall shortest. With `room` for one edge, drops the `open` ones that will not do.
    fn weak_vertices(
        &mut self,
        plan: &[Edge],
        rows: &S::Rows,
        open: &mut Vec<Open>,
        room: usize,
    ) -> Option<Vec<WeakVertex>> {
        let sources = self.problem.sources();
        let hub_row = rows.row(self.hub);
        let most = MOST_WEAK[usize::from(room > 1)];
        let mut remote: Vec<VertexId> = self.problem.graph().vertex_ids().collect();
        remote.sort_by(|a, b| hub_row[b.index()].total_cmp(&hub_row[a.index()]));
        let (first, second) = self.suspects[0];
        let mut known: Vec<(VertexId, std::sync::Arc<[f64]>)> = Vec::new();
        for vertex in [first, second].into_iter().chain(remote) {
            if known.len() < most && known.iter().all(|other| other.0 != vertex) {
                known.push((vertex, rows.row(vertex)));
            }
        }
        let mut pairs: Vec<(f64, [usize; 2])> = (0..known.len())
            .flat_map(|v| (0..v).map(move |u| [u, v]))
            .map(|[u, v]| (known[u].1[known[v].0.index()], [u, v]))
            .collect();
        pairs.retain(|&(distance, ends)| {
            !self.beats_best(distance) && ends.iter().any(|&end| sources.contains(known[end].0))
        });
        pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
        for &(_, [u, v]) in pairs.iter().take(if room == 1 { SUSPECTS } else { 0 }) {
            self.solver.spend(10 * open.len() as u64);
            open.retain(|open| {
                could_beat(self.best, &open.0, &known[u].1, &known[v].1, known[v].0)
            });
        }
        let mut weak: Vec<Option<WeakVertex>> = known.iter().map(|_| None).collect();
        for (distance, ends) in pairs
            .into_iter()
            .filter(|_| self.best < FARTHEST)
            .collect::<Vec<_>>()
        {
            let missing = ends.iter().filter(|&&end| weak[end].is_none()).count();
            if room == 1 && open.len() <= FEW_PLANS * missing {
                continue;
            }
            for end in ends
                .into_iter()
                .filter(|&end| weak[end].is_none())
                .collect::<Vec<_>>()
            {
                let (vertex, row) = known[end].clone();
                let merged = if vertex == self.hub {
                    hub_row.clone()
                } else {
                    self.merged_row(plan, vertex)?
                };
                weak[end] = Some(WeakVertex::new(vertex, row, &hub_row, &merged));
            }
            if let ([Some(u), Some(v)], 1) = (ends.map(|end| weak[end].as_ref()), room) {
                self.solver.spend(10 * open.len() as u64);
                open.retain(|open| u.gain(v, &open.0) > shortfall(distance, self.best));
            }
        }
        Some(weak.into_iter().flatten().collect())
    }

    /// The hub's row with `plan`, and with `vertex` merged into it.
    fn merged_row(&mut self, plan: &[Edge], vertex: VertexId) -> Option<std::sync::Arc<[f64]>> {
        let rows =
            self.solve(&[plan, &[Edge::new(vertex, self.hub, Probability::SURE)]].concat())?;
        let row = rows.row(self.hub);
        self.solver.done(rows);
        Some(row)
    }

    fn demands(&self, weak: &[WeakVertex], open: &[Open]) -> Vec<Demand> {
        let sources = self.problem.sources();
        let mut demands = Vec::new();
        for (u, v) in weak.iter().flat_map(|u| weak.iter().map(move |v| (u, v))) {
            let distance = u.row[v.vertex.index()];
            if u.vertex != v.vertex
                && !self.beats_best(distance)
                && (sources.contains(u.vertex) || sources.contains(v.vertex))
            {
                demands.push(Demand {
                    distance,
                    gains: open
                        .iter()
                        .map(|open| u.exposure(&open.0) * v.to_hub + v.exposure(&open.0))
                        .collect(),
                });
            }
        }
        demands
    }

    /// Tries each edge that could come next, where there is `room` for two or more.
    fn branch(
        &mut self,
        plan: &[Edge],
        mut open: Vec<Open>,
        weak: &[WeakVertex],
        room: usize,
    ) -> Option<()> {
        let money = self
            .problem
            .max_cost()
            .map(|spend| spend - self.problem.charge(plan));
        let strong_edges = |demand: &&Demand| {
            let share = shortfall(demand.distance, self.best) / room as f64;
            demand.gains.iter().filter(|&&gain| gain > share).count()
        };
        let unsorted = self.demands(weak, &open);
        let hardest = unsorted
            .iter()
            .enumerate()
            .min_by_key(|(_, demand)| strong_edges(demand))
            .map(|(number, _)| number);
        if let Some(gains) = hardest.map(|number| &unsorted[number].gains) {
            let mut order: Vec<usize> = (0..open.len()).collect();
            order.sort_by(|&a, &b| gains[b].total_cmp(&gains[a]));
            open = order.into_iter().map(|place| open[place]).collect();
        }
        // The order of the demands does not depend on that of the edges.
        let demands = self.demands(weak, &open);
        let after_two: Vec<f64> = demands
            .iter()
            .map(|demand| most_gain(&demand.gains, &open, room - 2, money))
            .collect();
        let at_most = |demand: &Demand, from: usize| {
            most_gain(&demand.gains[from..], &open[from..], room, money)
        };
        let worth_trying = |best: f64, from: usize| {
            hardest.is_none_or(|number| {
                at_most(&demands[number], from) > shortfall(demands[number].distance, best)
            })
        };
        let branches = (0..open.len())
            .collect::<Vec<_>>()
            .partition_point(|&from| worth_trying(self.best, from));
        for next in 0..branches {
            if !worth_trying(self.best, next) {
                break;
            }
            if plan.is_empty() {
                let reach = demands
                    .iter()
                    .map(|demand| libm::exp(-demand.distance) + at_most(demand, next))
                    .fold(1.0, f64::min);
                // The sum is rounded as a proximity, not as a failure.
                self.proof.least_distance = (-libm::log(reach) - 1e-14).max(0.0);
                (self.tell)(ProofEvent::Proved(
                    next as f64 / branches as f64,
                    self.proof.least_distance.min(self.best),
                ));
            }
            let lacking: Vec<f64> = demands
                .iter()
                .map(|demand| shortfall(demand.distance, self.best) - demand.gains[next])
                .collect();
            let helps = |&other: &usize| {
                (0..demands.len()).all(|number| {
                    demands[number].gains[other] + after_two[number] > lacking[number]
                })
            };
            let rest: Vec<Open> = (next + 1..open.len())
                .filter(helps)
                .map(|other| open[other])
                .collect();
            self.solver.spend((open.len() + demands.len()) as u64);
            if !rest.is_empty() || lacking.iter().all(|&lack| lack < 0.0) {
                self.visit(&[plan, &[open[next].0]].concat(), rest)?;
            }
        }
        Some(())
    }
}
