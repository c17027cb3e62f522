//! What happens when a measured reach lies above a ceiling.

use reachlab::internal::augment::{Agreement, BoundKind, Ceiling, cross_check};
use reachlab::internal::graph::Sources;
use reachlab::internal::oracle::{self, Estimate, Method};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;

fn reach_of_grid(method: Method) -> Estimate {
    oracle::reach(&at(&grid(3, 3), 0.6), &Sources::All, &by(method))
        .unwrap()
        .estimate
}

#[test]
fn a_reach_below_the_ceiling_is_left_alone() {
    for measured in [reach_of_grid(Method::Exact), reach_of_grid(Method::Sampled)] {
        let ceiling = Ceiling::by_search(0.9f64.ln());
        let checked = cross_check(measured, &ceiling);
        assert_eq!(checked.agreement, Agreement::Consistent);
        assert_eq!(
            (checked.reach, checked.ceiling, checked.note),
            (measured, ceiling, None)
        );
    }
}

#[test]
fn an_estimate_within_its_error_of_the_ceiling_is_lowered_with_a_note() {
    let measured = reach_of_grid(Method::Sampled);
    let ceiling = Ceiling::by_search(((measured.low() + measured.value()) / 2.0).ln());
    let checked = cross_check(measured, &ceiling);
    assert_eq!(checked.agreement, Agreement::WithinSamplingError);
    assert_eq!(
        (checked.reach.ln(), checked.reach.low()),
        (ceiling.ln, measured.low())
    );
    assert!(checked.note.unwrap().contains("was estimated as"));
}

#[test]
fn a_ceiling_far_below_the_reach_is_withdrawn_and_the_reach_is_kept() {
    for (method, factor) in [(Method::Exact, 1.0 - 1e-8), (Method::Sampled, 0.9)] {
        let measured = reach_of_grid(method);
        let checked = cross_check(
            measured,
            &Ceiling::by_search((factor * measured.value()).ln()),
        );
        assert_eq!(checked.agreement, Agreement::Contradiction);
        assert_eq!(
            (checked.reach, checked.ceiling.kind, checked.ceiling.ln),
            (measured, BoundKind::Withdrawn, 0.0)
        );
        assert!(checked.note.unwrap().contains("a fault in Reachlab"));
    }
}
