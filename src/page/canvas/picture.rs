//! Everything that is drawn, gathered from the state as plain data.

use leptos::prelude::*;
use reachlab::internal::augment::{LineKind, Mark, Scene};
use reachlab::internal::graph::{Edge, GraphData, VertexId};
use reachlab::internal::job::World;
use reachlab::internal::layout::Point;

use super::map::{Map, map};
use super::shading::Shading;
use super::symbols::{self, Symbol};
use crate::shared::Shared;
use crate::state::{App, Flipped, Numbers, Pair, SharedProblem, degrees, use_explaining};

/// How many weights of line there are, from the least likely edge to a certain one.
pub const WEIGHTS: u8 = 10;

/// Up to this many lines can be told from the edges under them.
const MOST_LINES_AMONG_EDGES: usize = 4;

/// What the picture needs of a graph, worked out once for each.
#[derive(Default)]
pub struct DrawnGraph {
    pub network: Shared<GraphData>,
    /// Each edge's probability, in steps of 1/[`WEIGHTS`].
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
        let weight = |probability: f64| (probability * f64::from(WEIGHTS)).round() as u8;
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
    pub origin: u32,
    pub numbering: u32,
    pub graph: Shared<DrawnGraph>,
    pub positions: Shared<Vec<Point>>,
    pub map: Option<Map>,
    pub shading: Option<Shared<Shading>>,
    pub added: Vec<Edge>,
    pub pinned: Vec<Pair>,
    pub scene: Option<Shared<Scene>>,
    pub world: Option<Shared<World>>,
    /// The vertices that wear a symbol, the most important last.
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
            > MOST_LINES_AMONG_EDGES
    }
}

/// The picture of the present state.
pub fn picture(app: App, numbers: Numbers) -> Memo<Picture> {
    let stage = app.stage;
    let explaining = use_explaining();
    let lifted = Memo::new(move |_| explaining.worth().map(|worth| worth.pair));
    let graph = Memo::new(move |_| Shared::new(app.graph.with(DrawnGraph::new)));
    let shading = super::shading::shading(app, numbers);
    let map = map(app);
    Memo::new(move |_| {
        let scene = stage.scene.get();
        let picked = stage.picked.get();
        let flipped = stage.flipped.get();
        let plain = scene.is_none()
            && flipped.is_none()
            && stage.followed.get().is_none()
            && stage.show_answers.get();
        let worst = plain.then(|| numbers.worst_pair()).flatten();
        let graph = graph.get();
        let shading = shading.get();
        let added = stage.added.get();
        let shading = shading
            .filter(|_| !(picked.is_empty() && scene.as_deref().is_some_and(symbols::has_centres)));
        let joins = stage.tool.get().joins() || stage.on_tap.with(Option::is_some);
        let document = app.document.read();
        let count = document.network.vertices.len();
        let mut marks: Vec<_> = document
            .settings
            .sources
            .iter()
            .map(|&source| (source, symbols::SOURCE))
            .collect();
        if let Some((source, target)) = stage.followed.get() {
            marks = vec![(source, symbols::SOURCE), (target, symbols::TARGET)];
        }
        let former = explaining
            .former_pair
            .get()
            .filter(|_| plain && lifted.get().is_none());
        let pairs = [
            (former, symbols::FORMER_WORST),
            (worst, symbols::of_mark(Mark::Worst)),
            (lifted.get(), symbols::LIFTED),
        ];
        for (pair, symbol) in pairs {
            marks.extend(
                pair.into_iter()
                    .flat_map(|pair| document.settings.ends_to_mark(pair))
                    .map(|end| (end, symbol)),
            );
        }
        marks.extend(
            scene
                .iter()
                .flat_map(|scene| &scene.marks)
                .map(|&(vertex, mark)| (vertex, symbols::of_mark(mark))),
        );
        marks.extend(picked.iter().map(|&vertex| (vertex, symbols::PICKED)));
        marks.retain(|(vertex, _)| vertex.index() < count);
        let fits = |world: &World| {
            world.hops.len() == count && world.active.len() == graph.weights.len() + added.len()
        };
        Picture {
            origin: document.origin,
            numbering: document.numbering,
            positions: document.positions.clone(),
            map: map.get(),
            pinned: document.options.pinned.clone(),
            world: if let Some(Flipped::One(world)) = flipped {
                fits(&world).then_some(world)
            } else {
                None
            },
            hover: stage.hover.get().filter(|vertex| vertex.index() < count),
            joining: picked
                .first()
                .copied()
                .filter(|vertex| joins && picked.len() == 1 && vertex.index() < count),
            labels: app.preferences.labels.get(),
            dark: app.preferences.dark.get(),
            presenter: app.preferences.presenter.get(),
            graph,
            shading,
            added,
            scene,
            marks,
        }
    })
}
