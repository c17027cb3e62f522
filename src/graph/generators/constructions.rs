//! The small graphs with which the paper shows that a bound is tight or that a hope is false.

use super::builder::{GraphBuilder, around};
use super::parameters::{Values, groups};
use super::regular::cycle;
use super::{GenerateError, Generated, Generator, Parameter, Range, Shelf};
use crate::graph::{Graph, VertexId};

const fn length(default: &'static str) -> Parameter {
    Parameter::count("length", "Edges in a leg", (2, 1000), default)
}

pub(super) static SPIDER: Generator = Generator {
    id: "spider",
    name: "Spider",
    summary: "Joining the foot v to k other feet multiplies its proximity to u by about 1 + kα: ball growing is tight.",
    shelf: Shelf::Paper,
    credit: None,
    parameters: &[Parameter::count("legs", "Legs", (2, 200), "5"), length("4")],
    build: |values| {
        let names = (0..values.count(0)).map(|leg| {
            if leg == 0 {
                "v".to_owned()
            } else {
                format!("q{leg}")
            }
        });
        let (builder, feet) = spider("u", names.map(|name| (name, values.count(1))).collect());
        let mut spider = builder
            .finish(0.5, feet.len() - 1)
            .solved_by(feet[1..].iter().map(|&foot| (feet[0], foot)));
        spider.settings.sources = vec![VertexId::new(0)];
        Ok(spider)
    },
};

pub(super) static THREE_LEGS: Generator = Generator {
    id: "three-legs",
    name: "Three legs",
    summary: "One edge next to the middle brings all three feet closer at once, which a shortest path never could.",
    shelf: Shelf::Paper,
    credit: None,
    parameters: &[length("3")],
    build: |values| {
        let length = values.count(0);
        let legs = [("a3", length), ("a1", length + 1), ("a2", length + 1)];
        let (builder, feet) = spider(
            "u",
            legs.map(|(name, length)| (name.to_owned(), length))
                .to_vec(),
        );
        // A leg's vertices follow its foot, from the middle outwards.
        Ok(builder
            .finish(0.4, 1)
            .solved_by([(feet[1] + 1, feet[2] + 1)]))
    },
};

pub(super) static SUBDIVIDED_STAR: Generator = Generator {
    id: "subdivided-star",
    name: "Subdivided star",
    summary: "One edge between two feet does little and a second does a lot: reach is not submodular.",
    shelf: Shelf::Paper,
    credit: None,
    parameters: &[length("5")],
    build: |values| {
        let (builder, feet) = spider(
            "v0",
            (1..=3)
                .map(|leg| (format!("v{leg}"), values.count(0)))
                .collect(),
        );
        Ok(builder
            .finish(0.5, 2)
            .solved_by([(feet[0], feet[2]), (feet[1], feet[2])]))
    },
};

pub(super) static STAR_OF_SOLUTION: Generator = Generator {
    id: "star-of-solution",
    name: "Star of a solution",
    summary: "Any k new edges, here on a ring, can be traded for a star on their ends that is nearly as good.",
    shelf: Shelf::Paper,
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

/// The star from `hub` to every end of `solution`, less the edges that `graph` has already.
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
    let bad = |reason: String| GenerateError::BadValue {
        parameter: "solution",
        reason,
    };
    let mut ring = cycle(values.count(0)).finish(0.6, 0);
    let graph = Graph::new(&ring.network, None).map_err(|error| bad(error.to_string()))?;
    let end = |name| {
        graph
            .find(name)
            .map_err(|error| bad(format!("is not on the ring: {error}")))
    };
    let pairs = groups(values.text(1))
        .into_iter()
        .map(|group| match group[..] {
            [u, v] if u != v => Ok((end(u)?, end(v)?)),
            _ => Err(bad(format!(
                "must be pairs of vertices, such as \"0 9; 3 12\", not \"{}\"",
                group.join(" ")
            ))),
        });
    let solution = pairs.collect::<Result<Vec<_>, _>>()?;
    let &(hub, _) = solution
        .first()
        .ok_or_else(|| bad("needs at least one pair".to_owned()))?;
    ring.solution = star_of(&graph, &solution, hub);
    ring.settings.budget = ring.solution.len();
    Ok(ring)
}

/// Legs of the given lengths around one middle vertex, each named after its foot. Also returns the feet.
fn spider(middle: &str, legs: Vec<(String, usize)>) -> (GraphBuilder, Vec<usize>) {
    let mut builder = GraphBuilder::default();
    let middle = builder.named(middle, (0.0, 0.0));
    let feet = legs.iter().enumerate().map(|(leg, (name, length))| {
        let foot = builder.named(
            name,
            around((0.0, 0.0), *length as f64, leg as f64 / legs.len() as f64),
        );
        builder.path((middle, foot), *length, 0.0, |step| {
            format!("{name}.{step}")
        });
        foot
    });
    let feet = feet.collect();
    (builder, feet)
}
