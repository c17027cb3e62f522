//! From counts of worlds to a row. Vertices that were hardly ever reached are chained on to those that were.

use crate::oracle::methods::bounds::{cut_distances, route_distances};
use crate::oracle::structure::subgraph::Subgraph;
use crate::oracle::{Basis, Estimate};

/// A vertex reached in this many worlds is known to about 15%, and others may be chained on to it.
const RESOLVED: u32 = 40;
/// With fewer worlds than this, a count says less than the chain does.
const TOO_FEW: u32 = 10;

/// Chains on from the resolved vertices, whose distances are `of_count`; `None` if all are resolved.
fn chained(
    subgraph: &Subgraph,
    source: usize,
    counts: &[u32],
    of_count: impl Fn(u32) -> f64,
) -> Option<Vec<f64>> {
    counts.iter().any(|&count| count < RESOLVED).then(|| {
        let resolved =
            (0..counts.len()).filter(|&vertex| vertex != source && counts[vertex] >= RESOLVED);
        let known: Vec<_> = resolved
            .map(|vertex| (vertex, of_count(counts[vertex])))
            .chain([(source, 0.0)])
            .collect();
        route_distances(subgraph, &known)
    })
}

/// Where hardly any world fails, sure lower bounds on the distances, which say more than a count of no failures does.
fn least_distances(
    subgraph: &Subgraph,
    source: usize,
    counts: &[u32],
    worlds: usize,
) -> Option<Vec<f64>> {
    counts
        .iter()
        .all(|&count| worlds - (count as usize) < RESOLVED as usize)
        .then(|| cut_distances(subgraph, source))
}

/// Distances that rank every vertex, for a `source` that reached each in `counts` of `worlds` worlds.
pub fn distances(subgraph: &Subgraph, source: usize, counts: &[u32], worlds: usize) -> Vec<f64> {
    let of_count = |count: u32| libm::log(worlds as f64 / f64::from(count));
    let chain = chained(subgraph, source, counts, of_count);
    let distance = |(vertex, &count): (usize, &u32)| match &chain {
        Some(chain) if count < TOO_FEW => chain[vertex],
        Some(chain) if count < RESOLVED => chain[vertex].min(of_count(count)),
        _ => of_count(count),
    };
    let row = counts.iter().enumerate().map(distance);
    match least_distances(subgraph, source, counts, worlds) {
        Some(least) => row
            .zip(least)
            .map(|(distance, least)| distance.max(least))
            .collect(),
        None => row.collect(),
    }
}

/// The same with intervals. Where the count is too small, the interval runs from the chain to the cuts.
pub fn estimates(
    subgraph: &Subgraph,
    source: usize,
    counts: &[u32],
    worlds: usize,
) -> Vec<Estimate> {
    let of_count = |count: u32| Estimate::of_count(count.into(), worlds as u64);
    let mut row: Vec<Estimate> = counts.iter().map(|&count| of_count(count)).collect();
    if counts.iter().any(|&count| count < TOO_FEW)
        && let Some(guesses) = chained(subgraph, source, counts, |count| -of_count(count).ln)
        && let Some(lows) = chained(subgraph, source, counts, |count| {
            -of_count(count).widened(1.5).ln_low
        })
    {
        let cuts = cut_distances(subgraph, source);
        for (vertex, estimate) in row
            .iter_mut()
            .enumerate()
            .filter(|(vertex, _)| counts[*vertex] < TOO_FEW)
        {
            let high = estimate.ln_high.min(-cuts[vertex]);
            let low = estimate.ln_low.max(-lows[vertex]).min(high);
            *estimate = Estimate::within(
                (-guesses[vertex]).clamp(low, high),
                low,
                high,
                Basis::Bounds,
            );
        }
    }
    for (estimate, least) in row
        .iter_mut()
        .zip(least_distances(subgraph, source, counts, worlds).unwrap_or_default())
    {
        *estimate = estimate.clamp_to_upper_bound(-least);
    }
    row[source] = Estimate::ONE;
    row
}
