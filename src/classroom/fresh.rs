//! Fresh puzzles: from a difficulty and a seed, a small map on which the obvious rules fall short.

use super::{ClassroomError, Exhibit, Result};
use crate::augment::{AugmentOptions, improve, optimal};
use crate::graph::{Coordinates, GraphData, Probability, Problem, Settings};
use crate::oracle::Seed;
use crate::random::random_index;

/// Join the worst pair, the pair most edges apart, or one or both ends of the worst pair to the
/// middle.
const OBVIOUS_RULES: [&str; 4] = ["bc-chord", "diam-chord", "bc-one", "bc-both"];
/// The optimum must be this many times what the best of them gets.
const MIN_OPTIMUM_RATIO: f64 = 1.15;
/// A bound on the work for one seed, far above what any is known to need.
const MAX_ATTEMPTS: u64 = 2000;
/// How far a vertex may stand from its place on the grid, in edge lengths. It keeps three vertices
/// from lying on one line.
const MAX_JITTER: f64 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Difficulty {
    Easy,
    Medium,
    Hard,
}

impl Difficulty {
    pub const ALL: [Self; 3] = [Self::Easy, Self::Medium, Self::Hard];

    pub fn name(self) -> &'static str {
        ["Easy", "Medium", "Hard"][self as usize]
    }

    /// How many edges the student places.
    pub fn budget(self) -> usize {
        self as usize + 1
    }

    /// The name that the link to the puzzle with this seed has: `medium-42`.
    pub fn puzzle_id(self, seed: u64) -> String {
        format!("{}-{seed}", self.name().to_ascii_lowercase())
    }

    /// The difficulty and the seed that `id` names.
    pub(super) fn parse(id: &str) -> Option<(Self, u64)> {
        let (name, seed) = id.split_once('-')?;
        let has_name = |known: &Self| known.name().eq_ignore_ascii_case(name);
        let difficulty = Self::ALL.into_iter().find(has_name)?;
        Some((difficulty, seed.parse().ok()?))
    }

    /// The first map of `seed` on which the obvious rules fall short. Links name it, so it must
    /// never change.
    pub(super) fn puzzle(self, seed: u64) -> Result<Exhibit> {
        let (vertex_count, grid_size) = match self {
            Self::Easy => (11, [5, 3]),
            Self::Medium => (12, [5, 4]),
            Self::Hard => (14, [6, 4]),
        };
        let settings = Settings {
            alpha: Some(Probability::new(0.5)?),
            budget: self.budget(),
            ..Settings::default()
        };
        for attempt in 0..MAX_ATTEMPTS {
            let attempt_seed = Seed::new(seed).named(self.name()).at(attempt);
            let network = draw_map(attempt_seed, vertex_count, grid_size);
            if defeats_obvious_rules(&Problem::new(&network, &settings)?)? {
                let title = format!("{} puzzle {seed}", self.name());
                return Ok(Exhibit {
                    title,
                    network,
                    settings,
                    ..Exhibit::default()
                });
            }
        }
        Err(ClassroomError(format!(
            "the seed {seed} gives no puzzle; try another"
        )))
    }
}

fn defeats_obvious_rules(problem: &Problem) -> Result<bool> {
    let Some(optimum) = optimal::solve(problem, &[], u64::MAX) else {
        return Ok(false);
    };
    for rule in OBVIOUS_RULES {
        let options = AugmentOptions {
            algorithm: rule.to_owned(),
            ..AugmentOptions::default()
        };
        let reach = improve(problem, &options, &mut |_| {})?.after.estimate;
        if MIN_OPTIMUM_RATIO * reach.value() >= libm::exp(-optimum.distance) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A random tree on `count` cells of a grid, with up to three more of the grid's edges. Its
/// vertices are lettered from left to right, and no two edges cross.
fn draw_map(seed: Seed, count: usize, [columns, rows]: [i32; 2]) -> GraphData {
    let mut random = seed.rng();
    let mut below = |limit: usize| random_index(&mut random, limit);

    // Grow from the middle, by random steps from the cells so far.
    let mut cells = vec![[columns / 2, rows / 2]];
    let mut edges = Vec::new();
    let mut cycles_left = 1 + below(3);
    while cells.len() < count {
        let from = cells[below(cells.len())];
        let [right, down] = [[1, 0], [-1, 0], [0, 1], [0, -1]][below(4)];
        let to = [from[0] + right, from[1] + down];
        let edge = (from.min(to), from.max(to));
        if !(0..columns).contains(&to[0]) || !(0..rows).contains(&to[1]) || edges.contains(&edge) {
            continue;
        }
        if !cells.contains(&to) {
            cells.push(to);
            edges.push(edge);
        } else if cycles_left > 0 {
            cycles_left -= 1;
            edges.push(edge);
        }
    }

    // Letter the cells in order, and move each a little off the grid.
    cells.sort_unstable();
    let position = |cell| cells.partition_point(|&other| other < cell);
    let mut network = GraphData::numbered(
        count,
        edges.iter().map(|&(u, v)| (position(u), position(v))),
    );
    for ((vertex, cell), letter) in network.vertices.iter_mut().zip(&cells).zip('A'..) {
        let [x, y] =
            cell.map(|along| f64::from(along) + MAX_JITTER * (below(21) as f64 / 10.0 - 1.0));
        vertex.id = letter.to_string();
        vertex.coordinates = Some(Coordinates::Plane { x, y });
    }
    network
}
