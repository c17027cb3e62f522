//! Probabilities over a [`Diagram`]. Only sums and products of non-negative numbers occur, so
//! nothing cancels.
//!
//! This is a forward-backward computation. A forward pass gives the chance of each state. A
//! backward pass gives, for each two classes of a state, the chance that the edges still to come
//! connect them. A vertex *arrives* at the level of its first edge. A row then takes one more pass
//! in each direction from the source's arrival.

use std::sync::OnceLock;

use super::diagram::{Diagram, GONE, Level, State};
use crate::oracle::distance::distance_at;
use crate::oracle::methods::wide_float::Number;

/// Below this distance, a proximity has lost too many digits of its failure, which is then summed
/// by itself.
const DIRECT_FAILURE_DISTANCE: f64 = 1e-3;

/// Which of the two outcomes for a pair is being summed.
#[derive(Clone, Copy, PartialEq)]
enum PairOutcome {
    Connected,
    Apart,
}

impl PairOutcome {
    /// What a world counts for, if the pair ends up `connected` in it or not.
    fn indicator<N: Number>(self, connected: bool) -> N {
        if connected == (self == Self::Connected) {
            N::ONE
        } else {
            N::ZERO
        }
    }
}

/// The results of the two passes that all rows share.
pub struct Tables<N> {
    diagram: Diagram,
    /// For each level, the chance that its edge fails and that it works.
    edge_chances: Vec<[N; 2]>,
    /// The level at which each vertex arrives, and which end of that edge it is.
    arrival: Vec<(usize, usize)>,
    /// For each level with an arrival, the chance of each state.
    chances: Vec<Vec<N>>,
    /// For each outcome, vertex and class of its level, the chance that the edges still to come
    /// give the two that outcome.
    futures: [OnceLock<Vec<Vec<N>>>; 2],
    /// Whether every pair is connected often enough for its failure to give its proximity to full
    /// precision.
    is_reliable: bool,
}

/// Where the pair of classes `a` ≠ `b` stands among a state's pairs.
#[inline]
fn pair_index(a: usize, b: usize) -> usize {
    let low = a.min(b);
    let high = a.max(b);
    high * (high - 1) / 2 + low
}

impl<N: Number> Tables<N> {
    /// No two vertices may be farther apart than `diameter_bound`.
    pub fn new(diagram: Diagram, diameter_bound: f64) -> Self {
        let edge_chances = |level: &Level| {
            [
                N::from_ln(libm::log(level.edge.failure())),
                N::from_ln(-level.edge.distance),
            ]
        };
        let mut tables = Self {
            edge_chances: diagram.levels.iter().map(edge_chances).collect(),
            arrival: vec![(0, 0); diagram.vertex_count],
            chances: Vec::new(),
            futures: Default::default(),
            is_reliable: diameter_bound < 1.0,
            diagram,
        };
        tables.fill_chances();
        tables
    }

    /// The forward pass.
    fn fill_chances(&mut self) {
        let levels = &self.diagram.levels;
        let mut chances = vec![N::ONE];
        for (index, level) in levels.iter().enumerate() {
            let mut next = vec![N::ZERO; levels.get(index + 1).map_or(1, |next| next.states.len())];
            for (state, &chance) in level.states.iter().zip(&chances) {
                for branch in 0..2 {
                    let to = &mut next[state.next[branch] as usize];
                    *to = *to + chance * self.edge_chances[index][branch];
                }
            }
            for &(vertex, end) in &level.arrivals {
                self.arrival[vertex] = (index, end);
            }
            self.chances.push(if level.arrivals.is_empty() {
                Vec::new()
            } else {
                chances
            });
            chances = next;
        }
    }

    fn futures(&self, outcome: PairOutcome) -> &[Vec<N>] {
        self.futures[outcome as usize].get_or_init(|| self.find_futures(outcome))
    }

    /// The backward pass. For each two classes of each state, it finds the chance that the edges
    /// still to come give them `outcome`. Only the entries for arriving vertices are kept.
    fn find_futures(&self, outcome: PairOutcome) -> Vec<Vec<N>> {
        let joined = outcome.indicator::<N>(true);
        let parted = outcome.indicator::<N>(false);
        let mut futures = vec![Vec::new(); self.diagram.vertex_count];
        // The next level's chances, and where each of its states starts among them.
        let mut later: Vec<N> = Vec::new();
        let mut later_starts: Vec<usize> = vec![0];
        for (level, edge_chances) in self.diagram.levels.iter().zip(&self.edge_chances).rev() {
            let mut here = Vec::new();
            let mut starts = Vec::with_capacity(level.states.len());
            for state in &level.states {
                starts.push(here.len());
                let ends = state.ends.map(usize::from);
                let after = |branch: usize, a: usize, b: usize| match (
                    state.moves[branch].get(a),
                    state.moves[branch].get(b),
                ) {
                    _ if branch == 1 && (ends == [a, b] || ends == [b, a]) => joined,
                    (GONE, _) | (_, GONE) => parted,
                    (a, b) => later[later_starts[state.next[branch] as usize] + pair_index(a, b)],
                };
                for high in 1..usize::from(state.classes) {
                    here.extend((0..high).map(|low| {
                        edge_chances[0] * after(0, low, high)
                            + edge_chances[1] * after(1, low, high)
                    }));
                }
            }
            for &(vertex, end) in &level.arrivals {
                let future = &mut futures[vertex];
                future.reserve_exact(level.classes);
                for (state, &start) in level.states.iter().zip(&starts) {
                    let own = usize::from(state.ends[end]);
                    let join = |class: usize| {
                        if class == own {
                            joined
                        } else {
                            here[start + pair_index(class, own)]
                        }
                    };
                    future.extend((0..usize::from(state.classes)).map(join));
                }
            }
            later = here;
            later_starts = starts;
        }
        futures
    }

