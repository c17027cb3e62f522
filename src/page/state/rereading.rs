//! Keeping the user's work when the file that it came from is read another way.

use reachlab::internal::graph::{GraphData, VertexId};
use rustc_hash::FxHashMap;

use super::{Document, pairs_of};
use crate::shared::Shared;

impl Document {
    /// This work on `network`, which is another reading of its file. What names a vertex that is gone is dropped.
    pub fn reread_as(&self, network: GraphData) -> Self {
        let by_id: FxHashMap<&str, usize> = network
            .vertices
            .iter()
            .map(|vertex| &*vertex.id)
            .zip(0..)
            .collect();
        let places: Vec<Option<VertexId>> = self
            .network
            .vertices
            .iter()
            .map(|vertex| by_id.get(&*vertex.id).copied().map(VertexId::new))
            .collect();
        let coordinates = |network: &GraphData| {
            network
                .vertices
                .iter()
                .map(|it| it.coordinates)
                .collect::<Vec<_>>()
        };
        let ends = |network: &GraphData| {
            network
                .links
                .iter()
                .map(|link| (link.u, link.v))
                .collect::<Vec<_>>()
        };
        let looks_alike = coordinates(&network) == coordinates(&self.network)
            && ends(&network) == ends(&self.network);
        let mut document = Self {
            network: Shared::new(network),
            solved: None,
            ..self.clone()
        };
        document.renumber(&places);
        // Another reading may have other columns.
        let has_column = |name: &String| {
            document
                .network
                .link_attributes
                .iter()
                .any(|it| it.name.eq_ignore_ascii_case(name))
        };
        document.settings.length_column =
            document.settings.length_column.clone().filter(has_column);
        if !looks_alike {
            let fresh = Self::new("", (*document.network).clone(), document.settings.clone());
            (document.layout, document.positions, document.arranged) =
                (fresh.layout, fresh.positions, fresh.arranged);
        }
        // A planned pair may now be an edge of the graph itself.
        let problem = document.shared_problem();
        document.plan = pairs_of(&problem.priced(&document.plan));
        document.options.pinned = pairs_of(&problem.priced(&document.options.pinned));
        document
    }
}
