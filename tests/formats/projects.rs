//! The project document and the share link. The fixtures stand for what users have saved, and never
//! change.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use reachlab::internal::augment::AugmentOptions;
use reachlab::internal::formats::{Answer, Challenge, Project, Search};
use reachlab::internal::graph::{
    Coordinates, Edge, GraphData, Link, Probability, Settings, Vertex, VertexId,
};
use reachlab::internal::oracle::{Effort, Method, OracleOptions};

use crate::exports::random_project;
use crate::support::{test, *};

pub const DOCUMENT: &str = include_str!("fixtures/version-1.reachlab");
pub const LINK: &str = include_str!("fixtures/version-1.link");

/// The project that the fixtures of version 1 hold.
fn four_towns() -> Project {
    let chance = |value| Probability::new(value).unwrap();
    let id = VertexId::new;
    let link = |u, v, probability: Option<f64>, tries| Link {
        u: id(u),
        v: id(v),
        probability: probability.map(chance),
        tries,
    };
    let vertices = vec![
        Vertex {
            id: "n".into(),
            label: Some("Nörd".into()),
            coordinates: Some(Coordinates::Globe {
                latitude: 60.5,
                longitude: 10.25,
            }),
        },
        Vertex {
            coordinates: Some(Coordinates::Plane { x: 2.5, y: -1.0 }),
            ..Vertex::new("e")
        },
        Vertex::new("s"),
        Vertex {
            label: Some("West".into()),
            ..Vertex::new("w")
        },
    ];
    let oracle = OracleOptions {
        method: Method::Sampled,
        effort: Effort::Thorough,
        worlds: Some(4096),
        seed: (1 << 53) + 1,
    };
    let options = AugmentOptions {
        algorithm: "ball-packing".into(),
        as_proved: true,
        epsilon: 0.05,
        pinned: vec![(id(0), id(3))],
        oracle,
        ..AugmentOptions::default()
    };
    assert_eq!(AugmentOptions::from(Search::from(options.clone())), options);
    Project {
        title: "Four towns".into(),
        network: GraphData {
            vertices,
            links: vec![
                link(0, 1, Some(0.9), 1),
                link(1, 2, None, 3),
                link(2, 3, Some(0.25), 1),
            ],
            ..GraphData::default()
        },
        positions: vec![[0.0, -1.0], [1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]],
        layout: None,
        settings: Settings {
            alpha: Some(chance(0.4)),
            new_alpha: Some(chance(0.75)),
            sources: vec![id(0), id(2)],
            budget: 2,
            candidates: vec![link(0, 3, Some(0.6), 1), link(1, 3, None, 1)],
            only_candidates: true,
            ..Settings::default()
        },
        search: options.into(),
        plan: vec![Edge::new(id(0), id(3), chance(0.6))],
        challenge: Some(Challenge {
            prompt: "Add two roads.".into(),
            answer: Some(Answer {
                student: "No. 7".into(),
                edges: vec![(id(1), id(3))],
            }),
            ..Challenge::default()
        }),
    }
}

#[test]
fn version_1_files_and_links_open() {
    assert_eq!(Project::from_json(DOCUMENT), Ok(four_towns()));
    assert_eq!(four_towns().to_json(), DOCUMENT.trim());
    let address = format!("https://example.org/reachlab/#embed&{LINK}");
    assert_eq!(Project::from_fragment(&address), Some(Ok(four_towns())));
    assert_eq!(
        Project::from_fragment("https://example.org/#lesson=2"),
        None
    );
    let reordered = serde_json::to_string_pretty(
        &serde_json::from_str::<std::collections::BTreeMap<String, serde_json::Value>>(DOCUMENT)
            .unwrap(),
    );
    for bytes in [
        DOCUMENT.into(),
        gzip(DOCUMENT),
        address.into_bytes(),
        reordered.unwrap().into_bytes(),
    ] {
        assert_eq!(
            open("x.json", bytes).unwrap().project,
            Some(Box::new(four_towns()))
        );
    }
}

#[test]
fn projects_come_back_from_files_and_links() {
    for project in (0..200).map(random_project).chain([Project::default()]) {
        assert_eq!(
            Project::from_json(&project.to_json()).as_ref(),
            Ok(&project)
        );
        assert_eq!(
            Project::from_fragment(&project.to_link().unwrap().fragment),
            Some(Ok(project))
        );
    }
}

