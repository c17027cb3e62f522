//! A plan laid over the labels, seen from a few watched vertices, and what one more edge would do for them.

use super::Labels;
use super::tile::{HUB, Merge, Tile, renamed, together};
use crate::graph::{Edge, VertexId};
use crate::oracle::simd::{self, Kernel, Lanes, Vector};
use crate::oracle::{Coin, toss};

/// Two vertices that never share a component without the hub in this many blocks are taken never to. That misses about
/// one world in a thousand, and spares reading most labels.
const GLANCE: usize = 4;

/// Two watched vertices, by their place in the watch, and the worlds in which they are connected.
#[derive(Clone, Copy)]
struct Counted {
    ends: [usize; 2],
    count: u32,
}

/// One end of the edge on trial, and what is known so far of who shares its component.
#[derive(Default)]
struct End {
    vertex: Option<VertexId>,
    tiles: Vec<Tile>,
    with_hub: Vec<Lanes>,
    /// For each watched vertex: whether it is near, once that is known; and if so, the worlds in which the two share a
    /// component that is not the hub's.
    near: Vec<Option<bool>>,
    shared: Vec<Lanes>,
}

pub struct Overlay<'a> {
    labels: &'a Labels,
    blocks: usize,
    /// By block, then by edge.
    merges: Vec<Merge>,
    edges: usize,
    /// By watched vertex, then by block.
    tiles: Vec<Tile>,
    with_hub: Vec<Lanes>,
    hub_counts: Vec<u32>,
    pairs: Vec<Counted>,
    ends: [End; 2],
    /// Vector operations so far, in sixteens.
    work: usize,
}

/// The worlds in which a plan's edge works. They go with its place in the plan, so that moving it changes nothing else.
fn works(labels: &Labels, place: usize, edge: &Edge) -> Vec<Lanes> {
    let mut masks = vec![Lanes::NONE; labels.blocks()];
    let coins = vec![Coin::of_length(edge.probability.length()); masks.len()];
    toss(&coins, labels.seed.named("plan").at(place as u64), &mut masks);
    masks
}

impl<'a> Overlay<'a> {
    /// Lays `plan` over `labels`, less its edge number `held`. Keeps the pairs of `watch` that have a source (the first
    /// `sources` are) and are more than `cutoff` apart.
    pub fn new(
        labels: &'a Labels,
        plan: &[Edge],
        held: usize,
        watch: &[VertexId],
        sources: usize,
        cutoff: f64,
    ) -> Self {
        let laid = plan.iter().enumerate().filter(|(place, _)| *place != held);
        let laid: Vec<(Edge, Vec<Lanes>)> = laid.map(|(place, edge)| (*edge, works(labels, place, edge))).collect();
        let (blocks, edges) = (labels.blocks(), laid.len());
        let mut overlay = Self {
            labels,
            blocks,
            merges: Vec::with_capacity(blocks * edges),
            edges,
            tiles: Vec::with_capacity(blocks * watch.len()),
            with_hub: Vec::with_capacity(blocks * watch.len()),
            hub_counts: vec![0; watch.len()],
            pairs: Vec::new(),
            ends: Default::default(),
            work: blocks * (edges + watch.len()) * (edges + 3),
        };
        simd::run(Lay { overlay: &mut overlay, laid: &laid, watch, sources, cutoff });
        overlay
    }

