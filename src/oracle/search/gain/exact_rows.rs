//! Exact rows for graphs that are small or thin enough, with a count of the work that they take.

use std::cell::Cell;
use std::sync::Arc;

use crate::graph::{Graph, Sources, VertexId};
use crate::oracle::distance::distance_at;
use crate::oracle::methods::block_solvers::BlockSolvers;
use crate::oracle::search::metric::Metric;
use crate::oracle::structure::farthest_pairs::{self, Pair};
use crate::oracle::structure::subgraph::Subgraph;

/// A dense graph of up to this many vertices is solved over its subsets, which takes 3ⁿ steps
/// whatever its edges.
const SUBSETS_MAX_VERTICES: usize = 14;
/// That recurrence subtracts nearly equal numbers, so it is trusted only for proximities above
/// this.
const SUBSETS_MIN_PROXIMITY: f64 = 1e-3;

pub struct ExactRows {
    source_of_rows: RowSource,
    vertex_count: usize,
    work: Cell<u64>,
}

enum RowSource {
    Blocks(BlockSolvers),
    Table(Vec<Arc<[f64]>>),
}

impl ExactRows {
    /// Solves `graph`, unless one of its blocks needs more than about `states` states.
    pub fn new(graph: &Graph, states: usize) -> Option<Self> {
        let vertex_count = graph.vertex_count();
        let edges = graph.edges().len();
        let dense = vertex_count <= SUBSETS_MAX_VERTICES && 2 * edges >= 5 * vertex_count;
        if let Some(table) = dense.then(|| by_subsets(graph)).flatten() {
            return Some(Self {
                source_of_rows: RowSource::Table(table),
                vertex_count,
                work: Cell::new(3u64.pow(vertex_count as u32) / 2),
            });
        }
        let solvers = BlockSolvers::new(&Subgraph::of(graph), Some(states));
        let work = Cell::new(8 * solvers.most_states as u64 + 100 * edges as u64);
        solvers.is_exact().then_some(Self {
            source_of_rows: RowSource::Blocks(solvers),
            vertex_count,
            work,
        })
    }

    /// The work done so far, in units of roughly ten nanoseconds.
    pub fn work(&self) -> u64 {
        self.work.get()
    }
}

impl Metric for ExactRows {
    fn row(&self, source: VertexId) -> Arc<[f64]> {
        match &self.source_of_rows {
            RowSource::Table(rows) => rows[source.index()].clone(),
            RowSource::Blocks(solvers) => {
                self.work
                    .set(self.work.get() + (solvers.most_states + 4 * self.vertex_count) as u64);
                solvers.exact_row(source.index()).into()
            }
        }
    }

    fn worst_pair(&self, sources: &Sources) -> Pair {
        let row_of = |origin| self.row(VertexId::new(origin));
        let threshold = |_, pair: &Pair| pair.distance;
        let found = farthest_pairs::search(
            self.vertex_count,
            sources,
            0,
            self.vertex_count,
            row_of,
            threshold,
        );
        found.examined[0].pair
    }
}

/// All distances, from the chance that each set of vertices is exactly one component (Buzacott's
/// recurrence). A set is a bit mask.
fn by_subsets(graph: &Graph) -> Option<Vec<Arc<[f64]>>> {
    let vertex_count = graph.vertex_count();
    let members = |set: usize| {
        let rests = std::iter::successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(|rest| rest.trailing_zeros() as usize)
    };
    // For each set and vertex, the chance that no edge between them works.
    let mut apart = vec![[1.0; SUBSETS_MAX_VERTICES]; 1 << vertex_count];
    for edge in graph.edges() {
        let (u, v) = edge.ends();
        let failure = 1.0 - edge.probability.get();
        (apart[1 << u][v], apart[1 << v][u]) = (failure, failure);
    }
    for set in 1..apart.len() {
        let rest = set & (set - 1);
        apart[set] = std::array::from_fn(|vertex| apart[rest][vertex] * apart[set ^ rest][vertex]);
    }
    let cut = |inside: usize, outside: usize| {
        members(inside)
            .map(|vertex| apart[outside][vertex])
            .product::<f64>()
    };
    // For each set, the chance that its own edges connect it.
    let mut connected = vec![0.0; 1 << vertex_count];
    // For each pair, the chance that it is apart and the chance that it is connected.
    let mut table = vec![vec![[0.0; 2]; vertex_count]; vertex_count];
    for set in 1..connected.len() {
        // A set is connected unless the component of its lowest vertex leaves some part of it out.
        let others = set & (set - 1);
        let mut split = 0.0;
        let mut part = others;
        while part != 0 {
            split += connected[set ^ part] * cut(part, set ^ part);
            part = (part - 1) & others;
        }
        connected[set] = 1.0 - split;
        let is_component = connected[set] * cut(set, (connected.len() - 1) ^ set);
        for u in members(set) {
            for (v, chances) in table[u].iter_mut().enumerate() {
                chances[set >> v & 1] += is_component;
            }
        }
    }
    let distance = |&[failure, proximity]: &[f64; 2]| {
        if failure < 0.5 {
            distance_at(failure).max(0.0)
        } else {
            -libm::log(proximity)
        }
    };
    let row = |u: usize| table[u].iter().map(distance).collect();
    table
        .iter()
        .flatten()
        .all(|&[_, proximity]| proximity >= SUBSETS_MIN_PROXIMITY)
        .then(|| (0..vertex_count).map(row).collect())
}
