//! What a lesson or a puzzle puts on the graph and under it.

use serde::{Deserialize, Serialize};

use super::Cases;
use super::setup::AlgorithmRun;
use crate::augment::{AugmentOptions, LineKind, Mark, Outcome, Scene};
use crate::graph::{Edge, GraphData, Settings, VertexId};

/// What the graph view shows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Exhibit {
    pub title: String,
    /// Whose data the graph is, if anyone's.
    pub credit: Option<String>,
    pub network: GraphData,
    pub settings: Settings,
    #[serde(with = "crate::packed")]
    pub plan: Vec<Edge>,
    #[serde(with = "crate::packed")]
    pub scene: Option<Scene>,
    /// Whether to lay the graph out by its implied metric.
    pub uses_metric_layout: bool,
    /// Whether to colour the vertices by how well they are reached, which lesson 2 explains.
    pub coloured: bool,
    pub widget: Option<Widget>,
}

/// What goes under the graph.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Widget {
    /// Coins to flip, for a message between the worst pair.
    Coins,
    /// A run to play.
    Steps(AugmentOptions, Box<Outcome>),
    Cases(Cases),
}

impl Exhibit {
    pub(super) fn adding(self, plan: &[Edge]) -> Self {
        Self {
            plan: plan.to_vec(),
            ..self
        }
    }

    pub(super) fn showing(self, scene: Scene) -> Self {
        Self {
            scene: Some(scene),
            ..self
        }
    }

    pub(super) fn pointing_at(self, vertices: impl IntoIterator<Item = VertexId>) -> Self {
        self.showing(scene_focused_on(vertices))
    }

    /// Draws `edges` as candidates, over the scene so far.
    pub(super) fn offering(self, edges: &[Edge]) -> Self {
        let scene = self.scene.clone().unwrap_or_default();
        self.showing(scene.with_lines(endpoints(edges), LineKind::Offered))
    }

    pub(super) fn coloured(self) -> Self {
        Self {
            coloured: true,
            ..self
        }
    }

    /// With a budget of 0, where the budget would give the answer away.
    pub(super) fn without_budget(self) -> Self {
        Self {
            settings: Settings {
                budget: 0,
                ..self.settings
            },
            ..self
        }
    }

    pub(super) fn with_cases(self, cases: Cases) -> Self {
        Self {
            widget: Some(Widget::Cases(cases)),
            ..self
        }
    }

    pub(super) fn with_coins(self) -> Self {
        Self {
            widget: Some(Widget::Coins),
            ..self
        }
    }

    /// Shows the plan of a run, and lets the student play its steps.
    pub(super) fn playing(self, AlgorithmRun { options, outcome }: AlgorithmRun) -> Self {
        Self {
            plan: outcome.added.clone(),
            widget: Some(Widget::Steps(options, Box::new(outcome))),
            ..self
        }
    }
}

/// A scene that points at `vertices`.
pub fn scene_focused_on(vertices: impl IntoIterator<Item = VertexId>) -> Scene {
    Scene::default().marking(vertices, Mark::Focus)
}

/// The two ends of each edge.
pub fn endpoints(edges: &[Edge]) -> Vec<(VertexId, VertexId)> {
    edges.iter().map(|edge| (edge.u, edge.v)).collect()
}