    /// The kept pairs by their places in the watch, with their distances, farthest first.
    pub fn pairs(&self) -> impl Iterator<Item = ([usize; 2], f64)> + '_ {
        self.pairs.iter().map(|pair| (pair.ends, self.distance(pair.count, pair.ends.map(|end| self.hub_counts[end]))))
    }

    /// Proximity is at least the product of the two proximities to the hub, and where it is small the product is known
    /// much better than the count.
    #[inline(always)]
    fn distance(&self, count: u32, hub_counts: [u32; 2]) -> f64 {
        let of = |count: u32| self.labels.distances[(count as usize).min(self.labels.distances.len() - 1)];
        of(count).min(of(hub_counts[0]) + of(hub_counts[1]))
    }

    /// Gives `each` the distance of each kept pair in turn, with `edge` as the plan's edge number `place`, until it
    /// answers `false`.
    pub fn try_edge(&mut self, place: usize, edge: &Edge, each: &mut dyn FnMut(usize, f64) -> bool) {
        if self.ends[0].vertex == Some(edge.v) || self.ends[1].vertex == Some(edge.u) {
            self.ends.swap(0, 1);
        }
        let works = works(self.labels, place, edge);
        simd::run(Trial { overlay: self, edge, works, each });
    }

    /// The work done so far, in operations on tiles.
    pub fn work(&self) -> usize {
        self.work
    }

    #[inline(always)]
    fn rename<V: Vector>(&self, vertex: VertexId, block: usize) -> Tile {
        renamed::<V>(self.labels.tile(block, vertex), &self.merges[block * self.edges..][..self.edges])
    }

    #[inline(always)]
    fn span(&self, watched: usize) -> std::ops::Range<usize> {
        watched * self.blocks..(watched + 1) * self.blocks
    }

    #[inline(always)]
    fn count_pair<V: Vector>(&mut self, u: usize, v: usize) -> u32 {
        let (at_u, at_v) = (self.span(u), self.span(v));
        let (hub_u, hub_v) = (&self.with_hub[at_u.clone()], &self.with_hub[at_v.clone()]);
        let mut sum = V::splat(0);
        if are_near::<V>(&self.tiles[at_u.clone()], &self.tiles[at_v.clone()], hub_u) {
            self.work += self.blocks;
            for (a, b) in self.tiles[at_u].iter().zip(&self.tiles[at_v]) {
                sum = sum.add64(together::<V>(a, b).count64());
            }
        } else {
            self.work += GLANCE + self.blocks / 8;
            for (a, b) in hub_u.iter().zip(hub_v) {
                sum = sum.add64(V::load(a).and(V::load(b)).count64());
            }
        }
        sum.total() as u32
    }

    #[inline(always)]
    fn place_end<V: Vector>(&mut self, side: usize, vertex: VertexId) {
        if self.ends[side].vertex == Some(vertex) {
            return;
        }
        let mut end = std::mem::take(&mut self.ends[side]);
        end.vertex = Some(vertex);
        end.tiles.clear();
        end.with_hub.clear();
        for block in 0..self.blocks {
            end.tiles.push(self.rename::<V>(vertex, block));
            end.with_hub.push(together::<V>(&end.tiles[block], &HUB).lanes());
        }
        end.near.clear();
        end.near.resize(self.hub_counts.len(), None);
        end.shared.resize(self.with_hub.len(), Lanes::NONE);
        self.ends[side] = end;
        self.work += self.blocks * (self.edges + 4);
    }

    /// Whether a watched vertex is near one end, and so has its part of `shared` filled in.
    #[inline(always)]
    fn meet<V: Vector>(&mut self, side: usize, watched: usize) -> bool {
        let (span, end) = (self.span(watched), &mut self.ends[side]);
        if let Some(near) = end.near[watched] {
            return near;
        }
        let near = are_near::<V>(&end.tiles, &self.tiles[span.clone()], &end.with_hub);
        end.near[watched] = Some(near);
        self.work += if near { self.blocks } else { GLANCE };
        if near {
            for (block, index) in span.enumerate() {
                let shared = together::<V>(&end.tiles[block], &self.tiles[index]);
                end.shared[index] = shared.without(V::load(&end.with_hub[block])).lanes();
            }
        }
        near
    }
}

#[inline(always)]
fn are_near<V: Vector>(a: &[Tile], b: &[Tile], with_hub: &[Lanes]) -> bool {
    for ((a, b), with_hub) in a.iter().zip(b).zip(with_hub).take(GLANCE) {
        if !together::<V>(a, b).without(V::load(with_hub)).is_zero() {
            return true;
        }
    }
    false
}

struct Lay<'a, 'b> {
    overlay: &'b mut Overlay<'a>,
    laid: &'b [(Edge, Vec<Lanes>)],
    watch: &'b [VertexId],
    sources: usize,
    cutoff: f64,
}

impl Kernel for Lay<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self { overlay, laid, watch, sources, cutoff } = self;
        overlay.tiles.resize(overlay.blocks * watch.len(), HUB);
        overlay.with_hub.resize(overlay.blocks * watch.len(), Lanes::NONE);
        for block in 0..overlay.blocks {
            for (edge, works) in laid {
                let earlier = &overlay.merges[block * laid.len()..];
                let a = renamed::<V>(overlay.labels.tile(block, edge.u), earlier);
                let b = renamed::<V>(overlay.labels.tile(block, edge.v), earlier);
                overlay.merges.push(Merge::new::<V>(&a, &b, &works[block]));
            }
            for (watched, &vertex) in watch.iter().enumerate() {
                let (index, tile) = (watched * overlay.blocks + block, overlay.rename::<V>(vertex, block));
                overlay.with_hub[index] = together::<V>(&tile, &HUB).lanes();
                overlay.hub_counts[watched] += overlay.with_hub[index].count();
                overlay.tiles[index] = tile;
            }
        }
        let mut kept = Vec::new();
        for u in 0..sources {
            for v in u + 1..watch.len() {
                let hub_counts = [overlay.hub_counts[u], overlay.hub_counts[v]];
                if overlay.distance(0, hub_counts) > cutoff {
                    let count = overlay.count_pair::<V>(u, v);
                    kept.extend(
                        Some(overlay.distance(count, hub_counts))
                            .filter(|&distance| distance > cutoff)
                            .map(|distance| (distance, Counted { ends: [u, v], count })),
                    );
                }
            }
        }
        kept.sort_by(|a, b| b.0.total_cmp(&a.0));
        overlay.work += 12 * kept.len();
        overlay.pairs = kept.into_iter().map(|(_, pair)| pair).collect();
    }
}

