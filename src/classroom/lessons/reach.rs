//! Reach, the worst pair and the implied metric.

use super::prelude::*;
use crate::classroom::Exhibit;
use crate::classroom::paths::{consecutive_pairs, shortest_path};
use crate::graph::{Sources, VertexId};
use crate::oracle::{Hops, Metric};
use crate::text::counted;

pub static LESSON: Lesson = Lesson {
    id: "reach",
    title: "Reach and the implied metric",
    summary: "Judge a network by its worst pair, and turn chances into distances.",
    thumbnail: "karate",
    screens: &[worst_pair, one_source, triangle, metric],
};

fn club() -> Result<LessonSetup> {
    LessonSetup::new(Recipe::new("karate"), 0.4, 0)
}

fn worst_pair(_: Option<&str>) -> Result<Slide> {
    let setup = club()?;
    let graph = setup.problem.graph();
    let worst = setup.reach_and_pair(&[])?;
    let farthest = Hops(graph.clone()).worst_pair(&Sources::All);
    let mut by_degree: Vec<VertexId> = graph.vertex_ids().collect();
    by_degree.sort_by_key(|&vertex| std::cmp::Reverse(graph.degree(vertex)));
    let pairs = [
        (by_degree[0], by_degree[1]),
        worst.worst_pair,
        (farthest.source, farthest.target),
    ];
    let mut choices = Vec::new();
    let mut figures = Vec::new();
    let mut cases = Vec::new();
    for (u, v) in pairs {
        let hops = graph.adjacency().hops(u.index())[v.index()];
        let proximity = setup.proximity(&[], u, v)?;
        let name = format!(
            "{} and {}, {hops} edges apart",
            setup.name(u),
            setup.name(v)
        );
        let caption = format!(
            "One shortest route is drawn. Vertex {} has {}, and vertex {} has {}.",
            setup.name(u),
            counted(graph.degree(u), "edge"),
            setup.name(v),
            graph.degree(v)
        );
        let scene = scene_focused_on([u, v]).with_lines(
            consecutive_pairs(&shortest_path(graph, u, v)),
            LineKind::Route,
        );
        cases.push(Case::new(
            format!("{} and {}", setup.name(u), setup.name(v)),
            caption,
            scene,
        ));
        choices.push((name.clone(), -proximity.value()));
        figures.push(Figure::of(name, proximity));
    }
    Ok(Slide {
        title: "The worst pair".into(),
        text: "An average can look fine while somebody hears nothing. So we judge a network by \
               its worst-placed pair. Its **reach** $\\beta$ is the least proximity $P$ of any \
               two vertices:\n\n$\\beta = \\min_{u,v} P(u,v)$"
            .into(),
        typed: None,
        exhibit: setup
            .exhibit()
            .with_cases(Cases::buttons("Find a pair", cases)),
        prediction: Prediction::highest(
            "Which of these pairs is least likely to be connected?",
            choices,
        ),
        figures,
        explanation: format!(
            "The reach is {}. It is set by the pair with the fewest ways round a failure, not by \
             the pair most edges apart.\n\nThe colours show each vertex's own least proximity. \
             Point at a vertex, or tap it, to see the club from there.",
            worst.estimate.headline()
        ),
        revealed: setup.exhibit().coloured(),
    })
}

fn one_source(_: Option<&str>) -> Result<Slide> {
    let setup = club()?;
    let everyone = setup.reach(&[])?;
    let hub = setup.search_oracle().hub(&Sources::All);
    let setup = setup.with_sources(&[hub])?;
    let alone = setup.reach_and_pair(&[])?;
    let name = setup.name(hub);
    Ok(Slide {
        title: "Who is talking?".into(),
        text: format!(
            "Often only a few vertices need to be heard: a transmitter, a health service, the \
             club's instructor. They are the **sources**, and only pairs that start at one of \
             them count.\n\nWith everyone a source, the reach was {}. Now let vertex {name} be \
             the only one.",
            everyone.headline()
        ),
        typed: None,
        exhibit: setup.exhibit().pointing_at([hub]),
        prediction: Prediction::comparing(
            "What happens to the reach?",
            alone.estimate.value(),
            everyone.value(),
            ["It falls", "It stays the same", "It rises"],
        ),
        figures: vec![
            Figure::of("Everyone a source", everyone),
            Figure::of(format!("Only vertex {name}"), alone.estimate),
        ],
        explanation: format!(
            "A minimum over fewer pairs can never be lower. The worst pair had a badly connected \
             member at each end. Now one end is the well-connected source, and the other is \
             vertex {}.",
            setup.name(alone.worst_pair.1)
        ),
        revealed: setup.exhibit().coloured(),
    })
}

