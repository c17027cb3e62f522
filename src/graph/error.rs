//! What can be wrong with a graph or a problem.

/// A fault in a graph, or in the settings that go with it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GraphError {
    /// A number outside (0, 1], or no number at all.
    #[error("\"{0}\" is not a probability: it must be above 0 and at most 1")]
    NotAProbability(String),
    /// There is nothing to measure.
    #[error("the graph has no vertices")]
    Empty,
    /// A name that is neither an id nor a label.
    #[error("there is no vertex named \"{0}\"")]
    UnknownVertex(String),
    /// A label that several vertices carry.
    #[error("several vertices are labelled \"{label}\"; use one of their ids: {ids}")]
    AmbiguousLabel {
        /// The shared label.
        label: String,
        /// The first few ids that carry it.
        ids: String,
    },
    /// A position past the end of the list of vertices.
    #[error("vertex number {index} does not exist: the graph has {count} vertices")]
    OutOfRange {
        /// The position asked for.
        index: usize,
        /// How many vertices there are.
        count: usize,
    },
    /// An edge from a vertex to itself.
    #[error("an edge joins \"{0}\" to itself")]
    Loop(String),
    /// A length, a cost or a numeric setting that is missing or out of range, with the reason.
    #[error("{0}")]
    BadAmount(String),
    /// A pair that is joined twice.
    #[error("\"{0}\" and \"{1}\" are already joined by an edge")]
    RepeatedEdge(String, String),
}
