//! What edges there are to buy for a plan, and what each would gain.
//!
//! Pairs are compared by their *level*, the logarithm of their odds against being connected. That is the logarithm of
//! the failure near 1 and the distance near 0, so one rule serves both.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::augment::best::SearchInput;
use crate::augment::best::plan_status::PlanStatus;
use crate::augment::best::scorer::{CutScorer, Focus, RouteScorer, Scorer, View, WatchList};
use crate::augment::candidates_by_vertex::CandidatesByVertex;
use crate::graph::{Edge, Problem, Sources, VertexId};
use crate::oracle::{Labels, Seed, ln_at_odds, ln_odds};

/// Up to this many vertices, all pairs are watched. Beyond, only the pairs with the hub or a few sources are.
pub const WATCHED_WHOLE: usize = 80;
const WATCHED_SOURCES: usize = 4;
/// How many of the most remote vertices are watched then, by cuts and otherwise.
const WATCHED: [usize; 2] = [3000, 120];
/// Below this distance a new edge divides a failure many times over, so pairs far from the worst still matter.
const SELDOM: f64 = 0.1;
/// How deep the horizon is there: the pairs that fail about half as often as the worst still count.
const SELDOM_DEPTH: f64 = 0.7;
/// Elsewhere it is this factor times this power of the worst level, since an edge changes a long distance by more.
const DEPTH: (f64, f64) = (0.3, 0.6);
/// The highest level, which stands for a pair that is never connected.
const APART: f64 = 1e4;
/// Of two edges that both lift a pair out of the horizon, the one that lifts it farther counts this little more.
const TIE_BREAK: f64 = 1e-6;

pub fn level(distance: f64) -> f64 {
    -ln_odds(-distance.clamp(f64::MIN_POSITIVE, APART))
}

/// The pairs that count while the worst is at some level: those within `depth` of it.
#[derive(Clone, Copy)]
pub struct Horizon {
    pub floor: f64,
    pub depth: f64,
}

impl Horizon {
    pub fn around(worst: f64) -> Self {
        let depth = if worst < level(SELDOM) {
            SELDOM_DEPTH
        } else {
            DEPTH.0 * libm::pow(worst.max(1.0), DEPTH.1)
        };
        Self {
            floor: worst - depth,
            depth,
        }
    }

    fn focus(self) -> Focus {
        Focus {
            cutoff: -ln_at_odds(-self.floor),
            parts: 1,
            part: 0,
        }
    }

    /// What a pair at this distance lacks. It is the square of its height, so the worst count most.
    fn lack(self, distance: f64) -> f64 {
        let height = level(distance) - self.floor;
        height.max(0.0) * height + TIE_BREAK * height
    }
}

pub enum ChosenScorer<'a> {
    Cuts(CutScorer),
    Labels(&'a Labels),
    Routes(RouteScorer<'a>),
}

impl ChosenScorer<'_> {
    pub fn get(&self) -> &dyn Scorer {
        match self {
            Self::Cuts(scorer) => scorer,
            Self::Labels(labels) => *labels,
            Self::Routes(scorer) => scorer,
        }
    }
}

pub struct Offers<'a> {
    pub input: SearchInput<'a>,
    pub near: CandidatesByVertex<'a>,
    labels: OnceLock<Labels>,
}

impl<'a> Offers<'a> {
    pub fn new(input: SearchInput<'a>) -> Self {
        Self {
            input,
            near: CandidatesByVertex::of(input.problem),
            labels: OnceLock::new(),
        }
    }

