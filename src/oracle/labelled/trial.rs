//! What one more edge would do for the watched pairs.

use super::overlay::{Counted, Overlay};
use super::renaming::GLANCE;
use super::tile::together;
use crate::graph::Edge;
use crate::oracle::simd::{self, Kernel, Lanes, Vector};

/// What the edge on trial does for one watched vertex.
#[derive(Clone)]
struct Effect {
    hub_count: u32,
    /// For each block: the worlds in which the edge merges two components and the vertex is with its one end, with its
    /// other end, and so gains the hub. Empty where it is near neither end, and can only be with one by way of the hub.
    worlds: Vec<[Lanes; 3]>,
}

impl Overlay<'_> {
    /// Gives `each` the number and distance of each kept pair in turn, with `edge` as the plan's edge number `place`,
    /// until it answers `false`.
    pub fn try_edge(&mut self, place: usize, edge: &Edge, each: &mut dyn FnMut(usize, f64) -> bool) {
        let works = self.renaming.works(place, edge);
        simd::run(Trial { overlay: self, edge, works, each });
    }
}

struct Trial<'a, 'b> {
    overlay: &'b mut Overlay<'a>,
    edge: &'b Edge,
    works: Vec<Lanes>,
    each: &'b mut dyn FnMut(usize, f64) -> bool,
}

impl Kernel for Trial<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self { overlay, edge, mut works, each } = self;
        if overlay.ends[0].vertex == Some(edge.v) || overlay.ends[1].vertex == Some(edge.u) {
            overlay.ends.swap(0, 1);
        }
        for (end, vertex) in overlay.ends.iter_mut().zip([edge.u, edge.v]) {
            if end.vertex.replace(vertex) != Some(vertex) {
                overlay.work += overlay.renaming.place::<V>(vertex, &mut end.placed);
                end.shared.clear();
                end.shared.resize(overlay.watched.len(), None);
            }
        }
        for ((works, a), b) in works.iter_mut().zip(&overlay.ends[0].placed.tiles).zip(&overlay.ends[1].placed.tiles) {
            *works = V::load(works).without(together::<V>(a, b)).lanes();
        }
        overlay.work += 3 * works.len() + overlay.watched.len() / 4 + 20;
        let mut effects: Vec<Option<Effect>> = vec![None; overlay.watched.len()];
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
    let vertex = &overlay.watched[watched];
    for end in overlay.ends.iter_mut().filter(|end| end.shared[watched].is_none()) {
        let mut shared = Vec::new();
        if end.placed.is_near::<V>(vertex) {
            shared.reserve_exact(merging.len());
            for ((own, other), with_hub) in end.placed.tiles.iter().zip(&vertex.tiles).zip(&vertex.with_hub) {
                shared.push(together::<V>(own, other).without(V::load(with_hub)).lanes());
            }
        }
        overlay.work += GLANCE + shared.len();
        end.shared[watched] = Some(shared);
    }
    let [a, b] = &overlay.ends;
    let [near_a, near_b] = [a, b].map(|end| end.shared[watched].as_deref().unwrap_or_default());
    let mut effect = Effect { hub_count: overlay.hub_counts[watched], worlds: Vec::new() };
    if near_a.is_empty() && near_b.is_empty() {
        return effect;
    }
    overlay.work += merging.len() / 2;
    effect.worlds.reserve_exact(merging.len());
    for (block, (merging, hub)) in merging.iter().zip(&vertex.with_hub).enumerate() {
        let (merging, hub) = (V::load(merging), V::load(hub));
        let (hub_a, hub_b) = (V::load(&a.placed.with_hub[block]), V::load(&b.placed.with_hub[block]));
        let with_a = V::load(near_a.get(block).unwrap_or(&Lanes::NONE)).or(hub.and(hub_a)).and(merging);
        let with_b = V::load(near_b.get(block).unwrap_or(&Lanes::NONE)).or(hub.and(hub_b)).and(merging);
        let gains_hub = with_a.and(hub_b).or(with_b.and(hub_a)).lanes();
        effect.hub_count += gains_hub.count();
        effect.worlds.push([with_a.lanes(), with_b.lanes(), gains_hub]);
    }
    effect
}

/// In how many worlds the edge on trial connects two watched vertices that were apart.
#[inline(always)]
fn gain<V: Vector>(overlay: &mut Overlay<'_>, u: (usize, &Effect), v: (usize, &Effect)) -> u32 {
    let (touched, (other, on_other)) = if u.1.worlds.is_empty() { (v.1, u) } else { (u.1, v) };
    overlay.work += 1;
    if touched.worlds.is_empty() {
        return 0;
    }
    overlay.work += 1 + touched.worlds.len() / 8;
    let mut sum = V::splat(0);
    if on_other.worlds.is_empty() {
        for ([_, _, gains_hub], hub) in touched.worlds.iter().zip(&overlay.watched[other].with_hub) {
            sum = sum.add64(V::load(gains_hub).and(V::load(hub)).count64());
        }
    } else {
        for ([u_a, u_b, _], [v_a, v_b, _]) in touched.worlds.iter().zip(&on_other.worlds) {
            sum = sum.add64(V::load(u_a).and(V::load(v_b)).or(V::load(u_b).and(V::load(v_a))).count64());
        }
    }
    sum.total() as u32
}