    /// The distance, −ln proximity, from `source` to each vertex.
    pub fn row(&self, source: usize) -> Vec<f64> {
        let chances = |outcome: PairOutcome| {
            let mut row = vec![N::ZERO; self.diagram.vertex_count];
            self.fill_later_vertices(source, outcome, &mut row);
            self.fill_earlier_vertices(source, outcome, &mut row);
            row
        };
        let mut row: Vec<f64> = if self.is_reliable {
            vec![0.0; self.diagram.vertex_count]
        } else {
            chances(PairOutcome::Connected)
                .into_iter()
                .map(|proximity| (0.0 - proximity.ln()).max(0.0))
                .collect()
        };
        // Near 1, sum the failure itself, since 1 − R would have lost its digits.
        let is_near_one = |vertex: usize| vertex != source && row[vertex] < DIRECT_FAILURE_DISTANCE;
        if (0..row.len()).any(is_near_one) {
            for (distance, failure) in row.iter_mut().zip(chances(PairOutcome::Apart)) {
                if *distance < DIRECT_FAILURE_DISTANCE {
                    *distance = distance_at(failure.get()).abs();
                }
            }
        }
        row[source] = 0.0;
        row
    }

    /// Fills `row` for the vertices that arrive with the source or after it, by carrying forward
    /// the chance of each state with the source in each class.
    fn fill_later_vertices(&self, source: usize, outcome: PairOutcome, row: &mut [N]) {
        let levels = &self.diagram.levels;
        let (start, end) = self.arrival[source];
        let futures = self.futures(outcome);
        let mut source_in_class = vec![N::ZERO; levels[start].classes];
        let mut next = Vec::new();
        for (state, &chance) in levels[start].states.iter().zip(&self.chances[start]) {
            source_in_class[class_of(state, end)] = chance;
        }
        // The chance that the source's class has left the frontier, and so is apart from every
        // vertex to come.
        let mut gone = N::ZERO;
        for (index, level) in levels.iter().enumerate().skip(start) {
            for &(vertex, _) in &level.arrivals {
                let settled = gone * outcome.indicator(false);
                row[vertex] = source_in_class
                    .iter()
                    .zip(&futures[vertex])
                    .fold(settled, |sum, (&a, &b)| sum + a * b);
            }
            let Some(following) = levels.get(index + 1) else {
                break;
            };
            next.clear();
            next.resize(following.classes, N::ZERO);
            for_each_move(level, following, |branch, from, to| {
                let sum = to.map_or(&mut gone, |to| &mut next[to]);
                *sum = *sum + source_in_class[from] * self.edge_chances[index][branch];
            });
            std::mem::swap(&mut source_in_class, &mut next);
        }
    }

    /// Fills `row` for the vertices that arrive before the source, by carrying back the chance that
    /// the edges to come give each class and the source `outcome`.
    fn fill_earlier_vertices(&self, source: usize, outcome: PairOutcome, row: &mut [N]) {
        let levels = &self.diagram.levels;
        let (start, _) = self.arrival[source];
        let parted = outcome.indicator::<N>(false);
        let mut later = self.futures(outcome)[source].clone();
        let mut here = Vec::new();
        for (index, level) in levels.iter().enumerate().take(start).rev() {
            here.clear();
            here.resize(level.classes, N::ZERO);
            let edge_chances = self.edge_chances[index];
            for_each_move(level, &levels[index + 1], |branch, from, to| {
                here[from] = here[from] + to.map_or(parted, |to| later[to]) * edge_chances[branch];
            });
            for &(vertex, end) in &level.arrivals {
                let states = level.states.iter().zip(&self.chances[index]);
                row[vertex] = states.fold(N::ZERO, |sum, (state, &chance)| {
                    sum + chance * here[class_of(state, end)]
                });
            }
            std::mem::swap(&mut later, &mut here);
        }
    }
}

/// Where the class of one end of the edge stands among its level's classes.
fn class_of(state: &State, end: usize) -> usize {
    state.offset as usize + usize::from(state.ends[end])
}

/// Calls `visit(branch, from, to)` for each class of `level`, with its class in `following` if it
/// stays on the frontier.
#[inline]
fn for_each_move(
    level: &Level,
    following: &Level,
    mut visit: impl FnMut(usize, usize, Option<usize>),
) {
    for state in &level.states {
        for branch in 0..2 {
            let base = following.states[state.next[branch] as usize].offset as usize;
            for class in 0..usize::from(state.classes) {
                let to = state.moves[branch].get(class);
                visit(
                    branch,
                    state.offset as usize + class,
                    (to != GONE).then_some(base + to),
                );
            }
        }
    }
}
