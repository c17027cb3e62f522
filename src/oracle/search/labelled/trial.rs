//! What one more edge would do for the watched pairs.

use std::ops::Range;

use super::overlay::{CountedPair, PlanOverlay};
use super::renaming::{EARLY_EXIT_BLOCKS, VertexLabels};
use super::tile::same_label;
use crate::graph::{Edge, Probability, VertexId};
use crate::oracle::methods::simd::{self, Kernel, Lanes, Vector};

/// Tries edge after edge in one place of a plan. Its buffers are kept from one trial to the next.
pub struct EdgeTrials<'a> {
    pub overlay: PlanOverlay<'a>,
    place: usize,
    ends: [End; 2],
    /// The probability last tried, and the worlds in which such an edge works.
    last_probability: Option<Probability>,
    works: Vec<Lanes>,
    /// The worlds in which the edge on trial merges two components.
    merging: Vec<Lanes>,
    /// For each watched vertex, once it is known.
    effects: Vec<Option<Effect>>,
    /// For a watched vertex and a block: the merging worlds in which it is with the edge's one end,
    /// with its other end, and so gains the hub.
    moved: Vec<[Lanes; 3]>,
}

/// One end of the edge on trial, and what is known so far of which vertices share its component.
/// The next trial mostly moves only the other end.
#[derive(Default)]
struct End {
    vertex: Option<VertexId>,
    components: VertexLabels,
    /// For each watched vertex, once it is known, its blocks in `shared`. It has none if the two
    /// never share a component but the hub's.
    shared_ranges: Vec<Option<Range<usize>>>,
    /// The worlds in which the two share a component that is not the hub's.
    shared: Vec<Lanes>,
}

/// What the edge on trial does for one watched vertex.
#[derive(Clone)]
struct Effect {
    /// In how many worlds it is connected to the hub, with the edge.
    hub_count: u32,
    /// Its blocks in `moved`. It has none if the only component that it shares with either end is
    /// the hub's.
    moved_range: Range<usize>,
}

impl<'a> EdgeTrials<'a> {
    /// For the plan's edge number `place`, which `overlay` lacks.
    pub fn new(overlay: PlanOverlay<'a>, place: usize) -> Self {
        Self {
            overlay,
            place,
            ends: Default::default(),
            last_probability: None,
            works: Vec::new(),
            merging: Vec::new(),
            effects: Vec::new(),
            moved: Vec::new(),
        }
    }

    /// Gives `each` the number and distance of each kept pair in turn, with `edge` put in, until it
    /// answers `false`.
    pub fn try_edge(&mut self, edge: &Edge, each: &mut dyn FnMut(usize, f64) -> bool) {
        if self.last_probability != Some(edge.probability) {
            self.last_probability = Some(edge.probability);
            self.works = self.overlay.renaming.works(self.place, edge);
        }
        simd::run(EdgeTrial {
            trials: self,
            edge,
            each,
        });
    }

    /// Moves the ends to those of `edge`, and forgets the last trial.
    #[inline(always)]
    fn begin<V: Vector>(&mut self, edge: &Edge) {
        let Self {
            overlay,
            ends,
            works,
            merging,
            effects,
            moved,
            ..
        } = self;
        if ends[0].vertex == Some(edge.v) || ends[1].vertex == Some(edge.u) {
            ends.swap(0, 1);
        }
        for (end, vertex) in ends.iter_mut().zip([edge.u, edge.v]) {
            if end.vertex.replace(vertex) != Some(vertex) {
                overlay.work += overlay
                    .renaming
                    .find_components::<V>(vertex, &mut end.components);
                end.shared.clear();
                end.shared_ranges.clear();
                end.shared_ranges.resize(overlay.watched.len(), None);
            }
        }
        merging.clear();
        for ((works, a), b) in works
            .iter()
            .zip(&ends[0].components.tiles)
            .zip(&ends[1].components.tiles)
        {
            merging.push(V::load(works).without(same_label::<V>(a, b)).lanes());
        }
        overlay.work += 3 * merging.len() + overlay.watched.len() / 4 + 20;
        moved.clear();
        effects.clear();
        effects.resize(overlay.watched.len(), None);
    }

