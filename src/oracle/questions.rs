//! The questions that the oracle answers with intervals.

use super::blocks::Blocks;
use super::levels::Levels;
use super::pair::{self, Precision};
use super::piece::Piece;
use super::{Estimate, Measurement, Method, OracleError, OracleOptions, Reach, Seed, limits, row};
use crate::graph::{Graph, Sources, VertexId};

/// In a disconnected graph, the figures for the vertices come from the rows of at most this many sources.
const SOURCES_SHOWN: usize = 4;

fn check(options: &OracleOptions) -> Result<(), OracleError> {
    if options.worlds == Some(0) { Err(OracleError::NoWorlds) } else { Ok(()) }
}

/// The probability that a world connects `u` and `v`.
pub fn proximity(graph: &Graph, u: VertexId, v: VertexId, options: &OracleOptions) -> Result<Estimate, OracleError> {
    check(options)?;
    let (u, v) = (graph.check_vertex(u)?.index(), graph.check_vertex(v)?.index());
    let precision = Precision { tolerance: limits::tolerance(options), share: 1.0 };
    let seed = Seed::new(options.seed).named("pair");
    pair::proximity(&Blocks::new(&Piece::of(graph)), (u.min(v), u.max(v)), options, precision, seed)
}

/// The proximity of `source` to each vertex.
pub fn proximities(graph: &Graph, source: VertexId, options: &OracleOptions) -> Result<Vec<Estimate>, OracleError> {
    check(options)?;
    row::row(&Piece::of(graph), graph.check_vertex(source)?.index(), options)
}

/// The least proximity between a source and any vertex.
pub fn reach(graph: &Graph, sources: &Sources, options: &OracleOptions) -> Result<Reach, OracleError> {
    check(options)?;
    match cut_off_pair(graph, sources) {
        Some(worst_pair) => Ok(Reach { estimate: Estimate::ZERO, worst_pair }),
        None => Ok(measure(graph, sources, options)?.reach),
    }
}

/// The reach, and each vertex's least proximity to a source.
pub fn measure(graph: &Graph, sources: &Sources, options: &OracleOptions) -> Result<Measurement, OracleError> {
    check(options)?;
    let whole = Piece::of(graph);
    let Some(worst_pair) = cut_off_pair(graph, sources) else {
        return super::reach::measure(&whole, sources, options, Seed::new(options.seed).named("reach"));
    };
    let (listed, hops) = (sources.list(graph), graph.adjacency().hops(worst_pair.0.index()));
    let mut levels = Levels::new(graph.vertex_count(), sources);
    if listed.iter().all(|source| hops[source.index()] != u32::MAX) {
        let method = if options.method == Method::Exact { Method::Auto } else { options.method };
        for source in listed.iter().take(SOURCES_SHOWN) {
            levels.see(source.index(), &row::row(&whole, source.index(), &OracleOptions { method, ..*options })?);
        }
    } else {
        levels.least.fill(Estimate::ZERO);
    }
    let reach = Reach { estimate: Estimate::ZERO, worst_pair };
    Ok(Measurement { reach, vertices: levels.least, components: graph.components().len() })
}

/// A source and a vertex with no path between them, if the graph is disconnected.
fn cut_off_pair(graph: &Graph, sources: &Sources) -> Option<(VertexId, VertexId)> {
    let source = match sources {
        Sources::All => VertexId::new(0),
        Sources::Only(listed) => listed[0],
    };
    let target = graph.adjacency().hops(source.index()).iter().position(|&hops| hops == u32::MAX)?;
    Some((source, VertexId::new(target)))
}
