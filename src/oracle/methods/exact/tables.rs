//! Probabilities over a [`Diagram`]. Only sums and products of non-negative numbers occur, so nothing cancels.

use std::sync::OnceLock;

use super::diagram::{Diagram, GONE, Level, State};
use crate::oracle::methods::wide_float::Number;
use crate::oracle::structure::subgraph::length_at;

/// Below this distance, a proximity has lost too many digits of its failure, which is then summed by itself.
const NEAR_ONE: f64 = 1e-3;

/// Which of the two outcomes for a pair is being summed.
#[derive(Clone, Copy, PartialEq)]
enum PairOutcome {
    Connected,
    Apart,
}

impl PairOutcome {
    /// What a world counts for, if the pair ends up `connected` in it or not.
    fn worth<N: Number>(self, connected: bool) -> N {
        if connected == (self == Self::Connected) {
            N::ONE
        } else {
            N::ZERO
        }
    }
}

/// What every row needs.
pub struct Tables<N> {
    diagram: Diagram,
    /// For each level, the chance that its edge fails and that it works.
    odds: Vec<[N; 2]>,
    /// The level at which each vertex arrives, and which end of that edge it is.
    arrival: Vec<(usize, usize)>,
    /// For each level with an arrival, the chance of each state.
    chances: Vec<Vec<N>>,
    /// For each outcome, vertex and class of its level, the chance that the edges still to come give the two that outcome.
    futures: [OnceLock<Vec<Vec<N>>>; 2],
    /// Whether every pair is connected often enough for its failure to give its proximity to full precision.
    is_reliable: bool,
}

/// Where the pair of classes `a` ≠ `b` stands among a state's pairs.
#[inline]
fn pair(a: usize, b: usize) -> usize {
    let low = a.min(b);
    let high = a.max(b);
    high * (high - 1) / 2 + low
}

impl<N: Number> Tables<N> {
    pub fn new(diagram: Diagram, is_reliable: bool) -> Self {
        let odds = |level: &Level| {
            [
                N::from_ln(libm::log(level.edge.failure())),
                N::from_ln(-level.edge.length),
            ]
        };
        let mut tables = Self {
            odds: diagram.levels.iter().map(odds).collect(),
            arrival: vec![(0, 0); diagram.vertex_count],
            chances: Vec::new(),
            futures: Default::default(),
            is_reliable,
            diagram,
        };
        tables.fill_chances();
        tables
    }

    fn fill_chances(&mut self) {
        let levels = &self.diagram.levels;
        let mut chances = vec![N::ONE];
        for (index, level) in levels.iter().enumerate() {
            let mut next = vec![N::ZERO; levels.get(index + 1).map_or(1, |next| next.states.len())];
            for (state, &chance) in level.states.iter().zip(&chances) {
                for branch in 0..2 {
                    let to = &mut next[state.next[branch] as usize];
                    *to = *to + chance * self.odds[index][branch];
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

    /// Works back from the last edge, with the chance for each two classes that the edges to come give them `outcome`.
    fn find_futures(&self, outcome: PairOutcome) -> Vec<Vec<N>> {
        let joined = outcome.worth::<N>(true);
        let parted = outcome.worth::<N>(false);
        let mut futures = vec![Vec::new(); self.diagram.vertex_count];
        let mut later: Vec<N> = Vec::new();
        let mut later_starts: Vec<usize> = vec![0];
        for (level, odds) in self.diagram.levels.iter().zip(&self.odds).rev() {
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
                    (a, b) => later[later_starts[state.next[branch] as usize] + pair(a, b)],
                };
                for high in 1..usize::from(state.classes) {
                    here.extend(
                        (0..high).map(|low| {
                            odds[0] * after(0, low, high) + odds[1] * after(1, low, high)
                        }),
                    );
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
                            here[start + pair(class, own)]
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
            self.later_vertices(source, outcome, &mut row);
            self.earlier_vertices(source, outcome, &mut row);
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
        if row
            .iter()
            .enumerate()
            .any(|(vertex, &distance)| vertex != source && distance < NEAR_ONE)
        {
            let near = row
                .iter_mut()
                .zip(chances(PairOutcome::Apart))
                .filter(|(distance, _)| **distance < NEAR_ONE);
            near.for_each(|(distance, failure)| *distance = length_at(failure.get()).abs());
        }
        row[source] = 0.0;
        row
    }

    /// Carries forward the chance of each state with the source in each class.
    fn later_vertices(&self, source: usize, outcome: PairOutcome, row: &mut [N]) {
        let levels = &self.diagram.levels;
        let (start, end) = self.arrival[source];
        let futures = self.futures(outcome);
        let mut holds = vec![N::ZERO; levels[start].classes];
        let mut next = Vec::new();
        for (state, &chance) in levels[start].states.iter().zip(&self.chances[start]) {
            holds[class_of(state, end)] = chance;
        }
        // The chance that the source's class has left the frontier, and so is apart from every vertex to come.
        let mut gone = N::ZERO;
        for (index, level) in levels.iter().enumerate().skip(start) {
            for &(vertex, _) in &level.arrivals {
                let settled = gone * outcome.worth(false);
                row[vertex] = holds
                    .iter()
                    .zip(&futures[vertex])
                    .fold(settled, |sum, (&a, &b)| sum + a * b);
            }
            let Some(following) = levels.get(index + 1) else {
                break;
            };
            next.clear();
            next.resize(following.classes, N::ZERO);
            each_move(level, following, |branch, from, to| {
                let sum = to.map_or(&mut gone, |to| &mut next[to]);
                *sum = *sum + holds[from] * self.odds[index][branch];
            });
            std::mem::swap(&mut holds, &mut next);
        }
    }

    /// Carries back the chance that the edges to come give each class and the source `outcome`.
    fn earlier_vertices(&self, source: usize, outcome: PairOutcome, row: &mut [N]) {
        let levels = &self.diagram.levels;
        let (start, _) = self.arrival[source];
        let parted = outcome.worth::<N>(false);
        let mut later = self.futures(outcome)[source].clone();
        let mut here = Vec::new();
        for (index, level) in levels.iter().enumerate().take(start).rev() {
            here.clear();
            here.resize(level.classes, N::ZERO);
            let odds = self.odds[index];
            each_move(level, &levels[index + 1], |branch, from, to| {
                here[from] = here[from] + to.map_or(parted, |to| later[to]) * odds[branch];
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

/// Calls `visit(branch, from, to)` for each class of `level`, with its class in `following` if it lives on.
#[inline]
fn each_move(level: &Level, following: &Level, mut visit: impl FnMut(usize, usize, Option<usize>)) {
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
