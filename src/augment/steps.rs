//! What an algorithm did, as data. The page plays it and the command line prints it.

use crate::graph::{Edge, VertexId};
use crate::packed::{packed_enum, packed_struct};
use crate::text::Notation;

/// One moment of a run. Each step is complete in itself, so playback is a cursor over them.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    /// The line of the algorithm's pseudocode, from 0, if the step belongs to one.
    pub line: Option<usize>,
    /// One sentence, with this graph's names and numbers.
    pub text: String,
    pub scene: Scene,
    /// Whether it is a detail of the last main step before it, such as one guess of a search. The
    /// page shows it only once that step is opened.
    pub is_detail: bool,
}

/// What to draw over the graph.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    /// The edges added so far.
    pub added: Vec<Edge>,
    pub marks: Vec<(VertexId, Mark)>,
    pub balls: Vec<Ball>,
    /// Lines between vertices, over the graph's own edges.
    pub lines: Vec<(VertexId, VertexId, LineKind)>,
    pub chart: Option<Chart>,
}

/// The part that a vertex plays in a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// The vertex that the sentence is about.
    Focus,
    Centre,
    /// The vertex that all the edges of a star share.
    Hub,
    /// An end of the worst pair.
    Worst,
    /// A centre in the smaller colour class of the auxiliary forest.
    Chosen,
    /// A centre in the other colour class.
    Passed,
    /// One of the weak spots that prove the ceiling.
    Weak,
}

/// A centre and the vertices that it covers.
#[derive(Clone, Debug, PartialEq)]
pub struct Ball {
    pub centre: VertexId,
    pub members: Vec<VertexId>,
}

/// What a line between two vertices stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineKind {
    /// An edge of the auxiliary graph.
    Auxiliary,
    /// An auxiliary edge in the spanning forest.
    Forest,
    /// A pair that is still below the target.
    Active,
    /// A pair that this step lifts to the target.
    Covered,
    /// An edge of the witness that this step takes.
    Witness,
    /// An edge that this step takes out of the plan.
    Dropped,
    /// An edge that could be added.
    Offered,
    /// An edge of the graph on the route that is shown.
    Route,
    /// The same, on the second part of a route that is cut in two.
    SecondHalf,
    /// An edge of the graph that works in the world that is shown.
    Working,
    /// An edge of the graph that fails in that world.
    Failed,
    /// An edge of the graph whose failure matters to the worst pair.
    Bottleneck,
    /// An edge that `count` of a class's plans have. The commonest edge is in `most` plans.
    Tallied { count: u32, most: u32 },
}

impl LineKind {
    /// Whether the line lies along an edge of the graph, and so is drawn straight.
    pub fn follows_an_edge(self) -> bool {
        matches!(
            self,
            Self::Route | Self::SecondHalf | Self::Working | Self::Failed | Self::Bottleneck
        )
    }
}

/// The number of each step: "1", then "1.1" and "1.2" for its details, then "2".
pub fn step_numbers(steps: &[Step]) -> Vec<String> {
    let mut main_number = 0;
    let mut detail_number = 0;
    let mut numbers = Vec::with_capacity(steps.len());
    for step in steps {
        if step.is_detail {
            detail_number += 1;
            numbers.push(format!("{main_number}.{detail_number}"));
        } else {
            main_number += 1;
            detail_number = 0;
            numbers.push(main_number.to_string());
        }
    }
    numbers
}

/// The small picture beside the graph.
#[derive(Clone, Debug, PartialEq)]
pub enum Chart {
    /// The guesses of a search so far, in order: each one's logarithm to base 10, and whether it
    /// worked. `kept` is the position of the one that the run goes on with.
    Guesses {
        label: String,
        tried: Vec<(f64, bool)>,
        kept: Option<usize>,
    },
    /// A quantity step by step, such as the potential, with the level at which the algorithm stops.
    Series {
        label: String,
        values: Vec<f64>,
        goal: Option<f64>,
    },
}

impl Chart {
    /// The reach of one plan after another, given as distances, on the scale that suits them.
    pub fn of_reaches(distances: &[f64]) -> Self {
        let notation = Notation::for_reaches(distances.iter().map(|distance| -distance));
        let label = match notation {
            Notation::Failure => "Reach, in nines",
            Notation::Power => "Reach, as a power of ten",
            Notation::Percent | Notation::Decimal => "Reach, in percent",
        };
        // The limits keep a reach of exactly 1 or 0 finite on a logarithmic scale.
        let value = |distance: f64| match notation {
            Notation::Failure => -libm::log10(-libm::expm1(-distance).min(-1e-300)),
            Notation::Power => -distance.min(1e300) / std::f64::consts::LN_10,
            Notation::Percent | Notation::Decimal => 100.0 * libm::exp(-distance),
        };
        Self::Series {
            label: label.to_owned(),
            values: distances.iter().copied().map(value).collect(),
            goal: None,
        }
    }
}

impl Scene {
    /// A scene that shows `added` and nothing else.
    pub fn of(added: &[Edge]) -> Self {
        Self {
            added: added.to_vec(),
            ..Self::default()
        }
    }

    /// Gives `vertices` this mark, in place of any that they had.
    pub fn marking(mut self, vertices: impl IntoIterator<Item = VertexId>, mark: Mark) -> Self {
        let mut vertices: Vec<VertexId> = vertices.into_iter().collect();
        vertices.sort();
        vertices.dedup();
        self.marks
            .retain(|(vertex, _)| vertices.binary_search(vertex).is_err());
        self.marks
            .extend(vertices.into_iter().map(|vertex| (vertex, mark)));
        self
    }

    /// Adds a line of this kind between each of `pairs`.
    pub fn with_lines(
        mut self,
        pairs: impl IntoIterator<Item = (VertexId, VertexId)>,
        kind: LineKind,
    ) -> Self {
        self.lines
            .extend(pairs.into_iter().map(|(u, v)| (u, v, kind)));
        self
    }

    pub fn charting(self, chart: Chart) -> Self {
        Self {
            chart: Some(chart),
            ..self
        }
    }
}

packed_struct!(Step {
    line,
    text,
    scene,
    is_detail
});
packed_struct!(Scene {
    added,
    marks,
    balls,
    lines,
    chart
});
packed_struct!(Ball { centre, members });
packed_enum!(Mark {
    Focus,
    Centre,
    Hub,
    Worst,
    Chosen,
    Passed,
    Weak
});
packed_enum!(LineKind {
    Auxiliary, Forest, Active, Covered, Witness, Dropped, Offered, Route, SecondHalf, Working,
    Failed, Bottleneck, Tallied { count, most }
});
packed_enum!(Chart { Guesses { label, tried, kept }, Series { label, values, goal } });
