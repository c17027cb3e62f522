//! Four ways to judge a plan on a few watched vertices, behind one interface for the search.

use std::sync::Arc;

use crate::graph::{Edge, VertexId};
use crate::oracle::{CutTrials, EdgeTrials, Labels, PlanOverlay, SearchOracle, Subgraph};

/// About how many units of work a scorer does in a second.
pub const WORK_PER_SECOND: f64 = 55e6;
/// About what it costs to find that a graph has too many cuts to list.
const FAILED_LISTING_WORK: usize = 1_000_000;

/// The vertices whose pairs are judged.
#[derive(Clone, Default)]
pub struct WatchList {
    /// The sources come first.
    pub vertices: Vec<VertexId>,
    pub sources: usize,
}

impl WatchList {
    /// The places of each source and each other vertex, every pair once.
    fn pairs(&self) -> impl Iterator<Item = [usize; 2]> + '_ {
        (0..self.sources).flat_map(|u| (u + 1..self.vertices.len()).map(move |v| [u, v]))
    }

    /// The pairs that are more than `cutoff` apart by `distance`, farthest first.
    fn beyond(
        &self,
        cutoff: f64,
        mut distance: impl FnMut([usize; 2]) -> f64,
    ) -> Vec<([usize; 2], f64)> {
        let mut pairs: Vec<_> = self
            .pairs()
            .map(|ends| (ends, distance(ends)))
            .filter(|pair| pair.1 > cutoff)
            .collect();
        pairs.sort_by(|a, b| b.1.total_cmp(&a.1));
        pairs
    }
}

/// How closely a view looks.
#[derive(Clone, Copy)]
pub struct Focus {
    /// Only pairs farther apart than this are kept.
    pub cutoff: f64,
    /// A scorer that samples cuts its worlds into this many parts, and uses the one with this number.
    pub parts: usize,
    pub part: usize,
}

pub trait Scorer: Sync {
    /// Whether `vertex` may be watched, or be the end of an edge.
    fn knows(&self, _vertex: VertexId) -> bool {
        true
    }

    /// The plan without its edge number `held`, keeping the pairs that are then in `focus`.
    fn view<'a>(
        &'a self,
        plan: &[Edge],
        held: usize,
        watch: &'a WatchList,
        focus: Focus,
    ) -> Box<dyn View + 'a>;
}

/// A plan with one edge held out.
pub trait View {
    /// The kept pairs by their places in the watch, with their distances, farthest first.
    fn pairs(&self) -> Vec<([usize; 2], f64)>;
    /// Gives `each` the number and distance of each kept pair in turn, with `edge` put in, until it answers `false`.
    fn try_edge(&mut self, edge: &Edge, each: &mut dyn FnMut(usize, f64) -> bool);
    /// The work done so far. One unit is a few nanoseconds.
    fn work(&self) -> usize;
}

/// Counts worlds. It is the usual scorer, and needs proximities that worlds can resolve.
impl Scorer for Labels {
    fn knows(&self, vertex: VertexId) -> bool {
        self.has(vertex)
    }

    fn view<'a>(
        &'a self,
        plan: &[Edge],
        held: usize,
        watch: &'a WatchList,
        focus: Focus,
    ) -> Box<dyn View + 'a> {
        let edges: Vec<(usize, Edge)> = plan
            .iter()
            .copied()
            .enumerate()
            .filter(|(place, _)| *place != held)
            .collect();
        let length = (self.blocks() / focus.parts).max(1);
        let start = focus.part % (self.blocks() / length) * length;
        let overlay = PlanOverlay::new(
            self,
            start..start + length,
            &edges,
            &watch.vertices,
            watch.sources,
            focus.cutoff,
        );
        Box::new(EdgeTrials::new(overlay, held))
    }
}

impl View for EdgeTrials<'_> {
    fn pairs(&self) -> Vec<([usize; 2], f64)> {
        self.overlay.pairs().collect()
    }

    fn try_edge(&mut self, edge: &Edge, each: &mut dyn FnMut(usize, f64) -> bool) {
        EdgeTrials::try_edge(self, edge, each);
    }

    fn work(&self) -> usize {
        self.overlay.work()
    }
}

