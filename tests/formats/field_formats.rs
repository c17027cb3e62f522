//! The formats of planners, biologists and social scientists.

use reachlab::internal::formats::{ImportOptions, SourceFile, read};
use reachlab::internal::graph::Coordinates;

use crate::support::{test, *};

const TNTP: &str = "<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n\n\
    ~\tfrom\tto\tLength (miles)\tb\t;\n\t1\t2\t10\t0.15\t;\n\t2\t1\t10\t0.15\t;\n\
    \t2\t3\t1\t0.15\t;\n";
const EPANET: &str = "[TITLE]\nA town\n[PIPES]\n;id a b\nP1 J1 R 100 12 130 0 Open ; main\n\
    [PUMPS]\nU1 J1 T HEAD 1\n[JUNCTIONS]\nJ1 20\n[RESERVOIRS]\nR 50\n[TANKS]\nT 60\n\
    [COORDINATES]\nJ1 10 70\n[END]\n";
const SNDLIB: &str = "?SNDlib native format; type: network; version: 1.0\nMETA (\n unit = MB\n)\n\
    NODES (\n a ( 8.5 50 )\n b\n c ( 9 51 )\n)\nLINKS (\n L1 ( a b ) 0.5 0 0 7 ( 40 3 )\n)\n\
    DEMANDS (\n D ( a c ) 1 5 UNLIMITED\n)\n";
const SNDLIB_XML: &str = r#"<network><networkStructure><nodes coordinatesType="geographical">
    <node id="a"><coordinates><x>8.5</x><y>50</y></coordinates></node><node id="b"/>
    <node id="c"/></nodes>
    <links><link id="L1"><source>a</source><target>b</target>
    <setupCost>7</setupCost></link></links></networkStructure>
    <demands><demand id="D"><source>a</source><target>c</target></demand></demands></network>"#;
const MATPOWER: &str = "% A case\nfunction mpc = x\nmpc.bus = [ 1 3; 2 1\n 5 1 ];\n\
    mpc.branch = [ % r x\n1 2 0.5 0.25 0 0 0 0 0 0 1;\n 2, 5, 0.5 ...\n 0.25 0 0 0 0 0 0 0;\n];\n\
    mpc.bus_name = {\n'Ely 5%';\n'Rye';\n'Diss';\n};\n";
const CX: &str = r#"[{"metaData": []},
    {"edgeAttributes": [{"po": 5, "n": "weight", "v": "0.5"}]},
    {"edges": [{"@id": 5, "s": 1, "t": 2, "i": "binds"}]}, {"nodes": [{"@id": 1, "n": "A"}]},
    {"nodes": [{"@id": 2}]},
    {"nodeAttributes": [{"po": 1, "n": "kind", "v": "gene"}]},
    {"cartesianLayout": [{"node": 1, "x": 3, "y": 4}]}]"#;
const CX2: &str = r#"[{"CXVersion": "2.0"},
    {"attributeDeclarations": [{"nodes": {"name": {"a": "n"}},
    "edges": {"probability": {"a": "p1", "v": 0.25}}}]}, {"nodes": [{"id": 1, "v": {"n": "A"},
    "x": 3, "y": 4}, {"id": 2},
    {"id": 3}]}, {"edges": [{"id": 0, "s": 1, "t": 2, "v": {"p1": 0.5}},
    {"id": 1, "s": 2, "t": 3}]}]"#;
const XGMML: &str = r#"<graph><node id="1" label="A"><att name="kind" value="gene"/>
    <graphics x="3" y="4"/></node>
    <node id="2"/><edge source="1" target="2"><att name="score" value="0.5"/></edge></graph>"#;
const GDF: &str = "nodedef>name VARCHAR,label VARCHAR,x DOUBLE,y DOUBLE,kind VARCHAR\n\
    1,A,3,4,'gene'\n2,\"B, b\"\n3,O'Neil\n\
    edgedef>node1,node2,color VARCHAR,weight DOUBLE default 0.25\n1,2,'1,2,3',0.5\n2,3\n";
