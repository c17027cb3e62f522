//! The states of the frontier dynamic programme, with one level for each edge.
//!
//! A state is a partition of the frontier into connected classes. No pair of vertices is singled
//! out, so one diagram serves every row. Each vertex holds a *slot* while it is on the frontier,
//! and a state gives the class of each slot.

use rustc_hash::FxHashMap;

use crate::oracle::structure::subgraph::{Subgraph, SubgraphEdge};
use crate::stop;

/// The widest frontier: a class takes four bits, and one value is kept for [`GONE`].
pub const SLOTS: usize = 15;
/// In a state, an empty slot. In a move, a class that has left the frontier.
pub const GONE: usize = 15;

/// Sixteen numbers of four bits.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Nibbles(u64);

impl Nibbles {
    const ALL_GONE: Self = Self(u64::MAX);

    #[inline]
    pub fn get(self, index: usize) -> usize {
        (self.0 >> (4 * index)) as usize & 15
    }

    #[inline]
    fn set(&mut self, index: usize, value: usize) {
        self.0 = self.0 & !(15 << (4 * index)) | (value as u64) << (4 * index);
    }
}

/// A partition of the frontier, and where it leads when the next edge fails (0) or works (1).
pub struct State {
    /// For each outcome of the edge, the number that each class has in the next state.
    pub moves: [Nibbles; 2],
    /// For each outcome, the number of the next state within its level.
    pub next: [u32; 2],
    /// Where its classes start among those of its level.
    pub offset: u32,
    /// How many classes it has.
    pub classes: u8,
    /// The classes of the edge's two ends.
    pub ends: [u8; 2],
}

/// The states just before one edge is decided.
pub struct Level {
    pub edge: SubgraphEdge,
    pub states: Vec<State>,
    /// How many classes its states have in all.
    pub classes: usize,
    /// The vertices that first appear here, each with which end of the edge it is.
    pub arrivals: Vec<(usize, usize)>,
}

pub struct Diagram {
    pub levels: Vec<Level>,
    pub vertex_count: usize,
}

/// How the frontier changes after one edge.
#[derive(Default)]
struct FrontierChange {
    /// The slots of the edge's two ends.
    ends: [usize; 2],
    arrivals: Vec<(usize, usize)>,
    /// Bit sets of slots: those in use at this edge, and those whose vertex is done after it.
    in_use: u16,
    retired: u16,
}

impl Diagram {
    /// Builds the diagram for the edges in `order`, unless it has more than `state_limit` states.
    pub fn new(subgraph: &Subgraph, order: &[usize], state_limit: usize) -> Option<Self> {
        let changes = frontier_changes(subgraph, order)?;
        let mut levels = Vec::with_capacity(order.len());
        let mut partitions = vec![advance(Nibbles::ALL_GONE, None, 0, changes[0].in_use).0];
        let mut state_numbers: FxHashMap<Nibbles, u32> = FxHashMap::default();
        let mut size = 0;
        for (index, change) in changes.iter().enumerate() {
            stop::check();
            size += partitions.len();
            if size > state_limit {
                return None;
            }
            let kept = change.in_use & !change.retired;
            let in_use = changes.get(index + 1).map_or(0, |next| next.in_use);
            let mut next_partitions = Vec::new();
            let mut states = Vec::with_capacity(partitions.len());
            let mut offset = 0;
            state_numbers.clear();
            for &partition in &partitions {
                let ends = change.ends.map(|slot| partition.get(slot));
                // The successor for one outcome. It is numbered when it is first seen.
                let mut branch = |merge: Option<[usize; 2]>| {
                    let (next, moves) = advance(partition, merge, kept, in_use);
                    let number = *state_numbers.entry(next).or_insert_with(|| {
                        next_partitions.push(next);
                        next_partitions.len() as u32 - 1
                    });
                    (number, moves)
                };
                let (next_if_fails, moves_if_fails) = branch(None);
                let (next_if_works, moves_if_works) = if ends[0] == ends[1] {
                    (next_if_fails, moves_if_fails)
                } else {
                    branch(Some(ends))
                };
                let classes = slots(change.in_use)
                    .map(|slot| partition.get(slot) + 1)
                    .max()
                    .unwrap_or(0) as u8;
                let ends = ends.map(|class| class as u8);
                states.push(State {
                    moves: [moves_if_fails, moves_if_works],
                    next: [next_if_fails, next_if_works],
                    offset,
                    classes,
                    ends,
                });
                offset += u32::from(classes);
            }
            let edge = subgraph.edges[order[index]];
            let arrivals = change.arrivals.clone();
            levels.push(Level {
                edge,
                states,
                classes: offset as usize,
                arrivals,
            });
            partitions = next_partitions;
        }
        Some(Self {
            levels,
            vertex_count: subgraph.vertex_count(),
        })
    }

    /// How many states there are.
    pub fn size(&self) -> usize {
        self.levels.iter().map(|level| level.states.len()).sum()
    }
}

/// The members of a bit set of slots.
fn slots(mut set: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let slot = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        slot
    })
}

/// Merges two classes, keeps the `kept` slots and gives each other slot of `in_use` a class of its
/// own. Returns the new partition, with classes numbered as they first appear, and what became of
/// each old class.
#[inline]
fn advance(
    partition: Nibbles,
    merge: Option<[usize; 2]>,
    kept: u16,
    in_use: u16,
) -> (Nibbles, Nibbles) {
    let [into, from] = merge.unwrap_or([GONE, GONE]);
    let mut next = Nibbles::ALL_GONE;
    let mut moves = Nibbles::ALL_GONE;
    let mut classes = 0;
    for slot in slots(in_use) {
        let old = (kept >> slot & 1 == 1)
            .then(|| partition.get(slot))
            .map(|old| if old == from { into } else { old });
        let mut class = old.map_or(GONE, |old| moves.get(old));
        if class == GONE {
            class = classes;
            classes += 1;
            if let Some(old) = old {
                moves.set(old, class);
            }
        }
        next.set(slot, class);
    }
    moves.set(from, moves.get(into));
    (next, moves)
}

/// Gives each vertex a slot for as long as it is on the frontier, unless the slots run out.
fn frontier_changes(subgraph: &Subgraph, order: &[usize]) -> Option<Vec<FrontierChange>> {
    let mut undecided: Vec<usize> = (0..subgraph.vertex_count())
        .map(|vertex| subgraph.adjacency.degree(vertex))
        .collect();
    let mut slot_of = vec![GONE; subgraph.vertex_count()];
    let mut in_use = 0u16;
    let mut changes = Vec::with_capacity(order.len());
    for &edge in order {
        let mut change = FrontierChange::default();
        for (end, vertex) in [subgraph.edges[edge].u, subgraph.edges[edge].v]
            .into_iter()
            .enumerate()
        {
            if slot_of[vertex] == GONE {
                slot_of[vertex] =
                    Some(in_use.trailing_ones() as usize).filter(|&slot| slot < SLOTS)?;
                in_use |= 1 << slot_of[vertex];
                change.arrivals.push((vertex, end));
            }
            change.ends[end] = slot_of[vertex];
            undecided[vertex] -= 1;
            change.retired |= u16::from(undecided[vertex] == 0) << slot_of[vertex];
        }
        change.in_use = in_use;
        in_use &= !change.retired;
        changes.push(change);
    }
    Some(changes)
}
