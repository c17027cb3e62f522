//! Records the steps of a run, within a bound on their size, and passes its progress on.

use super::{Chart, Plan, Progress, Run, Scene, Step};
use crate::graph::{Edge, Graph, Problem, VertexId};
use crate::oracle::SearchOracle;
use crate::text::{MERGED_SOURCES_NAME, Notation, counted, joined_with_and, percent};

/// Once the scenes hold this many items, only the closing step is kept. Each scene repeats the plan
/// so far, so a long run would otherwise take quadratic memory.
const MAX_SCENE_ITEMS: usize = 300_000;
/// How many edges a sentence names before it only counts them.
const MAX_NAMED_EDGES: usize = 6;

pub struct StepRecorder<'a> {
    progress: &'a mut dyn FnMut(Progress),
    steps: Vec<Step>,
    /// How many edges, marks, lines, chart values and ball members the steps hold in all.
    scene_items: usize,
    omitted_steps: usize,
    notes: Vec<String>,
}

impl<'a> StepRecorder<'a> {
    pub fn new(run: &'a mut Run<'_>) -> Self {
        Self {
            progress: &mut *run.progress,
            steps: Vec::new(),
            scene_items: 0,
            omitted_steps: 0,
            notes: Vec::new(),
        }
    }

    /// Records a step that belongs to this `line` of the pseudocode.
    pub fn record_step(&mut self, line: usize, text: String, scene: Scene) {
        if self.scene_items > MAX_SCENE_ITEMS {
            self.omitted_steps += 1;
            return;
        }
        let charted = match &scene.chart {
            Some(Chart::Series { values, .. }) => values.len(),
            _ => 0,
        };
        let covered: usize = scene.balls.iter().map(|ball| ball.members.len()).sum();
        self.scene_items +=
            scene.added.len() + scene.marks.len() + scene.lines.len() + charted + covered;
        self.steps.push(main_step(line, text, scene));
    }

    /// How many steps there are so far.
    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    /// Makes the steps from `position` on the details of one new step.
    pub fn fold(&mut self, position: usize, line: usize, text: String, scene: Scene) {
        for step in &mut self.steps[position..] {
            step.is_detail = true;
        }
        self.steps.insert(position, main_step(line, text, scene));
    }

    /// Adds a note for the user to the plan.
    pub fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    pub fn progress_callback(&mut self) -> &mut dyn FnMut(Progress) {
        self.progress
    }

    /// Reports what is being done, and how much of the work is finished.
    pub fn report(&mut self, stage: &str, fraction: f64) {
        (self.progress)(Progress::at(stage, fraction.min(1.0)));
    }

    /// Reports progress along with a plan that is worth keeping if the run is stopped.
    pub fn report_plan(&mut self, stage: &str, fraction: f64, added: &[Edge]) {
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
    pub fn finish(mut self, line: usize, text: String, scene: Scene) -> Plan {
        let text = match self.omitted_steps {
            0 => text,
            count => format!("{count} more steps are left out, to save memory. {text}"),
        };
        let added = scene.added.clone();
        self.steps.push(main_step(line, text, scene));
        Plan {
            added,
            steps: self.steps,
            notes: self.notes,
            ..Plan::default()
        }
    }
}

fn main_step(line: usize, text: String, scene: Scene) -> Step {
    Step {
        line: Some(line),
        text,
        scene,
        is_detail: false,
    }
}

/// The edges in words: "3–7, 0–5 and 2–9", or "40 edges".
pub fn written_edges(graph: &Graph, edges: &[Edge]) -> String {
    if edges.is_empty() || edges.len() > MAX_NAMED_EDGES {
        return counted(edges.len(), "edge");
    }
    let names: Vec<String> = edges
        .iter()
        .map(|edge| format!("{}–{}", graph.name(edge.u), graph.name(edge.v)))
        .collect();
    joined_with_and(&names)
}

/// What to call `vertex` beside a proximity. Where any source will do, the first stands for all.
pub fn name_in_pair(problem: &Problem, vertex: VertexId) -> &str {
    if problem.demand().merges_sources && problem.sources().contains(vertex) {
        MERGED_SOURCES_NAME
    } else {
        problem.graph().name(vertex)
    }
}

/// The proximity at this distance, as text.
pub fn written_proximity(distance: f64) -> String {
    percent(-distance)
}

/// The same for a distance from `search_oracle`, with "about" in front unless that is exact.
pub fn measured_proximity(search_oracle: &SearchOracle, distance: f64) -> String {
    let hedge = if search_oracle.is_exact() {
        ""
    } else {
        "about "
    };
    format!("{hedge}{}", written_proximity(distance))
}

/// The same for a figure that is followed by "or more", and so must not be rounded up.
pub fn proximity_at_least(search_oracle: &SearchOracle, distance: f64) -> String {
    if search_oracle.is_exact() {
        Notation::Percent.write_at_least(-distance)
    } else {
        measured_proximity(search_oracle, distance)
    }
}
