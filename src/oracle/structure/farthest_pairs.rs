//! The farthest pair without a table of all pairs.
//!
//! Distances obey the triangle inequality, so one central row bounds every pair, and rules out all but the outlying
//! vertices. Rows are then taken from those, as in fast algorithms for a graph's diameter.

use std::sync::Arc;

use crate::graph::{Sources, VertexId};
use crate::packed::packed_struct;

/// A source, a vertex, and −ln of their proximity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pair {
    pub source: VertexId,
    pub target: VertexId,
    pub distance: f64,
}

packed_struct!(Pair {
    source,
    target,
    distance
});

/// How many central rows are kept for ruling vertices out.
const PIVOTS: usize = 4;

/// What a search found.
pub struct FarthestPairs {
    /// Each vertex whose row was taken, with the farthest pair in it; the farthest of all first.
    pub examined: Vec<(usize, Pair)>,
    /// The vertices that were neither examined nor ruled out, likeliest first. Every pair that could still be the
    /// farthest has both ends here.
    pub open: Vec<usize>,
    /// No pair of open vertices is farther apart than this.
    pub open_bound: f64,
    /// A pair must be farther apart than this to matter.
    pub threshold: f64,
    /// The most central vertex seen.
    pub centre: usize,
}

/// The farthest pair that `origin` is part of, given its row.
pub fn farthest(origin: usize, row: &[f64], sources: &Sources) -> Pair {
    let origin = VertexId::new(origin);
    let longer = |best: usize, other: usize| if row[other] > row[best] { other } else { best };
    match sources {
        Sources::Only(listed) if !sources.contains(origin) => {
            let source = listed
                .iter()
                .map(|source| source.index())
                .fold(listed[0].index(), longer);
            Pair {
                source: VertexId::new(source),
                target: origin,
                distance: row[source],
            }
        }
        _ => {
            let others = (0..row.len()).filter(|&other| other != origin.index());
            let target = others.reduce(longer).unwrap_or(origin.index());
            Pair {
                source: origin,
                target: VertexId::new(target),
                distance: row[target],
            }
        }
    }
}

/// Takes at most `limit` rows, starting at `first`. `threshold` says how far a pair must be to beat one that was found.
pub fn search(
    count: usize,
    sources: &Sources,
    first: usize,
    limit: usize,
    mut row_of: impl FnMut(usize) -> Arc<[f64]>,
    mut threshold: impl FnMut(usize, &Pair) -> f64,
) -> FarthestPairs {
    let is_source: Vec<bool> = (0..count)
        .map(|vertex| sources.contains(VertexId::new(vertex)))
        .collect();
    let mut found = FarthestPairs {
        examined: Vec::new(),
        open: (0..count).collect(),
        open_bound: f64::INFINITY,
        threshold: f64::NEG_INFINITY,
        centre: first,
    };
    let mut at_most = vec![f64::INFINITY; count];
    let mut at_least = vec![0.0f64; count];
    let mut pivots: Vec<(f64, usize, Arc<[f64]>)> = Vec::new();
    let mut origin = sources.single().map_or(first, VertexId::index);
    loop {
        let row = row_of(origin);
        let pair = farthest(origin, &row, sources);
        found.threshold = found.threshold.max(threshold(origin, &pair));
        found.examined.push((origin, pair));
        found.open.retain(|&vertex| vertex != origin);
        at_least
            .iter_mut()
            .zip(&*row)
            .for_each(|(least, &distance)| *least = least.max(distance));
        at_least[origin] = f64::INFINITY;
        pivots.push((row.iter().copied().fold(0.0, f64::max), origin, row));
        for (_, _, row) in pivots.iter().rev() {
            tighten(&mut at_most, &found.open, &is_source, row);
            found
                .open
                .retain(|&vertex| at_most[vertex] > found.threshold);
        }
        pivots.sort_by(|a, b| a.0.total_cmp(&b.0));
        pivots.truncate(PIVOTS);
        let step = found.examined.len();
        if found.open.is_empty() || step >= limit {
            break;
        }
        let open_sources: Vec<usize> = found
            .open
            .iter()
            .copied()
            .filter(|&vertex| is_source[vertex])
            .collect();
        let partner = if pair.source.index() == origin {
            pair.target.index()
        } else {
            pair.source.index()
        };
        let likeliest = |among: &[usize]| {
            among
                .iter()
                .copied()
                .min_by(|&a, &b| at_most[b].total_cmp(&at_most[a]))
        };
        let central = || (0..count).min_by(|&a, &b| at_least[a].total_cmp(&at_least[b]));
        origin = if matches!(step, 3 | 6 | 12 | 24) && open_sources.len() > 4 {
            central()
        } else if 2 * open_sources.len() < found.open.len() && open_sources.len() + step <= limit {
            likeliest(&open_sources)
        } else {
            found
                .open
                .iter()
                .copied()
                .find(|&vertex| vertex == partner)
                .or_else(|| likeliest(&found.open))
        }
        .unwrap_or(found.open[0]);
    }
    found
        .examined
        .sort_by(|a, b| b.1.distance.total_cmp(&a.1.distance));
    found
        .open
        .sort_by(|&a, &b| at_most[b].total_cmp(&at_most[a]));
    found.open_bound = found.open.first().map_or(0.0, |&vertex| at_most[vertex]);
    found.centre = pivots[0].1;
    found
}

/// Lowers each open vertex's bound to its distance by way of the row's origin to its farthest open partner.
pub fn tighten(at_most: &mut [f64], open: &[usize], is_source: &[bool], row: &[f64]) {
    // The two farthest open vertices, and the farthest open source.
    let mut first = f64::NEG_INFINITY;
    let mut second = f64::NEG_INFINITY;
    let mut source = f64::NEG_INFINITY;
    for &vertex in open {
        second = second.max(row[vertex].min(first));
        first = first.max(row[vertex]);
        if is_source[vertex] {
            source = source.max(row[vertex]);
        }
    }
    for &vertex in open {
        let others = if row[vertex] == first { second } else { first };
        let partner = if is_source[vertex] { others } else { source };
        at_most[vertex] = at_most[vertex].min(row[vertex] + partner);
    }
}
