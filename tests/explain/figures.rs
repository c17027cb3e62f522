//! A written figure never says more, or other, than the number behind it.

use reachlab::internal::text::{Interval, Notation, gain};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

fn sampled(value: f64, low: f64, high: f64) -> Interval {
    Interval::new(value.ln(), Some([low.ln(), high.ln()]))
}

#[test]
fn rounding_does_not_take_a_figure_past_its_ceiling() {
    let estimate = sampled(6.66e-10, 4e-10, 6.68e-10);
    assert_eq!(estimate.to_string(), "6.7×10⁻¹⁰ (4.0×10⁻¹⁰ to 6.7×10⁻¹⁰)");
    assert_eq!(
        estimate.under(6.68e-10f64.ln()).to_string(),
        "6.68×10⁻¹⁰ (4.0×10⁻¹⁰ to 6.68×10⁻¹⁰)"
    );
    let failure = sampled(1.0 - 3.34e-6, 1.0 - 7e-6, 1.0 - 3.32e-6).written_as(Notation::Failure);
    assert_eq!(failure.headline(), "3.3×10⁻⁶");
    assert_eq!(failure.under((-3.32e-6f64).ln_1p()).headline(), "3.32×10⁻⁶");
}

#[test]
fn a_figure_that_is_really_above_its_ceiling_is_not_hidden() {
    for notation in [Notation::Percent, Notation::Power, Notation::Failure] {
        for estimate in [
            sampled(0.9971, 0.9952, 0.9984),
            sampled(0.9981, 0.9975, 0.9984),
            Interval::new(0.998f64.ln(), None),
        ] {
            let estimate = estimate.written_as(notation);
            assert_eq!(
                estimate.under(0.996f64.ln()).to_string(),
                estimate.to_string()
            );
        }
    }
}

#[test]
fn only_certainty_is_written_as_one() {
    assert_eq!(Notation::Power.write(0.9999f64.ln()), "1 − 1×10⁻⁴");
    assert_eq!(Notation::Power.write(0.999f64.ln()), "9.99×10⁻¹");
    assert_eq!(Notation::Failure.write(2e-6f64.ln()), "1 − 2×10⁻⁶");
    let ends = |notation: Notation| [f64::NEG_INFINITY, 0.0].map(|ln| notation.write(ln));
    assert_eq!(ends(Notation::Power), ["0", "1"]);
    assert_eq!(ends(Notation::Failure), ["1", "0"]);
}

#[test]
fn a_failure_has_no_odds_of_the_reach_beside_it() {
    let rare = Interval::new(0.005f64.ln(), None);
    assert_eq!(rare.odds().unwrap(), "1 in 200");
    assert_eq!(rare.written_as(Notation::Failure).odds(), None);
}

#[test]
fn a_lower_bound_is_rounded_down_unless_it_is_round() {
    assert_eq!(Notation::Percent.write_at_least(0.3879f64.ln()), "38.7%");
    assert_eq!(Notation::Percent.write_at_least(0.25f64.ln()), "25%");
    assert_eq!(Notation::Failure.write_at_least(-3.171e-7), "3.18×10⁻⁷");
}

#[test]
fn a_rise_that_the_figures_show_is_not_a_factor_of_one() {
    assert_eq!(gain(0.5f64.ln(), 0.52f64.ln(), Notation::Percent), "× 1.04");
    assert_eq!(gain(-1.002e-4, -1e-4, Notation::Failure), "÷ 1.002");
}
