//! What the graph view shows besides the document. None of it is saved or undone.

use leptos::prelude::*;
use reachlab::internal::augment::{Outcome, Scene};
use reachlab::internal::graph::{Edge, GraphData, VertexId};
use reachlab::internal::job::World;

use crate::model::{Document, Pair, Shared, TapTarget, Tool};

#[derive(Clone, Copy, PartialEq)]
pub enum CameraMove {
    /// Show the whole graph, as large as possible.
    Fit,
    /// Zoom out if the graph has outgrown a view that showed all of it.
    Contain,
    /// Magnify by this factor.
    Zoom(f64),
    /// Bring this vertex into view.
    Reveal(VertexId),
}

impl CameraMove {
    pub const ZOOM_IN: Self = Self::Zoom(1.5);
    pub const ZOOM_OUT: Self = Self::Zoom(1.0 / 1.5);
}

/// The sampled worlds that are drawn on the graph.
#[derive(Clone, PartialEq)]
pub enum ShownWorlds {
    /// One world, with the message spreading through it.
    One(Shared<World>),
    /// For each vertex, the share of the worlds so far in which the message reached it.
    Tally(Shared<Vec<f64>>),
}

#[derive(Clone, Copy)]
pub struct Stage {
    pub tool: RwSignal<Tool>,
    /// When this is set, it gets each tap in place of the tool.
    pub on_tap: RwSignal<Option<Callback<TapTarget>>>,
    /// At most two vertices. One colours the rest by their proximity to it, and two show theirs.
    pub picked: RwSignal<Vec<VertexId>>,
    /// The vertex under the pointer or the keyboard's cursor.
    pub hover: RwSignal<Option<VertexId>>,
    pub show_plan: RwSignal<bool>,
    /// Whether the colours, the worst pair and proximities are shown. A lesson hides them while it
    /// asks for a prediction.
    pub show_answers: RwSignal<bool>,
    /// The index of the outcome's step that is being played.
    pub step: RwSignal<Option<usize>>,
    /// A scene to draw when no step is being played. Its added edges, if any, replace the plan.
    /// It is cleared when the graph changes, unless it is set along with the new graph.
    pub overlay: RwSignal<Option<Shared<Scene>>>,
    pub worlds: RwSignal<Option<ShownWorlds>>,
    /// The source and the destination of the message in those worlds.
    pub followed_pair: RwSignal<Option<Pair>>,
    pub is_laying_out: RwSignal<bool>,
    /// A move that the canvas has still to make.
    pub camera_move: RwSignal<Option<CameraMove>>,
    /// The scene of the step that is being played, or else the overlay.
    pub scene: Memo<Option<Shared<Scene>>>,
    /// The added edges that are being drawn.
    pub added: Memo<Vec<Edge>>,
}

impl Stage {
    /// `plan_so_far` is the best plan of a run that is replacing `plan`.
    pub(super) fn new(
        document: RwSignal<Document>,
        plan: Memo<Vec<Edge>>,
        outcome: Memo<Option<Shared<Outcome>>>,
        plan_so_far: Memo<Option<Vec<Edge>>>,
    ) -> Self {
        let step = RwSignal::new(None::<usize>);
        let overlay = RwSignal::new(None::<Shared<Scene>>);
        let show_plan = RwSignal::new(true);
        let step_scene = Memo::new(move |_| {
            let outcome = outcome.get()?;
            let step = outcome.steps.get(step.get()?)?;
            Some(Shared::new(step.scene.clone()))
        });
        let added = Memo::new(move |_| {
            let overlay_with_edges = || overlay.get().filter(|scene| !scene.added.is_empty());
            if let Some(scene) = step_scene.get().or_else(overlay_with_edges) {
                scene.added.clone()
            } else if let Some(plan_so_far) = plan_so_far.get() {
                plan_so_far
            } else if show_plan.get() {
                plan.get()
            } else {
                Vec::new()
            }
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
            worlds: RwSignal::new(None),
            followed_pair: RwSignal::new(None),
            is_laying_out: RwSignal::new(false),
            camera_move: RwSignal::new(None),
            scene: Memo::new(move |_| step_scene.get().or_else(|| overlay.get())),
            added,
        };
        stage.clear_dangling_references(document, outcome);
        stage
    }

    /// Makes sure that nothing outlives the vertices or the steps that it points at.
    fn clear_dangling_references(
        self,
        document: RwSignal<Document>,
        outcome: Memo<Option<Shared<Outcome>>>,
    ) {
        Effect::new(move |earlier: Option<Document>| {
            let document = document.get();
            if earlier.is_some_and(|earlier| !document.keeps_vertices_of(&earlier)) {
                self.picked.set(Vec::new());
                self.hover.set(None);
            }
            document
        });
        let network = Memo::new(move |_| document.read().network.clone());
        type NetworkAndOverlay = (Shared<GraphData>, Option<Shared<Scene>>);
        Effect::new(move |earlier: Option<NetworkAndOverlay>| {
            let network = network.get();
            let overlay = self.overlay.get();
            if let Some((earlier_network, earlier_overlay)) = earlier
                && earlier_network != network
                && earlier_overlay == overlay
            {
                self.overlay.set(None);
            }
            (network, overlay)
        });
        Effect::new(move || {
            // A memo is brought up to date only when it is read, so tracking it is not enough.
            outcome.with(|_| ());
            self.step.set(None);
        });
    }

    pub fn move_camera(self, movement: CameraMove) {
        self.camera_move.set(Some(movement));
    }

    /// The picked vertices, if there are two.
    pub fn picked_pair(self) -> Option<Pair> {
        match self.picked.read()[..] {
            [u, v] => Some((u, v)),
            _ => None,
        }
    }

    /// Goes back to the plain picture of the plan.
    pub fn reset(self) {
        self.picked.set(Vec::new());
        self.step.set(None);
        self.worlds.set(None);
        self.show_plan.set(true);
    }
}