    pub fn problem(&self) -> &'a Problem {
        self.input.problem
    }

    /// What `edge` costs; 1 where only edges are counted.
    pub fn price(&self, edge: &Edge) -> f64 {
        self.problem().max_cost().map_or(1.0, |spend| {
            self.problem()
                .charge(&[*edge])
                .max(1e-9 * spend)
                .max(f64::MIN_POSITIVE)
        })
    }

    pub fn scorer(&self, status: &PlanStatus, plan: &[Edge]) -> ChosenScorer<'_> {
        if let Some(cuts) = status.cut_scorer(self.input, plan) {
            return ChosenScorer::Cuts(cuts);
        }
        let ends: Vec<VertexId> = plan.iter().flat_map(|edge| [edge.u, edge.v]).collect();
        let draw = || {
            status.labels(
                self.input,
                &ends,
                Seed::new(self.input.options.oracle.seed).named("labels"),
            )
        };
        let labels = status
            .is_resolved(self.input)
            .then(|| self.labels.get_or_init(draw));
        let labels = labels.filter(|labels| {
            ends.iter()
                .chain([&status.hub])
                .all(|&end| labels.knows(end))
        });
        labels.map_or(
            ChosenScorer::Routes(RouteScorer(self.input.search_oracle)),
            ChosenScorer::Labels,
        )
    }

    pub fn watch(&self, status: &PlanStatus, plan: &[Edge], scorer: &dyn Scorer) -> WatchList {
        let graph = self.problem().graph();
        let sources = self.problem().sources();
        let mut remote: Vec<VertexId> = graph
            .vertex_ids()
            .filter(|&vertex| scorer.knows(vertex))
            .collect();
        remote.sort_by(|a, b| status.row[b.index()].total_cmp(&status.row[a.index()]));
        let mut vertices: Vec<VertexId> = remote
            .iter()
            .copied()
            .filter(|&vertex| sources.contains(vertex))
            .collect();
        if graph.vertex_count() > WATCHED_WHOLE {
            vertices.truncate(WATCHED_SOURCES);
            if *sources == Sources::All && scorer.knows(status.hub) {
                vertices = vec![status.hub];
            }
            remote.truncate(WATCHED[usize::from(status.worst >= SELDOM / 4.0)]);
        }
        let sources = vertices.len();
        let mut is_watched = vec![false; graph.vertex_count()];
        vertices
            .iter()
            .for_each(|vertex| is_watched[vertex.index()] = true);
        let others = remote
            .into_iter()
            .chain(plan.iter().flat_map(|edge| [edge.u, edge.v]));
        vertices.extend(
            others.filter(|vertex| !std::mem::replace(&mut is_watched[vertex.index()], true)),
        );
        WatchList { vertices, sources }
    }
}

/// A plan as a scorer sees it, ready for one more edge to be weighed.
pub struct Appraisal<'a> {
    view: Box<dyn View + 'a>,
    watch: &'a WatchList,
    horizon: Horizon,
    /// The pairs that count, by their places in the watch, the farthest first.
    pub pairs: Vec<([usize; 2], f64)>,
    lacks: Vec<f64>,
    work: usize,
}

impl<'a> Appraisal<'a> {
    pub fn new(
        scorer: &'a dyn Scorer,
        watch: &'a WatchList,
        plan: &[Edge],
        horizon: Horizon,
    ) -> Self {
        let view = scorer.view(plan, usize::MAX, watch, horizon.focus());
        let pairs = view.pairs();
        let lacks = pairs.iter().map(|pair| horizon.lack(pair.1)).collect();
        Self {
            view,
            watch,
            horizon,
            work: 8 * pairs.len(),
            pairs,
            lacks,
        }
    }

    /// The vertices of those pairs, those whose pairs lack most first.
    pub fn needy(&self) -> Vec<VertexId> {
        let mut by_place: FxHashMap<usize, f64> = FxHashMap::default();
        for (pair, lack) in self.pairs.iter().zip(&self.lacks) {
            pair.0
                .iter()
                .for_each(|&place| *by_place.entry(place).or_default() += lack);
        }
        let mut places: Vec<(usize, f64)> = by_place.into_iter().collect();
        places.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        places
            .into_iter()
            .map(|(place, _)| self.watch.vertices[place])
            .collect()
    }

    /// By how much `edge` lowers what the pairs lack. `helped` hears the number of each pair that it does much for.
    pub fn gain(&mut self, edge: &Edge, mut helped: impl FnMut(usize)) -> f64 {
        let mut gain = 0.0;
        self.view.try_edge(edge, &mut |number, distance| {
            // Less than a thousandth is not worth the logarithms.
            if distance < self.pairs[number].1 - 1e-3 * distance.min(1.0) {
                let less = self.lacks[number] - self.horizon.lack(distance);
                gain = gain + less;
                self.work = self.work + 3;
                if 3.0 * less > self.lacks[number] {
                    helped(number);
                }
            }
            true
        });
        gain
    }

    pub fn work(&self) -> u64 {
        (self.view.work() + self.work) as u64
    }
}
