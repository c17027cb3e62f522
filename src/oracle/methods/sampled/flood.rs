//! The kernels that spread a message through a block of worlds.
//!
//! In the hot loops no branch depends on what changed, since it would often be mispredicted, and no
//! address does, since later loads would wait for it. Changes are noted in order, and sorted out
//! afterwards.

use crate::graph::Adjacency;
use crate::oracle::methods::simd::{Kernel, Lanes, Vector};

/// Once fewer than one edge in this many changes in a sweep, following the changes is cheaper than
/// sweeping.
const SPARSE_CHANGE_RATIO: usize = 12;
/// If the changes are this many times rarer still, the next block tries one round fewer.
const SETTLED_CHANGE_RATIO: usize = 2;

/// A graph with its edges in sweep order.
#[derive(Debug)]
pub struct SweepOrder {
    pub ends: Vec<[u32; 2]>,
    /// How many edges come before those of the trees that hang from the graph.
    pub core_edges: usize,
    pub adjacency: Adjacency,
}

/// Working memory for floods.
pub struct Scratch {
    /// For each edge, whether the last sweep changed an end.
    changed: Vec<bool>,
    /// How many rounds of sweeps will probably not be the last, so that their changes need not be
    /// noted.
    untracked_rounds: usize,
    /// Each vertex that a neighbour has passed worlds to, and whether any of them was new to it.
    notes: Vec<(u32, bool)>,
    /// The vertices whose worlds are to be passed on next, and a flag for each that is among them.
    wave: Vec<u32>,
    queued: Vec<bool>,
}

impl Scratch {
    pub fn new(sweep_order: &SweepOrder) -> Self {
        let count = sweep_order.adjacency.vertex_count();
        Self {
            changed: vec![false; sweep_order.core_edges],
            untracked_rounds: 0,
            notes: vec![(0, false); 2 * sweep_order.ends.len() + 1],
            wave: vec![0; count + 1],
            queued: vec![false; count],
        }
    }
}

/// In the worlds where an edge works, marks both ends as reached if either is. Returns whether
/// anything changed.
#[inline(always)]
fn relax_edge<V: Vector>(reached: &mut [Lanes], [u, v]: [u32; 2], mask: &Lanes) -> bool {
    let at_u = V::load(&reached[u as usize]);
    let at_v = V::load(&reached[v as usize]);
    let gained = at_u.xor(at_v).and(V::load(mask));
    reached[u as usize] = at_u.or(gained).lanes();
    reached[v as usize] = at_v.or(gained).lanes();
    !gained.is_zero()
}

/// Spreads from the vertices in `scratch.notes[..noted]` that changed, wave by wave, until nothing
/// changes. A vertex is in a wave at most once for each world, so a winding graph cannot make this
/// slow.
#[inline(always)]
fn follow_changes<V: Vector>(
    sweep_order: &SweepOrder,
    masks: &[Lanes],
    reached: &mut [Lanes],
    scratch: &mut Scratch,
    mut noted: usize,
) {
    let notes = &mut scratch.notes[..];
    let wave = &mut scratch.wave[..];
    let queued = &mut scratch.queued[..];
    while noted > 0 {
        let mut filled = 0;
        for &(vertex, changed) in &notes[..noted] {
            wave[filled] = vertex;
            filled += usize::from(changed & !queued[vertex as usize]);
            queued[vertex as usize] |= changed;
        }
        noted = 0;
        for &vertex in &wave[..filled] {
            queued[vertex as usize] = false;
            let here = V::load(&reached[vertex as usize]);
            for (neighbour, edge) in sweep_order.adjacency.arcs(vertex as usize) {
                let there = V::load(&reached[neighbour]);
                let gained = here.and(V::load(&masks[edge])).without(there);
                reached[neighbour] = there.or(gained).lanes();
                notes[noted] = (neighbour as u32, !gained.is_zero());
                noted += 1;
            }
        }
    }
}

/// Completes `reached`, which holds the sources, by sweeping the edges forward and back.
pub struct Sweep<'a> {
    pub sweep_order: &'a SweepOrder,
    pub masks: &'a [Lanes],
    pub reached: &'a mut [Lanes],
    pub scratch: &'a mut Scratch,
}

impl Kernel for Sweep<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self {
            sweep_order,
            masks,
            reached,
            scratch,
        } = self;
        let (core, trees) = sweep_order.ends.split_at(sweep_order.core_edges);
        let tree_masks = &masks[core.len()..];
        // One pass inwards brings a source in a hanging tree to the core.
        for (&ends, mask) in trees.iter().zip(tree_masks).rev() {
            relax_edge::<V>(reached, ends, mask);
        }
        // Sweep the core inwards and outwards until few edges change.
        for round in 0.. {
            for (&ends, mask) in core.iter().zip(masks).rev() {
                relax_edge::<V>(reached, ends, mask);
            }
            if round < scratch.untracked_rounds {
                for (&ends, mask) in core.iter().zip(masks) {
                    relax_edge::<V>(reached, ends, mask);
                }
                continue;
            }
            let mut changes = 0;
            for ((&ends, mask), changed) in core.iter().zip(masks).zip(&mut scratch.changed) {
                *changed = relax_edge::<V>(reached, ends, mask);
                changes += usize::from(*changed);
            }
            if changes * SPARSE_CHANGE_RATIO <= core.len() {
                // The next block will be much like this one.
                scratch.untracked_rounds = round
                    - usize::from(
                        round > 0
                            && changes * SPARSE_CHANGE_RATIO * SETTLED_CHANGE_RATIO <= core.len(),
                    );
                break;
            }
        }
        // Pass outwards through the trees, and follow the remaining changes from a work list.
        let mut filled = 0;
        for (&[u, v], _) in core
            .iter()
            .zip(&scratch.changed)
            .filter(|(_, changed)| **changed)
        {
            scratch.notes[filled..filled + 2].copy_from_slice(&[(u, true), (v, true)]);
            filled += 2;
        }
        for (&ends, mask) in trees.iter().zip(tree_masks) {
            relax_edge::<V>(reached, ends, mask);
        }
        follow_changes::<V>(sweep_order, masks, reached, scratch, filled);
    }
}

/// Fills `reached` for `source`, given another vertex's `known` flood. Where the two are connected
/// the answer is the same, so only the other worlds are searched, and in those the source's
/// component is mostly small.
pub struct FloodFromKnown<'a> {
    pub sweep_order: &'a SweepOrder,
    pub masks: &'a [Lanes],
    pub known: &'a [Lanes],
    pub source: usize,
    pub reached: &'a mut [Lanes],
    pub scratch: &'a mut Scratch,
}

impl Kernel for FloodFromKnown<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let shared = V::load(&self.known[self.source]);
        for (reached, known) in self.reached.iter_mut().zip(self.known) {
            *reached = V::load(known).and(shared).lanes();
        }
        self.reached[self.source] = Lanes::ALL;
        self.scratch.notes[0] = (self.source as u32, true);
        follow_changes::<V>(self.sweep_order, self.masks, self.reached, self.scratch, 1);
    }
}

/// Adds to each count the `counted` worlds in which that vertex is reached.
pub struct CountReached<'a> {
    pub reached: &'a [Lanes],
    pub counted: Lanes,
    pub counts: &'a mut [u32],
}

impl Kernel for CountReached<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        if self.counted == Lanes::ALL {
            for (count, reached) in self.counts.iter_mut().zip(self.reached) {
                *count += reached.count();
            }
        } else {
            for (count, reached) in self.counts.iter_mut().zip(self.reached) {
                *count += reached.and(self.counted).count();
            }
        }
    }
}
