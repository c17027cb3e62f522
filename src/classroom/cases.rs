//! Pictures of one graph that the student moves between: its worlds, its routes, a ball at each radius.

use serde::{Deserialize, Serialize};

use super::setup::LessonSetup;
use super::slide::share;
use crate::augment::{Ball, Mark, Scene};
use crate::graph::VertexId;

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

    /// The balls around `centres` in the graph with no new edge, at each of the proximities `levels`, over `scene`.
    /// `describe` gets the vertices that they cover.
    pub(super) fn balls(
        setup: &LessonSetup,
        centres: &[VertexId],
        levels: &[f64],
        scene: &Scene,
        describe: impl Fn(&[VertexId]) -> String,
    ) -> Self {
        let graph = setup.problem.graph();
        let search_oracle = setup.search_oracle();
        let case = |&level: &f64| {
            let ball = |&centre: &VertexId| {
                let row = search_oracle.row(centre);
                let radius = 1e-9 - libm::log(level);
                Ball {
                    centre,
                    members: graph
                        .vertex_ids()
                        .filter(|vertex| row[vertex.index()] <= radius)
                        .collect(),
                }
            };
            let balls: Vec<Ball> = centres.iter().map(ball).collect();
            let covered: Vec<VertexId> = graph
                .vertex_ids()
                .filter(|vertex| balls.iter().any(|ball| ball.members.contains(vertex)))
                .collect();
            let scene = Scene {
                balls,
                ..scene.clone()
            }
            .marking(centres.iter().copied(), Mark::Centre);
            Case::new(
                format!("proximity ≥ {}", share(level)),
                describe(&covered),
                scene,
            )
        };
        Self::slider(
            if centres.len() == 1 {
                "Grow the ball"
            } else {
                "Grow the balls"
            },
            levels.iter().map(case).collect(),
        )
    }
}
