//! Why plain greedy fails, and how stars mend it.

use super::prelude::*;
use crate::augment::{Chart, Mark};
use crate::classroom::ClassroomError;
use crate::classroom::slide::written_factor;
use crate::oracle::Estimate;

pub static LESSON: Lesson = Lesson {
    id: "stars",
    title: "Greedy, and how stars save it",
    summary: "The reach has no diminishing returns. A hub's proximity does, if every new edge \
              starts there.",
    thumbnail: "subdivided-star",
    screens: &[
        growing_returns,
        plain_greedy,
        diminishing_returns,
        star_lemma,
        star_greedy,
    ],
};

const GAIN_CHOICES: [&str; 3] = [
    "By a smaller factor",
    "By the same factor",
    "By a larger factor",
];

fn three_legs() -> Result<LessonSetup> {
    LessonSetup::new(Recipe::new("subdivided-star"), 0.5, 2)
}

const EDGE_COUNT_LABELS: [&str; 3] = ["None", "The first", "Both"];

/// A value with no edge, one and two, and the factor that each edge brings by itself.
fn gain_figures([none, one, two]: [Estimate; 3]) -> Vec<Figure> {
    vec![
        Figure::of("No new edge", none),
        Figure::of(
            format!(
                "The first edge, {}",
                written_factor(one.value() / none.value())
            ),
            one,
        ),
        Figure::of(
            format!(
                "Then the second, a further {}",
                written_factor(two.value() / one.value())
            ),
            two,
        ),
    ]
}

fn growing_returns(_: Option<&str>) -> Result<Slide> {
    let setup = three_legs()?;
    let added = &setup.solution;
    let none = setup.reach(&[])?;
    let one = setup.reach(&added[..1])?;
    let two = setup.reach(added)?;
    let first = one.value() / none.value();
    let second = two.value() / one.value();
    let cases = (0..3)
        .map(|count| setup.plan_case(EDGE_COUNT_LABELS[count], &added[..count]))
        .collect::<Result<_>>()?;
    Ok(Slide {
        title: "Returns that grow".into(),
        text: format!(
            "A greedy algorithm takes the best next step. It does well when returns diminish: the \
             more you have, the less one more adds. Such a function is **submodular**.\n\nHere \
             the edge {} multiplies the reach by {first:.2}. Next comes its mirror image, the \
             dashed {}.",
            setup.edge_name(&added[0]),
            setup.edge_name(&added[1])
        ),
        typed: None,
        exhibit: setup
            .exhibit_with_few_labels()
            .adding(&added[..1])
            .offering(&added[1..]),
        prediction: Prediction::comparing(
            "How does the second edge raise the reach?",
            second,
            first,
            GAIN_CHOICES,
        ),
        figures: gain_figures([none, one, two]),
        explanation: "The first edge leaves one leg out, and the reach is set by whoever is left \
                      out. The second collects the reward for both.\n\nSo the reach is not \
                      submodular, nor is its logarithm, even when the new edges share an end, as \
                      these do."
            .into(),
        revealed: setup
            .exhibit_with_few_labels()
            .with_cases(Cases::buttons("New edges", cases).starting_at(2)),
    })
}

