//! A growing set of centres, and each vertex's distance to the nearest of them.

use crate::augment::partial_plan::PartialPlan;
use crate::augment::recorder::{StepRecorder, listed, proximity};
use crate::augment::{Ball, Mark, Plan, Run, Scene};
use crate::graph::{Edge, Graph, Sources, VertexId};
use crate::oracle::SearchOracle;
use crate::text::counted;

/// On a graph of more vertices than this, balls are drawn only once they are all chosen.
const BALLS_IN_EVERY_STEP: usize = 600;

pub struct Cover<'a> {
    search_oracle: &'a SearchOracle,
    pub centres: Vec<VertexId>,
    /// For each vertex, the distance to its nearest centre and that centre's position. A centre's distance is −1.
    nearest: Vec<(f64, usize)>,
}

impl<'a> Cover<'a> {
    pub fn new(search_oracle: &'a SearchOracle, first: VertexId) -> Self {
        let nearest = vec![(f64::INFINITY, 0); search_oracle.graph().vertex_count()];
        let mut cover = Self {
            search_oracle,
            centres: Vec::new(),
            nearest,
        };
        cover.add(first);
        cover
    }

    pub fn add(&mut self, centre: VertexId) {
        for (nearest, &distance) in self
            .nearest
            .iter_mut()
            .zip(&*self.search_oracle.row(centre))
        {
            if distance < nearest.0 {
                *nearest = (distance, self.centres.len());
            }
        }
        self.nearest[centre.index()] = (-1.0, self.centres.len());
        self.centres.push(centre);
    }

    /// The position among the centres of the one nearest to `vertex`.
    pub fn owner(&self, vertex: VertexId) -> usize {
        self.nearest[vertex.index()].1
    }

    /// The vertices that are not centres, each with its distance to the nearest one.
    pub fn others(&self) -> impl Iterator<Item = (VertexId, f64)> + '_ {
        let all = self
            .nearest
            .iter()
            .enumerate()
            .map(|(vertex, nearest)| (VertexId::new(vertex), nearest.0));
        all.filter(|&(_, distance)| distance >= 0.0)
    }

    /// The vertex farthest from every centre, unless all are centres.
    pub fn farthest(&self) -> Option<(VertexId, f64)> {
        self.others().min_by(|a, b| b.1.total_cmp(&a.1))
    }

    /// The centres, each with the vertices within `radius` that are nearest to it.
    pub fn scene(&self, radius: f64, complete: bool) -> Scene {
        let mut scene = Scene::default().marking(self.centres.iter().copied(), Mark::Centre);
        if complete || self.nearest.len() <= BALLS_IN_EVERY_STEP {
            scene.balls = self
                .centres
                .iter()
                .map(|&centre| Ball {
                    centre,
                    members: Vec::new(),
                })
                .collect();
            for (vertex, &(_, owner)) in self
                .nearest
                .iter()
                .enumerate()
                .filter(|(_, nearest)| nearest.0 <= radius)
            {
                scene.balls[owner].members.push(VertexId::new(vertex));
            }
        }
        scene
    }
}

/// Gonzalez's traversal from the most central vertex, and then a star from that vertex to the other centres.
///
/// It takes `centres` centres; with `None`, as many as make the star spend the budget. The pseudocode has five lines.
pub fn star_on_farthest_centres(run: &mut Run<'_>, centres: Option<usize>) -> Plan {
    let problem = run.problem;
    let search_oracle = run.search_oracle;
    let graph = run.problem.graph();
    let mut recorder = StepRecorder::new(run);
    let mut partial_plan = PartialPlan::new(problem);
    let hub = search_oracle.hub(&Sources::All);
    let mut cover = Cover::new(search_oracle, hub);
    let scene = |cover: &Cover<'_>, complete| {
        cover
            .scene(f64::INFINITY, complete)
            .marking([hub], Mark::Hub)
    };
    let text = format!(
        "Any vertex may be the first centre. Take {}, the most central.",
        graph.name(hub)
    );
    recorder.tell(0, text, scene(&cover, false));
    while centres.map_or(!partial_plan.is_full(), |wanted| {
        cover.centres.len() < wanted
    }) && let Some((farthest, distance)) = cover.farthest()
    {
        cover.add(farthest);
        partial_plan.join(search_oracle, hub, farthest);
        let name = graph.name(farthest);
        let at_best = proximity(distance);
        let text = format!(
            "{name} has the least proximity to the centres, {at_best} at best, so it becomes one."
        );
        recorder.tell(
            2,
            text,
            scene(&cover, false).marking([farthest], Mark::Focus),
        );
        recorder.report(
            "Choosing centres",
            cover.centres.len() as f64 / centres.unwrap_or(problem.max_edges()) as f64,
        );
    }
    let radius = proximity(cover.farthest().map_or(0.0, |(_, distance)| distance));
    let text = format!(
        "With {}, every vertex has proximity {radius} or more to one.",
        counted(cover.centres.len(), "centre")
    );
    recorder.tell(3, text, scene(&cover, true));
    let text = star_sentence(graph, hub, cover.centres.len() - 1, partial_plan.added());
    if partial_plan.added().is_empty() {
        recorder.note(format!(
            "Nothing is added: {} already has an edge to every other centre.",
            graph.name(hub)
        ));
    }
    recorder.close(
        4,
        text,
        Scene {
            added: partial_plan.added().to_vec(),
            ..scene(&cover, true)
        },
    )
}

/// Tells of a star with `leaves` leaves, which needed the edges `added`.
pub fn star_sentence(graph: &Graph, hub: VertexId, leaves: usize, added: &[Edge]) -> String {
    let hub = graph.name(hub);
    match leaves - added.len() {
        _ if added.is_empty() => {
            format!("The star from {hub} needs no edge that can be added, so the plan is empty.")
        }
        0 => format!("The star from {hub} adds {}.", listed(graph, added)),
        rest => format!(
            "The star from {hub} adds {}. It skips {} that the graph has, or that may not be added.",
            listed(graph, added),
            counted(rest, "edge")
        ),
    }
}
