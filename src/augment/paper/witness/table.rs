//! The Hitting Set problem for every target at once: what each witness makes of each pair.

use crate::augment::paper::cover::Cover;
use crate::augment::recorder::StepRecorder;
use crate::graph::{Edge, Problem, VertexId};
use crate::oracle::gain::{Triangle, is_cheap_to_solve, lifted_distances};
use crate::oracle::{Pair, SearchOracle, Seed};

/// Up to these many witnesses, each is solved afresh: as proved, and at full budget.
const AFRESH_UP_TO: (usize, usize) = (20_000, 1000);
/// At full budget, the table keeps to this many entries by leaving out the closest pairs.
const MOST_ENTRIES: usize = 12_000_000;
/// The table is filled in this many parts, with a report of progress after each.
const PARTS: usize = 4;

#[derive(Default)]
pub struct WitnessTable {
    /// The farthest first.
    pub pairs: Vec<Pair>,
    /// The smallest first.
    pub witnesses: Vec<Triangle>,
    /// For each witness, each pair's distance with it.
    pub lifted: Vec<Vec<f32>>,
    pub is_estimated: bool,
}

/// What to make a table of.
pub struct TableRequest<'a> {
    pub problem: &'a Problem,
    pub search_oracle: &'a SearchOracle,
    /// The vertices that witnesses and pairs may have as ends.
    pub landmarks: Vec<VertexId>,
    /// The most edges in a witness: 1 or 3.
    pub size: usize,
    pub as_proved: bool,
    pub seed: Seed,
}

impl WitnessTable {
    /// Weighs every witness against `pairs`, which must lie among the landmarks, the farthest first.
    pub fn new(
        request: &TableRequest<'_>,
        mut pairs: Vec<Pair>,
        recorder: &mut StepRecorder<'_>,
    ) -> Self {
        let TableRequest {
            search_oracle,
            ref landmarks,
            as_proved,
            seed,
            ..
        } = *request;
        let witnesses = request.witnesses();
        if !as_proved {
            pairs.truncate(MOST_ENTRIES / witnesses.len().max(1));
        }
        let place = |vertex| {
            landmarks
                .iter()
                .position(|&landmark| landmark == vertex)
                .expect("an end is a landmark")
        };
        let places: Vec<(usize, usize)> = pairs
            .iter()
            .map(|pair| (place(pair.source), place(pair.target)))
            .collect();
        let few = witnesses.len()
            <= if as_proved {
                AFRESH_UP_TO.0
            } else {
                AFRESH_UP_TO.1
            };
        let afresh = few
            && landmarks.len() == search_oracle.graph().vertex_count()
            && is_cheap_to_solve(search_oracle);
        let mut lifted = Vec::new();
        let parts = if afresh { PARTS } else { 1 };
        for part in witnesses.chunks(witnesses.len().div_ceil(parts).max(1)) {
            recorder.report(
                "Weighing the witnesses",
                lifted.len() as f64 / witnesses.len() as f64,
            );
            lifted.extend(lifted_distances(
                search_oracle,
                landmarks,
                &places,
                part,
                afresh,
                seed,
            ));
        }
        Self {
            pairs,
            witnesses,
            lifted,
            is_estimated: !afresh,
        }
    }
}

impl TableRequest<'_> {
    /// Every pair of a source and another vertex among the landmarks, once, the farthest first.
    pub fn pairs(&self) -> Vec<Pair> {
        let sources = self.problem.sources();
        let mut pairs = Vec::new();
        for &source in self
            .landmarks
            .iter()
            .filter(|&&source| sources.contains(source))
        {
            let row = self.search_oracle.row(source);
            let others = self
                .landmarks
                .iter()
                .filter(|&&other| other > source || !sources.contains(other));
            pairs.extend(others.map(|&target| Pair {
                source,
                target,
                distance: row[target.index()],
            }));
        }
        pairs.sort_by(|a, b| b.distance.total_cmp(&a.distance));
        pairs
    }

    /// Each edge that could be added, and with size 3, each two or three within a triangle.
    fn witnesses(&self) -> Vec<Triangle> {
        let edge =
            |a: usize, b: usize| self.problem.candidate(self.landmarks[a], self.landmarks[b]);
        let ends = || (0..self.landmarks.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let mut all: Vec<Triangle> = Vec::new();
        for (a, b) in ends() {
            all.extend(edge(a, b).map(|edge| Triangle {
                corners: [a, b, a],
                sides: [None, None, Some(edge)],
            }));
            for c in (b + 1..self.landmarks.len()).filter(|_| self.size == 3) {
                let sides = [edge(b, c), edge(a, c), edge(a, b)];
                let subsets = [0b011, 0b101, 0b110, 0b111]
                    .into_iter()
                    .filter_map(|subset: u32| {
                        let sides =
                            [0, 1, 2].map(|side| sides[side].filter(|_| subset >> side & 1 == 1));
                        let triangle = Triangle {
                            corners: [a, b, c],
                            sides,
                        };
                        (triangle.edges().count() == subset.count_ones() as usize)
                            .then_some(triangle)
                    });
                all.extend(subsets);
            }
        }
        all.sort_by_key(|witness| witness.edges().count());
        all
    }
}

/// Every vertex, or else `most` that are spread over the graph: its middle, its outlying sources and its outlying
/// vertices. Where only listed pairs may be added, half are the ends of those that span the greatest distances.
pub fn landmarks(problem: &Problem, search_oracle: &SearchOracle, most: usize) -> Vec<VertexId> {
    if problem.graph().vertex_count() <= most {
        return problem.graph().vertex_ids().collect();
    }
    let hub = search_oracle.hub(problem.sources());
    let mut cover = Cover::new(search_oracle, hub);
    let depth = search_oracle.row(hub);
    let mut listed: Vec<_> = if problem.is_restricted() {
        problem.all_candidates().collect()
    } else {
        Vec::new()
    };
    let span = |edge: &Edge| depth[edge.u.index()] + depth[edge.v.index()];
    listed.sort_by(|a, b| span(b).total_cmp(&span(a)));
    for end in listed
        .iter()
        .take(most / 4)
        .flat_map(|edge| [edge.u, edge.v])
    {
        if !cover.centres.contains(&end) {
            cover.add(end);
        }
    }
    while cover.centres.len() < most {
        let sources = cover.others().filter(|&(vertex, _)| {
            cover.centres.len() % 4 == 1 && problem.sources().contains(vertex)
        });
        let Some((next, _)) = sources
            .min_by(|a, b| b.1.total_cmp(&a.1))
            .or_else(|| cover.farthest())
        else {
            break;
        };
        cover.add(next);
    }
    cover.centres
}
