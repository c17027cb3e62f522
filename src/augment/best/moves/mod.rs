//! The ways in which the annealing may change a plan. Every move keeps the plan within the budget.
//!
//! With a number of edges the plan keeps its size, and [`Relocation`] moves its edges about. Within a
//! sum to spend the size is free, and [`RuinAndRepair`] trades edges for others.

mod perturbation;
mod relocation;
mod ruin_and_repair;

use rand_xoshiro::Xoshiro256PlusPlus;

use super::SearchInput;
use super::annealing::{ScoredPlan, SoftMax};
use super::scorers::{PlanSummary, PreparedPlan, Scorer, ScoringRequest, WatchList, WorldSlice};
use crate::graph::{BudgetKind, Edge, Problem, VertexId};
use relocation::Relocation;
use ruin_and_repair::RuinAndRepair;

pub trait MoveSet: Sync {
    /// Makes one random move from `current`, and accepts the new plan if its energy is below
    /// `energy_limit`. A `retry` is made in place of a random move: it is a downhill move that lost
    /// to a better one in the last batch, applied again to the winner's plan.
    fn make(
        &self,
        context: MoveContext<'_>,
        current: &ScoredPlan,
        energy_limit: f64,
        retry: Option<Proposal>,
        random: &mut Xoshiro256PlusPlus,
    ) -> MoveResult;

    /// How many moves are made from the same plan at once, so that threads can share them.
    fn batch_size(&self) -> usize;

    /// The temperature at which these moves roam freely from a plan of `edge_count` edges.
    fn initial_temperature(&self, edge_count: usize) -> f64;

    /// The vertices that must be watched from the start, for these moves to be judged fairly.
    fn initial_watch(&self, scorer: &dyn Scorer, plan: &[Edge], summary: &PlanSummary)
    -> WatchList;
}

/// The moves for the problem's kind of budget. `work` is that of the whole search.
pub fn for_budget<'a>(input: SearchInput<'a>, hub: VertexId, work: u64) -> Box<dyn MoveSet + 'a> {
    match input.problem.budget().kind() {
        BudgetKind::EdgeCount => Box::new(Relocation::new(input, hub)),
        BudgetKind::Cost => Box::new(RuinAndRepair::new(input.problem, work)),
    }
}

pub struct MoveResult {
    pub accepted: Option<ScoredPlan>,
    /// In the scorers' units.
    pub work: u64,
}

/// What a move needs in order to score the plans that it tries.
#[derive(Clone, Copy)]
pub struct MoveContext<'a> {
    pub problem: &'a Problem,
    pub scorer: &'a dyn Scorer,
    pub watch: &'a WatchList,
    pub soft_max: SoftMax,
    pub worlds: WorldSlice,
}

impl<'a> MoveContext<'a> {
    /// Prepares `plan` for trials, without its edge at the position `held_out`.
    pub fn prepare(&self, plan: &[Edge], held_out: Option<usize>) -> Box<dyn PreparedPlan + 'a> {
        self.scorer.prepare(ScoringRequest {
            plan,
            held_out,
            watch: self.watch,
            cutoff: self.soft_max.cutoff,
            worlds: self.worlds,
        })
    }

    /// Scores `plan` as it stands. Also gives the work that took.
    pub fn score(&self, plan: &[Edge]) -> (ScoredPlan, u64) {
        let prepared = self.prepare(plan, None);
        let scored = self.soft_max.score(
            self.problem,
            plan.to_vec(),
            self.watch,
            &prepared.weak_pairs(),
        );
        (scored, prepared.work() as u64)
    }

    /// The new edge between `u` and `v`, if it is a candidate that the scorer knows and could stand at
    /// `position` in `plan` without repeating another edge.
    fn edge_at(&self, plan: &[Edge], position: usize, u: VertexId, v: VertexId) -> Option<Edge> {
        let edge = self.problem.candidate(u, v)?;
        let is_known = self.scorer.knows(u) && self.scorer.knows(v);
        let mut others = plan
            .iter()
            .enumerate()
            .filter(|&(other, _)| other != position);
        (is_known && others.all(|(_, other)| other.id() != edge.id())).then_some(edge)
    }
}

/// A changed plan, and the position of the edge for which the best place is still to be found.
#[derive(Clone)]
pub struct Proposal {
    plan: Vec<Edge>,
    held_out: usize,
}

impl Proposal {
    /// Applies to `new_base` the change that made `changed` out of `old_base`, as in a three-way
    /// merge. Gives `None` if the two changes touch the same edge or alter the plan's size.
    pub fn rebased(old_base: &[Edge], changed: &[Edge], new_base: &[Edge]) -> Option<Self> {
        if changed.len() != old_base.len() || new_base.len() != old_base.len() {
            return None;
        }
        let mut plan = new_base.to_vec();
        let mut last_changed = None;
        for position in
            (0..old_base.len()).filter(|&position| changed[position] != old_base[position])
        {
            let is_repeated = new_base
                .iter()
                .any(|edge| edge.id() == changed[position].id());
            if new_base[position] != old_base[position] || is_repeated {
                return None;
            }
            plan[position] = changed[position];
            last_changed = Some(position);
        }
        Some(Self {
            plan,
            held_out: last_changed?,
        })
    }
}
