//! What each command computes, and its JSON keys.

use reachlab::internal::augment::BoundKind;
use reachlab::internal::text::Notation;
use serde_json::{Value, json};

use crate::support::*;

#[test]
fn info_proximity_and_reach() {
    let info = parsed("info -", DISCONNECTED);
    assert_eq!(
        [
            &info["vertices"],
            &info["edges"],
            &info["components"],
            &info["format"]
        ],
        [&json!(5), &json!(3), &json!(2), &json!("edgelist")]
    );
    assert!(info["notes"].is_array());
    assert_exact(
        &parsed("proximity - a c --alpha 0.3", PATH)["proximity"],
        0.09,
    );
    assert_exact(
        &parsed("proximity - a --alpha 30%", PATH)["proximities"]["d"],
        0.027,
    );
    let reach = parsed("reach -", PATH);
    assert_exact(&reach["reach"], 0.0625);
    assert_eq!(reach["worst_pair"], json!(["a", "e"]));
    assert_exact(&parsed("reach - --source c", PATH)["reach"], 0.25);
    assert_exact(
        &parsed("reach - --source c --source d", PATH)["reach"],
        0.125,
    );
    assert_eq!(
        parsed(
            "reach - --method sampled --worlds 1000 --seed 3 --threads 2",
            PATH
        )["reach"]["exact"],
        false
    );
    assert!(text("reach -", PATH).contains("0.0625 (exact)"));
}

#[test]
fn a_disconnected_graph_has_reach_zero_until_it_is_cut_down_or_joined() {
    let reach = parsed("reach -", DISCONNECTED);
    assert_eq!(
        [
            &reach["reach"]["value"],
            &reach["reach"]["exact"],
            &reach["reach"]["log10"]
        ],
        [&json!(0.0), &json!(true), &Value::Null]
    );
    assert_exact(
        &parsed("reach - --largest-component", DISCONNECTED)["reach"],
        0.25,
    );
    assert_exact(&parsed("improve - -k 1", DISCONNECTED)["after"], 0.125);
}

#[test]
fn improve_closes_the_ring() {
    let outcome = parsed(
        "improve - -k 1 --alpha 0.5 --losses --curve --explain",
        PATH,
    );
    assert_eq!(outcome["algorithm"], "best");
    let added = &outcome["added"][0];
    assert_eq!(
        [&added["source"], &added["target"], &added["probability"]],
        [&json!("a"), &json!("e"), &json!(0.5)]
    );
    assert_exact(&outcome["before"], 0.0625);
    assert_exact(&outcome["after"], 0.25 + 0.125 - 0.03125);
    assert_exact(&added["reach_without"], 0.0625);
    assert!((outcome["ceiling"].as_f64().unwrap() - 0.34375).abs() < 1e-12);
    assert_eq!(outcome["optimal"], true);
    assert_eq!(outcome["ceiling_kind"], json!(BoundKind::CompleteSearch));
    assert_eq!(outcome["curve"][1]["reach"], outcome["after"]);
    assert!(outcome["steps"][0].is_string());
    assert!(outcome["least_edges"].is_null() && outcome["least_cost"].is_null());
}

#[test]
fn improve_takes_a_target_pins_and_the_papers_constants() {
    assert_eq!(count(&parsed("improve - --target 0.3", PATH)["added"]), 1);
    assert_eq!(
        parsed("improve - -k 2 --pin b d --new-alpha 0.9", PATH)["added"][0],
        json!({"source": "b", "target": "d", "probability": 0.9, "tie_breaker": false})
    );
    let proved = parsed(
        "improve - -k 3 --algorithm ball-packing --as-proved --epsilon 0.2 --effort quick",
        PATH,
    );
    assert!(proved["added"] == json!([]) && proved["guarantee"]["text"].is_string());
}

#[test]
fn compare_runs_each_algorithm_or_says_why_not() {
    let compared = parsed("compare - -k 2 --source a", PATH);
    let known = parsed("algorithms", "");
    assert_eq!(
        count(&compared["results"]) + count(&compared["skipped"]),
        count(&known["algorithms"])
    );
    assert!(
        compared["skipped"]
            .as_array()
            .unwrap()
            .iter()
            .any(|entry| entry["algorithm"] == "k-center")
    );
}

