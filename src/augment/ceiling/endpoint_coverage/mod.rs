//! The bound from covering the graph with endpoints. It is the close one where proximities fade
//! with every step, so that a new edge serves only the vertices near its endpoints.
//!
//! # Assumptions and notation
//!
//! The *reach* is the least probability with which a source is connected to a vertex.
//!
//! Edges fail independently. A plan adds at most k edges, each with probability at most A, and t
//! ranges over their endpoints, of which there are at most 2k: a vertex counts once for each new
//! edge at it. p(u, v) is the proximity before the
//! plan, or any upper bound on it.
//!
//! Give some vertices u *weights* w(u) ≥ 0 that add up to 1. The *load* of a vertex t at the
//! *strength* y is
//!
//! f(t, y) = Σ w(u) · min(1, y · p(t, u)).
//!
//! # Claim
//!
//! If every vertex is a source, let θ be such that f(t, 1/θ) < 1/2k for every vertex t, or else let
//! θ = 2k. Let g = min(1, Aθ), and let Z be the weighted vertices. Otherwise let g = 1, and let Z
//! hold any one source. In both cases let X = min(kA, g · (1 + (k − 1)A)).
//!
//! Take a reach β, and a line with f(t, y) ≤ a + λy for every vertex t and 0 ≤ y ≤ g/β, where
//! λ ≥ 0. The weights here may differ from those that gave θ. No plan has a reach of β or more if,
//! for every z in Z,
//!
//! 2k · a + λX/β < Σ w(u) · max(0, 1 − p(z, u)/β).
//!
//! We call the left side the *supply*, and the right side the *demand* of z.
//!
//! # Proof
//!
//! Take a plan with a reach of β or more.
//!
//! 1. **Weighted covering.** Suppose that Σ y(t) · p(t, u) ≥ d(u) for each u, with the sum over the
//!    endpoints and d(u) ≤ 1. Then Σ min(1, y(t) · p(t, u)) ≥ d(u) too. Averaging with the weights
//!    gives Σ f(t, y(t)) ≥ Σ w(u) · d(u). This is weak duality for a covering problem.
//! 2. **Some z in Z crosses a new edge with probability at most g.** If g = 1 there is nothing to
//!    prove. Otherwise some weighted z has Σ p(t, z) ≤ θ. That is plain for θ = 2k. For the other
//!    θ, if there were no such z, step 1 with y = 1/θ and d = 1 would make the 2k loads add up to 1
//!    or more. To cross its first new edge, z must reach an endpoint by old edges, and that new
//!    edge must work. By the union bound this has probability at most Aθ.
//! 3. **Exploration.** Reveal the cluster of z under the working old edges. Then, while some
//!    unrevealed new edge leads from a revealed vertex to an unrevealed vertex t, reveal that edge.
//!    If it works, t *opens*: reveal its cluster under the old edges too. This finds every vertex
//!    that z reaches. Let x(t) be the probability that endpoint t opens.
//! 4. **Few endpoints open.** By step 2, the probability that any opens is at most g, so x(t) ≤ g.
//!    An edge opens at most one endpoint, and only if it works, so Σ x(t) ≤ kA. Given that a first
//!    edge has opened one, each of the other k − 1 does so with probability at most A. So
//!    Σ x(t) ≤ X.
//! 5. **Each serves few vertices.** When t opens, its cluster lies among the unrevealed vertices,
//!    whose edges are still independent. It therefore holds u with probability at most p(t, u). By
//!    the union bound, β ≤ p(z, u) + Σ x(t) · p(t, u) for every u, since z is a source.
//! 6. **Supply meets demand.** Apply step 1 with y(t) = x(t)/β and d(u) = max(0, 1 − p(z, u)/β).
//!    The demand of z is at most Σ f(t, y(t)). By step 4 and the line, that is at most the supply,
//!    since a ≥ f(t, 0) = 0. This contradicts the inequality in the claim. ∎
//!
//! # The code
//!
//! [`coverage_threshold`] finds θ, [`Exploration`] holds g, X and Z, and [`lowest_refuted_reach`]
//! bisects on β. `weights.rs` computes loads, lines and demands. Any weights give a true bound, so
//! the schedules that tune them affect only how low it is.

mod weights;

use std::ops::RangeInclusive;

use super::inputs::Inputs;
use super::table::Proved;
use crate::effort;
use crate::graph::{Problem, Sources, VertexId};
use crate::oracle::{Effort, Method, OracleOptions, SearchOracle, proximity_upper_bounds};
use weights::Weights;

/// The bound is tried only if the median distance, −ln p, from a well-connected vertex is at least
/// this. Otherwise a single endpoint serves most of the graph.
const MIN_MEDIAN_DISTANCE: f64 = 1.3;
/// This many vertices get a weight for each endpoint, within [`WEIGHTED_VERTICES`].
const WEIGHTED_VERTICES_PER_ENDPOINT: usize = 16;
const WEIGHTED_VERTICES: RangeInclusive<usize> = 120..=500;