const DIMACS_POINTS: &str = "p edge 2 1\nd 2 L2\nv 2 5\nv 1 7\ne 1 2\n";
const XGMML_DRAFT: &str = r#"<graph><node id="1" name="A&#xd835;&#xdefc;"><graphics>
    <center x="3" y="4"/></graphics></node>
    <node id="2"/><edge source="1" target="2"><att name="score">0.5</att></edge></graph>"#;
const CX_UNORDERED: &str = r#"[{"nodeAttributes": [{"po": 1, "n": "name", "v": "A"}]},
    {"nodes": [{"@id": 1}, {"@id": 2}]},
    {"edges": [{"@id": 0, "s": 1, "t": 2}]}]"#;
/// The element c and its connection are in the trash.
const KUMU_BACKUP: &str = r#"{"elements": [{"_id": "a"}, {"_id": "b"}, {"_id": "c"}],
    "connections": [{"_id": "ab", "from": "a", "to": "b"},
    {"_id": "bc", "from": "b", "to": "c"}],
    "maps": [{"elements": [{"element": "a", "position": {"x": 3, "y": 4}}, {"element": "b"}],
    "connections": [{"connection": "ab"}]}]}"#;
/// A street along the equator, another that ends on its middle, and a named point.
const STREETS: &str = r#"{"type": "FeatureCollection", "features": [
    {"type": "Feature", "properties": {"name": "High"},
    "geometry": {"type": "LineString", "coordinates": [[0, 0], [1, 0], [3, 0]]}},
    {"type": "Feature", "properties": null, "geometry": {"type": "MultiLineString", "coordinates": [[[1, 0], [1, 1, 80]]]}},
    {"type": "Feature", "properties": {"name": "Mill"},
    "geometry": {"type": "Point", "coordinates": [0, 0]}}]}"#;
const NAMED_STREETS: &str = r#"{"type": "FeatureCollection", "features": [
    {"properties": {"u": 7, "v": 8, "key": 0, "length": 0.5},
    "geometry": {"type": "LineString", "coordinates": [[2, 50], [1, 50]]}},
    {"properties": {"u": 8, "v": 9, "key": 0, "length": 0.5},
    "geometry": {"type": "LineString", "coordinates": [[2, 50], [3, 50]]}}]}"#;

/// The formats of transport, water, telecommunication and power networks.
pub const NETWORKS: &[Case<'_>] = &[
    ("", TNTP, "1~2 2~3"),
    ("", "<NUMBER OF LINKS> 9\n1 2 ;\n", "!cut short"),
    (
        "x.tntp",
        "<NUMBER OF ZONES> 2\nOrigin 1\n2 : 5.0;\n",
        "!trip table",
    ),
    ("", EPANET, "J1~R J1~T"),
    ("", "[PIPES]\nP1 a\n", "!line 2"),
    ("", SNDLIB, "a~b c"),
    ("", SNDLIB_XML, "a~b c"),
    (
        "",
        "NODES (\n a\n b\n)\nLINKS (\n L ( a b )\n",
        "!cut short",
    ),
    ("", MATPOWER, "? 1~2 5"),
    (
        "",
        "function mpc = x\nmpc.branch = [\n1 2 0.5\n",
        "!cut short",
    ),
];

/// GeoJSON.
pub const MAPS: &[Case<'_>] = &[
    ("", STREETS, "1~3 3~2 3~4"),
    ("", NAMED_STREETS, "7~8 8~9"),
    (
        "",
        r#"{"type": "LineString", "coordinates": [[0, 0], [1]]}"#,
        "!not a pair of numbers",
    ),
    (
        "",
        r#"{"type": "Feature", "geometry": {"type": "Point", "coordinates": [0, 0]}}"#,
        "!no lines",
    ),
];

