//! Ball growing, and the splitting lemma.

use super::prelude::*;
use crate::classroom::paths::{
    any_works, chance_of, consecutive_pairs, edge_bits, simple_paths, vertices,
};
use crate::classroom::slide::written_count;
use crate::graph::VertexId;
use crate::text::counted;

pub static LESSON: Lesson = Lesson {
    id: "nearness",
    title: "An edge mostly helps those near it",
    summary: "Grow a ball around a vertex, and see why a good plan has an edge near everyone.",
    thumbnail: "spider",
    screens: &[near_and_far, ball_growing, too_few_ends, splitting],
};

fn near_and_far(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(Recipe::new("cycle").with("vertices", 18), 0.5, 1)?;
    let u = setup.vertex("0")?;
    let v = setup.vertex("5")?;
    let offers = [
        setup.edge("9", "14")?,
        setup.edge("6", "17")?,
        setup.edge("3", "12")?,
    ];
    let before = setup.proximity(&[], u, v)?;
    let mut choices = Vec::new();
    let mut cases = Vec::new();
    let mut figures = vec![Figure::of("With no new edge", before)];
    for offer in offers {
        let after = setup.proximity(&[offer], u, v)?;
        let caption = format!(
            "With this edge, {} and {} have proximity {}.",
            setup.name(u),
            setup.name(v),
            after.headline()
        );
        cases.push(Case::new(
            setup.edge_name(&offer),
            caption,
            Scene {
                added: vec![offer],
                ..scene_focused_on([u, v])
            },
        ));
        choices.push((setup.edge_name(&offer), after.value()));
        figures.push(Figure::of(
            format!("With {}", setup.edge_name(&offer)),
            after,
        ));
    }
    let prediction = Prediction::highest("Which one raises their proximity most?", choices)
        .by_tapping(endpoints(&offers));
    Ok(Slide {
        title: "Three offers".into(),
        text: format!(
            "On this ring, {} and {} have proximity {}. You may build one of the three dashed \
             edges, and none of them touches either vertex.",
            setup.name(u),
            setup.name(v),
            before.headline()
        ),
        typed: None,
        exhibit: setup.exhibit().pointing_at([u, v]).offering(&offers),
        figures,
        explanation: "A message has to get to a new edge before it can use it, and then from its \
                      other end to the target. An edge that is far from either vertex is all but \
                      wasted on them."
            .into(),
        revealed: setup
            .exhibit()
            .with_cases(Cases::buttons("Build an edge", cases).starting_at(prediction.right)),
        prediction,
    })
}

fn ball_growing(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(Recipe::new("spider"), 0.4, 4)?;
    let u = setup.vertex("u")?;
    let v = setup.vertex("v")?;
    let added = &setup.solution;
    let before = setup.proximity(&[], u, v)?;
    let after = setup.proximity(added, u, v)?;

    // The lemma's bound on the gain, and how much of it these edges get.
    let mut proximity_to_ends = 0.0f64;
    for end in added.iter().flat_map(|edge| [edge.u, edge.v]) {
        proximity_to_ends = proximity_to_ends.max(setup.proximity(&[], u, end)?.value());
    }
    let allowed_gain = 2.0 * added.len() as f64 * setup.alpha * proximity_to_ends;
    let fraction_gained = (after.value() - before.value()) / allowed_gain;

    // The ball around u, which grows by one hop at a time.
    let levels: Vec<f64> = (0..=4)
        .map(|hops| libm::pow(setup.alpha, f64::from(hops)))
        .collect();
    let describe = |ball: &[VertexId]| {
        let touches = added
            .iter()
            .any(|edge| ball.contains(&edge.u) || ball.contains(&edge.v));
        let verb = if touches {
            "now touches the new edges"
        } else {
            "touches no new edge"
        };
        format!(
            "The ball holds {}, and {verb}.",
            counted(ball.len(), "vertex")
        )
    };
    let balls = Cases::balls(
        &setup,
        &[u],
        &levels,
        &Scene {
            added: added.clone(),
            ..scene_focused_on([v])
        },
        describe,
    );
    Ok(Slide {
        title: "The ball-growing lemma".into(),
        text: format!(
            "A **ball** around $u$ holds the vertices with proximity at least $x$ to it. Lower \
             $x$ until the ball touches a new edge: here at {}.\n\nA new route to $v$ must get to \
             one of the $2k$ new ends by old edges (chance at most $x$ each), and cross (chance \
             $\\alpha$). So\n\n$P_{{\\text{{after}}}}(u,v) \\le P_{{\\text{{before}}}}(u,v) + \
             2k\\alpha x$",
            written_probability(proximity_to_ends)
        ),
        typed: None,
        exhibit: setup
            .exhibit_with_few_labels()
            .with_cases(balls.clone().starting_at(2)),
        prediction: Prediction::nearest(
            r"How much of the allowed gain, $2k\alpha x$, do these edges get?",
            libm::log10(fraction_gained),
            [
                ("About a hundredth", -2.0),
                ("About a tenth", -1.0),
                ("About half", -0.3),
                ("All of it", 0.0),
            ],
        ),
        figures: vec![
            Figure::of("Before", before),
            Figure::of("After", after),
            Figure::new(
                "The most that the lemma allows",
                written_probability(before.value() + allowed_gain),
            ),
        ],
        explanation: format!(
            "They raise the proximity by {} of the allowed gain: the bound counts each edge in \
             both directions, and only one leads on to $v$. A real graph comes that close, so no \
             such bound can be much better.",
            written_probability(fraction_gained)
        ),
        revealed: setup
            .exhibit_with_few_labels()
            .with_cases(balls.starting_at(levels.len() - 1)),
    })
}

