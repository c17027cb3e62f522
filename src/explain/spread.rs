//! The edge probability at which a message gets to a given share of the vertices, on average.
//!
//! Give each edge the least α at which it works, and add the edges in that order: one pass gives a
//! world at every α (Newman and Ziff, 2000).

use rand::Rng;

use crate::graph::{GraphData, Link, Probability, Settings, UnionFind};
use crate::oracle::{Seed, ln_at_odds, ln_odds};
use crate::text::percent;

/// The logarithm of α's odds is cut into this many bins, which lie within [`MAX_LN_ODDS`] of 0.
const BIN_COUNT: usize = 6400;
const MAX_LN_ODDS: f64 = 16.0;
const BIN_WIDTH: f64 = 2.0 * MAX_LN_ODDS / BIN_COUNT as f64;
/// The work to spend, in passes times edges.
const SAMPLING_WORK: usize = 2_000_000;
const MIN_PASSES: usize = 16;
const MAX_PASSES: usize = 20_000;

/// Why no probability gives the share. Each holds the logarithm of the nearest share that one does
/// give.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SpreadError {
    #[error(
        "a message starts at {} of the vertices, so it always gets to at least that many",
        percent(*.0)
    )]
    TooFew(f64),
    #[error(
        "the graph is in pieces, so even over edges that never fail a message gets to only {} of \
         the vertices on average",
        percent(*.0)
    )]
    TooMany(f64),
}

/// The size of a connected set of vertices.
#[derive(Clone, Copy)]
struct Component {
    vertices: u64,
    sources: u64,
}

/// The graph before any edge works.
struct Singletons {
    /// The component of each vertex that represents itself.
    components: Vec<Component>,
    /// Each vertex itself, except that where any source will do, the first stands for them all.
    representatives: Vec<usize>,
}

impl Singletons {
    fn new(vertex_count: usize, settings: &Settings) -> Self {
        let single = Component {
            vertices: 1,
            sources: u64::from(settings.sources.is_empty()),
        };
        let mut components = vec![single; vertex_count];
        let mut representatives: Vec<usize> = (0..vertex_count).collect();
        for source in settings.sources.iter().map(|source| source.index()) {
            let representative = if settings.any_source {
                settings.sources[0].index()
            } else {
                source
            };
            representatives[source] = representative;
            let moved = std::mem::take(&mut components[source].vertices);
            components[representative].vertices += moved;
            components[representative].sources = 1;
        }
        Self {
            components,
            representatives,
        }
    }

    /// Draws one world at every α, and adds to each bin the pairs of a source and a vertex that
    /// become connected in it.
    fn count_pass(&self, links: &[Link], random: &mut impl Rng, new_pairs_by_bin: &mut [u64]) {
        let mut links_by_bin: Vec<(usize, usize)> = Vec::with_capacity(links.len());
        for (number, link) in links.iter().enumerate() {
            // The link works at every α whose failure is below this threshold.
            let ln_failure = libm::log(1.0 - random.random::<f64>()) / f64::from(link.tries.max(1));
            let bin = ((MAX_LN_ODDS - ln_odds(ln_failure)) / BIN_WIDTH) as usize;
            links_by_bin.push((bin.min(BIN_COUNT - 1), number));
        }
        links_by_bin.sort_unstable();

        let mut sets = UnionFind::new(self.components.len());
        let mut components = self.components.clone();
        for (bin, number) in links_by_bin {
            let ends = [links[number].u, links[number].v];
            let [root_a, root_b] = ends.map(|end| sets.find(self.representatives[end.index()]));
            if sets.union(root_a, root_b) {
                let [a, b] = [components[root_a], components[root_b]];
                new_pairs_by_bin[bin] += a.vertices * b.sources + b.vertices * a.sources;
                components[root_a.min(root_b)] = Component {
                    vertices: a.vertices + b.vertices,
                    sources: a.sources + b.sources,
                };
            }
        }
    }
}

/// The α, for every edge of the checked `network`, at which a message from a random source gets to
/// `share` of the vertices on average, itself included. It is sampled, and has three digits.
pub fn alpha_for_spread(
    network: &GraphData,
    settings: &Settings,
    share: Probability,
    seed: u64,
) -> Result<Probability, SpreadError> {
    let vertex_count = network.vertices.len();
    let singletons = Singletons::new(vertex_count, settings);
    let passes = (SAMPLING_WORK / network.links.len().max(1)).clamp(MIN_PASSES, MAX_PASSES);
    let mut random = Seed::new(seed).named("spread").rng();
    let mut new_pairs_by_bin = vec![0; BIN_COUNT];
    for _ in 0..passes {
        singletons.count_pass(&network.links, &mut random, &mut new_pairs_by_bin);
    }

    // Raise α bin by bin until enough pairs are connected. All counts are sums over the passes.
    let components = || singletons.components.iter();
    let source_count: u64 = components().map(|it| it.sources).sum();
    let pairs_without_edges: u64 = components().map(|it| it.vertices * it.sources).sum();
    let all_pairs = passes as f64 * vertex_count as f64 * source_count as f64;
    let wanted_pairs = share.get() * all_pairs;
    let mut connected_pairs = passes as u64 * pairs_without_edges;
    let ln_share = |pairs: u64| libm::log(pairs as f64 / all_pairs);
    if connected_pairs as f64 >= wanted_pairs {
        return Err(SpreadError::TooFew(ln_share(connected_pairs)));
    }
    for (bin, &new_pairs) in new_pairs_by_bin.iter().enumerate() {
        connected_pairs += new_pairs;
        if connected_pairs as f64 >= wanted_pairs {
            let ln_odds = (bin as f64 + 0.5) * BIN_WIDTH - MAX_LN_ODDS;
            let alpha = if share.get() == 1.0 {
                1.0
            } else {
                libm::exp(ln_at_odds(ln_odds))
            };
            return Ok(rounded(alpha));
        }
    }
    Err(SpreadError::TooMany(ln_share(connected_pairs)))
}

/// `alpha` to three digits of itself or of its failure, whichever is smaller.
fn rounded(alpha: f64) -> Probability {
    let first_place = libm::floor(libm::log10(alpha.min(1.0 - alpha)));
    let scale = libm::exp10((2.0 - first_place).min(12.0));
    Probability::new(libm::round(alpha * scale) / scale).expect("the bins lie between 0 and 1")
}
