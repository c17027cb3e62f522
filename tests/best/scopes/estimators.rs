//! The oracle's estimators.

use super::{Case, Tally};
use crate::common::*;

pub fn check(case: &Case, tally: &mut Tally) {
    let found = exact_estimate(&case.problem, &case.best_plan).ln();
    assert!(
        found == case.ln_optimum || is_close(found, case.ln_optimum, 1e-8),
        "case {}",
        case.number
    );
    tally.of("the exact solver").count += 1;
}
