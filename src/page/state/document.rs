//! The user's work: everything that undo brings back.

use std::sync::atomic::{AtomicU32, Ordering};

use reachlab::internal::augment::{AugmentOptions, Outcome};
use reachlab::internal::formats::{Challenge, Project};
use reachlab::internal::graph::{Edge, GraphData, Settings, VertexId};
use reachlab::internal::layout::{Layout, Point};

use super::SharedProblem;
use crate::shared::Shared;

pub type Pair = (VertexId, VertexId);

/// Whether two pairs have the same ends, in either order.
pub fn same_pair(a: Pair, b: Pair) -> bool {
    a == b || a == (b.1, b.0)
}

pub fn pairs_of(edges: &[Edge]) -> Vec<Pair> {
    edges.iter().map(|edge| (edge.u, edge.v)).collect()
}

/// How many edges each vertex has.
pub fn degrees(network: &GraphData) -> Vec<usize> {
    let mut degrees = vec![0; network.vertices.len()];
    network
        .links
        .iter()
        .flat_map(|link| [link.u, link.v])
        .for_each(|end| degrees[end.index()] += 1);
    degrees
}

#[derive(Clone, Default, PartialEq)]
pub struct Document {
    pub title: String,
    /// A line on what the graph is and whom to credit. It may be empty.
    pub about: String,
    pub network: Shared<GraphData>,
    /// One for each vertex, or none before the first layout.
    pub positions: Shared<Vec<Point>>,
    pub layout: Layout,
    /// Whether `positions` come from `layout`. Clear it to have the graph laid out again.
    pub arranged: bool,
    pub settings: Settings,
    pub options: AugmentOptions,
    /// The added edges, in order. Their probabilities follow the settings.
    pub plan: Vec<Pair>,
    /// The last run. It describes the plan only until the next edit.
    pub solved: Option<Shared<Solution>>,
    pub challenge: Option<Challenge>,
    /// Differs between documents that were opened separately.
    pub origin: u32,
    /// Changes whenever a [`VertexId`] comes to mean another vertex.
    pub numbering: u32,
}

/// A run, with what it was asked.
#[derive(PartialEq)]
pub struct Solution {
    pub shared_problem: SharedProblem,
    pub options: AugmentOptions,
    pub outcome: Shared<Outcome>,
}

pub(super) fn fresh_stamp() -> u32 {
    static LAST: AtomicU32 = AtomicU32::new(0);
    LAST.fetch_add(1, Ordering::Relaxed) + 1
}

impl Document {
    /// A graph with no plan yet.
    pub fn new(title: impl Into<String>, network: GraphData, settings: Settings) -> Self {
        let layout = Layout::suiting(&network);
        let stamp = fresh_stamp();
        Self {
            title: title.into(),
            arranged: network.vertices.is_empty(),
            network: Shared::new(network),
            layout,
            settings,
            origin: stamp,
            numbering: stamp,
            ..Self::default()
        }
    }

    pub fn shared_problem(&self) -> SharedProblem {
        SharedProblem {
            network: self.network.clone(),
            settings: self.settings.clone(),
        }
    }

    /// The last run, if the plan and the problem are still the ones that it describes.
    pub fn outcome(&self) -> Option<Shared<Outcome>> {
        let Solution {
            shared_problem,
            options,
            outcome,
        } = &**self.solved.as_ref()?;
        let current =
            shared_problem.network == self.network && shared_problem.settings == self.settings;
        (current && options.oracle == self.options.oracle && pairs_of(&outcome.added) == self.plan)
            .then(|| outcome.clone())
    }

    /// Takes the plan of a run on this problem.
    pub fn adopt(&mut self, options: AugmentOptions, outcome: Shared<Outcome>) {
        self.plan = pairs_of(&outcome.added);
        self.solved = Some(Shared::new(Solution {
            shared_problem: self.shared_problem(),
            options,
            outcome,
        }));
    }
}

impl From<Project> for Document {
    fn from(project: Project) -> Self {
        let Project {
            title,
            network,
            positions,
            layout,
            settings,
            search,
            plan,
            challenge,
        } = project;
        let arranged = positions.len() == network.vertices.len();
        Self {
            positions: Shared::new(if arranged { positions } else { Vec::new() }),
            layout: layout
                .and_then(|id| Layout::from_id(&id))
                .unwrap_or_else(|| Layout::suiting(&network)),
            arranged,
            options: search.into(),
            plan: pairs_of(&plan),
            challenge,
            ..Self::new(title, network, settings)
        }
    }
}

impl From<&Document> for Project {
    fn from(document: &Document) -> Self {
        Self {
            title: document.title.clone(),
            network: (*document.network).clone(),
            // Positions that are waiting for another layout would pass for it.
            positions: if document.arranged {
                document.positions.to_vec()
            } else {
                Vec::new()
            },
            layout: (document.layout != Layout::suiting(&document.network))
                .then(|| document.layout.id().to_owned()),
            settings: document.settings.clone(),
            search: document.options.clone().into(),
            plan: document.shared_problem().priced(&document.plan),
            challenge: document.challenge.clone(),
        }
    }
}
