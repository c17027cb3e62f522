//! Regions around weak vertices, and how hard it is to escape from them.
//!
//! A *region* is a connected set of vertices, one of which is its *centre*. A vertex *escapes* if
//! working edges connect it to a vertex outside its region. The *escape distance* is −ln of the
//! probability of that, so a region with a high escape distance is a weak spot of the graph.
//!
//! The proofs rely on two things here: that an escape distance is never overstated (`escape.rs`),
//! and that packed regions are as far apart as is promised (`packing.rs`). Which regions are grown
//! (`growth.rs`) and in which order they are packed is heuristic. It affects how low a ceiling is,
//! and never whether it holds.

mod escape;
mod growth;
mod packing;

pub use escape::exact_escape_distances;
pub use packing::Packing;

use crate::effort::{self, Effort};
use crate::graph::{Problem, Sources, VertexId};
use crate::oracle::{Seed, Subgraph};
use growth::GrowthLimits;

/// The most vertices that are tried as centres.
const MAX_CENTRES: usize = 3000;
/// The most vertices in one region.
const MAX_REGION_SIZE: usize = 2000;
/// Larger budgets are treated as this one when regions are sized, so that no product overflows.
const MAX_EDGES_FOR_SIZING: usize = 1 << 20;

/// Ever larger regions around one centre. Each is a prefix of `members`.
struct NestedRegions {
    /// The centre, and then the other vertices in the order in which they join.
    members: Vec<usize>,
    /// The prefixes that are regions, by rising size and escape distance. The first is the centre
    /// alone.
    prefixes: Vec<Prefix>,
}

#[derive(Clone, Copy)]
struct Prefix {
    size: usize,
    escape_distance: f64,
}

impl NestedRegions {
    fn regions(&self) -> impl DoubleEndedIterator<Item = Region<'_>> {
        self.prefixes.iter().map(|&prefix| Region {
            nested: self,
            prefix,
        })
    }
}

/// One region.
#[derive(Clone, Copy)]
pub struct Region<'a> {
    nested: &'a NestedRegions,
    prefix: Prefix,
}

impl<'a> Region<'a> {
    pub fn centre(self) -> VertexId {
        VertexId::new(self.nested.members[0])
    }

    /// The region's vertices, with the centre first.
    pub fn members(self) -> &'a [usize] {
        &self.nested.members[..self.prefix.size]
    }

    /// A sure lower bound on −ln of the probability that the centre escapes by the old edges.
    pub fn escape_distance(self) -> f64 {
        self.prefix.escape_distance
    }
}

/// The regions that the bounds choose from. Those around different centres may overlap.
pub struct WeakSpots {
    /// If there is a `source`, the regions around it come first.
    by_centre: Vec<NestedRegions>,
    /// The one source that the proofs use, or `None` if every vertex is a source. Ignoring the
    /// other sources can only raise the reach, so a ceiling for this one holds for them all.
    pub source: Option<usize>,
    /// Every finite escape distance that some region has, in rising order.
    pub escape_distances: Vec<f64>,
    /// About how many edges a good plan has. The regions are sized for this.
    pub typical_edge_count: usize,
}

impl WeakSpots {
    /// Grows regions around the vertices that look weakest. `None` if there is only one vertex.
    pub fn find(problem: &Problem, graph: &Subgraph, effort: Effort) -> Option<Self> {
        let vertex_count = graph.vertex_count();
        if vertex_count < 2 {
            return None;
        }
        let mut typical_edge_count = problem.most_affordable_edges().min(MAX_EDGES_FOR_SIZING);
        if problem.max_cost().is_some() {
            // A sum is seldom spent on the very cheapest edges, so it buys fewer than it could.
            typical_edge_count = typical_edge_count.min(vertex_count / 8 + 1);
        }
        // The source with the fewest edges is likely to be the weakest.
        let source = match problem.sources() {
            Sources::All => None,
            Sources::Only(sources) => sources
                .iter()
                .map(|source| source.index())
                .min_by_key(|&source| graph.adjacency.degree(source)),
        };

        let centre_count = effort::WEAK_SPOTS_PER_EDGE.at(effort) * typical_edge_count
            + effort::WEAK_SPOTS.at(effort);
        // The bounds need up to 2k + 2 regions. One may take three times its even share of the
        // vertices, but must leave a vertex outside to escape to.
        let triple_share = 3 * vertex_count / (2 * typical_edge_count + 2);
        let limits = GrowthLimits {
            max_centres: centre_count.min(MAX_CENTRES),
            max_size: triple_share.clamp(2, MAX_REGION_SIZE).min(vertex_count - 1),
            max_solver_states: effort::REGION_STATES.at(effort),
        };
        let by_centre = growth::grow_all(graph, source, limits);

        let mut escape_distances: Vec<f64> = by_centre
            .iter()
            .flat_map(NestedRegions::regions)
            .map(Region::escape_distance)
            .filter(|distance| distance.is_finite())
            .collect();
        escape_distances.sort_by(f64::total_cmp);
        escape_distances.dedup();
        Some(Self {
            by_centre,
            source,
            escape_distances,
            typical_edge_count,
        })
    }

    /// The region that holds only the source, unless every vertex is a source.
    pub fn source_region(&self) -> Option<Region<'_>> {
        self.source.and_then(|_| self.by_centre[0].regions().next())
    }

    /// For each centre, its smallest region that has at least this escape distance. They are in a
    /// good order for greedy packing: the smallest first, and of those the hardest to escape from.
    pub fn smallest_regions(&self, min_escape_distance: f64) -> Vec<Region<'_>> {
        let is_weak_enough = |region: &Region<'_>| region.escape_distance() >= min_escape_distance;
        let mut regions: Vec<Region<'_>> = self
            .by_centre
            .iter()
            .filter_map(|nested| nested.regions().find(is_weak_enough))
            .collect();
        regions.sort_by(|a, b| {
            let by_size = a.prefix.size.cmp(&b.prefix.size);
            by_size.then(b.escape_distance().total_cmp(&a.escape_distance()))
        });
        regions
    }

    /// The same regions, ordered by their size times a pseudo-random factor from 1 to 3. The seed
    /// is `min_escape_distance`, so that nearby values give different packings.
    pub fn shuffled_regions(&self, min_escape_distance: f64) -> Vec<Region<'_>> {
        let seed = Seed::new(min_escape_distance.to_bits());
        let mut regions = self.smallest_regions(min_escape_distance);
        regions.sort_by_key(|region| {
            let percent = 100 + seed.at(region.centre().index() as u64).bits() % 200;
            region.prefix.size as u64 * percent
        });
        regions
    }
}
