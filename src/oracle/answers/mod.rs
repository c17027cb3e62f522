//! The answers that are reported, with intervals: a pair, a row, and the reach.

mod display;
pub mod estimate;
mod fresh_rows;
mod midpoints;
pub mod pair;
mod rare_reach;
mod reach;
mod reach_input;
mod reliable_reach;
mod row;
mod screening;
mod vertex_reach;

use crate::graph::{Graph, Sources, VertexId};
use crate::oracle::answers::pair::Precision;
use crate::oracle::answers::vertex_reach::VertexReach;
use crate::oracle::structure::blocks::Blocks;
use crate::oracle::structure::subgraph::Subgraph;
use crate::oracle::{
    Estimate, Measurement, Method, OracleError, OracleOptions, Reach, Seed, limits,
};

/// In a disconnected graph, the figures for the vertices come from the rows of at most this many sources.
const SOURCES_SHOWN: usize = 4;

fn check(options: &OracleOptions) -> Result<(), OracleError> {
    if options.worlds == Some(0) {
        Err(OracleError::NoWorlds)
    } else {
        Ok(())
    }
}

/// The probability that a world connects `u` and `v`.
pub fn proximity(
    graph: &Graph,
    u: VertexId,
    v: VertexId,
    options: &OracleOptions,
) -> Result<Estimate, OracleError> {
    check(options)?;
    let (u, v) = (
        graph.check_vertex(u)?.index(),
        graph.check_vertex(v)?.index(),
    );
    let precision = Precision {
        tolerance: limits::tolerance(options),
        share: 1.0,
    };
    let seed = Seed::new(options.seed).named("pair");
    pair::proximity(
        &Blocks::new(&Subgraph::of(graph)),
        (u.min(v), u.max(v)),
        options,
        precision,
        seed,
    )
}

/// The proximity of `source` to each vertex.
pub fn proximities(
    graph: &Graph,
    source: VertexId,
    options: &OracleOptions,
) -> Result<Vec<Estimate>, OracleError> {
    check(options)?;
    row::row(
        &Subgraph::of(graph),
        graph.check_vertex(source)?.index(),
        options,
    )
}

/// The least proximity between a source and any vertex.
pub fn reach(
    graph: &Graph,
    sources: &Sources,
    options: &OracleOptions,
) -> Result<Reach, OracleError> {
    check(options)?;
    match cut_off_pair(graph, sources) {
        Some(worst_pair) => Ok(Reach {
            estimate: Estimate::ZERO,
            worst_pair,
        }),
        None => Ok(measure(graph, sources, options)?.reach),
    }
}

/// The reach, and each vertex's least proximity to a source.
pub fn measure(
    graph: &Graph,
    sources: &Sources,
    options: &OracleOptions,
) -> Result<Measurement, OracleError> {
    check(options)?;
    let whole = Subgraph::of(graph);
    let Some(worst_pair) = cut_off_pair(graph, sources) else {
        return reach::measure(
            &whole,
            sources,
            options,
            Seed::new(options.seed).named("reach"),
        );
    };
    let listed = sources.list(graph);
    let hops = graph.adjacency().hops(worst_pair.0.index());
    let mut vertex_reach = VertexReach::new(graph.vertex_count(), sources);
    if listed.iter().all(|source| hops[source.index()] != u32::MAX) {
        let method = if options.method == Method::Exact {
            Method::Auto
        } else {
            options.method
        };
        for source in listed.iter().take(SOURCES_SHOWN) {
            vertex_reach.see(
                source.index(),
                &row::row(
                    &whole,
                    source.index(),
                    &OracleOptions { method, ..*options },
                )?,
            );
        }
    } else {
        vertex_reach.least.fill(Estimate::ZERO);
    }
    let reach = Reach {
        estimate: Estimate::ZERO,
        worst_pair,
    };
    Ok(Measurement {
        reach,
        vertices: vertex_reach.least,
        components: graph.components().len(),
    })
}

/// A source and a vertex with no path between them, if the graph is disconnected.
fn cut_off_pair(graph: &Graph, sources: &Sources) -> Option<(VertexId, VertexId)> {
    let source = match sources {
        Sources::All => VertexId::new(0),
        Sources::Only(listed) => listed[0],
    };
    let target = graph
        .adjacency()
        .hops(source.index())
        .iter()
        .position(|&hops| hops == u32::MAX)?;
    Some((source, VertexId::new(target)))
}
