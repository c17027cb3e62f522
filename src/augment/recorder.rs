//! Records the steps of a run, within a bound on their size, and passes its progress on.

use super::{Chart, Plan, Progress, Run, Scene, Step};
use crate::graph::{Edge, Graph};
use crate::text::{counted, percent};

/// Once the scenes hold this many items, only the closing step is kept. Each scene repeats the plan so far.
const MOST_ITEMS: usize = 300_000;
/// How many edges a sentence names before it only counts them.
const MOST_NAMED: usize = 6;

pub struct StepRecorder<'a> {
    progress: &'a mut dyn FnMut(Progress),
    steps: Vec<Step>,
    items: usize,
    left_out: usize,
    notes: Vec<String>,
}

impl<'a> StepRecorder<'a> {
    pub fn new(run: &'a mut Run<'_>) -> Self {
        Self {
            progress: &mut *run.progress,
            steps: Vec::new(),
            items: 0,
            left_out: 0,
            notes: Vec::new(),
        }
    }

    pub fn tell(&mut self, line: usize, text: String, scene: Scene) {
        if self.items > MOST_ITEMS {
            self.left_out += 1;
            return;
        }
        let charted = match &scene.chart {
            Some(Chart::Series { values, .. }) => values.len(),
            _ => 0,
        };
        let covered: usize = scene.balls.iter().map(|ball| ball.members.len()).sum();
        self.items += scene.added.len() + scene.marks.len() + scene.lines.len() + charted + covered;
        self.steps.push(Step {
            line: Some(line),
            text,
            scene,
            is_detail: false,
        });
    }

    /// How many steps there are so far.
    pub fn position(&self) -> usize {
        self.steps.len()
    }

    /// Makes the steps from `position` on the details of one new step.
    pub fn fold(&mut self, position: usize, line: usize, text: String, scene: Scene) {
        self.steps[position..]
            .iter_mut()
            .for_each(|step| step.is_detail = true);
        self.steps.insert(
            position,
            Step {
                line: Some(line),
                text,
                scene,
                is_detail: false,
            },
        );
    }

    pub fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    pub fn listener(&mut self) -> &mut dyn FnMut(Progress) {
        self.progress
    }

    pub fn report(&mut self, stage: &str, fraction: f64) {
        (self.progress)(Progress::at(stage, fraction.min(1.0)));
    }

    /// Reports progress along with a plan that is worth keeping if the run is stopped.
    pub fn offer(&mut self, stage: &str, fraction: f64, added: &[Edge]) {
        (self.progress)(Progress {
            plan: Some(added.to_vec()),
            ..Progress::at(stage, fraction.min(1.0))
        });
    }

    /// Reports progress along with a ceiling that is proved, as a logarithm to base e.
    pub fn report_ceiling(&mut self, stage: &str, fraction: f64, ln_ceiling: f64) {
        (self.progress)(Progress {
            ln_ceiling: Some(ln_ceiling),
            ..Progress::at(stage, fraction.min(1.0))
        });
    }

    /// Ends with a step whose scene holds the whole plan.
    pub fn close(mut self, line: usize, text: String, scene: Scene) -> Plan {
        let text = match self.left_out {
            0 => text,
            count => format!("{count} more steps are left out, to save memory. {text}"),
        };
        let added = scene.added.clone();
        self.steps.push(Step {
            line: Some(line),
            text,
            scene,
            is_detail: false,
        });
        Plan {
            added,
            steps: self.steps,
            notes: self.notes,
            ..Plan::default()
        }
    }
}

/// "3–7, 0–5 and 2–9", or "40 edges".
pub fn listed(graph: &Graph, edges: &[Edge]) -> String {
    if edges.is_empty() || edges.len() > MOST_NAMED {
        return counted(edges.len(), "edge");
    }
    let names: Vec<String> = edges
        .iter()
        .map(|edge| format!("{}–{}", graph.name(edge.u), graph.name(edge.v)))
        .collect();
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// The proximity at this distance, as text.
pub fn proximity(distance: f64) -> String {
    percent(-distance)
}
