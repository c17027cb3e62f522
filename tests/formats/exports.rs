//! What is written reads back the same, and users' text stays text.

use std::collections::{BTreeMap, BTreeSet};

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use reachlab::internal::formats::{
    Format, ImportOptions, Picture, Project, SourceFile, plan_csv, read, svg, tikz, vertices_csv,
    write,
};
use reachlab::internal::graph::{
    Coordinates, Edge, GraphData, Link, Probability, Vertex, VertexId,
};

use crate::support::{test, *};

/// Pieces of text that mean something in some format.
#[rustfmt::skip]
const PIECES: [&str; 56] = [
    "a", "b", "1", "01", "-2", "1.0", "1e3", " ", "\t", "\n", ",", ";", "|", "\"", "'", "\\", "\\n",
    "\\N", "#", "%", "//", "=1+1", "+", "-", "@", "<b>", "&", "&amp;", "]]>", "[", "]", "{", "}",
    "{}", "--", "->", ":", "é", "e\u{301}", "\u{a0}", "東", "😀", "\u{feff}", "graph", "node",
    "source", "target", "NaN", "null", "Total", "#N/A", "*Vertices", "$", "^", "_", "~",
];

/// A random text of up to three [`PIECES`].
pub fn awkward(random: &mut impl Rng) -> String {
    (0..random.random_range(1..=3))
        .map(|_| *PIECES.choose(random).unwrap())
        .collect()
}

/// A small project with awkward ids and labels, mixed coordinates, and perhaps a plan.
pub fn random_project(seed: u64) -> Project {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
    let is_numbered = random.random_bool(0.2);
    let id = |number: u32, random: &mut Xoshiro256PlusPlus| {
        if is_numbered {
            (7 * number).to_string()
        } else {
            awkward(random)
        }
    };
    let ids: BTreeSet<String> = (0..random.random_range(1..9))
        .map(|number| id(number, random))
        .collect();
    let mut project = Project::default();
    for id in ids {
        let label = random
            .random_bool(0.4)
            .then(|| format!("L{}l", awkward(random)));
        let [x, y] = [(); 2].map(|()| random.random_range(-90.0..90.0));
        let coordinates = [
            None,
            Some(Coordinates::Plane { x, y: y * 1e-9 }),
            Some(Coordinates::Globe {
                latitude: x,
                longitude: y,
            }),
        ];
        project.network.vertices.push(Vertex {
            id,
            label,
            coordinates: *coordinates.choose(random).unwrap(),
        });
    }
    let count = project.network.vertices.len();
    let has_plan = random.random_bool(0.5);
    for (u, v) in (0..count).flat_map(|v| (0..v).map(move |u| (VertexId::new(u), VertexId::new(v))))
    {
        let choices = [1.0, 1e-7, random.random_range(0.01..1.0)];
        let probability = Probability::new(*choices.choose(random).unwrap()).unwrap();
        match random.random_range(0..9) {
            0 if has_plan => project.plan.push(Edge::new(u, v, probability)),
            1 => project.network.links.push(Link {
                probability: Some(probability),
                ..Link::new(u, v)
            }),
            2 => project.network.links.push(Link {
                tries: random.random_range(1..4),
                ..Link::new(v, u)
            }),
            _ => {}
        }
    }
    project
}

/// Each edge's probability by the ids of its ends.
fn edges(network: &GraphData, plan: &[Edge]) -> BTreeMap<[String; 2], f64> {
    let ids = |ends: [VertexId; 2]| ends.map(|end| network.vertices[end.index()].id.clone());
    let existing = network.links.iter().map(|link| {
        (
            ids([link.u, link.v]),
            link.effective_probability(None).get(),
        )
    });
    existing
        .chain(
            plan.iter()
                .map(|edge| (ids([edge.u, edge.v]), edge.probability.get())),
        )
        .collect()
}

fn sorted_vertices(network: &GraphData) -> Vec<Vertex> {
    let mut vertices = network.vertices.clone();
    vertices.sort_by(|a, b| a.id.cmp(&b.id));
    vertices
}

