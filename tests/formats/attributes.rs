//! A file's other columns are kept, follow edits, and are written back.

use std::collections::BTreeSet;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use reachlab::internal::formats::{
    Format, ImportOptions, Mapping, Picture, Project, SourceFile, read, read_candidates, svg, tikz,
    vertices_csv, write,
};
use reachlab::internal::graph::{Attribute, Coordinates, GraphData};

use crate::exports::{awkward, random_project};
use crate::support::{test, *};

const ROADS: &str = "from,to,p,km,owner\nx,y,0.5,1,\na,b,0.5,12.5,\"Smith, J\"\nb,a,0.5,99,again\n\
    b,b,0.5,0,loop\nb,c,0.25,007,Lee\n";

/// A project with nothing but this network.
fn project(network: GraphData) -> Project {
    Project {
        network,
        ..Project::default()
    }
}

/// The writable formats that can hold any graph.
fn graph_formats() -> impl Iterator<Item = Format> {
    Format::writable().filter(|&format| format != Format::EDGE_LIST)
}

#[test]
fn other_columns_stay_with_their_edges() {
    let mut network = open("", ROADS).unwrap().network;
    let kept = |network: &GraphData| {
        ["km", "owner", "p"].map(|name| attribute_values(&network.link_attributes, name))
    };
    assert_eq!(kept(&network), ["1|12.5|007", "|Smith, J|Lee", "no p"]);
    network
        .vertex_attributes
        .push(Attribute::new("kind", ["X", "", "A", "", "C"]));
    let (mut largest, _) = network.largest_component();
    assert_eq!(kept(&largest), ["12.5|007", "Smith, J|Lee", "no p"]);
    assert_eq!(attribute_values(&largest.vertex_attributes, "kind"), "A||C");
    largest.keep_links(&|link| (link.u.index() > 0).then_some(link));
    assert_eq!(kept(&largest), ["007", "Lee", "no p"]);
    for format in Format::writable() {
        let text = write(&project(network.clone()), format).unwrap();
        assert_eq!(
            open("", &text).unwrap().network.link_attributes,
            network.link_attributes,
            "{text}"
        );
    }
}

/// Each attribute value as a line of text, with the ids of its vertex or its ends and the
/// attribute's name. GML writes `1e3` as `1.0e3`, so that difference is removed.
fn facts(network: &GraphData) -> BTreeSet<String> {
    let mut facts = BTreeSet::new();
    let mut add = |owner: &str, attributes: &[Attribute], index: usize| {
        for attribute in attributes {
            if let Some(value) = attribute.get(index) {
                let value = value.replace(".0e", "e");
                facts.insert(format!("{owner} {} {value:?}", attribute.name));
            }
        }
    };
    for (index, vertex) in network.vertices.iter().enumerate() {
        add(&vertex.id, &network.vertex_attributes, index);
    }
    for (index, link) in network.links.iter().enumerate() {
        let ends = [link.u, link.v].map(|end| &network.vertices[end.index()].id);
        add(&format!("{ends:?}"), &network.link_attributes, index);
    }
    facts
}

#[test]
fn awkward_values_come_back_from_every_export() {
    for seed in 0..400 {
        let mut project = random_project(seed);
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut column = |name: &str, count: usize| {
            let mut value = || {
                awkward(random)
                    .trim_matches(|character: char| {
                        character.is_whitespace() || character == '\u{feff}'
                    })
                    .to_owned()
            };
            let texts: Vec<String> = (0..count).map(|_| value()).collect();
            let numbers: Vec<String> = (0..count)
                .map(|_| format!("{:?}", random.random_range(-9.0..9.0_f64)))
                .collect();
            [("note", texts), (name, numbers)]
                .map(|(name, values)| Attribute::new(name, values.iter().map(String::as_str)))
        };
        project.network.vertex_attributes = column("height", project.network.vertices.len()).into();
        project.network.link_attributes = column("km", project.network.links.len()).into();
        for format in graph_formats() {
            let text = write(&project, format).unwrap();
            let table = (format == Format::CSV)
                .then(|| SourceFile::new("v.csv", vertices_csv(&project, &[])));
            let files =
                Vec::from_iter([SourceFile::new("", text.clone())].into_iter().chain(table));
            let import = read(&files, &ImportOptions::default())
                .unwrap_or_else(|error| panic!("{seed}: {error}\n{text}"));
            // An added edge between two places on the globe has gained its length. A project keeps
            // its plan apart.
            let mut found = facts(&import.network);
            for edge in &project.plan {
                let ends = [edge.u, edge.v].map(|end| &project.network.vertices[end.index()]);
                let length = format!("{:?} km ", ends.map(|end| &end.id));
                let is_placed = ends
                    .iter()
                    .all(|end| matches!(end.coordinates, Some(Coordinates::Globe { .. })));
                assert_eq!(
                    found
                        .extract_if(.., |fact| fact.starts_with(&length))
                        .count(),
                    usize::from(is_placed && format != Format::PROJECT),
                    "{seed}\n{text}"
                );
            }
            assert_eq!(found, facts(&project.network), "{seed}\n{text}");
        }
    }
}

