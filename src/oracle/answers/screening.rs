//! Choosing on plain worlds the pair that looks worst, and a lower end that holds for all pairs.
//!
//! A small pilot sample rules most vertices out. The others get rows on a second, larger sample.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::fresh_rows::FreshRows;
use super::reach_input::ReachInput;
use super::vertex_reach::VertexReach;
use crate::effort;
use crate::graph::VertexId;
use crate::oracle::estimate::{Basis, Estimate};
use crate::oracle::limits::affordable_blocks;
use crate::oracle::methods::sampled::{Worlds, counts};
use crate::oracle::methods::simd::LANES;
use crate::oracle::structure::farthest_pairs::{self, FarthestPairs, Pair};
use crate::oracle::structure::row_cache::RowCache;

/// The pilot rules a pair out only on intervals this many times as wide as 95% ones, which is about
/// three standard errors.
const PILOT_WIDENING: f64 = 1.5;
/// Rows are measured to this share of the tolerance, since the least of their lower ends is used.
pub const ROW_TOLERANCE_SHARE: f64 = 0.6;
/// Plain worlds have resolved a small proximity if its relative margin is at most this.
const RESOLVED_MARGIN: f64 = 0.12;
/// The sources among the ends of this many of the farthest pairs get rows, for the vertices'
/// figures.
const PAIRS_FOR_VERTEX_FIGURES: usize = 3;
/// Where a central row is drawn, this many of the vertices farthest from the centre get rows too.
const OUTLIER_ROWS: usize = 8;
/// The central row gets the affordable worlds divided by this. Its far entries are cheaper to
/// estimate one by one.
const CENTRAL_WORLDS_DIVISOR: usize = 8;

/// A pair that may be the worst.
#[derive(Clone, Copy)]
pub struct Suspect {
    pub pair: Pair,
    pub estimate: Estimate,
}

/// A central vertex and its row.
pub struct CentralRow {
    pub centre: usize,
    pub row: Vec<Estimate>,
}

/// The outcome of looking for the worst pair, before that pair is measured afresh.
pub struct Screening {
    /// The pair that looks worst. If worlds cannot tell, there are several, the likeliest first.
    pub suspects: Vec<Suspect>,
    /// The least lower end over all pairs, as a logarithm.
    pub ln_low: f64,
    /// Each vertex's least proximity to a source.
    pub vertices: Vec<Estimate>,
    /// Present only if the reach is too small for plain worlds to resolve.
    pub central_row: Option<CentralRow>,
}

impl Screening {
    pub fn on_worlds(input: ReachInput<'_>) -> Self {
        let ReachInput {
            solvers,
            limits,
            seed,
            ..
        } = input;
        let sampled_edges = solvers.sampled_edge_count();
        let pilot = Pilot::run(input);
        let centre = pilot.found.centre;
        let mut origins = pilot.origins_to_keep(input);
        let mut open = pilot.found.open;
        let draw = |origins: &[usize], worlds: usize| {
            FreshRows::draw(solvers, origins, worlds, seed.named("choose"))
        };

        // The usual case: the worlds that we can afford may well connect the worst pair.
        let max_worlds = limits.max_worlds(sampled_edges, origins.len());
        let ln_one_hit = -libm::log(max_worlds as f64);
        let is_within_sight =
            pilot.worst.ln_high >= ln_one_hit && pilot.worst.ln >= ln_one_hit - 4.0;
        if is_within_sight || limits.fixed_worlds().is_some() {
            let needed = pilot
                .worst
                .worlds_needed(pilot.worlds, ROW_TOLERANCE_SHARE * limits.tolerance());
            let worlds = limits
                .fixed_worlds()
                .unwrap_or(needed.min(max_worlds).max(pilot.worlds));
            let rows = draw(&origins, worlds);
            return Self::from_rows(|origin| rows.row(origin), &origins, &open, centre, input);
        }

        // Otherwise the worlds go to one central row. Its distances are only half as great, and it
        // bounds every pair by the triangle inequality.
        let worlds =
            (limits.max_worlds(sampled_edges, 1) / CENTRAL_WORLDS_DIVISOR).max(pilot.worlds);
        let central = FreshRows::draw(solvers, &[centre], worlds, seed.named("centre")).row(centre);
        open.sort_by(|&a, &b| central[a].ln_low.total_cmp(&central[b].ln_low));
        origins.extend(open.drain(..open.len().min(OUTLIER_ROWS)));
        origins.sort_unstable();
        origins.dedup();
        let rows = draw(&origins, pilot.worlds);
        let row_of = |origin: usize| {
            if origin == centre {
                central.clone()
            } else {
                raised_through_centre(rows.row(origin), origin, &central)
            }
        };
        Self::from_rows(row_of, &origins, &open, centre, input)
    }

