//! The bound from covering the graph with edge ends. It is the close one where proximities fade with every step, so
//! that an end serves only the vertices near it.
//!
//! Write p for the proximity in the graph as it is, A for the best probability on offer, and t for the plan's 2k ends.
//!
//! **Weights.** Give each vertex u a weight w(u), with sum 1, and let the *load* of t at strength y be
//! f(t, y) = Σ w(u) · min(1, y · p(t, u)). If Σ y(t) · p(t, u) ≥ d(u) for each u, where no d(u) is above 1, then the
//! ends' loads add up to at least Σ w(u) · d(u). Any weights will do; good ones make the highest load low.
//!
//! **Some vertex is far from all ends.** If every load at strength 1/θ is under 1/2k, then some z has Σ p(t, z) < θ.
//! So z gets across a first new edge with chance g < Aθ. Where not every vertex is a source, z is a source, and g ≤ 1.
//!
//! **That vertex cannot reach all others.** Explore from z, one old component at a time, and let x(t) be the chance
//! that a new edge opens a further component at its end t. A new edge does so once at most. After the first, each
//! does with chance at most A, so Σ x(t) ≤ X = min(kA, g · (1 + (k − 1)A)). A component is opened in what is left of
//! the graph, where it holds u with chance at most p(t, u). So a reach of β needs
//!
//! Σ x(t)/β · p(t, u) ≥ 1 − p(z, u)/β for each u.
//!
//! No x(t) is above g. If f(t, y) ≤ a + λy for all t and all y up to g/β, the loads add up to at most 2k·a + λX/β.
//! A β for which that falls short of the weighted right side, for every z, is above the optimum. Upper bounds may stand
//! for p throughout.

use super::at_best;
use super::weights::Weights;
use crate::augment::Ceiling;
use crate::effort;
use crate::graph::{Problem, Sources, VertexId};
use crate::oracle::{
    Effort, Method, OracleOptions, SearchOracle, Subgraph, proximity_upper_bounds,
};
use crate::text::counted;

/// Where most vertices are nearer than this to a well-connected one, a single end serves them all.
const FADING: f64 = 1.3;
/// How many vertices get a weight: this many for each end, and at most that many.
const WEIGHTED_PER_END: usize = 16;
const WEIGHTED: std::ops::RangeInclusive<usize> = 120..=500;
/// The weights lower the sum of the loads to each of these powers of two in turn, which comes ever closer to the highest load.
const SHARPNESS: [u32; 6] = [2, 3, 4, 5, 6, 6];
/// The same for the second step, each with the multiples of the mean strength whose loads are lowered together.
const SECOND_STEP: [(u32, &[f64]); 6] = [
    (3, &[1.0]),
    (4, &[1.0]),
    (5, &[1.0]),
    (4, &UNEVEN),
    (5, &UNEVEN),
    (5, &UNEVEN),
];
const UNEVEN: [f64; 3] = [0.3, 1.0, 3.0];
/// The logarithm of the least level, and of the least reach, that is looked at.
const LN_LEAST: f64 = -330.0;
/// The slopes λ that are tried, as multiples of the load over the strength.
const SLOPES: [f64; 14] = [
    0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 1.0, 1.5,
];
/// A reach is looked for down to this many times less than the last guess at it.
const LEEWAY: f64 = 1.5;
/// This much is added to a sum of loads, for rounding.
const SLACK: f64 = 1e-9;