#[test]
fn a_percentage_is_the_same_number_as_its_fraction() {
    assert_eq!(
        parsed("improve - -k 1 --alpha 33.3%", PATH)["added"][0]["probability"],
        0.333
    );
}

#[test]
fn a_ceiling_does_not_read_lower_than_the_reach() {
    // A ring of five has reach α² + α³ − α⁵.
    for (line, reach) in [
        ("improve - -k 1 --alpha 0.6", "0.49824"),
        ("compare - -k 1 --alpha 0.3", "0.11457"),
    ] {
        let shown = text(line, PATH);
        let ceiling = shown
            .lines()
            .find(|line| line.starts_with("Ceiling"))
            .unwrap();
        assert!(ceiling.contains(reach), "{shown}");
    }
}

#[test]
fn a_plan_over_its_budget_does_not_pass_for_the_ceiling() {
    // As proved, this algorithm may add several times its budget.
    let line = "improve - -k 1 --source 0 --algorithm witness-1 --as-proved --effort quick";
    let path = String::from_iter((0..14).map(|u| format!("{u} {}\n", u + 1)));
    let outcome = parsed(line, &path);
    let ceiling = outcome["ceiling"].as_f64().unwrap();
    assert!(count(&outcome["added"]) > 1, "{outcome}");
    assert!(outcome["after"]["value"].as_f64().unwrap() > ceiling);
    let shown = text(line, &path);
    assert_contains(&shown, "This plan is over the budget");
    let ceiling_line = shown.lines().find(|it| it.starts_with("Ceiling")).unwrap();
    assert_contains(ceiling_line, &Notation::Power.write_at_most(ceiling.ln()));
}

#[test]
fn a_plan_is_a_tidy_table() {
    let shown = text(
        "improve - -k 1 --mapping scaled",
        "source,target,w\n\"a\nz\",b,7\nb,c,23\n",
    );
    assert!(
        shown.starts_with("Add  From  To  Probability\n1    a z   c   0.304\n"),
        "{shown}"
    );
}

#[test]
fn generate_and_convert_give_json_too() {
    let listed = parsed("generate", "");
    let path = listed["generators"]
        .as_array()
        .unwrap()
        .iter()
        .find(|it| it["id"] == "path")
        .unwrap();
    assert_eq!(path["parameters"][0]["id"], "vertices");
    assert_eq!(count(&parsed("generate path vertices=3", "")["edges"]), 2);
    assert_eq!(parsed("convert - -", PATH)["edges"][3]["target"], "e");
    assert!(text("generate path --to gml", "").starts_with("graph ["));
}

#[test]
fn a_reach_near_one_is_given_as_a_failure() {
    let outcome = parsed("improve - --alpha 99.99% --target 0.999999", PATH);
    assert_eq!(
        [&outcome["target_met"], &outcome["optimal"]],
        [&json!(true); 2]
    );
    // The two arcs of a ring of five have two edges and three.
    let after = &outcome["after"];
    let truth = (1.0 - 0.9999f64.powi(2)) * (1.0 - 0.9999f64.powi(3));
    assert!(
        ["failure", "failure_low", "failure_high"]
            .iter()
            .all(|key| (after[key].as_f64().unwrap() / truth - 1.0).abs() < 1e-9)
    );
    let shown = text("improve - --alpha 0.9999 -k 1", PATH);
    assert_contains(
        &shown,
        "Failure after   5.9991×10⁻⁸ (exact), 7.2 nines, down 1.9 seconds a year",
    );
    assert!(text("improve - -k 1 --pin a c", PATH).contains("the best that keeps your pins"));
}

#[test]
fn any_source_joins_the_sources_that_the_flags_name() {
    assert_exact(
        &parsed("reach - --source a --source e --any-source", PATH)["reach"],
        1.0 - 0.75 * 0.75,
    );
}
