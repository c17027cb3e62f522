//! The oracle that algorithms work with: quick, repeatable distances that rank every vertex.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use crate::effort;
use crate::graph::{Edge, Graph, Scope, Sources, VertexId};
use crate::oracle::distance::rounding_margin;
use crate::oracle::limits;
use crate::oracle::methods::block_solvers::BlockSolvers;
use crate::oracle::methods::cuts::CutSums;
use crate::oracle::methods::sampled::{Sampler, Worlds, counts, toss_stratified};
use crate::oracle::methods::simd::{LANES, Lanes};
use crate::oracle::options::OracleOptions;
use crate::oracle::seed::Seed;
use crate::oracle::structure::farthest_pairs::{self, Pair};
use crate::oracle::structure::row_cache::RowCache;
use crate::oracle::structure::subgraph::Subgraph;

/// Its distances come from the exact solver, from sums over cuts and from plain worlds, so it
/// assumes all that they do. It also takes the worst pair to be the farthest one in a symmetric
/// metric.
pub const SCOPE: Scope = Scope::INDEPENDENT_WORST_PAIR;

/// Two sampled distances count as tied if they differ by less than this. For distances under 1, it
/// is a share of the distance.
const SAMPLED_TIE_MARGIN: f64 = 0.01;
/// The same share for sums over cuts, which have no noise.
const CUT_TIE_MARGIN: f64 = 0.001;
/// A block is judged by its cuts if nine in ten of its vertices fail less often than this, which
/// worlds would hardly see.
const CUT_SUMS_MAX_FAILURE: f64 = 0.005;
/// Its cuts are listed down to this share of the chance that its weakest vertex is cut off.
const CUT_LISTING_DEPTH: f64 = 0.003;
/// Where rows are exact, the most steps that those of one search may take.
const EXACT_ROWS_WORK: usize = 4_000_000;
/// The fewest exact rows that a search gets, whatever they cost.
const MIN_EXACT_ROWS: usize = 128;
/// A graph of up to this many edges gets twice the worlds, since they cost so little.
const SMALL_GRAPH_EDGES: usize = 300;

/// Distances, −ln proximity, in one graph. They are exact in the blocks where that is cheap, and
/// sums over cuts in those that seldom fail. Elsewhere they come from one fixed sample of worlds,
/// which [`SearchOracle::with_edges`] keeps. Nothing that is reported comes from these worlds.
pub struct SearchOracle {
    graph: Graph,
    whole: Subgraph,
    shared: Arc<SharedState>,
    /// The masks of the edges that were added to the shared graph.
    added_masks: OnceLock<Vec<Vec<Lanes>>>,
    solvers: OnceLock<BlockSolvers>,
    /// Each unsolved block is in one of these two maps.
    block_cuts: OnceLock<FxHashMap<usize, BlockCuts>>,
    block_worlds: OnceLock<FxHashMap<usize, Worlds>>,
    worlds: OnceLock<Worlds>,
    block_rows: RowCache<(usize, usize), f64>,
    rows: RowCache<usize, f64>,
}

/// What a search oracle shares with those that are made from it by adding edges.
struct SharedState {
    /// The graph with no edges added.
    graph: Graph,
    seed: Seed,
    blocks: usize,
    state_limit: Option<usize>,
    /// The most rows for one search, where they are sampled.
    row_limit: usize,
    /// The most work for listing cuts, for each edge.
    cut_work: u64,
    solvers: OnceLock<BlockSolvers>,
    worlds: OnceLock<Worlds>,
}

/// A block that seldom fails.
struct BlockCuts {
    sums: CutSums,
    /// For each vertex, the chance that all of its edges fail. It ranks those whose cuts are too
    /// unlikely to be listed.
    isolation: Vec<f64>,
}

