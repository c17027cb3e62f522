//! Small files that ask for too much are refused, and odd ones take linear time.

use reachlab::internal::formats::{MAX_BYTES, Project};
use ruzstd::encoding::{CompressionLevel, compress_to_vec};

use crate::support::{test, *};

#[test]
fn declared_sizes_are_refused() {
    let names = |character: char| {
        (0..4000)
            .map(|number| format!("{character}{number} "))
            .collect::<String>()
    };
    check_cases(&[
        (
            "",
            "*Vertices 4000000000\n*Edges\n1 2\n",
            "!line 1: there are too many vertices: the limit is 1,000,000",
        ),
        (
            "",
            "*Vertices 99999999999999999999999\n",
            "!too many vertices",
        ),
        (
            "",
            "%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 1\n1 2\n",
            "!too many vertices",
        ),
        (
            "",
            "%%MatrixMarket matrix coordinate pattern general\n9 9 4000000000\n1 2\n",
            "!too many edges",
        ),
        (
            "",
            "%%MatrixMarket matrix array real general\n900000 900000\n1\n",
            "!too many cells",
        ),
        (
            "",
            &format!("graph {{ {{{}}} -- {{{}}} }}", names('a'), names('b')),
            "!too many edges",
        ),
        ("", "1 4000000000\n", "1~4000000000"),
        ("", "p edge 9 4000000000\ne 1 2\n", "!too many edges"),
        ("x.graph", "4000000000 2\n2\n1 3\n2\n", "!too many vertices"),
        ("x.graph", "3 4000000000\n2\n1 3\n2\n", "!too many edges"),
        ("", "dl n=900000\ndata:\n0\n", "!too many cells"),
        (
            "",
            "<NUMBER OF NODES> 4000000000\n<NUMBER OF LINKS> 4000000000\n1 2 ;\n",
            "!cut short",
        ),
    ]);
}

#[test]
fn deep_nesting_is_refused() {
    let starts = [
        ("", "["),
        ("", "{\"a\":"),
        ("[", "("),
        ("graph [", " a ["),
        ("graph {", "{"),
        ("<graphml>", "<a>"),
        ("<gexf>", "<nodes>"),
        ("<graph>", "<att><graph>"),
        ("<network><networkStructure>", "<nodes>"),
        (r#"[{"metaData":[]},"#, "["),
        (r#"{"elements":[],"connections":"#, "["),
        ("", r#"{"type":"GeometryCollection","geometries":["#),
    ];
    for (start, opener) in starts {
        let error = open("", start.to_owned() + &opener.repeat(200_000)).unwrap_err();
        assert!(
            error
                .message
                .contains("levels of nesting: the limit is 200"),
            "{start}{opener}: {error}"
        );
    }
    let deepest = format!("graph {} a {}", "{".repeat(200), "}".repeat(200));
    assert_eq!(outcome(&open("", deepest)), "a");
    assert!(
        Project::from_json(&format!("{{\"reachlab\":1,\"ids\":{}", "[".repeat(200_000))).is_err()
    );
}

#[test]
fn entities_are_not_expanded() {
    let text = r#"<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "ha"><!ENTITY b "&a;&a;&a;">]><graphml><graph><node id="&b;"/></graph></graphml>"#;
    check_cases(&[
        ("", text, "!XML entities"),
        ("x.graphml", text, "!XML entities"),
    ]);
}

#[test]
fn archives_that_unpack_past_the_limit_are_refused() {
    let bomb = gzip(vec![b'\n'; 4 << 20]).repeat(MAX_BYTES / (4 << 20) * 8);
    assert!(outcome(&open("", bomb)).contains("too large: the limit is 512 MB"));

    let zstandard = compress_to_vec(&vec![b'\n'; 4 << 20][..], CompressionLevel::Fastest);
    assert!(
        outcome(&open("", zstandard.repeat(MAX_BYTES / (4 << 20) * 8)))
            .contains("the limit is 512 MB")
    );

    // A zip whose central directory declares a false unpacked size.
    let declaring = |size: u32| {
        let mut archive = zip(&[("a.txt", "a b\n".repeat(100))]);
        let directory = archive
            .windows(4)
            .position(|bytes| bytes == b"PK\x01\x02")
            .unwrap();
        archive[directory + 24..][..4].copy_from_slice(&size.to_le_bytes());
        outcome(&open("", archive))
    };
    assert!(declaring(4_000_000_000).contains("too large"));
    assert!(declaring(10).contains("cannot be unpacked"));
    assert!(
        outcome(&open(
            "",
            (0..9).fold(b"a b".to_vec(), |bytes, _| gzip(bytes))
        ))
        .contains("nested too deeply")
    );
}

#[test]
fn a_far_off_cell_takes_no_room() {
    let members = workbook_members(&[("S", "from,to\na,b\nfar")]);
    let moved: Vec<_> = members
        .iter()
        .map(|(name, text)| (name.as_str(), text.replace("A3", "XFD1048576")))
        .collect();
    assert!(outcome(&open("", zip(&moved))).contains("line 1048576"));
}

/// A naive reader takes quadratic time on each of these, which would be minutes.
#[test]
fn long_runs_of_one_thing_are_read_or_refused() {
    let runs = [
        ("a b ", "( "),
        ("a b ", "\"x "),
        ("a b ", "{' "),
        ("a,b\nc,", "\"x\","),
        ("a,b\nc,d,", "{'a,"),
        ("graph [ node [ id 1 label \"", "\\\" "),
        ("graph [ node [ id 1 label \"", "&"),
        ("graph { subgraph s { a b c }", " subgraph s {} -- {}"),
        ("graph { a [label=", "\"x\"+"),
        ("<graphml><graph><node id='a' ", "x='1' "),
        ("{edges: [[1, 2]", ",/**/"),
        ("*Vertices 2\n*Edges\n1 2 ", "abcd 1 "),
        ("nodedef>name\na\nedgedef>a,b\na,b,", "'x ,"),
        ("dl n=2 format=el1 labels: ", "a "),
        ("dl n=2 format=nl1 data:\n1 ", "2 "),
        ("function mpc = x\nmpc.branch = [ 1 2 ", "0 ...\n"),
        ("[PIPES]\nP a b ", "\"x "),
        ("NODES (\na\n)\nLINKS (\nL ( a b ) ", "( 1 "),
        ("# a\nb\n# b\n", "c\n"),
        ("strict graph { a -- b [", "k=1 "),
        ("p edge 2 1\ne 1 2\n", "n 1 5\n"),
        ("<NUMBER OF LINKS> 1\n1 2 ", "3 "),
        ("from,to\nb,c\na,b", "|c"),
        (
            "<graph><edge source='a' target='b'><att value='",
            "&#xd835;",
        ),
        (
            "{\"type\": \"LineString\", \"coordinates\": [[0, 0], [1, 1]",
            ", [0, 0], [1, 1]",
        ),
    ];
    for (start, run) in runs {
        let found = outcome(&open("", start.to_owned() + &run.repeat(100_000)));
        assert!(
            found.starts_with('!') || found.contains('~'),
            "{start}{run}"
        );
    }
}
