//! The heuristics that shrink the diameter, and take no notice of probabilities.

use super::rounds::{Distance, Rule, join_farthest_pairs};
use super::shared::HUB_PSEUDOCODE;
use crate::augment::{Algorithm, Family};

/// Joins the pair farthest apart in hops, until the budget is spent.
///
/// There is no guarantee. Each round costs a few dozen breadth-first searches.
///
/// ```
/// # use reachlab::internal::augment::example;
/// // The tip of the tail is seven hops from the tip of the diamonds.
/// assert_eq!(example("diam-chord", "3-2-1-0 0-4-5-7-8 0-6-5-9-8", 1), "3-8");
/// ```
pub static CHORD: Algorithm = Algorithm {
    id: "diam-chord",
    name: "Join the diameter's ends",
    summary: "Joins the pair farthest apart in hops, ignoring probabilities.",
    family: Family::Heuristic,
    pseudocode: &[
        "while the budget is not spent:",
        r"  $u, v \gets$ the source and vertex farthest apart in hops",
        "  add the edge between $u$ and $v$",
        "return the edges",
    ],
    has_modes: false,
    takes_costs: false,
    refusal: |_, _| None,
    run: |run| Ok(join_farthest_pairs(run, Distance::Hops, Rule::Chord)),
};

/// Joins both ends of the pair farthest apart in hops to the hub.
///
/// There is no guarantee. Each round costs a few dozen breadth-first searches.
///
/// ```
/// # use reachlab::internal::augment::example;
/// // The tips of the tail and of the diamonds are both joined to the hub, 0.
/// assert_eq!(example("diam-both", "3-2-1-0 0-4-5-7-8 0-6-5-9-8", 2), "0-3 0-8");
/// ```
pub static BOTH: Algorithm = Algorithm {
    id: "diam-both",
    name: "Diameter's ends to the hub",
    summary: "Joins both ends of the pair farthest apart in hops to a central hub.",
    family: Family::Heuristic,
    pseudocode: &[
        HUB_PSEUDOCODE,
        "while the budget is not spent:",
        r"  $u, v \gets$ the source and vertex farthest apart in hops",
        "  join both to $h$",
        "return the edges",
    ],
    has_modes: false,
    takes_costs: false,
    refusal: |_, _| None,
    run: |run| Ok(join_farthest_pairs(run, Distance::Hops, Rule::BothToHub)),
};
