//! Rows with intervals, on worlds that are drawn for the purpose and not kept.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::atlas::Atlas;
use super::{Estimate, Seed, counted};
use crate::parallel;

/// Counts for the rows of some origins, all on one sample.
pub struct FreshRows<'a> {
    atlas: &'a Atlas,
    by_entry: BTreeMap<(usize, usize), Arc<[Estimate]>>,
}

impl<'a> FreshRows<'a> {
    /// Draws `worlds` worlds of each hard block, and searches them from wherever one of `origins` comes in.
    pub fn draw(atlas: &'a Atlas, origins: &[usize], worlds: usize, seed: Seed) -> Self {
        let mut entries: BTreeMap<usize, Vec<usize>> = atlas.hard().map(|(block, _)| (block, Vec::new())).collect();
        for (block, entry) in origins.iter().flat_map(|&origin| atlas.blocks.entries(origin)) {
            if let Some(entries) = entries.get_mut(&block).filter(|entries| !entries.contains(&entry)) {
                entries.push(entry);
            }
        }
        let mut by_entry = BTreeMap::new();
        for (block, sampler) in atlas.hard().filter(|(block, _)| !entries[block].is_empty()) {
            let (piece, wanted) = (&atlas.blocks.blocks[block].piece, &entries[&block]);
            let lender = (wanted.len() > 2).then(|| sampler.hub());
            let sources: Vec<usize> = lender.into_iter().chain(wanted.iter().copied()).collect();
            let counts = sampler.count(&sources, worlds, seed.at(block as u64)).split_off(sources.len() - wanted.len());
            let rows = parallel::map(wanted.len(), |row| counted::estimates(piece, wanted[row], &counts[row], worlds));
            by_entry.extend(wanted.iter().zip(rows).map(|(&entry, row)| ((block, entry), row.into())));
        }
        Self { atlas, by_entry }
    }

    /// The row of one of the origins.
    pub fn row(&self, origin: usize) -> Vec<Estimate> {
        self.atlas.row(origin, |block, entry| self.by_entry[&(block, entry)].clone())
    }
}

/// How many edges a world of all the hard blocks has.
pub fn hard_edges(atlas: &Atlas) -> usize {
    atlas.hard().map(|(_, sampler)| sampler.edge_count()).sum()
}
