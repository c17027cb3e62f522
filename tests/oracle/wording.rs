//! Numbers show only the digits that are known.

use reachlab::internal::oracle::{self, Method, OracleOptions, chance, percent};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;

#[test]
fn nothing_possible_reads_as_zero_and_nothing_doubtful_as_sure() {
    assert_eq!(percent(0.382f64.ln()), "38.2%");
    assert_eq!(percent(0.99996f64.ln()), "99.996%");
    let few = OracleOptions { worlds: Some(100), ..by(Method::Sampled) };
    assert_eq!(oracle::proximity(&at(&path(1), 0.999_999), id(0), id(1), &few).unwrap().headline(), "≈100%");
    assert_eq!(chance(3e-7f64.ln()), "3×10⁻⁷");
    assert_eq!(chance(9.9999e-5f64.ln()), "1×10⁻⁴");
    assert_eq!(chance(2000.0 * 0.5f64.ln()), "8.71×10⁻⁶⁰³");
    assert_eq!((percent(0.0), percent(f64::NEG_INFINITY)), ("100%".to_owned(), "0%".to_owned()));
}

#[test]
fn digits_follow_the_interval() {
    let ends = |edges, options| oracle::proximity(&at(&path(edges), 0.5), id(0), id(edges), &options).unwrap();
    assert_eq!(ends(3, by(Method::Auto)).to_string(), "0.125 (exact)");
    assert_eq!(ends(21, by(Method::Auto)).odds().unwrap(), "1 in 2.1 million");
    let decimals = |worlds| {
        ends(1, OracleOptions { worlds: Some(worlds), ..by(Method::Sampled) }).to_string().find(' ').unwrap() - 2
    };
    assert_eq!([decimals(20), decimals(1000), decimals(100_000)], [1, 2, 3]);
}