impl BlockCuts {
    fn new(subgraph: &Subgraph, hub: usize, work_per_edge: u64) -> Option<Self> {
        // The value that a tenth of the entries exceed.
        let upper_decile = |mut chances: Vec<f64>| {
            let rank = chances.len() / 10;
            *chances
                .select_nth_unstable_by(rank, |a, b| b.total_cmp(a))
                .1
        };
        let isolation = subgraph.isolation_chances();
        let weakest = isolation.iter().copied().fold(0.0, f64::max);
        let weak = upper_decile(isolation.clone());
        if weak >= CUT_SUMS_MAX_FAILURE {
            return None;
        }
        // List deep enough to see the vertices that are weakest once the first few have new edges.
        let least = (CUT_LISTING_DEPTH * weakest)
            .min(weak / 2.0)
            .max(CUT_LISTING_DEPTH * CUT_LISTING_DEPTH * weakest);
        let sums = CutSums::new(
            subgraph,
            [hub],
            least,
            work_per_edge * (subgraph.edges.len() as u64 + 50),
        )?;
        (upper_decile(sums.row(hub)) < 2.0 * CUT_SUMS_MAX_FAILURE)
            .then_some(Self { sums, isolation })
    }

    fn row(&self, source: usize) -> Vec<f64> {
        let mut row = self.sums.row(source);
        for (vertex, distance) in row
            .iter_mut()
            .enumerate()
            .filter(|(vertex, _)| *vertex != source)
        {
            *distance = distance.max(self.isolation[source].max(self.isolation[vertex]));
        }
        row
    }
}

/// Fills a cell without holding its lock: a thread that waits for others may pick up a task that
/// wants the same cell.
fn get_or_compute<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = compute();
        cell.get_or_init(|| value)
    })
}

impl SearchOracle {
    pub fn new(graph: &Graph, options: &OracleOptions) -> Self {
        Self::with_state_limit(graph, options, effort::SEARCH_STATES.at(options.effort))
    }

    /// The same, where a block of up to `states` states is solved exactly.
    pub fn with_state_limit(graph: &Graph, options: &OracleOptions, states: usize) -> Self {
        let edge_count = graph.edges().len();
        let by_effort = effort::SEARCH_WORLDS.at(options.effort)
            * if edge_count <= SMALL_GRAPH_EDGES {
                2
            } else {
                1
            };
        let state_limit = limits::state_limit(options.method, states);
        let shared = SharedState {
            graph: graph.clone(),
            seed: Seed::new(options.seed).named("survey"),
            blocks: limits::affordable_blocks(
                options.worlds.map_or(by_effort, |worlds| worlds as usize),
                edge_count,
            ),
            state_limit,
            row_limit: effort::SEARCH_ROWS.at(options.effort),
            cut_work: effort::SEARCH_CUT_WORK.at(options.effort),
            solvers: OnceLock::new(),
            worlds: OnceLock::new(),
        };
        Self::sharing(graph.clone(), Arc::new(shared))
    }

    fn sharing(graph: Graph, shared: Arc<SharedState>) -> Self {
        Self {
            whole: Subgraph::of(&graph),
            graph,
            shared,
            added_masks: OnceLock::new(),
            solvers: OnceLock::new(),
            block_cuts: OnceLock::new(),
            block_worlds: OnceLock::new(),
            worlds: OnceLock::new(),
            block_rows: RowCache::default(),
            rows: RowCache::default(),
        }
    }