/// The formats of graph tools and of biological and social network software.
pub const TOOLS: &[Case<'_>] = &[
    ("", CX, "1~2=0.5"),
    ("", CX2, "1~2=0.5 2~3=0.25"),
    ("", XGMML, "? 1~2=0.5"),
    ("", GDF, "1~2=0.5 2~3=0.25"),
    (
        "",
        r#"{"elements": [{"label": "A"}, {"label": "B"}, {"label": "C"}],
        "connections": [{"from": "A", "to": "B"}]}"#,
        "A~B C",
    ),
    (
        "",
        r#"{"elements": [{"label": "A"}, {"id": "e", "label": "A"}],
        "connections": [{"from": "A", "to": "e"}]}"#,
        "A~e",
    ),
    (
        "",
        "// Kumu\n{elements: [{label: 'A'}, {label: 'B'},], connections: [{from: 'A', to: 'B'}]}",
        "A~B",
    ),
    ("", "dl n=3\ndata:\n0 1 0\n1 0 1 0\n1 0\n", "1~2 2~3"),
    (
        "",
        "DL N = 3, FORMAT = LOWERHALF DIAGONAL ABSENT\nLABELS:\na,\"b b\"\ndata\nDATA:\n0.5\n\
         0 0.25\n",
        "b b~a=0.5 data~b b=0.25",
    ),
    (
        "",
        "dl n=2 labels embedded\ndata:\na b\nA 0 1\nB 1 0\n",
        "a~b",
    ),
    (
        "",
        "dl n=4 format=nodelist1\nlabels embedded:\ndata:\na b c\nB c\n",
        "a~b a~c b~c 4",
    ),
    (
        "",
        "dl nr=2 nc=2 format=edgelist2\ndata:\n1 1\n2 1 0.5\n",
        "r1~c1=1 r2~c1=0.5 c2",
    ),
    ("", "dl n=2 nm=2\ndata:\n0 1\n1 0\n0 0\n0 0\n", "? 1~2"),
    ("", "dl n=3\ndata:\n0 1 0\n", "!3 rows of 3"),
    ("", "dl n=2 format=el1\ndata:\n1 3\n", "!line 3"),
    ("", "dl n=9999999\ndata:\n", "!too many vertices"),
    ("", "c a path\np sp 4 2\na 1 2 1\na 2 3 0.5\n", "1~2 2~3 4"),
    ("", "p tw 3 2\n1 2\n2 3\n", "1~2 2~3"),
    ("", "p edge 2 1\ne 1 3\n", "!line 2"),
    ("", "p edge 9999999 1\n", "!too many vertices"),
    (
        "",
        "% sizes\n4 2 011\n5 3 7\n6\n1 1 7 4 9\n2 3 9\n",
        "1~3 3~4 2",
    ),
    ("", "4 2\n3\n\n1 4\n3\n", "1~3 3~4 2"),
    ("x.graph", "4 3\n2\n1 3\n", "!declares 3 edges"),
    ("x.graph", "1 2\n2 3\n", "1~2 2~3"),
    ("", "# a\nb 0.5\n# b\nc 0.25\n# d\n", "a~b=0.5 b~c=0.25 d"),
    ("", "# 1\n2\n3\n# 2\n3\n", "1~2 1~3 2~3"),
    ("", "# made\n# by\n# us\n1 2\n2 3\n4\n", "? 1~2 2~3 4"),
    ("", "# edges\n1 2\n# more\n2 3\n", "1~2 2~3"),
];

