//! Orders vertices, or other numbered things, by a value that a table gives each. Ties keep their order.

use super::VertexId;

/// Sorts `vertices` by their entries in a `row` of distances, the farthest first.
pub fn sort_farthest_first(vertices: &mut [VertexId], row: &[f64]) {
    vertices.sort_by(|a, b| row[b.index()].total_cmp(&row[a.index()]));
}

/// Sorts `indices` by the entries of `values` that they point to, the highest first.
pub fn sort_highest_first(indices: &mut [usize], values: &[f64]) {
    indices.sort_by(|&a, &b| values[b].total_cmp(&values[a]));
}
