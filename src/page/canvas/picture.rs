//! Everything that is drawn, gathered from the state as plain data.

use leptos::prelude::*;
use reachlab::internal::augment::{LineKind, Mark, Scene};
use reachlab::internal::graph::{Edge, GraphData, VertexId};
use reachlab::internal::job::World;
use reachlab::internal::job::symbols::{self, Symbol};
use reachlab::internal::layout::Point;

use super::map::{Map, map};
use super::shading::Shading;
use crate::model::{Pair, Shared, SharedProblem, degrees};
use crate::state::{App, Numbers, ShownWorlds, use_explaining};

/// The weight of a line rises from 0 to this with its edge's probability.
pub const MAX_WEIGHT: u8 = 10;

/// Up to this many lines of a scene can be told apart from the edges under them.
const MAX_LINES_WITHOUT_FADING: usize = 4;

/// What the picture needs of a graph, computed once for each graph.
#[derive(Default)]
pub struct DrawnGraph {
    pub network: Shared<GraphData>,
    /// Each edge's probability, in steps of 1/[`MAX_WEIGHT`].
    pub weights: Vec<u8>,
    /// The pairs of the candidates' table.
    pub candidates: Vec<Pair>,
    /// The vertices, those with most edges first: the order in which they get labels.
    pub by_degree: Vec<usize>,
    /// The length of the longest name, in characters.
    pub longest_name: usize,
}

impl DrawnGraph {
    fn new(SharedProblem { network, settings }: &SharedProblem) -> Self {
        let weight = |probability: f64| (probability * f64::from(MAX_WEIGHT)).round() as u8;
        let degrees = degrees(network);
        let mut by_degree: Vec<usize> = (0..degrees.len()).collect();
        by_degree.sort_by_key(|&vertex| std::cmp::Reverse(degrees[vertex]));
        Self {
            network: network.clone(),
            weights: network
                .probabilities(settings)
                .iter()
                .map(|probability| weight(probability.get()))
                .collect(),
            candidates: settings
                .candidates
                .iter()
                .map(|link| (link.u, link.v))
                .collect(),
            by_degree,
            longest_name: network
                .vertices
                .iter()
                .map(|vertex| vertex.name().chars().count())
                .max()
                .unwrap_or(0),
        }
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct Picture {
    pub document_id: u32,
    pub numbering: u32,
    pub graph: Shared<DrawnGraph>,
    pub positions: Shared<Vec<Point>>,
    pub map: Option<Map>,
    pub shading: Option<Shared<Shading>>,
    pub added: Vec<Edge>,
    pub pinned: Vec<Pair>,
    pub scene: Option<Shared<Scene>>,
    pub world: Option<Shared<World>>,
    /// The vertices that have a symbol, the most important last.
    pub marks: Vec<(VertexId, Symbol)>,
    pub hover: Option<VertexId>,
    /// The vertex from which an edge is being drawn.
    pub joining: Option<VertexId>,
    pub labels: bool,
    pub dark: bool,
    pub presenter: bool,
}

impl Picture {
    pub fn lines(&self) -> &[(VertexId, VertexId, LineKind)] {
        self.scene.as_ref().map_or(&[], |scene| &scene.lines)
    }

    /// Whether the scene has so many lines of its own that the graph's edges should stand back.
    pub fn fades_edges(&self) -> bool {
        self.lines()
            .iter()
            .filter(|line| !line.2.follows_an_edge())
            .count()
            > MAX_LINES_WITHOUT_FADING
    }
}

/// The picture of the present state.
pub fn picture(app: App, numbers: Numbers) -> Memo<Picture> {
    let stage = app.stage;
    let graph = Memo::new(move |_| Shared::new(app.unbudgeted.with(DrawnGraph::new)));
    let shading = super::shading::shading(app, numbers);
    let map = map(app);
    let marks = marks(app, numbers);
    Memo::new(move |_| {
        let graph = graph.get();
        let added = stage.added.get();
        let scene = stage.scene.get();
        let picked = stage.picked.get();
        let vertex_count = graph.network.vertices.len();
        let exists = |vertex: &VertexId| vertex.index() < vertex_count;
        // A scene with centres colours the vertices itself, unless the user has picked one.
        let is_coloured_by_scene =
            picked.is_empty() && scene.as_deref().is_some_and(symbols::has_centres);
        // A world that was sampled before an edit may no longer match the graph.
        let edge_count = graph.weights.len() + added.len();
        let world = match stage.worlds.get() {
            Some(ShownWorlds::One(world)) => Some(world),
            _ => None,
        };
        let matches_graph = |world: &Shared<World>| {
            world.hops.len() == vertex_count && world.active.len() == edge_count
        };
        let taps_join = stage.tool.get().joins_vertices() || stage.on_tap.read().is_some();
        let joining = match picked[..] {
            [first_end] if taps_join => Some(first_end),
            _ => None,
        };
        let document = app.document.read();
        Picture {
            document_id: document.id,
            numbering: document.numbering,
            positions: document.positions.clone(),
            map: map.get(),
            shading: shading.get().filter(|_| !is_coloured_by_scene),
            pinned: document.options.pinned.clone(),
            world: world.filter(matches_graph),
            marks: marks.get(),
            hover: stage.hover.get().filter(exists),
            joining: joining.filter(exists),
            labels: app.preferences.labels.get(),
            dark: app.preferences.dark.get(),
            presenter: app.preferences.presenter.get(),
            graph,
            added,
            scene,
        }
    })
}

/// The vertices that have a symbol, the most important last.
fn marks(app: App, numbers: Numbers) -> Memo<Vec<(VertexId, Symbol)>> {
    let stage = app.stage;
    let explaining = use_explaining();
    let helped_pair = Memo::new(move |_| explaining.worth().map(|worth| worth.pair));
    Memo::new(move |_| {
        let problem = app.unbudgeted.get();
        let settings = &problem.settings;
        let mut marks = match stage.followed_pair.get() {
            Some((source, target)) => vec![(source, symbols::SOURCE), (target, symbols::TARGET)],
            None => settings
                .sources
                .iter()
                .map(|&it| (it, symbols::SOURCE))
                .collect(),
        };
        let mut mark_pair = |pair: Option<Pair>, symbol: Symbol| {
            if let Some(pair) = pair {
                marks.extend(settings.ends_to_mark(pair).map(|end| (end, symbol)));
            }
        };
        let scene = stage.scene.get();
        let is_plain_picture = scene.is_none()
            && stage.worlds.read().is_none()
            && stage.followed_pair.get().is_none()
            && stage.show_answers.get();
        if is_plain_picture {
            if helped_pair.get().is_none() {
                mark_pair(explaining.former_pair.get(), symbols::FORMER_WORST);
            }
            mark_pair(numbers.worst_pair(), symbols::of_mark(Mark::Worst));
        }
        mark_pair(helped_pair.get(), symbols::LIFTED);
        for &(vertex, mark) in scene.iter().flat_map(|scene| &scene.marks) {
            marks.push((vertex, symbols::of_mark(mark)));
        }
        for vertex in stage.picked.get() {
            marks.push((vertex, symbols::PICKED));
        }
        marks.retain(|(vertex, _)| vertex.index() < problem.network.vertices.len());
        marks
    })
}