/// Rules from the specifications that few files use.
pub const RARE_RULES: &[Case<'_>] = &[
    (
        "",
        "c---\ncby us\np edge 3 2\ne 1 2\nc\ne 2 3\ns col 2\nl 1 1\nv 3\n",
        "1~2 2~3",
    ),
    ("", DIMACS_POINTS, "1~2"),
    (
        "",
        "c three clauses\np cnf 3 1\n1 -2 0\n",
        "!DIMACS formula",
    ),
    (
        "",
        "p aux sp co 2\nv 1 5 6\nv 2 7 8\n",
        "!DIMACS coordinate",
    ),
    ("", "# 1\n2 5\n3 7\n# 2\n3 4\n", "1~2 1~3 2~3"),
    ("", "# 1\n1 2\n1 3\n# 2\n2 3\n", "1~2 1~3 2~3"),
    ("", "# a\nb 0.5\n# c\nb 0.25\n", "a~b=0.5 c~b=0.25"),
    (
        "",
        "function mpc = x\nmpc.branch = [1 2; 2 3];\nmpc.branch(2, BR_STATUS) = 0;\n",
        "? 1~2 2~3",
    ),
    ("x.graph", "3 2\n2 3\n3\n2\n", "? 1~2 1~3 2~3"),
    (
        "",
        "function mpc = x\nmpc.bus = [1 3; 2 1; 3 4];\nmpc.branch = [1 2; 2 3];\n",
        "? 1~2 3",
    ),
    (
        "",
        "NODES (\n a\n b\n)\nLINKS (\n)\nDEMANDS (\n D ( a b ) 1 5 UNLIMITED\n)\n",
        "!no links",
    ),
    (
        "",
        "nodedef>name\na\nb\nedgedef>node1,node2,color\na,b,1,2,3\n",
        "? a~b",
    ),
    ("", XGMML_DRAFT, "? 1~2=0.5"),
    (
        "",
        r#"<graph><node id="g"><att name="__groupState" value="2"/><att><graph><node id="1"/>
        <edge source="1" target="2"/></graph></att></node>
        <node id="2"/><edge source="g" target="2">
        <att name="__isMetaEdge" value="true"/></edge></graph>"#,
        "1~2",
    ),
    (
        "",
        r#"<graph cy:view="1"><node id="9" cy:nodeId="1"/></graph>"#,
        "!only a view",
    ),
    ("", r#"<graph cy:view="0"><node id="1"/></graph>"#, "? 1"),
    ("", CX_UNORDERED, "1~2"),
    (
        "",
        r#"[{"metaData": []}, {"nodes": [{"@id": 1}, {"@id": 2}, {"@id": 9}]},
        {"edges": [{"@id": 0, "s": 1, "t": 2}]},
        {"cyGroups": [{"@id": 9, "nodes": [1]}]}]"#,
        "1~2",
    ),
    (
        "",
        r#"[{"metaData": [{"name": "edges", "elementCount": 4}]}, {"nodes": [{"@id": 1}]}]"#,
        "? 1",
    ),
    (
        "",
        r#"[{"metaData": []}, {"edges": [{"@id": 0, "s": 1, "t": 2},
        {"@id": 0, "s": 2, "t": 3}]}]"#,
        "? 1~2 2~3",
    ),
    ("", KUMU_BACKUP, "a~b"),
    (
        "",
        r#"{"type": "MultiPoint", "coordinates": [[0, 1], [1, 0]]}"#,
        "!GeoJSON has no lines",
    ),
    (
        "",
        r#"{"geometryType": "esriGeometryPolyline", "features": []}"#,
        "!Esri",
    ),
    (
        "",
        r#"{"osm3s": {}, "elements": [{"type": "node", "id": 1}]}"#,
        "!OpenStreetMap",
    ),
    (
        "",
        "NAME : a\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 5 6\n2 7 8\n",
        "!TSPLIB",
    ),
    ("", "0, 100.0, 33 / PSS(R)E\n1, 'A', 138.0\n", "!PSS/E"),
];

/// Rules in which a format differs from what its look suggests.
pub const SURPRISING_RULES: &[Case<'_>] = &[
    ("", r#"graph { "a\\b" -- "a\b" }"#, r"a\\b~a\b"),
    (
        "",
        "strict graph { a -- b [p=0.5]; edge [p=0.75]; b -- a [p=0.25]; a -- b; b -- c }",
        "a~b=0.25 b~c=0.75",
    ),
    (
        "",
        r#"graph [ node [ label "C:\" id 1 ] node [ id 2 label "a \"b\" c" ]
        edge [ source 1 target 2 ] ]"#,
        "1~2",
    ),
    (
        "",
        r#"<graphml><key id="k" for="hyperedge" attr.name="probability"/><graph><hyperedge>
        <data key="k">0.5</data>
        <endpoint node="a"/><endpoint node="b"/></hyperedge></graph></graphml>"#,
        "a~b=0.5",
    ),
    (
        "",
        r#"<graphml><graph><node id="a"/><node id=""/>
        <edge source="a" target=""/></graph></graphml>"#,
        "? a",
    ),
    (
        "",
        "*Vertices 3\n*Edges\n1 2 NaN\n2 3 0.5\n",
        "? 1~2 2~3=0.5",
    ),
    (
        "",
        "%%MatrixMarket matrix coordinate real general\n%3 3 2\n2 1 0.5\n3 2 0.25\n",
        "2~1=0.5 3~2=0.25",
    ),
];

