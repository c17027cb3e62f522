//! The layout of the implied metric, in which the distance between two vertices is −ln of their proximity.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::stress::{self, Term};
use super::{Point, force, frame};
use crate::graph::{Edge, Graph, VertexId};
use crate::oracle::{Effort, OracleOptions, SearchOracle};

/// Up to this many vertices, every pair's proximity is heeded.
const ALL_PAIRS: usize = 250;
/// Past that, about this many pairs are: the rows of a few pivots.
const PIVOT_PAIRS: usize = 200_000;
/// What is added to every distance, as a share of the largest, so that near-certain pairs do not coincide.
const PADDING: f32 = 0.04;

pub fn arrange(graph: &Graph, added: &[Edge], seed: u64) -> Vec<Point> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let start = force::arrange(graph, seed);
    let search_oracle = SearchOracle::new(
        graph,
        &OracleOptions {
            effort: Effort::Quick,
            seed,
            ..OracleOptions::default()
        },
    );
    let components = graph.components();
    // The largest distance is drawn as long as the force layout is wide.
    let (low, high) = frame::bounds(&start);
    let width = (high[0] - low[0]).max(1.0);
    let unit = width / diameter(&search_oracle, components[0][0]).max(1e-3);
    let padding = PADDING * width * (34.0 / start.len() as f32).sqrt().min(1.0);

    let mut points = start.clone();
    stress::relax(
        &mut points,
        &mut terms(&search_oracle, unit, padding),
        0.05,
        &mut rng,
    );
    frame::align(&mut points, &start);
    if components.len() > 1 {
        let drawing = |members: &Vec<VertexId>| {
            members
                .iter()
                .map(|member| points[member.index()])
                .collect()
        };
        points = frame::pack(&components, components.iter().map(drawing).collect());
    }
    if !added.is_empty() {
        let without = points.clone();
        stress::relax(
            &mut points,
            &mut terms(&search_oracle.with_edges(added), unit, padding),
            0.05,
            &mut rng,
        );
        frame::align(&mut points, &without);
    }
    let (low, high) = frame::bounds(&points);
    let room = (high[0] - low[0]).max(high[1] - low[1]) / (start.len() as f32).sqrt();
    frame::spread(&mut points, 0.36 * room.min(1.0));
    points
}

/// About the largest distance in the component of `start`: the largest from the vertex that is farthest from it.
fn diameter(search_oracle: &SearchOracle, start: VertexId) -> f32 {
    let farthest = |from: VertexId| {
        let row = search_oracle.row(from);
        let finite = row
            .iter()
            .copied()
            .enumerate()
            .filter(|(_, distance)| distance.is_finite());
        finite
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap_or((from.index(), 0.0))
    };
    farthest(VertexId::new(farthest(start).0)).1 as f32
}

fn terms(search_oracle: &SearchOracle, unit: f32, padding: f32) -> Vec<Term> {
    let graph = search_oracle.graph();
    let count = graph.vertex_count();
    let drawn = |distance: f64| distance as f32 * unit + padding;
    let row = |vertex| {
        search_oracle
            .row(VertexId::new(vertex))
            .iter()
            .map(|&distance| drawn(distance))
            .collect()
    };
    // Without every row, an edge's ends are taken to be as close as the edge and their other edges allow.
    let edge_term = |edge: &Edge| {
        let ways = graph.degree(edge.u).min(graph.degree(edge.v)) as f64;
        Term::new(
            edge.u.index(),
            edge.v.index(),
            drawn(edge.probability.length() / ways),
        )
    };
    let rows = if count <= ALL_PAIRS {
        count
    } else {
        (PIVOT_PAIRS / count).clamp(8, 50)
    };
    stress::terms(
        count,
        rows,
        row,
        graph.edges().iter().map(edge_term).collect(),
    )
}
