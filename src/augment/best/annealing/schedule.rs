//! How a run of the annealing is divided into rounds, and what changes from its start to its end.
//!
//! Throughout, *progress* is the fraction of the run that is done, from 0 to 1.

use std::ops::Range;

/// The temperature falls in a straight line, and is 0 from this progress on.
const FREEZING_PROGRESS: f64 = 0.9;
/// Rounds that end before this progress score their moves on a small slice of the worlds.
const COARSE_WORLDS_UNTIL: f64 = 0.8;
/// Rounds that end before this progress use half of the worlds, and later rounds use all.
const HALF_WORLDS_UNTIL: f64 = 0.92;
/// Each round before this one ends with an evaluation of the whole graph.
const ALWAYS_EVALUATED_ROUNDS: usize = 3;

/// A quantity that goes from one value to another in geometric steps.
#[derive(Clone, Copy)]
pub struct Ramp {
    first: f64,
    last: f64,
}

impl Ramp {
    pub fn new(first: f64, last: f64) -> Self {
        Self { first, last }
    }

    pub fn constant(value: f64) -> Self {
        Self::new(value, value)
    }

    pub fn at(self, progress: f64) -> f64 {
        self.first * libm::pow(self.last / self.first, progress)
    }
}

#[derive(Clone, Copy)]
pub struct Schedule {
    pub rounds: usize,
    /// The whole graph is evaluated after one round in this many.
    pub rounds_per_evaluation: usize,
    /// The run ends once it has done this work, in the scorers' units, or made `max_moves` moves.
    pub work: u64,
    pub max_moves: usize,
    /// At first, a move that raises the logarithm of the energy by this much is accepted with
    /// chance 1/e. At 0 the search only goes downhill.
    pub initial_temperature: f64,
    /// The early rounds cut the sampled worlds into this many slices, and each uses one of them.
    pub coarse_world_slices: usize,
}

/// One round of moves.
pub struct Round {
    /// Counted from 1.
    pub number: usize,
    /// The progress at its start and at its end.
    pub progress: Range<f64>,
    pub ends_with_evaluation: bool,
}

impl Schedule {
    pub fn rounds(&self) -> Vec<Round> {
        // The first rounds are short, since the watch list still has gaps that only an evaluation finds.
        let length = |number: usize| number.min(3);
        let total_length: usize = (1..=self.rounds).map(length).sum();
        let mut rounds = Vec::new();
        let mut elapsed = 0;
        for number in 1..=self.rounds {
            let start = elapsed as f64 / total_length as f64;
            elapsed += length(number);
            let rounds_left = self.rounds - number;
            rounds.push(Round {
                number,
                progress: start..elapsed as f64 / total_length as f64,
                ends_with_evaluation: number < ALWAYS_EVALUATED_ROUNDS
                    || rounds_left.is_multiple_of(self.rounds_per_evaluation),
            });
        }
        rounds
    }

    pub fn temperature(&self, progress: f64) -> f64 {
        self.initial_temperature * (1.0 - progress / FREEZING_PROGRESS).max(0.0)
    }

    /// The progress that this much work and this many moves stand for.
    pub fn progress_from(&self, work: u64, moves: usize) -> f64 {
        (work as f64 / self.work as f64).max(moves as f64 / self.max_moves as f64)
    }

    /// Into how many slices the worlds are cut in `round`. Fewer worlds make a move cheaper and noisier.
    pub fn world_slices(&self, round: &Round) -> usize {
        if round.progress.end < COARSE_WORLDS_UNTIL {
            self.coarse_world_slices
        } else if round.progress.end < HALF_WORLDS_UNTIL {
            2
        } else {
            1
        }
    }
}