#[test]
fn lengths_and_costs_make_a_version_2_that_older_releases_refuse() {
    use reachlab::internal::graph::{Attribute, Faults};
    let mut project = four_towns();
    project.settings = Settings {
        candidate_attributes: vec![Attribute::new("cost", ["40", "12.5"])],
        any_source: true,
        length_column: Some("km".into()),
        faults: Some(Faults {
            per_1000km: 2.5,
            repair_hours: 8.0,
        }),
        spend: Some(50.0),
        max_length: Some(900.0),
        ..project.settings
    };
    let document = include_str!("fixtures/version-2.reachlab");
    assert_eq!(project.to_json(), document.trim());
    assert!(document.starts_with(r#"{"reachlab":2,"#));
    assert_eq!(Project::from_json(document).as_ref(), Ok(&project));
    assert_eq!(
        Project::from_fragment(&project.to_link().unwrap().fragment),
        Some(Ok(project))
    );
}

#[test]
fn a_chosen_layout_is_kept() {
    let project = Project {
        layout: Some("metric".into()),
        ..four_towns()
    };
    assert!(project.to_json().contains(r#""layout":"metric""#));
    assert_eq!(Project::from_json(&project.to_json()), Ok(project));
}

#[test]
fn a_newer_version_says_so() {
    let error = open("x.reachlab", r#"{"reachlab": 3, "ids": {"new": "shape"}}"#).unwrap_err();
    assert!(
        error
            .message
            .contains("newer version of Reachlab (document version 3"),
        "{error}"
    );
    assert_eq!(
        Project::from_json(&DOCUMENT.replace("\"title\"", "\"later\":[1],\"title\"")),
        Ok(four_towns())
    );
}

#[test]
fn damaged_documents_are_refused() {
    let corruptions = [
        ("\"e\",\"s\"", "\"e\",\"e\""),
        ("\"v\":[1,2,3]", "\"v\":[1,2,4]"),
        ("\"v\":[1,2,3]", "\"v\":[1,2]"),
        ("\"v\":[1,2,3]", "\"v\":[1,0,3]"),
        ("\"v\":[1,2,3]", "\"v\":[0,2,3]"),
        ("[1,3,1]", "[1,0,1]"),
        ("0.9,", "1.9,"),
        ("[0,2]", "[0,7]"),
        ("[[0,3]]", "[[0,9]]"),
        ("[[1,3]]", "[[3,3]]"),
        (",[-1.0,0.0]", ""),
        ("[-1.0,0.0]", "[1e300,0]"),
        ("\"v\":[3],", "\"v\":[1],"),
        ("sampled", "guessed"),
        ("}}", "}"),
    ];
    for (good, bad) in corruptions {
        assert!(DOCUMENT.contains(good), "{good}");
        let error = Project::from_json(&DOCUMENT.replace(good, bad)).expect_err(bad);
        assert!(
            error.message.starts_with("the project is damaged"),
            "{error}"
        );
    }
    for end in "project=".len()..LINK.trim().len() - 8 {
        assert!(
            Project::from_fragment(&LINK[..end])
                .unwrap()
                .unwrap_err()
                .message
                .contains("cut short"),
            "{end}"
        );
    }
}

#[test]
fn a_link_drops_positions_before_it_gives_up() {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    let mut tree = |count: u32| Project {
        network: GraphData::numbered(
            count as usize,
            (1..count).map(|v| (random.random_range(0..v) as usize, v as usize)),
        ),
        positions: (0..count)
            .map(|_| {
                [
                    random.random_range(0.0..90.0),
                    random.random_range(0.0..90.0),
                ]
            })
            .collect(),
        ..Project::default()
    };
    let through_link = |project: &Project| {
        Project::from_fragment(&project.to_link().unwrap().fragment)
            .unwrap()
            .unwrap()
    };
    let small = tree(50);
    let medium = tree(5000);
    let shifts = through_link(&small)
        .positions
        .into_iter()
        .flatten()
        .zip(small.positions.as_flattened())
        .map(|(a, b)| (a - b).abs());
    assert_eq!(shifts.filter(|&length| length < 0.09).count(), 100);
    assert_eq!(
        through_link(&medium),
        Project {
            positions: Vec::new(),
            ..medium
        }
    );
    assert!(
        tree(20_000)
            .to_link()
            .unwrap_err()
            .message
            .contains("too big for a link")
    );
}

#[test]
fn a_link_among_the_words_of_a_message_opens_its_project() {
    let code = four_towns().to_link().unwrap().fragment;
    for message in [
        format!("Dear class, paste this: {code}"),
        format!("Hello,\n\nsee https://a.example/#{code}. Thanks,\nA"),
    ] {
        assert_eq!(
            graph_text(&open("Pasted", message).unwrap().network),
            graph_text(&four_towns().network)
        );
    }
    let commented = open("ring.txt", format!("# from {code}\n1 2\n2 3\n3 1\n")).unwrap();
    assert_eq!(commented.network.vertices.len(), 3);
}
