//! The formats with a syntax of their own, each against its specification.

use reachlab::internal::graph::Coordinates;

use crate::support::{test, *};

pub const XML: &[Case<'_>] = &[
    (
        "",
        r#"<?xml version="1.0"?><!-- c --><!DOCTYPE graphml SYSTEM "graphml.dtd">
        <g:graphml xmlns:g="u">
        <g:key id="d" for="edge" attr.name="probability"><g:default>0.9</g:default></g:key>
        <g:graph>
        <g:edge source="a&amp;" target='&#98;'><g:data key="d"> 0.5 </g:data></g:edge>
        <g:edge source="b" target="c"/>
        <g:node id="a&amp;"/><g:node id="b"><g:port name="n"/></g:node><g:node id="c"/>
        <g:node id="d"/></g:graph></g:graphml>"#,
        "a&~b=0.5 b~c=0.9 d",
    ),
    (
        "",
        r#"<graphml><graph><node id="g"><graph><node id="g::a"/></graph></node><node id="b"/>
        <edge source="g::a" target="b"/></graph></graphml>"#,
        "? g::a~b g",
    ),
    (
        "",
        r#"<graphml><graph><node id="a"/></graph><graph><node id="b"/></graph></graphml>"#,
        "? a",
    ),
    (
        "",
        r#"<graphml><graph><hyperedge><endpoint node="a"/>
        <endpoint node="b"/></hyperedge></graph></graphml>"#,
        "a~b",
    ),
    (
        "",
        "<graphml><graph><node id=\"a\"/>\n<edge source=\"a\"/></graph></graphml>",
        "!line 2: <edge> has no target",
    ),
    (
        "",
        "<graphml><graph><node id=\"a\"/>\n<node id=\"b\"/>",
        "!cut short",
    ),
    (
        "",
        "<graphml><graph>\n<node id=\"a\"></graph></graphml>",
        "!line 2: the XML is broken",
    ),
    (
        "",
        "<?xml version=\"1.0\"?><feed/>",
        "!its top element is <feed>",
    ),
    (
        "",
        r#"<gexf><graph><nodes><node id="a"><nodes><node id="b"/></nodes></node>
        <node id="c"/></nodes>
        <edges><edge source="a" target="b" weight="0.5"/>
        <edge source="b" target="c"/></edges></graph></gexf>"#,
        "a~b=0.5 b~c=1",
    ),
    (
        "",
        r#"<gexf><graph><attributes class="edge"><attribute id="0" title="prob">
        <default>0.9</default></attribute></attributes>
        <edges><edge source="a" target="b" weight="7"><attvalues>
        <attvalue for="0" value="0.5"/></attvalues></edge>
        <edge source="b" target="c"/></edges></graph></gexf>"#,
        "a~b=0.5 b~c=0.9",
    ),
];

pub const GML: &[Case<'_>] = &[
    (
        "",
        "# c\nCreator \"a [ b\"\n\
         graph[node[id 01 x[y[id 9]]]node[id 2]edge[target 2 source 1.0 value 5E-1]]",
        "1~2=0.5",
    ),
    (
        "",
        "graph [ edge [ source \"a\" target \"b\" ] node [ id \"a\" ] node [ id \"b\" label \"x \
         \\\"y\\\" z\" ] ]",
        "a~b",
    ),
    (
        "",
        "graph [ node [ id 1 label \"C:\\\"\n] node [ id 2 label \"# ]\" ] ]",
        "1 2",
    ),
    ("", "graph [ node [ id 1 ] node [ id 1 ] ]", "? 1"),
    (
        "",
        "graph [ node [ id 1 ]\nedge [ source 1 ] ]",
        "!line 2: the edge needs both",
    ),
    ("", "graph [ node [ id 1 ]", "!cut short"),
];

pub const DOT: &[Case<'_>] = &[
    (
        "",
        "/* c */ STRICT Graph \"g\" {\n# line\na--b--c // x\n d }",
        "a~b b~c d",
    ),
    ("", "digraph{a->{b c}->d; {e f}->{}}", "a~b a~c b~d c~d e f"),
    (
        "",
        "graph { subgraph s { a } subgraph s { b } c -- subgraph s {} }",
        "c~a c~b",
    ),
    (
        "",
        "graph { rankdir=LR; a:p:n -- \"b\":s; \"a\" -- \"c\" + \"d\"; -1.5 -- .5; a, b -- e }",
        "a~b a~cd -1.5~.5 a~e b~e",
    ),
    (
        "",
        "graph { \"node\" -- \"a \\\"b\\\" -- c\"; \"x\\\ny\" [label=<<b>a -- b</b>>] }",
        "node~a \"b\" -- c xy",
    ),
    (
        "",
        "graph { edge [p=0.5]; a -- b; { edge [p=0.25] b -- c } c -- d; d -- e \
         [color=red][p=1e-1] }",
        "a~b=0.5 b~c=0.25 c~d=0.5 d~e=0.1",
    ),
    ("", "graph { a -- b [penwidth=0.5, len=0.5] }", "a~b"),
    ("", "graph { a } graph { b }", "? a"),
    ("", "graph {\na -- ;\n}", "!line 2: expected a vertex"),
    ("", "graph { a -- b", "!the end of the file"),
    ("", "graph tree\ntree forest\n", "graph~tree tree~forest"),
];