/// It gives up early where it could not beat the ceiling with logarithm `known`.
pub fn bound(
    problem: &Problem,
    whole: &Subgraph,
    options: &OracleOptions,
    known: f64,
) -> Option<Ceiling> {
    let count = whole.vertex_count();
    let budget = problem.most_affordable_edges();
    if budget == 0 || budget > count / 4 || count > effort::COVERING_VERTICES.at(options.effort) {
        return None;
    }
    // A fixed sample decides whether the bound is worth its time, and has no part in its value.
    let glance = OracleOptions {
        method: Method::Sampled,
        effort: Effort::Quick,
        ..OracleOptions::default()
    };
    if SearchOracle::new(problem.graph(), &glance).median_distance() < FADING {
        return None;
    }
    let best = problem.candidates().range()?.1;
    let ends = 2.0 * budget as f64;
    let table = proximity_upper_bounds(whole, effort::WINDOW_STATES.at(options.effort));
    let weighted = farthest_first(
        &table,
        (WEIGHTED_PER_END * 2 * budget).clamp(*WEIGHTED.start(), *WEIGHTED.end()),
    );
    let mut weights = Weights::new(weighted.iter().map(|&vertex| &table[vertex][..]).collect());
    let mut level = level_beyond(&weights, ends);
    for sharpness in SHARPNESS {
        weights.balance(&[1.0 / level], sharpness);
        level = level_beyond(&weights, ends);
    }
    let is_all = *problem.sources() == Sources::All;
    let sources = || {
        problem
            .sources()
            .list(problem.graph())
            .into_iter()
            .map(VertexId::index)
            .collect()
    };
    let (first, pivots) = if is_all {
        ((best * level).min(1.0), weighted.clone())
    } else {
        (1.0, sources())
    };
    let crossings = (budget as f64 * best).min(first * (1.0 + (budget - 1) as f64 * best));
    let mut ln = 0.0f64;
    let mut guess = crossings / ends * level;
    if libm::log(guess) > known {
        return None;
    }
    // The first round has only a rough guess at the reach, and keeps the weights as they are.
    for (sharpness, multiples) in [(0, &[][..])].into_iter().chain(SECOND_STEP) {
        let strength = crossings / ends / guess;
        let least = guess / LEEWAY;
        if !multiples.is_empty() {
            weights.balance(
                &multiples
                    .iter()
                    .map(|multiple| multiple * strength)
                    .collect::<Vec<_>>(),
                sharpness,
            );
        }
        let tangents = weights.tangents(SLOPES.map(|slope| slope / ends / strength), first / least);
        let is_above = |reach: f64| {
            let supply = tangents
                .iter()
                .map(|(at_zero, slope)| ends * at_zero + slope * crossings / reach);
            let supply = SLACK + supply.fold(f64::INFINITY, f64::min);
            let falls_short = |&pivot: &usize| supply < weights.demand(pivot, reach);
            // The far vertex is one of the weighted ones, and nobody knows which. Of listed sources, any will do.
            reach >= least
                && if is_all {
                    pivots.iter().all(falls_short)
                } else {
                    pivots.iter().any(falls_short)
                }
        };
        ln = ln.min(least_ln(is_above));
        guess = libm::exp(ln);
    }
    let reason = format!(
        "Proximity fades so fast here that an edge serves only the vertices near its ends. Wherever the {} ends of {} \
         lie, some pair is so far from them, and from each other, that it {}.",
        2 * budget,
        counted(budget, "edge"),
        at_best(ln)
    );
    let heaviest = weights
        .heaviest(2 * budget + 2)
        .into_iter()
        .map(|place| VertexId::new(weighted[place]));
    Some(Ceiling {
        kind: super::BoundKind::Covering,
        ln,
        reason,
        weak: heaviest.collect(),
    })
}

/// The least θ that this many `ends` cannot give to every vertex, or else their number, which no sum of theirs is above.
fn level_beyond(weights: &Weights<'_>, ends: f64) -> f64 {
    libm::exp(least_ln(|share| {
        SLACK + ends * weights.loads(1.0 / (share * ends)).1 < 1.0
    })) * ends
}

/// The logarithm of about the least value that `holds`, by bisection; 0 if none below 1 does.
fn least_ln(holds: impl Fn(f64) -> bool) -> f64 {
    let mut low = LN_LEAST;
    let mut high = 0.0;
    while high - low > 0.005 {
        let middle = (low + high) / 2.0;
        if holds(libm::exp(middle)) {
            high = middle
        } else {
            low = middle
        }
    }
    high
}

/// Up to `count` vertices, each as far as can be from those before it.
fn farthest_first(table: &[Vec<f64>], count: usize) -> Vec<usize> {
    let mut nearness = table[0].clone();
    let mut chosen = Vec::new();
    while chosen.len() < count.min(table.len()) {
        let next = (0..table.len())
            .min_by(|&a, &b| nearness[a].total_cmp(&nearness[b]))
            .unwrap_or(0);
        let is_first = chosen.is_empty();
        nearness
            .iter_mut()
            .zip(&table[next])
            .for_each(|(old, &new)| *old = if is_first { new } else { old.max(new) });
        nearness[next] = f64::INFINITY;
        chosen.push(next);
    }
    chosen
}
