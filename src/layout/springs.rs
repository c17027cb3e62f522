//! A spring embedder: edges attract their ends, and all vertices repel each other like charges.
//!
//! The repulsion is approximated as Barnes and Hut do, on a k-d tree: a far group of vertices acts
//! as one charge at its centroid. A round then takes O(n log n + m) time.

use super::MAX_DETAILED_VERTICES;
use super::geometry::{Point, add_scaled, centroid, dot, extent, norm, offset};
use crate::graph::Adjacency;

/// A group acts as one charge if its squared diagonal is at most this times its squared distance.
/// This is θ² in the terms of Barnes and Hut.
const OPENING_THRESHOLD: f32 = 1.5;
/// This is added to each squared distance, so that the repulsion stays finite.
const SOFTENING: f32 = 1e-5;
/// A vertex moves by at most this times the force on it, since a longer step would overshoot.
const MAX_STEP_PER_FORCE: f32 = 0.6;

/// How the repulsion between two vertices falls with their distance.
#[derive(Clone, Copy, PartialEq)]
pub enum Falloff {
    /// With its square, which spaces vertices evenly.
    Steep,
    /// With its power 1.5, which sets clusters and branches apart.
    Gentle,
}

/// A group of vertices in the k-d tree. The nodes are stored in preorder.
struct TreeNode {
    centroid: Point,
    vertex_count: f32,
    squared_diagonal: f32,
    /// The index of the first node that is not in this one's subtree.
    subtree_end: usize,
}

/// Appends the tree of `points` to `tree`. Each group is halved across its longer side.
fn build_tree(points: &mut [Point], tree: &mut Vec<TreeNode>) {
    let [width, height] = extent(points);
    let diagonal = norm([width, height]);
    let index = tree.len();
    tree.push(TreeNode {
        centroid: centroid(points),
        vertex_count: points.len() as f32,
        squared_diagonal: diagonal * diagonal,
        subtree_end: 0,
    });
    if points.len() > 1 {
        let axis = usize::from(height > width);
        let middle = points.len() / 2;
        points.select_nth_unstable_by(middle, |a, b| a[axis].total_cmp(&b[axis]));
        let (first_half, second_half) = points.split_at_mut(middle);
        build_tree(first_half, tree);
        build_tree(second_half, tree);
    }
    tree[index].subtree_end = tree.len();
}

/// The repulsion on each vertex from all the others, at a charge of 1.
fn repulsions(points: &[Point], falloff: Falloff) -> Vec<Point> {
    let mut tree = Vec::with_capacity(2 * points.len());
    build_tree(&mut points.to_vec(), &mut tree);
    // A small graph can afford exact forces, and its drawing would show any loss of symmetry.
    let opening_threshold = if points.len() <= MAX_DETAILED_VERTICES {
        0.0
    } else {
        OPENING_THRESHOLD
    };
    points
        .iter()
        .map(|&point| repulsion_at(point, &tree, opening_threshold, falloff))
        .collect()
}

fn repulsion_at(
    point: Point,
    tree: &[TreeNode],
    opening_threshold: f32,
    falloff: Falloff,
) -> Point {
    let mut force = [0.0; 2];
    let mut index = 0;
    while let Some(node) = tree.get(index) {
        let away = offset(node.centroid, point);
        let squared_distance = dot(away, away);
        if node.squared_diagonal > opening_threshold * squared_distance {
            // The group is too near to act as one, so descend to its halves.
            index += 1;
            continue;
        }
        let softened = squared_distance + SOFTENING;
        // The divisor has one more power of the distance than the force, since `away` has one.
        let divisor = match falloff {
            Falloff::Steep => softened * softened.sqrt(),
            Falloff::Gentle => softened * softened.sqrt().sqrt(),
        };
        add_scaled(&mut force, away, node.vertex_count / divisor);
        index = node.subtree_end;
    }
    force
}

/// The attraction on `vertex` from its edges. Each pulls with the square of its length.
fn attraction(points: &[Point], adjacency: &Adjacency, vertex: usize) -> Point {
    let mut force = [0.0; 2];
    for (neighbour, _) in adjacency.arcs(vertex) {
        let edge = offset(points[vertex], points[neighbour]);
        // Edges between hubs pull less, so that a dense core opens up.
        let lower_degree = adjacency.degree(vertex).min(adjacency.degree(neighbour));
        add_scaled(&mut force, edge, norm(edge) / lower_degree as f32);
    }
    force
}

/// The charge at which the drawing as a whole neither grows nor shrinks: the one at which the
/// outward parts of all forces, each weighted by its distance from the centroid, sum to zero.
fn balancing_charge(points: &[Point], adjacency: &Adjacency, repulsions: &[Point]) -> f32 {
    let middle = centroid(points);
    let outward_part = |vertex: usize, force: Point| dot(offset(middle, points[vertex]), force);
    let total_attraction: f32 = (0..points.len())
        .map(|vertex| outward_part(vertex, attraction(points, adjacency, vertex)))
        .sum();
    let total_repulsion: f32 = (0..points.len())
        .map(|vertex| outward_part(vertex, repulsions[vertex]))
        .sum();
    -total_attraction / total_repulsion.max(1e-9)
}

/// Lets the forces move `points`, which should be untangled and have edges about one unit long.
pub fn settle(points: &mut [Point], adjacency: &Adjacency, falloff: Falloff, rounds: usize) {
    for round in 0..rounds {
        let repulsions = repulsions(points, falloff);
        let charge = balancing_charge(points, adjacency, &repulsions);
        // The drawing cools: the longest step falls from most of an edge to almost nothing.
        let share_left = 1.0 - round as f32 / rounds as f32;
        let max_step = 0.005 + 0.8 * share_left * share_left;
        for (vertex, repulsion) in repulsions.into_iter().enumerate() {
            let mut force = attraction(points, adjacency, vertex);
            add_scaled(&mut force, repulsion, charge);
            let step_per_force = (max_step / norm(force).max(1e-9)).min(MAX_STEP_PER_FORCE);
            add_scaled(&mut points[vertex], force, step_per_force);
        }
    }
}
