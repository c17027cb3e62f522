//! Edge lists, CSV, adjacency lists and matrices, as people save them.

use std::iter::once;

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use reachlab::internal::formats::{Format, ImportOptions};

use crate::support::{test, *};

/// The graph that many of the cases below describe.
const PATH: &str = "a~b=0.5 b~c=0.25";

pub const SEPARATORS: &[Case<'_>] = &[
    ("", "a b 0.5\nb c 0.25", PATH),
    ("", "a\tb\t0.5\rb\tc\t0.25\r", PATH),
    ("", "a\t\tb\t0.5\nb\tc\t\t0.25\n", PATH),
    ("", "a\tb 0.5\nb c\t0.25\n", PATH),
    ("", "a\tb 0.5\nb\tc 0.25\n", PATH),
    ("", "a;b;0,5\nb;c;0,25\n", PATH),
    ("", "a b 0,5\nb c 0,25\n", PATH),
    ("", "a\tb\t0,5\nb\tc\t0,25\n", PATH),
    ("", "a|b|50%\nb|c|25 %\n", PATH),
    (
        "",
        " a , b , \"0,5\"\n\"b\" , \"c\" , 2.5e-1 ,,\n,,,\n",
        PATH,
    ),
    ("", "sep=;\nSource;Target;P\na;b;0,5\nb;c;0,25\n", PATH),
    ("", "a -> b 0.5\nb -> c: 0.25\n", PATH),
    (
        "",
        "| from | to | p |\n|---|---|---|\n| a | b | 0.5 |\n| b | c | 0.25 |\n",
        PATH,
    ),
    (
        "",
        "```csv\nsource,target,p\na,b,0.5\nb,c,0.25\n```\n",
        PATH,
    ),
    (
        "",
        "a b {'weight': 0.5, 'kind': 'x, y: z'}\nb c {'weight': np.float64(0.25)}\n",
        PATH,
    ),
    (
        "",
        "a,b,{'weight': 0.5, 'n': 7}\nb,c,{'weight': 0.25, 'n': 8}\n",
        PATH,
    ),
    ("", "1-2\n2-3\n", "1~2 2~3"),
    ("", "1 -2\n-2 3\n", "1~-2 -2~3"),
    ("", "a-b c-d\nc-d e-f\n", "a-b~c-d c-d~e-f"),
    ("", "a - b\nb - c\n", "a~b b~c"),
    ("", "a--b\nb--c\n", "a~b b~c"),
    ("", "a|1 b|2\nb|2 c|3\n", "a|1~b|2 b|2~c|3"),
    ("", "0,0 0,1\n0,1 1,1\n", "0,0~0,1 0,1~1,1"),
    ("", "\"a,b,0.5\"\n\"b,c,0.25\"\n", PATH),
    ("", "1 2;\n2 3;\n", "1~2 2~3"),
    ("", "(1, 2)\n(2, 3)\n", "1~2 2~3"),
    (
        "",
        "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n",
        "(0, 0)~(0, 1) (0, 1)~(1, 1)",
    ),
    (
        "",
        "10.0.0.1 10.0.0.2\n10.0.0.2 10.0.0.3\n",
        "10.0.0.1~10.0.0.2 10.0.0.2~10.0.0.3",
    ),
    (
        "",
        "http://a/x http://b\nhttp://b http://c\n",
        "http://a/x~http://b http://b~http://c",
    ),
    (
        "",
        "1 2\t1\t1200\n2 3\t1\t1201\n1 3\t1\t1300\n",
        "1~2 2~3 1~3",
    ),
    ("", "a,b\n", "a~b"),
    ("", "a b", "a~b"),
];