/// The formats that are read line by line: Pajek, Matrix Market and TGF.
pub const LINES: &[Case<'_>] = &[
    (
        "",
        "*vertices 3\n1 \"a b\" 0.1 0.2\n*arcs :1 \"likes\"\n1 2 0.5 c Red\n*Edges\n2 3\n",
        "1~2=0.5 2~3=1",
    ),
    ("", "*Vertices 4 2\n*Matrix\n1 0\n1 1\n", "1~3 2~3 2~4"),
    (
        "",
        "*Network n\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n2\n",
        "1~2",
    ),
    ("", "*Vertices 2\n0 a\n1 b\n*Edges\n0 1\n", "0~1"),
    (
        "",
        "*vertices 2\n1 a 0.0 0.0 ellipse\n2 b 0.0 0.0 ellipse\n*edges\n1 2 1.0 probability 0.5\n",
        "1~2=0.5",
    ),
    (
        "",
        "*Vertices 2\n*Edges\n1 3\n",
        "!line 3: there is no vertex \"3\"",
    ),
    ("x.net", "a b\nb c\n", "a~b b~c"),
    (
        "",
        "%%MatrixMarket matrix coordinate real general\n% c\n3 3 3\n1 2 .5\n2 1 .5\n2 3 0\n",
        "1~2=0.5 3",
    ),
    (
        "",
        "%%MatrixMarket matrix array real general\n2 2\n0\n0.5\n0\n0\n",
        "2~1=0.5",
    ),
    (
        "",
        "%%MatrixMarket matrix array real symmetric\n3 3\n0\n2\n0\n0\n3\n0\n",
        "2~1 3~2",
    ),
    (
        "",
        "%%MatrixMarket matrix array real skew-symmetric\n3 3\n2\n0\n3\n",
        "2~1 3~2",
    ),
    (
        "",
        "%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 0 0.5\n",
        "2~1",
    ),
    (
        "",
        "%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 2\n",
        "? r1~c2 c1",
    ),
    (
        "",
        "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 3\n",
        "!line 3",
    ),
    (
        "",
        "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 3\n",
        "!cut short",
    ),
    ("x.mtx", "4 4 2\n1 2\n2 3\n", "1~2 2~3 4"),
    ("", "1 First one\n2 Second\n3\n#\n1 2 knows well\n", "1~2 3"),
    ("x.tgf", "1 a\n#\n1 2\n", "? 1~2"),
    ("x.tgf", "1 a\n2 b\n#\n", "1 2"),
];

