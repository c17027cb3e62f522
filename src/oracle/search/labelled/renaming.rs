//! A plan as a list of renamings of labels.

use std::ops::Range;

use super::labels::Labels;
use super::tile::{HUB_TILE, Merge, Tile, same_label};
use crate::graph::{Edge, VertexId};
use crate::oracle::methods::sampled::{Coin, toss_stratified};
use crate::oracle::methods::simd::{Lanes, Vector};

/// Two tests read only this many blocks: whether an edge ever renames a vertex, and whether two
/// vertices ever share a component without the hub. What does not happen in these is taken never to
/// happen. That misses about one world in a thousand, and saves reading most labels.
pub const EARLY_EXIT_BLOCKS: usize = 3;

/// The renamings that some edges make in a window of the blocks.
pub struct Renaming<'a> {
    pub labels: &'a Labels,
    pub window: Range<usize>,
    /// By edge, then by block.
    merges: Vec<Vec<Merge>>,
}

/// One vertex's components with the plan built, block by block.
#[derive(Default)]
pub struct VertexLabels {
    pub tiles: Vec<Tile>,
    /// The worlds in which it is in the hub's component.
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

    /// The worlds in which a plan's edge works. They go with its place in the plan, so that moving
    /// it changes no more than it must.
    pub fn works(&self, place: usize, edge: &Edge) -> Vec<Lanes> {
        let mut masks = vec![Lanes::NONE; self.window.len()];
        let coins = vec![Coin::of_distance(edge.probability.distance()); masks.len()];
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
        [a, b]: &mut [VertexLabels; 2],
    ) -> usize {
        let work = self.find_components::<V>(edge.u, a)
            + self.find_components::<V>(edge.v, b)
            + 4 * self.window.len();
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
    pub fn find_components<V: Vector>(
        &self,
        vertex: VertexId,
        components: &mut VertexLabels,
    ) -> usize {
        components.tiles.clear();
        components
            .tiles
            .extend_from_slice(&self.labels.tiles(vertex)[self.window.clone()]);
        let (first, rest) = components
            .tiles
            .split_at_mut(EARLY_EXIT_BLOCKS.min(self.window.len()));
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
        components.with_hub.clear();
        components.with_hub.reserve(components.tiles.len());
        for tile in &components.tiles {
            components
                .with_hub
                .push(same_label::<V>(tile, &HUB_TILE).lanes());
        }
        work
    }
}

impl Drop for Renaming<'_> {
    fn drop(&mut self) {
        self.labels.spare_merges.keep(self.merges.drain(..));
    }
}

impl VertexLabels {
    /// Whether the two are ever seen to share a component without the hub.
    #[inline(always)]
    pub fn may_share_component<V: Vector>(&self, other: &Self) -> bool {
        for ((a, b), with_hub) in self
            .tiles
            .iter()
            .zip(&other.tiles)
            .zip(&self.with_hub)
            .take(EARLY_EXIT_BLOCKS)
        {
            if !same_label::<V>(a, b).without(V::load(with_hub)).is_zero() {
                return true;
            }
        }
        false
    }
}