    /// The search oracle of this graph with `added`, which must be new edges, on the same worlds.
    pub fn with_edges(&self, added: &[Edge]) -> Self {
        Self::sharing(self.graph.with_edges(added), self.shared.clone())
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    fn solvers(&self) -> &BlockSolvers {
        let SharedState {
            graph,
            state_limit,
            solvers,
            ..
        } = &*self.shared;
        let first = get_or_compute(solvers, || {
            BlockSolvers::new(&Subgraph::of(graph), *state_limit)
        });
        if self.is_original() {
            return first;
        }
        get_or_compute(&self.solvers, || {
            BlockSolvers::skipping(&self.whole, *state_limit, &first.unsolvable_edges())
        })
    }

    /// Whether no edges were added.
    fn is_original(&self) -> bool {
        self.graph.edges().len() == self.shared.graph.edges().len()
    }

    /// Whether every distance is exact.
    pub fn is_exact(&self) -> bool {
        self.solvers().is_exact()
    }

    fn original_worlds(&self) -> &Worlds {
        let shared = &self.shared;
        get_or_compute(&shared.worlds, || {
            Worlds::draw_by(
                toss_stratified,
                &Subgraph::of(&shared.graph),
                shared.blocks,
                shared.seed,
            )
        })
    }

    /// For a block of worlds and an edge's number, the worlds in which it works.
    fn masks(&self) -> impl Fn(usize, usize) -> Lanes + Sync + '_ {
        let first = self.original_worlds();
        let SharedState {
            graph,
            blocks,
            seed,
            ..
        } = &*self.shared;
        let old = graph.edges().len();
        let draw = |edge: &Edge| Worlds::new_edge_masks(edge, *blocks, *seed);
        let added = get_or_compute(&self.added_masks, || {
            self.graph.edges()[old..].iter().map(draw).collect()
        });
        move |block, edge| {
            if edge < old {
                first.mask(block, edge)
            } else {
                added[edge - old][block]
            }
        }
    }

    /// The sample of worlds of the whole graph. An exact search oracle draws it too, when asked.
    pub fn worlds(&self) -> &Worlds {
        if self.is_original() {
            return self.original_worlds();
        }
        let sampler = || Arc::new(Sampler::new(&self.whole));
        get_or_compute(&self.worlds, || {
            Worlds::gather(sampler(), self.shared.blocks, self.masks())
        })
    }

    fn block_cuts(&self) -> &FxHashMap<usize, BlockCuts> {
        get_or_compute(&self.block_cuts, || {
            let solvers = self.solvers();
            let work = self.shared.cut_work;
            let list = |block: usize, hub| {
                Some((block, BlockCuts::new(solvers.subgraph(block), hub, work)?))
            };
            solvers
                .sampled()
                .filter_map(|(block, sampler)| list(block, sampler.hub()))
                .collect()
        })
    }

    /// Whether any distance comes from worlds.
    fn is_sampled(&self) -> bool {
        self.solvers().sampled().count() > self.block_cuts().len()
    }

    /// A vertex that is likely to be well connected.
    pub fn likely_hub(&self) -> VertexId {
        VertexId::new(self.whole.likely_hub())
    }

    /// The distance from that vertex to a typical one. Above about 1, the graph has no giant
    /// component to speak of, and proximity falls with every hop.
    pub fn median_distance(&self) -> f64 {
        let mut row = self.row(self.likely_hub()).to_vec();
        *row.select_nth_unstable_by(self.graph.vertex_count() / 2, f64::total_cmp)
            .1
    }

    fn block_row(&self, block: usize, entry: usize) -> Vec<f64> {
        let solvers = self.solvers();
        let cuts = self.block_cuts();
        if let Some(cuts) = cuts.get(&block) {
            return cuts.row(entry);
        }
        let worlds = get_or_compute(&self.block_worlds, || {
            let masks = self.masks();
            let mut by_block = FxHashMap::default();
            for (block, sampler) in solvers
                .sampled()
                .filter(|(block, _)| !cuts.contains_key(block))
            {
                let edge_numbers = &solvers.blocks.blocks[block].edge_numbers;
                let mask = |world_block, edge: usize| masks(world_block, edge_numbers[edge]);
                by_block.insert(
                    block,
                    Worlds::gather(sampler.clone(), self.shared.blocks, mask),
                );
            }
            by_block
        });
        let worlds = &worlds[&block];
        counts::distances(
            solvers.subgraph(block),
            entry,
            &worlds.counts(entry),
            worlds.count(),
        )
    }

    /// The distance from `source` to each vertex; infinite only where there is no path.
    pub fn row(&self, source: VertexId) -> Arc<[f64]> {
        self.rows.get(source.index(), || {
            let sampled = |block, entry| {
                self.block_rows
                    .get((block, entry), || self.block_row(block, entry))
            };
            self.solvers().row(source.index(), sampled)
        })
    }

