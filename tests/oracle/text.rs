//! Numbers show only the digits that are known.

use reachlab::internal::oracle::{self, Method, OracleOptions};
use reachlab::internal::text::{Interval, Notation, chance, downtime, gain, nines, percent};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;

#[test]
fn nothing_possible_reads_as_zero_and_nothing_doubtful_as_sure() {
    assert_eq!(percent(0.382f64.ln()), "38.2%");
    assert_eq!(percent(0.99996f64.ln()), "99.996%");
    let few = OracleOptions {
        worlds: Some(100),
        ..by(Method::Sampled)
    };
    let unfailing = oracle::proximity(&at(&path(1), 0.999_999), id(0), id(1), &few).unwrap();
    assert_eq!(
        (unfailing.headline().as_str(), unfailing.interval().as_str()),
        ("1 − 1×10⁻⁶", "95% to 1 − 1×10⁻⁶")
    );
    assert_eq!(
        Interval::new(0.0, Some([0.9995f64.ln(), 0.0])).headline(),
        ">99.95%"
    );
    assert_eq!(percent(-2.14e-7), "1 − 2.1×10⁻⁷");
    assert_eq!(chance(3e-7f64.ln()), "3×10⁻⁷");
    assert_eq!(chance(9.9999e-5f64.ln()), "1×10⁻⁴");
    assert_eq!(chance(2000.0 * 0.5f64.ln()), "8.71×10⁻⁶⁰³");
    assert_eq!(
        (percent(0.0), percent(f64::NEG_INFINITY)),
        ("100%".to_owned(), "0%".to_owned())
    );
}

#[test]
fn digits_follow_the_interval() {
    let ends = |edges, options| {
        oracle::proximity(&at(&path(edges), 0.5), id(0), id(edges), &options).unwrap()
    };
    assert_eq!(ends(3, by(Method::Auto)).to_string(), "0.125 (exact)");
    assert_eq!(
        Interval::from(ends(21, by(Method::Auto))).odds().unwrap(),
        "1 in 2.1 million"
    );
    let decimals = |worlds| {
        ends(
            1,
            OracleOptions {
                worlds: Some(worlds),
                ..by(Method::Sampled)
            },
        )
        .to_string()
        .find(' ')
        .unwrap()
            - 2
    };
    assert_eq!([decimals(20), decimals(1000), decimals(100_000)], [1, 2, 3]);
}

#[test]
fn a_value_is_never_rounded_out_of_its_interval() {
    for (worlds, seed) in (1..30).flat_map(|worlds| (0..10).map(move |seed| (worlds, seed))) {
        let options = OracleOptions {
            worlds: Some(worlds),
            seed,
            ..by(Method::Sampled)
        };
        let text = oracle::proximity(&at(&path(3), 0.372), id(0), id(3), &options)
            .unwrap()
            .to_string();
        let numbers: Vec<f64> = text
            .split(['>', '<', ' ', '(', ')'])
            .filter_map(|word| word.parse().ok())
            .collect();
        assert!(
            numbers[1] <= numbers[0] && numbers[0] <= numbers[2],
            "{text}"
        );
    }
}

#[test]
fn an_upper_bound_is_rounded_up_unless_it_is_round() {
    let cases = [
        (0.0, "0%"),
        (3.171e-7, "3.18×10⁻⁷"),
        (9.991e-4, "0.1%"),
        (0.001, "0.1%"),
        (0.0999001, "10%"),
        (0.25, "25%"),
        (0.40901, "41%"),
        (0.99612, "99.62%"),
        (0.999, "99.9%"),
        (0.99931, "99.931%"),
        (0.9999, "99.99%"),
        (0.9999951, "1 − 4.9×10⁻⁶"),
        (1.0, "100%"),
    ];
    for (value, text) in cases {
        assert_eq!(Notation::Percent.write_at_most(f64::ln(value)), text);
    }
    assert_eq!(
        Notation::Percent.write_at_most(1.234f64.ln() - 600.0 * 10f64.ln()),
        "1.24×10⁻⁶⁰⁰"
    );
    assert_eq!(Notation::Decimal.write_at_most(0.368438f64.ln()), "0.369");
}

fn sampled(value: f64, low: f64, high: f64) -> Interval {
    Interval::new(value.ln(), Some([low.ln(), high.ln()]))
}

#[test]
fn rounding_never_lifts_an_estimate_above_its_ceiling() {
    for (estimate, ceiling, headline, range) in [
        (
            sampled(0.996, 0.9952, 0.996),
            0.996,
            "99.60%",
            "99.52% to 99.60%",
        ),
        (
            sampled(0.408, 0.37, 0.4085),
            0.4085,
            "40.8%",
            "37.0% to 40.9%",
        ),
        (sampled(0.38, 0.35, 0.4085), 0.4085, "38%", "35% to 40.9%"),
        (
            sampled(6.66e-10, 4e-10, 6.68e-10),
            6.68e-10,
            "6.68×10⁻¹⁰",
            "4.0×10⁻¹⁰ to 6.68×10⁻¹⁰",
        ),
        (sampled(0.302, 0.28, 0.32), 0.9, "30%", "28% to 32%"),
    ] {
        let capped = estimate.under(f64::ln(ceiling));
        assert_eq!(
            (capped.headline().as_str(), capped.range().as_str()),
            (headline, range)
        );
    }
    assert_eq!(
        Interval::new(0.25f64.ln(), None)
            .under(0.25f64.ln())
            .range(),
        "exact"
    );
}

#[test]
fn the_odds_are_the_reciprocal_of_the_headline() {
    let vague = sampled(2.6e-8, 7e-10, 3e-8);
    assert_eq!(vague.to_string(), "3×10⁻⁸ (7×10⁻¹⁰ to 3.0×10⁻⁸)");
    assert_eq!(vague.odds().unwrap(), "1 in 33 million");
}

#[test]
fn above_99_percent_the_failure_is_shown() {
    let notation = |values: &[f64]| Notation::for_reaches(values.iter().map(|value| value.ln()));
    assert_eq!(
        [
            notation(&[0.3, 0.99]),
            notation(&[0.0, 0.9, 0.991]),
            notation(&[9e-4, 0.002, 1.0])
        ],
        [Notation::Percent, Notation::Failure, Notation::Power]
    );
    let reach =
        Interval::new(-1.2013e-7, Some([-1.225e-7, -1.196e-7])).written_as(Notation::Failure);
    assert_eq!(reach.to_string(), "1.20×10⁻⁷ (1.19×10⁻⁷ to 1.23×10⁻⁷)");
    assert_eq!(
        reach.availability().unwrap(),
        ["6.9 nines", "3.8 seconds a year"]
    );
    assert_eq!(
        [nines(1e-5), nines(1.01e-5), downtime(1e-5), downtime(2e-4)],
        [
            "5 nines",
            "4.9 nines",
            "5.3 minutes a year",
            "1.8 hours a year"
        ]
    );
    assert_eq!(
        [
            gain(-2e-4, -1.2e-7, Notation::Failure),
            gain(0.1f64.ln(), 0.23f64.ln(), Notation::Percent)
        ],
        ["÷ 1,700", "× 2.3"]
    );
    assert_eq!(
        [
            Notation::Failure.write_at_most(-2.999e-7),
            Notation::Power.write(0.00145f64.ln())
        ],
        ["2.99×10⁻⁷", "1.45×10⁻³"]
    );
}
