//! Witnesses and hitting sets.

use super::prelude::*;
use crate::classroom::ClassroomError;
use crate::classroom::slide::written_count;
use crate::graph::{Edge, VertexId};
use crate::text::counted;

pub static LESSON: Lesson = Lesson {
    id: "witnesses",
    title: "Witnesses and hitting sets",
    summary: "Give each far pair an edge or three of its own, and share them out greedily.",
    thumbnail: "cycle",
    screens: &[a_witness, hitting_set, three_edges, the_bill],
};

/// The proximity that the first two screens want for every pair.
const TARGET: f64 = 0.2;

fn a_witness(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(Recipe::new("cycle").with("vertices", 14), 0.6, 1)?;
    let u = setup.vertex("0")?;
    let v = setup.vertex("7")?;
    let mut witnesses = Vec::new();
    for edge in setup.problem.all_candidates() {
        if setup.proximity(&[edge], u, v)?.value() >= TARGET {
            witnesses.push(edge);
        }
    }
    let all = setup.problem.candidate_count();
    let scene = scene_focused_on([u, v]).with_lines(endpoints(&witnesses), LineKind::Witness);
    let case = |(from, to): (&str, &str)| {
        let edge = setup.edge(from, to)?;
        let verdict = if witnesses.contains(&edge) {
            "a witness"
        } else {
            "no witness"
        };
        let caption = format!(
            "Alone it gives them {}, so it is {verdict}.",
            setup.proximity(&[edge], u, v)?.headline()
        );
        Ok(Case::new(
            setup.edge_name(&edge),
            caption,
            Scene {
                added: vec![edge],
                ..scene_focused_on([u, v])
            },
        ))
    };
    let cases = [("0", "7"), ("0", "5"), ("1", "8"), ("2", "8"), ("3", "10")]
        .into_iter()
        .map(case)
        .collect::<Result<_>>()?;
    Ok(Slide {
        title: "One edge is enough".into(),
        text: format!(
            "Every edge, old or new, works with probability $\\alpha = {}$. Vertices {} and {} \
             have proximity {}, and our **target** is {}.\n\nA **witness** for them is a new edge \
             that lifts them to the target all by itself. The edge between them is a witness.",
            setup.alpha,
            setup.name(u),
            setup.name(v),
            setup.proximity(&[], u, v)?.headline(),
            written_probability(TARGET)
        ),
        typed: None,
        exhibit: setup
            .exhibit()
            .with_cases(Cases::buttons("Try an edge", cases)),
        prediction: Prediction::among(
            format!("How many of the {all} possible edges are witnesses for this pair?"),
            witnesses.len() as f64,
            &[1.0, 3.0, (all / 2) as f64],
            written_count,
        ),
        figures: vec![Figure::new(
            "Witnesses",
            format!("{} of {all}", witnesses.len()),
        )],
        explanation: "All of them are drawn: each runs from near the one to near the \
                      other.\n\nEvery pair below the target has such a set of witnesses, and the \
                      sets of nearby pairs overlap."
            .into(),
        revealed: setup.exhibit().showing(scene),
    })
}

type Pair = (VertexId, VertexId);

/// Those of `pairs` that are below the target with the edges `added`.
fn below_target(setup: &LessonSetup, added: &[Edge], pairs: &[Pair]) -> Result<Vec<Pair>> {
    let mut below = Vec::new();
    for &(u, v) in pairs {
        if setup.proximity(added, u, v)?.value() < TARGET {
            below.push((u, v));
        }
    }
    Ok(below)
}

/// The edge that is a witness for the most of the `waiting` pairs, and the pairs that it leaves.
fn best_witness(setup: &LessonSetup, waiting: &[Pair]) -> Result<(Edge, Vec<Pair>)> {
    let mut tried = Vec::new();
    for edge in setup.problem.all_candidates() {
        tried.push((edge, below_target(setup, &[edge], waiting)?));
    }
    let best = tried.into_iter().min_by_key(|(_, left)| left.len());
    best.filter(|(_, left)| left.len() < waiting.len())
        .ok_or_else(|| ClassroomError("a pair has no witness".to_owned()))
}

