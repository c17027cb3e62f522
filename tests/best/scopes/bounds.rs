//! The bounds behind the ceiling.

use reachlab::internal::augment::ceiling;
use reachlab::internal::oracle::OracleOptions;

use super::{Case, Tally};

pub fn check(case: &Case, tally: &mut Tally) {
    let found = ceiling(&case.problem, &OracleOptions::default());
    assert!(
        found.ln >= case.ln_optimum,
        "case {}: {found:?}",
        case.number
    );
    tally.of("the ceiling").count += 1;
}
