//! The guarantees of the paper's algorithms.

use std::f64::consts::LN_10;

use reachlab::internal::augment::improve;
use reachlab::internal::oracle::{Effort, Method};

use super::{Case, Tally};
use crate::support::options;

pub fn check(case: &Case, tally: &mut Tally) {
    let trials = tally.of("ball-packing");
    let options = options("ball-packing", Effort::Quick, Method::Auto);
    if let Ok(outcome) = improve(&case.problem, &options, &mut |_| {})
        && let Some(guarantee) = outcome.guarantee
    {
        let promised = guarantee.log10_floor(case.ln_optimum / LN_10);
        assert!(
            outcome.after.estimate.log10() >= promised - 1e-9,
            "case {}",
            case.number
        );
        trials.count += 1;
    }
}
