//! A plan as a list of renamings of labels.

use std::ops::Range;

use super::Labels;
use super::tile::{HUB, Merge, Tile, together};
use crate::graph::{Edge, VertexId};
use crate::oracle::methods::simd::{Lanes, Vector};
use crate::oracle::{Coin, toss_stratified};

/// What never happens in this many blocks is taken never to happen: an edge that does not rename a vertex, or two
/// vertices that do not share a component without the hub. That misses about one world in a thousand, and spares
/// reading most labels.
pub const GLANCE: usize = 3;

/// The renamings that some edges make in a window of the blocks.
pub struct Renaming<'a> {
    pub labels: &'a Labels,
    pub window: Range<usize>,
    /// By edge, then by block.
    merges: Vec<Vec<Merge>>,
}

/// One vertex's components with the plan built, block by block.
#[derive(Default)]
pub struct Placed {
    pub tiles: Vec<Tile>,
    pub with_hub: Vec<Lanes>,
}

impl<'a> Renaming<'a> {
    pub fn new(labels: &'a Labels, window: Range<usize>) -> Self {
        Self {
            labels,
            window,
            merges: Vec::new(),
        }
    }

    /// The worlds in which a plan's edge works. They go with its place in the plan, so that moving it changes no more
    /// than it must.
    pub fn works(&self, place: usize, edge: &Edge) -> Vec<Lanes> {
        let mut masks = vec![Lanes::NONE; self.window.len()];
        let coins = vec![Coin::of_length(edge.probability.length()); masks.len()];
        toss_stratified(
            &coins,
            self.labels
                .seed
                .named("plan")
                .at(place as u64)
                .at(self.window.start as u64),
            &mut masks,
        );
        masks
    }

    /// Builds `edge` as the plan's edge number `place`. Returns the work done.
    #[inline(always)]
    pub fn push<V: Vector>(
        &mut self,
        place: usize,
        edge: &Edge,
        [a, b]: &mut [Placed; 2],
    ) -> usize {
        let work = self.place::<V>(edge.u, a) + self.place::<V>(edge.v, b) + 4 * self.window.len();
        let mut merges = self.labels.spare_merges.take();
        merges.reserve_exact(self.window.len());
        for ((a, b), works) in a.tiles.iter().zip(&b.tiles).zip(self.works(place, edge)) {
            merges.push(Merge::new::<V>(a, b, &works));
        }
        self.merges.push(merges);
        work
    }

    /// Finds the components of `vertex`. Returns the work done.
    #[inline(always)]
    pub fn place<V: Vector>(&self, vertex: VertexId, placed: &mut Placed) -> usize {
        placed.tiles.clear();
        placed
            .tiles
            .extend_from_slice(&self.labels.tiles(vertex)[self.window.clone()]);
        let (first, rest) = placed.tiles.split_at_mut(GLANCE.min(self.window.len()));
        let mut work = 3 * self.window.len() + first.len() * self.merges.len();
        for merges in &self.merges {
            let mut matters = false;
            for (tile, merge) in first.iter_mut().zip(merges) {
                matters |= merge.apply::<V>(tile);
            }
            if matters {
                work += rest.len();
                for (tile, merge) in rest.iter_mut().zip(&merges[first.len()..]) {
                    merge.apply::<V>(tile);
                }
            }
        }
        placed.with_hub.clear();
        placed.with_hub.reserve(placed.tiles.len());
        for tile in &placed.tiles {
            placed.with_hub.push(together::<V>(tile, &HUB).lanes());
        }
        work
    }
}

impl Drop for Renaming<'_> {
    fn drop(&mut self) {
        self.labels.spare_merges.keep(self.merges.drain(..));
    }
}

impl Placed {
    /// Whether the two are ever seen to share a component without the hub.
    #[inline(always)]
    pub fn is_near<V: Vector>(&self, other: &Self) -> bool {
        for ((a, b), with_hub) in self
            .tiles
            .iter()
            .zip(&other.tiles)
            .zip(&self.with_hub)
            .take(GLANCE)
        {
            if !together::<V>(a, b).without(V::load(with_hub)).is_zero() {
                return true;
            }
        }
        false
    }
}
