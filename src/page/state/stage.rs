//! What the graph view shows besides the document. None of it is saved or undone.

use leptos::prelude::*;
use reachlab::internal::augment::{Outcome, Scene};
use reachlab::internal::graph::{Edge, GraphData, VertexId};
use reachlab::internal::job::World;

use super::{Document, Pair, Running, Target, Tool};
use crate::shared::Shared;

/// A move of the camera.
#[derive(Clone, Copy, PartialEq)]
pub enum CameraMove {
    /// Show the whole graph, as large as it goes.
    Fit,
    /// Zoom out if the graph has outgrown a view that showed all of it.
    Contain,
    Zoom(f64),
    /// Bring this vertex into view.
    Reveal(VertexId),
}

impl CameraMove {
    /// One step of zoom.
    pub const IN: Self = Self::Zoom(1.5);
    pub const OUT: Self = Self::Zoom(1.0 / 1.5);
}

/// Worlds on show.
#[derive(Clone, PartialEq)]
pub enum Flipped {
    /// One world, with the message spreading through it.
    One(Shared<World>),
    /// For each vertex, the share of the worlds so far in which the message got to it.
    Tally(Shared<Vec<f64>>),
}

#[derive(Clone, Copy)]
pub struct Stage {
    pub tool: RwSignal<Tool>,
    /// When set, a tap goes here in place of the tool.
    pub on_tap: RwSignal<Option<Callback<Target>>>,
    /// At most two vertices. One colours the rest by their proximity to it; two show theirs.
    pub picked: RwSignal<Vec<VertexId>>,
    /// The vertex under the pointer or the keyboard's cursor.
    pub hover: RwSignal<Option<VertexId>>,
    pub show_plan: RwSignal<bool>,
    /// Whether the colours, the worst pair and proximities are shown. A lesson hides them to ask for a prediction.
    pub show_answers: RwSignal<bool>,
    /// The step of the outcome that is being played.
    pub step: RwSignal<Option<usize>>,
    /// A scene to draw when no step is being played. If it has added edges, they take the place of the plan. It
    /// goes when the graph changes, unless it is set along with the new graph.
    pub overlay: RwSignal<Option<Shared<Scene>>>,
    pub flipped: RwSignal<Option<Flipped>>,
    /// The source and the target of the message in those worlds.
    pub followed: RwSignal<Option<Pair>>,
    /// Whether a layout is being computed.
    pub arranging: RwSignal<bool>,
    pub camera_move: RwSignal<Option<CameraMove>>,
    /// The step's scene, or else the overlay.
    pub scene: Memo<Option<Shared<Scene>>>,
    /// The added edges that are drawn just now.
    pub added: Memo<Vec<Edge>>,
}

impl Stage {
    pub(super) fn new(
        document: RwSignal<Document>,
        network: Memo<Shared<GraphData>>,
        plan: Memo<Vec<Edge>>,
        outcome: Memo<Option<Shared<Outcome>>>,
        running: RwSignal<Option<Running>>,
    ) -> Self {
        let step = RwSignal::new(None::<usize>);
        let overlay = RwSignal::new(None);
        let show_plan = RwSignal::new(true);
        let played = Memo::new(move |_| {
            Some(Shared::new(
                outcome.get()?.steps.get(step.get()?)?.scene.clone(),
            ))
        });
        let scene = Memo::new(move |_| played.get().or_else(|| overlay.get()));
        let added = Memo::new(move |_| {
            let of_scene = played
                .get()
                .or_else(|| overlay.get().filter(|scene| !scene.added.is_empty()));
            let so_far = || {
                running
                    .read()
                    .as_ref()
                    .filter(|running| !running.is_proving(&plan.read()))?
                    .plan
                    .clone()
            };
            let whole = || {
                if show_plan.get() {
                    plan.get()
                } else {
                    Vec::new()
                }
            };
            of_scene
                .map(|scene| scene.added.clone())
                .or_else(so_far)
                .unwrap_or_else(whole)
        });
        let stage = Self {
            tool: RwSignal::new(Tool::Explore),
            on_tap: RwSignal::new(None),
            picked: RwSignal::default(),
            hover: RwSignal::new(None),
            show_plan,
            show_answers: RwSignal::new(true),
            step,
            overlay,
            flipped: RwSignal::new(None),
            followed: RwSignal::new(None),
            arranging: RwSignal::new(false),
            camera_move: RwSignal::new(None),
            scene,
            added,
        };
        // What points at vertices or steps must not outlive them.
        let count = Memo::new(move |_| {
            document.with(|document| (document.numbering, document.network.vertices.len()))
        });
        Effect::new(move |before: Option<(u32, usize)>| {
            let now = count.get();
            if before.is_some_and(|before| before.0 != now.0 || before.1 > now.1) {
                stage.picked.set(Vec::new());
                stage.hover.set(None);
            }
            now
        });
        Effect::new(
            move |before: Option<(Shared<GraphData>, Option<Shared<Scene>>)>| {
                let now = (network.get(), overlay.get());
                if before.is_some_and(|before| before.0 != now.0 && before.1 == now.1) {
                    overlay.set(None);
                }
                now
            },
        );
        Effect::new(move || {
            outcome.with(|_| ());
            step.set(None);
        });
        stage
    }

    pub fn move_camera(self, movement: CameraMove) {
        self.camera_move.set(Some(movement));
    }

    /// The two picked vertices, if there are two.
    pub fn pair(self) -> Option<Pair> {
        self.picked.with(|picked| {
            if let [u, v] = picked[..] {
                Some((u, v))
            } else {
                None
            }
        })
    }

    /// Goes back to the plain picture of the plan.
    pub fn rest(self) {
        self.picked.set(Vec::new());
        self.step.set(None);
        self.flipped.set(None);
        self.show_plan.set(true);
    }
}