fn too_few_ends(_: Option<&str>) -> Result<Slide> {
    let legs = 6;
    let max_budget = 3;
    let setup = LessonSetup::new(
        Recipe::new("spider").with("legs", legs).with("length", 2),
        0.5,
        max_budget,
    )?
    .with_sources(&[])?;
    let before = setup.reach(&[])?;
    let mut figures = vec![Figure::of("Reach with no new edge", before)];
    let mut fewest = max_budget + 1;
    let mut plan = Vec::new();
    for budget in 1..=max_budget {
        plan = setup.optimum(&[], budget)?;
        let after = setup.reach(&plan)?;
        figures.push(Figure::of(
            format!("The best with {}", counted(budget, "edge")),
            after,
        ));
        if after.value() > before.value() * (1.0 + 1e-9) {
            fewest = fewest.min(budget);
        }
    }
    let count = setup.problem.graph().vertex_count();
    let centres: Vec<VertexId> = plan.iter().flat_map(|edge| [edge.u, edge.v]).collect();
    let describe =
        |covered: &[VertexId]| format!("They cover {} of the {count} vertices.", covered.len());
    let balls = Cases::balls(
        &setup,
        &centres,
        &[1.0, setup.alpha, setup.alpha * setup.alpha],
        &Scene::of(&plan),
        describe,
    );
    Ok(Slide {
        title: "Only so many ends".into(),
        text: format!(
            "Now every vertex is a source. This spider has {legs} legs, each with a foot at its \
             end, and any two feet make a worst pair."
        ),
        typed: None,
        exhibit: setup.exhibit_with_few_labels().without_budget(),
        prediction: Prediction::among(
            "How many new edges does it take to raise the reach at all?",
            fewest as f64,
            &[1.0, 2.0, f64::from(legs - 1)],
            written_count,
        ),
        figures,
        explanation: format!(
            "{} edges have only {} ends, so two legs get none, and their feet stay as far apart \
             as ever.\n\nTurn that round: if $k$ edges give a good reach, put a ball round each \
             of their $2k$ ends. What is left fits in one more, or two vertices would stay far \
             apart. So **about $2k$ small balls cover the graph**, and an algorithm can look for \
             them.",
            fewest - 1,
            2 * (fewest - 1)
        ),
        revealed: setup
            .exhibit_with_few_labels()
            .with_cases(balls.starting_at(2)),
    })
}

fn splitting(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(
        Recipe::new("grid").with("rows", 3).with("columns", 3),
        0.5,
        1,
    )?;
    let graph = setup.problem.graph();
    let [from, via, to] = [setup.vertex("0")?, setup.vertex("4")?, setup.vertex("2")?];

    // Cut each route through the middle vertex in two. Routes and halves have a bit for each edge.
    let mut routes = Vec::new();
    let mut first_halves = Vec::new();
    let mut second_halves = Vec::new();
    let mut cases = Vec::new();
    for path in simple_paths(graph, from, to) {
        let Some(middle) = path.iter().position(|&(vertex, _)| vertex == via) else {
            continue;
        };
        let first = vertices(&path[..=middle]);
        let second = vertices(&path[middle..]);
        let caption = format!(
            "Its first half is {}, and its second is {}.",
            setup.route_name(&first),
            setup.route_name(&second)
        );
        let scene = scene_focused_on([from, via, to])
            .with_lines(consecutive_pairs(&first), LineKind::Route);
        cases.push(Case::new(
            cases.len() + 1,
            caption,
            scene.with_lines(consecutive_pairs(&second), LineKind::SecondHalf),
        ));
        routes.push(edge_bits(&path));
        first_halves.push(edge_bits(&path[..=middle]));
        second_halves.push(edge_bits(&path[middle + 1..]));
    }
    let [whole_route, first, second] = [&routes, &first_halves, &second_halves]
        .map(|paths| chance_of(graph, |world| any_works(paths, world)));
    let both = chance_of(graph, |world| {
        any_works(&first_halves, world) && any_works(&second_halves, world)
    });
    let [i, u, j] = [from, via, to].map(|vertex| setup.name(vertex));
    let exhibit = setup
        .exhibit()
        .without_budget()
        .with_cases(Cases::buttons("Pick a route", cases));
    Ok(Slide {
        title: "The splitting lemma".into(),
        text: format!(
            "There are {} routes from {i} to {j} that pass through {u} and never visit a vertex \
             twice. Cut each in two at {u}.\n\nAt least one first half works in {} of worlds, and \
             at least one second half in {}. The product is {}.",
            routes.len(),
            written_probability(first),
            written_probability(second),
            written_probability(first * second)
        ),
        typed: None,
        exhibit: exhibit.clone(),
        prediction: Prediction::comparing(
            "How often does at least one whole route work?",
            whole_route,
            first * second,
            [
                "Less often than that",
                "Exactly that often",
                "More often than that",
            ],
        ),
        figures: vec![
            Figure::new("A whole route works", written_probability(whole_route)),
            Figure::new("The product", written_probability(first * second)),
            Figure::new(
                "Both halves work, overlapping or not",
                written_probability(both),
            ),
        ],
        explanation: "Lesson 2 let two legs share edges, and got at least the product. A route's \
                      second half must do without the edges that its first used, which can only \
                      lower its chance:\n\n$\\Pr[\\text{whole}] \\le \\Pr[\\text{first}] \\cdot \
                      \\Pr[\\text{second}]$\n\nSo if the routes through a vertex are likely, both \
                      ends are near that vertex. The star lemma will need this."
            .into(),
        revealed: exhibit,
    })
}
