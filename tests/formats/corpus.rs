//! Reads files that other tools wrote, and compares them with counts that were made independently.
#![cfg(not(target_arch = "wasm32"))]

use reachlab::internal::formats::Report;

use crate::support::{graph_text, gzip, open};

struct Sample {
    name: String,
    bytes: Vec<u8>,
    /// The numbers of vertices, edges and components.
    counts: Vec<usize>,
}

fn samples() -> Vec<Sample> {
    let folder =
        std::env::var("REACHLAB_CORPUS").expect("REACHLAB_CORPUS names the corpus") + "/formats";
    let table = std::fs::read_to_string(format!("{folder}/expected.tsv")).unwrap();
    let sample = |line: &str| {
        let cells: Vec<&str> = line.split('\t').collect();
        let counts = cells[1..4]
            .iter()
            .map(|count| count.parse().unwrap())
            .collect();
        let name = cells[0].to_owned();
        let bytes = std::fs::read(format!("{folder}/{name}")).unwrap();
        Sample {
            name,
            bytes,
            counts,
        }
    };
    table.lines().skip(1).map(sample).collect()
}

#[test]
#[cfg_attr(not(corpus), ignore = "REACHLAB_CORPUS is not set")]
fn every_sample_has_the_right_counts_with_or_without_its_name() {
    let samples = samples();
    assert!(!samples.is_empty());
    for Sample {
        name,
        bytes,
        counts,
    } in samples
    {
        let import = open(&name, &bytes).unwrap_or_else(|error| panic!("{error}"));
        let Report {
            vertices,
            edges,
            components,
            ..
        } = import.report;
        assert_eq!([vertices, edges, components], counts[..], "{name}");
        let nameless = open("", gzip(&bytes)).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert!(
            graph_text(&nameless.network) == graph_text(&import.network),
            "{name} reads otherwise without its name"
        );
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "REACHLAB_CORPUS is not set")]
fn every_field_file_is_read_rightly_or_asked_about() {
    let folder = std::env::var("REACHLAB_CORPUS").expect("REACHLAB_CORPUS names the corpus")
        + "/field-files";
    let table = std::fs::read_to_string(format!("{folder}/expected.tsv")).unwrap();
    assert!(table.lines().count() > 1);
    for line in table.lines().skip(1) {
        // The columns are the name, three counts, the least and the greatest probability, and what
        // the import must do.
        let cells: Vec<&str> = line.split('\t').collect();
        let name = cells[0];
        let requirement = cells[6];
        let import = match open(name, std::fs::read(format!("{folder}/{name}")).unwrap()) {
            Ok(import) => import,
            Err(error) => {
                let offers_a_remedy = error.choice.is_some() || error.message.contains("save");
                assert!(requirement == "read-or-ask" && offers_a_remedy, "{error}");
                continue;
            }
        };
        let Report {
            vertices,
            edges,
            components,
            ..
        } = import.report;
        assert_eq!(
            [vertices, edges, components].map(|count| count.to_string()),
            cells[1..4],
            "{name}"
        );
        let probabilities = || {
            import
                .network
                .links
                .iter()
                .filter_map(|link| link.probability)
                .map(|probability| probability.get())
        };
        let range = [
            probabilities().reduce(f64::min),
            probabilities().reduce(f64::max),
        ];
        assert_eq!(
            range,
            [cells[4].parse().ok(), cells[5].parse().ok()],
            "{name}"
        );
        assert!(
            requirement != "check" || import.report.is_doubtful(),
            "{name}"
        );
    }
}
