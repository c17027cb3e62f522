//! A whole run: what every algorithm needs done before it starts and after it ends.

use super::join::joining_edges;
use super::registry::ALGORITHMS;
use super::{
    Algorithm, AugmentError, AugmentOptions, Ceiling, Family, Outcome, Plan, Progress, Run, Scene, Step, ceiling,
};
use crate::graph::{Edge, GraphError, Instance};
use crate::oracle::{self, Method, Reach, Survey};
use crate::parallel;

/// The share of the progress bar that the algorithm takes.
const SEARCH_SHARE: f64 = 0.9;

/// The registered algorithm with this id.
pub fn algorithm(id: &str) -> Result<&'static Algorithm, AugmentError> {
    ALGORITHMS.iter().copied().find(|algorithm| algorithm.id == id).ok_or_else(|| {
        let known: Vec<&str> = ALGORITHMS.iter().map(|algorithm| algorithm.id).collect();
        AugmentError::UnknownAlgorithm { id: id.to_owned(), known: known.join(", ") }
    })
}

/// Chooses edges for `instance`, and measures the reach before and after on worlds that took no part in the choice.
pub fn improve(
    instance: &Instance,
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Outcome, AugmentError> {
    let start = Start::new(instance, options)?;
    let measure_before = || oracle::reach(instance.graph(), instance.sources(), &options.oracle);
    // The exact method may refuse, and should do so at once. Otherwise a first plan is the more urgent.
    let known = (options.oracle.method == Method::Exact).then(measure_before).transpose()?;
    let plan = start.run(None, options, progress)?;
    progress(Progress { plan: Some(plan.added.clone()), ..Progress::at("Measuring on fresh worlds", SEARCH_SHARE) });
    let measure_after = || (!plan.added.is_empty()).then(|| reach_with(instance, &plan.added, options)).transpose();
    let ((before, after), ceiling) = parallel::both(
        || parallel::both(|| known.map_or_else(measure_before, Ok), measure_after),
        || ceiling(instance, &options.oracle),
    );
    let before = before?;
    let mut after = after?.unwrap_or(before);
    let ceiling = if plan.optimal && options.pinned.is_empty() && after.estimate.is_exact() {
        let reason = "Every other plan was ruled out by exact computation, so none does better.".to_owned();
        Ceiling { ln: after.estimate.ln, reason, weak: Vec::new() }
    } else {
        ceiling
    };
    if plan.added.len() <= instance.budget() && !after.estimate.is_exact() {
        after.estimate = after.estimate.clamped(f64::NEG_INFINITY, ceiling.ln);
    }
    let Plan { added, steps, guarantee, optimal, notes } = plan;
    Ok(Outcome {
        algorithm: options.algorithm.clone(),
        added,
        before,
        after,
        ceiling,
        optimal,
        guarantee,
        notes,
        steps,
    })
}

/// The reach of `instance` once `added` is built.
pub(super) fn reach_with(instance: &Instance, added: &[Edge], options: &AugmentOptions) -> Result<Reach, AugmentError> {
    Ok(oracle::reach(&instance.graph().with_edges(added), instance.sources(), &options.oracle)?)
}

/// The edges that are settled before the algorithm has its say, and what is left for it.
pub(super) struct Start {
    algorithm: &'static Algorithm,
    settled: Plan,
    /// `None` where there is nothing left to choose.
    rest: Option<Instance>,
}

impl Start {
    /// Checks the options, so that a refusal comes at once.
    pub(super) fn new(instance: &Instance, options: &AugmentOptions) -> Result<Self, AugmentError> {
        let algorithm = algorithm(&options.algorithm)?;
        if !(1e-6..=100.0).contains(&options.epsilon) {
            return Err(AugmentError::BadOption(format!(
                "epsilon must lie between 0.000001 and 100, not {}",
                options.epsilon
            )));
        }
        if options.oracle.worlds == Some(0) {
            return Err(oracle::OracleError::NoWorlds.into());
        }
        let mut start = Self { algorithm, settled: Plan::default(), rest: None };
        let pinned = pinned_edges(instance, options)?;
        if !pinned.is_empty() {
            start.settle(&pinned, format!("Start from the {} that you pinned.", edges(pinned.len())));
        }
        let mut rest = instance.after(&pinned);
        let components = rest.graph().components();
        if components.len() > 1 {
            let needed = components.len() - 1;
            let joining = if needed <= rest.budget() { joining_edges(&rest, &components) } else { None };
            let Some(joining) = joining else {
                start.settled.notes.push(stays_apart(components.len(), rest.budget(), pinned.len()));
                return Ok(start);
            };
            let note = format!(
                "The graph has {} components, so its reach is 0, and joining them takes {} of the budget.",
                components.len(),
                edges(needed)
            );
            if algorithm.family != Family::Search {
                start.settle(&joining, format!("Join the {} components first, centre to centre.", components.len()));
                rest = rest.after(&joining);
            }
            start.settled.notes.push(note);
        }
        if rest.budget() > 0 && rest.candidate_count() == 0 {
            start.settled.notes.push("There is no edge left that could be added.".to_owned());
        }
        if rest.budget() == 0 || rest.candidate_count() == 0 {
            start.settled.optimal = algorithm.family == Family::Search;
            return Ok(start);
        }
        if let Some(reason) = (algorithm.refusal)(&rest, options) {
            return Err(AugmentError::Refused { algorithm: algorithm.id, reason });
        }
        start.rest = Some(rest);
        Ok(start)
    }

    fn settle(&mut self, edges: &[Edge], text: String) {
        self.settled.added.extend(edges);
        let scene = Scene { added: self.settled.added.clone(), ..Scene::default() };
        self.settled.steps.push(Step { line: None, text, scene });
    }

    /// Runs the algorithm, and puts the settled edges before its own in the plan, the steps and the progress.
    /// A `survey` of the instance's graph saves making one.
    pub(super) fn run(
        self,
        survey: Option<&Survey>,
        options: &AugmentOptions,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Plan, AugmentError> {
        let Self { algorithm, mut settled, rest } = self;
        let Some(instance) = &rest else {
            return Ok(settled);
        };
        let whole = |own: &[Edge]| [&settled.added, own].concat();
        let mut forward = |news: Progress| {
            let fraction = SEARCH_SHARE * news.fraction;
            progress(Progress { fraction, plan: news.plan.as_deref().map(whole), ..news });
        };
        let own;
        let survey = match survey {
            Some(survey) if settled.added.is_empty() => survey,
            _ => {
                own = Survey::new(instance.graph(), &options.oracle);
                &own
            }
        };
        let mut plan = (algorithm.run)(&mut Run { instance, survey, options, progress: &mut forward })?;
        if !settled.added.is_empty() {
            plan.added = whole(&plan.added);
            plan.steps.iter_mut().for_each(|step| step.scene.added = whole(&step.scene.added));
            if plan.guarantee.is_some() || plan.optimal {
                let claim = if plan.optimal { "\"Optimal\"" } else { "The guarantee" };
                let first = edges(settled.added.len());
                settled.notes.push(format!("{claim} compares with the plans that keep the first {first}."));
            }
        }
        plan.steps.splice(0..0, settled.steps);
        plan.notes.splice(0..0, settled.notes);
        Ok(plan)
    }
}

/// "1 edge", "2 edges".
pub(super) fn edges(count: usize) -> String {
    format!("{count} {}", if count == 1 { "edge" } else { "edges" })
}

fn stays_apart(components: usize, budget: usize, pinned: usize) -> String {
    let remedy = if components - 1 > budget {
        format!("Joining them takes a budget of {}; or", components - 1 + pinned)
    } else {
        "The pairs that may be added do not join them; allow more pairs, or".to_owned()
    };
    format!("The graph has {components} components, so its reach stays 0. {remedy} keep only the largest component.")
}

fn pinned_edges(instance: &Instance, options: &AugmentOptions) -> Result<Vec<Edge>, AugmentError> {
    let graph = instance.graph();
    if options.pinned.len() > instance.budget() {
        let (pinned, budget) = (edges(options.pinned.len()), instance.budget());
        return Err(AugmentError::BadOption(format!("the budget is {budget}, too small for the {pinned} pinned")));
    }
    let edge = |&(u, v)| {
        let [from, to] = [graph.check_vertex(u)?, graph.check_vertex(v)?].map(|end| graph.name(end).to_owned());
        instance.candidate(u, v).ok_or_else(|| match () {
            () if u == v => GraphError::Loop(from).into(),
            () if graph.has_edge(u, v) => GraphError::RepeatedEdge(from, to).into(),
            () => AugmentError::BadOption(format!("\"{from}\" and \"{to}\" are not among the pairs that may be added")),
        })
    };
    let pinned = options.pinned.iter().map(edge).collect::<Result<Vec<Edge>, AugmentError>>()?;
    graph.check_new(&pinned)?;
    Ok(pinned)
}
