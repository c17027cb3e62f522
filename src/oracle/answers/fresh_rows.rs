//! Rows with intervals, on worlds that are drawn for the purpose and not kept.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::oracle::methods::block_solvers::BlockSolvers;
use crate::oracle::methods::cuts;
use crate::oracle::methods::sampled::counts;
use crate::oracle::structure::blocks::Block;
use crate::oracle::{Estimate, Seed};
use crate::parallel;

/// A block and a vertex of it, with that vertex's row inside the block.
pub type BlockRow = ((usize, usize), Vec<Estimate>);

/// Counts for the rows of some origins, all on one sample.
pub struct FreshRows<'a> {
    solvers: &'a BlockSolvers,
    by_entry: BTreeMap<(usize, usize), Arc<[Estimate]>>,
}

impl<'a> FreshRows<'a> {
    /// Draws `worlds` worlds of each sampled block, and searches them from wherever one of `origins` comes in.
    pub fn draw(solvers: &'a BlockSolvers, origins: &[usize], worlds: usize, seed: Seed) -> Self {
        let mut entries: BTreeMap<usize, Vec<usize>> = solvers
            .sampled()
            .map(|(block, _)| (block, Vec::new()))
            .collect();
        for (block, entry) in origins
            .iter()
            .flat_map(|&origin| solvers.blocks.entries(origin))
        {
            if let Some(entries) = entries
                .get_mut(&block)
                .filter(|entries| !entries.contains(&entry))
            {
                entries.push(entry);
            }
        }
        let mut by_entry = BTreeMap::new();
        for (block, sampler) in solvers
            .sampled()
            .filter(|(block, _)| !entries[block].is_empty())
        {
            let subgraph = &solvers.blocks.blocks[block].subgraph;
            let wanted = &entries[&block];
            let lender = (wanted.len() > 2).then(|| sampler.hub());
            let sources: Vec<usize> = lender.into_iter().chain(wanted.iter().copied()).collect();
            let counts = sampler
                .count(&sources, worlds, seed.at(block as u64))
                .split_off(sources.len() - wanted.len());
            let rows = parallel::map(wanted.len(), |row| {
                counts::estimates(subgraph, wanted[row], &counts[row], worlds)
            });
            by_entry.extend(
                wanted
                    .iter()
                    .zip(rows)
                    .map(|(&entry, row)| ((block, entry), row.into())),
            );
        }
        Self { solvers, by_entry }
    }

    /// The rows by cuts of the sampled blocks that `origin` comes to, as far as `work` goes.
    pub fn cut_rows(&self, origin: usize, tolerance: f64, work: u64, seed: Seed) -> Vec<BlockRow> {
        let blocks = &self.solvers.blocks;
        let edges = sampled_edges(self.solvers);
        let so_far = self.row(origin);
        let by_cuts = |&(block, entry): &(usize, usize)| {
            let Block {
                subgraph, vertices, ..
            } = &blocks.blocks[block];
            // Nothing in the block needs to be known much better than the failure on the way to it.
            let floor = so_far[vertices[entry]].failure_low();
            let share = subgraph.edges.len() as f64 / edges as f64;
            let work = (work as f64 * share) as u64;
            let row = cuts::row(
                subgraph,
                entry,
                tolerance,
                floor,
                work,
                seed.at(block as u64),
            )?;
            Some(((block, entry), row.estimates))
        };
        blocks
            .entries(origin)
            .iter()
            .filter(|key| self.by_entry.contains_key(key))
            .filter_map(by_cuts)
            .collect()
    }

    /// Takes from `others` each entry that says more than the worlds do.
    pub fn narrow(&mut self, others: &[BlockRow]) {
        for (key, other) in others {
            let narrower = self.by_entry[key]
                .iter()
                .zip(other)
                .map(|(own, &other)| own.or_narrower(other))
                .collect();
            self.by_entry.insert(*key, narrower);
        }
    }

    /// The row of one of the origins.
    pub fn row(&self, origin: usize) -> Vec<Estimate> {
        self.solvers.row(origin, |block, entry| {
            self.by_entry[&(block, entry)].clone()
        })
    }
}

/// How many edges a world of all the sampled blocks has.
pub fn sampled_edges(solvers: &BlockSolvers) -> usize {
    solvers
        .sampled()
        .map(|(_, sampler)| sampler.edge_count())
        .sum()
}
