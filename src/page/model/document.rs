//! The user's work: everything that undo brings back.

use std::sync::atomic::{AtomicU32, Ordering};

use super::pair::{Pair, pairs_of};
use super::problem::SharedProblem;
use super::shared::Shared;
use crate::augment::{AugmentOptions, Outcome};
use crate::formats::{Challenge, Project};
use crate::graph::{GraphData, Settings};
use crate::layout::{Layout, Point};

/// The degree of each vertex.
pub fn degrees(network: &GraphData) -> Vec<usize> {
    let mut degrees = vec![0; network.vertices.len()];
    for link in &network.links {
        degrees[link.u.index()] += 1;
        degrees[link.v.index()] += 1;
    }
    degrees
}

/// The default is the [placeholder](Document::is_placeholder).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    pub title: String,
    /// A line on what the graph is and whom to credit. It may be empty.
    pub about: String,
    pub network: Shared<GraphData>,
    /// One position for each vertex, or none before the first layout.
    pub positions: Shared<Vec<Point>>,
    pub layout: Layout,
    /// Whether `positions` come from `layout`. Clear it to have the graph laid out again.
    pub is_laid_out: bool,
    pub settings: Settings,
    pub options: AugmentOptions,
    /// The added edges, in order. Their probabilities follow the settings.
    pub plan: Vec<Pair>,
    /// It outlasts edits, so read its figures through [`Document::outcome`].
    pub last_run: Option<Shared<LastRun>>,
    pub challenge: Option<Challenge>,
    /// Stays the same through edits, and differs between documents that were opened separately.
    pub id: u32,
    /// Changes whenever a vertex id may have come to mean another vertex.
    pub numbering: u32,
}

/// A finished run, with the question that it answered.
#[derive(Debug, PartialEq)]
pub struct LastRun {
    pub problem: SharedProblem,
    pub options: AugmentOptions,
    pub outcome: Shared<Outcome>,
}

/// A number above 0 that no earlier call has returned.
pub(super) fn unique_number() -> u32 {
    static LAST: AtomicU32 = AtomicU32::new(0);
    LAST.fetch_add(1, Ordering::Relaxed) + 1
}

impl Document {
    /// A graph with no plan yet.
    pub fn new(title: impl Into<String>, network: GraphData, settings: Settings) -> Self {
        let id = unique_number();
        Self {
            title: title.into(),
            layout: Layout::default_for(&network),
            is_laid_out: network.vertices.is_empty(),
            network: Shared::new(network),
            settings,
            id,
            numbering: id,
            ..Self::default()
        }
    }

    /// Whether this is the empty document that the page holds until the first real one is opened.
    pub fn is_placeholder(&self) -> bool {
        self.id == 0
    }

    pub fn problem(&self) -> SharedProblem {
        SharedProblem {
            network: self.network.clone(),
            settings: self.settings.clone(),
        }
    }

    /// The outcome of the last run, if it still describes this plan on this problem.
    pub fn outcome(&self) -> Option<Shared<Outcome>> {
        let run = self.last_run.as_ref()?;
        let is_current = run.problem.network == self.network
            && run.problem.settings == self.settings
            && run.options.oracle == self.options.oracle
            && pairs_of(&run.outcome.added) == self.plan;
        is_current.then(|| run.outcome.clone())
    }

    /// Whether the plan came from a run, and an edit has since made that run's figures wrong.
    pub fn is_plan_outdated(&self) -> bool {
        self.last_run.is_some() && self.outcome().is_none()
    }

    /// Takes the plan of a run on this problem with these options.
    pub fn adopt(&mut self, outcome: Shared<Outcome>) {
        self.plan = pairs_of(&outcome.added);
        self.last_run = Some(Shared::new(LastRun {
            problem: self.problem(),
            options: self.options.clone(),
            outcome,
        }));
    }

    /// Takes a plan that comes with no run.
    pub fn set_plan(&mut self, plan: Vec<Pair>) {
        self.plan = plan;
        self.last_run = None;
    }

    /// Whether every vertex id of the document `earlier` means the same vertex in this one.
    pub fn keeps_vertices_of(&self, earlier: &Self) -> bool {
        self.numbering == earlier.numbering
            && self.network.vertices.len() >= earlier.network.vertices.len()
    }
}

impl From<Project> for Document {
    fn from(project: Project) -> Self {
        let mut document = Self::new(project.title, project.network, project.settings);
        document.is_laid_out = project.positions.len() == document.network.vertices.len();
        if document.is_laid_out {
            document.positions = Shared::new(project.positions);
        }
        if let Some(layout) = project.layout.and_then(|id| Layout::from_id(&id)) {
            document.layout = layout;
        }
        document.options = project.search.into();
        document.plan = pairs_of(&project.plan);
        document.challenge = project.challenge;
        document
    }
}

impl From<&Document> for Project {
    fn from(document: &Document) -> Self {
        // Positions that are waiting to be replaced would be taken for those of the new layout.
        let positions = if document.is_laid_out {
            document.positions.to_vec()
        } else {
            Vec::new()
        };
        let has_default_layout = document.layout == Layout::default_for(&document.network);
        Self {
            title: document.title.clone(),
            network: (*document.network).clone(),
            positions,
            layout: (!has_default_layout).then(|| document.layout.id().to_owned()),
            settings: document.settings.clone(),
            search: document.options.clone().into(),
            plan: document.problem().allowed_edges(&document.plan),
            challenge: document.challenge.clone(),
        }
    }
}
