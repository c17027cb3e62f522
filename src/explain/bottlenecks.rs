//! The existing edges whose failure matters most to the worst pair.
//!
//! Edges are ranked by how much the pair's proximity would rise if the edge never failed. For an edge of probability p
//! that is (1 − p)/p times the proximity that is lost without it, so among equal edges the one most missed comes first.
//! A bridge between the pair needs no measuring. Where the other edges are many, worlds pick a shortlist of them.

use serde::{Deserialize, Serialize};

use super::shortlist::order_by_promise;
use super::{Namer, affordable};
use crate::augment::Progress;
use crate::graph::{Edge, Graph};
use crate::oracle::{
    self, Blocks, Estimate, OracleError, OracleOptions, Reach, Seed, Subgraph, ln_odds, rounding,
};
use crate::parallel;
use crate::text::{Notation, counted};

/// How many edges are ranked.
const RANKED: usize = 8;
/// How many are measured to find those, and how many on a large graph, where each answer is slow.
const MEASURED: usize = 32;
const MEASURED_IF_LARGE: usize = 12;
/// A graph with more edges than this is large.
const LARGE: usize = 2000;

/// An existing edge, and the worst pair's proximity when it fails.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bottleneck {
    pub edge: Edge,
    pub without: Estimate,
}

/// What holds a reach down.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bottlenecks {
    pub reach: Reach,
    /// The edges that matter most, in order. One whose loss is too small to measure is left out.
    pub ranked: Vec<Bottleneck>,
    /// How many existing edges that can fail are each on every path between the pair.
    pub bridges: usize,
}

/// What holds down `reach`, which is that of `graph` with the plan `added`.
pub fn bottlenecks(
    graph: &Graph,
    added: &[Edge],
    reach: Reach,
    options: &OracleOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Bottlenecks, OracleError> {
    let planned = graph.with_edges(added);
    let (u, v) = reach.worst_pair;
    let source = graph.check_vertex(u)?.index();
    let target = graph.check_vertex(v)?.index();
    let whole = Subgraph::of(&planned);
    let edges = planned.edges();
    let blocks = Blocks::new(&whole);
    let mut bridges = Vec::new();
    let mut others = Vec::new();
    for crossing in blocks.between(source, target).unwrap_or_default() {
        let numbers = &blocks.blocks[crossing.block].edge_numbers;
        if numbers.len() == 1 {
            bridges.extend(numbers)
        } else {
            others.extend(numbers)
        }
    }
    let is_ranked =
        |&number: &usize| number < graph.edges().len() && edges[number].probability.get() < 1.0;
    // The logarithm of the share by which the proximity would rise if the edge never failed.
    let cost = |number: usize, without: Estimate| {
        libm::log(-libm::expm1(without.ln - reach.estimate.ln))
            - ln_odds(-whole.edges[number].length)
    };
    let mut found: Vec<(usize, Estimate)> = bridges
        .iter()
        .copied()
        .filter(is_ranked)
        .map(|number| (number, Estimate::ZERO))
        .collect();
    let bridge_count = found.len();
    // No edge costs more than it would as a bridge.
    let mut costs: Vec<f64> = found
        .iter()
        .map(|&(number, without)| cost(number, without))
        .collect();
    costs.sort_by(|a, b| b.total_cmp(a));
    let to_beat = costs.get(RANKED - 1).copied().unwrap_or(f64::NEG_INFINITY);
    others.retain(|&number| is_ranked(&number) && cost(number, Estimate::ZERO) > to_beat);

    let measured = if edges.len() > LARGE {
        MEASURED_IF_LARGE
    } else {
        MEASURED
    };
    if others.len() > measured {
        progress(Progress::at("Finding the edges that matter", 0.1));
        order_by_promise(
            &mut others,
            &whole,
            &bridges,
            reach,
            Seed::new(options.seed).named("bottlenecks"),
        );
        others.truncate(measured);
    }
    progress(Progress::at("Taking each of them out", 0.3));
    let options = affordable(options, others.len(), edges.len());
    let answers = parallel::map(others.len(), |at| {
        oracle::proximity(&planned.without_edge(others[at]), u, v, &options)
    });
    for (&number, without) in others.iter().zip(answers) {
        let without = without?;
        if without.ln_high + rounding(without.ln_high) < reach.estimate.ln {
            found.push((number, without));
        }
    }
    // Edges that tie, up to rounding, come in the order in which a message meets them.
    let hops = planned.adjacency().hops(source);
    found.sort_by_cached_key(|&(number, without)| {
        let (near, far) = edges[number].ends();
        (
            libm::round(-1e7 * cost(number, without)) as i64,
            hops[near].min(hops[far]),
            number,
        )
    });
    let ranked = found
        .iter()
        .take(RANKED)
        .map(|&(number, without)| Bottleneck {
            edge: edges[number],
            without,
        });
    Ok(Bottlenecks {
        reach,
        ranked: ranked.collect(),
        bridges: bridge_count,
    })
}

impl Bottlenecks {
    /// What stands over the list, or in its place.
    pub fn sentence(&self, name: Namer<'_>, notation: Notation) -> String {
        let Reach {
            estimate,
            worst_pair: (u, v),
        } = self.reach;
        let pair = format!("{} and {}", name(u), name(v));
        if estimate.is_exact() && estimate.ln == f64::NEG_INFINITY {
            return format!("No path joins {pair}, so no edge matters to them.");
        }
        if estimate.is_exact() && estimate.ln == 0.0 {
            return "Every pair is sure to be connected.".to_owned();
        }
        let state = if notation == Notation::Failure {
            "cut off"
        } else {
            "connected"
        };
        let is_uneven = self
            .ranked
            .iter()
            .any(|it| it.edge.probability != self.ranked[0].edge.probability);
        let how = if is_uneven {
            ", in order of that loss times how often the edge fails"
        } else {
            ""
        };
        let bridges = match self.bridges {
            0 => String::new(),
            1 => ", and one edge is on every path between them".to_owned(),
            count => format!(
                ", and {} are on every path between them",
                counted(count, "edge")
            ),
        };
        let rest = match self.ranked.len() {
            0 => "No one existing edge makes a measurable difference to them.".to_owned(),
            _ => format!("These existing edges' failures cost them most{how}{bridges}."),
        };
        format!(
            "The worst pair, {pair}, is {state} with chance {}. {rest}",
            estimate.written_as(notation).headline()
        )
    }

    /// What to write over the pair's figure for each edge.
    pub fn heading(notation: Notation) -> &'static str {
        if notation == Notation::Failure {
            "Failure without it"
        } else {
            "Proximity without it"
        }
    }
}

impl Bottleneck {
    /// The pair's figure without this edge, and its interval.
    pub fn figure(&self, notation: Notation) -> String {
        let written = self.without.written_as(notation);
        match self.without {
            without if without == Estimate::ZERO => "no path".to_owned(),
            without if without.is_exact() => written.headline(),
            _ => format!("{} ({})", written.headline(), written.range()),
        }
    }
}
