//! Pictures of one graph that the student moves between: its worlds, its routes, a ball at each
//! radius.

use serde::{Deserialize, Serialize};

use super::setup::LessonSetup;
use super::slide::written_probability;
use crate::augment::{Ball, Mark, Scene};
use crate::graph::VertexId;

/// A vertex this far outside a ball, as a distance, counts as inside. That absorbs rounding error.
const RADIUS_TOLERANCE: f64 = 1e-9;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cases {
    /// What to do, in a few words.
    pub prompt: String,
    /// Whether they lie along a scale, and so get a slider in place of buttons.
    pub is_scale: bool,
    /// The position of the one that is shown first.
    pub first: usize,
    pub all: Vec<Case>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Case {
    pub label: String,
    /// A sentence on what is to be seen.
    pub caption: String,
    #[serde(with = "crate::packed")]
    pub scene: Scene,
}

impl Case {
    pub(super) fn new(label: impl ToString, caption: impl Into<String>, scene: Scene) -> Self {
        Self {
            label: label.to_string(),
            caption: caption.into(),
            scene,
        }
    }
}

impl Cases {
    pub(super) fn buttons(prompt: &str, all: Vec<Case>) -> Self {
        Self {
            prompt: prompt.to_owned(),
            is_scale: false,
            first: 0,
            all,
        }
    }

    pub(super) fn slider(prompt: &str, all: Vec<Case>) -> Self {
        Self {
            is_scale: true,
            ..Self::buttons(prompt, all)
        }
    }

    pub(super) fn starting_at(self, first: usize) -> Self {
        Self { first, ..self }
    }

    /// The balls around `centres` in the graph with no new edge, at each of the proximities
    /// `levels`, over `scene`. `describe` makes a caption from the vertices that they cover.
    pub(super) fn balls(
        setup: &LessonSetup,
        centres: &[VertexId],
        levels: &[f64],
        scene: &Scene,
        describe: impl Fn(&[VertexId]) -> String,
    ) -> Self {
        let graph = setup.problem.graph();
        let search_oracle = setup.search_oracle();
        let ball = |centre: VertexId, level: f64| {
            let row = search_oracle.row(centre);
            let radius = RADIUS_TOLERANCE - libm::log(level);
            let vertices = graph.vertex_ids();
            let members = vertices.filter(|it| row[it.index()] <= radius).collect();
            Ball { centre, members }
        };
        let mut cases = Vec::new();
        for &level in levels {
            let balls: Vec<Ball> = centres.iter().map(|&centre| ball(centre, level)).collect();
            let is_covered = |vertex: &VertexId| balls.iter().any(|it| it.members.contains(vertex));
            let covered: Vec<VertexId> = graph.vertex_ids().filter(is_covered).collect();
            let mut scene = scene.clone().marking(centres.iter().copied(), Mark::Centre);
            scene.balls = balls;
            let label = format!("proximity ≥ {}", written_probability(level));
            cases.push(Case::new(label, describe(&covered), scene));
        }
        let prompt = match centres {
            [_] => "Grow the ball",
            _ => "Grow the balls",
        };
        Self::slider(prompt, cases)
    }
}
