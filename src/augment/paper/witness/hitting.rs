//! The greedy algorithm for Hitting Set at one target.

use super::table::WitnessTable;
use crate::augment::paper::active::below_target;
use crate::augment::paper::guesses::GuessResult;
use crate::augment::partial_plan::PartialPlan;
use crate::graph::Problem;
use crate::oracle::gain::Triangle;
use crate::text::counted;

/// The cost of a witness whose edges are all in the plan. It is above 0 so that it can divide.
const FREE_WITNESS_COST: f64 = 1e-3;

pub struct HittingSet<'a> {
    pub problem: &'a Problem,
    pub table: WitnessTable,
    pub limit: Limit,
}

/// What ends the greedy algorithm if some pairs are still without a witness.
#[derive(Clone, Copy)]
pub enum Limit {
    /// As proved, it chooses at most this many witnesses.
    Witnesses(usize),
    /// At full budget, their edges must fit in the budget.
    Budget,
}

/// One round of the greedy algorithm. Pairs are given by their positions in the table.
pub struct Round<'a> {
    pub witness: &'a Triangle,
    pub plan: &'a PartialPlan<'a>,
    pub served: Vec<usize>,
    pub unserved: &'a [usize],
}

impl HittingSet<'_> {
    /// How many pairs are below `target`. They are the first ones of the table.
    pub fn active_count(&self, target: f64) -> usize {
        below_target(&self.table.pairs, target).len()
    }

    /// Chooses witnesses until every active pair has one. `on_round` sees each choice.
    pub fn solve(&self, target: f64, mut on_round: impl FnMut(Round<'_>)) -> GuessResult {
        let witnesses = &self.table.witnesses;
        let active_count = self.active_count(target);
        let max_rounds = match self.limit {
            Limit::Witnesses(count) => count,
            Limit::Budget => usize::MAX,
        };
        let mut unserved: Vec<usize> = (0..active_count).collect();
        let mut plan = PartialPlan::new(self.problem);
        let mut max_served = vec![active_count; witnesses.len()];
        let mut rounds = 0;
        while !unserved.is_empty()
            && rounds < max_rounds
            && let Some(chosen) = self.best_witness(target, &plan, &unserved, &mut max_served)
        {
            for edge in witnesses[chosen].edges() {
                plan.push(edge);
            }
            let served = unserved
                .extract_if(.., |pair| self.table.serves(chosen, *pair, target))
                .collect();
            rounds += 1;
            on_round(Round {
                witness: &witnesses[chosen],
                plan: &plan,
                served,
                unserved: &unserved,
            });
        }
        GuessResult {
            added: plan.added().to_vec(),
            works: unserved.is_empty(),
            remark: remark(active_count, unserved.len(), plan.added().len()),
            hub: None,
        }
    }

    /// The witness that serves the most `unserved` pairs for its cost, if any serves one.
    ///
    /// `max_served` holds what each witness served when it was last counted. That can only fall, so
    /// a witness is counted again only if it could still win (lazy greedy).
    fn best_witness(
        &self,
        target: f64,
        plan: &PartialPlan<'_>,
        unserved: &[usize],
        max_served: &mut [usize],
    ) -> Option<usize> {
        let mut best = None;
        let mut best_ratio = 0.0;
        for (witness, max_served) in max_served.iter_mut().enumerate() {
            let Some(cost) = self.cost(&self.table.witnesses[witness], plan) else {
                continue;
            };
            if *max_served as f64 / cost > best_ratio {
                let is_served = |&&pair: &&usize| self.table.serves(witness, pair, target);
                *max_served = unserved.iter().filter(is_served).count();
            }
            if *max_served as f64 / cost > best_ratio {
                best_ratio = *max_served as f64 / cost;
                best = Some(witness);
            }
        }
        best
    }

    /// As proved, every witness costs 1. At full budget it costs the edges that `plan` lacks, and
    /// has no cost if those do not fit.
    fn cost(&self, witness: &Triangle, plan: &PartialPlan<'_>) -> Option<f64> {
        match self.limit {
            Limit::Witnesses(_) => Some(1.0),
            Limit::Budget => {
                let new_edges = witness.edges().filter(|edge| !plan.has(edge)).count();
                let fits = plan.added().len() + new_edges <= self.problem.max_edges();
                fits.then_some((new_edges as f64).max(FREE_WITNESS_COST))
            }
        }
    }
}

/// What came of a target, as a clause for the search over guesses.
fn remark(active_count: usize, unserved_count: usize, edge_count: usize) -> String {
    let pairs = counted(active_count, "pair");
    let edges = counted(edge_count, "edge");
    match active_count - unserved_count {
        _ if active_count == 0 => "no pair is below it".to_owned(),
        _ if unserved_count == 0 => format!("the {pairs} below it can be served with {edges}"),
        0 => format!("no witness can be had for any of the {pairs} below it"),
        served => format!("{served} of the {pairs} below it can be served with {edges}"),
    }
}
