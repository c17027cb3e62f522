//! The farthest pair, without a table of all pairs.
//!
//! Distances obey the triangle inequality, so the row of one central vertex bounds every pair, and
//! rules out all but the outlying vertices. Rows are then taken from those, as in the bounding
//! algorithms for a graph's diameter. A vertex is *open* while it has neither had its row taken nor
//! been ruled out.

use std::sync::Arc;

use crate::graph::{Sources, VertexId, sort_highest_first};
use crate::packed::packed_struct;

/// A source, a vertex, and their distance, −ln proximity.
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

impl Pair {
    /// The numbers of the source and the target.
    pub(crate) fn indices(&self) -> [usize; 2] {
        [self.source.index(), self.target.index()]
    }

    /// The end that is not `end`.
    pub(crate) fn other_end(&self, end: usize) -> usize {
        self.source.index() + self.target.index() - end
    }
}

/// How many of the most central rows are kept for ruling vertices out.
const KEPT_CENTRAL_ROWS: usize = 4;
/// After these numbers of rows, the next is taken from a central vertex, not an outlying one.
const CENTRAL_STEPS: [usize; 4] = [3, 6, 12, 24];

/// A vertex whose row was taken, and the farthest pair in that row.
#[derive(Clone, Copy)]
pub struct Examined {
    pub origin: usize,
    pub pair: Pair,
}

/// What a search found.
pub struct FarthestPairs {
    /// The row with the farthest pair of all comes first.
    pub examined: Vec<Examined>,
    /// The open vertices, the one with the highest bound first. Any pair that could still be the
    /// farthest has both ends here.
    pub open: Vec<usize>,
    /// No pair of open vertices is farther apart than this.
    pub open_bound: f64,
    /// A vertex was ruled out if none of its pairs could be farther apart than this.
    pub threshold: f64,
    /// The most central vertex seen.
    pub centre: usize,
}

/// The farthest pair that `origin` is part of, given its row.
pub fn farthest(origin: usize, row: &[f64], sources: &Sources) -> Pair {
    let farther = |best: usize, other: usize| if row[other] > row[best] { other } else { best };
    match sources {
        Sources::Only(listed) if !sources.contains(VertexId::new(origin)) => {
            let source = listed
                .iter()
                .map(|source| source.index())
                .fold(listed[0].index(), farther);
            Pair {
                source: VertexId::new(source),
                target: VertexId::new(origin),
                distance: row[source],
            }
        }
        _ => {
            let others = (0..row.len()).filter(|&other| other != origin);
            let target = others.reduce(farther).unwrap_or(origin);
            Pair {
                source: VertexId::new(origin),
                target: VertexId::new(target),
                distance: row[target],
            }
        }
    }
}

/// For each vertex, whether it is a source.
pub fn source_flags(vertex_count: usize, sources: &Sources) -> Vec<bool> {
    (0..vertex_count)
        .map(|vertex| sources.contains(VertexId::new(vertex)))
        .collect()
}

struct CentralRow {
    origin: usize,
    row: Arc<[f64]>,
    /// The greatest distance in the row.
    eccentricity: f64,
}

