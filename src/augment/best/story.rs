//! The steps of `best`, in words.

use crate::augment::{Chart, Mark, Scene, Step, Tie};
use crate::graph::{Edge, Graph};
use crate::oracle::{Pair, chance};

/// How many edges a sentence names before it only counts them.
const NAMED: usize = 3;

pub struct Story<'a> {
    graph: &'a Graph,
    steps: Vec<Step>,
    /// The plan that the search holds, and the distance of each such plan so far.
    plan: Vec<Edge>,
    distances: Vec<f64>,
}

impl<'a> Story<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Self { graph, steps: Vec::new(), plan: Vec::new(), distances: Vec::new() }
    }

    pub fn exhausted(mut self, plan: &[Edge]) -> Vec<Step> {
        self.hold(0, "There are few enough plans to try them all, with exact proximities.".to_owned(), &[]);
        self.hold(0, format!("No plan beats adding {}.", self.listed(plan)), plan);
        self.steps
    }

    pub fn tried(&mut self, id: &str, plan: &[Edge], worst: &Pair) {
        let (u, v) = (self.graph.name(worst.source), self.graph.name(worst.target));
        let text = format!("The plan of {id} leaves {u} and {v} at about {}.", chance(-worst.distance));
        let marks = vec![(worst.source, Mark::Worst), (worst.target, Mark::Worst)];
        self.steps.push(Step { line: Some(1), text, scene: Scene { added: plan.to_vec(), marks, ..Scene::default() } });
        self.distances = vec![self.distances.first().map_or(worst.distance, |least| least.min(worst.distance))];
    }

    pub fn started(&mut self, id: &str, plan: &[Edge]) {
        self.hold(2, format!("The plan of {id} does best, so the search starts from it."), plan);
    }

    pub fn improved(&mut self, plan: &[Edge], distance: f64) {
        let (dropped, taken) = (lacking(&self.plan, plan), lacking(plan, &self.plan));
        if taken.is_empty() {
            return;
        }
        let change = if taken.len() <= NAMED {
            format!("Replacing {} by {}", self.listed(&dropped), self.listed(&taken))
        } else {
            format!("Moving {} of the {} edges", taken.len(), plan.len())
        };
        self.distances.push(distance);
        self.hold(4, format!("{change} gives about {} on the search's own worlds.", chance(-distance)), plan);
    }

    pub fn ending(mut self, plan: &[Edge], finalists: usize) -> Vec<Step> {
        let text = match finalists {
            1 => "No move improved on it, so this is the plan.".to_owned(),
            _ => format!(
                "A plan flatters the worlds that chose it, so {finalists} finalists are judged afresh, and this one wins."
            ),
        };
        self.hold(5, text, plan);
        self.steps
    }

    fn hold(&mut self, line: usize, text: String, plan: &[Edge]) {
        let ties = lacking(&self.plan, plan).iter().map(|edge| (edge.u, edge.v, Tie::Dropped)).collect();
        let (label, values) = if self.distances.iter().all(|&distance| distance < 7.0) {
            ("Reach", self.distances.iter().map(|&distance| libm::exp(-distance)).collect())
        } else {
            (
                "Reach, as a power of ten",
                self.distances.iter().map(|distance| -distance / std::f64::consts::LN_10).collect(),
            )
        };
        let chart = (self.distances.len() > 1).then(|| Chart::Series { label: label.to_owned(), values, goal: None });
        self.steps.push(Step {
            line: Some(line),
            text,
            scene: Scene { added: plan.to_vec(), ties, chart, ..Scene::default() },
        });
        self.plan = plan.to_vec();
    }

    fn listed(&self, edges: &[Edge]) -> String {
        let names: Vec<String> =
            edges.iter().map(|edge| format!("{}–{}", self.graph.name(edge.u), self.graph.name(edge.v))).collect();
        match names.split_last() {
            Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
            _ => names.concat(),
        }
    }
}

/// The edges of `plan` that `other` lacks.
fn lacking(plan: &[Edge], other: &[Edge]) -> Vec<Edge> {
    plan.iter().filter(|edge| other.iter().all(|there| there.key() != edge.key())).copied().collect()
}
