//! What each command computes, and its JSON keys.

use serde_json::{Value, json};

use crate::support::*;

#[test]
fn info_proximity_and_reach() {
    let info = parsed("info -", APART);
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
fn a_disconnected_graph_has_reach_zero_and_two_ways_out() {
    let reach = parsed("reach -", APART);
    assert_eq!(
        [
            &reach["reach"]["value"],
            &reach["reach"]["exact"],
            &reach["reach"]["log10"]
        ],
        [&json!(0.0), &json!(true), &Value::Null]
    );
    assert_exact(&parsed("reach - --largest-component", APART)["reach"], 0.25);
    assert_exact(&parsed("improve - -k 1", APART)["after"], 0.125);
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
    assert_eq!(
        [&outcome["ceiling"], &outcome["optimal"]],
        [&outcome["after"]["value"], &json!(true)]
    );
    assert_eq!(outcome["curve"][1]["reach"], outcome["after"]);
    assert!(outcome["steps"][0].is_string());
    assert_eq!(
        parsed("improve - --target 0.3", PATH)["added"]
            .as_array()
            .unwrap()
            .len(),
        1
    );
    assert_eq!(
        parsed("improve - -k 2 --pin b d --new-alpha 0.9", PATH)["added"][0],
        json!({"source": "b", "target": "d", "probability": 0.9})
    );
    let proved = parsed(
        "improve - -k 3 --algorithm ball-packing --as-proved --epsilon 0.2 --effort quick",
        PATH,
    );
    assert!(proved["added"] == json!([]) && proved["guarantee"]["text"].is_string());
}

#[test]
fn compare_runs_or_excuses_every_algorithm() {
    let compared = parsed("compare - -k 2 --source a", PATH);
    let known = parsed("algorithms", "");
    let count = |list: &Value| list.as_array().unwrap().len();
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
    assert_eq!(
        parsed("generate path vertices=3", "")["edges"]
            .as_array()
            .unwrap()
            .len(),
        2
    );
    assert_eq!(parsed("convert - -", PATH)["edges"][3]["target"], "e");
    assert!(text("generate path --to gml", "").starts_with("graph ["));
}

#[test]
fn near_one_it_speaks_of_failure() {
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
    assert!(
        shown.contains("Failure after   5.9991×10⁻⁸ (exact), 7.2 nines, down 1.9 seconds a year"),
        "{shown}"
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
