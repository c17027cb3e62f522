//! The lessons and the puzzles.

use reachlab::internal::augment::{AugmentOptions, LineKind, Mark, improve, optimal};
use reachlab::internal::classroom::{
    Cases, Exhibit, LESSONS, PUZZLES, Score, Slide, Widget, puzzle, slide,
};
use reachlab::internal::graph::{Coordinates, Problem, Vertex};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

/// For each screen, the answer that its closing words take for granted.
const ANSWERS: [(&str, &[&str]); 8] = [
    ("worlds", &["12.5%", "23.4%", "It is lower", "Thousands"]),
    (
        "reach",
        &[
            "12 and 17, 3 edges apart",
            "It rises",
            "It is higher",
            "All of them",
        ],
    ),
    (
        "nearness",
        &["6–17", "About half", "3", "Less often than that"],
    ),
    ("balls", &["Brest", "2", "0", "Over a million times higher"]),
    (
        "stars",
        &[
            "By a larger factor",
            "They are worse",
            "By a smaller factor",
            "Most of it, or more",
            "6–18",
        ],
    ),
    ("witnesses", &["13", "0–3", "More", "More than the budget"]),
    (
        "hardness",
        &["2", "Little or none", "It grows", "It is higher"],
    ),
    (
        "backbone",
        &["Corte", "Corte–Nice, 218 km", "About a minute"],
    ),
];

fn answer(slide: &Slide) -> &str {
    &slide.prediction.choices[slide.prediction.right]
}

#[test]
fn what_each_screen_computes_is_what_its_words_say() {
    assert_eq!(
        LESSONS.iter().map(|lesson| lesson.id).collect::<Vec<_>>(),
        ANSWERS.map(|(id, _)| id)
    );
    for (lesson, (id, answers)) in LESSONS.iter().zip(ANSWERS) {
        let slides: Vec<Slide> = (0..lesson.screens.len())
            .map(|screen| slide(id, screen, None).unwrap())
            .collect();
        assert_eq!(
            slides.iter().map(answer).collect::<Vec<_>>(),
            answers,
            "{id}"
        );
        for slide in slides {
            assert!(
                slide.prediction.choices.len() >= 2 && !slide.figures.is_empty(),
                "{}",
                slide.title
            );
            for text in [&slide.text, &slide.explanation] {
                assert!(
                    text.matches('$').count() % 2 == 0 && text.matches("**").count() % 2 == 0,
                    "{text}"
                );
            }
            for exhibit in [slide.exhibit, slide.revealed] {
                Problem::new(&exhibit.network, &exhibit.settings)
                    .unwrap()
                    .graph()
                    .check_new(&exhibit.plan)
                    .unwrap();
            }
        }
    }
}

fn cases(exhibit: &Exhibit) -> Option<&Cases> {
    if let Some(Widget::Cases(cases)) = &exhibit.widget {
        Some(cases)
    } else {
        None
    }
}

#[test]
fn what_a_screen_offers_is_drawn_and_what_it_names_is_defined() {
    for lesson in LESSONS {
        let slides: Vec<Slide> = (0..lesson.screens.len())
            .map(|at| slide(lesson.id, at, None).unwrap())
            .collect();
        assert!(
            slides
                .iter()
                .any(|slide| cases(&slide.exhibit).or(cases(&slide.revealed)).is_some()),
            "{}",
            lesson.id
        );
        for Slide {
            title,
            text,
            explanation,
            prediction,
            exhibit,
            revealed,
            ..
        } in slides
        {
            let scene = cases(&exhibit)
                .map(|cases| cases.all[cases.first].scene.clone())
                .or(exhibit.scene.clone());
            let scene = scene.unwrap_or_default();
            let names_edges = prediction.choices.iter().any(|choice| choice.contains('–'));
            assert!(
                prediction.targets.len() == prediction.choices.len() || !names_edges,
                "{title}"
            );
            for (u, v) in prediction.targets {
                let is_drawn = scene.lines.contains(&(u, v, LineKind::Offered));
                assert!(
                    is_drawn || u == v && scene.marks.contains(&(u, Mark::Focus)),
                    "{title}"
                );
            }
            let words = format!("{text} {explanation}");
            assert!(
                ["the paper", "The paper", "the search", r"\alpha_"]
                    .iter()
                    .all(|term| !words.contains(term)),
                "{title}"
            );
            assert!(
                !words.contains(r"\varepsilon") || words.contains(r"\varepsilon ="),
                "{title}"
            );
            assert!(
                !words.contains(r"\beta^*")
                    || words.contains("best reach")
                    || words.contains("best plan"),
                "{title}"
            );
            assert!(
                !(exhibit.coloured || lesson.id == "worlds" && revealed.coloured),
                "{title}"
            );
        }
    }
}

