//! What a tap on the graph does, with each tool.

use leptos::prelude::*;
use reachlab::internal::graph::VertexId;
use reachlab::internal::layout::Point;

use super::{App, Pair};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tool {
    Explore,
    Draw,
    Erase,
    Sources,
    Pin,
}

/// What lies under a tap.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Vertex(VertexId),
    Edge(Pair),
    Nothing(Point),
}

impl Tool {
    pub const ALL: [Self; 5] = [
        Self::Explore,
        Self::Draw,
        Self::Erase,
        Self::Sources,
        Self::Pin,
    ];

    /// Its name, its key, and how to use it.
    pub fn words(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Explore => (
                "Explore",
                "V",
                "Pick a vertex to see its proximity to the rest, or two to see theirs.",
            ),
            Self::Draw => (
                "Draw",
                "D",
                "Tap an empty spot to add a vertex. Tap two vertices to join them.",
            ),
            Self::Erase => ("Erase", "E", "Tap a vertex or an edge to remove it."),
            Self::Sources => (
                "Sources",
                "S",
                "Tap the vertices that the message starts from.",
            ),
            Self::Pin => (
                "Pin",
                "A",
                "Tap two vertices to pin an edge of your own. Improve chooses the rest.",
            ),
        }
    }

    /// Whether it makes an edge out of two vertices.
    pub fn joins(self) -> bool {
        matches!(self, Self::Draw | Self::Pin)
    }
}

impl App {
    pub fn choose_tool(self, tool: Tool) {
        self.stage.rest();
        self.stage.tool.set(tool);
        self.announce(tool.words().2);
    }

    pub fn tap(self, target: Target) {
        let picked = self.stage.picked;
        if let Some(on_tap) = self.stage.on_tap.get_untracked() {
            return on_tap.run(target);
        }
        match (
            self.stage.tool.get_untracked(),
            target,
            &picked.get_untracked()[..],
        ) {
            (Tool::Erase, ..) => self.erase(target),
            (Tool::Sources, Target::Vertex(vertex), _) => {
                self.edit("sources", |now| now.toggle_source(vertex))
            }
            (Tool::Draw, Target::Nothing(point), []) => {
                self.edit("add vertex", |now| now.add_vertex(point))
            }
            (_, Target::Vertex(vertex), &[first]) if vertex == first => picked.set(Vec::new()),
            (Tool::Draw | Tool::Pin, Target::Vertex(vertex), &[first]) => {
                self.connect((first, vertex))
            }
            (_, Target::Vertex(vertex), &[first]) => picked.set(vec![first, vertex]),
            (_, Target::Vertex(vertex), _) => picked.set(vec![vertex]),
            (Tool::Explore | Tool::Draw, Target::Edge((u, v)), _) => picked.set(vec![u, v]),
            _ => picked.set(Vec::new()),
        }
    }

    /// Joins `pair` in the way of the present tool.
    pub fn connect(self, pair: Pair) {
        self.stage.picked.set(Vec::new());
        match self.stage.tool.get_untracked() {
            Tool::Pin => self.pin(pair),
            _ => self.edit("add edge", |document| document.join(pair)),
        }
    }

    /// Whether `pair` could be an added edge. If not, the user is told why.
    pub fn allows(self, pair: Pair) -> bool {
        let objection = if self
            .document
            .with_untracked(|document| document.link(pair).is_some())
        {
            "are joined already"
        } else if self
            .shared_problem
            .with_untracked(|shared_problem| shared_problem.priced(&[pair]).is_empty())
        {
            let graph = self.graph.read_untracked();
            match graph
                .quote(pair)
                .and_then(|offer| offer.km)
                .zip(graph.settings.max_length)
            {
                Some((km, most)) if km > most => "are farther apart than a new edge may be long",
                _ => "are not among the pairs that may be joined",
            }
        } else {
            return true;
        };
        self.notify(format!("{} {objection}.", untrack(|| self.names(pair))));
        false
    }

    /// Pins `pair`, or says why it cannot be added.
    pub fn pin(self, pair: Pair) {
        if self.allows(pair) {
            self.edit("pin edge", |document| document.pin(pair));
        }
    }

    pub fn erase(self, target: Target) {
        match target {
            Target::Vertex(gone) => self.edit("remove vertex", |now| {
                now.keep_vertices(|vertex| vertex != gone)
            }),
            Target::Edge(pair) => self.edit("remove edge", |now| now.part(pair)),
            Target::Nothing(_) => {}
        }
    }
}
