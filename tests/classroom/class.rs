//! Fresh puzzles, a class's answers, their scores and the gradebook.

use std::io::Write;

use reachlab::internal::augment::{AugmentOptions, LineKind, improve, optimal};
use reachlab::internal::classroom::{
    Collected, Difficulty, Grade, LONGEST_QR_TEXT, QrCode, Score, collect, gradebook, puzzle,
};
use reachlab::internal::formats::{Answer, Challenge, Project, SourceFile};
use reachlab::internal::graph::{Edge, GraphData, Probability, Problem, Settings, VertexId};
use reachlab::internal::oracle::{Estimate, OracleOptions, reach};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[test]
fn in_a_fresh_puzzle_the_obvious_rules_fall_short() {
    let mut graphs = Vec::new();
    for (difficulty, seeds) in Difficulty::ALL.into_iter().zip([0..8, 0..4, 0..1]) {
        for id in seeds.map(|seed| difficulty.puzzle_id(seed)) {
            let (exhibit, prompt) = puzzle(&id).unwrap();
            let problem = Problem::new(&exhibit.network, &exhibit.settings).unwrap();
            assert!(
                prompt.contains("probability 0.5") && problem.max_edges() == difficulty.budget(),
                "{id}"
            );
            assert!(
                problem.graph().components().len() == 1 && !graphs.contains(&exhibit.network),
                "{id}"
            );
            let optimum = (-optimal::solve(&problem, &[], u64::MAX).unwrap().distance).exp();
            for obvious in ["bc-chord", "diam-chord", "bc-one", "bc-both"] {
                let options = AugmentOptions {
                    algorithm: obvious.to_owned(),
                    ..AugmentOptions::default()
                };
                let outcome = improve(&problem, &options, &mut |_| {}).unwrap();
                assert!(1.15 * outcome.after.estimate.value() < optimum, "{id}");
            }
            graphs.push(exhibit.network);
        }
    }
    assert!(
        puzzle("easy-").is_err() && puzzle("easy--1").is_err() && puzzle("fiendish-1").is_err()
    );
    assert!(puzzle(&Difficulty::Easy.puzzle_id(u64::MAX)).is_ok());
}

/// Teachers hand these links out, so each must give the same puzzle on every machine and in every
/// release.
#[test]
fn a_puzzles_link_always_gives_the_same_graph() {
    for (id, expected) in [
        ("easy-7", "GJ IJ DG CD CF DE FG EH BD AC JK"),
        ("medium-7", "FI DF HI CD EF GH AD EH GK IJ KL AB"),
    ] {
        let network = puzzle(id).unwrap().0.network;
        let name = |vertex: VertexId| network.vertices[vertex.index()].name();
        let edges: Vec<String> = network
            .links
            .iter()
            .map(|link| [name(link.u), name(link.v)].concat())
            .collect();
        assert_eq!(edges.join(" "), expected);
    }
}

/// A challenge on a path.
fn path(vertices: usize, alpha: f64, budget: usize) -> Project {
    Project {
        network: GraphData::numbered(vertices, (1..vertices).map(|v| (v - 1, v))),
        settings: Settings {
            alpha: Probability::new(alpha).ok(),
            budget,
            ..Settings::default()
        },
        challenge: Some(Challenge::default()),
        ..Project::default()
    }
}

fn answered(challenge: &Project, student: &str, edges: &[(usize, usize)]) -> Project {
    let edges = edges
        .iter()
        .map(|&(u, v)| (VertexId::new(u), VertexId::new(v)))
        .collect();
    let answer = Some(Answer {
        student: student.to_owned(),
        edges,
    });
    Project {
        challenge: Some(Challenge {
            answer,
            ..Challenge::default()
        }),
        ..challenge.clone()
    }
}

fn link(challenge: &Project, student: &str, edges: &[(usize, usize)]) -> String {
    format!(
        "https://example.org/lab/#{}",
        answered(challenge, student, edges)
            .to_link()
            .unwrap()
            .fragment
    )
}

fn collect_from_text(text: &str, challenge: &Project) -> Collected {
    collect(&[SourceFile::new("mail.txt", text)], challenge)
}

fn scored_students(collected: &Collected) -> Vec<&str> {
    collected
        .submissions
        .iter()
        .filter(|it| it.plan.is_some())
        .map(|it| it.student.as_str())
        .collect()
}

