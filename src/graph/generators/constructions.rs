//! The small graphs with which the paper shows that a bound is tight, or that a plausible claim is
//! false.

use super::builder::{GraphBuilder, ORIGIN, on_circle};
use super::parameters::{Values, split_into_groups};
use super::regular::cycle;
use super::{Category, GenerateError, Generated, Generator, Parameter, Range};
use crate::graph::{Graph, VertexId};

const fn leg_length(default: &'static str) -> Parameter {
    Parameter::count("length", "Edges in a leg", (2, 1000), default)
}

pub(super) static SPIDER: Generator = Generator {
    id: "spider",
    name: "Spider",
    summary: "Joining the foot v to k other feet multiplies its proximity to u by about 1 + kα: \
              ball growing is tight.",
    category: Category::Paper,
    credit: None,
    parameters: &[
        Parameter::count("legs", "Legs", (2, 200), "5"),
        leg_length("4"),
    ],
    build: |values| {
        let length = values.count("length");
        let mut legs = vec![Leg::new("v", length)];
        legs.extend((1..values.count("legs")).map(|leg| Leg::new(format!("q{leg}"), length)));
        let Spider { builder, feet } = Spider::new("u", &legs);
        let solution = feet[1..].iter().map(|&foot| (feet[0], foot));
        let mut generated = builder.finish(0.5, feet.len() - 1).with_solution(solution);
        generated.settings.sources = vec![VertexId::new(0)];
        Ok(generated)
    },
};

pub(super) static THREE_LEGS: Generator = Generator {
    id: "three-legs",
    name: "Three legs",
    summary: "One edge next to the middle brings all three feet closer at once, which a shortest \
              path never could.",
    category: Category::Paper,
    credit: None,
    parameters: &[leg_length("3")],
    build: |values| {
        let length = values.count("length");
        let legs = [
            Leg::new("a3", length),
            Leg::new("a1", length + 1),
            Leg::new("a2", length + 1),
        ];
        let Spider { builder, feet } = Spider::new("u", &legs);
        // The vertex after a foot is the one of its leg that is next to the middle.
        let solution = [(feet[1] + 1, feet[2] + 1)];
        Ok(builder.finish(0.4, 1).with_solution(solution))
    },
};

pub(super) static SUBDIVIDED_STAR: Generator = Generator {
    id: "subdivided-star",
    name: "Subdivided star",
    summary: "One edge between two feet does little and a second does a lot: reach is not \
              submodular.",
    category: Category::Paper,
    credit: None,
    parameters: &[leg_length("5")],
    build: |values| {
        let legs = ["v1", "v2", "v3"].map(|foot| Leg::new(foot, values.count("length")));
        let Spider { builder, feet } = Spider::new("v0", &legs);
        let solution = [(feet[0], feet[2]), (feet[1], feet[2])];
        Ok(builder.finish(0.5, 2).with_solution(solution))
    },
};

pub(super) static STAR_OF_SOLUTION: Generator = Generator {
    id: "star-of-solution",
    name: "Star of a solution",
    summary: "Any k new edges, here on a ring, can be traded for a star on their ends that is \
              nearly as good.",
    category: Category::Paper,
    credit: None,
    parameters: &[
        Parameter::count("vertices", "Vertices", (4, 10_000), "18"),
        Parameter {
            id: "solution",
            label: "New edges",
            range: Range::Groups,
            default: "0 9; 3 12; 6 15",
        },
    ],
    build: star_of_solution,
};

/// The star from `hub` to every end of `solution`, without the edges that `graph` has already.
pub fn star_of(
    graph: &Graph,
    solution: &[(VertexId, VertexId)],
    hub: VertexId,
) -> Vec<(VertexId, VertexId)> {
    let ends: std::collections::BTreeSet<VertexId> =
        solution.iter().flat_map(|&(u, v)| [u, v]).collect();
    ends.into_iter()
        .filter(|&end| end != hub && !graph.has_edge(hub, end))
        .map(|end| (hub, end))
        .collect()
}

fn star_of_solution(values: &Values<'_>) -> Result<Generated, GenerateError> {
    let bad_solution = |reason: String| GenerateError::BadValue {
        parameter: "solution",
        reason,
    };
    let mut ring = cycle(values.count("vertices")).finish(0.6, 0);
    let graph = Graph::new(&ring.network, None).map_err(|error| bad_solution(error.to_string()))?;
    let find_end = |name| {
        let found = graph.find(name);
        found.map_err(|error| bad_solution(format!("is not on the ring: {error}")))
    };
    let mut solution = Vec::new();
    for group in split_into_groups(values.text("solution")) {
        match group[..] {
            [u, v] if u != v => solution.push((find_end(u)?, find_end(v)?)),
            _ => {
                return Err(bad_solution(format!(
                    "must be pairs of vertices, such as \"0 9; 3 12\", not \"{}\"",
                    group.join(" ")
                )));
            }
        }
    }
    let Some(&(hub, _)) = solution.first() else {
        return Err(bad_solution("needs at least one pair".to_owned()));
    };
    ring.solution = star_of(&graph, &solution, hub);
    ring.settings.budget = ring.solution.len();
    Ok(ring)
}

/// A path from the middle of a spider to a foot.
struct Leg {
    foot_id: String,
    edge_count: usize,
}

impl Leg {
    fn new(foot_id: impl Into<String>, edge_count: usize) -> Self {
        let foot_id = foot_id.into();
        Self {
            foot_id,
            edge_count,
        }
    }
}

/// Paths that meet at one middle vertex.
struct Spider {
    builder: GraphBuilder,
    feet: Vec<usize>,
}

impl Spider {
    /// The middle is vertex 0. Each foot is followed by the rest of its leg, from the middle out.
    fn new(middle_id: &str, legs: &[Leg]) -> Self {
        let mut builder = GraphBuilder::default();
        let middle = builder.add_named_vertex(middle_id, ORIGIN);
        let mut feet = Vec::new();
        for (index, leg) in legs.iter().enumerate() {
            let turns = index as f64 / legs.len() as f64;
            let position = on_circle(ORIGIN, leg.edge_count as f64, turns);
            let foot = builder.add_named_vertex(&leg.foot_id, position);
            let id_at = |step| format!("{}.{step}", leg.foot_id);
            builder.add_path((middle, foot), leg.edge_count, 0.0, id_at);
            feet.push(foot);
        }
        Self { builder, feet }
    }
}
