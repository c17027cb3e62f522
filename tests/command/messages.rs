//! Notes and errors.

use crate::support::*;

#[test]
fn the_default_probability_comes_with_a_note() {
    assert!(stderr("reach -", PATH).contains("probability 0.5"));
    assert!(!stderr("reach - --alpha 0.5", PATH).contains("probability 0.5"));
    assert_exact(
        &parsed("reach -", "source,target,probability\na,b,0.2\nb,c,0.7\n")["reach"],
        0.14,
    );
}

#[test]
fn alpha_says_when_it_overrides_the_file() {
    assert!(stderr("reach - --alpha 0.9", "a b 0.4\n").contains("--alpha takes the place"));
    assert!(stderr("reach - --spread 0.9", "a b 0.4\n").contains("--spread takes the place"));
    assert!(
        stderr("reach -", "a b 0.4\nb c\n")
            .contains("--alpha would replace those of the other edges")
    );
    assert!(!stderr("reach - --alpha 0.4", "a b 0.4\n").contains("--alpha"));
}

#[test]
fn a_doubtful_reading_stands_out() {
    let ambiguous = "1 2 7\n2 3 8\n";
    assert!(stderr("reach -", ambiguous).contains("check: The file is ambiguous"));
    assert!(text("info -", ambiguous).contains("\nCheck "));
    assert_eq!(
        [ambiguous, PATH].map(|input| parsed("info -", input)["doubtful"].clone()),
        [true, false]
    );
}

#[test]
fn compare_says_why_the_reach_stays_zero() {
    assert_eq!(
        stderr("compare - -k 1", "a b\nc d\ne f\n")
            .matches("takes a budget of 2")
            .count(),
        1
    );
}

#[test]
fn what_is_not_used_is_named() {
    let project = include_str!("../formats/fixtures/version-1.reachlab");
    assert!(stderr("reach -", project).contains("plan of 1 edge is left out"));
    assert!(stderr("reach - --mapping percent", project).contains("--mapping has no effect"));
    assert!(
        stderr("reach - --columns 1 2", "graph { a -- b }").contains("--columns has no effect")
    );
    assert!(!stderr("reach - --columns 1 2", PATH).contains("no effect"));
}

#[test]
fn bad_input_exits_with_two_and_names_the_cause() {
    let complete_graph: String = (0..30)
        .flat_map(|v| (0..v).map(move |u| format!("{u} {v}\n")))
        .collect();
    for (line, input, cause) in [
        ("reach missing.csv", "", "missing.csv"),
        ("reach - --alpha 1.5", PATH, "not a probability"),
        ("reach - --source z", PATH, "no vertex named \"z\""),
        (
            "reach -",
            "source,target,probability\na,b,0.5\nb,c,7\n",
            "ine 3",
        ),
        ("reach - --method exact", &complete_graph, "exact solver"),
        ("improve -", PATH, "-k"),
        ("improve - -k -1", PATH, "a whole number from 0"),
        ("reach - --alpha 40", PATH, "0.4 or 40%"),
        (
            "reach - --divide-by 0",
            PATH,
            "--divide-by must be a number above 0",
        ),
        (
            "reach - --vertices -",
            PATH,
            "only one file can come from standard input",
        ),
        ("generate -o x.csv", "", "GENERATOR"),
        (
            "improve - -k 1 --algorithm magic",
            PATH,
            "choose one of best",
        ),
        ("improve - -k 1 --epsilon 0", PATH, "epsilon"),
        (
            "improve - -k 1 --source x --largest-component",
            DISCONNECTED,
            "not in the largest component",
        ),
        ("generate path vertices=0", "", "vertices"),
    ] {
        let output = reachlab(line, input);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2), "{line}");
        assert!(output.stdout.is_empty(), "{line}");
        assert_contains(&message, cause);
        assert!(!message.contains("os error"), "{line}: {message}");
    }
}

#[test]
fn notes_and_errors_name_options_as_flags() {
    let table = "from,to,load\na,b,80\nb,a,80\n";
    let outputs = [
        stderr("reach -", table),
        text("info -", table),
        text("info - --json", table),
    ];
    for output in outputs {
        assert_contains(&output, "(see --repeats)");
        assert_contains(&output, "--alpha sets");
        assert!(!output.contains('`'), "{output}");
    }
    assert_contains(
        &stderr("reach - --repair-hours 3", PATH),
        "--repair-hours needs --faults-per-1000km",
    );
    assert_contains(
        &stderr("reach - --any-source", PATH),
        "--any-source needs the sources; name each with --source",
    );
}