#[test]
fn an_attribute_does_not_come_back_as_something_else() {
    let ignored = ImportOptions {
        mapping: Some(Mapping::Uniform),
        ..ImportOptions::default()
    };
    for name in ["weight", "probability"] {
        let mut network = open_with(
            "",
            format!("from,to,{name},source\na,b,0.25,survey\n"),
            &ignored,
        )
        .unwrap()
        .network;
        network
            .vertex_attributes
            .push(Attribute::new("title", ["Dr"]));
        for format in graph_formats() {
            let back = open("", write(&project(network.clone()), format).unwrap())
                .unwrap()
                .network;
            assert_eq!(
                (
                    back.links[0].effective_probability(None).get(),
                    back.vertices[0].name()
                ),
                (0.5, "a"),
                "{format:?}"
            );
            assert_eq!(
                Vec::from_iter(back.link_attributes.iter().flat_map(Attribute::values)),
                ["0.25", "survey"]
            );
        }
    }
}

#[test]
fn any_text_column_can_be_the_label() {
    let names = |text: &str, label: &str| {
        let options = ImportOptions {
            label: Some(label.into()),
            ..ImportOptions::default()
        };
        open_with("", text, &options).map(|import| {
            let vertices = import.network.vertices.iter();
            Vec::from_iter(vertices.map(|vertex| vertex.name())).join(" ")
        })
    };
    let gml = r#"graph [ node [ id 1 label "A" Country "Peru" ] node [ id 2 label "B" ] ]"#;
    assert_eq!(
        ["country", "id", "label"].map(|label| names(gml, label).unwrap()),
        ["Peru 2", "1 2", "A B"]
    );
    assert!(
        names(gml, "town")
            .unwrap_err()
            .message
            .contains("\"Country\"")
    );
    assert_eq!(
        names("from,to,from_town,to_town\n1,2,Ely,Rye\n", "from_town").unwrap(),
        "Ely Rye"
    );
}

#[test]
fn candidates_keep_their_columns() {
    let network = open("", "a b\nb c\n").unwrap().network;
    let table = read_candidates(
        &SourceFile::new("", "from,to,cost\na,b,0.5\na,c,0.25\n"),
        &network,
    )
    .unwrap();
    assert_eq!(
        (
            attribute_values(&table.attributes, "cost").as_str(),
            table.links[0].probability
        ),
        ("0.25", None)
    );
}

#[test]
fn a_link_leaves_attributes_out_only_where_they_do_not_fit() {
    let mut project = project(open("", ROADS).unwrap().network);
    let link = project.to_link().unwrap();
    assert!(!link.lacks_attributes);
    assert_eq!(
        Project::from_fragment(&link.fragment)
            .unwrap()
            .unwrap()
            .network,
        project.network
    );
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(0);
    let noise: String = (0..100_000)
        .map(|_| random.random_range('a'..='z'))
        .collect();
    project
        .network
        .link_attributes
        .push(Attribute::new("noise", [noise.as_str()]));
    assert!(project.to_link().unwrap().lacks_attributes);
}

#[test]
fn a_map_with_unplaced_vertices_comes_back_as_a_map() {
    let mut project = project(GraphData::numbered(2, [(0, 1)]));
    project.network.vertices[0].coordinates = Some(Coordinates::Globe {
        latitude: 50.0,
        longitude: 8.0,
    });
    project.positions = vec![[0.0, 1.0], [300.0, 200.0]];
    for format in graph_formats().filter(|&format| format != Format::CSV) {
        assert_eq!(
            open("", write(&project, format).unwrap())
                .unwrap()
                .network
                .vertices,
            project.network.vertices
        );
    }
}

#[test]
fn text_is_written_as_other_programs_need_it() {
    let mut project = project(GraphData::numbered(2, [(0, 1)]));
    project.network.vertices[0].label = Some("Elbląg \"A\" & ≈".into());
    assert!(
        write(&project, Format::from_id("gml").unwrap())
            .unwrap()
            .contains("&quot;A&quot; &amp;")
    );
    let drawing = svg(&project, &Picture::default());
    let tex = tikz(&project, &Picture::default());
    let on_top = drawing
        .lines()
        .rfind(|line| line.contains("Elbląg"))
        .unwrap();
    assert!(!on_top.contains("stroke"), "{on_top}");
    assert!(
        tex.contains(r"{0105}{\k{a}}") && tex.contains(r"{2248}{$\approx$}"),
        "{tex}"
    );
}

#[test]
fn an_attribute_gains_no_meaning_on_its_way_through_an_export() {
    let complete =
        r#"{"edges": [[1, 2, 0], [1, 3, 4], [1, 4, 4], [2, 3, 0], [2, 4, 4], [3, 4, 4]]}"#;
    for text in [complete, "from,to,Prob > |t|\n1,2,0.01\n"] {
        let project = project(open("", text).unwrap().network);
        for format in Format::writable() {
            let links = open("", write(&project, format).unwrap())
                .unwrap()
                .network
                .links;
            assert_eq!(links.len(), project.network.links.len(), "{format:?}");
            assert!(
                links.iter().all(|link| link
                    .probability
                    .is_none_or(|probability| probability.get() == 0.5)),
                "{format:?}"
            );
        }
    }
}