struct Trial<'a, 'b> {
    overlay: &'b mut Overlay<'a>,
    edge: &'b Edge,
    works: Vec<Lanes>,
    each: &'b mut dyn FnMut(usize, f64) -> bool,
}

/// What the edge on trial does for one watched vertex.
#[derive(Clone)]
struct Effect {
    hub_count: u32,
    /// For each end: the worlds in which the edge merges two components and the vertex is in that end's. Empty where
    /// the vertex is near neither end, so that it can only be with an end by way of the hub.
    sides: Vec<[Lanes; 2]>,
}

impl Kernel for Trial<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self { overlay, edge, mut works, each } = self;
        overlay.place_end::<V>(0, edge.u);
        overlay.place_end::<V>(1, edge.v);
        for (block, works) in works.iter_mut().enumerate() {
            let joined = together::<V>(&overlay.ends[0].tiles[block], &overlay.ends[1].tiles[block]);
            *works = V::load(works).without(joined).lanes();
        }
        overlay.work += 3 * overlay.blocks;
        let mut effects: Vec<Option<Effect>> = vec![None; overlay.hub_counts.len()];
        for index in 0..overlay.pairs.len() {
            let Counted { ends: [u, v], count } = overlay.pairs[index];
            for watched in [u, v] {
                if effects[watched].is_none() {
                    effects[watched] = Some(effect::<V>(overlay, &works, watched));
                }
            }
            let (Some(on_u), Some(on_v)) = (&effects[u], &effects[v]) else { continue };
            let gain = gain::<V>(overlay, (u, on_u), (v, on_v));
            if !each(index, overlay.distance(count + gain, [on_u.hub_count, on_v.hub_count])) {
                break;
            }
        }
    }
}

#[inline(always)]
fn effect<V: Vector>(overlay: &mut Overlay<'_>, merging: &[Lanes], watched: usize) -> Effect {
    let near = [overlay.meet::<V>(0, watched), overlay.meet::<V>(1, watched)];
    let mut effect = Effect { hub_count: overlay.hub_counts[watched], sides: Vec::new() };
    if near == [false, false] {
        return effect;
    }
    overlay.work += overlay.blocks / 2;
    effect.sides.reserve_exact(overlay.blocks);
    let [a, b] = &overlay.ends;
    for (block, index) in overlay.span(watched).enumerate() {
        let (hub, merging) = (V::load(&overlay.with_hub[index]), V::load(&merging[block]));
        let (hub_a, hub_b) = (V::load(&a.with_hub[block]), V::load(&b.with_hub[block]));
        let with_a = if near[0] { V::load(&a.shared[index]) } else { V::splat(0) }.or(hub.and(hub_a)).and(merging);
        let with_b = if near[1] { V::load(&b.shared[index]) } else { V::splat(0) }.or(hub.and(hub_b)).and(merging);
        effect.hub_count += with_a.and(hub_b).or(with_b.and(hub_a)).lanes().count();
        effect.sides.push([with_a.lanes(), with_b.lanes()]);
    }
    effect
}

/// In how many worlds the edge on trial connects two watched vertices that were apart.
#[inline(always)]
fn gain<V: Vector>(overlay: &mut Overlay<'_>, u: (usize, &Effect), v: (usize, &Effect)) -> u32 {
    let (touched, (other, on_other)) = if u.1.sides.is_empty() { (v.1, u) } else { (u.1, v) };
    overlay.work += 2 + touched.sides.len() / 4;
    let mut sum = V::splat(0);
    if on_other.sides.is_empty() {
        let [a, b] = &overlay.ends;
        let hubs = a.with_hub.iter().zip(&b.with_hub).zip(&overlay.with_hub[overlay.span(other)]);
        for ([with_a, with_b], ((hub_a, hub_b), hub)) in touched.sides.iter().zip(hubs) {
            let to_hub = V::load(with_a).and(V::load(hub_b)).or(V::load(with_b).and(V::load(hub_a)));
            sum = sum.add64(to_hub.and(V::load(hub)).count64());
        }
    } else {
        for ([u_a, u_b], [v_a, v_b]) in touched.sides.iter().zip(&on_other.sides) {
            sum = sum.add64(V::load(u_a).and(V::load(v_b)).or(V::load(u_b).and(V::load(v_a))).count64());
        }
    }
    sum.total() as u32
}
