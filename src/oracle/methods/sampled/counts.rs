//! Turns counts of worlds into a row.
//!
//! A vertex that was hardly ever reached has no useful count. It gets the route bound of
//! [`route_distances`] instead, continued from the vertices whose counts are large enough.

use crate::oracle::estimate::{Basis, Estimate, RawEstimate};
use crate::oracle::methods::bounds::{cut_distances, route_distances};
use crate::oracle::structure::subgraph::Subgraph;

/// A vertex reached in this many worlds is known to about 15%, so routes may continue from it.
const RESOLVED_COUNT: u32 = 40;
/// A count below this says less than the route bound does.
const LEAST_USEFUL_COUNT: u32 = 10;
/// The best route starts from the luckiest count, so the intervals that a lower end is continued
/// from are widened by this factor.
const ROUTE_START_WIDENING: f64 = 1.5;

/// The route bound, continued from each resolved vertex at the distance `distance_of(count)`.
/// It is `None` if every vertex is resolved.
fn continued_routes(
    subgraph: &Subgraph,
    source: usize,
    counts: &[u32],
    distance_of: impl Fn(u32) -> f64,
) -> Option<Vec<f64>> {
    if counts.iter().all(|&count| count >= RESOLVED_COUNT) {
        return None;
    }
    let mut known: Vec<(usize, f64)> = (0..counts.len())
        .filter(|&vertex| vertex != source && counts[vertex] >= RESOLVED_COUNT)
        .map(|vertex| (vertex, distance_of(counts[vertex])))
        .collect();
    known.push((source, 0.0));
    Some(route_distances(subgraph, &known))
}

/// Sure lower bounds on the distances, if hardly any world fails. They then say more than the
/// counts do.
fn least_distances(
    subgraph: &Subgraph,
    source: usize,
    counts: &[u32],
    worlds: usize,
) -> Option<Vec<f64>> {
    counts
        .iter()
        .all(|&count| worlds - (count as usize) < RESOLVED_COUNT as usize)
        .then(|| cut_distances(subgraph, source))
}

/// Distances that rank every vertex, where `source` reached each in `counts` of `worlds` worlds.
pub fn distances(subgraph: &Subgraph, source: usize, counts: &[u32], worlds: usize) -> Vec<f64> {
    let distance_of = |count: u32| libm::log(worlds as f64 / f64::from(count));
    let routes = continued_routes(subgraph, source, counts, distance_of);
    let mut row: Vec<f64> = counts
        .iter()
        .enumerate()
        .map(|(vertex, &count)| match &routes {
            Some(routes) if count < LEAST_USEFUL_COUNT => routes[vertex],
            Some(routes) if count < RESOLVED_COUNT => routes[vertex].min(distance_of(count)),
            _ => distance_of(count),
        })
        .collect();
    if let Some(least) = least_distances(subgraph, source, counts, worlds) {
        for (distance, least) in row.iter_mut().zip(least) {
            *distance = distance.max(least);
        }
    }
    row
}

/// The same row with intervals. Where a count is too small, the interval runs from the route bound
/// up to the bound of [`cut_distances`].
pub fn estimates(
    subgraph: &Subgraph,
    source: usize,
    counts: &[u32],
    worlds: usize,
) -> Vec<RawEstimate> {
    let counted = |count: u32| Estimate::of_count(count.into(), worlds as u64);
    let mut row: Vec<RawEstimate> = counts.iter().map(|&count| counted(count).into()).collect();

    let likely_distance = |count| -counted(count).ln;
    let greatest_distance = |count| -counted(count).widened(ROUTE_START_WIDENING).ln_low;
    if counts.iter().any(|&count| count < LEAST_USEFUL_COUNT)
        && let Some(likely) = continued_routes(subgraph, source, counts, likely_distance)
        && let Some(greatest) = continued_routes(subgraph, source, counts, greatest_distance)
    {
        let least = cut_distances(subgraph, source);
        for vertex in (0..row.len()).filter(|&vertex| counts[vertex] < LEAST_USEFUL_COUNT) {
            let by_count = row[vertex].unclamped;
            let ln_high = by_count.ln_high.min(-least[vertex]);
            let ln_low = by_count.ln_low.max(-greatest[vertex]).min(ln_high);
            let ln = (-likely[vertex]).clamp(ln_low, ln_high);
            row[vertex] = Estimate::within(ln, ln_low, ln_high, Basis::Bounds).into();
        }
    }

    if let Some(least) = least_distances(subgraph, source, counts, worlds) {
        for (estimate, least) in row.iter_mut().zip(least) {
            *estimate = estimate.bounded(f64::NEG_INFINITY, -least);
        }
    }
    row[source] = Estimate::ONE.into();
    row
}