fn plain_greedy(_: Option<&str>) -> Result<Slide> {
    let setup = three_legs()?;
    let first = setup.optimum(&[], 1)?;
    let both = setup.optimum(&first, 1)?;
    let best = setup.optimum(&[], 2)?;
    let greedy = setup.reach(&both)?;
    let optimum = setup.reach(&best)?;
    let cases = vec![
        setup.plan_case("Greedy's two", &both)?,
        setup.plan_case("The best two", &best)?,
    ];
    Ok(Slide {
        title: "Greedy goes wrong".into(),
        text: format!(
            "Try every possible edge and keep the best. That joins two feet, for a reach of {}. \
             Plain greedy now does the same again for its second edge.",
            setup.reach(&first)?.headline()
        ),
        typed: None,
        exhibit: setup.exhibit_with_few_labels().adding(&first),
        prediction: Prediction::comparing(
            "How do greedy's two edges compare with the best two?",
            greedy.value(),
            optimum.value(),
            ["They are worse", "They are as good", "They are better"],
        ),
        figures: vec![
            Figure::of("Best edge, then best edge", greedy),
            Figure::of("Best two edges", optimum),
        ],
        explanation: "An edge that is best alone need not belong to the best pair. Without \
                      diminishing returns, the usual proof that greedy comes close has nothing to \
                      stand on."
            .into(),
        revealed: setup
            .exhibit_with_few_labels()
            .with_cases(Cases::buttons("Compare", cases).starting_at(1)),
    })
}

fn diminishing_returns(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(Recipe::new("cycle").with("vertices", 18), 0.6, 2)?;
    let added = [setup.edge("0", "7")?, setup.edge("0", "11")?];
    let target = setup.vertex("9")?;
    let hub = added[0].u;
    let none = setup.proximity(&[], hub, target)?;
    let one = setup.proximity(&added[..1], hub, target)?;
    let two = setup.proximity(&added, hub, target)?;
    let first = one.value() / none.value();
    let second = two.value() / one.value();
    let marked = scene_focused_on([target]).marking([hub], Mark::Hub);
    let case = |(count, proximity): (usize, &Estimate)| {
        let caption = format!(
            "The hub's proximity to {} is {}.",
            setup.name(target),
            proximity.headline()
        );
        Case::new(
            EDGE_COUNT_LABELS[count],
            caption,
            Scene {
                added: added[..count].to_vec(),
                ..marked.clone()
            },
        )
    };
    let cases = [none, one, two].iter().enumerate().map(case).collect();
    Ok(Slide {
        title: "All from one hub".into(),
        text: format!(
            "Let every new edge start at one vertex, the **hub** {}, so that they form a \
             **star**. And in place of the reach, watch the hub's own proximity to one vertex, \
             here {}.\n\nThe edge {} multiplies that by {first:.1}. Next comes its mirror image, \
             the dashed {}.",
            setup.name(hub),
            setup.name(target),
            setup.edge_name(&added[0]),
            setup.edge_name(&added[1])
        ),
        typed: None,
        exhibit: setup
            .exhibit()
            .showing(marked.clone())
            .adding(&added[..1])
            .offering(&added[1..]),
        prediction: Prediction::comparing(
            "How does the second edge raise that proximity?",
            second,
            first,
            GAIN_CHOICES,
        ),
        figures: gain_figures([none, one, two]),
        explanation: "A route from the hub uses at most one of the hub's edges, so they are \
                      rivals and never partners.\n\nFor the edges of a star, $\\ln P(\\text{hub}, \
                      v)$ is submodular in every graph. The reach still is not."
            .into(),
        revealed: setup
            .exhibit()
            .with_cases(Cases::buttons("New edges", cases).starting_at(2)),
    })
}