    /// What the edge on trial does for one watched vertex. It is computed once for each trial.
    #[inline(always)]
    fn effect<V: Vector>(&mut self, watched: usize) -> Effect {
        if let Some(known) = &self.effects[watched] {
            return known.clone();
        }
        let Self {
            overlay,
            ends,
            merging,
            moved,
            ..
        } = self;
        let vertex = &overlay.watched[watched];
        // Find the worlds in which the vertex is with each end, away from the hub.
        for end in ends
            .iter_mut()
            .filter(|end| end.shared_ranges[watched].is_none())
        {
            let start = end.shared.len();
            if end.components.may_share_component::<V>(vertex) {
                for ((own, other), with_hub) in end
                    .components
                    .tiles
                    .iter()
                    .zip(&vertex.tiles)
                    .zip(&vertex.with_hub)
                {
                    end.shared.push(
                        same_label::<V>(own, other)
                            .without(V::load(with_hub))
                            .lanes(),
                    );
                }
            }
            overlay.work += EARLY_EXIT_BLOCKS + end.shared.len() - start;
            end.shared_ranges[watched] = Some(start..end.shared.len());
        }
        // Where the edge merges two components, the vertex gains whatever the other end is with.
        let [a, b] = &*ends;
        let [near_a, near_b] =
            [a, b].map(|end| &end.shared[end.shared_ranges[watched].clone().unwrap_or_default()]);
        let mut hub_count = overlay.hub_counts[watched];
        let start = moved.len();
        if !near_a.is_empty() || !near_b.is_empty() {
            overlay.work += merging.len() / 2;
            for (block, (merging, hub)) in merging.iter().zip(&vertex.with_hub).enumerate() {
                let merging = V::load(merging);
                let hub = V::load(hub);
                let hub_a = V::load(&a.components.with_hub[block]);
                let hub_b = V::load(&b.components.with_hub[block]);
                let with_a = V::load(near_a.get(block).unwrap_or(&Lanes::NONE))
                    .or(hub.and(hub_a))
                    .and(merging);
                let with_b = V::load(near_b.get(block).unwrap_or(&Lanes::NONE))
                    .or(hub.and(hub_b))
                    .and(merging);
                let gains_hub = with_a.and(hub_b).or(with_b.and(hub_a)).lanes();
                hub_count += gains_hub.count();
                moved.push([with_a.lanes(), with_b.lanes(), gains_hub]);
            }
        }
        self.effects[watched]
            .insert(Effect {
                hub_count,
                moved_range: start..self.moved.len(),
            })
            .clone()
    }

    /// In how many worlds the edge on trial connects two watched vertices that were apart.
    #[inline(always)]
    fn gain<V: Vector>(&mut self, u: (usize, &Effect), v: (usize, &Effect)) -> u32 {
        let (touched, (other, on_other)) = if u.1.moved_range.is_empty() {
            (v.1, u)
        } else {
            (u.1, v)
        };
        let touched = &self.moved[touched.moved_range.clone()];
        let on_other = &self.moved[on_other.moved_range.clone()];
        self.overlay.work += 1;
        if touched.is_empty() {
            return 0;
        }
        self.overlay.work += 1 + touched.len() / 8;
        let mut sum = V::splat(0);
        if on_other.is_empty() {
            for ([_, _, gains_hub], hub) in
                touched.iter().zip(&self.overlay.watched[other].with_hub)
            {
                sum = sum.add64(V::load(gains_hub).and(V::load(hub)).count64());
            }
        } else {
            for ([u_a, u_b, _], [v_a, v_b, _]) in touched.iter().zip(on_other) {
                sum = sum.add64(
                    V::load(u_a)
                        .and(V::load(v_b))
                        .or(V::load(u_b).and(V::load(v_a)))
                        .count64(),
                );
            }
        }
        sum.total() as u32
    }
}

struct EdgeTrial<'a, 'b> {
    trials: &'b mut EdgeTrials<'a>,
    edge: &'b Edge,
    each: &'b mut dyn FnMut(usize, f64) -> bool,
}

impl Kernel for EdgeTrial<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self { trials, edge, each } = self;
        trials.begin::<V>(edge);
        for index in 0..trials.overlay.pairs.len() {
            let CountedPair {
                ends: [u, v],
                count,
            } = trials.overlay.pairs[index];
            let on_u = trials.effect::<V>(u);
            let on_v = trials.effect::<V>(v);
            let gain = trials.gain::<V>((u, &on_u), (v, &on_v));
            if !each(
                index,
                trials
                    .overlay
                    .distance(count + gain, [on_u.hub_count, on_v.hub_count]),
            ) {
                break;
            }
        }
    }
}
