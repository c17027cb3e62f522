//! The ceiling: a reach that no plan within the budget can beat.
//!
//! It is the least of five kinds of bound. Each rests on exact values or sure bounds, never on sampling.

mod bound;
mod counting;
mod covering;
mod forest;
mod needs;
mod packing;
mod partners;
mod prices;
mod regions;
mod scattered;
mod sharing;
mod weights;

pub use bound::{BoundKind, Ceiling};

use crate::graph::Problem;
use crate::oracle::{OracleOptions, Subgraph, rounding};
use crate::text::{Notation, counted};

/// The lowest ceiling that can be proved for `problem`.
pub fn ceiling(problem: &Problem, options: &OracleOptions) -> Ceiling {
    if problem.candidates().lack_lengths() {
        let reason = "New edges have no lengths or costs here, so no limit is known.".to_owned();
        return Ceiling {
            kind: BoundKind::Trivial,
            ln: 0.0,
            reason,
            weak: Vec::new(),
        };
    }
    let components = problem.graph().components().len();
    let budget = problem.most_affordable_edges();
    if components - 1 > budget {
        let reason = format!(
            "The graph has {components} components, and {} cannot join them all.",
            counted(budget, "edge")
        );
        return Ceiling {
            kind: BoundKind::Disconnected,
            ln: f64::NEG_INFINITY,
            reason,
            weak: Vec::new(),
        };
    }
    let whole = Subgraph::of(problem.graph());
    let spots = regions::WeakSpots::of(problem, &whole, options);
    let bounds = [
        spots
            .as_ref()
            .and_then(|spots| counting::bound(problem, &whole, spots, options)),
        spots
            .as_ref()
            .and_then(|spots| forest::bound(problem, &whole, spots)),
        scattered::bound(problem, &whole, options),
    ];
    let mut bounds: Vec<Ceiling> = bounds.into_iter().flatten().collect();
    let known = |bounds: &[Ceiling]| bounds.iter().map(|bound| bound.ln).fold(0.0, f64::min);
    bounds.extend(covering::bound(problem, &whole, options, known(&bounds)));
    bounds.extend(
        spots.and_then(|spots| partners::bound(problem, &whole, &spots, options, known(&bounds))),
    );
    let least = bounds.into_iter().min_by(|a, b| a.ln.total_cmp(&b.ln));
    // Rounding must not put a bound below a reach that equals it.
    let least = least
        .map(|bound| Ceiling {
            ln: bound.ln + rounding(bound.ln),
            ..bound
        })
        .filter(|bound| bound.ln < 0.0);
    least.unwrap_or_else(|| Ceiling {
        kind: BoundKind::Trivial,
        ln: 0.0,
        reason: "No probability is above 1, and no weak spot proves a lower limit.".to_owned(),
        weak: Vec::new(),
    })
}

/// What the ceiling with logarithm `ln` says of a pair, to follow "some pair" in a reason.
fn at_best(ln: f64) -> String {
    match Notation::for_reaches([ln]) {
        Notation::Failure => format!(
            "fails with chance {} at least",
            Notation::Failure.write_at_most(ln)
        ),
        notation => format!(
            "connects with chance {} at most",
            notation.write_at_most(ln)
        ),
    }
}