    /// Reads the rows of `origins`. The `open` vertices have no rows, and are bounded through them.
    fn from_rows(
        row_of: impl Fn(usize) -> Vec<Estimate>,
        origins: &[usize],
        open: &[usize],
        centre: usize,
        input: ReachInput<'_>,
    ) -> Self {
        let ReachInput {
            whole,
            sources,
            limits,
            ..
        } = input;
        let vertex_count = whole.vertex_count();
        let max_suspects = effort::SUSPECTS.at(limits.options.effort);
        let is_source = farthest_pairs::source_flags(vertex_count, sources);
        let mut vertex_reach = VertexReach::new(vertex_count, sources);
        let mut open_bounds = vec![f64::INFINITY; vertex_count];
        let mut candidates = Vec::new();
        let mut ln_low = 0.0f64;

        for &origin in origins {
            let row = row_of(origin);
            vertex_reach.add_row(origin, &row);
            let greatest_distances: Vec<f64> = row.iter().map(|entry| -entry.ln_low).collect();
            farthest_pairs::tighten(&mut open_bounds, open, &is_source, &greatest_distances);

            let mut partners: Vec<usize> = (0..vertex_count)
                .filter(|&other| other != origin && (is_source[origin] || is_source[other]))
                .collect();
            partners.sort_by(|&a, &b| row[a].ln.total_cmp(&row[b].ln));
            for &other in &partners {
                ln_low = ln_low.min(row[other].ln_low);
            }
            for (rank, &other) in partners.iter().take(max_suspects).enumerate() {
                let ends = if is_source[origin] {
                    [origin, other]
                } else {
                    [other, origin]
                };
                let [source, target] = ends.map(VertexId::new);
                let pair = Pair {
                    source,
                    target,
                    distance: -row[other].ln,
                };
                candidates.push(Candidate {
                    suspect: Suspect {
                        pair,
                        estimate: row[other],
                    },
                    is_worst_in_row: rank == 0,
                });
            }
        }
        for &vertex in open {
            ln_low = ln_low.min(-open_bounds[vertex]);
        }

        candidates.sort_by(|a, b| a.suspect.estimate.ln.total_cmp(&b.suspect.estimate.ln));
        let worst = candidates[0].suspect;
        let is_resolved = worst.estimate.relative_margin() <= RESOLVED_MARGIN
            || worst.estimate.value() > 0.5
            || limits.fixed_worlds().is_some();
        Self {
            suspects: if is_resolved {
                vec![worst]
            } else {
                varied_suspects(candidates, max_suspects)
            },
            ln_low,
            vertices: vertex_reach.finish(),
            central_row: (!is_resolved).then(|| CentralRow {
                centre,
                row: row_of(centre),
            }),
        }
    }

    /// Whether the lower end is within a share `tolerance` of the first suspect's distance.
    pub fn is_tight(&self, tolerance: f64) -> bool {
        self.ln_low >= self.suspects[0].estimate.ln * (1.0 + tolerance)
    }

    /// Combines this screening on worlds with one `by_cuts`. The suspect by cuts stands, unless the
    /// worlds have seen a pair that is clearly worse.
    pub fn combined_with(self, by_cuts: Self) -> Self {
        let ln_low = self.ln_low.max(by_cuts.ln_low);
        let worlds_saw_worse = self.suspects[0].estimate.ln_high < by_cuts.suspects[0].estimate.ln;
        let chosen = if worlds_saw_worse { self } else { by_cuts };
        Self { ln_low, ..chosen }
    }
}

/// One of the worst few pairs of a row.
struct Candidate {
    suspect: Suspect,
    is_worst_in_row: bool,
}

