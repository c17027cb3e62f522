//! Files that other tools wrote, against counts made elsewhere.
#![cfg(not(target_arch = "wasm32"))]

use reachlab::internal::formats::Report;

use crate::support::{gzip, open, shown};

/// Each file's name, bytes and three counts.
pub fn samples() -> Vec<(String, Vec<u8>, Vec<usize>)> {
    let folder =
        std::env::var("REACHLAB_CORPUS").expect("REACHLAB_CORPUS names the corpus") + "/formats";
    let table = std::fs::read_to_string(format!("{folder}/expected.tsv")).unwrap();
    let sample = |line: &str| {
        let cells: Vec<&str> = line.split('\t').collect();
        let counts = cells[1..4]
            .iter()
            .map(|count| count.parse().unwrap())
            .collect();
        (
            cells[0].to_owned(),
            std::fs::read(format!("{folder}/{}", cells[0])).unwrap(),
            counts,
        )
    };
    table.lines().skip(1).map(sample).collect()
}

#[test]
#[cfg_attr(not(corpus), ignore = "REACHLAB_CORPUS is not set")]
fn every_sample_has_the_right_counts_with_or_without_its_name() {
    let samples = samples();
    assert!(!samples.is_empty());
    for (name, bytes, counts) in samples {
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
            shown(&nameless.network) == shown(&import.network),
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
        let cells: Vec<&str> = line.split('\t').collect();
        let name = cells[0];
        let must = cells[6];
        let import = match open(name, std::fs::read(format!("{folder}/{name}")).unwrap()) {
            Ok(import) => import,
            Err(error) => {
                let has_way_on = error.choice.is_some() || error.message.contains("save");
                assert!(must == "read-or-ask" && has_way_on, "{error}");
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
        let own = || {
            import
                .network
                .links
                .iter()
                .filter_map(|link| link.probability)
                .map(|it| it.get())
        };
        let range = [own().reduce(f64::min), own().reduce(f64::max)];
        assert_eq!(
            range,
            [cells[4].parse().ok(), cells[5].parse().ok()],
            "{name}"
        );
        assert!(must != "check" || import.report.is_doubtful(), "{name}");
    }
}
