//! The steps of the greedy algorithm for Hitting Set, in words.

use super::hitting::{HittingSet, Limit, Round};
use crate::augment::paper::wording::{MAX_DRAWN_PAIRS, remark_if_not_all_drawn};
use crate::augment::recorder::{StepRecorder, written_proximity};
use crate::augment::{Chart, LineKind, Plan, Scene};
use crate::graph::VertexId;
use crate::text::counted;

/// The lines of the pseudocode that the steps point to.
const LIST_WITNESSES_LINE: usize = 1;
const CHOOSE_WITNESS_LINE: usize = 3;
const RETURN_LINE: usize = 4;

impl HittingSet<'_> {
    /// Runs once more at `target`, and records each step.
    pub fn narrate(&self, mut recorder: StepRecorder<'_>, target: f64) -> Plan {
        let active: Vec<usize> = (0..self.active_count(target)).collect();
        let mut unserved_counts = vec![active.len()];
        let text = format!(
            "The target is {}, with {} below it.{}",
            written_proximity(target),
            counted(active.len(), "pair"),
            remark_if_not_all_drawn(active.len())
        );
        let scene = Scene::default()
            .with_lines(self.pairs_to_draw(&active), LineKind::Active)
            .charting(chart(&unserved_counts));
        recorder.record_step(LIST_WITNESSES_LINE, text, scene);

        let result = self.solve(target, |round| {
            unserved_counts.push(round.unserved.len());
            let scene = self.round_scene(&round).charting(chart(&unserved_counts));
            recorder.record_step(CHOOSE_WITNESS_LINE, self.round_sentence(&round), scene);
        });

        let unserved_count = unserved_counts[unserved_counts.len() - 1];
        let text = self.closing_sentence(result.added.len(), unserved_count);
        let scene = Scene::of(&result.added).charting(chart(&unserved_counts));
        recorder.finish(RETURN_LINE, text, scene)
    }

    /// The ends of the pairs at `positions`, or of an evenly spaced few if they are many.
    fn pairs_to_draw(&self, positions: &[usize]) -> Vec<(VertexId, VertexId)> {
        let count = positions.len().min(MAX_DRAWN_PAIRS);
        (0..count)
            .map(|place| &self.table.pairs[positions[place * positions.len() / count]])
            .map(|pair| (pair.source, pair.target))
            .collect()
    }

    fn round_scene(&self, round: &Round<'_>) -> Scene {
        let mut scene = Scene::of(round.plan.added())
            .with_lines(self.pairs_to_draw(&round.served), LineKind::Covered);
        if round.served.len() + round.unserved.len() <= MAX_DRAWN_PAIRS {
            scene = scene.with_lines(self.pairs_to_draw(round.unserved), LineKind::Active);
        }
        let witness_ends = round.witness.edges().map(|edge| (edge.u, edge.v));
        scene.with_lines(witness_ends, LineKind::Witness)
    }

    fn round_sentence(&self, round: &Round<'_>) -> String {
        let edges = round.witness.edges();
        let names: Vec<String> = edges.map(|edge| round.plan.name(&edge)).collect();
        let merit = match self.limit {
            Limit::Witnesses(_) => "the best of any witness",
            Limit::Budget => "the most for each new edge",
        };
        format!(
            "By itself, {} lifts {} to the target, {merit}.{} That leaves {}.",
            names.join(" with "),
            counted(round.served.len(), "pair"),
            remark_if_not_all_drawn(round.served.len()),
            round.unserved.len()
        )
    }

    fn closing_sentence(&self, edge_count: usize, unserved_count: usize) -> String {
        let edges = counted(edge_count, "edge");
        let unserved = counted(unserved_count, "pair");
        match (unserved_count, edge_count, self.limit) {
            (0, 0, _) => "No pair needs a witness, so nothing is added.".to_owned(),
            (0, ..) => format!("No pair is left without a witness. The plan has {edges}."),
            (_, 0, _) => "No witness can be had for any of them, so nothing is added.".to_owned(),
            (.., Limit::Witnesses(_)) => {
                format!("After {edges}, there is no witness for {unserved}.")
            }
            (.., Limit::Budget) => format!(
                "The plan has {edges}, and leaves {unserved} without a witness. The target is not \
                 met, but aiming at it gave the best plan."
            ),
        }
    }
}

fn chart(unserved_counts: &[usize]) -> Chart {
    Chart::Series {
        label: "Pairs without a witness".to_owned(),
        values: unserved_counts.iter().map(|&count| count as f64).collect(),
        goal: Some(0.0),
    }
}
