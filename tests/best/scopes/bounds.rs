//! The bounds behind the ceiling, each on its own. `tests/best/ceiling` has tighter cases.

use reachlab::internal::augment::{BoundKind, ceiling};
use reachlab::internal::oracle::OracleOptions;

use super::{Case, Tally};
use crate::ceiling::checked_bounds;

pub fn check(case: &Case, tally: &mut Tally) {
    let label = format!("case {}", case.number);
    let proved = checked_bounds(&case.problem, case.ln_optimum, &label);
    for (kind, scope) in BoundKind::bounds() {
        let has_proved = proved.iter().any(|bound| bound.kind == kind);
        assert!(
            !has_proved || scope.covers(&case.problem),
            "{label}: {kind:?} was used outside its scope"
        );
        // A bound that proves nothing cannot be wrong, so that is not a trial.
        tally.of(format!("the bound {kind:?}")).count += usize::from(has_proved);
    }

    let lowest = ceiling(&case.problem, &OracleOptions::default());
    assert!(lowest.ln >= case.ln_optimum, "{label}: {lowest:?}");
    tally.of("the ceiling").count += usize::from(lowest.kind != BoundKind::Trivial);
}
