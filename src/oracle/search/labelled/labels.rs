//! The components of a sample of worlds.

use super::buffer_pool::BufferPool;
use super::tile::{HUB_TILE, Merge, Tile};
use crate::graph::VertexId;
use crate::oracle::methods::sampled::{Sampler, toss_stratified};
use crate::oracle::methods::simd::{self, Kernel, LANES, Lanes, Vector};
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;
use crate::parallel;

const NOT_KEPT: u32 = u32::MAX;
/// Blocks are labelled this many at a time, and then filed by vertex.
const BLOCKS_PER_BATCH: usize = 8;

/// For some of a graph's vertices, which component each is in, world by world.
pub struct Labels {
    /// Each vertex's number among those kept.
    slots: Vec<u32>,
    /// By slot, then by block.
    tiles: Vec<Vec<Tile>>,
    blocks: usize,
    pub(super) seed: Seed,
    /// The logarithm of each count of worlds, where a count of 0 is taken as one half.
    pub(super) ln_counts: Vec<f64>,
    pub(super) spare_tiles: BufferPool<Tile>,
    pub(super) spare_merges: BufferPool<Merge>,
}

impl Labels {
    /// The most vertices that can be kept: a label has 16 bits.
    pub const MOST_VERTICES: usize = u16::MAX as usize;

    /// Draws `blocks` blocks of worlds and labels the `kept` vertices, which must be distinct and
    /// not too many.
    pub fn draw(
        whole: &Subgraph,
        hub: VertexId,
        kept: &[VertexId],
        blocks: usize,
        seed: Seed,
    ) -> Self {
        let sampler = Sampler::new(whole);
        let mut slots = vec![NOT_KEPT; whole.vertex_count()];
        let mut slots_by_place = vec![NOT_KEPT; whole.vertex_count()];
        for (slot, vertex) in kept.iter().enumerate() {
            slots[vertex.index()] = slot as u32;
            slots_by_place[sampler.place(vertex.index())] = slot as u32;
        }
        let label = |block: usize| {
            let mut masks = vec![Lanes::NONE; sampler.edge_count()];
            let mut labelled = vec![Lanes::NONE; slots.len()];
            sampler.draw(toss_stratified, seed, block, &mut masks);
            sampler.flood(&masks, hub.index(), &mut labelled, &mut sampler.scratch());
            simd::run(LabelComponents {
                sampler: &sampler,
                masks: &masks,
                slots: &slots_by_place,
                labelled,
                count: kept.len(),
            })
        };
        let mut tiles: Vec<Vec<Tile>> = kept.iter().map(|_| Vec::with_capacity(blocks)).collect();
        for first in (0..blocks).step_by(BLOCKS_PER_BATCH) {
            let batch = parallel::map(BLOCKS_PER_BATCH.min(blocks - first), |block| {
                label(first + block)
            });
            parallel::for_each_mut(&mut tiles, |(slot, tiles)| {
                tiles.extend(batch.iter().map(|block| block[slot]))
            });
        }
        let ln_counts = (0..=blocks * LANES)
            .map(|count| libm::log((count as f64).max(0.5)))
            .collect();
        Self {
            slots,
            tiles,
            blocks,
            seed,
            ln_counts,
            spare_tiles: BufferPool::new(),
            spare_merges: BufferPool::new(),
        }
    }

    pub fn has(&self, vertex: VertexId) -> bool {
        self.slots[vertex.index()] != NOT_KEPT
    }

    pub fn blocks(&self) -> usize {
        self.blocks
    }

    pub(super) fn tiles(&self, vertex: VertexId) -> &[Tile] {
        &self.tiles[self.slots[vertex.index()] as usize]
    }
}

/// Floods from each kept vertex in turn, in the worlds where it has no label yet, and gives its own
/// label to all that it reaches.
struct LabelComponents<'a> {
    sampler: &'a Sampler,
    masks: &'a [Lanes],
    /// By place, as is `labelled`, which starts as the hub's flood.
    slots: &'a [u32],
    labelled: Vec<Lanes>,
    count: usize,
}

impl Kernel for LabelComponents<'_> {
    type Output = Vec<Tile>;

    #[inline(always)]
    fn run<V: Vector>(mut self) -> Vec<Tile> {
        let mut tiles = vec![HUB_TILE; self.count];
        // What each place has received and not yet passed on.
        let mut unsent = vec![Lanes::NONE; self.slots.len()];
        let mut queue = std::collections::VecDeque::new();
        for (start, &name) in self
            .slots
            .iter()
            .enumerate()
            .filter(|(_, slot)| **slot != NOT_KEPT)
        {
            unsent[start] = Lanes::ALL.without(self.labelled[start]);
            self.labelled[start] = Lanes::ALL;
            queue.push_back(start);
            while let Some(place) = queue.pop_front() {
                let worlds = std::mem::take(&mut unsent[place]);
                if let Some(tile) = tiles.get_mut(self.slots[place] as usize) {
                    write_label(tile, worlds, u64::from(name) + 1);
                }
                for (neighbour, edge) in self.sampler.adjacency().arcs(place) {
                    let labelled = V::load(&self.labelled[neighbour]);
                    let waiting = V::load(&unsent[neighbour]);
                    let gained = V::load(&worlds)
                        .and(V::load(&self.masks[edge]))
                        .without(labelled);
                    if !gained.is_zero() {
                        queue.extend(waiting.is_zero().then_some(neighbour));
                        self.labelled[neighbour] = labelled.or(gained).lanes();
                        unsent[neighbour] = waiting.or(gained).lanes();
                    }
                }
            }
        }
        tiles
    }
}

/// Sets `label` in these `worlds` of a tile, which must hold 0 there.
#[inline(always)]
fn write_label(tile: &mut Tile, worlds: Lanes, label: u64) {
    for (word, mut bits) in worlds.0.into_iter().enumerate() {
        while bits != 0 {
            let bit = bits.trailing_zeros() as usize;
            tile[bit % 16].0[word] |= label << (bit / 16 * 16);
            bits &= bits - 1;
        }
    }
}
