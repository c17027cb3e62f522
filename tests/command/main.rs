//! The command line as a script sees it: its flags, its JSON keys and its exit codes.
#![cfg(not(target_arch = "wasm32"))]

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

const PATH: &str = "a b\nb c\nc d\nd e\n";
const APART: &str = "a b\nb c\nx y\n";

/// Runs `reachlab` with the words of `line`, and `input` on standard input.
fn reachlab(line: &str, input: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_reachlab"));
    command.args(line.split(' ')).current_dir(env!("CARGO_TARGET_TMPDIR"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // A command that fails on its flags reads nothing.
    drop(child.stdin.take().unwrap().write_all(input.as_bytes()));
    child.wait_with_output().unwrap()
}

fn text(line: &str, input: &str) -> String {
    let output = reachlab(line, input);
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn parsed(line: &str, input: &str) -> Value {
    serde_json::from_str(&text(&format!("{line} --json"), input)).unwrap()
}

#[track_caller]
fn assert_exact(estimate: &Value, truth: f64) {
    assert_eq!(estimate["exact"], true);
    for (key, truth) in [("value", truth), ("low", truth), ("high", truth), ("log10", truth.log10())] {
        assert!((estimate[key].as_f64().unwrap() - truth).abs() < 1e-12, "{key} of {estimate}");
    }
}

#[test]
fn info_proximity_and_reach() {
    let info = parsed("info -", APART);
    assert_eq!(
        [&info["vertices"], &info["edges"], &info["components"], &info["format"]],
        [&json!(5), &json!(3), &json!(2), &json!("edgelist")]
    );
    assert!(info["notes"].is_array());
    assert_exact(&parsed("proximity - a c --alpha 0.3", PATH)["proximity"], 0.09);
    assert_exact(&parsed("proximity - a --alpha 30%", PATH)["proximities"]["d"], 0.027);
    let reach = parsed("reach -", PATH);
    assert_exact(&reach["reach"], 0.0625);
    assert_eq!(reach["worst_pair"], json!(["a", "e"]));
    assert_exact(&parsed("reach - --source c", PATH)["reach"], 0.25);
    assert_exact(&parsed("reach - --source c --source d", PATH)["reach"], 0.125);
    assert_eq!(parsed("reach - --method sampled --worlds 1000 --seed 3 --threads 2", PATH)["reach"]["exact"], false);
    assert!(text("reach -", PATH).contains("0.0625 (exact)"));
}

#[test]
fn the_default_probability_comes_with_a_note() {
    let notes = |line, input| String::from_utf8(reachlab(line, input).stderr).unwrap();
    assert!(notes("reach -", PATH).contains("probability 0.5"));
    assert!(!notes("reach - --alpha 0.5", PATH).contains("probability 0.5"));
    assert_exact(&parsed("reach -", "source,target,probability\na,b,0.2\nb,c,0.7\n")["reach"], 0.14);
}

#[test]
fn a_disconnected_graph_has_reach_zero_and_two_ways_out() {
    let reach = parsed("reach -", APART);
    assert_eq!(
        [&reach["reach"]["value"], &reach["reach"]["exact"], &reach["reach"]["log10"]],
        [&json!(0.0), &json!(true), &Value::Null]
    );
    assert_exact(&parsed("reach - --largest-component", APART)["reach"], 0.25);
    assert_exact(&parsed("improve - -k 1", APART)["after"], 0.125);
}

#[test]
fn improve_closes_the_ring() {
    let outcome = parsed("improve - -k 1 --alpha 0.5 --losses --curve --explain", PATH);
    assert_eq!(outcome["algorithm"], "best");
    let added = &outcome["added"][0];
    assert_eq!([&added["source"], &added["target"], &added["probability"]], [&json!("a"), &json!("e"), &json!(0.5)]);
    assert_exact(&outcome["before"], 0.0625);
    assert_exact(&outcome["after"], 0.25 + 0.125 - 0.03125);
    assert_exact(&added["reach_without"], 0.0625);
    assert_eq!([&outcome["ceiling"], &outcome["optimal"]], [&outcome["after"]["value"], &json!(true)]);
    assert_eq!(outcome["curve"][1]["reach"], outcome["after"]);
    assert!(outcome["steps"][0].is_string());
    assert_eq!(parsed("improve - --target 0.3", PATH)["added"].as_array().unwrap().len(), 1);
    assert_eq!(
        parsed("improve - -k 2 --pin b d --new-alpha 0.9", PATH)["added"][0],
        json!({"source": "b", "target": "d", "probability": 0.9})
    );
    let proved = parsed("improve - -k 3 --algorithm ball-packing --as-proved --epsilon 0.2 --effort quick", PATH);
    assert!(proved["added"] == json!([]) && proved["guarantee"]["text"].is_string());
}

#[test]
fn files_go_out_and_come_back() {
    text("generate path vertices=5 -o path.reachlab", "");
    text("improve path.reachlab -k 1 --alpha 0.5 --output ring.graphml", "");
    text("convert ring.graphml ring.csv", "");
    assert_exact(&parsed("reach ring.csv", "")["reach"], 0.34375);
    std::fs::write(format!("{}/pairs.csv", env!("CARGO_TARGET_TMPDIR")), "source,target,probability\na,c,0.8\n")
        .unwrap();
    let outcome = parsed("improve - -k 2 --candidates pairs.csv --only-candidates", PATH);
    assert_eq!(outcome["added"], json!([{"source": "a", "target": "c", "probability": 0.8}]));
}

#[test]
fn compare_runs_or_excuses_every_algorithm() {
    let (compared, known) = (parsed("compare - -k 2 --source a", PATH), parsed("algorithms", ""));
    let count = |list: &Value| list.as_array().unwrap().len();
    assert_eq!(count(&compared["results"]) + count(&compared["skipped"]), count(&known["algorithms"]));
    assert!(compared["skipped"].as_array().unwrap().iter().any(|entry| entry["algorithm"] == "k-center"));
}

#[test]
fn bad_input_exits_with_two_and_names_the_cause() {
    let dense: String = (0..30).flat_map(|v| (0..v).map(move |u| format!("{u} {v}\n"))).collect();
    for (line, input, cause) in [
        ("reach missing.csv", "", "missing.csv"),
        ("reach - --alpha 1.5", PATH, "not a probability"),
        ("reach - --source z", PATH, "no vertex named \"z\""),
        ("reach -", "source,target,probability\na,b,0.5\nb,c,7\n", "ine 3"),
        ("reach - --method exact", &dense, "exact solver"),
        ("improve -", PATH, "-k"),
        ("improve - -k -1", PATH, "-1"),
        ("improve - -k 1 --algorithm magic", PATH, "choose one of best"),
        ("improve - -k 1 --epsilon 0", PATH, "epsilon"),
        ("improve - -k 1 --source x --largest-component", APART, "not in the largest component"),
        ("generate path vertices=0", "", "vertices"),
    ] {
        let output = reachlab(line, input);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && output.stdout.is_empty() && message.contains(cause),
            "{line}: {message}"
        );
    }
}