/// The sharpness of each round of tuning the weights for θ. See [`Weights::balance`].
const THRESHOLD_ROUNDS: [u32; 6] = [2, 3, 4, 5, 6, 6];
/// The rounds of tuning the weights for β. The first keeps the weights that were tuned for θ,
/// because there is only a rough guess at β so far.
const REACH_ROUNDS: [Round; 7] = [
    Round::new(0, &[]),
    Round::new(3, &[1.0]),
    Round::new(4, &[1.0]),
    Round::new(5, &[1.0]),
    Round::new(4, &[0.3, 1.0, 3.0]),
    Round::new(5, &[0.3, 1.0, 3.0]),
    Round::new(5, &[0.3, 1.0, 3.0]),
];

/// The slopes λ that are tried. Each is given as the term λX/β of the supply at the guessed β.
const RELATIVE_SLOPES: [f64; 14] = [
    0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 1.0, 1.5,
];
/// One round may lower β by at most this factor. Its lines are valid only down to there.
const MAX_DROP_PER_ROUND: f64 = 1.5;

/// Bisection runs over logarithms from this up to 0, until it has them to [`LN_TOLERANCE`].
const LN_LOWEST: f64 = -330.0;
const LN_TOLERANCE: f64 = 0.005;
/// This is added to a sum of loads, so that floating-point error never refutes a plan.
const ROUNDING_MARGIN: f64 = 1e-9;

/// One round of tuning the weights.
struct Round {
    sharpness: u32,
    /// The loads are lowered at these multiples of the endpoints' mean strength, X / 2kβ.
    strength_multiples: &'static [f64],
}

impl Round {
    const fn new(sharpness: u32, strength_multiples: &'static [f64]) -> Self {
        Self {
            sharpness,
            strength_multiples,
        }
    }
}

pub fn prove(inputs: &Inputs<'_>, ln_to_beat: f64) -> Option<Proved> {
    if !is_worth_trying(inputs) {
        return None;
    }
    let max_new_probability = inputs.max_new_probability()?;
    let endpoint_count = 2 * inputs.max_new_edges;

    // Bound every proximity from above, and put equal weights on well-spread vertices.
    let max_states = effort::WINDOW_STATES.at(inputs.options.effort);
    let proximities = proximity_upper_bounds(&inputs.graph, max_states);
    let weighted_count = (WEIGHTED_VERTICES_PER_ENDPOINT * endpoint_count)
        .clamp(*WEIGHTED_VERTICES.start(), *WEIGHTED_VERTICES.end());
    let weighted = farthest_first(&proximities, weighted_count);
    let rows = weighted.iter().map(|&vertex| &proximities[vertex][..]);
    let mut weights = Weights::uniform(rows.collect());

    // Tune the weights for a low θ (step 2).
    let mut threshold = coverage_threshold(&weights, endpoint_count as f64);
    for sharpness in THRESHOLD_ROUNDS {
        weights.balance(&[1.0 / threshold], sharpness);
        threshold = coverage_threshold(&weights, endpoint_count as f64);
    }
    let exploration = Exploration::new(inputs, max_new_probability, threshold, &weighted);

    // The first guess at β is the reach at which the mean strength is 1/θ. The result is seldom
    // lower, so give up if the guess is no improvement.
    let mut guess = exploration.mean_opening() * threshold;
    if libm::log(guess) > ln_to_beat {
        return None;
    }

    // Tune the weights for a low β, and refute what each round's weights can (step 6).
    let mut ln = 0.0f64;
    for round in REACH_ROUNDS {
        if !round.strength_multiples.is_empty() {
            let mean_strength = exploration.mean_opening() / guess;
            let multiples = round.strength_multiples.iter();
            let strengths: Vec<f64> = multiples.map(|multiple| multiple * mean_strength).collect();
            weights.balance(&strengths, round.sharpness);
        }
        ln = ln.min(lowest_refuted_reach(&weights, &exploration, guess));
        guess = libm::exp(ln);
    }

    let heaviest = weights.heaviest(endpoint_count + 2).into_iter();
    let weak = heaviest.map(|row| VertexId::new(weighted[row])).collect();
    Some(Proved { ln, weak })
}

/// Whether the bound is likely to repay its table of all pairs.
fn is_worth_trying(inputs: &Inputs<'_>) -> bool {
    let vertex_count = inputs.graph.vertex_count();
    (1..=vertex_count / 4).contains(&inputs.max_new_edges)
        && vertex_count <= effort::COVERING_VERTICES.at(inputs.options.effort)
        && proximities_fade(inputs.problem)
}

/// This samples, with a fixed seed. It only decides whether to go on, and has no part in the proof.
fn proximities_fade(problem: &Problem) -> bool {
    let options = OracleOptions {
        method: Method::Sampled,
        effort: Effort::Quick,
        ..OracleOptions::default()
    };
    SearchOracle::new(problem.graph(), &options).median_distance() >= MIN_MEDIAN_DISTANCE
}