/// Up to `count` different pairs from the sorted `candidates`. Every row's worst pair comes before
/// any row's second worst, so that the suspects are not all from one corner of the graph.
fn varied_suspects(mut candidates: Vec<Candidate>, count: usize) -> Vec<Suspect> {
    candidates.sort_by_key(|candidate| !candidate.is_worst_in_row);
    let sorted_ends = |pair: Pair| (pair.source.min(pair.target), pair.source.max(pair.target));
    let mut suspects: Vec<Suspect> = Vec::new();
    for Candidate { suspect, .. } in candidates {
        let is_new = suspects
            .iter()
            .all(|other| sorted_ends(other.pair) != sorted_ends(suspect.pair));
        if is_new && suspects.len() < count {
            suspects.push(suspect);
        }
    }
    suspects
}

/// Applies R(u, v) ≥ R(u, c) · R(c, v) to the entries that have only bounds in the `row` of
/// `origin`, where c is the origin of the `central` row.
fn raised_through_centre(
    mut row: Vec<Estimate>,
    origin: usize,
    central: &[Estimate],
) -> Vec<Estimate> {
    let to_centre = central[origin];
    for (entry, from_centre) in row.iter_mut().zip(central) {
        if entry.basis == Basis::Bounds {
            let ln = entry.ln.max(to_centre.ln + from_centre.ln);
            let ln_low = entry.ln_low.max(to_centre.ln_low + from_centre.ln_low);
            let ln_high = entry.ln_high;
            *entry = Estimate::within(ln.min(ln_high), ln_low.min(ln_high), ln_high, Basis::Bounds);
        }
    }
    row
}

/// A search for the farthest pair on a small sample, with cautious distances.
struct Pilot {
    found: FarthestPairs,
    /// The size of the sample.
    worlds: usize,
    /// The estimate for the farthest pair.
    worst: Estimate,
}

impl Pilot {
    fn run(input: ReachInput<'_>) -> Self {
        let ReachInput {
            whole,
            solvers,
            sources,
            limits,
            seed,
        } = input;
        let effort = limits.options.effort;
        let seed = seed.named("pilot");
        let world_blocks = affordable_blocks(
            effort::PILOT_WORLDS.at(effort),
            solvers.sampled_edge_count(),
        );
        let worlds = world_blocks * LANES;
        let mut samples = FxHashMap::default();
        for (block, _) in solvers.sampled() {
            samples.insert(
                block,
                Worlds::draw(solvers.subgraph(block), world_blocks, seed.at(block as u64)),
            );
        }

        let block_rows = RowCache::default();
        let block_row = |block: usize, entry: usize| {
            block_rows.get((block, entry), || {
                let counts = samples[&block].counts(entry);
                counts::estimates(solvers.subgraph(block), entry, &counts, worlds)
            })
        };
        let rows = RowCache::default();
        let row_of = |origin: usize| rows.get(origin, || solvers.row(origin, block_row));

        // A vertex is ruled out only if its pairs at their worst beat some pair at its best.
        let greatest_distances = |origin: usize| -> Arc<[f64]> {
            row_of(origin)
                .iter()
                .map(|entry| -entry.finish_widened(PILOT_WIDENING).ln_low)
                .collect()
        };
        let least_distance = |origin: usize, pair: &Pair| {
            -row_of(origin)[pair.other_end(origin)]
                .finish_widened(PILOT_WIDENING)
                .ln_high
        };
        // A graph with fewer than 4,000 edges gets more rows, since they are cheaper.
        let min_rows = effort::PILOT_ROWS.at(effort);
        let max_rows = (min_rows * 4000 / whole.edges.len()).clamp(min_rows, 8 * min_rows);
        let found = farthest_pairs::search(
            whole.vertex_count(),
            sources,
            whole.likely_hub(),
            max_rows,
            greatest_distances,
            least_distance,
        );

        let farthest = found.examined[0];
        let worst = row_of(farthest.origin)[farthest.pair.other_end(farthest.origin)].finish();
        Self {
            found,
            worlds,
            worst,
        }
    }

    /// The vertices whose rows are to be measured on the larger sample, in rising order.
    fn origins_to_keep(&self, input: ReachInput<'_>) -> Vec<usize> {
        let mut origins = vec![self.found.centre];
        for examined in &self.found.examined {
            if examined.pair.distance > self.found.threshold {
                origins.push(examined.origin);
            }
        }
        for examined in self.found.examined.iter().take(PAIRS_FOR_VERTEX_FIGURES) {
            let ends = examined.pair.indices().into_iter();
            origins.extend(ends.filter(|&end| input.sources.contains(VertexId::new(end))));
        }
        origins.sort_unstable();
        origins.dedup();
        origins
    }
}
