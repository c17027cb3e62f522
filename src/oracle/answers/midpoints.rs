//! Upper bounds on distances that are too great for plain worlds to measure.
//!
//! For any vertex m, R(u, v) ≥ R(u, m) · R(m, v). With m about midway, each factor is near the
//! square root of the product, and so is far easier to sample.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::Arc;

use crate::effort;
use crate::oracle::estimate::wilson;
use crate::oracle::limits::{Limits, affordable_blocks};
use crate::oracle::methods::block_solvers::BlockSolvers;
use crate::oracle::methods::bounds::route_distances;
use crate::oracle::methods::sampled::Worlds;
use crate::oracle::seed::Seed;
use crate::oracle::structure::row_cache::RowCache;

/// The best of many midpoints is also the luckiest. So each count is treated as if it came from
/// only this share of the worlds, which makes its interval one and a half times as wide.
const EFFECTIVE_SAMPLE_SHARE: f64 = 0.45;
/// A count below this is ignored, and the sure route bound is used alone.
const MIN_COUNT: u32 = 4;
/// One try of splitting costs as much as this many steps. A step looks at one vertex, either in one
/// block of worlds or as one midpoint.
const STEPS_PER_TRY: usize = 8;
/// A midpoint is kept for other pairs if it beats those already kept by this distance.
const MIN_IMPROVEMENT_TO_KEEP: f64 = 0.4;
const MAX_KEPT_MIDPOINTS: usize = 48;

struct KeptMidpoint {
    vertex: usize,
    row: Arc<[f64]>,
}

/// Every row here holds upper bounds on distances.
pub struct Midpoints<'a> {
    solvers: &'a BlockSolvers,
    /// The worlds of each sampled block.
    samples: BTreeMap<usize, Worlds>,
    block_rows: RowCache<(usize, usize), f64>,
    rows: RowCache<usize, f64>,
    kept: Vec<KeptMidpoint>,
    tries_spent: Cell<u64>,
}

impl<'a> Midpoints<'a> {
    pub fn new(solvers: &'a BlockSolvers, limits: &Limits, seed: Seed) -> Self {
        let wanted_worlds = effort::MIDPOINT_WORLDS.at(limits.options.effort);
        let world_blocks = affordable_blocks(wanted_worlds, solvers.sampled_edge_count());
        let seed = seed.named("midpoints");
        let mut samples = BTreeMap::new();
        for (block, _) in solvers.sampled() {
            samples.insert(
                block,
                Worlds::draw(solvers.subgraph(block), world_blocks, seed.at(block as u64)),
            );
        }
        Self {
            solvers,
            samples,
            block_rows: RowCache::default(),
            rows: RowCache::default(),
            kept: Vec::new(),
            tries_spent: Cell::new(0),
        }
    }

    /// The work done so far, as the number of splitting's tries that would cost as much.
    pub fn tries_spent(&self) -> u64 {
        self.tries_spent.get()
    }

    /// The bound for `u` and `v` by way of the midpoints kept from other pairs. It takes no new
    /// row.
    pub fn bound_by_kept(&self, u: usize, v: usize) -> f64 {
        self.count_steps(2 * STEPS_PER_TRY + self.kept.len());
        self.kept
            .iter()
            .map(|midpoint| midpoint.row[u] + midpoint.row[v])
            .fold(f64::INFINITY, f64::min)
    }

    /// The bound for `u` and `v` by way of their own best midpoint.
    pub fn bound_by_best(&mut self, u: usize, v: usize) -> f64 {
        let from_u = self.row(u);
        let from_v = self.row(v);
        self.count_steps(from_u.len() / 4);
        let mut midpoint = u;
        let mut bound = f64::INFINITY;
        for (vertex, (first_half, second_half)) in from_u.iter().zip(from_v.iter()).enumerate() {
            if first_half + second_half < bound {
                midpoint = vertex;
                bound = first_half + second_half;
            }
        }
        if self.kept.len() < MAX_KEPT_MIDPOINTS
            && self.bound_by_kept(u, v) > bound + MIN_IMPROVEMENT_TO_KEEP
            && self.kept.iter().all(|kept| kept.vertex != midpoint)
        {
            let row = self.row(midpoint);
            self.kept.push(KeptMidpoint {
                vertex: midpoint,
                row,
            });
        }
        bound
    }

    fn count_steps(&self, steps: usize) {
        self.tries_spent
            .set(self.tries_spent() + (steps / STEPS_PER_TRY) as u64);
    }

    fn row(&self, origin: usize) -> Arc<[f64]> {
        let block_row = |block, entry| {
            self.block_rows
                .get((block, entry), || self.block_row(block, entry))
        };
        self.rows.get(origin, || {
            self.count_steps(4 * self.solvers.blocks.vertex_count());
            self.solvers.row(origin, block_row)
        })
    }

    /// For each vertex of a sampled block, the lesser of the route bound and the bound by its
    /// count.
    fn block_row(&self, block: usize, entry: usize) -> Vec<f64> {
        let subgraph = self.solvers.subgraph(block);
        let worlds = &self.samples[&block];
        self.count_steps(subgraph.vertex_count() * (2 * worlds.blocks() + 40));
        let effective_worlds = EFFECTIVE_SAMPLE_SHARE * worlds.count() as f64;
        let mut row = route_distances(subgraph, &[(entry, 0.0)]);
        for (distance, count) in row.iter_mut().zip(worlds.counts(entry)) {
            if count >= MIN_COUNT {
                let (low, _) = wilson(EFFECTIVE_SAMPLE_SHARE * f64::from(count), effective_worlds);
                *distance = distance.min(-libm::log(low));
            }
        }
        row
    }
}