fn hitting_set(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(Recipe::new("cycle").with("vertices", 8), 0.5, 2)?;
    let graph = setup.problem.graph();
    let all: Vec<Pair> = graph
        .vertex_ids()
        .flat_map(|u| graph.vertex_ids().take(u.index()).map(move |v| (v, u)))
        .collect();
    let active = below_target(&setup, &[], &all)?;
    let unserved =
        |pairs: &[Pair]| Scene::default().with_lines(pairs.iter().copied(), LineKind::Active);
    let mut cases = vec![Case::new(
        "None",
        format!("{} need a witness.", counted(active.len(), "pair")),
        unserved(&active),
    )];

    // Run the greedy algorithm, with a picture and a figure for each round.
    let mut waiting = active.clone();
    let mut plan = Vec::new();
    let mut figures = Vec::new();
    while !waiting.is_empty() {
        let (edge, left) = best_witness(&setup, &waiting)?;
        let served: Vec<Pair> = waiting
            .extract_if(.., |pair| !left.contains(pair))
            .collect();
        plan.push(edge);
        figures.push(Figure::new(
            format!("Edge {}, {}, serves", plan.len(), setup.edge_name(&edge)),
            counted(served.len(), "pair"),
        ));
        let caption = format!(
            "{} serves {}, and that leaves {}.",
            setup.edge_name(&edge),
            counted(served.len(), "pair"),
            left.len()
        );
        let scene = Scene {
            added: plan.clone(),
            ..unserved(&left)
        }
        .with_lines(served, LineKind::Covered);
        cases.push(Case::new(counted(plan.len(), "edge"), caption, scene));
    }
    figures.push(Figure::of("Reach with them", setup.reach(&plan)?));
    let offers = [
        setup.edge("0", "2")?,
        setup.edge("0", "3")?,
        setup.edge("0", "4")?,
    ];
    let mut choices = Vec::new();
    for offer in offers {
        let served_count = active.len() - below_target(&setup, &[offer], &active)?.len();
        choices.push((setup.edge_name(&offer), served_count as f64));
    }
    Ok(Slide {
        title: "Hit every set".into(),
        text: format!(
            "On this smaller ring, the {} pairs with a dotted line are below the target of {}. We \
             want a few edges that include a witness for each pair: a **hitting set**.\n\nGreedy \
             takes the edge that is a witness for the most pairs still waiting, and repeats.",
            active.len(),
            written_probability(TARGET)
        ),
        typed: None,
        exhibit: setup.exhibit().showing(unserved(&active)).offering(&offers),
        prediction: Prediction::highest(
            "Which dashed edge is a witness for the most pairs?",
            choices,
        )
        .by_tapping(endpoints(&offers)),
        figures,
        explanation: "Once the witnesses are listed, the probabilities drop out and only covering \
                      is left. That does have diminishing returns: for $m$ pairs, greedy needs at \
                      most $1 + \\ln m$ times as many edges as the smallest hitting set."
            .into(),
        revealed: setup
            .exhibit()
            .with_cases(Cases::buttons("Greedy takes", cases).starting_at(1)),
    })
}

fn three_edges(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(Recipe::new("path").with("vertices", 14), 0.5, 2)?;
    let one = setup.run_at_full_budget("witness-1")?.outcome;
    let three = setup.run_at_full_budget("witness-3")?;
    Ok(Slide {
        title: "Witnesses that work together".into(),
        text: format!(
            "A one-edge witness gets no credit for what edges do together. So let a witness be a \
             group of up to three edges.\n\nWith a budget of {}, one-edge witnesses choose {}, \
             for a reach of {}.",
            setup.problem.max_edges(),
            one.added
                .iter()
                .map(|edge| setup.edge_name(edge))
                .collect::<Vec<_>>()
                .join(" and "),
            one.after.estimate.headline()
        ),
        typed: None,
        exhibit: setup.exhibit().adding(&one.added),
        prediction: Prediction::comparing(
            "What reach do the larger witnesses get, with the same budget?",
            three.outcome.after.estimate.value(),
            one.after.estimate.value(),
            ["Less", "The same", "More"],
        ),
        figures: vec![
            Figure::of("One-edge witnesses", one.after.estimate),
            Figure::of(
                "Witnesses of up to three edges",
                three.outcome.after.estimate,
            ),
        ],
        explanation: "One can prove that no larger groups are needed for a guarantee. Given \
                      enough extra edges, groups of three come within a factor of about $3k^4$ of \
                      the best reach that $k$ edges can give, however small $\\alpha$ is."
            .into(),
        revealed: setup.exhibit().playing(three),
    })
}

fn the_bill(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(Recipe::new("path").with("vertices", 16), 0.2, 2)?;
    let run = setup.run_as_proved("witness-1")?;
    let k = setup.problem.max_edges();
    let guarantee = run.guarantee()?;
    Ok(Slide {
        title: "The bill".into(),
        text: format!(
            "Back to one-edge witnesses. Take the best plan of $k$ edges, with reach $\\beta^*$, \
             and join every two of its $2k$ ends. One can prove that these edges, {} for $k = \
             {k}$, hold a witness for every pair, at\n\n$\\text{{target}} = \
             \\dfrac{{\\alpha\\,\\beta^*}}{{12k^2}}$\n\nFor $n^2$ pairs, greedy may need $1 + \
             \\ln n^2$ times as many. With $n = {}$, it is allowed {}.",
            k * (2 * k - 1),
            setup.problem.graph().vertex_count(),
            guarantee.edge_limit
        ),
        typed: None,
        exhibit: setup.exhibit(),
        prediction: Prediction::comparing(
            format!("How many does it really spend, against the budget of {k}?"),
            run.outcome.added.len() as f64,
            k as f64,
            [
                "Fewer than the budget",
                "Just the budget",
                "More than the budget",
            ],
        ),
        figures: vec![
            Figure::new("Edges spent", run.outcome.added.len()),
            Figure::of("Reach with them", run.outcome.after.estimate),
            Figure::of(
                format!("The best with {k} edges"),
                setup.reach(&setup.optimum(&[], k)?)?,
            ),
        ],
        explanation: "We do not know $\\beta^*$, so we keep the highest guess whose target greedy \
                      meets with the edges allowed. Here even a guess near 100% is met, far above \
                      $\\beta^*$.\n\nThe guarantee is **bicriteria**: a share of the best reach, \
                      for more edges. The next lesson shows why something has to give."
            .into(),
        revealed: setup.exhibit().playing(run),
    })
}