fn without(plan: &[Edge], held: usize) -> Vec<Edge> {
    plan.iter()
        .enumerate()
        .filter(|(place, _)| *place != held)
        .map(|(_, edge)| *edge)
        .collect()
}

/// Takes the shortest route in the implied metric by way of the new edges. That leaves out what parallel routes add,
/// which matters little where proximities are tiny.
pub struct RouteScorer<'s>(pub &'s SearchOracle);

struct RouteView<'a> {
    watch: &'a WatchList,
    /// The rows in the old graph of the watched vertices, and then of the plan's ends.
    rows: Vec<Arc<[f64]>>,
    /// Distances among those, with the plan.
    table: Vec<Vec<f64>>,
    pairs: Vec<([usize; 2], f64)>,
    work: usize,
}

impl Scorer for RouteScorer<'_> {
    fn view<'a>(
        &'a self,
        plan: &[Edge],
        held: usize,
        watch: &'a WatchList,
        focus: Focus,
    ) -> Box<dyn View + 'a> {
        let laid = without(plan, held);
        let stops: Vec<VertexId> = watch
            .vertices
            .iter()
            .copied()
            .chain(laid.iter().flat_map(|edge| [edge.u, edge.v]))
            .collect();
        let rows: Vec<_> = stops.iter().map(|&stop| self.0.row(stop)).collect();
        let mut table: Vec<Vec<f64>> = rows
            .iter()
            .map(|row| stops.iter().map(|stop| row[stop.index()]).collect())
            .collect();
        for (number, edge) in laid.iter().enumerate() {
            let a = watch.vertices.len() + 2 * number;
            let length = edge.probability.length();
            let from_a = table[a].clone();
            let from_b = table[a + 1].clone();
            for row in &mut table {
                let by_a = row[a] + length;
                let by_b = row[a + 1] + length;
                for ((distance, from_a), from_b) in row.iter_mut().zip(&from_a).zip(&from_b) {
                    *distance = lesser(*distance, lesser(by_a + from_b, by_b + from_a));
                }
            }
        }
        let pairs = watch.beyond(focus.cutoff, |[u, v]| table[u][v]);
        // A move needs about one row that is not yet known.
        let row_work = if self.0.is_exact() {
            self.0.states() + 4 * rows[0].len()
        } else {
            100 * self.0.graph().edges().len()
        };
        let work = stops.len() * stops.len() * (laid.len() + 16) / 12
            + 12 * pairs.len()
            + row_work.min(2000 * rows[0].len()) / 2;
        Box::new(RouteView {
            watch,
            rows,
            table,
            pairs,
            work,
        })
    }
}

/// The lesser of two numbers, in a form that compiles to one instruction.
pub fn lesser<T: PartialOrd>(a: T, b: T) -> T {
    if a < b { a } else { b }
}

impl View for RouteView<'_> {
    fn pairs(&self) -> Vec<([usize; 2], f64)> {
        self.pairs.clone()
    }

    fn try_edge(&mut self, edge: &Edge, each: &mut dyn FnMut(usize, f64) -> bool) {
        let watched = self.watch.vertices.len();
        let length = edge.probability.length();
        let [to_a, to_b] = [edge.u, edge.v].map(|end| {
            let direct: Vec<f64> = self.rows.iter().map(|row| row[end.index()]).collect();
            let routed = |u: usize| {
                self.table[u][watched..]
                    .iter()
                    .zip(&direct[watched..])
                    .map(|(a, b)| a + b)
                    .fold(direct[u], lesser)
            };
            (0..watched).map(routed).collect::<Vec<f64>>()
        });
        self.work += 40 + watched * (self.rows.len() - watched + 8) / 3;
        for (index, &([u, v], distance)) in self.pairs.iter().enumerate() {
            self.work += 2;
            if !each(
                index,
                lesser(
                    distance,
                    length + lesser(to_a[u] + to_b[v], to_b[u] + to_a[v]),
                ),
            ) {
                break;
            }
        }
    }

    fn work(&self) -> usize {
        self.work
    }
}

/// Sums the cuts that part each pair. It is for plans under which the graph seldom fails.
pub struct CutScorer {
    pub graph: Subgraph,
    pub hub: VertexId,
}

struct CutView {
    /// `None` if the cuts are too many to list. Such a plan is taken to fail surely, so the search keeps away from it.
    trials: Option<CutTrials>,
    pairs: Vec<([usize; 2], f64)>,
}

