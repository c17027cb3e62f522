//! The layout of the implied metric, in which the distance between two vertices is −ln of their
//! proximity. It starts from the force layout, and minimises the stress of those distances.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::geometry::{Point, extent};
use super::stress::{self, Term};
use super::{finishing, force};
use crate::graph::{Edge, Graph, VertexId};
use crate::oracle::{Effort, OracleOptions, SearchOracle};

/// Up to this many vertices, the stress has a term for every pair.
const MAX_ALL_PAIRS_VERTICES: usize = 250;
/// A larger graph has about this many terms, which are the rows of a few pivots.
const PIVOT_TERM_COUNT: usize = 200_000;
const MIN_PIVOTS: usize = 8;
const MAX_PIVOTS: usize = 50;
/// This share of the drawing's width is added to every distance, so that pairs which are almost
/// surely connected do not coincide.
const PADDING_SHARE: f32 = 0.04;
/// With more vertices than this, the padding shrinks as the room for each vertex does.
const MAX_FULLY_PADDED_VERTICES: f32 = 34.0;
/// The first step of the descent is small, so that the drawing still resembles its start.
const FIRST_STEP_SIZE: f64 = 0.05;
/// The least distance between two vertices, as a share of what an even spread would give them.
const VERTEX_GAP_SHARE: f32 = 0.36;

/// How a distance in the implied metric becomes a length in the drawing.
#[derive(Clone, Copy)]
struct DrawingScale {
    factor: f32,
    padding: f32,
}

impl DrawingScale {
    fn length_of(self, distance: f64) -> f32 {
        distance as f32 * self.factor + self.padding
    }
}

pub fn arrange(graph: &Graph, added: &[Edge], seed: u64) -> Vec<Point> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let options = OracleOptions {
        effort: Effort::Quick,
        seed,
        ..OracleOptions::default()
    };
    let oracle = SearchOracle::new(graph, &options);
    let components = graph.components();
    let start = force::arrange(graph, seed);
    let vertex_count = graph.vertex_count() as f32;

    // The largest distance is drawn as long as the force layout is wide.
    let start_width = extent(&start)[0].max(1.0);
    let padding_shrinkage = (MAX_FULLY_PADDED_VERTICES / vertex_count).sqrt().min(1.0);
    let scale = DrawingScale {
        factor: start_width / approximate_diameter(&oracle, components[0][0]).max(1e-3),
        padding: PADDING_SHARE * start_width * padding_shrinkage,
    };
    let mut fitted_to = |oracle: &SearchOracle, previous: &[Point]| {
        let mut points = previous.to_vec();
        let mut terms = stress_terms(oracle, scale);
        stress::minimise(&mut points, &mut terms, FIRST_STEP_SIZE, &mut rng);
        finishing::align(&mut points, previous);
        points
    };

    // Fit the graph as it is. No term holds two components apart, so they are packed again.
    let mut points = fitted_to(&oracle, &start);
    if components.len() > 1 {
        let drawings = components
            .iter()
            .map(|members| members.iter().map(|it| points[it.index()]).collect())
            .collect();
        points = finishing::pack(&components, drawings);
    }

    // Fit it again with the added edges, at the same scale, so that their pull can be seen.
    if !added.is_empty() {
        points = fitted_to(&oracle.with_edges(added), &points);
    }

    let [width, height] = extent(&points);
    let even_spacing = width.max(height) / vertex_count.sqrt();
    finishing::separate_vertices(&mut points, VERTEX_GAP_SHARE * even_spacing.min(1.0));
    points
}

/// About the largest distance in the component of `start`, by a double sweep: it is the largest
/// distance from the vertex that is farthest from `start`.
fn approximate_diameter(oracle: &SearchOracle, start: VertexId) -> f32 {
    let farthest_from = |vertex: VertexId| {
        let row = oracle.row(vertex);
        let distances = row.iter().copied().enumerate();
        distances
            .filter(|(_, distance)| distance.is_finite())
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap_or((vertex.index(), 0.0))
    };
    let (far_vertex, _) = farthest_from(start);
    let (_, diameter) = farthest_from(VertexId::new(far_vertex));
    diameter as f32
}

fn stress_terms(oracle: &SearchOracle, scale: DrawingScale) -> Vec<Term> {
    let graph = oracle.graph();
    let vertex_count = graph.vertex_count();
    let lengths_from = |vertex| {
        let row = oracle.row(VertexId::new(vertex));
        row.iter().map(|&it| scale.length_of(it)).collect()
    };
    if vertex_count <= MAX_ALL_PAIRS_VERTICES {
        return stress::all_pair_terms(vertex_count, lengths_from);
    }

    // The distance between an edge's ends is in no pivot's row, so it is guessed. They are taken
    // to be joined by as many routes like the edge as their degrees allow.
    let edge_term = |edge: &Edge| {
        let route_count = graph.degree(edge.u).min(graph.degree(edge.v)) as f64;
        let length = scale.length_of(edge.probability.distance() / route_count);
        Term::new(edge.u.index(), edge.v.index(), length)
    };
    let mut terms: Vec<Term> = graph.edges().iter().map(edge_term).collect();
    let pivot_count = (PIVOT_TERM_COUNT / vertex_count).clamp(MIN_PIVOTS, MAX_PIVOTS);
    terms.extend(stress::pivot_terms(vertex_count, pivot_count, lengths_from));
    terms
}