fn triangle(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(Recipe::new("florentine"), 0.6, 0)?;
    let [u, w, v] = [
        setup.vertex("Pazzi")?,
        setup.vertex("Strozzi")?,
        setup.vertex("Ginori")?,
    ];
    let first = setup.proximity(&[], u, w)?;
    let second = setup.proximity(&[], w, v)?;
    let direct = setup.proximity(&[], u, v)?;
    let product = first.value() * second.value();
    let [from, via, to] = [u, w, v].map(|vertex| setup.name(vertex));
    let distance = |proximity: f64| format!("{:.2}", -libm::log(proximity));
    Ok(Slide {
        title: "From chances to distances".into(),
        text: format!(
            "These are marriages between the families of Florence. The {from} and the {via} have \
             proximity {}. The {via} and the {to} have proximity {}. The product of the two is {}.",
            first.headline(),
            second.headline(),
            written_probability(product)
        ),
        typed: None,
        exhibit: setup.exhibit().pointing_at([u, w, v]),
        prediction: Prediction::comparing(
            format!("How does the proximity of the {from} and the {to} compare with that product?"),
            direct.value(),
            product,
            ["It is lower", "It is the same", "It is higher"],
        ),
        figures: vec![
            Figure::of(format!("Proximity of {from} and {to}"), direct),
            Figure::new("The product", written_probability(product)),
            Figure::new(r"Their distance, $-\ln P$", distance(direct.value())),
            Figure::new(
                format!("Distance by way of {via}"),
                format!("{} + {}", distance(first.value()), distance(second.value())),
            ),
        ],
        explanation: "It is never lower: where one leg works, more edges tend to be working, \
                      which can only help the other leg. So $P(u,v) \\ge P(u,w)\\,P(w,v)$, and \
                      the distance $-\\ln P$ obeys the triangle inequality.\n\nThis distance is \
                      the **implied metric**, and the graph is now drawn by it. The worst pair is \
                      the farthest pair."
            .into(),
        revealed: Exhibit {
            uses_metric_layout: true,
            ..setup.exhibit().pointing_at([u, w, v])
        },
    })
}

fn metric(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(Recipe::new("ladder").with("rungs", 8), 0.6, 1)?;
    let graph = setup.problem.graph();
    let before = setup.reach_and_pair(&[])?;
    let added = [setup.edge_between(before.worst_pair.0, before.worst_pair.1)?];
    let without_edge = setup.search_oracle();
    let with_edge = without_edge.with_edges(&added);
    let pairs: Vec<_> = graph
        .vertex_ids()
        .flat_map(|u| (0..u.index()).map(move |v| (u, v)))
        .collect();
    let closer = pairs
        .iter()
        .filter(|&&(u, v)| with_edge.row(u)[v] < without_edge.row(u)[v] - 1e-12)
        .count();
    let exhibit = Exhibit {
        uses_metric_layout: true,
        ..setup.exhibit()
    };
    let cases = vec![
        setup.plan_case("Without", &[])?,
        setup.plan_case("With", &added)?,
    ];
    Ok(Slide {
        title: "An edge bends the whole space".into(),
        text: format!(
            "This ladder is drawn by its implied metric: the lower the proximity of two vertices, \
             the farther apart they are, as nearly as a flat page allows. We are about to add the \
             dashed edge {}, between its worst pair.",
            setup.edge_name(&added[0])
        ),
        typed: None,
        exhibit: exhibit.clone().offering(&added),
        prediction: Prediction::nearest(
            format!("How many of the {} pairs come closer?", pairs.len()),
            closer as f64 / pairs.len() as f64,
            [
                ("Only that pair", 0.0),
                ("About half of them", 0.5),
                ("All of them", 1.0),
            ],
        ),
        figures: vec![
            Figure::new(
                "Pairs that come closer",
                format!("{closer} of {}", pairs.len()),
            ),
            Figure::of("Reach before", before.estimate),
            Figure::of("Reach after", setup.reach(&added)?),
        ],
        explanation: "Every pair gains a new route, however long, so the whole ladder draws \
                      together.\n\nHere is the problem of the remaining lessons: given a \
                      **budget** of $k$ new edges, which ones raise the reach most?"
            .into(),
        revealed: exhibit
            .coloured()
            .with_cases(Cases::buttons("The new edge", cases).starting_at(1)),
    })
}
