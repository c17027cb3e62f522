//! An upper bound on a distance that worlds cannot see: the least sum of two halves that they can.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::estimate::wilson;
use super::fresh_rows::sampled_edges;
use crate::effort;
use crate::oracle::methods::block_solvers::BlockSolvers;
use crate::oracle::methods::bounds::route_distances;
use crate::oracle::structure::row_cache::RowCache;
use crate::oracle::{OracleOptions, Seed, Worlds, limits};

/// The best of many midpoints is also the luckiest, so each count is taken as if from this share of the worlds, which
/// makes its interval half as wide again.
const CAUTION: f64 = 0.45;
/// Looking at one vertex in one block of worlds, or as one midpoint, costs this many times less than a try does.
const LOOKS_PER_TRY: usize = 8;
/// A midpoint is kept for other pairs if it is this much better than those that are, up to this many.
const WORTH_KEEPING: f64 = 0.4;
const MOST_KNOWN: usize = 48;

pub struct Midpoints<'a> {
    solvers: &'a BlockSolvers,
    samples: BTreeMap<usize, Worlds>,
    block_rows: RowCache<(usize, usize), f64>,
    rows: RowCache<usize, f64>,
    /// Midpoints that have served, with their rows.
    known: Vec<(usize, Arc<[f64]>)>,
    /// In tries of the rare-event estimator.
    pub spent: Cell<u64>,
}

impl<'a> Midpoints<'a> {
    pub fn new(solvers: &'a BlockSolvers, options: &OracleOptions, seed: Seed) -> Self {
        let blocks = limits::affordable_blocks(
            effort::MIDPOINT_WORLDS.at(options.effort),
            sampled_edges(solvers),
        );
        let seed = seed.named("midpoints");
        let draw = |(block, _): (usize, _)| {
            (
                block,
                Worlds::draw(
                    &solvers.blocks.blocks[block].subgraph,
                    blocks,
                    seed.at(block as u64),
                ),
            )
        };
        let samples = solvers.sampled().map(draw).collect();
        Self {
            solvers,
            samples,
            block_rows: RowCache::default(),
            rows: RowCache::default(),
            known: Vec::new(),
            spent: Cell::new(0),
        }
    }

    /// A distance that `u` and `v` are within, by way of the midpoints that have served other pairs. It takes no new row.
    pub fn by_known(&self, u: usize, v: usize) -> f64 {
        self.spend(2 * LOOKS_PER_TRY + self.known.len());
        self.known
            .iter()
            .map(|(_, row)| row[u] + row[v])
            .fold(f64::INFINITY, f64::min)
    }

    /// The same by way of their own best midpoint.
    pub fn by_best(&mut self, u: usize, v: usize) -> f64 {
        let first = self.row(u);
        let second = self.row(v);
        self.spend(first.len() / 4);
        let sums = first
            .iter()
            .zip(second.iter())
            .map(|(a, b)| a + b)
            .enumerate();
        let (midpoint, bound) = sums.fold((u, f64::INFINITY), |best, next| {
            if next.1 < best.1 { next } else { best }
        });
        if self.known.len() < MOST_KNOWN
            && self.by_known(u, v) > bound + WORTH_KEEPING
            && self.known.iter().all(|known| known.0 != midpoint)
        {
            self.known.push((midpoint, self.row(midpoint)));
        }
        bound
    }

    fn spend(&self, looks: usize) {
        self.spent
            .set(self.spent.get() + (looks / LOOKS_PER_TRY) as u64);
    }

    fn row(&self, origin: usize) -> Arc<[f64]> {
        self.rows.get(origin, || {
            self.spend(4 * self.solvers.blocks.vertex_count());
            self.solvers.row(origin, |block, entry| {
                self.block_rows
                    .get((block, entry), || self.block_row(block, entry))
            })
        })
    }

    fn block_row(&self, block: usize, entry: usize) -> Vec<f64> {
        let subgraph = &self.solvers.blocks.blocks[block].subgraph;
        let worlds = &self.samples[&block];
        self.spend(subgraph.vertex_count() * (2 * worlds.blocks() + 40));
        let at_most = |count: u32| {
            -libm::log(wilson(CAUTION * f64::from(count), CAUTION * worlds.count() as f64).0)
        };
        let routes = route_distances(subgraph, &[(entry, 0.0)]);
        let lesser = |(route, count): (f64, u32)| {
            if count < 4 {
                route
            } else {
                route.min(at_most(count))
            }
        };
        routes
            .into_iter()
            .zip(worlds.counts(entry))
            .map(lesser)
            .collect()
    }
}
