//! Worlds and proximity.

use super::prelude::*;
use crate::classroom::paths::{Path, consecutive_pairs, simple_paths, vertices};
use crate::graph::VertexId;
use crate::oracle::{self, Method, OracleOptions};

pub static LESSON: Lesson = Lesson {
    id: "worlds",
    title: "Worlds and proximity",
    summary: "Flip a coin for every edge, and ask how often a message gets through.",
    thumbnail: "ladder",
    screens: &[one_route, two_routes, shared_edges, sampling],
};

/// Each world of a path, whose message starts at its first vertex.
fn worlds_of_path(setup: &LessonSetup, (u, v): (VertexId, VertexId)) -> Cases {
    let edges = endpoints(setup.problem.graph().edges());
    // A world has a set bit for each edge that fails.
    let case = |failures: u32| {
        let fails = |edge: usize| failures >> edge & 1 == 1;
        let label: String = (0..edges.len())
            .map(|edge| if fails(edge) { '✗' } else { '✓' })
            .collect();
        let caption = match (0..edges.len()).find(|&edge| fails(edge)) {
            Some(edge) => format!(
                "In this world the message stops at {}.",
                setup.name(edges[edge].0)
            ),
            None => format!(
                "In this world every edge works, and the message gets to {}.",
                setup.name(edges[edges.len() - 1].1)
            ),
        };
        let kind = |edge: usize| {
            if fails(edge) {
                LineKind::Failed
            } else {
                LineKind::Working
            }
        };
        let lines = edges
            .iter()
            .enumerate()
            .map(|(edge, &(from, to))| (from, to, kind(edge)))
            .collect();
        Case::new(
            label,
            caption,
            Scene {
                lines,
                ..scene_focused_on([u, v])
            },
        )
    };
    Cases::buttons("Try each world", (0..1 << edges.len()).map(case).collect())
        .starting_at(1 << (edges.len() - 1))
}

/// Each route from `u` to `v` that visits no vertex twice.
fn routes(setup: &LessonSetup, (u, v): (VertexId, VertexId)) -> Cases {
    let mut cases = Vec::new();
    for path in simple_paths(setup.problem.graph(), u, v) {
        let route = vertices(&path);
        let edges = route.len() - 1;
        let chance = written_probability(libm::pow(setup.alpha, edges as f64));
        let name = setup.route_name(&route);
        let caption = format!("{name} has {edges} edges, and works in {chance} of worlds.");
        let scene = scene_focused_on([u, v]).with_lines(consecutive_pairs(&route), LineKind::Route);
        cases.push(Case::new(cases.len() + 1, caption, scene));
    }
    Cases::buttons("Pick a route", cases)
}

fn one_route(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(Recipe::new("path").with("vertices", 4), 0.5, 0)?;
    let worst = setup.reach_and_pair(&[])?;
    let edges = setup.problem.graph().edges().len();
    let (u, v) = worst.worst_pair;
    let alpha = setup.alpha;
    Ok(Slide {
        title: "A coin for every edge".into(),
        text: format!(
            "Links fail, and friends forget to pass things on. Here each edge works with \
             probability $\\alpha = {alpha}$, as if it tossed its own coin.\n\nOne toss of all \
             the coins is a **world**. A message spreads along the edges that work in that world, \
             and no others."
        ),
        typed: None,
        exhibit: setup.exhibit().with_cases(worlds_of_path(&setup, (u, v))),
        prediction: Prediction::among(
            format!(
                "In what share of worlds does a message from {} get to {}?",
                setup.name(u),
                setup.name(v)
            ),
            worst.estimate.value(),
            &[alpha, alpha / edges as f64],
            written_probability,
        ),
        figures: vec![
            Figure::new("Worlds in all", 1u32 << edges),
            Figure::of("Share in which it arrives", worst.estimate),
        ],
        explanation: format!(
            "All {edges} edges have to work, which has probability $\\alpha^{edges}$. The chance \
             that a random world connects two vertices $u$ and $v$ is their **proximity**, \
             $P(u,v)$.\n\nFlip the coins yourself, and watch the tally settle on it."
        ),
        revealed: setup.exhibit().with_coins(),
    })
}

