//! The steps of star greedy, in words.

use super::greedy::{GrownStar, StarGreedy, StarTask};
use crate::augment::paper::active::{below_target, if_sampled, nothing_is_active};
use crate::augment::paper::guesses::GuessResult;
use crate::augment::paper::just_above;
use crate::augment::recorder::{StepRecorder, listed, proximity};
use crate::augment::{Chart, LineKind, Mark, Plan, Scene};
use crate::text::counted;

/// What came of growing a star, for the search over guesses.
pub fn trial(task: StarTask<'_>, grown: &GrownStar<'_>) -> GuessResult {
    let hub = task.problem.graph().name(grown.star.hub());
    let added = grown.star.added().to_vec();
    let works = grown.potential <= task.stop;
    let edges = counted(added.len(), "edge");
    let remark = match (works, added.len()) {
        (true, 0) => format!("the hub {hub} needs no edge"),
        (true, _) => format!("a star of {edges} from {hub} brings the potential down far enough"),
        (false, 0) => format!("no edge from {hub} lowers the potential"),
        (false, _) => format!(
            "a star of {edges} from {hub} leaves the potential at {}",
            figure(grown.potential)
        ),
    };
    GuessResult {
        added,
        works,
        remark,
        hub: Some(grown.star.hub()),
    }
}

/// Runs once more, and tells each step. Also returns the most edges that the run was allowed.
pub fn narrate(
    mut recorder: StepRecorder<'_>,
    task: StarTask<'_>,
    greedy: &StarGreedy<'_>,
    target: f64,
    reach: f64,
    afresh: bool,
) -> (Plan, usize) {
    let graph = task.problem.graph();
    let stop = figure(task.stop);
    let mut values = Vec::new();
    let mut scene = Scene::default();
    let grown = greedy.grow(target, |star, potential| {
        let hub = graph.name(star.hub());
        let before = values.last().copied();
        let now = figure(potential.value);
        values.push(potential.value);
        let chart = Chart::Series { label: "Potential Ψ".to_owned(), values: values.clone(), goal: Some(task.stop) };
        scene = Scene::of(star.added())
            .marking([star.hub()], Mark::Hub)
            .with_lines(potential.worst_pairs(), LineKind::Active);
        if let (Some(before), Some(edge)) = (before, star.added().last()) {
            scene.chart = Some(chart);
            let text = format!("The edge {} lowers Ψ most: from {} to {now}.", listed(graph, &[*edge]), figure(before));
            return recorder.tell(4, text, scene.clone().marking([edge.v], Mark::Focus));
        }
        let active = match task.active.map(|active| below_target(active, target).len()) {
            Some(count) => format!(
                "{} below it, and so active.{}",
                counted(count, "pair") + if count == 1 { " is" } else { " are" },
                if_sampled(count)
            ),
            None => "There are too many pairs to list, so all of them count as active.".to_owned(),
        };
        recorder.tell(1, format!("The target is {}. {active}", proximity(target)), scene.clone());
        scene.chart = Some(chart);
        recorder.tell(
            2,
            format!(
                "By way of {hub}, their shortfalls add up to the potential Ψ = {now}. The loop stops at {stop} or less."
            ),
            scene.clone(),
        );
    });
    let now = figure(grown.potential);
    let edges = counted(scene.added.len(), "edge");
    if task.as_proved && scene.added.is_empty() {
        let close = format!(
            "As proved, nothing is added: Ψ starts at {now}, and the loop stops at {stop}. Full budget aims higher."
        );
        recorder.note(if just_above(target) >= reach {
            nothing_is_active(target, reach)
        } else {
            close
        });
    } else if task.as_proved && !afresh {
        recorder.note("The gain of each edge was estimated from sampled worlds, where the proof assumes exact ones.");
    }
    let text = match (grown.potential <= task.stop, scene.added.len()) {
        (true, 0) => "Ψ is low enough from the start, so nothing is added.".to_owned(),
        (true, _) => format!("Ψ is {now}, which is low enough. The star has {edges}."),
        (false, count) if count < grown.limit => {
            format!("Ψ is still {now}, but no further edge at the hub lowers it.")
        }
        (false, _) if task.as_proved => {
            format!("Ψ is still {now} after the {edges} that the proof allows.")
        }
        (false, _) => format!(
            "The budget of {edges} is spent with Ψ at {now}. The target is not met, but aiming at it gave the best plan."
        ),
    };
    (recorder.close(5, text, scene), grown.limit)
}

/// A potential, to three digits.
fn figure(value: f64) -> String {
    let decimals = if value > 1e-9 {
        (2.0 - libm::floor(libm::log10(value))).max(0.0)
    } else {
        0.0
    };
    format!("{:.*}", decimals as usize, value.abs())
}
