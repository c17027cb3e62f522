//! The Hitting Set problem for every target at once: each pair's distance with each witness.

use crate::augment::paper::Mode;
use crate::augment::paper::cover::{Cover, first_farthest};
use crate::augment::recorder::StepRecorder;
use crate::graph::{Edge, Problem, VertexId};
use crate::oracle::gain::{Triangle, is_cheap_to_solve, lifted_distances};
use crate::oracle::{Pair, SearchOracle, Seed};

/// With up to this many witnesses, the graph is solved afresh with each. Beyond that, their gains
/// are estimated.
const MAX_SOLVED_AS_PROVED: usize = 20_000;
const MAX_SOLVED_AT_FULL_BUDGET: usize = 1000;
/// At full budget, the table keeps to this many entries by leaving out the closest pairs.
const MAX_ENTRIES: usize = 12_000_000;
/// How often progress is reported while the witnesses are solved afresh.
const PROGRESS_REPORTS: usize = 4;

#[derive(Default)]
pub struct WitnessTable {
    /// The farthest first.
    pub pairs: Vec<Pair>,
    /// The smallest first.
    pub witnesses: Vec<Triangle>,
    /// For each witness, each pair's distance with it.
    distances: Vec<Vec<f32>>,
    pub is_estimated: bool,
}

/// What to make a table of.
pub struct TableRequest<'a> {
    pub problem: &'a Problem,
    pub search_oracle: &'a SearchOracle,
    /// The vertices that witnesses and pairs may have as ends.
    pub landmarks: Vec<VertexId>,
    /// The most edges in a witness: 1 or 3.
    pub witness_size: usize,
    pub mode: Mode,
    pub seed: Seed,
}

impl WitnessTable {
    /// Evaluates every witness for `pairs`, which must lie among the landmarks, the farthest first.
    pub fn new(
        request: &TableRequest<'_>,
        mut pairs: Vec<Pair>,
        recorder: &mut StepRecorder<'_>,
    ) -> Self {
        let search_oracle = request.search_oracle;
        let landmarks = &request.landmarks;
        let witnesses = request.witnesses();
        if request.mode == Mode::FullBudget {
            pairs.truncate(MAX_ENTRIES / witnesses.len().max(1));
        }
        let position_of = |vertex| {
            let position = landmarks.iter().position(|&landmark| landmark == vertex);
            position.expect("each end of a pair is a landmark")
        };
        let pair_positions: Vec<(usize, usize)> = pairs
            .iter()
            .map(|pair| (position_of(pair.source), position_of(pair.target)))
            .collect();

        let max_solved = match request.mode {
            Mode::AsProved => MAX_SOLVED_AS_PROVED,
            Mode::FullBudget => MAX_SOLVED_AT_FULL_BUDGET,
        };
        let solves_afresh = witnesses.len() <= max_solved
            && landmarks.len() == search_oracle.graph().vertex_count()
            && is_cheap_to_solve(search_oracle);
        let batch_count = if solves_afresh { PROGRESS_REPORTS } else { 1 };
        let mut distances = Vec::new();
        for batch in witnesses.chunks(witnesses.len().div_ceil(batch_count).max(1)) {
            let fraction = distances.len() as f64 / witnesses.len() as f64;
            recorder.report("Weighing the witnesses", fraction);
            distances.extend(lifted_distances(
                search_oracle,
                landmarks,
                &pair_positions,
                batch,
                solves_afresh,
                request.seed,
            ));
        }
        Self {
            pairs,
            witnesses,
            distances,
            is_estimated: !solves_afresh,
        }
    }

    /// Whether the witness alone lifts the pair to `target`. Both are given by their positions.
    pub fn serves(&self, witness: usize, pair: usize, target: f64) -> bool {
        self.distances[witness][pair] <= target as f32
    }
}