fn star_lemma(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(
        Recipe::new("star-of-solution").with("solution", "0 9; 3 12; 6 15"),
        0.6,
        3,
    )?;
    let chords = [
        setup.edge("0", "9")?,
        setup.edge("3", "12")?,
        setup.edge("6", "15")?,
    ];
    let k = chords.len();
    let of_chords = setup.reach(&chords)?;
    let of_star = setup.reach(&setup.solution)?;
    let promised_fraction = setup.alpha * setup.alpha / (12 * k * k) as f64;
    let cases = vec![
        setup.plan_case("The edges", &chords)?,
        setup.plan_case("Their star", &setup.solution)?,
    ];
    Ok(Slide {
        title: "What a star gives up".into(),
        text: format!(
            "But the best plan is seldom a star. The **star lemma** trades any $k$ edges for a \
             star from one of their ends to all the others. It promises that the star keeps a \
             share $\\alpha^2 / (12k^2)$ of their reach.\n\nThese {k} edges give a reach of {}, \
             and that share is {}.",
            of_chords.headline(),
            written_probability(promised_fraction)
        ),
        typed: None,
        exhibit: setup.exhibit().adding(&chords),
        prediction: Prediction::nearest(
            "How much of their reach does the star really keep?",
            libm::log10(of_star.value() / of_chords.value()),
            [
                ("Barely what is promised", libm::log10(promised_fraction)),
                ("About a tenth", -1.0),
                ("Most of it, or more", 0.0),
            ],
        ),
        figures: vec![
            Figure::of(format!("The {k} edges"), of_chords),
            Figure::of(
                format!("The star of {} edges", setup.solution.len()),
                of_star,
            ),
            Figure::new("Share promised", written_probability(promised_fraction)),
            Figure::new(
                "Share kept",
                format!("{:.0}%", 100.0 * of_star.value() / of_chords.value()),
            ),
        ],
        explanation: "A message can replace any of the edges by two, by way of the hub, and one \
                      can prove, with the splitting lemma, that little is lost. So a good star \
                      always exists, with up to $2k-1$ edges, and we may as well look for one."
            .into(),
        revealed: setup
            .exhibit()
            .with_cases(Cases::buttons("Compare", cases).starting_at(1)),
    })
}

fn star_greedy(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(Recipe::new("cycle").with("vertices", 24), 0.6, 4)?;
    let run = setup.run_at_full_budget("star-greedy")?;
    let Some(Chart::Series { values, .. }) = run
        .outcome
        .steps
        .last()
        .and_then(|step| step.scene.chart.clone())
    else {
        return Err(ClassroomError("the run recorded no potential".to_owned()));
    };
    let added = &run.outcome.added;
    let hub = added[0].u;
    // The choices are sorted by their far ends, so that the order gives nothing away.
    let mut offers = added.clone();
    offers.sort_by_key(|edge| edge.v);
    let scored = offers.iter().map(|edge| {
        let score = if *edge == added[0] { 1.0 } else { 0.0 };
        (setup.edge_name(edge), score)
    });
    let mut figures = Vec::new();
    for (position, edge) in added.iter().enumerate() {
        let name = setup.edge_name(edge);
        let label = format!(r"Edge {}, {name}, lowers $\Psi$ by", position + 1);
        let drop = values[position] - values[position + 1];
        figures.push(Figure::new(label, format!("{drop:.1}")));
    }
    let remaining = values[values.len() - 1];
    figures.push(Figure::new("That leaves", format!("{remaining:.1}")));
    Ok(Slide {
        title: "Star greedy".into(),
        text: "Set a target $\\beta'$ for the reach. For each pair $i, j$ below it, see how far \
               the way through the hub $u$ falls short, and add these up into a \
               **potential**:\n\n$\\Psi = \\sum_{i,j} \\max\\left(0,\\ \\ln \
               \\dfrac{\\beta'}{P(i,u)\\,P(u,j)}\\right)$\n\nAt $\\Psi = 0$ all pairs meet it. \
               Keep adding the edge at $u$ that lowers $\\Psi$ most."
            .into(),
        typed: None,
        exhibit: setup
            .exhibit()
            .showing(Scene::default().marking([hub], Mark::Hub))
            .offering(&offers),
        prediction: Prediction::highest(
            "It ends up with the dashed edges. Which does it take first?",
            scored,
        )
        .by_tapping(endpoints(&offers)),
        figures,
        explanation: "Returns diminish, since $\\Psi$ uses only the hub's proximities. We stop at \
                      the budget, just short of the target.\n\nOne can prove that $O(k \\log n)$ \
                      edges, on $n$ vertices, meet a target that is a share of the best reach, \
                      and not of its fourth power."
            .into(),
        revealed: setup.exhibit().playing(run),
    })
}
