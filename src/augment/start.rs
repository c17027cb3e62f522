//! What is settled before an algorithm has its say: pinned edges, and those that join components.

use super::join::joining_edges;
use super::recorder::listed;
use super::{
    Algorithm, AugmentError, AugmentOptions, Family, Parts, Plan, Progress, Run, Scene, Step,
};
use crate::graph::{Edge, GraphError, Offer, Problem};
use crate::oracle::{OracleError, SearchOracle};
use crate::text::{amount, counted};

/// The settled edges, and what is left for the algorithm.
pub struct PreparedRun {
    algorithm: &'static Algorithm,
    settled: Plan,
    /// `None` where there is nothing left to choose.
    rest: Option<Problem>,
}

impl PreparedRun {
    /// Checks the options, so that a refusal comes at once.
    pub fn new(
        algorithm: &'static Algorithm,
        problem: &Problem,
        options: &AugmentOptions,
    ) -> Result<Self, AugmentError> {
        if !(1e-6..=100.0).contains(&options.epsilon) {
            return Err(AugmentError::BadOption(format!(
                "epsilon must lie between 0.000001 and 100, not {}",
                options.epsilon
            )));
        }
        if options.oracle.worlds == Some(0) {
            return Err(OracleError::NoWorlds.into());
        }
        if problem.max_cost().is_some() && !algorithm.takes_costs {
            let reason = "counts edges and cannot take costs; best, optimal and gain-per-cost can"
                .to_owned();
            return Err(AugmentError::Refused {
                algorithm: algorithm.id,
                reason,
            });
        }
        let mut start = Self {
            algorithm,
            settled: Plan::default(),
            rest: None,
        };
        if problem.candidates().lack_lengths() {
            return Err(AugmentError::BadOption(
                "new edges have no lengths or costs here: give the vertices a latitude and a longitude, or list the \
                 candidates in a table with a column \"km\" or \"cost\""
                    .to_owned(),
            ));
        }
        let pinned = pinned_edges(problem, options)?;
        if !pinned.is_empty() {
            start.settle(
                &pinned,
                format!(
                    "Start from the {} that you pinned.",
                    counted(pinned.len(), "edge")
                ),
            );
        }
        let mut rest = problem.after(&pinned);
        let components = rest.graph().components();
        if components.len() > 1 {
            let needed = components.len() - 1;
            let joining = if needed <= rest.max_edges() {
                joining_edges(&rest, &components)
            } else {
                None
            };
            if let Some(cost) = joining
                .as_ref()
                .map(|edges| rest.charge(edges))
                .filter(|&cost| !rest.affords(cost))
            {
                let cost = amount(cost + problem.charge(&pinned));
                let note = format!(
                    "The graph has {} components, and joining them costs {cost}, so its reach stays 0.",
                    components.len()
                );
                start.settled.notes.push(note);
                return Ok(start);
            }
            let Some(joining) = joining else {
                start.settled.notes.push(stays_apart(
                    components.len(),
                    rest.max_edges(),
                    pinned.len(),
                ));
                return Ok(start);
            };
            let note = format!(
                "The graph has {} components, so its reach is 0, and joining them takes {} of the budget.",
                components.len(),
                counted(needed, "edge")
            );
            if algorithm.family != Family::Search {
                start.settle(
                    &joining,
                    format!(
                        "Join the {} components first, centre to centre.",
                        components.len()
                    ),
                );
                rest = rest.after(&joining);
            }
            start.settled.notes.push(note);
        }
        if rest.max_edges() > 0 && rest.candidate_count() == 0 {
            start
                .settled
                .notes
                .push("There is no edge left that may be added.".to_owned());
        }
        if rest.most_affordable_edges() == 0 || rest.candidate_count() == 0 {
            start.settled.optimal = algorithm.family == Family::Search;
            return Ok(start);
        }
        if let Some(reason) = (algorithm.refusal)(&rest, options) {
            return Err(AugmentError::Refused {
                algorithm: algorithm.id,
                reason,
            });
        }
        start.rest = Some(rest);
        Ok(start)
    }

    fn settle(&mut self, edges: &[Edge], text: String) {
        self.settled.added.extend(edges);
        self.settled.steps.push(Step {
            line: None,
            text,
            scene: Scene::of(&self.settled.added),
            is_detail: false,
        });
    }