#[test]
fn links_are_found_however_mail_and_chat_write_them() {
    let road = path(8, 0.5, 2);
    let link_of = |student: &str| link(&road, student, &[(0, 7)]);
    let wrapped = |text: &str, width: usize, joint: &str| {
        text.as_bytes()
            .chunks(width)
            .map(|line| str::from_utf8(line).unwrap())
            .collect::<Vec<_>>()
            .join(joint)
    };
    let text = [
        format!("Dear teacher, see ({}). Thanks", link_of("Ada")),
        format!("<a href=\"{0}\">{0}</a>", link_of("Bo")),
        format!("> {}\nBest wishes", wrapped(&link_of("Cy"), 60, "\r\n> ")),
        format!(
            "https://safe.example/?url={}&data=1",
            link_of("Di").replace('#', "%23").replace('=', "%3D")
        ),
        format!("10:42,\"{}&embed\",yes", link_of("Éva")),
        format!("{}\n{}", link_of("Fu"), link_of("Gil")),
        "My project=the best one".to_owned(),
    ];
    let collected = collect_from_text(&text.join("\n"), &road);
    assert_eq!(
        scored_students(&collected),
        ["Ada", "Bo", "Cy", "Di", "Éva", "Fu", "Gil"]
    );
    assert_eq!((collected.submissions.len(), collected.repeats), (7, 1));
    assert_eq!(
        scored_students(&collect_from_text(
            &wrapped(&link_of("Hal").replace('=', "=3D"), 29, "=\r\n"),
            &road
        )),
        ["Hal"]
    );
    let utf16: Vec<u8> = format!("\u{feff}{}", link_of("Ida"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert_eq!(
        scored_students(&collect(&[SourceFile::new("notes.txt", utf16)], &road)),
        ["Ida"]
    );
}

#[test]
fn an_archive_gives_each_file_and_names_those_without_an_answer() {
    let road = path(8, 0.5, 2);
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let same = link(&road, "", &[(0, 7)]);
    let saved = answered(&road, "Cy", &[(7, 0), (2, 5)]).to_json();
    for (name, text) in [
        ("ada.txt", &*same),
        ("bo.txt", &same),
        ("cy.reachlab", &saved),
        ("di.txt", "I was ill."),
    ] {
        archive
            .start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    let collected = collect(
        &[SourceFile::new(
            "all.zip",
            archive.finish().unwrap().into_inner(),
        )],
        &road,
    );
    let rows: Vec<_> = collected
        .submissions
        .iter()
        .map(|it| (it.from.as_str(), it.plan.is_some()))
        .collect();
    assert_eq!(
        rows,
        [
            ("ada.txt", true),
            ("bo.txt", true),
            ("cy.reachlab", true),
            ("di.txt", false)
        ]
    );
    let line = |u, v, count| {
        (
            VertexId::new(u),
            VertexId::new(v),
            LineKind::Tallied { count, most: 3 },
        )
    };
    assert_eq!(collected.tally.lines, [line(0, 7, 3), line(2, 5, 1)]);
}

#[test]
fn what_does_not_answer_this_challenge_is_flagged_and_not_counted() {
    let road = path(8, 0.5, 2);
    let sourced = Project {
        settings: Settings {
            sources: vec![VertexId::new(3)],
            ..road.settings.clone()
        },
        ..road.clone()
    };
    let whole = link(&road, "x", &[(0, 7)]);
    let cases = [
        (link(&path(9, 0.5, 2), "a", &[(0, 7)]), "another graph"),
        (
            link(&path(8, 0.5, 3), "b", &[(0, 7)]),
            "another budget: 3 edges, not 2",
        ),
        (
            link(&path(8, 0.9, 2), "c", &[(0, 7)]),
            "other probabilities",
        ),
        (link(&sourced, "d", &[(0, 7)]), "other sources"),
        (
            link(&road, "e", &[(0, 7), (1, 6), (2, 5)]),
            "3 edges, for a budget of 2",
        ),
        (link(&road, "f", &[(0, 7), (7, 0)]), "an edge twice"),
        (link(&road, "g", &[(0, 1)]), "may not be added"),
        (
            format!("#{}", road.to_link().unwrap().fragment),
            "not an answer",
        ),
        (whole[..whole.len() - 40].to_owned(), "cut short"),
        ("Nothing here".to_owned(), "no link"),
    ];
    for (text, flag) in cases {
        let Collected {
            submissions, tally, ..
        } = collect_from_text(&text, &road);
        assert!(
            submissions.len() == 1 && submissions[0].flag.contains(flag),
            "{flag}: {submissions:?}"
        );
        assert!(
            submissions[0].plan.is_none() && tally.lines.is_empty(),
            "{flag}"
        );
    }
    let twice = collect_from_text(
        &[link(&road, "Sam", &[(0, 7)]), link(&road, "sam", &[(1, 6)])].join(" "),
        &road,
    );
    assert!(
        twice
            .submissions
            .iter()
            .all(|it| it.plan.is_some() && it.flag.contains("same name"))
    );
}

#[test]
fn the_answers_say_which_challenge_they_answer() {
    let road = path(8, 0.5, 2);
    let other = path(9, 0.5, 2);
    let text = [
        link(&other, "a", &[(0, 7)]),
        link(&road, "b", &[(0, 7)]),
        link(&road, "c", &[(0, 7)]),
    ]
    .join("\n");
    for (open, is_answered) in [(Project::default(), false), (other, true)] {
        let collected = collect_from_text(&text, &open);
        assert_eq!(
            (collected.commonest.as_deref(), collected.is_answered),
            (Some(&road), is_answered)
        );
    }
    assert_eq!(collect_from_text(&text, &road).commonest, None);
}

fn reach_with(project: &Project, pairs: &[(usize, usize)]) -> Estimate {
    let problem = Problem::new(&project.network, &project.settings).unwrap();
    let edge = |&(u, v): &(usize, usize)| {
        problem
            .candidate(VertexId::new(u), VertexId::new(v))
            .unwrap()
    };
    let added: Vec<Edge> = pairs.iter().map(edge).collect();
    reach(
        &problem.graph().with_edges(&added),
        problem.sources(),
        &OracleOptions::default(),
    )
    .unwrap()
    .estimate
}

#[test]
fn a_score_is_the_share_of_the_gain_at_any_probability() {
    for alpha in [1e-30, 0.5, 1.0 - 1e-6] {
        let road = path(4, alpha, 1);
        let [before, own, best] =
            [&[][..], &[(0, 2)], &[(0, 3)]].map(|pairs| reach_with(&road, pairs));
        // A path of three edges, a triangle with a tail, and a square.
        let a: f64 = alpha;
        let tailed = a * (a + a * a - a * a * a);
        let square = 2.0 * a * a - a.powi(4);
        let expected = (100.0 * (tailed - a.powi(3)) / (square - a.powi(3))).round() as u32;
        assert_eq!(
            Score::new(before, own, best).points(),
            expected,
            "α = {alpha}"
        );
        assert_eq!(Score::new(before, before, best).points(), 0);
        assert_eq!(
            (
                Score::new(before, best, best),
                Score::new(before, best, own)
            ),
            (Score::Matches, Score::Beats)
        );
    }
}

#[test]
fn in_the_gradebook_names_stay_text() {
    let escaped = [
        "=1+1",
        "+44",
        "-5",
        "@sum(A1)",
        "\t=1",
        "007",
        "1e5",
        "3/4",
        "12.50",
        "MAR1",
        "true",
        "1234567890123456",
    ];
    let unchanged = [
        "Ada",
        "20231234",
        "O'Neil, \"Bo\"",
        "a;=1+1",
        "Team 4",
        "May",
        "李雷",
    ];
    let result = Some((40, reach_with(&path(3, 0.5, 1), &[])));
    let grade = |name: &&str| Grade {
        student: (*name).into(),
        result,
        plan: "0–2".into(),
        flag: String::new(),
        from: "=x".into(),
    };
    let text = gradebook(
        &escaped
            .iter()
            .chain(&unchanged)
            .map(grade)
            .collect::<Vec<_>>(),
    );
    let rows: Vec<csv::StringRecord> = csv::Reader::from_reader(text.as_bytes())
        .records()
        .map(Result::unwrap)
        .collect();
    let expected = escaped
        .iter()
        .map(|name| format!("'{}", name.trim()))
        .chain(unchanged.map(str::to_owned));
    assert_eq!(
        rows.iter().map(|row| row[0].to_owned()).collect::<Vec<_>>(),
        expected.collect::<Vec<_>>()
    );
    assert_eq!(
        [&rows[0][1], &rows[0][5], &rows[0][7]],
        ["40", "0–2", "'=x"]
    );
    assert!(
        (rows[0][2].parse::<f64>().unwrap() - 0.25).abs() < 1e-12 && text.contains("\"a;=1+1\"")
    );
}

#[test]
fn a_qr_code_holds_as_much_as_the_page_says() {
    assert_eq!(QrCode::new(&"x".repeat(LONGEST_QR_TEXT)).unwrap().size, 177);
    assert!(QrCode::new(&"x".repeat(LONGEST_QR_TEXT + 1)).is_err());
    // The finder pattern in the corner is a ring around a square.
    let code = QrCode::new("https://example.org/#lesson=worlds.1").unwrap();
    let is_dark = |x: i32, y: i32| code.path.contains(&format!("M{x} {y}h"));
    assert_eq!(
        [0, 1, 2, 3, 4, 5, 6, 7].map(|x| is_dark(x, 3)),
        [true, false, true, true, true, false, true, false]
    );
}
