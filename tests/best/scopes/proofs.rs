//! The proof of the optimum by branch and bound.

use reachlab::internal::augment::optimal;

use super::{Case, Tally};
use crate::common::*;

pub fn check(case: &Case, tally: &mut Tally) {
    let trials = tally.of("branch and bound");
    let Some(optimum) = optimal::solve(&case.problem, &[], u64::MAX) else {
        assert!(
            !optimal::SCOPE.covers(&case.problem),
            "case {} was given up",
            case.number
        );
        return;
    };
    assert!(
        optimal::SCOPE.covers(&case.problem) && case.problem.fits(&optimum.added),
        "case {}",
        case.number
    );
    let with_plan = case.problem.graph().with_edges(&optimum.added);
    for ln in [
        -optimum.distance,
        enumerated_ln_reach(&with_plan, case.problem.sources()),
    ] {
        // Near 0 the logarithm is large, and its error counts in full.
        let tolerance = 1e-8 * case.ln_optimum.abs().min(1.0);
        assert!(
            ln == case.ln_optimum || (ln - case.ln_optimum).abs() <= tolerance,
            "case {}: {ln} against {}",
            case.number,
            case.ln_optimum
        );
    }
    trials.count += 1;
}