#[test]
fn networks_of_planners() {
    check_cases(NETWORKS);
    check_cases(MAPS);
}

#[test]
fn formats_of_other_tools() {
    check_cases(TOOLS);
}

#[test]
fn each_format_keeps_its_own_rules() {
    check_cases(SURPRISING_RULES);
    check_cases(RARE_RULES);
}

#[test]
fn lengths_are_kept_under_a_name_that_says_their_unit() {
    let length = |text: &str, name: &str| {
        attribute_values(&open("", text).unwrap().network.link_attributes, name)
    };
    assert_eq!(length(TNTP, "km"), "16.09344|1.609344");
    assert_eq!(length(EPANET, "length_m"), "30.48");
    assert_eq!(
        length(&EPANET.replace("[END]", "[OPTIONS]\nUnits LPS"), "length_m"),
        "100"
    );
    assert_eq!(length(NAMED_STREETS, "length_m"), "0.5|0.5");
    // A degree of a great circle is 6371 π / 180 km.
    assert_eq!(length(STREETS, "km"), "111.1949|222.3899|111.1949");
    assert_eq!(length("p sp 2 1\na 1 2 7\n", "length"), "7");
    assert_eq!(
        [SNDLIB, SNDLIB_XML].map(|text| length(text, "setup_cost")),
        ["7", "7"]
    );
}

#[test]
fn labels_and_coordinates_come_along() {
    let first = |text: &str| open("", text).unwrap().network.vertices.swap_remove(0);
    let globe = |longitude, latitude| {
        Some(Coordinates::Globe {
            latitude,
            longitude,
        })
    };
    for text in [CX, CX2, XGMML, GDF] {
        assert_eq!(
            (first(text).name(), first(text).coordinates),
            ("A", Some(Coordinates::Plane { x: 3.0, y: 4.0 }))
        );
    }
    for text in [CX, XGMML, GDF] {
        assert_eq!(
            attribute_values(&open("", text).unwrap().network.vertex_attributes, "kind"),
            "gene"
        );
    }
    assert_eq!(
        [SNDLIB, SNDLIB_XML].map(|text| first(text).coordinates),
        [globe(8.5, 50.0); 2]
    );
    assert_eq!(
        (first(STREETS).name(), first(STREETS).coordinates),
        ("Mill", globe(0.0, 0.0))
    );
    assert_eq!(
        open("", NAMED_STREETS).unwrap().network.vertices[1].coordinates,
        globe(2.0, 50.0)
    );
    assert_eq!(
        [MATPOWER, XGMML_DRAFT, CX_UNORDERED].map(|text| first(text).name().to_owned()),
        ["Ely 5%", "A𝛼", "A"]
    );
    for text in [
        XGMML_DRAFT,
        KUMU_BACKUP,
        &CX2.replace(r#"{"n": "A"}"#, r#"{"x": 9, "y": 9}"#),
    ] {
        assert_eq!(
            first(text).coordinates,
            Some(Coordinates::Plane { x: 3.0, y: 4.0 })
        );
    }
    assert_eq!(
        first(DIMACS_POINTS).coordinates,
        Some(Coordinates::Plane { x: 2.0, y: -5.0 })
    );
    let town = EPANET.replace("[END]", "R 20 30");
    assert_eq!(
        first(&town).coordinates,
        Some(Coordinates::Plane { x: 10.0, y: -70.0 })
    );

    let nodes = "Node\tX\tY\t;\n1\t-96.7\t\t43.6\t;\n2\t-96.8\t\t43.5\t;\n3\t-96.6\t\t43.5\t;\n";
    let files = [
        SourceFile::new("x_node.tntp", nodes),
        SourceFile::new("x_net.tntp", TNTP),
    ];
    assert_eq!(
        read(&files, &ImportOptions::default())
            .unwrap()
            .network
            .vertices[0]
            .coordinates,
        globe(-96.7, 43.6)
    );
}