/// What steps 2 to 4 say of the exploration from z.
struct Exploration {
    /// 2k.
    endpoint_count: f64,
    /// g: no endpoint opens with a higher probability.
    max_opening: f64,
    /// X: the probabilities that the endpoints open add up to at most this.
    total_opening: f64,
    start: Start,
}

/// Where z may be.
enum Start {
    /// At one of these vertices, and the plan decides which.
    UnknownAmong(Vec<usize>),
    /// At whichever of these sources we choose.
    ChosenAmong(Vec<usize>),
}

impl Exploration {
    fn new(
        inputs: &Inputs<'_>,
        max_new_probability: f64,
        threshold: f64,
        weighted: &[usize],
    ) -> Self {
        let (max_opening, start) = match inputs.problem.sources() {
            Sources::All => (
                (max_new_probability * threshold).min(1.0),
                Start::UnknownAmong(weighted.to_vec()),
            ),
            Sources::Only(sources) => (
                1.0,
                Start::ChosenAmong(sources.iter().map(|source| source.index()).collect()),
            ),
        };
        let k = inputs.max_new_edges as f64;
        let by_each_edge = k * max_new_probability;
        let by_first_edge = max_opening * (1.0 + (k - 1.0) * max_new_probability);
        Self {
            endpoint_count: 2.0 * k,
            max_opening,
            total_opening: by_each_edge.min(by_first_edge),
            start,
        }
    }

    /// X / 2k.
    fn mean_opening(&self) -> f64 {
        self.total_opening / self.endpoint_count
    }
}

/// θ: some weighted vertex has proximities to the endpoints that add up to no more than this.
fn coverage_threshold(weights: &Weights<'_>, endpoint_count: f64) -> f64 {
    // The bisection is on θ/2k. If it finds nothing it returns ln 1, and θ = 2k is always valid.
    let ln_mean_proximity = lowest_ln_where(|mean_proximity| {
        let strength = 1.0 / (mean_proximity * endpoint_count);
        ROUNDING_MARGIN + endpoint_count * weights.highest_load(strength) < 1.0
    });
    libm::exp(ln_mean_proximity) * endpoint_count
}

/// The logarithm of about the lowest β that the claim refutes with these weights, or 0 if it
/// refutes none. The lines are chosen to suit a β near `guess`.
fn lowest_refuted_reach(weights: &Weights<'_>, exploration: &Exploration, guess: f64) -> f64 {
    let endpoint_count = exploration.endpoint_count;
    let mean_strength = exploration.mean_opening() / guess;
    let lowest_reach = guess / MAX_DROP_PER_ROUND;
    let slopes = RELATIVE_SLOPES.map(|slope| slope / endpoint_count / mean_strength);
    let lines = weights.lines_above_loads(slopes, exploration.max_opening / lowest_reach);

    lowest_ln_where(|reach| {
        if reach < lowest_reach {
            return false;
        }
        let supplies = lines.iter().map(|line| {
            endpoint_count * line.intercept + line.slope * exploration.total_opening / reach
        });
        let supply = ROUNDING_MARGIN + supplies.fold(f64::INFINITY, f64::min);
        let is_undersupplied = |&start: &usize| supply < weights.demand(start, reach);
        match &exploration.start {
            Start::UnknownAmong(vertices) => vertices.iter().all(is_undersupplied),
            Start::ChosenAmong(sources) => sources.iter().any(is_undersupplied),
        }
    })
}

/// The logarithm of about the lowest value for which `holds` is true, by bisection. The result is
/// either 0 or a value that was tested, so it is safe even if `holds` is not monotone.
fn lowest_ln_where(holds: impl Fn(f64) -> bool) -> f64 {
    let mut low = LN_LOWEST;
    let mut high = 0.0;
    while high - low > LN_TOLERANCE {
        let middle = (low + high) / 2.0;
        if holds(libm::exp(middle)) {
            high = middle;
        } else {
            low = middle;
        }
    }
    high
}

/// Up to `count` vertices by farthest-first traversal: each has the lowest proximity to the nearest
/// of those before it. The first is the farthest from vertex 0.
fn farthest_first(proximities: &[Vec<f64>], count: usize) -> Vec<usize> {
    let vertex_count = proximities.len();
    let mut proximity_to_chosen = proximities[0].clone();
    let mut chosen = Vec::new();
    while chosen.len() < count.min(vertex_count) {
        let next = (0..vertex_count)
            .min_by(|&a, &b| proximity_to_chosen[a].total_cmp(&proximity_to_chosen[b]))
            .unwrap_or(0);
        if chosen.is_empty() {
            proximity_to_chosen.copy_from_slice(&proximities[next]);
        }
        for (highest, &proximity) in proximity_to_chosen.iter_mut().zip(&proximities[next]) {
            *highest = highest.max(proximity);
        }
        // Other vertices can have proximity 1 too, and this one must not be chosen again.
        proximity_to_chosen[next] = f64::INFINITY;
        chosen.push(next);
    }
    chosen
}
