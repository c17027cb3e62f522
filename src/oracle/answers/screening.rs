//! Choosing the pair that looks worst, and a lower end that holds for all the others.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::effort;
use crate::graph::VertexId;
use crate::oracle::answers::fresh_rows::{FreshRows, sampled_edges};
use crate::oracle::answers::reach_input::ReachInput;
use crate::oracle::answers::vertex_reach::VertexReach;
use crate::oracle::methods::sampled::Worlds;
use crate::oracle::methods::sampled::counts;
use crate::oracle::methods::simd::LANES;
use crate::oracle::structure::farthest_pairs::{self, FarthestPairs, Pair};
use crate::oracle::structure::row_cache::RowCache;
use crate::oracle::{Basis, Estimate, limits};

/// The pilot rules a pair out only on intervals this much wider than 95% ones: about three standard errors.
const CAUTION: f64 = 1.5;
/// A pair whose interval is wider than this share of its value has not been resolved by plain worlds.
const UNRESOLVED: f64 = 0.12;
/// Where a central row is drawn, this many of the vertices that it finds farthest get rows too.
const OUTLIERS: usize = 8;
/// That row gets one in this many of the affordable worlds. Its far entries are cheaper to estimate one by one.
const CENTRAL_SHARE: usize = 8;

/// What the worlds that choose have to say.
pub struct Screening {
    /// The pair that looks worst. Where worlds cannot tell, several, the likeliest first.
    pub suspects: Vec<(Pair, Estimate)>,
    /// The least lower end over all pairs, as a logarithm.
    pub rest_low: f64,
    pub vertex_reach: Vec<Estimate>,
    /// Where the reach is too small for worlds to tell: a central vertex and its row.
    pub central: Option<(usize, Vec<Estimate>)>,
}

impl Screening {
    pub fn new(input: ReachInput<'_>) -> Self {
        let ReachInput {
            solvers,
            sources,
            options,
            seed,
            ..
        } = input;
        let edges = sampled_edges(solvers);
        let (found, pilot_worlds, worst) = pilot(ReachInput {
            seed: seed.named("pilot"),
            ..input
        });
        let contenders = found
            .examined
            .iter()
            .filter(|(_, pair)| pair.distance > found.threshold)
            .map(|entry| entry.0);
        // Both ends of the farthest pairs are needed for the vertices' own figures.
        let ends = found
            .examined
            .iter()
            .take(3)
            .flat_map(|(_, pair)| [pair.source.index(), pair.target.index()]);
        let ends = ends.filter(|&end| sources.contains(VertexId::new(end)));
        let mut origins: Vec<usize> = contenders.chain(ends).chain([found.centre]).collect();
        origins.sort_unstable();
        origins.dedup();
        let affordable = limits::worlds(options, edges, origins.len());
        let draw = |origins: &[usize], worlds: usize| {
            FreshRows::draw(solvers, origins, worlds, seed.named("choose"))
        };
        let horizon = -libm::log(affordable as f64);
        if options.worlds.is_some() || (worst.ln_high >= horizon && worst.ln >= horizon - 4.0) {
            let needed = worst.worlds_for(pilot_worlds, 0.6 * limits::tolerance(options));
            let worlds = options
                .worlds
                .map_or(needed.min(affordable).max(pilot_worlds), |worlds| {
                    worlds as usize
                });
            let rows = draw(&origins, worlds);
            return Self::from_rows(
                |origin| rows.row(origin),
                &origins,
                &found.open,
                found.centre,
                input,
            );
        }
        // All the worlds that can be afforded would not resolve the pair. They go to one central row, which has only
        // half as far to see, and which bounds every pair by the triangle inequality.
        let worlds = (limits::worlds(options, edges, 1) / CENTRAL_SHARE).max(pilot_worlds);
        let central = FreshRows::draw(solvers, &[found.centre], worlds, seed.named("centre"))
            .row(found.centre);
        let mut open = found.open;
        open.sort_by(|&a, &b| central[a].ln_low.total_cmp(&central[b].ln_low));
        origins.extend(open.drain(..open.len().min(OUTLIERS)));
        origins.sort_unstable();
        origins.dedup();
        let rows = draw(&origins, pilot_worlds);
        let row_of = |origin: usize| {
            if origin == found.centre {
                central.clone()
            } else {
                by_way_of(&central, origin, rows.row(origin))
            }
        };
        Self::from_rows(row_of, &origins, &open, found.centre, input)
    }