#[test]
fn the_pictures_hold_what_the_words_count() {
    let lines = |cases: &Cases, at: usize, kind| {
        cases.all[at]
            .scene
            .lines
            .iter()
            .filter(|line| line.2 == kind)
            .count()
    };
    let path = slide("worlds", 0, None).unwrap();
    let worlds = cases(&path.exhibit).unwrap();
    let mut working: Vec<usize> = (0..worlds.all.len())
        .map(|at| lines(worlds, at, LineKind::Working))
        .collect();
    working.sort_unstable();
    assert_eq!(working, [0, 1, 1, 1, 2, 2, 2, 3]);
    // A 3 by 3 grid has twelve self-avoiding walks between opposite corners.
    let grid = slide("worlds", 2, None).unwrap();
    assert_eq!(cases(&grid.exhibit).unwrap().all.len(), 12);

    let spider = slide("nearness", 1, None).unwrap();
    let sizes = cases(&spider.exhibit)
        .unwrap()
        .all
        .iter()
        .map(|case| case.scene.balls[0].members.len());
    assert_eq!(sizes.collect::<Vec<_>>(), [1, 6, 11, 16, 21]);

    let packing = slide("balls", 1, None).unwrap();
    let scene = packing.exhibit.scene.unwrap();
    assert!(
        packing
            .text
            .contains(&format!("taken {}.", scene.balls.len()))
            && scene.lines.len() + 1 == scene.balls.len()
    );

    // On a ring of eight at 0.5, the pairs three and four edges apart are below 20%.
    let ring = slide("witnesses", 1, None).unwrap();
    let rounds = cases(&ring.revealed).unwrap();
    let served: usize = (0..rounds.all.len())
        .map(|at| lines(rounds, at, LineKind::Covered))
        .sum();
    assert_eq!((lines(rounds, 0, LineKind::Active), served), (8 + 4, 8 + 4));
    assert!(
        ring.text.contains("the 12 pairs") && rounds.all.len() - 1 <= ring.exhibit.settings.budget
    );
}

#[test]
fn typed_sets_change_the_answers_and_never_get_into_the_text() {
    for (sets, cover) in [
        ("x", "1"),
        ("a b; c d; e f; a c e", "3"),
        ("$<b>$ **; ** p; p S1", "2"),
    ] {
        assert_eq!(answer(&slide("hardness", 0, Some(sets)).unwrap()), cover);
        for screen in 0..4 {
            let slide = slide("hardness", screen, Some(sets)).unwrap();
            let figures = slide
                .figures
                .iter()
                .flat_map(|figure| [&figure.label, &figure.value]);
            assert!(
                figures
                    .chain([&slide.text, &slide.explanation])
                    .all(|text| !text.contains("<b>") && !text.contains("NaN"))
            );
        }
    }
    let error = |sets| slide("hardness", 0, Some(sets)).unwrap_err().0;
    assert!(error("a;b;c;d;e;f;g").contains("up to 6 sets"));
    assert!(error(" ").contains("sets must list"));
    assert!(
        slide("hardness", 9, None).is_err()
            && slide("algebra", 0, None).is_err()
            && puzzle("maze").is_err()
    );
}

#[test]
fn where_the_paths_of_typed_sets_cross_no_two_vertices_meet() {
    let place = |vertex: &Vertex| match vertex.coordinates {
        Some(Coordinates::Plane { x, y }) => (x, y),
        _ => panic!("{} has no place", vertex.id),
    };
    for sets in [
        "a b; a b",
        "a b; c d; e f; a c e",
        "a b c; c a; b a",
        "a b c d; d c b a; a d",
    ] {
        let places: Vec<_> = slide("hardness", 1, Some(sets))
            .unwrap()
            .exhibit
            .network
            .vertices
            .iter()
            .map(place)
            .collect();
        for (index, a) in places.iter().enumerate() {
            assert!(
                places[..index]
                    .iter()
                    .all(|b| (a.0 - b.0).hypot(a.1 - b.1) > 0.39),
                "{sets}: {a:?}"
            );
        }
    }
}

#[test]
fn in_every_puzzle_the_obvious_move_is_not_the_best() {
    assert_eq!(PUZZLES.len(), 7);
    for known in PUZZLES.iter().filter(|known| known.id != "cable") {
        let (exhibit, prompt) = puzzle(known.id).unwrap();
        assert!(
            prompt.contains(&format!("probability {}", exhibit.settings.alpha.unwrap())),
            "{prompt}"
        );
        let problem = Problem::new(&exhibit.network, &exhibit.settings).unwrap();
        let optimum = (-optimal::solve(&problem, &[], u64::MAX).unwrap().distance).exp();
        // Join the worst pair, join the pair that is most edges apart, or join the worst vertex to
        // the middle.
        for obvious in ["bc-chord", "diam-chord", "bc-one"] {
            let options = AugmentOptions {
                algorithm: obvious.to_owned(),
                ..AugmentOptions::default()
            };
            let reach = improve(&problem, &options, &mut |_| {})
                .unwrap()
                .after
                .estimate;
            assert!(
                reach.is_exact() && 1.15 * reach.value() < optimum,
                "{obvious} gets {reach} of {optimum} in {}",
                known.id
            );
        }
    }
}

#[test]
fn with_one_drum_of_cable_the_most_gain_for_its_length_is_not_the_best() {
    let exhibit = puzzle("cable").unwrap().0;
    let problem = Problem::new(&exhibit.network, &exhibit.settings).unwrap();
    let [optimum, obvious] = ["optimal", "gain-per-cost"].map(|id| {
        let options = AugmentOptions {
            algorithm: id.to_owned(),
            ..AugmentOptions::default()
        };
        improve(&problem, &options, &mut |_| {}).unwrap()
    });
    assert!(optimum.optimal && obvious.spent < optimum.spent);
    let before = optimum.before.estimate;
    let score = Score::new(before, obvious.after.estimate, optimum.after.estimate);
    assert!(score.points() < 85);
    // As the prompt says, Malta is in the worst pair and no link to it is affordable.
    let malta = exhibit.network.find("MT").unwrap();
    let (u, v) = optimum.before.worst_pair;
    assert!([u, v].contains(&malta));
    let mut to_malta = problem
        .graph()
        .vertex_ids()
        .filter_map(|other| problem.candidate(malta, other));
    assert!(to_malta.all(|edge| !problem.fits(&[edge])));
}