pub const NAMES: &[Case<'_>] = &[
    (
        "",
        "New York,Los Angeles\nLos Angeles,Rome\n",
        "New York~Los Angeles Los Angeles~Rome",
    ),
    (
        "",
        "New York\tSan Jose\nSan Jose\tLe Havre\n",
        "New York~San Jose San Jose~Le Havre",
    ),
    (
        "",
        "Smith, J\tLee, K\nLee, K\tWu, X\n",
        "Smith, J~Lee, K Lee, K~Wu, X",
    ),
    (
        "",
        "Smith, J;Lee, K\nLee, K;Wu, X\n",
        "Smith, J~Lee, K Lee, K~Wu, X",
    ),
    (
        "",
        "Node 1\tNode 2\nNode 2\tNode 3\n",
        "Node 1~Node 2 Node 2~Node 3",
    ),
    (
        "",
        "\"New York\" Rome 0.5\nRome 'Le Havre' 0.25\n",
        "New York~Rome=0.5 Rome~Le Havre=0.25",
    ),
    (
        "",
        "New York   Rome  0.5\nRome       Oslo  0.25\n",
        "New York~Rome=0.5 Rome~Oslo=0.25",
    ),
    (
        "",
        "New York -> Rome\nRome -> Le Havre\n",
        "New York~Rome Rome~Le Havre",
    ),
    (
        "",
        "New York Rome 0.5\nSan Jose Oslo 0.25\n",
        "? New~York=0.5 San~Jose=0.25",
    ),
    (
        "",
        "Rome\n",
        "!needs two columns of vertices, and this one has only one",
    ),
    (
        "",
        "Paris Rome 0.5\nNew York Rome 0.25\n",
        "!line 2: the line has more than two names",
    ),
    ("", "Paris Rome\nNew York Rome\nParis Oslo\n", "!line 2"),
    (
        "",
        "source,target\n\"a \"\"x\"\", y\",\"b\nc\"\nd,e\n",
        "a \"x\", y~b\nc d~e",
    ),
    (
        "",
        "source,target\nO'Neil,5\" disk\n\"Big\" Al,O'Neil\n",
        "O'Neil~5\" disk \"Big\" Al~O'Neil",
    ),
    (
        "",
        "source,target\na,b\n\"c,d\ne,f\n",
        "!line 3: a quote is opened",
    ),
    (
        "",
        "source,target\nSmith, J,b\nb,c\n",
        "!line 2: this row has 3 cells",
    ),
    (
        "",
        "source,target\nCafe\u{301},b\nCaf\u{e9},c\nc\u{a0},d\0\n",
        "Café~b Café~c c~d",
    ),
    ("", "東京,大阪\n大阪,Київ\n", "東京~大阪 大阪~Київ"),
    ("", "007 7\n7 07\n", "007~7 7~07"),
    ("", "1.1 1.10\n1.10 2\n", "1.1~1.10 1.10~2"),
    (
        "",
        "1.0e+00 2.0e+00 5.0e-01\n2.0e+00 3.0e+00 2.5e-01\n",
        "1~2=0.5 2~3=0.25",
    ),
    ("", "source,target\n1,2.0\n2,3.0\n", "1~2 2~3"),
    (
        "",
        "source,target\na,#N/A\n",
        "!line 2: \"#N/A\" is a spreadsheet error",
    ),
    ("", "source,target\nNA,ZA\n", "? NA~ZA"),
];

pub const COMMENTS: &[Case<'_>] = &[
    (
        "",
        "# a, \"b\n% c d\n// e f\n1 2 # why, then\n\n2 3 #so\n",
        "1~2 2~3",
    ),
    ("", "#FromNodeId\tToNodeId\n1\t2\n2\t3\n", "1~2 2~3"),
    ("", "# a title\n#\n1 2\n#\n2 3\n", "1~2 2~3"),
    ("", "1 2\n2 3\n#\n3 1\n", "1~2 2~3 3~1"),
    ("", "1 2\n#2 9\n2 3\n", "? 1~2 2~3"),
    ("", "#rust #go\n#go #zig\n", "#rust~#go #go~#zig"),
    ("", "a #b\n#b c\n", "a~#b #b~c"),
    ("", "source,target\n#1,#2\n#2,#3\n", "#1~#2 #2~#3"),
    ("", "source,target\n#rust,a\na,b\n", "? #rust~a a~b"),
    ("", "source,target\n# a,z\n\"#a\",b\n", "#a~b"),
    ("", "#,source,target\n1,a,b\n2,b,c\n", "a~b b~c"),
    ("", "#source,target,probability\na,b,0.5\nb,c,0.25\n", PATH),
    (
        "",
        "# source target probability\na b 0.5\nb c 7\n",
        "!line 3",
    ),
    (
        "",
        "% bip unweighted\n% 2 2 2\n1 1\n2 1\n",
        "left 1~right 1 left 2~right 1",
    ),
    ("", "# nothing here\n", "!no edges"),
];

