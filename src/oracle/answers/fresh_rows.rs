//! Rows with intervals, on worlds that are drawn for the purpose and not kept.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::oracle::estimate::{Estimate, RawEstimate, finish_row};
use crate::oracle::methods::block_solvers::BlockSolvers;
use crate::oracle::methods::sampled::counts;
use crate::oracle::methods::{Accuracy, cuts};
use crate::oracle::seed::Seed;
use crate::parallel;

/// The row of the vertex `entry` inside one block.
pub struct BlockRow {
    block: usize,
    entry: usize,
    estimates: Vec<RawEstimate>,
}

/// The rows of some origins, all on one sample of worlds.
pub struct FreshRows<'a> {
    solvers: &'a BlockSolvers,
    /// The rows inside the sampled blocks, by block and entry vertex.
    block_rows: BTreeMap<(usize, usize), Arc<[RawEstimate]>>,
}

impl<'a> FreshRows<'a> {
    /// Draws `worlds` worlds of each sampled block, and searches them from every vertex at which a
    /// path from one of `origins` enters that block.
    pub fn draw(solvers: &'a BlockSolvers, origins: &[usize], worlds: usize, seed: Seed) -> Self {
        let mut entries_by_block: BTreeMap<usize, Vec<usize>> = solvers
            .sampled()
            .map(|(block, _)| (block, Vec::new()))
            .collect();
        for &origin in origins {
            for (block, entry) in solvers.blocks.entries(origin) {
                if let Some(entries) = entries_by_block.get_mut(&block)
                    && !entries.contains(&entry)
                {
                    entries.push(entry);
                }
            }
        }

        let mut block_rows = BTreeMap::new();
        for (block, sampler) in solvers.sampled() {
            let entries = &entries_by_block[&block];
            if entries.is_empty() {
                continue;
            }
            // Later floods start from the first one's result. With several entries, it pays to
            // flood from the hub first, although its own row is not wanted.
            let mut flooded = entries.clone();
            if entries.len() > 2 {
                flooded.insert(0, sampler.hub());
            }
            let all_counts = sampler.count(&flooded, worlds, seed.at(block as u64));
            let counts = &all_counts[flooded.len() - entries.len()..];
            let rows = parallel::map(entries.len(), |row| {
                counts::estimates(solvers.subgraph(block), entries[row], &counts[row], worlds)
            });
            for (&entry, row) in entries.iter().zip(rows) {
                block_rows.insert((block, entry), row.into());
            }
        }
        Self {
            solvers,
            block_rows,
        }
    }

    /// The rows by cuts of the sampled blocks, as seen from `origin`. The blocks share the work in
    /// proportion to their edges, and one for which its share is too little is left out.
    pub fn cut_rows(&self, origin: usize, accuracy: Accuracy, seed: Seed) -> Vec<BlockRow> {
        let total_edges = self.solvers.sampled_edge_count();
        let from_origin = self.row(origin);
        let mut rows = Vec::new();
        for (block, entry) in self.solvers.blocks.entries(origin) {
            if !self.block_rows.contains_key(&(block, entry)) {
                continue;
            }
            // Nothing in the block needs to be known much better than the failure on the way to it.
            let entry_vertex = self.solvers.blocks.blocks[block].vertices[entry];
            let floor = from_origin[entry_vertex].failure_low();
            let subgraph = self.solvers.subgraph(block);
            let work_share = subgraph.edges.len() as f64 / total_edges as f64;
            let accuracy = Accuracy {
                work: (accuracy.work as f64 * work_share) as u64,
                ..accuracy
            };
            if let Some(row) = cuts::row(subgraph, entry, accuracy, floor, seed.at(block as u64)) {
                rows.push(BlockRow {
                    block,
                    entry,
                    estimates: row.estimates,
                });
            }
        }
        rows
    }

    /// Takes from `others` each entry that is narrower than the one from the worlds.
    pub fn take_narrower(&mut self, others: &[BlockRow]) {
        for other in others {
            let key = (other.block, other.entry);
            let both = self.block_rows[&key].iter().zip(&other.estimates);
            let narrower = both.map(|(own, &other)| own.or_narrower(other)).collect();
            self.block_rows.insert(key, narrower);
        }
    }

    /// The row of one of the origins.
    pub fn row(&self, origin: usize) -> Vec<Estimate> {
        let block_row = |block, entry| self.block_rows[&(block, entry)].clone();
        finish_row(&self.solvers.row(origin, block_row))
    }
}
