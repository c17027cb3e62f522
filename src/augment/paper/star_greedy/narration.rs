//! The steps of star greedy, in words.

use super::greedy::{GrownStar, StarGreedy, StarTask};
use crate::augment::paper::Mode;
use crate::augment::paper::active::below_target;
use crate::augment::paper::guesses::GuessResult;
use crate::augment::paper::wording::remark_if_not_all_drawn;
use crate::augment::recorder::{StepRecorder, written_edges, written_proximity};
use crate::augment::{Chart, LineKind, Mark, Plan, Scene};
use crate::graph::Edge;
use crate::text::{Notation, counted};

/// The lines of the pseudocode that the steps point to.
const ACTIVE_PAIRS_LINE: usize = 1;
const POTENTIAL_LINE: usize = 2;
const ADD_EDGE_LINE: usize = 4;
const RETURN_LINE: usize = 5;

/// What came of growing a star, for the search over guesses.
pub fn guess_result(task: StarTask<'_>, grown: &GrownStar<'_>) -> GuessResult {
    let hub = task.problem.graph().name(grown.star.hub());
    let added = grown.star.added().to_vec();
    let works = grown.potential <= task.stopping_potential;
    let edges = counted(added.len(), "edge");
    let remark = match (works, added.len()) {
        (true, 0) => format!("the hub {hub} needs no edge"),
        (true, _) => format!("a star of {edges} from {hub} brings the potential down far enough"),
        (false, 0) => format!("no edge from {hub} lowers the potential"),
        (false, _) => format!(
            "a star of {edges} from {hub} leaves the potential at {}",
            written_potential(grown.potential)
        ),
    };
    GuessResult {
        added,
        works,
        remark,
        hub: Some(grown.star.hub()),
    }
}

/// Grows the star once more, and records each step. Returns the plan and the star.
pub fn narrate<'a>(
    mut recorder: StepRecorder<'_>,
    task: StarTask<'_>,
    greedy: &StarGreedy<'a>,
    target: f64,
) -> (Plan, GrownStar<'a>) {
    let mut potentials = Vec::new();
    let mut scene = Scene::default();
    let grown = greedy.grow(target, |star, potential| {
        let previous = potentials.last().copied();
        potentials.push(potential.value);
        scene = Scene::of(star.added())
            .marking([star.hub()], Mark::Hub)
            .with_lines(potential.worst_pairs(), LineKind::Active);
        if previous.is_none() {
            let text = active_pairs_sentence(task, target);
            recorder.record_step(ACTIVE_PAIRS_LINE, text, scene.clone());
        }
        scene.chart = Some(Chart::Series {
            label: "Potential Ψ".to_owned(),
            values: potentials.clone(),
            goal: Some(task.stopping_potential),
        });
        if let Some((previous, &edge)) = previous.zip(star.added().last()) {
            let text = new_edge_sentence(task, edge, previous, potential.value);
            let scene = scene.clone().marking([edge.v], Mark::Focus);
            recorder.record_step(ADD_EDGE_LINE, text, scene);
        } else {
            let text = format!(
                "By way of {}, their shortfalls add up to the potential Ψ = {}. The loop stops at \
                 {} or less.",
                task.problem.graph().name(star.hub()),
                written_potential(potential.value),
                written_potential(task.stopping_potential)
            );
            recorder.record_step(POTENTIAL_LINE, text, scene.clone());
        }
    });
    let text = closing_sentence(task, &grown);
    (recorder.finish(RETURN_LINE, text, scene), grown)
}

fn active_pairs_sentence(task: StarTask<'_>, target: f64) -> String {
    let opening = format!("The target is {}.", written_proximity(target));
    let Some(active) = task.active else {
        return format!(
            "{opening} There are too many pairs to list, so all of them count as active."
        );
    };
    let count = below_target(active, target).len();
    format!(
        "{opening} {} {} below it, and so active.{}",
        counted(count, "pair"),
        if count == 1 { "is" } else { "are" },
        remark_if_not_all_drawn(count)
    )
}

fn new_edge_sentence(task: StarTask<'_>, edge: Edge, before: f64, after: f64) -> String {
    let edge = written_edges(task.problem.graph(), &[edge]);
    let among = match task.active {
        Some(_) => "",
        None => " of those tried",
    };
    let [from, to] = [before, after].map(written_potential);
    let change = if from == to {
        format!("by a little, to {to}")
    } else {
        format!("from {from} to {to}")
    };
    format!("The edge {edge} lowers Ψ most{among}: {change}.")
}

fn closing_sentence(task: StarTask<'_>, grown: &GrownStar<'_>) -> String {
    let potential = written_potential(grown.potential);
    let size = grown.star.added().len();
    let edges = counted(size, "edge");
    if grown.potential <= task.stopping_potential {
        return match size {
            0 => "Ψ is low enough from the start, so nothing is added.".to_owned(),
            _ => format!("Ψ is {potential}, which is low enough. The star has {edges}."),
        };
    }
    if size < grown.edge_limit {
        return format!("Ψ is still {potential}, but no further edge at the hub lowers it.");
    }
    match task.mode {
        Mode::AsProved => {
            format!("Ψ is still {potential} after the {edges} that the proof allows.")
        }
        Mode::FullBudget => format!(
            "The budget of {edges} is spent with Ψ at {potential}. The target is not met, but \
             aiming at it gave the best plan."
        ),
    }
}

/// Why a run as proved adds nothing although some pairs are active.
pub fn empty_star_note(task: StarTask<'_>, potential: f64) -> String {
    let cause = if potential <= task.stopping_potential {
        let stop = written_potential(task.stopping_potential);
        format!("the loop stops at {stop}")
    } else {
        "no edge at the hub lowers it".to_owned()
    };
    format!(
        "As proved, nothing is added: Ψ starts at {}, and {cause}. Full budget aims higher.",
        written_potential(potential)
    )
}

/// A potential to three digits. Near a reach of 1 it is a sum of failures, and so can be tiny.
fn written_potential(value: f64) -> String {
    if value <= 0.0 {
        return "0".to_owned();
    }
    if value < 1e-4 {
        return Notation::Power.write(libm::log(value));
    }
    let decimals = (2.0 - libm::floor(libm::log10(value))).max(0.0);
    format!("{value:.*}", decimals as usize)
}