pub const HEADERS: &[Case<'_>] = &[
    (
        "",
        "\u{feff}PROBABILITY , TARGET,Source\r\n0.5,b,a\r\n0.25,c,b\r\n",
        PATH,
    ),
    (
        "",
        "My network\n\nExported:,today\nsource,target,p\na,b,0.5\n\nb,c,0.25\n",
        PATH,
    ),
    (
        "",
        "Links from here to there\nsource target p\na b 0.5\nb c 0.25\n",
        PATH,
    ),
    (
        "",
        "Report,,\n,,\nEnds,,Values\nFrom,To,Reliability\n,,(share)\na,b,0.5\nb,c,0.25\n",
        PATH,
    ),
    (
        "",
        "Source Node Target Node Probability\na b 0.5\nb c 0.25\n",
        PATH,
    ),
    (
        "",
        "id,source_name,source_id,target_name,target_id\n1,A,a,B,b\n",
        "a~b",
    ),
    ("", "from,to,source\na,b,survey\nb,c,survey\n", "a~b b~c"),
    ("", "start_time,end_time,src,dst\n1,2,a,b\n", "a~b"),
    (
        "",
        "Quelle;Ziel;Wahrscheinlichkeit\na;b;0,5\nb;c;0,25\n",
        PATH,
    ),
    ("", "node1,node2\na,b\nb,c\n", "a~b b~c"),
    ("", "node1 node2\nnode2 node3\n", "node1~node2 node2~node3"),
    ("", "u v\n1 2\n2 3\n", "1~2 2~3"),
    ("", "u v\nv w\n", "u~v v~w"),
    ("", "a b\nb c\ns t\n", "a~b b~c s~t"),
    (
        "",
        "source a\na target\nsource target\n",
        "source~a a~target source~target",
    ),
    ("", "Person,Friend\nAnn,Bo\nBo,Cy\n", "Ann~Bo Bo~Cy"),
    (
        "",
        "Hero,Rival,Strength\na,b,0.5\nb,c,0.25\n",
        "? a~b=0.5 b~c=0.25",
    ),
    (
        "",
        "Strength,Rival,Hero\n0.5,a,b\n0.25,b,c\n",
        "? a~b=0.5 b~c=0.25",
    ),
    (
        "",
        "Hero,Rival\nAnn,Bo\nBo,Cy\n",
        "? Hero~Rival Ann~Bo Bo~Cy",
    ),
    ("", "day,hero,rival,n\nMon,a,b,3\nTue,b,c,4\n", "? a~b b~c"),
    ("", ",source,target\n0,a,b\n1,b,c\n", "a~b b~c"),
    ("", ",0,1\n0,a,b\n1,b,c\n2,c,d\n", "a~b b~c c~d"),
    (
        "",
        "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n",
        "a~b b~c",
    ),
    (
        "",
        "source,target\n1,2,0.5\n2,3,0.25\n",
        "? 1~2=0.5 2~3=0.25",
    ),
    ("", "source,target\na,b\nsource,target\nb,c\n", "a~b b~c"),
    ("", "Friends at the club\n1 2\n2 3\n", "1~2 2~3"),
    ("", "Friends at the club\n\na b\nb c\n", "? a~b b~c"),
    ("", "Friends at the club\na,b\nb,c\n", "? a~b b~c"),
    ("", "hub 1\n1 2\n2 3\n", "hub~1 1~2 2~3"),
    ("", "1,2\n\n2,3\n3,4\n", "1~2 2~3 3~4"),
    ("", "a b\nc d\ne f\n", "a~b c~d e~f"),
    ("", "3 2\n1 2 0.5\n2 3 0.25\n", "? 1~2=0.5 2~3=0.25"),
    ("", "3 3 2\n1 2\n2 3\n", "? 1~2 2~3"),
    ("", "3\n1 2\n2 3\n", "? 1~2 2~3"),
    (
        "",
        "source,target,p\na,b,0.5\nb,c,0.25\nTotal,,0.75\n",
        "? a~b=0.5 b~c=0.25",
    ),
    ("", "source,target\na,b\nSource: our survey\n", "? a~b"),
    ("", "source,target\na,b\nc,\n", "? a~b c"),
    (
        "",
        "source,target,p\na,b,0.5\nc,,0.25\n",
        "!line 3: the edge at \"c\" has no other end",
    ),
    ("", "source,target\n", "!no edges"),
    ("", "Id,Label\n1,Ann\n2,Bo\n", "!a table of vertices"),
];

