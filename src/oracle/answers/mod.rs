//! The answers that are reported, with intervals: a pair, a row, and the reach.
//!
//! | file | does |
//! | --- | --- |
//! | `pair`, `row` | Choose a method for each block, and multiply the results. |
//! | `reach` | Finds the worst pair in one of the next three ways, and measures it afresh. |
//! | `screening` | Finds it on plain worlds. |
//! | `rare_reach`, `midpoints` | Find it where the reach is too near 0 for plain worlds. |
//! | `reliable_reach` | Finds it where the reach is too near 1. |
//! | `fresh_rows`, `vertex_reach`, `reach_input` | Hold what those steps share. |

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
use crate::oracle::error::OracleError;
use crate::oracle::estimate::{Estimate, Measurement, Reach};
use crate::oracle::limits::Limits;
use crate::oracle::options::{Method, OracleOptions};
use crate::oracle::seed::Seed;
use crate::oracle::structure::blocks::Blocks;
use crate::oracle::structure::subgraph::Subgraph;
use pair::Precision;
use vertex_reach::VertexReach;

/// In a disconnected graph, the vertices' figures come from the rows of at most this many sources.
const MAX_ROWS_IF_DISCONNECTED: usize = 4;

/// The probability that a world connects `u` and `v`.
pub fn proximity(
    graph: &Graph,
    u: VertexId,
    v: VertexId,
    options: &OracleOptions,
) -> Result<Estimate, OracleError> {
    let limits = Limits::new(options)?;
    let u = graph.check_vertex(u)?.index();
    let v = graph.check_vertex(v)?.index();
    let blocks = Blocks::new(&Subgraph::of(graph));
    let precision = Precision {
        tolerance: limits.tolerance(),
        work_share: 1.0,
    };
    let seed = Seed::new(options.seed).named("pair");
    // The ends are sorted, so that the answer does not depend on their order.
    let estimate = pair::proximity(&blocks, [u.min(v), u.max(v)], &limits, precision, seed)?;
    Ok(estimate.finish())
}

/// The proximity of `source` to each vertex.
pub fn proximities(
    graph: &Graph,
    source: VertexId,
    options: &OracleOptions,
) -> Result<Vec<Estimate>, OracleError> {
    let limits = Limits::new(options)?;
    row::row(
        &Subgraph::of(graph),
        graph.check_vertex(source)?.index(),
        &limits,
    )
}

/// The least proximity between a source and any vertex, where edges fail independently. For a whole
/// `Problem` use `reach_of`, which checks that the estimators are valid for it.
pub fn reach(
    graph: &Graph,
    sources: &Sources,
    options: &OracleOptions,
) -> Result<Reach, OracleError> {
    reach_within(graph, sources, &Limits::new(options)?)
}

/// The reach, and each vertex's least proximity to a source.
pub fn measure(
    graph: &Graph,
    sources: &Sources,
    options: &OracleOptions,
) -> Result<Measurement, OracleError> {
    measure_within(graph, sources, &Limits::new(options)?)
}

/// [`reach()`], by the estimators that `limits` allows.
pub fn reach_within(
    graph: &Graph,
    sources: &Sources,
    limits: &Limits,
) -> Result<Reach, OracleError> {
    match reach_if_disconnected(graph, sources) {
        Some(reach) => Ok(reach),
        None => Ok(measure_within(graph, sources, limits)?.reach),
    }
}

/// [`measure`], by the estimators that `limits` allows.
pub fn measure_within(
    graph: &Graph,
    sources: &Sources,
    limits: &Limits,
) -> Result<Measurement, OracleError> {
    let whole = Subgraph::of(graph);
    let Some(reach) = reach_if_disconnected(graph, sources) else {
        let seed = Seed::new(limits.options.seed).named("reach");
        return reach::measure(&whole, sources, limits, seed);
    };

    // The reach is 0. A vertex can have a positive figure only if the sources share a component.
    let listed = sources.list(graph);
    let hops = graph.adjacency().hops(reach.worst_pair.0.index());
    let vertices = if listed.iter().all(|source| hops[source.index()] != u32::MAX) {
        // The reach is already exact, so a block that is too wide is no reason to refuse it.
        let limits = if limits.requires_exact() {
            limits.with_method(Method::Auto)
        } else {
            *limits
        };
        let mut vertex_reach = VertexReach::new(graph.vertex_count(), sources);
        for source in listed.iter().take(MAX_ROWS_IF_DISCONNECTED) {
            vertex_reach.add_row(source.index(), &row::row(&whole, source.index(), &limits)?);
        }
        vertex_reach.finish()
    } else {
        vec![Estimate::ZERO; graph.vertex_count()]
    };
    Ok(Measurement {
        reach,
        vertices,
        components: graph.components().len(),
    })
}

/// If the graph is disconnected, a reach of 0, with a source and a vertex that no path joins.
fn reach_if_disconnected(graph: &Graph, sources: &Sources) -> Option<Reach> {
    let source = reach::first_source(sources);
    let hops = graph.adjacency().hops(source.index());
    let target = hops.iter().position(|&hops| hops == u32::MAX)?;
    Some(Reach {
        estimate: Estimate::ZERO,
        worst_pair: (source, VertexId::new(target)),
    })
}