fn two_routes(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(Recipe::new("cycle").with("vertices", 6), 0.5, 0)?;
    let worst = setup.reach_and_pair(&[])?;
    let (u, v) = worst.worst_pair;
    let route = libm::pow(
        setup.alpha,
        setup.problem.graph().edges().len() as f64 / 2.0,
    );
    Ok(Slide {
        title: "A second way round".into(),
        text: format!(
            "Add a second path, so that the graph is a ring. There are now two routes from {} to \
             {}. Each works in {} of worlds, and they share no edge.",
            setup.name(u),
            setup.name(v),
            written_probability(route)
        ),
        typed: None,
        exhibit: setup.exhibit().with_cases(routes(&setup, (u, v))),
        prediction: Prediction::among(
            "In what share of worlds does at least one route work?",
            worst.estimate.value(),
            &[route, 2.0 * route],
            written_probability,
        ),
        figures: vec![
            Figure::new("The two routes added up", written_probability(2.0 * route)),
            Figure::new(
                "Less the worlds where both work",
                written_probability(route * route),
            ),
            Figure::of("Proximity", worst.estimate),
        ],
        explanation: "Nearly double, but not quite: adding the routes counts twice the worlds in \
                      which both work.\n\nA shortest path would not notice the second route at \
                      all. Proximity counts every route."
            .into(),
        revealed: setup.exhibit().with_coins(),
    })
}

fn shared_edges(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(
        Recipe::new("grid").with("rows", 3).with("columns", 3),
        0.5,
        0,
    )?;
    let worst = setup.reach_and_pair(&[])?;
    let (u, v) = worst.worst_pair;
    let paths = simple_paths(setup.problem.graph(), u, v);
    let failure_of = |path: &Path| 1.0 - libm::pow(setup.alpha, path.len() as f64 - 1.0);
    let if_independent = 1.0 - paths.iter().map(failure_of).product::<f64>();
    Ok(Slide {
        title: "Routes that share edges".into(),
        text: format!(
            "Between opposite corners of this grid there are {} routes that never visit a vertex \
             twice. If they all failed independently, at least one would work in {} of worlds.",
            paths.len(),
            written_probability(if_independent)
        ),
        typed: None,
        exhibit: setup.exhibit().with_cases(routes(&setup, (u, v))),
        prediction: Prediction::comparing(
            "How does the true proximity compare?",
            worst.estimate.value(),
            if_independent,
            ["It is lower", "It is the same", "It is higher"],
        ),
        figures: vec![
            Figure::new(
                "If routes were independent",
                written_probability(if_independent),
            ),
            Figure::of("Proximity", worst.estimate),
        ],
        explanation: "Routes that share an edge fail together, so many routes are worth less than \
                      they seem.\n\nThat overlap makes proximity hard to compute exactly: it is \
                      #P-hard, as hard as counting all the solutions of a Boolean formula."
            .into(),
        revealed: setup.exhibit().with_coins(),
    })
}

fn sampling(_: Option<&str>) -> Result<Slide> {
    let setup = LessonSetup::new(Recipe::new("karate"), 0.4, 0)?;
    let worst = setup.reach_and_pair(&[])?;
    let graph = setup.problem.graph();
    let (u, v) = worst.worst_pair;
    let truth = worst.estimate.value();
    // A 95% interval is 1.96 standard errors either way, and that must come to one point in 100.
    let worlds_needed = truth * (1.0 - truth) * (1.96 / 0.01) * (1.96 / 0.01);
    let sampled = |worlds: u32, words: &str| -> Result<Figure> {
        let options = OracleOptions {
            method: Method::Sampled,
            worlds: Some(worlds),
            ..OracleOptions::default()
        };
        Ok(Figure::of(
            format!("From {words} worlds"),
            oracle::proximity(graph, u, v, &options)?,
        ))
    };
    Ok(Slide {
        title: "Too many worlds to list".into(),
        text: format!(
            "These are the friendships in a real karate club, and each passes news on with \
             probability {}. With {edges} edges there are $2^{{{edges}}}$ worlds.\n\nWe need not \
             list them. We can draw some at random, and count.",
            setup.alpha,
            edges = graph.edges().len()
        ),
        typed: None,
        exhibit: setup.exhibit().pointing_at([u, v]),
        prediction: Prediction::nearest(
            format!(
                "How many random worlds give the proximity of {} and {} to within one percentage \
                 point?",
                setup.name(u),
                setup.name(v)
            ),
            libm::log10(worlds_needed),
            [("Dozens", 1.7), ("Thousands", 3.7), ("Millions", 6.5)],
        ),
        figures: vec![
            sampled(100, "a hundred")?,
            sampled(10_000, "ten thousand")?,
            sampled(1_000_000, "a million")?,
            Figure::of("Exact, as a small graph allows", worst.estimate),
        ],
        explanation: format!(
            "With about {:.0} worlds, a proximity like this is within a point 95 times in 100, \
             however large the graph is. Each further digit costs a hundred times as many.\n\nSo \
             a sampled number always comes with the range that it is likely to lie in.",
            libm::round(worlds_needed / 100.0) * 100.0
        ),
        revealed: setup.exhibit().with_coins(),
    })
}
