//! The steps of `best`, in words.

use crate::augment::recorder::{StepRecorder, listed};
use crate::augment::{Chart, LineKind, Mark, Plan, Run, Scene};
use crate::graph::{Edge, Graph};
use crate::oracle::Pair;
use crate::text::Notation;

/// How many edges a sentence names before it only counts them.
const NAMED: usize = 3;

pub struct Narrator<'a> {
    graph: &'a Graph,
    pub recorder: StepRecorder<'a>,
    /// The plan that the search holds, and the distance of each such plan so far.
    plan: Vec<Edge>,
    distances: Vec<f64>,
    /// How the plan was chosen in the end.
    verdict: String,
}

impl<'a> Narrator<'a> {
    pub fn new(run: &'a mut Run<'_>) -> Self {
        let (plan, distances, verdict) = Default::default();
        Self {
            graph: run.problem.graph(),
            recorder: StepRecorder::new(run),
            plan,
            distances,
            verdict,
        }
    }

    pub fn exhausted(mut self, plan: &[Edge]) -> Plan {
        self.hold(
            0,
            "There are few enough plans to try them all, with exact proximities.".to_owned(),
            &[],
        );
        let text = format!("No plan beats adding {}.", self.listed(plan));
        self.recorder.close(0, text, Scene::of(plan))
    }

    pub fn tried(&mut self, name: &str, plan: &[Edge], worst: &Pair) {
        let (u, v) = (self.graph.name(worst.source), self.graph.name(worst.target));
        let text = format!(
            "The plan of “{name}” leaves {u} and {v} at {}.",
            about(worst.distance)
        );
        self.recorder.tell(
            1,
            text,
            Scene::of(plan).marking([worst.source, worst.target], Mark::Worst),
        );
        self.distances = vec![
            self.distances
                .first()
                .map_or(worst.distance, |least| least.min(worst.distance)),
        ];
    }

    pub fn started(&mut self, name: &str, plan: &[Edge]) {
        self.hold(
            2,
            format!("The plan of “{name}” does best, so the search starts from it."),
            plan,
        );
    }

    pub fn bought(&mut self, plan: &[Edge], distance: f64) {
        self.distances = vec![distance];
        self.hold(
            2,
            format!(
                "Buying the most gain for the cost gives {}, and the search starts there.",
                about(distance)
            ),
            plan,
        );
    }

    pub fn improved(&mut self, plan: &[Edge], distance: f64) {
        let dropped = lacking(&self.plan, plan);
        let taken = lacking(plan, &self.plan);
        if taken.is_empty() {
            return;
        }
        let change = if dropped.is_empty() {
            format!("Adding {}", self.listed(&taken))
        } else if taken.len() <= NAMED {
            format!(
                "Replacing {} by {}",
                self.listed(&dropped),
                self.listed(&taken)
            )
        } else {
            format!("Moving {} of the {} edges", taken.len(), plan.len())
        };
        self.distances.push(distance);
        self.hold(
            4,
            format!(
                "{change} gives {} on the search's own worlds.",
                about(distance)
            ),
            plan,
        );
    }

    pub fn judged(&mut self, searches: usize, finalists: usize) {
        let rivals = match (finalists, searches) {
            (1, _) => {
                return self.verdict = "No move improved on it, so this is the plan.".to_owned();
            }
            (_, 1) => "the search's plan".to_owned(),
            _ => format!("the plans of {searches} independent searches"),
        };
        self.verdict = format!(
            "A plan flatters the worlds that chose it, so the start and {rivals} are judged afresh, and this one wins."
        );
    }

    pub fn ending(self, plan: &[Edge]) -> Plan {
        let scene = self.scene(plan);
        self.recorder.close(5, self.verdict, scene)
    }

    fn hold(&mut self, line: usize, text: String, plan: &[Edge]) {
        self.recorder.tell(line, text, self.scene(plan));
        self.plan = plan.to_vec();
    }

    /// `plan`, what it drops from the one held, and the reach so far.
    fn scene(&self, plan: &[Edge]) -> Scene {
        let lines = lacking(&self.plan, plan)
            .iter()
            .map(|edge| (edge.u, edge.v, LineKind::Dropped))
            .collect();
        let chart = (self.distances.len() > 1).then(|| Chart::of_reaches(&self.distances));
        Scene {
            lines,
            chart,
            ..Scene::of(plan)
        }
    }

    fn listed(&self, edges: &[Edge]) -> String {
        listed(self.graph, edges)
    }
}

/// The reach at this distance, in the notation that the page gives it.
fn about(distance: f64) -> String {
    let notation = Notation::for_reaches([-distance]);
    format!(
        "{}about {}",
        if notation == Notation::Failure {
            "a failure of "
        } else {
            ""
        },
        notation.write(-distance)
    )
}

/// The edges of `plan` that `other` lacks.
fn lacking(plan: &[Edge], other: &[Edge]) -> Vec<Edge> {
    plan.iter()
        .filter(|edge| other.iter().all(|there| there.id() != edge.id()))
        .copied()
        .collect()
}