    /// The most rows that one search may take.
    fn row_limit(&self) -> usize {
        if self.is_exact() {
            (EXACT_ROWS_WORK / (self.solvers().most_states + self.graph.vertex_count()))
                .max(MIN_EXACT_ROWS)
        } else if self.is_sampled() {
            self.shared.row_limit
        } else {
            2 * self.shared.row_limit
        }
    }

    /// The source and vertex that are farthest apart. On a large graph with many near ties, one of
    /// those.
    pub fn worst_pair(&self, sources: &Sources) -> Pair {
        self.far_pairs(sources)[0]
    }

    /// The worst pair, then the other far pairs that were met on the way to it.
    pub fn far_pairs(&self, sources: &Sources) -> Vec<Pair> {
        let share = if self.is_sampled() {
            SAMPLED_TIE_MARGIN
        } else {
            CUT_TIE_MARGIN
        };
        let tie = |distance: f64| {
            if self.is_exact() {
                rounding_margin(distance)
            } else {
                share * distance.min(1.0)
            }
        };
        let row_of = |origin: usize| self.row(VertexId::new(origin));
        let threshold = |_, pair: &Pair| pair.distance + tie(pair.distance);
        let count = self.graph.vertex_count();
        let first = self.whole.likely_hub();
        let found =
            farthest_pairs::search(count, sources, first, self.row_limit(), row_of, threshold);
        found
            .examined
            .into_iter()
            .map(|examined| examined.pair)
            .collect()
    }

    /// About the standard error of a `distance` from this search oracle.
    pub fn standard_error(&self, distance: f64) -> f64 {
        let worlds = (self.shared.blocks * LANES) as f64;
        if self.is_sampled() {
            libm::sqrt(libm::expm1(distance) / worlds).min(0.15)
        } else {
            0.0
        }
    }

    /// About what a row costs, in units of a few nanoseconds.
    pub fn row_work(&self) -> usize {
        let sampling = if self.is_exact() {
            0
        } else {
            (self.shared.blocks / 3 + 15) * self.graph.edges().len()
        };
        self.states() / 2 + 2 * self.graph.vertex_count() + sampling
    }

    /// The states of its largest exact block: what solving it, and each row, costs beyond a pass
    /// over the graph.
    pub fn states(&self) -> usize {
        self.solvers().most_states
    }

    /// The vertex that reaches the most others on average, of two likely ones.
    pub fn best_connected(&self) -> VertexId {
        let reached = |vertex: VertexId| {
            self.row(vertex)
                .iter()
                .map(|&distance| libm::exp(-distance))
                .sum::<f64>()
        };
        let central = self.hub(&Sources::All);
        let busiest = self.likely_hub();
        let on_average = if reached(busiest) > reached(central) {
            busiest
        } else {
            central
        };
        // Where few vertices reach each other at all, being near all of them counts for more.
        if reached(on_average) < 0.25 * self.graph().vertex_count() as f64 {
            central
        } else {
            on_average
        }
    }

    /// The source whose farthest vertex is nearest.
    pub fn hub(&self, sources: &Sources) -> VertexId {
        // Each candidate has a lower bound on the distance to its farthest vertex.
        let mut candidates: Vec<(VertexId, f64)> = sources
            .list(&self.graph)
            .into_iter()
            .map(|source| (source, 0.0))
            .collect();
        let busiest = self.likely_hub();
        let mut next = if sources.contains(busiest) {
            busiest
        } else {
            candidates[0].0
        };
        let mut best = next;
        let mut best_distance = f64::INFINITY;
        for _ in 0..(self.row_limit() / 2).max(4) {
            let pair = farthest_pairs::farthest(next.index(), &self.row(next), &Sources::All);
            if pair.distance < best_distance {
                best = next;
                best_distance = pair.distance;
            }
            // Each candidate's farthest vertex is at least as far as this one.
            let outlier = self.row(pair.target);
            for (source, least) in &mut candidates {
                *least = least.max(outlier[source.index()]);
            }
            candidates.retain(|&(source, least)| source != next && least < best_distance);
            let Some(&(source, _)) = candidates.iter().min_by(|a, b| a.1.total_cmp(&b.1)) else {
                break;
            };
            next = source;
        }
        best
    }
}