pub const SHAPES: &[Case<'_>] = &[
    ("", "1 2 3 4\n2 3\n3\n4\n", "1~2 1~3 1~4 2~3"),
    ("", "a b c\nb a c\nc a b\n", "a~b a~c b~c"),
    ("", "1 2 3\n2 1 3\n3 1 2\n", "1~2 1~3 2~3"),
    ("", "a: b, c\nb: c\nd:\n", "a~b a~c b~c d"),
    ("", "node,neighbours\na,\"b,c\"\nb,c\n", "a~b a~c b~c"),
    (
        "",
        "a 2\nb {'weight': 0.5}\nc {'weight': 0.25}\nb 0\nc 0\n",
        "a~b=0.5 a~c=0.25",
    ),
    ("x.adjlist", "1 2 7\n2 3 8\n", "1~2 1~7 2~3 2~8"),
    ("x.adjlist", "a\nb c\nc d\n", "b~c c~d a"),
    ("", "1 2 7\n2 3 8\n", "? 1~2 2~3"),
    ("", "1 2 7\n1 3 8\n", "1~2 1~3"),
    ("", "1 2 0.5\n2 3\n", "? 1~2=0.5 2~3"),
    ("", "a,b,friend\nb,c,foe\na,c,friend\n", "? a~b b~c a~c"),
    ("", "a pp b c\nb pd d\ne\n", "a~b a~c b~d e"),
    ("", "a likes b\nb likes c\n", "a~b b~c"),
    ("x.sif", "a x\tbinds to\tb y\nc z\n", "a x~b y c z"),
    ("x.sif", "1 pp 2\n2 pp 3\n", "1~2 2~3"),
    ("x.sif", "a pp b\nb c\n", "!line 2"),
    ("", ",a,b,c\na,0,0.5,0\nb,0.5,0,0.25\nc,0,0.25,0\n", PATH),
    ("", "Title\n\nname;a;b;c\na;;0,5\nb;;;0,25\nc\n", PATH),
    ("", "  a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n", "a~b b~c"),
    (
        "",
        "\ta\tb\tc\nb\t1\t0\t1\na\t0\t1\t0\nc\t0\t1\t0\n",
        "b~a b~c",
    ),
    ("", ",0,1,2\n0,0,1,0\n1,1,0,0\n2,0,0,0\n", "0~1 2"),
    (
        "",
        "Ties,,,\n,A,B,C,Total,Remarks\n,-,-,-\na,0,1,0,1,fine\nb,1,0,1,2\nc,0,1,0,1\n\
         Total,1,2,1,4\n",
        "a~b b~c",
    ),
    ("", "c,b,a,\n0,1,0,a\n1,0,1,b\n0,1,0,c\n", "a~b b~c"),
    (
        "",
        "\"X1\" \"X2\" \"X3\"\n\"1\" 0 1 0\n\"2\" 1 0 1\n\"3\" 0 1 0\n",
        "1~2 2~3",
    ),
    (
        "",
        "who,b,c,d\na,1,0,0\nb,0,1,0\nc,0,0,1\n",
        "? a~b b~c c~d",
    ),
    ("", "source,target,p\n-,-,(%)\n1,2,0.5\n", "1~2=0.5"),
    ("", "7,5,9\n0,1,0\n1,0,1\n0,1,0\n", "7~5 5~9"),
    ("", "a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "a~b b~c"),
    ("", "a,0,1,0\nb,1,0,1\nc,0,1,0\n", "a~b b~c"),
    ("", "source,target\n0,1\n1,0\n", "0~1"),
    ("", "3\n0 1 0\n1 0 1\n0 1 0\n", "1~2 2~3"),
    ("", "0 1 0\n1 0 1\n0 1 0\n", "1~2 2~3"),
    ("", "0,1,0,0\n0,0,2,0\n0,0,0,0\n0,0,0,0\n", "1~2 2~3 4"),
    (
        "",
        "0 1 0.5\n1 2 0.25\n2 0 0.5\n",
        "0~1=0.5 1~2=0.25 2~0=0.5",
    ),
    ("", ",x,y\na,1,0\nb,1,1\nc,0,1\n", "? a~x b~x b~y c~y"),
    (
        "",
        ",a,b,c\na,0,1,0\nb,1,0,oops\nc,0,1,0\n",
        "!line 3: \"oops\" in the matrix",
    ),
    ("", "this is not a graph\n", "!does not look like a graph"),
    (
        "",
        "Dear all,\nthe meeting is at noon in the usual room.\nBring your notes.\n",
        "!",
    ),
    ("", "hello\n", "!"),
    ("", " \n\n", "!empty"),
    ("", "p edge 3 2\ne 1 2\ne 2 3\n", "1~2 2~3"),
    ("", "4 3\n2\n1 3\n2 4\n3\n", "1~2 2~3 3~4"),
    (
        "",
        "<!DOCTYPE html><html><body>Not found</body></html>",
        "!web page",
    ),
];

#[test]
fn separators_are_found() {
    check_cases(SEPARATORS);
}

#[test]
fn names_stay_whole() {
    check_cases(NAMES);
}

#[test]
fn comments_are_distinguished_from_names() {
    check_cases(COMMENTS);
}

#[test]
fn headers_and_titles_are_found() {
    check_cases(HEADERS);
}

#[test]
fn lists_and_matrices_are_distinguished_from_edges() {
    check_cases(SHAPES);
}

#[test]
fn encodings_give_the_same_names() {
    let text = "source,target\r\nMünchen,Köln\r\nKöln,Düsseldorf\r\n";
    let utf_16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}")
            .encode_utf16()
            .flat_map(bytes)
            .collect()
    };
    let latin: Vec<u8> = text.chars().map(|character| character as u8).collect();
    let utf_32: Vec<u8> = format!("\u{feff}{text}")
        .chars()
        .flat_map(|character| u32::from(character).to_le_bytes())
        .collect();
    let utf_8_with_a_latin_byte = [&text.as_bytes()[..text.len() - 12], b"\xfcsseldorf"].concat();
    let with_byte_order_marks =
        [u16::to_le_bytes, u16::to_be_bytes].map(|bytes| utf_16("\u{feff}", bytes));
    for bytes in with_byte_order_marks.into_iter().chain([
        utf_16("", u16::to_le_bytes),
        latin,
        utf_32,
        utf_8_with_a_latin_byte,
    ]) {
        assert_eq!(
            graph_text(&open("x.csv", &bytes).unwrap().network),
            "München~Köln Köln~Düsseldorf",
            "{bytes:?}"
        );
    }
    let russian = encoding_rs::WINDOWS_1251
        .encode("Москва,Казань\nКазань,Самара\n")
        .0;
    assert_eq!(
        outcome(&open("", &russian)),
        "? Москва~Казань Казань~Самара"
    );
    let in_encoding = |label: &str| ImportOptions {
        encoding: Some(label.to_owned()),
        ..ImportOptions::default()
    };
    assert_eq!(
        outcome(&open_with("", &russian, &in_encoding("cp1251"))),
        "Москва~Казань Казань~Самара"
    );
    assert!(
        outcome(&open_with("", &russian, &in_encoding("utf-8")))
            .contains("line 1: the text is not valid UTF-8")
    );
    assert!(outcome(&open("", (0..=255).collect::<Vec<u8>>())).contains("not a text file"));
}

