//! The flags that read and write files.

use std::fs;

use serde_json::json;

use crate::support::*;

#[test]
fn flags_say_how_standard_input_is_read() {
    let folder = Folder::new("reading");
    folder.write("v.csv", "id,label\na,Ann\nb,Bo\nc,Cy\n");
    let table = "load;x;y\n50;a;b\n50;b;a\n";
    let written = folder.run(
        "convert - - --columns x y --mapping percent --repeats independent --vertices v.csv",
        table,
    );
    assert_eq!(
        written.unwrap(),
        "source,target,probability,added,source_label,target_label\n\
         a,b,0.75,false,Ann,Bo\nc,,,,Cy,\n"
    );
    let error = folder
        .run("info - --columns x y --mapping probability", table)
        .unwrap_err();
    assert!(
        error.contains("standard input, line 2") && error.contains("--mapping"),
        "{error}"
    );
}

#[test]
fn a_plan_is_written_and_read_back() {
    let folder = Folder::new("writing");
    let path = "a b\nb c\n";
    folder
        .run(
            "improve - -k 1 --alpha 0.5 -o out.reachlab -o out.gml.gz -o out.plan.csv -o out.svg",
            path,
        )
        .unwrap();
    // A triangle at 0.5: the edge itself, or else the way round.
    assert!(
        folder
            .run("reach out.gml.gz", "")
            .unwrap()
            .contains("0.625")
    );
    let plan = folder.read("out.plan.csv");
    assert!(
        plan.ends_with("\na,c,0.5,1\n") || plan.ends_with("\nc,a,0.5,1\n"),
        "{plan}"
    );
    assert_eq!(
        folder.run("convert out.reachlab - --to plan", "").unwrap(),
        plan
    );
    assert!(
        folder
            .read("out.svg")
            .contains("25% (exact) → 62.5% (exact)")
    );

    folder
        .run("convert out.reachlab out.reachlab --alpha 0.9", "")
        .unwrap();
    assert!(
        folder
            .run("convert out.reachlab -", "")
            .unwrap()
            .ends_with(",0.9,true\n")
    );
    for (target, reason) in [
        ("out.xyz", "no extension that can be written"),
        ("gone/out.csv", "folder does not exist"),
    ] {
        assert!(
            folder
                .run(&format!("improve - -k 1 -o {target}"), path)
                .unwrap_err()
                .contains(reason)
        );
    }
}

#[test]
fn each_command_reads_what_the_last_one_wrote() {
    let folder = Folder::new("round");
    folder
        .run("generate path vertices=5 -o path.reachlab", "")
        .unwrap();
    folder
        .run(
            "improve path.reachlab -k 1 --alpha 0.5 --output ring.graphml",
            "",
        )
        .unwrap();
    folder.run("convert ring.graphml ring.csv", "").unwrap();
    assert_exact(&folder.parsed("reach ring.csv", "")["reach"], 0.34375);
    folder.write("pairs.csv", "source,target,probability\na,c,0.8\n");
    let outcome = folder.parsed(
        "improve - -k 2 --candidates pairs.csv --only-candidates",
        PATH,
    );
    assert_eq!(
        outcome["added"],
        json!([{"source": "a", "target": "c", "probability": 0.8, "tie_breaker": false}])
    );
}

#[test]
fn a_file_that_cannot_be_written_does_not_hold_back_the_rest() {
    let folder = Folder::new("partly");
    let error = folder
        .run(
            "improve - -k 1 -o a.edges -o a.csv -o a.svg",
            "New York,b\nb,c\n",
        )
        .unwrap_err();
    assert!(error.contains("an edge list cannot hold"), "{error}");
    assert_eq!(
        ["a.edges", "a.csv", "a.svg"].map(|name| folder.0.join(name).exists()),
        [false, true, true]
    );
    fs::create_dir(folder.0.join("b.csv")).unwrap();
    assert!(
        folder
            .run("improve - -k 1 -o b.csv", PATH)
            .unwrap_err()
            .contains("it is a folder")
    );
}

#[test]
fn a_table_written_over_itself_keeps_its_columns() {
    let folder = Folder::new("columns");
    folder.write(
        "roads.csv",
        "from,to,p,km,owner\na,b,0.5,12,\"Lee, K\"\nb,c,0.5,7,Wu\n",
    );
    folder
        .run("improve roads.csv -k 1 -o roads.csv", "")
        .unwrap();
    let written = folder.read("roads.csv");
    let first_rows = "source,target,probability,added,km,owner\na,b,0.5,false,12,\"Lee, K\"\n";
    assert!(written.starts_with(first_rows), "{written}");
    assert!(written.ends_with(",0.5,true,,\n"), "{written}");
    let divided = folder
        .run(
            "convert - - --weight km --divide-by 20",
            "from,to,km\na,b,12\n",
        )
        .unwrap();
    assert!(divided.ends_with("a,b,0.6,false,12\n"), "{divided}");
}

#[test]
fn an_ambiguous_table_is_shown_with_the_flags_to_try() {
    let folder = Folder::new("asking");
    let table = "1,1,2\n2,2,3\n3,3,1\n4,1,3\n5,2,1\n6,3,2\n";
    let error = folder.run("reach -", table).unwrap_err();
    assert!(
        error.contains("Read as CSV")
            && error.contains("column 3")
            && error.contains("--columns 2 3"),
        "{error}"
    );
    assert!(
        folder
            .run("reach - --columns 2 3", table)
            .unwrap()
            .contains("0.625")
    );
}

#[test]
#[cfg(unix)]
fn a_write_through_a_symbolic_link_replaces_its_target_atomically() {
    let folder = Folder::new("linking");
    let [link, target, hard_link] =
        ["link.csv", "target.csv", "hard_link.csv"].map(|name| folder.0.join(name));
    std::os::unix::fs::symlink("target.csv", &link).unwrap();
    folder.run("convert - link.csv", "a b\n").unwrap();
    // A second name for the old file shows that it was not written in place.
    fs::hard_link(&target, &hard_link).unwrap();
    folder.run("convert - link.csv", "c d\n").unwrap();
    assert!(link.is_symlink() && fs::read_to_string(target).unwrap().contains("c,d"));
    assert!(fs::read_to_string(hard_link).unwrap().contains("a,b"));
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 3);
}
