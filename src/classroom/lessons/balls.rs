//! From k-center to ball packing.

use std::f64::consts::LN_10;

use super::prelude::*;
use crate::augment::Mark;
use crate::classroom::ClassroomError;
use crate::classroom::slide::written_count;
use crate::graph::{Sources, VertexId};
use crate::text::percent;

pub static LESSON: Lesson = Lesson {
    id: "balls",
    title: "From k-center to ball packing",
    summary: "Cover the graph with balls, join their centres, and see what the proof is worth.",
    thumbnail: "renater",
    screens: &[k_center, packing, as_proved, promise],
};

fn backbone() -> Result<LessonSetup> {
    LessonSetup::new(Recipe::new("renater"), 0.8, 3)
}

fn ball_caption(setup: &LessonSetup, ball: &[VertexId]) -> String {
    format!(
        "The ball holds {} of the {} cities.",
        ball.len(),
        setup.problem.graph().vertex_count()
    )
}

fn k_center(_: Option<&str>) -> Result<Slide> {
    let setup = backbone()?;
    let graph = setup.problem.graph();
    let run = setup.run_as_proved("k-center")?;
    let search_oracle = setup.search_oracle();
    let first = search_oracle.hub(&Sources::All);
    let budget = setup.problem.max_edges();
    let row = search_oracle.row(first);
    let name = setup.name(first);
    let farthest = graph
        .vertex_ids()
        .max_by(|a, b| row[a.index()].total_cmp(&row[b.index()]))
        .unwrap_or(first);
    // The other two are much farther away on the map.
    let offered = [setup.vertex("Lille")?, farthest, setup.vertex("Marseille")?];
    let scored = offered.map(|vertex| (setup.name(vertex).to_owned(), row[vertex.index()]));
    let figure = |vertex| {
        Ok(Figure::of(
            format!("{name} to {}", setup.name(vertex)),
            setup.proximity(&[], first, vertex)?,
        ))
    };
    let levels = [0.95, 0.9, 0.85, 0.8, 0.75, 0.7];
    let balls = Cases::balls(
        &setup,
        &[first],
        &levels,
        &scene_focused_on(offered),
        |ball| ball_caption(&setup, ball),
    );
    Ok(Slide {
        title: "Cover it with balls".into(),
        text: format!(
            "We want the centres of $2k$ small balls that cover the graph. That is the \
             **k-center** problem, and a simple rule does well: keep taking the vertex with the \
             least proximity to the centres so far.\n\nThis is France's research network. The \
             first centre is {name}."
        ),
        typed: None,
        exhibit: setup.exhibit().with_cases(balls),
        prediction: Prediction::highest(
            format!("Which city has the least proximity to {name}, and so comes next?"),
            scored,
        )
        .by_tapping(offered.map(|city| (city, city))),
        figures: offered.into_iter().map(figure).collect::<Result<_>>()?,
        explanation: format!(
            "Routes count, not kilometres. Play the steps: they end with a **star**, an edge from \
             one centre to each other one, so any message can go by way of two centres. The reach \
             goes from {} to {}.\n\nBut $2k$ centres take $2k-1$ edges: {} for a budget of \
             {budget}.",
            run.outcome.before.estimate.headline(),
            run.outcome.after.estimate.headline(),
            run.outcome.added.len()
        ),
        revealed: setup.exhibit().playing(run),
    })
}

fn packing(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(Recipe::new("path").with("vertices", 28), 0.2, 3)?;
    let run = setup.run_as_proved("ball-packing")?;

    // One step of the run has the two colour classes, and an earlier one has all the balls.
    let scenes = || run.outcome.steps.iter().map(|step| &step.scene);
    let chosen_count = |scene: &Scene| {
        let marks = scene.marks.iter();
        marks.filter(|(_, mark)| *mark == Mark::Chosen).count()
    };
    let mut classes = scenes()
        .find(|scene| chosen_count(scene) > 0)
        .ok_or_else(|| ClassroomError("the run coloured no forest".to_owned()))?
        .clone();
    if let Some(fullest) = scenes().max_by_key(|scene| scene.balls.len()) {
        classes.balls.clone_from(&fullest.balls);
    }
    let balls = classes.balls.len();
    let chosen = chosen_count(&classes);
    let centres = classes.balls.iter().map(|ball| ball.centre);
    let packed = classes.clone().marking(centres, Mark::Centre);

    let cases = vec![
        Case::new(
            "The classes",
            format!("The {chosen} marked centres are the smaller class."),
            classes.clone(),
        ),
        Case::new(
            "The star",
            "Each other centre is one line away from it.",
            Scene {
                added: run.outcome.added.clone(),
                ..classes
            },
        ),
    ];
    Ok(Slide {
        title: "Every other centre".into(),
        text: format!(
            "**Ball packing** takes each new centre just outside the balls so far. Here it has \
             taken {balls}. Balls overlap, so each vertex shows its nearest centre.\n\nA line, \
             which is no edge, links each centre to a neighbour that old edges keep close. Put \
             them in two classes by turns. Only the smaller needs a star: the others are close to \
             it."
        ),
        typed: None,
        exhibit: setup.exhibit().showing(packed),
        prediction: Prediction::among(
            "How many new edges does a star on the smaller class take?",
            chosen as f64 - 1.0,
            &[1.0, chosen as f64, balls as f64 - 1.0],
            written_count,
        ),
        figures: vec![
            Figure::new(
                "Centres in the smaller class",
                format!("{chosen} of {balls}"),
            ),
            Figure::of("Reach before", run.outcome.before.estimate),
            Figure::of("Reach after", run.outcome.after.estimate),
        ],
        explanation: "Picture the best $k$ edges. One can prove that if the balls are large \
                      enough (next screen), each of those edges' $2k$ ends is near one centre at \
                      most, and at most one has no end near: two would stay far apart, like the \
                      spider's feet.\n\nSo there are $2k+1$ centres at most. The smaller class \
                      has at most $k$, and its star is within the budget."
            .into(),
        revealed: setup
            .exhibit()
            .with_cases(Cases::buttons("Show", cases).starting_at(1)),
    })
}

