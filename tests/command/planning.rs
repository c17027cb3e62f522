//! Lengths, faults and a sum to spend.

use serde_json::{Value, json};

use crate::support::{Folder, assert_exact};

const LINE: &str = "source,target,km\nOslo,Bergen,400\nBergen,Trondheim,600\n";
const FAULTS: &str = "--faults-per-1000km 5 --repair-hours 24";

/// The probability of a link of this length under `FAULTS`.
fn availability(km: f64) -> f64 {
    1.0 / (1.0 + 5.0 * km / 1000.0 * 24.0 / 8760.0)
}

fn folder_with_candidates(name: &str, offers: &str) -> Folder {
    let folder = Folder::new(name);
    folder.write("offers.csv", &format!("source,target,km,cost\n{offers}"));
    folder
}

#[test]
fn a_plan_by_cost_gives_lengths_costs_and_the_total() {
    let folder = folder_with_candidates("spend", "Oslo,Trondheim,500,70\n");
    let line = format!("improve - {FAULTS} --candidates offers.csv --only-candidates --spend");
    let outcome = folder.parsed(&format!("{line} 80 -o new.plan.csv -o all.csv"), LINE);
    let added = &outcome["added"][0];
    assert_eq!(
        [&added["km"], &added["cost"], &outcome["spent"]],
        [&json!(500.0), &json!(70.0), &json!(70.0)]
    );
    assert_exact(
        &outcome["before"],
        availability(400.0) * availability(600.0),
    );
    // On a triangle, the worst pair is the one at the ends of the longest side.
    assert_exact(
        &outcome["after"],
        1.0 - (1.0 - availability(600.0)) * (1.0 - availability(400.0) * availability(500.0)),
    );

    let plan = folder.read("new.plan.csv");
    assert!(
        plan.starts_with("source,target,probability,order,km,cost,spent\n")
            && plan.ends_with(",1,500.0,70.0,70.0\n"),
        "{plan}"
    );
    // The written graph holds the probabilities, and the lengths that give them again.
    for flags in [String::new(), format!(" {FAULTS}")] {
        assert_exact(
            &folder.parsed(&format!("reach all.csv{flags}"), "")["reach"],
            outcome["after"]["value"].as_f64().unwrap(),
        );
    }
    assert!(
        folder
            .run(&format!("{line} 60"), LINE)
            .unwrap_err()
            .contains("buys nothing")
    );
}

#[test]
fn on_the_globe_an_edge_costs_its_length_and_the_picture_has_a_map() {
    let folder = Folder::new("globe");
    folder
        .run("generate renater -o renater.graphml", "")
        .unwrap();
    let outcome = folder.parsed(
        &format!(
            "improve renater.graphml {FAULTS} --spend 250 --effort quick -o map.svg -o map.tex"
        ),
        "",
    );
    let added = outcome["added"].as_array().unwrap();
    let km = |edge: &Value| edge["km"].as_f64().unwrap();
    let spent = outcome["spent"].as_f64().unwrap();
    assert!(
        !added.is_empty() && added.iter().all(|edge| edge["cost"] == edge["km"]),
        "{outcome}"
    );
    assert!(
        (added.iter().map(km).sum::<f64>() - spent).abs() < 1e-9 && spent <= 250.0,
        "{outcome}"
    );
    for (file, land) in [("map.svg", "evenodd"), ("map.tex", "even odd rule")] {
        assert!(folder.read(file).contains(land), "{file}");
    }
}

#[test]
fn an_added_edge_gets_its_length_in_the_files_own_column() {
    let folder = Folder::new("length");
    folder.write("places.csv", "id,lat,lon\na,0,0\nb,0,1\nc,0,2\n");
    // Two degrees of the equator are 6371 π / 90 km.
    for (column, cell) in [("km", "222.39"), ("length_m", "222390"), ("lanes", "")] {
        let edges = format!("source,target,{column}\na,b,120\nb,c,130\n");
        folder
            .run("improve - -k 1 --vertices places.csv -o all.csv", &edges)
            .unwrap();
        let written = folder.read("all.csv");
        assert!(
            written.starts_with(&format!("source,target,probability,added,{column}\n")),
            "{written}"
        );
        assert!(
            written.ends_with(&format!(",0.5,true,{cell}\n")),
            "{written}"
        );
    }
}

#[test]
fn each_misspelt_candidate_is_named_with_its_row_and_the_nearest_match() {
    let folder = folder_with_candidates("misspelt", "Oslo,Trondhiem,500,70\nOslo,Lima,9000,900\n");
    let error = folder
        .run("improve - --spend 80 --candidates offers.csv", LINE)
        .unwrap_err();
    assert!(
        error.contains(
            "line 2: there is no vertex named \"Trondhiem\"; did you mean \"Trondheim\"?"
        ),
        "{error}"
    );
    assert!(
        error
            .trim_end()
            .ends_with("line 3: there is no vertex named \"Lima\""),
        "{error}"
    );
}
