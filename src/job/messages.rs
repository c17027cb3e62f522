//! The typed messages that cross from the page to the worker and back.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::exports::Export;
use super::measured::Measured;
use super::problem_data::ProblemData;
use super::thumbnail::Thumbnail;
use super::worlds::Flips;
use crate::augment::{
    AlgorithmInfo, AugmentOptions, Ceiling, CurvePoint, FinishedPart, Outcome, Replayed,
};
use crate::classroom::{Collected, Exhibit, Grade, QrCode, Slide, Syllabus};
use crate::explain::{Explanation, Question};
use crate::formats::{CandidateTable, FormatError, Import, ImportOptions, Project, SourceFile};
use crate::graph::generators::{Generated, Recipe};
use crate::graph::{Edge, GraphData, Probability, VertexId};
use crate::layout::{Layout, Point};
use crate::oracle::{Estimate, Measurement, OracleOptions};

/// A piece of work. Wherever there is an `added`, it is a plan to build first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    /// The registered algorithms.
    Catalogue,
    /// A network from the catalogue of generators.
    Generate(Recipe),
    /// The lessons and the puzzles.
    Syllabus,
    /// A screen of a lesson, counted from 0, with what the student has typed into it.
    Slide {
        lesson: String,
        screen: usize,
        typed: Option<String>,
    },
    /// The puzzle with this id, and what it asks.
    Puzzle(String),
    /// A [`FileRequest`] is serialised by itself, so that only the reader needs the code for it.
    #[serde(skip)]
    File(FileRequest),
    /// The reach with each of these plans.
    Reaches {
        problem_data: ProblemData,
        #[serde(with = "crate::packed")]
        plans: Vec<Vec<Edge>>,
        oracle: OracleOptions,
    },
    /// The project in a document, or in the fragment of a link.
    Project(String),
    /// The reach, and how well each vertex is reached.
    Measure {
        problem_data: ProblemData,
        #[serde(with = "crate::packed")]
        added: Vec<Edge>,
        oracle: OracleOptions,
    },
    /// The proximity of `source` to each vertex.
    Row {
        problem_data: ProblemData,
        #[serde(with = "crate::packed")]
        added: Vec<Edge>,
        source: VertexId,
        oracle: OracleOptions,
    },
    /// The proximity of one pair.
    Pair {
        problem_data: ProblemData,
        #[serde(with = "crate::packed")]
        added: Vec<Edge>,
        pair: (VertexId, VertexId),
        oracle: OracleOptions,
    },
    /// A plan.
    Improve {
        problem_data: ProblemData,
        options: AugmentOptions,
    },
    /// A step of a run of `best` that is spread over workers: the part that is `asked` for, or
    /// else what is needed next.
    Replay {
        problem_data: ProblemData,
        options: AugmentOptions,
        #[serde(with = "crate::packed")]
        finished: Vec<FinishedPart>,
        asked: Option<String>,
    },
    /// Why there would be no plan, if that is known at once.
    Refusal {
        problem_data: ProblemData,
        options: AugmentOptions,
    },
    /// The smallest plan found that gives a reach of `target`. The budget of edges is ignored.
    Target {
        problem_data: ProblemData,
        target: f64,
        options: AugmentOptions,
    },
    /// The reach and the ceiling at each budget up to the problem's. With pins, the first
    /// budget is the least that affords them.
    Curve {
        problem_data: ProblemData,
        options: AugmentOptions,
    },
    /// For each edge of `added`, the reach of the plan without it.
    Losses {
        problem_data: ProblemData,
        #[serde(with = "crate::packed")]
        added: Vec<Edge>,
        oracle: OracleOptions,
    },
    /// The parts of the explanation of `added` that `question` asks for.
    Explain {
        problem_data: ProblemData,
        #[serde(with = "crate::packed")]
        added: Vec<Edge>,
        options: AugmentOptions,
        question: Question,
    },
    /// The probability for every edge at which a message gets to `share` of the vertices on
    /// average.
    Spread {
        problem_data: ProblemData,
        share: Probability,
        seed: u64,
    },
    /// The ceiling alone.
    Ceiling {
        problem_data: ProblemData,
        oracle: OracleOptions,
    },
    /// A position for each vertex.
    Layout {
        problem_data: ProblemData,
        #[serde(with = "crate::packed")]
        added: Vec<Edge>,
        layout: Layout,
        seed: u64,
    },
    /// Sends a message from one of `pair` to the other in each of the worlds with these numbers.
    Flip {
        problem_data: ProblemData,
        #[serde(with = "crate::packed")]
        added: Vec<Edge>,
        pair: (VertexId, VertexId),
        seed: u64,
        numbers: Range<u32>,
    },
    /// A generated network's thumbnail.
    Thumbnail(Recipe),
    /// The vertices of the largest component, in rising order.
    LargestComponent { problem_data: ProblemData },
}

/// Work that needs the file readers and writers, or other large code that the first screen does not.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum FileRequest {
    /// The graph in some files.
    Import {
        files: Vec<SourceFile>,
        options: ImportOptions,
    },
    /// The text of a file.
    Export {
        export: Export,
        project: Box<Project>,
        measured: Box<Measured>,
    },
    /// The pairs in a table, as links between the vertices of `network`.
    Candidates {
        file: SourceFile,
        network: GraphData,
    },
    /// The students' answers in some files, checked against a challenge.
    Answers {
        files: Vec<SourceFile>,
        challenge: Box<Project>,
    },
    /// The text of a gradebook's CSV.
    Gradebook(Vec<Grade>),
    /// A link as a QR code.
    QrCode(String),
    /// Each of these LaTeX formulas as MathML.
    #[cfg(feature = "web")]
    Formulas(Vec<String>),
}

impl From<FileRequest> for Request {
    fn from(request: FileRequest) -> Self {
        Self::File(request)
    }
}

/// The answer to the [`Request`] or [`FileRequest`] of the same name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Response {
    Catalogue(Vec<AlgorithmInfo>),
    Generate(Box<Generated>),
    Syllabus(Syllabus),
    Slide(Box<Slide>),
    Puzzle(Box<(Exhibit, String)>),
    /// `None` for one that is not understood.
    Formulas(Vec<Option<String>>),
    Answers(Box<Collected>),
    Gradebook(String),
    QrCode(QrCode),
    Reaches(#[serde(with = "crate::packed")] Vec<Estimate>),
    Project(Box<Project>),
    /// An error keeps its structure, because it lists the other ways to read the file.
    Import(Result<Box<Import>, FormatError>),
    Export(String),
    Candidates(CandidateTable),
    Measure(Measurement),
    Row(#[serde(with = "crate::packed")] Vec<Estimate>),
    Pair(Estimate),
    /// Also the answer to [`Request::Target`].
    Improve(Box<Outcome>),
    Replay(Replayed),
    Refusal(Option<String>),
    Curve(Vec<CurvePoint>),
    Losses(Vec<Estimate>),
    Explain(Box<Explanation>),
    Spread(Probability),
    Ceiling(Ceiling),
    Layout(#[serde(with = "crate::packed")] Vec<Point>),
    Flip(Flips),
    Thumbnail(Thumbnail),
    LargestComponent(#[serde(with = "crate::packed")] Vec<VertexId>),
}