    /// Runs the algorithm, and puts the settled edges before its own in the plan, the steps and the progress.
    /// A `search_oracle` of the problem's graph saves making one.
    pub fn run(
        self,
        search_oracle: Option<&SearchOracle>,
        options: &AugmentOptions,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Plan, AugmentError> {
        self.run_in(Parts::Here, search_oracle, options, progress)
    }

    /// The same, as a share of a run that is cut into `parts`.
    pub fn run_in(
        self,
        parts: Parts<'_>,
        search_oracle: Option<&SearchOracle>,
        options: &AugmentOptions,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Plan, AugmentError> {
        let Self {
            algorithm,
            settled,
            rest,
        } = self;
        let Some(problem) = &rest else {
            return Ok(settled);
        };
        let whole = |own: &[Edge]| [&settled.added, own].concat();
        let mut forward = |news: Progress| {
            progress(Progress {
                plan: news.plan.as_deref().map(whole),
                ..news
            })
        };
        let own;
        let search_oracle = match search_oracle {
            Some(search_oracle) if settled.added.is_empty() => search_oracle,
            _ => {
                own = SearchOracle::new(problem.graph(), &options.oracle);
                &own
            }
        };
        let mut plan = (algorithm.run)(&mut Run {
            problem,
            search_oracle,
            options,
            parts,
            progress: &mut forward,
        })?;
        if !settled.added.is_empty() {
            plan.added = whole(&plan.added);
            plan.steps
                .iter_mut()
                .for_each(|step| step.scene.added = whole(&step.scene.added));
            if let Some(guarantee) = &mut plan.guarantee {
                guarantee.edge_limit = guarantee.edge_limit.saturating_add(settled.added.len());
                let kept = counted(settled.added.len(), "edge");
                let all = counted(guarantee.edge_limit, "edge");
                let which = if options.pinned.len() == settled.added.len() {
                    "that you pinned"
                } else {
                    "that come first"
                };
                guarantee.text += &format!(
                    " All of these plans also have the {kept} {which}, which makes at most {all} here."
                );
            }
        }
        plan.steps.splice(0..0, settled.steps);
        plan.notes.splice(0..0, settled.notes);
        Ok(plan)
    }
}

/// Checks that a budget that the user gave can buy anything. Pinned edges have a check of their own.
pub fn check_spend(problem: &Problem, options: &AugmentOptions) -> Result<(), AugmentError> {
    let Some(spend) = problem
        .max_cost()
        .filter(|&spend| spend > 0.0 && options.pinned.is_empty())
    else {
        return Ok(());
    };
    match problem.cheapest() {
        Some(Offer {
            edge,
            cost: Some(cost),
            ..
        }) if !problem.affords(cost) => Err(AugmentError::BadOption(format!(
            "a sum of {} buys nothing: the cheapest new edge, {}, costs {}",
            amount(spend),
            listed(problem.graph(), &[edge]),
            amount(cost)
        ))),
        _ => Ok(()),
    }
}

fn stays_apart(components: usize, budget: usize, pinned: usize) -> String {
    let remedy = if components - 1 > budget {
        format!(
            "Joining them takes a budget of {}; or",
            components - 1 + pinned
        )
    } else {
        "The pairs that may be added do not join them; allow more pairs, or".to_owned()
    };
    format!(
        "The graph has {components} components, so its reach stays 0. {remedy} keep only the largest component."
    )
}

fn pinned_edges(problem: &Problem, options: &AugmentOptions) -> Result<Vec<Edge>, AugmentError> {
    let graph = problem.graph();
    if options.pinned.len() > problem.max_edges() {
        let pinned = counted(options.pinned.len(), "edge");
        let budget = problem.max_edges();
        return Err(AugmentError::BadOption(format!(
            "the budget is {budget}, too small for the {pinned} pinned"
        )));
    }
    let edge = |&(u, v)| {
        let [from, to] =
            [graph.check_vertex(u)?, graph.check_vertex(v)?].map(|end| graph.name(end).to_owned());
        problem.candidate(u, v).ok_or_else(|| match () {
            () if u == v => GraphError::Loop(from).into(),
            () if graph.has_edge(u, v) => GraphError::RepeatedEdge(from, to).into(),
            () if problem.quote(u, v).is_some_and(|offer| offer.km.is_some()) => {
                AugmentError::BadOption(format!(
                    "the pinned edge {from}–{to} is longer than a new edge may be"
                ))
            }
            () => AugmentError::BadOption(format!(
                "\"{from}\" and \"{to}\" are not among the pairs that may be added"
            )),
        })
    };
    let pinned = options
        .pinned
        .iter()
        .map(edge)
        .collect::<Result<Vec<Edge>, AugmentError>>()?;
    graph.check_new(&pinned)?;
    if let Some(spend) = problem.max_cost().filter(|_| !problem.fits(&pinned)) {
        let spend = amount(spend);
        let cost = amount(problem.charge(&pinned));
        return Err(AugmentError::BadOption(format!(
            "the sum to spend is {spend}, and the pinned edges cost {cost}"
        )));
    }
    Ok(pinned)
}