#[test]
fn options_overrule_each_guess() {
    let plain = ImportOptions::default;
    let ends = |u: &str, v: &str| ImportOptions {
        ends: Some((u.to_owned(), v.to_owned())),
        ..plain()
    };
    let format = |id| ImportOptions {
        format: Format::from_id(id),
        ..plain()
    };
    let cases = [
        ("1 2 7\n2 3 8\n", format("adjlist"), "1~2 1~7 2~3 2~8"),
        ("0 1 1\n1 0 1\n1 2 0\n", format("edgelist"), "0~1 1~2"),
        ("1 2\n2 3\n", format("matrix"), "1~2"),
        (
            "Hero,Rival\na,b\n",
            ImportOptions {
                header: Some(true),
                ..plain()
            },
            "a~b",
        ),
        (
            "from,to\nto,a\n",
            ImportOptions {
                header: Some(false),
                ..plain()
            },
            "from~to to~a",
        ),
        (
            "a b/c\nc/d\n",
            ImportOptions {
                separator: Some('/'),
                ..plain()
            },
            "a b~c c~d",
        ),
        ("source,target,via\na,b,c\n", ends("VIA", "1"), "c~a"),
        ("Id,Label\n1,a\n", ends("Id", "Label"), "1~a"),
        ("kind,hero,rival\nx,a,b\n", ends("hero", "rival"), "a~b"),
        (
            "source,target\na,b\n",
            ends("source", "sink"),
            "!there is no column \"sink\"; the columns are \"source\", \"target\"",
        ),
        (
            "a b\n",
            format("graphml"),
            "!the file has no <graphml> element at its top",
        ),
    ];
    for (text, options, wanted) in cases {
        assert_eq!(outcome(&open_with("", text, &options)), wanted, "{text:?}");
    }
}

