//! The boxes for numbers, against the core's table of settings.

use reachlab::internal::graph::{Faults, OPEN_BUDGET};
use reachlab::internal::job::compute;
use reachlab::internal::page_model::Aim;
use reachlab::internal::page_model::fields::{self, NumberField};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::session::Session;

fn all_fields() -> Vec<NumberField> {
    let placed_by_hand = [
        fields::ALPHA,
        fields::NEW_ALPHA,
        fields::FAULT_RATE,
        fields::REPAIR_HOURS,
        fields::SPEND,
        fields::BUDGET,
        fields::SEED,
    ];
    [
        &placed_by_hand,
        fields::LENGTH_LIMITS,
        fields::SEARCH_PARAMETERS,
    ]
    .concat()
}

#[test]
fn every_box_refuses_what_the_table_refuses_and_shows_what_it_accepts() {
    let texts = [
        "-1",
        "0",
        "0.0000001",
        "0.5",
        "1",
        "2",
        "101",
        "1e400",
        "NaN",
        "inf",
        "many",
    ];
    for field in all_fields() {
        for text in texts {
            let mut session = Session::path(4, 1);
            session.document.set_faults(Some(Faults::LONG_HAUL_FIBRE));
            let result = session.enter(field, text);
            assert_eq!(
                result.is_ok(),
                field.setting.parse(text).is_ok(),
                "{}: {text}",
                field.label
            );
            match result {
                Ok(()) => assert_eq!(field.text(&session.document), text),
                Err(message) => assert!(message.contains(&field.setting.range.to_string())),
            }
        }
    }
}

#[test]
fn the_box_accepts_exactly_the_epsilons_that_a_run_accepts() {
    for epsilon in [0.0, 1e-7, 1e-6, 0.1, 100.0, 101.0] {
        let mut session = Session::path(3, 1);
        let is_accepted = session.enter(fields::EPSILON, &epsilon.to_string()).is_ok();
        session.document.options.epsilon = epsilon;
        let (_, request) = session.start(Aim::Improve);
        assert_eq!(
            compute(request, &mut |_| {}).is_ok(),
            is_accepted,
            "{epsilon}"
        );
    }
}

#[test]
fn numbers_may_be_typed_as_people_write_them() {
    let cases = [
        (fields::ALPHA, "0,4", "0.4"),
        (fields::ALPHA, " 40 % ", "0.4"),
        (fields::ALPHA, "1,000", "1"),
        (fields::SPEND, "1,500", "1500"),
        (fields::SPEND, "1 500,5", "1500.5"),
        (fields::SPEND, "0,125", "0.125"),
        (fields::SPEND, "-0", "0"),
        (fields::BUDGET, "1,000", "1000"),
    ];
    for (field, typed, shown) in cases {
        let mut session = Session::path(4, 1);
        session.enter(field, typed).unwrap();
        assert_eq!(field.text(&session.document), shown);
    }
}

#[test]
fn a_blank_box_restores_the_default_or_lifts_the_limit() {
    let cases = [
        (fields::EPSILON, "0.1"),
        (fields::REPAIR_HOURS, "12"),
        (fields::SEED, "0"),
        (fields::ALPHA, "0.5"),
        (fields::NEW_ALPHA, ""),
        (fields::SPEND, "any"),
        (fields::LENGTH_LIMITS[0], "any"),
    ];
    for (field, shown) in cases {
        let mut session = Session::path(4, 1);
        session.document.set_faults(Some(Faults::LONG_HAUL_FIBRE));
        session.enter(field, "1").unwrap();
        session.enter(field, "").unwrap();
        assert_eq!(field.text(&session.document), shown, "{}", field.label);
    }
    assert!(Session::path(4, 1).enter(fields::FAULT_RATE, "").is_err());
}

#[test]
fn the_edges_may_go_uncounted_only_within_a_sum() {
    assert!(Session::path(4, 1).enter(fields::BUDGET, "any").is_err());
    let mut session = Session::path_with_costs("5");
    session.enter(fields::BUDGET, "2").unwrap();
    session.enter(fields::BUDGET, "any").unwrap();
    assert_eq!(session.document.settings.budget, OPEN_BUDGET);
}

#[test]
fn a_seed_must_be_exact_in_javascript() {
    let mut session = Session::path(4, 1);
    session.enter(fields::SEED, "9007199254740991").unwrap();
    assert_eq!(session.document.options.oracle.seed, (1 << 53) - 1);
    assert!(session.enter(fields::SEED, "9007199254740992").is_err());
}

#[test]
fn help_names_other_settings_in_the_words_of_the_page() {
    for field in all_fields() {
        assert!(
            !fields::help(field.setting).contains(['`', '_']),
            "{}",
            field.label
        );
    }
}