#[test]
fn every_export_reads_back_to_the_same_graph() {
    for seed in 0..1500 {
        let project = random_project(seed);
        for format in Format::writable()
            .filter(|format| ![Format::EDGE_LIST, Format::PROJECT].contains(format))
        {
            let text = write(&project, format).unwrap();
            let mut files = vec![SourceFile::new("", text.clone())];
            let mut wanted = sorted_vertices(&project.network);
            // CSV leaves the coordinates to the vertex table, which every second seed reads too.
            if format == Format::CSV && seed % 2 == 0 {
                files.push(SourceFile::new("v.csv", vertices_csv(&project, &[])));
            } else if format == Format::CSV {
                wanted
                    .iter_mut()
                    .for_each(|vertex| vertex.coordinates = None);
            }
            let import = read(&files, &ImportOptions::default())
                .unwrap_or_else(|error| panic!("{seed}: {error}\n{text}"));
            assert_eq!(import.report.format, format, "{seed}\n{text}");
            assert_eq!(sorted_vertices(&import.network), wanted, "{seed}\n{text}");
            assert_eq!(
                edges(&import.network, &[]),
                edges(&project.network, &project.plan),
                "{seed}\n{text}"
            );
            let marked = format!("Read {} edge", project.plan.len());
            assert_eq!(
                notes(&import).contains(&marked),
                !project.plan.is_empty(),
                "{seed}\n{text}"
            );
        }
    }
}

#[test]
fn each_format_has_names_of_its_own_and_is_written_as_listed() {
    let project = Project {
        network: GraphData::numbered(2, [(0, 1)]),
        ..Project::default()
    };
    for format in Format::all() {
        assert_eq!(Format::from_id(format.id()), Some(format));
        assert_eq!(
            Format::from_file_name(&format!("a.{}", format.extension())),
            Some(format)
        );
        assert_eq!(
            serde_json::from_value::<Format>(serde_json::to_value(format).unwrap()).unwrap(),
            format
        );
        assert_eq!(
            write(&project, format).is_ok(),
            Format::writable().any(|writable| writable == format),
            "{format:?}"
        );
    }
    for id in "csv graphml gexf gml dot json edgelist project".split(' ') {
        assert!(Format::writable().any(|format| format.id() == id), "{id}");
    }
}

#[test]
fn an_edge_list_is_written_only_where_it_reads_back() {
    let mut written = 0;
    for project in (0..1500).map(random_project) {
        let Ok(text) = write(&project, Format::EDGE_LIST) else {
            continue;
        };
        assert_eq!(
            edges(&open("", &text).unwrap().network, &[]),
            edges(&project.network, &project.plan),
            "{text}"
        );
        written += 1;
    }
    assert!(written > 20, "{written}");
}

#[test]
fn no_cell_is_a_live_formula() {
    for project in (0..500).map(random_project) {
        for text in [
            write(&project, Format::CSV).unwrap(),
            plan_csv(&project),
            vertices_csv(&project, &[]),
        ] {
            for record in csv::Reader::from_reader(text.as_bytes()).records() {
                let is_live = |cell: &str| {
                    cell.starts_with(['=', '+', '-', '@', '\t', '\r'])
                        && cell.parse::<f64>().is_err()
                };
                assert!(!record.unwrap().iter().any(is_live), "{text}");
            }
        }
    }
}

#[test]
fn names_stay_text_in_pictures() {
    let mut project = Project {
        title: "</title><script>\u{1}".into(),
        network: GraphData::numbered(2, [(0, 1)]),
        ..Project::default()
    };
    project.network.vertices[0].label = Some("<image onload='x'/>&".into());
    project.network.vertices[1].label = Some("}\\input{x}%$^^5c#_~".into());
    let drawing = svg(&project, &Picture::default());
    let mut reader = quick_xml::Reader::from_str(&drawing);
    let mut tags = BTreeSet::new();
    loop {
        match reader.read_event().unwrap() {
            quick_xml::events::Event::Start(tag) | quick_xml::events::Event::Empty(tag) => {
                tags.insert(tag.name().0.to_owned())
            }
            quick_xml::events::Event::Eof => break,
            _ => false,
        };
    }
    assert_eq!(
        Vec::from_iter(tags),
        ["circle", "desc", "line", "rect", "svg", "text", "title"]
    );
    assert!(drawing.contains("&lt;image onload=") && !drawing.contains('\u{1}'));
    let wanted = r"{\}\textbackslash{}input\{x\}\%\$\textasciicircum{}\textasciicircum{}5c\#\_\textasciitilde{}};";
    assert!(tikz(&project, &Picture::default()).contains(wanted));
}
