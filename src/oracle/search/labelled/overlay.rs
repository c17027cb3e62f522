//! A plan laid over the labels, seen from a few watched vertices.

use std::ops::Range;

use super::labels::Labels;
use super::renaming::{EARLY_EXIT_BLOCKS, Renaming, VertexLabels};
use super::tile::same_label;
use crate::graph::{Edge, VertexId};
use crate::oracle::methods::simd::{self, Kernel, LANES, Vector};

/// Two watched vertices, by their place in the watch, and the worlds in which they are connected.
#[derive(Clone, Copy)]
pub(super) struct CountedPair {
    pub ends: [usize; 2],
    pub count: u32,
}

pub struct PlanOverlay<'a> {
    pub(super) renaming: Renaming<'a>,
    pub(super) watched: Vec<VertexLabels>,
    /// For each watched vertex, in how many worlds it is connected to the hub.
    pub(super) hub_counts: Vec<u32>,
    pub(super) pairs: Vec<CountedPair>,
    pub(super) work: usize,
}

impl<'a> PlanOverlay<'a> {
    /// Lays `edges`, each with its place in the plan, over the blocks `window` of `labels`. Keeps
    /// the pairs of `watch` that have a source (the first `sources` are) and are more than `cutoff`
    /// apart.
    pub fn new(
        labels: &'a Labels,
        window: Range<usize>,
        edges: &[(usize, Edge)],
        watch: &[VertexId],
        sources: usize,
        cutoff: f64,
    ) -> Self {
        let mut overlay = Self {
            renaming: Renaming::new(labels, window),
            watched: Vec::with_capacity(watch.len()),
            hub_counts: Vec::with_capacity(watch.len()),
            pairs: Vec::new(),
            work: 0,
        };
        simd::run(ApplyPlan {
            overlay: &mut overlay,
            edges,
            watch,
            sources,
            cutoff,
        });
        overlay
    }

    /// The kept pairs by their places in the watch, with their distances, farthest first.
    pub fn pairs(&self) -> impl Iterator<Item = ([usize; 2], f64)> + '_ {
        self.pairs.iter().map(|pair| {
            (
                pair.ends,
                self.distance(pair.count, pair.ends.map(|end| self.hub_counts[end])),
            )
        })
    }

    /// The distance of a pair that is connected in `count` worlds.
    ///
    /// Proximity is at least the product of the two proximities to the hub, and where it is small
    /// the product is known much better than the count.
    #[inline(always)]
    pub(super) fn distance(&self, count: u32, hub_counts: [u32; 2]) -> f64 {
        let ln_counts = &self.renaming.labels.ln_counts;
        let worlds = self.renaming.window.len() * LANES;
        let of = |count: u32| ln_counts[worlds] - ln_counts[worlds.min(count as usize)];
        let counted = of(count);
        let product = of(hub_counts[0]) + of(hub_counts[1]);
        if counted < product { counted } else { product }
    }

    /// The work done so far, in operations on tiles.
    pub fn work(&self) -> usize {
        self.work
    }

    /// In how many worlds two watched vertices are connected.
    #[inline(always)]
    fn count_pair<V: Vector>(&mut self, u: usize, v: usize) -> u32 {
        let (u, v) = (&self.watched[u], &self.watched[v]);
        let mut sum = V::splat(0);
        if u.may_share_component::<V>(v) {
            self.work += u.tiles.len();
            for (a, b) in u.tiles.iter().zip(&v.tiles) {
                sum = sum.add64(same_label::<V>(a, b).count64());
            }
        } else {
            self.work += EARLY_EXIT_BLOCKS + u.tiles.len() / 8;
            for (a, b) in u.with_hub.iter().zip(&v.with_hub) {
                sum = sum.add64(V::load(a).and(V::load(b)).count64());
            }
        }
        sum.total() as u32
    }
}

impl Drop for PlanOverlay<'_> {
    fn drop(&mut self) {
        self.renaming
            .labels
            .spare_tiles
            .keep(self.watched.drain(..).map(|components| components.tiles));
    }
}

struct ApplyPlan<'a, 'b> {
    overlay: &'b mut PlanOverlay<'a>,
    edges: &'b [(usize, Edge)],
    watch: &'b [VertexId],
    sources: usize,
    cutoff: f64,
}

impl Kernel for ApplyPlan<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self {
            overlay,
            edges,
            watch,
            sources,
            cutoff,
        } = self;
        // Build the plan, and find the components of the watched vertices.
        let mut scratch = Default::default();
        for (place, edge) in edges {
            overlay.work += overlay.renaming.push::<V>(*place, edge, &mut scratch);
        }
        for &vertex in watch {
            let mut components = VertexLabels {
                tiles: overlay.renaming.labels.spare_tiles.take(),
                ..VertexLabels::default()
            };
            let mut hub_count = 0;
            overlay.work += overlay
                .renaming
                .find_components::<V>(vertex, &mut components);
            for with_hub in &components.with_hub {
                hub_count += with_hub.count();
            }
            overlay.hub_counts.push(hub_count);
            overlay.watched.push(components);
        }
        // Keep the far pairs. The bound through the hub rules most out without a count.
        let mut kept = Vec::new();
        for u in 0..sources {
            for v in u + 1..watch.len() {
                let hub_counts = [overlay.hub_counts[u], overlay.hub_counts[v]];
                if overlay.distance(0, hub_counts) > cutoff {
                    let count = overlay.count_pair::<V>(u, v);
                    let distance = overlay.distance(count, hub_counts);
                    if distance > cutoff {
                        kept.push((
                            distance,
                            CountedPair {
                                ends: [u, v],
                                count,
                            },
                        ));
                    }
                }
            }
        }
        kept.sort_by(|a, b| b.0.total_cmp(&a.0));
        overlay.work += 6 * kept.len() + sources * watch.len() / 8;
        overlay.pairs = kept.into_iter().map(|(_, pair)| pair).collect();
    }
}
