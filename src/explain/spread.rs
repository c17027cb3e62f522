//! The edge probability at which a message gets to a given share of the vertices, on average.
//!
//! Give each edge the least α at which it works, and add the edges in that order: one pass gives a world at every α
//! (Newman and Ziff, 2000).

use rand::Rng;

use crate::graph::{GraphData, Link, Probability, Settings, UnionFind};
use crate::oracle::{Seed, ln_at_odds, ln_odds};
use crate::text::percent;

/// The logarithm of α's odds is cut into this many steps, which lie within [`MOST_LN_ODDS`] of 0.
const STEPS: usize = 6400;
const MOST_LN_ODDS: f64 = 16.0;
/// The passes times the edges of each, and the range that the passes are kept in.
const WORK: usize = 2_000_000;
const FEWEST_PASSES: usize = 16;
const MOST_PASSES: usize = 20_000;

/// Why no probability gives the share. Each holds the logarithm of the nearest share that one does give.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SpreadError {
    #[error("a message's source alone is {} of the vertices, so it always gets to at least that many", percent(*.0))]
    TooFew(f64),
    #[error(
        "the graph is in pieces, so even over edges that never fail a message gets to only {} of the vertices on average",
        percent(*.0)
    )]
    TooMany(f64),
}

/// The α, for every edge of the checked `network`, at which a message from a random source gets to `share` of
/// the vertices on average, itself included. It is sampled, and has three digits.
pub fn alpha_for_spread(
    network: &GraphData,
    settings: &Settings,
    share: Probability,
    seed: u64,
) -> Result<Probability, SpreadError> {
    let count = network.vertices.len();
    // Each set of joined vertices, as its size and its sources.
    let mut alone = vec![[1, u64::from(settings.sources.is_empty())]; count];
    let mut stand_ins: Vec<usize> = (0..count).collect();
    for source in settings.sources.iter().map(|source| source.index()) {
        // Where any source will do, they are one vertex that counts for several.
        let first = if settings.any_source {
            settings.sources[0].index()
        } else {
            source
        };
        stand_ins[source] = first;
        alone[first] = [
            alone[first][0]
                + if first == source {
                    0
                } else {
                    std::mem::take(&mut alone[source][0])
                },
            1,
        ];
    }
    let passes = (WORK / network.links.len().max(1)).clamp(FEWEST_PASSES, MOST_PASSES);
    let mut random = Seed::new(seed).named("spread").rng();
    let mut joined = vec![0; STEPS];
    let width = 2.0 * MOST_LN_ODDS / STEPS as f64;
    for _ in 0..passes {
        let step_of = |(number, link): (usize, &Link)| {
            let ln_failure = libm::log(1.0 - random.random::<f64>()) / f64::from(link.tries.max(1));
            (
                (((MOST_LN_ODDS - ln_odds(ln_failure)) / width) as usize).min(STEPS - 1),
                number,
            )
        };
        let mut order: Vec<(usize, usize)> =
            network.links.iter().enumerate().map(step_of).collect();
        order.sort_unstable();
        let mut sets = UnionFind::new(count);
        let mut sizes = alone.clone();
        for (step, number) in order {
            let [a, b] = [network.links[number].u, network.links[number].v]
                .map(|end| sets.find(stand_ins[end.index()]));
            if sets.union(a, b) {
                joined[step] += sizes[a][0] * sizes[b][1] + sizes[b][0] * sizes[a][1];
                sizes[a.min(b)] = [0, 1].map(|part| sizes[a][part] + sizes[b][part]);
            }
        }
    }
    let mut pairs = passes as u64
        * alone
            .iter()
            .map(|[size, sources]| size * sources)
            .sum::<u64>();
    let all = passes as f64 * count as f64 * alone.iter().map(|set| set[1]).sum::<u64>() as f64;
    let wanted = share.get() * all;
    if pairs as f64 >= wanted {
        return Err(SpreadError::TooFew(libm::log(pairs as f64 / all)));
    }
    for (step, &more) in joined.iter().enumerate() {
        pairs += more;
        if pairs as f64 >= wanted {
            let ln_odds = (step as f64 + 0.5) * width - MOST_LN_ODDS;
            return Ok(rounded(if share.get() == 1.0 {
                1.0
            } else {
                libm::exp(ln_at_odds(ln_odds))
            }));
        }
    }
    Err(SpreadError::TooMany(libm::log(pairs as f64 / all)))
}

/// To three digits of `alpha` or of its failure, whichever is smaller.
fn rounded(alpha: f64) -> Probability {
    let scale = libm::exp10((2.0 - libm::floor(libm::log10(alpha.min(1.0 - alpha)))).min(12.0));
    Probability::new(libm::round(alpha * scale) / scale).expect("the steps lie between 0 and 1")
}