fn as_proved(_: Option<&str>) -> Result<Slide> {
    let setup = backbone()?;
    let proved = setup.run_as_proved("ball-packing")?;
    let full = setup.run_at_full_budget("ball-packing")?.outcome;
    let k = setup.problem.max_edges();
    let first = setup.search_oracle().hub(&Sources::All);
    let max_threshold = 1.0 / (4 * k * k) as f64;
    let levels = [0.9, 0.8, 0.7, 0.5, 0.25, 0.1, max_threshold];
    let balls = Cases::balls(&setup, &[first], &levels, &Scene::default(), |ball| {
        ball_caption(&setup, ball)
    });
    Ok(Slide {
        title: "To the letter".into(),
        text: format!(
            "How large should the balls be? Let $\\beta^*$ be the best reach that $k$ edges can \
             give. In the proof, a ball holds every vertex whose proximity to its centre is at \
             least the **threshold**\n\n$\\mu = \\dfrac{{\\beta^*}}{{4k^2}}$\n\nBack in France $k \
             = {k}$, and $\\beta^*$ is at most 1."
        ),
        typed: None,
        exhibit: setup.exhibit().with_cases(balls),
        prediction: Prediction::among(
            "With that threshold, how many edges does ball packing add?",
            proved.outcome.added.len() as f64,
            &[0.0, k as f64 - 1.0, k as f64],
            written_count,
        ),
        figures: vec![
            Figure::new(
                "The threshold is at most",
                written_probability(max_threshold),
            ),
            Figure::of("Reach with that threshold", proved.outcome.after.estimate),
            Figure::of("Reach at full budget", full.after.estimate),
        ],
        explanation: "The first ball swallows the graph, so there is nothing to join. The proof \
                      is not broken: the network had the reach that it promises before we \
                      began.\n\nSo Reachlab has a second mode, **full budget**. It tries many \
                      thresholds, spends any edges left on other centres, and keeps the best plan."
            .into(),
        revealed: setup.exhibit().playing(proved),
    })
}

fn promise(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(Recipe::new("path").with("vertices", 32), 0.3, 3)?;
    let proved = setup.run_as_proved("ball-packing")?;
    let best = setup.run_best_quickly()?.after.estimate;
    let guarantee = proved.guarantee()?;
    let log10_promise = guarantee.log10_floor(best.log10());
    Ok(Slide {
        title: "What the promise is worth".into(),
        text: format!(
            "On a long path with weak edges, ball packing does add edges. Its theorem promises a \
             reach of\n\n${}$\n\nHere $\\beta^*$ is the best reach that $k$ edges can give, about \
             {}, and $\\varepsilon = {}$ is for not knowing it: we search in steps of 10% for the \
             highest guess whose star fits the budget, however far above $\\beta^*$. The promise \
             is {}.",
            guarantee.latex.replace(r"\alpha_{\min}", r"\alpha"),
            best.headline(),
            proved.options.epsilon,
            percent(log10_promise * LN_10)
        ),
        typed: None,
        exhibit: setup.exhibit(),
        prediction: Prediction::nearest(
            "How does the reach that it gets compare with the promise?",
            proved.outcome.after.estimate.log10() - log10_promise,
            [
                ("About the same", 0.0),
                ("A thousand times higher", 3.0),
                ("Over a million times higher", 9.0),
            ],
        ),
        figures: vec![
            Figure::new("Promised", percent(log10_promise * LN_10)),
            Figure::of("Before", proved.outcome.before.estimate),
            Figure::of("With ball packing's edges", proved.outcome.after.estimate),
            Figure::of("With the best plan found", best),
        ],
        explanation: "A fourth power of the reach is only four times the distance $-\\ln P$, and \
                      the promise holds on every graph there is. That is the achievement.\n\nIt \
                      is no forecast: here even the graph with no new edge beats the promise. To \
                      know what you get, run the methods."
            .into(),
        revealed: setup.exhibit().playing(proved),
    })
}
