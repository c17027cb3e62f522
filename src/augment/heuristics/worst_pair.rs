//! The heuristics that help the pair of least proximity.

use super::rounds::{Distance, Rule, join_farthest_pairs};
use super::shared::HUB_PSEUDOCODE;
use crate::augment::{Algorithm, Family};

/// Joins the worst pair, until the budget is spent.
///
/// There is no guarantee. Each round costs one search for the worst pair.
///
/// ```
/// # use reachlab::internal::augment::example;
/// // The ends of a path are its worst pair.
/// assert_eq!(example("bc-chord", "0-1-2-3-4", 1), "0-4");
/// ```
pub static CHORD: Algorithm = Algorithm {
    id: "bc-chord",
    name: "Join the worst pair",
    summary: "Joins the worst pair, again and again. Simple, and hard to beat.",
    family: Family::Heuristic,
    pseudocode: &[
        "while the budget is not spent:",
        r"  $u, v \gets$ the source and vertex of least proximity",
        "  add the edge between $u$ and $v$",
        "return the edges",
    ],
    has_modes: false,
    takes_costs: false,
    refusal: |_, _| None,
    run: |run| Ok(join_farthest_pairs(run, Distance::Proximity, Rule::Chord)),
};

/// Joins the end of the worst pair that is farther from the hub to the hub.
///
/// There is no guarantee. Each round costs one search for the worst pair.
///
/// ```
/// # use reachlab::internal::augment::example;
/// // The worst pair is 3 and 8. The diamonds offer several ways to 8, so 3 is the farther from
/// // the hub, 0.
/// assert_eq!(example("bc-one", "3-2-1-0 0-4-5-7-8 0-6-5-9-8", 1), "0-3");
/// ```
pub static ONE: Algorithm = Algorithm {
    id: "bc-one",
    name: "Worst end to the hub",
    summary: "Joins one end of the worst pair to a central hub.",
    family: Family::Heuristic,
    pseudocode: &[
        HUB_PSEUDOCODE,
        "while the budget is not spent:",
        r"  $u, v \gets$ the source and vertex of least proximity",
        "  join the one farther from $h$ to $h$",
        "return the edges",
    ],
    has_modes: false,
    takes_costs: false,
    refusal: |_, _| None,
    run: |run| {
        Ok(join_farthest_pairs(
            run,
            Distance::Proximity,
            Rule::OneToHub,
        ))
    },
};

/// Joins both ends of the worst pair to the hub.
///
/// There is no guarantee. Each round costs one search for the worst pair.
///
/// ```
/// # use reachlab::internal::augment::example;
/// // The hub of a path is its middle.
/// assert_eq!(example("bc-both", "0-1-2-3-4-5-6", 2), "0-3 3-6");
/// ```
pub static BOTH: Algorithm = Algorithm {
    id: "bc-both",
    name: "Worst pair to the hub",
    summary: "Joins both ends of the worst pair to a central hub.",
    family: Family::Heuristic,
    pseudocode: &[
        HUB_PSEUDOCODE,
        "while the budget is not spent:",
        r"  $u, v \gets$ the source and vertex of least proximity",
        "  join both to $h$",
        "return the edges",
    ],
    has_modes: false,
    takes_costs: false,
    refusal: |_, _| None,
    run: |run| {
        Ok(join_farthest_pairs(
            run,
            Distance::Proximity,
            Rule::BothToHub,
        ))
    },
};
