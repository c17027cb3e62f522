//! The greedy algorithm for Hitting Set at one target, and its steps.

use super::table::WitnessTable;
use crate::augment::paper::active::{MOST_DRAWN, below_target, if_sampled};
use crate::augment::paper::guesses::GuessResult;
use crate::augment::partial_plan::PartialPlan;
use crate::augment::recorder::{StepRecorder, proximity};
use crate::augment::{Chart, LineKind, Plan, Scene};
use crate::graph::Problem;
use crate::oracle::gain::Triangle;
use crate::text::counted;

pub struct HittingSet<'a> {
    pub problem: &'a Problem,
    pub table: WitnessTable,
    /// The limit as proved. Without one, the edges must fit in the budget.
    pub most_witnesses: Option<usize>,
}

/// One round of the greedy algorithm. Pairs are positions in the table.
pub struct Round<'a> {
    witness: &'a Triangle,
    partial_plan: &'a PartialPlan<'a>,
    served: Vec<usize>,
    waiting: &'a [usize],
}

impl HittingSet<'_> {
    /// How many pairs are below `target`. They are the first of the table.
    pub fn active(&self, target: f64) -> usize {
        below_target(&self.table.pairs, target).len()
    }

    pub fn solve(&self, target: f64, mut watch: impl FnMut(Round<'_>)) -> GuessResult {
        let WitnessTable {
            witnesses, lifted, ..
        } = &self.table;
        let active = self.active(target);
        let serves = |witness: usize, pair: usize| lifted[witness][pair] <= target as f32;
        let mut waiting: Vec<usize> = (0..active).collect();
        let mut partial_plan = PartialPlan::new(self.problem);
        let mut chosen = 0;
        // No witness serves more pairs than it did when it was last counted.
        let mut at_most = vec![active; witnesses.len()];
        while !waiting.is_empty() && self.most_witnesses.is_none_or(|most| chosen < most) {
            let mut best: Option<(usize, f64)> = None;
            for (witness, at_most) in at_most.iter_mut().enumerate() {
                let new = witnesses[witness]
                    .edges()
                    .filter(|edge| !partial_plan.has(edge))
                    .count();
                // Held to k edges, a witness is worth the pairs that it serves for each new edge.
                let cost = if self.most_witnesses.is_some() {
                    1.0
                } else {
                    (new as f64).max(1e-3)
                };
                let fits = self.most_witnesses.is_some()
                    || partial_plan.added().len() + new <= self.problem.max_edges();
                let to_beat = best.map_or(0.0, |(_, worth)| worth);
                if fits && *at_most as f64 / cost > to_beat {
                    *at_most = waiting
                        .iter()
                        .filter(|&&pair| serves(witness, pair))
                        .count();
                    best = Some((witness, *at_most as f64 / cost))
                        .filter(|&(_, worth)| worth > to_beat)
                        .or(best);
                }
            }
            let Some((witness, _)) = best else { break };
            witnesses[witness]
                .edges()
                .for_each(|edge| partial_plan.push(edge));
            let served = waiting
                .extract_if(.., |pair| serves(witness, *pair))
                .collect();
            chosen += 1;
            watch(Round {
                witness: &witnesses[witness],
                partial_plan: &partial_plan,
                served,
                waiting: &waiting,
            });
        }
        let pairs = counted(active, "pair");
        let edges = counted(partial_plan.added().len(), "edge");
        let remark = match waiting.len() {
            _ if active == 0 => "no pair is below it".to_owned(),
            0 => format!("the {pairs} below it can be served with {edges}"),
            left if left == active => {
                format!("no witness can be had for any of the {pairs} below it")
            }
            left => format!(
                "{} of the {pairs} below it can be served with {edges}",
                active - left
            ),
        };
        GuessResult {
            added: partial_plan.added().to_vec(),
            works: waiting.is_empty(),
            remark,
            hub: None,
        }
    }

    /// Runs once more at `target`, and tells each step.
    pub fn narrate(&self, mut recorder: StepRecorder<'_>, target: f64) -> Plan {
        let active = self.active(target);
        let all = &self.table.pairs;
        let drawn = |pairs: &[usize]| -> Vec<_> {
            let count = pairs.len().min(MOST_DRAWN);
            let spread = (0..count).map(|place| &all[pairs[place * pairs.len() / count]]);
            spread.map(|pair| (pair.source, pair.target)).collect()
        };
        let mut values = vec![active as f64];
        let chart = |values: &[f64]| Chart::Series {
            label: "Pairs without a witness".to_owned(),
            values: values.to_vec(),
            goal: Some(0.0),
        };
        let text = format!(
            "The target is {}, with {} below it.{}",
            proximity(target),
            counted(active, "pair"),
            if_sampled(active)
        );
        recorder.tell(
            1,
            text,
            Scene::default()
                .with_lines(drawn(&(0..active).collect::<Vec<_>>()), LineKind::Active)
                .charting(chart(&values)),
        );
        let GuessResult { added, works, .. } =
            self.solve(target, |Round { witness, partial_plan, served, waiting }| {
                values.push(waiting.len() as f64);
                let names: Vec<String> = witness.edges().map(|edge| partial_plan.name(&edge)).collect();
                let names = names.join(" with ");
                let pairs = counted(served.len(), "pair");
                let text = format!(
                    "By itself, {names} lifts {pairs} to the target, the best of any witness.{} That leaves {}.",
                    if_sampled(served.len()),
                    waiting.len()
                );
                let mut scene = Scene::of(partial_plan.added()).with_lines(drawn(&served), LineKind::Covered);
                if served.len() + waiting.len() <= MOST_DRAWN {
                    scene = scene.with_lines(drawn(waiting), LineKind::Active);
                }
                recorder.tell(
                    3,
                    text,
                    scene
                        .with_lines(witness.edges().map(|edge| (edge.u, edge.v)), LineKind::Witness)
                        .charting(chart(&values)),
                );
            });
        let edges = counted(added.len(), "edge");
        let left = counted(values[values.len() - 1] as usize, "pair");
        let text = match (works, added.len()) {
            (true, 0) => "No pair needs a witness, so nothing is added.".to_owned(),
            (true, _) => format!("No pair is left without a witness. The plan has {edges}."),
            (false, 0) => "No witness can be had for any of them, so nothing is added.".to_owned(),
            (false, _) if self.most_witnesses.is_some() => {
                format!("After {edges}, there is no witness for {left}.")
            }
            (false, _) => format!(
                "The plan has {edges}, and leaves {left} without a witness. The target is not met, but aiming at it gave the best plan."
            ),
        };
        recorder.close(4, text, Scene::of(&added).charting(chart(&values)))
    }
}