impl TableRequest<'_> {
    /// Every pair of a source and another vertex among the landmarks, once, the farthest first.
    pub fn pairs(&self) -> Vec<Pair> {
        let sources = self.problem.sources();
        let mut pairs = Vec::new();
        for &source in self.landmarks.iter().filter(|&&it| sources.contains(it)) {
            let row = self.search_oracle.row(source);
            for &target in &self.landmarks {
                if target > source || !sources.contains(target) {
                    pairs.push(Pair {
                        source,
                        target,
                        distance: row[target.index()],
                    });
                }
            }
        }
        pairs.sort_by(|a, b| b.distance.total_cmp(&a.distance));
        pairs
    }

    /// Each edge that may be added, and for witnesses of size 3, each two or three such edges that
    /// lie within a triangle.
    fn witnesses(&self) -> Vec<Triangle> {
        let count = self.landmarks.len();
        let mut witnesses = Vec::new();
        for b in 0..count {
            for a in 0..b {
                if let Some(edge) = self.edge(a, b) {
                    witnesses.push(Triangle {
                        corners: [a, b, a],
                        sides: [None, None, Some(edge)],
                    });
                }
                if self.witness_size == 3 {
                    witnesses.extend((b + 1..count).flat_map(|c| self.within_triangle([a, b, c])));
                }
            }
        }
        witnesses.sort_by_key(|witness| witness.edges().count());
        witnesses
    }

    /// The sets of two or three sides of a triangle of landmarks that may all be added.
    fn within_triangle(&self, corners: [usize; 3]) -> impl Iterator<Item = Triangle> {
        let [a, b, c] = corners;
        let all_sides = [self.edge(b, c), self.edge(a, c), self.edge(a, b)];
        let subsets: [&[usize]; 4] = [&[0, 1], &[0, 2], &[1, 2], &[0, 1, 2]];
        subsets.into_iter().filter_map(move |subset| {
            let mut sides = [None; 3];
            for &side in subset {
                sides[side] = Some(all_sides[side]?);
            }
            Some(Triangle { corners, sides })
        })
    }

    /// The new edge between the landmarks at two positions, if it may be added.
    fn edge(&self, a: usize, b: usize) -> Option<Edge> {
        self.problem.candidate(self.landmarks[a], self.landmarks[b])
    }
}

/// Every vertex if there are at most `max_count`, and otherwise that many from a farthest-first
/// traversal that starts at the hub.
pub fn landmarks(
    problem: &Problem,
    search_oracle: &SearchOracle,
    max_count: usize,
) -> Vec<VertexId> {
    if problem.graph().vertex_count() <= max_count {
        return problem.graph().vertex_ids().collect();
    }
    let hub = search_oracle.hub(problem.sources());
    let mut cover = Cover::new(search_oracle, hub);

    // Where only some pairs may be added, up to half of the landmarks are ends of such pairs, those
    // farthest from the hub first. Otherwise there might be no witness among them.
    if problem.is_restricted() {
        let hub_row = search_oracle.row(hub);
        let remoteness = |edge: &Edge| hub_row[edge.u.index()] + hub_row[edge.v.index()];
        let mut candidates: Vec<Edge> = problem.all_candidates().collect();
        candidates.sort_by(|a, b| remoteness(b).total_cmp(&remoteness(a)));
        candidates.truncate(max_count / 4);
        for end in candidates.iter().flat_map(|edge| [edge.u, edge.v]) {
            if !cover.centres.contains(&end) {
                cover.add(end);
            }
        }
    }

    // Every fourth landmark is a source while any is left, so that their pairs are represented.
    while cover.centres.len() < max_count {
        let wants_source = cover.centres.len() % 4 == 1;
        let sources = cover
            .non_centres()
            .filter(|&(vertex, _)| wants_source && problem.sources().contains(vertex));
        let Some((next, _)) = first_farthest(sources).or_else(|| cover.farthest()) else {
            break;
        };
        cover.add(next);
    }
    cover.centres
}