pub const JSON: &[Case<'_>] = &[
    (
        "",
        r#"{"links":[{"target":"b","source":"a","value":0.5}],"nodes":[{"id":"a"},{"id":"b"},
        {"id":"c"}]}"#,
        "a~b=0.5 c",
    ),
    (
        "",
        r#"{"nodes":[{"id":2},{"id":0},{"id":1}],"links":[{"source":0,"target":1.0}]}"#,
        "0~1 2",
    ),
    (
        "",
        r#"{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":0,"target":1}]}"#,
        "a~b",
    ),
    (
        "",
        r#"{"nodes":[{"name":"a"},{"name":"a"}],"links":[{"source":0,"target":1}]}"#,
        "0~1",
    ),
    (
        "",
        r#"{"nodes":[{"name":"a"},{"name":"b"},{"name":"c"}],
        "links":[{"source":"a","target":"b"}]}"#,
        "a~b c",
    ),
    (
        "",
        r#"{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":0,"target":2}]}"#,
        "!position 2",
    ),
    (
        "",
        r#"{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":{"id":"a","x":1},
        "target":{"id":"b"}}]}"#,
        "a~b",
    ),
    (
        "",
        r#"{"nodes":[{"id":[0,0]},{"id":[0, 1]}],"edges":[{"source":[0, 0],"target":[0,1]}]}"#,
        "[0, 0]~[0, 1]",
    ),
    (
        "",
        r#"{"nodes":[{"id":"e\u0301"},{"id":"b"}],"edges":[{"from":"é","to":" b"}]}"#,
        "e\u{301}~b",
    ),
    (
        "",
        r#"{"nodes":["a","b","c"],"edges":[["a","b",0.5]]}"#,
        "a~b=0.5 c",
    ),
    (
        "",
        r#"{"nodes":[{"key":"a","attributes":{"id":"x"}},{"key":"b"}],
        "edges":[{"source":"a","target":"b","attributes":{"source":"web","p":0.5}}]}"#,
        "a~b=0.5",
    ),
    (
        "",
        r#"{"elements":[{"data":{"id":"a"}},{"data":{"id":"e","source":"a","target":"b"}},
        {"data":{"id":"b"}}]}"#,
        "a~b",
    ),
    (
        "",
        r#"{"data":[],"elements":{"nodes":[{"data":{"id":"1","value":1}},{"data":{"id":"2"}}],
        "edges":[{"data":{"source":1,"target":2}}]}}"#,
        "1~2",
    ),
    ("", r#"{"elements":{"nodes":[{"data":{"id":"a"}}]}}"#, "a"),
    (
        "",
        r#"{"graph":{"nodes":{"a":{"label":"A"},"b":{}},"edges":[{"source":"a","target":"b"}]}}"#,
        "a~b",
    ),
    (
        "",
        r#"{"nodes":[{"id":"a"},{"id":"b"}],
        "adjacency":[[{"id":"b","p":0.5}],[{"id":"a","p":0.5}]]}"#,
        "a~b=0.5",
    ),
    ("", r#"{"a":["b"],"b":["a"],"c":[]}"#, "a~b c"),
    (
        "",
        r#"{"a":{"b":{"weight":0.5}},"b":{"c":0.25},"c":{}}"#,
        "a~b=0.5 b~c=0.25",
    ),
    ("", r#"{"source":["a","b"],"target":["b","c"]}"#, "a~b b~c"),
    ("", "[[0,1,0],[1,0,1],[0,1,0]]", "1~2 2~3"),
    (
        "",
        "[(1, 2, {'p': 0.5}), (2, 'c', {'p': 0.25}),]",
        "1~2=0.5 2~c=0.25",
    ),
    (
        "",
        "{\"source\":1,\"target\":2}\n{\"source\":2,\"target\":3}\n",
        "1~2 2~3",
    ),
    (
        "",
        "// c\n\
         {nodes: [{id: 'a', size: NaN}, {id: 'b'},], edges: [{from: 'a', to: 'b', on: True}]};",
        "a~b",
    ),
    (
        "",
        r#"{"nodes":[{"id":"a"}],"ties":[{"source":"a","target":"b"}]}"#,
        "!the other lists are \"ties\"",
    ),
    (
        "",
        "{\"edges\":[\n{\"source\":\"a\",\"target\":null}]}",
        "!line 2: an edge needs a source and a target",
    ),
    (
        "",
        "{\"edges\":[\n{\"source\":\"a\"",
        "!line 2: the JSON is broken",
    ),
    ("", r#"{"name":"x","version":"1.0"}"#, "!no graph was found"),
    ("", "[]", "!no graph was found"),
];

#[test]
fn graphml_and_gexf() {
    check_cases(XML);
}

#[test]
fn gml() {
    check_cases(GML);
}

#[test]
fn dot() {
    check_cases(DOT);
}

#[test]
fn pajek_matrix_market_and_tgf() {
    check_cases(LINES);
}

#[test]
fn json() {
    check_cases(JSON);
}

/// In each format, the vertex 1 with the label "Zoë A" at (3, 4).
pub const DESCRIBED: [&str; 8] = [
    r#"<graphml><key id="n" for="node" attr.name="name"/><graph><node id="1"><data key="n">
    Zoë A</data><data key="x">3</data><data key="y">4</data></node></graph></graphml>"#,
    r#"<graphml><graph><node id="1"><data key="d"><y:ShapeNode>
    <y:Geometry x="1" y="1" width="4" height="6"/>
    <y:NodeLabel>Zo&#235; A<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node></graph></graphml>"#,
    r#"<gexf><graph><nodes><node id="1" label="Zoë A">
    <viz:position x="3" y="-4"/></node></nodes></graph></gexf>"#,
    r#"graph [ node [ id 1 label "Zo&euml; A" graphics [ x 3 y 4.0 ]
    LabelGraphics [ text "b" x 9 y 9 ] ] ]"#,
    r#"graph { 1 [label="Zoë A", pos="3,-4!"] }"#,
    "*Vertices 1\n1 \"Zoë A\" 3 4 0.5\n",
    r#"{"elements":{"nodes":[{"data":{"id":"1","name":"Zoë A"},"position":{"x":3,"y":4}}],
    "edges":[]}}"#,
    r#"{"graphDataset":{"nodeData":{"1":{"label":"Zoë A"}},"layout":{"1":{"x":3,"y":-4}},
    "fullGraph":{"nodes":[{"key":"1"}]}}}"#,
];

#[test]
fn labels_and_coordinates_are_kept() {
    for text in DESCRIBED {
        let vertex = &open("", text).unwrap().network.vertices[0];
        let found = (
            vertex.id.as_str(),
            vertex.label.as_deref(),
            vertex.coordinates,
        );
        assert_eq!(
            found,
            (
                "1",
                Some("Zoë A"),
                Some(Coordinates::Plane { x: 3.0, y: 4.0 })
            ),
            "{text}"
        );
    }
    let placed = open("", "graph [ node [ id 1 Latitude 53.1 Longitude -8.8 ] ]")
        .unwrap()
        .network
        .vertices[0]
        .coordinates;
    assert_eq!(
        placed,
        Some(Coordinates::Globe {
            latitude: 53.1,
            longitude: -8.8
        })
    );
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let bytes = b"<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node \
        id='\xa3'/></graph></graphml>";
    assert_eq!(outcome(&open("", bytes)), "Ł");
}