/// Searches for the farthest pair with at most `max_rows` rows, starting at the vertex `first`.
///
/// `threshold_of(origin, pair)` says how far apart another pair must be to count as farther than
/// `pair`, which is the farthest in the row of `origin`.
pub fn search(
    vertex_count: usize,
    sources: &Sources,
    first: usize,
    max_rows: usize,
    mut row_of: impl FnMut(usize) -> Arc<[f64]>,
    mut threshold_of: impl FnMut(usize, &Pair) -> f64,
) -> FarthestPairs {
    let mut bounds = VertexBounds {
        is_source: source_flags(vertex_count, sources),
        open: (0..vertex_count).collect(),
        at_most: vec![f64::INFINITY; vertex_count],
        at_least: vec![0.0; vertex_count],
    };
    let mut examined: Vec<Examined> = Vec::new();
    let mut threshold = f64::NEG_INFINITY;
    let mut central_rows: Vec<CentralRow> = Vec::new();
    let mut origin = sources.single().map_or(first, VertexId::index);
    loop {
        // Take a row.
        let row = row_of(origin);
        let pair = farthest(origin, &row, sources);
        threshold = threshold.max(threshold_of(origin, &pair));
        examined.push(Examined { origin, pair });
        bounds.close(origin, &row);

        // Rule vertices out. The older rows give tighter bounds too, now that fewer are open.
        let eccentricity = row.iter().copied().fold(0.0, f64::max);
        central_rows.push(CentralRow {
            origin,
            row,
            eccentricity,
        });
        for central in central_rows.iter().rev() {
            tighten(
                &mut bounds.at_most,
                &bounds.open,
                &bounds.is_source,
                &central.row,
            );
            bounds
                .open
                .retain(|&vertex| bounds.at_most[vertex] > threshold);
        }
        central_rows.sort_by(|a, b| a.eccentricity.total_cmp(&b.eccentricity));
        central_rows.truncate(KEPT_CENTRAL_ROWS);

        if bounds.open.is_empty() || examined.len() >= max_rows {
            break;
        }
        origin = bounds.next_origin(pair.other_end(origin), examined.len(), max_rows);
    }

    let VertexBounds {
        mut open, at_most, ..
    } = bounds;
    examined.sort_by(|a, b| b.pair.distance.total_cmp(&a.pair.distance));
    sort_highest_first(&mut open, &at_most);
    FarthestPairs {
        examined,
        open_bound: open.first().map_or(0.0, |&vertex| at_most[vertex]),
        open,
        threshold,
        centre: central_rows[0].origin,
    }
}

/// What the rows taken so far say about each vertex.
struct VertexBounds {
    is_source: Vec<bool>,
    open: Vec<usize>,
    /// An upper bound on the distance to its farthest open partner.
    at_most: Vec<f64>,
    /// A lower bound on the distance to its farthest vertex. It is infinite once its row is taken.
    at_least: Vec<f64>,
}

impl VertexBounds {
    /// Records that the `row` of `origin` has been taken.
    fn close(&mut self, origin: usize, row: &[f64]) {
        self.open.retain(|&vertex| vertex != origin);
        for (least, &distance) in self.at_least.iter_mut().zip(row) {
            *least = least.max(distance);
        }
        self.at_least[origin] = f64::INFINITY;
    }

    /// Whose row to take next. `far_end` is the farthest vertex in the last row.
    fn next_origin(&self, far_end: usize, rows_taken: usize, max_rows: usize) -> usize {
        let open_sources: Vec<usize> = self
            .open
            .iter()
            .copied()
            .filter(|&vertex| self.is_source[vertex])
            .collect();
        let highest_bound = |among: &[usize]| {
            among
                .iter()
                .copied()
                .min_by(|&a, &b| self.at_most[b].total_cmp(&self.at_most[a]))
        };
        let choice = if CENTRAL_STEPS.contains(&rows_taken) && open_sources.len() > 4 {
            // A better centre tightens every bound.
            (0..self.at_least.len()).min_by(|&a, &b| self.at_least[a].total_cmp(&self.at_least[b]))
        } else if 2 * open_sources.len() < self.open.len()
            && open_sources.len() + rows_taken <= max_rows
        {
            // The rows of the few open sources would settle every pair.
            highest_bound(&open_sources)
        } else if self.open.contains(&far_end) {
            Some(far_end)
        } else {
            highest_bound(&self.open)
        };
        choice.unwrap_or(self.open[0])
    }
}

/// Applies the triangle inequality through the origin of `row`. Each open vertex's bound falls to
/// its distance from that origin, plus the distance from there to its farthest open partner.
pub fn tighten(at_most: &mut [f64], open: &[usize], is_source: &[bool], row: &[f64]) {
    let mut farthest = f64::NEG_INFINITY;
    let mut second_farthest = f64::NEG_INFINITY;
    let mut farthest_source = f64::NEG_INFINITY;
    for &vertex in open {
        second_farthest = second_farthest.max(row[vertex].min(farthest));
        farthest = farthest.max(row[vertex]);
        if is_source[vertex] {
            farthest_source = farthest_source.max(row[vertex]);
        }
    }
    for &vertex in open {
        // A source pairs with any other vertex, and any other vertex pairs only with a source.
        let partner = if !is_source[vertex] {
            farthest_source
        } else if row[vertex] == farthest {
            second_farthest
        } else {
            farthest
        };
        at_most[vertex] = at_most[vertex].min(row[vertex] + partner);
    }
}
