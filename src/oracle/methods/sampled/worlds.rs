//! Worlds that are kept, so that many rows and many plans can be judged on the same ones.

use std::sync::{Arc, OnceLock};

use super::coins::Toss;
use super::{Coin, Sampler, toss, toss_stratified};
use crate::graph::{Edge, VertexId};
use crate::oracle::methods::simd::{LANES, Lanes};
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;
use crate::parallel;

/// A fixed sample of worlds of one graph.
pub struct Worlds {
    sampler: Arc<Sampler>,
    /// For each block, each edge's mask in sweep order.
    masks: Vec<Vec<Lanes>>,
    /// For each block, the flood of the sampler's hub.
    hub_floods: Vec<Vec<Lanes>>,
    /// Each edge's position in sweep order.
    positions: OnceLock<Vec<u32>>,
}

/// For each vertex, the worlds in which one source reaches it.
pub struct Reached {
    blocks: usize,
    lanes: Vec<Lanes>,
}

impl Reached {
    /// One bit a world, block by block.
    pub fn of(&self, vertex: VertexId) -> &[Lanes] {
        &self.lanes[vertex.index() * self.blocks..][..self.blocks]
    }
}

impl Worlds {
    /// Draws `blocks` blocks of independent worlds of `subgraph`.
    pub fn draw(subgraph: &Subgraph, blocks: usize, seed: Seed) -> Self {
        Self::draw_by(toss, subgraph, blocks, seed)
    }

    /// The same, with the coins tossed by `toss`.
    pub fn draw_by(toss: Toss, subgraph: &Subgraph, blocks: usize, seed: Seed) -> Self {
        let sampler = Arc::new(Sampler::new(subgraph));
        Self::from_masks(sampler.clone(), blocks, |block| {
            let mut masks = vec![Lanes::NONE; sampler.edge_count()];
            sampler.draw(toss, seed, block, &mut masks);
            masks
        })
    }

    /// Worlds in which edge number `edge` of the sampler's subgraph works as `mask(block, edge)`
    /// says.
    pub fn gather(
        sampler: Arc<Sampler>,
        blocks: usize,
        mask: impl Fn(usize, usize) -> Lanes + Sync,
    ) -> Self {
        Self::from_masks(sampler.clone(), blocks, |block| {
            sampler
                .edge_numbers()
                .map(|edge| mask(block, edge))
                .collect()
        })
    }

    fn from_masks(
        sampler: Arc<Sampler>,
        blocks: usize,
        masks: impl Fn(usize) -> Vec<Lanes> + Sync,
    ) -> Self {
        let drawn = parallel::map(blocks, |block| {
            let masks = masks(block);
            let mut reached = vec![Lanes::NONE; sampler.vertex_count()];
            sampler.flood(&masks, sampler.hub(), &mut reached, &mut sampler.scratch());
            (masks, reached)
        });
        let (masks, hub_floods) = drawn.into_iter().unzip();
        Self {
            sampler,
            masks,
            hub_floods,
            positions: OnceLock::new(),
        }
    }

    /// The masks of a new edge. They depend only on the seed and its id, so it works in the same
    /// worlds in every plan.
    pub fn new_edge_masks(edge: &Edge, blocks: usize, seed: Seed) -> Vec<Lanes> {
        let mut masks = vec![Lanes::NONE; blocks];
        let seed = edge
            .id()
            .seed_words()
            .into_iter()
            .fold(seed.named("new edge"), Seed::at);
        toss_stratified(
            &vec![Coin::of_distance(edge.probability.distance()); blocks],
            seed,
            &mut masks,
        );
        masks
    }

    /// How many worlds there are.
    pub fn count(&self) -> usize {
        self.masks.len() * LANES
    }

    pub fn blocks(&self) -> usize {
        self.masks.len()
    }

    /// The worlds of `block` in which edge number `edge` works.
    pub fn mask(&self, block: usize, edge: usize) -> Lanes {
        let positions = self.positions.get_or_init(|| {
            let mut positions = vec![0; self.sampler.edge_count()];
            for (position, edge) in self.sampler.edge_numbers().enumerate() {
                positions[edge] = position as u32;
            }
            positions
        });
        self.masks[block][positions[edge] as usize]
    }

    /// Floods from `source` in each block, and folds the floods of each thread's run of blocks into
    /// one `T`.
    fn fold<T: Send>(
        &self,
        source: usize,
        start: impl Fn() -> T + Sync,
        add: impl Fn(&mut T, &[Lanes]) + Sync,
    ) -> Vec<T> {
        parallel::map_ranges(self.blocks(), |blocks| {
            let mut result = start();
            let mut scratch = self.sampler.scratch();
            let mut reached = vec![Lanes::NONE; self.sampler.vertex_count()];
            for block in blocks {
                self.sampler.flood_near(
                    &self.masks[block],
                    &self.hub_floods[block],
                    source,
                    &mut reached,
                    &mut scratch,
                );
                add(&mut result, &reached);
            }
            result
        })
    }

    /// In how many worlds `source` reaches each vertex.
    pub fn counts(&self, source: usize) -> Vec<u32> {
        let start = || vec![0; self.sampler.vertex_count()];
        let parts = self.fold(source, start, |counts, reached| {
            Sampler::tally(reached, Lanes::ALL, counts)
        });
        self.sampler.by_vertex(parts.iter().map(Vec::as_slice))
    }

    /// In which worlds `source` reaches each vertex.
    pub fn reached(&self, source: VertexId) -> Reached {
        let floods = self.fold(source.index(), Vec::new, |floods, reached| {
            floods.push(reached.to_vec())
        });
        let floods: Vec<Vec<Lanes>> = floods.into_iter().flatten().collect();
        let places = (0..self.sampler.vertex_count()).map(|vertex| self.sampler.place(vertex));
        let lanes = places
            .flat_map(|place| floods.iter().map(move |flood| flood[place]))
            .collect();
        Reached {
            blocks: self.blocks(),
            lanes,
        }
    }
}
