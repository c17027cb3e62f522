//! The existing edges whose failure matters most to the worst pair.
//!
//! Edges are ranked by how much the pair's proximity would rise if the edge never failed. For an
//! edge of probability p that is (1 − p)/p times the proximity that is lost without it, so among
//! equal edges the one with the largest loss comes first. A bridge between the pair needs no
//! measuring, since all is lost without it. Where the other edges are many, a shortlist is
//! measured.

use serde::{Deserialize, Serialize};

use super::shortlist::sort_by_likely_importance;
use super::{Namer, affordable_options, pair_state, written_pair};
use crate::augment::Progress;
use crate::graph::{Edge, Graph};
use crate::oracle::{
    self, Blocks, Estimate, OracleError, OracleOptions, Reach, Seed, Subgraph, ln_odds,
    rounding_margin,
};
use crate::parallel;
use crate::text::{Notation, counted};

/// How many edges are ranked.
const MAX_RANKED: usize = 8;
/// How many edges are measured to find those.
const SHORTLIST_SIZE: usize = 32;
/// The same on a graph of more than [`LARGE_GRAPH_EDGES`] edges, where each measurement is slow.
const LARGE_GRAPH_SHORTLIST_SIZE: usize = 12;
const LARGE_GRAPH_EDGES: usize = 2000;
/// Edges whose importance agrees to about seven digits count as tied.
const TIE_RESOLUTION: f64 = 1e7;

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
    let is_existing_and_can_fail =
        |number: usize| number < graph.edges().len() && edges[number].probability.get() < 1.0;
    // The logarithm of the fraction by which the proximity would rise if the edge never failed.
    let importance = |number: usize, without: Estimate| {
        let ln_relative_loss = libm::log(-libm::expm1(without.ln - reach.estimate.ln));
        ln_relative_loss - ln_odds(-whole.edges[number].distance)
    };

    // Start with the bridges. Each entry is an edge's number and the pair's proximity without it.
    let EdgesBetween {
        bridges,
        mut on_cycles,
    } = EdgesBetween::new(&whole, source, target);
    let mut found: Vec<(usize, Estimate)> = bridges
        .iter()
        .filter(|&&number| is_existing_and_can_fail(number))
        .map(|&number| (number, Estimate::ZERO))
        .collect();
    let bridge_count = found.len();

    // No edge matters more than it would as a bridge, so enough bridges rule other edges out.
    let mut of_bridges: Vec<f64> = found
        .iter()
        .map(|&(number, without)| importance(number, without))
        .collect();
    of_bridges.sort_by(|a, b| b.total_cmp(a));
    let cutoff = *of_bridges.get(MAX_RANKED - 1).unwrap_or(&f64::NEG_INFINITY);
    on_cycles.retain(|&number| {
        is_existing_and_can_fail(number) && importance(number, Estimate::ZERO) > cutoff
    });

    // Measure a shortlist of the rest, by taking out one edge at a time.
    let shortlist_size = if edges.len() > LARGE_GRAPH_EDGES {
        LARGE_GRAPH_SHORTLIST_SIZE
    } else {
        SHORTLIST_SIZE
    };
    if on_cycles.len() > shortlist_size {
        progress(Progress::at("Finding the edges that matter", 0.1));
        let seed = Seed::new(options.seed).named("bottlenecks");
        sort_by_likely_importance(&mut on_cycles, &whole, &bridges, reach, seed);
        on_cycles.truncate(shortlist_size);
    }
    progress(Progress::at("Taking each of them out", 0.3));
    let options = affordable_options(options, on_cycles.len(), edges.len());
    let answers = parallel::map(on_cycles.len(), |position| {
        oracle::proximity(&planned.without_edge(on_cycles[position]), u, v, &options)
    });
    for (&number, without) in on_cycles.iter().zip(answers) {
        let without = without?;
        if without.ln_high + rounding_margin(without.ln_high) < reach.estimate.ln {
            found.push((number, without));
        }
    }

    // Rank them. Edges that tie come in the order in which a message meets them.
    let hops = planned.adjacency().hops(source);
    found.sort_by_cached_key(|&(number, without)| {
        let (a, b) = edges[number].ends();
        let rank = libm::round(-TIE_RESOLUTION * importance(number, without)) as i64;
        (rank, hops[a].min(hops[b]), number)
    });
    found.truncate(MAX_RANKED);
    let ranked = found.into_iter().map(|(number, without)| Bottleneck {
        edge: edges[number],
        without,
    });
    Ok(Bottlenecks {
        reach,
        ranked: ranked.collect(),
        bridges: bridge_count,
    })
}

/// The numbers of the edges that lie on some simple path between two vertices.
#[derive(Default)]
struct EdgesBetween {
    /// Those that lie on every such path.
    bridges: Vec<usize>,
    on_cycles: Vec<usize>,
}

impl EdgesBetween {
    fn new(graph: &Subgraph, source: usize, target: usize) -> Self {
        let blocks = Blocks::new(graph);
        let mut found = Self::default();
        for crossing in blocks.between(source, target).unwrap_or_default() {
            let numbers = &blocks.blocks[crossing.block].edge_numbers;
            if numbers.len() == 1 {
                found.bridges.extend(numbers);
            } else {
                found.on_cycles.extend(numbers);
            }
        }
        found
    }
}

impl Bottlenecks {
    /// The text that introduces the list, or replaces it if it is empty.
    pub fn sentence(&self, name: Namer<'_>, notation: Notation) -> String {
        let estimate = self.reach.estimate;
        let pair = written_pair(self.reach.worst_pair, name);
        if estimate.is_exact() && estimate.ln == f64::NEG_INFINITY {
            return format!("No path joins {pair}, so no edge matters to them.");
        }
        if estimate.is_exact() && estimate.ln == 0.0 {
            return "Every pair is sure to be connected.".to_owned();
        }
        format!(
            "The worst pair, {pair}, is {} {}. {}",
            pair_state(notation),
            estimate.written_as(notation).in_words(),
            self.introduction()
        )
    }

    fn introduction(&self) -> String {
        let Some(first) = self.ranked.first() else {
            // Edges that cannot fail are not ranked, however much would be lost without them.
            return "No existing edge fails often enough to make a measurable difference to them."
                .to_owned();
        };
        let differs = |other: &Bottleneck| other.edge.probability != first.edge.probability;
        let order = if self.ranked.iter().any(differs) {
            ", in order of what they would gain if the edge never failed"
        } else {
            ""
        };
        let bridges = match self.bridges {
            0 => String::new(),
            1 => " One existing edge that can fail is on every path between them.".to_owned(),
            count => format!(
                " {} that can fail are on every path between them.",
                counted(count, "existing edge")
            ),
        };
        format!("These existing edges' failures cost them most{order}.{bridges}")
    }

    /// The heading of the column that holds the pair's figure for each edge.
    pub fn heading(notation: Notation) -> &'static str {
        notation.choose("Proximity without it", "Failure without it")
    }
}

impl Bottleneck {
    /// The pair's figure without this edge, and its interval.
    pub fn figure(&self, notation: Notation) -> String {
        let written = self.without.written_as(notation);
        if self.without == Estimate::ZERO {
            "no path".to_owned()
        } else if self.without.is_exact() {
            written.headline()
        } else {
            format!("{} ({})", written.headline(), written.range())
        }
    }
}
