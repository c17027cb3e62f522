//! The steps of `best` in words, for playback on the page and for `--explain`.

use crate::augment::recorder::{StepRecorder, written_edges};
use crate::augment::{Chart, LineKind, Mark, Plan, Run, Scene};
use crate::graph::{Edge, Graph};
use crate::oracle::Pair;
use crate::text::Notation;

/// How many changed edges a sentence names before it only counts them.
const MAX_NAMED_EDGES: usize = 3;

// The lines of the pseudocode of `best` that the steps point to.
const PROOF_LINE: usize = 0;
const OTHER_ALGORITHMS_LINE: usize = 1;
const START_LINE: usize = 2;
const MOVE_LINE: usize = 4;
const RETURN_LINE: usize = 5;

pub struct Narrator<'a> {
    graph: &'a Graph,
    pub recorder: StepRecorder<'a>,
    /// The plan that the last step showed.
    plan: Vec<Edge>,
    /// The worst distance of the start and of each improvement, for the chart.
    distances: Vec<f64>,
    /// How the winner was chosen among the finalists.
    verdict: String,
}

impl<'a> Narrator<'a> {
    pub fn new(run: &'a mut Run<'_>) -> Self {
        Self {
            graph: run.problem.graph(),
            recorder: StepRecorder::new(run),
            plan: Vec::new(),
            distances: Vec::new(),
            verdict: String::new(),
        }
    }

    /// Records the plan of one of the simpler algorithms, and the worst pair that it leaves.
    pub fn tried(&mut self, algorithm_name: &str, plan: &[Edge], worst: &Pair) {
        let source = self.graph.name(worst.source);
        let target = self.graph.name(worst.target);
        let reach = approximate_reach(worst.distance);
        let text =
            format!("The plan of “{algorithm_name}” leaves {source} and {target} at {reach}.");
        let scene = Scene::of(plan).marking([worst.source, worst.target], Mark::Worst);
        self.recorder
            .record_step(OTHER_ALGORITHMS_LINE, text, scene);
        let least = self
            .distances
            .first()
            .map_or(worst.distance, |least| least.min(worst.distance));
        self.distances = vec![least];
    }

    pub fn started_from_algorithm(&mut self, algorithm_name: &str, plan: &[Edge]) {
        let text =
            format!("The plan of “{algorithm_name}” does best, so the search starts from it.");
        self.show(START_LINE, text, plan);
    }

    pub fn started_from_other_plan(&mut self, plan: &[Edge]) {
        let text =
            "The search starts from a plan that does more for the worst pairs than any of these.";
        self.show(START_LINE, text.to_owned(), plan);
    }

    pub fn started_from_purchase(&mut self, plan: &[Edge], worst_distance: f64) {
        self.distances = vec![worst_distance];
        let reach = approximate_reach(worst_distance);
        let text = format!(
            "Buying the most gain for the cost gives {reach}, and the search starts there."
        );
        self.show(START_LINE, text, plan);
    }

    pub fn improved(&mut self, plan: &[Edge], worst_distance: f64) {
        let dropped = difference(&self.plan, plan);
        let added = difference(plan, &self.plan);
        if added.is_empty() {
            return;
        }
        let change = if dropped.is_empty() {
            format!("Adding {}", written_edges(self.graph, &added))
        } else if added.len() <= MAX_NAMED_EDGES {
            format!(
                "Replacing {} by {}",
                written_edges(self.graph, &dropped),
                written_edges(self.graph, &added)
            )
        } else {
            format!("Moving {} of the {} edges", added.len(), plan.len())
        };
        self.distances.push(worst_distance);
        let text = format!(
            "{change} gives {} on the search's own worlds.",
            approximate_reach(worst_distance)
        );
        self.show(MOVE_LINE, text, plan);
    }

    pub fn compared_finalists(&mut self, search_count: usize, finalist_count: usize) {
        if finalist_count == 1 {
            self.verdict = "No move improved on it, so this is the plan.".to_owned();
            return;
        }
        let rivals = match search_count {
            1 => "the search's plan".to_owned(),
            _ => format!("the plans of {search_count} independent searches"),
        };
        self.verdict = format!(
            "A plan looks best on the worlds that chose it, so the start and {rivals} are compared \
             on fresh worlds, and this one wins."
        );
    }

    pub fn finish_with_proof(mut self, plan: &[Edge]) -> Plan {
        let text = "There are few enough plans to try them all, with exact proximities.";
        self.show(PROOF_LINE, text.to_owned(), &[]);
        let text = match plan {
            [] => "No plan within the budget raises the reach.".to_owned(),
            _ => format!("No plan beats adding {}.", written_edges(self.graph, plan)),
        };
        self.recorder.finish(PROOF_LINE, text, Scene::of(plan))
    }

    /// Ends with the `winner` among the finalists, and with the `plan` that breaking ties made of it.
    pub fn finish_with_search(mut self, winner: &[Edge], plan: &[Edge]) -> Plan {
        let mut text = std::mem::take(&mut self.verdict);
        if plan != winner {
            self.show(RETURN_LINE, text, winner);
            text = "This plan has the same reach or a better one, and wastes less of the budget."
                .to_owned();
        }
        let scene = self.scene(plan);
        self.recorder.finish(RETURN_LINE, text, scene)
    }

    fn show(&mut self, line: usize, text: String, plan: &[Edge]) {
        self.recorder.record_step(line, text, self.scene(plan));
        self.plan = plan.to_vec();
    }

    /// `plan`, the edges that it drops from the last step's plan, and a chart of the reach so far.
    fn scene(&self, plan: &[Edge]) -> Scene {
        let dropped = difference(&self.plan, plan);
        Scene {
            lines: dropped
                .iter()
                .map(|edge| (edge.u, edge.v, LineKind::Dropped))
                .collect(),
            chart: (self.distances.len() > 1).then(|| Chart::of_reaches(&self.distances)),
            ..Scene::of(plan)
        }
    }
}

/// The reach at this distance, in the notation that the page gives it.
fn approximate_reach(distance: f64) -> String {
    let notation = Notation::for_reaches([-distance]);
    let figure = notation.write(-distance);
    match notation {
        Notation::Failure => format!("a failure of about {figure}"),
        _ => format!("about {figure}"),
    }
}

/// The edges of `plan` that are not in `other`.
fn difference(plan: &[Edge], other: &[Edge]) -> Vec<Edge> {
    let is_missing = |edge: &&Edge| other.iter().all(|there| there.id() != edge.id());
    plan.iter().filter(is_missing).copied().collect()
}