    fn from_rows(
        row_of: impl Fn(usize) -> Vec<Estimate>,
        origins: &[usize],
        open: &[usize],
        centre: usize,
        ReachInput {
            whole,
            sources,
            options,
            ..
        }: ReachInput<'_>,
    ) -> Self {
        let count = whole.vertex_count();
        let most = effort::SUSPECTS.at(options.effort);
        let is_source: Vec<bool> = (0..count)
            .map(|vertex| sources.contains(VertexId::new(vertex)))
            .collect();
        let mut vertex_reach = VertexReach::new(count, sources);
        let mut at_most = vec![f64::INFINITY; count];
        // Each row's worst pairs with their rank in it, and the lowest end of all that were left out.
        let mut ranked = Vec::new();
        let mut rest_low = 0.0f64;
        for &origin in origins {
            let row = row_of(origin);
            vertex_reach.see(origin, &row);
            farthest_pairs::tighten(
                &mut at_most,
                open,
                &is_source,
                &row.iter().map(|entry| -entry.ln_low).collect::<Vec<_>>(),
            );
            let mut partners: Vec<usize> = (0..count)
                .filter(|&other| other != origin && (is_source[origin] || is_source[other]))
                .collect();
            partners.sort_by(|&a, &b| row[a].ln.total_cmp(&row[b].ln));
            rest_low = partners
                .iter()
                .skip(most)
                .fold(rest_low, |low, &other| low.min(row[other].ln_low));
            for (rank, &other) in partners.iter().take(most).enumerate() {
                let (source, target) = if is_source[origin] {
                    (origin, other)
                } else {
                    (other, origin)
                };
                let pair = Pair {
                    source: VertexId::new(source),
                    target: VertexId::new(target),
                    distance: -row[other].ln,
                };
                ranked.push((rank, pair, row[other]));
            }
        }
        rest_low = open
            .iter()
            .fold(rest_low, |low, &vertex| low.min(-at_most[vertex]));
        ranked.sort_by(|a, b| a.2.ln.total_cmp(&b.2.ln));
        rest_low = ranked
            .iter()
            .fold(rest_low, |low, entry| low.min(entry.2.ln_low));
        let resolved = ranked[0].2.spread() <= UNRESOLVED
            || ranked[0].2.value() > 0.5
            || options.worlds.is_some();
        let mut suspects: Vec<(Pair, Estimate)> = Vec::new();
        if resolved {
            suspects.push((ranked[0].1, ranked[0].2));
        } else {
            // Each row's worst pair comes before any row's second, so that the suspects are not all from one corner.
            ranked.sort_by_key(|entry| entry.0.min(1));
            let key = |pair: &Pair| (pair.source.min(pair.target), pair.source.max(pair.target));
            for (_, pair, estimate) in ranked {
                if suspects.len() < most
                    && suspects.iter().all(|(other, _)| key(other) != key(&pair))
                {
                    suspects.push((pair, estimate));
                }
            }
        }
        Self {
            suspects,
            rest_low,
            vertex_reach: vertex_reach.least,
            central: (!resolved).then(|| (centre, row_of(centre))),
        }
    }

    /// Whether the lower end is within `tolerance` of the suspect's own failure.
    pub fn is_tight(&self, tolerance: f64) -> bool {
        self.rest_low >= self.suspects[0].1.ln * (1.0 + tolerance)
    }

    /// The better of what this screening by worlds and one `by_cuts` know.
    pub fn with(self, by_cuts: Self) -> Self {
        let rest_low = self.rest_low.max(by_cuts.rest_low);
        let sees_worse = self.suspects[0].1.ln_high < by_cuts.suspects[0].1.ln;
        Self {
            rest_low,
            ..if sees_worse { self } else { by_cuts }
        }
    }
}

/// Raises each unresolved entry in the `row` of `origin` to the product of its ends' entries in a `central` row.
fn by_way_of(central: &[Estimate], origin: usize, mut row: Vec<Estimate>) -> Vec<Estimate> {
    for (entry, onward) in row
        .iter_mut()
        .zip(central)
        .filter(|(entry, _)| entry.basis == Basis::Bounds)
    {
        let value = central[origin].ln + onward.ln;
        let low = central[origin].ln_low + onward.ln_low;
        let raised = |own: f64, product: f64| own.max(product).min(entry.ln_high);
        *entry = Estimate::within(
            raised(entry.ln, value),
            raised(entry.ln_low, low),
            entry.ln_high,
            Basis::Bounds,
        );
    }
    row
}

/// Searches a small kept sample, on cautious distances. Gives its size too, and the estimate of its worst pair.
fn pilot(input: ReachInput<'_>) -> (FarthestPairs, usize, Estimate) {
    let ReachInput {
        whole,
        solvers,
        sources,
        options,
        seed,
    } = input;
    let edges = sampled_edges(solvers);
    let blocks = limits::affordable_blocks(effort::PILOT_WORLDS.at(options.effort), edges);
    let subgraph = |block: usize| &solvers.blocks.blocks[block].subgraph;
    let draw = |(block, _)| {
        (
            block,
            Worlds::draw(subgraph(block), blocks, seed.at(block as u64)),
        )
    };
    let samples: FxHashMap<usize, Worlds> = solvers.sampled().map(draw).collect();
    let block_rows = RowCache::default();
    let rows = RowCache::default();
    let sampled = |block: usize, entry: usize| {
        block_rows.get((block, entry), || {
            counts::estimates(
                subgraph(block),
                entry,
                &samples[&block].counts(entry),
                blocks * LANES,
            )
        })
    };
    let row_of = |origin: usize| rows.get(origin, || solvers.row(origin, sampled));
    let entry = |origin: usize, pair: &Pair| {
        row_of(origin)[pair.source.index() + pair.target.index() - origin]
    };
    let cautious = |origin: usize| -> Arc<[f64]> {
        row_of(origin)
            .iter()
            .map(|entry| -entry.widened(CAUTION).ln_low)
            .collect()
    };
    let threshold = |origin: usize, pair: &Pair| -entry(origin, pair).widened(CAUTION).ln_high;
    let least = effort::PILOT_ROWS.at(options.effort);
    let limit = (least * 4000 / whole.edges.len()).clamp(least, 8 * least);
    let found = farthest_pairs::search(
        whole.vertex_count(),
        sources,
        whole.busiest(),
        limit,
        cautious,
        threshold,
    );
    let worst = entry(found.examined[0].0, &found.examined[0].1);
    (found, blocks * LANES, worst)
}
