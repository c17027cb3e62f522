//! What `improve` claims about the least budget, the curve and spare edges, through its JSON keys.

use serde_json::{Value, json};

use crate::support::*;

/// At probability 0.5 its reach is 0.125. With a–c it is 0.3125, and with a–d it is 0.4375.
const PATH_OF_FOUR: &str = "a b\nb c\nc d\n";

fn folder_with_costs(name: &str, rows: &str) -> Folder {
    let folder = Folder::new(name);
    folder.write("costs.csv", &format!("source,target,cost\n{rows}"));
    folder
}

fn curve_reaches(outcome: &Value) -> Vec<f64> {
    let points = outcome["curve"].as_array().unwrap().iter();
    Vec::from_iter(points.map(|point| point["reach"]["value"].as_f64().unwrap()))
}

#[test]
fn the_least_cost_holds_for_plans_without_the_pins_too() {
    let folder = folder_with_costs("least-cost", "a,c,100\na,d,1\n");
    let line = "improve - --alpha 0.5 --candidates costs.csv --only-candidates";
    // The edge a–d meets both targets by itself, so no true bound is above its cost of 1.
    for (target, spent) in [(0.4, 101.0), (0.3, 100.0)] {
        let pinned = folder.parsed(&format!("{line} --target {target} --pin a c"), PATH_OF_FOUR);
        assert_eq!(pinned["spent"], spent);
        assert!(pinned["least_cost"].as_f64().unwrap() <= 1.0, "{pinned}");
        assert!(pinned["least_edges"].is_null());
    }
    let unpinned = folder.parsed(&format!("{line} --target 0.4"), PATH_OF_FOUR);
    assert_eq!(unpinned["spent"], 1.0);
    let least_cost = unpinned["least_cost"].as_f64().unwrap();
    assert!((0.9..=1.0).contains(&least_cost), "{unpinned}");
}

#[test]
fn the_least_number_of_edges_holds_for_plans_without_the_pins_too() {
    let line = "improve - --alpha 0.5 --target 0.4";
    for (pins, edge_count) in [("", 1), (" --pin a c", 2)] {
        let outcome = parsed(&format!("{line}{pins}"), PATH_OF_FOUR);
        assert_eq!(count(&outcome["added"]), edge_count);
        assert_eq!(outcome["least_edges"], 1, "{outcome}");
        assert!(outcome["least_cost"].is_null());
    }
}

#[test]
fn a_curve_never_falls() {
    let tree = "0 1\n0 2\n1 3\n0 4\n0 5\n5 6\n";
    // On this tree, a quick search for seven edges can do worse than one for six.
    let line = "improve - --alpha 0.05 -k 7 --effort quick --curve";
    let reaches = curve_reaches(&parsed(line, tree));
    assert_eq!(reaches.len(), 8);
    assert!(reaches.is_sorted(), "{reaches:?}");
}

#[test]
fn a_curve_with_pins_starts_at_the_budget_that_affords_them() {
    let folder = folder_with_costs("pinned-curve", "a,c,5\na,d,1\n");
    let line = "improve - --alpha 0.5 --pin a c --curve";
    let by_cost = format!("{line} --candidates costs.csv --only-candidates --spend 7");
    let by_edges = format!("{line} -k 2");
    for (line, key, first_budget) in [(by_cost, "spend", 5.0), (by_edges, "k", 1.0)] {
        let outcome = folder.parsed(&line, PATH_OF_FOUR);
        let first = &outcome["curve"][0];
        assert_eq!(first[key].as_f64(), Some(first_budget), "{outcome}");
        assert_exact(&first["reach"], 0.3125);
        let reaches = curve_reaches(&outcome);
        assert!(reaches.is_sorted() && reaches.last() > Some(&0.3125));

        let shown = folder.run(&line, PATH_OF_FOUR).unwrap();
        let mut from_heading = shown.lines().skip_while(|it| !it.starts_with("Budget"));
        let first_row = from_heading.nth(1).unwrap();
        assert!(
            first_row.starts_with(&format!("{first_budget} ")),
            "{shown}"
        );
    }
}

#[test]
fn pairs_without_a_cost_are_not_left_out_silently() {
    let folder = folder_with_costs("no-cost", "a,c,1\n");
    let line = "improve - --alpha 0.5 --candidates costs.csv";
    for budget in ["--spend 5", "--target 0.3"] {
        let outcome = folder.parsed(&format!("{line} {budget}"), PATH_OF_FOUR);
        assert_exact(&outcome["after"], 0.3125);
        assert_contains(&outcome["notes"].to_string(), "no cost");
    }
    // Only a–d gives this reach, and it has no cost.
    let error = folder.run(&format!("{line} --target 0.4"), PATH_OF_FOUR);
    assert_contains(&error.unwrap_err(), "no cost");

    // A number of edges can buy it.
    let outcome = folder.parsed(&format!("{line} -k 1"), PATH_OF_FOUR);
    assert_exact(&outcome["after"], 0.4375);
    assert!(!outcome["notes"].to_string().contains("no cost"));
}

#[test]
fn edges_that_only_break_ties_are_marked() {
    // Two edges touch at most four of the five leaves, so the reach stays 0.5.
    let star = "h a\nh b\nh c\nh d\nh e\n";
    let line = "improve - --alpha 0.5 --source h -k 2";
    let marks = |outcome: &Value| {
        let added = outcome["added"].as_array().unwrap().iter();
        Value::from_iter(added.map(|edge| edge["tie_breaker"].clone()))
    };
    assert_eq!(marks(&parsed(line, star)), json!([true, true]));
    let shown = text(line, star);
    let marked_rows = shown.lines().filter(|row| row.ends_with("tie-breaker"));
    assert_eq!(marked_rows.count(), 2, "{shown}");

    assert_eq!(marks(&parsed("improve - -k 1", PATH)), json!([false]));
    assert!(!text("improve - -k 1", PATH).contains("tie-breaker"));
}
