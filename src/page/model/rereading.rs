//! Keeps the user's work when the file that it came from is read another way.

use rustc_hash::FxHashMap;

use super::document::Document;
use super::pair::pairs_of;
use super::shared::Shared;
use crate::graph::{GraphData, VertexId};
use crate::layout::Layout;

impl Document {
    /// This work, moved onto `network`, which is another reading of the same file.
    ///
    /// Vertices are matched by their ids. Whatever names a vertex that is gone is dropped.
    pub fn reread_as(&self, network: GraphData) -> Self {
        let mut document = self.clone();
        document.renumber(&matching_vertices(&self.network, &network));
        document.last_run = None;

        // Another reading may have other columns.
        let has_column = |name: &String| {
            let mut columns = network.link_attributes.iter();
            columns.any(|column| column.name.eq_ignore_ascii_case(name))
        };
        let length_column = &mut document.settings.length_column;
        *length_column = length_column.take().filter(has_column);

        if !have_same_drawing(&self.network, &network) {
            document.layout = Layout::default_for(&network);
            document.positions = Shared::default();
            document.is_laid_out = network.vertices.is_empty();
        }
        document.network = Shared::new(network);

        // A planned pair may now be an edge of the graph itself.
        let problem = document.problem();
        document.plan = pairs_of(&problem.allowed_edges(&document.plan));
        document.options.pinned = pairs_of(&problem.allowed_edges(&document.options.pinned));
        document
    }
}

/// For each vertex of `old`, the vertex of `new` that has the same id.
fn matching_vertices(old: &GraphData, new: &GraphData) -> Vec<Option<VertexId>> {
    let mut by_id = FxHashMap::default();
    for (index, vertex) in new.vertices.iter().enumerate() {
        by_id.insert(vertex.id.as_str(), VertexId::new(index));
    }
    let vertices = old.vertices.iter();
    vertices
        .map(|vertex| by_id.get(vertex.id.as_str()).copied())
        .collect()
}

/// Whether both have the same coordinates and the same edges, so that one layout serves both.
fn have_same_drawing(old: &GraphData, new: &GraphData) -> bool {
    let [old_coordinates, new_coordinates] =
        [old, new].map(|network| network.vertices.iter().map(|vertex| vertex.coordinates));
    let [old_ends, new_ends] =
        [old, new].map(|network| network.links.iter().map(|link| (link.u, link.v)));
    old_coordinates.eq(new_coordinates) && old_ends.eq(new_ends)
}