impl CutScorer {
    /// The trials for one more edge beside `plan`, where failures from `cutoff` up matter.
    pub fn trials(&self, plan: &[Edge], watched: &[VertexId], cutoff: f64) -> Option<CutTrials> {
        CutTrials::new(&self.graph.with_edges(plan), self.hub, watched, cutoff)
    }
}

impl Scorer for CutScorer {
    fn view<'a>(
        &'a self,
        plan: &[Edge],
        held: usize,
        watch: &'a WatchList,
        focus: Focus,
    ) -> Box<dyn View + 'a> {
        let mut trials = self.trials(&without(plan, held), &watch.vertices, focus.cutoff);
        let vertices = &watch.vertices;
        let pairs = watch.beyond(focus.cutoff, |[u, v]| {
            trials
                .as_mut()
                .map_or(1.0, |it| it.distance(vertices[u], vertices[v]))
        });
        if let Some(trials) = &mut trials {
            pairs
                .iter()
                .for_each(|&([u, v], _)| trials.keep(vertices[u], vertices[v]));
        }
        Box::new(CutView { trials, pairs })
    }
}

impl View for CutView {
    fn pairs(&self) -> Vec<([usize; 2], f64)> {
        self.pairs.clone()
    }

    fn try_edge(&mut self, edge: &Edge, each: &mut dyn FnMut(usize, f64) -> bool) {
        match &mut self.trials {
            Some(trials) => trials.try_edge(edge, each),
            None => {
                _ = self
                    .pairs
                    .iter()
                    .enumerate()
                    .all(|(index, pair)| each(index, pair.1))
            }
        }
    }

    fn work(&self) -> usize {
        self.trials
            .as_ref()
            .map_or(FAILED_LISTING_WORK, |trials| trials.work)
    }
}

/// Solves each plan afresh. It is for the last touches, where the graph is small and its search oracle exact.
pub struct ExactScorer<'s>(pub &'s SearchOracle);

struct ExactView<'a> {
    watch: &'a WatchList,
    search_oracle: SearchOracle,
    pairs: Vec<([usize; 2], f64)>,
    work: usize,
}

/// What it costs to solve `search_oracle` and take `rows` rows.
pub fn solving_work(search_oracle: &SearchOracle, rows: usize) -> usize {
    let states = search_oracle.states();
    let edges = search_oracle.graph().edges().len();
    let sampling = if search_oracle.is_exact() {
        0
    } else {
        200 * edges * (rows + 4)
    };
    200 * edges + 40 * states + rows * (4 * states + 10 * edges) + sampling
}

impl Scorer for ExactScorer<'_> {
    fn view<'a>(
        &'a self,
        plan: &[Edge],
        held: usize,
        watch: &'a WatchList,
        focus: Focus,
    ) -> Box<dyn View + 'a> {
        let search_oracle = self.0.with_edges(&without(plan, held));
        let rows: Vec<_> = watch.vertices[..watch.sources]
            .iter()
            .map(|&source| search_oracle.row(source))
            .collect();
        let pairs = watch.beyond(focus.cutoff, |[u, v]| rows[u][watch.vertices[v].index()]);
        Box::new(ExactView {
            watch,
            work: solving_work(&search_oracle, rows.len()),
            search_oracle,
            pairs,
        })
    }
}

impl View for ExactView<'_> {
    fn pairs(&self) -> Vec<([usize; 2], f64)> {
        self.pairs.clone()
    }

    fn try_edge(&mut self, edge: &Edge, each: &mut dyn FnMut(usize, f64) -> bool) {
        let search_oracle = self.search_oracle.with_edges(&[*edge]);
        let vertices = &self.watch.vertices;
        let mut rows: Vec<Option<Arc<[f64]>>> = vec![None; vertices.len()];
        for (index, &([u, v], _)) in self.pairs.iter().enumerate() {
            let (u, v) = if rows[v].is_some() { (v, u) } else { (u, v) };
            if !each(
                index,
                rows[u].get_or_insert_with(|| search_oracle.row(vertices[u]))[vertices[v].index()],
            ) {
                break;
            }
        }
        self.work += solving_work(&search_oracle, rows.iter().flatten().count());
    }

    fn work(&self) -> usize {
        self.work
    }
}
