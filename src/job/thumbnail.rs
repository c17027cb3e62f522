//! Thumbnails of generated networks.

use serde::{Deserialize, Serialize};

use super::error::JobError;
use crate::graph::generators::Recipe;
use crate::graph::{Edge, Graph};
use crate::layout::{self, Layout, Point};

/// A network with more edges than this is counted but not drawn.
const MAX_DRAWN_EDGES: usize = 3000;

/// The size of a generated network, and a drawing of it unless it is large.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Thumbnail {
    pub vertex_count: usize,
    pub edge_count: usize,
    #[serde(with = "crate::packed")]
    pub points: Vec<Point>,
    /// The ends of each edge, as positions in `points`.
    #[serde(with = "crate::packed")]
    pub lines: Vec<(usize, usize)>,
}

pub fn thumbnail(recipe: &Recipe) -> Result<Thumbnail, JobError> {
    let network = recipe.generate()?.network;
    let mut thumbnail = Thumbnail {
        vertex_count: network.vertices.len(),
        edge_count: network.links.len(),
        ..Thumbnail::default()
    };
    if thumbnail.edge_count <= MAX_DRAWN_EDGES {
        let graph = Graph::new(&network, None)?;
        thumbnail.points = layout::arrange(&graph, &[], Layout::default_for(&network), 0);
        thumbnail.lines = graph.edges().iter().map(Edge::ends).collect();
    }
    Ok(thumbnail)
}