/// Small tables of small numbers are where one shape is most easily taken for another.
#[test]
fn random_graphs_read_the_same_in_every_plain_layout() {
    for seed in 0..600 {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let count = random.random_range(3..9_u32);
        let first = random.random_range(0..2_u32);
        let name = |vertex: u32| {
            if seed % 2 == 0 {
                (vertex + first).to_string()
            } else {
                char::from(b'a' + vertex as u8).to_string()
            }
        };
        let pairs = (0..count).flat_map(|v| (0..v).map(move |u| (u, v)));
        let mut edges: Vec<(u32, u32)> = pairs
            .filter(|&(u, v)| u + 1 == v || random.random_bool(0.3))
            .collect();
        edges.shuffle(random);
        let separator = *[" ", ",", "\t", ";"].choose(random).unwrap();
        let lines = |rows: Vec<Vec<String>>| {
            rows.iter()
                .map(|row| row.join(separator) + "\n")
                .collect::<String>()
        };
        let edge_list = |weight: &str| {
            let row = |&(u, v): &(u32, u32)| {
                [name(u), name(v)]
                    .into_iter()
                    .chain(weight.split_terminator(' ').map(str::to_owned))
                    .collect()
            };
            lines(edges.iter().map(row).collect())
        };
        let is_joined = |u: u32, v: u32| edges.contains(&(u.min(v), u.max(v)));
        let entries = |u: u32| (0..count).map(move |v| u8::from(is_joined(u, v)).to_string());
        let named_rows = (0..count).map(|u| once(name(u)).chain(entries(u)).collect());
        let neighbours = |u: u32| {
            once(u)
                .chain((0..count).filter(|&v| is_joined(u, v)))
                .map(name)
                .collect()
        };
        let layouts = [
            edge_list(""),
            edge_list("0.5"),
            edge_list("25 1700000000"),
            ["source", "target\n"].join(separator) + &edge_list(""),
            lines((0..count).map(|u| entries(u).collect()).collect()),
            lines(
                once(once(String::new()).chain((0..count).map(name)).collect())
                    .chain(named_rows)
                    .collect(),
            ),
            lines((0..count).map(neighbours).collect()),
        ];
        for text in layouts {
            let import = open("", &text).unwrap_or_else(|error| panic!("{text}{error}"));
            assert_eq!(
                (import.report.vertices, import.report.edges),
                (count as usize, edges.len()),
                "\n{text}{}",
                notes(&import)
            );
        }
    }
}
