//! The proof of the optimum by branch and bound.

use reachlab::internal::augment::improve;
use reachlab::internal::oracle::{Effort, Method};

use super::{Case, Tally};
use crate::common::*;
use crate::support::options;

pub fn check(case: &Case, tally: &mut Tally) {
    let trials = tally.of("branch and bound");
    let options = options("optimal", Effort::Standard, Method::Auto);
    if let Ok(outcome) = improve(&case.problem, &options, &mut |_| {})
        && outcome.optimal
    {
        let found = outcome.after.estimate.ln();
        assert!(
            found == case.ln_optimum || is_close(found, case.ln_optimum, 1e-8),
            "case {}",
            case.number
        );
        trials.count += 1;
    }
}
